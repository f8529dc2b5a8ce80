//! A [`Theory`] in a SAT solver, which describes one edge: a copy of each formula for either end.

use std::collections::{BTreeMap, HashMap};

use batsat::{Lit, SolverInterface, SolverOpts, lbool};
use fixedbitset::FixedBitSet;

use super::Spent;
use super::formula::{Definition, Formula, Logic};
use super::theory::{Presence, Role, Term, Theory};
use crate::fixpoint::Budget;
use crate::pattern::attributes::{Condition, outcomes};

/// What is assumed in one call: some terms, and clauses that hold for this call alone.
#[derive(Default)]
pub(super) struct Query<'q, 'a> {
    /// Without one, the terms are about a lone node.
    pub role: Option<Role<'a>>,
    pub terms: &'q [Term],
    pub clauses: &'q [Vec<Term>],
    /// More terms, of which a refutation keeps only those that it needs.
    pub context: &'q [Term],
}

/// Why a [`Query`] has no solution.
pub(super) struct Conflict {
    pub context: Vec<Term>,
    /// The numbers of the learned clauses that it rests on.
    pub uses: Vec<usize>,
}

pub(super) struct Solver<'l, 'a> {
    logic: &'l Logic<'a>,
    sat: batsat::Solver<Budget>,
    budget: Budget,
    /// By formula index, for the parent and for the child.
    literals: Vec<[Lit; 2]>,
    layers: [Lit; 2],
    pairs: HashMap<[Lit; 2], Lit>,
    /// A clause is in force while its switch is assumed: those of each role, and each learned one.
    roles: BTreeMap<Role<'a>, Lit>,
    learned: Vec<Lit>,
}

impl<'l, 'a> Solver<'l, 'a> {
    pub fn new(logic: &'l Logic<'a>, theory: &Theory<'a>, budget: &Budget) -> Self {
        let mut sat = batsat::Solver::new(SolverOpts::default(), budget.clone());
        let layers = [(); 2].map(|()| Lit::new(sat.new_var(lbool::TRUE, true), true));
        let (literals, budget) = (vec![[Lit::UNDEF; 2]; logic.len()], budget.clone());
        let (pairs, roles, learned) = Default::default();
        let mut solver = Self { logic, sat, budget, literals, layers, pairs, roles, learned };
        for &formula in theory.formulas.values().flatten() {
            let is_chosen = !matches!(logic.definition(formula), Definition::All(_));
            solver.literals[formula.index()] = [(); 2].map(|()| solver.variable(is_chosen));
        }
        for end in 0..2 {
            theory.formulas.values().for_each(|formulas| solver.define(formulas, end));
            theory.clauses.iter().for_each(|clause| solver.require_of(end, clause, None));
        }
        for (&role, edges) in &theory.roles {
            let switch = solver.variable(false);
            solver.roles.insert(role, switch);
            edges.clauses.iter().for_each(|clause| solver.require_terms(clause, &[switch]));
        }
        solver.budget.spend(300 * solver.sat.num_clauses() as usize);
        solver
    }

    /// The solver chooses false where it can, which keeps nodes plain. The other variables follow.
    fn variable(&mut self, is_chosen: bool) -> Lit {
        Lit::new(self.sat.new_var(lbool::FALSE, is_chosen), true)
    }

    fn require(&mut self, options: impl IntoIterator<Item = Lit>) {
        self.sat.add_clause_reuse(&mut options.into_iter().collect());
    }

    fn require_of(&mut self, end: usize, clause: &[Formula], switch: Option<Lit>) {
        let options: Vec<_> = clause.iter().map(|&formula| self.of(end, formula)).collect();
        self.require(options.into_iter().chain(switch.map(|switch| !switch)));
    }

    fn require_terms(&mut self, clause: &[Term], switches: &[Lit]) {
        let options = self.terms(clause);
        self.require(options.into_iter().chain(switches.iter().map(|&switch| !switch)));
    }

    fn require_conjunction(&mut self, whole: Lit, parts: &[Lit]) {
        parts.iter().for_each(|&part| self.require([!whole, part]));
        self.require(parts.iter().map(|&part| !part).chain([whole]));
    }

    /// What the formulas of one label mean.
    fn define(&mut self, formulas: &[Formula], end: usize) {
        let (logic, mut tests) = (self.logic, BTreeMap::<_, (Vec<&Condition>, Vec<Lit>)>::new());
        let mut layers = Vec::new();
        for &formula in formulas {
            let own = self.of(end, formula);
            match *logic.definition(formula) {
                Definition::All(ref parts) => {
                    let parts: Vec<_> = parts.iter().map(|&part| self.of(end, part)).collect();
                    self.require_conjunction(own, &parts);
                }
                Definition::Kernel(kernel, node) => {
                    self.require_conjunction(own, &[self.of(end, logic.kernels[kernel].1[node].body)]);
                }
                Definition::Passes(condition) => {
                    tests.entry(&condition.attribute).or_default().extend([(condition, own)]);
                }
                Definition::InLayer(_) => layers.push(own),
                Definition::Neighbours(_) => {}
            }
        }
        if layers.len() == 2 {
            self.require(layers);
        }
        for (conditions, literals) in tests.into_values() {
            let mut regions = Vec::new();
            for outcome in outcomes(&conditions) {
                let region = self.variable(false);
                literals
                    .iter()
                    .zip(outcome)
                    .for_each(|(&test, passes)| self.require([!region, test ^ !passes]));
                regions.push(region);
            }
            self.require(regions);
        }
    }

    fn of(&self, end: usize, formula: Formula) -> Lit {
        self.literals[formula.index()][end] ^ !formula.is_positive()
    }

    fn both(&mut self, pair: [Lit; 2]) -> Lit {
        self.pairs.get(&pair).copied().unwrap_or_else(|| {
            let whole = self.variable(false);
            self.require_conjunction(whole, &pair);
            self.pairs.insert(pair, whole);
            whole
        })
    }

    fn terms(&mut self, terms: &[Term]) -> Vec<Lit> {
        let literal = |&term| match term {
            Term::Parent(formula) => self.of(0, formula),
            Term::Child(formula) => self.of(1, formula),
            Term::InLayer(layer, holds) => self.layers[layer] ^ !holds,
            Term::Joins(parent, child, holds) => self.both([self.of(0, parent), self.of(1, child)]) ^ !holds,
            Term::Counts(formula) => {
                let counted = self.logic.demand(formula);
                self.both([self.layers[counted.layer], self.of(1, counted.far)]) ^ !formula.is_positive()
            }
        };
        terms.iter().map(literal).collect()
    }

    /// Adds a clause about every node of a label. Learned clauses are numbered in their order.
    pub fn learn_of_nodes(&mut self, clause: &[Formula]) {
        let switch = self.variable(false);
        self.learned.push(switch);
        (0..2).for_each(|end| self.require_of(end, clause, Some(switch)));
    }

    /// Adds a clause about every edge of a role.
    pub fn learn_of_edges(&mut self, role: Role<'a>, clause: &[Term]) {
        let switch = self.variable(false);
        self.learned.push(switch);
        self.require_terms(clause, &[switch, self.roles[&role]]);
    }

    /// Looks for a solution, which [`read`](Self::read) then gives. It is `None` if there is one.
    pub fn conflict(&mut self, query: &Query<'_, 'a>) -> Result<Option<Conflict>, Spent> {
        let switch = (!query.clauses.is_empty()).then(|| self.variable(false));
        query.clauses.iter().for_each(|clause| self.require_terms(clause, switch.as_slice()));
        let mut fixed = self.learned.clone();
        fixed.extend(query.role.map(|role| self.roles[&role]).into_iter().chain(switch));
        fixed.extend(self.terms(query.terms));
        let mut context: Vec<_> =
            self.terms(query.context).into_iter().zip(query.context.iter().copied()).collect();

        let (mut uses, mut needed) = (None, 0);
        // After the first refutation, each term of the context is left out in turn.
        while uses.is_none() || needed < context.len() {
            let left_out = uses.is_some().then(|| context.remove(needed));
            if !self.solve(fixed.iter().copied().chain(context.iter().map(|term| term.0)).collect())? {
                let is_used = |literal: Lit| self.sat.unsat_core_contains_var(literal.var());
                context.retain(|term| is_used(term.0));
                uses = Some((0..self.learned.len()).filter(|&index| is_used(self.learned[index])).collect());
            } else if let Some(term) = left_out {
                context.insert(needed, term);
                needed += 1;
            } else {
                break;
            }
        }
        switch.into_iter().for_each(|switch| self.require([!switch]));
        Ok(uses.map(|uses| Conflict { context: context.into_iter().map(|term| term.1).collect(), uses }))
    }

    fn solve(&mut self, assumed: Vec<Lit>) -> Result<bool, Spent> {
        self.budget.spend(1_000 + 20 * self.sat.num_vars() as usize + 4 * self.sat.num_clauses() as usize);
        let answer = self.sat.solve_limited(&assumed);
        if answer == lbool::UNDEF || self.budget.is_spent() { Err(Spent) } else { Ok(answer == lbool::TRUE) }
    }

    /// The indices of those of `formulas` that hold at one end in the last solution.
    pub fn read(&self, end: usize, formulas: &[Formula]) -> FixedBitSet {
        let mut holding = FixedBitSet::with_capacity(self.logic.len());
        let holds = |formula: &&Formula| self.sat.value_lit(self.of(end, **formula)) == lbool::TRUE;
        holding.extend(formulas.iter().filter(holds).map(|formula| formula.index()));
        holding
    }

    pub fn presence(&self) -> Presence {
        self.layers.map(|layer| self.sat.value_lit(layer) == lbool::TRUE)
    }
}
