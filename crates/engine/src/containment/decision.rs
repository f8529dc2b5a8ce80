//! The order in which the rules, the exact search and the searches for counterexamples are tried.

use serde::{Deserialize, Serialize};

use super::counterexample::{Hunt, domains};
use super::exact::{Determinacy, Effort, Outcome, Prover, Question, Stage};
use super::{MatchedGraph, Proof, Unproved, prove_strong, prove_traditional};
use crate::fixpoint::Budget;
use crate::pattern::{NodeId, Pattern, ViewNode};

/// Why the exact search gave no verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Unsettled {
    /// It was not run; see [`SEARCHED_ELEMENTS`](crate::limits::SEARCHED_ELEMENTS).
    TooLarge,
    /// It used up its steps, or its numbers overflowed.
    OutOfSteps,
    /// It found only outlines of counterexamples, which it could not make into a finite graph.
    NoFiniteGraph,
}

/// Why there is no proof: a counterexample of `N` graphs, or else why there is neither.
pub(crate) type Denial<const N: usize> = Result<Box<[MatchedGraph; N]>, Unsettled>;

/// Like [`prove`](super::prove), but where the rules fail it goes on to the exact search, as
/// [`check`](crate::check) does.
///
/// ```
/// use subsume_engine::{notation::parse, prove, prove_exactly};
///
/// let patterns = parse(
///     "pattern All { (a:Pr) }
///      pattern Busy { (x:Pr) exists { (x)-[:supervised]->(y:PhD) } }
///      pattern Idle { (u:Pr) not exists { (u)-[:supervised]->(w:PhD) } }",
/// )?.patterns;
/// assert!(prove(&patterns[0], &patterns[1..]).is_none());
/// let proof = prove_exactly(&patterns[0], &patterns[1..]).unwrap();
/// assert_eq!((proof.lambda.nodes[0].len(), proof.cases().len()), (0, 2));
/// # Ok::<(), subsume_engine::notation::Error>(())
/// ```
pub fn prove_exactly(query: &Pattern, views: &[Pattern]) -> Option<Proof> {
    prove_with(query, views, Effort::Full)
}

pub(crate) fn prove_with(query: &Pattern, views: &[Pattern], effort: Effort) -> Option<Proof> {
    let mut proof = decide_traditional(query, views, effort).ok()?;
    decide_strong(query, views, Some(&mut proof), effort);
    Some(proof)
}

/// A proof, with what the rules show of strong containment.
pub(crate) fn decide_traditional<'a>(
    query: &'a Pattern,
    views: &'a [Pattern],
    effort: Effort,
) -> Result<Proof, (Box<Unproved<'a>>, Denial<1>)> {
    let unproved = match prove_traditional(query, views, &Budget::default()) {
        Ok(contained) => return Ok(prove_strong(contained)),
        Err(unproved) => unproved,
    };
    let prover = match settle(query, views, Question::Contained, effort) {
        Ok(prover) => prover,
        Err(denial) => return Err((unproved, denial)),
    };
    let mut contained = unproved.attempt;
    let argument = prover.argument(&mut contained.lambda, &effort.budget(Stage::Plain));
    // A query that never matches has no candidate to evaluate a predicate on.
    let proof =
        if argument.is_vacuous { Proof::new(Default::default(), contained) } else { prove_strong(contained) };
    Ok(Proof { argument: Some(argument), ..proof })
}

/// Makes `proof` strong if it can. It gives `None` if the proof is strong then.
pub(crate) fn decide_strong(
    query: &Pattern,
    views: &[Pattern],
    proof: Option<&mut Proof>,
    effort: Effort,
) -> Option<Denial<2>> {
    if proof.as_deref().is_some_and(Proof::is_strong) {
        return None;
    }
    match (settle(query, views, Question::Determined, effort), proof) {
        (Ok(_), Some(proof)) => {
            let edges = std::mem::take(&mut proof.relations.uncovered);
            proof.determinacy =
                Some(Determinacy::new(query, views, &proof.lambda, edges, &effort.budget(Stage::Support(0))));
            None
        }
        // The search took containment for granted.
        (Ok(_), None) => Some(Err(Unsettled::NoFiniteGraph)),
        (Err(denial), _) => Some(denial),
    }
}

/// Whether the exact search shows that each match of the query's core node `node` matches `partner`.
pub fn is_partner(query: &Pattern, views: &[Pattern], node: NodeId, partner: ViewNode) -> bool {
    settle::<1>(query, views, Question::Partner(node, partner), Effort::Brief).is_ok()
}

/// A graph on which some match of the query's core node `node` is no match of
/// `partner`, which shows that λ may not map the one to the other alone.
pub fn refute_partner(
    query: &Pattern,
    views: &[Pattern],
    node: NodeId,
    partner: ViewNode,
) -> Option<MatchedGraph> {
    let [graph] = *settle(query, views, Question::Partner(node, partner), Effort::Full).err()?.ok()?;
    Some(graph)
}

/// The finished proof, or why there is none. A few grown graphs come first, as they read best.
fn settle<'a, const N: usize>(
    query: &'a Pattern,
    views: &'a [Pattern],
    question: Question,
    effort: Effort,
) -> Result<Prover<'a>, Denial<N>> {
    let is_searched = Prover::can_take(query, views);
    let domains = (is_searched || effort == Effort::Full).then(|| domains(query, views)).flatten();
    let mut hunt = domains.as_ref().map(|domains| Hunt::new(domains, query, views, question, effort));
    let refute = |found: Option<[MatchedGraph; N]>| found.map_or(Ok(()), |graphs| Err(Ok(Box::new(graphs))));
    refute(hunt.as_mut().and_then(Hunt::glance))?;

    let mut unsettled = Unsettled::TooLarge;
    match Prover::new(query, views, question) {
        None => refute(hunt.as_mut().and_then(Hunt::grow))?,
        Some(mut prover) => {
            let later = match (prover.has_cycles(), effort) {
                (false, _) => &[][..],
                (true, Effort::Brief) => &Stage::FOR_CYCLES[..1],
                (true, Effort::Full) => &Stage::FOR_CYCLES,
            };
            unsettled = Unsettled::NoFiniteGraph;
            for (index, &stage) in [Stage::Plain].iter().chain(later).enumerate() {
                let mut found = None;
                let mut accept = hunt.as_mut().map(|hunt| {
                    |model| {
                        found = hunt.confirm(model);
                        found.is_some()
                    }
                });
                match prover.attempt(stage, &effort.budget(stage), accept.as_mut().map(|accept| accept as _))
                {
                    Outcome::Proved => return Ok(prover),
                    Outcome::Spent => unsettled = Unsettled::OutOfSteps,
                    Outcome::Refuted | Outcome::Open => refute(found)?,
                }
                // Growth is quicker than the stages for cycles, but for the first of them.
                if index == later.len().min(1) {
                    refute(hunt.as_mut().and_then(Hunt::grow))?;
                }
            }
        }
    }
    Err(hunt.as_mut().and_then(Hunt::solve).map(Box::new).ok_or(unsettled))
}
