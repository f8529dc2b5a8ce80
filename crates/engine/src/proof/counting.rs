//! Counting over disjoint children: promised children that cannot be the same node add up.

use super::facts::Kind;
use crate::{
    attributes::{Condition, is_contradictory},
    budget::Budget,
};

/// How many pairs of kinds are compared before the search gives up.
const MOST_COMPARISONS: usize = 5_000;

/// A kind's conditions, and how many children of it are promised.
type Class<'k> = (&'k [Condition], u32);

/// Whether the promises guarantee `count` distinct children together: whether that is the sum of
/// the counts of some kinds whose conditions contradict each other in pairs.
pub(super) fn add_up_to<'k>(
    count: u32,
    promised: impl Iterator<Item = (&'k Kind<'k>, u32)>,
    budget: &Budget,
) -> bool {
    let classes: Vec<Class> = promised
        .filter(|(kind, _)| !kind.conditions.is_empty())
        .map(|(kind, count)| (&*kind.conditions, count))
        .collect();
    let mut left = MOST_COMPARISONS;
    let is_reached = reach(count.into(), &classes, &mut left);
    budget.spend(300 * (MOST_COMPARISONS - left));
    is_reached
}

/// Each call that recurses spends a comparison for each class that it passes on, so the depth
/// stays near the square root of the budget.
fn reach(wanted: u64, classes: &[Class], budget: &mut usize) -> bool {
    let mut available: u64 = classes.iter().map(|class| u64::from(class.1)).sum();
    for (index, &(conditions, count)) in classes.iter().enumerate() {
        let (count, later) = (u64::from(count), &classes[index + 1..]);
        if count >= wanted || available < wanted || later.len() > *budget {
            return count >= wanted;
        }
        *budget -= later.len();
        let disjoint: Vec<Class> =
            later.iter().copied().filter(|other| is_contradictory(&[conditions, other.0].concat())).collect();
        if reach(wanted - count, &disjoint, budget) {
            return true;
        }
        available -= count;
    }
    false
}
