//! Finding free places for labels and tags.

use super::grid::Grid;
use crate::geometry::{Curve, Point, Rect, point};

/// Beyond this many obstacles, labels take their first choice of place unchecked.
const MOST_OBSTACLES: usize = 4_000;
/// The gap between an edge and its label, which leaves room for a halo.
pub(crate) const EDGE_GAP: f64 = 7.0;

/// The middle of a place, and the index of the edge that it is meant to lie on.
pub(super) type Spot = (Point, Option<usize>);

/// What has been drawn so far.
pub(super) struct Occupied {
    boxes: Grid<Rect>,
    /// Each with the index of its line.
    segments: Grid<(usize, [Point; 2])>,
    obstacles: usize,
    /// What is in view, if that is known.
    view: Option<Rect>,
    /// How many things have found no free place.
    pub flaws: usize,
}

impl Occupied {
    /// `lines` start with the drawing's edges, in their order.
    pub fn new(boxes: &[Rect], lines: &[Curve], view: Option<Rect>) -> Self {
        let (mut grid, mut segments, mut obstacles) = (Grid::default(), Grid::default(), boxes.len());
        boxes.iter().for_each(|&own| grid.add(own, own));
        for (index, line) in lines.iter().enumerate().take(MOST_OBSTACLES) {
            let head = Rect { centre: line.0[3] - line.direction(1.0) * 4.0, half: point(4.0, 4.0) };
            grid.add(head, head);
            for ends in line.segments() {
                segments.add(Rect::around(ends), (index, ends));
                obstacles += 1;
            }
        }
        Self { boxes: grid, segments, obstacles, view, flaws: 0 }
    }

    /// Takes the first of `spots` where a box of half size `half` is free, or else the freest. The box may
    /// lie on the rim of `own`. With its frame comes the index of the spot.
    pub fn place(
        &mut self,
        half: Point,
        own: Option<Rect>,
        spots: &mut dyn Iterator<Item = Spot>,
    ) -> (Rect, usize) {
        let mut best = (f64::INFINITY, Rect::default(), 0);
        for (index, (centre, on)) in spots.enumerate() {
            let mut rect = Rect { centre, half };
            if self.obstacles > MOST_OBSTACLES {
                return (rect, index);
            }
            // A label stays with an element that is out of view.
            if let Some(view) = self.view.filter(|view| view.overlap(rect) > 0.0) {
                rect = pulled_in(rect, view);
            }
            let cost = self.cost(rect, own, on);
            if cost < best.0 {
                best = (cost, rect, index);
            }
            if cost == 0.0 {
                break;
            }
        }
        self.flaws += usize::from(best.0 > 0.0);
        self.boxes.add(best.1, best.1);
        self.obstacles += 1;
        (best.1, best.2)
    }

    pub fn add_line(&mut self, ends: [Point; 2]) {
        self.segments.add(Rect::around(ends), (usize::MAX, ends));
    }

    fn cost(&mut self, rect: Rect, own: Option<Rect>, on: Option<usize>) -> f64 {
        let is_out = self.view.is_some_and(|view| !view.holds(rect));
        let (mut cost, margin) = (if is_out { 2_000.0 } else { 0.0 }, rect.padded(2.5));
        self.segments.near(margin, &mut |&(line, [a, b])| {
            cost += if Some(line) != on && margin.meets_segment(a, b) { 150.0 } else { 0.0 }
        });
        self.boxes.near(margin, &mut |&other| {
            let area = other.padded(if own == Some(other) { -6.0 } else { 0.9 }).overlap(rect);
            cost += if area > 0.0 { 400.0 + area } else { 0.0 }
        });
        cost
    }
}

/// `rect`, moved just far enough to be wholly in `view`.
pub(super) fn pulled_in(rect: Rect, view: Rect) -> Rect {
    let (room, offset) = (view.half - rect.half, rect.centre - view.centre);
    let within = |offset: f64, room: f64| offset.min(room).max(-room);
    Rect { centre: view.centre + point(within(offset.x, room.x), within(offset.y, room.y)), ..rect }
}

const ALONG: [f64; 9] = [0.5, 0.4, 0.6, 0.3, 0.7, 0.22, 0.78, 0.15, 0.85];

/// Places along an edge: on the outside of its bend, or else away from `middle`, first.
pub(super) fn beside_edge(curve: Curve, half: Point, middle: Point) -> impl Iterator<Item = Spot> {
    let normal = curve.direction(0.5).normal();
    let outwards = if !curve.is_straight() {
        curve.at(0.5) - curve.0[0].towards(curve.0[3], 0.5)
    } else if normal.y.abs() > 0.97 {
        point(0.0, -1.0)
    } else if normal.x.abs() > 0.97 {
        point(curve.at(0.5).x - middle.x + 1.0, 0.0)
    } else {
        point(0.0, -normal.y.abs())
    };
    let first = if normal.dot(outwards) < 0.0 { -1.0 } else { 1.0 };
    (0..2 * ALONG.len()).map(move |index| {
        let (t, side) = (ALONG[index / 2], [first, -first][index % 2]);
        let away = curve.direction(t).normal() * side;
        // The box goes straight aside from a steep line, so that it stays level with its place on it.
        let way = if away.x.abs() > 0.5 { point(away.x.signum(), 0.0) } else { point(0.0, away.y.signum()) };
        let reach = Rect { centre: middle, half }.reach(away) + EDGE_GAP - 2.0;
        (curve.at(t) + way * (reach / way.dot(away)), None)
    })
}

/// Places on an edge itself, from its middle outwards.
pub(super) fn on_edge(curve: Curve, edge: usize) -> impl Iterator<Item = Spot> {
    ALONG.into_iter().map(move |t| (curve.at(t), Some(edge)))
}

/// Places that touch a label: under it, over it, and beside it.
pub(super) fn beside_label(label: Rect, half: Point) -> impl Iterator<Item = Spot> {
    let (flush, reach) = (label.half.x - half.x, label.half + half + point(4.0, 1.0));
    let stacked =
        [reach.y, -reach.y].into_iter().flat_map(move |y| [0.0, -flush, flush].map(|x| point(x, y)));
    stacked
        .chain([point(reach.x, 0.0), point(-reach.x, 0.0)])
        .map(move |offset| (label.centre + offset, None))
}

/// Places that are `gap` away from a node: at its corners, and then at its sides.
pub(super) fn at_node(node: Rect, half: Point, gap: f64) -> impl Iterator<Item = Spot> {
    let (above, aside) = (node.half.y + half.y + gap, node.half.x + half.x + gap);
    let (tucked, jutting) = (node.half.x - half.x + 8.0, (half.x + 9.0).max(node.half.x + half.x - 14.0));
    let ways = [
        (tucked, -above),
        (jutting, -above),
        (aside, 0.0),
        (tucked, above),
        (jutting, above),
        (0.0, above),
        (0.0, -above),
        (half.x + 9.0, -above),
        (half.x + 9.0, above),
    ];
    ways.into_iter().flat_map(move |(x, y)| [x, -x].map(|x| (node.centre + point(x, y), None)))
}

/// Places in rings round a frame, from near to far.
pub(super) fn further_off(frame: Rect, half: Point) -> impl Iterator<Item = Spot> {
    [12.0, 22.0, 34.0, 48.0, 64.0, 82.0].into_iter().flat_map(move |gap| {
        let reach = frame.half + half + point(gap, gap);
        let ways = [
            (1.0, 0.0),
            (1.0, 0.5),
            (1.0, -0.5),
            (1.0, 1.0),
            (1.0, -1.0),
            (0.6, 1.0),
            (0.6, -1.0),
            (0.2, 1.0),
            (0.2, -1.0),
        ];
        ways.into_iter()
            .flat_map(move |(x, y)| [x, -x].map(|x| (frame.centre + point(x * reach.x, y * reach.y), None)))
    })
}
