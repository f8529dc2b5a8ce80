//! One pattern or data graph as it is drawn. It may be unfinished or ill-formed.

mod compile;
mod guides;
mod problems;
mod questions;

use serde::{Deserialize, Serialize};
use subsume_engine::asking::OpenQuestion;
use subsume_engine::notation::print_conditions;
use subsume_engine::{Node, Sign};

pub use compile::Compiled;
pub use problems::Problem;

use crate::geometry::{Point, point};

/// A place on the canvas, in whole units, so that saving it loses nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Position(pub i32, pub i32);

impl From<Point> for Position {
    fn from(p: Point) -> Self {
        let whole = |coordinate: f64| coordinate.round().clamp(-1e6, 1e6) as i32;
        Self(whole(p.x), whole(p.y))
    }
}

impl From<Position> for Point {
    fn from(Position(x, y): Position) -> Self {
        point(x.into(), y.into())
    }
}

/// A node, with its texts as they were typed.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct DrawnNode {
    /// Its centre.
    pub at: Position,
    /// Its variable, or in a data graph its id. It may be empty.
    pub variable: String,
    /// Its label.
    pub label: String,
    /// Its attribute conditions, or in a data graph its values, in the notation.
    pub conditions: String,
    /// The index of its predicate. A focus, like any core node, has none.
    pub predicate: Option<usize>,
    /// The further labels of a data node.
    pub more_labels: Vec<String>,
}

/// An edge.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct DrawnEdge {
    /// The index of its source.
    pub from: usize,
    /// The index of its target.
    pub to: usize,
    /// Its label.
    pub label: String,
    /// Its count, which may be zero while it is typed.
    pub count: u32,
    /// The index of its predicate, or `None` in the core.
    pub predicate: Option<usize>,
}

/// A comment from the drawing's text.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Comment {
    /// The comment, with its `//` or `/* */`.
    pub text: String,
    /// Where it is printed.
    pub place: CommentPlace,
}

/// Where a comment stands in a drawing's text.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum CommentPlace {
    /// Above the whole block.
    Heading,
    /// Above the line that first mentions this variable.
    Before(String),
    /// At the end of that line.
    Beside(String),
    /// Last in the block.
    End,
}

/// Nodes, edges and predicates. All indices in it are in range, and no predicate lacks edges.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Drawing {
    /// The pattern's name.
    pub name: String,
    /// The nodes, oldest first.
    pub nodes: Vec<DrawnNode>,
    /// The edges, oldest first.
    pub edges: Vec<DrawnEdge>,
    /// The sign of each predicate.
    pub predicates: Vec<Sign>,
    /// The comments that were typed in its text.
    pub comments: Vec<Comment>,
    /// What the text or the files that it came from left open.
    pub questions: Vec<OpenQuestion>,
    /// Whether it is arranged for the room that shows it. Otherwise its nodes were placed by hand, and stay so.
    pub is_tidy: bool,
}

/// What a drawing is of, which decides how it is styled and described.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    /// A pattern.
    Pattern,
    /// A data graph.
    Data,
}

/// Something in a drawing that can be pointed at, by its index.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Element {
    /// A node.
    Node(usize),
    /// An edge.
    Edge(usize),
    /// A whole predicate.
    Predicate(usize),
}

/// What an element is part of: the core (`None`), or a predicate with this sign.
pub type Role = Option<Sign>;

impl Drawing {
    /// Whether laying it out takes a good part of a frame.
    pub fn is_large(&self) -> bool {
        self.nodes.len() > 60
    }

    /// An empty drawing.
    pub fn named(name: impl Into<String>) -> Self {
        Self { name: name.into(), ..Self::default() }
    }

    /// Whether `element` exists here.
    pub fn has(&self, element: Element) -> bool {
        match element {
            Element::Node(index) => index < self.nodes.len(),
            Element::Edge(index) => index < self.edges.len(),
            Element::Predicate(index) => index < self.predicates.len(),
        }
    }

    /// Whether the two differ at most in where their nodes are.
    pub fn is_rearrangement_of(&self, other: &Self) -> bool {
        let Self { name, nodes, edges, predicates, comments, questions, is_tidy: _ } = self;
        fn texts(node: &DrawnNode) -> impl PartialEq {
            let DrawnNode { at: _, variable, label, conditions, predicate, more_labels } = node;
            (variable, label, conditions, predicate, more_labels)
        }
        (name, nodes.len(), edges, predicates, comments, questions)
            == (
                &other.name,
                other.nodes.len(),
                &other.edges,
                &other.predicates,
                &other.comments,
                &other.questions,
            )
            && nodes.iter().map(texts).eq(other.nodes.iter().map(texts))
    }

    /// All nodes and edges.
    pub fn elements(&self) -> impl Iterator<Item = Element> + use<> {
        (0..self.nodes.len()).map(Element::Node).chain((0..self.edges.len()).map(Element::Edge))
    }

    /// The predicate that `element` is, or is part of.
    pub fn predicate_of(&self, element: Element) -> Option<usize> {
        match element {
            Element::Node(index) => self.nodes.get(index)?.predicate,
            Element::Edge(index) => self.edges.get(index)?.predicate,
            Element::Predicate(index) => self.has(element).then_some(index),
        }
    }

    /// The role of `element`.
    pub fn role(&self, element: Element) -> Role {
        self.predicate_of(element).map(|predicate| self.predicates[predicate])
    }

    /// The edges of a predicate, or of the core, with their indices.
    pub fn edges_of(&self, predicate: Option<usize>) -> impl Iterator<Item = (usize, &DrawnEdge)> {
        self.edges.iter().enumerate().filter(move |(_, edge)| edge.predicate == predicate)
    }

    /// The nodes of a predicate, less its focus, or of the core.
    pub fn nodes_of(&self, predicate: Option<usize>) -> impl Iterator<Item = usize> {
        (0..self.nodes.len()).filter(move |&node| self.nodes[node].predicate == predicate)
    }

    /// The core nodes that a predicate touches. A well-formed one touches one, its focus.
    pub fn foci(&self, predicate: usize) -> Vec<usize> {
        let ends = self.edges_of(Some(predicate)).flat_map(|(_, edge)| [edge.from, edge.to]);
        let mut foci: Vec<usize> = ends.filter(|&node| self.nodes[node].predicate.is_none()).collect();
        foci.sort_unstable();
        foci.dedup();
        foci
    }

    /// The nodes that `elements` move with: themselves, and those of the predicates among them.
    pub fn nodes_among(&self, elements: &[Element]) -> Vec<usize> {
        let is_among = |&node: &usize| {
            elements.contains(&Element::Node(node))
                || self.nodes[node]
                    .predicate
                    .is_some_and(|predicate| elements.contains(&Element::Predicate(predicate)))
        };
        (0..self.nodes.len()).filter(is_among).collect()
    }

    /// What a node is called: its variable, or `_1`, `_2` and so on if it has none.
    pub fn variable(&self, node: usize) -> String {
        let mut name = self.nodes[node].variable.clone();
        if name.is_empty() {
            name = format!("_{}", node + 1);
            while self.nodes.iter().any(|other| other.variable == name) {
                name.insert(0, '_');
            }
        }
        name
    }

    /// For each node, the least node that the edges chosen by `joins` connect it with.
    pub(crate) fn components(&self, joins: impl Fn(&DrawnEdge) -> bool) -> Vec<usize> {
        fn root(parents: &mut [usize], mut node: usize) -> usize {
            while parents[node] != node {
                parents[node] = parents[parents[node]];
                node = parents[node];
            }
            node
        }
        let mut parents: Vec<usize> = (0..self.nodes.len()).collect();
        for edge in self.edges.iter().filter(|edge| joins(edge)) {
            let [a, b] = [edge.from, edge.to].map(|end| root(&mut parents, end));
            parents[a.max(b)] = a.min(b);
        }
        (0..parents.len()).map(|node| root(&mut parents, node)).collect()
    }
}

impl DrawnNode {
    /// Its labels. The first is empty until one is typed.
    pub fn labels(&self) -> impl Iterator<Item = &str> {
        [&self.label].into_iter().chain(&self.more_labels).map(String::as_str)
    }
}

impl From<&Node> for DrawnNode {
    fn from(node: &Node) -> Self {
        let (variable, label) = (node.variable.clone(), node.label.clone());
        Self { variable, label, conditions: print_conditions(&node.conditions), ..Self::default() }
    }
}

impl DrawnEdge {
    /// A core edge with count 1.
    pub fn new(from: usize, label: impl Into<String>, to: usize) -> Self {
        Self { from, to, label: label.into(), count: 1, predicate: None }
    }

    /// Whether `node` is one of its ends.
    pub fn touches(&self, node: usize) -> bool {
        self.from == node || self.to == node
    }
}
