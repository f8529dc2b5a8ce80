//! Counterexamples as pictures, with both sides' results on them.

use std::collections::BTreeSet;

use subsume_engine::{Example, Graph, Matches, NodeIndex, Pattern, Surplus};

use crate::{
    Drawing, Element,
    layout::{self, Flow},
    scene::{Ink, Mark, Marks, Scene, Subject},
};

/// A larger counterexample is shown as text.
pub const MOST_DRAWN_ELEMENTS: usize = 400;

/// The drawn edge for a data edge, in a drawing whose nodes are numbered as the graph's are.
pub(crate) fn drawn_edge(
    drawing: &Drawing,
    (from, label, to): (NodeIndex, &str, NodeIndex),
) -> Option<Element> {
    let same =
        |edge: &crate::DrawnEdge| (edge.from, edge.to) == (from as usize, to as usize) && edge.label == label;
    drawing.edges.iter().position(same).map(Element::Edge)
}

/// The drawn nodes and edges that a result holds.
pub(crate) fn returned(drawing: &Drawing, pattern: &Pattern, matches: &Matches) -> BTreeSet<Element> {
    let nodes = matches.nodes.iter().flatten().map(|&node| Element::Node(node as usize));
    nodes.chain(matches.labelled_edges(pattern).filter_map(|edge| drawn_edge(drawing, edge))).collect()
}

/// The graph where the query returns something that the views do not, which is marked.
pub fn stray(query: &Pattern, views: &[Pattern], example: &Example) -> Scene {
    let drawing = Drawing::from_graph("G", &example.graph, Flow::Right);
    let marks = results(&drawing, query, views, example, &example.strays(query, views));
    Scene::new(&drawing, Subject::Data, &marks)
}

/// The two graphs with one view, laid out alike. What is outside the view is faint, and what one
/// graph has and the other lacks is marked.
pub fn twins(query: &Pattern, views: &[Pattern], examples: &[Example; 2]) -> [Scene; 2] {
    let mut drawings =
        examples.each_ref().map(|example| Drawing::from_graph("G", &example.graph, Flow::Right));
    lay_out_alike(&mut drawings);
    [0, 1].map(|side| {
        let (drawing, example, other) = (&drawings[side], &examples[side], &examples[1 - side]);
        let mut marks = results(drawing, query, views, example, &example.matches_beyond(other));
        let seen: BTreeSet<_> = views
            .iter()
            .zip(&example.views)
            .flat_map(|(view, matches)| returned(drawing, view, matches))
            .collect();
        let shared = named_edges(&other.graph);
        for (index, edge) in drawing.edges.iter().enumerate() {
            if !shared.contains(
                &[&drawing.nodes[edge.from].variable, &edge.label, &drawing.nodes[edge.to].variable]
                    .map(String::as_str),
            ) {
                marks.marks.push(Mark::new(Element::Edge(index), Ink::Refine, "only here"));
            }
        }
        marks.faded = drawing.elements().filter(|element| !seen.contains(element)).collect();
        Scene::new(drawing, Subject::Data, &marks)
    })
}

fn named_edges(graph: &Graph) -> BTreeSet<[&str; 3]> {
    graph.edges().map(|(from, label, to)| [graph.id(from), label, graph.id(to)]).collect()
}

/// Gives nodes of one name one place in both drawings, by laying out their union.
fn lay_out_alike(drawings: &mut [Drawing; 2]) {
    let mut union = Drawing::default();
    let places = drawings.each_ref().map(|drawing| {
        let mut place = |node: &crate::DrawnNode| {
            union.nodes.iter().position(|other| other.variable == node.variable).unwrap_or_else(|| {
                union.nodes.push(node.clone());
                union.nodes.len() - 1
            })
        };
        let places: Vec<usize> = drawing.nodes.iter().map(&mut place).collect();
        for edge in &drawing.edges {
            let edge = crate::DrawnEdge { from: places[edge.from], to: places[edge.to], ..edge.clone() };
            if !union.edges.contains(&edge) {
                union.edges.push(edge);
            }
        }
        places
    });
    layout::tidy(&mut union, Flow::Right);
    for (drawing, places) in drawings.iter_mut().zip(places) {
        drawing.nodes.iter_mut().zip(places).for_each(|(node, place)| node.at = union.nodes[place].at);
    }
}

/// Tags each node with the pattern nodes that it matches. The views' results glow in one colour,
/// and `surplus` in another.
fn results(
    drawing: &Drawing,
    query: &Pattern,
    views: &[Pattern],
    example: &Example,
    surplus: &Surplus,
) -> Marks {
    let extra_nodes = surplus.nodes.iter().map(|&(_, node)| Element::Node(node as usize));
    let extra_edges = surplus
        .edges
        .iter()
        .filter_map(|&(edge, (from, to))| drawn_edge(drawing, (from, &query.core().edges()[edge].label, to)));
    let extra: BTreeSet<Element> = extra_nodes.chain(extra_edges).collect();

    let mut marks = Vec::new();
    let sides = [(query, &example.query)].into_iter().chain(views.iter().zip(&example.views));
    for (side, (pattern, matches)) in sides.enumerate() {
        for element in returned(drawing, pattern, matches) {
            let is_extra = side == 0 && extra.contains(&element);
            let tag = match element {
                Element::Node(node) => {
                    let roles = pattern
                        .core()
                        .nodes()
                        .iter()
                        .zip(&matches.nodes)
                        .filter(|(_, set)| set.contains(&(node as NodeIndex)));
                    format!(
                        "{}: {}",
                        pattern.name(),
                        roles.map(|(role, _)| role.variable.as_str()).collect::<Vec<_>>().join(", ")
                    )
                }
                _ if is_extra && surplus.nodes.is_empty() => pattern.name().to_owned(),
                _ => String::new(),
            };
            let (ink, sign) = if is_extra {
                (Ink::Fault, "✗ ")
            } else {
                (if side == 0 { Ink::Text } else { Ink::Lambda }, "")
            };
            let tag = if tag.is_empty() { tag } else { format!("{sign}{tag}") };
            let has_halo = is_extra
                || side > 0
                    && !marks
                        .iter()
                        .any(|mark: &Mark| mark.element == element && mark.has_halo && mark.ink == ink);
            marks.push(Mark { has_halo, ..Mark::new(element, ink, tag) });
        }
    }
    Marks { marks, ..Marks::default() }
}
