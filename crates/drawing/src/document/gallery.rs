//! The pairs that the paper discusses, and a data graph to try them on.

use subsume_engine::{examples, notation};

use super::Document;
use crate::drawing::Drawing;

/// The patterns of one of the paper's figures, rebuilt from its prose, or our own set of pitfalls.
#[derive(Debug, PartialEq, Eq)]
pub struct Figure {
    /// The figure's name in the paper.
    pub title: &'static str,
    /// The questions that the paper asks about it.
    pub entries: &'static [Entry],
    source: &'static str,
}

/// One question.
#[derive(Debug, PartialEq, Eq)]
pub struct Entry {
    /// The name of the query.
    pub query: &'static str,
    /// The names of the views.
    pub views: &'static [&'static str],
    /// Where the paper discusses it.
    pub place: &'static str,
    /// What it shows.
    pub point: &'static str,
}

const fn entry(
    query: &'static str,
    views: &'static [&'static str],
    place: &'static str,
    point: &'static str,
) -> Entry {
    Entry { query, views, place, point }
}

/// The paper's two figures of patterns, and then the pairs on which its algorithms go wrong.
pub static FIGURES: [Figure; 3] = [
    Figure {
        title: "Figure 1",
        source: examples::FIGURE_1,
        entries: &[
            entry("C1", &["C2"], "Examples 1, 3, 5", "Contained, but the view hides the articles to count"),
            entry("C3", &["C4"], "Examples 1, 3, 5", "The view returns the projects, so they can be counted"),
            entry("C4", &["C3"], "Example 3", "A core edge with nowhere to go"),
            entry("C5", &["C1"], "Example 3", "The view says nothing of projects"),
            entry("C5", &["C3"], "Example 3", "Two projects do not tell of three"),
            entry("C5", &["C4"], "Example 3", "The view says nothing of articles"),
            entry("C5", &["C1", "C4"], "Example 1", "Two views answer what neither can alone"),
            entry("C5", &["C1", "C3"], "Example 1", "Two views that are not enough"),
            entry("C1", &["C5"], "Appendix", "The view asks for more than the query promises"),
        ],
    },
    Figure {
        title: "Figure 3",
        source: examples::FIGURE_3,
        entries: &[
            entry("C1", &["C2"], "Examples 6, 8, 9", "Refinement alone"),
            entry("C1", &["C3"], "Examples 6, 8, 9", "Elimination alone"),
            entry("C1", &["C4"], "Examples 6 to 9", "Refinement and elimination together"),
            entry("C1", &["C5"], "Examples 7 to 9", "Two students are not one student"),
            entry("C7", &["C6"], "Examples 6, 9", "Two negative predicates against one with two branches"),
            entry("C6", &["C7"], "Example 6", "Not both is weaker than neither"),
            entry("C8", &["C10"], "Examples 7 to 9", "A negative predicate, refined"),
            entry("C9", &["C10"], "Example 4", "One more condition on the professor"),
            entry("C10", &["C9"], "Example 4", "So the two are not equivalent"),
        ],
    },
    Figure {
        title: "Where we differ",
        source: examples::PITFALLS,
        entries: &[
            entry("Label1", &["Label2"], "Figure 2", "Edges mapped whatever their labels"),
            entry("Inward1", &["Inward2"], "Lemma 2", "A count that points at the focus"),
            entry("Cycle1", &["Cycle2"], "Lemma 2", "A predicate that comes back"),
            entry("Hidden1", &["Hidden2"], "Definition 11", "A forbidden article that the view hides"),
            entry("Split1", &["Split2"], "Figure 6", "Elimination edge by edge"),
            entry("Focus1", &["Focus2"], "Definition 9", "The focus’s conditions matter after all"),
            entry("Witness1", &["Witness2"], "Figure 2", "A core edge as a witness"),
            entry("Negation1", &["Negation2"], "Lemma 2", "One negative predicate, on two foci"),
            entry("Disjoint1", &["Disjoint2"], "Lemma 2", "Contained by counting"),
        ],
    },
];

/// A university, in the notation, on which no two of the paper's patterns return the same.
pub const UNIVERSITY: &str = include_str!("university.cgp");

fn parsed(text: &str) -> notation::Source {
    notation::parse(text).expect("the bundled examples are tested")
}

impl Figure {
    /// A document with just the patterns of one question.
    pub fn open(&self, entry: &Entry) -> Document {
        let source = parsed(self.source);
        let named = [entry.query].into_iter().chain(entry.views.iter().copied());
        let patterns: Vec<_> = named.filter_map(|name| source.pattern(name).cloned()).collect();
        Document::asking(&patterns[0], &patterns[1..])
    }

    /// A document with all of the figure's patterns.
    pub fn open_all(&self) -> Document {
        Document::of(parsed(self.source).patterns.iter().map(Drawing::from_pattern).collect())
    }
}

/// What a first visit shows: C1 and C4 of Figure 3. It is saved, so that the first download needs no code to read
/// the notation.
pub fn welcome() -> Document {
    Document::open(include_str!("welcome.subsume.json")).expect("the bundled examples are tested")
}

/// The drawing of [`UNIVERSITY`].
pub fn university() -> Drawing {
    let named = parsed(UNIVERSITY).graphs.remove(0);
    Drawing::from_graph(&named.name, &named.graph)
}
