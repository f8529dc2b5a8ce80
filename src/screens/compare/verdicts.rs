//! The two verdict cards.

use leptos::prelude::*;
use subsume_drawing::{Sheet, wording};
use subsume_engine::{Containment, Verdict};

use crate::state::{Analysis, Editor, Model, Page, Reveal, Status, model, try_on_data};
use crate::widgets::prose;

/// A card with more text than this gets more of the width.
const LONG_CARD: usize = 260;

/// What one card says.
#[derive(Clone, PartialEq)]
struct Card {
    state: String,
    sign: &'static str,
    title: &'static str,
    formula: String,
    sentence: String,
}

fn card(analysis: Analysis, editor: Editor, page: Page, is_strong: bool) -> Card {
    let question = if is_strong { "Strongly contained?" } else { "Contained?" };
    let waiting = |state: &str, sentence: String| Card {
        state: state.into(),
        sign: "",
        title: question,
        formula: String::new(),
        sentence,
    };
    let finding = match analysis.status.get() {
        Status::Found(_) | Status::Pending if !page.reveals(Reveal::Everything) => {
            return waiting("pending", "Hidden until you answer.".into());
        }
        Status::Found(finding) => finding,
        Status::Pending => return waiting("pending", "Checking…".into()),
        Status::Failed(cause) => return waiting("unknown", cause),
        Status::Invalid => {
            let sides = analysis.sides.get();
            let unfinished = sides
                .iter()
                .filter(|side| side.1.is_err())
                .map(|side| editor.drawing(Sheet::Pattern(side.0)).name.clone());
            let names = wording::listed(unfinished, "and");
            let meaning = if is_strong {
                "can be answered from the view’s result alone"
            } else {
                "returns only what the view returns too"
            };
            return waiting("invalid", format!("Finish {names} to see whether the query {meaning}."));
        }
    };
    let wording = finding.wording();
    let (verdict, sentence) = if is_strong {
        (finding.report.strong(), wording.strong())
    } else {
        (finding.report.traditional(), wording.traditional())
    };
    let (sign, title) = match (verdict, is_strong) {
        (Verdict::Yes, false) => ("✓ ", "Contained"),
        (Verdict::Yes, true) => ("✓ ", "Strongly contained"),
        (Verdict::No, false) => ("✗ ", "Not contained"),
        (Verdict::No, true) => ("✗ ", "Not strongly contained"),
        (Verdict::Unknown, _) => ("? ", "Unknown"),
    };
    Card { state: verdict.to_string(), sign, title, formula: wording.formula(is_strong), sentence }
}

#[component]
pub(super) fn Verdicts() -> impl IntoView {
    let model @ Model { analysis, editor, page, .. } = model();
    let show = move |is_strong: bool| {
        let card = Memo::new(move |_| card(analysis, editor, page, is_strong));
        view! {
            <section class="verdict" class:long=move || card.with(|card| card.sentence.len() + 2 * card.formula.len() > LONG_CARD) data-check=if is_strong { "strong" } else { "traditional" } data-verdict=move || card.get().state>
                <h2>
                    <span aria-hidden="true">{move || card.read().sign}</span>
                    {move || card.read().title}
                    " "
                    <span class="formula">{move || card.get().formula}</span>
                </h2>
                <p>
                    {move || prose(&card.read().sentence)}
                    <Show when=move || is_strong && !page.is_board && analysis.finding().is_some()>
                        " "
                        <button class="link" on:click=move |_| try_on_data(model)>"Try it on data"</button>
                        " · "
                        <button class="link" on:click=move |_| page.step_through(true)>"Step through it"</button>
                    </Show>
                </p>
            </section>
        }
    };
    view! {
        <div id="verdicts" class="verdicts" role="status" aria-label="Verdicts" tabindex="0" aria-busy=move || (analysis.status.get() == Status::Pending).to_string()>
            <For each=move || page.cards.get() key=|card| *card children=move |card| show(card == Containment::Strong) />
        </div>
    }
}
