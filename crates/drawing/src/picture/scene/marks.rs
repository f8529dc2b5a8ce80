//! What is laid over a drawing: halos and tags.

use std::borrow::Cow;
use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::{Ink, Stroke};
use crate::drawing::{Drawing, Element, Problem};

/// λ, or one of the relations of Definition 11.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Relation {
    /// λ
    Lambda,
    /// R⁺
    RefinePositive,
    /// E⁺
    EliminatePositive,
    /// R⁻
    RefineNegative,
    /// E⁻
    EliminateNegative,
}

impl Relation {
    /// All five, in the order in which they are listed.
    pub const ALL: [Self; 5] = [
        Self::Lambda,
        Self::RefinePositive,
        Self::EliminatePositive,
        Self::RefineNegative,
        Self::EliminateNegative,
    ];

    /// The paper's symbol.
    pub fn symbol(self) -> &'static str {
        ["λ", "R⁺", "E⁺", "R⁻", "E⁻"][self as usize]
    }

    /// Its value in the page's `data-relation` attribute.
    pub fn id(self) -> &'static str {
        ["lambda", "r-plus", "e-plus", "r-minus", "e-minus"][self as usize]
    }

    /// What it means, in one line.
    pub fn meaning(self) -> &'static str {
        match self {
            Self::Lambda => "Mapping: where in the view’s result each match of the query is found",
            Self::RefinePositive => "Refinement: an “exists” edge that is checked on edges the view returns",
            Self::EliminatePositive => "Elimination: an “exists” branch that the view already guarantees",
            Self::RefineNegative => {
                "Refinement: a “not exists” edge that is checked on edges the view returns"
            }
            Self::EliminateNegative => "Elimination: a “not exists” that the view has already settled",
        }
    }

    /// Its colour.
    pub fn ink(self) -> Ink {
        [Ink::Lambda, Ink::Refine, Ink::Eliminate, Ink::Refine, Ink::Eliminate][self as usize]
    }
}

/// The terms that are explained wherever they are pointed at, each with its one line.
pub fn glossary() -> impl Iterator<Item = (&'static str, &'static str)> {
    let simulation = (
        "S",
        "Match relation: the pairs of a query node and a view node where the first promises all that the second asks",
    );
    Relation::ALL.into_iter().map(|relation| (relation.symbol(), relation.meaning())).chain([simulation])
}

/// Something laid over one element.
#[derive(Clone, Debug, PartialEq)]
pub struct Mark {
    /// The element.
    pub element: Element,
    /// The colour of the halo and the tag.
    pub ink: Ink,
    /// Whether the element glows.
    pub has_halo: bool,
    /// The text of a tag beside it; empty for no tag.
    pub tag: String,
    /// A longer description, for a tooltip and for screen readers.
    pub description: String,
    /// The relation that it shows, if any.
    pub relation: Option<Relation>,
    /// The pairs of that relation that it stands for, as indices of table rows.
    pub rows: Vec<usize>,
}

impl Mark {
    /// A halo, with a tag unless `tag` is empty.
    pub fn new(element: Element, ink: Ink, tag: impl Into<String>) -> Self {
        Self {
            element,
            ink,
            has_halo: true,
            tag: tag.into(),
            description: String::new(),
            relation: None,
            rows: Vec::new(),
        }
    }

    /// A name that a data node shows in place of its id. It is the one mark that is inked as paper.
    pub fn caption(node: usize, name: &str) -> Self {
        const LONGEST: usize = 24;
        let description = name.chars().take(LONGEST).chain(name.chars().nth(LONGEST).map(|_| '…')).collect();
        Self { has_halo: false, description, ..Self::new(Element::Node(node), Ink::Paper, "") }
    }
}

/// Everything that is laid over one drawing.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Marks {
    /// Halos and tags.
    pub marks: Vec<Mark>,
    /// Elements that are drawn faintly.
    pub faded: BTreeSet<Element>,
    /// Elements that keep their room, but are not drawn.
    pub absent: BTreeSet<Element>,
    /// For nodes and edges that are not what they seem: what a screen reader says of each, and its line.
    pub restyled: Vec<(Element, String, Stroke)>,
}

impl FromIterator<Mark> for Marks {
    fn from_iter<T: IntoIterator<Item = Mark>>(marks: T) -> Self {
        Self { marks: marks.into_iter().collect(), ..Self::default() }
    }
}

impl Marks {
    /// The marks on elements that `drawing` has.
    pub(crate) fn on(&self, drawing: &Drawing) -> Vec<Mark> {
        self.marks.iter().filter(|mark| drawing.has(mark.element)).cloned().collect()
    }

    /// `drawing` as it is shown, with each [caption](Mark::caption) in place of an id.
    pub fn captioned<'a>(&self, drawing: &'a Drawing) -> Cow<'a, Drawing> {
        let mut drawing = Cow::Borrowed(drawing);
        for mark in self.marks.iter().filter(|mark| mark.ink == Ink::Paper && mark.tag.is_empty()) {
            if let (Element::Node(node), true) = (mark.element, drawing.has(mark.element)) {
                drawing.to_mut().nodes[node].variable.clone_from(&mark.description);
            }
        }
        drawing
    }

    /// A warning with its advice on each element that has a problem.
    pub fn of_problems(problems: &[Problem]) -> Self {
        let mark = |problem: &Problem| {
            Some(Mark {
                description: problem.message.clone(),
                ..Mark::new(problem.element?, Ink::Warning, format!("! {}", problem.brief))
            })
        };
        problems.iter().filter_map(mark).collect()
    }
}
