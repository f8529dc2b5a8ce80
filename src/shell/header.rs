//! The bar at the top of the page.

use leptos::prelude::*;
use subsume_drawing::Document;

use crate::platform::{release, theme};
use crate::state::{Action, ActivityKind, Dialog, Model, Screen, model};
use crate::widgets::MenuButton;

#[component]
pub fn Header() -> impl IntoView {
    let Model { page, saving, importer, notices, .. } = model();
    let activity = Memo::new(move |_| page.activity.read().as_ref().map(|activity| activity.kind));
    let tab = move |&screen: &Screen| {
        let is_current =
            move || screen == if activity.get().is_some() { Screen::Lessons } else { page.screen.get() };
        let go = move |_| {
            if activity.get().is_some() && screen != Screen::Lessons {
                notices.tell("This is your own drawing. Lessons and your homework are under Lessons.");
            }
            page.go_to(screen);
        };
        view! { <button aria-current=move || is_current().then_some("page") on:click=go>{screen.name()}</button> }
    };
    let start_afresh = move |_| {
        page.screen.set(Screen::Compare);
        saving.open(Document::default(), None);
    };
    let editor = model().editor;
    // An assignment has a link of its own, on its screen.
    let is_at_desk =
        move || activity.get().is_none() && matches!(page.screen.get(), Screen::Homework | Screen::Marks);
    let teach_actions = move || {
        let has_scenes = !editor.document.read_untracked().slides.is_empty();
        let (label, settings) = match page.screen.get_untracked() {
            Screen::Steps => ("Present these steps", untrack(|| page.settings())),
            Screen::Data => ("Present the data graph", untrack(|| page.settings())),
            _ => ("Present this pair", String::new()),
        };
        let mut actions = vec![Action::new(label, move || page.present(&format!("present=pair{settings}")))];
        actions.extend(
            has_scenes.then(|| Action::new("Present the scenes", move || page.present("present=scenes"))),
        );
        actions.extend([
            Action::new("Scenes…", move || page.open(Dialog::Scenes)),
            Action::new("Make an exercise…", move || page.open(Dialog::Author)),
            Action::new("Set homework", move || page.screen.set(Screen::Homework)),
            Action::new("Mark hand-ins", move || page.screen.set(Screen::Marks)),
        ]);
        actions
    };
    let file_actions = move || {
        vec![
            Action::new("Open…", move || importer.choose_files()),
            Action::new("Save as a file", move || saving.save_file()).keys("Ctrl+S"),
            Action::new("Drafts…", move || page.open(Dialog::Drafts)),
            Action::new("Export a picture or a query…", move || page.open(Dialog::Export)),
            Action::new(if theme::is_dark() { "Light theme" } else { "Dark theme" }, theme::toggle),
        ]
    };
    view! {
        <header class="top">
            <h1><span aria-hidden="true">"⊑ "</span>"Subsume"</h1>
            <nav aria-label="Screens">{Screen::ALL[..Screen::TABS].iter().map(tab).collect_view()}</nav>
            <div class="tools end">
                <Show when=move || activity.get() == Some(ActivityKind::Lesson)>
                    <button class="present" on:click=move |_| page.present(&format!("{}&present=lesson", page.place.get()))>"Present"</button>
                </Show>
                <Show when=move || activity.get().is_none()>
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
                </Show>
                <button class="primary" hidden=is_at_desk on:click=move |_| page.open(Dialog::Share)>"Share link"</button>
            </div>
        </header>
    }
}

#[component]
pub fn EmbedHeader() -> impl IntoView {
    let Model { saving, page, .. } = model();
    let words = move || if page.activity.read().is_some() { "Open in a tab" } else { "Open and edit" };
    view! {
        <header class="top" hidden=release::packaged().is_some()>
            <h1><span aria-hidden="true">"⊑ "</span>"Subsume"</h1>
            <a class="end" href=move || saving.link("").ok() target="_blank" rel="noopener">{words}</a>
        </header>
    }
}
