//! `subsume check`.

use std::path::Path;

use subsume_drawing::highlights::Highlights;
use subsume_drawing::wording::Wording;
use subsume_drawing::{Compiled, Drawing};
use subsume_engine::notation::print_graph;
use subsume_engine::{Pattern, Verdict, check};

use crate::arguments::{Containment, Question};
use crate::input::Library;
use crate::{Failure, Output, json};

pub fn run(
    question: &Question,
    as_json: bool,
    required: Option<Containment>,
    certificate: Option<&Path>,
) -> Result<Output, Failure> {
    let library = Library::read(&question.file)?;
    let (query, views) = (library.pattern(&question.query)?, library.views(&question.views)?);
    let report = check(&query, &views);
    let wording = Wording { query: &query, views: &views, report: &report };
    certificate.map(|path| crate::certificate::write(wording, path)).transpose()?;
    let is_success = required.is_none_or(|containment| {
        Verdict::Yes
            == match containment {
                Containment::Traditional => report.traditional(),
                Containment::Strong => report.strong(),
            }
    });
    Ok(Output {
        text: if as_json { json::line(&json::report(wording))? } else { for_people(wording) },
        is_success,
    })
}

fn for_people(wording: Wording) -> String {
    let report = wording.report;
    let mut text = format!(
        "traditional: {:<8}{}\n  {}\n",
        report.traditional(),
        wording.formula(false),
        wording.traditional()
    );
    text +=
        &format!("strong:      {:<8}{}\n  {}\n", report.strong(), wording.formula(true), wording.strong());

    text.extend(wording.disagreement().map(|note| format!("note: {note}\n")));

    let patterns = [wording.query].into_iter().chain(wording.views);
    let sides: Vec<Compiled> =
        patterns.filter_map(|pattern: &Pattern| Drawing::from_pattern(pattern).compile().ok()).collect();
    let highlights = Highlights::new(&sides.iter().collect::<Vec<_>>(), report);
    let width =
        highlights.rows.iter().map(|row| highlights.pair(row).chars().count()).max().unwrap_or(0).min(50);
    for (index, row) in highlights.rows.iter().enumerate() {
        text += &format!(
            "{}  {:<6}{:<width$}  {}\n",
            if index == 0 { "\n" } else { "" },
            row.tag(),
            highlights.pair(row),
            row.note
        );
    }
    if highlights.unlisted > 0 {
        let is_whole = report.proof.as_ref().is_ok_and(|proof| proof.unlisted == 0);
        text += &format!(
            "  and {} more; --json lists {}\n",
            highlights.unlisted,
            if is_whole { "them all" } else { "more of them" }
        );
    }
    if let Some(example) = &report.counterexample {
        text += &format!("\n{}\n{}", wording.counterexample(example), print_graph("G", &example.graph));
    }
    if let Some(twins) = &report.twins {
        text += &format!(
            "\n{}\n{}{}",
            wording.twins(twins),
            print_graph("G1", &twins[0].graph),
            print_graph("G2", &twins[1].graph)
        );
    }
    text
}
