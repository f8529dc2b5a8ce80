//! The look of nodes, edges and predicates.

use subsume_engine::Sign;

use super::lettering::{Block, Lettering};
use super::placement::{Placement, TINT};
use super::{Ink, Item, Layer, Marks, Paint, Path, Scene, Shape, Stroke, Subject};
use crate::drawing::{Drawing, Element, Role};
use crate::english::is_named;
use crate::geometry::{Curve, Point, Rect, point};

/// The line of a node or an edge in a role. The three differ in weight and dash, not just colour.
pub fn role_stroke(role: Role) -> Stroke {
    match role {
        None => Stroke::solid(Paint(Ink::Text, 1.0), 2.4),
        Some(Sign::Positive) => Stroke { paint: Paint(Ink::Positive, 1.0), width: 1.4, dashes: &[4.0, 4.0] },
        Some(Sign::Negative) => {
            Stroke { paint: Paint(Ink::Negative, 1.0), width: 1.5, dashes: &[8.0, 4.0, 0.4, 4.0] }
        }
    }
}

/// A line that ends in an arrowhead.
pub fn arrow(curve: Curve, stroke: Stroke) -> [Shape; 2] {
    let (tip, size) = (curve.0[3], 7.0 + stroke.width);
    let shaft = curve.outside(
        Rect { centre: curve.0[0], ..Rect::default() },
        Rect { centre: tip, half: point(size, size) },
    );
    let ahead = (tip - shaft.0[3]).unit();
    let (base, wing) = (tip - ahead * size, ahead.normal() * (size * 0.46));
    [
        Shape::line(Path::along(shaft), stroke),
        Shape::area(Path::polygon(&[tip, base + wing, base - wing]), stroke.paint),
    ]
}

/// What a screen reader says of an element.
pub(crate) fn description(drawing: &Drawing, subject: Subject, element: Element) -> String {
    let role = drawing.role(element).map_or("core", Sign::keyword);
    let (name, label, more) = match element {
        Element::Node(index) => {
            let node = &drawing.nodes[index];
            (format!("Node {}", drawing.variable(index)), &node.label, node.conditions.clone())
        }
        Element::Edge(index) => {
            let edge = &drawing.edges[index];
            let count = if edge.count == 1 { String::new() } else { format!("at least {}", edge.count) };
            (
                format!("Edge {} to {}", drawing.variable(edge.from), drawing.variable(edge.to)),
                &edge.label,
                count,
            )
        }
        Element::Predicate(index) => {
            return match drawing.foci(index)[..] {
                [focus] if is_named(&drawing.variable(focus)) => {
                    format!("Predicate: {role} at {}", drawing.variable(focus))
                }
                _ => format!("Predicate: {role}"),
            };
        }
    };
    let mut text = format!("{name}: {}", if label.is_empty() { "no label" } else { label });
    for part in [&*more, if subject == Subject::Pattern { role } else { "" }] {
        text.extend([", ", part].into_iter().filter(|_| !part.is_empty()));
    }
    text
}

impl Scene {
    pub(super) fn draw_elements(
        &mut self,
        drawing: &Drawing,
        lettering: &Lettering,
        placed: &Placement,
        marks: &Marks,
    ) {
        let restyled = |element| marks.restyled.iter().find(|own| own.0 == element);
        let usual = |element| match lettering.subject {
            Subject::Pattern => role_stroke(drawing.role(element)),
            Subject::Data => Stroke::solid(Paint(Ink::Text, 1.0), 1.3),
        };
        let stroke = |element| restyled(element).map_or_else(|| usual(element), |own| own.2);
        let item = |layer, element, shapes| Item {
            description: restyled(element)
                .map_or_else(|| description(drawing, lettering.subject, element), |own| own.1.clone()),
            ..Item::new(layer, element, shapes)
        };
        for (index, &frame) in placed.nodes.iter().enumerate() {
            let (element, path) = (Element::Node(index), Path::rounded(frame));
            let outline =
                Shape::Path { path, fill: Some(Paint(Ink::Paper, 1.0)), stroke: Some(stroke(element)) };
            self.write(item(Layer::Node, element, vec![outline]), &lettering.nodes[index], frame, marks);
        }
        for (index, (&curve, &frame)) in placed.edges.iter().zip(&placed.labels).enumerate() {
            let element = Element::Edge(index);
            self.items.push(item(Layer::Edge, element, arrow(curve, stroke(element)).into()));
            let is_inset = curve.distance_to(frame.centre) < 3.0;
            let patch =
                is_inset.then(|| Shape::area(Path::rounded(frame.padded(1.0)), Paint(Ink::Paper, 1.0)));
            let label =
                Item { frame: Some(frame), ..Item::new(Layer::Label, element, Vec::from_iter(patch)) };
            self.write(label, &lettering.edges[index], frame, marks);
        }
        for (index, &frame) in placed.captions.iter().enumerate() {
            let (element, tint) = (Element::Predicate(index), tint(drawing, placed, index));
            let area = Shape::area(tint.clone(), Paint(stroke(element).paint.0, 0.1));
            self.items.push(Item::new(Layer::Hull, element, vec![area]));
            self.tints.push(tint);
            // A clear patch shows when the caption has the keyboard.
            let patch = Shape::area(Path::rounded(frame.padded(2.0)), Paint(Ink::Paper, 0.0));
            let caption = Item { frame: Some(frame), ..item(Layer::PredicateTag, element, vec![patch]) };
            self.write(caption, &lettering.predicates[index], frame, marks);
        }
    }

    /// Adds `item` with the words of `block`, and an item for each tag among them.
    fn write(&mut self, mut item: Item, block: &Block, frame: Rect, marks: &Marks) {
        for (own, word) in block.words(frame.centre) {
            match word.mark {
                Some(mark) => self.add_tag(&marks.marks[mark], own, word.shapes(own.centre)),
                None => item.shapes.extend(word.shapes(own.centre)),
            }
        }
        self.items.push(item);
    }
}

/// One box round a predicate if no other node is in it, and otherwise a band along its own nodes and edges.
fn tint(drawing: &Drawing, placed: &Placement, predicate: usize) -> Path {
    let whole = placed.tints[predicate];
    let others =
        drawing.nodes.iter().zip(&placed.nodes).filter(|(node, _)| node.predicate != Some(predicate));
    let tints = placed.tints.iter().enumerate().filter(|&(other, _)| other != predicate);
    if others.map(|own| own.1).chain(tints.map(|own| own.1)).all(|other| other.overlap(whole) == 0.0) {
        return Path::rounded(whole);
    }
    let mut steps = Path::rounded(placed.captions[predicate].padded(4.0)).0;
    for node in drawing.nodes_of(Some(predicate)) {
        steps.extend(Path::rounded(placed.nodes[node].padded(TINT)).0);
    }
    // All its pieces go round the same way, so where they overlap they are no darker.
    for [a, b] in drawing.edges_of(Some(predicate)).flat_map(|(edge, _)| placed.edges[edge].segments()) {
        let side: Point = (b - a).unit().normal() * TINT;
        steps.extend(Path::polygon(&[a + side, b + side, b - side, a - side]).0);
        steps.extend(Path::rounded(Rect { centre: a.towards(b, 0.02), half: point(TINT, TINT) }).0);
    }
    Path(steps)
}
