//! One canvas as it is on the screen, and what is under a pointer there.

use std::sync::Arc;

use crate::document::{End, Sheet, Target};
use crate::drawing::{Drawing, Element, Position};
use crate::geometry::{Curve, Point, Rect, point};
use crate::picture::Camera;
use crate::picture::scene::{Hit, Scene};

/// How near a node must come to another's row or column to line up with it, in pixels.
pub(super) const SNAP: f64 = 7.0;

/// Half the size of a node that has no label yet.
pub const NEW_NODE: Point = point(34.0, 15.0);

/// One canvas, at the moment of an event.
#[derive(Clone, Debug)]
pub struct Viewport {
    /// The drawing that it shows.
    pub sheet: Sheet,
    /// That drawing as it is painted.
    pub scene: Arc<Scene>,
    /// The part of the scene that is in view.
    pub camera: Camera,
    /// Where it is in the window.
    pub frame: Rect,
    /// Whether a drag on empty space selects. Otherwise it pans.
    pub drag_selects: bool,
    /// Whether it can only be looked at, panned and zoomed.
    pub is_read_only: bool,
}

/// What a pointer is on.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Spot {
    /// Empty space.
    #[default]
    Nothing,
    /// An element, or one of its labels or tags.
    Element(Element),
    /// The rim of this node.
    Rim(usize),
    /// An end of this edge, which is selected.
    End(usize, End),
}

impl Spot {
    /// The element that it belongs to.
    pub fn element(self) -> Option<Element> {
        match self {
            Self::Nothing => None,
            Self::Element(element) => Some(element),
            Self::Rim(node) => Some(Element::Node(node)),
            Self::End(edge, _) => Some(Element::Edge(edge)),
        }
    }
}

/// Where the handle on an end of the selected edge is: a little way in, clear of the node's rim.
pub fn end_handle(curve: &Curve, end: End) -> Point {
    let inset = 16.0 / (curve.0[3] - curve.0[0]).length().max(64.0);
    curve.at(if end == End::Source { inset } else { 1.0 - inset })
}

impl Viewport {
    /// From the window's coordinates to the pane's.
    pub fn to_pane(&self, at: Point) -> Point {
        at - self.frame.corners()[0]
    }

    /// From the window's coordinates to the drawing's.
    pub fn to_drawing(&self, at: Point) -> Point {
        self.camera.to_drawing(self.to_pane(at))
    }

    /// The part of the drawing that is in view.
    pub fn visible(&self) -> Rect {
        Rect::around(self.frame.corners().map(|corner| self.to_drawing(corner)))
    }

    /// `drawing` with its nodes where they are shown.
    pub fn as_shown(&self, mut drawing: Arc<Drawing>) -> Arc<Drawing> {
        for (node, at) in self.moves(&drawing) {
            Arc::make_mut(&mut drawing).nodes[node].at = at;
        }
        drawing
    }

    /// The moves after which `drawing` is by hand, and holds the places where it is shown.
    pub(super) fn moves(&self, drawing: &Drawing) -> Vec<(usize, Position)> {
        let places = self.scene.nodes.iter().take(drawing.nodes.len()).map(|node| node.centre.into());
        places.enumerate().filter(|&(node, at)| drawing.is_tidy || drawing.nodes[node].at != at).collect()
    }

    /// What is within `slack` of a point of the window, and the rows of the highlights that it is part of.
    pub(super) fn spot(&self, at: Point, slack: f64, selected: &[Element]) -> (Spot, Vec<usize>) {
        let (scene, at) = (&self.scene, self.to_drawing(at));
        if let [Element::Edge(edge)] = *selected
            && let Some(curve) = scene.edges.get(edge)
        {
            // A handle gives way to the node beside it, so that a new edge can still start there.
            let to_node = scene.nodes.iter().map(|node| node.distance(at)).fold(slack, f64::min);
            let is_near = |end: End| (end_handle(curve, end) - at).length() < to_node;
            if let Some(end) = [End::Target, End::Source].into_iter().find(|&end| is_near(end)) {
                return (Spot::End(edge, end), Vec::new());
            }
        }
        match scene.hit(at, slack) {
            None => (Spot::Nothing, Vec::new()),
            // A node that is a speck on the screen has no rim to aim at.
            Some(Hit::Rim(node)) if scene.nodes[node].half.y * self.camera.zoom < 3.0 => {
                (Spot::Element(Element::Node(node)), scene.rows_of(Element::Node(node)))
            }
            Some(Hit::Rim(node)) => (Spot::Rim(node), Vec::new()),
            Some(Hit::Annotation(item)) => (Spot::Element(item.element), item.rows.clone()),
            Some(Hit::Element(element)) => (Spot::Element(element), scene.rows_of(element)),
        }
    }

    /// Where an edge would end if it were let go at a point of the drawing.
    pub(super) fn target(&self, drawing: &Drawing, at: Point, slack: f64) -> Target {
        let lined_up = || {
            let (centre, half) = (drawing.align(at, &[], SNAP / self.camera.zoom).0, NEW_NODE);
            let hides = self.scene.nodes.iter().any(|node| node.overlap(Rect { centre, half }) > 0.0);
            Target::Empty(
                if hides { self.scene.clear_place(centre, half, self.visible()) } else { centre }.into(),
            )
        };
        self.scene.node_near(at, slack).map_or_else(lined_up, Target::Node)
    }
}
