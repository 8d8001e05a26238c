//! A second wasm, linked from the same compiled crate, that tells the build the crate's schemas.
#![cfg(target_arch = "wasm32")]

use std::ffi::{CString, c_char};

/// Where their JSON starts in memory. A zero byte ends it.
#[unsafe(no_mangle)]
pub extern "C" fn schemas() -> *const c_char {
    CString::new(simcred::schemas()).expect("JSON escapes a zero").into_raw()
}
