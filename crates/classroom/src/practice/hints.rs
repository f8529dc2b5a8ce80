//! Three hints for an exercise: which idea to use, where to look, and the nearest step.

use subsume_drawing::wording::{arrow, counted, listed, neighbours, node_name, owned_node, predicate};
use subsume_drawing::{Document, Task};
use subsume_engine::{
    Direction, EdgeId, EdgeRef, Node, NodeId, NodeRef, Obstacle, Part, Pattern, PredicateId, Report,
    Requirement, Sign, ViewNode, check, refute_partner,
};

use super::solve::{pair, partners, solve};
use crate::marking::partner_names;

/// Three hints, each nearer to the answer, for an exercise as it was set. There are none if a pattern that it
/// gives is unfinished, or if the pattern to draw is missing.
pub fn hints(exercise: &Document) -> Vec<String> {
    stages(exercise).map(Vec::from).unwrap_or_default()
}

fn stages(exercise: &Document) -> Option<[String; 3]> {
    let task = exercise.exercise.as_ref()?.task;
    if task == Task::Describe {
        return Some(description(&exercise.compared_drawings().get(1)?.pattern()?));
    }
    let (query, views) = pair(exercise)?;
    let (report, view) = (check(&query, &views), listed(views.iter().map(Pattern::name), "or"));
    let pair = Pair { query: &query, views: &views, report, view };
    Some(match task {
        Task::Lambda => pair.lambda(),
        Task::Repair(_) => pair.repair(exercise),
        Task::Refute => pair.refutation(),
        _ => pair.prediction(),
    })
}

fn negatives(pattern: &Pattern) -> usize {
    pattern.signed(Sign::Negative).count()
}

/// What a node of a view asks its matches to do: `meet the condition age ≥ 30`.
fn demand(view: &Pattern, asking: NodeRef, requirement: &Requirement) -> String {
    match *requirement {
        Requirement::Condition(index) => {
            format!("meet the condition {:#}", view.node(asking).conditions[index])
        }
        Requirement::Neighbours { edge, direction, .. } => {
            let is_counted = direction == Direction::Out && view.edge(edge).count > 1;
            format!("have {}{}", if is_counted { "at least " } else { "" }, neighbours(view, edge, direction))
        }
        Requirement::Absence(index) => format!("pass {}", predicate(view, index)),
    }
}

/// All that a core node asks of its matches, each with a rank that is low for what is most often overlooked.
fn demands(view: &Pattern, node: NodeId) -> Vec<(u8, String)> {
    let (at, mut requirements) = (NodeRef(Part::Core, node), Vec::new());
    requirements.extend((0..view.node(at).conditions.len()).map(|index| (1, Requirement::Condition(index))));
    for (part, shape) in view.parts() {
        let near = match part {
            Part::Core => node,
            Part::Predicate(index) if view[index].focus() != node => continue,
            Part::Predicate(index) if view[index].sign() == Sign::Negative => {
                requirements.push((0, Requirement::Absence(index)));
                continue;
            }
            Part::Predicate(_) => NodeId::FOCUS,
        };
        for (index, own) in shape.numbered_edges().filter(|(_, own)| own.touches(near)) {
            let direction = if own.from == near { Direction::Out } else { Direction::In };
            let rank = if own.from != near { 4 } else { 3 - u8::from(own.count > 1) };
            requirements
                .push((rank, Requirement::Neighbours { edge: EdgeRef(part, index), direction, promised: 0 }));
        }
    }
    requirements.iter().map(|(rank, requirement)| (*rank, demand(view, at, requirement))).collect()
}

struct Pair<'a> {
    query: &'a Pattern,
    views: &'a [Pattern],
    report: Report,
    /// The views' names.
    view: String,
}

/// Where containment stands or falls, in words that do not say which.
struct Crux {
    look: String,
    question: String,
    /// How to make it fall.
    attack: String,
}

impl Pair<'_> {
    fn theirs(&self, at: ViewNode) -> (&Pattern, &Node) {
        (&self.views[at.view], &self.views[at.view].core()[at.node])
    }

    fn crux(&self) -> Crux {
        let (query, view, core) = (self.query, &self.view, self.query.core());
        let compare = |at: NodeRef, pattern: &Pattern, theirs: &Node, demand: &str| {
            let (mut own, theirs) = (owned_node(query, query.node(at)), owned_node(pattern, theirs));
            // Within a predicate, the focus also stands for nodes that do not match it in the core.
            if at.0 != Part::Core && at.1 == NodeId::FOCUS {
                own += " within its “exists” (ignoring the core)";
            }
            Crux {
                look: format!(
                    "Compare what {theirs} asks for with what is certain about the matches of {own}."
                ),
                question: format!(
                    "To match {theirs}, a node must {demand}. Is that certain for every match of {own}?"
                ),
                attack: format!(
                    "To match {theirs}, a node must {demand}. Try a graph in which some node matches {own} but \
                     fails that test."
                ),
            }
        };
        let unreturned = |what: String| Crux {
            look: format!("Look at {what}, and for its counterpart in the core of {view}."),
            question: format!(
                "Which part of the core of {view}, if any, is sure to return the matches of {what}?"
            ),
            attack: format!("Give {what} a match, and add nothing that would make {view} return that match."),
        };
        let unreturned_node = |node: NodeId| unreturned(owned_node(query, &core[node]));
        match &self.report.proof {
            Err(Obstacle::NoSuchLabel(node)) => unreturned_node(*node),
            Err(Obstacle::NoImage(edge)) => {
                unreturned(format!("{}’s edge {}", query.name(), arrow(query, EdgeRef(Part::Core, *edge))))
            }
            Err(Obstacle::Unpromised { candidate, lacking, asking, requirement, .. }) => {
                let pattern = &self.views[candidate.view];
                compare(*lacking, pattern, pattern.node(*asking), &demand(pattern, *asking, requirement))
            }
            Ok(proof) => {
                let pairs = core.node_ids().filter_map(|node| Some((node, *proof.lambda[node].first()?)));
                let asked = pairs.flat_map(|(node, at)| {
                    let own = demands(query, node);
                    let theirs = demands(&self.views[at.view], at.node).into_iter();
                    theirs.map(move |asked| ((asked.0 == 1 && own.contains(&asked), asked), node, at))
                });
                asked.min_by_key(|((is_same, (rank, _)), ..)| (*is_same, *rank)).map_or_else(
                    || unreturned_node(NodeId(0)),
                    |((_, (_, demand)), node, at)| {
                        compare(NodeRef(Part::Core, node), self.theirs(at).0, self.theirs(at).1, &demand)
                    },
                )
            }
        }
    }

    /// The query's predicate that is hardest to check on the views' result, if it has any.
    fn hidden(&self) -> Option<String> {
        let uncovered = self.report.proof.as_ref().ok().and_then(|proof| proof.relations.uncovered.first());
        let id = uncovered.and_then(|edge| edge.0.predicate()).unwrap_or(PredicateId(0));
        (!self.query.predicates().is_empty()).then(|| predicate(self.query, id))
    }

    fn prediction(&self) -> [String; 3] {
        let (query, view, Crux { mut look, mut question, .. }) = (self.query.name(), &self.view, self.crux());
        let mut idea = format!(
            "The first question is whether {view} returns all that {query} returns, on every graph. The second is \
             whether you could also work out {query}’s answer from those results alone, without the graph. "
        );
        idea += if self.views.iter().chain([self.query]).any(|pattern| negatives(pattern) > 0) {
            "A “not exists” works backwards: the less it says, the more nodes it rules out."
        } else if self.query.predicates().is_empty() {
            "Results keep their attributes, so conditions can be checked again on them."
        } else {
            "What an “exists” matches is tested, but not returned."
        };
        if let Some(hidden) = self.hidden() {
            look += &format!(" For the second question, look in {query} at {hidden}.");
            question +=
                &format!(" And given only what {view} returns, could you tell which nodes pass {hidden}?");
        }
        [idea, look, question]
    }

    fn refutation(&self) -> [String; 3] {
        let (query, view, Crux { look, mut attack, .. }) = (self.query.name(), &self.view, self.crux());
        let plan = match &self.report.proof {
            Err(Obstacle::Unpromised { requirement: Requirement::Absence(_), .. }) => {
                format!("add something that {view} forbids and {query} allows")
            }
            Err(Obstacle::Unpromised { requirement: Requirement::Condition(_), .. }) => {
                format!("choose attribute values that suit {query} but not {view}")
            }
            _ => format!("see whether {view} needs more than that to return it all"),
        };
        if let Some(found) =
            self.report.counterexample.as_ref().filter(|found| !found.graph.has_multiplicities())
        {
            attack += &format!(" It can be done with {}.", counted(found.graph.node_count(), "node"));
        }
        [format!("Draw the smallest graph on which {query} has a match. Then {plan}."), look, attack]
    }

    fn lambda(&self) -> [String; 3] {
        let (query, view, core) = (self.query, &self.view, self.query.core());
        let (right, names) = (partners(query, self.views), partner_names(self.views));
        let alike =
            |node: NodeId| names.iter().filter(move |(_, at)| self.theirs(*at).1.label == core[node].label);
        let decoy = core.node_ids().find_map(|node| {
            let is_wrong = |at: &ViewNode| {
                !right[node.0].contains(at) && refute_partner(query, self.views, node, *at).is_some()
            };
            Some((node, alike(node).map(|name| name.1).find(is_wrong)?))
        });
        let node = decoy.map_or(NodeId(0), |decoy| decoy.0);
        let (own, label) = (node_name(&core[node]), &core[node].label);
        let idea = format!(
            "A node’s partner has its label, and asks for nothing that {} does not guarantee for that node: check \
             conditions, edges and predicates. Two nodes may have the same partner.",
            query.name()
        );
        let choices = listed(alike(node).map(|name| &name.0), "and");
        let look = match alike(node).count() {
            0 | 1 => format!("Start with {own}, and look in the core of {view} for the label {label}."),
            _ => format!(
                "Start with {own}. Its label, {label}, is also that of {choices}, so compare what those ask for."
            ),
        };
        let step = match decoy {
            Some((_, at)) => {
                let (pattern, theirs) = self.theirs(at);
                let asked = listed(demands(pattern, at.node).into_iter().take(4).map(|own| own.1), "and");
                let theirs = owned_node(pattern, theirs);
                format!("To match {theirs}, a node must {asked}. Can a match of {own} fail that?")
            }
            None => {
                format!("Choose a node labelled {label} for {own}. Then follow its edges in both patterns.")
            }
        };
        [idea, look, step]
    }

    fn repair(&self, exercise: &Document) -> [String; 3] {
        let (query, view) = (self.query.name(), &self.view);
        let (idea, look) = match self.hidden().filter(|_| self.report.proof.is_ok()) {
            Some(hidden) => (
                format!(
                    "Nothing that {query} returns is missing from {view}. But each predicate of {query} must also be \
                     settled without the graph: either {view} returns, in its core, the edges that the predicate \
                     looks at, or it makes the same test itself."
                ),
                format!("Look in {query} at {hidden}. Could you check it on what {view} returns?"),
            ),
            None => (
                format!(
                    "First {view} must return all that {query} returns, so it may ask for nothing that {query} does not \
                     guarantee. It must also return something more, or it would be a copy."
                ),
                self.crux().look,
            ),
        };
        let step = solve(exercise).and_then(|answer| pair(&answer)).and_then(|(_, repaired)| {
            let (old, new) = (traits(self.views), traits(&repaired));
            let beyond = |own: &[(String, String)], other: &[(String, String)]| {
                own.iter().find(|one| other.iter().all(|another| another.0 != one.0)).map(|one| one.0.clone())
            };
            let changed =
                old.iter().find(|one| !new.contains(one) && new.iter().any(|other| other.0 == one.0));
            let gained = beyond(&new, &old).map(|what| format!("gains {what}"));
            let changed = changed.map(|(what, detail)| {
                format!(
                    "keeps {what}, but with another {}",
                    if detail.parse::<u32>().is_ok() { "count" } else { "comparison" }
                )
            });
            gained.or(beyond(&old, &new).map(|what| format!("does without {what}"))).or(changed)
        });
        let step = step.map_or(
            format!("Start from the shape of {query}, and ask for less wherever the results would let you check it later."),
            |step| format!("In one repair, the view {step}. Work out the details, and whether more must change."),
        );
        [idea, look, step]
    }
}

/// The edges and conditions of some views, each in rough words and with the details that those leave out.
fn traits(views: &[Pattern]) -> Vec<(String, String)> {
    let mut traits = Vec::new();
    for (view, (part, shape)) in views.iter().flat_map(|view| view.parts().map(move |part| (view, part))) {
        let place = match part {
            Part::Core => "its core".into(),
            Part::Predicate(index) => inside(view[index].sign()).to_owned(),
        };
        for edge in view.edges_of(part) {
            traits.push((format!("{} in {place}", link(view, edge)), view.edge(edge).count.to_string()));
        }
        for node in shape.nodes().iter().skip(usize::from(part != Part::Core)) {
            let what = |name: &str| {
                format!("a condition on the attribute {name} of {} nodes in {place}", node.label)
            };
            traits.extend(node.conditions.iter().map(|own| (what(&own.attribute), own.to_string())));
        }
    }
    traits
}

fn inside(sign: Sign) -> &'static str {
    if sign == Sign::Positive { "an “exists”" } else { "a “not exists”" }
}

/// An edge by its labels, for a pattern whose variables the student does not see.
fn link(pattern: &Pattern, edge: EdgeRef) -> String {
    let [from, to] = pattern.ends(edge);
    format!("an edge “{}” from {} to {}", pattern.edge(edge).label, from.label, to.label)
}

fn description(intended: &Pattern) -> [String; 3] {
    let (core, predicates) = (intended.core(), intended.predicates());
    let mut idea = String::from("What the pattern returns goes in its core.");
    for (applies, sentence) in [
        (
            predicates.len() > negatives(intended),
            " What must be there, but is not returned, goes in an “exists”.",
        ),
        (negatives(intended) > 0, " What must not be there goes in a “not exists”."),
        (negatives(intended) > 1, " Two things that are forbidden separately need a “not exists” each."),
        (intended.edges().any(|edge| edge.count > 1), " A number of neighbours is a count on one edge."),
        (
            intended.nodes().any(|node| !node.conditions.is_empty()),
            " A test of an attribute is a condition on a node.",
        ),
    ] {
        idea += if applies { sentence } else { "" };
    }
    let labels = listed(core.nodes().iter().take(6).map(|node| &node.label), "and");
    let among = if core.nodes().len() > 6 { "some of them " } else { "" };
    let look =
        format!("The core needs only {}, {among}labelled {labels}.", counted(core.nodes().len(), "node"));
    let step = match (predicates.last(), intended.edges_of(Part::Core).next()) {
        (Some(own), _) => {
            let edge = EdgeRef(PredicateId(predicates.len() - 1).part(), EdgeId(0));
            let (sign, focus) = (inside(own.sign()), &own.body().nodes()[0].label);
            format!("Give the {focus} node {sign} with {}.", link(intended, edge))
        }
        (None, Some(edge)) => format!("Draw {}.", link(intended, edge)),
        (None, None) => "Draw that node, and no edge.".into(),
    };
    [idea, look, step + " Then check each phrase of the sentence against your drawing."]
}
