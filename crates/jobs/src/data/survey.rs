//! What the Compare screen shows of the data.

use serde::{Deserialize, Serialize};
use subsume_drawing::Profile;
use subsume_drawing::wording::{idle_predicate, no_match};
use subsume_engine::asking::for_data;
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
    /// The number of matches of each core node. There are none while they depend on an open question.
    pub counts: Vec<usize>,
    /// If there are none, the cause; otherwise a negative predicate that can rule nothing out.
    pub cause: Option<String>,
}

impl Tally {
    pub(super) fn new(pattern: &Pattern, graph: &Graph, is_open: bool) -> Self {
        if is_open {
            let cause = "Its matches depend on an open question, which the Data screen asks.";
            return Self { counts: Vec::new(), cause: Some(cause.into()) };
        }
        let pattern = &for_data(pattern, Some(graph));
        let counts: Vec<usize> = match_pattern(pattern, graph).nodes.iter().map(Vec::len).collect();
        let explain = if counts.contains(&0) { no_match } else { idle_predicate };
        Self { cause: explain(pattern, graph), counts }
    }
}
