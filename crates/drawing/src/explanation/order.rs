//! The containment order of a document's patterns, as a drawing.

use subsume_engine::advice::Arrow;

use crate::drawing::{Drawing, DrawnEdge, DrawnNode, Element, Subject};
use crate::picture::layout;
use crate::picture::scene::{Ink, Layer, Mark, Scene, Shape};

/// A node for each of `names`, and an edge for each of `arrows`, in the same orders. Strong
/// containment is a bold arrow and traditional containment a thin one. `query` and `views` glow.
pub fn diagram(names: &[String], arrows: &[Arrow], query: Option<usize>, views: &[usize]) -> Scene {
    let mut drawing = Drawing::default();
    drawing.nodes.extend(names.iter().map(|name| DrawnNode { label: name.clone(), ..DrawnNode::default() }));
    for arrow in arrows {
        let label = if arrow.is_strong { "⊑ₛ" } else { "⊑" }.to_owned()
            + if arrow.is_equivalence { " ≡" } else { "" };
        drawing.edges.push(DrawnEdge::new(arrow.query, label, arrow.view));
    }
    layout::tidy_graph(&mut drawing);
    let compared =
        query.iter().map(|&index| (index, "query")).chain(views.iter().map(|&index| (index, "view")));
    let marks = compared.map(|(index, role)| Mark::new(Element::Node(index), Ink::Accent, role)).collect();

    let mut scene = Scene::new(&drawing, Subject::Data, &marks);
    for item in &mut scene.items {
        match (item.layer, item.element) {
            (Layer::Node, Element::Node(node)) => item.description = format!("Pattern {}", names[node]),
            (Layer::Edge, Element::Edge(edge)) => {
                let Arrow { query, view, is_strong, is_equivalence } = arrows[edge];
                let how = if is_strong { "strongly " } else { "" };
                let also = if is_equivalence { " and equivalent to it" } else { "" };
                item.description = format!("{} is {how}contained in {}{also}", names[query], names[view]);
                if let Shape::Path { stroke: Some(stroke), .. } = &mut item.shapes[0] {
                    (stroke.width, stroke.dashes) =
                        if is_strong { (2.4, &[][..]) } else { (1.3, &[5.0, 4.0][..]) };
                }
            }
            _ => {}
        }
    }
    scene
}
