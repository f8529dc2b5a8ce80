//! The matches as a paged table, and why the chosen node is or is not among them.

use leptos::prelude::*;
use leptos::task::spawn_local;
use subsume_drawing::scene::Ink;
use subsume_drawing::wording::{Reason, grouped};
use subsume_jobs::data::{DataQuery, NodeSummary, PAGE_ROWS, Request, Response};

use super::matching::{Matching, columns};
use super::plan::Comparison;
use crate::platform::files;
use crate::platform::worker::Stop;
use crate::state::{Model, model};
use crate::widgets::{element_name, prose};

#[component]
pub(super) fn Results(matching: Matching) -> impl IntoView {
    let has_answer = Memo::new(move |_| matching.answer().is_some());
    let obstacle = move || {
        match (matching.query.get(), matching.outcome.get()) {
        (Err(cause), _) | (_, Some(Err(Stop::Failed(cause)))) => view! { <p role="status">{cause}</p> }.into_any(),
        (_, Some(_)) => view! { <p class="row">"Cancelled."<button on:click=move |_| matching.ask_again()>"Match again"</button></p> }.into_any(),
        (_, None) => view! { <p class="caption">"Matching…"</p> }.into_any(),
    }
    };
    view! {
        <Show when=move || has_answer.get() fallback=move || obstacle>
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
    let contents = move || {
        match matching.answer().and_then(|answer| Some((answer.chosen.clone()?.0, answer))) {
        Some((NodeSummary { id, details, .. }, answer)) => view! { <h2>"Why "{id}"?"</h2><p class="caption attributes" tabindex="0">{details}</p>{reasons(&answer.reasons)} }.into_any(),
        None => view! { <p class="caption">"Click any node to see why it matches, or why not."</p> }.into_any(),
    }
    };
    view! { <section class="why" aria-label="Why" aria-live="polite">{contents}</section> }
}

#[component]
fn Table(matching: Matching) -> impl IntoView {
    let Model { data_worker, notices, .. } = model();
    let listed = Memo::new(move |_| matching.answer().map_or([0, 0], |answer| answer.listed));
    let count = move |column: usize| {
        matching.answer().and_then(|answer| answer.counts.get(column).copied()).unwrap_or_default()
    };
    let column = move |(index, (name, series)): (usize, (Vec<String>, usize))| {
        view! {
            <button aria-pressed=move || (listed.get()[0] == index).to_string() on:click=move |_| matching.listed.set([index, 0])>
                <span class=format!("swatch {}", Ink::series(series).name_and_value().0)></span>
                {element_name(&name)}": "{move || grouped(count(index))}
            </button>
        }
    };
    let row = move |cells: Vec<NodeSummary>| {
        let details =
            (cells.len() == 1).then(|| view! { <td class="caption details">{cells[0].values.clone()}</td> });
        let cell = |NodeSummary { id, .. }| {
            let chosen = id.clone();
            view! { <td><button class="link" on:click=move |_| matching.chosen.set(Some(chosen.clone()))>{id}</button></td> }
        };
        view! { <tr>{cells.into_iter().map(cell).collect_view()}{details}</tr> }
    };
    let rows = Memo::new(move |_| matching.answer().map(|answer| answer.rows.clone()).unwrap_or_default());
    let pages = move || count(listed.get()[0]).div_ceil(PAGE_ROWS);
    let turn =
        move |by: isize| matching.listed.set([listed.get()[0], listed.get()[1].saturating_add_signed(by)]);
    let export = move |request: fn(DataQuery) -> Request, extension: &'static str| {
        let Ok(query) = matching.query.get_untracked() else { return };
        spawn_local(async move {
            let stem = format!("{} matches", query.task.pattern().name());
            match data_worker.ask(request(query)).await {
                Ok(Response::Text(text)) => {
                    files::download(&stem, extension, &files::blob(&text, "text/plain"))
                }
                Err(Stop::Failed(cause)) => notices.warn(cause),
                _ => {}
            }
        });
    };
    view! {
        <div class="row">
            <h2>"Matches"</h2>
            <button class="end" aria-label="Export as CSV" on:click=move |_| export(Request::Csv, "csv")>"CSV"</button>
            <button aria-label="Export as JSON" on:click=move |_| export(Request::Json, "json")>"JSON"</button>
        </div>
        <Show when=move || matching.answer().is_some_and(|answer| !answer.is_complete)>
            <p class="complaint" role="status">"The search for isomorphisms is bounded, and it stopped early. There may be more matches."</p>
        </Show>
        <div class="columns" role="group" aria-label="Match counts">
            {move || matching.pattern().map(|pattern| columns(&pattern).into_iter().enumerate().map(column).collect_view())}
        </div>
        <Show when=move || !rows.read().is_empty() fallback=|| view! { <p>"Nothing in this graph matches."</p> }>
            <table class="matches" aria-label="Matches"><tbody>{move || rows.get().into_iter().map(row).collect_view()}</tbody></table>
        </Show>
        <Show when=move || { pages() > 1 }>
            <div class="row pager">
                <button disabled=move || listed.get()[1] == 0 on:click=move |_| turn(-1)>"Previous"</button>
                <span role="status">"Page "{move || grouped(listed.get()[1] + 1)}" of "{move || grouped(pages())}</span>
                <button disabled=move || { listed.get()[1] + 1 >= pages() } on:click=move |_| turn(1)>"Next"</button>
            </div>
        </Show>
    }
}
