//! The containment order of a document's patterns, as a drawing.

use subsume_engine::advice::Arrow;

use crate::drawing::{Drawing, DrawnEdge, DrawnNode, Element, Subject};
use crate::picture::layout;
use crate::picture::scene::{Ink, Mark, Marks, Paint, Stroke};
use crate::picture::stage::Figure;

/// A node for each of `names`, and an edge for each of `arrows`, in the same orders. Strong
/// containment is a bold arrow and traditional containment a thin one. `query` and `views` glow.
pub fn diagram(names: &[String], arrows: &[Arrow], query: Option<usize>, views: &[usize]) -> Figure {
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
    let mut marks =
        Marks::from_iter(compared.map(|(index, role)| Mark::new(Element::Node(index), Ink::Accent, role)));
    let [thin, bold] = [1.3, 2.4].map(|width| Stroke::solid(Paint(Ink::Text, 1.0), width));
    for (index, name) in names.iter().enumerate() {
        marks.restyled.push((Element::Node(index), format!("Pattern {name}"), thin));
    }
    for (index, &Arrow { query, view, is_strong, is_equivalence }) in arrows.iter().enumerate() {
        let (how, stroke) =
            if is_strong { ("strongly ", bold) } else { ("", Stroke { dashes: &[5.0, 4.0], ..thin }) };
        let also = if is_equivalence { " and equivalent to it" } else { "" };
        let description = format!("{} is {how}contained in {}{also}", names[query], names[view]);
        marks.restyled.push((Element::Edge(index), description, stroke));
    }
    Figure { role: "Diagram of containments".into(), ..Figure::new(drawing.into(), Subject::Data, marks) }
}
