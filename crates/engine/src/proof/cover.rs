//! Covering the query's predicates by refinement and elimination (Definition 11, as corrected).

use super::{
    Elimination, Refinement, Relations,
    entailment::{Goal, excludes},
    facts::{Attached, Facts, KindId},
    mapping::Mapping,
    partners::Partners,
    subsets::smallest_subset,
};
use crate::{EdgeRef, NodeRef, Part, Pattern, Quantified, ViewNode, budget::Budget, demand::grouped};

/// Works out the four relations, one predicate at a time.
pub(super) struct Coverer<'a> {
    views: &'a [Pattern],
    /// Facts(C2), and the kind of each view's first core node.
    facts: Facts<'a>,
    firsts: Vec<KindId>,
    /// S for those facts, once a negative predicate has needed it.
    partners: Option<Partners<'a>>,
    /// How many images of one edge are listed.
    most_images: usize,
    pub relations: Relations,
    /// The pairs of R⁺ and R⁻ that are not listed.
    pub unlisted: usize,
}

/// A predicate of the query, and λ of its focus.
#[derive(Clone, Copy)]
pub(super) struct Subject<'a, 'l> {
    pub part: Part,
    pub body: &'a Quantified,
    pub lambda: &'l [ViewNode],
}

#[derive(Default)]
struct Cover {
    refined: Vec<Refinement>,
    eliminated: Vec<Elimination>,
    uncovered: Vec<EdgeRef>,
    unlisted: usize,
}

impl<'a> Coverer<'a> {
    pub fn new(views: &'a [Pattern], most_images: usize, budget: Budget) -> Self {
        let mut facts = Facts { kinds: Vec::new(), budget };
        let firsts = views.iter().map(|view| facts.add_pattern(view).0).collect();
        Self {
            views,
            facts,
            firsts,
            partners: None,
            most_images,
            relations: Relations::default(),
            unlisted: 0,
        }
    }

    /// `attached` and `mapping` are about Facts(C1).
    pub fn positive(&mut self, subject: Subject<'a, '_>, attached: &Attached, mapping: &Mapping) {
        let cover = cover(&mut self.facts, &self.firsts, subject, attached, mapping, self.most_images);
        self.unlisted += cover.unlisted;
        self.relations.r_plus.extend(cover.refined);
        self.relations.e_plus.extend(cover.eliminated);
        self.relations.uncovered.extend(cover.uncovered);
    }

    pub fn negative(&mut self, subject: Subject<'a, '_>) {
        let Self { views, facts, firsts, partners, most_images, relations, unlisted } = self;
        let Subject { part, body, lambda } = subject;
        if let Some(over) = smallest_subset(lambda, |some| excludes(facts, &kinds(firsts, some), body)) {
            relations.e_minus.push(Elimination { is_excluded: true, ..whole(subject, over) });
            return;
        } else if facts.budget.is_spent() {
            return relations.uncovered.extend(whole(subject, Vec::new()).edges);
        }
        let partners = partners.get_or_insert_with(|| Partners::new(facts, views));
        // Suppose that a candidate has a forbidden witness, and show that the view would hold it.
        let cover = facts.suppose(&kinds(firsts, lambda), &body.nodes()[0], |facts, kind| {
            let attached = facts.attach(kind, body, part);
            let mapping = Mapping::new(&partners.extended(facts, lambda), kind);
            cover(facts, firsts, subject, &attached, &mapping, *most_images)
        });
        *unlisted += cover.unlisted;
        relations.r_minus.extend(cover.refined);
        relations.e_minus.extend(cover.eliminated);
        relations.uncovered.extend(cover.uncovered);
    }
}

fn kinds(firsts: &[KindId], nodes: &[ViewNode]) -> Vec<KindId> {
    nodes.iter().map(|node| firsts[node.view] + node.node).collect()
}

fn whole(Subject { part, body, .. }: Subject, over: Vec<ViewNode>) -> Elimination {
    let edges = (0..body.edges().len()).map(|edge| EdgeRef(part, edge)).collect();
    Elimination { at: NodeRef(part, 0), edges, over, is_excluded: false }
}

fn cover<'a>(
    view_facts: &mut Facts<'a>,
    firsts: &[KindId],
    subject: Subject<'a, '_>,
    attached: &Attached,
    mapping: &Mapping,
    most_images: usize,
) -> Cover {
    let Subject { part, body, lambda } = subject;
    let mut guarantors = |goal: Goal<'a>, among: &[ViewNode]| {
        smallest_subset(among, |some| goal.is_satisfied(view_facts, &kinds(firsts, some)))
    };
    let steps = body.local_steps();
    let is_local = steps.len() == body.edges().len();
    let witnesses = if is_local { &attached.tied } else { &attached.free };
    let (images, unlisted): (Vec<_>, Vec<_>) = body
        .edges()
        .iter()
        .map(|edge| mapping.images(witnesses[edge.from], &edge.label, witnesses[edge.to], most_images))
        .unzip();

    let mut has_gap_below = vec![false; body.nodes().len()];
    for step in &steps {
        has_gap_below[step.at] |= has_gap_below[step.far] || images[step.edge].is_empty();
    }
    let steps_at = grouped(&steps, body.nodes().len(), |step| step.at);
    let mut cover = Cover::default();
    let mut is_eliminated = vec![false; body.edges().len()];
    for step in steps.iter().rev() {
        if is_eliminated[step.edge] || !(has_gap_below[step.far] || images[step.edge].is_empty()) {
            continue;
        }
        let mut branch = vec![*step];
        let mut done = 0;
        while let Some(far) = branch.get(done).map(|step| step.far) {
            branch.extend(steps_at[far].iter().map(|&below| steps[below]));
            done += 1;
        }
        let mut edges: Vec<_> = branch.iter().map(|step| EdgeRef(part, step.edge)).collect();
        if let Some(over) = guarantors(Goal::branch(body, branch), &mapping.of(witnesses[step.at])) {
            edges.sort();
            edges.iter().for_each(|edge| is_eliminated[edge.1] = true);
            cover.eliminated.push(Elimination {
                at: NodeRef(part, step.at),
                edges,
                over,
                is_excluded: false,
            });
        }
    }
    cover.eliminated.sort_by_key(|elimination| elimination.edges[0]);

    for (index, images) in images.into_iter().enumerate().filter(|(index, _)| !is_eliminated[*index]) {
        let edge = EdgeRef(part, index);
        if images.is_empty() {
            cover.uncovered.push(edge);
        }
        cover.unlisted += unlisted[index];
        cover.refined.extend(images.into_iter().map(|over| Refinement { edge, over }));
    }
    if !cover.uncovered.is_empty()
        && let Some(over) = guarantors(Goal::predicate(body), lambda)
    {
        return Cover { eliminated: vec![whole(subject, over)], ..Cover::default() };
    }
    cover
}
