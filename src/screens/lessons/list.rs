//! The Lessons screen.

use leptos::prelude::*;
use subsume_drawing::Task;
use subsume_drawing::wording::counted;

use crate::state::{Dialog, Model, model};
use crate::widgets::glossed;

pub(super) fn task_name(task: Task) -> &'static str {
    match task {
        Task::Predict => "Predict the verdicts",
        Task::Lambda => "Fill in λ",
        Task::Repair(_) => "Make containment strong",
        Task::Describe => "Draw a sentence",
        Task::Refute => "Build a counterexample",
    }
}

#[component]
pub fn LessonsScreen() -> impl IntoView {
    let Model { classroom, page, .. } = model();
    let card = move |key: String, title: String, note: &str, open: Box<dyn Fn()>| {
        let done = move || classroom.progress.read().contains(&key).then_some("✓ Done");
        view! {
            <button class="example" on:click=move |_| open()>
                <strong>{glossed(&title)}</strong>" "<span>{glossed(note)}</span>" "<span class="caption done">{done}</span>
            </button>
        }
    };
    let lists = move || {
        let library = classroom.library.get()?;
        let lessons = library.lessons.iter().cloned().enumerate().map(|(index, lesson)| {
            let (key, title, covers) = (
                format!("lesson {}", lesson.id),
                format!("{}. {}", index + 1, lesson.title),
                lesson.covers.clone(),
            );
            card(key, title, &covers, Box::new(move || classroom.go_to(&lesson, 0)))
        });
        let exercises = library.exercises.iter().cloned().map(|built_in| {
            let (title, task) = (built_in.exercise.title.clone(), built_in.exercise.task);
            card(
                format!("exercise {title}"),
                title,
                task_name(task),
                Box::new(move || classroom.start(&built_in)),
            )
        });
        Some(view! {
            <section aria-label="Lessons">
                <h2>{counted(library.lessons.len(), "lesson")}</h2>
                <p class="caption">"A few short steps each, beside a live drawing. They name the paper’s definitions and examples."</p>
                <div class="examples">{lessons.collect_view()}</div>
            </section>
            <section aria-label="Exercises">
                <div class="row">
                    <h2>{counted(library.exercises.len(), "exercise")}</h2>
                    <button class="end" on:click=move |_| page.open(Dialog::Author)>"Make an exercise…"</button>
                </div>
                <p class="caption">"The engine marks them, so any right answer counts. Your progress is kept in this browser."</p>
                <div class="examples">{exercises.collect_view()}</div>
            </section>
        })
    };
    view! { <div class="library">{lists}</div> }
}
