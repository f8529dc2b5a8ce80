//! From a drawing to a valid pattern or data graph.

use std::collections::BTreeMap;

use subsume_engine::asking::{data_date, plain_date};
use subsume_engine::attributes::{Condition, Value};
use subsume_engine::notation::parse_conditions;
use subsume_engine::{
    ByNode, Edge, EdgeRef, Graph, GraphBuilder, Invalid, Node, NodeId, NodeIndex, NodeRef, Pattern,
    Quantified,
};

use super::{Drawing, Element, Problem};

/// A valid pattern, and where each of its elements is in its drawing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Compiled {
    /// The pattern. Its predicates have the indices that they have in the drawing.
    pub pattern: Pattern,
    nodes: BTreeMap<NodeRef, usize>,
    edges: BTreeMap<EdgeRef, usize>,
}

impl Compiled {
    /// The drawn node for a node of the pattern.
    pub fn node(&self, node: NodeRef) -> Element {
        Element::Node(self.nodes[&node])
    }

    /// The drawn edge for an edge of the pattern; the first, if it was drawn twice.
    pub fn edge(&self, edge: EdgeRef) -> Element {
        Element::Edge(self.edges[&edge])
    }
}

/// Conditions that are known to parse, with their dates `spelt` in the standard way.
fn conditions(text: &str, spelt: fn(Value) -> Value) -> Vec<Condition> {
    let typed = parse_conditions(text).unwrap_or_default().into_iter();
    typed.map(|own| Condition { value: spelt(own.value), ..own }).collect()
}

impl Drawing {
    /// The pattern that is drawn, or everything that keeps it from being one.
    pub fn compile(&self) -> Result<Compiled, Vec<Problem>> {
        self.compile_with(plain_date)
    }

    /// The same without the code that reads dates, if it has no text that could be one and leaves nothing open.
    pub fn compile_undated(&self) -> Option<Compiled> {
        self.compile_with(|value| value).ok().filter(|_| self.questions.is_empty() && !self.may_have_dates())
    }

    pub(super) fn may_have_dates(&self) -> bool {
        let has_digit = |own: Condition| {
            own.value.text().is_some_and(|text| text.bytes().any(|byte| byte.is_ascii_digit()))
        };
        self.nodes
            .iter()
            .flat_map(|node| parse_conditions(&node.conditions).unwrap_or_default())
            .any(has_digit)
    }

    fn compile_with(&self, spelt: fn(Value) -> Value) -> Result<Compiled, Vec<Problem>> {
        let problems = self.pattern_problems();
        if !problems.is_empty() {
            return Err(problems);
        }
        self.compile_checked(spelt)
            .map_err(|invalid| vec![Problem::whole(format!("It is not a pattern: {invalid}."))])
    }

    /// The pattern that is drawn, if it is finished.
    pub fn pattern(&self) -> Option<Pattern> {
        Some(self.compile().ok()?.pattern)
    }

    fn compile_checked(&self, spelt: fn(Value) -> Value) -> Result<Compiled, Invalid> {
        let variables: Vec<String> = (0..self.nodes.len()).map(|node| self.variable(node)).collect();
        let members = |predicate: Option<usize>| {
            let mut members: Vec<usize> =
                self.nodes_of(predicate).chain(predicate.into_iter().flat_map(|p| self.foci(p))).collect();
            members.sort_unstable();
            members
        };
        let shape = |predicate: Option<usize>| {
            let members = members(predicate);
            let place = |node: usize| NodeId(members.partition_point(|&member| member < node));
            let nodes = members.iter().map(|&node| Node {
                variable: variables[node].clone(),
                label: self.nodes[node].label.clone(),
                conditions: conditions(&self.nodes[node].conditions, spelt),
            });
            let edges = self.edges_of(predicate).map(|(_, edge)| Edge {
                from: place(edge.from),
                to: place(edge.to),
                label: edge.label.clone(),
                count: edge.count,
            });
            Quantified::new(nodes.collect(), edges.collect())
        };
        let predicates =
            self.predicates.iter().enumerate().map(|(index, &sign)| Ok((sign, shape(Some(index))?)));
        let pattern = Pattern::new(&self.name, shape(None)?, predicates.collect::<Result<_, Invalid>>()?)?;

        // The pattern numbers its elements in its own way, so they are found again by name.
        let (mut nodes, mut edges) = (BTreeMap::new(), BTreeMap::new());
        for (part, shape) in pattern.parts() {
            let predicate = part.predicate().map(usize::from);
            let named: BTreeMap<&str, usize> =
                members(predicate).into_iter().map(|node| (variables[node].as_str(), node)).collect();
            let drawn: ByNode<usize> =
                shape.nodes().iter().map(|node| named[node.variable.as_str()]).collect();
            let mut by_ends = BTreeMap::new();
            for (index, edge) in self.edges_of(predicate) {
                by_ends.entry((edge.from, edge.to, &edge.label)).or_insert(index);
            }
            for (index, edge) in shape.numbered_edges() {
                edges.insert(EdgeRef(part, index), by_ends[&(drawn[edge.from], drawn[edge.to], &edge.label)]);
            }
            nodes.extend(drawn.into_iter_enumerated().map(|(index, node)| (NodeRef(part, index), node)));
        }
        Ok(Compiled { pattern, nodes, edges })
    }

    /// The data graph that is drawn, with its nodes in the same order, or what is wrong with it.
    pub fn compile_graph(&self) -> Result<Graph, Vec<Problem>> {
        let problems = self.text_problems(true);
        if !problems.is_empty() {
            return Err(problems);
        }
        let mut builder = GraphBuilder::default();
        for (index, node) in self.nodes.iter().enumerate() {
            let values = conditions(&node.conditions, data_date);
            let values = values.iter().map(|entry| (entry.attribute.as_str(), entry.value.clone()));
            builder.add_node(&self.variable(index), node.labels(), values);
        }
        self.edges
            .iter()
            .for_each(|edge| builder.add_edge(edge.from as NodeIndex, &edge.label, edge.to as NodeIndex));
        Ok(builder.build())
    }
}
