//! The look of nodes, edges and predicates' hulls.

use std::f64::consts::TAU;

use subsume_engine::Sign;

use super::font::fitted;
use super::{Font, Ink, Item, Layer, Paint, Path, Scene, Shape, Stroke, Subject, split_variable};
use crate::drawing::{Drawing, DrawnNode, Element, Role};
use crate::geometry::{Curve, Point, Rect, convex_hull, point};

const NODE_HEIGHT: f64 = 44.0;
const HULL_MARGIN: f64 = 15.0;

/// A pattern node shows its label, and a data node its id too. An id such as `article2` is enough.
pub(crate) fn node_text(node: &DrawnNode, subject: Subject) -> String {
    let labels: Vec<&str> = node.labels().collect();
    let label = if node.label.is_empty() { "?".into() } else { labels.join(", ") };
    fitted(&match subject {
        Subject::Data if split_variable(&node.variable).0 == label.to_lowercase() => node.variable.clone(),
        Subject::Data if !node.variable.is_empty() => format!("{}: {label}", node.variable),
        _ => label,
    })
}

/// A node's width and height.
pub fn node_size(node: &DrawnNode, subject: Subject) -> Point {
    point((Font::Core.width(&node_text(node, subject)) + 26.0).max(92.0).round(), NODE_HEIGHT)
}

/// The line of a node or an edge in a role. The three differ in weight and dash, not just colour.
pub fn role_stroke(role: Role) -> Stroke {
    match role {
        None => Stroke::solid(Paint(Ink::Text, 1.0), 3.2),
        Some(Sign::Positive) => Stroke { paint: Paint(Ink::Positive, 1.0), width: 1.8, dashes: &[7.0, 5.5] },
        Some(Sign::Negative) => {
            Stroke { paint: Paint(Ink::Negative, 1.0), width: 2.0, dashes: &[10.0, 5.0, 0.6, 5.0] }
        }
    }
}

/// A line that ends in an arrowhead.
pub fn arrow(curve: Curve, stroke: Stroke) -> [Shape; 2] {
    let (tip, size) = (curve.0[3], 11.0 + stroke.width);
    let shaft = curve.outside(
        Rect { centre: curve.0[0], ..Rect::default() },
        Rect { centre: tip, half: point(size, size) },
    );
    let ahead = (tip - shaft.0[3]).unit();
    let (base, wing) = (tip - ahead * size, ahead.normal() * (size * 0.42));
    [
        Shape::line(Path::along(shaft), stroke),
        Shape::area(Path::polygon(&[tip, base + wing, base - wing]), stroke.paint),
    ]
}

impl Scene {
    pub(super) fn draw_elements(&mut self, drawing: &Drawing, subject: Subject) {
        let stroke = |element| match subject {
            Subject::Pattern => role_stroke(drawing.role(element)),
            Subject::Data => Stroke::solid(Paint(Ink::Text, 1.0), 1.6),
        };
        let role_words = |element| match subject {
            Subject::Pattern => format!(", {}", drawing.role(element).map_or("core", Sign::keyword)),
            Subject::Data => String::new(),
        };
        let or_unlabelled =
            |label: &str| if label.is_empty() { "no label".to_owned() } else { label.to_owned() };

        for (index, node) in drawing.nodes.iter().enumerate() {
            let (element, frame) = (Element::Node(index), self.nodes[index]);
            let font = if subject == Subject::Pattern && node.predicate.is_none() {
                Font::Core
            } else {
                Font::Label
            };
            let outline = Shape::Path {
                path: Path::pill(frame),
                fill: Some(Paint(Ink::Paper, 1.0)),
                stroke: Some(stroke(element)),
            };
            let label = Shape::text(
                frame.centre,
                &node_text(node, subject),
                font,
                if node.label.is_empty() { Ink::Muted } else { Ink::Text },
            );
            let conditions =
                if node.conditions.is_empty() { String::new() } else { format!(", {}", node.conditions) };
            let description = format!(
                "Node {}: {}{conditions}{}",
                drawing.variable(index),
                or_unlabelled(&node.label),
                role_words(element)
            );
            self.items.push(Item { description, ..Item::new(Layer::Node, element, vec![outline, label]) });
        }
        for (index, edge) in drawing.edges.iter().enumerate() {
            let element = Element::Edge(index);
            let count = if edge.count == 1 { String::new() } else { format!(", at least {}", edge.count) };
            let (from, to) = (drawing.variable(edge.from), drawing.variable(edge.to));
            let description =
                format!("Edge {from} to {to}: {}{count}{}", or_unlabelled(&edge.label), role_words(element));
            self.items.push(Item {
                description,
                ..Item::new(Layer::Edge, element, arrow(self.edges[index], stroke(element)).into())
            });
        }
        for index in 0..drawing.predicates.len() {
            let (element, hull) = (Element::Predicate(index), self.hull(drawing, index));
            let ink = stroke(element).paint.0;
            let area = Shape::Path {
                path: Path::polygon(&hull),
                fill: Some(Paint(ink, 0.09)),
                stroke: Some(Stroke::solid(Paint(ink, 0.35), 1.0)),
            };
            self.items.push(Item::new(Layer::Hull, element, vec![area]));
            self.hulls.push(hull);
        }
    }

    /// A round outline of a predicate's own nodes and the middles of its edges. It stops short of
    /// the focus, so that two predicates there stay apart.
    fn hull(&self, drawing: &Drawing, predicate: usize) -> Vec<Point> {
        let mut discs: Vec<(Point, f64)> = Vec::new();
        for node in drawing.nodes_of(Some(predicate)) {
            discs
                .extend(self.nodes[node].pill_axis().map(|centre| (centre, NODE_HEIGHT / 2.0 + HULL_MARGIN)));
        }
        for (index, _) in drawing.edges_of(Some(predicate)) {
            discs.extend([0.35, 0.5, 0.65].map(|t| (self.edges[index].at(t), HULL_MARGIN + 3.0)));
        }
        let rim = |(centre, radius): (Point, f64)| {
            (0..32).map(move |step| centre + Point::at_angle(f64::from(step) * TAU / 32.0) * radius)
        };
        convex_hull(discs.into_iter().flat_map(rim).collect())
    }
}
