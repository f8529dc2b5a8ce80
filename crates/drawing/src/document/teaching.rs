//! What a teacher adds to a document: an exercise, and scenes to present.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Document, Sheet};
use crate::drawing::Drawing;

/// A question about the document's query and views, with the student's choices so far.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Exercise {
    /// Its name.
    pub title: String,
    /// What the student reads.
    pub prompt: String,
    /// What the student does.
    pub task: Task,
    /// `traditional` and `strong` to `yes` or `no`; or the query's variables to the views'.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub choices: BTreeMap<String, String>,
}

/// The sorts of exercise.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Task {
    /// Predict both verdicts.
    Predict,
    /// Give each core node of the query a partner.
    Lambda,
    /// Edit the views until containment is strong, with at most this many edges in them.
    Repair(usize),
    /// Draw, as the query, a pattern that is equivalent to the view, which is not shown.
    Describe,
    /// Build a data graph that refutes traditional containment.
    Refute,
}

impl Task {
    /// The prompt of a prediction.
    pub const PREDICTION: &str = "Is the query contained in the view? Is it strongly contained?";
}

/// One scene of a presentation. It has its own copy of the drawings.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Slide {
    /// What is written above it.
    pub caption: String,
    /// The query, and then one or more views.
    pub patterns: Vec<Arc<Drawing>>,
}

impl Slide {
    /// A document that asks this scene's question.
    pub fn document(&self) -> Document {
        let mut document =
            Document::of(self.patterns.iter().map(|drawing| Drawing::clone(drawing)).collect());
        document.views = (1..document.patterns.len()).collect();
        document
    }
}

impl Document {
    /// The query and the views as they are now, as a scene.
    pub fn slide(&self, caption: String) -> Slide {
        Slide {
            caption,
            patterns: self.compared().into_iter().map(|index| self.patterns[index].clone()).collect(),
        }
    }

    /// Whether its exercise asks the student to draw on `sheet`.
    pub fn asks_for(&self, sheet: Sheet) -> bool {
        match (self.exercise.as_ref().map(|exercise| exercise.task), sheet) {
            (Some(Task::Repair(_)), Sheet::Pattern(index)) => self.views.contains(&index),
            (Some(Task::Describe), Sheet::Pattern(index)) => index == self.query,
            (task, sheet) => (task, sheet) == (Some(Task::Refute), Sheet::Data),
        }
    }
}
