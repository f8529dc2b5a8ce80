//! A small data graph in the making. An edge may stand for several like children, so no count makes it large.

use std::collections::BTreeMap;

use subsume_engine::attributes::{Value, representatives};
use subsume_engine::{Direction, Graph, GraphBuilder, Node, NodeIndex, Pattern, Quantified, Sign};

/// A value is chosen in view of this many conditions.
const MOST_CONDITIONS: usize = 50;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Link {
    pub from: usize,
    pub label: String,
    pub to: usize,
    pub times: u32,
}

impl Link {
    /// The node that it leads to from `node`, if it does so in this direction.
    pub fn beyond(&self, node: usize, direction: Direction) -> Option<usize> {
        let (near, far) = direction.ends(self.from, self.to);
        (near == node).then_some(far)
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Sketch {
    /// Each node's label and values.
    pub nodes: Vec<(String, Vec<(String, Value)>)>,
    pub links: Vec<Link>,
}

/// A value for each way to answer what `patterns` ask of one attribute of the nodes with `label`.
pub(super) fn values(patterns: &[&Pattern], label: &str, attribute: &str) -> Vec<Value> {
    let nodes = patterns.iter().flat_map(|pattern| pattern.nodes()).filter(|node| node.label == label);
    let conditions = nodes.flat_map(|node| &node.conditions).filter(|own| own.attribute == attribute);
    representatives(&Vec::from_iter(conditions.take(MOST_CONDITIONS)))
}

/// The highest number that each stem of an id has had.
pub(super) type Numbers = BTreeMap<String, usize>;

impl Sketch {
    /// A node for each node of a pattern's core and positive predicates. Each `choice` takes other values.
    pub fn of(pattern: &Pattern, patterns: &[&Pattern], choice: usize) -> Option<Self> {
        let mut sketch = Self::default();
        sketch.add_shape(pattern.core(), None, patterns, choice)?;
        for (_, predicate) in pattern.signed(Sign::Positive) {
            sketch.add_shape(predicate.body(), Some(predicate.focus().0), patterns, choice)?;
        }
        Some(sketch)
    }

    /// Adds the nodes and edges of `shape`. Its first node is `focus`, if that is given.
    pub fn add_shape(
        &mut self,
        shape: &Quantified,
        focus: Option<usize>,
        patterns: &[&Pattern],
        choice: usize,
    ) -> Option<()> {
        let mut places = Vec::from_iter(focus);
        for node in &shape.nodes()[places.len()..] {
            places.push(self.add_node(node, patterns, choice)?);
        }
        for edge in shape.edges() {
            self.link(Link {
                from: places[edge.from.0],
                label: edge.label.clone(),
                to: places[edge.to.0],
                times: edge.count,
            });
        }
        Some(())
    }

    /// Adds a node with just the attributes that `wanted` tests.
    fn add_node(&mut self, wanted: &Node, patterns: &[&Pattern], choice: usize) -> Option<usize> {
        let mut own: Vec<(String, Value)> = Vec::new();
        for name in wanted.conditions.iter().map(|condition| &condition.attribute) {
            if own.iter().all(|entry| entry.0 != *name) {
                let conditions =
                    Vec::from_iter(wanted.conditions.iter().filter(|own| own.attribute == *name));
                let mut options =
                    [representatives(&conditions), values(patterns, &wanted.label, name)].concat();
                options.retain(|value| conditions.iter().all(|condition| condition.holds(Some(value))));
                own.push((name.clone(), options.get(choice % options.len().max(1))?.clone()));
            }
        }
        self.nodes.push((wanted.label.clone(), own));
        Some(self.nodes.len() - 1)
    }

    pub fn link(&mut self, link: Link) {
        match self
            .links
            .iter_mut()
            .find(|own| (own.from, &own.label, own.to) == (link.from, &link.label, link.to))
        {
            Some(own) => own.times = own.times.max(link.times),
            None => self.links.push(link),
        }
    }

    /// Adds a node with the values and the children of `node`, and gives it.
    pub fn orphan_like(&mut self, node: usize) -> usize {
        let copy = self.nodes.len();
        self.nodes.push(self.nodes[node].clone());
        for link in Vec::from_iter(self.links.iter().filter(|link| link.from == node).cloned()) {
            self.links.push(Link { from: copy, to: if link.to == node { copy } else { link.to }, ..link });
        }
        copy
    }

    /// Adds a node with the values and all the neighbours of `node`, and gives it.
    pub fn twin_of(&mut self, node: usize) -> usize {
        let parents =
            Vec::from_iter(self.links.iter().filter(|link| link.to == node && link.from != node).cloned());
        let copy = self.orphan_like(node);
        self.links.extend(parents.into_iter().map(|link| Link { to: copy, times: 1, ..link }));
        copy
    }

    pub fn set(&mut self, node: usize, attribute: &str, value: Value) {
        let values = &mut self.nodes[node].1;
        match values.iter_mut().find(|own| own.0 == attribute) {
            Some(own) => own.1 = value,
            None => values.push((attribute.into(), value)),
        }
    }

    /// Gives like children a node each, the leaves first, as long as it then has at most `most` nodes.
    pub fn spell_out(&mut self, most: usize) {
        let fanning =
            |sketch: &Self, node: usize| sketch.links.iter().filter(|link| link.from == node).count();
        while let Some(index) = (0..self.links.len())
            .filter(|&index| {
                let Link { from, to, times, .. } = self.links[index];
                let more = times as usize - 1;
                more > 0
                    && from != to
                    && self.nodes.len() + more <= most
                    && self.links.len() + more * (1 + fanning(self, to)) <= most
            })
            .min_by_key(|&index| fanning(self, self.links[index].to))
        {
            let link = self.links[index].clone();
            self.links[index].times = 1;
            for _ in 1..link.times {
                let to = self.orphan_like(link.to);
                self.links.push(Link { to, times: 1, ..link.clone() });
            }
        }
    }

    /// Adds all of `graph` beside what it has.
    pub fn add_graph(&mut self, graph: &Graph) {
        let first = self.nodes.len();
        for node in graph.nodes() {
            let values = graph.attributes(node).map(|(name, value)| (name.into(), value.clone()));
            self.nodes.push((graph.labels(node).next().unwrap_or_default().into(), values.collect()));
        }
        for (from, label, to) in graph.edges() {
            let times = graph.times(from, label, to);
            self.links.push(Link {
                from: first + from as usize,
                label: label.into(),
                to: first + to as usize,
                times,
            });
        }
    }

    /// The graph, with ids such as `film1`.
    pub fn graph(&self) -> Graph {
        self.numbered(self.nodes.len(), &mut Numbers::new())
    }

    /// The same, in which the nodes after the first `old` go on from the numbers that are `used`.
    pub fn numbered(&self, old: usize, used: &mut Numbers) -> Graph {
        let (mut builder, mut own) = (GraphBuilder::default(), Numbers::new());
        for (index, (label, values)) in self.nodes.iter().enumerate() {
            let stem = label.to_lowercase()
                + if label.ends_with(|last: char| last.is_ascii_digit()) { "_" } else { "" };
            let (number, highest) =
                (own.entry(stem.clone()).or_default(), used.entry(stem.clone()).or_default());
            *number = 1 + if index < old { *number } else { *highest };
            *highest = (*highest).max(*number);
            let values = values.iter().map(|(name, value)| (name.as_str(), value.clone()));
            builder.add_node(&format!("{stem}{number}"), [label.as_str()], values);
        }
        for link in &self.links {
            builder.add_edge_times(link.from as NodeIndex, &link.label, link.to as NodeIndex, link.times);
        }
        builder.build()
    }
}
