//! What each question asks the search to rule out, and the stages that deal with cycles.
//!
//! To the search a kernel's matches are any fixpoint, and not the greatest. What it rules out is still
//! impossible, but a graph that it finds may be no counterexample.

use super::Spent;
use super::formula::{Formula, Layers, Logic};
use super::lemma::Lemma;
use super::model::{Model, models};
use super::search::{Found, Goal, Search};
use super::theory::{Axioms, Term};
use super::translation::Translation;
use crate::fixpoint::Budget;
use crate::limits;
use crate::pattern::{EdgeId, NodeId, Pattern, ViewEdge, ViewId, ViewNode};

/// What is to be proved.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Question {
    /// The views return all that the query does.
    Contained,
    /// Given that, their result decides the query's.
    Determined,
    /// Each match of a core node of the query matches this node.
    Partner(NodeId, ViewNode),
}

/// One attempt at the goals that are still open.
#[derive(Clone, Copy)]
pub(crate) enum Stage {
    Plain,
    /// First prove what can be proved to match a kernel, given that it survives this many sweeps.
    Support(usize),
    /// Suppose that whatever survives this many sweeps matches. That may be false, so it gives only graphs.
    Suppose(usize),
}

impl Stage {
    /// The stages that follow [`Plain`](Self::Plain) where there are kernels.
    pub const FOR_CYCLES: [Self; 6] = [
        Self::Support(0),
        Self::Suppose(1),
        Self::Suppose(2),
        Self::Support(1),
        Self::Suppose(3),
        Self::Support(2),
    ];
}

/// How far the searches go.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Effort {
    /// For a verdict.
    Full,
    /// For advice, which asks many questions and needs only the yeses.
    Brief,
}

impl Effort {
    pub fn budget(self, stage: Stage) -> Budget {
        Budget::new(match (self, stage) {
            (Self::Brief, _) => 10_000_000,
            (Self::Full, Stage::Plain) => 1_000_000_000,
            (Self::Full, _) => 200_000_000,
        })
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Outcome {
    Proved,
    /// One of its graphs was accepted.
    Refuted,
    /// It found graphs, and none was accepted.
    Open,
    Spent,
}

/// Says whether a graph is a counterexample.
type Accept<'f, 'a> = &'f mut dyn FnMut(Model<'a>) -> bool;

pub(crate) struct Prover<'a> {
    pub(super) logic: Logic<'a>,
    pub(super) axioms: Axioms<'a>,
    /// In layer 0.
    pub(super) query: Translation<'a>,
    pub(super) views: Vec<Translation<'a>>,
    /// The proof so far.
    pub(super) lemmas: Vec<Lemma<'a>>,
    goals: Vec<Goal<'a>>,
    /// The match sets of the shapes that a counterexample must match, and the kernels that it must miss.
    present: Vec<Formula>,
    absent: Vec<usize>,
}

impl<'a> Prover<'a> {
    /// Whether the patterns are small enough.
    pub fn can_take(query: &Pattern, views: &[Pattern]) -> bool {
        let conditions = |pattern: &Pattern| pattern.nodes().map(|node| node.conditions.len()).sum::<usize>();
        views.iter().chain([query]).map(|pattern| pattern.size() + conditions(pattern)).sum::<usize>()
            <= limits::SEARCHED_ELEMENTS
    }

    /// `None` if the patterns are too large.
    pub fn new(query: &'a Pattern, views: &'a [Pattern], question: Question) -> Option<Self> {
        Self::can_take(query, views).then_some(())?;
        let mut prover = Self::without_goals(
            query,
            views,
            if question == Question::Determined { Layers::Twins } else { Layers::Single },
        );
        let core = query.core();
        prover.goals = match question {
            // A match of a node is the end of a matched edge, if the core has edges.
            Question::Contained if core.edges().is_empty() => {
                vec![prover.node_goal(NodeId(0), &prover.view_nodes(NodeId(0)))]
            }
            Question::Contained => {
                core.edge_ids().map(|edge| prover.edge_goal(edge, &prover.view_edges(edge))).collect()
            }
            Question::Partner(node, partner) => vec![prover.node_goal(node, &[partner])],
            Question::Determined => prover.overlay(),
        };
        Some(prover)
    }

    pub(super) fn without_goals(query: &'a Pattern, views: &'a [Pattern], layers: Layers) -> Self {
        let (mut logic, mut axioms) = (Logic::new(layers), Axioms::default());
        let query = Translation::new(&mut logic, query, 0, 0);
        let views: Vec<_> =
            (1..).zip(views).map(|(number, view)| Translation::new(&mut logic, view, number, 0)).collect();
        for Translation { pattern, core, .. } in views.iter().filter(|_| layers != Layers::Single) {
            axioms.returned.extend(pattern.core().edges().iter().map(|edge| {
                (pattern.core().edge_type(edge), [edge.from, edge.to].map(|end| core.matches[end]))
            }));
        }
        let (mut present, mut absent) = (Vec::new(), Vec::new());
        for (shape, is_wanted) in query
            .shapes()
            .chain(views.iter().flat_map(Translation::shapes).map(|(shape, helps)| (shape, !helps)))
        {
            present.extend(shape.matches.iter().filter(|_| is_wanted || layers != Layers::Single));
            absent.extend(shape.kernel.filter(|_| !is_wanted || layers != Layers::Single));
        }
        Self { logic, axioms, query, views, lemmas: Vec::new(), goals: Vec::new(), present, absent }
    }

    /// Adds the second of two graphs that the views cannot tell apart. The goals are the nodes that the
    /// query returns on the first alone.
    fn overlay(&mut self) -> Vec<Goal<'a>> {
        let mut goals = Vec::new();
        for (number, first) in [&self.query].into_iter().chain(&self.views).enumerate() {
            let second = Translation::new(&mut self.logic, first.pattern, number, 1);
            for (&here, &there) in first.core.matches.iter().zip(&second.core.matches) {
                match number {
                    0 => goals.push(Goal::node([here, !there])),
                    _ => self.axioms.clauses.extend([vec![here, !there], vec![!here, there]]),
                }
            }
            self.present.extend(second.shapes().flat_map(|(shape, _)| &shape.matches));
            self.absent.extend(second.shapes().filter_map(|(shape, _)| shape.kernel));
        }
        goals
    }

    pub(super) fn matches(&self, ViewNode { view, node }: ViewNode) -> Formula {
        self.views[view.0].core.matches[node]
    }

    pub(super) fn ends(&self, ViewEdge { view, edge }: ViewEdge) -> [Formula; 2] {
        let edge = &self.views[view.0].pattern.core()[edge];
        [edge.from, edge.to].map(|node| self.matches(ViewNode { view, node }))
    }

    /// The views' core nodes with a label.
    pub(super) fn labelled(&self, label: &str) -> Vec<ViewNode> {
        let views = (0..).map(ViewId).zip(&self.views);
        let nodes =
            views.flat_map(|(view, own)| own.core.matches.keys().map(move |node| ViewNode { view, node }));
        nodes.filter(|&node| self.logic.label(self.matches(node)) == label).collect()
    }

    /// The views' core nodes that could return a match of `node`.
    pub(super) fn view_nodes(&self, node: NodeId) -> Vec<ViewNode> {
        self.labelled(&self.query.pattern.core()[node].label)
    }

    pub(super) fn view_edges(&self, edge: EdgeId) -> Vec<ViewEdge> {
        let (core, mut alike) = (self.query.pattern.core(), Vec::new());
        for (view, other) in (0..).map(ViewId).zip(self.views.iter().map(|view| view.pattern.core())) {
            let edges =
                other.edge_ids().filter(|&id| other.edge_type(&other[id]) == core.edge_type(&core[edge]));
            alike.extend(edges.map(|edge| ViewEdge { view, edge }));
        }
        alike
    }

    /// A match of `node` that matches none of `missed`.
    pub(super) fn node_goal(&self, node: NodeId, missed: &[ViewNode]) -> Goal<'a> {
        let own = self.query.core.matches[node];
        // With one label a node, it misses those of other labels anyway.
        let missed = missed.iter().map(|&other| !self.matches(other));
        Goal::node(
            [own].into_iter().chain(missed.filter(|&other| self.logic.label(other) == self.logic.label(own))),
        )
    }

    pub(super) fn edge_goal(&self, edge: EdgeId, missed: &[ViewEdge]) -> Goal<'a> {
        let (core, matches) = (self.query.pattern.core(), &self.query.core.matches);
        let own = [Term::Parent(matches[core[edge].from]), Term::Child(matches[core[edge].to])];
        let missed = missed
            .iter()
            .map(|&other| self.ends(other))
            .map(|[parent, child]| Term::Joins(parent, child, false));
        Goal { role: Some(core.edge_type(&core[edge])), terms: own.into_iter().chain(missed).collect() }
    }

    /// Whether the stages [for cycles](Stage::FOR_CYCLES) can help.
    pub fn has_cycles(&self) -> bool {
        !self.absent.is_empty()
    }

    /// Runs one stage. `accept` is offered each graph that may be a counterexample.
    pub fn attempt(&mut self, stage: Stage, budget: &Budget, accept: Option<Accept<'_, 'a>>) -> Outcome {
        self.run(stage, budget, accept).unwrap_or(Outcome::Spent)
    }

    fn run(
        &mut self,
        stage: Stage,
        budget: &Budget,
        mut accept: Option<Accept<'_, 'a>>,
    ) -> Result<Outcome, Spent> {
        let mut supposed = Vec::new();
        for kernel in
            (0..self.logic.kernels.len()).filter(|kernel| self.absent.contains(kernel)).collect::<Vec<_>>()
        {
            match stage {
                Stage::Plain => {}
                Stage::Support(sweeps) => self.support(kernel, sweeps, budget)?,
                Stage::Suppose(sweeps) => supposed.extend(
                    self.survivors(kernel, sweeps).into_iter().map(|[left, matches]| vec![!left, matches]),
                ),
            }
        }
        let mut axioms = self.axioms.clone();
        axioms.clauses.extend_from_slice(&supposed);
        let mut search =
            Search::new(&self.logic, &axioms, self.goals.iter().flat_map(Goal::formulas), budget);
        let (mut next, mut used, mut outcome) = (0, Vec::new(), Ok(Outcome::Open));
        while next < self.goals.len() && matches!(outcome, Ok(Outcome::Open)) {
            match search.find(&self.goals[next], &[]) {
                Ok(Found::Nothing(uses)) if supposed.is_empty() => {
                    used.extend(uses);
                    self.goals.remove(next);
                }
                Ok(Found::Nothing(_)) => next += 1,
                Ok(found) if accept.as_mut().is_some_and(|accept| models(&search, &found).any(accept)) => {
                    outcome = Ok(Outcome::Refuted)
                }
                Ok(_) => next += 1,
                Err(spent) => outcome = Err(spent),
            }
        }
        self.lemmas.extend(search.lemmas(used));
        match outcome {
            _ if self.goals.is_empty() => Ok(Outcome::Proved),
            Ok(Outcome::Open) if budget.is_spent() => Err(Spent),
            outcome => outcome,
        }
    }

    /// For each node of a kernel: that a data node survives some sweeps there, and that it matches.
    fn survivors(&mut self, kernel: usize, sweeps: usize) -> Vec<[Formula; 2]> {
        let (shape, nodes) = self.logic.kernels[kernel].clone();
        let left = (0..sweeps).fold(shape.bases.clone(), |sets, _| self.logic.sweep(&shape, &sets));
        left.into_iter().zip(nodes).map(|(left, node)| [left, node.matches]).collect()
    }

    /// Coinduction. It starts from each claim that the survivors in some match set match a node of the kernel,
    /// and drops those that one sweep would not keep, were all the claims true. The rest are true.
    pub(super) fn support(&mut self, kernel: usize, sweeps: usize, budget: &Budget) -> Result<(), Spent> {
        let (shape, survivors, mut claims) =
            (self.logic.kernels[kernel].0.clone(), self.survivors(kernel, sweeps), Vec::new());
        for (node, &[left, matches]) in survivors.iter().enumerate() {
            let (logic, label) = (&self.logic, self.logic.label(left));
            let alike = self.present.iter().filter(|&&set| set != matches && logic.label(set) == label);
            let sets: Vec<_> = alike.copied().chain((sweeps > 0).then_some(left)).collect();
            claims.extend(sets.into_iter().map(|set| (node, self.logic.all(label, [set, left]))));
        }
        claims.sort_unstable();
        claims.dedup();
        while !claims.is_empty() {
            let hoped = survivors.iter().enumerate().map(|(node, &[_, matches])| {
                let claimed = claims.iter().filter(|claim| claim.0 == node).map(|claim| claim.1);
                self.logic.any(self.logic.label(matches), claimed.chain([matches]))
            });
            let hoped: Vec<_> = hoped.collect();
            let kept = self.logic.sweep(&shape, &hoped);
            let asked = claims.iter().flat_map(|&(node, claimed)| [claimed, kept[node]]);
            let (mut search, mut held, mut used) =
                (Search::new(&self.logic, &self.axioms, asked, budget), Vec::new(), Vec::new());
            for &(node, claimed) in &claims {
                if let Found::Nothing(uses) = search.find(&Goal::node([claimed, !kept[node]]), &[])? {
                    held.push((node, claimed));
                    used.extend(uses);
                }
            }
            if held.len() == claims.len() {
                let claims: Vec<_> =
                    claims.iter().map(|&(node, claimed)| [claimed, survivors[node][1]]).collect();
                self.lemmas.extend(search.lemmas(used));
                self.axioms.clauses.extend(claims.iter().map(|&[claimed, matches]| vec![!claimed, matches]));
                self.lemmas.push(Lemma::Claims(claims));
                break;
            }
            claims = held;
        }
        Ok(())
    }
}
