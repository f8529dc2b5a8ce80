//! Carrying edits by hand over to a data graph that was read again from its files. Nodes go by their ids.

use std::collections::BTreeSet;

use subsume_engine::notation::{parse_conditions, print_conditions};

use crate::drawing::{Drawing, DrawnEdge, DrawnNode, Element};

impl Drawing {
    /// This graph, changed as `given` was changed into `edited`.
    pub(super) fn with_edits(&self, given: &Self, edited: &Self) -> Self {
        let (mut graph, [had, has]) = (self.clone(), [given, edited].map(Self::named_edges));
        if edited == given {
            return graph;
        }
        graph.keep_positions(edited);
        graph.comments.clone_from(&edited.comments);
        let is_deleted = |id: &str| given.node_named(id).is_some() && edited.node_named(id).is_none();
        let is_gone = |element: &Element| match *element {
            Element::Node(node) => is_deleted(&self.variable(node)),
            Element::Edge(edge) => {
                let edge = self.named_edge(&self.edges[edge]);
                had.contains(&edge) && !has.contains(&edge)
            }
            Element::Predicate(_) => false,
        };
        graph.delete(&Vec::from_iter(self.elements().filter(is_gone)));

        let place = |graph: &mut Self, node: usize| {
            graph.node_named(&edited.variable(node)).unwrap_or_else(|| {
                graph.nodes.push(DrawnNode { variable: edited.variable(node), ..edited.nodes[node].clone() });
                graph.nodes.len() - 1
            })
        };
        for (index, node) in edited.nodes.iter().enumerate() {
            let before =
                given.node_named(&node.variable).map(|node| given.nodes[node].clone()).unwrap_or_default();
            if !before.labels().eq(node.labels()) || before.variable.is_empty() {
                let own = place(&mut graph, index);
                (graph.nodes[own].label, graph.nodes[own].more_labels) =
                    (node.label.clone(), node.more_labels.clone());
            }
            if before.conditions != node.conditions {
                let own = place(&mut graph, index);
                let values = edited_values([&graph.nodes[own], &before, node].map(|node| &*node.conditions));
                graph.nodes[own].conditions = values.unwrap_or(node.conditions.clone());
            }
        }
        let read = self.named_edges();
        for edge in &edited.edges {
            if [&had, &read].iter().all(|known| !known.contains(&edited.named_edge(edge))) {
                let [from, to] = [edge.from, edge.to].map(|end| place(&mut graph, end));
                graph.edges.push(DrawnEdge { from, to, ..edge.clone() });
            }
        }
        graph
    }

    fn node_named(&self, id: &str) -> Option<usize> {
        (0..self.nodes.len()).find(|&node| self.variable(node) == id)
    }

    fn named_edge(&self, edge: &DrawnEdge) -> [String; 3] {
        [self.variable(edge.from), edge.label.clone(), self.variable(edge.to)]
    }

    fn named_edges(&self) -> BTreeSet<[String; 3]> {
        self.edges.iter().map(|edge| self.named_edge(edge)).collect()
    }
}

/// The values that were `read`, with each attribute that differs between `given` and `edited` as it is in `edited`.
fn edited_values(texts: [&str; 3]) -> Option<String> {
    let [Ok(mut read), Ok(given), Ok(edited)] = texts.map(parse_conditions) else { return None };
    let added = Vec::from_iter(edited.iter().filter(|value| !given.contains(value)).cloned());
    let changed = || given.iter().filter(|value| !edited.contains(value)).chain(&added);
    read.retain(|value| changed().all(|other| other.attribute != value.attribute));
    Some(print_conditions(&[read, added].concat()))
}
