//! Counting over disjoint children: guaranteed children that cannot be the same node add up.

use crate::fixpoint::{Budget, Member, Sums};
use crate::pattern::attributes::{Condition, is_contradictory};

/// How many pairs of kinds are compared before the search gives up.
const MOST_COMPARISONS: usize = 5_000;

/// A kind's conditions, and how many children of it are guaranteed.
type Children<'k> = (&'k [Condition], u32);

/// The rule that counts add up over children whose conditions contradict each other in pairs.
pub(crate) struct DisjointChildren<'a> {
    /// The conditions that each member is sure to meet.
    pub conditions: &'a dyn Fn(Member) -> &'a [Condition],
    pub budget: &'a Budget,
}

impl Sums for DisjointChildren<'_> {
    fn may_add(&self, far: Member) -> bool {
        !(self.conditions)(far).is_empty()
    }

    fn reach(&self, count: u32, offers: &mut dyn Iterator<Item = (Member, u32)>) -> bool {
        let addable = offers.filter(|&(far, _)| !self.budget.is_spent() && self.may_add(far));
        let children: Vec<_> = addable.map(|(far, count)| ((self.conditions)(far), count)).collect();
        let mut left = MOST_COMPARISONS;
        let is_reached = has_disjoint_sum(count.into(), &children, &mut left);
        self.budget.spend(300 * (MOST_COMPARISONS - left));
        is_reached
    }
}

/// Whether some of `classes` are disjoint in pairs and make `wanted` together.
///
/// Each call that recurses spends a comparison for each class that it passes on, so the depth
/// stays near the square root of the budget.
fn has_disjoint_sum(wanted: u64, classes: &[Children], budget: &mut usize) -> bool {
    let mut available: u64 = classes.iter().map(|class| u64::from(class.1)).sum();
    for (index, &(conditions, count)) in classes.iter().enumerate() {
        let (count, later) = (u64::from(count), &classes[index + 1..]);
        if count >= wanted || available < wanted || later.len() > *budget {
            return count >= wanted;
        }
        *budget -= later.len();
        let disjoint: Vec<Children> =
            later.iter().copied().filter(|other| is_contradictory(&[conditions, other.0].concat())).collect();
        if has_disjoint_sum(wanted - count, &disjoint, budget) {
            return true;
        }
        available -= count;
    }
    false
}
