//! A plan with its data files inside, or with none.

use base64::Engine as _;
use base64::engine::general_purpose::STANDARD;
use serde_json::Value;
use simcred::Plan;

use super::Failure;

pub fn put_in(plan: &Plan, read: impl Fn(&str) -> Result<Vec<u8>, Failure>) -> Result<Plan, Failure> {
    let mut json = serde_json::to_value(plan)?;
    for name in plan.external_files() {
        let entry = field_of(field_of(&mut json, "files")?, name)?;
        let bytes = read(name)?;
        let (field, content) = match as_plain_text(&bytes).filter(|_| entry["encoding"].is_null()) {
            Some(text) => ("text", text.to_owned()),
            None => ("base64", STANDARD.encode(bytes)),
        };
        *field_of(entry, field)? = content.into();
    }
    Ok(Plan::from_json(json)?)
}

pub fn left_out(plan: &Plan) -> Result<Plan, Failure> {
    let mut json = serde_json::to_value(plan)?;
    let entries = json.get_mut("files").and_then(Value::as_object_mut).into_iter().flat_map(|files| files.values_mut());
    for entry in entries.filter_map(Value::as_object_mut) {
        entry.retain(|field, _| field != "text" && field != "base64");
    }
    Ok(Plan::from_json(json)?)
}

/// Text packs better than base64, but counts as decoded, so it only serves where nothing could say otherwise.
fn as_plain_text(bytes: &[u8]) -> Option<&str> {
    str::from_utf8(bytes).ok().filter(|text| !text.contains('\0') && (text.is_ascii() || !text.starts_with("<?xml")))
}

fn field_of<'a>(object: &'a mut Value, name: &str) -> Result<&'a mut Value, Failure> {
    if object.is_object() || object.is_null() {
        Ok(&mut object[name])
    } else {
        Err("the plan's \"files\" is not an object of objects. Run `simcred check` to see where".into())
    }
}
