//! Changing a view so that a query that it contains can be answered from it.

use serde::{Deserialize, Serialize};

use super::editable::{EditablePart, EditablePattern};
use crate::containment::{Effort, Proof, SetProof, prove_as_sets, prove_exactly, prove_with};
use crate::pattern::{EdgeId, NodeId, Part, Pattern, PredicateId, Sign};

/// How many sets of mends are tried on one view, and how many repairs are offered.
const MOST_TRIES: usize = 600;
/// The first tries use the exact search too, and the rest only the rules.
const SEARCHED_TRIES: usize = 30;
const MOST_REPAIRS: usize = 3;

/// One change to a view. Indices are those of the patterns before any change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Mend {
    /// Return the edges of this positive predicate of the view in its core.
    Return(PredicateId),
    /// Lower the count of a core edge.
    Relax {
        /// The edge.
        edge: EdgeId,
        /// Its new count.
        count: u32,
    },
    /// Drop a condition of a core node.
    DropCondition {
        /// The node.
        node: NodeId,
        /// The condition.
        condition: usize,
    },
    /// Drop this predicate of the view.
    DropPredicate(PredicateId),
    /// Drop this core edge, and whatever hangs from it.
    DropEdge(EdgeId),
    /// Add the edges of a predicate of the query to the view's core.
    Graft {
        /// The query's predicate, which is positive.
        predicate: PredicateId,
        /// The view's core node that they hang from.
        at: NodeId,
    },
    /// Give the view a predicate of the query, as a predicate.
    Adopt {
        /// The query's predicate.
        predicate: PredicateId,
        /// The view's core node that becomes its focus.
        at: NodeId,
    },
    /// Cache the query itself, for when nothing smaller was found.
    BecomeQuery,
}

/// A changed view, in which (with the other views) the query is proved strongly contained.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Repair {
    /// The index of the view.
    pub view: usize,
    /// What is changed.
    pub mends: Vec<Mend>,
    /// The view afterwards.
    pub pattern: Pattern,
}

/// A few repairs, those with the fewest mends first. There are none unless containment is proved
/// and strong containment is not.
pub fn repairs(query: &Pattern, views: &[Pattern]) -> Vec<Repair> {
    let Some(proof) = prove_exactly(query, views).filter(|proof| !proof.is_strong()) else {
        return Vec::new();
    };
    let checked = |view: usize, mends: &[Mend], tries: usize| {
        let mut changed = views.to_vec();
        changed[view] = mended(query, &views[view], mends)?;
        if tries <= SEARCHED_TRIES {
            prove_with(query, &changed, Effort::Brief).filter(Proof::has_plan)?;
        } else {
            prove_as_sets(query, &changed).filter(SetProof::is_strong)?;
        }
        Some(Repair { view, mends: mends.to_vec(), pattern: changed.swap_remove(view) })
    };

    let mut repairs: Vec<Repair> = Vec::new();
    for (view, pattern) in views.iter().enumerate() {
        let options = options(query, pattern, view, &proof);
        let mut pending = std::collections::VecDeque::from([(Vec::new(), 0)]);
        let (mut tries, before) = (0, repairs.len());
        while let Some((chosen, next)) = pending.pop_front().filter(|_| repairs.len() < before + MOST_REPAIRS)
        {
            for (index, &mend) in options.iter().enumerate().skip(next).take(MOST_TRIES.saturating_sub(tries))
            {
                let mends: Vec<Mend> = chosen.iter().copied().chain([mend]).collect();
                if repairs[before..].iter().any(|repair| repair.mends.iter().all(|mend| mends.contains(mend)))
                {
                    continue;
                }
                tries += 1;
                match checked(view, &mends, tries) {
                    Some(repair) => repairs.push(repair),
                    None => pending.push_back((mends, index + 1)),
                }
            }
        }
    }
    repairs.sort_by_key(|repair| repair.mends.len());
    repairs.truncate(MOST_REPAIRS);
    if repairs.is_empty() {
        repairs.extend(checked(0, &[Mend::BecomeQuery], 0));
    }
    repairs
}

/// The mends to choose from, the gentlest first.
fn options(query: &Pattern, pattern: &Pattern, view: usize, proof: &Proof) -> Vec<Mend> {
    let mut options: Vec<Mend> = pattern.signed(Sign::Positive).map(|(id, _)| Mend::Return(id)).collect();
    let uncovered = || proof.relations.uncovered.iter().map(|&edge| query.edge(edge));
    for (index, edge) in pattern.core().numbered_edges() {
        let asked = uncovered().filter(|other| other.label == edge.label);
        let count = asked.map(|other| other.count).filter(|&count| count < edge.count).min().unwrap_or(1);
        options.extend((count < edge.count).then_some(Mend::Relax { edge: index, count }));
    }
    for (node, own) in pattern.core().numbered_nodes() {
        options.extend((0..own.conditions.len()).map(|condition| Mend::DropCondition { node, condition }));
    }
    options.extend(pattern.numbered_predicates().map(|(id, _)| Mend::DropPredicate(id)));
    options.extend(pattern.core().edge_ids().map(Mend::DropEdge));
    for (index, predicate) in query.numbered_predicates() {
        let is_uncovered = proof.relations.uncovered.iter().any(|edge| edge.0 == Part::Predicate(index));
        if let Some(partner) =
            proof.lambda[predicate.focus()].iter().find(|partner| is_uncovered && partner.view.0 == view)
        {
            options.extend(
                (predicate.sign() == Sign::Positive)
                    .then_some(Mend::Graft { predicate: index, at: partner.node }),
            );
            options.push(Mend::Adopt { predicate: index, at: partner.node });
        }
    }
    options
}

fn mended(query: &Pattern, view: &Pattern, mends: &[Mend]) -> Option<Pattern> {
    if mends == [Mend::BecomeQuery] {
        let predicates =
            query.predicates().iter().map(|predicate| (predicate.sign(), predicate.body().clone()));
        return Pattern::new(view.name(), query.core().clone(), predicates.collect()).ok();
    }
    let mut editable = EditablePattern::new(view);
    let mut taken = editable.variables();
    let mut fresh = |variable: &str| {
        let stem = variable.trim_end_matches(|character: char| character.is_ascii_digit());
        let digits = view.name().trim_start_matches(|character: char| !character.is_ascii_digit());
        let letters = ('a'..='z').map(|letter| format!("{letter}{digits}"));
        letters
            .chain((1..).map(|number| format!("{stem}_{number}")))
            .find(|name| taken.insert(name.clone()))
            .unwrap_or_default()
    };
    for &mend in mends {
        let parts = &mut editable.parts;
        match mend {
            Mend::Return(predicate) => {
                let mut part = parts[predicate.0 + 1].clone();
                parts[predicate.0 + 1].edges.clear();
                let is_shared = |variable: &str| {
                    view.parts().filter(|(_, part)| part.find(variable).is_some()).count() > 1
                };
                let focus = part.nodes[0].variable.clone();
                part.rename(
                    focus,
                    |variable| if is_shared(variable) { fresh(variable) } else { variable.into() },
                );
                graft(&mut parts[0], part);
            }
            Mend::Relax { edge, count } => parts[0].edges[edge.0].count = count,
            Mend::DropCondition { node, condition } => {
                parts[0].nodes[node.0]
                    .conditions
                    .retain(|other| *other != view.core()[node].conditions[condition]);
            }
            Mend::DropPredicate(predicate) => parts[predicate.0 + 1].edges.clear(),
            // An end that names no node drops the edge, and keeps the other edges' indices.
            Mend::DropEdge(edge) => parts[0].edges[edge.0].to.clear(),
            Mend::Graft { predicate, at } | Mend::Adopt { predicate, at } => {
                let predicate = &query[predicate];
                let mut part = EditablePart::new(Some(predicate.sign()), predicate.body());
                part.rename(view.core()[at].variable.clone(), &mut fresh);
                if matches!(mend, Mend::Graft { .. }) { graft(&mut parts[0], part) } else { parts.push(part) }
            }
            Mend::BecomeQuery => return None,
        }
    }
    editable.build(0)
}

fn graft(core: &mut EditablePart, predicate: EditablePart) {
    core.nodes.extend(predicate.nodes.into_iter().skip(1));
    core.edges.extend(predicate.edges);
}
