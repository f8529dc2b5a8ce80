//! What the Compare screen shows of the data.

use serde::{Deserialize, Serialize};
use subsume_drawing::Profile;
use subsume_drawing::wording::{idle_predicate, no_match};
use subsume_engine::{Graph, Pattern, match_pattern};

/// A graph's profile, and how some patterns fare on it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Survey {
    /// What the graph is made of.
    pub profile: Profile,
    /// One for each pattern.
    pub tallies: Vec<Tally>,
}

/// How one pattern fares.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Tally {
    /// The number of matches of each core node.
    pub counts: Vec<usize>,
    /// If there are none, the cause; otherwise a negative predicate that can rule nothing out.
    pub cause: Option<String>,
}

impl Tally {
    pub(super) fn new(pattern: &Pattern, graph: &Graph) -> Self {
        let counts: Vec<usize> = match_pattern(pattern, graph).nodes.iter().map(Vec::len).collect();
        let explain = if counts.contains(&0) { no_match } else { idle_predicate };
        Self { cause: explain(pattern, graph), counts }
    }
}
