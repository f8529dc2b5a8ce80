//! A layout for data whose edges go both ways, and so make no layers: stress majorisation.

use std::collections::BTreeSet;

use crate::drawing::Drawing;
use crate::geometry::{Point, point};

/// The length of an edge, in widths of the room for a node.
const EDGE_LENGTH: f64 = 1.2;
const ROUNDS: usize = 120;
/// Fewer nodes read well in layers, and more would take too long.
const SIZES: std::ops::RangeInclusive<usize> = 8..=150;

/// Whether most edges have one that leads back.
pub(super) fn suits(drawing: &Drawing) -> bool {
    if !SIZES.contains(&drawing.nodes.len()) {
        return false;
    }
    let ends: BTreeSet<_> = drawing.edges.iter().map(|edge| (edge.from, edge.to)).collect();
    let mutual = ends.iter().filter(|&&(from, to)| from != to && ends.contains(&(to, from)));
    2 * mutual.count() > ends.len()
}

/// Moves the nodes from these places, until their distances are like those along the edges. Each gets `room`.
pub(super) fn relax(drawing: &Drawing, places: &mut [Point], room: Point) {
    let hops = hops(drawing);
    // A line of nodes would never leave its line.
    places.iter_mut().enumerate().for_each(|(index, at)| at.y += (index * 37 % 11) as f64);
    for round in 0..2 * ROUNDS {
        for node in 0..places.len() {
            let (mut sum, mut total) = (Point::default(), 0.0);
            for other in (0..places.len()).filter(|&other| other != node) {
                let away = places[node] - places[other];
                let crowding = point(away.x / room.x, away.y / room.y).length().max(0.01);
                // The later rounds only part the nodes that crowd each other.
                let (wanted, weight) = if round < ROUNDS {
                    let hops = hops[node][other];
                    (away * (hops * EDGE_LENGTH * room.x / away.length().max(1.0)), 1.0 / (hops * hops))
                } else if crowding < 1.0 {
                    (away * (1.05 / crowding), 1.0)
                } else {
                    (away, 0.01)
                };
                (sum, total) = (sum + (places[other] + wanted) * weight, total + weight);
            }
            places[node] = sum * (1.0 / total);
        }
    }
}

/// The number of edges between each two nodes. Nodes that no path joins count as far apart.
fn hops(drawing: &Drawing) -> Vec<Vec<f64>> {
    let count = drawing.nodes.len();
    let mut hops = vec![vec![f64::INFINITY; count]; count];
    for edge in &drawing.edges {
        (hops[edge.from][edge.to], hops[edge.to][edge.from]) = (1.0, 1.0);
    }
    for middle in 0..count {
        let through = hops[middle].clone();
        for (row, &first) in hops.iter_mut().zip(&through) {
            row.iter_mut().zip(&through).for_each(|(own, second)| *own = own.min(first + second));
        }
    }
    let far = hops.iter().flatten().copied().filter(|own| own.is_finite()).fold(2.0, f64::max);
    hops.iter_mut().flatten().for_each(|own| *own = own.min(far));
    hops
}
