//! The panel of an exercise: its prompt, the student's choices, and the grade.

use leptos::prelude::*;
use subsume_classroom::marking::{Grade, Marking, partner_names};
use subsume_drawing::wording::counted;
use subsume_drawing::{Edit, Exercise, Task};

use super::list::task_name;
use crate::state::{Dialog, Editor, Model, Screen, model};
use crate::widgets::glossed;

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
        view! { <label class="switch"><input type="radio" name=format!("choice {}", key.get_value()) prop:checked=is_chosen on:change=choose />{words}</label> }
    };
    view! { <fieldset class="inline"><legend>{glossed(&legend)}</legend>{options.into_iter().map(option).collect_view()}</fieldset> }.into_any()
}

#[component]
pub fn ExercisePanel() -> impl IntoView {
    let Model { classroom, editor, page, analysis, .. } = model();
    let exercise = Memo::new(move |_| {
        editor.document.get().exercise.map(|exercise| Exercise { choices: Default::default(), ..exercise })
    });
    let inputs = move |task: Task| {
        match task {
        Task::Predict => {
            let questions = [("Contained?", "traditional"), ("Strongly contained?", "strong")];
            questions.map(|(legend, key)| choice(editor, legend.into(), key.into(), vec!["yes".into(), "no".into()])).into_any()
        }
        Task::Lambda => (move || {
            let (query, views) = analysis.question.get()?;
            let names: Vec<String> = partner_names(&views).into_iter().map(|(name, _)| name).collect();
            Some(query.core().nodes().iter().map(|node| choice(editor, format!("λ({})", node.variable), node.variable.clone(), names.clone())).collect_view())
        })
        .into_any(),
        Task::Repair(most) => {
            let edges = move || editor.document.with(|document| document.views.iter().map(|&view| document.patterns[view].edges.len()).sum());
            view! { <p class="caption">{move || format!("The view has {} now; the limit is {most}.", counted(edges(), "edge"))}</p> }.into_any()
        }
        Task::Describe => ().into_any(),
        Task::Refute => view! { <button hidden=move || page.screen.get() == Screen::Data on:click=move |_| page.screen.set(Screen::Data)>"Draw it on the Data screen"</button> }.into_any(),
    }
    };
    let statement = move || {
        let Exercise { title, prompt, task, .. } = exercise.get()?;
        Some(view! {
            <div><h2>{title}</h2><p class="caption">"Exercise · "{glossed(task_name(task))}</p></div>
            <p class="prompt">{glossed(&prompt)}</p>
            {inputs(task)}
        })
    };
    let feedback = move || {
        let checked = classroom
            .checked
            .get()
            .filter(|checked| classroom.submission.read().as_ref() == Some(checked))?;
        let (grade, message) = match (checked, classroom.marking.get()) {
            (Err(missing), _) => ("Not finished. ", missing),
            (_, None) => ("", "Checking…".into()),
            (_, Some(Marking { grade: Grade::Right, message, .. })) => ("✓ Right. ", message),
            (_, Some(Marking { grade: Grade::Wrong, message, .. })) => ("✗ Not yet. ", message),
            (_, Some(Marking { grade: Grade::Undecided, message, .. })) => ("? Not marked. ", message),
        };
        Some(view! { <strong>{grade}</strong>{glossed(&message)} })
    };
    let leave = move |_| {
        editor.apply(Edit::SetExercise(None));
        page.screen.set(Screen::Lessons);
    };
    view! {
        <aside class="companion rail" aria-label="Exercise">
            {statement}
            <button class="primary" on:click=move |_| classroom.checked.set(classroom.submission.get())>"Check my answer"</button>
            <p role="status">{feedback}</p>
            <p class="caption foot">"The link holds your answer, and also the solution. This is for practice, not for exams."</p>
            <div class="row">
                <button class="quiet" on:click=leave>"Leave"</button>
                <button class="end" on:click=move |_| page.open(Dialog::Share)>"Share as a link"</button>
            </div>
        </aside>
    }
}
