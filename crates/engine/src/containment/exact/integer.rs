//! Integer programming, exactly: how many children of each sort meet some bounds, or why none do.

use serde::Serialize;

use super::Spent;
use crate::fixpoint::Budget;

/// Deeper branching is given up.
const MOST_BRANCHES: usize = 40;

/// The sum of `factors` times the unknowns is at least `least`.
#[derive(Clone)]
pub(super) struct Row {
    pub factors: Vec<i64>,
    pub least: i64,
}

/// Why some rows have no solution in the natural numbers.
#[derive(Clone, Serialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Refutation {
    /// With these multipliers the rows add up to one that has no positive factor, yet asks for more than 0.
    Sum(Vec<u64>),
    /// One unknown is more than `at`, or else at most `at`. Each case has one more row, which says so.
    Split { column: usize, at: u32, cases: Box<[Refutation; 2]> },
}

impl Refutation {
    pub fn uses(&self, row: usize) -> bool {
        match self {
            Self::Sum(multipliers) => multipliers[row] > 0,
            Self::Split { cases, .. } => cases.iter().any(|case| case.uses(row)),
        }
    }

    /// Leaves out a row that it does not use.
    pub fn remove(&mut self, row: usize) {
        match self {
            Self::Sum(multipliers) => drop(multipliers.remove(row)),
            Self::Split { cases, .. } => cases.iter_mut().for_each(|case| case.remove(row)),
        }
    }
}

/// The unknowns, or why there are none.
type Solution = Result<Vec<u32>, Refutation>;

/// A small solution of `rows` in `columns` unknowns. Overflow counts as running out of steps.
pub(super) fn solve(rows: &[Row], columns: usize, budget: &Budget) -> Result<Solution, Spent> {
    branch(rows, columns, MOST_BRANCHES, budget).ok_or(Spent)
}

fn branch(rows: &[Row], columns: usize, depth: usize, budget: &Budget) -> Option<Solution> {
    let (numerators, denominator) = match relax(rows, columns, budget)? {
        Ok(fractions) => fractions,
        Err(multipliers) => return Some(Err(Refutation::Sum(multipliers))),
    };
    let floors = numerators.iter().map(|numerator| u32::try_from(numerator / denominator).ok());
    let floors: Vec<u32> = floors.collect::<Option<_>>()?;
    let Some(column) = numerators.iter().position(|numerator| numerator % denominator != 0) else {
        return Some(Ok(floors));
    };
    let (at, mut cases) = (floors[column], Vec::new());
    for (sign, least) in [(1, i64::from(at) + 1), (-1, -i64::from(at))] {
        let factors = (0..columns).map(|other| if other == column { sign } else { 0 }).collect();
        match branch(&[rows, &[Row { factors, least }]].concat(), columns, depth.checked_sub(1)?, budget)? {
            Ok(solution) => return Some(Ok(solution)),
            Err(case) => cases.push(case),
        }
    }
    Some(Err(Refutation::Split { column, at, cases: cases.try_into().ok()? }))
}

/// Numerators over one denominator.
type Fractions = (Vec<i128>, i128);

/// The least solution in fractions, or multipliers that refute the rows: the dual simplex method with
/// Bland's rule. The whole table has one denominator, and Bareiss's division keeps its entries small.
fn relax(rows: &[Row], columns: usize, budget: &Budget) -> Option<Result<Fractions, Vec<u64>>> {
    let (height, last) = (rows.len(), columns + rows.len());
    let line = |(index, row): (usize, &Row)| {
        let slack = (0..height).map(|other| i128::from(other == index));
        row.factors
            .iter()
            .map(|&factor| i128::from(-factor))
            .chain(slack)
            .chain([i128::from(-row.least)])
            .collect()
    };
    let mut table: Vec<Vec<i128>> = rows.iter().enumerate().map(line).collect();
    table.push((0..=last).map(|column| i128::from(column < columns)).collect());
    let (mut basis, mut denominator): (Vec<usize>, i128) = ((columns..last).collect(), 1);

    while let Some(leaving) = (0..height).filter(|&row| table[row][last] < 0).min_by_key(|&row| basis[row]) {
        budget.affords(20 * (height + 1) * (last + 1)).then_some(())?;
        let pivots: Vec<i128> =
            table[leaving].iter().map(|entry| entry.checked_neg()).collect::<Option<_>>()?;
        let (costs, mut entering) = (&table[height], None::<usize>);
        for column in (0..last).filter(|&column| pivots[column] > 0) {
            let best = *entering.get_or_insert(column);
            if costs[column].checked_mul(pivots[best])? < costs[best].checked_mul(pivots[column])? {
                entering = Some(column);
            }
        }
        let Some(entering) = entering else {
            let multipliers = table[leaving][columns..last].iter().map(|&entry| u64::try_from(entry).ok());
            return multipliers.collect::<Option<_>>().map(Err);
        };
        for row in &mut table {
            let factor = row[entering];
            for (entry, pivot) in row.iter_mut().zip(&pivots) {
                *entry = entry.checked_mul(pivots[entering])?.checked_sub(factor.checked_mul(*pivot)?)?
                    / denominator;
            }
        }
        (basis[leaving], denominator) = (entering, pivots[entering]);
        table[leaving] = pivots;
    }
    let value = |column| basis.iter().position(|&basic| basic == column).map_or(0, |row| table[row][last]);
    Some(Ok(((0..columns).map(value).collect(), denominator)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_trying_all_small_solutions() {
        let (mut random, mut splits) = (fastrand::Rng::with_seed(1), 0);
        for _ in 0..3_000 {
            let row = |_| {
                let sign = if random.bool() { 1 } else { -1 };
                Row {
                    factors: (0..3).map(|_| sign * random.i64(0..3)).collect(),
                    least: sign * random.i64(1..5),
                }
            };
            let rows: Vec<Row> = (0..4).map(row).collect();
            let meets = |values: &[u32]| {
                rows.iter().all(|row| {
                    row.factors.iter().zip(values).map(|(a, &x)| a * i64::from(x)).sum::<i64>() >= row.least
                })
            };
            match solve(&rows, 3, &Budget::default()).ok().unwrap() {
                Ok(values) => assert!(meets(&values)),
                Err(refutation) => {
                    splits += usize::from(matches!(refutation, Refutation::Split { .. }));
                    assert!(!(0..125).any(|all| meets(&[all % 5, all / 5 % 5, all / 25])));
                }
            }
        }
        assert!(splits > 10, "only {splits} refutations needed branching");
    }

    #[test]
    fn overflow_gives_no_answer() {
        let huge = i64::MAX / 3;
        let row = |index| Row {
            factors: (0..4).map(|column| if column == index { huge } else { 1 }).collect(),
            least: huge - index,
        };
        assert!(solve(&(0..4).map(row).collect::<Vec<_>>(), 4, &Budget::default()).is_err());
    }
}
