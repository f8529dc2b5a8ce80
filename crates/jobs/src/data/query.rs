//! What the Data screen asks.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use subsume_engine::asking::{OpenQuestion, for_data};
use subsume_engine::{Graph, Pattern, Semantics};

use super::table::Order;

/// What to match.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Task {
    /// One pattern, on the graph.
    Match(Pattern, Semantics),
    /// A query, from the result of its views.
    Answer(Pattern, Vec<Pattern>),
}

/// A data graph to work on.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Data {
    /// A small one, which comes with the request.
    Drawn(Box<Graph>),
    /// The large one that was opened under this key.
    Stored(String),
}

/// Everything that decides what the Data screen shows.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct DataQuery {
    /// The graph.
    pub subject: Data,
    /// What to match.
    pub task: Task,
    /// What its pattern leaves open, and what a drawn graph does.
    pub questions: Vec<OpenQuestion>,
    /// The core element whose matches are listed: nodes count first, then edges.
    pub column: usize,
    /// The page of that list.
    pub page: usize,
    /// The id of the data node to explain.
    pub chosen: Option<String>,
    /// The captions that the user chose, as in a document.
    pub captions: BTreeMap<String, String>,
    /// The order of the table.
    pub order: Option<Order>,
}

impl Task {
    /// The task with its dates as `graph` spells them.
    pub(super) fn for_data(&self, graph: &Graph) -> Self {
        let spelt = |pattern: &Pattern| for_data(pattern, Some(graph));
        match self {
            Self::Match(pattern, semantics) => Self::Match(spelt(pattern), *semantics),
            Self::Answer(query, views) => Self::Answer(spelt(query), views.iter().map(spelt).collect()),
        }
    }

    /// The pattern whose matches come out.
    pub fn pattern(&self) -> &Pattern {
        match self {
            Self::Match(pattern, _) | Self::Answer(pattern, _) => pattern,
        }
    }
}
