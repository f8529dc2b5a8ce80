//! Our own JSON: `{"nodes": [{"id", "label", "attrs"}], "edges": [{"from", "label", "to"}]}`.
//! An edge may have `"times"`, its multiplicity.

use subsume_engine::limits::COUNT;

use super::document::{Json, Object};
use super::fields;
use crate::collector::{Collector, NamedEdge, Space};
use crate::error::Fault;

pub(super) fn read(mut graph: Object, collector: &mut Collector) -> Result<(), Fault> {
    collector.recognise("Subsume JSON");
    if let Some(nodes) = graph.take("nodes") {
        nodes.each("\"nodes\"", &mut |json| node(json, collector))?;
    }
    if let Some(edges) = graph.take("edges") {
        edges.each("\"edges\"", &mut |json| edge(json, collector))?;
    }
    fields::skip_rest(graph, collector);
    Ok(())
}

fn node(json: Json, collector: &mut Collector) -> Result<(), Fault> {
    let mut node = super::record(json, "a node", collector)?;
    let key = collector.key(Space::SHARED, &node.require("id", "node")?.text("an id")?);
    let content = fields::content(&mut node, "attrs", collector)?;
    collector.node(node.line, key, content);
    fields::skip_rest(node, collector);
    Ok(())
}

fn edge(json: Json, collector: &mut Collector) -> Result<(), Fault> {
    let mut edge = super::record(json, "an edge", collector)?;
    let from = collector.key(Space::SHARED, &edge.require("from", "edge")?.text("an id")?);
    let to = collector.key(Space::SHARED, &edge.require("to", "edge")?.text("an id")?);
    let label = &fields::optional_text(&mut edge, "label", "a label")?;
    collector.edge(edge.line, NamedEdge { from, label, to, directed: true })?;
    if let Some(times) = edge.take("times") {
        let Ok(times @ 1..=COUNT) = times.text("\"times\"")?.parse() else {
            return Err(Fault::at(
                times.line(),
                format!("\"times\" must be a whole number from 1 to {COUNT}"),
            ));
        };
        collector.multiply_edge(times);
    }
    fields::skip_edge_attributes(&mut edge, "attrs", collector)?;
    fields::skip_rest(edge, collector);
    Ok(())
}
