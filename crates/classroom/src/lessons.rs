//! The form of the lesson files in `assets/classroom/`.
//!
//! A file also holds `claims`, `asks` and `tried`, which only `tests/content.rs` reads: it checks
//! each of them against the engine.

use serde::Deserialize;
use subsume_engine::printed::Procedure;
use subsume_engine::{Containment, Semantics};

use crate::growth::Theorem;
use crate::setup::Setup;

/// One lesson.
#[derive(Clone, Debug, PartialEq, Deserialize)]
pub struct Lesson {
    /// Its name in links, and its file's.
    pub id: String,
    /// Its title.
    pub title: String,
    /// The paper's definitions and examples that it covers.
    pub covers: String,
    /// Its steps.
    pub steps: Vec<LessonStep>,
}

/// Where a step takes place.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum LessonScreen {
    /// The Compare screen.
    #[default]
    Compare,
    /// The Steps screen.
    Steps,
    /// The Data screen, with the query's matches.
    Query,
    /// The Data screen, with the view's matches.
    View,
    /// The Data screen, answering from the view.
    Answer,
}

/// A few sentences beside a drawing, and maybe a question.
#[derive(Clone, Debug, PartialEq, Deserialize)]
pub struct LessonStep {
    /// The drawings. Without patterns, those of the step before stay.
    #[serde(flatten)]
    pub setup: Setup,
    /// The screen.
    #[serde(default)]
    pub show: LessonScreen,
    /// The semantics, on the Data screen.
    #[serde(default)]
    pub semantics: Semantics,
    /// What is said.
    pub text: String,
    /// What is asked before the answer is shown.
    pub question: Option<Question>,
    /// The one verdict that follows the answer, with its relations or its counterexample.
    pub verdict: Option<Containment>,
    /// The algorithm of which the first unbroken run of steps is shown. Without one, all steps are.
    pub procedure: Option<Procedure>,
    /// The plot that follows the answer.
    pub plot: Option<Theorem>,
    /// Something to try after the answer, for a reader who can edit the drawings.
    #[serde(rename = "try")]
    pub invitation: Option<String>,
}

/// Something to predict.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
pub struct Question {
    /// The question.
    pub text: String,
    /// Each option's words, and the value that it stands for.
    pub options: Vec<(String, String)>,
    /// The right value.
    pub answer: String,
    /// What is said afterwards.
    pub why: String,
}

impl Lesson {
    /// The drawings that a step is about.
    pub fn setup(&self, step: usize) -> Option<&Setup> {
        self.steps.get(..=step)?.iter().rev().map(|step| &step.setup).find(|setup| !setup.patterns.is_empty())
    }
}
