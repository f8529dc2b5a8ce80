//! A pattern's name, which can be typed over.

use leptos::prelude::*;
use subsume_drawing::{Change, Edit, Sheet};

use crate::painting::name_width;
use crate::state::{Model, model};

/// Says why a pattern has not got the name that was `wanted` for it.
pub fn name_taken(wanted: &str, given: &str) -> String {
    format!("Another pattern is called {wanted}, so this one is {given}.")
}

#[component]
pub fn NameField(index: usize) -> impl IntoView {
    let Model { editor, page, notices, .. } = model();
    let sheet = Sheet::Pattern(index);
    let name = Memo::new(move |_| editor.drawing(sheet).name.clone());
    // While it has the keyboard it shows what was typed, which may be empty or taken. Beside that is the name that it gave.
    let (typed, run) = (RwSignal::new(None::<(String, String)>), StoredValue::new(0));
    let shown = move || {
        typed.get().filter(|typed| typed.1 == *name.read()).map_or_else(|| name.get(), |typed| typed.0)
    };
    let on_input = move |event| {
        let text = event_target_value(&event);
        editor.apply_in(Some(run.get_value()), Edit::On(sheet, Change::Rename(text.trim().into())));
        typed.set(Some((text, name.get_untracked())));
    };
    let on_blur = move |_| {
        if let Some((text, given)) = typed.try_update(Option::take).flatten()
            && !["", &given].contains(&text.trim())
        {
            notices.tell(name_taken(text.trim(), &given));
        }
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
            on:blur=on_blur
        />
    }
}
