//! Presenting: full screen, large type, and an answer that is revealed one key at a time.

mod scenes;

use leptos::html;
use leptos::prelude::*;
use subsume_drawing::{Edit, Slide};
use web_sys::KeyboardEvent;

pub use scenes::scenes;

use crate::platform::dom;
use crate::state::{Model, Presenting, Reveal, model};
use crate::widgets::glossed;

/// `children` show the model that it provides.
#[component]
pub fn Presentation(what: Presenting, children: Children) -> impl IntoView {
    let (outer, document) = (model().page, model().editor.document.get_untracked());
    let slides: Vec<Slide> = if what == Presenting::Scenes && !document.slides.is_empty() {
        document.slides
    } else {
        vec![document.slide(String::new())]
    };
    let presented @ Model { page, editor, analysis, .. } = model().for_presenting(slides[0].document());
    provide_context(presented);

    let (count, slides, index) = (slides.len(), StoredValue::new(slides), RwSignal::new(0));
    // A relation without pairs has no stage of its own.
    let levels = move || {
        let mut levels = vec![Reveal::Nothing, Reveal::Everything];
        levels.extend(analysis.highlights.read().rows.iter().map(|row| Reveal::of(row.relation)));
        levels.sort();
        levels
    };
    let turn = move |to: usize, reveal: Reveal| {
        if let Some(document) = slides.with_value(|slides| slides.get(to).map(Slide::document)) {
            editor.apply(Edit::Replace(document));
            page.reveal.set(reveal);
            index.set(to);
        }
    };
    let forward = move || match levels().into_iter().find(|&level| level > page.reveal.get()) {
        Some(_) if analysis.finding().is_none() && page.reveal.get() == Reveal::Nothing => {
            page.reveal.set(Reveal::Lambda)
        }
        Some(level) => page.reveal.set(level),
        None => turn(index.get() + 1, Reveal::Nothing),
    };
    let back = move || match levels().into_iter().rfind(|&level| level < page.reveal.get()) {
        Some(level) => page.reveal.set(level),
        None => turn(index.get().wrapping_sub(1), Reveal::Everything),
    };
    let end = move || {
        outer.presenting.set(None);
        dom::set_fullscreen(false);
    };
    dom::on_window("keydown", move |event: &KeyboardEvent| {
        match event.key().as_str() {
            " " | "Enter" if dom::closest(event, "button").is_some() => return,
            "ArrowRight" | "ArrowDown" | "PageDown" | " " | "Enter" => forward(),
            "ArrowLeft" | "ArrowUp" | "PageUp" | "Backspace" => back(),
            "Escape" => end(),
            "f" => dom::set_fullscreen(true),
            _ => return,
        }
        event.prevent_default();
    });
    // In full screen the browser keeps Escape for itself.
    dom::on_window("fullscreenchange", move |_: &web_sys::Event| {
        if gloo::utils::document().fullscreen_element().is_none() {
            outer.presenting.set(None);
        }
    });
    let frame = NodeRef::<html::Main>::new();
    frame.on_load(|frame| dom::focus_in_place(&frame));
    view! {
        <main node_ref=frame class="presentation" tabindex="-1" aria-label="Presentation">
            <div class="row headline">
                <h1>{move || glossed(&slides.with_value(|slides| slides[index.get()].caption.clone()))}</h1>
                <span class="caption end">{move || (count > 1).then(|| format!("{} / {count}", index.get() + 1))}</span>
                <button class="quiet" aria-label="Back" on:click=move |_| back()>"←"</button>
                <button class="quiet" aria-label="Forward" on:click=move |_| forward()>"→"</button>
                <button class="quiet" on:click=move |_| end()>"Exit"</button>
            </div>
            {children()}
        </main>
    }
}
