//! The matches as a table that sorts, one page at a time.

use leptos::prelude::*;
use leptos::task::spawn_local;
use subsume_drawing::scene::Ink;
use subsume_drawing::wording::grouped;
use subsume_jobs::data::{DataQuery, Field, Order, PAGE_ROWS, Request, Response};

use super::matching::{Matching, columns};
use crate::platform::files;
use crate::platform::worker::Stop;
use crate::state::{Model, model};
use crate::widgets::{element_name, prose};

/// The headings outlive a change of order, so that the one that was pressed keeps the keyboard.
fn sortable(matching: Matching) -> impl IntoView {
    let table = Memo::new(move |_| matching.answer().map(|answer| answer.table.clone()).unwrap_or_default());
    let headings = Memo::new(move |_| table.read().headings.clone());
    let heading = move |(title, field): (String, Field)| {
        let field = StoredValue::new(field);
        let is_descending = move |order: Option<Order>| {
            order.filter(|order| order.field == field.get_value()).map(|order| order.is_descending)
        };
        let sort = move |_| {
            let is_descending = is_descending(matching.order.get()) == Some(false);
            matching.order.set(Some(Order { field: field.get_value(), is_descending }));
            matching.listed.set([matching.answer().map_or(0, |answer| answer.listed[0]), 0]);
        };
        let direction = move || {
            is_descending(table.read().order.clone())
                .map(|down| if down { "descending" } else { "ascending" })
        };
        view! { <th scope="col" aria-sort=direction><button title="Sort by this column" on:click=sort>{prose(&title)}</button></th> }
    };
    let row = move |(ids, cells): (Vec<String>, Vec<String>)| {
        let cell = |(index, text): (usize, String)| {
            let title = text.clone();
            let contents = match ids.get(index).cloned() {
                Some(id) => view! { <button class="link" on:click=move |_| matching.chosen.set(Some(id.clone()))>{text}</button> }.into_any(),
                None => text.into_any(),
            };
            view! { <td title=title>{contents}</td> }
        };
        view! { <tr>{cells.into_iter().enumerate().map(cell).collect_view()}</tr> }
    };
    view! {
        <div class="matches" hidden=move || table.read().rows.is_empty()>
            <table aria-label="Matches">
                <thead><tr>{move || headings.get().into_iter().map(heading).collect_view()}</tr></thead>
                <tbody>{move || table.get().rows.into_iter().map(row).collect_view()}</tbody>
            </table>
        </div>
    }
}

#[component]
pub(super) fn Table(matching: Matching) -> impl IntoView {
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
    let pages = move || count(listed.get()[0]).div_ceil(PAGE_ROWS);
    let turn =
        move |by: isize| matching.listed.set([listed.get()[0], listed.get()[1].saturating_add_signed(by)]);
    let title = move || if matching.has_surplus() { "Candidates" } else { "Matches" };
    let export = move |request: fn(DataQuery) -> Request, extension: &'static str| {
        let Ok(query) = matching.query.get_untracked() else { return };
        spawn_local(async move {
            let stem = format!("{} {}", query.task.pattern().name(), untrack(title).to_lowercase());
            match data_worker.ask(Some("Matching…"), request(query)).await {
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
            <h2>{title}</h2>
            <button class="end" aria-label="Export as CSV" on:click=move |_| export(Request::Csv, "csv")>"CSV"</button>
            <button aria-label="Export as JSON" on:click=move |_| export(Request::Json, "json")>"JSON"</button>
        </div>
        <Show when=move || matching.answer().is_some_and(|answer| !answer.is_complete)>
            <p class="complaint" role="status">"The search for isomorphisms is bounded, and it stopped early. There may be more matches."</p>
        </Show>
        <div class="columns" role="group" aria-label="Match counts">
            {move || matching.pattern().map(|pattern| columns(&pattern).into_iter().enumerate().map(column).collect_view())}
        </div>
        {sortable(matching)}
        <Show when=move || { pages() > 1 }>
            <div class="row pager">
                <button disabled=move || listed.get()[1] == 0 on:click=move |_| turn(-1)>"Previous"</button>
                <span role="status">"Page "{move || grouped(listed.get()[1] + 1)}" of "{move || grouped(pages())}</span>
                <button disabled=move || { listed.get()[1] + 1 >= pages() } on:click=move |_| turn(1)>"Next"</button>
            </div>
        </Show>
    }
}
