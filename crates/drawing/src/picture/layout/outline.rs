//! The outline of a branch that is laid out in rows, by which branches are pushed together.

use crate::geometry::{Point, point};

/// From left to right. It is empty if its left is beyond its right.
#[derive(Clone, Copy)]
pub(super) struct Span(pub f64, pub f64);

const EMPTY: Span = Span(f64::INFINITY, f64::NEG_INFINITY);

impl Span {
    pub fn add(&mut self, other: Self) {
        *self = Self(self.0.min(other.0), self.1.max(other.1));
    }
}

/// The height of a row of nodes, whose tops are level, and that of the gap above it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Level {
    pub gap: f64,
    pub height: f64,
}

impl Level {
    pub fn add(&mut self, other: Self) {
        *self = Self { gap: self.gap.max(other.gap), height: self.height.max(other.height) };
    }
}

#[derive(Clone, Copy)]
pub(super) struct Row {
    /// What the edges and labels above the nodes take.
    pub above: Span,
    pub nodes: Span,
    pub level: Level,
}

/// Rows from the top down. The middle of the branch's first node is at 0.
#[derive(Clone, Default)]
pub(super) struct Outline(pub Vec<Row>);

impl Outline {
    pub fn row(&mut self, index: usize) -> &mut Row {
        if index >= self.0.len() {
            self.0.resize(index + 1, Row { above: EMPTY, nodes: EMPTY, level: Level::default() });
        }
        &mut self.0[index]
    }

    /// Takes in `other`, moved right by `x` and down by some rows.
    pub fn add(&mut self, other: &Self, x: f64, first_row: usize) {
        for (index, theirs) in other.0.iter().enumerate() {
            let row = self.row(first_row + index);
            row.above.add(Span(theirs.above.0 + x, theirs.above.1 + x));
            row.nodes.add(Span(theirs.nodes.0 + x, theirs.nodes.1 + x));
            row.level.add(theirs.level);
        }
    }

    /// How far right `other` must move to touch it and no more.
    pub fn distance(&self, other: &Self) -> f64 {
        let rows = self.0.iter().zip(&other.0);
        rows.map(|(own, theirs)| (own.above.1 - theirs.above.0).max(own.nodes.1 - theirs.nodes.0))
            .fold(0.0, f64::max)
    }

    pub fn span(&self) -> Span {
        let mut span = EMPTY;
        for row in &self.0 {
            span.add(row.above);
            span.add(row.nodes);
        }
        span
    }

    pub fn size(&self) -> Point {
        let span = self.span();
        point(span.1 - span.0, self.0.iter().map(|row| row.level.gap + row.level.height).sum())
    }

    /// Fills out to a box with a `margin` at each side, at least `width` wide, and with a `foot` below.
    pub fn square_off(&mut self, margin: f64, width: f64, foot: f64) {
        let Span(left, right) = self.span();
        let margin = margin + (width - (right - left)).max(0.0) / 2.0;
        for (index, row) in self.0.iter_mut().enumerate() {
            row.nodes = Span(left - margin, right + margin);
            if index > 0 {
                row.above = row.nodes;
            }
        }
        self.0.last_mut().into_iter().for_each(|row| row.level.height += foot);
    }
}
