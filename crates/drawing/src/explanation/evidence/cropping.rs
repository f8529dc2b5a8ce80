//! The part of a counterexample round what makes it one.

use super::{Accent, Evidence, Example, Frame};
use crate::drawing::{Drawing, DrawnEdge, Element};
use crate::english::counted;

/// A part has this many nodes.
const NODES: usize = 5;

impl Evidence {
    /// The nodes that are at fault, the `named` ones, and their nearest neighbours; unless those are all.
    pub(super) fn cropped(&self, named: &[usize]) -> Option<Self> {
        let (drawing, mut kept) = (&self.examples[0].drawing, Vec::new());
        let accents = self.examples.iter().flat_map(|example| &example.frames[0].accents);
        let faults = accents.filter(|own| own.1 == Accent::Fault).flat_map(|own| match own.0 {
            Element::Edge(edge) => vec![drawing.edges[edge].from, drawing.edges[edge].to],
            Element::Node(node) => vec![node],
            Element::Predicate(_) => Vec::new(),
        });
        let mut pending =
            Vec::from_iter(named.iter().take(1).copied().chain(faults).chain(named.iter().copied()));
        let mut done = 0;
        while let Some(&node) = pending.get(done).filter(|_| kept.len() < NODES) {
            done += 1;
            if !kept.contains(&node) {
                kept.push(node);
                pending.extend(
                    drawing
                        .edges
                        .iter()
                        .filter(|edge| edge.touches(node))
                        .map(|edge| edge.from + edge.to - node),
                );
            }
        }
        kept.sort_unstable();
        let examples = self.examples.iter().map(|example| example.only(&kept)).collect();
        (kept.len() < drawing.nodes.len()).then(|| Self { examples, ..self.clone() })
    }
}

impl Example {
    /// It with only some of its nodes, which are in ascending order. The words under it say so.
    fn only(&self, nodes: &[usize]) -> Self {
        let (place, all) = (|node: usize| nodes.binary_search(&node).ok(), &self.drawing.edges);
        let edges = Vec::from_iter(
            (0..all.len()).filter(|&edge| place(all[edge].from).and(place(all[edge].to)).is_some()),
        );
        let renumbered = |element: Element| match element {
            Element::Node(node) => place(node).map(Element::Node),
            Element::Edge(edge) => edges.binary_search(&edge).ok().map(Element::Edge),
            Element::Predicate(_) => None,
        };
        let edge =
            |own: &DrawnEdge| Some(DrawnEdge { from: place(own.from)?, to: place(own.to)?, ..own.clone() });
        let drawing = Drawing {
            nodes: nodes.iter().map(|&node| self.drawing.nodes[node].clone()).collect(),
            edges: all.iter().filter_map(edge).collect(),
            ..Drawing::default()
        };
        let frame = &self.frames[0];
        let is_left_out = |&node: &usize| {
            place(node).is_none() && !frame.accents.contains(&(Element::Node(node), Accent::Absent))
        };
        let left_out = (0..self.ids.len()).filter(is_left_out).count();
        let note = (left_out > 0).then(|| format!("{} not shown", counted(left_out, "more node")));
        let foot = Vec::from_iter([frame.foot.clone()].into_iter().chain(note).filter(|own| !own.is_empty()))
            .join(" · ");
        let accents = frame
            .accents
            .iter()
            .filter_map(|&(element, accent)| Some((renumbered(element)?, accent)))
            .collect();
        let picked = |texts: &[String]| nodes.iter().map(|&node| texts[node].clone()).collect();
        Self {
            graph: Default::default(),
            drawing,
            ids: picked(&self.ids),
            labels: picked(&self.labels),
            cached: self.cached.iter().copied().filter_map(renumbered).collect(),
            frames: vec![Frame { accents, foot, ..frame.clone() }],
        }
    }
}
