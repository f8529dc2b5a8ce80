//! The Compare screen: the query and its views, the verdicts, and their evidence.

mod arcs;
mod board;
mod counterexample;
mod evidence;
mod side;
mod splitter;
mod table;
mod verdicts;

use leptos::prelude::*;
use subsume_drawing::{Edit, Task};

pub use board::CompareBoard;
pub use counterexample::{Counterexample, Witness};
pub use evidence::Repairs;

use crate::canvas::Toolbar;
use crate::painting::ROOMY_PANES;
use crate::platform::dom;
use crate::state::{Action, Model, model};
use crate::widgets::{MenuButton, in_turn};
use arcs::Arcs;
use evidence::Evidence;
use side::SidePane;
use splitter::Splitter;
use verdicts::Verdicts;

#[component]
pub fn CompareScreen() -> impl IntoView {
    let Model { editor, canvases, .. } = model();
    let dock_height = RwSignal::new(None);
    Effect::new(move || {
        editor.refit.track();
        canvases.dock_need.set(0);
    });
    let dock_style = move || match dock_height.get() {
        Some(height) => format!("height:{height}px"),
        None => format!("--need:{}px", canvases.dock_need.get()),
    };
    let copies = move || {
        let document = editor.document.get_untracked();
        let copy = |(from, to): (usize, usize)| {
            Action::new(
                format!("Copy {} over {}", document.patterns[from].name, document.patterns[to].name),
                move || editor.apply(Edit::CopyOver(from, to)),
            )
        };
        let count = document.patterns.len();
        let targets = document.views.iter().copied().chain([document.query]);
        let pairs =
            targets.flat_map(|to| (0..count).filter(move |&from| from != to).map(move |from| (from, to)));
        pairs.map(copy).collect::<Vec<_>>()
    };
    view! {
        <div class="compare">
            <button class="skip" on:click=|_| { dom::focus(&gloo::utils::document_element(), "#verdicts"); }>"Skip to the verdicts"</button>
            <Toolbar has_roles=true>
                <button title="Exchange the query and the view" on:click=move |_| editor.apply(Edit::Swap)><span aria-hidden="true">"⇄ "</span>"Swap"</button>
                <MenuButton label="Copy" actions=copies />
            </Toolbar>
            {in_turn(|| view! { <Stage class="stage" /> }.into_any())}
            <div class="dock" style=dock_style>
                <Splitter height=dock_height />
                {in_turn(|| view! { <Verdicts /><Evidence /> }.into_any())}
            </div>
        </div>
    }
}

/// The panes of the query and its views, with the arcs between them.
#[component]
fn Stage(class: &'static str) -> impl IntoView {
    let editor = model().editor;
    let compared = Memo::new(move |_| {
        let document = editor.document.get();
        let hides_view = document.exercise.as_ref().is_some_and(|exercise| exercise.task == Task::Describe);
        if hides_view { vec![document.query] } else { document.compared() }
    });
    view! {
        <div class=class class:pair=move || { compared.read().len() <= 2 } class:crowded=move || { compared.read().len() > ROOMY_PANES }>
            <For each=move || compared.get() key=|index| *index children=|index| view! { <SidePane index /> } />
            <Arcs />
        </div>
    }
    .into_any()
}
