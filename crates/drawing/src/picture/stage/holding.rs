//! Keeping a stage still while it is drawn on, panned and zoomed.

use std::sync::Arc;

use super::{Figure, MARGIN, Pairing, Pane, Room, Stage, sharing};
use crate::geometry::point;
use crate::picture::Camera;
use crate::picture::scene::{Placement, Plan};

impl Pane {
    /// The same pane with another state of its figure, unless that is one to be arranged. It has the heights of
    /// its title with its sentence, and without.
    fn holding(&self, figure: &Figure, [head, title]: [f64; 2], is_firm: bool) -> Option<Self> {
        if *figure == self.figure {
            return Some(self.clone());
        }
        let mut pane = Self { figure: figure.clone(), head, ..self.clone() };
        // A sentence that grows pushes the drawing down if there is room below, and otherwise gives way to it.
        let [top, bottom] = self.untagged.bounds.corners().map(|corner| self.camera.to_pane(corner).y);
        if head > self.head && !self.scene.nodes.is_empty() && top >= self.head - MARGIN {
            let push = (head + MARGIN / 2.0 - top).max(0.0).round();
            if push == 0.0 || !is_firm && bottom + push <= self.area().corners()[1].y {
                pane.camera.offset.y += push;
            } else {
                (pane.figure.sentence, pane.head) = (String::new(), title);
            }
        }
        if figure.drawing != self.figure.drawing {
            if figure.drawing.is_tidy {
                return None;
            }
            // A drawing takes on the places where it is shown when it is first worked on, and is then shrunk no more.
            let unmoved =
                |plan: &Plan| plan.centres.iter().zip(&self.plan.centres).filter(|(a, b)| a == b).count();
            let [shrunk, whole] =
                [self.spread, point(1.0, 1.0)].map(|spread| (Plan::stored(&figure.drawing, spread), spread));
            let (plan, spread) = if unmoved(&shrunk.0) > unmoved(&whole.0) { shrunk } else { whole };
            (pane.plan.centres, pane.spread) = (plan.centres, spread);
        }
        let lettering = figure.lettering(false);
        let view = pane.shows_nodes().then(|| pane.camera.view(pane.area()));
        pane.paint(&lettering, Placement::within(&figure.drawing, &lettering, &pane.plan, view), false);
        Some(pane)
    }

    /// Cameras that between them show all of a scene that is too large, by rows. A whole one has none.
    pub fn parts(&self) -> Vec<Camera> {
        let (area, zoom, bounds) = (self.area(), self.camera.zoom, self.scene.bounds.padded(MARGIN));
        let stops = |middle: f64, half: f64, seen: f64| {
            let spare = (half - seen / zoom).max(0.0);
            // Each part shares a third with the next, so that every node is whole in one.
            let steps = (1.5 * spare * zoom / seen).ceil();
            (0..=steps as u32)
                .map(move |step| middle - spare + 2.0 * spare * f64::from(step) / steps.max(1.0))
        };
        let row = |y: f64| {
            let camera = move |x: f64| Camera { offset: area.centre - point(x, y) * zoom, zoom };
            stops(bounds.centre.x, bounds.half.x, area.half.x).map(camera)
        };
        let rows = stops(bounds.centre.y, bounds.half.y, area.half.y).filter(|_| !self.is_whole());
        rows.flat_map(row).collect()
    }

    /// Whether the middle of each node is in sight.
    fn shows_nodes(&self) -> bool {
        let view = self.camera.view(self.area());
        self.plan.centres.iter().all(|&centre| view.contains(centre))
    }
}

impl Stage {
    /// The stage after an edit by hand, with all that was not edited where it was. There is none if the figures
    /// must be arranged again: for another room, for a drawing that is not by hand, or, unless it `is_firm`, because a
    /// node has left the pane.
    pub fn holding(
        &self,
        figures: &[Figure],
        pairings: &[Pairing],
        room: Room,
        is_firm: bool,
    ) -> Option<Self> {
        let is_by_hand = figures.iter().any(|figure| !figure.drawing.is_tidy);
        if self.room != Some(room) || figures.len() != self.panes.len() || !is_by_hand {
            return None;
        }
        let mut stage = Self { pairings: pairings.to_vec(), ..self.clone() };
        for (pane, figure) in stage.panes.iter_mut().zip(figures) {
            let length = if self.has_sentences { sharing::length(figure) } else { 0.0 };
            let heads =
                [length, 0.0].map(|length| sharing::head(figure, room, length, 2.0 * pane.frame.half.x));
            let held = pane.holding(figure, heads, is_firm)?;
            if !is_firm && !held.shows_nodes() && (self.fits || pane.shows_nodes()) {
                return None;
            }
            *pane = held;
        }
        if self.pairings.is_empty() && pairings.is_empty() {
            let changed = stage
                .panes
                .iter_mut()
                .zip(&self.panes)
                .filter(|(new, old)| !Arc::ptr_eq(&new.scene, &old.scene));
            changed.for_each(|(pane, _)| pane.tag(Vec::new(), &[]));
        } else {
            stage.link();
        }
        Some(stage)
    }

    /// The stage with some of its panes seen through other cameras.
    pub fn steered(&self, cameras: &[(usize, Camera)]) -> Self {
        let mut stage = self.clone();
        for &(index, camera) in cameras {
            stage.panes.get_mut(index).into_iter().for_each(|pane| pane.camera = camera);
        }
        if !self.pairings.is_empty() {
            stage.link();
        }
        stage
    }
}
