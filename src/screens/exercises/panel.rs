//! The panel of an exercise: its prompt, the student's choices, and for practice its hints and its grade.

use leptos::prelude::*;
use subsume_classroom::homework::Item;
use subsume_classroom::marking::partner_names;
use subsume_classroom::practice::sort_name;
use subsume_drawing::wording::{counted, listed};
use subsume_drawing::{Edit, Exercise, Task};
use subsume_jobs::classroom::{Request, Response};
use subsume_workspace::route::{Activity, Source};

use super::session::Session;
use crate::state::{Editor, Model, fresh_practice, model};
use crate::widgets::{glossed, graded};

/// A group of radio buttons whose choice is kept in the document, under `key`.
fn choice(editor: Editor, legend: String, key: String, options: Vec<String>) -> AnyView {
    let key = StoredValue::new(key);
    let option = move |value: String| {
        let (words, value) = (value.clone(), StoredValue::new(value));
        let is_chosen =
            move || {
                editor.document.get().exercise.is_some_and(|exercise| {
                    exercise.choices.get(&key.get_value()) == Some(&value.get_value())
                })
            };
        let choose = move |_| {
            let mut exercise = editor.document.get_untracked().exercise;
            exercise.as_mut().map(|exercise| exercise.choices.insert(key.get_value(), value.get_value()));
            editor.apply(Edit::SetExercise(exercise));
        };
        view! { <label class="switch"><input type="radio" name=format!("choice {}", key.get_value()) prop:checked=is_chosen on:change=choose />{glossed(&words)}</label> }
    };
    view! { <fieldset class="inline"><legend>{glossed(&legend)}</legend>{options.into_iter().map(option).collect_view()}</fieldset> }.into_any()
}

/// What the student chooses from, or needs to know in order to draw.
fn inputs(item: &Item) -> AnyView {
    let Model { editor, analysis, .. } = model();
    match item.exercise().task {
        Task::Predict => {
            let questions = [("Contained?", "traditional"), ("Strongly contained?", "strong")];
            questions
                .map(|(legend, key)| {
                    choice(editor, legend.into(), key.into(), vec!["yes".into(), "no".into()])
                })
                .into_any()
        }
        Task::Lambda => {
            let Some((query, views)) = analysis.question.get_untracked() else { return ().into_any() };
            let names: Vec<String> = partner_names(&views).into_iter().map(|(name, _)| name).collect();
            let variables = query.core().nodes().iter().map(|node| &node.variable);
            variables
                .map(|variable| choice(editor, format!("λ({variable})"), variable.clone(), names.clone()))
                .collect_view()
                .into_any()
        }
        Task::Repair(most) => {
            let size = move || {
                let document = editor.document.get();
                let edges = document.views.iter().map(|&view| document.patterns[view].edges.len()).sum();
                let subject = if document.views.len() == 1 { "The view has" } else { "The views have" };
                format!("{subject} {} now; the limit is {most}.", counted(edges, "edge"))
            };
            view! { <p class="caption">{size}</p> }.into_any()
        }
        Task::Describe => {
            let lists = ["Labels", "Edge labels", "Attributes"]
                .into_iter()
                .zip(&item.words.0)
                .filter(|(_, names)| !names.is_empty());
            let lists: Vec<_> =
                lists.map(|(sort, names)| format!("{sort}: {}.", listed(names, "and"))).collect();
            let prompt = item.exercise().prompt;
            let is_said = item.words.0.iter().flatten().all(|word| prompt.contains(word));
            view! { <p class="caption" hidden=is_said>{lists.join(" ")}</p> }.into_any()
        }
        Task::Refute => ().into_any(),
    }
}

#[component]
pub(super) fn Panel(session: Session) -> impl IntoView {
    let page = model().page;
    let (item, index) = (session.item()?, session.index.get()?);
    let (Exercise { title, prompt, task, .. }, count) = (item.exercise(), session.items.read().len());
    let place = if session.is_lone() {
        "Exercise".into()
    } else {
        format!("Exercise {} of {count} · {}", index + 1, counted(item.points as usize, "point"))
    };
    let sort = (title != sort_name(task)).then(|| glossed(&format!(" · {}", sort_name(task))));
    let level = match page.activity.get_untracked() {
        Some(Activity::Exercises(Source::Practice(practice), _)) => practice.level,
        _ => 1,
    };
    let navigation = if session.is_lone() {
        view! {
            <button on:click=move |_| page.start(Activity::Exercises(Source::Practice(fresh_practice(task, level)), None))>"Another like this"</button>
            <button class="end" on:click=move |_| session.open(None)>"Hand in"</button>
        }
        .into_any()
    } else {
        view! {
            <button class="quiet" on:click=move |_| session.open(None)>"Overview"</button>
            <button class="end" disabled=index == 0 on:click=move |_| session.open(index.checked_sub(1))>"Previous"</button>
            <button class:primary=session.is_marked() on:click=move |_| session.open(Some(index + 1))>{if index + 1 < count { "Next" } else { "Finish" }}</button>
        }
        .into_any()
    };
    Some(view! {
        <aside class="companion" aria-label="Exercise">
            <div class="telling">
                <div><h2>{glossed(&title)}</h2><p class="caption">{place}{sort}</p></div>
                <p class="prompt">{glossed(&prompt)}</p>
            </div>
            <div class="asking">
                {inputs(&item)}
                {(!session.is_marked()).then(|| view! { <Checking session item /> })}
                <div class="row wrapping foot">{navigation}</div>
            </div>
        </aside>
    })
}

#[component]
fn Checking(session: Session, item: Item) -> impl IntoView {
    let (task, item) = (item.exercise().task, StoredValue::new(item));
    let answer = Memo::new(move |_| session.answer(&item.read_value()).unwrap_or_default());
    let shown = Memo::new(move |_| answer.read().hints as usize);
    let asked = model().classroom.ask(Memo::new(move |_| {
        (shown.get() > 0).then(|| Request::Hints(item.read_value().document.save()))
    }));
    let hints = Memo::new(move |_| match asked.get()?.as_deref() {
        Ok(Response::Hints(hints)) if !hints.is_empty() => Some(hints.clone()),
        Err(cause) => Some(vec![cause.clone()]),
        _ => Some(vec!["There is no hint for this exercise.".into()]),
    });
    let feedback = move || {
        Some(match (session.checked.get()?, session.marking.get()) {
            (Err(missing), _) => view! { <strong>"Not finished. "</strong>{glossed(&missing)} }.into_any(),
            (_, None) => "Checking…".into_any(),
            (_, Some(marking)) => {
                graded(&marking, if task == Task::Predict { "✗ Wrong. " } else { "✗ Not yet. " })
            }
        })
    };
    let caveat = move || match answer.get() {
        _ if task != Task::Predict => None,
        answer if answer.is_corrected() => Some("A hand-in keeps the answer that you checked first."),
        answer => (answer.checks == 0).then_some(
            "A check shows the verdicts, so the first answer that you check is the one that counts.",
        ),
    };
    let is_spent =
        move || shown.get() > 0 && hints.read().as_ref().is_none_or(|hints| shown.get() >= hints.len());
    let hint = |(number, hint): (usize, &String)| view! { <p class="invitation"><strong>"Hint "{number}". "</strong>{glossed(hint)}</p> };
    view! {
        <div class="row">
            <button class="primary" on:click=move |_| session.check()>"Check my answer"</button>
            <button disabled=is_spent on:click=move |_| session.note(|answer| answer.hints += 1)>{move || if shown.get() == 0 { "Hint" } else { "Next hint" }}</button>
        </div>
        <p role="status">{feedback}" "<span class="caption">{caveat}</span></p>
        <div class="stack hints" role="status" aria-label="Hints">{move || hints.get().map(|hints| (1..).zip(&hints).take(shown.get()).map(hint).collect_view())}</div>
    }
}
