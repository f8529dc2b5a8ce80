//! Defining a predicate of the query from what the views store, by union, intersection and difference.
//!
//! A *word* is a statement that the stored result can decide. A predicate's test is a union of intersections
//! of words and their negations. The search proves that every match of the focus passes it, and that every
//! candidate that passes it satisfies the predicate. So the core's fixpoint on the stored edges is exact.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::formula::{Definition, Formula, Layers, Neighbours};
use super::prover::Prover;
use super::search::{Found, Goal, Search};
use super::theory::Term;
use crate::containment::subsets::drop_needless;
use crate::containment::{Lambda, Property};
use crate::fixpoint::Budget;
use crate::pattern::{EdgeRef, NodeId, Part, Pattern, PredicateId, Sign};

/// How many sorts of neighbour may be found undecidable before the rest are given up.
const MOST_UNDECIDED: usize = 24;
/// A set of neighbours that takes more words than this is given up, since words nest.
const MOST_PARTS: usize = 300;

/// What the exact search adds to a [`Proof`](crate::Proof) of strong containment: any two graphs that give
/// the views one result give the query one result.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Determinacy {
    /// The edges of predicates that refinement and elimination do not cover.
    pub edges: Vec<EdgeRef>,
    /// For each predicate with such an edge, a test to run on its focus in its place.
    /// It is `None` if no plan was found.
    pub tests: Option<Vec<(PredicateId, Property)>>,
}

impl Determinacy {
    /// Looks for the tests, for a query that is known to be determined.
    pub(crate) fn new(
        query: &Pattern,
        views: &[Pattern],
        lambda: &Lambda,
        edges: Vec<EdgeRef>,
        budget: &Budget,
    ) -> Self {
        let mut prover = Prover::without_goals(query, views, Layers::Stored);
        let kernels = 0..prover.logic.kernels.len();
        kernels.take_while(|&kernel| prover.support(kernel, 0, budget).is_ok()).for_each(drop);
        let mut definer = Definer { prover, sure: BTreeMap::new(), budget };
        let open = query
            .numbered_predicates()
            .map(|(id, _)| id)
            .filter(|&index| edges.iter().any(|edge| edge.0 == Part::Predicate(index)));
        let tests = open.map(|index| Some((index, definer.test(index, lambda)?))).collect();
        Self { edges, tests }
    }
}

/// What it means on the whole graph, and how a plan computes it.
type Word = (Formula, Property);

/// An intersection: the indices of some words, each with whether it holds.
type Cube = Vec<(usize, bool)>;

struct Definer<'b, 'a> {
    prover: Prover<'a>,
    sure: BTreeMap<Formula, Word>,
    budget: &'b Budget,
}

impl Definer<'_, '_> {
    fn test(&mut self, index: PredicateId, lambda: &Lambda) -> Option<Property> {
        let Prover { query, logic, .. } = &mut self.prover;
        let predicate = &query.pattern[index];
        let (focus, matches) = (&predicate.body()[NodeId::FOCUS], query.core.matches[predicate.focus()]);
        let target =
            query.predicates[index.0].matches[NodeId::FOCUS].signed(predicate.sign() == Sign::Positive);
        let mut known: Vec<_> = focus
            .conditions
            .iter()
            .map(|test| logic.define(&focus.label, Definition::Passes(test)))
            .collect();
        known.extend(lambda[predicate.focus()].iter().map(|&partner| self.prover.matches(partner)));

        let stored = self.stored(&focus.label).map(|word| word.0);
        let sources: Vec<_> = [target, matches].into_iter().chain(stored).collect();
        // The plainest words are tried first.
        [0, 1, sources.len()].into_iter().find_map(|some| {
            let words = self.words(&focus.label, &sources[..some]);
            let (cubes, is_whole) = self.cubes(&words, &known, matches, target, 0);
            is_whole.then(|| self.union(target, &words, &cubes).1)
        })
    }

    /// Being returned for each of the views' nodes with a label.
    fn stored(&self, label: &str) -> impl Iterator<Item = Word> {
        let nodes = self.prover.labelled(label).into_iter();
        nodes.map(|node| (self.prover.matches(node), Property::Returned(node)))
    }

    /// Being returned for a view's node, the conditions, and the stored neighbours that `sources` ask about.
    fn words(&mut self, label: &str, sources: &[Formula]) -> Vec<Word> {
        let Prover { logic, query, views, .. } = &self.prover;
        let all = logic.closure(views.iter().chain([query]).flat_map(|own| &own.core.matches).copied());
        let tests = all.into_iter().filter(|&own| {
            logic.label(own) == label && matches!(logic.definition(own), Definition::Passes(_))
        });
        let mut words: Vec<Word> =
            tests.map(|test| (test, logic.property(test))).chain(self.stored(label)).collect();
        let mut pending = sources.to_vec();
        while let Some(source) = pending.pop() {
            match *self.prover.logic.definition(source) {
                Definition::All(ref parts) => pending.extend(parts),
                Definition::Neighbours(asked) => {
                    let (sure, (denied, denial)) = (self.sure(asked.far), self.sure(!asked.far));
                    for (far, property) in [sure, (!denied, denial.negated())] {
                        let (logic, stored) = (&mut self.prover.logic, Neighbours { layer: 1, far, ..asked });
                        let formula = logic.define(logic.label(source), Definition::Neighbours(stored));
                        if words.iter().all(|word| word.0 != formula) {
                            words.push((formula, logic.neighbours_with(stored, property)));
                        }
                    }
                }
                _ => {}
            }
        }
        words
    }

    /// The stored nodes that can be seen to satisfy `target`.
    fn sure(&mut self, target: Formula) -> Word {
        let logic = &self.prover.logic;
        let is_plain = |part| matches!(logic.definition(part), Definition::All(_) | Definition::Passes(_));
        if logic.closure([target]).into_iter().all(is_plain) {
            return (target, logic.property(target));
        } else if let Some(word) = self.sure.get(&target) {
            return word.clone();
        }
        let label = logic.label(target);
        let stored: Vec<_> = self.stored(label).map(|word| word.0).collect();
        let words = if stored.is_empty() || self.budget.is_spent() {
            Vec::new()
        } else {
            self.words(label, &[target])
        };
        let known = [self.prover.logic.any(label, stored)];
        let cubes = self.cubes(&words, &known, target, target, MOST_UNDECIDED).0;
        let size = cubes.iter().flatten().map(|&(word, _)| words[word].1.size()).sum::<usize>();
        let word = self.union(target, &words, if size > MOST_PARTS { &[] } else { &cubes });
        self.sure.entry(target).or_insert(word).clone()
    }

    /// Cubes that imply `target` where `known` holds, and whether they cover all that is `wanted` there.
    fn cubes(
        &self,
        words: &[Word],
        known: &[Formula],
        wanted: Formula,
        target: Formula,
        most_undecided: usize,
    ) -> (Vec<Cube>, bool) {
        let asked = words.iter().map(|word| word.0).chain(known.iter().copied()).chain([wanted, target]);
        let search = &mut Search::new(&self.prover.logic, &self.prover.axioms, asked, self.budget);
        let formulas = |cube: &[(usize, bool)]| {
            cube.iter().map(|&(word, holds)| words[word].0.signed(holds)).collect::<Vec<_>>()
        };
        let implies = |search: &mut Search, cube: &[_]| {
            search.rules_out(&Goal::node([known, &formulas(cube), &[!target]].concat()))
        };
        let outside = |search: &mut Search, cubes: &[Cube]| {
            let clause =
                |cube: &Cube| formulas(cube).into_iter().map(|formula| Term::Parent(!formula)).collect();
            match search
                .find(&Goal::node([known, &[wanted]].concat()), &cubes.iter().map(clause).collect::<Vec<_>>())
            {
                Ok(Found::Node(id)) => Err(Some(
                    words.iter().map(|word| search.types[id].holds(word.0)).enumerate().collect::<Cube>(),
                )),
                Ok(Found::Nothing(_)) => Ok(()),
                _ => Err(None),
            }
        };
        let (mut cubes, mut undecided) = (Vec::new(), Vec::new());
        while undecided.len() <= most_undecided {
            let mut cube = match outside(search, &[&cubes[..], &undecided].concat()) {
                Ok(()) => break,
                Err(Some(cube)) => cube,
                Err(None) => return (cubes, false),
            };
            if implies(search, &cube) {
                drop_needless(&mut cube, |rest| implies(search, rest));
                cubes.push(cube);
            } else {
                undecided.push(cube);
            }
        }
        if undecided.is_empty() {
            drop_needless(&mut cubes, |rest| outside(search, rest).is_ok());
        }
        (cubes, undecided.is_empty())
    }

    fn union(&mut self, target: Formula, words: &[Word], cubes: &[Cube]) -> Word {
        let (label, logic) = (self.prover.logic.label(target), &mut self.prover.logic);
        let intersection = |cube: &Cube| {
            let formula = logic.all(label, cube.iter().map(|&(word, holds)| words[word].0.signed(holds)));
            let parts = cube.iter().map(|&(word, holds)| words[word].1.clone().signed(holds));
            (formula, Property::joined(Property::All, parts))
        };
        let (formulas, properties): (Vec<_>, Vec<_>) = cubes.iter().map(intersection).unzip();
        (logic.any(label, formulas), Property::joined(Property::Any, properties))
    }
}
