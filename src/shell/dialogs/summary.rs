//! What an import read, left open, and skipped or merged, with the means to correct it.

use std::rc::Rc;

use leptos::prelude::*;
use subsume_drawing::wording::counted;
use subsume_engine::asking::{Flag, Stake};
use subsume_jobs::data::{Note, TableRole, Word};

use super::reading::{encoding, id_spaces, table};
use crate::state::{Import, Importer, model};
use crate::widgets::{asking, prose};

/// With more tables than this, those that seem right are folded.
const MOST_UNFOLDED: usize = 3;

fn section(title: &'static str, lines: Vec<String>) -> AnyView {
    let list = lines.iter().map(|line| view! { <li>{prose(line)}</li> }).collect_view();
    view! { <section aria-label=title hidden=lines.is_empty()><h3>{title}</h3><ul>{list}</ul></section> }
        .into_any()
}

fn size(nodes: usize, edges: usize) -> String {
    format!("{} and {}", counted(nodes, "node"), counted(edges, "edge"))
}

fn account(importer: Importer, Import { summary, questions, .. }: &Import, unfolded: &[String]) -> AnyView {
    let notes = |notes: &[Note]| notes.iter().map(Note::to_string).collect();
    let files = summary
        .files
        .iter()
        .map(|file| format!("{}, as {}: {}", file.name, file.format, size(file.nodes, file.edges)));
    let listed = Vec::from_iter(questions.iter().filter(|question| question.is_listed).cloned());
    let may_wait = listed.iter().all(|question| question.stake != Stake::Everything) && summary.totals[0] > 0;
    let mut parts = vec![view! {
        <section class="alarm stack" aria-label="Open questions" hidden=listed.is_empty()>
            <h3>"The files can be read in more than one way"</h3>
            {asking(&listed, Rc::new(move |_, reading| importer.choose(reading.flags.clone())))}
            <p class="caption" hidden=!may_wait>"You can leave this for now. You are asked again if a pattern’s matches depend on it."</p>
        </section>
    }.into_any()];
    let spaces = id_spaces(&summary.tables);
    parts
        .extend(summary.tables.iter().map(|own| table(importer, own, &spaces, unfolded.contains(&own.name))));
    parts.extend(summary.encodings.iter().map(|(file, name)| encoding(importer, file, name)));
    let set_undirected = move |event| {
        importer.choose(vec![Flag::new("undirected", "", "", event_target_checked(&event).word())])
    };
    parts.extend([
        view! {
            <label class="switch" hidden=summary.totals[1] == 0>
                <input type="checkbox" prop:checked=summary.is_undirected on:change=set_undirected />"Read each edge as two, one each way"
            </label>
        }.into_any(),
        section("Read", files.collect()),
        section("Skipped or merged", notes(&summary.skipped)),
        view! { <p class="caption">"Opening files replaces the data, so open all the files of one graph together."</p> }.into_any(),
    ]);
    parts.into_any()
}

pub(super) fn summary() -> AnyView {
    let importer = model().importer;
    let tables = importer.shown.get_untracked().map(|import| import.summary.tables).unwrap_or_default();
    let unfolded =
        tables.iter().filter(|table| tables.len() <= MOST_UNFOLDED || table.role == TableRole::Ignored);
    let unfolded = Vec::from_iter(unfolded.map(|table| table.name.clone()));
    let is_busy = move || importer.rereading.get() == Ok(true);
    let totals = move || match (
        importer.rereading.get(),
        importer.shown.read().as_ref().map_or([0, 0], |import| import.summary.totals),
    ) {
        (Ok(true), _) => "Reading again…".into(),
        (Err(cause), _) => format!("That choice was not taken. {cause}"),
        (_, [0, _]) => "So far the files give no nodes, so your data is as it was.".into(),
        (_, [nodes, edges]) => format!("The files give {}.", size(nodes, edges)),
    };
    // A choice that was not taken is put back by showing the summary again.
    let failure = Memo::new(move |_| importer.rereading.get().err());
    let account = move || {
        failure.track();
        importer.shown.read().as_ref().map(|import| account(importer, import, &unfolded))
    };
    view! {
        <div class="reading" aria-busy=move || is_busy().to_string()>{account}</div>
        <p class="totals" class:complaint=move || importer.rereading.read().is_err() role="status">{move || prose(&totals())}</p>
    }
    .into_any()
}
