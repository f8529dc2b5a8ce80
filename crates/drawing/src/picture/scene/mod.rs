//! The one description of a picture. The canvas and every export draw a [`Scene`].

mod annotations;
mod elements;
mod font;
mod grid;
mod hit;
mod marks;
mod placement;
mod routing;
mod shape;

pub use crate::drawing::Subject;
pub use annotations::tag;
pub(crate) use elements::node_text;
pub use elements::{arrow, node_size, role_stroke};
pub use font::{Font, split_variable, visible};
pub use hit::Hit;
pub use marks::{Mark, Marks, Relation, glossary};
pub use routing::{arc, arc_among};
pub use shape::{Ink, Paint, Path, Shape, Step, Stroke, Tenths};

use crate::drawing::{Drawing, DrawnNode, Element};
use crate::geometry::{Curve, Point, Rect};

/// What an item is. Items are drawn in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Layer {
    /// The tinted area of a predicate.
    Hull,
    /// The glow of a mark.
    Halo,
    /// An edge's line and arrowhead.
    Edge,
    /// A node's outline and label.
    Node,
    /// An edge's label, a variable, or attributes.
    Label,
    /// The tag that names a predicate.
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
    /// The outline of each predicate's hull.
    pub hulls: Vec<Vec<Point>>,
    /// A frame round everything.
    pub bounds: Rect,
}

impl Item {
    fn new(layer: Layer, element: Element, shapes: Vec<Shape>) -> Self {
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
    /// Lays out `drawing`. Marks on elements that it does not have are ignored.
    pub fn new(drawing: &Drawing, subject: Subject, marks: &Marks) -> Self {
        Self::within(drawing, subject, marks, None)
    }

    /// Like [`Scene::new`], with labels and tags kept inside `view` where there is a place for them.
    pub fn within(drawing: &Drawing, subject: Subject, marks: &Marks, view: Option<Rect>) -> Self {
        let drawing = &*marks.captioned(drawing);
        let frame = |node: &DrawnNode| Rect { centre: node.at.into(), half: node_size(node, subject) * 0.5 };
        let nodes: Vec<Rect> = drawing.nodes.iter().map(frame).collect();
        let mut scene = Self { edges: routing::route(drawing, &nodes), nodes, ..Self::default() };
        scene.draw_elements(drawing, subject);
        let by_element = annotations::by_element(drawing, marks);
        scene.annotate(drawing, subject, &by_element, view);

        for item in &mut scene.items {
            item.is_faded = item.layer != Layer::Tag && marks.faded.contains(&item.element);
            if item.relation.is_none() {
                let marks = by_element.get(&item.element).into_iter().flatten();
                item.rows = marks.flat_map(|mark| mark.rows.iter().copied()).collect();
            }
        }
        scene.items.sort_by_key(Item::key);
        let outlines = scene.items.iter().flat_map(|item| &item.shapes).flat_map(|shape| match shape {
            Shape::Path { path, .. } => path.outline(),
            Shape::Text { .. } => Vec::new(),
        });
        let frames = scene.items.iter().filter_map(|item| item.frame).flat_map(Rect::corners);
        scene.bounds = Rect::around(outlines.chain(frames));
        scene
    }

    /// A frame round a drawing and these marks, which holds still as most other marks come and go.
    pub fn steady_bounds(&self, drawing: &Drawing, subject: Subject) -> Rect {
        let plain = Self::new(drawing, subject, &Marks::default()).bounds.padded(6.0);
        Rect::around(plain.corners().into_iter().chain(self.bounds.corners()))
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

    /// The frame that stands for an element: a node's own, the middle of an edge, a predicate's tag.
    pub fn anchor(&self, element: Element) -> Option<Rect> {
        match element {
            Element::Node(node) => self.nodes.get(node).copied(),
            Element::Edge(edge) => {
                Some(Rect { centre: self.edges.get(edge)?.at(0.5), half: Point::default() })
            }
            Element::Predicate(_) => self.item((Layer::PredicateTag, element, 0))?.frame,
        }
    }

    /// A glow round an element, `spread` wider than the element on each side.
    pub fn halo(&self, element: Element, paint: Paint, spread: f64) -> Option<Shape> {
        Some(match element {
            Element::Node(node) => Shape::area(Path::pill(self.nodes.get(node)?.padded(spread)), paint),
            Element::Edge(edge) => {
                Shape::line(Path::along(*self.edges.get(edge)?), Stroke::solid(paint, 2.0 * spread))
            }
            Element::Predicate(predicate) => {
                Shape::line(Path::polygon(self.hulls.get(predicate)?), Stroke::solid(paint, spread))
            }
        })
    }
}
