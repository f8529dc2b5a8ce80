//! The panel of an open lesson.

use leptos::prelude::*;
use subsume_classroom::lessons::Question;

use crate::state::{Classroom, Model, Screen, model};
use crate::widgets::glossed;

fn question(classroom: Classroom, Question { text, options, answer, why }: Question) -> AnyView {
    let answer = StoredValue::new(answer);
    let option = move |(words, value): (String, String)| {
        let value = StoredValue::new(value);
        let is_chosen = move || classroom.prediction.get() == Some(value.get_value());
        let is_shown_right =
            move || classroom.prediction.read().is_some() && value.get_value() == answer.get_value();
        let choose =
            move |_| classroom.prediction.set(classroom.prediction.get().or(Some(value.get_value())));
        view! { <button aria-pressed=move || is_chosen().to_string() class:right=is_shown_right on:click=choose>{move || is_shown_right().then_some("✓ ")}{words}</button> }
    };
    let feedback = move || {
        let is_right = classroom.prediction.get()? == answer.get_value();
        Some(view! { <strong>{if is_right { "Right. " } else { "Not quite. " }}</strong>{glossed(&why)} })
    };
    view! {
        <div class="question" role="group" aria-label="Predict">
            <p><strong>{glossed(&text)}</strong></p>
            {options.into_iter().map(option).collect_view()}
        </div>
        <p role="status">{feedback}</p>
    }
    .into_any()
}

#[component]
pub fn LessonPanel() -> impl IntoView {
    let Model { classroom, page, .. } = model();
    let current = Memo::new(move |_| classroom.step().zip(page.lesson.get().map(|lesson| lesson.1)));
    let leave = move || {
        page.lesson.set(None);
        page.screen.set(Screen::Lessons);
    };
    let text = move || {
        let ((lesson, step), index) = current.get()?;
        Some(view! {
            <div>
                <h2>{glossed(&lesson.title)}</h2>
                <p class="caption">{format!("Step {} of {} · {}", index + 1, lesson.steps.len(), lesson.covers)}</p>
            </div>
            <p>{glossed(&step.text)}</p>
            {step.question.map(|asked| question(classroom, asked))}
        })
    };
    let is_last = move || current.get().is_some_and(|((lesson, _), index)| index + 1 >= lesson.steps.len());
    let is_asking = move || {
        current.get().is_some_and(|((_, step), _)| step.question.is_some())
            && classroom.prediction.read().is_none()
    };
    let turn = move |by: isize| {
        let Some(((lesson, _), index)) = current.get() else { return };
        if by > 0 && is_last() {
            classroom.finish(format!("lesson {}", lesson.id));
            leave();
        } else {
            classroom.go_to(&lesson, index.saturating_add_signed(by));
        }
    };
    view! {
        <aside class="companion rail" aria-label="Lesson">
            {text}
            <div class="row foot">
                <button class="quiet" on:click=move |_| leave()>"Leave"</button>
                <button class="end" disabled=move || current.get().is_none_or(|(_, index)| index == 0) on:click=move |_| turn(-1)>"Previous"</button>
                <button class="primary" disabled=is_asking on:click=move |_| turn(1)>{move || if is_last() { "Finish" } else { "Continue" }}</button>
            </div>
        </aside>
    }
}
