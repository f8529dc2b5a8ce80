//! A pattern's name, which can be typed over.

use leptos::prelude::*;
use subsume_drawing::{Change, Edit, Sheet};

use crate::painting::name_width;
use crate::state::{Model, model};

#[component]
pub fn NameField(index: usize) -> impl IntoView {
    let Model { editor, page, .. } = model();
    let sheet = Sheet::Pattern(index);
    let name = Memo::new(move |_| editor.drawing(sheet).name.clone());
    // While it has the keyboard it shows what was typed, which may be empty.
    let (typed, run) = (RwSignal::new(None::<String>), StoredValue::new(0));
    let shown = move || {
        typed
            .get()
            .filter(|typed| typed.trim().is_empty() || typed.trim() == *name.read())
            .unwrap_or_else(|| name.get())
    };
    let on_input = move |event| {
        let text = event_target_value(&event);
        editor.apply_in(Some(run.get_value()), Edit::On(sheet, Change::Rename(text.trim().into())));
        typed.set(Some(text));
    };
    view! {
        <input
            class="name"
            aria-label="Pattern name"
            spellcheck="false"
            readonly=page.is_board
            style=move || name_width(&shown())
            prop:value=shown
            on:focus=move |_| run.set_value(editor.new_run())
            on:input=on_input
            on:blur=move |_| drop(typed.try_set(None))
        />
    }
}
