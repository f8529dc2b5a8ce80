//! The small part of a result that the page shows at one time.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use subsume_drawing::neighbourhood;
use subsume_drawing::overlay::{Overlay, Shown};
use subsume_drawing::wording::{Reason, captioned_reasons, near_misses, no_match, node_details};
use subsume_engine::attributes::Value;
use subsume_engine::{Direction, Graph, NodeIndex, Semantics, match_pattern};

use super::captions::{Captioning, Captions};
use super::query::{Data, DataQuery, Task};
use super::results::{Extraction, Results, counts};
use super::table::{PAGE_ROWS, Table};

/// A drawn graph with more nodes has no room to say what each one misses.
const MOST_TAGGED_NODES: usize = 40;

/// The data node that is explained.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ChosenNode {
    /// Its id.
    pub id: String,
    /// Its caption, or else its id.
    pub name: String,
    /// Its labels and attributes, on one line.
    pub summary: String,
    /// Its id, labels and attributes, each under its name.
    pub details: Vec<[String; 2]>,
    /// Its number of edges.
    pub degree: usize,
    /// Why it matches, or why not.
    pub reasons: Vec<Reason>,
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
    /// That page.
    pub table: Table,
    /// For a stored graph: the neighbourhood of the chosen node.
    pub picture: Option<Graph>,
    /// What to mark on the picture, or on the drawn graph.
    pub overlay: Overlay,
    /// Their captions.
    pub captioning: Captioning,
    /// In a stored graph one node is always chosen.
    pub chosen: Option<ChosenNode>,
    /// Whether it is the node that was asked for, by its id or by one of its values.
    pub is_as_asked: bool,
    /// If nothing matches: the cause.
    pub cause: Option<String>,
    /// In a small drawn graph: what the nodes that nearly match miss.
    pub near_misses: Vec<(NodeIndex, String)>,
    /// Likewise, when answering from views: the nodes that only the views return, though the query asks for their label.
    pub only_views: Vec<NodeIndex>,
    /// And the nodes that only the query returns.
    pub only_query: Vec<NodeIndex>,
    /// When answering from views: how that went.
    pub extraction: Option<Extraction>,
    /// When answering from views is not possible: why. The direct matches are shown instead.
    pub refusal: Option<String>,
}

fn degree(graph: &Graph, node: NodeIndex) -> usize {
    graph.edges_at(node, Direction::Out).count() + graph.edges_at(node, Direction::In).count()
}

/// The node with this id, or else the first with this text as a value.
fn named(graph: &Graph, name: &str) -> Option<NodeIndex> {
    let is_name =
        |(_, value): (_, &Value)| matches!(value, Value::Text(text) if text.eq_ignore_ascii_case(name));
    let by_id = graph.nodes().find(|&node| graph.id(node) == name);
    by_id.or_else(|| graph.nodes().find(|&node| graph.attributes(node).any(is_name)))
}

impl ChosenNode {
    fn new(node: NodeIndex, task: &Task, results: &Results, captions: Captions) -> Self {
        let (graph, id) = (captions.graph, captions.graph.id(node).to_owned());
        let semantics =
            if let Task::Match(_, semantics) = *task { semantics } else { Semantics::Conditional };
        let own =
            [["Id".into(), id.clone()], ["Label".into(), Vec::from_iter(graph.labels(node)).join(", ")]];
        let attributes = graph.attributes(node).map(|(name, value)| [name.into(), value.plain()]);
        Self {
            name: captions.of(node).unwrap_or(id.clone()),
            id,
            summary: node_details(graph, node),
            details: own.into_iter().chain(attributes).collect(),
            degree: degree(graph, node),
            reasons: captioned_reasons(task.pattern(), graph, semantics, &results.direct, node, &|node| {
                captions.of(node)
            }),
        }
    }
}

impl DataAnswer {
    pub(super) fn new(query: &DataQuery, results: &Results, captions: Captions) -> Self {
        let (graph, pattern, matches) = (captions.graph, query.task.pattern(), results.after(query.stage));
        let (counts, is_stored) = (counts(matches), matches!(query.subject, Data::Stored(_)));
        let column = if query.column < counts.len() { query.column } else { 0 };
        let page = query.page.min(counts[column].saturating_sub(1) / PAGE_ROWS);

        let asked = query.chosen.as_ref().and_then(|name| named(graph, name));
        let first_listed = match matches.nodes.get(column) {
            Some(nodes) => nodes.get(page * PAGE_ROWS).copied(),
            None => matches.edges[column - matches.nodes.len()].get(page * PAGE_ROWS).map(|edge| edge.0),
        };
        let well_connected = || graph.nodes().take(1000).max_by_key(|&node| degree(graph, node));
        let chosen = asked.or(first_listed.or_else(well_connected).filter(|_| is_stored));
        let (nodes, picture) = match chosen.filter(|_| is_stored) {
            Some(centre) => {
                let (nodes, picture) = neighbourhood(graph, pattern, matches, centre);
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
        let is_empty = results.direct.matches.nodes.iter().all(Vec::is_empty);
        let mut answer = Self {
            counts,
            is_complete: results.direct.is_complete,
            listed: [column, page],
            table: Table::new(pattern, matches, [column, page], query.order.as_ref(), captions),
            overlay: Overlay::new(pattern, shown, picture.as_ref().unwrap_or(graph), &nodes),
            picture,
            captioning: captions.of_all(nodes.into_iter()),
            chosen: chosen.map(|node| ChosenNode::new(node, &query.task, results, captions)),
            is_as_asked: asked.is_some() == query.chosen.is_some(),
            cause: is_empty.then(|| no_match(pattern, graph)).flatten(),
            near_misses: Vec::new(),
            only_views: Vec::new(),
            only_query: Vec::new(),
            extraction: results.extraction.clone(),
            refusal: results.refusal.clone(),
        };
        if !is_stored && graph.node_count() <= MOST_TAGGED_NODES {
            answer.tag(&query.task, graph, results);
        }
        answer
    }

    /// Adds the near misses, and the nodes that only one side returns.
    fn tag(&mut self, task: &Task, graph: &Graph, results: &Results) {
        let direct = BTreeSet::from_iter(results.direct.matches.nodes.iter().flatten().copied());
        self.near_misses = near_misses(task.pattern(), graph);
        match task {
            Task::Match(_, Semantics::Conditional) => {}
            // They are found under conditional simulation, and another semantics may let them match.
            Task::Match(..) => self.near_misses.retain(|(node, _)| !direct.contains(node)),
            Task::Answer(query, views) => {
                let cached = BTreeSet::from_iter(
                    views.iter().flat_map(|view| match_pattern(view, graph).nodes).flatten(),
                );
                let is_asked_for = |&node: &NodeIndex| {
                    graph
                        .labels(node)
                        .any(|label| query.core().nodes().iter().any(|role| role.label == label))
                };
                self.only_views.extend(cached.difference(&direct).copied().filter(is_asked_for));
                self.only_query.extend(direct.difference(&cached));
            }
        }
    }
}
