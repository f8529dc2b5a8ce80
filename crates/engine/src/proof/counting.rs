//! Counting over disjoint children: promised children that cannot be the same node add up.

use super::facts::Kind;
use crate::attributes::{Condition, is_contradictory};

/// Every subset is tried, so more kinds of children than this are not added up.
const MOST_CLASSES: usize = 10;

/// How many distinct children the promises guarantee together: the greatest sum of counts over
/// kinds whose conditions contradict each other in pairs.
pub(super) fn disjoint_children<'k>(promised: impl Iterator<Item = (&'k Kind<'k>, u32)>) -> u32 {
    let mut classes: Vec<(&[Condition], u32)> = Vec::new();
    for (kind, count) in promised.filter(|(kind, _)| !kind.conditions.is_empty()) {
        match classes.iter().position(|class| *class.0 == *kind.conditions) {
            Some(index) => classes[index].1 = classes[index].1.max(count),
            None if classes.len() == MOST_CLASSES => return 0,
            None => classes.push((&kind.conditions, count)),
        }
    }

    // `best[subset]` is the answer for the classes in that bit set.
    let mut best = vec![0];
    for (index, (conditions, count)) in classes.iter().enumerate() {
        let disjoint =
            (0..index).filter(|&other| is_contradictory(&[*conditions, classes[other].0].concat()));
        let compatible: usize = disjoint.map(|other| 1 << other).sum();
        for subset in 0..best.len() {
            best.push(u32::max(best[subset], best[subset & compatible] + count));
        }
    }
    best[best.len() - 1]
}
