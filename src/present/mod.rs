//! Presenting: full screen, large type, and an answer that is revealed one key at a time.

mod scenes;

use leptos::{html, prelude::*};
use subsume_drawing::{Edit, Slide};
use web_sys::KeyboardEvent;

pub use scenes::scenes;

use crate::{
    canvas::Stage,
    compare::CompareScreen,
    platform::dom,
    state::{
        analysis::Analysis,
        editor::Editor,
        shell::{Reveal, Shell, Show},
    },
    widgets::glossed,
};

/// Starts presenting. It must follow a click, or the browser will not give up the whole screen.
pub fn start(shell: Shell, show: Show) {
    shell.dialog.set(None);
    shell.show.set(Some(show));
    dom::set_fullscreen(true);
}

/// The presentation has a read-only model of its own, so the document is left as it is.
#[component]
pub fn Presentation(show: Show) -> impl IntoView {
    let (outer, document) = (expect_context::<Shell>(), expect_context::<Editor>().document.get_untracked());
    let slides: Vec<Slide> = if show == Show::Scenes && !document.slides.is_empty() {
        document.slides
    } else {
        vec![document.slide(String::new())]
    };
    let shell =
        Shell { is_embed: true, is_large: true, reveal: RwSignal::new(Reveal::Nothing), ..Shell::new() };
    let editor = Editor::new(slides[0].document(), expect_context());
    let analysis = Analysis::new(editor, shell);
    provide_context(shell);
    provide_context(editor);
    provide_context(analysis);
    provide_context(Stage::new(editor));

    let (count, slides, index) = (slides.len(), StoredValue::new(slides), RwSignal::new(0));
    // A relation without pairs has no stage of its own.
    let levels = move || {
        let mut levels: Vec<Reveal> = analysis
            .highlights
            .read()
            .rows
            .iter()
            .map(|row| Reveal::of(row.relation))
            .chain([Reveal::Nothing, Reveal::Everything])
            .collect();
        levels.sort();
        levels
    };
    let turn = move |to: usize, reveal: Reveal| {
        if let Some(document) = slides.with_value(|slides| slides.get(to).map(Slide::document)) {
            editor.apply(Edit::Replace(document));
            shell.reveal.set(reveal);
            index.set(to);
        }
    };
    let forward = move || match levels().into_iter().find(|&level| level > shell.reveal.get()) {
        Some(_) if analysis.finding().is_none() && shell.reveal.get() == Reveal::Nothing => {
            shell.reveal.set(Reveal::Lambda)
        }
        Some(level) => shell.reveal.set(level),
        None => turn(index.get() + 1, Reveal::Nothing),
    };
    let back = move || match levels().into_iter().rfind(|&level| level < shell.reveal.get()) {
        Some(level) => shell.reveal.set(level),
        None => turn(index.get().wrapping_sub(1), Reveal::Everything),
    };
    let end = move || {
        outer.show.set(None);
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
            outer.show.set(None);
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
            <CompareScreen />
        </main>
    }
}
