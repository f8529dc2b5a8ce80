//! The drawings that a lesson's step or a built-in exercise begins with.

use serde::Deserialize;
use subsume_drawing::{Change, Document, Drawing, Edit, Exercise, Sheet, gallery, layout, text};
use subsume_engine::notation::parse;
use subsume_engine::{Pattern, Sign, examples};

/// Patterns and data, each in the notation or by reference.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(default)]
pub struct Setup {
    /// The query and then the views: `figure1 C2`, `figure3 C4`, `pitfalls Label1`, a `pattern`
    /// block, or a bare name for an empty pattern. After `positive `, any of them stands for its positive version.
    pub patterns: Vec<String>,
    /// `university`, or a `graph` block.
    pub data: Option<String>,
}

fn pattern(reference: &str) -> Result<Drawing, String> {
    let (file, name) = match reference.split_once(' ') {
        None => return Ok(Drawing::named(reference)),
        Some(("positive", reference)) => return positive(&pattern(reference)?),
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

/// The positive version (Definition 4), in which all is core.
fn positive(drawing: &Drawing) -> Result<Drawing, String> {
    let whole = drawing.pattern().ok_or("only a finished pattern has a positive version")?;
    let kept = whole.predicates().iter().filter(|predicate| predicate.sign() == Sign::Positive);
    let kept = kept.map(|predicate| (Sign::Positive, predicate.body().clone()));
    let kept = Pattern::new(whole.name(), whole.core().clone(), kept.collect());
    let mut glued = Drawing::from_pattern(&kept.map_err(|error| error.to_string())?);
    glued.name.push('⁺');
    glued.predicates.clear();
    glued.nodes.iter_mut().for_each(|node| node.predicate = None);
    glued.edges.iter_mut().for_each(|edge| edge.predicate = None);
    layout::tidy_pattern(&mut glued);
    Ok(glued)
}

fn graph(reference: &str) -> Result<Option<Drawing>, String> {
    if reference == "university" {
        Ok(Some(gallery::university()))
    } else {
        Ok(text::read(reference).map_err(|error| error.to_string())?.graphs.pop())
    }
}

impl Setup {
    /// The document, or what is wrong with the description.
    pub fn document(&self) -> Result<Document, String> {
        let mut document =
            Document::of(self.patterns.iter().map(|reference| pattern(reference)).collect::<Result<_, _>>()?);
        document.apply(Edit::Compare(0, (1..document.patterns.len()).collect()));
        let data = self.data.as_deref().map_or(Ok(None), graph)?;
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
