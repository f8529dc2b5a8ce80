//! Showing a scene in SVG, and handling the pointer on it.

mod camera;
mod feedback;
mod gestures;
mod items;
mod picture;
mod shapes;
mod surface;

use leptos::prelude::*;
use subsume_drawing::{Sheet, geometry::point, scene::Tenths};
use web_sys::{FocusEvent, TouchEvent, WheelEvent};

pub use items::element_of;
pub use picture::Picture;
pub use shapes::shape;
pub use surface::{Stage, Surface};

use crate::{
    platform::dom,
    state::{analysis::Analysis, editor::Editor, shell::Shell},
};
use feedback::{Overlays, Underlays};
use gestures::Pointers;
use items::Items;

/// Further out, text is under three pixels high. It is then left out, to save painting it.
const LEAST_LEGIBLE_ZOOM: f64 = 0.16;

/// The editable picture of one sheet.
#[component]
pub fn Canvas(surface: Surface, #[prop(into)] name: Signal<String>) -> impl IntoView {
    let (editor, analysis, shell) =
        (expect_context::<Editor>(), expect_context::<Analysis>(), expect_context::<Shell>());
    let pointers = Pointers::new(surface);
    let Surface { sheet, camera, scene, element, .. } = surface;

    let on_wheel = move |event: WheelEvent| {
        let lines = if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 1.0 } else { 20.0 };
        let delta = point(event.delta_x(), event.delta_y()) * lines;
        if event.ctrl_key() || event.meta_key() {
            surface.zoom_at(surface.local(dom::pointer(&event)), (-delta.y.clamp(-25.0, 25.0) / 120.0).exp());
        } else if shell.is_embed {
            return;
        } else {
            surface.pan(delta * -1.0);
        }
        event.prevent_default();
    };
    // On a phone one finger scrolls the page, unless it is on something that it can move.
    let on_touch = move |event: TouchEvent| {
        if event.touches().length() > 1 || pointers.holds_something() {
            event.prevent_default();
        }
    };
    let on_focus = move |event: FocusEvent| {
        let selected = editor.selection.get_untracked();
        match element_of(&event) {
            Some(element) if selected.sheet != sheet || !selected.elements.contains(&element) => {
                editor.select(sheet, vec![element]);
                surface.reveal(element);
            }
            None if selected.sheet != sheet => editor.select(sheet, Vec::new()),
            _ => {}
        }
        analysis.light(items::rows_of(&event));
    };
    let transform = move || {
        let camera = camera.get();
        format!(
            "translate({} {}) scale({}e-4)",
            Tenths(camera.offset.x),
            Tenths(camera.offset.y),
            Tenths(camera.zoom * 1e4)
        )
    };
    let lit = Signal::derive(move || if sheet == Sheet::Data { Vec::new() } else { analysis.lit.get() });
    view! {
        <svg
            node_ref=element
            class="canvas scene"
            role="application"
            tabindex="0"
            aria-label=name
            data-cursor=move || pointers.cursor()
            on:pointerdown=move |event| pointers.down(&event)
            on:pointermove=move |event| pointers.moved(&event)
            on:pointerup=move |event| pointers.up(&event)
            on:pointercancel=move |_| pointers.cancel()
            on:pointerleave=move |event| pointers.leave(&event)
            on:contextmenu=move |event| pointers.context_menu(&event)
            on:keydown=move |event| pointers.key(&event)
            on:touchstart=on_touch
            on:touchend=|event| if event.cancelable() { event.prevent_default() }
            on:wheel=on_wheel
            on:focusin=on_focus
            on:focusout=move |_| analysis.lit.set(Vec::new())
        >
            <g transform=transform class:far=move || camera.get().zoom < LEAST_LEGIBLE_ZOOM>
                <Underlays surface />
                <Items scene=scene.into() lit is_interactive=true selected=Signal::derive(move || editor.selected(sheet)) />
                <Overlays surface pointers />
            </g>
        </svg>
    }
    .into_any()
}
