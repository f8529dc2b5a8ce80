//! Graphs and match results, as JSON and CSV.

use serde::ser::Error as _;
use serde::{Serialize, Serializer};
use serde_json::value::RawValue;
use subsume_engine::attributes::Value;
use subsume_engine::{Graph, Matches, NodeIndex, Pattern};

/// An edge of a pattern or of a graph, between variables or ids.
#[derive(Clone, Copy, Serialize)]
struct EdgeJson<'a> {
    from: &'a str,
    label: &'a str,
    to: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    times: Option<u32>,
}

/// A graph in the JSON that [`import`](crate::import()) reads back. Numbers are written exactly,
/// which needs `serde_json` as the serializer.
pub fn graph_json(graph: &Graph) -> impl Serialize + '_ {
    let node = move |node| NodeJson {
        id: graph.id(node),
        label: graph.labels(node).next().unwrap_or_default(),
        labels: graph.labels(node).nth(1).map(|_| graph.labels(node).collect()),
        attrs: Map(move || graph.attributes(node).map(|(name, value)| (name, ValueJson(value)))),
    };
    let edge = move |(from, label, to)| EdgeJson {
        times: Some(graph.times(from, label, to)).filter(|&times| times > 1),
        ..data_edge(graph, from, label, to)
    };
    NodesAndEdges {
        nodes: List(move || graph.nodes().map(node)),
        edges: List(move || graph.edges().map(edge)),
    }
}

/// A match result as JSON: the ids that match each core node, and the edges that match each core
/// edge, both in the pattern's order.
pub fn matches_json<'a>(pattern: &'a Pattern, graph: &'a Graph, matches: &'a Matches) -> impl Serialize + 'a {
    let nodes = pattern.core().nodes();
    NodesAndEdges {
        nodes: Map(move || {
            nodes.iter().zip(&matches.nodes).map(move |(node, members)| {
                (&node.variable, List(move || members.iter().map(move |&member| graph.id(member))))
            })
        }),
        edges: List(move || {
            core_edges(pattern).zip(&matches.edges).map(move |(edge, pairs)| EdgeMatches {
                edge,
                matches: List(move || {
                    pairs.iter().map(move |&(from, to)| data_edge(graph, from, edge.label, to))
                }),
            })
        }),
    }
}

/// A match result as one table, with a row for each match of a core node and of a core edge.
///
/// ```text
/// kind,variable,id,label,to_variable,to_id
/// node,a,ada,Pr,,
/// edge,a,ada,supervised,b,bo
/// ```
///
/// A cell that a spreadsheet would run as a formula gets a leading apostrophe.
pub fn matches_csv(pattern: &Pattern, graph: &Graph, matches: &Matches) -> String {
    let mut table = String::new();
    push_row(&mut table, &["kind", "variable", "id", "label", "to_variable", "to_id"]);
    for (node, members) in pattern.core().nodes().iter().zip(&matches.nodes) {
        for &member in members {
            push_row(&mut table, &["node", &node.variable, graph.id(member), &node.label, "", ""]);
        }
    }
    for (edge, pairs) in core_edges(pattern).zip(&matches.edges) {
        for &(from, to) in pairs {
            push_row(&mut table, &["edge", edge.from, graph.id(from), edge.label, edge.to, graph.id(to)]);
        }
    }
    table
}

/// Adds a row to a CSV table. No cell can be taken for a formula.
pub fn push_row(table: &mut String, cells: &[&str]) {
    for (index, &cell) in cells.iter().enumerate() {
        let formula = cell.starts_with(['\t', '\r']) || cell.trim_start().starts_with(['=', '+', '-', '@']);
        let guard = if formula { "'" } else { "" };
        // Some spreadsheets split at semicolons and tabs, where a formula could start as well.
        if cell.contains([',', ';', '\t', '"', '\n', '\r']) {
            table.extend(["\"", guard, &cell.replace('"', "\"\""), "\""]);
        } else {
            table.extend([guard, cell]);
        }
        table.push(if index + 1 < cells.len() { ',' } else { '\n' });
    }
}

fn core_edges(pattern: &Pattern) -> impl Iterator<Item = EdgeJson<'_>> {
    pattern.core().edges().iter().map(|edge| {
        let [from, to] = [edge.from, edge.to].map(|end| pattern.core()[end].variable.as_str());
        EdgeJson { from, label: &edge.label, to, times: None }
    })
}

fn data_edge<'a>(graph: &'a Graph, from: NodeIndex, label: &'a str, to: NodeIndex) -> EdgeJson<'a> {
    EdgeJson { from: graph.id(from), label, to: graph.id(to), times: None }
}

#[derive(Serialize)]
struct NodesAndEdges<N, E> {
    nodes: N,
    edges: E,
}

#[derive(Serialize)]
struct NodeJson<'a, A> {
    id: &'a str,
    label: &'a str,
    /// All the labels, where there are several.
    #[serde(skip_serializing_if = "Option::is_none")]
    labels: Option<Vec<&'a str>>,
    attrs: A,
}

#[derive(Serialize)]
struct EdgeMatches<'a, M> {
    edge: EdgeJson<'a>,
    matches: M,
}

struct ValueJson<'a>(&'a Value);

impl Serialize for ValueJson<'_> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        match self.0 {
            Value::Number(number) => {
                RawValue::from_string(number.to_string()).map_err(S::Error::custom)?.serialize(out)
            }
            Value::Text(text) => out.serialize_str(text),
            Value::Boolean(truth) => out.serialize_bool(*truth),
        }
    }
}

/// An array whose items are made while it is written.
struct List<F>(F);

impl<F: Fn() -> I, I: Iterator<Item: Serialize>> Serialize for List<F> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_seq(self.0())
    }
}

/// An object whose entries are made while it is written, and so keep their order.
struct Map<F>(F);

impl<F: Fn() -> I, I: Iterator<Item = (K, V)>, K: Serialize, V: Serialize> Serialize for Map<F> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_map(self.0())
    }
}
