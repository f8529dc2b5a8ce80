//! The small part of a result that the page shows at one time.

use serde::{Deserialize, Serialize};
use subsume_drawing::evidence::Evidence;
use subsume_drawing::neighbourhood;
use subsume_drawing::overlay::Overlay;
use subsume_drawing::wording::{Reason, captioned_reasons, near_misses, no_match, node_details};
use subsume_engine::{Direction, Graph, NodeIndex, Semantics};

use super::captions::{Captioning, Captions};
use super::query::{Data, DataQuery, Task};
use super::results::{Extraction, Results, counts};
use super::search::{Found, search};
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
    /// The nodes that the search for it found, if there was one.
    pub found: Option<Found>,
    /// If nothing matches: the cause.
    pub cause: Option<String>,
    /// In a small drawn graph: what the nodes that nearly match miss.
    pub near_misses: Vec<(NodeIndex, String)>,
    /// When answering from views: the data, the cache and the answer, as pictures.
    pub evidence: Option<Evidence>,
    /// When answering from views: how that went.
    pub extraction: Option<Extraction>,
    /// When answering from views is not possible: why. The direct matches are shown instead.
    pub refusal: Option<String>,
}

fn degree(graph: &Graph, node: NodeIndex) -> usize {
    graph.edges_at(node, Direction::Out).count() + graph.edges_at(node, Direction::In).count()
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
    pub(super) fn new(query: &DataQuery, results: &mut Results, captions: Captions) -> Self {
        let evidence = results.evidence(&query.task, captions);
        let (graph, pattern, matches) = (captions.graph, query.task.pattern(), results.shown());
        let (counts, is_stored) = (counts(matches), matches!(query.subject, Data::Stored(_)));
        let column = if query.column < counts.len() { query.column } else { 0 };
        let page = query.page.min(counts[column].saturating_sub(1) / PAGE_ROWS);

        let (asked, found) = query.chosen.as_ref().map(|text| search(text, captions)).unzip();
        let asked = asked.flatten();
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
        let is_empty = results.direct.matches.nodes.iter().all(Vec::is_empty);
        let mut answer = Self {
            counts,
            is_complete: results.direct.is_complete,
            listed: [column, page],
            table: Table::new(pattern, matches, [column, page], query.order.as_ref(), captions),
            overlay: Overlay::new(pattern, matches, picture.as_ref().unwrap_or(graph), &nodes),
            picture,
            captioning: captions.of_all(nodes.into_iter()),
            chosen: chosen.map(|node| ChosenNode::new(node, &query.task, results, captions)),
            found,
            cause: is_empty.then(|| no_match(pattern, graph)).flatten(),
            near_misses: Vec::new(),
            evidence,
            extraction: results.extraction.clone(),
            refusal: results.refusal.clone(),
        };
        if matches!(query.task, Task::Match(..)) && !is_stored && graph.node_count() <= MOST_TAGGED_NODES {
            // They are found under conditional simulation, and another semantics may let them match.
            answer.near_misses = near_misses(pattern, graph);
            answer.near_misses.retain(|(node, _)| matches.nodes.iter().all(|set| !set.contains(node)));
        }
        answer
    }
}
