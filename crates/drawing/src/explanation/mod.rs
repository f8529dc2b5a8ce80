//! What the engine found, as marks on drawings and as sentences.

pub mod evidence;
mod figures;
pub mod highlights;
mod neighbourhood;
pub mod order;
pub mod overlay;
mod refutation;
pub mod walk;
pub mod wording;

pub use neighbourhood::neighbourhood;
pub use refutation::lacking_edge;
