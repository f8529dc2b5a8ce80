//! The Data screen: a data graph, the patterns' matches on it, and answering from a view.

mod backend;
mod controls;
mod drop_zone;
mod graph;
mod looking;
mod plan;
mod progress;
mod results;

use leptos::prelude::*;
use subsume_drawing::{Change, Drawing, Sheet, gallery};

pub use backend::{Backend, Opening};
pub use drop_zone::DropZone;
pub use looking::Choice;
pub use progress::JobProgress;

use crate::{
    editing::Toolbar,
    state::{
        editor::Editor,
        shell::{Dialog, Screen, Shell},
    },
    widgets::{Action, MenuButton},
};
use controls::Controls;
use graph::DataGraph;
use looking::Looking;
use results::Results;

fn replace(editor: Editor, drawing: Drawing) {
    editor.change(Sheet::Data, Change::Replace(drawing));
    editor.refit.notify();
}

/// Goes to "Answer from the view", with the university if there is no data and it suits the query.
pub fn try_on_data(editor: Editor, shell: Shell, backend: Backend) {
    let (document, university) = (editor.document.get_untracked(), gallery::university());
    let suits = document.patterns[document.query]
        .nodes
        .iter()
        .all(|node| university.nodes.iter().any(|other| other.label == node.label));
    if suits && document.data.nodes.is_empty() && document.stored.is_none() {
        replace(editor, university);
    }
    backend.choice.set(Choice::Answer);
    shell.screen.set(Screen::Data);
}

/// The ways to get a data graph, other than drawing it.
fn sources(editor: Editor, shell: Shell, backend: Backend) -> Vec<Action> {
    vec![
        Action::new("University example", move || replace(editor, gallery::university())),
        Action::new("Generate…", move || shell.open(Dialog::Generate)),
        Action::new("Open files…", move || backend.choose_files()),
        Action::new("Type it", move || shell.shows_text.set(true)),
    ]
}

#[component]
pub fn DataScreen() -> impl IntoView {
    let (editor, shell, backend) =
        (expect_context::<Editor>(), expect_context::<Shell>(), expect_context::<Backend>());
    let looking = Looking::new();
    let is_drawn = Memo::new(move |_| editor.document.read().stored.is_none());
    let is_empty = Memo::new(move |_| is_drawn.get() && editor.document.read().data.nodes.is_empty());
    let actions =
        move || {
            let mut actions = sources(editor, shell, backend);
            actions.truncate(if is_drawn.get_untracked() { 4 } else { 3 });
            actions.extend(backend.summary.read_untracked().is_some().then(|| {
                Action::new("Summary of the last import", move || shell.open(Dialog::ImportSummary))
            }));
            actions.push(Action::new("Clear", move || replace(editor, Drawing::named("G"))));
            actions
        };
    let beginning = move || {
        view! {
            <h2>"Get a data graph"</h2>
            <div class="stack">{sources(editor, shell, backend).into_iter().map(Action::button).collect_view()}</div>
            <p class="caption">"Or draw one, or drop files anywhere on this page: Neo4j, Gremlin or Gephi CSV, GraphML, APOC, arrows.app or Subsume JSON. They never leave this browser."</p>
        }
    };
    view! {
        <Toolbar can_draw=is_drawn>
            <MenuButton label="Data graph" actions />
        </Toolbar>
        <div class="data">
            <section class="rail" aria-label="What to match"><Controls looking /></section>
            <DataGraph looking />
            <section class="rail" aria-label="Results">
                <Show when=move || !is_empty.get() fallback=beginning><Results looking /></Show>
            </section>
        </div>
    }
}
