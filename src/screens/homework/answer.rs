//! One student's answer on a board, with its feedback. The teacher may overrule its mark.

use std::sync::Arc;

use leptos::prelude::*;
use subsume_classroom::homework::{Gradebook, Question, Student};
use subsume_drawing::{Document, Task};

use crate::state::{LazyView, model};
use crate::widgets::{Modal, glossed, graded, lazy};

/// `at` is the answer's row and column.
#[component]
pub(super) fn AnswerDialog(
    book: Memo<Option<Arc<Gradebook>>>,
    at: (usize, usize),
    rule: Callback<(Student, Question, bool)>,
    close: Callback<()>,
) -> impl IntoView {
    let first = book.get()?;
    let (row, column) = (first.rows.get(at.0)?, first.columns.get(at.1)?);
    let cell = row.cells.get(at.1)?.clone();
    let document = Document::open(&cell.document).ok()?;
    let exercise = document.exercise.clone()?;
    let page = model().provide_board(document, false, true).page;
    page.show_feedback(exercise.task, Some(&cell.marking));

    let choices = exercise.choices.iter().map(|(key, value)| match (exercise.task, key.as_str()) {
        (Task::Predict, "strong") => format!("Strongly contained: {value}."),
        (Task::Predict, _) => format!("Contained: {value}."),
        _ => format!("λ({key}) = {value}."),
    });
    let mut choices: Vec<String> = choices.collect();
    choices.sort();
    let (place, most) = (row.place.clone(), column.points);
    let subject = StoredValue::new((row.identities[0].clone(), Question::IsRight(column.key, cell.digest)));
    let points = move || book.get()?.rows.get(at.0)?.cells.get(at.1)?.points;
    let is_ruled = move || Some(book.get()?.rows.get(at.0)?.cells.get(at.1)?.is_ruled);
    let give = move |label: String, is_right: bool| {
        let is_so = move || (points() == Some(if is_right { most } else { 0 })).to_string();
        view! { <button aria-pressed=is_so on:click=move |_| { let (student, question) = subject.get_value(); rule.run((student, question, is_right)); }>{label}</button> }
    };
    let title = format!("{}: {}", row.name, column.title);
    Some(view! {
        <Modal title class="full" on_close=close>
            <div class="activity">
                <aside class="companion" aria-label="Feedback">
                    <div class="telling">
                        <p class="caption">"From "{place}</p>
                        <p class="prompt">{glossed(&exercise.prompt)}</p>
                    </div>
                    <div class="asking">
                        <p hidden=choices.is_empty()><strong>"Answer. "</strong>{glossed(&choices.join(" "))}</p>
                        <p>{graded(&cell.marking, "✗ Wrong. ")}</p>
                        <p class="caption">{cell.remark}</p>
                        <div class="row" role="group" aria-label="Points">"Points"{give("0".into(), false)}{(most > 0).then(|| give(most.to_string(), true))}</div>
                        <p hidden=move || is_ruled() != Some(true)><strong>"These points are your ruling."</strong>" The feedback above is automatic."</p>
                    </div>
                </aside>
                <div class="board-screen">{lazy(LazyView::Board(exercise.task.into()))}</div>
            </div>
        </Modal>
    })
}
