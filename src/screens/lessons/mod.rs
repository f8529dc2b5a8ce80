//! Lessons and exercises: their list, and the panel that goes beside the other screens.

mod author;

mod exercise;
mod lesson;
mod list;

pub use author::author;

pub use exercise::ExercisePanel;
pub use lesson::LessonPanel;
pub use list::LessonsScreen;
