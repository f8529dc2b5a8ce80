//! Showing a scene in SVG, and the tools round it. Gestures and keys are decided in
//! `subsume_drawing::gestures`; here they are only passed on.

mod actions;
mod clipboard;
mod evidence;
mod feedback;
mod items;
mod keyboard;
mod picture;
mod pointer;
mod stage;
mod still;
mod tools;

use leptos::prelude::*;
use subsume_drawing::Sheet;
use subsume_drawing::geometry::point;
use subsume_drawing::gestures::Input;
use web_sys::{FocusEvent, TouchEvent, WheelEvent};

pub use evidence::{EvidenceView, PairEvidence, pill};
pub use keyboard::listen_for_keys;
pub use picture::Picture;
pub use stage::StageView;
pub use tools::{HelpButton, HistoryButtons, Pane, TextPanel, Toolbar};

use crate::painting::{element_of, rows_of, transform};
use crate::platform::dom;
use crate::state::{Model, Surface, model};
use feedback::{Overlays, Underlays};
use items::Items;
use pointer::{PointerEvents, pointer_of};

/// Further out, text is under three pixels high. It is then left out, to save painting it.
const LEAST_LEGIBLE_ZOOM: f64 = 0.2;

/// The editable picture of one sheet.
#[component]
fn Canvas(surface: Surface, #[prop(into)] name: Signal<String>) -> impl IntoView {
    let Model { editor, analysis, page, .. } = model();
    let pointers = PointerEvents::new(surface, model());
    let Surface { sheet, camera, scene, element, .. } = surface;

    let on_wheel = move |event: WheelEvent| {
        let lines = if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 1.0 } else { 20.0 };
        let delta = point(event.delta_x(), event.delta_y()) * lines;
        if event.ctrl_key() || event.meta_key() {
            surface.zoom_at(
                surface.viewport().to_pane(dom::pointer(&event)),
                (-delta.y.clamp(-25.0, 25.0) / 120.0).exp(),
            );
        } else if page.is_board
            || surface.seat.steered().is_none() && surface.seat.read(|pane| pane.is_whole())
        {
            // There is nothing to pan to, so the wheel is left to scroll what holds the stage.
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
        let mode = editor.mode.get_untracked();
        match element_of(&event) {
            Some(element) if !mode.selected_in(sheet).contains(&element) => {
                editor.select(sheet, vec![element]);
                surface.reveal(element);
            }
            None if mode.sheet != sheet => editor.select(sheet, Vec::new()),
            _ => {}
        }
        analysis.light(rows_of(&event));
    };
    let lit = Signal::derive(move || if sheet == Sheet::Data { Vec::new() } else { analysis.lit.get() });
    view! {
        <svg
            node_ref=element
            class="canvas scene notranslate"
            class:carrying=move || editor.is_dragging.get() && surface.seat.steered().is_none() && !surface.drawing.read().is_large()
            role="application"
            tabindex="0"
            aria-label=name
            data-cursor=move || pointers.cursor()
            on:pointerdown=move |event| pointers.down(&event)
            on:pointermove=move |event| pointers.moved(&event)
            on:pointerup=move |event| pointers.up(&event)
            on:pointercancel=move |_| pointers.cancel()
            on:pointerleave=move |event| pointers.send(Input::Leave(pointer_of(&event)))
            on:contextmenu=move |event| pointers.context_menu(&event)
            on:keydown=move |event| pointers.key(&event)
            on:touchstart=on_touch
            on:touchend=|event| if event.cancelable() { event.prevent_default() }
            on:wheel=on_wheel
            on:focusin=on_focus
            on:focusout=move |_| analysis.lit.set(Vec::new())
        >
            <g transform=move || transform(camera.get()) class:far=move || camera.get().zoom < LEAST_LEGIBLE_ZOOM>
                <Underlays surface />
                <Items scene=scene.into() lit is_interactive=true selected=Signal::derive(move || editor.selected(sheet)) />
                <Overlays surface gestures=pointers.gestures />
            </g>
        </svg>
    }
    .into_any()
}
