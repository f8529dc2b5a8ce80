//! Like nodes of a counterexample as one node, found by colour refinement.
//!
//! Two nodes are alike if they have the same labels and attributes, and as many edges of each sort to and
//! from each group of like nodes. No pattern tells them apart, so the folded graph has the same matches.

use std::collections::BTreeMap;

use subsume_engine::{Direction, Graph, GraphBuilder, NodeIndex};

use crate::explanation::wording::node_details;

/// Smaller graphs are clearer as they are.
const LEAST_FOLDED_NODES: usize = 5;

/// Graphs that are folded alike. A group goes by the id of one of its members.
pub(super) struct Folding {
    /// The graphs of the groups, with multiplicities.
    pub graphs: Vec<Graph>,
    /// The number of nodes in each group of more than one.
    pub sizes: BTreeMap<String, usize>,
}

impl Folding {
    /// Nodes of several graphs go by their ids, and are alike if they are so in each. The `named` nodes
    /// keep their ids. Graphs that have multiplicities already, or more than `most` groups, stay as they are.
    pub fn new(graphs: &[&Graph], named: &[&str], most: usize) -> Self {
        let is_wanted = graphs.iter().any(|graph| graph.node_count() >= LEAST_FOLDED_NODES)
            && !graphs.iter().any(|graph| graph.has_multiplicities());
        let folded = is_wanted.then(|| Union::new(graphs).folded(named, most)).flatten();
        folded.unwrap_or_else(|| Self {
            graphs: graphs.iter().copied().cloned().collect(),
            sizes: BTreeMap::new(),
        })
    }
}

/// The nodes of all the graphs, numbered together.
struct Union<'a> {
    graphs: &'a [&'a Graph],
    ids: Vec<&'a str>,
    /// For each graph, the number of each of its nodes.
    places: Vec<Vec<usize>>,
}

/// Numbers the distinct items in the order in which they first come.
fn numbered<T: Ord>(items: impl Iterator<Item = T>) -> Vec<usize> {
    let mut numbers = BTreeMap::new();
    let number = |item| {
        let next = numbers.len();
        *numbers.entry(item).or_insert(next)
    };
    items.map(number).collect()
}

impl<'a> Union<'a> {
    fn new(graphs: &'a [&'a Graph]) -> Self {
        let (mut ids, mut numbers) = (Vec::new(), BTreeMap::new());
        let mut place = |id| {
            *numbers.entry(id).or_insert_with(|| {
                ids.push(id);
                ids.len() - 1
            })
        };
        let places = graphs.iter().map(|graph| graph.nodes().map(|node| place(graph.id(node))).collect());
        Self { graphs, places: places.collect(), ids }
    }

    /// The coarsest refinement of `colours` in which like nodes have like edges.
    fn refined(&self, mut colours: Vec<usize>, most: usize) -> Option<Vec<usize>> {
        // An edge's sort is its label and the graphs that have it, so what differs between them stays apart.
        let mut edges: BTreeMap<_, usize> = BTreeMap::new();
        for (side, (graph, places)) in self.graphs.iter().zip(&self.places).enumerate() {
            for (from, label, to) in graph.edges() {
                *edges.entry((places[from as usize], label, places[to as usize])).or_default() |= 1 << side;
            }
        }
        let sorts = numbered(edges.iter().map(|(edge, sides)| (edge.1, sides)));
        loop {
            let mut around = vec![Vec::new(); colours.len()];
            for (&(from, _, to), &sort) in edges.keys().zip(&sorts) {
                around[from].push((Direction::Out, sort, colours[to]));
                around[to].push((Direction::In, sort, colours[from]));
            }
            around.iter_mut().for_each(|edges| edges.sort_unstable());
            let finer = numbered(colours.iter().zip(around));
            if finer.iter().any(|&colour| colour >= most) {
                return None;
            } else if finer == colours {
                return Some(colours);
            }
            colours = finer;
        }
    }

    fn folded(&self, named: &[&str], most: usize) -> Option<Folding> {
        let mut details = vec![vec![None; self.graphs.len()]; self.ids.len()];
        for (side, (graph, places)) in self.graphs.iter().zip(&self.places).enumerate() {
            graph
                .nodes()
                .for_each(|node| details[places[node as usize]][side] = Some(node_details(graph, node)));
        }
        let mut colours = self.refined(numbered(details.iter()), most)?;

        // Two named nodes cannot share a group, so the later one gets a colour of its own.
        let mut leaders: Vec<usize> = Vec::new();
        for node in named.iter().filter_map(|id| self.ids.iter().position(|other| other == id)) {
            if leaders.iter().any(|&leader| leader != node && colours[leader] == colours[node]) {
                colours[node] = usize::MAX;
                colours = self.refined(colours, most)?;
            }
            leaders.push(node);
        }
        let mut groups: BTreeMap<usize, (usize, usize)> =
            leaders.into_iter().map(|leader| (colours[leader], (leader, 0))).collect();
        colours
            .iter()
            .enumerate()
            .for_each(|(node, &colour)| groups.entry(colour).or_insert((node, 0)).1 += 1);

        let leader = |node: usize| groups[&colours[node]].0;
        let graphs =
            self.graphs.iter().zip(&self.places).map(|(graph, places)| quotient(graph, places, &leader));
        let sizes = groups.values().filter(|group| group.1 > 1);
        Some(Folding {
            graphs: graphs.collect(),
            sizes: sizes.map(|&(leader, size)| (self.ids[leader].to_owned(), size)).collect(),
        })
    }
}

/// The graph of the leaders, each with the number of its children in each group.
fn quotient(graph: &Graph, places: &[usize], leader: &dyn Fn(usize) -> usize) -> Graph {
    let (mut builder, mut kept) = (GraphBuilder::default(), BTreeMap::new());
    let place = |node: NodeIndex| places[node as usize];
    for node in graph.nodes().filter(|&node| leader(place(node)) == place(node)) {
        let attributes = graph.attributes(node).map(|(name, value)| (name, value.clone()));
        kept.insert(place(node), builder.add_node(graph.id(node), graph.labels(node), attributes));
    }
    let mut counts: BTreeMap<_, u32> = BTreeMap::new();
    for (from, label, to) in graph.edges() {
        if let Some(&from) = kept.get(&place(from)) {
            *counts.entry((from, label, kept[&leader(place(to))])).or_default() += 1;
        }
    }
    counts.into_iter().for_each(|((from, label, to), times)| builder.add_edge_times(from, label, to, times));
    builder.build()
}
