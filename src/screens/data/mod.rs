//! The Data screen: a data graph, the patterns' matches on it, and answering from a view.

mod answering;
mod board;
mod captions;
mod controls;
mod graph;
mod marks;
mod matching;
mod results;
mod table;

use leptos::prelude::*;
use subsume_drawing::{Drawing, Edit, gallery};

pub use board::DataBoard;

use crate::canvas::{EvidenceView, Toolbar};
use crate::state::{Action, Dialog, Model, model};
use crate::widgets::MenuButton;
use captions::CaptionChooser;
use controls::Controls;
use graph::DataGraph;
use matching::Matching;
use results::Results;

/// The ways to get a data graph, other than drawing it.
fn sources(Model { page, importer, .. }: Model) -> Vec<Action> {
    vec![
        Action::new("University example", move || {
            importer.add_drawings(Vec::new(), Some(gallery::university()))
        }),
        Action::new("Generate…", move || page.open(Dialog::Generate)),
        Action::new("Open files…", move || importer.choose_files()),
        Action::new(if page.shows_text.get_untracked() { "Hide the text" } else { "Type it" }, move || {
            page.shows_text.update(|shows| *shows = !*shows)
        }),
    ]
}

#[component]
pub fn DataScreen() -> impl IntoView {
    let model @ Model { editor, importer, .. } = model();
    let matching = Matching::new();
    let viewing = answering::viewing(matching);
    let is_drawn = Memo::new(move |_| editor.document.read().stored.is_none());
    let is_empty = Memo::new(move |_| !editor.document.read().has_data());
    let actions = move || {
        let mut actions = sources(model);
        actions.truncate(if is_drawn.get_untracked() { 4 } else { 3 });
        actions.extend(
            importer.can_review().then(|| Action::new("How the files were read", move || importer.review())),
        );
        actions
            .push(Action::new("Clear", move || editor.apply(Edit::Load(String::new(), Drawing::named("G")))));
        actions
    };
    let beginning = move || {
        view! {
            <h2>"Get a data graph"</h2>
            <div class="stack">{sources(model).into_iter().map(Action::button).collect_view()}</div>
            <p class="caption">"Or draw one, or drop files anywhere on this page: tables (CSV or Excel), edge lists, JSON, GraphML, GEXF, GML or a Cypher CREATE script. They never leave this browser."</p>
        }
    };
    view! {
        <Toolbar can_draw=Memo::new(move |_| is_drawn.get() && viewing.read().is_none())>
            <MenuButton label="Data graph" actions />
        </Toolbar>
        <div class="data">
            <section class="rail" aria-label="What to match"><Controls matching /><CaptionChooser matching /></section>
            {move || match viewing.get() {
                Some(viewing) => untrack(|| view! { <EvidenceView viewing on_pick=Callback::new(move |id| matching.chosen.set(Some(id))) /> }.into_any()),
                None => untrack(|| view! { <DataGraph matching /> }.into_any()),
            }}
            <section class="rail" aria-label="Results">
                <Show when=move || !is_empty.get() fallback=beginning><Results matching /></Show>
            </section>
        </div>
    }
}
