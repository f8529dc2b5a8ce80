//! The parts that the JSON formats have in common: labels, properties and keys left over.

use std::borrow::Cow;

use subsume_engine::attributes::Value;

use super::document::{Json, Object};
use crate::collector::Collector;
use crate::error::{Fault, Quoted};
use crate::labels::listed;
use crate::values::{INEXACT, LIST_OR_MAP};

/// The entries of an object as attributes. Those that no attribute can hold are noted.
pub(super) fn attributes<'a>(
    object: Object<'a>,
    collector: &mut Collector,
) -> Result<Vec<(Cow<'a, str>, Value)>, Fault> {
    let mut attributes = Vec::new();
    for (name, json) in object.entries {
        match value(json)? {
            Ok(value) => attributes.extend(value.map(|value| (name, value))),
            Err(why) => collector.skip_attribute(object.line, &name, why),
        }
    }
    Ok(attributes)
}

/// Takes `label` and `labels`, each a string or a list of them. Neo4j writes the second as `:A:B` too.
pub(super) fn labels<'a>(node: &mut Object<'a>) -> Result<Vec<Cow<'a, str>>, Fault> {
    let mut labels = Vec::new();
    for (key, json) in ["label", "labels"].into_iter().filter_map(|key| Some((key, node.take(key)?))) {
        if json.is_array() {
            json.each("the labels", &mut |label| label.text("a label").map(|label| labels.push(label)))?;
        } else if key == "labels" && (json.raw.starts_with("\":") || json.raw.starts_with("\"[")) {
            labels.extend(listed(&json.text("a label")?).map(|label| label.to_owned().into()));
        } else {
            labels.push(json.text("a label")?);
        }
    }
    Ok(labels)
}

/// Takes the object under `properties`, which is empty if there is none.
pub(super) fn properties<'a>(owner: &mut Object<'a>) -> Result<Object<'a>, Fault> {
    let object = owner.take("properties").map(|json| json.object("a set of attributes")).transpose()?;
    Ok(Object { line: owner.line, entries: object.map_or(Vec::new(), |object| object.entries) })
}

/// Takes the string under `key`; it is empty if there is none.
pub(super) fn optional_text<'a>(
    owner: &mut Object<'a>,
    key: &str,
    what: &str,
) -> Result<Cow<'a, str>, Fault> {
    owner.take(key).map_or(Ok("".into()), |json| json.text(what))
}

/// The value of an attribute (`None` for `null`), or why an attribute cannot hold it.
fn value(json: Json) -> Result<Result<Option<Value>, &'static str>, Fault> {
    Ok(match json.raw {
        "null" => Ok(None),
        "true" | "false" => Ok(Some(Value::Boolean(json.raw == "true"))),
        _ if json.is_array() || json.is_object() => Err(LIST_OR_MAP),
        raw if raw.starts_with('"') => Ok(Some(Value::Text(json.text("a value")?.into_owned()))),
        raw => raw.parse().map(|number| Some(Value::Number(number))).map_err(|_| INEXACT),
    })
}

/// Notes the entries of an object as attributes of an edge.
pub(super) fn skip_edge_attributes(object: Object, collector: &mut Collector) {
    object.entries.iter().for_each(|(name, _)| collector.skip_edge_attribute(name));
}

/// Notes the keys that nothing has taken.
pub(super) fn skip_rest(object: Object, collector: &mut Collector) {
    for (key, _) in object.entries {
        collector.skip(
            object.line,
            format_args!("the key {} is unknown or repeated, and is left out", Quoted(&key)),
        );
    }
}
