//! Bounded model finding: asks a SAT solver for a counterexample with few nodes of each label.

use std::collections::BTreeMap;

use batsat::Lit;

use super::circuit::Circuit;
use super::draft::{Draft, DraftNode};
use crate::graph::NodeIndex;
use crate::pattern::{
    ByNode, Demand, Direction, Domains, Edge, Node, NodeId, Pattern, Quantified, Sign, ViewNode,
};

/// How many sweeps a cyclic pattern gets to reach its fixpoint. Graphs that need more are missed.
const SWEEPS: usize = 3;
/// The search is skipped where pattern size times pairs of slots would pass this.
const MOST_GATES: usize = 12_000;

/// The source's label, the edge's, and the target's.
type EdgeType<'a> = [&'a str; 3];

/// For each pattern node and each slot of its label: whether that slot matches it.
type SlotSets = ByNode<Vec<Lit>>;

/// One unknown graph over the slots.
struct UnknownGraph<'a> {
    present: BTreeMap<&'a str, Vec<Lit>>,
    /// Indexed by the source's slot, then by the target's.
    edges: BTreeMap<EdgeType<'a>, Vec<Vec<Lit>>>,
}

pub(super) struct ModelFinder<'a> {
    circuit: Circuit,
    domains: &'a Domains<'a>,
    query: &'a Pattern,
    views: &'a [Pattern],
    slots: usize,
    /// For each label, slot, attribute and value: whether the slot has it. At most one is true.
    values: BTreeMap<&'a str, Vec<Vec<Vec<Lit>>>>,
}

impl<'a> ModelFinder<'a> {
    /// A finder with `slots` nodes of each label, unless its formula would be too large.
    pub fn new(
        domains: &'a Domains<'a>,
        query: &'a Pattern,
        views: &'a [Pattern],
        slots: usize,
        steps: u64,
    ) -> Option<Self> {
        let values = domains.0.values().flatten().map(|domain| domain.values.len().pow(2));
        let values = values.fold(0, usize::saturating_add).min(16 * MOST_GATES);
        let size: usize = views.iter().chain([query]).map(Pattern::size).sum();
        if (size * slots + values / 16) * slots > MOST_GATES {
            return None;
        }
        let mut circuit = Circuit::new(steps);
        let mut values = BTreeMap::new();
        for (&label, attributes) in &domains.0 {
            let mut one_of = |count: usize| {
                let options: Vec<Lit> = (0..count).map(|_| circuit.input()).collect();
                let two = circuit.at_least(2, options.clone());
                circuit.require([!two]);
                options
            };
            let slot = |_| attributes.iter().map(|domain| one_of(domain.values.len())).collect();
            values.insert(label, (0..slots).map(slot).collect());
        }
        Some(Self { circuit, domains, query, views, slots, values })
    }

    /// A graph on which the query returns a node or an edge that no view returns.
    pub fn counterexample(mut self) -> Option<[Draft<'a>; 1]> {
        let graph = self.unknown();
        let (query, core) = (self.matches(self.query, &graph), self.query.core());
        let views: Vec<_> = self.views.iter().map(|view| (view.core(), self.matches(view, &graph))).collect();
        let mut unreturned = Vec::new();
        for (node, set) in core.nodes().iter().zip(&query) {
            for (slot, &matched) in set.iter().enumerate() {
                let sets = views.iter().flat_map(|(core, sets)| core.nodes().iter().zip(sets));
                let missed = sets.filter(|(other, _)| other.label == node.label).map(|(_, set)| !set[slot]);
                unreturned.push(self.circuit.all(missed.chain([matched])));
            }
        }
        for (edge, from, to) in self.edge_slots(core) {
            let kind = core.edge_type(edge);
            let mut needs = vec![graph.edges[&kind][from][to], query[edge.from][from], query[edge.to][to]];
            for (core, sets) in &views {
                for other in core.edges().iter().filter(|other| core.edge_type(other) == kind) {
                    needs.push(!self.circuit.all([sets[other.from][from], sets[other.to][to]]));
                }
            }
            unreturned.push(self.circuit.all(needs));
        }
        self.circuit.require(unreturned);
        self.circuit.solve().then(|| [self.decode(&graph)])
    }

    /// A graph on which a match of one core node of the query is no match of a view's node.
    pub fn partner_counterexample(mut self, node: NodeId, partner: ViewNode) -> Option<[Draft<'a>; 1]> {
        let (graph, view) = (self.unknown(), &self.views[partner.view]);
        let (own, theirs) = (self.matches(self.query, &graph), self.matches(view, &graph));
        let is_alike = self.query.core()[node].label == view.core()[partner.node].label;
        let slots = own[node].iter().zip(&theirs[partner.node]);
        let unmatched: Vec<Lit> =
            slots.map(|(&a, &b)| if is_alike { self.circuit.all([a, !b]) } else { a }).collect();
        self.circuit.require(unmatched);
        self.circuit.solve().then(|| [self.decode(&graph)])
    }

    /// Two graphs with one view, of which the first gives the query a match that the second lacks.
    pub fn indistinguishable_pair(mut self) -> Option<[Draft<'a>; 2]> {
        let graphs = [self.unknown(), self.unknown()];
        for view in self.views {
            let [first, second] = graphs.each_ref().map(|graph| self.matches(view, graph));
            for (&a, &b) in first.iter().flatten().zip(second.iter().flatten()) {
                self.circuit.require_equal(a, b, &[]);
            }
            for (edge, from, to) in self.edge_slots(view.core()) {
                let [a, b] =
                    graphs.each_ref().map(|graph| graph.edges[&view.core().edge_type(edge)][from][to]);
                self.circuit.require_equal(a, b, &[!first[edge.from][from], !first[edge.to][to]]);
            }
        }
        let [first, second] = graphs.each_ref().map(|graph| self.matches(self.query, graph));
        let nodes = first.iter().flatten().zip(second.iter().flatten());
        let mut lost: Vec<Lit> = nodes.map(|(&a, &b)| self.circuit.all([a, !b])).collect();
        for (edge, from, to) in self.edge_slots(self.query.core()) {
            let [a, b] =
                graphs.each_ref().map(|graph| graph.edges[&self.query.core().edge_type(edge)][from][to]);
            lost.push(self.circuit.all([a, !b, first[edge.from][from], first[edge.to][to]]));
        }
        self.circuit.require(lost);
        self.circuit.solve().then(|| graphs.each_ref().map(|graph| self.decode(graph)))
    }

    fn edge_slots(&self, shape: &'a Quantified) -> impl Iterator<Item = (&'a Edge, usize, usize)> + use<'a> {
        let slots = self.slots;
        let pairs = move |edge| (0..slots * slots).map(move |pair| (edge, pair / slots, pair % slots));
        shape.edges().iter().flat_map(pairs)
    }

    fn unknown(&mut self) -> UnknownGraph<'a> {
        let (circuit, slots) = (&mut self.circuit, self.slots);
        let mut row = || (0..slots).map(|_| circuit.input()).collect::<Vec<_>>();
        let present = self.domains.0.keys().map(|&label| (label, row())).collect();
        let mut edges = BTreeMap::new();
        for (_, shape) in self.views.iter().chain([self.query]).flat_map(Pattern::parts) {
            for edge in shape.edges() {
                edges.entry(shape.edge_type(edge)).or_insert_with(|| (0..slots).map(|_| row()).collect());
            }
        }
        UnknownGraph { present, edges }
    }

    /// The match sets of a pattern's core nodes, as functions of the graph.
    fn matches(&mut self, pattern: &'a Pattern, graph: &UnknownGraph<'a>) -> SlotSets {
        let core = pattern.core();
        let mut sets = self.candidates(core, graph);
        for predicate in pattern.predicates() {
            let mut inner = self.candidates(predicate.body(), graph);
            self.settle_root(predicate.body(), graph, &mut inner);
            for (matched, &holds) in sets[predicate.focus()].iter_mut().zip(&inner[NodeId::FOCUS]) {
                let passes = if predicate.sign() == Sign::Positive { holds } else { !holds };
                *matched = self.circuit.all([*matched, passes]);
            }
        }
        self.settle_root(core, graph, &mut sets);
        for step in core.local_steps().iter().rev() {
            self.apply(core, core.demand(step.edge, step.direction.reversed()), graph, &mut sets);
        }
        sets
    }

    /// Makes exact the sets of all nodes outside local branches: one pass up the branches, then
    /// sweeps over the rest, whose result is required to be a fixpoint.
    fn settle_root(&mut self, shape: &'a Quantified, graph: &UnknownGraph<'a>, sets: &mut SlotSets) {
        let steps = shape.local_steps();
        let mut cyclic = shape.demands();
        cyclic.retain(|demand| steps.iter().all(|step| step.edge != demand.edge));
        for &demand in steps.iter().chain(std::iter::repeat_n(&cyclic, SWEEPS).flatten()) {
            self.apply(shape, demand, graph, sets);
        }
        for demand in cyclic {
            for slot in 0..self.slots {
                let met =
                    self.is_met(&graph.edges[&shape.edge_type(&shape[demand.edge])], demand, slot, sets);
                self.circuit.require([!sets[demand.at][slot], met]);
            }
        }
    }

    fn apply(&mut self, shape: &Quantified, demand: Demand, graph: &UnknownGraph, sets: &mut SlotSets) {
        for slot in 0..self.slots {
            let met = self.is_met(&graph.edges[&shape.edge_type(&shape[demand.edge])], demand, slot, sets);
            sets[demand.at][slot] = self.circuit.all([sets[demand.at][slot], met]);
        }
    }

    fn is_met(&mut self, edges: &[Vec<Lit>], demand: Demand, near: usize, sets: &SlotSets) -> Lit {
        let edge =
            |far: usize| if demand.direction == Direction::Out { edges[near][far] } else { edges[far][near] };
        let answers =
            (0..self.slots).map(|far| self.circuit.all([edge(far), sets[demand.far][far]])).collect();
        self.circuit.at_least(demand.count as usize, answers)
    }

    fn candidates(&mut self, shape: &Quantified, graph: &UnknownGraph) -> SlotSets {
        let fitting = |node| (0..self.slots).map(|slot| self.fits(node, slot, graph)).collect();
        shape.nodes().iter().map(fitting).collect()
    }

    fn fits(&mut self, node: &Node, slot: usize, graph: &UnknownGraph) -> Lit {
        let label = node.label.as_str();
        let mut needs = vec![graph.present[label][slot]];
        for (domain, options) in self.domains.of(label).iter().zip(&self.values[label][slot]) {
            for condition in
                node.conditions.iter().filter(|condition| condition.attribute == domain.attribute)
            {
                let passing =
                    domain.values.iter().zip(options).filter(|(value, _)| condition.holds(Some(value)));
                needs.push(self.circuit.any(passing.map(|(_, &option)| option)));
            }
        }
        self.circuit.all(needs)
    }

    fn decode(&self, graph: &UnknownGraph<'a>) -> Draft<'a> {
        let mut draft = Draft::default();
        let mut firsts = BTreeMap::new();
        for (&label, attributes) in &self.domains.0 {
            firsts.insert(label, draft.nodes.len());
            for (&present, options) in graph.present[label].iter().zip(&self.values[label]) {
                let chosen =
                    |options: &Vec<Lit>| options.iter().position(|&option| self.circuit.is_true(option));
                let values = attributes.iter().zip(options).filter_map(|(domain, options)| {
                    Some((domain.attribute, &domain.values[chosen(options)?]))
                });
                let node = DraftNode { label, values: values.collect() };
                draft.nodes.push(self.circuit.is_true(present).then_some(node));
            }
        }
        for (&[source, label, target], rows) in &graph.edges {
            for (from, row) in rows.iter().enumerate() {
                let targets = (0..self.slots).filter(|&to| self.circuit.is_true(row[to]));
                draft.edges.extend(targets.map(|to| {
                    ((firsts[source] + from) as NodeIndex, label, (firsts[target] + to) as NodeIndex)
                }));
            }
        }
        draft.remove_nodes(&[]);
        draft
    }
}
