//! Whether some clauses contradict each other.
//!
//! It guesses, and follows what the guesses force. When a clause fails, it learns that the guesses behind
//! that cannot all hold, and starts again. A failure behind which there is no guess is a contradiction.

use std::cell::Cell;
use std::collections::BTreeSet;

/// A variable, from 1, or its negation.
pub type Literal = i32;
/// One of these holds.
pub type Clause = Vec<Literal>;

/// A place for each literal.
fn slot(literal: Literal) -> usize {
    2 * literal.unsigned_abs() as usize + usize::from(literal < 0)
}

/// Why a literal is taken to hold.
#[derive(Clone, Copy)]
enum Ground {
    Guess,
    /// All else in the clause with this index is false.
    Forced(usize),
}

/// `None` once `work` is used up.
pub fn are_contradictory(mut clauses: Vec<Clause>, work: &Cell<u64>) -> Option<bool> {
    let slots = clauses.iter().flatten().map(|&literal| slot(-literal.abs())).max().unwrap_or(0) + 1;
    loop {
        let mut grounds = vec![None; slots];
        let Some(failed) = run(&clauses, &mut grounds, work)? else { return Some(false) };
        let (mut pending, mut seen, mut learned) = (clauses[failed].clone(), BTreeSet::new(), Vec::new());
        while let Some(literal) = pending.pop() {
            match grounds[slot(-literal)].filter(|_| seen.insert(literal)) {
                Some(Ground::Guess) => learned.push(literal),
                Some(Ground::Forced(index)) => {
                    pending.extend(clauses[index].iter().filter(|&&other| other != -literal))
                }
                None => {}
            }
        }
        if learned.is_empty() {
            return Some(true);
        }
        clauses.push(learned);
    }
}

/// Goes on until a clause fails, and gives its index; or until all hold.
fn run(clauses: &[Clause], grounds: &mut [Option<Ground>], work: &Cell<u64>) -> Option<Option<usize>> {
    let spend = |steps: usize| work.get().checked_sub(steps as u64).map(|left| work.set(left));
    let mut containing = vec![Vec::new(); grounds.len()];
    for (index, clause) in clauses.iter().enumerate() {
        clause.iter().for_each(|&literal| containing[slot(literal)].push(index));
    }
    spend(10 * (grounds.len() + clauses.len()))?;
    // The last clauses are the question and what was learned, so guesses start there.
    let (mut changed, mut unmet): (Vec<usize>, _) = ((0..clauses.len()).collect(), (0..clauses.len()).rev());
    loop {
        let Some((index, may_guess)) =
            changed.pop().map(|index| (index, false)).or_else(|| Some((unmet.next()?, true)))
        else {
            return Some(None);
        };
        spend(1 + clauses[index].len())?;
        if clauses[index].iter().any(|&literal| grounds[slot(literal)].is_some()) {
            continue;
        }
        let mut open = clauses[index].iter().filter(|&&literal| grounds[slot(-literal)].is_none());
        let Some(&literal) = open.next() else { return Some(Some(index)) };
        let is_forced = open.all(|&other| other == literal);
        if is_forced || may_guess {
            grounds[slot(literal)] = Some(if is_forced { Ground::Forced(index) } else { Ground::Guess });
            changed.extend(&containing[slot(-literal)]);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_a_truth_table() {
        let (mut random, mut contradictions) = (fastrand::Rng::with_seed(1), 0);
        for _ in 0..2_000 {
            let mut literal = || random.i32(1..=6) * if random.bool() { 1 } else { -1 };
            let clauses: Vec<Clause> = (0..26).map(|_| vec![literal(), literal(), literal()]).collect();
            let holds = |row: i32, literal: &Literal| (row >> (literal.abs() - 1) & 1 == 1) == (*literal > 0);
            let is_met = (0..64)
                .any(|row| clauses.iter().all(|clause| clause.iter().any(|literal| holds(row, literal))));
            assert_eq!(are_contradictory(clauses, &Cell::new(u64::MAX)), Some(!is_met));
            contradictions += usize::from(!is_met);
        }
        assert!((200..1_800).contains(&contradictions), "{contradictions}");
    }
}
