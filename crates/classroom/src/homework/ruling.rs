//! What a teacher has decided about hand-ins. A ruling names no file, row or column, so it holds in any order of
//! the exercises, and wherever the hand-ins are brought from.

use serde::{Deserialize, Serialize};

use super::student::Student;

/// What a ruling settles about its student.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Question {
    /// Is their answer right? It goes by its exercise's key and its [digest](super::Cell::digest).
    IsRight(u32, String),
    /// Are they this other student?
    IsSameAs(Student),
}

/// One decision. Its saved form is that of its fields.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Ruling {
    /// Whom it is about.
    pub student: Student,
    /// What was asked.
    pub question: Question,
    /// What the teacher said.
    pub yes: bool,
    /// When, in milliseconds since 1970.
    pub saved: u64,
}

impl Ruling {
    /// The last ruling on each question, the oldest first.
    pub fn standing(mut rulings: Vec<Self>) -> Vec<Self> {
        rulings.sort_by_key(|ruling| ruling.saved);
        let mut settled = std::collections::BTreeSet::new();
        rulings.reverse();
        rulings.retain(|ruling| settled.insert((ruling.student.clone(), ruling.question.clone())));
        rulings.reverse();
        rulings
    }
}
