//! Telling which known mistake is behind a wrong answer.

use super::{Answers, Pitfall, Run};
use crate::containment::Proof;
use crate::fixpoint::Budget;
use crate::pattern::{Pattern, Quantified, Sign};

fn is_local(body: &Quantified) -> bool {
    body.local_steps().len() == body.edges().len()
}

/// The known mistake behind an answer that differs from the verdict, if it is one of them.
/// `proof` is the engine's for the same pair.
///
/// Four mistakes are found by putting each right and seeing the answer change. The others are told
/// by the shape of the predicate that the answer rests on.
pub fn pitfall(query: &Pattern, view: &Pattern, proof: Option<&Proof>) -> Option<Pitfall> {
    let mut run = Run::new(query, view);
    let printed = run.answers_within(Budget::default())?;
    let ours = Answers { traditional: proof.is_some(), strong: proof.is_some_and(Proof::is_strong) };
    if printed == ours || proof.is_some_and(|proof| proof.never.is_some()) {
        return None;
    }
    let decisive = |answers: Answers| {
        if printed.traditional == ours.traditional { answers.strong } else { answers.traditional }
    };
    let mut mendable = [Pitfall::Label, Pitfall::Witness, Pitfall::Negation, Pitfall::Disjoint].into_iter();
    let mended = mendable.find(|&pitfall| {
        let mut run = Run::new(query, view);
        run.mended = Some(pitfall);
        run.answers_within(Budget::default()).map(decisive) == Some(decisive(ours))
    });
    if mended.is_some() || !decisive(printed) {
        return mended;
    }

    let glued = |body: &Quantified| {
        if body.edges().len() < body.nodes().len() { Pitfall::Inward } else { Pitfall::Cycle }
    };
    let Some(proof) = proof else {
        let mut bodies = query.signed(Sign::Positive).map(|(_, predicate)| predicate.body());
        return bodies.find(|body| !is_local(body)).map(glued);
    };
    let edge = proof.relations.uncovered.first()?;
    let (body, is_refined) = (query.part(edge.0), run.covered.refined.contains(edge));
    let is_negative = edge.0.predicate().is_some_and(|id| query[id].sign() == Sign::Negative);
    if is_refined && is_negative {
        Some(Pitfall::Hidden)
    } else if is_refined {
        (!is_local(body)).then(|| glued(body))
    } else if !is_local(body) && !body.nodes()[0].conditions.is_empty() {
        Some(Pitfall::Focus)
    } else {
        (!is_negative && run.covered.eliminated.contains(edge)).then_some(Pitfall::Split)
    }
}
