//! Exercises with points, as the teacher keeps them and as a student gets them.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use subsume_drawing::wording::counted;
use subsume_drawing::{Document, Drawing, Exercise, Task};
use subsume_engine::notation::parse_conditions;

use super::saved_document;
use super::student::student_key;
use crate::practice::Variant;

/// The most exercises in one assignment.
pub const MOST_ITEMS: usize = 50;
/// The most points for one exercise.
pub const MOST_POINTS: u32 = 1_000;
/// How many variants of each exercise are made.
pub const VARIANTS: usize = 8;

/// Several exercises with points.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Assignment {
    /// What its hand-ins are known by. A lone exercise has none, and goes by its title and sort.
    pub id: String,
    /// For a built-in or a generated exercise, the fragment of the link that names it.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub origin: String,
    /// Its name.
    pub title: String,
    /// Whether it is marked work, which gives students no check and no hint.
    #[serde(rename = "marked")]
    pub is_marked: bool,
    /// Whether each student gets a variant of each exercise.
    #[serde(rename = "varied")]
    pub is_varied: bool,
    /// Whether this is the teacher's copy, and not a handout.
    #[serde(rename = "teacher")]
    pub is_teachers: bool,
    /// The exercises, in order.
    pub items: Vec<Item>,
}

/// One exercise of an assignment.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Item {
    /// What its answers are known by, so that they survive a change of order.
    pub key: u32,
    /// What a right answer is worth.
    pub points: u32,
    /// A document with an exercise.
    #[serde(rename = "exercise", with = "saved_document")]
    pub document: Document,
    /// The names that a sentence is to be drawn with.
    #[serde(default)]
    pub words: Words,
    /// Its variants, each confirmed by the engine when it was made.
    #[serde(default)]
    pub variants: Vec<Variant>,
}

/// The names in a pattern, in alphabetical order, which says nothing of its shape.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Words(
    /// The node labels, the edge labels and the attributes.
    pub [BTreeSet<String>; 3],
);

/// FNV-1a. Saved homework depends on it, so it can never change.
pub fn digest(text: &str) -> u64 {
    text.bytes()
        .fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}

impl Assignment {
    /// A teacher's copy without exercises.
    pub fn new(id: String, title: String) -> Self {
        Self { id, title, is_teachers: true, ..Self::default() }
    }

    /// One exercise for practice, worth one point. `None` if the document holds no exercise.
    pub fn lone(document: Document) -> Option<Self> {
        let title = document.exercise.as_ref()?.title.clone();
        Some(Self { title, items: vec![Item::new(0, document)], ..Self::default() })
    }

    /// Adds an exercise, worth one point, unless the assignment is full.
    pub fn add(&mut self, document: Document) -> bool {
        let fits = self.items.len() < MOST_ITEMS && document.exercise.is_some();
        if fits {
            // A key comes from the contents, so that no answer to a removed exercise passes for one to this.
            let mut key = digest(&document.save()) as u32;
            while self.items.iter().any(|item| item.key == key) {
                key = key.wrapping_add(1);
            }
            self.items.push(Item::new(key, document));
        }
        fits
    }

    /// Takes back the removal of an exercise, unless it has been added again or the assignment is full.
    pub fn put_back(&mut self, index: usize, item: Item) {
        if self.items.len() < MOST_ITEMS && self.items.iter().all(|other| other.key != item.key) {
            self.items.insert(index.min(self.items.len()), item);
        }
    }

    /// The points for all of it.
    pub fn points(&self) -> u32 {
        self.items.iter().map(|item| item.points).sum()
    }

    /// Its exercises and points, counted in words.
    pub fn size(&self) -> String {
        format!("{}, {}", counted(self.items.len(), "exercise"), counted(self.points() as usize, "point"))
    }

    /// What tells it from other assignments in a browser's storage. It does not depend on how this release would
    /// lay a drawing out: an exercise with neither an id nor an origin has come with its positions.
    pub fn storage_key(&self) -> String {
        let name = [&self.id, &self.origin].into_iter().find(|name| !name.is_empty()).cloned();
        name.or_else(|| Some(format!("{:x}", digest(&self.items.first()?.document.save()))))
            .unwrap_or_default()
    }

    /// The students' copy. For marked work it holds no solution.
    pub fn handout(&self) -> Self {
        let mut handout = Self { is_teachers: false, ..self.clone() };
        for item in &mut handout.items {
            if self.is_marked {
                // A teacher's comments may give the answer away too.
                let document = item.without_solution();
                item.document = Document { exercise: document.exercise.clone(), ..document.bare_pair() };
            }
            if !self.is_varied {
                item.variants.clear();
            }
        }
        handout
    }

    /// Whether marking it takes a solution, which only a sentence to draw has.
    pub fn has_sentences(&self) -> bool {
        self.items.iter().any(|item| item.solution().is_some())
    }

    /// The exercises as one student has them.
    pub fn items_for(&self, student: &str) -> Vec<Item> {
        let own = |item: &Item| {
            let Some(variant) = self.variant(item, student) else { return item.clone() };
            let renamed = |names: &BTreeSet<String>| names.iter().map(|name| variant.rename(name)).collect();
            let words = Words(item.words.0.each_ref().map(renamed));
            Item { document: variant.apply(&item.document), words, variants: Vec::new(), ..*item }
        };
        self.items.iter().map(own).collect()
    }

    pub(super) fn variant<'a>(&self, item: &'a Item, student: &str) -> Option<&'a Variant> {
        // The hash's upper half is folded in, as the low bits of FNV depend only on the low bits of each byte.
        let seed = digest(&format!("{} {} {}", student_key(student), self.id, item.key));
        let index = (seed ^ seed >> 32).checked_rem(item.variants.len() as u64)?;
        item.variants.get(index as usize).filter(|_| self.is_varied)
    }
}

impl Item {
    fn new(key: u32, document: Document) -> Self {
        let mut item = Self { key, points: 1, document, words: Words::default(), variants: Vec::new() };
        if let Some(solution) = item.solution() {
            let conditions =
                solution.nodes.iter().flat_map(|node| parse_conditions(&node.conditions).unwrap_or_default());
            item.words = Words([
                solution.nodes.iter().map(|node| node.label.clone()).collect(),
                solution.edges.iter().map(|edge| edge.label.clone()).collect(),
                conditions.map(|condition| condition.attribute).collect(),
            ]);
        }
        item
    }

    /// What is asked.
    pub fn exercise(&self) -> Exercise {
        let (title, prompt, choices) = Default::default();
        self.document.exercise.clone().unwrap_or(Exercise { title, prompt, task: Task::Predict, choices })
    }

    /// The hidden pattern of a sentence. It is empty in a handout of marked work.
    pub fn solution(&self) -> Option<&Drawing> {
        (self.exercise().task == Task::Describe).then(|| &*self.document.patterns[self.document.views[0]])
    }

    /// Whether it is a sentence whose pattern was taken out.
    pub fn lacks_solution(&self) -> bool {
        self.solution().is_some_and(|solution| solution.nodes.is_empty())
    }

    /// The document that a student may hold.
    pub fn without_solution(&self) -> Document {
        let mut document = self.document.clone();
        if self.solution().is_some() {
            for (index, pattern) in document.patterns.iter_mut().enumerate() {
                if index != document.query {
                    *pattern = Drawing::named(&pattern.name).into();
                }
            }
        }
        document
    }
}
