//! Asking for the size of a random data graph.

use leptos::prelude::*;
use subsume_drawing::wording::grouped;

use crate::state::{Model, model};

const MOST_NODES: u32 = 2_000_000;

pub(super) fn generate() -> AnyView {
    let Model { importer, page, .. } = model();
    let typed = RwSignal::new(String::from("20"));
    let nodes = move || {
        let digits = typed.read().replace([',', ' ', '_'], "");
        digits.parse().ok().filter(|nodes| (1..=MOST_NODES).contains(nodes))
    };
    let submit = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        if let Some(nodes) = nodes() {
            page.dialog.set(None);
            importer.generate(nodes);
        }
    };
    view! {
        <p class="caption">"A random graph with the labels, edges and attributes that your patterns ask about. The same size always gives the same graph."</p>
        <form class="row" on:submit=submit>
            <label class="field"><span>"Nodes"</span><input type="text" inputmode="numeric" autofocus prop:value=typed on:input=move |event| typed.set(event_target_value(&event)) /></label>
            <button class="primary" disabled=move || nodes().is_none()>"Generate"</button>
        </form>
        <p class="complaint" aria-live="polite">{move || nodes().is_none().then(|| format!("Give a whole number from 1 to {}.", grouped(MOST_NODES as usize)))}</p>
    }
    .into_any()
}
