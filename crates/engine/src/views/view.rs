//! A view: the cached result of some patterns, which is all that extraction may read.

use crate::graph::{Graph, NodeIndex};
use crate::matching::{Matches, match_pattern};
use crate::pattern::{Pattern, ViewNode};

/// The match sets of some patterns, with the labels and attributes of the nodes in them.
#[derive(Clone, Debug)]
pub struct View {
    patterns: Vec<Pattern>,
    graph: Graph,
    /// For each node of `graph`, its index in the graph that was matched. Ascending.
    sources: Vec<NodeIndex>,
    /// For each pattern and core node, its matches in `graph`.
    sets: Vec<Vec<Vec<NodeIndex>>>,
}

impl View {
    /// Matches each of `patterns` on `graph` and keeps what they return.
    pub fn new(patterns: &[Pattern], graph: &Graph) -> Self {
        let results: Vec<Matches> = patterns.iter().map(|pattern| match_pattern(pattern, graph)).collect();
        let mut sources: Vec<NodeIndex> = results.iter().flat_map(|result| result.nodes.concat()).collect();
        sources.sort_unstable();
        sources.dedup();
        let edges = results.iter().zip(patterns).flat_map(|(result, pattern)| result.labelled_edges(pattern));
        let graph = graph.subgraph(&sources, edges);
        let renumbered = |set: &Vec<NodeIndex>| {
            set.iter().map(|node| sources.partition_point(|source| source < node) as NodeIndex).collect()
        };
        let sets = results.iter().map(|result| result.nodes.iter().map(renumbered).collect()).collect();
        Self { patterns: patterns.to_vec(), graph, sources, sets }
    }

    /// The patterns whose result this is.
    pub fn patterns(&self) -> &[Pattern] {
        &self.patterns
    }

    /// The returned nodes and edges, as a graph of their own.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// For each node of [`graph`](Self::graph), its index in the graph that was matched.
    pub fn sources(&self) -> &[NodeIndex] {
        &self.sources
    }

    pub(crate) fn matches_of(&self, ViewNode { view, node }: ViewNode) -> &[NodeIndex] {
        &self.sets[view][node]
    }
}
