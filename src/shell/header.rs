//! The bar at the top of the page.

use leptos::prelude::*;
use subsume_drawing::Document;
use subsume_workspace::route::{Activity, LessonPlace, Presented, Screen, Settings};

use crate::canvas::HelpButton;
use crate::platform::{release, theme};
use crate::state::{Action, Dialog, Model, model};
use crate::widgets::MenuButton;

#[component]
pub fn Header() -> impl IntoView {
    let Model { page, saving, importer, notices, .. } = model();
    let is_own = Memo::new(move |_| page.activity.read().is_none());
    let present_lesson = move |_| {
        if let Some(Activity::Lesson(place)) = page.place.get() {
            page.present(Activity::Lesson(LessonPlace { is_presented: true, ..place }));
        }
    };
    let tab = move |&screen: &Screen| {
        let is_current = move || screen == if is_own.get() { page.screen.get() } else { Screen::Lessons };
        let go = move |_| {
            if !is_own.get() && screen != Screen::Lessons {
                notices.tell("This is your own drawing. Lessons and your homework are under Lessons.");
            }
            page.go_to(screen);
        };
        view! { <button aria-current=move || is_current().then_some("page") on:click=go>{screen.name()}</button> }
    };
    let editor = model().editor;
    // An assignment has a link of its own, on its screen.
    let is_at_desk = move || is_own.get() && matches!(page.screen.get(), Screen::Homework | Screen::Marks);
    let teach_actions = move || {
        let has_scenes = !editor.document.read_untracked().slides.is_empty();
        let (label, settings) = match page.screen.get_untracked() {
            Screen::Steps => ("Present these steps", untrack(|| page.settings())),
            Screen::Data => ("Present the data graph", untrack(|| page.settings())),
            _ => ("Present this pair", Settings::default()),
        };
        let mut actions = vec![Action::new(label, move || {
            page.present(Activity::Presentation(Presented::Gradually, settings.clone()))
        })];
        actions.extend(has_scenes.then(|| {
            Action::new("Present the scenes", move || {
                page.present(Activity::Presentation(Presented::Scene(0), Settings::default()))
            })
        }));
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
            <nav aria-label="Screens">{Screen::TABS.iter().map(tab).collect_view()}</nav>
            <div class="tools end">
                <Show when=move || matches!(*page.activity.read(), Some(Activity::Lesson(_)))>
                    <button class="present" on:click=present_lesson>"Present"</button>
                </Show>
                <Show when=move || is_own.get()>
                    <button title="Start from two empty panes" on:click=move |_| saving.start_from(Document::default(), Screen::Compare)>"New"</button>
                    <button on:click=move |_| page.open(Dialog::Gallery)>"Examples"</button>
                    <MenuButton label="File" actions=file_actions />
                    <MenuButton label="Teach" actions=teach_actions />
                </Show>
                <button class="primary" hidden=is_at_desk on:click=move |_| page.open(Dialog::Share)>"Share link"</button>
                <HelpButton />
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
            <a class="end" href=move || saving.link().ok() target="_blank" rel="noopener">{words}</a>
        </header>
    }
}
