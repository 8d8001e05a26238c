//! JSON Schemas of plans, reports and queries. Only the build asks for them, so none of this is in the page.

use std::borrow::Cow;

use schemars::generate::SchemaSettings;
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde_json::{Map, Value, json};

use crate::confidence::comparison::{ComparedPlan, Ranking};
use crate::engine::FileEntry;
use crate::engine::proposals::{Choices, Proposals};
use crate::formats;
use crate::plan::schemas::with_id;
use crate::plan::{Header, Outline};
use crate::studies::{SCHEMAS, Schemas};
use crate::{Report, StudyReport, confidence, data};

type Named<'a> = (&'a str, &'a dyn Fn(&mut SchemaGenerator) -> Schema);

/// As JSON: the schemas of the TypeScript `modules` by their names, and those of the `validators` by their ids.
pub fn schemas() -> String {
    let of_parts =
        [with_id::<Outline>(), with_id::<FileEntry>(), with_id::<Header>(), with_id::<confidence::Section>()];
    let validators = Map::from_iter(of_parts.into_iter().chain(SCHEMAS.iter().map(|kind| (kind.for_validator)())));
    json!({ "modules": modules(), "validators": validators }).to_string()
}

fn modules() -> Value {
    let reads = || SchemaSettings::draft07().for_deserialize().into_generator();
    let writes = || SchemaSettings::draft07().for_serialize().into_generator();
    let mut all = json!({
        "plan": reads().into_root_schema_for::<Outline<FileEntry, AnyStudy, confidence::Section>>(),
        "report": module(writes(), &[("Report", &whole_report)]),
        "proposals.plan": module(reads(), &[("Choices", &Choices::json_schema)]),
        "proposals.report": module(writes(), &[("Proposals", &Proposals::json_schema)]),
        "ranking.plan": module(reads(), &[("ComparedPlan", &ComparedPlan::json_schema)]),
        "ranking.report": module(writes(), &[("Ranking", &Ranking::json_schema)]),
        "input.plan": module(reads(), &[("Query", &formats::Query::json_schema), ("Sample", &data::Sample::json_schema), ("Series", &data::Series::json_schema)]),
        "input.report": module(writes(), &[("Answer", &formats::Answer::json_schema)]),
    });
    for Schemas { kind, study, findings, query, answer, .. } in SCHEMAS {
        let study = |generator: &mut SchemaGenerator| with_header(kind, study(generator), generator);
        all[format!("{kind}.plan")] = module(reads(), &[("Study", &study), ("Query", query)]);
        all[format!("{kind}.report")] = module(writes(), &[("Findings", findings), ("Answer", answer)]);
    }
    all
}

/// A schema that only holds definitions: these, and those that they refer to.
fn module(mut generator: SchemaGenerator, types: &[Named]) -> Value {
    for (name, describe) in types {
        let schema = describe(&mut generator);
        generator.definitions_mut().insert((*name).to_owned(), schema.to_value());
    }
    json!({ "definitions": generator.take_definitions(true) })
}

fn with_header(kind: &str, own: Schema, generator: &mut SchemaGenerator) -> Schema {
    let mut schema = merged(Header::json_schema(generator).to_value(), &own.to_value(), true);
    schema["properties"]["kind"] = json!({ "type": "string", "const": kind });
    schema.try_into().unwrap_or_default()
}

/// One object with the fields of two.
fn merged(mut shared: Value, own: &Value, own_are_required: bool) -> Value {
    for (name, field) in own["properties"].as_object().into_iter().flatten() {
        shared["properties"][name] = field.clone();
    }
    if own_are_required
        && let (Some(required), Some(added)) = (shared["required"].as_array_mut(), own["required"].as_array())
    {
        required.extend(added.iter().cloned());
    }
    shared["description"] = own["description"].as_str().unwrap_or_default().into();
    shared["additionalProperties"] = false.into();
    shared
}

fn type_name(kind: &str, suffix: &str) -> String {
    format!("{}{}{suffix}", kind[..1].to_uppercase(), &kind[1..])
}

/// Defines a schema under a name, and refers to it.
fn define(generator: &mut SchemaGenerator, name: String, schema: Value) -> Value {
    let reference = json!({ "$ref": format!("#/definitions/{name}") });
    generator.definitions_mut().insert(name, schema);
    reference
}

/// The report, with each kind's own fields. They are optional, since a study in error has none.
fn whole_report(generator: &mut SchemaGenerator) -> Schema {
    let report = Report::json_schema(generator);
    let shared = StudyReport::json_schema(generator).to_value();
    let mut of_kinds = Vec::new();
    for Schemas { kind, findings, .. } in SCHEMAS {
        let mut schema = merged(shared.clone(), &findings(generator).to_value(), false);
        schema["properties"]["kind"] = json!({ "type": "string", "const": kind });
        of_kinds.push(define(generator, type_name(kind, "Report"), schema));
    }
    define(generator, "StudyReport".to_owned(), json!({ "anyOf": of_kinds }));
    report
}

struct AnyStudy;

impl JsonSchema for AnyStudy {
    fn schema_name() -> Cow<'static, str> {
        "Study".into()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        let mut of_kinds = Vec::new();
        for Schemas { kind, study, .. } in SCHEMAS {
            let schema = with_header(kind, study(generator), generator);
            of_kinds.push(define(generator, type_name(kind, "Study"), schema.to_value()));
        }
        json_schema!({ "oneOf": of_kinds })
    }
}
