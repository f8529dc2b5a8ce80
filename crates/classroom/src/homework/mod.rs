//! Homework without a server: setting it, doing it, handing it in, and marking a whole class.
//!
//! A teacher keeps an [`Assignment`], and gives out its [`Assignment::handout`]. A student's [`Work`] holds
//! answers alone, and travels with the handout as a [`Homework`]. [`gather`] finds those in files, and a
//! [`Gradebook`] puts each answer to the teacher's own question.

mod assignment;
mod format;
mod gathering;
mod gradebook;
mod mistakes;
pub mod scorm;
mod work;

pub use assignment::{Assignment, Item, MOST_ITEMS, MOST_POINTS, VARIANTS, Words};
pub use format::Homework;
pub use gathering::{Source, gather};
pub use gradebook::{Cell, Column, Gradebook, Reject, Row};
pub use mistakes::Mistake;
pub use work::{Answer, Work, student_key};
