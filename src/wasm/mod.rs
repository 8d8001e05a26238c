//! The boundary with JavaScript: conversions only.

mod allocator;
mod auditor;
#[cfg(prebuilt_schemas)]
pub mod schema;

use std::sync::Arc;

use js_sys::{Function, JSON, Uint8Array};
use serde::Serialize;
use serde_wasm_bindgen::from_value;
use sha2::{Digest, Sha256};
use wasm_bindgen::prelude::*;

use crate::confidence::comparison;
use crate::data::{Content, File, Progress};
use crate::engine;
use crate::formats;
use crate::studies::KINDS;
use crate::{Plan, Problem, Report};

/// Often enough to look alive, seldom enough to cost nothing.
const PROGRESS_INTERVAL_MS: f64 = 100.0;

#[wasm_bindgen(start)]
fn start() {
    std::panic::set_hook(Box::new(|panic| web_sys::console::error_1(&format!("simcred: {panic}").into())));
}

/// Holds files and the last plan's results, so that an edit recomputes only what it changed.
#[wasm_bindgen]
#[derive(Default)]
pub struct Engine(engine::Engine);

#[wasm_bindgen]
impl Engine {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    #[wasm_bindgen(js_name = putBytes)]
    pub fn put_bytes(&mut self, name: String, bytes: Vec<u8>) {
        self.0.files.insert(name, bytes);
    }

    #[wasm_bindgen(js_name = putText)]
    pub fn put_text(&mut self, name: String, text: String) {
        self.0.files.put(name, Content::Text(Arc::new(text)));
    }

    #[wasm_bindgen(js_name = removeFile)]
    pub fn remove_file(&mut self, name: &str) {
        self.0.files.remove(name);
    }

    /// The report of a plan, given as JSON text or its bytes.
    pub fn evaluate(&mut self, plan: &JsValue, on_progress: Option<Function>) -> Result<JsValue, JsValue> {
        let report =
            plan_from(plan).map_or_else(Report::from, |plan| self.0.evaluate(&plan, &mut throttled(on_progress)));
        through_json(&report)
    }

    #[wasm_bindgen(js_name = askStudy)]
    pub fn ask_study(&self, index: usize, query: JsValue, on_progress: Option<Function>) -> Result<JsValue, JsValue> {
        to_js(&self.0.ask(index, &from_value(query)?, &mut throttled(on_progress))?)
    }

    #[wasm_bindgen(js_name = askFile)]
    pub fn ask_file(&self, name: &str, query: JsValue) -> Result<JsValue, JsValue> {
        to_js(&self.0.ask_file(name, from_value(query)?)?)
    }

    pub fn propose(&mut self) -> Result<JsValue, JsValue> {
        through_json(&self.0.propose()?)
    }

    pub fn proposals(&self, choices: JsValue) -> Result<JsValue, JsValue> {
        through_json(&self.0.proposals(&from_value(choices)?)?)
    }

    /// The kinds of study that a file is meant for, by its content.
    pub fn claimants(&self, name: &str) -> Result<Vec<String>, JsValue> {
        let file = self.0.file(name)?;
        Ok(KINDS.iter().filter(|kind| (kind.recognizes)(&file)).map(|kind| kind.name.to_owned()).collect())
    }
}

/// Asks about pasted text, as one would about a file.
#[wasm_bindgen(js_name = askText)]
pub fn ask_text(text: String, options: JsValue, query: JsValue) -> Result<JsValue, JsValue> {
    let file = File::new("the pasted text", Content::Text(Arc::new(text)), from_value(options)?);
    to_js(&formats::answer(&file, from_value(query)?)?)
}

#[wasm_bindgen(js_name = rankPlans)]
pub fn rank_plans(plans: &str) -> Result<JsValue, JsValue> {
    through_json(&comparison::rank(&serde_json::from_str::<Vec<_>>(plans).map_err(JsError::from)?))
}

#[wasm_bindgen(js_name = readPlan)]
pub fn read_plan(plan: &JsValue) -> Result<JsValue, JsValue> {
    through_json(&plan_from(plan)?)
}

#[wasm_bindgen(js_name = externalFiles)]
pub fn external_files(plan: &JsValue) -> Result<Vec<String>, JsValue> {
    Ok(plan_from(plan)?.external_files().into_iter().map(str::to_owned).collect())
}

#[wasm_bindgen(js_name = toLink)]
pub fn to_link(plan: &JsValue) -> Result<String, JsValue> {
    Ok(plan_from(plan)?.to_link()?)
}

#[wasm_bindgen(js_name = fromLink)]
pub fn from_link(link: &str) -> Result<JsValue, JsValue> {
    through_json(&Plan::from_link(link)?)
}

#[wasm_bindgen]
pub fn sha256(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}

#[cfg(prebuilt_schemas)]
#[wasm_bindgen(js_name = addSchema)]
pub fn add_schema(id: String, json: String) {
    crate::plan::schemas::add(id, json);
}

/// A problem is thrown as a plain object, which a worker can post as it is.
impl From<Problem> for JsValue {
    fn from(problem: Problem) -> Self {
        to_js(&problem).unwrap_or_else(|error| error)
    }
}

/// A plan from JSON text, or from that text's bytes.
fn plan_from(json: &JsValue) -> Result<Plan, Problem> {
    Plan::parse(json.as_string().map_or_else(|| Uint8Array::new(json).to_vec(), String::into_bytes))
}

/// The fastest way across for a large value, and one that makes NaN null.
fn through_json(value: &dyn erased_serde::Serialize) -> Result<JsValue, JsValue> {
    JSON::parse(&serde_json::to_string(value).map_err(JsError::from)?)
}

fn to_js(value: &dyn erased_serde::Serialize) -> Result<JsValue, JsValue> {
    Ok(value.serialize(&serde_wasm_bindgen::Serializer::json_compatible())?)
}

fn throttled(callback: Option<Function>) -> impl FnMut(Progress) {
    let clock = js_sys::Reflect::get(&js_sys::global(), &"performance".into())
        .map(web_sys::Performance::unchecked_from_js)
        .ok();
    let now = move || clock.as_ref().map_or(0.0, web_sys::Performance::now);
    let mut last = now();
    move |progress| {
        if let Some(callback) = &callback
            && now() - last >= PROGRESS_INTERVAL_MS
            && let Ok(progress) = to_js(&progress)
        {
            last = now();
            // A progress bar that throws is no reason to lose the result.
            let _ = callback.call1(&JsValue::NULL, &progress);
        }
    }
}
