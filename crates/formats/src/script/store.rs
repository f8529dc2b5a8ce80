//! The graph that a script builds, and can search again.

use std::collections::{HashMap, HashSet};
use std::hash::BuildHasher;
use std::rc::Rc;

use hashbrown::DefaultHashBuilder;
use subsume_engine::attributes::Value;

use crate::collector::{Collector, Content};
use crate::error::Fault;
use crate::names::Names;

/// Properties in which APOC and Memgraph keep a node's id until their script ends.
const EXPORT_IDS: [&str; 2] = ["UNIQUE IMPORT ID", "__mg_id__"];

/// A node's label (without a value) or property, by the number of its name.
pub(super) type Fact = (u32, Option<Rc<Value>>);

struct Node {
    line: usize,
    /// Its id in the exporting database, or else its variable.
    name: Option<String>,
    facts: Vec<Fact>,
}

#[derive(Default)]
pub(super) struct Store {
    pub names: Names,
    nodes: Vec<Node>,
    /// By the hash of a fact, the nodes that have had it.
    index: HashMap<u64, Vec<usize>>,
    hasher: DefaultHashBuilder,
    /// The source, type and target of each relationship, with its line.
    edges: Vec<((usize, u32, usize), usize)>,
    links: HashSet<(usize, u32, usize)>,
}

impl Store {
    pub fn is_empty(&self) -> bool {
        self.nodes.is_empty()
    }

    pub fn add_node(&mut self, line: usize, name: Option<String>) -> usize {
        self.nodes.push(Node { line, name, facts: Vec::new() });
        self.nodes.len() - 1
    }

    pub fn add_edge(&mut self, line: usize, link: (usize, u32, usize)) {
        self.edges.push((link, line));
        self.links.insert(link);
    }

    pub fn has_edge(&self, link: (usize, u32, usize)) -> bool {
        self.links.contains(&link)
    }

    pub fn facts(&self, node: usize) -> &[Fact] {
        &self.nodes[node].facts
    }

    pub fn property(&self, node: usize, name: &str) -> Option<&Rc<Value>> {
        let name = self.names.find(name)?;
        self.facts(node).iter().filter(|fact| fact.0 == name).find_map(|fact| fact.1.as_ref())
    }

    /// Gives a node a label, or a property in the place of its earlier value.
    pub fn set(&mut self, node: usize, fact: Fact) {
        if self.facts(node).contains(&fact) {
            return;
        }
        if let Some(id) = fact.1.as_ref().filter(|_| EXPORT_IDS.contains(&self.names.get(fact.0))) {
            self.nodes[node].name = Some(id.plain());
        }
        self.remove(node, |old| old.0 == fact.0 && old.1.is_some() && fact.1.is_some());
        self.index.entry(self.hasher.hash_one(&fact)).or_default().push(node);
        self.nodes[node].facts.push(fact);
    }

    pub fn remove(&mut self, node: usize, goes: impl Fn(&Fact) -> bool) {
        self.nodes[node].facts.retain(|fact| !goes(fact));
    }

    /// Nodes among which are all that have `facts`, each once.
    pub fn candidates(&self, facts: &[Fact]) -> Vec<usize> {
        let holders = facts
            .iter()
            .map(|fact| self.index.get(&self.hasher.hash_one(fact)).map_or(&[][..], Vec::as_slice));
        let fewest = holders.min_by_key(|nodes| nodes.len());
        let mut nodes = fewest.map_or_else(|| (0..self.nodes.len()).collect(), <[_]>::to_vec);
        nodes.sort_unstable();
        nodes.dedup();
        nodes
    }

    /// An id for each node: the first of its name, its `id` and its `name` that no other node has there.
    fn ids(&self) -> Vec<String> {
        let (mut ids, mut taken) = (vec![None; self.nodes.len()], HashSet::new());
        for property in [None, Some("id"), Some("name")] {
            let offer = |node: usize| match property {
                None => self.nodes[node].name.clone(),
                Some(name) => self.property(node, name).map(|value| value.plain()),
            };
            let mut owners = HashMap::new();
            for (node, id) in (0..ids.len()).filter_map(|node| Some((node, offer(node)?))) {
                owners.entry(id).and_modify(|owner| *owner = None).or_insert(Some(node));
            }
            for (id, node) in owners.into_iter().filter_map(|(id, owner)| Some((id, owner?))) {
                if ids[node].is_none() && !id.is_empty() && taken.insert(id.clone()) {
                    ids[node] = Some(id);
                }
            }
        }
        let mut fresh = (1_usize..).map(|number| format!("_{number}")).filter(|id| !taken.contains(id));
        ids.into_iter().filter_map(|id| id.or_else(|| fresh.next())).collect()
    }

    /// Hands the graph over. A variable means nothing outside its script, so the ids are a space of their own.
    pub fn collect(self, space: &str, collector: &mut Collector) -> Result<(), Fault> {
        let space = collector.private_space(space);
        let keys: Vec<_> = self.ids().iter().map(|id| collector.key(space, id)).collect();
        for (Node { line, facts, .. }, &key) in self.nodes.into_iter().zip(&keys) {
            let mut content = Content::default();
            for (name, value) in facts {
                let name = self.names.get(name).into();
                match value {
                    Some(value) => content.attributes.push((name, Rc::unwrap_or_clone(value))),
                    None => content.labels.push(name),
                }
            }
            collector.node(line, key, content);
        }
        self.edges.into_iter().try_for_each(|((from, label, to), line)| {
            collector.edge(line, [keys[from], keys[to]], self.names.get(label), true)
        })
    }
}
