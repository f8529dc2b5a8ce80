//! Labels to drag into a pane.

use leptos::prelude::*;
use subsume_drawing::geometry::Point;
use subsume_drawing::gestures::Command;
use web_sys::{MouseEvent, PointerEvent};

use crate::painting::PALETTE_LABELS;
use crate::platform::dom;
use crate::state::{Model, model};

#[component]
pub(super) fn Palette() -> impl IntoView {
    let Model { editor, canvases, .. } = model();
    let labels =
        Memo::new(move |_| editor.vocabulary().labels.into_iter().take(PALETTE_LABELS).collect::<Vec<_>>());
    // Where the press began, and the label that has since been dragged away from there.
    let (pressed, dragged) = (StoredValue::new(None::<Point>), RwSignal::new(None::<(String, Point)>));
    let was_dragged = StoredValue::new(false);

    let chip = move |label: String| {
        let (text, label) =
            (if label.is_empty() { "+ Node".into() } else { label.clone() }, StoredValue::new(label));
        let on_down = move |event: PointerEvent| {
            was_dragged.set_value(false);
            pressed.set_value((event.button() == 0).then(|| dom::pointer(&event)));
            dom::closest(&event, "button").map(|button| button.set_pointer_capture(event.pointer_id()));
        };
        let on_move = move |event: PointerEvent| {
            let at = dom::pointer(&event);
            if pressed.get_value().is_some_and(|start| was_dragged.get_value() || (at - start).length() > 6.0)
            {
                was_dragged.set_value(true);
                dragged.set(Some((label.get_value(), at)));
            }
        };
        let let_go = move || {
            pressed.set_value(None);
            dragged.try_update(Option::take).flatten()
        };
        let on_up = move |_| {
            let Some((label, at)) = let_go() else { return };
            if let Some(surface) =
                canvases.surfaces().into_iter().find(|surface| surface.frame().contains(at))
            {
                let viewport = surface.viewport();
                let lined_up =
                    viewport.as_shown(surface.drawing.get()).align(viewport.to_drawing(at), &[], 8.0).0;
                surface.focus(None);
                surface.run(Command::AddNode(Some(lined_up), label));
            }
        };
        let on_click = move |event: MouseEvent| {
            if let Some(surface) =
                canvases.active().filter(|_| event.detail() == 0 || !was_dragged.get_value())
            {
                surface.focus(None);
                surface.run(Command::AddNode(None, label.get_value()));
            }
        };
        view! {
            <button
                class="chip"
                translate=(!label.read_value().is_empty()).then_some("no")
                title="Drag into a pane, or click to add a node"
                on:pointerdown=on_down
                on:pointermove=on_move
                on:pointerup=on_up
                on:pointercancel=move |_| drop(let_go())
                on:click=on_click
            >
                {text}
            </button>
        }
    };
    let ghost = move || {
        let (label, at) = dragged.get()?;
        Some(
            view! { <div class="ghost" style=dom::placed(at)>{if label.is_empty() { "?".into() } else { label }}</div> },
        )
    };
    view! {
        <div class="tools palette" role="group" aria-label="Labels">
            <div class="chips"><For each=move || labels.get() key=String::clone children=chip /></div>
            {chip(String::new())}
            {ghost}
        </div>
    }
    .into_any()
}
