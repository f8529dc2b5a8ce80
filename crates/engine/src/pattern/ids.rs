//! How the elements of patterns are referred to.
//!
//! Each sort of index has its own type, and a list is indexed only by its own sort.

use serde::{Deserialize, Serialize};
use typed_index_collections::TiVec;

/// Declares a type of index.
macro_rules! id {
    ($name:ident, $doc:literal) => {
        #[doc = $doc]
        #[derive(
            Clone,
            Copy,
            Debug,
            Default,
            PartialEq,
            Eq,
            PartialOrd,
            Ord,
            Hash,
            serde::Serialize,
            serde::Deserialize,
        )]
        #[serde(transparent)]
        pub struct $name(pub usize);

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

/// Lets a sort of id index a type, by way of one of the type's lists.
macro_rules! index {
    ($owner:ty, $id:ty => $list:tt: $item:ty) => {
        impl std::ops::Index<$id> for $owner {
            type Output = $item;
            fn index(&self, id: $id) -> &$item {
                &self.$list[id.0]
            }
        }
    };
}
pub(crate) use index;

id!(NodeId, "A node of a core, of a predicate, or of a positive version.");
id!(EdgeId, "An edge of a core, of a predicate, or of a positive version.");
id!(PredicateId, "A predicate of a pattern.");
id!(ViewId, "One of the views that a query is compared with.");

/// A value for each node of a quantified pattern.
pub type ByNode<T> = TiVec<NodeId, T>;
/// A value for each edge of a quantified pattern.
pub(crate) type ByEdge<T> = TiVec<EdgeId, T>;

impl NodeId {
    /// A predicate's focus is its first node.
    pub const FOCUS: Self = Self(0);
}

impl PredicateId {
    /// The predicate as a part of its pattern.
    pub fn part(self) -> Part {
        Part::Predicate(self)
    }
}

impl ViewId {
    /// Its place in a list that begins with the query.
    pub fn side(self) -> usize {
        self.0 + 1
    }
}

/// The core of a pattern, or one of its predicates.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Part {
    /// The core.
    Core,
    /// A predicate.
    Predicate(PredicateId),
}

impl Part {
    /// The predicate that it is, unless it is the core.
    pub fn predicate(self) -> Option<PredicateId> {
        if let Self::Predicate(id) = self { Some(id) } else { None }
    }
}

/// A node of a pattern: its part, and its id there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct NodeRef(pub Part, pub NodeId);

/// An edge of a pattern: its part, and its id there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct EdgeRef(pub Part, pub EdgeId);

/// A core node of one of several views.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct ViewNode {
    /// The view.
    pub view: ViewId,
    /// The node in that view's core.
    pub node: NodeId,
}

/// A core edge of one of several views.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct ViewEdge {
    /// The view.
    pub view: ViewId,
    /// The edge in that view's core.
    pub edge: EdgeId,
}
