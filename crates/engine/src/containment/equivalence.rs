//! Equivalence of patterns, and of quantified patterns with a focus (Definition 9).

use super::{Effort, Verdict, decide_traditional, is_partner};
use crate::graph::Graph;
use crate::pattern::{NodeId, Pattern, Quantified, Sign, ViewId, ViewNode};

/// Whether two patterns are equivalent.
#[derive(Clone, Debug, PartialEq)]
pub enum Equivalence {
    /// Each is proved to be contained in the other.
    Yes,
    /// On this graph one returns something that the other does not.
    No(Box<Graph>),
    /// Neither was shown.
    Unknown,
}

impl Equivalence {
    /// The answer without its evidence.
    pub fn verdict(&self) -> Verdict {
        match self {
            Self::Yes => Verdict::Yes,
            Self::No(_) => Verdict::No,
            Self::Unknown => Verdict::Unknown,
        }
    }
}

/// Whether each pattern is contained in the other.
pub fn equivalent(first: &Pattern, second: &Pattern) -> Equivalence {
    let mut answer = Equivalence::Yes;
    for (query, view) in [(first, second), (second, first)] {
        let views = std::slice::from_ref(view);
        match decide_traditional(query, views, Effort::Full) {
            Ok(_) => {}
            Err((_, Ok(found))) => return Equivalence::No(Box::new(found[0].graph.clone())),
            Err(_) => answer = Equivalence::Unknown,
        }
    }
    answer
}

/// Whether `query` is proved to be contained in `view`, with some of its core nodes under given partners.
pub(crate) fn is_contained_with(
    query: &Pattern,
    view: &Pattern,
    pairs: impl IntoIterator<Item = (NodeId, ViewNode)>,
    effort: Effort,
) -> bool {
    let views = std::slice::from_ref(view);
    decide_traditional(query, views, effort).is_ok_and(|proof| {
        proof.is_vacuous()
            || pairs.into_iter().all(|(node, partner)| {
                proof.lambda[node].contains(&partner) || is_partner(query, views, node, partner)
            })
    })
}

/// **Definition 9**, equivalence with a focus: once the conditions on both foci are dropped, each pattern
/// is contained in the other, and each focus is a partner of the other.
///
/// A yes costs two proofs, O(|first| · |second|). Without them, a counterexample is searched for.
///
/// ```
/// use subsume_engine::{Equivalence, NodeId, Pattern, equivalent_with_focus};
///
/// let senior: Pattern = "pattern Q1 { (p:Pr {age >= 45})-[:supervised]->(s:PhD) }".parse()?;
/// let any: Pattern = "pattern Q2 { (p:Pr)-[:supervised]->(s:PhD) }".parse()?;
/// assert_eq!(equivalent_with_focus((senior.core(), NodeId(0)), (any.core(), NodeId(0))), Equivalence::Yes);
/// assert!(matches!(equivalent_with_focus((senior.core(), NodeId(1)), (any.core(), NodeId(1))), Equivalence::No(_)));
/// # Ok::<(), subsume_engine::notation::Error>(())
/// ```
pub fn equivalent_with_focus(first: (&Quantified, NodeId), second: (&Quantified, NodeId)) -> Equivalence {
    let [first, second] = [first, second].map(|(shape, focus)| shape.with_bare_focus(focus));
    let whole = |shape: &Quantified| Pattern::new("Q", shape.clone(), Vec::new()).ok();
    let focus_only = |shape: &Quantified| {
        let core = Quantified::new(shape.nodes()[..1].to_vec(), Vec::new()).ok()?;
        let predicate = (!shape.edges().is_empty()).then(|| (Sign::Positive, shape.clone()));
        Pattern::new("Q", core, predicate.into_iter().collect()).ok()
    };
    let (Some(a), Some(b)) = (whole(&first), whole(&second)) else { return Equivalence::Unknown };

    let foci = [(NodeId(0), ViewNode { view: ViewId(0), node: NodeId(0) })];
    if is_contained_with(&a, &b, foci, Effort::Full) && is_contained_with(&b, &a, foci, Effort::Full) {
        return Equivalence::Yes;
    }
    let questions = [(a, b)].into_iter().chain(focus_only(&first).zip(focus_only(&second)));
    let mut answers = questions.map(|(a, b)| equivalent(&a, &b));
    answers.find(|answer| answer.verdict() == Verdict::No).unwrap_or(Equivalence::Unknown)
}
