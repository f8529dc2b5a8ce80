//! Open questions, with a button for each reading.

use std::rc::Rc;

use leptos::prelude::*;
use subsume_engine::asking::{OpenQuestion, Reading};

use super::prose;

type Answer = Rc<dyn Fn(&OpenQuestion, &Reading)>;

/// Questions in a row that have the same readings share their buttons.
pub fn asking(questions: &[OpenQuestion], answer: Answer) -> AnyView {
    let group = |group: &[OpenQuestion]| {
        let button = |reading: &Reading| {
            let (answer, question, own) = (answer.clone(), group[0].clone(), reading.clone());
            view! { <button on:click=move |_| answer(&question, &own)>{prose(&reading.words)}</button> }
                .into_any()
        };
        let causes = Vec::from_iter(group.iter().map(|own| view! { <p>{prose(&own.cause)}</p> }.into_any()));
        let buttons = Vec::from_iter(group[0].readings.iter().map(button));
        view! { <div class="open-question" role="group" aria-label="Open question">{causes}<div class="row wrapping">{buttons}</div></div> }.into_any()
    };
    Vec::from_iter(questions.chunk_by(|one, other| one.readings == other.readings).map(group)).into_any()
}
