//! The app, with its header and dialogs: the one place that knows every screen.

mod dialogs;
mod drop_zone;
mod header;
mod lazy_views;
mod notices;
mod progress;

use gloo::timers::callback::Timeout;
use leptos::prelude::*;
use subsume_workspace::route::Screen;

use crate::canvas::listen_for_keys;
use crate::platform::opening::Handover;
use crate::platform::release;
use crate::screens::compare::{CompareBoard, CompareScreen};
use crate::state::{LazyView, Model, Status, model};
use crate::widgets::{MenuLayer, in_turn, lazy};
use drop_zone::DropZone;
use header::{EmbedHeader, Header};
use lazy_views::LOADER;
use notices::NoticeList;
use progress::JobProgress;

/// Puts the app in the page.
pub fn mount(handover: Handover) {
    mount_to_body(|| view! { <App handover /> });
}

#[component]
fn App(handover: Handover) -> impl IntoView {
    let model @ Model { page, analysis, lazy_screens, .. } = Model::new(LOADER, handover.known);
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
            })
            .forget();
        }
    });
    // Nor does the copy for offline use compete with the screens.
    Effect::new(move || {
        if has_answered.get() && lazy_screens.builder.read().is_some() {
            release::work_offline();
        }
    });
    in_turn(frame)
}

/// The header, what is under it, and what lies over both.
fn frame() -> AnyView {
    let page = model().page;
    let is_large = Memo::new(move |_| page.is_presenting());
    // An activity has a model of its own, which must not reach what stands beside it.
    let body = move || match page.activity.get() {
        Some(_) => lazy(LazyView::Activity),
        None if page.is_embed => {
            view! { <main class="board-screen alone"><CompareBoard is_gradual=false /></main> }.into_any()
        }
        None => in_turn(|| view! { <Workspace /> }.into_any()),
    };
    view! {
        <div id="app" class:embed=page.is_embed class:presentation=is_large>
            <Show when=move || !is_large.get()>
                {if page.is_embed { view! { <EmbedHeader /> }.into_any() } else { in_turn(|| view! { <Header /><DropZone /> }.into_any()) }}
            </Show>
            {body}
            <JobProgress />
            {move || page.dialog.get().map(|dialog| lazy(LazyView::Dialog(dialog)))}
            <MenuLayer />
            <NoticeList />
        </div>
    }
    .into_any()
}

/// The user's own screens.
#[component]
fn Workspace() -> impl IntoView {
    listen_for_keys(model());
    let page = model().page;
    let screen = Memo::new(move |_| page.screen.get());
    view! {
        <main>
            {move || match screen.get() {
                Screen::Compare => view! { <CompareScreen /> }.into_any(),
                other => lazy(LazyView::Screen(other)),
            }}
        </main>
    }
}
