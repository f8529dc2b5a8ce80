//! The curves that edges follow.

use std::collections::BTreeMap;

use super::grid::Grid;
use super::lettering::HALF_LINE;
use super::placement::Route;
use crate::drawing::Drawing;
use crate::geometry::{Curve, Point, Rect, point};

/// The distance between the middles of parallel edges.
const LANE: f64 = 34.0;
/// How far aside an edge may swerve, to get round a node.
const SWERVES: [f64; 7] = [0.0, 32.0, -32.0, 60.0, -60.0, 95.0, -95.0];
/// Beyond this many pairs of a node and an edge, edges no longer swerve.
const MOST_PAIRS: usize = 200_000;

/// The elbow from the bottom of `upper` to the left of `lower`, if that is below it and not further left. The
/// further down it leads, the further left it starts, so that those of one node do not cross.
fn elbow(upper: Rect, lower: Rect) -> Option<Curve> {
    let (start, end) = (upper.corners()[1].y + 1.0, lower.corners()[0] + point(-2.0, HALF_LINE));
    let port = upper.centre.x.min(end.x - 14.0) - ((end.y - start) / 16.0).min(upper.half.x / 2.0);
    (end.y > start + 30.0 && port > upper.corners()[0].x).then(|| Curve::elbow(point(port, start), end))
}

/// Each edge's curve, from rim to rim, and how many run through a node. Parallel edges and loops curve apart.
pub(super) fn route(drawing: &Drawing, nodes: &[Rect], kept: &[Option<&Route>]) -> (Vec<Curve>, usize) {
    let mut bundles: BTreeMap<(usize, usize), Vec<usize>> = BTreeMap::new();
    for (index, edge) in drawing.edges.iter().enumerate() {
        bundles.entry((edge.from.min(edge.to), edge.from.max(edge.to))).or_default().push(index);
    }
    let swerves = nodes.len() * bundles.len() <= MOST_PAIRS;
    let (mut obstacles, mut blocked) = (Grid::default(), 0);
    for (index, node) in nodes.iter().enumerate() {
        obstacles.add(node.padded(4.0), (index, node.padded(4.0)));
    }
    let mut curves = vec![Curve([Point::default(); 4]); drawing.edges.len()];
    let mut taken_ways = vec![Vec::new(); nodes.len()];

    for (&(a, b), bundle) in bundles.iter().filter(|((a, b), _)| a != b) {
        let (start, end) = (nodes[a].centre, nodes[b].centre);
        let side = (end - start).unit().normal();
        // Labels are wider than high, so upright edges need more room between them.
        let lane = if bundle.len() > 2 { LANE + 50.0 * side.x.abs() } else { LANE };
        let curve = |way: usize, place: usize| {
            let edge = &drawing.edges[bundle[place]];
            let [from, to] = [nodes[edge.from], nodes[edge.to]];
            match way {
                0 | 2 if bundle.len() > 1 => None,
                0 => kept[bundle[0]].map(|route| route.curve),
                2 => elbow(from, to).or(elbow(to, from).map(Curve::reversed)),
                _ => {
                    let shift =
                        SWERVES[way.max(2) - 2] + lane * (place as f64 - (bundle.len() - 1) as f64 / 2.0);
                    Some(
                        Curve::bent(from.centre, to.centre, side * shift)
                            .outside(from.padded(1.0), to.padded(2.0)),
                    )
                }
            }
        };
        let is_clear = |&way: &usize| {
            let mut is_clear = true;
            for place in 0..bundle.len() {
                let Some(curve) = curve(way, place) else { return false };
                for [p, q] in curve.segments() {
                    obstacles.near(Rect::around([p, q]), &mut |&(node, area)| {
                        is_clear &= node == a || node == b || !area.meets_segment(p, q)
                    });
                }
            }
            is_clear
        };
        // The ways are the kept route, the straight line, an elbow, and the swerves.
        let way = (0..SWERVES.len() + 2).filter(|_| swerves).find(is_clear);
        blocked += usize::from(way.is_none());
        for (place, &index) in bundle.iter().enumerate() {
            let (edge, curve) =
                (&drawing.edges[index], curve(way.unwrap_or(1), place).unwrap_or(curves[index]));
            curves[index] = curve;
            for (node, away) in [(edge.from, curve.direction(0.1)), (edge.to, curve.direction(0.9) * -1.0)] {
                taken_ways[node].push(away);
            }
        }
    }

    for (&(node, _), bundle) in bundles.iter().filter(|((a, b), _)| a == b) {
        for (place, &index) in bundle.iter().enumerate() {
            let out = freest_way(&taken_ways[node]);
            taken_ways[node].push(out);
            curves[index] = self_loop(nodes[node], out, place / 6);
        }
    }
    (curves, blocked)
}

/// Of eight directions, the one furthest from all that are taken; rightwards if that will do.
fn freest_way(taken: &[Point]) -> Point {
    let nearness = |way: Point| (taken.iter().map(|other| other.dot(way)).fold(0.0, f64::max) * 100.0) as i32;
    let ways = [(1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, 1), (1, -1), (-1, -1)];
    ways.into_iter()
        .map(|(x, y)| point(x.into(), y.into()).unit())
        .min_by_key(|&way| nearness(way))
        .unwrap_or_default()
}

fn self_loop(node: Rect, out: Point, ring: usize) -> Curve {
    let inner = node.padded(-HALF_LINE).half;
    let base = node.centre + point(inner.x * out.x, inner.y * out.y);
    let (reach, spread) = (out * (66.0 + 30.0 * ring as f64), out.normal() * 40.0);
    Curve([base, base + reach + spread, base + reach - spread, base])
        .outside(node.padded(1.0), node.padded(2.0))
}
