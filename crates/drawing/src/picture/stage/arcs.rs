//! The arcs across the panes. An arc never touches a node or a word: where it has no clear way, its two ends
//! get matching tags instead.

use super::{Pane, Stage};
use crate::drawing::Element;
use crate::geometry::{Curve, Point, Rect, cross, point};
use crate::picture::scene::{HALF_LINE, Mark, Paint, Path, Relation, Shape, Stroke, tag, tag_half};

/// How near an arc may come to a node that it does not join, and to a word.
const NODE_CLEARANCE: f64 = 9.0;
const WORD_CLEARANCE: f64 = 3.0;
/// An arc may cross other lines, but is lost among them if it is near them for more than this many pixels.
const MOST_ALONGSIDE: f64 = 20.0;
/// How far an arc may bow, to get round what is between its ends.
const BOWS: [f64; 5] = [16.0, 30.0, 46.0, 66.0, 90.0];

/// An element of a figure, with that figure's index.
pub type Place = (usize, Element);

/// Two elements that belong together.
#[derive(Clone, Debug, PartialEq)]
pub struct Pairing {
    /// The index of its row in the table.
    pub row: usize,
    /// That row's relation.
    pub relation: Relation,
    /// The words on its arc.
    pub tag: String,
    /// The query's element, and the view's.
    pub ends: [Place; 2],
}

/// The arc of one pairing, on the stage.
#[derive(Clone, Debug, PartialEq)]
pub struct PairArc {
    /// What it joins.
    pub pairing: Pairing,
    /// Its course.
    pub curve: Curve,
    /// The frame of its tag.
    pub badge: Rect,
    /// The size of its line and tag, as a pane's zoom.
    pub zoom: f64,
}

impl PairArc {
    /// Its line.
    pub fn line(&self) -> Shape {
        Shape::line(
            Path::along(self.curve),
            Stroke::solid(Paint(self.pairing.relation.ink(), 1.0), 1.6 * self.zoom),
        )
    }

    /// Its tag, around the origin and before the zoom.
    pub fn tag(&self) -> Vec<Shape> {
        tag(Point::default(), &self.pairing.tag, self.pairing.relation.ink())
    }
}

/// What an arc must keep off, on the stage.
#[derive(Default)]
struct Obstacles {
    /// Each with its margin.
    boxes: Vec<(Rect, f64)>,
    lines: Vec<[Point; 2]>,
    /// How many of the lines are of edges. The others are of arcs.
    edges: usize,
}

impl Obstacles {
    fn new(panes: &[Pane]) -> Self {
        let mut all = Self::default();
        for pane in panes.iter().filter(|pane| !pane.figure.drawing.is_large()) {
            let ([low, high], scene) = (pane.frame.corners(), &pane.scene);
            for (index, frame) in scene.boxes().enumerate() {
                let margin = if index < scene.nodes.len() { NODE_CLEARANCE } else { WORD_CLEARANCE };
                all.boxes.push((pane.on_stage(frame), margin));
            }
            all.boxes.push((Rect::around([low, point(high.x, low.y + pane.head)]).padded(-5.0), 0.0));
            all.boxes.extend(
                (pane.foot > 0.0).then(|| (Rect::around([point(low.x, high.y - pane.foot), high]), 0.0)),
            );
            let segments = scene.edges.iter().flat_map(Curve::segments);
            all.lines.extend(segments.map(|ends| ends.map(|end| pane.camera.to_pane(end) + low)));
        }
        Self { edges: all.lines.len(), ..all }
    }

    fn add(&mut self, arc: &PairArc) {
        self.boxes.push((arc.badge, 1.0));
        self.lines.extend(arc.curve.segments());
    }

    /// How many boxes and arcs a curve between two boxes meets, and how far it runs beside lines.
    fn faults(&self, curve: Curve, ends: [Rect; 2]) -> (usize, f64) {
        let steps = if curve.is_straight() { 1 } else { 20 };
        let segments = Vec::from_iter(
            (0..steps).map(|step| [step, step + 1].map(|end| curve.at(f64::from(end) / f64::from(steps)))),
        );
        let reach = Rect::around(curve.0).padded(1.0);
        let is_met = |&&(frame, margin): &&(Rect, f64)| {
            let frame = frame.padded(if ends.contains(&frame) { -3.0 } else { margin });
            frame.overlap(reach) > 0.0 && segments.iter().any(|&[a, b]| frame.meets_segment(a, b))
        };
        let is_crossed = |&&other: &&[Point; 2]| segments.iter().any(|&own| cross(own, other));
        let met = self.boxes.iter().filter(is_met).count()
            + self.lines[self.edges..].iter().filter(is_crossed).count();
        let mut alongside = 0.0;
        for &[a, b] in segments.iter().filter(|_| met == 0) {
            let (steps, near) = (((b - a).length() / 4.0).ceil(), Rect::around([a, b]).padded(5.0));
            for &[c, d] in self.lines.iter().filter(|&&[c, d]| near.meets_segment(c, d)) {
                let points = (0..steps as u32).map(|step| a.towards(b, f64::from(step) / steps));
                alongside += 4.0 * points.filter(|p| p.distance_to_segment(c, d) < 5.0).count() as f64;
            }
        }
        (met, alongside)
    }
}

/// The ways from one frame to another on its right, or else to one below it; the plainest first.
fn courses(from: Rect, to: Rect, zoom: f64) -> Vec<Curve> {
    let ([from_low, from_high], [to_low, to_high]) = (from.corners(), to.corners());
    if to_low.x < from_high.x + 20.0 || from.half.y == 0.0 {
        let side = (to.centre - from.centre).unit().normal();
        let bent = |bow: f64| {
            Curve::bent(from.centre, to.centre, side * bow).outside(from.padded(3.0), to.padded(3.0))
        };
        return [12.0, -12.0, 30.0, -30.0, 70.0, -70.0, 120.0, -120.0].map(bent).into();
    }
    // Nodes that are nearly level are joined by a level line.
    let (top, bottom, line) = (from_low.y.max(to_low.y), from_high.y.min(to_high.y), HALF_LINE * zoom);
    let level =
        |own: Point| if bottom - top > line { (top + line).min((top + bottom) / 2.0) } else { own.y + line };
    let (start, end) = (point(from_high.x + 4.0, level(from_low)), point(to_low.x - 4.0, level(to_low)));
    let pull = point(end.x - start.x, 0.0);
    let mut courses = Vec::new();
    for (first, second) in [(0.48, 0.48), (0.88, 0.1), (0.1, 0.88)] {
        courses.push(Curve([start, start + pull * first, end - pull * second, end]));
    }
    for bow in BOWS.into_iter().filter(|_| (start.y - end.y).abs() < 0.4 * pull.x) {
        for (side, a, b) in [(1.0, from_high.y, to_high.y), (-1.0, from_low.y, to_low.y)] {
            let (start, end) =
                (point(from_high.x - 4.0, a + side * 3.0), point(to_low.x + 4.0, b + side * 3.0));
            let depth = side * (f64::max(side * a, side * b) + bow * zoom * 4.0 / 3.0);
            courses.push(Curve([
                start,
                point(start.x + pull.x * 0.12, depth),
                point(end.x - pull.x * 0.12, depth),
                end,
            ]));
        }
    }
    courses
}

impl Stage {
    /// The best arc for a pairing whose ends are in sight, and whether its way is clear.
    fn arc(&self, pairing: &Pairing, obstacles: &Obstacles) -> Option<(PairArc, bool)> {
        let [from, to] = pairing.ends.map(|(figure, element)| {
            let pane = self.panes.get(figure)?;
            let anchor = pane.scene.anchor(element)?;
            pane.camera.view(pane.area()).contains(anchor.centre).then(|| (pane.on_stage(anchor), pane.frame))
        });
        let ((from, _), (to, pane)) = (from?, to?);
        let (room, half) =
            (Rect::around([Point::default(), self.size]).padded(-6.0), tag_half(&pairing.tag) * self.zoom);
        let mut best: Option<(f64, PairArc)> = None;
        for (index, curve) in courses(from, to, self.zoom).into_iter().enumerate() {
            let (met, alongside) = obstacles.faults(curve, [from, to]);
            // The tag goes where the arc enters the view's pane, or as near as there is room.
            let (mut outside, mut inside) = (0.0, 1.0);
            for _ in 0..10 {
                let middle = (outside + inside) / 2.0;
                *if pane.contains(curve.at(middle)) { &mut inside } else { &mut outside } = middle;
            }
            let badges = [0.0, -0.08, 0.08, -0.16, 0.16, -0.26, 0.26]
                .map(|shift| Rect { centre: curve.at(inside + shift), half });
            let is_free = |badge: &Rect| {
                room.holds(*badge)
                    && obstacles
                        .boxes
                        .iter()
                        .all(|other| other.0.padded(other.1.min(5.0)).overlap(*badge) == 0.0)
                    && obstacles.lines.iter().all(|&[a, b]| !badge.padded(2.0).meets_segment(a, b))
            };
            let badge = badges.into_iter().filter(|_| met == 0).find(is_free);
            let run = curve.0[3] - curve.0[0];
            let is_lost = badge.is_none()
                || run.y.abs() > 1.6 * run.x
                || alongside > MOST_ALONGSIDE
                || !room.contains(curve.at(0.5));
            let cost = 1e3 * (met + usize::from(is_lost)) as f64 + alongside + 2.0 * index as f64;
            if best.as_ref().is_none_or(|best| cost < best.0) {
                best = Some((
                    cost,
                    PairArc {
                        pairing: pairing.clone(),
                        curve,
                        badge: badge.unwrap_or(badges[0]),
                        zoom: self.zoom,
                    },
                ));
            }
            if cost <= 2.0 * index as f64 {
                break;
            }
        }
        best.map(|(cost, arc)| (arc, cost < 1e3))
    }

    /// Arcs for the pairings that are pointed at and have none. These may cross things, as they soon go.
    pub fn pointed(&self, pairings: &[Pairing]) -> Vec<PairArc> {
        let lacking =
            Vec::from_iter(pairings.iter().filter(|own| self.arcs.iter().all(|arc| arc.pairing != **own)));
        if lacking.is_empty() {
            return Vec::new();
        }
        let mut obstacles = Obstacles::new(&self.panes);
        self.arcs.iter().for_each(|arc| obstacles.add(arc));
        lacking.into_iter().filter_map(|pairing| Some(self.arc(pairing, &obstacles)?.0)).collect()
    }

    /// Gives each of its pairings an arc, or else tags, and then places the tags of the marks, clear of the arcs.
    pub(super) fn link(&mut self) {
        self.panes.iter_mut().for_each(|pane| pane.scene = pane.untagged.clone());
        self.arcs.clear();
        let mut obstacles =
            if self.pairings.is_empty() { Obstacles::default() } else { Obstacles::new(&self.panes) };
        // The nodes nearest to the views go first, as the arcs of the others must pass round theirs.
        let left = |pairing: &Pairing| {
            self.panes.first()?.scene.anchor(pairing.ends[0].1).map(|own| -own.centre.x as isize)
        };
        let mut order = Vec::from_iter(
            self.pairings.iter().enumerate().map(|(index, own)| ((0_i8, left(own).unwrap_or(0)), index)),
        );
        order.sort();
        for (_, index) in order {
            // One node's partners are all shown in one way.
            let is_fellow = |other: &&Pairing| other.ends[0] == self.pairings[index].ends[0];
            if self.pairings[..index].iter().any(|other| is_fellow(&other)) {
                continue;
            }
            let fellows = Vec::from_iter(self.pairings.iter().filter(is_fellow));
            let before = (self.arcs.len(), obstacles.boxes.len(), obstacles.lines.len());
            for &fellow in &fellows {
                let is_beside =
                    |arc: &PairArc| arc.curve.0[3].x > self.panes[fellow.ends[0].0].frame.corners()[1].x;
                let Some((arc, _)) =
                    self.arc(fellow, &obstacles).filter(|(arc, is_clear)| *is_clear && is_beside(arc))
                else {
                    break;
                };
                obstacles.add(&arc);
                self.arcs.push(arc);
            }
            if self.arcs.len() < before.0 + fellows.len() {
                self.arcs.truncate(before.0);
                obstacles.boxes.truncate(before.1);
                obstacles.lines.truncate(before.2);
            }
        }
        let tagged = Vec::from_iter(
            self.pairings.iter().filter(|own| self.arcs.iter().all(|arc| arc.pairing != **own)).cloned(),
        );
        for (index, pane) in self.panes.iter_mut().enumerate() {
            let in_scene = |at: Point| pane.camera.to_drawing(at - pane.frame.corners()[0]);
            let mut lines = Vec::from_iter(self.arcs.iter().map(|arc| Curve(arc.curve.0.map(in_scene))));
            for [low, high] in self.arcs.iter().map(|arc| arc.badge.corners().map(in_scene)) {
                let corners = [low, point(high.x, low.y), high, point(low.x, high.y), low];
                lines.extend(corners.windows(2).map(|side| Curve::straight(side[0], side[1])));
            }
            pane.tag(partner_tags(&tagged, index), &lines);
        }
    }
}

/// The tags that stand for `pairings` in one figure. Each has the number of the query's element: `λ2`.
pub(super) fn partner_tags(pairings: &[Pairing], figure: usize) -> Vec<Mark> {
    let (mut marks, mut firsts): (Vec<Mark>, Vec<Place>) = Default::default();
    for pairing in pairings {
        if !firsts.contains(&pairing.ends[0]) {
            firsts.push(pairing.ends[0]);
        }
        let number = firsts.iter().take_while(|&&first| first != pairing.ends[0]).count() + 1;
        let symbol = pairing.relation.symbol();
        for (index, &(_, element)) in pairing.ends.iter().enumerate().filter(|(_, end)| end.0 == figure) {
            // The case is told at the partner.
            let tag =
                format!("{symbol}{number}{}", if index == 1 { &pairing.tag[symbol.len()..] } else { "" });
            match marks.iter_mut().find(|mark| mark.element == element && mark.tag == tag) {
                Some(mark) => mark.rows.push(pairing.row),
                None => marks.push(Mark {
                    has_halo: false,
                    description: format!("{tag}: the nodes with this tag are partners"),
                    relation: Some(pairing.relation),
                    rows: vec![pairing.row],
                    ..Mark::new(element, pairing.relation.ink(), tag)
                }),
            }
        }
    }
    marks
}
