//! Labels, variables, attributes, halos and tags, each put where it covers nothing else.

use std::collections::BTreeMap;

use subsume_engine::Sign;
use subsume_engine::notation::parse_conditions;

use super::font::fitted;
use super::placement::{Occupied, beside_edge, beside_node, on_edge};
use super::{Font, Ink, Item, Layer, Mark, Marks, Paint, Path, Scene, Shape, Stroke, Subject, role_stroke};
use crate::drawing::{Drawing, Element};
use crate::english::is_named;
use crate::geometry::{Curve, Point, Rect, point};

const TAG_HEIGHT: f64 = 23.0;
const TAG_GAP: f64 = 3.0;
/// A node shows this many lines of attributes at most.
const MOST_LINES: usize = 3;
/// The ordinal of the line to a node's tags, which comes after its halos.
const TIE: usize = 1_000;

pub(super) type ByElement<'a> = BTreeMap<Element, Vec<&'a Mark>>;

pub(super) fn by_element<'a>(drawing: &Drawing, marks: &'a Marks) -> ByElement<'a> {
    let mut by_element = ByElement::new();
    for mark in marks.marks.iter().filter(|mark| drawing.has(mark.element)) {
        by_element.entry(mark.element).or_default().push(mark);
    }
    by_element
}

/// One line of a block of annotations.
enum Line<'a> {
    Text(String, Font, Ink),
    /// Text on a patch of paper.
    Inset(String),
    PredicateTag(String, Ink),
    Tag(&'a Mark),
}

impl Line<'_> {
    fn size(&self) -> Point {
        match self {
            Self::Inset(text) => point(Font::Note.width(text) + 8.0, Font::Note.size() + 3.0),
            Self::Text(text, font, _) => point(font.width(text), font.size() + 2.0),
            Self::PredicateTag(text, _) | Self::Tag(Mark { tag: text, .. }) => tag_size(text),
        }
    }
}

fn tag_size(text: &str) -> Point {
    point(Font::Tag.width(&fitted(text)) + 15.0, TAG_HEIGHT)
}

/// A coloured pill with a few words on it.
pub fn tag(centre: Point, text: &str, ink: Ink) -> [Shape; 2] {
    let pill = Path::pill(Rect { centre, half: tag_size(text) * 0.5 });
    [Shape::area(pill, Paint(ink, 1.0)), Shape::text(centre, &fitted(text), Font::Tag, Ink::Paper)]
}

/// Half the size of `lines` when they are stacked.
fn half_size(lines: &[Line]) -> Point {
    let sizes = lines.iter().map(Line::size);
    sizes.fold(point(0.0, -TAG_GAP), |all, one| point(all.x.max(one.x), all.y + one.y + TAG_GAP)) * 0.5
}

fn attribute_lines(conditions: &str) -> Vec<Line<'static>> {
    let mut lines: Vec<String> = match parse_conditions(conditions) {
        Ok(conditions) => conditions.iter().map(|condition| format!("{condition:#}")).collect(),
        Err(_) => vec![conditions.to_owned()],
    };
    if lines.len() > MOST_LINES {
        let hidden = lines.split_off(MOST_LINES - 1);
        lines.push(format!("and {} more", hidden.len()));
    }
    lines.iter().map(|line| Line::Text(fitted(line), Font::Note, Ink::Muted)).collect()
}

impl Scene {
    pub(super) fn annotate(
        &mut self,
        drawing: &Drawing,
        subject: Subject,
        marks: &ByElement,
        view: Option<Rect>,
    ) {
        let tags = |element| {
            let marks = marks.get(&element).into_iter().flatten();
            marks.filter(|mark| !mark.tag.is_empty()).map(|mark| Line::Tag(mark))
        };
        let mut occupied = Occupied::new(&self.nodes, &self.edges, view);
        let middle = drawing.centre();

        for (index, edge) in drawing.edges.iter().enumerate() {
            let label = if edge.label.is_empty() { "?".into() } else { fitted(&edge.label) };
            let text = if edge.count == 1 { label } else { format!("{label} ≥ {}", edge.count) };
            let (element, curve) = (Element::Edge(index), self.edges[index]);
            let mut lines: Vec<_> = tags(element).collect();
            // Among the many edges of data, only a label on its own line is sure to be read right.
            if subject == Subject::Data {
                let label = [Line::Inset(text)];
                self.stack(element, &label, occupied.place(half_size(&label), on_edge(curve)), 0);
            } else {
                lines.insert(0, Line::Text(text, Font::Edge, Ink::Text));
            }
            if !lines.is_empty() {
                let half = half_size(&lines);
                self.stack(element, &lines, occupied.place(half, beside_edge(curve, half, middle)), 0);
            }
        }

        const ABOVE: [(i8, i8); 8] = [(0, -1), (1, 0), (-1, 0), (0, 1), (1, -1), (1, 1), (-1, 1), (-1, -1)];
        const CORNER: [(i8, i8); 8] = [(-1, -1), (1, -1), (-1, 0), (1, 0), (-1, 1), (1, 1), (0, -1), (0, 1)];
        const BELOW: [(i8, i8); 8] = [(0, 1), (0, -1), (1, 0), (-1, 0), (1, 1), (-1, 1), (1, -1), (-1, -1)];
        const BESIDE: [(i8, i8); 8] = [(1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, 1), (1, -1), (-1, -1)];
        for (index, node) in drawing.nodes.iter().enumerate() {
            let element = Element::Node(index);
            let variable =
                (subject == Subject::Pattern && !node.variable.is_empty() && is_named(&node.variable))
                    .then(|| Line::Text(fitted(&node.variable), Font::Variable, Ink::Muted));
            let blocks = [
                (attribute_lines(&node.conditions), 8.0, ABOVE, 1),
                (variable.into_iter().collect(), 3.5, CORNER, 0),
                (tags(element).collect(), 11.0, if subject == Subject::Data { BELOW } else { BESIDE }, 0),
            ];
            for (lines, gap, sides, first_ordinal) in blocks.into_iter().filter(|block| !block.0.is_empty()) {
                let half = half_size(&lines);
                let frame = occupied.place(half, beside_node(self.nodes[index], half, gap, sides));
                self.stack(element, &lines, frame, first_ordinal);
                if let (Subject::Data, Line::Tag(mark)) = (subject, &lines[0]) {
                    self.tie(index, frame, mark.ink);
                }
            }
        }

        for (index, &sign) in drawing.predicates.iter().enumerate() {
            let (element, foci) = (Element::Predicate(index), drawing.foci(index));
            let at = if let [focus] = foci[..]
                && is_named(&drawing.variable(focus))
            {
                format!(" at {}", drawing.variable(focus))
            } else {
                String::new()
            };
            let text = format!("{} {}{at}", if sign == Sign::Positive { '+' } else { '¬' }, sign.keyword());
            let lines: Vec<_> = [Line::PredicateTag(text, role_stroke(Some(sign)).paint.0)]
                .into_iter()
                .chain(tags(element))
                .collect();
            let (half, hull) = (half_size(&lines), Rect::around(self.hulls[index].iter().copied()));
            let is_above =
                foci.first().is_some_and(|&focus| self.nodes[focus].centre.y > hull.centre.y + 20.0);
            let (far, near) = if is_above { (-1.0, 1.0) } else { (1.0, -1.0) };
            // The tag sits on the hull's outline, at its extreme in one of these directions.
            let ways = [(0.0, far), (0.5, far), (-0.5, far), (1.0, 0.0), (-1.0, 0.0), (0.0, near)]
                .map(|(x, y)| point(x, y).unit());
            let extreme = |way: Point| {
                let reach = self.hulls[index].iter().map(|corner| corner.dot(way)).fold(f64::MIN, f64::max);
                Rect::around(self.hulls[index].iter().copied().filter(|corner| corner.dot(way) > reach - 0.5))
                    .centre
            };
            let places = [0.0, 14.0, 30.0].into_iter().flat_map(|extra| {
                ways.map(|way| extreme(way) + way * (Rect { half, ..hull }.reach(way) - 6.0 + extra))
            });
            let frame = occupied.place(half, places.collect::<Vec<_>>());
            self.stack(element, &lines, frame, 0);
        }

        for (&element, marks) in marks {
            let glowing: Vec<_> = marks.iter().filter(|mark| mark.has_halo).collect();
            for (ordinal, mark) in glowing.iter().enumerate() {
                let spread = 7.5 + 3.5 * (glowing.len() - 1 - ordinal) as f64;
                let shapes = self.halo(element, Paint(mark.ink, 0.26), spread).into_iter().collect();
                self.items.push(Item {
                    ordinal,
                    relation: mark.relation,
                    rows: mark.rows.clone(),
                    ..Item::new(Layer::Halo, element, shapes)
                });
            }
        }
    }

    /// Joins a node to the tags in `frame`, which among crowded data may be as near to another node.
    fn tie(&mut self, node: usize, frame: Rect, ink: Ink) {
        let (own, within) = (self.nodes[node], |offset: f64, room: f64| offset.min(room).max(-room));
        // It runs from the node's rim to under the nearest tag.
        let to =
            frame.centre + point(0.0, within(own.centre.y - frame.centre.y, frame.half.y - TAG_HEIGHT / 2.0));
        let axis = own.centre + point(within(to.x - own.centre.x, own.half.x - own.half.y), 0.0);
        let from = axis + (to - axis).unit() * own.half.y;
        let line = Path::along(Curve::bent(from, to, Point::default()));
        let shapes = vec![Shape::line(line, Stroke::solid(Paint(ink, 0.55), 4.0))];
        self.items.push(Item { ordinal: TIE, ..Item::new(Layer::Halo, Element::Node(node), shapes) });
    }

    /// Adds an item for each of `lines`, from the top of `frame` down.
    fn stack(&mut self, element: Element, lines: &[Line], frame: Rect, first_ordinal: usize) {
        let mut top = frame.corners()[0].y;
        for (ordinal, line) in (first_ordinal..).zip(lines) {
            let half = line.size() * 0.5;
            let rect = Rect { centre: point(frame.centre.x, top + half.y), half };
            top += 2.0 * half.y + TAG_GAP;
            let pill = |text: &str, ink| tag(rect.centre, text, ink).into();
            let item = match line {
                Line::Text(text, font, ink) => {
                    Item::new(Layer::Label, element, vec![Shape::text(rect.centre, text, *font, *ink)])
                }
                Line::Inset(text) => Item::new(
                    Layer::Label,
                    element,
                    vec![
                        Shape::area(Path::pill(rect), Paint(Ink::Paper, 1.0)),
                        Shape::text(rect.centre, text, Font::Note, Ink::Text),
                    ],
                ),
                Line::PredicateTag(text, ink) => Item {
                    description: format!("Predicate: {}", text.trim_start_matches(['+', '¬', ' '])),
                    ..Item::new(Layer::PredicateTag, element, pill(text, *ink))
                },
                Line::Tag(mark) => Item {
                    description: if mark.description.is_empty() {
                        mark.tag.clone()
                    } else {
                        mark.description.clone()
                    },
                    relation: mark.relation,
                    rows: mark.rows.clone(),
                    ..Item::new(Layer::Tag, element, pill(&mark.tag, mark.ink))
                },
            };
            self.items.push(Item { ordinal, frame: Some(rect), ..item });
        }
    }
}
