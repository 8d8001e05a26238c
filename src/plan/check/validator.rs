//! A JSON Schema in a form that is quick to hold a million values to.

use std::borrow::Cow;
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::sync::Arc;

use schemars::JsonSchema;
use serde_json::Value;

use crate::plan::schemas;

/// What a value must be like. It covers the keywords that schemars writes for our types.
#[derive(Clone, Default)]
pub struct Validator {
    /// Empty if any will do, or if the forms decide.
    pub(super) types: Vec<Type>,
    /// The value must also fit one of these: a reference's target, or the members of a union.
    pub(super) forms: Arc<[Self]>,
    pub(super) bounds: Vec<(Bound, f64)>,
    /// The texts that it allows, in any of its forms, unless it allows all.
    pub(super) choices: Option<Vec<String>>,
    /// The one text that marks this form among others.
    pub(super) tag: Option<String>,
    pub(super) needs_text: bool,
    pub(super) lengths: Option<RangeInclusive<u64>>,
    pub(super) first_items: Vec<Self>,
    /// Of a list's other items, or an object's other fields.
    pub(super) others: Option<Arc<Self>>,
    pub(super) fields: Vec<(String, Self)>,
    pub(super) required: Vec<String>,
    pub(super) refuses_other_fields: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Type {
    Null,
    Boolean,
    Integer,
    Number,
    Text,
    List,
    Object,
}

#[derive(Clone, Copy)]
pub enum Bound {
    AtLeast,
    Above,
    AtMost,
    Below,
}

impl Validator {
    /// Made once for each type, since that takes longer than most studies do. Copies share their forms.
    pub fn of<T: JsonSchema>() -> Self {
        thread_local!(static MADE: RefCell<BTreeMap<Cow<'static, str>, Validator>> = RefCell::default());
        let make = || {
            let schema = schemas::of::<T>();
            Self::new(&schema, &Definitions { schemas: &schema["$defs"], made: RefCell::default() })
        };
        MADE.with_borrow_mut(|made| made.entry(T::schema_id()).or_insert_with(make).clone())
    }

    /// Also allows these fields, so that a slip in one of them is recognized.
    pub fn allowing(mut self, names: &[&str]) -> Self {
        self.fields.extend(names.iter().map(|&name| (name.to_owned(), Self::default())));
        self
    }

    fn new<'a>(schema: &'a Value, definitions: &Definitions<'a>) -> Self {
        let nested = |schema| Self::new(schema, definitions);
        let list = |keyword: &str| schema[keyword].as_array().into_iter().flatten();
        let texts = |keyword| list(keyword).filter_map(Value::as_str).map(str::to_owned);
        let target = schema["$ref"].as_str().and_then(|path| definitions.target(path));
        let mut members = list("anyOf").chain(list("oneOf")).map(nested).peekable();
        let forms: Arc<[Self]> = match target {
            Some(target) if members.peek().is_none() => target,
            target => target.iter().flat_map(|target| target.iter().cloned()).chain(members).collect(),
        };
        let tag = schema["const"].as_str().map(str::to_owned);
        let of_forms = || {
            let of_text = forms.iter().filter(|form| form.admits(&Value::from("")));
            let choices: Vec<_> = of_text.map(|form| form.choices.clone()).collect::<Option<_>>()?;
            (!forms.is_empty()).then(|| choices.concat())
        };
        let listed = schema["enum"].is_array().then(|| texts("enum").collect());
        let fields = schema["properties"].as_object().into_iter().flatten();
        Self {
            types: list("type").chain([&schema["type"]]).filter_map(|name| Type::named(name.as_str()?)).collect(),
            bounds: bounds(schema),
            choices: listed.or_else(|| tag.clone().map(|tag| vec![tag])).or_else(of_forms),
            needs_text: schema["minLength"].as_u64().is_some_and(|least| least > 0),
            lengths: Some(schema["minItems"].as_u64().unwrap_or(0)..=schema["maxItems"].as_u64().unwrap_or(u64::MAX)),
            first_items: list("prefixItems").map(nested).collect(),
            others: schema.get("items").or(schema.get("additionalProperties")).map(nested).map(Arc::new),
            fields: fields.map(|(name, field)| (name.clone(), nested(field))).collect(),
            required: texts("required").collect(),
            refuses_other_fields: schema["additionalProperties"] == false,
            forms,
            tag,
        }
    }

    /// Whether the value is of a type that this allows.
    pub(super) fn admits(&self, value: &Value) -> bool {
        if self.types.is_empty() {
            self.forms.is_empty() || self.forms.iter().any(|form| form.admits(value))
        } else {
            self.types.iter().any(|allowed| allowed.fits(value))
        }
    }

    /// This and all of its forms, however deeply they nest.
    pub fn alternatives(&self) -> Vec<&Self> {
        std::iter::once(self).chain(self.forms.iter().flat_map(Self::alternatives)).collect()
    }

    /// For a list's items, or for the values of an object whose keys the user chooses.
    pub fn others(&self) -> Option<&Self> {
        self.others.as_deref()
    }

    pub fn field(&self, name: &str) -> Option<&Self> {
        self.fields.iter().find(|(known, _)| known == name).map(|(_, validator)| validator)
    }
}

/// The parts of a schema that others refer to. Each is made once.
struct Definitions<'a> {
    schemas: &'a Value,
    made: RefCell<BTreeMap<&'a str, Arc<[Validator]>>>,
}

impl<'a> Definitions<'a> {
    /// As the only form of what refers to it. No plan type may contain itself.
    fn target(&self, path: &'a str) -> Option<Arc<[Validator]>> {
        if let Some(made) = self.made.borrow().get(path) {
            return Some(Arc::clone(made));
        }
        let made: Arc<[_]> = [Validator::new(self.schemas.get(path.strip_prefix("#/$defs/")?)?, self)].into();
        self.made.borrow_mut().insert(path, Arc::clone(&made));
        Some(made)
    }
}

impl Type {
    fn named(name: &str) -> Option<Self> {
        Some(match name {
            "null" => Self::Null,
            "boolean" => Self::Boolean,
            "integer" => Self::Integer,
            "number" => Self::Number,
            "string" => Self::Text,
            "array" => Self::List,
            "object" => Self::Object,
            _ => return None,
        })
    }

    fn fits(self, value: &Value) -> bool {
        match self {
            Self::Null => value.is_null(),
            Self::Boolean => value.is_boolean(),
            Self::Integer => value.as_f64().is_some_and(|number| number.fract() == 0.0),
            Self::Number => value.is_number(),
            Self::Text => value.is_string(),
            Self::List => value.is_array(),
            Self::Object => value.is_object(),
        }
    }
}

impl Bound {
    pub fn holds(self, number: f64, limit: f64) -> bool {
        match self {
            Self::AtLeast => number >= limit,
            Self::Above => number > limit,
            Self::AtMost => number <= limit,
            Self::Below => number < limit,
        }
    }
}

/// The schema's own bounds, or else those of the Rust type behind it.
fn bounds(schema: &Value) -> Vec<(Bound, f64)> {
    let (least, most) = match schema["format"].as_str() {
        Some("uint32" | "uint") => (None, Some(f64::from(u32::MAX))),
        Some("int32") => (Some(f64::from(i32::MIN)), Some(f64::from(i32::MAX))),
        Some("uint64") => (None, Some(9e18)),
        Some("int64") => (Some(-9e18), Some(9e18)),
        _ => (None, None),
    };
    let limits = [
        (Bound::AtLeast, schema["minimum"].as_f64().or(least)),
        (Bound::Above, schema["exclusiveMinimum"].as_f64()),
        (Bound::AtMost, schema["maximum"].as_f64().or(most)),
        (Bound::Below, schema["exclusiveMaximum"].as_f64()),
    ];
    limits.into_iter().filter_map(|(bound, limit)| Some((bound, limit?))).collect()
}
