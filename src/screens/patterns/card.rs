//! One pattern in the list.

use std::rc::Rc;

use leptos::prelude::*;
use subsume_drawing::scene::{Marks, Subject};
use subsume_drawing::stage::Figure;
use subsume_drawing::wording::read_out;
use subsume_drawing::{Drawing, Edit, Sheet};

use crate::canvas::StageView;
use crate::state::{Action, Model, model};
use crate::widgets::{MenuButton, NameField, asking, prose};

#[component]
pub(super) fn Card(index: usize) -> impl IntoView {
    let Model { editor, minimiser, .. } = model();
    let drawing = Memo::new(move |_| editor.drawing(Sheet::Pattern(index)));
    let figures = Memo::new(move |_| {
        let role = format!("Drawing of {}", drawing.read().name);
        vec![Figure { role, ..Figure::new(drawing.get(), Subject::Pattern, Marks::default()) }]
    });
    let reading = Memo::new(move |_| {
        drawing.read().compile().map_or_else(
            |problems| format!("Unfinished. {}", problems[0].message),
            |compiled| read_out(&compiled.pattern),
        )
    });
    let (is_query, is_view) = (
        move || editor.document.read().query == index,
        move || editor.document.read().views.contains(&index),
    );
    let is_only_view = move || editor.document.read().views == [index];
    let flip_view = move |_| {
        let document = editor.document.get_untracked();
        let others = document.views.iter().copied().filter(|&view| view != index);
        editor.apply(Edit::Compare(document.query, others.chain((!is_view()).then_some(index)).collect()));
    };
    let actions = move || {
        vec![
            Action::new("Minimise", move || minimiser.start(index)),
            Action::new("Duplicate", move || {
                editor.apply(Edit::AddPatterns(vec![Drawing::clone(&drawing.get_untracked())]))
            }),
            Action::new("Delete", move || editor.apply(Edit::RemovePattern(index))),
        ]
    };
    let named = move |before: &'static str, after: &'static str| {
        Signal::derive(move || format!("{before}{}{after}", drawing.read().name))
    };
    view! {
        <article class="card" class:chosen=move || is_query() || is_view() aria-label=named("", "")>
            <div class="row">
                <NameField index />
                <label class="switch end">
                    <input type="radio" name="query" aria-label=named("", " as the query") prop:checked=is_query on:change=move |_| editor.apply(Edit::Compare(index, editor.document.get_untracked().views)) />
                    "Query"
                </label>
                <label class="switch">
                    <input type="checkbox" aria-label=named("", " as a view") prop:checked=is_view disabled=move || is_query() || is_only_view() on:change=flip_view />
                    "View"
                </label>
                <MenuButton label="" class="dropdown quiet" name=named("Options for ", "") actions />
            </div>
            <StageView name="" figures />
            <p class="caption">{move || prose(&reading.read())}</p>
            {move || {
                let questions = drawing.read().stopping(true);
                let lead = view! { <p><strong>"It is left out of the order until you answer."</strong></p> };
                (!questions.is_empty()).then(|| (lead, asking(&questions, Rc::new(move |question, reading| _ = editor.answer(question, reading)))))
            }}
        </article>
    }
}
