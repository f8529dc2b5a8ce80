//! One page of the matches of a core node or edge, in a chosen order.

use serde::{Deserialize, Serialize};
use subsume_drawing::wording::node_symbol;
use subsume_engine::attributes::{Number, Value};
use subsume_engine::{Matches, NodeIndex, Pattern};

use super::captions::Captions;
use super::natural::Natural;

/// The rows on one page of the table.
pub const PAGE_ROWS: usize = 25;

/// What a column of the table holds.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Field {
    /// Which node of the row: 0, or 1 for an edge's target.
    pub end: usize,
    /// Which attribute of it, or else its id.
    pub attribute: Option<String>,
}

/// The order of the table.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Order {
    /// What is compared. Rows that lack it come last, either way.
    pub field: Field,
    /// Whether the greatest comes first.
    pub is_descending: bool,
}

/// A page of matches.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Table {
    /// The columns, under their titles. The first names the node; for an edge, the first two name its ends.
    pub headings: Vec<(String, Field)>,
    /// The ids of each row's one or two nodes, and the texts of its cells.
    pub rows: Vec<(Vec<String>, Vec<String>)>,
    /// The order, if it is by one of the columns.
    pub order: Option<Order>,
}

/// What a cell is sorted by.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Key<'a> {
    Number(Number),
    Text(Natural<'a>),
    Boolean(bool),
}

fn headings(pattern: &Pattern, column: usize, captions: Captions) -> Vec<(String, Field)> {
    let core = pattern.core();
    let field = |end, attribute: Option<&str>| Field { end, attribute: attribute.map(String::from) };
    let Some(node) = core.nodes().get(column) else {
        let edge = &core.edges()[column - core.nodes().len()];
        let heading = |(end, (word, node)): (usize, (&str, subsume_engine::NodeId))| {
            let node = &core[node];
            (format!("{word} {}", node_symbol(node)), field(end, captions.attribute(&node.label)))
        };
        return [("From", edge.from), ("To", edge.to)].into_iter().enumerate().map(heading).collect();
    };
    let caption = captions.attribute(&node.label);
    let others = captions.attributes(&node.label).map(Some).filter(|&name| name != caption);
    let attributes = caption.map(Some).into_iter().chain([None]).chain(others);
    attributes.map(|name| (name.unwrap_or("Id").to_owned(), field(0, name))).collect()
}

impl Table {
    pub(super) fn new(
        pattern: &Pattern,
        matches: &Matches,
        [column, page]: [usize; 2],
        order: Option<&Order>,
        captions: Captions,
    ) -> Self {
        let (graph, headings) = (captions.graph, headings(pattern, column, captions));
        let (mut rows, ends): (Vec<[NodeIndex; 2]>, _) = match matches.nodes.get(column) {
            Some(nodes) => (nodes.iter().map(|&node| [node; 2]).collect(), 1),
            None => {
                (matches.edges[column - matches.nodes.len()].iter().map(|&edge| edge.into()).collect(), 2)
            }
        };
        let shown = page * PAGE_ROWS..rows.len().min((page + 1) * PAGE_ROWS);
        let order = order.filter(|order| headings.iter().any(|heading| heading.1 == order.field));
        if let Some(Order { field, is_descending }) = order.filter(|_| !shown.is_empty()) {
            let key = |row: &[NodeIndex; 2]| {
                let node = row[field.end];
                Some(match field.attribute.as_ref().map(|name| graph.attribute(node, name)) {
                    None => graph.id(node).parse().map_or(Key::Text(Natural(graph.id(node))), Key::Number),
                    Some(None) => return None,
                    Some(Some(Value::Number(number))) => Key::Number(*number),
                    Some(Some(Value::Text(text))) => Key::Text(Natural(text)),
                    Some(Some(Value::Boolean(truth))) => Key::Boolean(*truth),
                })
            };
            let compare = |a: &[NodeIndex; 2], b: &[NodeIndex; 2]| {
                let by_key = match (key(a), key(b)) {
                    (Some(own), Some(theirs)) if !is_descending => own.cmp(&theirs),
                    (own, theirs) => theirs.cmp(&own),
                };
                by_key.then(a.cmp(b))
            };
            // Only the page is put in order, which takes linear time however many matches there are.
            rows.select_nth_unstable_by(shown.end - 1, compare);
            rows[..shown.end].select_nth_unstable_by(shown.start, compare);
            rows[shown.clone()].sort_unstable_by(compare);
        }
        let row = |nodes: &[NodeIndex; 2]| {
            let cell = |(index, (_, Field { end, attribute })): (usize, &(String, Field))| {
                let value =
                    attribute.as_ref().and_then(|name| graph.attribute(nodes[*end], name)).map(Value::plain);
                let id = (index < ends || attribute.is_none()).then(|| graph.id(nodes[*end]).to_owned());
                value.filter(|text| !text.is_empty()).or(id).unwrap_or_default()
            };
            let ids = nodes[..ends].iter().map(|&node| graph.id(node).to_owned());
            (ids.collect(), headings.iter().enumerate().map(cell).collect())
        };
        Self { rows: rows[shown].iter().map(row).collect(), order: order.cloned(), headings }
    }
}
