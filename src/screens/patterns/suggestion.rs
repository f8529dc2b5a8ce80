//! A smallest set of the other patterns that the query can be answered from.

use leptos::prelude::*;
use subsume_drawing::wording::listed;
use subsume_drawing::{Edit, Sheet};
use subsume_jobs::patterns::{Request, Response};

use super::Finished;
use crate::state::{ask, model};

#[component]
pub(super) fn Suggestion(finished: Finished) -> impl IntoView {
    let editor = model().editor;
    let question = Memo::new(move |_| {
        let (mut indices, mut patterns) = finished.get();
        let index = editor.document.read().query;
        if let Ok(place) = indices.binary_search(&index) {
            indices.remove(place);
            patterns.remove(place);
        }
        let query = editor.drawing(Sheet::Pattern(index));
        Some((index, query.pattern().filter(|_| query.stopping(false).is_empty())?, indices, patterns))
    });
    let answer = ask(Memo::new(move |_| {
        question.get().map(|(_, query, _, candidates)| Request::SuggestViews(query, candidates))
    }));
    let advice = move || {
        let Some((index, query, indices, candidates)) = question.get() else {
            return ("Finish the query first, and answer any question on its card.".into(), None);
        };
        match answer.get().as_ref().map(Result::as_deref) {
            Some(Ok(Response::SuggestViews(Some(chosen)))) if !chosen.is_empty() => {
                let names = listed(chosen.iter().map(|&place| candidates[place].name()), "and");
                let views: Vec<usize> = chosen.iter().map(|&place| indices[place]).collect();
                let edit = (editor.document.read().views != views).then_some(Edit::Compare(index, views));
                (format!("{} can be answered from {names}.", query.name()), edit)
            }
            Some(Ok(_)) => {
                (format!("No set of the other patterns is proved to answer {}.", query.name()), None)
            }
            Some(Err(cause)) => (cause.clone(), None),
            None => ("Looking…".into(), None),
        }
    };
    view! {
        <h2>"Fewest views"</h2>
        <p class="row">
            <span role="status">{move || advice().0}</span>
            {move || advice().1.map(|edit| view! { <button on:click=move |_| editor.apply(edit.clone())>"Use these views"</button> })}
        </p>
    }
}
