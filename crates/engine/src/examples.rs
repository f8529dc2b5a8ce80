//! Example files in the notation.

/// The patterns of **Figure 1**, rebuilt from the paper's prose.
///
/// ```
/// use subsume_engine::{Verdict, check, examples, notation::parse};
///
/// // Example 1: C5 can be answered from C1 and C4 together.
/// let patterns = parse(examples::FIGURE_1)?.patterns;
/// assert_eq!(check(&patterns[4], &[0, 3].map(|view| patterns[view].clone())).strong(), Verdict::Yes);
/// # Ok::<(), subsume_engine::notation::Error>(())
/// ```
pub const FIGURE_1: &str = include_str!("../cases/figure1.cgp");
/// The patterns of **Figure 3**, rebuilt from the paper's prose.
///
/// ```
/// use subsume_engine::{Verdict, check, examples, notation::parse};
///
/// // Example 9: C8 is strongly contained in C10.
/// let patterns = parse(examples::FIGURE_3)?.patterns;
/// assert_eq!(check(&patterns[7], &[patterns[9].clone()]).strong(), Verdict::Yes);
/// # Ok::<(), subsume_engine::notation::Error>(())
/// ```
pub const FIGURE_3: &str = include_str!("../cases/figure3.cgp");
/// Pairs on which the paper's printed algorithms go wrong.
pub const PITFALLS: &str = include_str!("../cases/pitfalls.cgp");
