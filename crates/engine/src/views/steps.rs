//! A plan in small steps, one for each thing that λ, R and E say, with the nodes that each keeps and drops.

use fixedbitset::FixedBitSet;
use serde::{Deserialize, Serialize};

use super::{Plan, View};
use crate::fixpoint::{Sets, refine};
use crate::graph::{Graph, NodeIndex};
use crate::matching::{apply_sign, candidates};
use crate::pattern::attributes::implies;
use crate::pattern::{
    Demand, Direction, EdgeId, EdgeRef, Node, NodeId, NodeRef, Part, PredicateId, Quantified, Sign,
};

/// One step of a [`Plan`]. After each, whatever lacks a neighbour that the core asks for goes too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum PlanStep {
    /// A core node's candidates are the matches of its one partner under λ, or else all cached nodes with its label.
    Start,
    /// A core node keeps those that all of its partners hold, or one of its cases.
    Partners(NodeId),
    /// A core node's conditions are checked.
    Conditions(NodeId),
    /// A core edge is counted.
    Count(EdgeId),
    /// An edge of a positive predicate is checked on the cache: R⁺.
    Refine(EdgeRef),
    /// The branch with this index in E⁺ is taken on the views' word.
    Eliminate(usize),
    /// An edge of a positive predicate is passed over, since nothing covers it.
    Skip(EdgeRef),
    /// A negative predicate is checked, by R⁻ and E⁻.
    Forbid(PredicateId),
    /// A predicate's [test](crate::Proof::test) is run.
    Test(PredicateId),
}

/// What one step does to the candidates of one pattern node. Every list is in ascending order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sifting {
    /// The step.
    pub step: PlanStep,
    /// The pattern node that it is about. A predicate's focus goes by its core node.
    pub subject: NodeRef,
    /// The edge that it checks first, and its direction from there.
    pub along: Option<(EdgeRef, Direction)>,
    /// The subject's candidates before the step.
    pub before: Vec<NodeIndex>,
    /// Those that are left of them.
    pub after: Vec<NodeIndex>,
    /// The nodes that count at the far end of that edge.
    pub far: Vec<NodeIndex>,
    /// The candidates of each core node after the step.
    pub left: Vec<Vec<NodeIndex>>,
}

/// All the steps of a plan on one graph.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Trial {
    /// What each step does.
    pub siftings: Vec<Sifting>,
    /// On the data, the matches of each node of each predicate. On a cache it is empty.
    pub witnesses: Vec<Vec<Vec<NodeIndex>>>,
}

/// Each edge as it is first met on the way out from the focus.
fn outwards(body: &Quantified) -> Vec<Demand<'_>> {
    let (incident, mut is_met) = (body.incident_edges(), body.per_edge(false));
    let (mut order, mut pending) = (Vec::new(), vec![NodeId::FOCUS]);
    while let Some(&node) = pending.last() {
        let Some(&edge) = incident[node].iter().find(|&&edge| !is_met[edge]) else {
            pending.pop();
            continue;
        };
        is_met[edge] = true;
        let demand = body.demand(edge, if body[edge].from == node { Direction::Out } else { Direction::In });
        order.push(demand);
        pending.push(demand.far);
    }
    order
}

impl Plan {
    /// Its steps, in order. There are none if the query can never match.
    pub fn steps(&self) -> Vec<PlanStep> {
        let (query, proof) = (self.query(), self.proof());
        if proof.is_vacuous() {
            return Vec::new();
        }
        let (core, mut steps) = (query.core(), vec![PlanStep::Start]);
        for id in core.node_ids() {
            steps.extend((proof.lambda[id].len() != 1).then_some(PlanStep::Partners(id)));
            steps.extend((!self.unmet_conditions(id).is_empty()).then_some(PlanStep::Conditions(id)));
        }
        steps.extend(
            core.numbered_edges().filter(|(_, edge)| edge.count > 1).map(|(id, _)| PlanStep::Count(id)),
        );
        for (id, predicate) in query.numbered_predicates() {
            if proof.test(id).is_some() {
                steps.push(PlanStep::Test(id));
                continue;
            } else if predicate.sign() == Sign::Negative {
                steps.push(PlanStep::Forbid(id));
                continue;
            }
            for edge in outwards(predicate.body()).into_iter().map(|demand| EdgeRef(id.part(), demand.edge)) {
                let step = match proof.relations.e_plus.iter().position(|own| own.edges.contains(&edge)) {
                    Some(index) => PlanStep::Eliminate(index),
                    None if proof.relations.uncovered.contains(&edge) => PlanStep::Skip(edge),
                    None => PlanStep::Refine(edge),
                };
                steps.extend((!steps.contains(&step)).then_some(step));
            }
        }
        steps
    }

    /// The indices of those conditions of a core node that none of its partners is sure to meet.
    pub fn unmet_conditions(&self, node: NodeId) -> Vec<usize> {
        let (own, partners) = (&self.query().core()[node].conditions, &self.proof().lambda[node]);
        let is_met = |&index: &usize| {
            partners
                .iter()
                .any(|at| implies(&self.views()[at.view].core()[at.node].conditions, &own[index..=index]))
        };
        (0..own.len()).filter(|index| !is_met(index)).collect()
    }

    /// Takes its [`steps`](Self::steps) on the views' result. The last leaves the nodes that
    /// [`extract`](Self::extract) gives, numbered as there. Each step costs as much as that does.
    ///
    /// ```
    /// use subsume_engine::{Plan, View, notation::parse};
    ///
    /// let source = parse(
    ///     "pattern Query { (p:Pr) exists { (p)-[:supervised >= 2]->(s:PhD) } }
    ///      pattern Cached { (p:Pr)-[:supervised]->(s:PhD) }
    ///      graph G { (ada:Pr)-[:supervised]->(ann:PhD), (ada)-[:supervised]->(bo:PhD)<-[:supervised]-(cy:Pr) }",
    /// )?;
    /// let (query, views, graph) = (&source.patterns[0], &source.patterns[1..], &source.graphs[0].graph);
    /// let trial = Plan::new(query, views).unwrap().on_cache(&View::new(views, graph));
    /// let counting = &trial.siftings[1];
    /// assert_eq!((counting.before.len(), counting.after.len()), (2, 1));
    /// # Ok::<(), subsume_engine::notation::Error>(())
    /// ```
    pub fn on_cache(&self, view: &View) -> Trial {
        Run::new(self, view.graph(), Some(view)).finish()
    }

    /// Takes the same steps on the graph itself, where all that they stand for can be checked. The last leaves the
    /// query's matches.
    pub fn on_data(&self, graph: &Graph) -> Trial {
        Run::new(self, graph, None).finish()
    }
}

/// The candidates of one part of the query, and the demands on them so far.
struct Narrowed<'a> {
    sets: Sets,
    demands: Vec<Demand<'a>>,
}

struct Run<'a> {
    plan: &'a Plan,
    graph: &'a Graph,
    view: Option<&'a View>,
    core: Narrowed<'a>,
    /// The candidates that meet each core node's conditions.
    fitting: Sets,
    predicates: Vec<Narrowed<'a>>,
}

impl<'a> Run<'a> {
    fn new(plan: &'a Plan, graph: &'a Graph, view: Option<&'a View>) -> Self {
        let core = plan.query().core();
        let labelled = |node: &Node| {
            let mut set = FixedBitSet::with_capacity(graph.node_count());
            set.extend(
                graph.fitting(&Node { conditions: Vec::new(), ..node.clone() }).map(|own| own as usize),
            );
            set
        };
        let demands = core.demands().into_iter().map(|demand| Demand { count: 1, ..demand }).collect();
        let predicates = plan.query().predicates().iter();
        Self {
            plan,
            graph,
            view,
            core: Narrowed { sets: core.nodes().iter().map(labelled).collect(), demands },
            fitting: candidates(core, graph),
            predicates: predicates
                .map(|own| Narrowed { sets: candidates(own.body(), graph), demands: Vec::new() })
                .collect(),
        }
    }

    fn finish(mut self) -> Trial {
        let steps = self.plan.steps();
        let siftings = steps.iter().map(|&step| self.sift(step, &steps)).collect();
        let witnesses = self.predicates.iter().filter(|_| self.view.is_none());
        Trial { siftings, witnesses: witnesses.map(|own| self.listed_all(&own.sets)).collect() }
    }

    fn listed(&self, set: &FixedBitSet) -> Vec<NodeIndex> {
        set.ones().map(|node| self.view.map_or(node as NodeIndex, |view| view.sources()[node])).collect()
    }

    fn listed_all(&self, sets: &Sets) -> Vec<Vec<NodeIndex>> {
        sets.iter().map(|set| self.listed(set)).collect()
    }

    /// The node that a step is about, and the edge that it checks first.
    fn aim(&self, step: PlanStep) -> (NodeRef, Option<(Part, Demand<'a>)>) {
        let (query, relations) = (self.plan.query(), &self.plan.proof().relations);
        let (part, edges) = match step {
            PlanStep::Start => return (NodeRef(Part::Core, NodeId(0)), None),
            PlanStep::Partners(node) | PlanStep::Conditions(node) => {
                return (NodeRef(Part::Core, node), None);
            }
            PlanStep::Count(edge) => {
                let demand = query.core().demand(edge, Direction::Out);
                return (NodeRef(Part::Core, demand.at), Some((Part::Core, demand)));
            }
            PlanStep::Refine(edge) | PlanStep::Skip(edge) => (edge.0, vec![edge]),
            PlanStep::Eliminate(index) => {
                (relations.e_plus[index].at.0, relations.e_plus[index].edges.clone())
            }
            PlanStep::Forbid(id) | PlanStep::Test(id) => (id.part(), query.edges_of(id.part()).collect()),
        };
        let mut demands = outwards(query.part(part)).into_iter();
        let first = demands.find(|demand| edges.contains(&EdgeRef(part, demand.edge)));
        let subject = match (part, first.map_or(NodeId::FOCUS, |demand| demand.at)) {
            (Part::Predicate(id), NodeId::FOCUS) => NodeRef(Part::Core, query[id].focus()),
            (_, node) => NodeRef(part, node),
        };
        (subject, first.map(|demand| (part, demand)))
    }

    fn narrowed(&self, part: Part) -> &Narrowed<'a> {
        part.predicate().map_or(&self.core, |id| &self.predicates[id.0])
    }

    /// The candidates of a node. In a predicate they are those that the focus's candidates lead to.
    fn candidates(&self, NodeRef(part, node): NodeRef) -> FixedBitSet {
        let mut sets = self.narrowed(part).sets.clone();
        if let Part::Predicate(id) = part {
            let (predicate, mut is_reached) = (&self.plan.query()[id], vec![false; sets.len()]);
            sets[NodeId::FOCUS].intersect_with(&self.core.sets[predicate.focus()]);
            is_reached[0] = true;
            let first_ways = outwards(predicate.body()).into_iter();
            let first_ways = first_ways.filter(|way| !std::mem::replace(&mut is_reached[way.far.0], true));
            let back = |way: Demand<'a>| Demand {
                count: 1,
                ..predicate.body().demand(way.edge, way.direction.reversed())
            };
            refine(self.graph, &Vec::from_iter(first_ways.map(back)), &mut sets);
        }
        sets.swap_remove(node)
    }

    fn sift(&mut self, step: PlanStep, steps: &[PlanStep]) -> Sifting {
        let (subject, first) = self.aim(step);
        let before = self.candidates(subject);
        let far = first.map(|(part, demand)| self.listed(&self.narrowed(part).sets[demand.far]));
        self.take(step, steps);
        refine(self.graph, &self.core.demands, &mut self.core.sets);
        Sifting {
            step,
            subject,
            along: first.map(|(part, demand)| (EdgeRef(part, demand.edge), demand.direction)),
            before: self.listed(&before),
            after: self.listed(&(&before & &self.narrowed(subject.0).sets[subject.1])),
            far: far.unwrap_or_default(),
            left: self.listed_all(&self.core.sets),
        }
    }

    fn take(&mut self, step: PlanStep, steps: &[PlanStep]) {
        let (plan, query) = (self.plan, self.plan.query());
        match (step, self.view) {
            (PlanStep::Start | PlanStep::Partners(_) | PlanStep::Conditions(_), _) => {
                // Conditions that have no step of their own are met by the partners, and so come with them.
                for node in query.core().node_ids() {
                    let own = [PlanStep::Conditions(node), PlanStep::Partners(node)];
                    if step == own.into_iter().find(|own| steps.contains(own)).unwrap_or(PlanStep::Start) {
                        self.core.sets[node].intersect_with(&self.fitting[node]);
                    }
                    let start = if steps.contains(&own[1]) { own[1] } else { PlanStep::Start };
                    if let Some(view) = self.view.filter(|_| step == start) {
                        self.core.sets[node]
                            .intersect_with(&view.passing(&query.core()[node].label, &plan.start(node)));
                    }
                }
            }
            (PlanStep::Count(edge), _) => self.core.demands.push(query.core().demand(edge, Direction::Out)),
            (PlanStep::Refine(edge), _) | (PlanStep::Skip(edge), None) => self.require(edge.0, &[edge]),
            (PlanStep::Skip(_), Some(_)) => {}
            (PlanStep::Eliminate(index), view) => {
                let own = &plan.proof().relations.e_plus[index];
                if let (Part::Predicate(id), Some(view)) = (own.at.0, view) {
                    for &over in &own.over {
                        let held = view.matches_of(over).iter().map(|&node| node as usize).collect();
                        self.predicates[id.0].sets[own.at.1].intersect_with(&held);
                    }
                }
                self.require(own.at.0, if view.is_some() { &[] } else { &own.edges });
            }
            (PlanStep::Forbid(id) | PlanStep::Test(id), Some(view)) => {
                plan.check(id, view, &mut self.core.sets)
            }
            (PlanStep::Forbid(id) | PlanStep::Test(id), None) => {
                self.require(id.part(), &Vec::from_iter(query.edges_of(id.part())))
            }
        }
    }

    /// Adds the demands of some edges of a predicate, and narrows its focus by all that it has so far.
    fn require(&mut self, part: Part, edges: &[EdgeRef]) {
        let Part::Predicate(id) = part else { return };
        let (predicate, Narrowed { sets, demands }) = (&self.plan.query()[id], &mut self.predicates[id.0]);
        let all = predicate.body().focus_demands().into_iter();
        demands.extend(all.filter(|demand| edges.contains(&EdgeRef(part, demand.edge))));
        refine(self.graph, demands, sets);
        apply_sign(&mut self.core.sets[predicate.focus()], predicate.sign(), &sets[NodeId::FOCUS]);
    }
}
