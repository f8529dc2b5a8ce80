//! The Patterns screen: all of a document's patterns, and their containment order.

mod card;
mod order;
mod suggestion;

use leptos::prelude::*;
use subsume_drawing::{Document, Drawing, Edit};
use subsume_workspace::route::Screen;

use crate::canvas::HistoryButtons;
use crate::state::{Model, model};
use card::Card;
use order::Order;
use suggestion::Suggestion;

/// The patterns that are finished and leave nothing open, each with its index in the document.
type Finished = Memo<(Vec<usize>, Vec<subsume_engine::Pattern>)>;

#[component]
pub fn PatternsScreen() -> impl IntoView {
    let Model { editor, page, .. } = model();
    let finished: Finished = Memo::new(move |_| {
        let patterns = editor.document.get().patterns;
        patterns
            .iter()
            .enumerate()
            .filter(|own| own.1.stopping(true).is_empty())
            .filter_map(|(index, drawing)| Some((index, drawing.pattern()?)))
            .unzip()
    });
    let add = move |_| {
        let Document { patterns, views, .. } = editor.document.get_untracked();
        editor.apply_all(vec![
            Edit::AddPatterns(vec![Drawing::default()]),
            Edit::Compare(patterns.len(), views),
        ]);
        page.screen.set(Screen::Compare);
    };
    view! {
        <div class="toolbar" role="toolbar" aria-label="Tools">
            <div class="tools">
                <button on:click=add>"+ Pattern"</button>
                <button class="primary" on:click=move |_| page.screen.set(Screen::Compare)>"Compare "{move || editor.document.read().title()}</button>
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
