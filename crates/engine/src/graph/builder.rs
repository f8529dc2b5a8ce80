//! Building a graph.

use super::rows::Rows;
use super::{Graph, NodeIndex, Symbol};
use crate::pattern::attributes::Value;

/// Collects nodes and edges, then indexes them.
#[derive(Debug, Default)]
pub struct GraphBuilder {
    graph: Graph,
    edges: Vec<(NodeIndex, Symbol, NodeIndex)>,
}

impl GraphBuilder {
    /// Adds a node. The caller keeps ids apart, and names each attribute once.
    pub fn add_node<'a>(
        &mut self,
        id: &str,
        labels: impl IntoIterator<Item = &'a str>,
        attributes: impl IntoIterator<Item = (&'a str, Value)>,
    ) -> NodeIndex {
        let graph = &mut self.graph;
        graph.ids.push(id.into());
        graph.labels.push(labels.into_iter().map(|label| graph.symbols.intern(label)));
        graph
            .attributes
            .push(attributes.into_iter().map(|(name, value)| (graph.symbols.intern(name), value)));
        graph.nodes().end - 1
    }

    /// Adds an edge. The same edge added twice is one edge.
    ///
    /// # Panics
    ///
    /// If an end did not come from this builder's [`add_node`](Self::add_node).
    #[inline]
    pub fn add_edge(&mut self, from: NodeIndex, label: &str, to: NodeIndex) {
        assert!(self.graph.nodes().contains(&from.max(to)), "an edge's ends are added before it");
        self.edges.push((from, self.graph.symbols.intern(label), to));
    }

    /// Adds an edge with a [multiplicity](Graph::times). An edge added twice keeps the greater one.
    ///
    /// # Panics
    ///
    /// As [`add_edge`](Self::add_edge) does.
    #[inline]
    pub fn add_edge_times(&mut self, from: NodeIndex, label: &str, to: NodeIndex, times: u32) {
        self.add_edge(from, label, to);
        if times > 1 {
            let kept = self.graph.times.entry((from, self.graph.symbols.intern(label), to)).or_default();
            *kept = times.max(*kept);
        }
    }

    /// Indexes the graph, in time O(|V| + |E| log d) for a greatest degree d.
    pub fn build(self) -> Graph {
        let Self { graph, edges } = self;
        let labels =
            graph.nodes().flat_map(|node| graph.labels.row(node).iter().map(move |&label| (label, node)));
        let labelled = Rows::sorted(graph.symbols.len(), labels);
        let children =
            Rows::sorted(graph.node_count(), edges.iter().map(|&(from, label, to)| (from, (label, to))));
        drop(edges);
        let edges = graph
            .nodes()
            .flat_map(|from| children.row(from).iter().map(move |&(label, to)| (from, label, to)));
        let parents =
            Rows::sorted(graph.node_count(), edges.clone().map(|(from, label, to)| (to, (label, from))));
        let ends = Rows::sorted(graph.symbols.len(), edges.map(|(from, label, to)| (label, (from, to))));
        Graph { labelled, children, parents, ends, ..graph }
    }
}
