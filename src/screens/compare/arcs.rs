//! The arcs across the panes.

use std::cell::OnceCell;

use leptos::prelude::*;
use leptos::svg;
use subsume_drawing::Sheet;
use subsume_drawing::arcs::{Panes, pair_arcs};
use subsume_drawing::geometry::Rect;
use subsume_drawing::highlights::Place;

use crate::painting::{dim_arcs, paint_arcs, rows_of};
use crate::platform::dom;
use crate::state::{Model, Surface, model};

/// The sides' canvases, as seen from the layer of arcs.
struct Sides {
    surfaces: Vec<Option<Surface>>,
    layer: web_sys::Element,
    /// Asking where the layer is makes the browser lay out the page, so it waits for the first arc.
    frame: OnceCell<Rect>,
}

impl Sides {
    fn relative(&self, rect: Rect) -> Rect {
        Rect { centre: rect.centre - self.frame.get_or_init(|| dom::frame(&self.layer)).corners()[0], ..rect }
    }
}

impl Panes for Sides {
    fn node_counts(&self) -> Vec<usize> {
        self.surfaces
            .iter()
            .map(|surface| surface.map_or(0, |surface| surface.scene.read().nodes.len()))
            .collect()
    }

    fn locate(&self, (side, element): Place) -> Option<[Rect; 2]> {
        let surface = (*self.surfaces.get(side)?)?;
        surface.size.track();
        Some([surface.locate(element)?, surface.frame()].map(|rect| self.relative(rect)))
    }

    fn room(&self) -> Rect {
        self.relative(dom::frame(&self.layer))
    }
}

#[component]
pub(super) fn Arcs() -> impl IntoView {
    let Model { analysis, canvases, page, .. } = model();
    let (lines, tags) = (NodeRef::<svg::Svg>::new(), NodeRef::<svg::Svg>::new());
    Effect::new(move |earlier: Option<Vec<_>>| {
        let (Some(lines), Some(tags)) = (lines.get(), tags.get()) else { return Vec::new() };
        let surfaces =
            analysis.sides.read().iter().map(|side| canvases.surface(Sheet::Pattern(side.0))).collect();
        let (sides, lit) =
            (Sides { surfaces, layer: lines.clone().into(), frame: OnceCell::new() }, analysis.lit.get());
        let arcs = pair_arcs(&analysis.highlights.read(), &lit, &page.unseen(), &sides);
        if earlier.as_ref() != Some(&arcs) {
            paint_arcs([&lines, &tags], &arcs, if page.is_large { 1.25 } else { 1.0 });
        }
        dim_arcs([&lines, &tags], &arcs, &lit);
        arcs
    });
    view! {
        <svg node_ref=lines class="arcs scene" aria-hidden="true"></svg>
        <svg
            node_ref=tags
            class="arcs above scene"
            aria-hidden="true"
            on:pointerover=move |event| rows_of(&event).into_iter().for_each(|row| analysis.light_row(row))
            on:pointerleave=move |_| analysis.light(Vec::new())
        ></svg>
    }
}
