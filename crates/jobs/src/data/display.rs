//! A [`DataAnswer`], with what makes it readable: captions, a table, near misses and the cause of no match.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};
use subsume_drawing::wording::{near_misses, no_match};
use subsume_engine::{Graph, NodeIndex, Pattern, match_pattern};

use super::captions::{Captioning, Captions, plain};
use super::results::Results;
use super::{Data, DataAnswer, DataQuery, Order, Table, Task};

/// A drawn graph with more nodes has no room to say what each one misses.
const MOST_TAGGED_NODES: usize = 40;

/// Everything that decides a [`Display`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Showing {
    /// What to match.
    pub query: DataQuery,
    /// The captions that the user chose, as in a document.
    pub captions: BTreeMap<String, String>,
    /// The order of the table.
    pub order: Option<Order>,
}

impl Showing {
    /// Puts the three together.
    pub fn new(query: DataQuery, captions: BTreeMap<String, String>, order: Option<Order>) -> Self {
        Self { query, captions, order }
    }
}

/// What the Data screen shows.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Display {
    /// The counts, the picture and the reasons.
    pub answer: DataAnswer,
    /// The page that `answer` lists, in order.
    pub table: Table,
    /// The captions of the picture, or of the drawn graph.
    pub captioning: Captioning,
    /// The caption of the chosen node, unless it goes by its id.
    pub chosen_caption: Option<String>,
    /// Its id, labels and attributes, each under its name.
    pub chosen_details: Vec<[String; 2]>,
    /// If nothing matches: the cause.
    pub cause: Option<String>,
    /// In a small drawn graph: what the nodes that nearly match miss.
    pub near_misses: Vec<(NodeIndex, String)>,
    /// Likewise, when answering from views: the nodes that only the views return, though the query asks for their label.
    pub only_views: Vec<NodeIndex>,
    /// And the nodes that only the query returns.
    pub only_query: Vec<NodeIndex>,
}

fn returned(patterns: &[Pattern], graph: &Graph) -> BTreeSet<NodeIndex> {
    patterns.iter().flat_map(|pattern| match_pattern(pattern, graph).nodes).flatten().collect()
}

impl Display {
    pub(super) fn new(Showing { query, order, .. }: &Showing, results: &Results, captions: Captions) -> Self {
        let (graph, pattern) = (captions.graph, query.task.pattern());
        let (answer, pictured, chosen) =
            DataAnswer::with_nodes(query, graph, results, &|node| captions.of(node));
        let is_tagged = matches!(query.subject, Data::Drawn(_)) && graph.node_count() <= MOST_TAGGED_NODES;
        let direct: BTreeSet<NodeIndex> =
            results.direct.matches.nodes.iter().filter(|_| is_tagged).flatten().copied().collect();
        let (mut only_views, mut only_query) = (Vec::new(), Vec::new());
        if is_tagged && let Task::Answer(_, views) = &query.task {
            let cached = returned(views, graph);
            let is_asked_for = |&node: &NodeIndex| {
                graph.labels(node).any(|label| pattern.core().nodes().iter().any(|role| role.label == label))
            };
            only_views.extend(cached.difference(&direct).copied().filter(is_asked_for));
            only_query.extend(direct.difference(&cached));
        }
        let mut misses = if is_tagged { near_misses(pattern, graph) } else { Vec::new() };
        // They are found under conditional simulation, and another semantics may let them match.
        if matches!(query.task, Task::Match(_, semantics) if semantics != Default::default()) {
            misses.retain(|(node, _)| !direct.contains(node));
        }
        let details = |node| {
            let labels = Vec::from_iter(graph.labels(node)).join(", ");
            let attributes = graph.attributes(node).map(|(name, value)| [name.into(), plain(value)]);
            [["Id".into(), graph.id(node).into()], ["Label".into(), labels]].into_iter().chain(attributes)
        };
        let is_empty = results.direct.matches.nodes.iter().all(Vec::is_empty);
        Self {
            table: Table::new(pattern, results.after(query.stage), answer.listed, order.as_ref(), captions),
            captioning: captions.of_all(pictured.into_iter()),
            chosen_caption: chosen.and_then(|node| captions.of(node)),
            chosen_details: chosen.into_iter().flat_map(details).collect(),
            cause: is_empty.then(|| no_match(pattern, graph)).flatten(),
            near_misses: misses,
            only_views,
            only_query,
            answer,
        }
    }
}
