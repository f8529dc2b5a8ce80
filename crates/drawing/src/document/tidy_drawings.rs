//! The engine's patterns and graphs as tidy drawings.

use subsume_engine::attributes::{Condition, Operator};
use subsume_engine::notation::print_conditions;
use subsume_engine::{ByNode, Edge, Graph, Pattern};

use crate::drawing::{Drawing, DrawnEdge, DrawnNode};
use crate::picture::layout;

impl Drawing {
    /// A tidy drawing of a pattern.
    pub fn from_pattern(pattern: &Pattern) -> Self {
        let mut drawing = Self::named(pattern.name());
        drawing.predicates = pattern.predicates().iter().map(|predicate| predicate.sign()).collect();
        for (part, shape) in pattern.parts() {
            let predicate = part.predicate().map(usize::from);
            let mut drawn: ByNode<usize> = part.predicate().iter().map(|&id| pattern[id].focus().0).collect();
            for node in &shape.nodes()[drawn.len()..] {
                drawn.push(drawing.nodes.len());
                drawing.nodes.push(DrawnNode { predicate, ..node.into() });
            }
            for Edge { from, to, label, count } in shape.edges().iter().cloned() {
                drawing.edges.push(DrawnEdge { from: drawn[from], to: drawn[to], label, count, predicate });
            }
        }
        layout::tidy_pattern(&mut drawing);
        drawing
    }

    /// A tidy drawing of a data graph, with nodes and edges in the graph's order.
    pub fn from_graph(name: &str, graph: &Graph) -> Self {
        let mut drawing = Self::unplaced(name, graph);
        layout::tidy_graph(&mut drawing);
        drawing
    }

    /// The same with all its nodes in one place.
    pub(crate) fn unplaced(name: &str, graph: &Graph) -> Self {
        let mut drawing = Self::named(name);
        for node in graph.nodes() {
            let mut labels = graph.labels(node).map(String::from);
            let values = graph.attributes(node).map(|(name, value)| Condition {
                attribute: name.into(),
                operator: Operator::Equal,
                value: value.clone(),
            });
            drawing.nodes.push(DrawnNode {
                variable: graph.id(node).into(),
                label: labels.next().unwrap_or_default(),
                more_labels: labels.collect(),
                conditions: print_conditions(&values.collect::<Vec<_>>()),
                ..DrawnNode::default()
            });
        }
        drawing
            .edges
            .extend(graph.edges().map(|(from, label, to)| DrawnEdge::new(from as usize, label, to as usize)));
        drawing
    }
}
