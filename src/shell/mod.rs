//! The app, with its header and dialogs: the one place that knows every screen.

mod dialogs;
mod drop_zone;
mod header;
mod lazy_views;
mod notices;
mod progress;

use gloo::timers::callback::Timeout;
use leptos::prelude::*;

use crate::canvas::listen_for_keys;
use crate::platform::release;
use crate::screens::compare::CompareScreen;
use crate::state::{LazyView, Model, Screen, Status, model};
use crate::widgets::{MenuLayer, lazy};
use drop_zone::DropZone;
use header::{EmbedHeader, Header};
use lazy_views::LOADER;
use notices::NoticeList;
use progress::JobProgress;

#[component]
pub fn App() -> impl IntoView {
    let model @ Model { page, analysis, lazy_screens, .. } = Model::new(LOADER);
    provide_context(model);
    // Nothing competes with the first verdict for the network.
    let has_answered = Memo::new(move |earlier: Option<&bool>| {
        earlier == Some(&true) || analysis.status.get() != Status::Pending
    });
    Effect::new(move || {
        if has_answered.get() {
            Timeout::new(100, move || {
                lazy_screens.load(false);
                if !page.is_embed {
                    analysis.worker.warm_up();
                }
                release::work_offline();
            })
            .forget();
        }
    });
    if !page.is_embed {
        listen_for_keys(model);
    }

    let presenting = Memo::new(move |_| page.presenting.get());
    view! {
        <div id="app" class:embed=page.is_embed>
            // Two separate children, so that the presentation's model does not reach the workspace.
            {move || presenting.get().map(|presenting| lazy(LazyView::Presentation(presenting)))}
            <Show when=move || presenting.get().is_none()><Workspace /></Show>
            <NoticeList />
        </div>
    }
}

#[component]
fn Workspace() -> impl IntoView {
    let page = model().page;
    let screen = Memo::new(move |_| page.screen.get());
    view! {
        {if page.is_embed { view! { <EmbedHeader /> }.into_any() } else { view! { <Header /><DropZone /> }.into_any() }}
        <div class="workspace">
            <Companion />
            <main>
                {move || match screen.get() {
                    Screen::Compare => view! { <CompareScreen /> }.into_any(),
                    other => lazy(LazyView::Screen(other)),
                }}
            </main>
        </div>
        <JobProgress />
        {move || page.dialog.get().map(|dialog| lazy(LazyView::Dialog(dialog)))}
        <MenuLayer />
    }
}

/// The open lesson or exercise, if there is one.
#[component]
fn Companion() -> impl IntoView {
    let Model { editor, page, .. } = model();
    let is_exercise = Memo::new(move |_| {
        let is_exercise = editor.document.read().exercise.is_some();
        let is_beside = !page.is_embed && page.screen.get() != Screen::Lessons;
        (is_beside && (is_exercise || page.lesson.read().is_some())).then_some(is_exercise)
    });
    move || {
        is_exercise
            .get()
            .map(|is_exercise| lazy(if is_exercise { LazyView::Exercise } else { LazyView::Lesson }))
    }
}
