//! The list of lessons and exercises, and a lesson that is open.

mod lesson;
mod list;
mod plot;
mod question;
mod reader;

pub use lesson::LessonActivity;
pub use list::LessonsScreen;
