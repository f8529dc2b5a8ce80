//! Lazy type elimination. A *type* gives a truth value to each formula of one label.
//!
//! The search takes a type that meets its goal, and finds types for the children and parents that it asks
//! for. Where there are none it learns a [`Lemma`], which rules that type out. It ends when the goal is
//! ruled out, or when every type in reach has all that it asks for.

use std::collections::{BTreeSet, HashMap};
use std::ops::Not;

use fixedbitset::FixedBitSet;
use typed_index_collections::TiVec;

use super::formula::{Formula, Logic};
use super::lemma::{Bound, Lemma};
use super::solver::{Conflict, Query, Solver};
use super::theory::{Axioms, Presence, Role, Term, Theory};
use super::{Spent, integer};
use crate::fixpoint::Budget;
use crate::pattern::id;

id!(TypeId, "A type that the search has met.");

const PRESENCES: [Presence; 3] = [[true, true], [true, false], [false, true]];

/// A node, or an edge of a role, of which all the terms hold.
#[derive(Clone)]
pub(super) struct Goal<'a> {
    pub role: Option<Role<'a>>,
    pub terms: Vec<Term>,
}

impl Goal<'_> {
    pub fn node(formulas: impl IntoIterator<Item = Formula>) -> Self {
        Self { role: None, terms: formulas.into_iter().map(Term::Parent).collect() }
    }

    pub fn formulas(&self) -> impl Iterator<Item = Formula> {
        self.terms.iter().flat_map(|&term| term.formulas())
    }
}

/// A sort of child: its type, and the layers that the edge to it is in.
pub(super) type Child = (TypeId, Presence);

/// Sorts of child, each with how many there are.
pub(super) type Children = Vec<(Child, u32)>;

/// An edge, with the parent's other children in its role.
#[derive(Clone)]
pub(super) struct Link<'a> {
    pub role: Role<'a>,
    pub parent: TypeId,
    pub child: Child,
    pub siblings: Children,
}

/// What a goal came to.
pub(super) enum Found<'a> {
    Node(TypeId),
    Edge(Link<'a>),
    /// It is ruled out by the lemmas with these numbers.
    Nothing(Vec<usize>),
}

/// The neighbours that a type asks for.
#[derive(Default)]
pub(super) struct Expansion<'a> {
    pub children: Vec<(Role<'a>, Children)>,
    /// With the formula that asks for each.
    pub parents: Vec<(Formula, Link<'a>)>,
}

pub(super) struct Type<'a> {
    pub label: &'a str,
    pub expansion: Option<Expansion<'a>>,
    holding: FixedBitSet,
    is_alive: bool,
}

impl Type<'_> {
    pub fn holds(&self, formula: Formula) -> bool {
        self.holding.contains(formula.index()) == formula.is_positive()
    }

    fn neighbours(&self) -> Option<Vec<TypeId>> {
        let Expansion { children, parents } = self.expansion.as_ref()?;
        let children = children.iter().flat_map(|children| &children.1).map(|(child, _)| child.0);
        Some(children.chain(parents.iter().flat_map(|parent| parent.1.types())).collect())
    }
}

impl Link<'_> {
    fn types(&self) -> impl Iterator<Item = TypeId> {
        [self.parent, self.child.0].into_iter().chain(self.siblings.iter().map(|(child, _)| child.0))
    }
}

pub(super) struct Search<'l, 'a> {
    pub logic: &'l Logic<'a>,
    pub theory: Theory<'a>,
    pub types: TiVec<TypeId, Type<'a>>,
    numbers: HashMap<(&'a str, FixedBitSet), TypeId>,
    solver: Solver<'l, 'a>,
    /// Each with the earlier ones that it rests on.
    lemmas: Vec<(Lemma<'a>, Vec<usize>)>,
    pub budget: Budget,
}

impl<'l, 'a> Search<'l, 'a> {
    /// A search whose goals may speak of the formulas that `asked` and `axioms` are made of.
    pub fn new(
        logic: &'l Logic<'a>,
        axioms: &Axioms<'a>,
        asked: impl IntoIterator<Item = Formula>,
        budget: &Budget,
    ) -> Self {
        let theory = Theory::new(logic, axioms, asked);
        let (solver, (types, numbers, lemmas)) = (Solver::new(logic, &theory, budget), Default::default());
        Self { logic, theory, types, numbers, solver, lemmas, budget: budget.clone() }
    }

    /// Whether `goal` is shown to be impossible within the budget.
    pub fn rules_out(&mut self, goal: &Goal<'a>) -> bool {
        matches!(self.find(goal, &[]), Ok(Found::Nothing(_)))
    }

    /// Looks for `goal` where `clauses` hold too. All types in reach of what it finds are expanded.
    pub fn find(&mut self, goal: &Goal<'a>, clauses: &[Vec<Term>]) -> Result<Found<'a>, Spent> {
        let query = Query { role: goal.role, terms: &goal.terms, clauses, context: &[] };
        loop {
            if let Some(conflict) = self.solver.conflict(&query)? {
                return Ok(Found::Nothing(conflict.uses));
            }
            if let Some(role) = goal.role {
                let (parent, child) =
                    (self.read(0, role[0]), (self.read(1, role[2]), self.solver.presence()));
                if let Some(link) = self.link(role, parent, child)?
                    && self.close(link.types().collect())?
                {
                    return Ok(Found::Edge(link));
                }
            } else {
                let label = goal.formulas().map(|formula| self.logic.label(formula)).next().ok_or(Spent)?;
                let root = self.read(0, label);
                if self.close(vec![root])? {
                    return Ok(Found::Node(root));
                }
            }
        }
    }

    /// The lemmas with these numbers and those that they rest on, in order.
    pub fn lemmas(&self, mut pending: Vec<usize>) -> Vec<Lemma<'a>> {
        let mut needed = BTreeSet::new();
        while let Some(index) = pending.pop() {
            if needed.insert(index) {
                pending.extend(&self.lemmas[index].1);
            }
        }
        needed.into_iter().map(|index| self.lemmas[index].0.clone()).collect()
    }

    /// Whether `term` holds of an edge.
    pub fn holds(&self, term: Term, parent: TypeId, (child, presence): Child) -> bool {
        let (parent, child) = (&self.types[parent], &self.types[child]);
        match term {
            Term::Parent(formula) => parent.holds(formula),
            Term::Child(formula) => child.holds(formula),
            Term::InLayer(layer, holds) => presence[layer] == holds,
            Term::Joins(first, second, holds) => (parent.holds(first) && child.holds(second)) == holds,
            Term::Counts(formula) => {
                let counted = self.logic.demand(formula);
                (presence[counted.layer] && child.holds(counted.far)) == formula.is_positive()
            }
        }
    }

    fn can_join(&self, role: Role<'a>, parent: TypeId, child: Child) -> bool {
        let clauses = &self.theory.roles[&role].clauses;
        self.budget.spend(5 * clauses.len());
        clauses.iter().all(|clause| clause.iter().any(|&term| self.holds(term, parent, child)))
    }

    /// The types of a label that no lemma rules out, each with every presence. They are tried before new ones.
    fn living(&self, label: &str) -> Vec<Child> {
        self.budget.spend(10 * self.types.len());
        let living = self.types.iter_enumerated().filter(|(_, own)| own.is_alive && own.label == label);
        living.flat_map(|(id, _)| PRESENCES.map(|presence| (id, presence))).collect()
    }

    /// The type at one end in the solver's last solution.
    fn read(&mut self, end: usize, label: &'a str) -> TypeId {
        let holding = self.solver.read(end, &self.theory.formulas[label]);
        *self.numbers.entry((label, holding.clone())).or_insert_with(|| {
            self.types.push_and_get_key(Type { label, expansion: None, holding, is_alive: true })
        })
    }

    /// Expands every type in reach of `roots`, and says whether they are still alive then.
    fn close(&mut self, roots: Vec<TypeId>) -> Result<bool, Spent> {
        let are_alive = |this: &Self, types: &[TypeId]| types.iter().all(|&id| this.types[id].is_alive);
        while are_alive(self, &roots) {
            let (mut reached, mut next) = (roots.clone(), 0);
            while let Some(&id) = reached.get(next).filter(|&&id| self.types[id].is_alive) {
                match self.types[id].neighbours().filter(|near| are_alive(self, near)) {
                    Some(near) => {
                        self.budget.spend(50 + near.len() * reached.len());
                        for id in near {
                            if !reached.contains(&id) {
                                reached.push(id);
                            }
                        }
                        next += 1;
                    }
                    None => self.types[id].expansion = self.expand(id)?,
                }
            }
            if are_alive(self, &reached) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// `None` once a lemma rules the type out.
    fn expand(&mut self, id: TypeId) -> Result<Option<Expansion<'a>>, Spent> {
        let (label, mut expansion) = (self.types[id].label, Expansion::default());
        let roles: Vec<Role> = self.theory.roles.keys().copied().collect();
        for &role in roles.iter().filter(|role| role[0] == label) {
            let Some(children) = self.children(role, id, None)? else { return Ok(None) };
            expansion.children.push((role, children));
        }
        for &role in roles.iter().filter(|role| role[2] == label) {
            for wanted in self.theory.roles[&role].parents.clone() {
                if self.types[id].holds(wanted) {
                    let Some(link) = self.parent(role, id, wanted)? else { return Ok(None) };
                    expansion.parents.push((wanted, link));
                }
            }
        }
        Ok(Some(expansion))
    }

    /// What a type at one end of an edge says that bears on the other end.
    fn context(&self, role: Role<'a>, end: usize, id: TypeId) -> Vec<Term> {
        let (edges, own) = (&self.theory.roles[&role], &self.types[id]);
        let witnessed = [&edges.counts, &edges.parents][end].iter();
        let denied =
            witnessed.filter(|&&formula| !own.holds(formula) && self.logic.demand(formula).count == 1);
        let mut formulas: Vec<_> = edges.interface[end]
            .iter()
            .chain(denied)
            .map(|&formula| formula.signed(own.holds(formula)))
            .collect();
        formulas.sort_unstable();
        formulas.dedup();
        formulas.into_iter().map([Term::Parent, Term::Child][end]).collect()
    }

    /// Children that meet the bounds of `parent`, together with the child `given`. While the sorts of child
    /// that are known do not, it asks for one that is better than each on some bound that is in the way.
    fn children(
        &mut self,
        role: Role<'a>,
        parent: TypeId,
        given: Option<Child>,
    ) -> Result<Option<Children>, Spent> {
        let logic = self.logic;
        let counts =
            |this: &Self, child, bound: &Bound| this.holds(Term::Counts(bound.formula.atom()), parent, child);
        let bounds = self.theory.roles[&role].counts.iter().map(|&formula| Bound {
            formula: formula.signed(self.types[parent].holds(formula)),
            is_begun: given.is_some_and(|child| self.holds(Term::Counts(formula), parent, child)),
        });
        // That there is no such child at all is part of the context.
        let matters = |bound: &Bound| {
            if bound.formula.is_positive() {
                bound.least(logic) > 0
            } else {
                logic.demand(bound.formula).count > 1
            }
        };
        let (bounds, mut sorts): (Vec<_>, Vec<Child>) = (bounds.filter(matters).collect(), Vec::new());
        loop {
            let row = |bound: &Bound| bound.row(logic, sorts.iter().map(|&child| counts(self, child, bound)));
            let mut refutation =
                match integer::solve(&bounds.iter().map(row).collect::<Vec<_>>(), sorts.len(), &self.budget)?
                {
                    Ok(numbers) => {
                        return Ok(Some(sorts.into_iter().zip(numbers).filter(|sort| sort.1 > 0).collect()));
                    }
                    Err(refutation) => refutation,
                };
            let mut bounds = bounds.clone();
            for row in (0..bounds.len()).rev() {
                if !refutation.uses(row) {
                    refutation.remove(row);
                    bounds.remove(row);
                }
            }
            let column = |&child: &Child| bounds.iter().map(|bound| counts(self, child, bound)).collect();
            let columns: Vec<Vec<bool>> = sorts.iter().map(column).collect();
            let better = |column: &Vec<bool>| {
                let open = bounds
                    .iter()
                    .zip(column)
                    .filter(|(bound, counts)| bound.formula.is_positive() != **counts);
                open.map(|(bound, _)| Term::Counts(bound.formula)).collect()
            };
            let clauses: &[Vec<Term>] =
                &columns.iter().chain([&vec![false; bounds.len()]]).map(better).collect::<Vec<_>>();
            let is_better = |child| {
                clauses.iter().all(|clause| clause.iter().any(|&term| self.holds(term, parent, child)))
            };
            if let Some(child) = self
                .living(role[2])
                .into_iter()
                .find(|&child| is_better(child) && self.can_join(role, parent, child))
            {
                sorts.push(child);
                continue;
            }
            let query =
                Query { role: Some(role), terms: &[], clauses, context: &self.context(role, 0, parent) };
            let Some(Conflict { context, uses }) = self.solver.conflict(&query)? else {
                sorts.push((self.read(1, role[2]), self.solver.presence()));
                continue;
            };
            let context = context.into_iter().flat_map(Term::formulas).collect();
            self.learn(
                Lemma::Count { role, context, bounds, is_about_edge: given.is_some(), columns, refutation },
                uses,
            );
            return Ok(None);
        }
    }

    fn link(&mut self, role: Role<'a>, parent: TypeId, child: Child) -> Result<Option<Link<'a>>, Spent> {
        Ok(self.children(role, parent, Some(child))?.map(|siblings| Link { role, parent, child, siblings }))
    }

    /// A parent as `wanted`, whose bounds leave room for `child`.
    fn parent(&mut self, role: Role<'a>, child: TypeId, wanted: Formula) -> Result<Option<Link<'a>>, Spent> {
        let demand = self.logic.demand(wanted);
        let terms = [Term::InLayer(demand.layer, true), Term::Parent(demand.far)];
        for (parent, presence) in self.living(role[0]) {
            if terms.iter().all(|&term| self.holds(term, parent, (child, presence)))
                && self.can_join(role, parent, (child, presence))
                && let Some(link) = self.link(role, parent, (child, presence))?
            {
                return Ok(Some(link));
            }
        }
        let query =
            Query { role: Some(role), terms: &terms, clauses: &[], context: &self.context(role, 1, child) };
        loop {
            if let Some(Conflict { context, uses }) = self.solver.conflict(&query)? {
                self.learn(
                    Lemma::Parent { wanted, context: context.into_iter().flat_map(Term::formulas).collect() },
                    uses,
                );
                return Ok(None);
            }
            let parent = self.read(0, role[0]);
            if let Some(link) = self.link(role, parent, (child, self.solver.presence()))? {
                return Ok(Some(link));
            }
        }
    }

    fn learn(&mut self, lemma: Lemma<'a>, uses: Vec<usize>) {
        let premises = lemma.premises();
        if let Lemma::Count { role, ref bounds, is_about_edge: true, .. } = lemma {
            let terms = premises
                .into_iter()
                .map(Term::Parent)
                .chain(bounds.iter().filter_map(|bound| bound.premise()));
            let clause: Vec<Term> = terms.map(Not::not).collect();
            self.solver.learn_of_edges(role, &clause);
            self.theory.roles.entry(role).or_default().clauses.push(clause);
        } else {
            self.solver.learn_of_nodes(&premises.iter().map(|&formula| !formula).collect::<Vec<_>>());
            for own in self.types.iter_mut().filter(|own| own.label == self.logic.label(premises[0])) {
                own.is_alive &= !premises.iter().all(|&formula| own.holds(formula));
            }
        }
        self.lemmas.push((lemma, uses));
    }
}
