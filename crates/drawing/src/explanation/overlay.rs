//! A match result as marks on a drawing of the data, coloured by pattern node.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use subsume_engine::{Direction, Graph, Matches, NodeIndex, NodeRef, Part, Pattern, View};

use super::counterexample::{drawn_edge, returned};
use super::wording::{node_name, node_symbol};
use crate::drawing::{Compiled, Drawing, Element};
use crate::picture::scene::{Ink, Mark, Marks};

/// What to show on a data graph, whose nodes are numbered as in its drawing.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Overlay {
    /// The matches, or the candidates at one stage of a plan.
    pub matches: Matches,
    /// When answering from a view: its nodes and edges.
    pub view: Option<Subgraph>,
    /// The candidates that this stage dropped.
    pub dropped: Vec<NodeIndex>,
    /// The candidates that are no matches, yet cannot be told from them.
    pub surplus: Vec<NodeIndex>,
}

/// Some nodes, and some edges with their labels.
pub type Subgraph = (Vec<NodeIndex>, Vec<(NodeIndex, String, NodeIndex)>);

/// The results that an [`Overlay`] is made from, numbered as in the whole graph.
#[derive(Clone, Copy, Debug)]
pub struct Shown<'a> {
    /// The matches, or the candidates at one step of a plan.
    pub matches: &'a Matches,
    /// The view that the plan reads.
    pub view: Option<&'a View>,
    /// The candidates at the step before.
    pub earlier: Option<&'a Matches>,
    /// At the last step: the true matches.
    pub exact: Option<&'a Matches>,
}

impl Overlay {
    /// The overlay for `picture`, whose nodes are `nodes` of the whole graph.
    pub fn new(pattern: &Pattern, shown: Shown, picture: &Graph, nodes: &[NodeIndex]) -> Self {
        let Shown { matches, view, earlier, exact } = shown;
        let those = |test: &dyn Fn(NodeIndex) -> bool| {
            picture.nodes().filter(|&node| test(nodes[node as usize])).collect::<Vec<_>>()
        };
        let beyond = |more: &Matches, fewer: &Matches| {
            those(&|node| {
                more.nodes.iter().zip(&fewer.nodes).any(|(more, fewer)| {
                    more.binary_search(&node).is_ok() && fewer.binary_search(&node).is_err()
                })
            })
        };
        let edges = pattern.core().edges().iter().zip(&matches.edges).map(|(role, set)| {
            let is_match = |&(from, label, to): &(NodeIndex, &str, NodeIndex)| {
                label == role.label && set.binary_search(&(nodes[from as usize], nodes[to as usize])).is_ok()
            };
            picture.edges().filter(is_match).map(|(from, _, to)| (from, to)).collect()
        });
        let view = view.map(|view| {
            let inside = |node: NodeIndex| {
                view.sources().binary_search(&nodes[node as usize]).ok().map(|index| index as NodeIndex)
            };
            let is_returned = |&(from, label, to): &(NodeIndex, &str, NodeIndex)| {
                inside(from).zip(inside(to)).is_some_and(|(from, to)| {
                    view.graph().edges_at(from, Direction::Out).any(|edge| edge == (label, to))
                })
            };
            let edges =
                picture.edges().filter(is_returned).map(|(from, label, to)| (from, label.to_owned(), to));
            (picture.nodes().filter(|&node| inside(node).is_some()).collect(), edges.collect())
        });
        let nodes = matches.nodes.iter().map(|set| those(&|node| set.binary_search(&node).is_ok()));
        Self {
            matches: Matches { nodes: nodes.collect(), edges: edges.collect() },
            view,
            dropped: earlier.map_or(Vec::new(), |earlier| beyond(earlier, matches)),
            surplus: exact.map_or(Vec::new(), |exact| beyond(matches, exact)),
        }
    }

    /// The marks on `drawing` for a result of `pattern`. What is outside the view, or without a
    /// view outside the result, is faded.
    pub fn marks(&self, drawing: &Drawing, pattern: &Pattern) -> Marks {
        let node = |&node: &NodeIndex| Element::Node(node as usize);
        let mut marks = Vec::new();
        for (index, (role, set)) in pattern.core().nodes().iter().zip(&self.matches.nodes).enumerate() {
            let description = format!("Matches {}", node_name(role));
            marks.extend(set.iter().map(|member| Mark {
                description: description.clone(),
                ..Mark::new(node(member), Ink::series(index), node_symbol(role))
            }));
        }
        let mut glowing = BTreeSet::new();
        for (role, set) in pattern.core().edges().iter().zip(&self.matches.edges) {
            let edges = set.iter().filter_map(|&(from, to)| drawn_edge(drawing, (from, &role.label, to)));
            let edges = edges.filter(|&edge| glowing.insert(edge));
            marks.extend(edges.map(|edge| Mark::new(edge, Ink::series(role.to.0), "")));
        }
        for (nodes, ink, words) in
            [(&self.dropped, Ink::Fault, "✗ dropped"), (&self.surplus, Ink::Warning, "! surplus")]
        {
            marks.extend(
                nodes.iter().map(|member| Mark { has_halo: false, ..Mark::new(node(member), ink, words) }),
            );
        }

        let vivid = match &self.view {
            Some((nodes, edges)) => {
                let edges =
                    edges.iter().filter_map(|(from, label, to)| drawn_edge(drawing, (*from, label, *to)));
                nodes.iter().map(node).chain(edges).collect()
            }
            None => returned(drawing, pattern, &self.matches),
        };
        let fades = self.view.is_some() || !vivid.is_empty();
        Marks {
            marks,
            faded: drawing.elements().filter(|element| fades && !vivid.contains(element)).collect(),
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
