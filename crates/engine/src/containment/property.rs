//! What can be said of a data node: the language of cases, of inferences and of plans.

use serde::{Deserialize, Serialize};

use crate::pattern::attributes::Condition;
use crate::pattern::{Direction, NodeRef, ViewNode};

/// A statement about a data node whose label is known.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Property {
    /// Its attributes pass this condition.
    Passes(Condition),
    /// A view returns it for this node.
    Returned(ViewNode),
    /// It matches a node that lies on a cycle of a pattern: the query for 0, and a view from 1 on.
    Matches(usize, NodeRef),
    /// It has enough children, or a parent, of some sort. In a plan, only the edges that a view returns count.
    Neighbours {
        /// Whether they are children or parents.
        direction: Direction,
        /// The label of the edges to them.
        edge: String,
        /// The least number of them.
        count: u32,
        /// Their label.
        label: String,
        /// What holds of each.
        far: Box<Property>,
    },
    /// Each of these holds: an intersection. With none it is true.
    All(Vec<Property>),
    /// One of these holds: a union. With none it is false.
    Any(Vec<Property>),
    /// This does not hold: a difference.
    Not(Box<Property>),
}

impl Property {
    /// What holds of every node.
    pub const TRUE: Self = Self::All(Vec::new());

    /// Its negation, which is pushed inside unions and intersections.
    pub fn negated(self) -> Self {
        let negated = |parts: Vec<Self>| parts.into_iter().map(Self::negated).collect();
        match self {
            Self::Not(inner) => *inner,
            Self::All(parts) => Self::Any(negated(parts)),
            Self::Any(parts) => Self::All(negated(parts)),
            other => Self::Not(Box::new(other)),
        }
    }

    pub(crate) fn signed(self, holds: bool) -> Self {
        if holds { self } else { self.negated() }
    }

    /// One part alone, or else the `whole` of several.
    pub(crate) fn joined(whole: fn(Vec<Self>) -> Self, parts: impl IntoIterator<Item = Self>) -> Self {
        <[Self; 1]>::try_from(parts.into_iter().collect::<Vec<_>>()).map_or_else(whole, |[only]| only)
    }

    /// The number of simple statements in it.
    pub fn size(&self) -> usize {
        match self {
            Self::Passes(_) | Self::Returned(_) | Self::Matches(..) => 1,
            Self::Neighbours { far, .. } => 1 + far.size(),
            Self::All(parts) | Self::Any(parts) => parts.iter().map(Self::size).sum(),
            Self::Not(inner) => inner.size(),
        }
    }
}
