//! Making exercises: their prompts, solutions, hints and variants, and fresh ones without end.

mod dice;
mod generate;
mod hints;
mod loosening;
mod pose;
mod sentence;
mod solve;
mod themes;
mod variant;
mod variants;

pub use generate::{LEVELS, generate};
pub use hints::hints;
pub use pose::{pose, sort_name};
pub use solve::solve;
pub use variant::Variant;
pub use variants::variants;
