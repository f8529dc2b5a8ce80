//! The one description of a picture. The canvas and every export draw a [`Scene`].

mod elements;
mod font;
mod grid;
mod hit;
mod lettering;
mod marks;
mod occupied;
mod placement;
mod routing;
mod shape;
mod tags;

use std::collections::BTreeMap;

pub use crate::drawing::Subject;
pub(crate) use elements::description;
pub use elements::{arrow, role_stroke};
pub use font::{Font, split_variable, visible};
pub use hit::Hit;
pub(crate) use lettering::{HALF_LINE, Lettering, node_text, tag_half};
pub use lettering::{node_size, tag};
pub use marks::{Mark, Marks, Relation, glossary};
pub(crate) use occupied::EDGE_GAP;
pub(crate) use placement::{Placement, Plan, Route, TINT};
pub use shape::{Ink, Paint, Path, Shape, Step, Stroke, Tenths};

use crate::drawing::{Drawing, Element};
use crate::geometry::{Curve, Point, Rect, point};

/// What an item is. Items are drawn in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Layer {
    /// The tinted area of a predicate.
    Hull,
    /// The glow of a mark.
    Halo,
    /// An edge's line and arrowhead.
    Edge,
    /// A node's outline, variable, label and conditions.
    Node,
    /// An edge's label.
    Label,
    /// The words that name a predicate.
    PredicateTag,
    /// The tag of a mark.
    Tag,
}

/// Shapes that belong together, with what they stand for.
#[derive(Clone, Debug, PartialEq)]
pub struct Item {
    /// What it is.
    pub layer: Layer,
    /// The element that it shows or marks.
    pub element: Element,
    /// Tells apart the items of one layer and element.
    pub ordinal: usize,
    /// What a screen reader says; empty if another item says it.
    pub description: String,
    /// The relation that it highlights.
    pub relation: Option<Relation>,
    /// The table rows that it is part of.
    pub rows: Vec<usize>,
    /// Whether it is drawn faintly.
    pub is_faded: bool,
    /// The space that a label or tag takes.
    pub frame: Option<Rect>,
    /// What to draw, from back to front.
    pub shapes: Vec<Shape>,
}

/// A drawing with its marks, laid out down to the last label.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scene {
    /// What to draw, from back to front.
    pub items: Vec<Item>,
    /// The frame of each node.
    pub nodes: Vec<Rect>,
    /// The curve of each edge.
    pub edges: Vec<Curve>,
    /// The frame of each edge's label.
    pub labels: Vec<Rect>,
    /// The frame of the words that name each predicate.
    pub captions: Vec<Rect>,
    /// The outline of each predicate's tint.
    pub tints: Vec<Path>,
    /// How many labels cover something, and thrice how many edges run through a node.
    pub flaws: usize,
    /// How many tags cover something.
    pub crowded: usize,
    /// A frame round everything.
    pub bounds: Rect,
}

impl Item {
    pub(crate) fn new(layer: Layer, element: Element, shapes: Vec<Shape>) -> Self {
        Self {
            layer,
            element,
            ordinal: 0,
            description: String::new(),
            relation: None,
            rows: Vec::new(),
            is_faded: false,
            frame: None,
            shapes,
        }
    }

    /// What identifies it from one scene to the next.
    pub fn key(&self) -> (Layer, Element, usize) {
        (self.layer, self.element, self.ordinal)
    }
}

impl Scene {
    /// `drawing` with its nodes at the places that it holds. A [stage](crate::stage) arranges it for a room.
    pub fn new(drawing: &Drawing, subject: Subject, marks: &Marks) -> Self {
        let drawing = &*marks.captioned(drawing);
        let (lettering, plan) =
            (Lettering::new(drawing, subject, &[]), Plan::stored(drawing, point(1.0, 1.0)));
        let mut scene = Self::placed(drawing, &lettering, Placement::new(drawing, &lettering, &plan), marks);
        scene.tag(&marks.on(drawing), None, &[]);
        scene
    }

    /// Of the tags of `marks`, it has only those that `lettering` holds.
    pub(crate) fn placed(drawing: &Drawing, lettering: &Lettering, placed: Placement, marks: &Marks) -> Self {
        let mut scene = Self::default();
        scene.draw_elements(drawing, lettering, &placed, marks);
        let Placement { nodes, edges, labels, captions, flaws, bounds, .. } = placed;
        scene = Self { nodes, edges, labels, captions, flaws, bounds, ..scene };
        scene.add_halos(&marks.marks);
        scene.items.retain(|item| !marks.absent.contains(&item.element));
        let mut rows: BTreeMap<Element, Vec<usize>> = BTreeMap::new();
        marks.marks.iter().for_each(|mark| rows.entry(mark.element).or_default().extend(&mark.rows));
        for item in &mut scene.items {
            item.is_faded = item.layer != Layer::Tag && marks.faded.contains(&item.element);
            // A label on its own edge must hide that, so it is muted instead.
            if let (true, Layer::Label, [_, Shape::Text { ink, .. }]) =
                (item.is_faded, item.layer, &mut item.shapes[..])
            {
                (*ink, item.is_faded) = (Ink::Muted, false);
            }
            if item.relation.is_none() {
                item.rows = rows.get(&item.element).cloned().unwrap_or_default();
            }
        }
        scene.put_in_order();
        scene
    }

    /// The frames of its nodes, labels and tags.
    pub fn boxes(&self) -> impl Iterator<Item = Rect> {
        self.nodes.iter().copied().chain(self.items.iter().filter_map(|item| item.frame))
    }

    /// The item with this key.
    pub fn item(&self, key: (Layer, Element, usize)) -> Option<&Item> {
        self.items.binary_search_by_key(&key, Item::key).ok().map(|index| &self.items[index])
    }

    /// The table rows that an element is part of.
    pub fn rows_of(&self, element: Element) -> Vec<usize> {
        let item = [Layer::Node, Layer::Edge].into_iter().find_map(|layer| self.item((layer, element, 0)));
        item.map_or_else(Vec::new, |item| item.rows.clone())
    }

    /// The frame that stands for an element: a node's own, the middle of an edge, a predicate's caption.
    pub fn anchor(&self, element: Element) -> Option<Rect> {
        match element {
            Element::Node(node) => self.nodes.get(node).copied(),
            Element::Edge(edge) => {
                Some(Rect { centre: self.edges.get(edge)?.at(0.5), half: Point::default() })
            }
            Element::Predicate(index) => self.captions.get(index).copied(),
        }
    }

    /// A glow round an element, `spread` wider than the element on each side.
    pub fn halo(&self, element: Element, paint: Paint, spread: f64) -> Option<Shape> {
        Some(match element {
            Element::Node(node) => Shape::area(Path::rounded(self.nodes.get(node)?.padded(spread)), paint),
            Element::Edge(edge) => {
                Shape::line(Path::along(*self.edges.get(edge)?), Stroke::solid(paint, 2.0 * spread))
            }
            Element::Predicate(predicate) => {
                // Only a tint of one piece has an outline to light.
                let path = self.tints.get(predicate)?.clone();
                let is_box = path.0.iter().filter(|step| **step == Step::Close).count() == 1;
                if is_box {
                    Shape::line(path, Stroke::solid(paint, spread))
                } else {
                    Shape::area(path, paint)
                }
            }
        })
    }
}
