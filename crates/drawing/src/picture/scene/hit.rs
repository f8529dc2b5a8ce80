//! What is under the pointer, and where there is nothing.

use std::f64::consts::TAU;

use super::{Item, Layer, Scene};
use crate::drawing::Element;
use crate::geometry::{Point, Rect};

/// How far a node's rim reaches into it.
const RIM_INSIDE: f64 = 4.0;

/// What a point of the canvas is on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Hit<'a> {
    /// The body of a node, the line of an edge.
    Element(Element),
    /// The rim of the node with this index, from which edges are drawn.
    Rim(usize),
    /// A label or a tag.
    Annotation(&'a Item),
}

impl Hit<'_> {
    /// The element that it belongs to.
    pub fn element(self) -> Element {
        match self {
            Self::Element(element) => element,
            Self::Rim(node) => Element::Node(node),
            Self::Annotation(item) => item.element,
        }
    }
}

impl Scene {
    /// What is at `point`, or within `slack` of it.
    pub fn hit(&self, point: Point, slack: f64) -> Option<Hit<'_>> {
        let node = self.node_near(point, slack);
        let distance = node.map_or(f64::INFINITY, |node| self.nodes[node].distance(point));
        let annotation = |margin: f64| {
            let mut items = self.items.iter().rev().filter(|item| item.layer >= Layer::Label);
            items
                .find(|item| item.frame.is_some_and(|frame| frame.padded(margin).contains(point)))
                .map(Hit::Annotation)
        };
        let edge = || {
            nearest(self.edges.iter().map(|curve| curve.distance_to(point)), slack)
                .map(|edge| Hit::Element(Element::Edge(edge)))
        };
        match node {
            Some(node) if distance < -RIM_INSIDE => Some(Hit::Element(Element::Node(node))),
            Some(node) if distance < RIM_INSIDE + 2.0 => Some(Hit::Rim(node)),
            _ => annotation(0.0).or(node.map(Hit::Rim)).or_else(edge).or_else(|| annotation(slack / 2.0)),
        }
    }

    /// The node at `point`, or within `slack` of it.
    pub fn node_near(&self, point: Point, slack: f64) -> Option<usize> {
        nearest(self.nodes.iter().map(|node| node.distance(point)), slack)
    }

    /// The place nearest to `wanted` where a node of half size `half` hides no node, edge, label or tag. One in
    /// `view` is preferred.
    pub fn clear_place(&self, wanted: Point, half: Point, view: Rect) -> Point {
        const RING: f64 = 24.0;
        let is_clear = |&centre: &Point| {
            let own = Rect { centre, half };
            self.nodes.iter().all(|node| node.padded(12.0).overlap(own) == 0.0)
                && self.items.iter().filter_map(|item| item.frame).all(|frame| frame.overlap(own) == 0.0)
                && !self
                    .edges
                    .iter()
                    .flat_map(|curve| curve.segments())
                    .any(|[a, b]| own.padded(8.0).meets_segment(a, b))
        };
        let ring = |ring: u8| {
            (0..16_u8).map(move |step| {
                wanted + Point::at_angle(f64::from(step) * TAU / 16.0) * (RING * f64::from(ring))
            })
        };
        let places = || [wanted].into_iter().chain((1..16).flat_map(ring));
        let inside = Rect { half: view.half - half * 0.5, ..view };
        let in_view = places().filter(|&place| place == wanted || inside.contains(place)).find(is_clear);
        in_view
            .or_else(|| places().find(is_clear))
            .unwrap_or(self.bounds.centre + (self.bounds.half + half * 2.0))
    }

    /// The nodes that reach into `area`, and the edges whose middles are in it.
    pub fn elements_in(&self, area: Rect) -> Vec<Element> {
        let nodes = (0..self.nodes.len()).filter(|&node| self.nodes[node].overlap(area) > 0.0);
        let edges = (0..self.edges.len()).filter(|&edge| area.contains(self.edges[edge].at(0.5)));
        nodes.map(Element::Node).chain(edges.map(Element::Edge)).collect()
    }
}

/// The index of the least distance within `limit`; of equals, the one drawn last.
fn nearest(distances: impl Iterator<Item = f64>, limit: f64) -> Option<usize> {
    distances
        .enumerate()
        .filter(|(_, distance)| *distance <= limit)
        .max_by(|a, b| b.1.total_cmp(&a.1))
        .map(|(index, _)| index)
}
