//! A step's question, its options, and what is said afterwards.

use leptos::prelude::*;
use subsume_classroom::lessons::Question;
use subsume_workspace::route::Reply;

use super::reader::Reader;
use crate::widgets::glossed;

pub(super) fn question(reader: Reader, Question { text, options, answer, why }: Question) -> AnyView {
    let right = options.iter().position(|option| option.1 == answer);
    let option = move |(index, (words, _)): (usize, (String, String))| {
        let is_chosen = move || reader.reply.get() == Some(Reply::Chosen(index));
        let is_shown_right = move || reader.reply.read().is_some() && Some(index) == right;
        let choose = move |_| {
            if reader.is_asking() {
                reader.answer(Reply::Chosen(index));
            }
        };
        view! {
            <button aria-pressed=move || is_chosen().to_string() class:right=is_shown_right on:click=choose>
                {move || if is_shown_right() { "✓ " } else if is_chosen() { "✗ " } else { "" }}{glossed(&words)}
            </button>
        }
    };
    let feedback = move || {
        let grade = match reader.reply.get()? {
            Reply::Shown => "",
            Reply::Chosen(option) if Some(option) == right => "Right. ",
            Reply::Chosen(_) => "Not quite. ",
        };
        Some(view! { <strong>{grade}</strong>{glossed(&why)} })
    };
    view! {
        <div class="question" role="group" aria-label="Predict">
            <p><strong>{glossed(&text)}</strong></p>
            {options.into_iter().enumerate().map(option).collect_view()}
        </div>
        <p class="feedback" role="status">{feedback}</p>
    }
    .into_any()
}
