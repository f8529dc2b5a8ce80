//! What Neo4j's `apoc.export.json` writes: one record for each node and each relationship.

use super::document::{Json, Object};
use super::fields;
use crate::collector::{Collector, Key, NamedEdge, Space};
use crate::error::Fault;

pub(super) const FORMAT: &str = "APOC JSON";

pub(super) fn is_record(object: &Object) -> bool {
    let is_node = |json: Json| json.raw.eq_ignore_ascii_case("\"node\"");
    object
        .get("type")
        .is_some_and(|json| is_node(json) || object.get("labels").or(object.get("start")).is_some())
}

/// Reads the form `{"nodes": [...], "rels": [...]}`.
pub(super) fn read_lists(mut lists: Object, collector: &mut Collector) -> Result<(), Fault> {
    collector.recognise(FORMAT);
    for json in ["nodes", "rels"].into_iter().filter_map(|key| lists.take(key)) {
        read(json, collector)?;
    }
    fields::skip_rest(lists, collector);
    Ok(())
}

/// Reads a record, or a list of them.
pub(super) fn read(json: Json, collector: &mut Collector) -> Result<(), Fault> {
    if json.is_array() {
        return json.each("the records", &mut |item| read(item, collector));
    }
    let mut record = super::record(json, "a record", collector)?;
    match record.require("type", "record")?.text("\"type\"")?.trim().to_ascii_lowercase().as_str() {
        "node" => {
            let key = key(&mut record, collector)?;
            let content = fields::content(&mut record, "properties", collector)?;
            collector.node(record.line, key, content);
        }
        "relationship" => relationship(&mut record, collector)?,
        _ => return Err(Fault::at(record.line, "\"type\" must be \"node\" or \"relationship\"")),
    }
    fields::skip_rest(record, collector);
    Ok(())
}

fn relationship(record: &mut Object, collector: &mut Collector) -> Result<(), Fault> {
    let from = end(record.require("start", "relationship")?, collector)?;
    let to = end(record.require("end", "relationship")?, collector)?;
    let label = &fields::optional_text(record, "label", "a label")?;
    record.take("id");
    collector.edge(record.line, NamedEdge { from, label, to, directed: true })?;
    fields::skip_edge_attributes(record, "properties", collector)
}

/// A relationship repeats its ends, which is all that an export of relationships says of them.
fn end(json: Json, collector: &mut Collector) -> Result<Key, Fault> {
    let mut node = json.object("the end of a relationship")?;
    let key = key(&mut node, collector)?;
    if node.get("labels").is_some() && collector.is_unknown(key) {
        let content = fields::content(&mut node, "properties", collector)?;
        collector.describe(node.line, key, content);
    }
    Ok(key)
}

fn key(node: &mut Object, collector: &mut Collector) -> Result<Key, Fault> {
    Ok(collector.key(Space::SHARED, &node.require("id", "node")?.text("an id")?))
}
