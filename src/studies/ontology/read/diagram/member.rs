//! A member of a class: `+int rpm = 900`, `rpm : int` or `turn(int rpm) bool`.

use super::classes::Feature;

/// Nothing for a blank line or a rule between members. Visibility and other modifiers are left out.
pub fn parse(line: &str) -> Vec<Feature> {
    let mut line = line.to_owned();
    for modifier in ["{static}", "{abstract}", "{classifier}", "{field}", "{method}"] {
        line = line.replace(modifier, "");
    }
    let line = line.trim();
    if ["--", "..", "==", "__"].iter().any(|rule| line.starts_with(rule) && line.ends_with(rule)) {
        return Vec::new();
    }
    if let Some(stereotype) = line.strip_prefix("<<").and_then(|rest| rest.strip_suffix(">>")) {
        return vec![Feature::stereotype(stereotype)];
    }
    let line = line.trim_start_matches(['+', '-', '#', '~', '*']).trim_end_matches(['$', '*', ';', ',']).trim();
    match line.split_once('(') {
        Some((before, after)) if !before.contains([':', '=']) => vec![method(before, after)],
        _ if line.is_empty() => Vec::new(),
        _ => attribute(line),
    }
}

fn method(before: &str, after: &str) -> Feature {
    let (leading_type, name) = type_and_name(before);
    let (arguments, trailing_type) = after.rsplit_once(')').unwrap_or((after, ""));
    let trailing_type = trailing_type.trim_matches([' ', ':', '$', '*']);
    let mut value = format!("({})", with_angle_brackets(arguments));
    for returned in [leading_type, trailing_type].into_iter().filter(|&name| !matches!(name, "" | "void")) {
        value += &format!(": {}", with_angle_brackets(returned));
    }
    Feature::Value { name: format!("{name}()"), value }
}

fn attribute(line: &str) -> Vec<Feature> {
    let (declaration, value) = line.split_once('=').unwrap_or((line, ""));
    let (type_name, name) = match declaration.split_once(':') {
        Some((name, type_name)) if !type_name.starts_with(':') => (type_name, name.trim()),
        _ => type_and_name(declaration),
    };
    let mut features = vec![Feature::Attribute { name: name.to_owned(), type_name: with_angle_brackets(type_name) }];
    if !value.trim().is_empty() {
        features.push(Feature::Value { name: name.to_owned(), value: value.trim().trim_matches('"').to_owned() });
    }
    features
}

fn type_and_name(text: &str) -> (&str, &str) {
    text.trim().rsplit_once(char::is_whitespace).unwrap_or(("", text.trim()))
}

/// Mermaid's `List~int~` as `List<int>`, and with single spaces, so that the dialects agree.
fn with_angle_brackets(text: &str) -> String {
    let text = Vec::from_iter(text.split_whitespace()).join(" ");
    let mut parts = text.split('~');
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |text, part| text + if part.starts_with(char::is_alphanumeric) { "<" } else { ">" } + part)
}
