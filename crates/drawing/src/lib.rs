//! Drawings of graph patterns: the document and its edits, layout, scenes and links.
//!
//! Data flows one way: [`gestures`] make an [`Edit`], which changes a [`Document`], each of whose
//! [`Drawing`]s compiles to a valid pattern or to [`Problem`]s; the engine's report on the patterns becomes
//! [`highlights`], and drawings and highlights are arranged on a [`stage::Stage`], with a [`scene::Scene`] for each. Nothing here knows of browsers.

mod document;
mod drawing;
mod english;
mod explanation;
pub mod export;
pub mod geometry;
pub mod gestures;
mod picture;
mod saved;

pub use document::{
    Change, Completions, Document, Edit, End, Exercise, GivenGraph, History, LabelProfile, MOST_VIEWS,
    Outcome, Profile, Sheet, Slide, StoredGraph, Target, Task, Vocabulary, gallery, text,
};
pub use drawing::{
    Comment, CommentPlace, Compiled, Drawing, DrawnEdge, DrawnNode, Element, Position, Problem, Role, Subject,
};
pub use explanation::{evidence, highlights, lacking_edge, neighbourhood, order, overlay, walk, wording};
pub use picture::{Camera, layout, scene, stage};
pub use saved::{format, link};
