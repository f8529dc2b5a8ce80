//! The steps of a proof by search. Each is a clause that is true of all graphs.

use super::formula::{Formula, Logic};
use super::integer::{Refutation, Row};
use super::theory::{Role, Term};

/// A formula that counts children, as a bound on them: a lower one, or an upper one if it is negated.
#[derive(Clone, Copy)]
pub(super) struct Bound {
    pub formula: Formula,
    /// Whether one child that counts towards it is set aside already.
    pub is_begun: bool,
}

impl Bound {
    /// The least number of further children that count. An upper bound is negated, as its row is.
    pub fn least(self, logic: &Logic) -> i64 {
        let rest = i64::from(logic.demand(self.formula).count) - i64::from(self.is_begun);
        if self.formula.is_positive() { rest } else { 1 - rest }
    }

    /// `counts` says for each sort of child whether it counts.
    pub fn row(self, logic: &Logic, counts: impl Iterator<Item = bool>) -> Row {
        let sign = if self.formula.is_positive() { 1 } else { -1 };
        Row { factors: counts.map(|counts| sign * i64::from(counts)).collect(), least: self.least(logic) }
    }

    /// What the child that is set aside must be like for this bound to hold, if anything: it does not
    /// help with a lower bound, or it uses up part of an upper one.
    pub fn premise(self) -> Option<Term> {
        (self.is_begun != self.formula.is_positive()).then_some(Term::Counts(!self.formula))
    }
}

#[derive(Clone)]
pub(super) enum Lemma<'a> {
    /// A node that satisfies `context` has no set of children that meets `bounds`.
    Count {
        role: Role<'a>,
        context: Vec<Formula>,
        bounds: Vec<Bound>,
        /// Whether one child is set aside, which makes it a lemma about the edge to that child.
        is_about_edge: bool,
        /// The best sorts of child that there can be, each by the bounds that it counts towards.
        columns: Vec<Vec<bool>>,
        refutation: Refutation,
    },
    /// A node that satisfies `context` has no parent of the sort that `wanted` asks for.
    Parent { wanted: Formula, context: Vec<Formula> },
    /// Each first formula implies the second, which is a node of one kernel. They support each other.
    Claims(Vec<[Formula; 2]>),
}

impl Lemma<'_> {
    /// The formulas of one node that it shows cannot all hold.
    pub fn premises(&self) -> Vec<Formula> {
        match self {
            Self::Count { context, bounds, .. } => {
                bounds.iter().map(|bound| bound.formula).chain(context.iter().copied()).collect()
            }
            Self::Parent { wanted, context } => [&[*wanted], &context[..]].concat(),
            Self::Claims(_) => Vec::new(),
        }
    }
}
