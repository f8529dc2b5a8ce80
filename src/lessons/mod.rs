//! Lessons and exercises: their list, and the panel that goes beside the other screens.

mod author;
mod classroom;
mod exercise;
mod lesson;
mod list;

use leptos::prelude::*;

pub use author::author;
pub use classroom::Classroom;
pub use exercise::ExercisePanel;
pub use lesson::LessonPanel;
pub use list::LessonsScreen;

use crate::{
    extras::{Piece, extra},
    state::{
        editor::Editor,
        shell::{Screen, Shell},
    },
};

/// The open lesson or exercise, if there is one.
#[component]
pub fn Companion() -> impl IntoView {
    let (editor, shell) = (expect_context::<Editor>(), expect_context::<Shell>());
    let is_exercise = Memo::new(move |_| {
        let is_exercise = editor.document.read().exercise.is_some();
        let is_beside = !shell.is_embed && shell.screen.get() != Screen::Lessons;
        (is_beside && (is_exercise || shell.lesson.read().is_some())).then_some(is_exercise)
    });
    move || {
        is_exercise.get().map(|is_exercise| extra(if is_exercise { Piece::Exercise } else { Piece::Lesson }))
    }
}
