//! Patterns with a focus (Definition 2), which are the predicates of a conditional pattern.

use serde::{Deserialize, Serialize};

use super::{Invalid, NodeId, Quantified};

/// Whether a predicate must hold or must not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Sign {
    /// `exists`
    Positive,
    /// `not exists`
    Negative,
}

impl Sign {
    /// The words that open such a predicate in the notation.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Positive => "exists",
            Self::Negative => "not exists",
        }
    }
}

/// **Definition 2**, a quantified pattern with a focus. It is matched on its own over the whole graph,
/// and only the matches of its focus count.
///
/// The focus is the one node that it shares with the core. Finding it takes time O(|core| · |body|).
///
/// ```
/// use subsume_engine::Pattern;
///
/// let text = "pattern P { (p:Pr)-[:supervised]->(s:PhD) exists { (a:Article)-[:by]->(s) } }";
/// let pattern: Pattern = text.parse()?;
/// let predicate = &pattern.predicates()[0];
/// assert_eq!(predicate.body().nodes()[0], pattern.core()[predicate.focus()]);
/// assert_eq!(predicate.body().nodes()[0].variable, "s");
/// # Ok::<(), subsume_engine::notation::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Predicate {
    sign: Sign,
    focus: NodeId,
    body: Quantified,
}

impl Predicate {
    pub(super) fn new(sign: Sign, core: &Quantified, body: Quantified) -> Result<Self, Invalid> {
        let in_core = |node: NodeId| Some((node, core.find(&body[node].variable)?));
        let shared: Vec<_> = body.node_ids().filter_map(in_core).take(2).collect();
        match shared[..] {
            [] => Err(Invalid::NoFocus),
            [(a, _), (b, _), ..] => Err(Invalid::TwoFoci(body[a].variable.clone(), body[b].variable.clone())),
            _ if body.edges().is_empty() => Err(Invalid::EmptyPredicate),
            [(inside, focus)] => Ok(Self { sign, focus, body: body.focused(inside, core[focus].clone()) }),
        }
    }

    /// Whether it is positive or negative.
    pub fn sign(&self) -> Sign {
        self.sign
    }

    /// Its focus, among the core's nodes.
    pub fn focus(&self) -> NodeId {
        self.focus
    }

    /// Its nodes and edges. Node zero is a copy of the focus.
    pub fn body(&self) -> &Quantified {
        &self.body
    }
}
