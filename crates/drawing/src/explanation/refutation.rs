//! The one reason for a no, read off its counterexample. The sentences, the marks on the patterns and those
//! on the graph all come from here, so they agree.

use std::collections::BTreeSet;

use subsume_engine::{
    Check, Direction, EdgeId, EdgeRef, Graph, MatchedGraph, NodeId, NodeIndex, NodeRef, Pattern, PredicateId,
    Report, Semantics, Sign, Why, why,
};

use super::wording::node_details;

/// How many failures are told, when a node has the label of several core nodes.
const MOST_FAILURES: usize = 3;
/// How many steps of a lone failure are told. Each of several has its first and its last.
const MOST_STEPS: usize = 3;
/// Pattern size times graph size, summed over the nodes that are tried for the shortest reason.
const MOST_WORK: usize = 100_000;
/// Tracing a failure keeps a record for each pair of a pattern node and a data node. With more, it is not traced.
const MOST_PAIRS: usize = 250_000;

/// What the query returns on one graph.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Returned {
    /// A data node, for a core node.
    Node(NodeId, NodeIndex),
    /// A data edge, for a core edge.
    Edge(EdgeId, (NodeIndex, NodeIndex)),
}

impl Returned {
    /// The ids of its node, or of its ends.
    pub fn ids(self, graph: &Graph) -> Vec<&str> {
        match self {
            Self::Node(_, node) => vec![graph.id(node)],
            Self::Edge(_, (from, to)) => vec![graph.id(from), graph.id(to)],
        }
    }
}

/// What a data node fails on.
#[derive(Debug)]
pub(crate) enum Lack {
    /// The pattern node's condition with this index.
    Condition(usize),
    /// A negative predicate, and why the node matches its focus.
    Forbidden(PredicateId, Why),
    /// Too few neighbours with the right label, whatever else is true of them.
    Neighbours(EdgeRef, Direction),
    /// Enough of those, but at most this many that match. One that does not is named, if it is known.
    Matches(EdgeRef, Direction, usize, Option<NodeIndex>),
}

/// A data node that does not match a pattern node.
#[derive(Debug)]
pub(crate) struct Step {
    pub node: NodeRef,
    pub data: NodeIndex,
    pub lack: Lack,
}

/// How a node fails one core node: each step is the cause of the one before.
#[derive(Debug)]
pub(crate) struct Failure {
    /// The query (0) or a view (1 and up).
    pub side: usize,
    pub steps: Vec<Step>,
    /// Whether steps before the last are left out.
    pub is_shortened: bool,
}

/// Something that the query returns, and how it fails the views, or the query itself on the other twin.
#[derive(Debug)]
pub(crate) struct Refutation<'a> {
    pub returned: Returned,
    /// The graph on which it is returned.
    pub here: &'a Graph,
    /// The graph on which it fails: the same, or the other twin.
    pub there: &'a Graph,
    /// For twins, the index of `here`.
    pub twin: Option<usize>,
    /// None for an edge, for a label that no view has, or for a node that `there` lacks.
    pub failures: Vec<Failure>,
    /// How many more failures there are.
    pub untold: usize,
}

impl<'a> Refutation<'a> {
    /// The reason for the first no of a report.
    pub fn of(query: &Pattern, views: &[Pattern], report: &'a Report) -> Option<Self> {
        match &report.counterexample {
            Some(example) => Self::of_counterexample(query, views, example),
            None => Self::of_twins(query, report.twins.as_ref()?),
        }
    }

    pub fn of_counterexample(query: &Pattern, views: &[Pattern], example: &'a MatchedGraph) -> Option<Self> {
        let (graph, surplus) = (&example.graph, example.surplus(query, views));
        let size = views.iter().map(Pattern::size).sum();
        let nodes = candidates(surplus.nodes, size, graph).map(|(role, node)| {
            let failures =
                (1..).zip(views).flat_map(|(side, view)| Failure::all(side, view, graph, node, None));
            (Returned::Node(role, node), failures.collect())
        });
        let edge = surplus.edges.first().map(|&(role, ends)| Returned::Edge(role, ends));
        Self::shortest(nodes, edge, [graph; 2], None)
    }

    pub fn of_twins(query: &Pattern, twins: &'a [MatchedGraph; 2]) -> Option<Self> {
        (0..2).find_map(|twin| {
            let (own, other) = (&twins[twin], &twins[1 - twin]);
            let (here, there) = (&own.graph, &other.graph);
            let mut surplus = Vec::new();
            for role in query.core().node_ids() {
                let shared: BTreeSet<_> = other.query[role].iter().map(|&node| there.id(node)).collect();
                let extra = own.query[role].iter().filter(|&&node| !shared.contains(here.id(node)));
                surplus.extend(extra.map(|&node| (role, node)));
            }
            let edge = surplus.is_empty().then(|| own.matches_beyond(other).edges.first().copied());
            let nodes = candidates(surplus, query.size(), there).map(|(role, node)| {
                let same = there.find(here.id(node));
                let failures = same.map(|same| Failure::all(0, query, there, same, Some(role)));
                (Returned::Node(role, node), failures.unwrap_or_default())
            });
            let edge = edge.flatten().map(|(role, ends)| Returned::Edge(role, ends));
            Self::shortest(nodes, edge, [here, there], Some(twin))
        })
    }

    /// The node that fails in the fewest steps, or else the edge.
    fn shortest(
        nodes: impl Iterator<Item = (Returned, Vec<Failure>)>,
        edge: Option<Returned>,
        [here, there]: [&'a Graph; 2],
        twin: Option<usize>,
    ) -> Option<Self> {
        let length = |failures: &[Failure]| failures.iter().map(|failure| failure.steps.len()).sum::<usize>();
        let (returned, mut failures) =
            nodes.min_by_key(|(_, failures)| length(failures)).or(edge.map(|edge| (edge, Vec::new())))?;
        let most = if failures.len() == 1 { MOST_STEPS } else { 2 };
        let count = failures.len();
        failures.retain(|failure| !failure.steps.is_empty());
        failures.truncate(MOST_FAILURES);
        for failure in failures.iter_mut().filter(|failure| failure.steps.len() > most) {
            // A count that falls short says more than why one neighbour does not count.
            let counted = (1..failure.steps.len())
                .find(|&index| matches!(failure.steps[index].lack, Lack::Matches(_, _, 1.., _)));
            let last = counted.unwrap_or(failure.steps.len() - 1);
            failure.steps.truncate(last + 1);
            failure.steps.drain(1..last);
            failure.is_shortened = last > 1;
        }
        Some(Self { returned, here, there, twin, untold: count - failures.len(), failures })
    }

    /// The ids of the data nodes that its sentence names, those of `returned` first.
    pub fn named(&self) -> Vec<&'a str> {
        let mut named = self.returned.ids(self.here);
        for step in self.failures.iter().flat_map(|failure| &failure.steps) {
            let other = match &step.lack {
                Lack::Matches(.., miss) => *miss,
                _ => None,
            };
            named.extend([step.data].into_iter().chain(other).map(|node| self.there.id(node)));
        }
        named
    }
}

/// The edge of the query that the cache lacks, for a strong no: one of its sort is in a twin, and not in the cache.
/// An edge that λ and the relations leave uncovered goes first, and then one in which the twins differ.
pub fn lacking_edge(query: &Pattern, views: &[Pattern], report: &Report) -> Option<EdgeRef> {
    let twins = report.twins.as_ref()?;
    let mut uncached = BTreeSet::new();
    for (own, other) in [(&twins[0], &twins[1].graph), (&twins[1], &twins[0].graph)] {
        let graph = &own.graph;
        let cached = views.iter().zip(&own.views).flat_map(|(view, matches)| matches.labelled_edges(view));
        let cached = BTreeSet::from_iter(cached);
        let named = |graph: &'_ Graph, (from, label, to): (NodeIndex, &str, NodeIndex)| {
            let ends = [from, to].map(|end| format!("{} {}", graph.id(end), node_details(graph, end)));
            format!("{} {label} {} {}", ends[0], graph.times(from, label, to), ends[1])
        };
        let shared = BTreeSet::from_iter(other.edges().map(|edge| named(other, edge)));
        for edge @ (from, label, to) in graph.edges().filter(|edge| !cached.contains(edge)) {
            let [from, to] = [from, to].map(|end| graph.labels(end).next().unwrap_or_default());
            uncached.insert(([from, label, to], !shared.contains(&named(graph, edge))));
        }
    }
    let uncovered = report.proof.as_ref().map_or(&[][..], |proof| &proof.relations.uncovered);
    let worth = |edge: EdgeRef| {
        let [from, to] = query.ends(edge).map(|end| end.label.as_str());
        let differs = [true, false]
            .into_iter()
            .find(|&differs| uncached.contains(&([from, &query.edge(edge).label, to], differs)))?;
        Some((uncovered.contains(&edge), differs, std::cmp::Reverse(edge)))
    };
    let edges = query.parts().flat_map(|(part, _)| query.edges_of(part));
    edges.filter_map(worth).max().map(|best| best.2.0)
}

/// The first node for each core node, as far as the work allows.
fn candidates(
    mut nodes: Vec<(NodeId, NodeIndex)>,
    pattern_size: usize,
    graph: &Graph,
) -> impl Iterator<Item = (NodeId, NodeIndex)> + use<> {
    nodes.dedup_by_key(|node| node.0);
    let work = pattern_size.saturating_mul(graph.node_count() + graph.edge_count());
    nodes.into_iter().take(1 + MOST_WORK / work.max(1))
}

/// How many neighbours of `node` have the labels that a pattern's edge asks for.
pub(crate) fn labelled_neighbours(
    pattern: &Pattern,
    (edge, direction): (EdgeRef, Direction),
    graph: &Graph,
    node: NodeIndex,
) -> usize {
    let is_out = direction == Direction::Out;
    let (label, end) = (&pattern.edge(edge).label, &pattern.ends(edge)[usize::from(is_out)].label);
    let fitting =
        graph.edges_at(node, direction).filter(|&(own, far)| own == label && graph.has_label(far, end));
    let times = fitting.map(|(_, far)| if is_out { graph.times(node, label, far) as usize } else { 1 });
    times.fold(0, usize::saturating_add)
}

impl Failure {
    /// How `node` fails each core node with its label, or just the one `role`.
    fn all(
        side: usize,
        pattern: &Pattern,
        graph: &Graph,
        node: NodeIndex,
        role: Option<NodeId>,
    ) -> Vec<Self> {
        let is_asked = |index: NodeId| role.is_none_or(|role| role == index);
        if pattern.nodes().count().saturating_mul(graph.node_count()) > MOST_PAIRS {
            let roles = pattern.core().numbered_nodes();
            let roles = roles.filter(|&(index, own)| is_asked(index) && graph.has_label(node, &own.label));
            return roles.map(|_| Self { side, steps: Vec::new(), is_shortened: false }).collect();
        }
        let whys = why(pattern, graph, Semantics::Conditional, node);
        whys.iter()
            .filter(|why| is_asked(why.node.1))
            .map(|why| Self::new(side, pattern, graph, why))
            .collect()
    }

    fn new(side: usize, pattern: &Pattern, graph: &Graph, why: &Why) -> Self {
        let (mut steps, mut next) = (Vec::new(), Some(why));
        while let Some(Why { node, data, checks, .. }) = next.take() {
            let lack = match checks.first() {
                None => break,
                Some(Check::Condition(index)) => Lack::Condition(*index),
                Some(Check::Predicate(index, inner)) => match pattern[*index].sign() {
                    Sign::Negative => Lack::Forbidden(*index, inner.clone()),
                    Sign::Positive => {
                        next = Some(inner);
                        continue;
                    }
                },
                Some(&Check::Neighbours { edge, direction, found, ref misses, .. }) => {
                    let wanted = if direction == Direction::Out { pattern.edge(edge).count } else { 1 };
                    if labelled_neighbours(pattern, (edge, direction), graph, *data) < wanted as usize {
                        Lack::Neighbours(edge, direction)
                    } else {
                        next = misses.first();
                        Lack::Matches(edge, direction, found, next.map(|miss| miss.data))
                    }
                }
            };
            steps.push(Step { node: *node, data: *data, lack });
        }
        Self { side, steps, is_shortened: false }
    }
}
