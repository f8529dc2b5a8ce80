//! Lining a node up with others, and finding room for a new one.

use super::Drawing;
use crate::geometry::{Point, Rect, point};

impl Drawing {
    /// `at`, moved by at most `tolerance` into the column and the row of nodes that are not
    /// `moving`. With it come the centres of the nodes that it lines up with.
    pub fn align(&self, at: Point, moving: &[usize], tolerance: f64) -> (Point, Vec<Point>) {
        let still = (0..self.nodes.len())
            .filter(|node| !moving.contains(node))
            .map(|node| Point::from(self.nodes[node].at));
        let nearest = |gap: fn(Point) -> f64| {
            let near = still.clone().filter(|&other| gap(other - at) <= tolerance);
            near.min_by(|&a, &b| {
                gap(a - at).total_cmp(&gap(b - at)).then((a - at).length().total_cmp(&(b - at).length()))
            })
        };
        let (column, row) = (nearest(|offset| offset.x.abs()), nearest(|offset| offset.y.abs()));
        (point(column.unwrap_or(at).x, row.unwrap_or(at).y), column.into_iter().chain(row).collect())
    }

    /// `wanted`, or a place beside or below it, where a new node has room.
    pub fn free_place(&self, wanted: Point) -> Point {
        let is_free = |place: &Point| {
            let room = Rect { centre: *place, half: point(120.0, 70.0) };
            !self.nodes.iter().any(|node| room.contains(node.at.into()))
        };
        let mut places = (0..)
            .flat_map(|row| [0.0, 150.0, -150.0].map(|aside| wanted + point(aside, 105.0 * f64::from(row))));
        places.find(is_free).unwrap_or(wanted)
    }
}
