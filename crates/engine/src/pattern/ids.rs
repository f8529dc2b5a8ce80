//! How the elements of patterns are referred to.
//!
//! Within the engine each sort of index has its own type, and a list is indexed only by its own sort.
//! The public references hold plain `usize`s, as they did when they were released.

use serde::{Deserialize, Serialize};
use typed_index_collections::TiVec;

/// Declares a type of index.
macro_rules! id {
    ($name:ident, $doc:literal) => {
        #[doc = $doc]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub(crate) struct $name(pub usize);

        impl From<usize> for $name {
            fn from(index: usize) -> Self {
                Self(index)
            }
        }

        impl From<$name> for usize {
            fn from(id: $name) -> Self {
                id.0
            }
        }
    };
}
pub(crate) use id;

id!(NodeId, "A node of a core, of a predicate, or of a positive version.");
id!(EdgeId, "An edge of a core, of a predicate, or of a positive version.");
id!(PredicateId, "A predicate of a pattern.");
id!(ViewId, "One of the views that a query is compared with.");

/// A value for each node of a quantified pattern.
pub(crate) type ByNode<T> = TiVec<NodeId, T>;
/// A value for each edge of a quantified pattern.
pub(crate) type ByEdge<T> = TiVec<EdgeId, T>;

impl NodeId {
    /// A predicate's focus is its first node.
    pub const FOCUS: Self = Self(0);
}

impl PredicateId {
    pub fn part(self) -> Part {
        Part::Predicate(self.0)
    }
}

/// The core of a pattern, or one of its predicates.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Part {
    /// The core.
    Core,
    /// The predicate with this index.
    Predicate(usize),
}

/// A node of a pattern: its part, and its index there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct NodeRef(pub Part, pub usize);

/// An edge of a pattern: its part, and its index there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct EdgeRef(pub Part, pub usize);

/// A core node of one of several views.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct ViewNode {
    /// The index of the view.
    pub view: usize,
    /// The index of the node in that view's core.
    pub node: usize,
}

/// A core edge of one of several views.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct ViewEdge {
    /// The index of the view.
    pub view: usize,
    /// The index of the edge in that view's core.
    pub edge: usize,
}
