//! Which part of a drawing a pane shows.

use super::scene::{Marks, Scene};
use crate::drawing::{Drawing, Subject};
use crate::geometry::{Point, Rect, point};

const ZOOMS: (f64, f64) = (0.002, 4.0);
/// How far from its middle a node and its labels are taken to reach, where that is not worked out.
const LABEL_ROOM: f64 = 90.0;

/// A point of the drawing is shown at `point * zoom + offset` in the pane.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    /// Where the origin of the drawing is in the pane.
    pub offset: Point,
    /// Pixels for each unit of the drawing.
    pub zoom: f64,
}

impl Default for Camera {
    fn default() -> Self {
        Self { offset: Point::default(), zoom: 1.0 }
    }
}

impl Camera {
    /// Shows `bounds` in a pane of `size`, with room for the title, the buttons and tags to come.
    pub fn fitting(bounds: Rect, size: Point, is_large: bool) -> Self {
        let (top, bottom, largest) = if is_large { (30.0, 0.0, 2.2) } else { (38.0, 36.0, 1.1) };
        let room = point(size.x - 16.0, size.y - top - bottom);
        let zoom = (room.x / (2.0 * bounds.half.x + 130.0)).min(room.y / (2.0 * bounds.half.y + 20.0));
        let zoom = if bounds.half == Point::default() { 1.0 } else { zoom.clamp(ZOOMS.0, largest) };
        Self { offset: point(size.x / 2.0, top + room.y / 2.0) - bounds.centre * zoom, zoom }
    }

    /// Shows a drawing in a pane of `size`. Marks are left out, so that it holds still when a verdict arrives.
    pub fn of_pane(drawing: &Drawing, subject: Subject, size: Point) -> Self {
        let bounds = if drawing.is_large() {
            Rect::around(drawing.nodes.iter().map(|node| node.at.into())).padded(LABEL_ROOM)
        } else {
            Scene::new(drawing, subject, &Marks::default()).bounds
        };
        Self::fitting(bounds, size, false)
    }

    /// Shows `bounds` as large as a pane of `size` allows under its title, up to a zoom of `largest`.
    pub fn filling(bounds: Rect, size: Point, largest: f64) -> Self {
        const TITLE: f64 = 34.0;
        let room = size - point(8.0, TITLE + 4.0);
        let zoom = (room.x / (2.0 * bounds.half.x)).min(room.y / (2.0 * bounds.half.y));
        let zoom = if bounds.half == Point::default() { 1.0 } else { zoom.clamp(ZOOMS.0, largest) };
        Self { offset: point(size.x / 2.0, TITLE + room.y / 2.0) - bounds.centre * zoom, zoom }
    }

    /// From the drawing's coordinates to the pane's.
    pub fn to_pane(self, at: Point) -> Point {
        at * self.zoom + self.offset
    }

    /// From the pane's coordinates to the drawing's.
    pub fn to_drawing(self, at: Point) -> Point {
        (at - self.offset) * (1.0 / self.zoom)
    }

    /// The part of the drawing that a pane of `size` shows.
    pub fn view(self, size: Point) -> Rect {
        Rect::around([Point::default(), size].map(|corner| self.to_drawing(corner)))
    }

    /// Where a frame of the drawing is, given where its pane is.
    pub fn framed(self, frame: Rect, pane: Rect) -> Rect {
        Rect { centre: self.to_pane(frame.centre) + pane.corners()[0], half: frame.half * self.zoom }
    }

    /// Zoomed by `factor`, with the point under `fixed` staying there.
    pub fn zoomed(self, fixed: Point, factor: f64) -> Self {
        let zoom = (self.zoom * factor).clamp(ZOOMS.0, ZOOMS.1);
        Self { offset: fixed - self.to_drawing(fixed) * zoom, zoom }
    }
}
