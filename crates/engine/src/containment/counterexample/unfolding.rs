//! From the search's models to drafts, and from multiplicities to plain nodes.

use super::draft::{Draft, DraftNode};
use crate::containment::exact::Model;
use crate::graph::NodeIndex;
use crate::limits;
use crate::pattern::Domains;

/// The graphs of a model. An attribute is left out where no value at hand answers its tests as it should.
pub(super) fn drafts<'a, const N: usize>(model: &Model<'a>, domains: &'a Domains<'a>) -> [Draft<'a>; N] {
    let nodes = model.groups.iter().map(|group| {
        let values = domains.of(group.label).iter().filter_map(|domain| {
            let tests = || group.tests.iter().filter(|test| test.0.attribute == domain.attribute);
            let value = domain
                .values
                .iter()
                .find(|value| tests().all(|(test, passes)| test.holds(Some(value)) == *passes));
            Some((domain.attribute, value.filter(|_| tests().any(|test| test.1))?))
        });
        DraftNode { label: group.label, values: values.collect() }
    });
    let nodes: Vec<_> = nodes.collect();
    std::array::from_fn(|layer| {
        let present =
            model.groups.iter().zip(&nodes).map(|(group, node)| group.presence[layer].then(|| node.clone()));
        let mut draft = Draft { nodes: present.collect(), ..Draft::default() };
        for (&(from, role, to, _), &times) in model.edges.iter().filter(|(edge, _)| edge.3[layer]) {
            draft.add_edge((from as NodeIndex, role[1], to as NodeIndex), times);
        }
        draft
    })
}

/// The plain graphs that some drafts stand for, unless they are too large. Each node gets enough copies for
/// its parents to find distinct children, and for each copy of its children to have a parent. If
/// `is_lean`, a parent in one of the graphs is enough, which may not be right but takes fewer copies.
pub(super) fn unfolded<'a, const N: usize>(drafts: &[Draft<'a>; N], is_lean: bool) -> Option<[Draft<'a>; N]> {
    let edges = || drafts.iter().flat_map(|draft| draft.edges.iter().map(|&edge| (edge, draft.times(edge))));
    let is_present = |node: usize| drafts.iter().any(|draft| draft.nodes[node].is_some());
    let mut copies: Vec<u32> = (0..drafts[0].nodes.len()).map(|node| is_present(node).into()).collect();
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        for (edge @ (from, _, to), times) in edges() {
            let reach =
                drafts.iter().filter(|_| is_lean).map(|draft| draft.times(edge)).fold(times, u32::max);
            for (node, least) in [(to, times), (from, copies[to as usize].div_ceil(reach))] {
                has_grown |= copies[node as usize] < least;
                copies[node as usize] = least.max(copies[node as usize]);
            }
        }
    }
    let nodes: u64 = copies.iter().copied().map(u64::from).sum();
    let arrows: u64 =
        edges().map(|(edge, times)| u64::from(copies[edge.0 as usize]) * u64::from(times)).sum();
    if nodes > limits::PLAIN_NODES || arrows > limits::PLAIN_EDGES {
        return None;
    }
    let firsts: Vec<u32> =
        copies.iter().scan(0, |next, copies| Some(std::mem::replace(next, *next + copies))).collect();
    Some(drafts.each_ref().map(|draft| {
        let nodes =
            draft.nodes.iter().zip(&copies).flat_map(|(node, &copies)| vec![node.clone(); copies as usize]);
        let mut plain = Draft { nodes: nodes.collect(), ..Draft::default() };
        for &edge in &draft.edges {
            let (from, label, to, times) = (edge.0 as usize, edge.1, edge.2 as usize, draft.times(edge));
            let arrows = 0..copies[from] * times;
            plain.edges.extend(
                arrows.map(|arrow| (firsts[from] + arrow / times, label, firsts[to] + arrow % copies[to])),
            );
        }
        plain
    }))
}
