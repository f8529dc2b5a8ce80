//! Making an exercise from the current drawing. Only sorts that have a solution are offered.

use leptos::prelude::*;
use subsume_drawing::wording::read_out;
use subsume_drawing::{Change, Document, Drawing, Edit, Exercise, Sheet, Task};
use subsume_engine::{Pattern, Verdict};
use subsume_jobs::patterns::{Request, Response};

use super::list::task_name;
use crate::state::{Dialog, Finding, Model, Screen, ask, model};

fn edges<'a>(patterns: impl IntoIterator<Item = &'a Pattern>) -> usize {
    patterns.into_iter().flat_map(Pattern::edges).count()
}

/// The usual prompt for a sort of exercise, or why this pair does not suit it.
fn prompt(task: Task, Finding { query, report, .. }: &Finding) -> Result<String, &'static str> {
    let is_contained =
        report.proof.as_ref().is_ok_and(|proof| !proof.is_vacuous() && proof.cases().is_empty());
    Ok(match task {
        Task::Predict if [report.traditional(), report.strong()].contains(&Verdict::Unknown) => return Err("needs both verdicts"),
        Task::Predict => "Is the query contained in the view? Is it strongly contained?".into(),
        Task::Lambda if !is_contained => return Err("needs a query that is contained"),
        Task::Lambda => "For each core node of the query, choose a core node of the view that all of its matches are sure to match.".into(),
        Task::Repair(_) if report.strong() != Verdict::No => return Err("needs a pair that is not strong"),
        Task::Repair(_) => "Edit the view until the query is strongly contained in it, within the limit on its edges.".into(),
        Task::Describe => format!("Draw a pattern that means this. {}", read_out(query)),
        Task::Refute if report.traditional() != Verdict::No => return Err("needs a query that is not contained"),
        Task::Refute => "Build a data graph on which the query returns a node or an edge that the view does not.".into(),
    })
}

/// The exercise's own document: the pair alone, or for a sentence an empty query and the answer.
fn exercise_document(source: &Document, exercise: Exercise) -> Document {
    let mut document = source.slide(String::new()).document();
    if exercise.task == Task::Describe {
        document = Document::of(vec![Drawing::named("Yours"), Drawing::clone(&document.patterns[0])]);
        document.apply(Edit::On(Sheet::Pattern(1), Change::Rename("Intended".into())));
    }
    document.apply(Edit::SetExercise(Some(exercise)));
    document
}

pub fn author() -> AnyView {
    let Model { editor, page, saving, .. } = model();
    let Some(finding) = model().analysis.finding() else {
        return view! { <p>"An exercise is made from the query and the view on the Compare screen. Finish them first."</p> }.into_any();
    };
    let finding = StoredValue::new(finding);
    let usual = move |task| finding.with_value(|finding| prompt(task, finding));
    let first = if usual(Task::Predict).is_ok() { Task::Predict } else { Task::Describe };
    let (task, title, words) = (
        RwSignal::new(first),
        RwSignal::new(editor.document.get().title()),
        RwSignal::new(usual(first).unwrap_or_default()),
    );

    // The least limit that is known to be reachable: by a repair, or by the query itself.
    let repairs = ask(Memo::new(move |_| {
        matches!(task.get(), Task::Repair(_))
            .then(|| finding.with_value(|f| Request::Repair(f.query.clone(), f.views.clone())))
    }));
    let reachable = Memo::new(move |_| {
        let (finding, answer) = (finding.get_value(), repairs.get());
        let others = |view: usize| edges(&finding.views) - edges([&finding.views[view]]);
        let offered = if let Some(Ok(Response::Repair(repairs))) = answer.as_ref().map(Result::as_deref) {
            &repairs[..]
        } else {
            &[]
        };
        offered
            .iter()
            .map(|repair| others(repair.view) + edges([&repair.pattern]))
            .fold(others(0) + edges([&finding.query]), usize::min)
    });
    let typed_limit = RwSignal::new(None::<String>);
    let limit = move || typed_limit.get().map_or(Some(reachable.get()), |text| text.trim().parse().ok());

    let option = move |sort: Task| {
        let obstacle = usual(sort).err();
        let choose = move |_| {
            task.set(sort);
            words.set(usual(sort).unwrap_or_default());
        };
        view! {
            <label class="switch">
                <input type="radio" name="sort" checked=sort == first disabled=obstacle.is_some() on:change=choose />
                {task_name(sort)}<span class="caption">{obstacle.map(|obstacle| format!("({obstacle})"))}</span>
            </label>
        }
    };
    let make = move |_| {
        let task = if let Task::Repair(_) = task.get() {
            Task::Repair(limit().unwrap_or_default())
        } else {
            task.get()
        };
        let exercise =
            Exercise { title: title.get(), prompt: words.get(), task, choices: Default::default() };
        saving.open(exercise_document(&editor.document.get(), exercise), None);
        saving.keep();
        page.screen.set(Screen::Compare);
        page.open(Dialog::Share);
    };
    let is_repair = move || matches!(task.get(), Task::Repair(_));
    view! {
        <fieldset><legend>"From "{editor.document.get().title()}</legend>{[Task::Predict, Task::Lambda, Task::Repair(0), Task::Describe, Task::Refute].map(option)}</fieldset>
        <label class="field"><span>"Title"</span><input type="text" prop:value=title on:input=move |event| title.set(event_target_value(&event)) /></label>
        <label class="field"><span>"Prompt"</span><textarea rows="3" prop:value=words on:input=move |event| words.set(event_target_value(&event))></textarea></label>
        <label class="field" hidden=move || !is_repair()>
            <span>"Most edges in the view. A solution with "{reachable}" is known."</span>
            <input type="text" inputmode="numeric" prop:value=move || typed_limit.get().unwrap_or(reachable.get().to_string()) on:input=move |event| typed_limit.set(Some(event_target_value(&event))) />
        </label>
        <p class="caption">"A link holds its own solution, so this is for practice and not for exams."</p>
        <button class="primary" disabled=move || is_repair() && limit().is_none() on:click=make>"Make the link"</button>
    }
    .into_any()
}
