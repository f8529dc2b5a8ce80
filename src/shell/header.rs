//! The bar at the top of the page.

use leptos::prelude::*;
use subsume_drawing::Document;

use crate::platform::theme;
use crate::state::{Action, Dialog, Model, Presenting, Screen, model};
use crate::widgets::MenuButton;

#[component]
pub fn Header() -> impl IntoView {
    let Model { page, saving, importer, .. } = model();
    let tab = move |screen: Screen| {
        view! { <button aria-current=move || (page.screen.get() == screen).then_some("page") on:click=move |_| page.screen.set(screen)>{screen.name()}</button> }
    };
    let start_afresh = move |_| {
        page.screen.set(Screen::Compare);
        saving.open(Document::default(), None);
    };
    let editor = model().editor;
    let teach_actions = move || {
        let has_scenes = !editor.document.read_untracked().slides.is_empty();
        let mut actions = vec![Action::new("Present this pair", move || page.present(Presenting::Pair))];
        actions.extend(
            has_scenes.then(|| Action::new("Present the scenes", move || page.present(Presenting::Scenes))),
        );
        actions.push(Action::new("Scenes…", move || page.open(Dialog::Scenes)));
        actions.push(Action::new("Make an exercise…", move || page.open(Dialog::Author)));
        actions
    };
    let file_actions = move || {
        vec![
            Action::new("Open…", move || importer.choose_files()),
            Action::new("Save as a file", move || saving.save_file()).keys("Ctrl+S"),
            Action::new("Drafts…", move || page.open(Dialog::Drafts)),
            Action::new("Export a picture…", move || page.open(Dialog::Export)),
            Action::new(if theme::is_dark() { "Light theme" } else { "Dark theme" }, theme::toggle),
        ]
    };
    view! {
        <header class="top">
            <h1><span aria-hidden="true">"⊑ "</span>"Subsume"</h1>
            <nav aria-label="Screens">{Screen::ALL.map(tab)}</nav>
            <div class="tools end">
                <button title="Start from two empty panes" on:click=start_afresh>"New"</button>
                <button on:click=move |_| page.open(Dialog::Gallery)>"Examples"</button>
                <button
                    title="Show each drawing as text too"
                    disabled=move || !matches!(page.screen.get(), Screen::Compare | Screen::Data)
                    aria-pressed=move || page.shows_text.get().to_string()
                    on:click=move |_| page.shows_text.update(|shows| *shows = !*shows)
                >
                    "Text"
                </button>
                <MenuButton label="File" actions=file_actions />
                <MenuButton label="Teach" actions=teach_actions />
                <button class="primary" on:click=move |_| page.open(Dialog::Share)>"Share link"</button>
            </div>
        </header>
    }
}

#[component]
pub fn EmbedHeader() -> impl IntoView {
    let saving = model().saving;
    view! {
        <header class="top">
            <h1><span aria-hidden="true">"⊑ "</span>"Subsume"</h1>
            <a class="end" href=move || saving.link("").ok() target="_blank" rel="noopener">"Open and edit"</a>
        </header>
    }
}
