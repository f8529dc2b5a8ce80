//! Data that is made for a plan: one match of the query, and for each step a near miss.
//!
//! A near miss is a copy of a node of the match with one thing changed. Several are tried, and the plan is run on
//! each to see which does what the step is to show.

use subsume_engine::{
    Containment, Direction, Graph, Pattern, Plan, PlanStep, Sifting, Sign, check, match_pattern,
    refute_partner,
};

use super::answering::{Answering, Fate};
use super::sketch::{Link, Numbers, Sketch, values};
use super::{Evidence, Form, MOST_QUERY_NODES, title};
use crate::explanation::wording::needed;

/// Like children are drawn one by one as long as the match has no more nodes than this.
const SPELT_OUT: usize = 6;
/// How many choices of values are tried for the match, and how many near misses for a step.
const CHOICES: usize = 4;
const MOST_TRIES: usize = 24;
/// A second match is added beside the first only up to this many nodes in all.
const MOST_WITH_SECOND: usize = 10;

/// A small graph that `query` matches.
fn matched(query: &Pattern, patterns: &[&Pattern]) -> Option<Sketch> {
    let mut plain = (0..CHOICES).filter_map(|choice| Sketch::of(query, patterns, choice));
    plain.find(|sketch| !match_pattern(query, &sketch.graph()).is_empty()).or_else(|| {
        // A counterexample to containment in an empty view is a match.
        let found = check(query, &["pattern Empty { (a:A {x < 0, x > 0}) }".parse().ok()?]).counterexample?;
        let mut sketch = Sketch::default();
        sketch.add_graph(&found.graph);
        (sketch.nodes.len() <= MOST_QUERY_NODES).then_some(sketch)
    })
}

/// `sketch` with like children spelt out in up to `most` nodes, unless `query` then no longer matches.
fn spelt_out(query: &Pattern, sketch: Sketch, most: usize) -> Sketch {
    let mut spelt = sketch.clone();
    spelt.spell_out(most);
    if match_pattern(query, &spelt.graph()).is_empty() { sketch } else { spelt }
}

/// A graph of at most `most` nodes, without multiplicities, that `query` matches.
pub fn smallest_match(query: &Pattern, most: usize) -> Option<Graph> {
    let graph = spelt_out(query, matched(query, &[query])?, most).graph();
    (graph.node_count() <= most && !graph.has_multiplicities()).then_some(graph)
}

/// The evidence for a plan. For traditional containment it is one graph, without the steps.
pub(super) fn evidence(plan: &Plan, question: Containment) -> Option<Evidence> {
    let (query, views) = (plan.query(), plan.views());
    let patterns = Vec::from_iter([query].into_iter().chain(views));
    let base = spelt_out(query, matched(query, &patterns)?, SPELT_OUT);
    let graph = base.graph();
    let sample = Sample {
        plan,
        patterns: &patterns,
        base: &base,
        on_base: Answering::new(query, views, Some(plan), &graph),
    };
    let mut sketches: Vec<(Sketch, Option<Fate>)> = Vec::new();
    for step in 0..plan.steps().len() {
        sketches.push(sample.for_step(step, sketches.last().map(|own| &own.0)));
    }
    if question == Containment::Traditional {
        let telling = sketches.iter().find(|own| matches!(own.1, Some(Fate::Goes | Fate::Slips)));
        let graph = telling.unwrap_or(&sketches[0]).0.graph();
        return Some(Answering::new(query, views, None, &graph).evidence());
    }
    let mut evidence = Evidence {
        form: Form::Answering,
        examples: Vec::new(),
        steps: Vec::new(),
        title: title(views, true),
        part: None,
    };
    let mut used = Numbers::new();
    for (step, (sketch, _)) in sketches.iter().enumerate() {
        let graph = sketch.numbered(base.nodes.len(), &mut used);
        let answering = Answering::new(query, views, Some(plan), &graph);
        let piece = answering.whole();
        evidence.steps.push(answering.step(step, &piece, step));
        evidence.examples.push(answering.example(&piece));
    }
    Some(evidence)
}

struct Sample<'a> {
    plan: &'a Plan,
    patterns: &'a [&'a Pattern],
    /// The match, and the plan's run on it.
    base: &'a Sketch,
    on_base: Answering<'a>,
}

impl Sample<'_> {
    /// What `sketch` shows at a step, if the query still matches it and the step still has a node that stays.
    fn fate(&self, sketch: &Sketch, step: usize) -> Option<Fate> {
        let graph = sketch.graph();
        let answering = Answering::new(self.plan.query(), self.plan.views(), Some(self.plan), &graph);
        let (stays, other) = answering.choice(step);
        other
            .filter(|own| {
                stays.is_some()
                    && answering.has_answer()
                    && (step == 0 || own.0 as usize >= self.base.nodes.len())
            })
            .map(|own| own.1)
    }

    /// The match with the most telling near miss for a step, and what becomes of that.
    fn for_step(&self, step: usize, earlier: Option<&Sketch>) -> (Sketch, Option<Fate>) {
        let (sifting, mut best) = (self.on_base.sifting(step), (self.base.clone(), None));
        let Some(model) = self.on_base.choice(step).0.map(|node| node as usize) else { return best };
        let cases = self.cases(sifting.step);
        let goal = if cases.is_empty() { Fate::Goes } else { Fate::StaysOtherwise };
        let second = cases.into_iter().filter_map(|(node, partner)| {
            let mut sketch = self.base.clone();
            sketch.add_graph(&refute_partner(self.plan.query(), self.plan.views(), node, partner)?.graph);
            (sketch.nodes.len() <= MOST_WITH_SECOND).then_some(sketch)
        });
        let earlier = earlier.filter(|_| goal == Fate::StaysOtherwise).cloned();
        let near_misses = self.near_misses(sifting, model).into_iter().take(MOST_TRIES);
        for sketch in near_misses.chain(earlier).chain(second) {
            let fate = self.fate(&sketch, step);
            if fate > best.1 {
                best = (sketch, fate);
            }
            if fate >= Some(goal) {
                break;
            }
        }
        if best.1 == Some(Fate::Goes) {
            self.prune(&mut best.0, step);
        }
        best
    }

    /// The partners that a step joins, of which the match has one.
    fn cases(&self, step: PlanStep) -> Vec<(subsume_engine::NodeId, subsume_engine::ViewNode)> {
        let PlanStep::Partners(node) = step else { return Vec::new() };
        self.plan.proof().case_partners(node).take(2).map(|partner| (node, partner)).collect()
    }

    /// Takes away the near miss's edges that it does not need in order to come as far as the step.
    fn prune(&self, sketch: &mut Sketch, step: usize) {
        let checked = self.on_base.sifting(step).along.map(|(edge, _)| &self.plan.query().edge(edge).label);
        let old = self.base.nodes.len();
        for index in (self.base.links.len()..sketch.links.len()).rev() {
            let (mut fewer, link) = (sketch.clone(), &sketch.links[index]);
            fewer.links.remove(index);
            let is_attached =
                |node: usize| node < old || fewer.links.iter().any(|own| own.from == node || own.to == node);
            if Some(&link.label) != checked
                && is_attached(link.from)
                && is_attached(link.to)
                && self.fate(&fewer, step) == Some(Fate::Goes)
            {
                *sketch = fewer;
            }
        }
    }

    /// The match with a copy of `model` that may fail a step, in several ways.
    fn near_misses(&self, sifting: &Sifting, model: usize) -> Vec<Sketch> {
        let (query, mut copied) = (self.plan.query(), self.base.clone());
        let copy = copied.twin_of(model);
        let subject = query.node(sifting.subject);
        let with_body = |body| {
            let mut sketch = copied.clone();
            sketch.add_shape(body, Some(copy), self.patterns, 0).map(|_| sketch)
        };
        match sifting.step {
            PlanStep::Start => {
                let alone = |label: &String| Sketch {
                    nodes: [&self.base.nodes[..], &[(label.clone(), Vec::new())]].concat(),
                    ..self.base.clone()
                };
                query.core().nodes().iter().map(|node| alone(&node.label)).collect()
            }
            PlanStep::Conditions(_) => self.revalued(&copied, copy, &subject.conditions),
            PlanStep::Partners(_) => {
                let roles = self.plan.views().iter().flat_map(|view| view.core().nodes());
                let conditions = Vec::from_iter(
                    roles.filter(|own| own.label == subject.label).flat_map(|own| own.conditions.clone()),
                );
                let mut sketches = self.revalued(&copied, copy, &conditions);
                for index in self.base.links.len()..copied.links.len() {
                    sketches.push(copied.clone());
                    sketches.last_mut().map(|sketch| sketch.links.remove(index));
                }
                let bodies = self.plan.views().iter().flat_map(Pattern::predicates).map(|own| own.body());
                sketches.extend(
                    bodies.filter(|body| body.nodes()[0].label == subject.label).filter_map(with_body),
                );
                for other in self.plan.views().iter().filter_map(|view| Sketch::of(view, self.patterns, 0)) {
                    sketches.push(self.base.clone());
                    sketches
                        .iter_mut()
                        .next_back()
                        .into_iter()
                        .for_each(|sketch| sketch.add_graph(&other.graph()));
                }
                sketches
            }
            PlanStep::Forbid(id) | PlanStep::Test(id) if query[id].sign() == Sign::Negative => {
                Vec::from_iter(with_body(query[id].body()))
            }
            _ => self.short_of_one(sifting, copied, copy),
        }
    }

    /// `sketch` with each other value for the attributes that `conditions` test, at `node`.
    fn revalued(
        &self,
        sketch: &Sketch,
        node: usize,
        conditions: &[subsume_engine::attributes::Condition],
    ) -> Vec<Sketch> {
        let mut sketches = Vec::new();
        for condition in conditions {
            let (label, own) = &sketch.nodes[node];
            let holds =
                condition.holds(own.iter().find(|own| own.0 == condition.attribute).map(|own| &own.1));
            for value in values(self.patterns, label, &condition.attribute)
                .into_iter()
                .filter(|value| condition.holds(Some(value)) != holds)
                .take(3)
            {
                let mut changed = sketch.clone();
                changed.set(node, &condition.attribute, value);
                sketches.push(changed);
            }
        }
        sketches
    }

    /// `sketch` in which `copy` has one too few of the neighbours that a step asks for, or a wrong one in its place.
    fn short_of_one(&self, sifting: &Sifting, mut sketch: Sketch, copy: usize) -> Vec<Sketch> {
        let Some((edge, direction)) = sifting.along else { return Vec::new() };
        let (query, is_out) = (self.plan.query(), direction == Direction::Out);
        let (wanted, far) = (query.edge(edge), query.ends(edge)[usize::from(is_out)]);
        let (mut spare, mut lost) = (needed(wanted, direction) as u32 - 1, None);
        sketch.links.retain_mut(|link| {
            let other = link
                .beyond(copy, direction)
                .filter(|&other| self.base.nodes.get(other).is_none_or(|own| own.0 == far.label));
            if other.is_none() || link.label != wanted.label {
                return true;
            }
            let kept = if is_out { link.times.min(spare) } else { 0 };
            (lost, spare, link.times) = (other.filter(|_| kept < link.times).or(lost), spare - kept, kept);
            kept > 0
        });
        let mut sketches = Vec::new();
        if let Some(lost) = lost.filter(|&lost| lost != copy) {
            let mut replaced = sketch.clone();
            let other = replaced.orphan_like(lost);
            let (from, to) = direction.ends(copy, other);
            // A parent need not have the children of the one that it replaces.
            replaced.links.retain(|link| is_out || link.from != other || link.label != wanted.label);
            replaced.link(Link {
                from,
                label: wanted.label.clone(),
                to,
                times: if is_out { 1 } else { wanted.count },
            });
            sketches = self.revalued(&replaced, other, &far.conditions);
        }
        sketches.insert(if needed(wanted, direction) > 1 { 0 } else { sketches.len() }, sketch);
        sketches
    }
}
