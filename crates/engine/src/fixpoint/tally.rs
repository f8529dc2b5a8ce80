//! Counting the steps that an algorithm takes, to show how they grow. Unlike a budget, it changes no result.

use std::cell::Cell;

thread_local! {
    /// The steps so far, while they are being counted.
    static STEPS: Cell<Option<u64>> = const { Cell::new(None) };
}

/// Runs `work`, and gives its result with the number of its elementary steps.
///
/// In matching and extraction, a step reads one data node or edge for one element of the pattern. In
/// [`Run::as_printed`](crate::printed::Run::as_printed) and
/// [`Run::with_counters`](crate::printed::Run::with_counters), on patterns without negation, it compares one
/// node or edge of the query with one of the view. Other work is counted in part, or not at all.
///
/// ```
/// use subsume_engine::{count_steps, match_pattern, notation::parse};
///
/// let source = parse("pattern P { (p:Pr) } graph G { (ada:Pr), (ben:Pr), (eve:PhD) }")?;
/// let (_, steps) = count_steps(|| match_pattern(&source.patterns[0], &source.graphs[0].graph));
/// assert_eq!(steps, 2);
/// # Ok::<(), subsume_engine::notation::Error>(())
/// ```
pub fn count_steps<T>(work: impl FnOnce() -> T) -> (T, u64) {
    let outer = STEPS.replace(Some(0));
    let result = work();
    let steps = STEPS.get().unwrap_or_default();
    STEPS.set(outer.map(|outer| outer + steps));
    (result, steps)
}

/// Adds some steps. Their number is not even worked out unless they are being counted.
#[inline]
pub(crate) fn tally(steps: impl FnOnce() -> usize) {
    if let Some(before) = STEPS.get() {
        STEPS.set(Some(before + steps() as u64));
    }
}
