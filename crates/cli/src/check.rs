//! `subsume check`.

use subsume_drawing::highlights::Highlights;
use subsume_drawing::wording::Wording;
use subsume_drawing::{Compiled, Drawing};
use subsume_engine::notation::print_graph;
use subsume_engine::{Pattern, Verdict, check};
use subsume_formats::Choices;

use crate::arguments::{Check, Containment};
use crate::library::Library;
use crate::{Failure, Output, json};

pub fn run(
    Check { question, json, require, certificate }: &Check,
    choices: &Choices,
) -> Result<Output, Failure> {
    let library = Library::read(&question.file, choices)?;
    let (query, views) = library.question(&question.query, &question.views)?;
    let report = check(&query, &views);
    let wording = Wording { query: &query, views: &views, report: &report };
    certificate.as_ref().map(|path| crate::certificate::write(wording, path)).transpose()?;
    let is_success =
        require.is_none_or(|required| wording.verdict(required == Containment::Strong) == Verdict::Yes);
    Ok(Output {
        text: if *json { json::line(json::report(wording), &library)? } else { for_people(wording) },
        is_success,
    })
}

fn for_people(wording: Wording) -> String {
    let (report, mut text) = (wording.report, String::new());
    for (title, is_strong) in [("traditional:", false), ("strong:", true)] {
        let (verdict, formula) = (wording.verdict(is_strong), wording.formula(is_strong));
        text += &format!("{title:<13}{verdict:<8}{formula}\n  {}\n", wording.reason(is_strong));
    }

    text.extend(wording.disagreement().map(|note| format!("note: {note}\n")));

    let patterns = [wording.query].into_iter().chain(wording.views);
    let sides: Vec<Compiled> =
        patterns.filter_map(|pattern: &Pattern| Drawing::from_pattern(pattern).compile().ok()).collect();
    let highlights = Highlights::new(&sides.iter().collect::<Vec<_>>(), report);
    let width =
        highlights.rows.iter().map(|row| highlights.pair(row).chars().count()).max().unwrap_or(0).min(50);
    text += if highlights.rows.is_empty() { "" } else { "\n" };
    for row in &highlights.rows {
        text += &format!("  {:<4}{:<width$}  {}\n", row.relation.symbol(), highlights.pair(row), row.note);
    }
    if highlights.unlisted > 0 {
        let is_whole = report.proof.as_ref().is_ok_and(|proof| proof.unlisted == 0);
        let listed = if is_whole { "them all" } else { "more of them" };
        text += &format!("  and {} more; --json lists {listed}\n", highlights.unlisted);
    }
    if let Some(example) = &report.counterexample {
        text += &format!("\n{}\n{}", wording.counterexample(example), print_graph("G", &example.graph));
    }
    if let Some(twins) = &report.twins {
        let graphs = print_graph("G1", &twins[0].graph) + &print_graph("G2", &twins[1].graph);
        text += &format!("\n{}\n{graphs}", wording.twins(twins));
    }
    text
}
