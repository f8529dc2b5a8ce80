//! What a student has answered, apart from the questions.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use subsume_drawing::{Change, Document, Drawing, Edit, Sheet, Task};

use super::saved_document;

/// One student's answers to an assignment.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Work {
    /// The student's name or id.
    pub student: String,
    /// When it was begun, in milliseconds since 1970, by the student's clock. That tells two students of one name
    /// apart. Older work has 0.
    pub begun: u64,
    /// When it was last changed, by the same clock.
    pub saved: u64,
    /// Whether it has been handed in to a learning platform, and can change no more.
    #[serde(rename = "closed")]
    pub is_closed: bool,
    /// The answers, by the keys of their exercises.
    pub answers: BTreeMap<u32, Answer>,
}

/// The part of an exercise that it asks for, and how the student came to it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Answer {
    /// The student's own patterns or data graph.
    #[serde(with = "saved_document", skip_serializing_if = "is_blank")]
    drawings: Document,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    choices: BTreeMap<String, String>,
    /// A prediction as it was first checked. That one counts, since a check shows the verdicts.
    #[serde(skip_serializing_if = "Option::is_none")]
    first: Option<BTreeMap<String, String>>,
    /// How often it was checked.
    pub checks: u32,
    /// How many hints were shown.
    pub hints: u32,
    /// When it was last changed, by the same clock as its [`Work`].
    pub saved: u64,
}

fn is_blank(drawings: &Document) -> bool {
    *drawings == Document::default()
}

/// The indices of the patterns that an exercise asks its student to draw.
pub(super) fn asked_patterns(document: &Document) -> Vec<usize> {
    document.compared().into_iter().filter(|&index| document.asks_for(Sheet::Pattern(index))).collect()
}

impl Work {
    /// When it was begun or, for older work, when its oldest answer was given.
    pub fn beginning(&self) -> Option<u64> {
        let oldest = || self.answers.values().map(|answer| answer.saved).filter(|&saved| saved > 0).min();
        Some(self.begun).filter(|&begun| begun > 0).or_else(oldest)
    }

    /// Takes in the same student's work from another tab, device or hand-in. Of two answers to one exercise the
    /// newer stays, but a check or a hint cannot be taken back.
    pub fn merge(&mut self, other: Self) {
        self.begun = self.beginning().into_iter().chain(other.beginning()).min().unwrap_or(0);
        for (key, theirs) in other.answers {
            let own = self.answers.remove(&key);
            let is_newer = |own: &Answer| (theirs.saved, other.saved) > (own.saved, self.saved);
            let (older, newer) = match own {
                Some(own) if is_newer(&own) => (own, theirs),
                Some(own) => (theirs, own),
                None => (Answer::default(), theirs),
            };
            let (checks, hints) = (older.checks.max(newer.checks), older.hints.max(newer.hints));
            self.answers.insert(key, Answer { first: older.first.or(newer.first), checks, hints, ..newer });
        }
        (self.saved, self.is_closed) = (self.saved.max(other.saved), self.is_closed || other.is_closed);
    }
}

impl Answer {
    /// What is answered in a student's document.
    pub fn of(document: &Document) -> Self {
        let mut answer = Self::default();
        answer.take(document);
        answer
    }

    /// Takes what is answered in a student's document, and nothing of its question.
    pub fn take(&mut self, document: &Document) {
        let drawn =
            asked_patterns(document).into_iter().map(|index| Drawing::clone(&document.patterns[index]));
        self.drawings = Document::of(drawn.collect());
        if document.asks_for(Sheet::Data) {
            self.drawings.data = document.data.clone();
        }
        self.choices =
            document.exercise.as_ref().map(|exercise| exercise.choices.clone()).unwrap_or_default();
    }

    /// Notes that the answer as it stands has been checked.
    pub fn note_check(&mut self, task: Task) {
        self.checks = self.checks.saturating_add(1);
        if task == Task::Predict {
            self.first.get_or_insert_with(|| self.choices.clone());
        }
    }

    /// Whether a prediction was changed after its verdicts were shown.
    pub fn is_corrected(&self) -> bool {
        self.first.as_ref().is_some_and(|first| *first != self.choices)
    }

    /// `question` with this answer in it.
    pub fn on(&self, question: &Document) -> Document {
        let mut document = question.clone();
        for (index, drawing) in asked_patterns(question).into_iter().zip(&self.drawings.patterns) {
            document.patterns[index] = drawing.clone();
        }
        if question.asks_for(Sheet::Data) {
            document.apply(Edit::On(Sheet::Data, Change::Replace(Drawing::clone(&self.drawings.data))));
        }
        document.exercise.iter_mut().for_each(|exercise| exercise.choices = self.choices.clone());
        document
    }

    /// `question` with the answer that counts for a mark.
    pub fn counted_on(&self, question: &Document) -> Document {
        Self { choices: self.first.clone().unwrap_or(self.choices.clone()), ..self.clone() }.on(question)
    }
}
