//! A graph with the patterns' results on it: what counterexamples are made of.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use crate::graph::{Graph, NodeIndex};
use crate::matching::{Matches, match_pattern};
use crate::pattern::{EdgeId, NodeId, Pattern};

/// A graph, and what the query and the views return on it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct MatchedGraph {
    /// The graph.
    pub graph: Graph,
    /// The query's result.
    pub query: Matches,
    /// Each view's result.
    pub views: Vec<Matches>,
}

/// Some of the query's matches, each with the core node or core edge that it matches.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Surplus {
    /// Data nodes.
    pub nodes: Vec<(NodeId, NodeIndex)>,
    /// Data edges, as source and target.
    pub edges: Vec<(EdgeId, (NodeIndex, NodeIndex))>,
}

impl Surplus {
    /// Whether there is none.
    pub fn is_empty(&self) -> bool {
        self.nodes.is_empty() && self.edges.is_empty()
    }

    fn of(
        matches: &Matches,
        keep_node: impl Fn(NodeId, NodeIndex) -> bool,
        keep_edge: impl Fn(EdgeId, NodeIndex, NodeIndex) -> bool,
    ) -> Self {
        fn numbered<I: From<usize>, T: Copy>(lists: &[Vec<T>]) -> impl Iterator<Item = (I, T)> {
            lists
                .iter()
                .enumerate()
                .flat_map(|(index, list)| list.iter().map(move |&item| (index.into(), item)))
        }
        Self {
            nodes: numbered(&matches.nodes).filter(|&(index, node)| keep_node(index, node)).collect(),
            edges: numbered(&matches.edges)
                .filter(|&(index, (from, to))| keep_edge(index, from, to))
                .collect(),
        }
    }
}

impl MatchedGraph {
    /// Matches the patterns on `graph`.
    pub fn new(graph: Graph, query: &Pattern, views: &[Pattern]) -> Self {
        let views = views.iter().map(|view| match_pattern(view, &graph)).collect();
        Self { query: match_pattern(query, &graph), views, graph }
    }

    /// What the query returns here and no view does. The patterns are those it was made with.
    pub fn surplus(&self, query: &Pattern, views: &[Pattern]) -> Surplus {
        let mut nodes = vec![false; self.graph.node_count()];
        let returned = self.views.iter().flat_map(|result| &result.nodes).flatten();
        returned.for_each(|&node| nodes[node as usize] = true);
        let edges: BTreeSet<_> =
            self.views.iter().zip(views).flat_map(|(result, view)| result.labelled_edges(view)).collect();
        let label = |edge: EdgeId| query.core()[edge].label.as_str();
        Surplus::of(
            &self.query,
            |_, node| !nodes[node as usize],
            |edge, from, to| !edges.contains(&(from, label(edge), to)),
        )
    }

    /// The query's matches here that it does not have in `other`, where nodes go by their ids.
    pub fn matches_beyond(&self, other: &Self) -> Surplus {
        let same = |here: NodeIndex, there: NodeIndex| self.graph.id(here) == other.graph.id(there);
        Surplus::of(
            &self.query,
            |index, node| !other.query[index].iter().any(|&there| same(node, there)),
            |index, from, to| {
                !other.query[index].iter().any(|there| same(from, there.0) && same(to, there.1))
            },
        )
    }
}
