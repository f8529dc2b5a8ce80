//! The results: why nothing matches, or why the chosen node does or does not.

use std::rc::Rc;

use leptos::html;
use leptos::prelude::*;
use subsume_drawing::wording::Reason;
use subsume_engine::asking::{OpenQuestion, Reading};
use subsume_jobs::data::ChosenNode;

use super::answering::Comparison;
use super::matching::{Matching, Obstacle};
use super::table::Table;
use crate::platform::dom;
use crate::platform::worker::Stop;
use crate::state::model;
use crate::widgets::{asking, prose};

#[component]
pub(super) fn Results(matching: Matching) -> impl IntoView {
    let importer = model().importer;
    let has_answer = Memo::new(move |_| matching.answer().is_some());
    let obstacle = move || {
        match (matching.query.get(), matching.outcome.get()) {
        (Err(cause), _) | (_, Some(Err(Obstacle::Stopped(Stop::Failed(cause))))) => view! { <p role="status">{cause}</p> }.into_any(),
        (_, Some(Err(Obstacle::Asking(questions)))) => {
            // The pattern can mean only one reading of each of these, so one press takes them all.
            let implied = Vec::from_iter(questions.iter().filter(|own| own.is_implied).flat_map(|own| own.readings[0].flags.clone()));
            let answer = move |question: &OpenQuestion, reading: &Reading| {
                if question.is_implied { importer.choose(implied.clone()) } else { importer.answer(question, reading) }
            };
            let questions = asking(&questions, Rc::new(answer));
            view! { <h2>"No matches are shown yet"</h2><div role="status">{questions}</div> }.into_any()
        }
        (_, Some(_)) => view! { <p class="row">"Cancelled."<button on:click=move |_| matching.ask_again()>"Match again"</button></p> }.into_any(),
        (_, None) => view! { <p class="caption">"Matching…"</p> }.into_any(),
    }
    };
    let nothing = move || {
        let answer = matching.answer().filter(|_| matching.finds_nothing())?;
        Some(
            view! { <p class="nothing"><strong>"Nothing in this graph matches. "</strong>{answer.cause.as_deref().map(prose)}</p> },
        )
    };
    view! {
        <Show when=move || has_answer.get() fallback=move || obstacle>
            <div class="cause" role="status">{nothing}</div>
            <p class="complaint" role="status">{move || matching.answer().and_then(|answer| answer.refusal.clone())}</p>
            <Comparison matching />
            <Why matching />
            <Table matching />
        </Show>
    }
}

fn reasons(all: &[Reason]) -> AnyView {
    let reason = |reason: &Reason| {
        let (class, sign) = if reason.holds { ("holds", "✓ ") } else { ("fails", "✗ ") };
        view! { <li><span class=class>{sign}</span>{prose(&reason.text)}{(!reason.because.is_empty()).then(|| reasons(&reason.because))}</li> }
    };
    view! { <ul class="reasons">{all.iter().map(reason).collect_view()}</ul> }.into_any()
}

#[component]
pub(super) fn Why(matching: Matching) -> impl IntoView {
    let is_board = model().page.is_board;
    let contents = move || {
        let Some(ChosenNode { id, name, summary, details, reasons: all, .. }) =
            matching.answer().and_then(|answer| answer.chosen.clone())
        else {
            return view! { <p class="caption">"Click any node to see why it matches, or why not."</p> }
                .into_any();
        };
        let detail = |[name, value]: [String; 2]| view! { <div><dt>{name}</dt>" "<dd>{value}</dd></div> };
        let (name, details) = if is_board {
            (id, view! { <p class="caption attributes" tabindex="0">{summary}</p> }.into_any())
        } else {
            let details = details.into_iter().map(detail).collect_view();
            (name, view! { <dl class="details">{details}</dl> }.into_any())
        };
        view! { <h2>"Why "{name}"?"</h2>{details}{reasons(&all)} }.into_any()
    };
    // The explanation of a node that has just been chosen may be below what is in sight.
    let section = NodeRef::<html::Section>::new();
    let chosen = Memo::new(move |_| Some(matching.answer()?.chosen.as_ref()?.id.clone()));
    Effect::new(move || {
        if chosen.read().is_some() && !is_board {
            request_animation_frame(move || {
                section
                    .try_get_untracked()
                    .flatten()
                    .iter()
                    .for_each(|section| dom::reveal_in(section, ".rail"))
            });
        }
    });
    view! { <section node_ref=section class="why" aria-label="Why" aria-live="polite">{contents}</section> }
}
