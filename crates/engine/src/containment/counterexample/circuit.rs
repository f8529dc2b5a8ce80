//! Boolean gates on top of a SAT solver.

use batsat::{Lit, Solver, SolverInterface, SolverOpts, lbool};

use crate::fixpoint::Budget;

pub(super) struct Circuit {
    solver: Solver<Budget>,
    pub truth: Lit,
}

impl Circuit {
    /// A circuit whose solver stops after this many decisions and conflicts.
    pub fn new(steps: u64) -> Self {
        let mut solver =
            Solver::new(SolverOpts::default(), Budget::new((steps + 1) * Budget::DECISION as u64));
        let truth = Lit::new(solver.new_var_default(), true);
        solver.add_clause_reuse(&mut vec![truth]);
        Self { solver, truth }
    }

    pub fn input(&mut self) -> Lit {
        Lit::new(self.solver.new_var_default(), true)
    }

    /// Requires one of `options` to be true.
    pub fn require(&mut self, options: impl IntoIterator<Item = Lit>) {
        self.solver.add_clause_reuse(&mut options.into_iter().collect());
    }

    /// Requires `a` and `b` to be equal unless one of `excuses` is true.
    pub fn require_equal(&mut self, a: Lit, b: Lit, excuses: &[Lit]) {
        self.require([a, !b].iter().chain(excuses).copied());
        self.require([!a, b].iter().chain(excuses).copied());
    }

    pub fn all(&mut self, inputs: impl IntoIterator<Item = Lit>) -> Lit {
        let inputs: Vec<Lit> = inputs.into_iter().filter(|&input| input != self.truth).collect();
        match inputs[..] {
            [] => self.truth,
            [only] => only,
            _ if inputs.contains(&!self.truth) => !self.truth,
            _ => {
                let output = self.input();
                inputs.iter().for_each(|&input| self.require([!output, input]));
                self.require(inputs.iter().map(|&input| !input).chain([output]));
                output
            }
        }
    }

    pub fn any(&mut self, inputs: impl IntoIterator<Item = Lit>) -> Lit {
        !self.all(inputs.into_iter().map(|input| !input))
    }

    pub fn at_least(&mut self, count: usize, inputs: Vec<Lit>) -> Lit {
        if count == 1 {
            return self.any(inputs);
        } else if count > inputs.len() {
            return !self.truth;
        }
        // `reached[n]`: at least n of the inputs so far are true.
        let mut reached = vec![!self.truth; count + 1];
        reached[0] = self.truth;
        for input in inputs {
            for n in (1..=count).rev() {
                let just_now = self.all([reached[n - 1], input]);
                reached[n] = self.any([reached[n], just_now]);
            }
        }
        reached[count]
    }

    /// Whether a solution was found within the budget.
    pub fn solve(&mut self) -> bool {
        self.solver.solve_limited(&[]) == lbool::TRUE
    }

    pub fn is_true(&self, literal: Lit) -> bool {
        self.solver.value_lit(literal) == lbool::TRUE
    }
}
