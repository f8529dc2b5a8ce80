//! The arcs across the panes.

use leptos::prelude::*;
use leptos::svg;
use subsume_drawing::Sheet;
use subsume_drawing::arcs::{Pane, Panes, pair_arcs};
use subsume_drawing::geometry::Rect;

use crate::painting::{dim_arcs, paint_arcs, rows_of};
use crate::platform::dom;
use crate::state::{Model, Surface, model};

/// The sides' canvases, as seen from the layer of arcs.
struct Sides {
    surfaces: Vec<Option<Surface>>,
    layer: web_sys::Element,
}

impl Panes for Sides {
    fn panes(&self) -> Vec<Option<Pane>> {
        let placed = |surface: Surface| {
            surface.size.track();
            Pane { scene: surface.scene.get(), camera: surface.camera.get(), frame: surface.frame() }
        };
        self.surfaces.iter().map(|surface| surface.map(placed)).collect()
    }

    fn layer(&self) -> Rect {
        dom::frame(&self.layer)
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
        let (sides, lit) = (Sides { surfaces, layer: lines.clone().into() }, analysis.lit.get());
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
