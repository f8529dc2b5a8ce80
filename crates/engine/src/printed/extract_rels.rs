//! ExtractRels (Figure 6).

use std::collections::{BTreeSet, VecDeque};

use super::{Event, Procedure::ExtractRels, Run, pom::Relation, t_contained::predicates};
use crate::{
    Direction, EdgeRef, Node, Part, Pattern, Quantified, Sign, demand::grouped, proof::node_matches,
};

/// The edges of the query that each relation covers.
#[derive(Default)]
pub(super) struct Relations {
    pub r_plus: BTreeSet<EdgeRef>,
    pub e_plus: BTreeSet<EdgeRef>,
    pub r_minus: BTreeSet<EdgeRef>,
    pub e_minus: BTreeSet<EdgeRef>,
}

impl Run<'_> {
    pub(super) fn extract_rels(&mut self, relation: &Relation) {
        self.record(ExtractRels, 2, || Event::Begin);
        for index in self.first.core_edges..self.first.edges.len() {
            let edge = self.first.edges[index];
            for image in self.images(&self.first.shape.edges()[index], relation) {
                self.relations.r_plus.insert(edge);
                self.record(ExtractRels, 4, || Event::Refine(edge, image));
            }
        }
        self.record(ExtractRels, 7, || Event::Begin);
        self.eliminate_positive(relation);
        self.record(ExtractRels, 30, || Event::Begin);
        self.refine_negative(relation);
        self.record(ExtractRels, 35, || Event::Begin);
        self.eliminate_negative(relation);
        self.record(ExtractRels, 38, || Event::Return(true));
    }

    /// Lines 5 to 29.
    fn eliminate_positive(&mut self, relation: &Relation) {
        let (first, second) = (self.first.clone(), self.second.clone());
        let (mut own, mut theirs) = (first.shape.demands(), second.shape.demands());
        own.retain(|step| step.edge >= first.core_edges);
        theirs.retain(|step| step.edge >= second.core_edges);
        let (own_at, theirs_at) = (
            grouped(&own, first.nodes.len(), |step| step.at),
            grouped(&theirs, second.nodes.len(), |step| step.at),
        );

        for (index, predicate) in predicates(self.view, Sign::Positive) {
            let w = predicate.focus();
            for u in relation[w].ones() {
                let Relations { r_plus, e_plus, .. } = &self.relations;
                if !self.rescans
                    && first.edges[first.core_edges..]
                        .iter()
                        .all(|edge| r_plus.contains(edge) || e_plus.contains(edge))
                {
                    return;
                }
                self.record(ExtractRels, 8, || Event::Search((u, w), index));
                let (mut candidates, mut marked) = (BTreeSet::new(), BTreeSet::from([(u, w)]));
                let mut queue = VecDeque::from([(u, w)]);
                while let Some((near, their_near)) = queue.pop_front() {
                    if !self.rescans && candidates.len() == first.edges.len() - first.core_edges {
                        break;
                    }
                    if !self
                        .budget
                        .affords((1 + theirs_at[their_near].len() * own_at[near].len()).saturating_mul(300))
                    {
                        return;
                    }
                    let steps = theirs_at[their_near]
                        .iter()
                        .map(|&step| theirs[step])
                        .filter(|step| second.edges[step.edge].0 == Part::Predicate(index));
                    for (e2, e1) in steps.flat_map(|e2| own_at[near].iter().map(move |&e1| (e2, e1))) {
                        let e1 = own[e1];
                        let ([edge, far], [twin, their_far]) = ([e1.edge, e1.far], [e2.edge, e2.far]);
                        let is_twin = (e1.direction, e1.label, first.shape.edges()[edge].count)
                            == (e2.direction, e2.label, second.shape.edges()[twin].count)
                            && relation[their_far].contains(far)
                            && node_matches(&second.shape.nodes()[their_far], &first.shape.nodes()[far]);
                        if is_twin && candidates.insert(edge) {
                            self.record(ExtractRels, 14, || {
                                Event::Candidate(first.edges[edge], second.edges[twin])
                            });
                        }
                        queue
                            .extend((is_twin && marked.insert((far, their_far))).then_some((far, their_far)));
                    }
                }

                let ends = candidates
                    .iter()
                    .map(|&edge| &first.shape.edges()[edge])
                    .flat_map(|edge| [edge.from, edge.to]);
                let mut spoilt: Vec<usize> = ends
                    .filter(|&node| {
                        node != u && own_at[node].iter().any(|&step| !candidates.contains(&own[step].edge))
                    })
                    .collect();
                while let Some(node) = spoilt.pop() {
                    for step in own_at[node]
                        .iter()
                        .map(|&step| own[step])
                        .filter(|step| candidates.remove(&step.edge))
                    {
                        self.record(ExtractRels, 25, || Event::Prune(first.edges[step.edge], node));
                        spoilt.extend((step.far != u).then_some(step.far));
                    }
                }
                if !candidates.is_empty() {
                    let edges: Vec<EdgeRef> = candidates.into_iter().map(|edge| first.edges[edge]).collect();
                    self.relations.e_plus.extend(&edges);
                    self.record(ExtractRels, 29, || Event::Eliminate(edges, w));
                }
            }
        }
    }

    /// Lines 30 to 34. Walking pairs of nodes visits every pair of paths, without listing them.
    fn refine_negative(&mut self, relation: &Relation) {
        let core = self.view.core();
        let incident = core.incident_edges();
        for (index, predicate) in predicates(self.query, Sign::Negative) {
            let (body, own) = (predicate.body(), predicate.body().incident_edges());
            let covered_before = self.relations.r_minus.len();
            let mut marked: BTreeSet<_> = (0..core.nodes().len())
                .filter(|&u2| relation[u2].contains(predicate.focus()))
                .map(|u2| (0, u2))
                .collect();
            let (mut queue, mut found) = (VecDeque::from_iter(marked.clone()), BTreeSet::new());
            while let Some((near, their_near)) = queue.pop_front() {
                let is_covered =
                    !self.rescans && self.relations.r_minus.len() == covered_before + body.edges().len();
                if is_covered
                    || !self
                        .budget
                        .affords((1 + own[near].len() * incident[their_near].len()).saturating_mul(150))
                {
                    break;
                }
                for (&edge, &image) in own[near]
                    .iter()
                    .flat_map(|edge| incident[their_near].iter().map(move |image| (edge, image)))
                {
                    let (e1, e2) = (&body.edges()[edge], &core.edges()[image]);
                    let is_match = e1.label == e2.label
                        && e1.count >= e2.count
                        && [(e1.from, e2.from), (e1.to, e2.to)]
                            .iter()
                            .all(|&(a, b)| node_matches(&body.nodes()[a], &core.nodes()[b]));
                    for direction in [Direction::Out, Direction::In].into_iter().filter(|_| is_match) {
                        let (step, their_step) =
                            (body.demand(edge, direction), core.demand(image, direction));
                        if (step.at, their_step.at) != (near, their_near) {
                            continue;
                        }
                        if self.trace.is_none() || found.insert((edge, image)) {
                            let edge = EdgeRef(Part::Predicate(index), edge);
                            self.relations.r_minus.insert(edge);
                            self.record(ExtractRels, 34, || Event::Refine(edge, image));
                        }
                        queue.extend(
                            marked.insert((step.far, their_step.far)).then_some((step.far, their_step.far)),
                        );
                    }
                }
            }
        }
    }

    /// Lines 35 to 37.
    fn eliminate_negative(&mut self, relation: &Relation) {
        for (index, own) in predicates(self.query, Sign::Negative) {
            for (_, theirs) in predicates(self.view, Sign::Negative) {
                if relation[theirs.focus()].contains(own.focus())
                    && self.may_pair(own.body(), theirs.body())
                    && are_equivalent(own.body(), theirs.body())
                {
                    let edges: Vec<_> = (0..own.body().edges().len())
                        .map(|edge| EdgeRef(Part::Predicate(index), edge))
                        .collect();
                    self.relations.e_minus.extend(&edges);
                    self.record(ExtractRels, 37, || Event::Eliminate(edges, theirs.focus()));
                    if !self.rescans {
                        break;
                    }
                }
            }
        }
    }
}

/// Definition 9, by TContained in both directions.
fn are_equivalent(first: &Quantified, second: &Quantified) -> bool {
    let bare = |body: &Quantified| {
        Pattern::new(
            "Q",
            body.clone().focused(0, Node { conditions: Vec::new(), ..body.nodes()[0].clone() }),
            Vec::new(),
        )
    };
    let maps_focus =
        |query, view| Run::new(query, view).t_contained().is_some_and(|relation| relation[0].contains(0));
    matches!((&bare(first), &bare(second)), (Ok(a), Ok(b)) if maps_focus(a, b) && maps_focus(b, a))
}
