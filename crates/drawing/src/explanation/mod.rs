//! What the engine found, as marks on drawings and as sentences.

pub mod counterexample;
pub mod highlights;
mod neighbourhood;
pub mod order;
pub mod overlay;
pub mod wording;

pub use neighbourhood::neighbourhood;
