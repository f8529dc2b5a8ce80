//! The small part of a result that the page shows at one time.

use serde::{Deserialize, Serialize};
use subsume_drawing::{
    overlay::Overlay,
    wording::{self, Reason},
};
use subsume_engine::{Direction, Graph, Matches, NodeIndex, Semantics, attributes::Value, why};

use super::{
    Data, Extraction, Look, Task,
    neighbourhood::neighbourhood,
    results::{Results, counts},
};

/// The rows on one page of the table.
pub const PAGE_ROWS: usize = 25;

/// A data node in the table.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Cell {
    /// Its id.
    pub id: String,
    /// Its labels and attributes.
    pub details: String,
    /// Just the values that tell it from others with its label, for a narrow table.
    pub values: String,
}

/// The answer to a [`Look`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Sight {
    /// The number of matches of each core node, then of each core edge.
    pub counts: Vec<usize>,
    /// Whether the search ran to its end.
    pub is_complete: bool,
    /// The column and the page that are listed: those asked for, if they exist.
    pub listed: [usize; 2],
    /// That page. A row is one node, or the two ends of an edge.
    pub rows: Vec<Vec<Cell>>,
    /// For a stored graph: the neighbourhood of the chosen node.
    pub picture: Option<Graph>,
    /// What to mark on the picture, or on the drawn graph.
    pub overlay: Overlay,
    /// The chosen node, with its number of edges. In a stored graph one is always chosen.
    pub chosen: Option<(Cell, usize)>,
    /// Whether it is the node that was asked for, by its id or by one of its values.
    pub is_as_asked: bool,
    /// Why it matches, or why not.
    pub reasons: Vec<Reason>,
    /// When answering from views: how that went.
    pub extraction: Option<Extraction>,
    /// When answering from views is not possible: why. The direct matches are shown instead.
    pub refusal: Option<String>,
}

fn cell(graph: &Graph, node: NodeIndex) -> Cell {
    let attributes = graph.attributes(node).map(|(name, value)| format!("{name} = {value}"));
    let values = graph.attributes(node).filter_map(|(_, value)| match value {
        Value::Text(text) => graph.labels(node).all(|label| label != text).then(|| text.clone()),
        other => Some(other.to_string()),
    });
    Cell {
        id: graph.id(node).into(),
        values: values.collect::<Vec<_>>().join(", "),
        details: graph.labels(node).map(String::from).chain(attributes).collect::<Vec<_>>().join(", "),
    }
}

impl Sight {
    pub(super) fn new(look: &Look, graph: &Graph, results: &Results) -> Self {
        let matches = results.after(look.stage);
        let counts = counts(matches);
        let column = if look.column < counts.len() { look.column } else { 0 };
        let page = look.page.min(counts[column].saturating_sub(1) / PAGE_ROWS);
        let row = |index: usize| match matches.nodes.get(column) {
            Some(nodes) => vec![nodes[index]],
            None => <[NodeIndex; 2]>::from(matches.edges[column - matches.nodes.len()][index]).into(),
        };
        let rows: Vec<Vec<NodeIndex>> = (page * PAGE_ROWS..counts[column]).take(PAGE_ROWS).map(row).collect();

        let is_stored = matches!(look.subject, Data::Stored(_));
        let degree =
            |node| graph.edges_at(node, Direction::Out).count() + graph.edges_at(node, Direction::In).count();
        let asked = look.chosen.as_ref().and_then(|name| {
            let has_value = |&node: &NodeIndex| {
                graph
                    .attributes(node)
                    .any(|(_, value)| matches!(value, Value::Text(text) if text.eq_ignore_ascii_case(name)))
            };
            graph.nodes().find(|&node| graph.id(node) == name).or_else(|| graph.nodes().find(has_value))
        });
        let well_connected = || graph.nodes().take(1000).max_by_key(|&node| degree(node));
        let fallback = rows.first().map(|row| row[0]).or_else(well_connected).filter(|_| is_stored);
        let chosen = asked.or(fallback);
        let (nodes, picture) = match chosen.filter(|_| is_stored) {
            Some(centre) => {
                let (nodes, picture) = neighbourhood(graph, look.task.pattern(), matches, centre);
                (nodes, Some(picture))
            }
            None => (graph.nodes().collect(), None),
        };
        Self {
            counts,
            is_complete: results.is_complete,
            listed: [column, page],
            rows: rows.iter().map(|row| row.iter().map(|&node| cell(graph, node)).collect()).collect(),
            overlay: overlay(look, results, picture.as_ref().unwrap_or(graph), &nodes),
            picture,
            chosen: chosen.map(|node| (cell(graph, node), degree(node))),
            is_as_asked: asked.is_some() == look.chosen.is_some(),
            refusal: results.refusal.clone(),
            reasons: chosen.map_or(Vec::new(), |node| reasons(&look.task, graph, results, node)),
            extraction: results.extraction.clone(),
        }
    }
}

fn reasons(task: &Task, graph: &Graph, results: &Results, node: NodeIndex) -> Vec<Reason> {
    let (pattern, semantics) = (
        task.pattern(),
        if let Task::Match(_, semantics) = task { *semantics } else { Semantics::Conditional },
    );
    let denial = |text: String, because: Vec<Reason>| Reason { holds: false, text, because };
    let explained = why(pattern, graph, semantics, node).into_iter().map(|why| {
        if why.holds == results.direct.nodes[why.node.1].binary_search(&node).is_ok() {
            return wording::reason(pattern, graph, &why);
        }
        // It passes every local check, and fails on one of the whole pattern.
        let cause = match semantics {
            Semantics::Isomorphism if results.is_complete => {
                "It has the right neighbours, but no embedding gives each pattern node a data node of its own"
            }
            Semantics::Isomorphism => "No embedding with it was found before the search stopped",
            _ => "Another node of the pattern has no match, so the whole result is empty",
        };
        denial(
            format!("{} does not match {}", graph.id(node), pattern.node(why.node).variable),
            vec![denial(cause.into(), Vec::new())],
        )
    });
    let mut reasons: Vec<Reason> = explained.collect();
    if reasons.is_empty() {
        let labels = wording::listed(graph.labels(node), "or");
        reasons.push(denial(format!("No core node of {} is labelled {labels}", pattern.name()), Vec::new()));
    }
    reasons
}

/// The overlay for `picture`, whose nodes are `nodes` of the whole graph.
fn overlay(look: &Look, results: &Results, picture: &Graph, nodes: &[NodeIndex]) -> Overlay {
    let matches = results.after(look.stage);
    let those = |test: &dyn Fn(NodeIndex) -> bool| {
        picture.nodes().filter(|&node| test(nodes[node as usize])).collect::<Vec<_>>()
    };
    let beyond = |more: &Matches, fewer: &Matches| {
        those(&|node| {
            more.nodes
                .iter()
                .zip(&fewer.nodes)
                .any(|(more, fewer)| more.binary_search(&node).is_ok() && fewer.binary_search(&node).is_err())
        })
    };
    let edges = look.task.pattern().core().edges().iter().zip(&matches.edges).map(|(role, set)| {
        let is_match = |&(from, label, to): &(NodeIndex, &str, NodeIndex)| {
            label == role.label && set.binary_search(&(nodes[from as usize], nodes[to as usize])).is_ok()
        };
        picture.edges().filter(is_match).map(|(from, _, to)| (from, to)).collect()
    });
    let view = results.view.as_ref().map(|view| {
        let inside = |node: NodeIndex| {
            view.sources().binary_search(&nodes[node as usize]).ok().map(|index| index as NodeIndex)
        };
        let is_returned = |&(from, label, to): &(NodeIndex, &str, NodeIndex)| {
            inside(from).zip(inside(to)).is_some_and(|(from, to)| {
                view.graph().edges_at(from, Direction::Out).any(|edge| edge == (label, to))
            })
        };
        let edges = picture.edges().filter(is_returned).map(|(from, label, to)| (from, label.to_owned(), to));
        (picture.nodes().filter(|&node| inside(node).is_some()).collect(), edges.collect())
    });
    let stage = look.stage.min(results.stages.len().saturating_sub(1));
    Overlay {
        matches: Matches {
            nodes: matches.nodes.iter().map(|set| those(&|node| set.binary_search(&node).is_ok())).collect(),
            edges: edges.collect(),
        },
        view,
        dropped: if stage > 0 { beyond(results.after(stage - 1), matches) } else { Vec::new() },
        surplus: if stage + 1 == results.stages.len() {
            beyond(matches, &results.direct)
        } else {
            Vec::new()
        },
    }
}
