//! Finding few items that are enough.

/// How many subsets are tried for a true minimum before a minimal one is accepted.
const MOST_TRIES: usize = 1024;

/// A smallest non-empty subset of `items` that `suffices`, or `None` if all of them do not.
/// Supersets of a sufficient set are taken to be sufficient. Among very many items the result
/// may only be minimal: nothing can be left out of it.
pub(crate) fn smallest_subset<T: Copy>(
    items: &[T],
    mut suffices: impl FnMut(&[T]) -> bool,
) -> Option<Vec<T>> {
    if !suffices(items) {
        return None;
    }
    let mut chosen = vec![0];
    for _ in 0..MOST_TRIES {
        if chosen.len() >= items.len() {
            return Some(items.to_vec());
        }
        let subset: Vec<T> = chosen.iter().map(|&index| items[index]).collect();
        if suffices(&subset) {
            return Some(subset);
        }
        advance(&mut chosen, items.len());
    }

    let mut kept = items.to_vec();
    drop_needless(&mut kept, |rest| !rest.is_empty() && suffices(rest));
    Some(kept)
}

/// Drops each item, the last first, without which the rest `suffices`.
pub(super) fn drop_needless<T>(items: &mut Vec<T>, mut suffices: impl FnMut(&[T]) -> bool) {
    for index in (0..items.len()).rev() {
        let item = items.remove(index);
        if !suffices(items) {
            items.insert(index, item);
        }
    }
}

/// The next choice of as many indices below `limit`, or else the first choice of one more.
fn advance(chosen: &mut Vec<usize>, limit: usize) {
    let size = chosen.len();
    match (0..size).rfind(|&slot| chosen[slot] + (size - slot) < limit) {
        Some(slot) => {
            let start = chosen[slot] + 1;
            chosen.splice(slot.., start..start + (size - slot));
        }
        None => *chosen = (0..=size).collect(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn smallest_beats_greedy() {
        let enough = |some: &[u32]| some.iter().sum::<u32>() >= 9;
        assert_eq!(smallest_subset(&[3, 3, 3, 1, 6], enough), Some(vec![3, 6]));
        assert_eq!(smallest_subset(&[3, 3], enough), None);
        assert_eq!(smallest_subset(&[1; 40], enough), Some(vec![1; 9]));
    }
}
