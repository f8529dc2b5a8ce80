//! A plot of counted steps against size, measured in a worker as it is shown.

use std::sync::Arc;

use leptos::prelude::*;
use subsume_classroom::growth::Theorem;
use subsume_jobs::classroom::{Request, Response};

use crate::canvas::Picture;
use crate::state::{Model, model};

#[component]
pub(super) fn PlotBoard(theorem: Theorem) -> impl IntoView {
    let Model { classroom, page, .. } = model();
    let answer = classroom.ask(Memo::new(move |_| Some(Request::Measure(theorem))));
    Effect::new(move || page.last_step.set(answer.read().as_ref().map(|_| 0)));
    move || {
        match answer.get().as_ref().map(Result::as_deref) {
        Some(Ok(Response::Measure(plot))) => view! {
            <div class="board-body" tabindex="0" role="group" aria-label="Figures">
                <figure class="plot"><Picture scene=Arc::new(plot.scene()) name="Plot of counted steps against size".to_owned() /></figure>
            </div>
            <p class="board-line" role="status">{plot.summary()}</p>
        }
        .into_any(),
        Some(Err(cause)) => view! { <p class="loading">{cause.clone()}</p> }.into_any(),
        _ => view! { <p class="caption loading">"Counting steps…"</p> }.into_any(),
    }
    }
}
