//! Where the readers put what they find. Ids are resolved only at the end, so that an edge may
//! come before its ends, or in another file.

mod assembly;
mod labelling;
mod losses;
mod progress;

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt;

use subsume_engine::NodeIndex;
use subsume_engine::attributes::Value;

use crate::error::{Fault, Quoted};
use crate::limits;
use crate::names::Names;
use crate::notes::Notes;
use labelling::Offer;
use losses::Losses;
use progress::Progress;

/// The label of a node that has none.
pub(crate) const NODE_LABEL: &str = "Node";
/// The label of an edge that has none.
pub(crate) const EDGE_LABEL: &str = "edge";

/// A set of ids. The same id in two spaces names two nodes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Space(u32);

impl Space {
    /// The space without a name, which all files share.
    pub const SHARED: Self = Self(0);
}

/// An id in its space, whether or not a node has it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Key {
    space: Space,
    id: u32,
}

/// A node's labels and attributes.
#[derive(Default)]
pub(crate) struct Content<'a> {
    pub labels: Vec<Cow<'a, str>>,
    pub attributes: Vec<(Cow<'a, str>, Value)>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Place {
    file: u32,
    row: u32,
}

struct EdgeRecord {
    from: Key,
    label: u32,
    to: Key,
    row: u32,
}

#[derive(Default)]
struct Ids {
    space_name: String,
    names: Names,
    /// For each id, its node, once a file has listed one.
    nodes: Vec<Option<NodeIndex>>,
}

/// What has been found in one file.
#[derive(Default)]
struct Account {
    name: String,
    /// `None` for a file that holds no graph.
    format: Option<&'static str>,
    nodes: usize,
    /// The index of its first edge, and how many it has.
    first_edge: usize,
    edges: usize,
    guessed: Notes,
    skipped: Notes,
    warnings: Notes,
    losses: Losses,
}

/// Collects the nodes, edges and notes of an import, one file after another.
#[derive(Default)]
pub(crate) struct Collector<'a> {
    pub progress: Progress<'a>,
    accounts: Vec<Account>,
    /// The spaces that files share, by their names in lower case.
    shared_spaces: BTreeMap<String, Space>,
    spaces: Vec<Ids>,
    /// Labels and attribute names.
    symbols: Names,
    nodes: Vec<(Key, Place)>,
    labels: Vec<(NodeIndex, u32)>,
    attributes: Vec<(NodeIndex, u32, Value)>,
    /// What the unmarked nodes of the open file offer as labels.
    offers: Vec<Offer>,
    /// Nodes that an edge describes, in case no file lists them.
    described: BTreeMap<Key, (Place, Content<'static>)>,
    edges: Vec<EdgeRecord>,
    /// For each of `edges`. It is kept apart, as padding would cost three bytes an edge.
    is_directed: Vec<bool>,
    /// The multiplicities, by index in `edges`.
    times: BTreeMap<usize, u32>,
    directed_edges: usize,
}

impl<'a> Collector<'a> {
    pub fn new(report: Option<&'a mut dyn FnMut(f64)>) -> Self {
        let mut collector = Self::default();
        collector.progress.report = report;
        collector.space("");
        collector
    }

    /// Starts on a file. Everything that follows is put down to it.
    pub fn open(&mut self, name: &str) {
        self.accounts.push(Account { name: name.into(), first_edge: self.edges.len(), ..Account::default() });
    }

    /// Records the format of the open file.
    pub fn recognise(&mut self, format: &'static str) {
        self.account().format = Some(format);
    }

    pub fn guess(&mut self, row: impl Into<Option<usize>>, message: impl fmt::Display) {
        self.account().guessed.add(row, message);
    }

    /// The guess behind the label of those nodes, or edges, of a table that have no other.
    pub fn guess_label(&mut self, row: usize, is_edge: bool, message: &str) {
        self.account().guessed.add_about(if is_edge { "edge" } else { "node" }, row, message);
    }

    pub fn skip(&mut self, row: impl Into<Option<usize>>, message: impl fmt::Display) {
        self.account().skipped.add(row, message);
    }

    /// Says something that the user must see first.
    pub fn warn(&mut self, row: impl Into<Option<usize>>, message: impl fmt::Display) {
        self.account().warnings.add(row, message);
    }

    /// Notes a row or record that should have been a node or an edge. Many of them make a warning.
    pub fn skip_row(&mut self, row: usize, message: impl fmt::Display) {
        self.account().losses.rows += 1;
        self.skip(row, message);
    }

    /// Notes a value that a node does not get. Many of them make a warning.
    pub fn skip_attribute(&mut self, row: usize, name: &str, why: &str) {
        let values = &mut self.account().losses.values;
        match values.get_mut(name) {
            Some(count) => *count += 1,
            None => drop(values.insert(name.into(), 1)),
        }
        self.skip(row, format_args!("{} is left out: {why}", Quoted(name)));
    }

    pub fn skip_edge_attribute(&mut self, row: usize, name: &str) {
        let skipped = &mut self.account().skipped;
        skipped.add_about(name, row, format_args!("{} is left out: edges have no attributes", Quoted(name)));
    }

    /// The id space called `name`, in any case.
    pub fn space(&mut self, name: &str) -> Space {
        let known = self.shared_spaces.get(&name.to_lowercase()).copied();
        let space = known.unwrap_or_else(|| self.private_space(name));
        self.shared_spaces.insert(name.to_lowercase(), space);
        space
    }

    /// A new id space, which no other file can reach.
    pub fn private_space(&mut self, name: &str) -> Space {
        self.spaces.push(Ids { space_name: name.into(), ..Ids::default() });
        Space(self.spaces.len() as u32 - 1)
    }

    pub fn key(&mut self, space: Space, id: &str) -> Key {
        let ids = &mut self.spaces[space.0 as usize];
        let id = ids.names.intern(id);
        if ids.nodes.len() < ids.names.len() {
            ids.nodes.push(None);
        }
        Key { space, id }
    }

    /// Adds a node, or adds to the one that has this key already.
    pub fn node(&mut self, row: usize, key: Key, content: Content) {
        self.account().nodes += 1;
        if let Some(earlier) = self.find(key) {
            let is_own = self.nodes[earlier as usize].1.file == self.place(row).file;
            self.account().losses.merged += usize::from(is_own);
            self.skip(row, "a node repeats an earlier id, and is merged into that node");
        }
        self.insert(self.place(row), key, content);
    }

    /// Whether the open file has listed a node with this key.
    pub fn is_listed_here(&self, key: Key) -> bool {
        self.find(key).is_some_and(|node| self.nodes[node as usize].1.file == self.place(0).file)
    }

    /// Whether a node of the shared space has this id.
    pub fn has_node(&self, id: &str) -> bool {
        let space = Space::SHARED;
        self.spaces[space.0 as usize].names.find(id).is_some_and(|id| self.find(Key { space, id }).is_some())
    }

    /// Whether nothing is known of a key's node so far.
    pub fn is_unknown(&self, key: Key) -> bool {
        self.find(key).is_none() && !self.described.contains_key(&key)
    }

    /// Keeps what an edge says of one of its ends, for use if no file lists that node.
    pub fn describe(&mut self, row: usize, key: Key, content: Content) {
        let owned = |text: Cow<str>| Cow::Owned(text.into_owned());
        let content = Content {
            labels: content.labels.into_iter().map(owned).collect(),
            attributes: content.attributes.into_iter().map(|(name, value)| (owned(name), value)).collect(),
        };
        self.described.insert(key, (self.place(row), content));
    }

    /// Adds an edge. Its `label` is empty if the file gives none.
    pub fn edge(
        &mut self,
        row: usize,
        [from, to]: [Key; 2],
        label: &str,
        directed: bool,
    ) -> Result<(), Fault> {
        self.directed_edges += if directed { 1 } else { 2 };
        if self.directed_edges > limits::EDGES {
            return Err(Fault::too_many_edges(row));
        }
        if label.is_empty() {
            self.guess(row, format_args!("an edge without a label gets the label `{EDGE_LABEL}`"));
        }
        if !directed {
            self.guess(row, "an undirected edge becomes two edges, one each way");
        }
        self.account().edges += 1;
        let label = self.symbols.intern_again(if label.is_empty() { EDGE_LABEL } else { label });
        self.edges.push(EdgeRecord { from, label, to, row: row as u32 });
        self.is_directed.push(directed);
        Ok(())
    }

    /// Gives the last edge a multiplicity.
    pub fn multiply_edge(&mut self, times: u32) {
        self.times.extend((times > 1).then_some((self.edges.len() - 1, times)));
    }

    fn insert(&mut self, place: Place, key: Key, content: Content) {
        let node = *self.spaces[key.space.0 as usize].nodes[key.id as usize].get_or_insert_with(|| {
            self.nodes.push((key, place));
            self.nodes.len() as NodeIndex - 1
        });
        for label in content.labels.iter().filter(|label| !label.is_empty()) {
            self.labels.push((node, self.symbols.intern(label)));
        }
        for (name, value) in content.attributes {
            self.attributes.push((node, self.symbols.intern(&name), value));
        }
    }

    fn find(&self, key: Key) -> Option<NodeIndex> {
        self.spaces[key.space.0 as usize].nodes[key.id as usize]
    }

    fn id(&self, key: Key) -> &str {
        self.spaces[key.space.0 as usize].names.get(key.id)
    }

    fn account(&mut self) -> &mut Account {
        self.accounts.last_mut().expect("a file is opened before it is read")
    }

    fn edge_place(&self, index: usize) -> Place {
        let file = self.accounts.partition_point(|account| account.first_edge <= index) - 1;
        Place { file: file as u32, row: self.edges[index].row }
    }

    fn place(&self, row: usize) -> Place {
        Place { file: self.accounts.len() as u32 - 1, row: row as u32 }
    }
}
