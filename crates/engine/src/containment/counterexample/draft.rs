//! A data graph that is being grown or shrunk into a counterexample.

use std::collections::{BTreeMap, BTreeSet};

use crate::graph::{Graph, GraphBuilder, NodeIndex};
use crate::limits;
use crate::pattern::Node;
use crate::pattern::attributes::Value;

#[derive(Clone, PartialEq)]
pub(super) struct DraftNode<'a> {
    pub label: &'a str,
    pub values: Vec<(&'a str, &'a Value)>,
}

impl DraftNode<'_> {
    pub fn fits(&self, node: &Node) -> bool {
        let value = |name: &str| self.values.iter().find(|entry| entry.0 == name).map(|entry| entry.1);
        self.label == node.label
            && node.conditions.iter().all(|condition| condition.holds(value(&condition.attribute)))
    }
}

pub(super) type DraftEdge<'a> = (NodeIndex, &'a str, NodeIndex);

/// A removed node leaves a hole, so that a node has one index in all the drafts made from one.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Draft<'a> {
    pub nodes: Vec<Option<DraftNode<'a>>>,
    pub edges: BTreeSet<DraftEdge<'a>>,
    /// The multiplicities above 1. Those of removed edges may linger.
    pub times: BTreeMap<DraftEdge<'a>, u32>,
}

impl<'a> Draft<'a> {
    pub fn present(&self) -> impl Iterator<Item = (NodeIndex, &DraftNode<'a>)> {
        (0..).zip(&self.nodes).filter_map(|(index, node)| Some((index, node.as_ref()?)))
    }

    pub fn size(&self) -> usize {
        self.present().count() + self.edges.len()
    }

    pub fn times(&self, edge: DraftEdge<'a>) -> u32 {
        self.times.get(&edge).map_or(1, |&times| times)
    }

    /// Adds to the multiplicity of an edge. No count can tell those beyond the greatest apart.
    pub fn add_edge(&mut self, edge: DraftEdge<'a>, times: u32) {
        let before = if self.edges.insert(edge) { 0 } else { self.times(edge) };
        match before.saturating_add(times).min(limits::COUNT) {
            1 => self.times.remove(&edge),
            total => self.times.insert(edge, total),
        };
    }

    pub fn remove_nodes(&mut self, nodes: &[NodeIndex]) {
        nodes.iter().for_each(|&node| self.nodes[node as usize] = None);
        self.edges.retain(|&(from, _, to)| {
            self.nodes[from as usize].is_some() && self.nodes[to as usize].is_some()
        });
    }

    /// Moves the edges of `gone` to `kept`, and removes it.
    pub fn merge(&mut self, gone: NodeIndex, kept: NodeIndex) {
        let end = |node| if node == gone { kept } else { node };
        let moved = |&(from, label, to): &DraftEdge<'a>| (end(from), label, end(to));
        self.edges = self.edges.iter().map(moved).collect();
        self.times = self.times.iter().map(|(edge, &times)| (moved(edge), times)).collect();
        self.nodes[gone as usize] = None;
    }

    /// The graph to match on, in which a hole is a node with no label.
    pub fn to_graph(&self) -> Graph {
        let mut builder = GraphBuilder::default();
        for node in &self.nodes {
            let values =
                node.iter().flat_map(|node| &node.values).map(|&(name, value)| (name, value.clone()));
            builder.add_node("", node.as_ref().map(|node| node.label), values);
        }
        self.edges.iter().for_each(|&edge| builder.add_edge_times(edge.0, edge.1, edge.2, self.times(edge)));
        builder.build()
    }
}

/// The graphs to show: without holes, and with nodes named after their labels, alike in each.
pub(super) fn named_graphs<const N: usize>(drafts: &[Draft; N]) -> [Graph; N] {
    let mut names = BTreeMap::new();
    let mut used: BTreeMap<String, usize> = BTreeMap::new();
    for (index, node) in drafts.iter().flat_map(Draft::present) {
        names.entry(index).or_insert_with(|| {
            let letters: String =
                node.label.to_lowercase().chars().filter(|c| c.is_alphabetic()).take(12).collect();
            let stem = if letters.is_empty() { "v".to_owned() } else { letters };
            let number = used.entry(stem.clone()).or_default();
            *number += 1;
            format!("{stem}{number}")
        });
    }
    drafts.each_ref().map(|draft| {
        let mut builder = GraphBuilder::default();
        let mut numbers = vec![0; draft.nodes.len()];
        for (index, node) in draft.present() {
            let values = node.values.iter().map(|&(name, value)| (name, value.clone()));
            numbers[index as usize] = builder.add_node(&names[&index], [node.label], values);
        }
        for &edge @ (from, label, to) in &draft.edges {
            builder.add_edge_times(numbers[from as usize], label, numbers[to as usize], draft.times(edge));
        }
        builder.build()
    })
}
