//! A substitution of words and numbers. Links hold it, so what it does must stay the same in every release.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use subsume_drawing::{Document, Drawing};
use subsume_engine::attributes::Value;
use subsume_engine::limits::COUNT;
use subsume_engine::notation::{parse_conditions, print_conditions};

use super::pose::sort_name;

/// A longer word is not put in, since a link could otherwise have it copied to thousands of nodes.
const LONGEST_WORD: usize = 200;

/// One student's version of an exercise. The default changes nothing.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Variant {
    /// What stands for a node label, an edge label or an attribute.
    pub(super) words: BTreeMap<String, String>,
    /// What is added to the whole constants of an attribute, which goes by its original name.
    pub(super) shifts: BTreeMap<String, i32>,
    /// What is added to each count of two or more.
    pub(super) more: u32,
    /// The prompt, or nothing to keep the original's.
    pub(super) prompt: String,
}

impl Variant {
    /// The exercise in this variant's words and numbers, under its sort's name. Comments are left out.
    pub fn apply(&self, exercise: &Document) -> Document {
        let mut document = exercise.clone();
        if *self == Self::default() {
            return document;
        }
        let scenes = document.slides.iter_mut().flat_map(|slide| &mut slide.patterns);
        for drawing in document.patterns.iter_mut().chain([&mut document.data]).chain(scenes) {
            *drawing = Arc::new(self.substitute(drawing, false));
        }
        if let Some(exercise) = &mut document.exercise {
            exercise.title = sort_name(exercise.task).into();
            if !self.prompt.is_empty() {
                exercise.prompt.clone_from(&self.prompt);
            }
        }
        document
    }

    /// What a node label, an edge label or an attribute of the original is called in this variant.
    pub fn rename(&self, word: &str) -> String {
        replaced(word, self.words.get(word))
    }

    /// An answer to this variant in the original's words and numbers. A count that was too low stays too low.
    pub fn undo(&self, answer: &Drawing) -> Drawing {
        self.substitute(answer, true)
    }

    fn substitute(&self, drawing: &Drawing, is_back: bool) -> Drawing {
        let originals: BTreeMap<_, _> = self.words.iter().map(|(old, new)| (new.as_str(), old)).collect();
        let word =
            |own: &str| if is_back { replaced(own, originals.get(own).copied()) } else { self.rename(own) };
        let mut drawing = Drawing { comments: Vec::new(), ..drawing.clone() };
        for node in &mut drawing.nodes {
            node.more_labels.iter_mut().chain([&mut node.label]).for_each(|label| *label = word(label));
            let Ok(mut conditions) = parse_conditions(&node.conditions) else { continue };
            for condition in &mut conditions {
                let name = word(&condition.attribute);
                let shift = self.shifts.get(if is_back { &name } else { &condition.attribute });
                let shift = i64::from(shift.copied().unwrap_or(0)) * if is_back { -1 } else { 1 };
                if let Some(shifted) = whole(&condition.value).and_then(|own| own.checked_add(shift)) {
                    condition.value = shifted.into();
                }
                condition.attribute = name;
            }
            node.conditions = print_conditions(&conditions);
        }
        for edge in &mut drawing.edges {
            edge.label = word(&edge.label);
            edge.count = match edge.count {
                count @ ..2 => count,
                count if is_back => count.saturating_sub(self.more).max(1),
                count => count.saturating_add(self.more).min(COUNT),
            };
        }
        drawing
    }
}

fn replaced(word: &str, other: Option<&String>) -> String {
    let is_fit = |other: &&String| !word.is_empty() && (1..=LONGEST_WORD).contains(&other.len());
    other.filter(is_fit).map_or(word, String::as_str).into()
}

/// A constant, if it is a whole number.
pub(super) fn whole(value: &Value) -> Option<i64> {
    if let Value::Number(number) = value { number.to_string().parse().ok() } else { None }
}
