//! Drawings of graph patterns: the document and its edits, layout, scenes and links.
//!
//! Data flows one way: an [`Edit`] changes a [`Document`], each of whose [`Drawing`]s compiles to
//! a valid pattern or to [`Problem`]s; the engine's report on the patterns becomes
//! [`highlights`], and drawing and highlights become a [`scene::Scene`]. Nothing here knows of
//! browsers.

mod compile;
pub mod counterexample;
mod document;
mod drawing;
mod edit;
pub mod export;
pub mod format;
pub mod gallery;
pub mod geometry;
mod guides;
pub mod highlights;
mod history;
pub mod layout;
pub mod link;
pub mod order;
pub mod overlay;
mod problems;
pub mod scene;
mod teaching;
pub mod text;
pub mod wording;

pub use compile::Compiled;
pub use document::{Document, MOST_VIEWS, Sheet, StoredGraph};
pub use drawing::{Comment, CommentPlace, Drawing, DrawnEdge, DrawnNode, Element, Position, Role};
pub use edit::{Change, Edit, End, Outcome, Target, Vocabulary};
pub use history::History;
pub use problems::Problem;
pub use teaching::{Exercise, Slide, Task};
