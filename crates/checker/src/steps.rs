//! Replaying a derivation: its formulas, its steps, and then the goals.

use std::cell::Cell;

use subsume_engine::notation::parse_conditions;
use subsume_engine::{Edge, Pattern, Quantified};

use crate::Refusal;
use crate::clauses::{Clauses, Known, Role, counts, in_graph, source, target};
use crate::format::{Count, Derivation, Reference, Refutation, Statement, Step};
use crate::logic::{Formula, Logic, Meaning};
use crate::sat::{Clause, are_contradictory};

/// The literals that may be looked at in all, so that no certificate keeps the checker for long.
const MOST_WORK: u64 = 4_000_000_000;
/// Each formula is in the clauses of each step, so their number is bounded too.
const MOST_FORMULAS: usize = 20_000;

/// With one graph it checks containment. With two it checks that the views' result decides the query's.
pub fn check(patterns: &[&Pattern], derivation: &Derivation, graphs: usize) -> Result<(), Refusal> {
    let mut logic = Logic::new(graphs);
    let matches = patterns
        .iter()
        .map(|pattern| (0..graphs).map(|graph| logic.pattern(pattern, graph)).collect())
        .collect();
    let mut checker = Checker {
        logic,
        matches,
        patterns,
        known: Known::default(),
        table: Vec::new(),
        work: Cell::new(MOST_WORK),
    };
    require(derivation.formulas.len() <= MOST_FORMULAS, "there are too many formulas")?;
    for (number, (label, statement)) in (1..).zip(&derivation.formulas) {
        let formula = checker.read(label, statement).map_err(|cause| format!("formula {number}: {cause}"))?;
        checker.table.push(formula);
    }
    if graphs == 2 {
        checker.assume_equal_views();
    }
    for (number, step) in (1..).zip(&derivation.steps) {
        checker.step(step).map_err(|cause| format!("step {number}: {cause}"))?;
    }
    if graphs == 2 { checker.is_determined() } else { checker.is_contained() }
}

fn require(holds: bool, otherwise: &str) -> Result<(), Refusal> {
    if holds { Ok(()) } else { Err(otherwise.into()) }
}

fn role(shape: &Quantified, edge: &Edge) -> Role {
    [&shape[edge.from].label, &edge.label, &shape[edge.to].label].map(String::clone)
}

struct Checker<'a> {
    patterns: &'a [&'a Pattern],
    logic: Logic,
    /// By pattern, graph, part and node.
    matches: Vec<Vec<Vec<Vec<Formula>>>>,
    known: Known,
    /// Our formula for each of the certificate's.
    table: Vec<Formula>,
    work: Cell<u64>,
}

impl Checker<'_> {
    fn formula(&self, reference: Reference) -> Result<Formula, Refusal> {
        let found = self.table.get((reference.unsigned_abs() as usize).wrapping_sub(1));
        found.map(|formula| formula * reference.signum()).ok_or(format!("{reference} is no earlier formula"))
    }

    /// Some formulas, which must all be about nodes with `label`.
    fn formulas(&self, references: &[Reference], label: &str) -> Result<Vec<Formula>, Refusal> {
        let formulas =
            references.iter().map(|&reference| self.formula(reference)).collect::<Result<Vec<_>, _>>()?;
        require(formulas.iter().all(|&formula| self.logic.label(formula) == label), "it mixes labels")?;
        Ok(formulas)
    }

    fn read(&mut self, label: &str, statement: &Statement) -> Result<Formula, Refusal> {
        let known =
            |graph: usize| require(graph < self.logic.graphs, "there is no such graph").map(|()| graph);
        let meaning = match *statement {
            Statement::All(ref parts) => return Ok(self.logic.all(label, self.formulas(parts, label)?)),
            Statement::Passes(ref text) => {
                let one =
                    parse_conditions(text).ok().and_then(|conditions| <[_; 1]>::try_from(conditions).ok());
                let [condition] = one.ok_or("it is not one condition")?;
                Meaning::Passes(condition)
            }
            Statement::InGraph(graph) => Meaning::InGraph(known(graph)?),
            Statement::Children { ref edge, graph, count, far } => {
                Meaning::Children { edge: edge.clone(), graph: known(graph)?, count, far: self.formula(far)? }
            }
            Statement::Parent { ref edge, graph, far } => {
                Meaning::Parent { edge: edge.clone(), graph: known(graph)?, far: self.formula(far)? }
            }
            Statement::Matches { pattern, part, node, graph } => {
                let found =
                    self.matches.get(pattern).and_then(|graphs| graphs.get(graph)?.get(part)?.get(node));
                return found
                    .copied()
                    .filter(|&found| self.logic.label(found) == label)
                    .ok_or("there is no such node".into());
            }
        };
        Ok(self.logic.define(label, meaning))
    }

    /// Requires that no node satisfies all of `formulas`.
    fn no_node(&self, formulas: &[Formula], otherwise: &str) -> Result<(), Refusal> {
        let mut clauses = Clauses::of_node(&self.logic, &self.known, self.logic.label(formulas[0])).list;
        clauses.extend(formulas.iter().map(|&formula| vec![source(formula)]));
        self.refute(clauses, otherwise)
    }

    /// Requires that no edge satisfies all of `more`.
    fn no_edge(&self, role: &Role, more: Vec<Clause>, otherwise: &str) -> Result<(), Refusal> {
        self.refute([Clauses::of_edge(&self.logic, &self.known, role).list, more].concat(), otherwise)
    }

    fn refute(&self, clauses: Vec<Clause>, otherwise: &str) -> Result<(), Refusal> {
        require(are_contradictory(clauses, &self.work).ok_or("it takes too long to check")?, otherwise)
    }

    fn step(&mut self, step: &Step) -> Result<(), Refusal> {
        match step {
            Step::Count(count) => self.count(count),
            Step::Parent { wanted, context } => self.parent(self.formula(*wanted)?, context),
            Step::Claims(claims) => self.claims(claims),
        }
    }

    fn parent(&mut self, wanted: Formula, context: &[Reference]) -> Result<(), Refusal> {
        let (label, meaning) = (self.logic.label(wanted), self.logic.meaning(wanted));
        let (&Meaning::Parent { ref edge, graph, far }, true) = (meaning, wanted > 0) else {
            return Err("it asks for no parent".into());
        };
        let (role, context) =
            ([self.logic.label(far), edge, label].map(String::from), self.formulas(context, label)?);
        let edge = context.iter().copied().map(target).chain([in_graph(graph), source(far)]);
        self.no_edge(&role, edge.map(|literal| vec![literal]).collect(), "there can be such a parent")?;
        self.known.of_nodes.push(context.into_iter().chain([wanted]).map(|formula| -formula).collect());
        Ok(())
    }

    /// Take a node that meets the bounds. Each of its children is no better than some column, or than no child
    /// at all. Put that in its place, and the bounds are still met: a solution of the inequalities.
    fn count(&mut self, step: &Count) -> Result<(), Refusal> {
        let label = self.logic.label(self.formula(*step.bounds.first().ok_or("it has no bounds")?)?);
        let (bounds, context) = (self.formulas(&step.bounds, label)?, self.formulas(&step.context, label)?);
        let none = vec![false; bounds.len()];
        let begun = step.begun.as_ref().unwrap_or(&none);
        require(
            step.columns.iter().chain([begun]).all(|list| list.len() == bounds.len()),
            "its lists differ in length",
        )?;

        let (mut roles, mut rows) = (Vec::new(), Vec::new());
        for (index, &bound) in bounds.iter().enumerate() {
            let Meaning::Children { edge, count, far, .. } = self.logic.meaning(bound) else {
                return Err("a bound counts no children".into());
            };
            roles.push([label, edge, self.logic.label(*far)].map(String::from));
            let (sign, rest) = (i128::from(bound.signum()), i128::from(*count) - i128::from(begun[index]));
            let factors = step.columns.iter().map(|column| sign * i128::from(column[index])).collect();
            rows.push((factors, if bound > 0 { rest } else { 1 - rest }));
        }
        require(roles.iter().all(|role| *role == roles[0]), "its bounds are about different edges")?;
        require(refutes(&step.refutation, &mut rows) == Some(true), "its sums do not add up")?;

        // The ways for a child to be better than one that counts towards just these bounds.
        let better = |column: &[bool]| -> Clause {
            let open = bounds.iter().zip(column).filter(|&(&bound, &counted)| (bound > 0) != counted);
            open.map(|(&bound, _)| counts(bound)).collect()
        };
        let given = context.iter().map(|&formula| vec![source(formula)]);
        let child = step.columns.iter().chain([&none]).map(|column| better(column));
        self.no_edge(&roles[0], given.chain(child).collect(), "there can be a better child")?;

        let denied = context.iter().chain(&bounds).map(|formula| -formula);
        if step.begun.is_none() {
            self.known.of_nodes.push(denied.collect());
        } else {
            // The rows hold of the other children, unless the one set aside helps with a lower bound that was
            // not lowered, or spares an upper bound that was.
            self.known
                .of_edges
                .push((roles.swap_remove(0), denied.map(source).chain(better(begun)).collect()));
        }
        Ok(())
    }

    /// Add what is claimed to the kernel's matches. If a sweep keeps all that was added, then the larger sets
    /// support themselves, and so lie within the greatest fixpoint.
    fn claims(&mut self, claims: &[[Reference; 2]]) -> Result<(), Refusal> {
        let first = self.formula(claims.first().ok_or("it claims nothing")?[1])?;
        let &Meaning::Kernel(kernel, _) = self.logic.meaning(first) else {
            return Err("it is about no cycle".into());
        };
        let (kernel, matches, _) = self.logic.kernels[kernel].clone();
        let (mut larger, mut read) = (matches.clone(), Vec::new());
        for claim in claims {
            let node = matches
                .iter()
                .position(|&own| Ok(own) == self.formula(claim[1]))
                .ok_or("it is about several cycles")?;
            let label = self.logic.label(matches[node]).to_owned();
            let claimed = self.formulas(&claim[..1], &label)?[0];
            larger[node] = -self.logic.all(&label, [-larger[node], -claimed]);
            read.push((claimed, node));
        }
        let kept = self.logic.sweep(&kernel, &larger);
        for &(claimed, node) in &read {
            self.no_node(&[claimed, -kept[node]], "a claim does not support itself")?;
        }
        self.known.of_nodes.extend(read.into_iter().map(|(claimed, node)| vec![-claimed, matches[node]]));
        Ok(())
    }

    fn core(&self, pattern: usize, graph: usize) -> &[Formula] {
        &self.matches[pattern][graph][0]
    }

    /// The core edges of all views, with the formulas of their ends.
    fn view_edges(&self) -> Vec<(Role, [Formula; 2])> {
        let edges = (1..self.patterns.len()).flat_map(|view| {
            let (core, matches) = (self.patterns[view].core(), self.core(view, 0));
            core.edges()
                .iter()
                .map(move |edge| (role(core, edge), [matches[edge.from.0], matches[edge.to.0]]))
        });
        edges.collect()
    }

    /// If the core has edges, each matched node is the end of a matched edge, and a view returns an edge's ends.
    fn is_contained(&self) -> Result<(), Refusal> {
        let (core, matches, returned) = (self.patterns[0].core(), self.core(0, 0), self.view_edges());
        if core.edges().is_empty() {
            let others = (1..self.patterns.len()).flat_map(|view| self.core(view, 0));
            let missed =
                others.filter(|&&other| self.logic.label(other) == core.nodes()[0].label).map(|other| -other);
            return self.no_node(
                &missed.chain([matches[0]]).collect::<Vec<_>>(),
                "the steps do not show that the views return the query's node",
            );
        }
        core.edges().iter().try_for_each(|edge| {
            let own = role(core, edge);
            let missed = returned
                .iter()
                .filter(|other| other.0 == own)
                .map(|&(_, [from, to])| vec![-source(from), -target(to)]);
            let [from, to] = [edge.from, edge.to].map(|end| &core[end].variable);
            let otherwise = format!("the steps do not show that the views return the edge {from} → {to}");
            let ends = [vec![source(matches[edge.from.0])], vec![target(matches[edge.to.0])]];
            self.no_edge(&own, missed.chain(ends).collect(), &otherwise)
        })
    }

    /// Two graphs with one result for the views share the nodes and edges that those return.
    fn assume_equal_views(&mut self) {
        for view in 1..self.patterns.len() {
            for (&first, &second) in self.matches[view][0][0].iter().zip(&self.matches[view][1][0]) {
                self.known.of_nodes.extend([vec![first, -second], vec![-first, second]]);
            }
        }
        for (role, [from, to]) in self.view_edges() {
            self.known.of_edges.extend(
                [0, 1].map(|graph| (role.clone(), vec![-source(from), -target(to), in_graph(graph)])),
            );
        }
    }

    /// The graphs may be exchanged, so one direction is enough. The query's edges then agree too: they lie
    /// between its nodes, and by containment the views return them.
    fn is_determined(&self) -> Result<(), Refusal> {
        let nodes = self.patterns[0].core().nodes().iter().zip(self.core(0, 0).iter().zip(self.core(0, 1)));
        nodes.into_iter().try_for_each(|(node, (&first, &second))| {
            self.no_node(
                &[first, -second],
                &format!("the steps do not show that the views decide the matches of {}", node.variable),
            )
        })
    }
}

/// Some factors, and the least that they must add up to when each is multiplied by its unknown.
type Row = (Vec<i128>, i128);

/// Whether the rows have no solution in the natural numbers. It is `None` on overflow.
fn refutes(refutation: &Refutation, rows: &mut Vec<Row>) -> Option<bool> {
    let columns = rows[0].0.len();
    match refutation {
        Refutation::Sum(multipliers) => {
            let sum = |entry: &dyn Fn(&Row) -> i128| {
                rows.iter().zip(multipliers).try_fold(0_i128, |sum, (row, &times)| {
                    sum.checked_add(entry(row).checked_mul(times.into())?)
                })
            };
            let factors = (0..columns).map(|column| sum(&|row| row.0[column])).collect::<Option<Vec<_>>>()?;
            Some(
                multipliers.len() == rows.len()
                    && factors.iter().all(|&factor| factor <= 0)
                    && sum(&|row| row.1)? > 0,
            )
        }
        Refutation::Split { column, at, cases } => {
            let mut holds = *column < columns;
            for (case, (sign, least)) in cases.iter().zip([(1, i128::from(*at) + 1), (-1, -i128::from(*at))])
            {
                rows.push((
                    (0..columns).map(|other| if other == *column { sign } else { 0 }).collect(),
                    least,
                ));
                holds &= refutes(case, rows)?;
                rows.pop();
            }
            Some(holds)
        }
    }
}
