//! Where the readers put what they find. Ids are resolved only at the end, so that an edge may
//! come before its ends, or in another file.

mod assembly;
mod labelling;
mod progress;
mod remarks;
mod typing;

use std::borrow::Cow;
use std::collections::BTreeMap;

use subsume_engine::NodeIndex;
use subsume_engine::asking::{Column, Stake, Test};
use subsume_engine::attributes::Value;

use crate::error::Fault;
use crate::names::Names;
use crate::values::Type;
use crate::{Choices, ColumnType, FileSummary, composed, limits};
use labelling::Offer;
use progress::Progress;
use remarks::Remarks;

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
    /// Its format is empty if it holds no graph.
    file: FileSummary,
    nodes: Vec<NodeIndex>,
    first_edge: usize,
    remarks: Remarks,
}

/// What the reader of the open file knows of it as a whole.
#[derive(Default)]
pub(crate) struct Source {
    /// The type of its texts, unless their attribute has one among `types`.
    pub usual: Type,
    /// The type that it declares for an attribute, and the one that the user has chosen.
    pub types: BTreeMap<String, (Type, Option<ColumnType>)>,
    /// Whether `1.234` may be thousands, as in a table with semicolons or tabs.
    pub may_be_continental: bool,
    /// The label that its name gives to its nodes.
    pub label: Option<String>,
    /// The title of its column of labels, if that is not `label`.
    pub label_title: Option<String>,
    /// Whether those labels are known to be names.
    pub has_names: bool,
    offers: Vec<Offer>,
    edge_attributes: Names,
    first_attribute: usize,
}

/// Collects the nodes, edges, notes and questions of an import, one file after another.
pub(crate) struct Collector<'a> {
    pub progress: Progress<'a>,
    pub choices: &'a Choices,
    pub source: Source,
    /// Whether some file gives values for several points in time.
    pub is_over_time: bool,
    is_undirected: bool,
    accounts: Vec<Account>,
    /// The spaces that files share, by their names in lower case.
    shared_spaces: BTreeMap<String, Space>,
    spaces: Vec<Ids>,
    /// Labels and attribute names.
    symbols: Names,
    nodes: Vec<(Key, Place)>,
    labels: Vec<(NodeIndex, u32)>,
    attributes: Vec<(NodeIndex, u32, Value)>,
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
    pub fn new(choices: &'a Choices, report: Option<&'a mut dyn FnMut(f64)>) -> Self {
        Self {
            progress: Progress::new(report),
            choices,
            source: Source::default(),
            is_over_time: false,
            is_undirected: choices.get("undirected", "", "") == Some("yes"),
            accounts: Vec::new(),
            shared_spaces: [(String::new(), Space::SHARED)].into(),
            spaces: vec![Ids::default()],
            symbols: Names::default(),
            nodes: Vec::new(),
            labels: Vec::new(),
            attributes: Vec::new(),
            described: BTreeMap::new(),
            edges: Vec::new(),
            is_directed: Vec::new(),
            times: BTreeMap::new(),
            directed_edges: 0,
        }
    }

    /// Starts on a file. Everything that follows is put down to it.
    pub fn open(&mut self, name: &str) {
        let file = FileSummary { name: name.into(), ..FileSummary::default() };
        self.accounts.push(Account { file, first_edge: self.edges.len(), ..Account::default() });
        self.source = Source { first_attribute: self.attributes.len(), ..Source::default() };
    }

    /// Records the format of the open file, and the type of its texts.
    pub fn recognise(&mut self, format: &str, usual: Type) {
        (self.account().file.format, self.source.usual) = (format.into(), usual);
    }

    /// Ends the open file: labels its nodes, and reads its texts as values. Returns the attributes' types.
    pub fn close(&mut self) -> BTreeMap<String, ColumnType> {
        self.settle_labels();
        let id = self.symbols.find("id");
        if self.source.usual != Type::Exact
            && self.attributes[self.source.first_attribute..].iter().all(|own| Some(own.1) != id)
        {
            let stake = Stake::Tested(column("id"), Test::Any);
            if self.implies(
                "the pattern tests `id`, and the ids of this file's nodes are not an attribute.",
                stake,
                ["id", "attribute", "Make them the attribute id"],
            ) {
                let name = self.symbols.intern("id");
                for node in self.account().nodes.clone() {
                    self.attributes.push((node, name, self.id(self.nodes[node as usize].0).into()));
                }
                self.source.types.insert("id".into(), (Type::Quoted, None));
            }
        }
        self.type_columns()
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
        let id = ids.names.find(id).unwrap_or_else(|| ids.names.intern(&composed(id)));
        if ids.nodes.len() < ids.names.len() {
            ids.nodes.push(None);
        }
        Key { space, id }
    }

    /// Adds a node, or adds to the one that has this key already.
    pub fn node(&mut self, row: usize, key: Key, content: Content) -> NodeIndex {
        if self.find(key).is_some() {
            self.skip(row, "a node repeats an earlier id, and is merged into that node");
        }
        let node = self.insert(self.place(row), key, content);
        self.account().file.nodes += 1;
        self.account().nodes.push(node);
        node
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
        let directed = directed && !self.is_undirected;
        self.directed_edges += if directed { 1 } else { 2 };
        if self.directed_edges > limits::EDGES {
            return Err(Fault::too_many_edges(row));
        }
        self.account().file.edges += 1;
        let label = self.symbols.intern_again(&composed(if label.is_empty() { EDGE_LABEL } else { label }));
        self.edges.push(EdgeRecord { from, label, to, row: row as u32 });
        self.is_directed.push(directed);
        Ok(())
    }

    /// Gives the last edge a multiplicity.
    pub fn multiply_edge(&mut self, times: u32) {
        self.times.extend((times > 1).then_some((self.edges.len() - 1, times)));
    }

    fn insert(&mut self, place: Place, key: Key, content: Content) -> NodeIndex {
        let node = *self.spaces[key.space.0 as usize].nodes[key.id as usize].get_or_insert_with(|| {
            self.nodes.push((key, place));
            self.nodes.len() as NodeIndex - 1
        });
        for label in content.labels.iter().filter(|label| !label.is_empty()) {
            self.labels.push((node, self.symbols.intern(&composed(label))));
        }
        for (name, value) in content.attributes {
            let other =
                value.text().filter(|text| !text.is_ascii()).map(|text| Value::Text(composed(text).into()));
            self.attributes.push((node, self.symbols.intern(&composed(&name)), other.unwrap_or(value)));
        }
        node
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

/// An attribute of the open file's nodes. Their labels are filled in once they are all known.
pub(crate) fn column(attribute: &str) -> Column {
    Column { labels: Vec::new(), attribute: attribute.into() }
}
