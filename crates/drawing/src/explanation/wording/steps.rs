//! The steps of a plan in words: what each does to the cache, and what becomes of two nodes.

use subsume_engine::{
    Direction, EdgeRef, Elimination, Graph, Node, NodeId, NodeIndex, NodeRef, Part, Pattern, Plan, PlanStep,
    PredicateId, Property, Sifting, ViewNode,
};

use super::names::view_node;
use super::search::test;
use super::{distinct, edge_labels, grouped, is_named, listed, needed, node_name, wanted};
use crate::explanation::evidence::Fate;
use crate::picture::scene::Relation;

/// More labels than this are not listed.
const MOST_LABELS: usize = 4;
const NONE: &str = "has none";

/// One step of a plan.
pub(crate) struct Telling<'a> {
    pub plan: &'a Plan,
    pub sifting: &'a Sifting,
}

/// What a step does with one data node.
pub(crate) struct Outcome<'a> {
    pub name: String,
    pub graph: &'a Graph,
    pub node: NodeIndex,
    /// `None` if it stays.
    pub fate: Option<Fate>,
    /// Set if it fails by itself. For conditions it is the index of one that it fails.
    pub failure: Option<usize>,
    /// How many it has of the edges that the step counts.
    pub count: Option<usize>,
    /// The step's operands that it is in.
    pub holders: Vec<ViewNode>,
    /// Whether it is still a candidate for some core node.
    pub has_other_role: bool,
}

/// The views' nodes whose matches a test reads.
fn read_by(test: &Property) -> Vec<ViewNode> {
    match test {
        Property::Returned(node) => vec![*node],
        Property::All(parts) | Property::Any(parts) => parts.iter().flat_map(read_by).collect(),
        Property::Not(inner) => read_by(inner),
        _ => Vec::new(),
    }
}

impl Telling<'_> {
    fn query(&self) -> &Pattern {
        self.plan.query()
    }

    /// The node of a predicate at which the step's first edge starts.
    pub fn near_end(&self, edge: EdgeRef) -> NodeRef {
        let (own, is_out) =
            (self.query().edge(edge), self.sifting.along.is_some_and(|along| along.1 == Direction::Out));
        NodeRef(edge.0, if is_out { own.from } else { own.to })
    }

    fn eliminations(&self, id: PredicateId) -> Vec<&Elimination> {
        self.plan.proof().relations.e_minus.iter().filter(|own| own.at.0 == id.part()).collect()
    }

    /// The one elimination that settles a whole negative predicate.
    fn whole_elimination(&self, id: PredicateId) -> Option<&Elimination> {
        self.eliminations(id).into_iter().find(|own| own.edges.len() == self.query()[id].body().edges().len())
    }

    /// The views' nodes whose matches it reads, and the sign that puts them together, if there is a simple one.
    pub fn operands(&self) -> (Vec<ViewNode>, &'static str) {
        let proof = self.plan.proof();
        let test = match self.sifting.step {
            PlanStep::Partners(node) => self.plan.start(node),
            PlanStep::Eliminate(index) => return (proof.relations.e_plus[index].over.clone(), "∩"),
            PlanStep::Forbid(id) => {
                let whole = self.whole_elimination(id);
                return whole.map_or((Vec::new(), ""), |own| {
                    (own.over.clone(), if own.is_excluded { "∩" } else { "−" })
                });
            }
            PlanStep::Test(id) => proof.test(id).cloned().unwrap_or(Property::TRUE),
            _ => Property::TRUE,
        };
        let are_plain = |parts: &[Property]| parts.iter().all(|part| matches!(part, Property::Returned(_)));
        let sign = match &test {
            Property::Returned(_) => "∩",
            Property::All(parts) if are_plain(parts) => "∩",
            Property::Any(parts) if are_plain(parts) => "∪",
            Property::Not(inner) if matches!(**inner, Property::Returned(_)) => "−",
            _ => "",
        };
        (read_by(&test), sign)
    }

    /// Whether it is an elimination that holds only of some candidates, as λ did not take them from those matches.
    pub fn restricts(&self) -> bool {
        let (PlanStep::Eliminate(_), NodeRef(part, node)) = (self.sifting.step, self.sifting.subject) else {
            return false;
        };
        part != Part::Core
            || self.operands().0.iter().any(|own| !self.plan.proof().lambda[node].contains(own))
    }

    /// The matches of some of the views' nodes. A view's name is enough if it has one core node with that label.
    fn names(&self, roles: &[ViewNode]) -> Vec<String> {
        let views = self.plan.views();
        let name = |&role: &ViewNode| {
            let core = views[role.view].core();
            let alike = core.nodes().iter().filter(|own| own.label == core[role.node].label).count();
            if alike == 1 { views[role.view].name().to_owned() } else { view_node(views, role) }
        };
        roles.iter().map(name).collect()
    }

    /// The title of the set of their common matches.
    pub fn operand(&self, roles: &[ViewNode]) -> String {
        self.names(roles).join(" ∩ ")
    }

    /// `V`, `both V and W`, `all of U, V and W`.
    fn all_of(&self, roles: &[ViewNode]) -> String {
        let lead = ["", "", "both ", "all of "][roles.len().min(3)];
        format!("{lead}{}", listed(self.names(roles), "and"))
    }

    /// What follows a noun: `that V keeps`, `that V keeps as d`, `in both V and W`.
    fn held_by(&self, roles: &[ViewNode]) -> String {
        let ([role], views) = (roles, self.plan.views()) else { return format!("in {}", self.all_of(roles)) };
        let view = &views[role.view];
        if self.operand(roles) == view.name() {
            format!("that {} keeps", view.name())
        } else {
            format!("that {} keeps as {}", view.name(), node_name(&view.core()[role.node]))
        }
    }

    /// That a node has the [branch](Self::branch) of an elimination or of a negative predicate, and that it has not.
    fn having(&self) -> [&'static str; 2] {
        let edges = match self.sifting.step {
            PlanStep::Eliminate(index) => self.plan.proof().relations.e_plus[index].edges.len(),
            PlanStep::Forbid(id) => self.query()[id].body().edges().len(),
            PlanStep::Skip(_) => 1,
            _ => return ["passes this test", "fails this test"],
        };
        match (edges, self.sifting.along.map(|(edge, direction)| needed(self.query().edge(edge), direction)))
        {
            (1, Some(1)) => ["has one", NONE],
            (1, _) => ["has that many", "has fewer"],
            _ => ["has it", "lacks it"],
        }
    }

    pub fn relations(&self) -> Vec<Relation> {
        match self.sifting.step {
            PlanStep::Refine(_) => vec![Relation::RefinePositive],
            PlanStep::Eliminate(_) => vec![Relation::EliminatePositive],
            PlanStep::Forbid(id) => {
                let is_refined =
                    self.plan.proof().relations.r_minus.iter().any(|own| own.edge.0 == id.part());
                let used = [
                    (is_refined, Relation::RefineNegative),
                    (!self.eliminations(id).is_empty(), Relation::EliminateNegative),
                ];
                used.into_iter().filter_map(|(is_used, relation)| is_used.then_some(relation)).collect()
            }
            PlanStep::Skip(_) | PlanStep::Test(_) => Vec::new(),
            _ => vec![Relation::Lambda],
        }
    }

    /// The subject's label, and its variable in brackets if the label does not tell it from the other nodes.
    fn subject(&self) -> (&str, String) {
        let node = self.query().node(self.sifting.subject);
        let is_shared =
            self.query().nodes().any(|other| other.label == node.label && other.variable != node.variable);
        (
            &node.label,
            if is_shared && is_named(&node.variable) {
                format!(" ({})", node.variable)
            } else {
                String::new()
            },
        )
    }

    /// Some edges as one thing that a node has: the edge itself, or else the branch.
    fn branch(&self, edges: &[EdgeRef]) -> String {
        match (edges, self.sifting.along) {
            ([edge], Some((first, direction))) if *edge == first => wanted(self.query(), first, direction),
            _ => format!("the whole branch of {} edges", edge_labels(self.query(), edges.iter().copied())),
        }
    }

    pub fn instruction(&self) -> String {
        let (query, (label, aside), (operands, sign)) = (self.query(), self.subject(), self.operands());
        let each = if self.sifting.subject.0 == Part::Core { "each" } else { "each such" };
        let needs = self
            .sifting
            .along
            .map(|(edge, direction)| (wanted(query, edge, direction), needed(query.edge(edge), direction)));
        let (needs, least) = needs.unwrap_or_default();
        match self.sifting.step {
            PlanStep::Start => self.start(),
            PlanStep::Partners(_) if sign == "∪" => format!(
                "Put together the {label} nodes{aside} that are in {}.",
                listed(self.names(&operands), "or")
            ),
            PlanStep::Partners(_) => {
                format!("Of the {label} nodes{aside}, take only those {}.", self.held_by(&operands))
            }
            PlanStep::Conditions(node) => {
                let conditions = self
                    .plan
                    .unmet_conditions(node)
                    .into_iter()
                    .map(|index| format!("{:#}", query.core()[node].conditions[index]));
                format!("Keep the cached {label} nodes{aside} with {}.", listed(conditions, "and"))
            }
            PlanStep::Count(_) | PlanStep::Refine(_) if least > 1 => {
                format!("Count in the cache: {each} {label}{aside} needs at least {needs}.")
            }
            PlanStep::Count(_) | PlanStep::Refine(_) => {
                format!("Look in the cache: {each} {label}{aside} needs {needs}.")
            }
            PlanStep::Skip(_) => {
                format!("Skip the check that {each} {label}{aside} has {needs}: the cache may not show it.")
            }
            PlanStep::Eliminate(index) => {
                let branch = self.branch(&self.plan.proof().relations.e_plus[index].edges);
                let (holder, has) = (self.held_by(&operands), self.having()[0]);
                let only = match (self.restricts(), self.sifting.subject.0) {
                    (false, _) => "",
                    (_, Part::Core) => " Keep only those.",
                    _ => " Count only those.",
                };
                format!("No need to look for {branch}: every {label} {holder} {has}.{only}")
            }
            PlanStep::Forbid(id) => self.forbidding(id),
            PlanStep::Test(id) => self
                .plan
                .proof()
                .test(id)
                .map(|own| test(query, self.plan.views(), id, own))
                .unwrap_or_default(),
        }
    }

    fn start(&self) -> String {
        let (core, lambda) = (self.query().core(), &self.plan.proof().lambda);
        let roles = || self.plan.views().iter().flat_map(|view| view.core().nodes());
        // A partner is named only if it may hold fewer than all the cached nodes with its label.
        let source = |(id, node): (NodeId, &Node)| {
            let is_told = lambda[id].len() == 1 && roles().filter(|own| own.label == node.label).count() > 1;
            (node.label.clone(), is_told.then(|| self.held_by(&lambda[id])))
        };
        let sources = Vec::from_iter(distinct(core.numbered_nodes().map(source)));
        let edges = Vec::from_iter(distinct(core.edges().iter().map(|edge| format!("“{}”", edge.label))));
        let labels = listed(distinct(sources.iter().map(|own| &own.0)), "and");
        let told = sources.iter().map(|(label, holder)| {
            holder
                .as_ref()
                .map_or(format!("the cached {label} nodes"), |holder| format!("the {label} nodes {holder}"))
        });
        match (sources.iter().all(|own| own.1.is_none()), sources.len().max(edges.len())) {
            (true, ..=MOST_LABELS) if edges.is_empty() => format!("Start from the cached {labels} nodes."),
            (true, ..=MOST_LABELS) => {
                format!("Start from the cached {labels} nodes that {} edges join.", listed(edges, "and"))
            }
            (false, ..=2) if edges.is_empty() => format!("Start from {}.", listed(told, "and")),
            (false, ..=2) => {
                format!("Start from {}, joined by {} edges.", listed(told, "and"), listed(edges, "and"))
            }
            (false, ..=MOST_LABELS) => {
                format!("Start from the {labels} nodes that λ points to in the cache.")
            }
            _ => "Start from the nodes and edges that λ points to in the cache.".into(),
        }
    }

    fn forbidding(&self, id: PredicateId) -> String {
        let (query, (label, aside)) = (self.query(), self.subject());
        let branch = self.branch(&Vec::from_iter(query.edges_of(id.part())));
        match self.whole_elimination(id) {
            Some(Elimination { over, is_excluded: true, .. }) => {
                format!(
                    "No need to look for {branch}: no {label} {} {}.",
                    self.held_by(over),
                    self.having()[0]
                )
            }
            Some(Elimination { over, .. }) => {
                format!("Take away the {label} nodes{aside} {}: each has {branch}.", self.held_by(over))
            }
            None if self.plan.proof().relations.uncovered.iter().any(|edge| edge.0 == id.part()) => {
                format!(
                    "Drop each {label}{aside} that has {branch} in the cache, which may not show them all."
                )
            }
            None => {
                let trusted = self.eliminations(id).into_iter().map(|own| {
                    let (labels, at) =
                        (edge_labels(query, own.edges.iter().copied()), &query.node(own.at).label);
                    format!(
                        " For the {labels} edges, it is enough that the {at} is in {}.",
                        self.all_of(&own.over)
                    )
                });
                format!(
                    "Look in the cache, and drop each {label}{aside} that has {branch}.{}",
                    String::from_iter(trusted)
                )
            }
        }
    }

    /// Whether one edge is all that it asks for.
    fn asks_for_one(&self) -> bool {
        self.sifting.along.is_some_and(|(edge, direction)| needed(self.query().edge(edge), direction) == 1)
    }

    /// What is so of a node, as far as the step is concerned: `has 2`.
    fn fact(&self, own: &Outcome) -> String {
        let (query, stays) = (self.query(), matches!(own.fate, None | Some(Fate::StaysOtherwise)));
        let (operands, _) = self.operands();
        match (self.sifting.step, own.count) {
            _ if !stays && own.failure.is_none() => "loses a neighbour that it needs".into(),
            (PlanStep::Partners(_), _) if stays => format!("is in {}", self.all_of(&own.holders)),
            (PlanStep::Partners(_), _) => {
                let lacking = Vec::from_iter(operands.into_iter().filter(|role| !own.holders.contains(role)));
                format!("is not in {}", listed(self.names(&lacking), "or"))
            }
            (PlanStep::Conditions(node), _) => {
                let index = own.failure.or(self.plan.unmet_conditions(node).first().copied()).unwrap_or(0);
                let name = &query.core()[node].conditions[index].attribute;
                own.graph
                    .attribute(own.node, name)
                    .map_or(format!("has no {name}"), |value| format!("has {name} = {value}"))
            }
            (_, Some(0)) => NONE.into(),
            (_, Some(1)) if self.asks_for_one() => "has one".into(),
            (_, Some(2..)) if self.asks_for_one() => "has at least one".into(),
            (_, Some(count)) => format!("has {}", grouped(count)),
            (PlanStep::Forbid(_), _) => self.having()[usize::from(stays)].into(),
            _ => self.having()[usize::from(!stays)].into(),
        }
    }

    /// Whether a node has an edge with the label that the step looks for, wherever it leads.
    fn has_like_edge(&self, own: &Outcome) -> bool {
        self.sifting.along.is_some_and(|(edge, direction)| {
            own.graph.edges_at(own.node, direction).any(|(label, _)| label == self.query().edge(edge).label)
        })
    }

    fn sentence(&self, own: &Outcome) -> String {
        let (name, mut fact, query) = (&own.name, self.fact(own), self.query());
        if fact == NONE && self.has_like_edge(own) {
            fact += " that fits";
        }
        let is_core = self.sifting.subject.0 == Part::Core;
        match (self.sifting.step, own.fate) {
            (PlanStep::Start, None) => format!("{name} is in the cache."),
            (PlanStep::Start, _) => format!(
                "{name} is not, and is not needed: λ proves that the cache holds every match of {}.",
                query.name()
            ),
            (PlanStep::Eliminate(_), None) => format!("{name} is among them, so it {fact}."),
            (_, None | Some(Fate::StaysOtherwise)) if is_core => format!("{name} {fact}, and stays."),
            (_, None | Some(Fate::StaysOtherwise)) => format!("{name} {fact}, and counts."),
            (PlanStep::Eliminate(_), Some(Fate::Goes)) if own.failure.is_some() => {
                format!(
                    "{name} {fact}, so it is not among them, and {}.",
                    if is_core { "goes" } else { "does not count" }
                )
            }
            (_, Some(Fate::Goes)) if !is_core => format!("{name} {fact}, and does not count."),
            (_, Some(Fate::Goes)) if own.has_other_role => {
                format!("{name} {fact}, and is no match for {}.", node_name(query.node(self.sifting.subject)))
            }
            (_, Some(Fate::Goes)) => format!("{name} {fact}, and goes."),
            (_, Some(Fate::Slips)) => {
                format!("{name} {fact}, but the cache does not show it, so it stays too.")
            }
            (_, Some(Fate::Uncached)) => format!("{name} {fact}, and was never cached."),
            (_, Some(Fate::LeftOut)) => format!("{name} {fact}, and is out already."),
        }
    }

    /// What becomes of some nodes, and the names of those that `also_go`.
    pub fn outcome(&self, outcomes: &[Outcome], also_go: &[String]) -> String {
        let mut sentences = Vec::from_iter(outcomes.iter().map(|own| self.sentence(own)));
        if let (PlanStep::Start, [only]) = (self.sifting.step, outcomes) {
            let name = self.query().name();
            sentences = vec![match only.fate {
                None => {
                    format!("{} is in the cache. λ proves that every match of {name} is there.", only.name)
                }
                _ => {
                    format!("{} is not in the cache, and λ proves that {name} does not return it.", only.name)
                }
            }];
        }
        let is_idle = self.sifting.step != PlanStep::Start
            && outcomes.len() == 1
            && self.sifting.before == self.sifting.after;
        // Without this, a refinement that drops nothing reads just like an elimination.
        let only_confirms = matches!(self.sifting.step, PlanStep::Refine(_))
            && self.sifting.before == self.sifting.after
            && outcomes.iter().any(|own| own.fate == Some(Fate::Uncached));
        sentences.extend(match also_go {
            [] if only_confirms => {
                Some("The check drops no node here, but the cache has the edges for it.".into())
            }
            [] => is_idle.then(|| "Here, no node goes at this step.".into()),
            [only] => Some(format!("{only} goes at this step too.")),
            _ => Some(format!("{} go at this step too.", listed(also_go, "and"))),
        });
        if sentences.is_empty() {
            "No node of this data comes as far as this step.".into()
        } else {
            sentences.join(" ")
        }
    }
}
