//! The ways to fail a pattern by just one thing.

use subsume_engine::{EdgeRef, NodeId, NodeRef, Part, Pattern, PredicateId, Quantified, Sign};

/// What a near miss misses.
#[derive(Clone, Copy)]
pub(super) enum Flaw {
    Condition(NodeRef, usize),
    Count(EdgeRef),
    Predicate(PredicateId),
}

/// Every flaw. A predicate comes after its own conditions and counts, whose near misses also miss it.
pub(super) fn flaws(pattern: &Pattern) -> Vec<Flaw> {
    let mut flaws = Vec::new();
    for (part, shape) in pattern.parts() {
        let index = part.predicate();
        // Missing some of what is forbidden is no fault.
        if index.is_none_or(|index| pattern[index].sign() == Sign::Positive) {
            for (role, node) in shape.numbered_nodes().skip(index.is_some().into()) {
                flaws.extend((0..node.conditions.len()).map(|one| Flaw::Condition(NodeRef(part, role), one)));
            }
            flaws
                .extend(pattern.edges_of(part).filter(|&edge| pattern.edge(edge).count > 1).map(Flaw::Count));
        }
        flaws.extend(index.map(Flaw::Predicate));
    }
    flaws
}

impl Flaw {
    /// The core node that fails.
    pub fn role(self, pattern: &Pattern) -> NodeId {
        match self {
            Self::Condition(NodeRef(Part::Core, role), _) => role,
            Self::Count(edge @ EdgeRef(Part::Core, _)) => pattern.edge(edge).from,
            Self::Condition(NodeRef(Part::Predicate(index), _), _)
            | Self::Count(EdgeRef(Part::Predicate(index), _))
            | Self::Predicate(index) => pattern[index].focus(),
        }
    }

    /// The pattern that forgives this flaw or, if `is_required`, asks for it.
    pub fn applied(self, pattern: &Pattern, is_required: bool) -> Option<Pattern> {
        let changed = |part: Part| {
            let (mut nodes, mut edges) =
                (pattern.part(part).nodes().to_vec(), pattern.part(part).edges().to_vec());
            match self {
                Self::Condition(NodeRef(own, role), index) if own == part && is_required => {
                    let operator = &mut nodes[role.0].conditions[index].operator;
                    *operator = operator.negated();
                }
                Self::Condition(NodeRef(own, role), index) if own == part => {
                    nodes[role.0].conditions.remove(index);
                }
                Self::Count(EdgeRef(own, edge)) if own == part => edges[edge.0].count -= 1,
                _ => {}
            }
            Quantified::new(nodes, edges).ok()
        };
        let mut predicates = Vec::new();
        for (index, predicate) in pattern.numbered_predicates() {
            let body = changed(Part::Predicate(index))?;
            if !matches!(self, Self::Predicate(own) if own == index) {
                predicates.push((predicate.sign(), body));
            } else if is_required && predicate.sign() == Sign::Negative {
                predicates.push((Sign::Positive, body));
            }
        }
        Pattern::new(pattern.name(), changed(Part::Core)?, predicates).ok()
    }
}
