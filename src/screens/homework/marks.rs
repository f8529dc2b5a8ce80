//! The Marks screen: a table of the class's marks, its commonest mistakes, and what could not be marked.

use std::sync::Arc;

use leptos::prelude::*;
use subsume_classroom::homework::{Column, Gradebook, Homework, Mistake, Reject, Row};
use subsume_classroom::marking::Grade;
use subsume_drawing::wording::counted;
use subsume_jobs::classroom::{Request, Response};

use super::Chooser;
use super::answer::AnswerDialog;
use super::inbox::Inbox;
use crate::platform::dom;
use crate::platform::files::{blob, download};
use crate::state::{Model, model};

/// How many groups of wrong answers are shown for one exercise.
const MOST_MISTAKES: usize = 5;

/// The row and the column of the answer that is open.
type Opened = RwSignal<Option<(usize, usize)>>;

#[component]
pub fn MarksScreen() -> impl IntoView {
    let Model { desk, classroom, .. } = model();
    let assignment =
        Memo::new(move |_| desk.current(|assignment| !assignment.items.is_empty()).map(|current| current.1));
    let request = Memo::new(move |_| {
        let hand_ins = Some(desk.hand_ins.get()).filter(|hand_ins| !hand_ins.is_empty())?;
        Some(Request::Mark(Homework::from(assignment.get()?).save(), hand_ins))
    });
    let answer = classroom.ask(request);
    let book = Memo::new(move |_| {
        let Response::Mark(book) = &*answer.get()?.ok()? else { return None };
        let (mut book, rulings) = (book.clone(), desk.rulings.read());
        for row in &mut book.rows {
            for (index, (cell, column)) in row.cells.iter_mut().zip(&book.columns).enumerate() {
                if let Some(&is_right) = rulings.get(&(row.place.clone(), index)) {
                    cell.points = Some(if is_right { column.points } else { 0 });
                }
            }
        }
        Some(Arc::new(book))
    });
    let (is_reading, opened) = (RwSignal::new(false), RwSignal::new(None));
    let is_busy = move || is_reading.get() || request.read().is_some() && answer.read().is_none();
    let clear = move |_| {
        classroom.cancel();
        desk.hand_ins.set(Vec::new());
        desk.rulings.set(Default::default());
    };
    let subject = move || match (assignment.get(), desk.hand_ins.read().len()) {
        (Some(assignment), _) => format!("Marks come from your copy of “{}”.", assignment.title),
        (None, 0) => "This browser has no assignment yet. Set one, or open its teacher’s copy below.".into(),
        (None, count) => format!("To mark {}, open the teacher’s copy below.", counted(count, "hand-in")),
    };
    let exported = StoredValue::new(Default::default());
    // Hand-ins can be brought again, but the teacher's own rulings would be lost.
    dom::on_window("beforeunload", move |event: &web_sys::Event| {
        if desk.rulings.with(|rulings| !rulings.is_empty() && *rulings != exported.get_value()) {
            event.prevent_default();
        }
    });
    let save = move |_| {
        exported.set_value(desk.rulings.get());
        if let Some((book, assignment)) = book.get().zip(assignment.get()) {
            // The mark at the start tells spreadsheets that names are in UTF-8.
            let mark = if book.to_csv().is_ascii() { "" } else { "\u{feff}" };
            download(
                &format!("{} marks", assignment.title),
                "csv",
                &blob(&format!("{mark}{}", book.to_csv()), "text/csv"),
            );
        }
    };
    view! {
        <div class="library desk">
            <div class="row wrapping">
                <h2>"Mark hand-ins"</h2>
                <Chooser suits=|assignment| !assignment.items.is_empty() />
                <span class="caption">{subject}</span>
                <div class="row end" hidden=move || desk.hand_ins.read().is_empty()>
                    <button on:click=clear>"Clear the hand-ins"</button>
                    <button class="primary" disabled=move || book.read().is_none() on:click=save>"Save as CSV"</button>
                </div>
            </div>
            <Inbox is_reading />
            <p class="row" role="status" hidden=move || !is_busy()>
                {move || if is_reading.get() { "Reading the files…".into() } else { format!("Marking {}…", counted(desk.hand_ins.read().len(), "hand-in")) }}
                <progress aria-label="Marking" max="100" value=move || classroom.share.get().map(|share| (share * 100.0) as u32)></progress>
            </p>
            <p class="complaint" role="alert" hidden=move || !matches!(answer.get(), Some(Err(_)))>{move || answer.get().and_then(Result::err)}</p>
            {move || answer.read().is_some().then(|| untrack(|| results(book, opened)))}
            {move || opened.get().map(|at| untrack(|| view! { <AnswerDialog book at close=Callback::new(move |()| opened.set(None)) /> }))}
        </div>
    }
}

fn results(book: Memo<Option<Arc<Gradebook>>>, opened: Opened) -> AnyView {
    let Some(first) = book.get() else { return ().into_any() };
    let summary = move || {
        let book = book.get()?;
        let open = book.rows.iter().flat_map(|row| &row.cells).filter(|cell| cell.points.is_none()).count();
        let flagged = (open > 0).then(|| {
            format!(" The engine cannot settle {}: open each “?” and decide.", counted(open, "answer"))
        });
        Some(
            view! { <h3>{counted(book.rows.len(), "student")}" marked"</h3><p class="complaint">{flagged}</p><p class="caption">"Click a mark to see its answer, or to overrule it. The table lasts until this page is closed, so save the CSV."</p> },
        )
    };
    let reject = |Reject { place, cause }: &Reject| view! { <li><strong>{place.clone()}</strong>" "{cause.clone()}"."</li> };
    let heading = |column: &Column| view! { <th scope="col">{column.title.clone()}<span class="caption">{counted(column.points as usize, "point")}</span></th> };
    view! {
        {(!first.rejects.is_empty()).then(|| view! {
            <section class="stack rejects" aria-label="Not marked"><h3>{counted(first.rejects.len(), "hand-in")}" not marked"</h3><ul>{first.rejects.iter().map(reject).collect_view()}</ul></section>
        })}
        <section class="stack" aria-label="Marks">
            {summary}
            <div class="marks" hidden=first.rows.is_empty()>
                <table aria-label="Marks">
                    <thead><tr><th scope="col">"Student"</th>{first.columns.iter().map(heading).collect_view()}<th scope="col">"Total"</th></tr></thead>
                    <tbody>{first.rows.iter().enumerate().map(|(index, row)| table_row(book, opened, index, row, &first.columns)).collect_view()}</tbody>
                </table>
            </div>
        </section>
        <section class="stack" aria-label="Commonest wrong answers" hidden=first.columns.iter().all(|column| column.mistakes.is_empty())>
            <h3>"Commonest wrong answers"</h3>
            <p class="caption">"Answers that mean the same are counted together, however they are drawn."</p>
            {first.columns.iter().enumerate().map(|(index, column)| mistakes(opened, index, column)).collect_view()}
        </section>
    }
    .into_any()
}

fn table_row(
    book: Memo<Option<Arc<Gradebook>>>,
    opened: Opened,
    index: usize,
    row: &Row,
    columns: &[Column],
) -> AnyView {
    let now = move || book.get().filter(|book| index < book.rows.len());
    let cell = |(column, heading): (usize, &Column)| {
        let (cell, most) = (&row.cells[column], heading.points);
        let (is_answered, is_right) = (cell.is_answered, cell.marking.grade == Grade::Right);
        let points = Memo::new(move |_| now()?.rows[index].cells.get(column)?.points);
        let state = move || match points.get() {
            None => ("open", "? "),
            Some(points) if points > 0 || most == 0 && is_right => ("right", "✓ "),
            Some(_) if is_answered => ("wrong", "✗ "),
            Some(_) => ("blank", "– "),
        };
        let (name, flag) = (format!("{}, {}", row.student, heading.title), cell.is_altered.then_some(" !"));
        let label = move || {
            format!(
                "{name}: {}",
                points.get().map_or("not settled".into(), |points| format!("{points} of {most}"))
            )
        };
        view! {
            <td>
                <button class=move || format!("quiet {}", state().0) aria-label=label title=cell.is_altered.then_some("The hand-in’s question differs from yours") on:click=move |_| opened.set(Some((index, column)))>
                    {move || state().1}{points}{flag}
                </button>
            </td>
        }
    };
    view! {
        <tr>
            <th scope="row" title=row.place.clone()>{row.student.clone()}</th>
            {columns.iter().enumerate().map(cell).collect_view()}
            <td><strong>{move || now().map(|book| book.rows[index].total())}</strong></td>
        </tr>
    }
    .into_any()
}

fn mistakes(opened: Opened, index: usize, column: &Column) -> Option<AnyView> {
    let group = |Mistake { meaning, rows, .. }: &Mistake| {
        let first = rows.first().map(|&row| (row, index));
        view! { <li><button class="link" on:click=move |_| opened.set(first)>{counted(rows.len(), "student")}</button><span>{meaning.clone()}</span></li> }
    };
    let rest = column.mistakes.len().saturating_sub(MOST_MISTAKES);
    let list = view! {
        <div class="mistakes" role="group" aria-label=column.title.clone()>
            <strong>{column.title.clone()}</strong>
            <ul class="plain-list">{column.mistakes.iter().take(MOST_MISTAKES).map(group).collect_view()}</ul>
            <p class="caption" hidden=rest == 0>"And "{counted(rest, "other wrong answer")}"."</p>
        </div>
    };
    (!column.mistakes.is_empty()).then(|| list.into_any())
}
