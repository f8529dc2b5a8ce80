//! The curves that edges follow.

use std::collections::BTreeMap;
use std::f64::consts::{PI, TAU};

use super::grid::Grid;
use crate::drawing::Drawing;
use crate::geometry::{Curve, Point, Rect, point};

/// The distance between the middles of parallel edges.
const LANE: f64 = 46.0;
/// Beyond this many pairs of a node and an edge, edges no longer swerve round nodes.
const MOST_PAIRS: usize = 200_000;

/// Each edge's curve, from rim to rim. Parallel edges and loops curve apart.
pub(super) fn route(drawing: &Drawing, nodes: &[Rect]) -> Vec<Curve> {
    let mut bundles: BTreeMap<(usize, usize), Vec<usize>> = BTreeMap::new();
    for (index, edge) in drawing.edges.iter().enumerate() {
        bundles.entry((edge.from.min(edge.to), edge.from.max(edge.to))).or_default().push(index);
    }
    let swerves = nodes.len() * bundles.len() <= MOST_PAIRS;
    let mut obstacles = Grid::new(
        nodes.iter().map(|node| node.padded(6.0)).enumerate().map(|(index, area)| (area, (index, area))),
    );
    let mut curves = vec![Curve([Point::default(); 4]); drawing.edges.len()];
    let mut taken_angles = vec![Vec::new(); nodes.len()];

    for (&(a, b), bundle) in bundles.iter().filter(|((a, b), _)| a != b) {
        let (start, end) = (nodes[a].centre, nodes[b].centre);
        let side = (end - start).unit().normal();
        // Labels are wider than high, so upright edges need more room between them.
        let lane = if bundle.len() > 2 { LANE + 60.0 * side.x.abs() } else { LANE };
        let offset = |shift: f64, place: usize| {
            side * (shift + lane * (place as f64 - (bundle.len() - 1) as f64 / 2.0))
        };
        let is_clear = |&shift: &f64| {
            let mut segments =
                (0..bundle.len()).flat_map(|place| Curve::bent(start, end, offset(shift, place)).segments());
            segments.all(|[p, q]| {
                let mut is_clear = true;
                obstacles.near(Rect::around([p, q]), |&(node, area)| {
                    is_clear &= node == a || node == b || !area.meets_segment(p, q)
                });
                is_clear
            })
        };
        let shift = [0.0, 45.0, -45.0, 85.0, -85.0, 130.0, -130.0]
            .into_iter()
            .filter(|_| swerves)
            .find(is_clear)
            .unwrap_or(0.0);
        for (place, &index) in bundle.iter().enumerate() {
            let (from, to) = (drawing.edges[index].from, drawing.edges[index].to);
            let curve = Curve::bent(nodes[from].centre, nodes[to].centre, offset(shift, place));
            curves[index] = curve.outside(nodes[from].padded(2.0), nodes[to].padded(4.0));
            for (node, away) in [(from, curve.direction(0.0)), (to, curve.direction(1.0) * -1.0)] {
                taken_angles[node].push(away.y.atan2(away.x));
            }
        }
    }

    for (&(node, _), bundle) in bundles.iter().filter(|((a, b), _)| a == b) {
        for (place, &index) in bundle.iter().enumerate() {
            let angle = freest_angle(&taken_angles[node]);
            taken_angles[node].push(angle);
            curves[index] = self_loop(nodes[node], angle, place / 6);
        }
    }
    curves
}

/// Of eight directions, the one furthest from all that are taken; rightwards if that will do.
fn freest_angle(taken: &[f64]) -> f64 {
    let clearance = |angle: f64| {
        let gaps = taken.iter().map(|other| (angle - other).rem_euclid(TAU)).map(|gap| gap.min(TAU - gap));
        (gaps.fold(PI / 2.0, f64::min) * 100.0).round() as i32
    };
    let angles = [0.0, 4.0, 2.0, 6.0, 1.0, 3.0, 7.0, 5.0].map(|eighths| eighths * PI / 4.0);
    angles.into_iter().min_by_key(|&angle| -clearance(angle)).unwrap_or(0.0)
}

fn self_loop(node: Rect, angle: f64, ring: usize) -> Curve {
    let out = Point::at_angle(angle);
    let base = node.centre + point((node.half.x - node.half.y) * out.x, 0.0);
    let (reach, spread) = (out * (100.0 + 40.0 * ring as f64), out.normal() * 62.0);
    Curve([base, base + reach + spread, base + reach - spread, base])
        .outside(node.padded(2.0), node.padded(4.0))
}

/// The arc that joins an element of the query with one of a view. It bows upwards, or, where one
/// pane is above the other, far enough aside to pass the drawings.
pub fn arc(from: Rect, to: Rect, side_of_view: usize) -> Curve {
    arc_among(from, to, side_of_view, &[], None)
}

/// Like [`arc`], but it bows as it must to pass the `obstacles`, and to stay inside `room`.
pub fn arc_among(from: Rect, to: Rect, side_of_view: usize, obstacles: &[Rect], room: Option<Rect>) -> Curve {
    let span = to.centre - from.centre;
    let side = span.unit().normal();
    let up = if side.y > 0.0 { side * -1.0 } else { side };
    let over_nearer_views = if side_of_view > 1 { 40.0 } else { 0.0 };
    let bow = over_nearer_views
        + (span.length() * 0.05).min(32.0)
        + side.x.powi(16) * (span.length() * 0.33).min(135.0);
    let curve =
        |bow: f64| Curve::bent(from.centre, to.centre, up * bow).outside(from.padded(3.0), to.padded(3.0));
    let faults = |curve: &Curve| {
        let segments: Vec<_> = curve.segments().collect();
        let others =
            obstacles.iter().filter(|other| !other.contains(from.centre) && !other.contains(to.centre));
        let crossed =
            others.filter(|other| segments.iter().any(|&[a, b]| other.padded(5.0).meets_segment(a, b)));
        // An arc behind some nodes can still be followed; one that leaves the room cannot.
        (room.is_some_and(|room| !room.padded(-10.0).contains(curve.at(0.5))), crossed.count())
    };
    let bows = [
        bow,
        bow + 25.0,
        -bow,
        bow + 50.0,
        -bow - 30.0,
        bow + 80.0,
        -bow - 60.0,
        bow + 115.0,
        -bow - 100.0,
        0.0,
        bow * 0.6,
        -bow * 0.6,
        -bow - 15.0,
    ];
    bows.into_iter().map(curve).min_by_key(faults).unwrap_or(curve(bow))
}
