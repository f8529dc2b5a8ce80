//! The ways in which nodes and edges can fail to be a pattern.

use std::fmt;

use crate::limits;

/// Why a [`Quantified`](crate::Quantified) or a [`Pattern`](crate::Pattern) cannot be built.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Invalid {
    /// There is no node.
    Empty,
    /// A name, variable or label is the empty text.
    Unnamed,
    /// Two nodes have this variable.
    RepeatedVariable(String),
    /// An edge ends at an index that is no node's.
    DanglingEdge,
    /// An edge has this count, which is zero or over the limit.
    Count(u32),
    /// No path joins two nodes.
    Disconnected {
        /// The node that is cut off.
        stray: String,
        /// A node that it should be joined to.
        from: String,
    },
    /// A predicate shares no variable with the core.
    NoFocus,
    /// A predicate shares these two variables with the core.
    TwoFoci(String, String),
    /// A predicate has no edge.
    EmptyPredicate,
    /// The pattern is over the [`limits`].
    TooLarge,
}

impl fmt::Display for Invalid {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => write!(out, "a pattern needs at least one core node"),
            Self::Unnamed => write!(out, "a name or label cannot be empty"),
            Self::RepeatedVariable(variable) => write!(out, "two nodes are called `{variable}`"),
            Self::DanglingEdge => write!(out, "an edge ends at a node that does not exist"),
            Self::Count(count) => write!(out, "a count must be from 1 to {}, not {count}", limits::COUNT),
            Self::Disconnected { stray, from } => {
                write!(out, "`{stray}` is not connected to `{from}`; join them with an edge")
            }
            Self::NoFocus => {
                write!(out, "this predicate mentions no core variable; it needs one as its focus")
            }
            Self::TwoFoci(a, b) => {
                write!(out, "this predicate touches two core nodes, `{a}` and `{b}`; it may touch only one")
            }
            Self::EmptyPredicate => write!(out, "a predicate needs at least one edge"),
            Self::TooLarge => write!(
                out,
                "a pattern may have {} nodes, {} edges, and {} conditions on a node",
                limits::PATTERN_NODES,
                limits::PATTERN_EDGES,
                limits::CONDITIONS
            ),
        }
    }
}

impl std::error::Error for Invalid {}
