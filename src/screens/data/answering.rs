//! Answering from the view: its pictures, and the result beside direct matching.

use leptos::prelude::*;
use subsume_drawing::scene::Tenths;
use subsume_drawing::wording::grouped;
use subsume_engine::Verdict;
use subsume_jobs::data::Extraction;

use super::matching::{Matching, columns};
use crate::state::{Analysis, Shown, Viewing, model};
use crate::widgets::element_name;

/// With fewer nodes and edges than this, the times are those of starting up, and say nothing.
const LEAST_TIMED_SIZE: usize = 5_000;

fn duration(milliseconds: f64) -> String {
    if milliseconds < 1.0 {
        format!("{} µs", Tenths(milliseconds * 1000.0))
    } else {
        format!("{} ms", Tenths(milliseconds))
    }
}

/// The evidence on the data. It stays at its place while only the table or the chosen node changes.
pub(super) fn viewing(matching: Matching) -> Memo<Option<Viewing>> {
    let evidence = Memo::new(move |_| matching.answer()?.evidence.clone());
    Memo::new(move |_| evidence.get().map(Shown::new).map(Viewing::new))
}

/// Whether answering from the views gives the query's result, in a sentence.
fn outcome(matching: Matching, analysis: Analysis) -> Option<String> {
    let Extraction { counts, is_exact, agrees, .. } = matching.answer()?.extraction.clone()?;
    let is_determined = || analysis.finding().is_some_and(|finding| finding.report.strong() == Verdict::Yes);
    let is_refuted = || analysis.finding().is_some_and(|finding| finding.report.twins.is_some());
    let surplus = counts[0].iter().sum::<usize>().saturating_sub(counts[1].iter().sum());
    Some(match (agrees, is_exact) {
            (true, true) => "✓ The same result, without touching the graph.".into(),
            _ if !is_exact && is_determined() => "The views determine this result, but no plan was found that computes it. This one may leave a surplus.".into(),
            (true, false) if is_refuted() => "The same result on this graph, but not on all: on one graph of the counterexample there is a surplus.".into(),
            (true, false) => "The same result on this graph, but strong containment is not proved, so on another there may be a surplus.".into(),
            (false, _) => format!("✗ A surplus remains, of {}: the view does not hold what would rule {} out.", if surplus == 1 { "1 node or edge".into() } else { format!("{} nodes and edges together", grouped(surplus)) }, if surplus == 1 { "it" } else { "them" }),
        })
}

/// The two ways to the result, side by side.
#[component]
pub(super) fn Comparison(matching: Matching) -> impl IntoView {
    let analysis = model().analysis;
    move || {
        let Extraction { view_size, graph_size, counts, milliseconds, agrees, .. } =
            matching.answer()?.extraction.clone()?;
        // Two empty results agree, but that shows nothing about the view.
        if agrees && matching.finds_nothing() {
            return None;
        }
        let row = |title: AnyView, [left, right]: [String; 2]| view! { <tr><th scope="row">{title}</th><td>{left}</td><td>{right}</td></tr> };
        let elements = columns(&matching.pattern()?).into_iter().zip(counts[0].iter().zip(&counts[1]));
        let mut rows: Vec<_> = elements
            .map(|((name, _), (&extracted, &direct))| {
                row(element_name(&name), [extracted, direct].map(grouped))
            })
            .collect();
        rows.extend([
            row("Nodes at hand".into_any(), [view_size[0], graph_size[0]].map(grouped)),
            row("Edges at hand".into_any(), [view_size[1], graph_size[1]].map(grouped)),
        ]);
        if graph_size[0] + graph_size[1] >= LEAST_TIMED_SIZE {
            rows.push(row("Time".into_any(), milliseconds.map(duration)));
        }
        Some(view! {
            <table class="figures-table" aria-label="From the view and directly">
                <thead><tr><td></td><th scope="col">"From the view"</th><th scope="col">"Directly"</th></tr></thead>
                <tbody>{rows}</tbody>
            </table>
            <p role="status">{outcome(matching, analysis)}</p>
        })
    }
}
