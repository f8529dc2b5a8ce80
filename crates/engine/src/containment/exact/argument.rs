//! A proof by search as people would give it: λ, the cases where λ has gaps, and the inferences behind them.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::formula::{Definition, Formula, Logic, Neighbours};
use super::lemma::Lemma;
use super::prover::Prover;
use super::search::{Goal, Search};
use super::theory::Term;
use crate::containment::{Lambda, Property, smallest_subset};
use crate::fixpoint::Budget;
use crate::pattern::{Direction, EdgeId, NodeId, ViewEdge, ViewNode};

/// A formula with more parts is not written out, and nor are more inferences.
const MOST_PARTS: usize = 40;
const MOST_INFERENCES: usize = 40;

/// What the exact search adds to a [`Proof`](crate::Proof) of traditional containment.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Argument {
    /// Whether the query can never match.
    pub is_vacuous: bool,
    /// For each core node and edge that λ gives no partner, cases of which one always applies.
    pub cases: Vec<Case>,
    /// What was shown on the way, in order. Each holds on every graph.
    pub inferences: Vec<Inference>,
    /// How many more inferences there are, which are too long or too many to list.
    pub unlisted: usize,
}

/// A core element of the query, and one of a view.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Pairing {
    /// Two nodes.
    Node(NodeId, ViewNode),
    /// Two edges.
    Edge(EdgeId, ViewEdge),
}

/// Some of the matches of a core element, and where the views return them.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Case {
    /// The element, and its partner in this case.
    pub pairing: Pairing,
    /// What holds in this case: of the node, or of the edge's ends, each given as a core node of the query.
    pub when: Vec<(NodeId, Property)>,
}

/// Every node with this label of which all of `given` hold is such that `so`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Inference {
    /// The label.
    pub label: String,
    /// The premises.
    pub given: Vec<Property>,
    /// The conclusion.
    pub so: Property,
    /// Whether it adds up counts.
    pub is_sum: bool,
}

impl<'a> Prover<'a> {
    /// Explains a proof of containment, and adds to `lambda` the partners that the rules missed.
    pub fn argument(&self, lambda: &mut Lambda, budget: &Budget) -> Argument {
        let (core, own) = (self.query.pattern.core(), &self.query.core.matches);
        let asked = self.views.iter().flat_map(|view| &view.core.matches).chain(own);
        let search = &mut Search::new(&self.logic, &self.axioms, asked.copied(), budget);
        let mut argument = self.inferences();
        if search.rules_out(&self.node_goal(NodeId(0), &[])) {
            return Argument { is_vacuous: true, ..argument };
        }
        for (node, partners) in core.node_ids().zip(&mut lambda.nodes) {
            let goal = |missed: &[ViewNode]| self.node_goal(node, missed);
            for partner in cover(search, self.view_nodes(node), partners, goal) {
                let when = self.when(search, goal(&[]), &[(node, partner)]);
                argument.cases.push(Case { pairing: Pairing::Node(node, partner), when });
            }
        }
        for (edge, images) in core.edge_ids().zip(&mut lambda.edges) {
            let goal = |missed: &[ViewEdge]| self.edge_goal(edge, missed);
            for image in cover(search, self.view_edges(edge), images, goal) {
                let (own, theirs) = (&core[edge], &self.views[image.view.0].pattern.core()[image.edge]);
                let ends = [(own.from, theirs.from), (own.to, theirs.to)]
                    .map(|(own, node)| (own, ViewNode { view: image.view, node }));
                let when = self.when(search, goal(&[]), &ends);
                argument.cases.push(Case { pairing: Pairing::Edge(edge, image), when });
            }
        }
        argument
    }

    /// What it takes, beyond `known`, for a node or the ends of an edge to match their partners. Of the parts
    /// that follow from the others, the longest go first.
    fn when(
        &self,
        search: &mut Search<'_, 'a>,
        known: Goal<'a>,
        ends: &[(NodeId, ViewNode)],
    ) -> Vec<(NodeId, Property)> {
        let conjuncts = |(end, &(_, partner))| {
            self.logic.conjuncts(self.matches(partner)).into_iter().map(move |part| (end, part))
        };
        let mut parts: Vec<(usize, Formula)> = ends.iter().enumerate().flat_map(conjuncts).collect();
        parts.sort_by_key(|part| self.logic.size(part.1));
        let term = |&(end, formula): &(usize, Formula)| [Term::Parent, Term::Child][end](formula);
        for index in (0..parts.len()).rev() {
            let (part, mut goal) = (parts.remove(index), known.clone());
            goal.terms.extend(parts.iter().map(term).chain([!term(&part)]));
            if !search.rules_out(&goal) {
                parts.insert(index, part);
            }
        }
        if parts.iter().any(|part| self.logic.size(part.1) > MOST_PARTS) {
            return ends.iter().map(|&(node, partner)| (node, Property::Returned(partner))).collect();
        }
        parts.into_iter().map(|(end, formula)| (ends[end].0, self.logic.property(formula))).collect()
    }

    fn inferences(&self) -> Argument {
        let (own, mut argument) =
            (self.logic.closure(self.query.core.matches.iter().copied()), Argument::default());
        for lemma in &self.lemmas {
            if argument.inferences.len() == MOST_INFERENCES
                || lemma.premises().iter().any(|&premise| self.logic.size(premise) > MOST_PARTS)
            {
                argument.unlisted += 1;
            } else if let Some(inference) =
                self.inference(lemma, &own).filter(|new| !argument.inferences.contains(new))
            {
                argument.inferences.push(inference);
            }
        }
        argument
    }

    /// A lemma denies that some premises hold together. Its conclusion is the denial of one: best, of one that
    /// a view brought in and not the query, whose formulas are `own`.
    fn inference(&self, lemma: &Lemma, own: &BTreeSet<Formula>) -> Option<Inference> {
        let (logic, mut premises) = (&self.logic, lemma.premises());
        let label = logic.label(*premises.first()?).to_owned();
        let so = if let Lemma::Count { role, bounds, is_about_edge: true, .. } = lemma {
            let counted = bounds.iter().filter_map(|bound| bound.premise()).flat_map(Term::formulas);
            let far = counted
                .map(|formula| logic.property(logic.demand(formula).far).signed(formula.is_positive()));
            let (edge, label, far) = (
                role[1].into(),
                role[2].into(),
                Box::new(Property::joined(Property::All, far.filter(|part| *part != Property::TRUE))),
            );
            Property::Neighbours { direction: Direction::Out, edge, count: 1, label, far }
        } else {
            let rank =
                |&index: &usize| (!own.contains(&premises[index].atom()), !premises[index].is_positive());
            let last = (0..premises.len()).max_by_key(rank)?;
            logic.property(premises.remove(last))
        };
        let is_sum = matches!(lemma, Lemma::Count { bounds, .. } if bounds.len() > 1);
        premises.sort_by_key(|premise| !premise.is_positive());
        let given = premises.into_iter().map(|premise| logic.property(premise)).collect();
        Some(Inference { label, given, so: so.negated(), is_sum })
    }
}

/// Adds to `partners` each candidate that all matches have. If there is none, gives few that leave no match out.
fn cover<'a, T: Copy + PartialEq>(
    search: &mut Search<'_, 'a>,
    candidates: Vec<T>,
    partners: &mut Vec<T>,
    goal: impl Fn(&[T]) -> Goal<'a>,
) -> Vec<T> {
    let holds = |candidate: &T| partners.contains(candidate) || search.rules_out(&goal(&[*candidate]));
    *partners = candidates.iter().copied().filter(holds).collect();
    if partners.is_empty() {
        smallest_subset(&candidates, |some| search.rules_out(&goal(some))).unwrap_or(candidates)
    } else {
        Vec::new()
    }
}

impl Logic<'_> {
    /// A formula about one graph, in the words of the public interface.
    pub(super) fn property(&self, formula: Formula) -> Property {
        let property = match *self.definition(formula) {
            Definition::All(ref parts) => {
                // Conditions come first, since after a neighbour they would seem to be about it.
                let mut parts = parts.clone();
                parts.sort_by_key(|&part| !matches!(self.definition(part), Definition::Passes(_)));
                Property::joined(Property::All, parts.into_iter().map(|part| self.property(part)))
            }
            Definition::Passes(condition) => Property::Passes(condition.clone()),
            Definition::InLayer(_) => Property::TRUE,
            Definition::Neighbours(neighbours) => {
                self.neighbours_with(neighbours, self.property(neighbours.far))
            }
            Definition::Kernel(kernel, node) => {
                let (pattern, node) = self.kernels[kernel].1[node].origin;
                Property::Matches(pattern, node)
            }
        };
        property.signed(formula.is_positive())
    }

    pub(super) fn neighbours_with(&self, neighbours: Neighbours, far: Property) -> Property {
        let Neighbours { direction, edge, count, .. } = neighbours;
        Property::Neighbours {
            direction,
            edge: edge.into(),
            count,
            label: self.label(neighbours.far).into(),
            far: Box::new(far),
        }
    }
}
