//! Counterexamples as evidence. Like nodes are drawn once.

use std::collections::{BTreeMap, BTreeSet};

use subsume_engine::{Graph, MatchedGraph, Matches, NodeIndex, Pattern, Report, Surplus};

use super::folding::Folding;
use super::piece::labelled;
use super::sketch::Sketch;
use super::{Accent, Evidence, Example, Form, Frame, MOST_DRAWN_ELEMENTS, NoEvidence, smallest_match, title};
use crate::drawing::{Drawing, DrawnEdge, DrawnNode, Element, Subject};
use crate::explanation::refutation::{Refutation, Returned};
use crate::explanation::wording::{frames, grouped, node_details};
use crate::picture::scene::node_text;

/// A counterexample is given a cache only up to this many nodes, and as many edges.
const MOST_WITH_CACHE: usize = 7;

pub(super) fn of_report(query: &Pattern, views: &[Pattern], report: &Report) -> Result<Evidence, NoEvidence> {
    let filled = report.counterexample.as_ref().and_then(|example| with_cache(query, views, example));
    let originals = match (&report.counterexample, &report.twins) {
        (Some(example), _) => vec![filled.as_ref().unwrap_or(example)],
        (_, twins) => twins.iter().flatten().collect(),
    };
    let reason = Refutation::of(query, views, report).ok_or(NoEvidence::Unknown)?;
    let folded = Folded::new(query, views, &originals, &reason.named())?;
    let mut evidence = folded.evidence(&originals, reason.twin.unwrap_or(0), &[reason.returned]);
    let key = frames::multiples(!folded.sizes.is_empty() || folded.has_counted_edges());
    for (side, example) in evidence.examples.iter_mut().enumerate() {
        let frame = &mut example.frames[0];
        frame.sentence = frames::refuted(query, &reason) + key;
        frame.foot = frames::twin_answer(&reason, side, originals[side].query.is_empty());
    }
    let named = Vec::from_iter(reason.named().into_iter().filter_map(|id| folded.place(id)));
    Ok(Evidence { part: evidence.cropped(&named).map(Box::new), ..evidence })
}

/// A small counterexample of which nothing is cached, with a match of the first view beside it to compare it with.
fn with_cache(query: &Pattern, views: &[Pattern], example: &MatchedGraph) -> Option<MatchedGraph> {
    let (own, mut sketch) = (&example.graph, Sketch::default());
    let room = MOST_WITH_CACHE
        .checked_sub(own.node_count())
        .filter(|_| example.views.iter().all(Matches::is_empty))?;
    sketch.add_graph(own);
    sketch.add_graph(&smallest_match(views.first()?, room)?);
    let both = sketch.graph();
    let is_kept = |node| own.id(node) == both.id(node) && own.labels(node).eq(both.labels(node));
    let is_plain = own.nodes().all(is_kept) && both.edge_count() <= MOST_WITH_CACHE;
    is_plain.then(|| MatchedGraph::new(both, query, views))
}

impl Evidence {
    /// A graph on which `query` returns `surplus`, and `views` do not.
    pub fn of_surplus(
        query: &Pattern,
        views: &[Pattern],
        example: &MatchedGraph,
        surplus: &Surplus,
    ) -> Result<Self, NoEvidence> {
        let nodes = surplus.nodes.iter().map(|&(role, node)| Returned::Node(role, node));
        let edges = surplus.edges.iter().map(|&(role, ends)| Returned::Edge(role, ends));
        let faults: Vec<_> = nodes.chain(edges.filter(|_| surplus.nodes.is_empty())).collect();
        let named = Vec::from_iter(faults.iter().take(1).flat_map(|&fault| fault.ids(&example.graph)));
        Ok(Folded::new(query, views, &[example], &named)?.evidence(&[example], 0, &faults))
    }
}

/// Graphs as they are drawn, with all the nodes and edges that any of them has.
struct Folded<'a> {
    query: &'a Pattern,
    views: &'a [Pattern],
    examples: Vec<MatchedGraph>,
    sizes: BTreeMap<String, usize>,
    /// The id of each drawn node in the first graph and in the last. A node that only one has takes the place of
    /// one with its label that only the other has.
    ids: Vec<[String; 2]>,
    edges: Vec<DrawnEdge>,
}

impl<'a> Folded<'a> {
    fn new(
        query: &'a Pattern,
        views: &'a [Pattern],
        originals: &[&MatchedGraph],
        named: &[&str],
    ) -> Result<Self, NoEvidence> {
        let graphs = Vec::from_iter(originals.iter().map(|example| &example.graph));
        let Folding { graphs, sizes } = Folding::new(&graphs, named, MOST_DRAWN_ELEMENTS);
        if graphs.iter().any(|graph| graph.node_count() + graph.edge_count() > MOST_DRAWN_ELEMENTS) {
            return Err(NoEvidence::LargeCounterexample);
        }
        let examples = graphs.into_iter().map(|graph| MatchedGraph::new(graph, query, views)).collect();
        let mut folded = Self { query, views, examples, sizes, ids: Vec::new(), edges: Vec::new() };
        let (first, last) = (&folded.examples[0].graph, &folded.examples[folded.examples.len() - 1].graph);
        folded.ids.extend(first.nodes().map(|node| [first.id(node); 2].map(String::from)));
        for node in last.nodes().filter(|&node| first.find(last.id(node)).is_none()) {
            let is_free = |&own: &NodeIndex| {
                last.find(&folded.ids[own as usize][1]).is_none() && first.labels(own).eq(last.labels(node))
            };
            match first.nodes().find(is_free) {
                Some(own) => folded.ids[own as usize][1] = last.id(node).into(),
                None => folded.ids.push([last.id(node); 2].map(String::from)),
            }
        }
        for graph in folded.examples.iter().map(|example| &example.graph) {
            let new = graph.edges().map(|edge| folded.drawn(graph, edge));
            folded.edges.extend(Vec::from_iter(new.filter(|edge| !folded.edges.contains(edge))));
        }
        Ok(folded)
    }

    fn place(&self, id: &str) -> Option<usize> {
        self.ids.iter().position(|own| own.iter().any(|own| own == id))
    }

    fn drawn(&self, graph: &Graph, (from, label, to): (NodeIndex, &str, NodeIndex)) -> DrawnEdge {
        let [from, to] = [from, to].map(|end| self.place(graph.id(end)).unwrap_or_default());
        DrawnEdge::new(from, label, to)
    }

    fn edge(&self, graph: &Graph, edge: (NodeIndex, &str, NodeIndex)) -> Option<Element> {
        let drawn = self.drawn(graph, edge);
        self.edges.iter().position(|own| *own == drawn).map(Element::Edge)
    }

    /// The drawn nodes and edges that a result holds.
    fn returned(&self, graph: &Graph, pattern: &Pattern, matches: &Matches) -> BTreeSet<Element> {
        let nodes =
            matches.nodes.iter().flatten().filter_map(|&node| self.place(graph.id(node))).map(Element::Node);
        nodes.chain(matches.labelled_edges(pattern).filter_map(|edge| self.edge(graph, edge))).collect()
    }

    /// An edge's multiplicity, unless the size of its target says it already.
    fn shown_times(&self, graph: &Graph, (from, label, to): (NodeIndex, &str, NodeIndex)) -> usize {
        let size = |node| self.sizes.get(graph.id(node)).copied().unwrap_or(1);
        let times = graph.times(from, label, to) as usize;
        if (size(from), size(to)) == (1, times) { 1 } else { times }
    }

    fn has_counted_edges(&self) -> bool {
        self.examples.iter().any(|own| own.graph.edges().any(|edge| self.shown_times(&own.graph, edge) > 1))
    }

    /// `faults` are of the original graph with index `side`.
    fn evidence(&self, originals: &[&MatchedGraph], side: usize, faults: &[Returned]) -> Evidence {
        let mut examples =
            Vec::from_iter((0..originals.len()).map(|side| self.example(side, &originals[side].graph)));
        let form = if originals.len() == 1 { Form::StickingOut } else { Form::Twins };
        let graph = &originals[side].graph;
        let faults = faults.iter().filter(|_| form == Form::StickingOut).filter_map(|&fault| match fault {
            Returned::Node(_, node) => self.place(graph.id(node)).map(Element::Node),
            Returned::Edge(role, (from, to)) => {
                let is_drawn = [from, to].iter().all(|&end| self.place(graph.id(end)).is_some());
                self.edge(graph, (from, &self.query.core()[role].label, to)).filter(|_| is_drawn)
            }
        });
        examples[side].frames[0].accents.extend(faults.map(|element| (element, Accent::Fault)));
        Evidence { form, examples, steps: Vec::new(), title: title(self.views, true), part: None }
    }

    /// The node of `graph` that is drawn in a place.
    fn at(&self, graph: &Graph, place: usize) -> Option<NodeIndex> {
        self.ids[place].iter().find_map(|id| graph.find(id))
    }

    /// One graph with its answer. What the other has otherwise, or not at all, is a fault.
    fn example(&self, side: usize, original: &Graph) -> Example {
        let (own, other) = (&self.examples[side], &self.examples[self.examples.len() - 1 - side].graph);
        let (graph, mut accents, mut labels) = (&own.graph, Vec::new(), Vec::new());
        let mut differ =
            |element, is_here| accents.push((element, if is_here { Accent::Fault } else { Accent::Absent }));
        let nodes = [graph, other].map(|graph| Drawing::unplaced("G", graph).nodes);
        let mut drawing = Drawing { edges: self.edges.clone(), ..Drawing::named("G") };
        for place in 0..self.ids.len() {
            let [here, there] = [graph, other].map(|graph| self.at(graph, place));
            let mut drawn = here
                .map_or_else(|| &nodes[1][there.unwrap_or(0) as usize], |node| &nodes[0][node as usize])
                .clone();
            labels.push(drawn.label.clone());
            if let Some(&size) = self.sizes.get(&drawn.variable) {
                let label = format!("{} × {}", node_text(&drawn, Subject::Data), grouped(size));
                drawn = DrawnNode { label, conditions: drawn.conditions, ..DrawnNode::default() };
            }
            drawing.nodes.push(drawn);
            let details = |graph: &Graph, node| (graph.id(node).to_owned(), node_details(graph, node));
            if here.map(|node| details(graph, node)) != there.map(|node| details(other, node)) {
                differ(Element::Node(place), here.is_some());
            }
        }
        for (index, edge) in drawing.edges.iter_mut().enumerate() {
            let [here, there] = [graph, other].map(|graph| {
                let ends = (self.at(graph, edge.from)?, &*self.edges[index].label, self.at(graph, edge.to)?);
                graph.edges().any(|own| own == ends).then(|| self.shown_times(graph, ends))
            });
            edge.label = labelled(&edge.label, here.unwrap_or(1));
            if here != there {
                differ(Element::Edge(index), here.is_some());
            }
        }
        accents.extend(
            self.returned(graph, self.query, &own.query)
                .into_iter()
                .map(|element| (element, Accent::Returned)),
        );
        let cached =
            self.views.iter().zip(&own.views).flat_map(|(view, matches)| self.returned(graph, view, matches));
        let (cached, frames) =
            (BTreeSet::from_iter(cached).into_iter().collect(), vec![Frame { accents, ..Frame::default() }]);
        Example {
            graph: original.clone(),
            drawing,
            ids: self.ids.iter().map(|own| own[side].clone()).collect(),
            labels,
            cached,
            frames,
        }
    }
}
