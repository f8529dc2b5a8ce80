//! The drawings that a lesson's step or a built-in exercise begins with.

use serde::Deserialize;
use subsume_drawing::{Change, Document, Drawing, Edit, Exercise, Sheet, gallery, text};
use subsume_engine::examples;
use subsume_engine::notation::parse;

/// Patterns and data, each in the notation or by reference.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(default)]
pub struct Setup {
    /// The query and then the views: `figure1 C2`, `figure3 C4`, `pitfalls Label1`, a `pattern`
    /// block, or a bare name for an empty pattern.
    pub patterns: Vec<String>,
    /// `university`, or a `graph` block.
    pub data: Option<String>,
}

fn pattern(reference: &str) -> Result<Drawing, String> {
    let (file, name) = match reference.split_once(' ') {
        None => return Ok(Drawing::named(reference)),
        Some(("figure1", name)) => (examples::FIGURE_1, name),
        Some(("figure3", name)) => (examples::FIGURE_3, name),
        Some(("pitfalls", name)) => (examples::PITFALLS, name),
        Some(_) => {
            return text::read(reference)
                .map_err(|error| error.to_string())?
                .patterns
                .pop()
                .ok_or_else(|| "no pattern".into());
        }
    };
    let source = parse(file).map_err(|error| error.to_string())?;
    source.pattern(name).map(Drawing::from_pattern).ok_or_else(|| format!("there is no pattern {reference}"))
}

impl Setup {
    /// The document, or what is wrong with the description.
    pub fn document(&self) -> Result<Document, String> {
        let mut document =
            Document::of(self.patterns.iter().map(|reference| pattern(reference)).collect::<Result<_, _>>()?);
        document.apply(Edit::Compare(0, (1..document.patterns.len()).collect()));
        let data = match self.data.as_deref() {
            None => None,
            Some("university") => Some(gallery::university()),
            Some(block) => text::read(block).map_err(|error| error.to_string())?.graphs.pop(),
        };
        data.map(|data| document.apply(Edit::On(Sheet::Data, Change::Replace(data))));
        Ok(document)
    }
}

/// One entry of `assets/classroom/exercises.json`.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
pub struct BuiltIn {
    /// Its name in links.
    pub id: String,
    /// What is asked.
    #[serde(flatten)]
    pub exercise: Exercise,
    /// What is given.
    #[serde(flatten)]
    pub setup: Setup,
}

impl BuiltIn {
    /// The document that a student starts from.
    pub fn document(&self) -> Result<Document, String> {
        let mut document = self.setup.document()?;
        document.apply(Edit::SetExercise(Some(self.exercise.clone())));
        Ok(document)
    }
}
