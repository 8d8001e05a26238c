//! Reads a part of a plan, first holding it to its own JSON Schema.
//!
//! serde alone stops at the first mistake, cannot say where it was, and gives up on fields that
//! take several forms. The schema knows all that. This covers the keywords that schemars writes
//! for our types, and exists because general validators speak of schemas, not of plans.

mod wording;

use schemars::{JsonSchema, SchemaGenerator};
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

use self::wording::{out_of_range, unknown_choice};
use crate::Problem;
use crate::words::{self, quoted};

/// More would only repeat one mistake.
const MAX_PROBLEMS: usize = 20;

/// The JSON Schema of a type, ready to check values.
pub struct Shape(Value);

/// Reads a `T`, or says everything that is wrong with it.
pub fn read<T: DeserializeOwned + JsonSchema>(value: &Value) -> Result<T, Vec<Problem>> {
    Shape::of::<T>().read(value)
}

impl Shape {
    pub fn of<T: JsonSchema>() -> Self {
        Self(SchemaGenerator::default().into_root_schema_for::<T>().to_value())
    }

    /// Also allows the fields of `other`, so that a slip in one of those is recognized.
    pub fn with_fields_of(mut self, other: &Self) -> Self {
        if let (Some(own), Some(added)) = (self.0["properties"].as_object_mut(), other.0["properties"].as_object()) {
            own.extend(added.keys().map(|name| (name.clone(), Value::Bool(true))));
        }
        self
    }

    pub fn read<T: DeserializeOwned>(&self, value: &Value) -> Result<T, Vec<Problem>> {
        let problems = self.problems(value);
        if !problems.is_empty() {
            return Err(problems);
        }
        T::deserialize(value)
            .map_err(|error| vec![Problem::error("invalid_value", format!("This cannot be read: {error}."))])
    }

    pub fn problems(&self, value: &Value) -> Vec<Problem> {
        self.check(&self.0, value)
    }

    fn check(&self, schema: &Value, value: &Value) -> Vec<Problem> {
        if !self.admits_type(schema, value) {
            return vec![self.wrong_type(schema, value)];
        }
        let mut problems = match value {
            Value::Number(number) => Vec::from_iter(number.as_f64().and_then(|number| out_of_range(schema, number))),
            Value::String(text) => Vec::from_iter(self.wrong_text(schema, text)),
            Value::Array(items) => self.check_items(schema, items),
            Value::Object(fields) => self.check_fields(schema, fields),
            Value::Null | Value::Bool(_) => Vec::new(),
        };
        if problems.is_empty() {
            problems = self.check_forms(schema, value);
        }
        problems.truncate(MAX_PROBLEMS);
        problems
    }

    /// The schemas of which a value must fit one: a reference's target, or the alternatives.
    fn forms<'a>(&'a self, schema: &'a Value) -> &'a [Value] {
        match schema["$ref"].as_str().and_then(|target| target.strip_prefix("#/$defs/")) {
            Some(name) => std::slice::from_ref(&self.0["$defs"][name]),
            None => schema["anyOf"].as_array().or(schema["oneOf"].as_array()).map_or(&[], Vec::as_slice),
        }
    }

    /// Of several forms, blames the one that the user most likely meant.
    fn check_forms(&self, schema: &Value, value: &Value) -> Vec<Problem> {
        let mut misfits = Vec::new();
        for form in self.forms(schema).iter().filter(|form| self.admits_type(form, value)) {
            let problems = self.check(form, value);
            if problems.is_empty() {
                return problems;
            }
            misfits.push((self.fields_unknown_to(form, value), problems));
        }
        if let Some(problem) = self.unknown_tag(schema, value) {
            return vec![problem];
        }
        misfits
            .into_iter()
            .min_by_key(|(unknown, problems)| (*unknown, problems.len()))
            .map_or(Vec::new(), |(_, problems)| problems)
    }

    fn fields_unknown_to(&self, schema: &Value, value: &Value) -> usize {
        let of_forms = self.forms(schema).iter().filter(|form| self.admits_type(form, value));
        of_forms.map(|form| self.fields_unknown_to(form, value)).min().unwrap_or_else(|| {
            let fields = value.as_object().into_iter().flatten();
            let strangeness = |(name, field): (&String, &Value)| match schema["properties"].get(name) {
                None => 1,
                Some(known) if known.get("const").is_some_and(|tag| tag != field) => 1000,
                Some(_) => 0,
            };
            fields.map(strangeness).sum()
        })
    }

    /// For forms told apart by one field, such as a distribution's `name`.
    fn unknown_tag(&self, schema: &Value, value: &Value) -> Option<Problem> {
        let forms = self.forms(schema);
        let (tag, _) =
            forms.first()?["properties"].as_object()?.iter().find(|(_, field)| field["const"].is_string())?;
        let known: Vec<&str> =
            forms.iter().map(|form| form["properties"][tag]["const"].as_str()).collect::<Option<_>>()?;
        let written = value[tag].as_str()?;
        (!known.contains(&written)).then(|| unknown_choice(written, known).under(tag))
    }

    fn check_items(&self, schema: &Value, items: &[Value]) -> Vec<Problem> {
        let (least, most) = (schema["minItems"].as_u64().unwrap_or(0), schema["maxItems"].as_u64().unwrap_or(u64::MAX));
        if !(least..=most).contains(&(items.len() as u64)) {
            let (bound, limit) = match items.len() as u64 {
                _ if least == most => ("exactly", least),
                found if found < least => ("at least", least),
                _ => ("at most", most),
            };
            let (found, limit) = (words::count(items.len(), "item"), words::number(limit as f64));
            return vec![Problem::error("wrong_length", format!("This list has {found}. Give it {bound} {limit}."))];
        }
        let (first, others) = (&schema["prefixItems"], &schema["items"]);
        let check_item = |(index, item)| {
            let problems = self.check(first.get(index).unwrap_or(others), item);
            problems.into_iter().map(move |problem| problem.under(index))
        };
        items.iter().enumerate().flat_map(check_item).take(MAX_PROBLEMS).collect()
    }

    fn check_fields(&self, schema: &Value, fields: &Map<String, Value>) -> Vec<Problem> {
        let known = || schema["properties"].as_object().into_iter().flat_map(Map::keys).map(String::as_str);
        let mut problems = Vec::new();
        let mut misspelled = Vec::new();
        for (name, field) in fields {
            let found = match schema["properties"].get(name).unwrap_or(&schema["additionalProperties"]) {
                Value::Bool(false) => {
                    misspelled.extend(words::nearest(name, known()));
                    vec![Problem::error(
                        "unknown_field",
                        format!("There is no field {} here. {}", quoted(name), words::suggest(name, known())),
                    )]
                }
                schema => self.check(schema, field),
            };
            problems.extend(found.into_iter().map(|problem| problem.under_key(name)));
            if problems.len() >= MAX_PROBLEMS {
                return problems;
            }
        }
        let required = schema["required"].as_array().into_iter().flatten().filter_map(Value::as_str);
        for name in required.filter(|name| !fields.contains_key(*name) && !misspelled.contains(name)) {
            let wanted = self.wanted(&schema["properties"][name]);
            problems.push(
                Problem::error("missing_field", format!("{} is missing. Give {wanted}.", quoted(name))).under(name),
            );
        }
        problems
    }

    fn wrong_text(&self, schema: &Value, text: &str) -> Option<Problem> {
        if text.is_empty() && schema["minLength"].as_u64().is_some_and(|least| least > 0) {
            return Some(Problem::error("missing_field", "This is empty. Fill it in."));
        }
        let choices = self.choices(schema)?;
        if choices.contains(&text) {
            None
        } else if self.admits_type(schema, &Value::from(0.5))
            && words::nearest(text, choices.iter().copied()).is_empty()
        {
            Some(self.wrong_type(schema, &Value::from(text)))
        } else {
            Some(unknown_choice(text, choices))
        }
    }

    /// The texts that a schema allows, unless it allows any.
    fn choices<'a>(&'a self, schema: &'a Value) -> Option<Vec<&'a str>> {
        if let Some(listed) = schema["enum"].as_array() {
            return Some(listed.iter().filter_map(Value::as_str).collect());
        }
        if let Some(only) = schema["const"].as_str() {
            return Some(vec![only]);
        }
        let forms = Some(self.forms(schema)).filter(|forms| !forms.is_empty())?;
        let of_text = forms.iter().filter(|form| self.admits_type(form, &Value::from("")));
        Some(of_text.map(|form| self.choices(form)).collect::<Option<Vec<_>>>()?.concat())
    }

    fn admits_type(&self, schema: &Value, value: &Value) -> bool {
        match &schema["type"] {
            Value::String(name) => has_type(value, name),
            Value::Array(names) => names.iter().filter_map(Value::as_str).any(|name| has_type(value, name)),
            _ => self.forms(schema).is_empty() || self.forms(schema).iter().any(|form| self.admits_type(form, value)),
        }
    }
}

fn has_type(value: &Value, name: &str) -> bool {
    match value {
        Value::Null => name == "null",
        Value::Bool(_) => name == "boolean",
        Value::Number(number) => {
            name == "number" || (name == "integer" && number.as_f64().is_some_and(|x| x.fract() == 0.0))
        }
        Value::String(_) => name == "string",
        Value::Array(_) => name == "array",
        Value::Object(_) => name == "object",
    }
}
