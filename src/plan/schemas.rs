//! The JSON Schemas to which plans are held.
//!
//! The shipped wasm is handed those that its build made. Making them takes a quarter of a small plan's first
//! evaluation, and the code for it would be an eighth of the wasm.

use schemars::{JsonSchema, SchemaGenerator};
use serde_json::Value;

#[cfg(not(prebuilt_schemas))]
pub use generate as of;
#[cfg(prebuilt_schemas)]
pub use prebuilt::{add, of, with_id};

pub fn generate<T: JsonSchema>() -> Value {
    SchemaGenerator::default().into_root_schema_for::<T>().to_value()
}

#[cfg(prebuilt_schemas)]
mod prebuilt {
    use std::cell::RefCell;

    use super::*;

    thread_local!(static JSON_BY_ID: RefCell<Vec<(String, String)>> = const { RefCell::new(Vec::new()) });

    /// What the build hands to [`add`].
    pub fn with_id<T: JsonSchema>() -> (String, Value) {
        (T::schema_id().into(), generate::<T>())
    }

    pub fn add(id: String, json: String) {
        JSON_BY_ID.with_borrow_mut(|schemas| schemas.push((id, json)));
    }

    pub fn of<T: JsonSchema>() -> Value {
        let id = T::schema_id();
        JSON_BY_ID
            .with_borrow(|schemas| {
                serde_json::from_slice(schemas.iter().find(|known| known.0 == id)?.1.as_bytes()).ok()
            })
            .expect("every type with a validator is listed in wasm/schema.rs")
    }
}
