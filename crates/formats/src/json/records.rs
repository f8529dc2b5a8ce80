//! One node or edge in JSON, under the keys of any dialect.

use std::borrow::Cow;

use subsume_engine::attributes::Value;
use subsume_engine::limits::COUNT;

use super::document::{Json, Object};
use super::fields;
use crate::collector::{Collector, Content, Key, Space};
use crate::error::Fault;
use crate::labels::{EDGE_KINDS, NODE_KINDS};

pub(super) const PLAIN: &str = "node-link JSON";
/// The keys of an id, best first.
pub(super) const IDS: [&str; 5] = ["id", "identity", "elementId", "_id", "key"];
/// The keys of an edge's ends, best first.
const ENDS: [[&str; 2]; 8] = [
    ["source", "target"],
    ["from", "to"],
    ["start", "end"],
    ["startNode", "endNode"],
    ["startNodeElementId", "endNodeElementId"],
    ["source_id", "target_id"],
    ["src", "dst"],
    ["_from", "_to"],
];
/// The keys of objects that hold attributes.
const BAGS: [&str; 5] = ["attrs", "properties", "attributes", "metadata", "data"];

pub(super) struct Record<'a> {
    pub object: Object<'a>,
    /// Whether it is in our own JSON, where `label` is always a kind.
    pub is_ours: bool,
    /// Whether it came inside Cytoscape's `data`.
    pub is_wrapped: bool,
    /// Whether its `type` said that it is an edge or a node, as in APOC's records.
    pub says_edge: Option<bool>,
}

/// What a graph says of the ends of its edges.
#[derive(Default)]
pub(super) struct Ends<'k> {
    pub undirected: bool,
    /// The nodes, if ends are positions among them.
    pub positions: &'k [Key],
    /// The source, in a list of neighbours.
    pub from: Option<Key>,
}

impl<'a> Record<'a> {
    pub fn new(object: Object<'a>) -> Result<Self, Fault> {
        let mut record = Self { object, is_ours: false, is_wrapped: false, says_edge: None };
        if let Some(data) =
            record.object.get("data").filter(|data| data.is_object() && !record.has_id_or_ends())
        {
            (record.object, record.is_wrapped) = (data.object("\"data\"")?, true);
        }
        let has = |keys: &[&str]| record.object.find(keys).is_some();
        record.says_edge =
            record.object.get("type").and_then(|json| match json.raw.trim_matches(['"', ' ']) {
                word if word.eq_ignore_ascii_case("node") && has(&["id"]) => Some(false),
                word if word.eq_ignore_ascii_case("relationship") && has(&["start", "end"]) => Some(true),
                _ => None,
            });
        if record.says_edge.is_some() {
            record.object.take("type");
        }
        Ok(record)
    }

    /// Whether it is a node or a relationship as graph databases write them, wherever it stands.
    pub fn is_of_database(&self) -> bool {
        let has = |key| self.object.get(key).is_some();
        self.says_edge.is_some()
            || has("properties") && self.object.find(&IDS).is_some() && (has("labels") || self.is_edge())
    }

    pub fn has_id_or_ends(&self) -> bool {
        self.object.find(&IDS[..4]).is_some() || self.is_edge()
    }

    pub fn is_edge(&self) -> bool {
        self.says_edge.unwrap_or_else(|| self.end_keys().is_some())
    }

    pub fn dialect(&self) -> &'static str {
        match self.says_edge {
            Some(_) => "APOC JSON",
            None if self.is_wrapped => "Cytoscape JSON",
            None => PLAIN,
        }
    }

    /// The `source` and `target`, if both are whole numbers.
    pub fn positions(&self) -> Option<[usize; 2]> {
        let [from, to] = ENDS[0].map(|key| self.object.get(key)?.raw.parse().ok());
        Some([from?, to?])
    }

    fn end_keys(&self) -> Option<[&'static str; 2]> {
        let has_both = |keys: &[&str; 2]| keys.iter().all(|key| self.object.find(&[key]).is_some());
        ENDS.into_iter().find(has_both)
    }

    /// Adds the node. `id` is its id if it has none. One that `may_repeat` is read only once.
    pub fn add_node(
        mut self,
        id: Option<Cow<str>>,
        may_repeat: bool,
        collector: &mut Collector,
    ) -> Result<Key, Fault> {
        let (line, key) = (self.object.line, self.key(id, collector)?);
        if may_repeat && collector.is_listed_here(key) {
            return Ok(key);
        }
        let is_marked = self.is_ours
            || self.says_edge.is_some()
            || self.object.get("labels").is_some()
            || self.object.get("label").is_some_and(Json::is_array);
        if is_marked {
            let content = self.content(collector)?;
            collector.node(line, key, content);
            return Ok(key);
        }
        let own_label = self.object.take_any(&["label"]);
        self.flatten()?;
        let label = own_label.or_else(|| self.object.take_any(&["label"]));
        let label = label.map_or(Ok("".into()), |json| json.text("a label"))?;
        let content = Content { labels: Vec::new(), attributes: fields::attributes(self.object, collector)? };
        // D3 and vis.js call a kind a `group`, but also number their colours so.
        let kind = NODE_KINDS.into_iter().chain(["group"]).find_map(|kind| {
            match content.attributes.iter().find(|(name, _)| name.eq_ignore_ascii_case(kind))? {
                (_, Value::Text(text)) => (!text.is_empty()).then(|| text.clone()),
                (_, other) => (kind != "group").then(|| other.to_string()),
            }
        });
        collector.unmarked_node(line, key, content, [&label, &kind.unwrap_or_default()]);
        Ok(key)
    }

    pub fn add_edge(mut self, ends: &Ends, collector: &mut Collector) -> Result<(), Fault> {
        let line = self.object.line;
        // Only our own JSON has multiplicities.
        let times = self.is_ours.then(|| self.object.take("times")).flatten();
        let [from, to] = match (ends.from, self.positions().filter(|_| !ends.positions.is_empty())) {
            (Some(from), _) => [from, self.key(None, collector)?],
            (_, Some(positions)) => {
                self.object.entries.retain(|entry| !ENDS[0].contains(&&*entry.0));
                positions.map(|position| ends.positions[position])
            }
            _ => {
                // An edge with one end is told which it lacks.
                let keys = self
                    .end_keys()
                    .or_else(|| ENDS.into_iter().find(|keys| self.object.find(keys).is_some()));
                let [from, to] = keys.unwrap_or(ENDS[0]).map(|key| {
                    let missing = || Fault::at(line, format!("this edge has no \"{key}\""));
                    end(self.object.take_any(&[key]).ok_or_else(missing)?, collector)
                });
                [from?, to?]
            }
        };
        let mut says = |key| self.object.take(key).map(|json| json.raw == "true");
        let directed = says("directed").or(says("undirected").map(|not| !not)).unwrap_or(!ends.undirected);
        let is_marked = self.is_ours || self.says_edge.is_some();
        // A multigraph of NetworkX tells parallel edges apart by `key`, which is a number unless it is a kind.
        let key = self
            .object
            .take("key")
            .filter(|key| key.raw.starts_with('"') && self.object.get("attributes").is_none());
        self.object.entries.retain(|entry| !IDS.contains(&&*entry.0) && !entry.0.ends_with("NodeElementId"));
        let has_properties = self.object.get("properties").is_some();
        let mut label = self.object.take_any(if has_properties { &["label", "type"] } else { &["label"] });
        if !is_marked {
            self.flatten()?;
        }
        for kind in EDGE_KINDS {
            if label.is_none() && self.object.find(&[kind]).is_some_and(|json| json.text("a label").is_ok()) {
                label = self.object.take_any(&[kind]);
            }
        }
        let label = &label.or(key).map_or(Ok("".into()), |json| json.text("a label"))?;
        collector.edge(line, [from, to], label, directed)?;
        if let Some(times) = times {
            let Ok(times @ 1..=COUNT) = times.text("\"times\"")?.parse() else {
                return Err(Fault::at(
                    times.line(),
                    format!("\"times\" must be a whole number from 1 to {COUNT}"),
                ));
            };
            collector.multiply_edge(times);
        }
        self.flatten()?;
        fields::skip_edge_attributes(self.object, collector);
        Ok(())
    }

    /// Takes the id. A name that serves as one stays an attribute.
    fn key(&mut self, given: Option<Cow<str>>, collector: &mut Collector) -> Result<Key, Fault> {
        let id = match (self.object.take_any(&IDS), given, self.object.find(&["name"])) {
            (None, Some(id), _) => id,
            (Some(json), ..) | (_, _, Some(json)) => id_text(json)?,
            _ => return Err(Fault::at(self.object.line, "this node has no \"id\"")),
        };
        self.object.take("elementId");
        Ok(collector.key(Space::SHARED, &id))
    }

    /// The labels, and all else as attributes.
    fn content(mut self, collector: &mut Collector) -> Result<Content<'a>, Fault> {
        let labels = fields::labels(&mut self.object)?;
        self.flatten()?;
        Ok(Content { labels, attributes: fields::attributes(self.object, collector)? })
    }

    /// Puts the entries of bags of attributes before the record's own.
    fn flatten(&mut self) -> Result<(), Fault> {
        let entries = &mut self.object.entries;
        let mut inner = Vec::new();
        for (_, bag) in entries.extract_if(.., |(key, json)| json.is_object() && BAGS.contains(&&**key)) {
            inner.extend(bag.object("a set of attributes")?.entries);
        }
        entries.splice(..0, inner);
        Ok(())
    }
}

/// An end is an id, or the node itself. That is all that an export of relationships says of it.
fn end(json: Json, collector: &mut Collector) -> Result<Key, Fault> {
    if !json.is_object() {
        return Ok(collector.key(Space::SHARED, &id_text(json)?));
    }
    let mut node = Record::new(json.object("an end")?)?;
    let (line, key) = (node.object.line, node.key(None, collector)?);
    if node.object.get("labels").is_some() && collector.is_unknown(key) {
        let content = node.content(collector)?;
        collector.describe(line, key, content);
    }
    Ok(key)
}

/// An id is a string or a number, or a list where Python had a tuple.
pub(super) fn id_text(json: Json<'_>) -> Result<Cow<'_, str>, Fault> {
    if !json.is_array() {
        return json.text("an id");
    }
    let parts = json.items().map(|part| part.text("a part of an id")).collect::<Result<Vec<_>, _>>()?;
    Ok(format!("({})", parts.join(", ")).into())
}
