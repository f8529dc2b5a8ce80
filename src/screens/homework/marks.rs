//! The Marks screen: a table of the class's marks, its commonest mistakes, and what could not be marked.

use std::sync::Arc;

use leptos::prelude::*;
use subsume_classroom::homework::{
    Assignment, Column, Doubt, Gradebook, Mistake, Question, Reject, Row, Student, Upload,
};
use subsume_classroom::marking::Grade;
use subsume_drawing::wording::counted;
use subsume_jobs::classroom::{Request, Response};

use super::Chooser;
use super::answer::AnswerDialog;
use super::inbox::Inbox;
use crate::platform::files::{blob, download, saved};
use crate::state::{Model, model};
use crate::widgets::moment;

/// How many groups of wrong answers are shown for one exercise.
const MOST_MISTAKES: usize = 5;

/// The row and the column of the answer that is open.
type Opened = RwSignal<Option<(usize, usize)>>;

#[component]
pub fn MarksScreen() -> impl IntoView {
    let Model { desk, classroom, .. } = model();
    let assignment =
        Memo::new(move |_| desk.current(|assignment| !assignment.items.is_empty()).map(|current| current.1));
    let teachers = Memo::new(move |_| Some(desk.teachers_copy(assignment.get()?)));
    // Only a ruling on who is who has the class marked again.
    let request = Memo::new(move |_| {
        let (hand_ins, mut teachers) =
            (Some(desk.hand_ins.get()).filter(|hand_ins| !hand_ins.is_empty())?, teachers.get()?);
        teachers.rulings.retain(|ruling| matches!(ruling.question, Question::IsSameAs(_)));
        Some(Request::Mark(teachers.save(), hand_ins))
    });
    let answer = classroom.ask(request);
    let book = Memo::new(move |_| {
        let Response::Mark(mut book) = Response::clone(&*answer.get()?.ok()?) else { return None };
        book.overrule(&teachers.get()?.rulings);
        Some(Arc::new(book))
    });
    let rule = Callback::new(move |(student, question, yes)| {
        if let Some(assignment) = assignment.get() {
            desk.rule(&assignment, student, question, yes);
        }
    });
    let (is_reading, opened) = (RwSignal::new(false), RwSignal::new(None));
    let is_busy = move || is_reading.get() || request.read().is_some() && answer.read().is_none();
    let clear = move |_| {
        classroom.cancel();
        desk.hand_ins.set(Vec::new());
    };
    let subject = move || match (assignment.get(), desk.hand_ins.read().len()) {
        (Some(assignment), _) => {
            format!("Marks come from your copy of “{}”: {}.", assignment.title, assignment.size())
        }
        (None, 0) => "This browser has no assignment yet. Set one, or open its teacher’s copy below.".into(),
        (None, count) => format!("To mark {}, open the teacher’s copy below.", counted(count, "hand-in")),
    };
    let (advice, omissions) = (RwSignal::new(String::new()), RwSignal::new(String::new()));
    let saver = move |label: &'static str, name: &'static str, write: fn(&Gradebook, &str) -> Upload| {
        let save = move |_| {
            let Some((book, Assignment { title, .. })) = book.get().zip(assignment.get()) else { return };
            let upload = write(&book, &title);
            omissions.set(upload.omissions);
            if upload.csv.is_empty() {
                return advice.set(String::new());
            }
            // The mark at the start tells spreadsheets that names are in UTF-8.
            let mark = if upload.csv.is_ascii() { "" } else { "\u{feff}" };
            download(&format!("{title} {name}"), "csv", &blob(&format!("{mark}{}", upload.csv), "text/csv"));
            advice.set(format!("{} {}", saved(), upload.advice));
        };
        view! { <button disabled=move || book.read().is_none() on:click=save>{label}</button> }
    };
    // What was saved is not what is on the screen any more.
    Effect::watch(
        move || book.track(),
        move |_, _, _| _ = [advice, omissions].map(|text| text.set(String::new())),
        false,
    );
    view! {
        <div class="library desk">
            <div class="row wrapping">
                <h2>"Mark hand-ins"</h2>
                <Chooser suits=|assignment| !assignment.items.is_empty() />
                <span class="caption">{subject}</span>
                <div class="row wrapping end" hidden=move || desk.hand_ins.read().is_empty()>
                    <button on:click=clear>"Clear the hand-ins"</button>
                    {saver("Save as CSV", "marks", |book, _| Upload { csv: book.to_csv(), ..Upload::default() })}
                    {saver("Save for Moodle", "for Moodle", Gradebook::for_moodle)}
                    {saver("Save for Canvas", "for Canvas", Gradebook::for_canvas)}
                </div>
            </div>
            <p class="complaint" role="alert" hidden=move || omissions.read().is_empty()>{omissions}</p>
            <p role="status" hidden=move || advice.read().is_empty()>{advice}</p>
            <Inbox is_reading />
            <p class="row" role="status" hidden=move || !is_busy()>
                {move || if is_reading.get() { "Reading the files…".into() } else { format!("Marking {}…", counted(desk.hand_ins.read().len(), "hand-in")) }}
                <progress aria-label="Marking" max="100" value=move || classroom.share.get().map(|share| (share * 100.0) as u32)></progress>
            </p>
            <p class="complaint" role="alert" hidden=move || !matches!(answer.get(), Some(Err(_)))>{move || answer.get().and_then(Result::err)}</p>
            {move || answer.read().is_some().then(|| untrack(|| results(book, opened, rule)))}
            {move || opened.get().map(|at| untrack(|| view! { <AnswerDialog book at rule close=Callback::new(move |()| opened.set(None)) /> }))}
        </div>
    }
}

fn results(
    book: Memo<Option<Arc<Gradebook>>>,
    opened: Opened,
    rule: Callback<(Student, Question, bool)>,
) -> AnyView {
    let Some(first) = book.get() else { return ().into_any() };
    let summary = move || {
        let book = book.get()?;
        let open = book.rows.iter().flat_map(|row| &row.cells).filter(|cell| cell.points.is_none()).count();
        let flagged = (open > 0).then(|| {
            format!(
                "The engine cannot settle {}: open each “?” and decide. Until then its total is open.",
                counted(open, "answer")
            )
        });
        let flagged = Vec::from_iter(flagged.into_iter().chain(book.lapses())).join(" ");
        Some(
            view! { <h3>{counted(book.rows.len(), "student")}" marked"</h3><p class="complaint" hidden=flagged.is_empty()>{flagged.clone()}</p><p class="caption">"Click a mark to see its answer, or to overrule it. Your rulings are marked * and kept with the assignment. The hand-ins are not kept: after closing the page, bring them again."</p> },
        )
    };
    let reject = |Reject { place, cause }: &Reject| view! { <li><strong>{place.clone()}</strong>" "{cause.clone()}"."</li> };
    let doubt = |Doubt { sentence, students, is_joined }: Doubt| {
        let answer = students.map(|[student, other]| {
            let say = move |_| rule.run((student.clone(), Question::IsSameAs(other.clone()), !is_joined));
            view! { <button on:click=say>{if is_joined { "They are two students" } else { "They are one student" }}</button> }
        });
        view! { <li>{sentence}" "{answer}</li> }
    };
    let heading = |column: &Column| view! { <th scope="col">{column.title.clone()}<span class="caption">{counted(column.points as usize, "point")}</span></th> };
    view! {
        {(!first.rejects.is_empty()).then(|| view! {
            <section class="stack rejects" aria-label="Not marked"><h3>{counted(first.rejects.len(), "hand-in")}" not marked"</h3><ul>{first.rejects.iter().map(reject).collect_view()}</ul></section>
        })}
        {(!first.doubts.is_empty()).then(|| view! {
            <section class="stack rejects doubts" aria-label="Who is who"><h3>"Who is who"</h3><ul>{first.doubts.iter().cloned().map(doubt).collect_view()}</ul></section>
        })}
        <section class="stack" aria-label="Marks">
            {summary}
            <div class="marks" hidden=first.rows.is_empty()>
                <table aria-label="Marks">
                    <thead><tr><th scope="col">"Student"</th>{first.columns.iter().map(heading).collect_view()}<th scope="col">"Total"</th><th scope="col">"Last changed"<span class="caption">"by the student’s clock"</span></th><th scope="col" class="place">"From"</th></tr></thead>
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
            Some(_) => ("blank", "no answer"),
        };
        let (name, flag) = (format!("{}, {}", row.name, heading.title), cell.is_altered.then_some(" !"));
        let label = move || {
            format!(
                "{name}: {}",
                points.get().map_or("not settled".into(), |points| format!("{points} of {most}"))
            )
        };
        view! {
            <td>
                <button class=move || format!("quiet {}", state().0) aria-label=label title=cell.is_altered.then_some("The hand-in’s question differs from yours") on:click=move |_| opened.set(Some((index, column)))>
                    {move || state().1}{move || points.get().filter(|_| state().0 != "blank")}{move || now().is_some_and(|book| book.rows[index].cells.get(column).is_some_and(|cell| cell.is_ruled)).then_some("*")}{flag}
                </button>
            </td>
        }
    };
    view! {
        <tr>
            <th scope="row">{row.name.clone()}</th>
            {columns.iter().enumerate().map(cell).collect_view()}
            <td><strong>{move || now().and_then(|book| book.rows[index].total()).map_or("open".into(), |total| total.to_string())}</strong></td>
            <td class="caption">{(row.saved > 0).then(|| moment(row.saved))}</td>
            <td class="caption place">{row.place.clone()}</td>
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
