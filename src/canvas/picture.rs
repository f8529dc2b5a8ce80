//! A scene that cannot be edited, scaled to the room that it is given.

use std::sync::Arc;

use leptos::prelude::*;
use subsume_drawing::scene::{Marks, Scene, Subject, Tenths};
use subsume_drawing::{Element, Sheet};
use web_sys::{Event, KeyboardEvent};

use super::items::Items;
use crate::painting::{element_of, extent};
use crate::state::model;

#[component]
pub fn Picture(
    #[prop(into)] scene: Signal<Arc<Scene>>,
    #[prop(into)] name: Signal<String>,
    /// Makes its elements buttons.
    #[prop(optional, into)]
    on_pick: Option<Callback<Element>>,
    /// The rows that are pointed at.
    #[prop(optional, into)]
    lit: Signal<Vec<usize>>,
) -> impl IntoView {
    let bounds = move || scene.read().bounds.padded(6.0);
    let view_box = move || {
        let (corner, size) = (bounds().corners()[0], bounds().half * 2.0);
        [corner.x, corner.y, size.x, size.y].map(|number| Tenths(number).to_string()).join(" ")
    };
    let pick = move |event: &Event| {
        if let (Some(on_pick), Some(element)) = (on_pick, element_of(event)) {
            event.prevent_default();
            on_pick.run(element);
        }
    };
    let on_key = move |event: KeyboardEvent| {
        if matches!(event.key().as_str(), "Enter" | " ") {
            pick(&event);
        }
    };
    view! {
        <svg
            class="picture scene"
            class:pickable=on_pick.is_some()
            role=if on_pick.is_some() { "group" } else { "img" }
            aria-label=name
            viewBox=view_box
            style=move || extent(bounds())
            on:click=move |event| pick(&event)
            on:keydown=on_key
        >
            <Items scene lit selected=Signal::default() is_interactive=on_pick.is_some() />
        </svg>
    }
    .into_any()
}

/// One of the compared patterns under its name, for a board. Its frame holds still as marks come and go.
#[component]
pub fn Figure(
    side: usize,
    #[prop(into)] marks: Signal<Marks>,
    #[prop(optional)] symbol: &'static str,
) -> impl IntoView {
    let editor = model().editor;
    let drawing = Memo::new(move |_| {
        let index = editor.document.read().compared().get(side).copied();
        index.map(|index| editor.drawing(Sheet::Pattern(index))).unwrap_or_default()
    });
    let scene = Memo::new(move |_| {
        let scene = Scene::new(&drawing.get(), Subject::Pattern, &marks.get());
        Arc::new(Scene { bounds: scene.steady_bounds(&drawing.get(), Subject::Pattern), ..scene })
    });
    let role = move || format!("{}{symbol}", editor.document.read().role_of(side));
    let name = Memo::new(move |_| format!("{}, {}", drawing.read().name, role()));
    view! {
        <figure>
            <figcaption><strong>{move || drawing.read().name.clone()}</strong>" "<span class="caption">{role}</span></figcaption>
            <Picture scene name />
        </figure>
    }
    .into_any()
}
