//! Which part of a drawing a pane shows.

use crate::geometry::{Point, Rect};

const ZOOMS: (f64, f64) = (0.002, 5.0);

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
    /// Shows all of `bounds` in `area` of a pane, at a zoom of at most `largest`.
    pub fn fitting(bounds: Rect, area: Rect, largest: f64) -> Self {
        let zoom = (area.half.x / bounds.half.x).min(area.half.y / bounds.half.y).min(largest).max(ZOOMS.0);
        Self { offset: area.centre - bounds.centre * zoom, zoom }
    }

    /// From the drawing's coordinates to the pane's.
    pub fn to_pane(self, at: Point) -> Point {
        at * self.zoom + self.offset
    }

    /// From the pane's coordinates to the drawing's.
    pub fn to_drawing(self, at: Point) -> Point {
        (at - self.offset) * (1.0 / self.zoom)
    }

    /// The part of the drawing that `area` of a pane shows.
    pub fn view(self, area: Rect) -> Rect {
        Rect { centre: self.to_drawing(area.centre), half: area.half * (1.0 / self.zoom) }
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
