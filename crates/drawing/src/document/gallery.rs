//! The pairs that the paper discusses, and a data graph to try them on.

use subsume_engine::{examples, notation};

use super::Document;
use crate::drawing::Drawing;
use crate::english::listed;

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
    /// The paper's examples that discuss it.
    pub examples: &'static [u8],
    /// Where else the paper does.
    place: &'static str,
    /// What it shows.
    pub point: &'static str,
}

/// The address of the paper.
pub const PAPER: &str = "https://arxiv.org/abs/2207.13017";

const fn entry(
    query: &'static str,
    views: &'static [&'static str],
    examples: &'static [u8],
    point: &'static str,
) -> Entry {
    Entry { query, views, examples, place: "", point }
}

/// A pair that is in none of the paper's examples.
const fn other(
    query: &'static str,
    views: &'static [&'static str],
    place: &'static str,
    point: &'static str,
) -> Entry {
    Entry { query, views, examples: &[], place, point }
}

impl Entry {
    /// Where the paper discusses it: `Examples 1, 3 and 5`.
    pub fn place(&self) -> String {
        match self.examples {
            [] => self.place.into(),
            [only] => format!("Example {only}"),
            several => format!("Examples {}", listed(several, "and")),
        }
    }
}

/// The paper's two figures of patterns, and then the pairs on which its algorithms go wrong.
pub static FIGURES: [Figure; 3] = [
    Figure {
        title: "Figure 1",
        source: examples::FIGURE_1,
        entries: &[
            entry("C1", &["C2"], &[1, 2, 3, 5], "Contained, but the view hides the articles to count"),
            entry("C3", &["C4"], &[1, 2, 3, 5], "The view returns the projects, so they can be counted"),
            entry("C4", &["C3"], &[3], "A core edge with nowhere to go"),
            entry("C5", &["C1"], &[3], "The view says nothing of projects"),
            entry("C5", &["C3"], &[3], "Two projects do not tell of three"),
            entry("C5", &["C4"], &[3], "The view says nothing of articles"),
            entry("C5", &["C1", "C4"], &[1], "Two views answer what neither can alone"),
            entry("C5", &["C1", "C3"], &[1], "Two views that are not enough"),
            other("C1", &["C5"], "Appendix", "The view asks for more than the query promises"),
        ],
    },
    Figure {
        title: "Figure 3",
        source: examples::FIGURE_3,
        entries: &[
            entry("C1", &["C2"], &[6, 8, 9], "Refinement alone"),
            entry("C1", &["C3"], &[6, 8, 9], "Elimination alone"),
            entry("C1", &["C4"], &[6, 7, 8, 9], "Refinement and elimination together"),
            entry("C1", &["C5"], &[7, 8, 9], "Two students are not one student"),
            entry("C7", &["C6"], &[6, 9], "Two negative predicates against one with two branches"),
            entry("C6", &["C7"], &[6], "Not both is weaker than neither"),
            entry("C8", &["C10"], &[7, 8, 9], "A negative predicate, refined"),
            entry(
                "C9",
                &["C10"],
                &[4],
                "Two patterns are equivalent if each contains the other. This direction holds; swap them (⇄) to see the other fail",
            ),
            entry(
                "C10",
                &["C9"],
                &[4],
                "This direction fails, so C9 and C10 are not equivalent. The paper calls them equivalent at the professor, as only that node’s conditions differ",
            ),
        ],
    },
    Figure {
        title: "Where we differ",
        source: examples::PITFALLS,
        entries: &[
            other("Label1", &["Label2"], "Figure 2", "Edges mapped whatever their labels"),
            other("Inward1", &["Inward2"], "Lemma 2", "A count that points at the focus"),
            other("Cycle1", &["Cycle2"], "Lemma 2", "A predicate that comes back"),
            other("Hidden1", &["Hidden2"], "Definition 11", "A forbidden article that the view hides"),
            other("Split1", &["Split2"], "Figure 6", "Elimination edge by edge"),
            other("Focus1", &["Focus2"], "Definition 9", "The focus’s conditions matter after all"),
            other("Witness1", &["Witness2"], "Figure 2", "A core edge as a witness"),
            other("Negation1", &["Negation2"], "Lemma 2", "One negative predicate, on two foci"),
            other("Disjoint1", &["Disjoint2"], "Lemma 2", "Contained by counting"),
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

    /// Where one of its questions is from, as a sentence.
    pub fn place(&self, entry: &Entry) -> String {
        if self.title.starts_with("Figure") {
            format!("{} of the paper, {}.", self.title, entry.place())
        } else {
            format!("Our own pair, on which the paper’s {} goes wrong.", entry.place())
        }
    }

    /// A document with all of the figure's patterns.
    pub fn open_all(&self) -> Document {
        Document::of(parsed(self.source).patterns.iter().map(Drawing::from_pattern).collect())
    }
}

/// What a first visit shows: a small pair about films. It is saved, so that the first download needs no code to read
/// the notation.
pub fn welcome() -> Document {
    Document::open(include_str!("welcome.subsume.json")).expect("the bundled examples are tested")
}

/// Whether a document shows the pair of a first visit, however that is placed.
pub fn is_welcome(document: &Document) -> bool {
    let (own, welcome) = (document.compared_drawings(), welcome());
    own.len() == 2 && own.iter().zip(&welcome.patterns).all(|(own, theirs)| own.is_rearrangement_of(theirs))
}

/// The name for a pattern that has none of its own, and replaces `old`. It keeps that one's, unless it is a name of the
/// first visit's films and the subject is another.
pub fn inherited_name(old: &Drawing, new: &Drawing) -> String {
    let is_related = new.nodes.iter().any(|own| old.nodes.iter().any(|theirs| theirs.label == own.label));
    let side = (!is_related).then(|| welcome().patterns.iter().position(|own| own.name == old.name));
    side.flatten().map_or(old.name.clone(), |side| ["Q", "V"][side].into())
}

/// The question that a document asks, if it is one of [`FIGURES`].
pub fn source_of(document: &Document) -> Option<(&'static Figure, &'static Entry)> {
    let drawings = document.compared_drawings();
    let mut entries =
        FIGURES.iter().flat_map(|figure| figure.entries.iter().map(move |entry| (figure, entry)));
    entries.find(|(figure, entry)| {
        [&entry.query].into_iter().chain(entry.views).copied().eq(drawings.iter().map(|own| &*own.name))
            && figure
                .open(entry)
                .patterns
                .iter()
                .zip(&drawings)
                .all(|(theirs, own)| theirs.pattern() == own.pattern())
    })
}

/// The drawing of [`UNIVERSITY`].
pub fn university() -> Drawing {
    let named = parsed(UNIVERSITY).graphs.remove(0);
    Drawing::from_graph(&named.name, &named.graph)
}
