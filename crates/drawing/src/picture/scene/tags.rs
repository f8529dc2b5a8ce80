//! The halos and tags of marks. Each tag goes where it covers nothing, and nothing moves to make room for it.

use super::lettering::tag_half;
use super::occupied::{Occupied, Spot, at_node, beside_edge, beside_label, further_off, on_edge, pulled_in};
use super::{Item, Layer, Mark, Paint, Path, Relation, Scene, Shape, Stroke, tag};
use crate::drawing::Element;
use crate::geometry::{Curve, Point, Rect, cross};

impl Scene {
    pub(super) fn add_tag(&mut self, mark: &Mark, frame: Rect, shapes: Vec<Shape>) {
        self.items.push(Item {
            // Tags are numbered when the items are put in order.
            description: if mark.description.is_empty() { &mark.tag } else { &mark.description }.clone(),
            relation: mark.relation,
            rows: mark.rows.clone(),
            frame: Some(frame),
            ..Item::new(Layer::Tag, mark.element, shapes)
        });
    }

    /// Adds the tags of `marks` beside their elements, clear of `lines`, and inside `view` if they can be.
    pub(crate) fn tag(&mut self, marks: &[Mark], view: Option<Rect>, lines: &[Curve]) {
        if marks.iter().all(|mark| mark.tag.is_empty()) {
            return;
        }
        let mut boxes = Vec::from_iter(self.boxes());
        let mut occupied = Occupied::new(&boxes, &[&self.edges, lines].concat(), view);
        // Nodes have the fewest places to choose from.
        for is_of_node in [true, false] {
            let is_due = |mark: &&Mark| matches!(mark.element, Element::Node(_)) == is_of_node;
            for mark in marks.iter().filter(is_due).filter(|mark| !mark.tag.is_empty()) {
                let (half, middle) = (tag_half(&mark.tag), self.bounds.centre);
                // The tag of a partner is small, and sits on the node's rim. So does a tick or a cross.
                let is_badge = mark.relation == Some(Relation::Lambda) || mark.tag.ends_with(['✓', '✗']);
                let (anchor, near): (Rect, Vec<Spot>) = match mark.element {
                    Element::Node(node) => (
                        self.nodes[node],
                        at_node(self.nodes[node], half, if is_badge { -6.0 } else { 3.0 }).collect(),
                    ),
                    Element::Edge(edge) => {
                        let (curve, label) = (self.edges[edge], self.labels[edge]);
                        (
                            label,
                            beside_label(label, half)
                                .chain(beside_edge(curve, half, middle))
                                .chain(on_edge(curve, edge))
                                .collect(),
                        )
                    }
                    Element::Predicate(index) => {
                        (self.captions[index], beside_label(self.captions[index].padded(2.0), half).collect())
                    }
                };
                // Further off, a line ties it to its element.
                let tie = |centre: Point| {
                    let nearest = |frame: Rect, to: Point| {
                        pulled_in(Rect { centre: to, half: Point::default() }, frame).centre
                    };
                    let end = nearest(Rect { centre, half }.padded(-8.0), anchor.centre);
                    [nearest(anchor, end), end]
                };
                let is_tied = |spot: &Spot| {
                    let [a, b] = tie(spot.0);
                    view.is_none_or(|view| view.holds(Rect { centre: spot.0, half }))
                        && boxes.iter().all(|other| *other == anchor || !other.meets_segment(a, b))
                        && !self.edges.iter().flat_map(Curve::segments).any(|ends| cross(ends, [a, b]))
                };
                let mut spots = near.iter().copied().chain(further_off(anchor, half).filter(is_tied));
                let (frame, index) = occupied.place(half, is_badge.then_some(anchor), &mut spots);
                let mut shapes = tag(frame.centre, &mark.tag, mark.ink);
                if index >= near.len() {
                    let [a, b] = tie(frame.centre);
                    shapes.insert(
                        0,
                        Shape::line(
                            Path::along(Curve::straight(a, b)),
                            Stroke::solid(Paint(mark.ink, 1.0), 1.5),
                        ),
                    );
                    occupied.add_line([a, b]);
                }
                boxes.push(frame);
                self.add_tag(mark, frame, shapes);
            }
        }
        self.crowded += occupied.flaws;
        self.bounds = Rect::around_all(self.boxes().chain([self.bounds]));
        self.put_in_order();
    }

    pub(super) fn add_halos(&mut self, marks: &[Mark]) {
        let mut glowing = Vec::from_iter(marks.iter().filter(|mark| mark.has_halo));
        glowing.sort_by_key(|mark| mark.element);
        for own in glowing.chunk_by(|a, b| a.element == b.element) {
            for (ordinal, mark) in own.iter().enumerate() {
                let spread = 4.5 + 2.5 * ordinal as f64;
                let shapes = Vec::from_iter(self.halo(mark.element, Paint(mark.ink, 0.22), spread));
                let item = Item::new(Layer::Halo, mark.element, shapes);
                self.items.push(Item { relation: mark.relation, rows: mark.rows.clone(), ..item });
            }
        }
    }

    /// Sorts the items, and numbers those of one layer and element.
    pub(crate) fn put_in_order(&mut self) {
        self.items.sort_by_key(|item| (item.layer, item.element));
        for alike in self.items.chunk_by_mut(|a, b| (a.layer, a.element) == (b.layer, b.element)) {
            alike.iter_mut().enumerate().for_each(|(ordinal, item)| item.ordinal = ordinal);
        }
    }
}
