//! Homework without a server: setting it, doing it, handing it in, and marking a whole class.
//!
//! A teacher keeps an [`Assignment`], and gives out its [`Assignment::handout`]. A student's [`Work`] holds
//! answers alone, and travels with the handout as a [`Homework`]. [`gather`] finds those in files, a
//! [`Gradebook`] puts each answer to the teacher's own question, and a [`Ruling`] is the teacher's last word.

mod assignment;
mod cell;
mod csv;
mod format;
mod gathering;
mod gradebook;
mod hand_in;
mod mistakes;
mod ruling;
mod saved_document;
pub mod scorm;
mod student;
mod work;

pub use assignment::{Assignment, Item, MOST_ITEMS, MOST_POINTS, VARIANTS, digest};
pub use cell::{Cell, score};
pub use csv::Upload;
pub use format::Homework;
pub use gathering::{Source, gather};
pub use gradebook::{Column, Doubt, Gradebook, Reject, Row};
pub use mistakes::Mistake;
pub use ruling::{Question, Ruling};
pub use student::{Student, student_key};
pub use work::{Answer, Work};
