//! What an import read, guessed, and skipped or merged.

use leptos::prelude::*;
use subsume_drawing::wording::counted;
use subsume_jobs::data::Note;

use crate::state::model;
use crate::widgets::prose;

fn section(title: &'static str, lines: Vec<String>) -> AnyView {
    let lines = if lines.is_empty() { vec!["Nothing.".into()] } else { lines };
    view! { <section aria-label=title><h3>{title}</h3><ul>{lines.into_iter().map(|line| view! { <li>{prose(&line)}</li> }).collect_view()}</ul></section> }.into_any()
}

pub(super) fn summary() -> AnyView {
    let notes = |notes: &[Note]| notes.iter().map(Note::to_string).collect();
    let sections = model().importer.summary.get().map(|summary| {
        let files = summary.files.iter().map(|file| {
            format!(
                "{}, as {}: {}, {}",
                file.name,
                file.format,
                counted(file.nodes, "node"),
                counted(file.edges, "edge")
            )
        });
        [
            section("Read", files.collect()),
            section("Guessed", notes(&summary.guessed)),
            section("Skipped or merged", notes(&summary.skipped)),
        ]
    });
    sections.into_any()
}
