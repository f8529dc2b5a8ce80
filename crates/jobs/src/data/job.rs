//! What the data worker is sent, and what it sends back.

use serde::{Deserialize, Serialize};
use subsume_drawing::Drawing;
use subsume_engine::Pattern;

use super::{Data, Display, Request, Response, Showing, Survey};

/// A job for [`Session::work`](super::Session::work).
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Job {
    /// A request for [`Session::handle`](super::Session::handle).
    Ask(Request),
    /// Matches, and describes the result with captions and a sorted table.
    Show(Showing),
    /// Describes a graph, and counts each pattern's matches on it.
    Survey(Data, Vec<Pattern>),
    /// Builds a small graph that shows what a query and its views do.
    Specimen(Pattern, Vec<Pattern>),
    /// Draws this many random nodes in the vocabulary of the patterns, with a match of the first of them.
    Generate(Vec<Pattern>, u32),
}

/// The outcome of a [`Job`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Reply {
    /// The response to a request. Any job may get `NotOpen` or `Refused`.
    Plain(Response),
    /// What to show.
    Display(Box<Display>),
    /// The description and the counts.
    Survey(Survey),
    /// The graph that was built.
    Drawing(Drawing),
}
