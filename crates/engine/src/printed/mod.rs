//! The paper's algorithms as Figures 2 and 4 to 6 print them, mistakes included. No verdict rests
//! on them. `docs/differences.md` says how the ambiguous lines are read.

mod extract_rels;
mod pitfall;
mod pom;
mod run;
mod s_contained;
mod t_contained;
mod trace;

use serde::{Deserialize, Serialize};

pub use pitfall::pitfall;
pub use run::{Covered, Pitfall, Run};
pub use trace::{Event, Fall, MOST_STEPS, Procedure, Step, Trace};

use crate::pattern::Pattern;

/// What TContained and SContained return.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Answers {
    /// Whether TContained finds a mapping.
    pub traditional: bool,
    /// Whether SContained accepts.
    pub strong: bool,
}

/// Runs SContained as printed, and records its steps.
pub fn trace(query: &Pattern, view: &Pattern) -> Trace {
    let mut run = Run::as_printed(query, view);
    run.trace = Some(Trace::default());
    run.s_contained();
    run.trace.unwrap_or_default()
}
