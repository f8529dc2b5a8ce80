//! A scene that cannot be edited.

use std::sync::Arc;

use leptos::prelude::*;
use subsume_drawing::Element;
use subsume_drawing::scene::{Scene, Tenths};
use web_sys::{Event, KeyboardEvent};

use super::items::Items;
use crate::painting::{element_of, extent};

/// A scene that is scaled to its place: a thumbnail or a plot. Other drawings go on a stage.
#[component]
pub fn Picture(#[prop(into)] scene: Signal<Arc<Scene>>, #[prop(into)] name: Signal<String>) -> impl IntoView {
    let bounds = move || scene.read().bounds.padded(6.0);
    let view_box = Signal::derive(move || {
        let (corner, size) = (bounds().corners()[0], bounds().half * 2.0);
        [corner.x, corner.y, size.x, size.y].map(|number| Tenths(number).to_string()).join(" ")
    });
    let style = Signal::derive(move || extent(bounds()));
    pickable(scene, name, None, Signal::default(), style, Some(view_box), Signal::default())
}

pub(super) fn pickable(
    scene: Signal<Arc<Scene>>,
    name: Signal<String>,
    on_pick: Option<Callback<Element>>,
    lit: Signal<Vec<usize>>,
    style: Signal<String>,
    view_box: Option<Signal<String>>,
    transform: Signal<String>,
) -> AnyView {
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
            class="picture scene notranslate"
            class:pickable=on_pick.is_some()
            role=if on_pick.is_some() { "group" } else { "img" }
            aria-label=name
            viewBox=move || view_box.map(|own| own.get())
            style=style
            on:click=move |event| pick(&event)
            on:keydown=on_key
        >
            <g transform=transform><Items scene lit selected=Signal::default() is_interactive=on_pick.is_some() /></g>
        </svg>
    }
    .into_any()
}
