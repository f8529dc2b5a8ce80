//! Equivalence of patterns, and of quantified patterns with a focus (Definition 9).

use crate::{Graph, Node, Pattern, Quantified, Sign, Verdict, ViewNode, prove, refutation::find_stray};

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
        if prove(query, views).is_none() {
            match find_stray(query, views) {
                Some(example) => return Equivalence::No(Box::new(example.graph)),
                None => answer = Equivalence::Unknown,
            }
        }
    }
    answer
}

/// Definition 9: with the conditions on both foci dropped, the patterns are equivalent and each
/// focus is a partner of the other. A focus is given as the index of a node.
pub fn equivalent_with_focus(first: (&Quantified, usize), second: (&Quantified, usize)) -> Equivalence {
    let [first, second] = [first, second].map(|(shape, focus)| {
        shape.clone().focused(focus, Node { conditions: Vec::new(), ..shape.nodes()[focus].clone() })
    });
    let whole = |shape: &Quantified| Pattern::new("Q", shape.clone(), Vec::new()).ok();
    let focus_only = |shape: &Quantified| {
        let core = Quantified::new(shape.nodes()[..1].to_vec(), Vec::new()).ok()?;
        let predicate = (!shape.edges().is_empty()).then(|| (Sign::Positive, shape.clone()));
        Pattern::new("Q", core, predicate.into_iter().collect()).ok()
    };
    let (Some(a), Some(b)) = (whole(&first), whole(&second)) else { return Equivalence::Unknown };

    let maps_focus = |query: &Pattern, view: &Pattern| {
        prove(query, std::slice::from_ref(view)).is_some_and(|proof| {
            proof.never.is_some() || proof.lambda.nodes[0].contains(&ViewNode { view: 0, node: 0 })
        })
    };
    if maps_focus(&a, &b) && maps_focus(&b, &a) {
        return Equivalence::Yes;
    }
    [Some((a, b)), focus_only(&first).zip(focus_only(&second))]
        .iter()
        .flatten()
        .map(|(a, b)| equivalent(a, b))
        .find(|answer| answer.verdict() == Verdict::No)
        .unwrap_or(Equivalence::Unknown)
}
