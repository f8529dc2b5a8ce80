//! Lessons and exercises: their list, and the panel that goes beside the other screens.

mod author;
mod classroom;
mod exercise;
mod lesson;
mod list;

use leptos::prelude::*;

pub use author::author;
pub use classroom::Classroom;
pub use list::LessonsScreen;

use crate::state::{
    editor::Editor,
    shell::{Screen, Shell},
};

/// The open lesson or exercise, if there is one.
#[component]
pub fn Companion() -> impl IntoView {
    let (editor, shell) = (expect_context::<Editor>(), expect_context::<Shell>());
    let is_beside = move || !shell.is_embed && shell.screen.get() != Screen::Lessons;
    let has_exercise = Memo::new(move |_| editor.document.read().exercise.is_some());
    view! {
        <Show when=move || is_beside() && has_exercise.get()><exercise::ExercisePanel /></Show>
        <Show when=move || is_beside() && !has_exercise.get() && shell.lesson.read().is_some()><lesson::LessonPanel /></Show>
    }
}
