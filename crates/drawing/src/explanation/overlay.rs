//! A match result as marks on a drawing of the data, coloured by pattern node.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use subsume_engine::{Graph, Matches, NodeIndex, NodeRef, Part, Pattern};

use super::wording::{node_name, node_symbol};
use crate::drawing::{Compiled, Drawing, DrawnEdge, Element};
use crate::picture::scene::{Ink, Mark, Marks};

/// The matches on a data graph, whose nodes are numbered as in its drawing.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Overlay(pub Matches);

impl Overlay {
    /// The part of `matches` that is in `picture`, whose nodes are `nodes` of the whole graph.
    pub fn new(pattern: &Pattern, matches: &Matches, picture: &Graph, nodes: &[NodeIndex]) -> Self {
        let edges = pattern.core().edges().iter().zip(&matches.edges).map(|(role, set)| {
            let is_match = |&(from, label, to): &(NodeIndex, &str, NodeIndex)| {
                label == role.label && set.binary_search(&(nodes[from as usize], nodes[to as usize])).is_ok()
            };
            picture.edges().filter(is_match).map(|(from, _, to)| (from, to)).collect()
        });
        let within = |set: &Vec<NodeIndex>| {
            picture.nodes().filter(|&node| set.binary_search(&nodes[node as usize]).is_ok()).collect()
        };
        Self(Matches { nodes: matches.nodes.iter().map(within).collect(), edges: edges.collect() })
    }

    /// The marks on `drawing` for a result of `pattern`. What is outside it is faded.
    pub fn marks(&self, drawing: &Drawing, pattern: &Pattern) -> Marks {
        let node = |&node: &NodeIndex| Element::Node(node as usize);
        let mut marks = Vec::new();
        for (index, (role, set)) in pattern.core().nodes().iter().zip(&self.0.nodes).enumerate() {
            let description = format!("Matches {}", node_name(role));
            marks.extend(set.iter().map(|member| Mark {
                description: description.clone(),
                ..Mark::new(node(member), Ink::series(index), node_symbol(role))
            }));
        }
        let mut glowing = BTreeSet::new();
        for (role, set) in pattern.core().edges().iter().zip(&self.0.edges) {
            let edges = set.iter().filter_map(|&(from, to)| {
                let is_same = |own: &DrawnEdge| {
                    (own.from, own.to, &own.label) == (from as usize, to as usize, &role.label)
                };
                drawing.edges.iter().position(is_same).map(Element::Edge)
            });
            let edges = edges.filter(|&edge| glowing.insert(edge));
            marks.extend(edges.map(|edge| Mark::new(edge, Ink::series(role.to.0), "")));
        }
        let vivid = BTreeSet::from_iter(marks.iter().map(|mark| mark.element));
        Marks {
            marks,
            faded: drawing
                .elements()
                .filter(|element| !vivid.is_empty() && !vivid.contains(element))
                .collect(),
            ..Marks::default()
        }
    }
}

/// The key to an [`Overlay`]'s colours: the same halos on the pattern's own drawing.
pub fn legend(compiled: &Compiled) -> Marks {
    let core = compiled.pattern.core();
    let nodes = core.node_ids().map(|index| (compiled.node(NodeRef(Part::Core, index)), index));
    let edges = compiled.pattern.edges_of(Part::Core).map(|edge| (compiled.edge(edge), core[edge.1].to));
    nodes.chain(edges).map(|(element, series)| Mark::new(element, Ink::series(series.0), "")).collect()
}
