//! The parts that the JSON formats have in common: labels, properties and keys left over.

use std::borrow::Cow;

use subsume_engine::attributes::Value;

use super::document::{Json, Object};
use crate::collector::{Collector, Content};
use crate::error::{Fault, Quoted};
use crate::values::{INEXACT, LIST_OR_MAP};

/// Takes `label`, `labels` and the attributes under the key `properties` out of a node's object.
pub(super) fn content<'a>(
    node: &mut Object<'a>,
    properties: &str,
    collector: &mut Collector,
) -> Result<Content<'a>, Fault> {
    let mut content = Content { labels: labels(node)?, attributes: Vec::new() };
    for (name, json) in entries(node, properties)? {
        match value(json)? {
            Ok(value) => content.attributes.extend(value.map(|value| (name, value))),
            Err(why) => collector.skip_attribute(node.line, &name, why),
        }
    }
    Ok(content)
}

/// Takes `label` and `labels`, each a string or a list of them.
fn labels<'a>(node: &mut Object<'a>) -> Result<Vec<Cow<'a, str>>, Fault> {
    let mut labels = Vec::new();
    let mut push = |label: Json<'a>| label.text("a label").map(|label| labels.push(label));
    for json in ["label", "labels"].into_iter().filter_map(|key| node.take(key)) {
        if json.is_array() { json.each("the labels", &mut push)? } else { push(json)? }
    }
    Ok(labels)
}

/// Takes the entries of the object under `key`, if there is one.
fn entries<'a>(owner: &mut Object<'a>, key: &str) -> Result<Vec<(Cow<'a, str>, Json<'a>)>, Fault> {
    owner.take(key).map_or(Ok(Vec::new()), |json| Ok(json.object("a set of attributes")?.entries))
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

/// Notes the attributes that an edge has under the key `properties`.
pub(super) fn skip_edge_attributes(
    edge: &mut Object,
    properties: &str,
    collector: &mut Collector,
) -> Result<(), Fault> {
    for (name, _) in entries(edge, properties)? {
        collector.skip_edge_attribute(edge.line, &name);
    }
    Ok(())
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
