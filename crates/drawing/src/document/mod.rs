//! Everything that a link or a draft holds, and the edits that change it.

mod completions;
mod edit;
pub mod gallery;
mod history;
mod profile;
mod teaching;
pub mod text;
mod tidy_drawings;

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use subsume_engine::Pattern;

pub use completions::Completions;
pub use edit::{Change, Edit, End, Outcome, Target, Vocabulary};
pub use history::History;
pub use profile::{LabelProfile, Profile};
pub use teaching::{Exercise, Slide, Task};

use crate::drawing::{Drawing, Subject};
use crate::english::listed;

/// The most views that one query is compared with at a time.
pub const MOST_VIEWS: usize = 16;

/// Named patterns, the question asked about them, and a data graph. Cloning it is cheap.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Document {
    /// Two or more patterns, each with a name of its own.
    pub patterns: Vec<Arc<Drawing>>,
    /// The index of the query.
    pub query: usize,
    /// The indices of one or more views: distinct, and none of them the query.
    pub views: Vec<usize>,
    /// The data graph, if it is small enough to draw.
    pub data: Arc<Drawing>,
    /// The data graph, if it is not. `data` is then empty.
    pub stored: Option<StoredGraph>,
    /// Where `data` came from, unless it was drawn by hand. It is not saved.
    pub given: Option<GivenGraph>,
    /// For a label of the data, the attribute that the user chose to caption its nodes; empty for their ids.
    pub captions: BTreeMap<String, String>,
    /// The exercise that is set on the query and views, if any.
    pub exercise: Option<Exercise>,
    /// The scenes to present, in order.
    pub slides: Vec<Slide>,
}

/// A large data graph, which stays in the browser that loaded it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct StoredGraph {
    /// Its key in that browser's storage.
    pub key: String,
    /// Where it came from.
    pub name: String,
    /// Its number of nodes.
    pub nodes: usize,
    /// Its number of edges.
    pub edges: usize,
}

/// A small data graph as it was loaded, before any edit by hand.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GivenGraph {
    /// The key of its files and of the choices for them; empty if it came from no files.
    pub key: String,
    /// What they gave.
    pub drawing: Arc<Drawing>,
}

/// One of a document's drawings.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Sheet {
    /// The pattern with this index.
    Pattern(usize),
    /// The data graph.
    #[default]
    Data,
}

impl Sheet {
    /// What its drawing is of.
    pub fn subject(self) -> Subject {
        if self == Self::Data { Subject::Data } else { Subject::Pattern }
    }
}

/// `name`, or if that is taken, the first free one of `name_2`, `name_3` and so on, from the number `first`.
fn free_name(name: &str, first: usize, is_taken: &dyn Fn(&str) -> bool) -> String {
    let (mut free, mut number) = (name.to_owned(), first);
    while is_taken(&free) {
        (free, number) = (format!("{name}_{number}"), number + 1);
    }
    free
}

/// The patterns, of which each that repeats an earlier one's name is numbered by its place.
pub(crate) fn named_apart(mut patterns: Vec<Arc<Drawing>>) -> Vec<Arc<Drawing>> {
    // A set would do, but the first download has the code of this map already.
    let (mut taken, mut repeats) = (BTreeMap::new(), Vec::new());
    for (index, pattern) in patterns.iter().enumerate() {
        repeats.extend(taken.insert(pattern.name.clone(), String::new()).map(|_| index));
    }
    for index in repeats {
        let name = free_name(&patterns[index].name, index + 1, &|name| taken.contains_key(name));
        taken.insert(name.clone(), String::new());
        Arc::make_mut(&mut patterns[index]).name = name;
    }
    patterns
}

/// Two empty patterns.
impl Default for Document {
    fn default() -> Self {
        Self::of(Vec::new())
    }
}

impl Document {
    /// Whether the two differ at most in where the nodes of their patterns and data graph are.
    pub fn is_rearrangement_of(&self, other: &Self) -> bool {
        let mut drawings = self.patterns.iter().zip(&other.patterns).chain([(&self.data, &other.data)]);
        self.patterns.len() == other.patterns.len()
            && drawings.all(|(own, theirs)| Arc::ptr_eq(own, theirs) || own.is_rearrangement_of(theirs))
            && *other == Self { patterns: other.patterns.clone(), data: other.data.clone(), ..self.clone() }
    }

    /// A document that asks whether the first drawing is contained in the second.
    pub fn of(drawings: Vec<Drawing>) -> Self {
        let patterns = named_apart(drawings.into_iter().map(Arc::new).collect());
        let mut document = Self {
            patterns,
            query: 0,
            views: vec![1],
            data: Arc::new(Drawing::named("G")),
            stored: None,
            given: None,
            captions: BTreeMap::new(),
            exercise: None,
            slides: Vec::new(),
        };
        while document.patterns.len() < 2 {
            document.patterns.push(Arc::new(Drawing::named(document.fresh_name())));
        }
        document
    }

    /// A tidily laid out document that asks whether `query` is contained in `views`, of which
    /// it shows the first [`MOST_VIEWS`].
    pub fn asking(query: &Pattern, views: &[Pattern]) -> Self {
        let mut document = Self::of([query].into_iter().chain(views).map(Drawing::from_pattern).collect());
        document.views = (1..document.patterns.len()).take(MOST_VIEWS).collect();
        document
    }

    /// The drawing of a sheet, if the document has that sheet.
    pub fn drawing(&self, sheet: Sheet) -> Option<&Arc<Drawing>> {
        match sheet {
            Sheet::Pattern(index) => self.patterns.get(index),
            Sheet::Data => Some(&self.data),
        }
    }

    pub(crate) fn drawing_mut(&mut self, sheet: Sheet) -> Option<&mut Drawing> {
        match sheet {
            Sheet::Pattern(index) => self.patterns.get_mut(index).map(Arc::make_mut),
            Sheet::Data => Some(Arc::make_mut(&mut self.data)),
        }
    }

    /// Whether it has a data graph, drawn or stored.
    pub fn has_data(&self) -> bool {
        self.stored.is_some() || !self.data.nodes.is_empty()
    }

    /// The key of the files that its data graph was read from, with their choices.
    pub fn import(&self) -> Option<&str> {
        let stored = self.stored.as_ref().map(|stored| &stored.key);
        stored.or(self.given.as_ref().map(|given| &given.key)).map(String::as_str)
    }

    /// Whether its data graph may hold work by hand, which no file or button would give again.
    pub fn has_own_data(&self) -> bool {
        let is_as_given =
            self.given.as_ref().is_some_and(|given| self.data.is_rearrangement_of(&given.drawing));
        !self.data.nodes.is_empty() && !is_as_given
    }

    /// The query and the views as they are drawn, and nothing else: no other pattern, data, scene or comment.
    pub fn bare_pair(&self) -> Self {
        let bare = |drawing: &Drawing| Drawing { comments: Vec::new(), ..drawing.clone() };
        let patterns = self.compared_drawings().into_iter().map(bare).collect();
        Self { views: (1..=self.views.len()).collect(), ..Self::of(patterns) }
    }

    /// The indices of the query and then of the views.
    pub fn compared(&self) -> Vec<usize> {
        [self.query].into_iter().chain(self.views.iter().copied()).collect()
    }

    /// What the query (side 0) or a view (side 1 and up) is called.
    pub fn role_of(&self, side: usize) -> &'static str {
        match (side, self.views.len()) {
            (0, _) => "the query",
            (_, 1) => "the view",
            _ => "a view",
        }
    }

    /// The drawings of the query and then of the views.
    pub fn compared_drawings(&self) -> Vec<&Drawing> {
        self.compared().into_iter().map(|index| &*self.patterns[index]).collect()
    }

    /// The patterns that are finished.
    pub fn finished(&self) -> Vec<Pattern> {
        self.patterns.iter().filter_map(|drawing| drawing.pattern()).collect()
    }

    /// A name for the document, from its question: `C1 in C4`.
    pub fn title(&self) -> String {
        let views = self.views.iter().map(|&view| &self.patterns[view].name);
        format!("{} in {}", self.patterns[self.query].name, listed(views, "and"))
    }

    /// The first of `C1`, `C2` and so on that names no pattern.
    pub fn fresh_name(&self) -> String {
        let mut names = (1..).map(|number| format!("C{number}"));
        names.find(|name| self.patterns.iter().all(|pattern| pattern.name != *name)).unwrap_or_default()
    }
}
