//! The sums behind a proof by the rules, which add up children with contradictory conditions.

use super::{Inference, Lambda, Property};
use crate::pattern::attributes::{implies, is_contradictory};
use crate::pattern::{Direction, Edge, Node, NodeId, Pattern, Sign};

/// Only the first pairs of λ are looked at.
const MOST_PAIRS: usize = 50;

/// The children that a core node asks for, in the core and in its positive predicates.
fn children(pattern: &Pattern, node: NodeId) -> impl Iterator<Item = (&Edge, &Node)> {
    let own = pattern.signed(Sign::Positive).filter(move |(_, predicate)| predicate.focus() == node);
    let shapes = own.map(|(_, predicate)| (predicate.body(), NodeId::FOCUS));
    [(pattern.core(), node)].into_iter().chain(shapes).flat_map(|(shape, at)| {
        shape.edges().iter().filter(move |edge| edge.from == at).map(|edge| (edge, &shape[edge.to]))
    })
}

fn at_least(count: u32, edge: &Edge, child: &Node) -> Property {
    let far =
        Box::new(Property::joined(Property::All, child.conditions.iter().cloned().map(Property::Passes)));
    Property::Neighbours {
        direction: Direction::Out,
        edge: edge.label.clone(),
        count,
        label: child.label.clone(),
        far,
    }
}

/// A sum for each count of a partner that no one edge of the query reaches, and several do.
pub(super) fn sums(query: &Pattern, views: &[Pattern], lambda: &Lambda) -> Vec<Inference> {
    let pairs =
        query.core().node_ids().flat_map(|node| lambda[node].iter().map(move |partner| (node, partner)));
    let mut sums = Vec::new();
    for (node, partner) in pairs.take(MOST_PAIRS) {
        for (wanted, far) in
            children(&views[partner.view], partner.node).filter(|wanted| wanted.0.count > 1).take(MOST_PAIRS)
        {
            let fits = |(edge, child): &(&Edge, &Node)| {
                edge.label == wanted.label
                    && child.label == far.label
                    && implies(&child.conditions, &far.conditions)
            };
            let offers: Vec<_> = children(query, node).filter(fits).take(MOST_PAIRS).collect();
            let mut apart: Vec<(&Edge, &Node)> = Vec::new();
            for &(edge, child) in offers.iter().filter(|offer| !offer.1.conditions.is_empty()) {
                if apart
                    .iter()
                    .all(|other| is_contradictory(&[&child.conditions[..], &other.1.conditions].concat()))
                {
                    apart.push((edge, child));
                }
            }
            let total = apart.iter().map(|offer| offer.0.count).sum();
            let given = apart.into_iter().map(|(edge, child)| at_least(edge.count, edge, child)).collect();
            let sum = Inference {
                label: query.core()[node].label.clone(),
                given,
                so: at_least(total, wanted, far),
                is_sum: true,
            };
            if total >= wanted.count
                && offers.iter().all(|offer| offer.0.count < wanted.count)
                && !sums.contains(&sum)
            {
                sums.push(sum);
            }
        }
    }
    sums
}
