//! The exact search, for the pairs that the rules do not settle. `docs/semantics.md` says where it is
//! exact and why.
//!
//! | File | Job |
//! |---|---|
//! | `formula`, `translation` | Patterns as statements about one node |
//! | `theory`, `solver` | What holds of a node and of an edge, as a SAT problem |
//! | `integer` | Whether some counts can be met |
//! | `search`, `lemma` | Finding a node or an edge, or learning why there is none |
//! | `prover` | The goals of each question, and cycles |
//! | `model` | A no, as a graph |
//! | `argument`, `certificate` | A yes, for people and for the checker |
//! | `definition` | A strong yes, as tests that a plan can run |

mod argument;
mod certificate;
mod definition;
mod formula;
mod integer;
mod lemma;
mod model;
mod prover;
mod search;
mod solver;
mod theory;
mod translation;

pub use argument::{Argument, Case, Inference, Pairing};
pub use certificate::certificate;
pub use definition::Determinacy;
pub(crate) use model::Model;
pub(crate) use prover::{Effort, Outcome, Prover, Question, Stage};

/// The budget ran out, or a number overflowed.
struct Spent;
