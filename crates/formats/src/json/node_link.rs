//! Finding the nodes and edges in JSON: in lists that are named so, or as records that say what they are.

use std::borrow::Cow;
use std::collections::HashSet;

use super::document::{Json, Object};
use super::fields;
use super::records::{self, Ends, IDS, Record};
use crate::collector::{Collector, Key, Space};
use crate::error::{Fault, Quoted};

pub(super) const OURS: &str = "Subsume JSON";
const NODE_LISTS: [&str; 2] = ["nodes", "vertices"];
const EDGE_LISTS: [&str; 5] = ["edges", "links", "rels", "relationships", "arcs"];
/// How many nodes are looked at for the `attrs` of our own JSON.
const SAMPLE: usize = 100;

pub(super) fn is_graph(object: &Object) -> bool {
    let holds_records = |json: Json| match json.is_array() {
        true => true,
        false => json
            .object("a list")
            .is_ok_and(|map| map.entries.first().is_some_and(|entry| entry.1.is_object())),
    };
    // A lone node may have an attribute `links`.
    let edge_lists = if object.find(&IDS).is_some() { &EDGE_LISTS[..1] } else { &EDGE_LISTS };
    NODE_LISTS.iter().chain(edge_lists).any(|key| object.find(&[key]).is_some_and(holds_records))
}

/// A search through a document. It recurses as deep as the document is nested, which is limited.
pub(super) struct Search<'c, 'p> {
    pub collector: &'c mut Collector<'p>,
    /// The dialect, once anything is found.
    pub format: Option<&'static str>,
    /// Whether a wrapper has said that the graph in it is undirected.
    pub undirected: bool,
}

impl Search<'_, '_> {
    /// Reads the graphs and records within `json`. In a list of records, an id is enough to make a node.
    pub fn visit(&mut self, json: Json, is_listed: bool) -> Result<(), Fault> {
        if !json.is_object() {
            return json.items().try_for_each(|item| self.visit(item, is_listed && item.is_object()));
        }
        let mut object = super::record(json, "a record", self.collector)?;
        let record = Record::new(object.clone())?;
        let is_column = |json: Json| {
            json.is_object()
                && json.object("a column").and_then(Record::new).is_ok_and(|inner| inner.is_of_database())
        };
        if record.is_of_database()
            || is_listed
                && record.has_id_or_ends()
                && !is_graph(&object)
                && !object.entries.iter().any(|entry| is_column(entry.1))
        {
            self.note(record.dialect());
            return match record.is_edge() {
                true => record.add_edge(&Ends::default(), self.collector),
                false => record.add_node(None, !is_listed, self.collector).map(drop),
            };
        } else if is_graph(&object) {
            return self.graph(object);
        }
        // These are the columns of a query's result, or a wrapper round a graph.
        self.undirected |= object.take("directed").is_some_and(|json| json.raw == "false");
        let mut rest = Object { line: object.line, entries: Vec::new() };
        for (key, json) in object.entries {
            if json.is_object() || json.items().next().is_some_and(|item| item.is_object() || item.is_array())
            {
                self.visit(json, key == "elements" && json.is_array())?;
            } else if !matches!(json.raw, "null" | "[]") && key != "multigraph" {
                rest.entries.push((key, json));
            }
        }
        if self.format.is_some() {
            fields::skip_rest(rest, self.collector);
        }
        Ok(())
    }

    /// Reads an object that [is a graph](is_graph).
    pub fn graph(&mut self, mut graph: Object) -> Result<(), Fault> {
        let nodes = graph.take_any(&NODE_LISTS);
        let edges = graph.take_any(&EDGE_LISTS).or_else(|| {
            let holds_edges = |json| records_in(Some(json)).next().is_some_and(|first| first.is_edge());
            Some(graph.entries.remove(graph.entries.iter().position(|entry| holds_edges(entry.1))?).1)
        });
        let adjacency = graph.take("adjacency");
        let options = graph.take("options").and_then(|json| json.object("options").ok()?.get("type"));
        let undirected = graph.take("directed").map_or(self.undirected, |json| json.raw == "false")
            || options.is_some_and(|json| json.raw == "\"undirected\"");
        let is_ours = records_in(nodes).take(SAMPLE).any(|record| record.object.get("attrs").is_some());
        self.note(if is_ours { OURS } else { records::PLAIN });

        let keys = self.nodes(nodes, edges, is_ours)?;
        let by_position = self.links_by_position(edges);
        let positions = if by_position.is_some_and(|most| most < keys.len()) { &keys[..] } else { &[] };
        let ends = Ends { undirected, positions, from: None };
        each_in(edges, "the edges", &mut |_, json| {
            let record = Record { is_ours, ..Record::new(super::record(json, "an edge", self.collector)?)? };
            self.note(record.dialect());
            record.add_edge(&ends, self.collector)
        })?;
        // NetworkX lists an undirected edge at both its ends.
        for (&from, list) in keys.iter().zip(adjacency.into_iter().flat_map(Json::items)) {
            list.each("a node's neighbours", &mut |json| {
                let record = Record::new(super::record(json, "a neighbour", self.collector)?)?;
                record.add_edge(&Ends { from: Some(from), ..Ends::default() }, self.collector)
            })?;
        }
        graph.entries.retain(|(key, json)| key != "multigraph" && !matches!(json.raw, "{}" | "[]"));
        for (key, json) in graph.entries.iter().filter(|entry| entry.1.items().next().is_some()) {
            let is_like_data = records_in(Some(*json)).next().is_some_and(|first| first.has_id_or_ends());
            if is_like_data || nodes.is_none() || edges.or(adjacency).is_none() {
                let cause = format!(
                    "the list {} is not read. If it holds nodes or edges, move them to \"nodes\" or \"edges\".",
                    Quoted(key)
                );
                self.collector.ask_to_skip(
                    json.line(),
                    cause,
                    ["other-lists", "skip", "Leave such lists out"],
                );
            }
        }
        fields::skip_rest(graph, self.collector);
        Ok(())
    }

    fn nodes(&mut self, nodes: Option<Json>, edges: Option<Json>, is_ours: bool) -> Result<Vec<Key>, Fault> {
        // D3's nodes need no ids. Their names serve, unless edges that count positions tell two apart.
        let lacks_ids = records_in(nodes).next().is_some_and(|first| first.object.find(&IDS).is_none());
        let mut names = HashSet::new();
        let is_numbered = lacks_ids
            && records_in(edges).next().is_some_and(|edge| edge.positions().is_some())
            && !records_in(nodes)
                .all(|node| node.object.get("name").is_some_and(|name| names.insert(name.raw)));
        let mut keys = Vec::new();
        each_in(nodes, "\"nodes\"", &mut |name, json| {
            let id = name.or_else(|| is_numbered.then(|| keys.len().to_string().into()));
            let key = if json.is_object() || json.raw == "null" {
                let record =
                    Record { is_ours, ..Record::new(super::record(json, "a node", self.collector)?)? };
                self.note(record.dialect());
                let may_repeat = record.is_of_database();
                record.add_node(id, may_repeat, self.collector)?
            } else {
                let key = self.collector.key(Space::SHARED, &records::id_text(json)?);
                self.collector.node(json.line(), key, Default::default());
                key
            };
            keys.push(key);
            Ok(())
        })?;
        Ok(keys)
    }

    /// The greatest end, if all are whole numbers that cannot be meant as ids: none is an id, or 0 is not.
    fn links_by_position(&self, edges: Option<Json>) -> Option<usize> {
        let is_id = |end: usize| self.collector.has_node(&end.to_string());
        let (mut least, mut most, mut any_id) = (usize::MAX, None, false);
        for edge in records_in(edges) {
            for end in edge.positions()? {
                (least, most, any_id) = (least.min(end), most.max(Some(end)), any_id || is_id(end));
            }
            if any_id && is_id(0) {
                return None;
            }
        }
        most.filter(|_| !any_id || least == 0)
    }

    /// The first dialect that is more than plain node-link JSON names the file.
    fn note(&mut self, dialect: &'static str) {
        self.format = self.format.filter(|&known| known != records::PLAIN).or(Some(dialect));
    }
}

/// The records of a list, as far as they are well-formed, for a look ahead.
fn records_in<'a>(list: Option<Json<'a>>) -> impl Iterator<Item = Record<'a>> {
    list.into_iter().flat_map(Json::items).map_while(|json| Record::new(json.object("a record").ok()?).ok())
}

/// Visits the items of a list, or the values of an object with the ids that are their keys.
fn each_in<'a>(
    list: Option<Json<'a>>,
    what: &str,
    visit: &mut dyn FnMut(Option<Cow<'a, str>>, Json<'a>) -> Result<(), Fault>,
) -> Result<(), Fault> {
    let Some(list) = list else { return Ok(()) };
    match list.object(what).ok().filter(|map| map.entries.iter().all(|entry| entry.1.is_object())) {
        Some(map) => map.entries.into_iter().try_for_each(|(id, json)| visit(Some(id), json)),
        None => list.each(what, &mut |json| visit(None, json)),
    }
}
