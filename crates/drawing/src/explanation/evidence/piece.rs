//! The part of a graph that is drawn: all of a small one, or of a large one the nodes round those that a step shows.

use subsume_engine::{
    Direction, EdgeRef, Graph, GraphBuilder, NodeId, NodeIndex, NodeRef, Part, Pattern, PlanStep,
    PredicateId, Sign,
};

use super::answering::{Answering, has};
use crate::drawing::{DrawnEdge, Element};
use crate::explanation::wording::{grouped, needed};

/// A match is followed up to this many nodes, and each of its edges to this many neighbours.
const MOST_OF_MATCH: usize = 6;
const MOST_NEIGHBOURS: usize = 3;

type DataEdge<'a> = (NodeIndex, &'a str, NodeIndex);

#[derive(Default)]
pub(super) struct Piece<'a> {
    pub nodes: Vec<NodeIndex>,
    pub edges: Vec<DataEdge<'a>>,
}

/// An edge's label, with the number of like children that it stands for.
pub(super) fn labelled(label: &str, times: usize) -> String {
    if times > 1 { format!("{label} × {}", grouped(times)) } else { label.into() }
}

impl<'a> Piece<'a> {
    /// The node that stays at a step with some of its match, and the one that is set against it.
    pub fn of_step(answering: &Answering<'a>, step: usize) -> Self {
        let (sifting, (stays, other), mut piece) =
            (answering.sifting(step), answering.choice(step), Self::default());
        let along =
            sifting.along.filter(|_| !matches!(sifting.step, PlanStep::Forbid(_) | PlanStep::Test(_)));
        piece.nodes.extend(stays.into_iter().chain(other.map(|own| own.0)));
        for (node, (edge, direction)) in piece.nodes.clone().into_iter().zip(along.into_iter().cycle()) {
            let far = &answering.query.ends(edge)[usize::from(direction == Direction::Out)].label;
            if piece.follow(answering, node, (edge, direction), &|other| has(&sifting.far, other)).is_none() {
                piece.follow(answering, node, (edge, direction), &|other| {
                    answering.graph.has_label(other, far)
                });
            }
        }
        if let (PlanStep::Forbid(id) | PlanStep::Test(id), Some((node, _))) = (sifting.step, other) {
            piece.gather(answering, NodeRef(id.part(), NodeId::FOCUS), node, &mut Vec::new(), false);
        }
        let mut done = Vec::from_iter(along.map(|along| along.0));
        stays.inspect(|&node| piece.gather(answering, sifting.subject, node, &mut done, true));
        // Each gets an edge of the core, which shows why it came so far.
        let (NodeRef(part, near), query) = (sifting.subject, answering.query);
        for node in stays.into_iter().chain(other.map(|own| own.0)).filter(|_| part == Part::Core) {
            let mut edges = query.edges_of(part).filter(|&edge| query.edge(edge).touches(near));
            edges.find_map(|edge| {
                let own = query.edge(edge);
                let (far, way) =
                    (own.other_end(near), if own.from == near { Direction::Out } else { Direction::In });
                let is_cached = |other| {
                    let (from, to) = way.ends(node, other);
                    answering.graph.has_label(other, &query.core()[far].label)
                        && answering.cache.has_edge((from, &own.label, to))
                };
                piece
                    .follow(answering, node, (edge, way), &|other| has(&answering.direct[far], other))
                    .or_else(|| piece.follow(answering, node, (edge, way), &is_cached))
            });
        }
        piece
    }

    /// A match, and one that the cache lacks if there is any.
    pub fn of_answer(answering: &Answering<'a>) -> Self {
        let cache = &answering.cache;
        let roles = || answering.query.core().node_ids();
        let matches =
            || roles().flat_map(|role| answering.direct[role].iter().map(move |&node| (role, node)));
        let mut piece = Self::default();
        for (role, node) in
            [true, false].into_iter().filter_map(|is_in| matches().find(|own| cache.has_node(own.1) == is_in))
        {
            piece.add(node);
            piece.gather(answering, NodeRef(Part::Core, role), node, &mut Vec::new(), true);
        }
        piece.nodes.extend(cache.sources().iter().take(if piece.nodes.is_empty() {
            MOST_NEIGHBOURS
        } else {
            0
        }));
        piece
    }

    /// What makes `node` match the focus of a predicate; nothing if it does not.
    pub fn of_predicate(answering: &Answering<'a>, id: PredicateId, node: NodeIndex) -> Self {
        let (focus, mut piece) = (NodeRef(id.part(), NodeId::FOCUS), Self::default());
        if has(answering.matches(focus), node) {
            piece.gather(answering, focus, node, &mut Vec::new(), false);
        }
        piece
    }

    fn add(&mut self, node: NodeIndex) {
        self.nodes.extend((!self.nodes.contains(&node)).then_some(node));
    }

    /// Adds a few of the neighbours along a pattern's edge that are `wanted`, and gives the first.
    fn follow(
        &mut self,
        answering: &Answering<'a>,
        node: NodeIndex,
        (edge, direction): (EdgeRef, Direction),
        wanted: &dyn Fn(NodeIndex) -> bool,
    ) -> Option<NodeIndex> {
        let edge = answering.query.edge(edge);
        let fitting = answering
            .graph
            .edges_at(node, direction)
            .filter(|&(label, other)| label == edge.label && wanted(other));
        let mut fitting = Vec::from_iter(fitting);
        fitting.sort_by_key(|own| !self.nodes.contains(&own.1));
        fitting.truncate(needed(edge, direction).min(MOST_NEIGHBOURS));
        for &(label, other) in &fitting {
            let (from, to) = direction.ends(node, other);
            let own = (from, label, to);
            self.add(other);
            self.edges.extend((!self.edges.contains(&own)).then_some(own));
        }
        fitting.first().map(|own| own.1)
    }

    /// Follows the edges of the query that are not `done`, from a match of `role`. Unless it `roams`, it keeps to the
    /// part that `role` is in.
    fn gather(
        &mut self,
        answering: &Answering<'a>,
        role: NodeRef,
        node: NodeIndex,
        done: &mut Vec<EdgeRef>,
        roams: bool,
    ) {
        let query = answering.query;
        let mut roles = vec![role];
        let in_core = match role {
            NodeRef(Part::Predicate(id), NodeId::FOCUS) => Some(query[id].focus()),
            NodeRef(part, own) => (part == Part::Core).then_some(own),
        };
        if let Some(focus) = in_core.filter(|_| roams) {
            let foci = query.predicates_at(focus).filter(|own| own.1.sign() == Sign::Positive);
            roles = [NodeRef(Part::Core, focus)]
                .into_iter()
                .chain(foci.map(|own| NodeRef(own.0.part(), NodeId::FOCUS)))
                .collect();
        }
        for (NodeRef(part, near), edge) in
            roles.into_iter().flat_map(|role| query.edges_of(role.0).map(move |edge| (role, edge)))
        {
            let own = query.edge(edge);
            if !own.touches(near) || done.contains(&edge) || roams && self.nodes.len() >= MOST_OF_MATCH {
                continue;
            }
            done.push(edge);
            let (far, direction) = (
                NodeRef(part, own.other_end(near)),
                if own.from == near { Direction::Out } else { Direction::In },
            );
            if let Some(next) =
                self.follow(answering, node, (edge, direction), &|other| has(answering.matches(far), other))
            {
                self.gather(answering, far, next, done, roams);
            }
        }
    }

    pub fn node(&self, node: NodeIndex) -> Option<Element> {
        self.nodes.iter().position(|&own| own == node).map(Element::Node)
    }

    pub fn edge(&self, edge: DataEdge) -> Option<Element> {
        self.edges.iter().position(|&own| own == edge).map(Element::Edge)
    }

    /// Its nodes and edges that pass a test.
    pub fn those(
        &self,
        has_node: &dyn Fn(NodeIndex) -> bool,
        has_edge: &dyn Fn(DataEdge) -> bool,
    ) -> Vec<Element> {
        let nodes = (0..self.nodes.len()).filter(|&index| has_node(self.nodes[index])).map(Element::Node);
        nodes
            .chain((0..self.edges.len()).filter(|&index| has_edge(self.edges[index])).map(Element::Edge))
            .collect()
    }

    fn place(&self, node: NodeIndex) -> usize {
        self.nodes.iter().position(|&own| own == node).unwrap_or_default()
    }

    pub fn drawn_edges(&self, whole: &Graph) -> Vec<DrawnEdge> {
        let drawn = |&(from, label, to): &DataEdge| {
            DrawnEdge::new(
                self.place(from),
                labelled(label, whole.times(from, label, to) as usize),
                self.place(to),
            )
        };
        self.edges.iter().map(drawn).collect()
    }

    /// It as a graph, with the attributes that `patterns` test.
    pub fn graph<'p>(&self, whole: &Graph, patterns: impl Iterator<Item = &'p Pattern>) -> Graph {
        let tested = Vec::from_iter(
            patterns.flat_map(Pattern::nodes).flat_map(|node| &node.conditions).map(|own| &*own.attribute),
        );
        let mut builder = GraphBuilder::default();
        for &node in &self.nodes {
            let values = whole.attributes(node).filter(|own| tested.contains(&own.0));
            builder.add_node(
                whole.id(node),
                whole.labels(node),
                values.map(|(name, value)| (name, value.clone())),
            );
        }
        for &(from, label, to) in &self.edges {
            builder.add_edge_times(
                self.place(from) as NodeIndex,
                label,
                self.place(to) as NodeIndex,
                whole.times(from, label, to),
            );
        }
        builder.build()
    }
}
