//! Counterexamples as pictures, with both sides' results on them.

use std::collections::BTreeSet;

use subsume_engine::{Graph, MatchedGraph, Matches, NodeIndex, Pattern, Surplus};

use crate::drawing::{Drawing, DrawnEdge, DrawnNode, Element, Subject};
use crate::geometry::Rect;
use crate::picture::layout;
use crate::picture::scene::{Ink, Mark, Marks, Scene};

/// A larger counterexample is shown as text.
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

/// The graph where the query returns something that the views do not, which is starred.
pub fn stray(query: &Pattern, views: &[Pattern], example: &MatchedGraph) -> Scene {
    starring(query, views, example, &example.strays(query, views))
}

/// A graph with both sides' results on it, in which `surplus` is starred.
pub fn starring(query: &Pattern, views: &[Pattern], example: &MatchedGraph, surplus: &Surplus) -> Scene {
    let mut drawing = Drawing::from_graph("G", &example.graph);
    let mut marks = results(&drawing, query, views, example, surplus);
    move_edge_tags_into_labels(&mut drawing, &mut marks);
    layout::tidy(&mut drawing, Subject::Data);
    Scene::new(&drawing, Subject::Data, &marks)
}

/// The two graphs with one view, laid out alike and at one scale. The view glows, what one graph
/// has and the other lacks is marked, and the rest is faint.
pub fn twins(query: &Pattern, views: &[Pattern], examples: &[MatchedGraph; 2]) -> [Scene; 2] {
    let mut drawings = examples.each_ref().map(|example| Drawing::from_graph("G", &example.graph));
    let marks = [0, 1].map(|side| {
        let (drawing, example, other) = (&mut drawings[side], &examples[side], &examples[1 - side]);
        let mut marks = results(drawing, query, views, example, &example.matches_beyond(other));
        let results = views.iter().zip(&example.views);
        let mut vivid: BTreeSet<_> =
            results.flat_map(|(view, matches)| returned(drawing, view, matches)).collect();
        let shared = named_edges(&other.graph);
        for (index, (from, label, to)) in example.graph.edges().enumerate() {
            if !shared.contains(&[example.graph.id(from), label, example.graph.id(to)]) {
                marks.marks.push(Mark::new(Element::Edge(index), Ink::Refine, STAR));
                vivid.insert(Element::Edge(index));
                vivid.extend([from, to].map(|end| Element::Node(end as usize)));
            }
        }
        marks.faded = drawing.elements().filter(|element| !vivid.contains(element)).collect();
        move_edge_tags_into_labels(drawing, &mut marks);
        marks
    });
    lay_out_alike(&mut drawings);
    let mut scenes = [0, 1].map(|side| Scene::new(&drawings[side], Subject::Data, &marks[side]));
    let bounds = Rect::around(scenes.iter().flat_map(|scene| scene.bounds.corners()));
    scenes.iter_mut().for_each(|scene| scene.bounds = bounds);
    scenes
}

/// Between the edges of a data graph there is seldom room for a tag, but the layout makes room
/// for a longer label.
fn move_edge_tags_into_labels(drawing: &mut Drawing, marks: &mut Marks) {
    for mark in marks.marks.iter_mut().filter(|mark| !mark.tag.is_empty()) {
        if let Element::Edge(edge) = mark.element {
            drawing.edges[edge].label += &format!(" {}", std::mem::take(&mut mark.tag));
        }
    }
}

fn named_edges(graph: &Graph) -> BTreeSet<[&str; 3]> {
    graph.edges().map(|(from, label, to)| [graph.id(from), label, graph.id(to)]).collect()
}

/// Gives nodes of one name one place in both drawings, by laying out their union.
fn lay_out_alike(drawings: &mut [Drawing; 2]) {
    let mut union = Drawing::default();
    let places = drawings.each_ref().map(|drawing| {
        let mut place = |node: &DrawnNode| {
            union.nodes.iter().position(|other| other.variable == node.variable).unwrap_or_else(|| {
                union.nodes.push(node.clone());
                union.nodes.len() - 1
            })
        };
        let places: Vec<usize> = drawing.nodes.iter().map(&mut place).collect();
        for edge in &drawing.edges {
            let edge = DrawnEdge { from: places[edge.from], to: places[edge.to], ..edge.clone() };
            if !union.edges.contains(&edge) {
                union.edges.push(edge);
            }
        }
        places
    });
    layout::tidy(&mut union, Subject::Data);
    for (drawing, places) in drawings.iter_mut().zip(places) {
        drawing.nodes.iter_mut().zip(places).for_each(|(node, place)| node.at = union.nodes[place].at);
    }
}

/// Tags each node with the pattern nodes that it matches. The views' results glow. The query's
/// `surplus` is starred, and glows in another colour where the views' do not.
fn results(
    drawing: &Drawing,
    query: &Pattern,
    views: &[Pattern],
    example: &MatchedGraph,
    surplus: &Surplus,
) -> Marks {
    let extra_nodes = surplus.nodes.iter().map(|&(_, node)| Element::Node(node as usize));
    let extra_edges = surplus
        .edges
        .iter()
        .filter_map(|&(edge, (from, to))| drawn_edge(drawing, (from, &query.core().edges()[edge].label, to)));
    let extra: BTreeSet<Element> = extra_nodes.chain(extra_edges).collect();

    let (mut marks, mut glowing) = (Vec::new(), BTreeSet::new());
    for (side, (pattern, matches)) in
        views.iter().zip(&example.views).chain([(query, &example.query)]).enumerate()
    {
        for element in returned(drawing, pattern, matches) {
            let (ink, star) = match (side < views.len(), extra.contains(&element)) {
                (true, _) => (Ink::Lambda, ""),
                (false, true) => (Ink::Fault, STAR),
                (false, false) => (Ink::Text, ""),
            };
            let tag = match element {
                Element::Node(node) => {
                    let roles = pattern.core().nodes().iter().zip(&matches.nodes);
                    let roles = roles.filter(|(_, set)| set.contains(&(node as NodeIndex)));
                    let roles: Vec<&str> = roles.map(|(role, _)| role.variable.as_str()).collect();
                    format!("{}: {} {star}", pattern.name(), roles.join(", ")).trim_end().into()
                }
                _ if surplus.nodes.is_empty() => star.into(),
                _ => String::new(),
            };
            marks.push(Mark {
                has_halo: ink != Ink::Text && glowing.insert(element),
                ..Mark::new(element, ink, tag)
            });
        }
    }
    Marks { marks, ..Marks::default() }
}
