//! Copying part of a drawing, and pasting it.

use super::Outcome;
use crate::drawing::{Drawing, DrawnEdge, DrawnNode, Element, Position};
use crate::geometry::{Point, Rect};

impl Drawing {
    /// The drawing of just `elements`, with the ends of its edges and the edges between its nodes.
    pub fn fragment(&self, elements: &[Element]) -> Self {
        let mut keep_node = vec![false; self.nodes.len()];
        self.nodes_among(elements).into_iter().for_each(|node| keep_node[node] = true);
        let is_chosen = |(index, edge): (usize, &DrawnEdge)| {
            keep_node[edge.from] && keep_node[edge.to]
                || elements.contains(&Element::Edge(index))
                || edge.predicate.is_some_and(|predicate| elements.contains(&Element::Predicate(predicate)))
        };
        let keep_edge: Vec<bool> = self.edges.iter().enumerate().map(is_chosen).collect();
        for (edge, _) in self.edges.iter().zip(&keep_edge).filter(|(_, keep)| **keep) {
            (keep_node[edge.from], keep_node[edge.to]) = (true, true);
        }
        let mut fragment = Self { comments: Vec::new(), questions: Vec::new(), ..self.clone() };
        fragment.retain(&keep_node, &keep_edge);
        fragment
    }

    /// The middle of its nodes.
    pub fn centre(&self) -> Point {
        Rect::around(self.nodes.iter().map(|node| node.at.into())).centre
    }

    pub(super) fn paste(&mut self, fragment: &Self, at: Position, is_data: bool) -> Outcome {
        let (nodes, edges, predicates) = (self.nodes.len(), self.edges.len(), self.predicates.len());
        let shift = Point::from(at) - Point::from(Position::from(fragment.centre()));
        let owner = |predicate: Option<usize>| predicate.map(|index| index + predicates);
        self.predicates.extend(&fragment.predicates);
        self.is_tidy = nodes == 0 && fragment.is_tidy;
        for node in &fragment.nodes {
            let is_taken = !node.variable.is_empty()
                && self.nodes[..nodes].iter().any(|other| other.variable == node.variable);
            let variable = if is_taken { self.fresh_variable(is_data) } else { node.variable.clone() };
            self.nodes.push(DrawnNode {
                at: (Point::from(node.at) + shift).into(),
                variable,
                predicate: owner(node.predicate),
                ..node.clone()
            });
        }
        for edge in &fragment.edges {
            self.edges.push(DrawnEdge {
                from: edge.from + nodes,
                to: edge.to + nodes,
                predicate: owner(edge.predicate),
                ..edge.clone()
            });
        }
        self.comments.extend(fragment.comments.iter().cloned());
        self.questions.extend(fragment.questions.iter().filter(|_| !is_data).cloned());
        self.rename_clashes();
        Outcome::selecting(
            (nodes..self.nodes.len()).map(Element::Node).chain((edges..self.edges.len()).map(Element::Edge)),
        )
    }
}
