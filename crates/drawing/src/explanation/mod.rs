//! What the engine found, as marks on drawings and as sentences.

pub mod counterexample;
mod figures;
mod folding;
pub mod highlights;
mod neighbourhood;
pub mod order;
pub mod overlay;
mod refutation;
mod specimen;
pub mod walk;
pub mod wording;

pub use neighbourhood::neighbourhood;
pub use specimen::specimen;
