//! Which method reads which field, as the methods' own types say.

use std::borrow::Cow;
use std::sync::LazyLock;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::de::value::MapDeserializer;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};

use super::judge::Judge;
use super::method::Method;
use super::series_settings::SeriesSettings;
use crate::problem::{Code, Problem};
use crate::studies::credibility::named::{Named, Row};
use crate::words::list;

/// The settings of a node or of the defaults, as they are written: those of any method.
#[derive(Default, Deserialize)]
#[serde(transparent)]
pub struct Settings(Map<String, Value>);

impl Settings {
    /// Null stands for a field that is left out.
    pub fn given(&self) -> impl Iterator<Item = (&str, &Value)> + Clone {
        self.0.iter().filter(|(_, value)| !value.is_null()).map(|(name, value)| (name.as_str(), value))
    }

    pub fn has(&self, field: &str) -> bool {
        self.0.get(field).is_some_and(|value| !value.is_null())
    }
}

impl JsonSchema for Settings {
    fn inline_schema() -> bool {
        true
    }

    fn schema_name() -> Cow<'static, str> {
        "CredibilitySettings".into()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        let (series, methods) = (SeriesSettings::json_schema(generator), Method::json_schema(generator));
        let mut fields = Map::new();
        for (name, field) in variants(&methods).flat_map(properties) {
            let readers = variants(&methods).filter(|method| properties(method).any(|(read, _)| read == name));
            let readers =
                list(readers.map(|method| format!("`{}`", text(&method["properties"]["method"]["const"]))), "and");
            fields.entry(name).or_insert_with(|| optional(field, &readers));
        }
        fields.extend(properties(series.as_value()).map(|(name, field)| (name.clone(), optional(field, "series"))));
        json_schema!({ "type": "object", "properties": fields })
    }
}

/// A field's schema as any node may have it: it may be null, and says which methods it is for.
fn optional(field: &Value, readers: &str) -> Value {
    let description = format!("{} For {readers}.", text(&field["description"]));
    let allows_null = |form: &Value| form["type"] == "null" || items(&form["type"]).any(|name| name == "null");
    let mut optional = match allows_null(field) || items(&field["anyOf"]).any(allows_null) {
        true => field.clone(),
        false => json!({ "anyOf": [field, { "type": "null" }] }),
    };
    optional["description"] = description.into();
    optional
}

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

fn variants(methods: &Schema) -> impl Iterator<Item = &Value> {
    items(&methods.as_value()["oneOf"])
}

fn properties(schema: &Value) -> impl Iterator<Item = (&String, &Value)> {
    schema["properties"].as_object().into_iter().flatten().filter(|(name, _)| *name != "method")
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

#[derive(Serialize, JsonSchema)]
pub struct MethodInfo {
    #[schemars(with = "Named<MethodInfo>")]
    id: Value,
    name: String,
    meaning: String,
    pub takes: Takes,
    /// Its own settings. A method that takes series also reads those that all such share.
    pub fields: Vec<Field>,
}

#[derive(Clone, Copy, PartialEq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[schemars(rename = "MethodTakes")]
pub enum Takes {
    Series,
    Samples,
    None,
}

#[derive(Serialize, JsonSchema)]
#[schemars(rename = "MethodField")]
pub struct Field {
    name: String,
    meaning: String,
    /// Whether there is no verdict without it.
    required: bool,
    /// What it stands for while it is left out, if that is a number.
    default: Option<f64>,
}

impl Field {
    fn all_of(schema: &Value) -> Vec<Self> {
        let field = |(name, field): (&String, &Value)| Self {
            name: name.clone(),
            meaning: text(&field["description"]).to_owned(),
            required: items(&schema["required"]).any(|required| required == name),
            default: field["default"].as_f64(),
        };
        properties(schema).map(field).collect()
    }

    /// Those that every method on series reads.
    pub fn of_series() -> &'static [Self] {
        static FIELDS: LazyLock<Vec<Field>> =
            LazyLock::new(|| Field::all_of(SeriesSettings::json_schema(&mut SchemaGenerator::default()).as_value()));
        &FIELDS
    }
}

impl Row for MethodInfo {
    const SCHEMA: &'static str = "CredibilityMethod";

    fn all() -> &'static [Self] {
        static METHODS: LazyLock<Vec<MethodInfo>> = LazyLock::new(|| {
            variants(&Method::json_schema(&mut SchemaGenerator::default())).map(MethodInfo::of).collect()
        });
        &METHODS
    }

    fn id(&self) -> &str {
        text(&self.id)
    }

    fn meaning(&self) -> &str {
        &self.meaning
    }
}

impl MethodInfo {
    fn of(schema: &Value) -> Self {
        let id = schema["properties"]["method"]["const"].clone();
        let bare: Method =
            read([("method", &id)].into_iter()).expect("a method is read before its fields are required");
        let [name, meaning] = ["title", "description"].map(|keyword| text(&schema[keyword]).to_owned());
        Self { takes: bare.as_judge().takes(), id, name, meaning, fields: Field::all_of(schema) }
    }

    /// The method with its settings, out of fields that may hold others too.
    pub fn read<'a>(&'a self, fields: impl Iterator<Item = (&'a str, &'a Value)>) -> Result<Method, Problem> {
        read(fields.filter(|(name, _)| self.has_field(name)).chain([("method", &self.id)]))
    }

    /// Whether it reads a setting of a node whose evidence it takes as `takes`.
    pub fn reads(&self, name: &str, takes: Takes) -> bool {
        self.has_field(name) || (takes == Takes::Series && Field::of_series().iter().any(|field| field.name == name))
    }

    pub fn has_field(&self, name: &str) -> bool {
        self.fields.iter().any(|field| field.name == name)
    }
}

impl SeriesSettings {
    pub fn read<'a>(fields: impl Iterator<Item = (&'a str, &'a Value)>) -> Result<Self, Problem> {
        read(fields)
    }
}

impl Judge<'_> {
    pub fn takes(&self) -> Takes {
        match self {
            Self::Series(_) => Takes::Series,
            Self::Samples(_) => Takes::Samples,
            Self::Stated(_) => Takes::None,
        }
    }
}

/// The plan's schema has checked each field already.
fn read<'a, T: Deserialize<'a>>(fields: impl Iterator<Item = (&'a str, &'a Value)>) -> Result<T, Problem> {
    T::deserialize(MapDeserializer::<_, serde_json::Error>::new(fields))
        .map_err(|error| Problem::error(Code::InvalidValue, format!("This cannot be read: {error}.")))
}
