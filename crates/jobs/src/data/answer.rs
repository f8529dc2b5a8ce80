//! The small part of a result that the page shows at one time.

use serde::{Deserialize, Serialize};
use subsume_drawing::neighbourhood;
use subsume_drawing::overlay::{Overlay, Shown};
use subsume_drawing::wording::{Caption, Reason, captioned_reasons, node_details, node_values};
use subsume_engine::attributes::Value;
use subsume_engine::{Direction, Graph, NodeIndex, Semantics};

use super::results::{Results, counts};
use super::{Data, DataQuery, Extraction, Task};

/// The rows on one page of the table.
pub const PAGE_ROWS: usize = 25;

/// A data node in a table.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct NodeSummary {
    /// Its id.
    pub id: String,
    /// Its labels and attributes.
    pub details: String,
    /// Just the values that tell it from others with its label, for a narrow table.
    pub values: String,
}

/// The answer to a [`DataQuery`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct DataAnswer {
    /// The number of matches of each core node, then of each core edge.
    pub counts: Vec<usize>,
    /// Whether the search ran to its end.
    pub is_complete: bool,
    /// The column and the page that are listed: those asked for, if they exist.
    pub listed: [usize; 2],
    /// That page. A row is one node, or the two ends of an edge.
    pub rows: Vec<Vec<NodeSummary>>,
    /// For a stored graph: the neighbourhood of the chosen node.
    pub picture: Option<Graph>,
    /// What to mark on the picture, or on the drawn graph.
    pub overlay: Overlay,
    /// The chosen node, with its number of edges. In a stored graph one is always chosen.
    pub chosen: Option<(NodeSummary, usize)>,
    /// Whether it is the node that was asked for, by its id or by one of its values.
    pub is_as_asked: bool,
    /// Why it matches, or why not.
    pub reasons: Vec<Reason>,
    /// When answering from views: how that went.
    pub extraction: Option<Extraction>,
    /// When answering from views is not possible: why. The direct matches are shown instead.
    pub refusal: Option<String>,
}

impl DataAnswer {
    pub(super) fn new(query: &DataQuery, graph: &Graph, results: &Results) -> Self {
        Self::with_nodes(query, graph, results, &|_| None).0
    }

    /// The answer, the nodes of `graph` that it pictures, and the chosen one.
    pub(super) fn with_nodes(
        query: &DataQuery,
        graph: &Graph,
        results: &Results,
        caption: Caption,
    ) -> (Self, Vec<NodeIndex>, Option<NodeIndex>) {
        let matches = results.after(query.stage);
        let counts = counts(matches);
        let column = if query.column < counts.len() { query.column } else { 0 };
        let page = query.page.min(counts[column].saturating_sub(1) / PAGE_ROWS);
        let row = |index: usize| match matches.nodes.get(column) {
            Some(nodes) => vec![nodes[index]],
            None => <[NodeIndex; 2]>::from(matches.edges[column - matches.nodes.len()][index]).into(),
        };
        let rows: Vec<Vec<NodeIndex>> = (page * PAGE_ROWS..counts[column]).take(PAGE_ROWS).map(row).collect();

        let summary = |node| NodeSummary {
            id: graph.id(node).into(),
            details: node_details(graph, node),
            values: node_values(graph, node),
        };
        let is_stored = matches!(query.subject, Data::Stored(_));
        let degree =
            |node| graph.edges_at(node, Direction::Out).count() + graph.edges_at(node, Direction::In).count();
        let asked = query.chosen.as_ref().and_then(|name| {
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
                let (nodes, picture) = neighbourhood(graph, query.task.pattern(), matches, centre);
                (nodes, Some(picture))
            }
            None => (graph.nodes().collect(), None),
        };
        let stage = query.stage.min(results.stages.len().saturating_sub(1));
        let shown = Shown {
            matches,
            view: results.view.as_ref(),
            earlier: stage.checked_sub(1).map(|earlier| results.after(earlier)),
            exact: (stage + 1 == results.stages.len()).then_some(&results.direct.matches),
        };
        let (pattern, semantics) = (
            query.task.pattern(),
            if let Task::Match(_, semantics) = query.task { semantics } else { Semantics::Conditional },
        );
        let answer = Self {
            counts,
            is_complete: results.direct.is_complete,
            listed: [column, page],
            rows: rows.iter().map(|row| row.iter().map(|&node| summary(node)).collect()).collect(),
            overlay: Overlay::new(pattern, shown, picture.as_ref().unwrap_or(graph), &nodes),
            picture,
            chosen: chosen.map(|node| (summary(node), degree(node))),
            is_as_asked: asked.is_some() == query.chosen.is_some(),
            refusal: results.refusal.clone(),
            reasons: chosen.map_or(Vec::new(), |node| {
                captioned_reasons(pattern, graph, semantics, &results.direct, node, caption)
            }),
            extraction: results.extraction.clone(),
        };
        (answer, nodes, chosen)
    }
}
