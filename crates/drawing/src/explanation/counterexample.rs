//! Counterexamples as pictures, with both sides' results on them. Like nodes are drawn once.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use subsume_engine::{Graph, MatchedGraph, Matches, NodeIndex, Pattern, Report, Surplus};

use super::folding::Folding;
use super::highlights::REASON_ROW;
use super::refutation::{Refutation, Returned, find};
use super::wording::{grouped, is_named, node_details};
use crate::drawing::{Drawing, DrawnEdge, DrawnNode, Element, Subject};
use crate::geometry::point;
use crate::picture::layout;
use crate::picture::scene::{Ink, Mark, Marks, node_text};
use crate::picture::stage::Figure;

/// A counterexample that is larger than this when folded is shown as text.
pub const MOST_DRAWN_ELEMENTS: usize = 400;

/// What sets apart the elements that make a counterexample one.
pub const STAR: &str = "★";

/// The drawn edge for a data edge, in a drawing whose nodes are numbered as the graph's are.
pub(crate) fn drawn_edge(
    drawing: &Drawing,
    (from, label, to): (NodeIndex, &str, NodeIndex),
) -> Option<Element> {
    let same = |edge: &DrawnEdge| (edge.from, edge.to) == (from as usize, to as usize) && edge.label == label;
    drawing.edges.iter().position(same).map(Element::Edge)
}

/// The drawn nodes and edges that a result holds.
pub(crate) fn returned(drawing: &Drawing, pattern: &Pattern, matches: &Matches) -> BTreeSet<Element> {
    let nodes = matches.nodes.iter().flatten().map(|&node| Element::Node(node as usize));
    nodes.chain(matches.labelled_edges(pattern).filter_map(|edge| drawn_edge(drawing, edge))).collect()
}

/// The pictures of a counterexample.
#[derive(Clone, Debug, PartialEq)]
pub struct Pictures {
    /// One for each graph.
    pub figures: Vec<Figure>,
    /// What their colours and signs mean.
    pub key: String,
}

/// The pictures of a report's counterexample, unless it has none or it is too large to draw.
pub fn pictures(query: &Pattern, views: &[Pattern], report: &Report) -> Option<Pictures> {
    let (examples, key) = match (&report.counterexample, &report.twins) {
        (Some(example), _) => (vec![example], "★: an example of what the query returns and no view does."),
        (_, Some([first, second])) => (vec![first, second], "★: where the two differ."),
        _ => return None,
    };
    let reason = Refutation::of(query, views, report);
    let (named, side) = reason.as_ref().map(|reason| (reason.named(), reason.twin)).unwrap_or_default();
    let star = reason.map(|reason| reason.returned);
    let folded = Folded::new(query, views, &examples, named, (side.unwrap_or(0), star.as_slice()));
    let graphs = || folded.examples.iter().map(|example| &example.graph);
    if graphs().any(|graph| graph.node_count() + graph.edge_count() > MOST_DRAWN_ELEMENTS) {
        return None;
    }
    let has_blue = folded.examples[0].views.iter().any(|matches| !matches.is_empty());
    let has_counted_edge =
        |graph: &Graph| graph.edges().any(|edge| folded.shown_times(graph, edge).is_some());
    let key = [
        (has_blue, "Blue: in a view’s result."),
        (true, key),
        (!folded.sizes.is_empty(), "×\u{a0}n on a node: n like nodes."),
        (graphs().any(has_counted_edge), "×\u{a0}n on an edge: n like children each."),
    ];
    let key =
        Vec::from_iter(key.into_iter().filter_map(|(is_used, words)| is_used.then_some(words))).join(" ");
    let figures = if report.counterexample.is_some() { vec![folded.single()] } else { folded.pair().into() };
    Some(Pictures { figures, key })
}

/// A graph with both sides' results on it, in which `surplus` is starred.
pub fn starring(query: &Pattern, views: &[Pattern], example: &MatchedGraph, surplus: &Surplus) -> Figure {
    let nodes = surplus.nodes.iter().map(|&(role, node)| Returned::Node(role, node));
    let edges = surplus.edges.iter().map(|&(role, ends)| Returned::Edge(role, ends));
    let stars: Vec<_> = nodes.chain(edges.filter(|_| surplus.nodes.is_empty())).collect();
    let named = Vec::from_iter(stars.iter().take(1).flat_map(|&star| star.ids(&example.graph)));
    Folded::new(query, views, &[example], named, (0, &stars)).single()
}

/// Graphs as they are drawn.
struct Folded<'a> {
    query: &'a Pattern,
    views: &'a [Pattern],
    examples: Vec<MatchedGraph>,
    sizes: BTreeMap<String, usize>,
    /// The ids of the nodes that the reason names.
    named: Vec<&'a str>,
    /// The index of a graph, and what is starred in it.
    stars: (usize, Vec<Returned>),
}

impl<'a> Folded<'a> {
    fn new(
        query: &'a Pattern,
        views: &'a [Pattern],
        originals: &[&MatchedGraph],
        named: Vec<&'a str>,
        (side, stars): (usize, &[Returned]),
    ) -> Self {
        let graphs = Vec::from_iter(originals.iter().map(|example| &example.graph));
        let Folding { graphs: folded, sizes } = Folding::new(&graphs, &named, MOST_DRAWN_ELEMENTS);
        let kept = |node| find(&folded[side], graphs[side].id(node));
        let stars = stars.iter().filter_map(|&star| match star {
            Returned::Node(role, node) => Some(Returned::Node(role, kept(node)?)),
            Returned::Edge(role, (from, to)) => Some(Returned::Edge(role, (kept(from)?, kept(to)?))),
        });
        let stars = (side, stars.collect());
        let matched = |(graph, &original): (Graph, &&MatchedGraph)| {
            if sizes.is_empty() { original.clone() } else { MatchedGraph::new(graph, query, views) }
        };
        let examples = folded.into_iter().zip(originals).map(matched).collect();
        Self { query, views, examples, sizes, named, stars }
    }

    fn single(&self) -> Figure {
        let (mut drawing, mut marks) = self.marked(0);
        self.write_labels(0, &mut drawing, &mut marks);
        layout::tidy_graph(&mut drawing);
        figure(drawing, marks, "Counterexample graph")
    }

    /// The two graphs with one view, in which like nodes have like places. The view glows, what one graph
    /// has and the other lacks is marked, and the rest is faint.
    fn pair(&self) -> [Figure; 2] {
        let twins = [0, 1].map(|side| {
            let (mut drawing, mut marks) = self.marked(side);
            self.mark_differences(side, &drawing, &mut marks);
            let ids = Vec::from_iter(drawing.nodes.iter().map(|node| node.variable.clone()));
            let labels = Vec::from_iter(drawing.edges.iter().map(|edge| edge.label.clone()));
            self.write_labels(side, &mut drawing, &mut marks);
            Twin { drawing, marks, ids, labels }
        });
        let [first, second] = in_union(&twins);
        let [first, second] =
            [figure(first.0, first.1, "First graph"), figure(second.0, second.1, "Second graph")];
        [(&first, &second), (&second, &first)]
            .map(|(own, twin)| Figure { twin: Some(Arc::new(twin.clone())), ..own.clone() })
    }

    /// Tags each node with the pattern nodes that it matches. The views' results glow, and the stars glow in
    /// another colour.
    fn marked(&self, side: usize) -> (Drawing, Marks) {
        let Self { query, views, .. } = *self;
        let example = &self.examples[side];
        let drawing = Drawing::from_graph("G", &example.graph);
        let stars = self.stars.1.iter().filter(|_| self.stars.0 == side).filter_map(|&star| match star {
            Returned::Node(_, node) => Some(Element::Node(node as usize)),
            Returned::Edge(role, (from, to)) => drawn_edge(&drawing, (from, &query.core()[role].label, to)),
        });
        let stars: BTreeSet<Element> = stars.collect();

        let (mut marks, mut glowing) = (Vec::new(), BTreeSet::new());
        let results = views.iter().zip(&example.views).chain([(query, &example.query)]);
        for (index, (pattern, matches)) in results.enumerate() {
            for element in returned(&drawing, pattern, matches) {
                let (ink, star) = match (index < views.len(), stars.contains(&element)) {
                    (true, _) => (Ink::Lambda, ""),
                    (false, true) => (Ink::Fault, STAR),
                    (false, false) => (Ink::Text, ""),
                };
                let tag = match element {
                    // Twins have the same result, so who matches what would only hide how they differ.
                    Element::Node(node) if self.examples.len() == 1 || !star.is_empty() => {
                        format!("{} {star}", roles(pattern, matches, node)).trim_end().into()
                    }
                    _ => star.to_owned(),
                };
                marks.push(Mark {
                    has_halo: ink != Ink::Text && glowing.insert(element),
                    ..Mark::new(element, ink, tag)
                });
            }
        }
        let named =
            self.named.iter().filter_map(|id| Some(Element::Node(find(&example.graph, id)? as usize)));
        marks.extend(named.chain(stars).map(|element| Mark {
            has_halo: false,
            rows: vec![REASON_ROW],
            ..Mark::new(element, Ink::Fault, "")
        }));
        (drawing, marks.into_iter().collect())
    }

    /// Stars what the other twin lacks or has otherwise, and fades what is not that, in a view, or at a named node.
    fn mark_differences(&self, side: usize, drawing: &Drawing, marks: &mut Marks) {
        let (graph, other) = (&self.examples[side].graph, &self.examples[1 - side].graph);
        let mut vivid: BTreeSet<_> = marks.marks.iter().map(|mark| mark.element).collect();
        let mut star = |element| {
            if marks.marks.iter().all(|mark| mark.element != element || !mark.tag.contains(STAR)) {
                marks.marks.push(Mark { rows: vec![REASON_ROW], ..Mark::new(element, Ink::Fault, STAR) });
            }
            vivid.insert(element);
        };
        let (shared, mut kept) = (named_edges(other), Vec::new());
        for (index, (from, label, to)) in graph.edges().enumerate() {
            if !shared.contains(&([graph.id(from), label, graph.id(to)], graph.times(from, label, to))) {
                star(Element::Edge(index));
            } else if ![from, to].iter().any(|&end| self.named.contains(&graph.id(end))) {
                continue;
            }
            kept.extend([Element::Edge(index), Element::Node(from as usize), Element::Node(to as usize)]);
        }
        for node in graph.nodes() {
            if find(other, graph.id(node))
                .is_some_and(|twin| node_details(other, twin) != node_details(graph, node))
            {
                star(Element::Node(node as usize));
            }
        }
        vivid.extend(kept);
        marks.faded = drawing.elements().filter(|element| !vivid.contains(element)).collect();
    }

    /// An edge's multiplicity, unless the size of its target says it already.
    fn shown_times(&self, graph: &Graph, (from, label, to): (NodeIndex, &str, NodeIndex)) -> Option<usize> {
        let size = |node| self.sizes.get(graph.id(node)).copied().unwrap_or(1);
        let times = graph.times(from, label, to) as usize;
        (times > 1 && (size(from), size(to)) != (1, times)).then_some(times)
    }

    /// Adds the numbers of like nodes and children to the labels. An edge's tag goes there too: between the
    /// edges of a data graph there is seldom room for it, but the layout makes room for a longer label.
    fn write_labels(&self, side: usize, drawing: &mut Drawing, marks: &mut Marks) {
        let graph = &self.examples[side].graph;
        for (node, drawn) in graph.nodes().zip(&mut drawing.nodes) {
            if let Some(&size) = self.sizes.get(graph.id(node)) {
                let label = format!("{} × {}", node_text(drawn, Subject::Data), grouped(size));
                *drawn = DrawnNode { label, conditions: drawn.conditions.clone(), ..DrawnNode::default() };
            }
        }
        for (edge, drawn) in graph.edges().zip(&mut drawing.edges) {
            drawn.label.extend(self.shown_times(graph, edge).map(|times| format!(" × {}", grouped(times))));
        }
        for mark in marks.marks.iter_mut().filter(|mark| !mark.tag.is_empty()) {
            if let Element::Edge(edge) = mark.element {
                drawing.edges[edge].label += &format!(" {}", std::mem::take(&mut mark.tag));
            }
        }
    }
}

/// A pattern's name, and those of its named nodes that a data node matches: `Q: a, b`.
fn roles(pattern: &Pattern, matches: &Matches, node: usize) -> String {
    let roles = pattern.core().nodes().iter().zip(&matches.nodes);
    let roles = roles.filter(|(role, set)| is_named(&role.variable) && set.contains(&(node as NodeIndex)));
    let roles: Vec<&str> = roles.map(|(role, _)| role.variable.as_str()).collect();
    if roles.is_empty() { pattern.name().into() } else { format!("{}: {}", pattern.name(), roles.join(", ")) }
}

fn named_edges(graph: &Graph) -> BTreeSet<([&str; 3], u32)> {
    let named = |(from, label, to)| ([graph.id(from), label, graph.id(to)], graph.times(from, label, to));
    graph.edges().map(named).collect()
}

fn figure(drawing: Drawing, marks: Marks, name: &str) -> Figure {
    // The title has a button too.
    let least = point(184.0, 0.0);
    Figure { holds_tags: true, least, ..Figure::new(drawing.into(), Subject::Data, marks).titled(name, "") }
}

/// One of two graphs as it is drawn, with the ids of its nodes and the labels of its edges as they are in the graph.
struct Twin {
    drawing: Drawing,
    marks: Marks,
    ids: Vec<String>,
    labels: Vec<String>,
}

/// Each twin as a drawing of all that either has, in which what it lacks is absent.
fn in_union(twins: &[Twin; 2]) -> [(Drawing, Marks); 2] {
    let (mut union, mut nodes, mut edges) = (Drawing::default(), BTreeMap::new(), BTreeMap::new());
    let places = twins.each_ref().map(|Twin { drawing, ids, labels, .. }| {
        let mut places = BTreeMap::new();
        for (index, node) in drawing.nodes.iter().enumerate() {
            let place = *nodes.entry(&ids[index]).or_insert(union.nodes.len());
            union.nodes.extend((place == union.nodes.len()).then(|| node.clone()));
            places.insert(Element::Node(index), Element::Node(place));
        }
        for (index, edge) in drawing.edges.iter().enumerate() {
            let [from, to] = [edge.from, edge.to].map(|end| nodes[&ids[end]]);
            let place = *edges.entry((from, to, &labels[index])).or_insert(union.edges.len());
            union.edges.extend((place == union.edges.len()).then(|| DrawnEdge { from, to, ..edge.clone() }));
            places.insert(Element::Edge(index), Element::Edge(place));
        }
        places
    });
    layout::tidy_graph(&mut union);
    [0, 1].map(|side| {
        let (Twin { drawing: own, marks, .. }, places, mut drawing) =
            (&twins[side], &places[side], union.clone());
        let mut absent = BTreeSet::from_iter(union.elements());
        for (element, place) in places {
            absent.remove(place);
            match (*element, *place) {
                (Element::Node(from), Element::Node(to)) => {
                    drawing.nodes[to] = DrawnNode { at: union.nodes[to].at, ..own.nodes[from].clone() }
                }
                (Element::Edge(from), Element::Edge(to)) => {
                    drawing.edges[to].label.clone_from(&own.edges[from].label)
                }
                _ => {}
            }
        }
        let faded = marks.faded.iter().map(|element| places[element]).collect();
        let marks =
            marks.marks.iter().map(|mark| Mark { element: places[&mark.element], ..mark.clone() }).collect();
        (drawing, Marks { marks, faded, absent, ..Marks::default() })
    })
}
