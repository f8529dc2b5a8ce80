//! Example files in the notation.

/// The patterns of the paper's Figure 1, rebuilt from its prose.
pub const FIGURE_1: &str = include_str!("../cases/figure1.cgp");
/// The patterns of the paper's Figure 3, rebuilt from its prose.
pub const FIGURE_3: &str = include_str!("../cases/figure3.cgp");
/// Pairs on which the paper's printed algorithms go wrong.
pub const PITFALLS: &str = include_str!("../cases/pitfalls.cgp");
