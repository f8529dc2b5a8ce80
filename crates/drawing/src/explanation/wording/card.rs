//! What the card of one verdict says.

use subsume_engine::Verdict;

use super::Wording;

/// The card of traditional containment, or of strong.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Card {
    /// The verdict, or a word for why there is none.
    pub state: String,
    /// What stands before the title, for the eye alone.
    pub sign: &'static str,
    /// The verdict in words, or the question.
    pub title: &'static str,
    /// The same in the paper's symbols.
    pub formula: String,
    /// The headline.
    pub sentence: String,
}

impl Card {
    /// A card with a verdict.
    pub fn new(wording: Wording, is_strong: bool) -> Self {
        let (verdict, sentence) = (wording.verdict(is_strong), wording.headline(is_strong));
        let (sign, title) = match (verdict, is_strong) {
            (Verdict::Yes, false) => ("✓ ", "Contained"),
            (Verdict::Yes, true) => ("✓ ", "Strongly contained"),
            (Verdict::No, false) => ("✗ ", "Not contained"),
            (Verdict::No, true) => ("✗ ", "Not strongly contained"),
            (Verdict::Unknown, _) => ("? ", "Unknown"),
        };
        Self { state: verdict.to_string(), sign, title, formula: wording.formula(is_strong), sentence }
    }

    /// A card that only asks its question.
    pub fn open(is_strong: bool, state: &str, sentence: String) -> Self {
        let title = if is_strong { "Strongly contained?" } else { "Contained?" };
        Self { state: state.into(), sign: "", title, formula: String::new(), sentence }
    }

    /// The card while a worker looks for the verdict.
    pub fn checking(is_strong: bool) -> Self {
        Self::open(is_strong, "pending", "Checking…".into())
    }
}
