//! The Patterns screen: all of a document's patterns, and their containment order.

mod card;
mod minimiser;
mod name_field;
mod order;
mod suggestion;

use leptos::prelude::*;
use subsume_drawing::{Drawing, Edit};

pub use minimiser::Minimiser;
pub use name_field::NameField;

use crate::{
    editing::HistoryButtons,
    state::{
        editor::Editor,
        shell::{Screen, Shell},
    },
};
use card::Card;
use order::Order;
use suggestion::Suggestion;

/// The patterns that are finished, each with its index in the document.
type Finished = Memo<(Vec<usize>, Vec<subsume_engine::Pattern>)>;

#[component]
pub fn PatternsScreen() -> impl IntoView {
    let (editor, shell) = (expect_context::<Editor>(), expect_context::<Shell>());
    let finished: Finished = Memo::new(move |_| {
        let patterns = editor.document.get().patterns;
        patterns
            .iter()
            .enumerate()
            .filter_map(|(index, drawing)| Some((index, drawing.compile().ok()?.pattern)))
            .unzip()
    });
    let add = move |_| {
        let (document, run) = (editor.document.get_untracked(), Some(editor.new_run()));
        editor.apply_in(run, Edit::AddPatterns(vec![Drawing::default()]));
        editor.apply_in(run, Edit::Compare(document.patterns.len(), document.views));
        shell.screen.set(Screen::Compare);
    };
    view! {
        <div class="toolbar" role="toolbar" aria-label="Tools">
            <div class="tools">
                <button on:click=add>"+ Pattern"</button>
                <button class="primary" on:click=move |_| shell.screen.set(Screen::Compare)>"Compare "{move || editor.document.read().title()}</button>
            </div>
            <div class="tools end"><HistoryButtons /></div>
        </div>
        <div class="patterns">
            <section class="cards" aria-label="Patterns">
                <For each=move || 0..editor.document.read().patterns.len() key=|index| *index children=|index| view! { <Card index /> } />
            </section>
            <section class="order" aria-label="Containment order">
                <Suggestion finished />
                <Order finished />
            </section>
        </div>
    }
}
