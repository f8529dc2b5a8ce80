//! The two verdict cards.

use std::rc::Rc;

use leptos::prelude::*;
use subsume_drawing::Sheet;
use subsume_drawing::wording::{self, Card};
use subsume_engine::Containment;
use subsume_engine::asking::OpenQuestion;
use subsume_workspace::route::Activity;

use crate::platform::dom;
use crate::state::{Analysis, Editor, Model, Page, Reveal, Status, model};
use crate::widgets::{asking, prose};

fn card(analysis: Analysis, editor: Editor, page: Page, is_strong: bool) -> Card {
    let waiting = |state, sentence| Card::open(is_strong, state, sentence);
    match analysis.status.get() {
        Status::Found(_) | Status::Pending if !page.reveals(Reveal::Everything) => {
            waiting("pending", "Hidden until you answer.".into())
        }
        Status::Found(finding) => Card::new(finding.wording(), is_strong),
        Status::Asking => waiting("asking", "That depends on an open question.".into()),
        Status::Pending => Card::checking(is_strong),
        Status::Failed(cause) => waiting("unknown", cause),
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
            waiting("invalid", format!("Finish {names} to see whether the query {meaning}."))
        }
    }
}

/// What a pattern leaves open.
fn open_card(editor: Editor, page: Page, (name, questions): (String, Vec<OpenQuestion>)) -> AnyView {
    let title = if questions[0].is_of_cypher() {
        "is not quite the same in Cypher and as a pattern"
    } else {
        "leaves a question open"
    };
    let is_of_simulation =
        !page.is_board && !page.is_embed && questions.iter().any(|own| own.cause.contains("Cypher needs"));
    let lesson = is_of_simulation.then(|| view! {
        <p><button class="link" on:click=move |_| page.start(Activity::lesson("simulations", false))>"See why Cypher and patterns differ"</button></p>
    });
    let questions =
        asking(&questions, Rc::new(move |question, reading| _ = editor.answer(question, reading)));
    view! { <section class="verdict open" data-verdict="unknown"><h2>{format!("No verdict yet: {name} {title}")}</h2>{questions}{lesson}</section> }.into_any()
}

#[component]
pub(super) fn Verdicts() -> impl IntoView {
    let Model { analysis, editor, page, .. } = model();
    let cards = [false, true].map(|is_strong| Memo::new(move |_| card(analysis, editor, page, is_strong)));
    let titles =
        move || cards.map(|card| card.with(|card| format!("{}{}", card.sign, card.title))).join("   ");
    let show = move |is_strong: bool| {
        let card = cards[usize::from(is_strong)];
        let (headline, is_known) =
            (move || prose(&card.read().sentence), Memo::new(move |_| !card.read().formula.is_empty()));
        view! {
            <section class="verdict" data-check=if is_strong { "strong" } else { "traditional" } data-verdict=move || card.get().state>
                <h2>
                    <span aria-hidden="true">{move || card.read().sign}</span>
                    {move || card.read().title}
                    " "
                    <span class="formula" translate="no">{move || card.get().formula}</span>
                </h2>
                <Show when=move || is_known.get() fallback=move || view! { <p>{headline}</p> }>
                    <details>
                        <summary>{headline}</summary>
                        <p>
                            {move || analysis.finding().map(|finding| prose(&finding.wording().reason(is_strong)))}
                            " "
                            {(is_strong && !page.is_board).then(|| view! { <button class="link" on:click=move |_| page.step_through(true)>"Step through it"</button> })}
                        </p>
                    </details>
                </Show>
            </section>
        }
    };
    view! {
        <div id="verdicts" class="verdicts" role="status" aria-label="Verdicts" tabindex="0" aria-busy=move || (analysis.status.get() == Status::Pending).to_string()>
            {move || Vec::from_iter(analysis.open.get().into_iter().map(|open| open_card(editor, page, open)))}
            <For each=move || page.cards.get() key=|card| *card children=move |card| show(card == Containment::Strong) />
        </div>
        {(!page.is_board).then(|| view! { <div class="verdict-strip" aria-hidden="true" data-words=titles on:click=|_| _ = dom::focus(&gloo::utils::document_element(), "#verdicts")></div> })}
    }
}
