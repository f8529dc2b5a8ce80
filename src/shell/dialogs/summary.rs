//! What an import read, guessed, and skipped or merged, with the means to correct it.

use leptos::prelude::*;
use subsume_drawing::wording::counted;
use subsume_jobs::data::{Note, Summary};

use super::reading::{encoding, id_spaces, needs_a_look, table};
use crate::state::{Importer, model};
use crate::widgets::prose;

/// With more tables than this, those that seem right are folded.
const MOST_UNFOLDED: usize = 3;

fn section(title: &'static str, class: &'static str, lines: Vec<String>) -> AnyView {
    let list = lines.iter().map(|line| view! { <li>{prose(line)}</li> }).collect_view();
    view! { <section class=class aria-label=title hidden=lines.is_empty()><h3>{title}</h3><ul>{list}</ul></section> }.into_any()
}

fn size(nodes: usize, edges: usize) -> String {
    format!("{} and {}", counted(nodes, "node"), counted(edges, "edge"))
}

fn account(importer: Importer, summary: &Summary, unfolded: &[String]) -> AnyView {
    let notes = |notes: &[Note]| notes.iter().map(Note::to_string).collect();
    let files = summary
        .files
        .iter()
        .map(|file| format!("{}, as {}: {}", file.name, file.format, size(file.nodes, file.edges)));
    let mut parts = vec![section("Check this first", "alarm", notes(&summary.warnings))];
    let spaces = id_spaces(&summary.tables);
    parts
        .extend(summary.tables.iter().map(|own| table(importer, own, &spaces, unfolded.contains(&own.name))));
    parts.extend(summary.encodings.iter().map(|(file, name)| encoding(importer, file, name)));
    parts.extend([
        section("Read", "", files.collect()),
        section("Guessed", "", notes(&summary.guessed)),
        section("Skipped or merged", "", notes(&summary.skipped)),
        view! { <p class="caption">"Opening files replaces the data, so open all the files of one graph together."</p> }.into_any(),
    ]);
    parts.into_any()
}

pub(super) fn summary() -> AnyView {
    let importer = model().importer;
    let tables = importer.shown.get_untracked().map(|import| import.summary.tables).unwrap_or_default();
    let unfolded = tables.iter().filter(|table| tables.len() <= MOST_UNFOLDED || needs_a_look(table));
    let unfolded = Vec::from_iter(unfolded.map(|table| table.name.clone()));
    let is_busy = move || importer.rereading.get() == Ok(true);
    let totals = move || match (
        importer.rereading.get(),
        importer.shown.read().as_ref().map_or([0, 0], |import| import.summary.totals),
    ) {
        (Ok(true), _) => "Reading again…".into(),
        (Err(cause), _) => format!("That choice was not taken. {cause}"),
        (_, [0, _]) => "Read this way, the files hold no nodes, so your data is as it was.".into(),
        (_, [nodes, edges]) => format!("The files give {}.", size(nodes, edges)),
    };
    // A choice that was not taken is put back by showing the summary again.
    let failure = Memo::new(move |_| importer.rereading.get().err());
    let account = move || {
        failure.track();
        importer.shown.read().as_ref().map(|import| account(importer, &import.summary, &unfolded))
    };
    view! {
        <div class="reading" aria-busy=move || is_busy().to_string()>{account}</div>
        <p class="totals" class:complaint=move || importer.rereading.read().is_err() role="status">{move || prose(&totals())}</p>
    }
    .into_any()
}
