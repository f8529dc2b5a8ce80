//! A graph as plain lists, which is how it crosses from one thread to another.

use serde::{Deserialize, Serialize};

use super::{Graph, GraphBuilder, NodeIndex};
use crate::pattern::attributes::Value;

#[derive(PartialEq, Serialize, Deserialize)]
struct NodeRecord(String, Vec<String>, Vec<(String, Value)>);

/// The nodes, the edges, and the multiplicity of each edge if any has one.
#[derive(PartialEq, Serialize, Deserialize)]
pub(super) struct Records(Vec<NodeRecord>, Vec<(NodeIndex, String, NodeIndex)>, #[serde(default)] Vec<u32>);

impl From<&Graph> for Records {
    fn from(graph: &Graph) -> Self {
        let node = |node| {
            let attributes = graph.attributes(node).map(|(name, value)| (name.to_owned(), value.clone()));
            NodeRecord(
                graph.id(node).to_owned(),
                graph.labels(node).map(String::from).collect(),
                attributes.collect(),
            )
        };
        let mut edges: Vec<_> = graph.edges().map(|(from, label, to)| (from, label.to_owned(), to)).collect();
        edges.sort();
        let weighted = edges.iter().take_while(|_| graph.has_multiplicities());
        let times = weighted.map(|(from, label, to)| graph.times(*from, label, *to)).collect();
        Self(graph.nodes().map(node).collect(), edges, times)
    }
}

impl From<Graph> for Records {
    fn from(graph: Graph) -> Self {
        Self::from(&graph)
    }
}

impl TryFrom<Records> for Graph {
    type Error = &'static str;

    fn try_from(Records(nodes, edges, times): Records) -> Result<Self, Self::Error> {
        let mut builder = GraphBuilder::default();
        for NodeRecord(id, labels, attributes) in &nodes {
            let attributes = attributes.iter().map(|(name, value)| (name.as_str(), value.clone()));
            builder.add_node(id, labels.iter().map(String::as_str), attributes);
        }
        for (index, (from, label, to)) in edges.into_iter().enumerate() {
            if from.max(to) as usize >= nodes.len() {
                return Err("an edge ends at a node that does not exist");
            }
            builder.add_edge_times(from, &label, to, times.get(index).map_or(1, |&times| times));
        }
        Ok(builder.build())
    }
}
