//! Finding free places for labels and tags.

use super::grid::Grid;
use crate::geometry::{Curve, Point, Rect, point};

/// Beyond this many obstacles, labels take their first choice of place unchecked.
const MOST_OBSTACLES: usize = 4_000;
/// The gap between an edge and its label, which leaves room for a halo.
const EDGE_GAP: f64 = 11.0;

/// What has been drawn so far.
pub(super) struct Occupied {
    boxes: Grid<Rect>,
    segments: Grid<[Point; 2]>,
    obstacles: usize,
    /// What is in view, if that is known.
    view: Option<Rect>,
}

impl Occupied {
    pub fn new(nodes: &[Rect], edges: &[Curve], view: Option<Rect>) -> Self {
        let segments: Vec<_> = edges.iter().flat_map(Curve::segments).collect();
        Self {
            view,
            obstacles: nodes.len() + segments.len(),
            boxes: Grid::new(nodes.iter().map(|node| (node.padded(3.0), node.padded(3.0)))),
            segments: Grid::new(
                segments.into_iter().take(MOST_OBSTACLES).map(|ends| (Rect::around(ends), ends)),
            ),
        }
    }

    /// Takes the first of `centres` where a box of half size `half` is free, or else the freest.
    pub fn place(&mut self, half: Point, centres: impl IntoIterator<Item = Point>) -> Rect {
        if self.obstacles > MOST_OBSTACLES {
            return centres.into_iter().next().map_or_else(Rect::default, |centre| Rect { centre, half });
        }
        let mut best = (f64::INFINITY, Rect::default());
        let places = Vec::from_iter(centres.into_iter().map(|centre| Rect { centre, half }));
        // A label stays with an element that is out of view.
        let view = self.view.filter(|view| places.iter().any(|&place| view.overlap(place) > 0.0));
        for place in places {
            let rect = view.map_or(place, |view| pulled_in(place, view));
            let cost = self.cost(rect);
            if cost < best.0 {
                best = (cost, rect);
            }
            if cost == 0.0 {
                break;
            }
        }
        self.boxes.add(best.1.padded(1.0), best.1.padded(1.0));
        self.obstacles += 1;
        best.1
    }

    fn cost(&mut self, rect: Rect) -> f64 {
        let (mut cost, margin) = (0.0, rect.padded(EDGE_GAP - 4.0));
        self.segments.near(margin, |&[a, b]| cost += if margin.meets_segment(a, b) { 150.0 } else { 0.0 });
        self.boxes.near(rect, |other| {
            cost += Some(other.overlap(rect)).filter(|&area| area > 0.0).map_or(0.0, |area| 400.0 + area)
        });
        cost
    }
}

/// `rect`, moved just far enough to be wholly in `view`.
fn pulled_in(rect: Rect, view: Rect) -> Rect {
    let (room, offset) = (view.half - rect.half, rect.centre - view.centre);
    let within = |offset: f64, room: f64| offset.min(room).max(-room);
    Rect { centre: view.centre + point(within(offset.x, room.x), within(offset.y, room.y)), ..rect }
}

/// Places along an edge: on the outside of its bend, or else away from `middle`, first.
pub(super) fn beside_edge(curve: Curve, half: Point, middle: Point) -> impl Iterator<Item = Point> {
    let normal = curve.direction(0.5).normal();
    let bulge = curve.at(0.5) - curve.0[0].towards(curve.0[3], 0.5);
    let outwards = if !curve.is_straight() {
        bulge
    } else if normal.y.abs() > 0.97 {
        point(0.0, -1.0)
    } else {
        point(curve.at(0.5).x - middle.x + 1.0, 0.0)
    };
    let first = if normal.dot(outwards) < 0.0 { -1.0 } else { 1.0 };
    let places = [0.0, 16.0].into_iter().flat_map(|extra| [0.5, 0.38, 0.62, 0.26, 0.74].map(|t| (t, extra)));
    places.flat_map(move |(t, extra)| {
        [first, -first].map(|side| {
            let away = curve.direction(t).normal() * side;
            curve.at(t) + away * (Rect { centre: middle, half }.reach(away) + EDGE_GAP + extra)
        })
    })
}

/// Places on an edge itself, from its middle outwards.
pub(super) fn on_edge(curve: Curve) -> impl Iterator<Item = Point> {
    [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82].into_iter().map(move |t| curve.at(t))
}

/// Places round a node, in the given order of sides: `(-1, -1)` is the top left corner.
pub(super) fn beside_node(
    node: Rect,
    half: Point,
    gap: f64,
    sides: [(i8, i8); 8],
) -> impl Iterator<Item = Point> {
    [gap, gap + 20.0].into_iter().flat_map(move |gap| {
        sides.map(|(x, y)| {
            let (x, y) = (f64::from(x), f64::from(y));
            // At a corner, a pill leaves room to tuck in.
            let aside = if y == 0.0 { gap.max(10.0) } else { gap - 8.0 };
            node.centre + point(x * (node.half.x + half.x + aside), y * (node.half.y + half.y + gap))
        })
    })
}
