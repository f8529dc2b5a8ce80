//! The query and its views as figures for a stage.

use super::highlights::Highlights;
use super::wording::summary;
use crate::document::Document;
use crate::drawing::{Compiled, Drawing, Subject};
use crate::geometry::{Point, point};
use crate::picture::scene::Marks;
use crate::picture::stage::{Figure, Room, Stage};

/// The least pane that a title with its menu, and a sentence, fit in.
const EDITED_PANE: Point = point(200.0, 0.0);
/// The height of the text under a pattern.
const TEXT_HEIGHT: f64 = 136.0;
/// The least pane to draw in.
const DRAWING_PANE: Point = point(300.0, 280.0);

impl Document {
    /// The query (side 0) or a view, under its name and role.
    pub fn figure(&self, side: usize, marks: Marks) -> Figure {
        let drawing = self.patterns[self.compared()[side]].clone();
        let (name, mut figure) = (drawing.name.clone(), Figure::new(drawing, Subject::Pattern, marks));
        if figure.drawing.nodes.is_empty() {
            figure = figure.for_drawing();
        }
        figure.titled(&name, self.role_of(side))
    }

    /// The query and its views with their highlights: as Compare shows them in `room`, or bare on [`Room::PAGE`].
    pub fn stage(&self, highlights: &Highlights, room: Room) -> Stage {
        Stage::new(&self.figures(highlights, room != Room::PAGE), &highlights.resting(&[]), room)
    }

    /// The figures of that stage.
    pub fn figures(&self, highlights: &Highlights, is_in_full: bool) -> Vec<Figure> {
        let figure = |(side, drawing): (usize, &Drawing)| {
            let figure = self.figure(side, highlights.marks(side, &[]));
            if is_in_full { figure.in_full(drawing.compile().ok().as_ref()) } else { figure }
        };
        self.compared_drawings().into_iter().enumerate().map(figure).collect()
    }
}

impl Figure {
    /// The same, with room to draw in.
    pub fn for_drawing(self) -> Self {
        Self { least: DRAWING_PANE, ..self }
    }

    /// A pattern as the Compare screen shows it: with its text, and with its sentence if it is `compiled`.
    pub fn in_full(self, compiled: Option<&Compiled>) -> Self {
        let sentence = compiled.map(|own| summary(&own.pattern)).unwrap_or_default();
        Self {
            sentence,
            text_height: TEXT_HEIGHT,
            least: point(self.least.x.max(EDITED_PANE.x), self.least.y),
            ..self
        }
    }
}
