//! The arcs across the panes, in two layers: their lines under the drawings, and their tags above.

use subsume_drawing::arcs::PairArc;
use subsume_drawing::geometry::Point;
use subsume_drawing::scene::{Paint, Path, Shape, Stroke, Tenths, tag};
use web_sys::Element;

use super::shapes::{append, repaint};

/// Replaces what the layers hold. Tags are enlarged by `scale`.
pub fn paint_arcs([lines, tags]: [&Element; 2], arcs: &[PairArc], scale: f64) {
    [lines, tags].iter().for_each(|layer| layer.set_text_content(None));
    for arc in arcs {
        let add = |layer: &Element, attributes: &[(&str, &str)], shapes: &[Shape]| {
            let group = append(layer, "g");
            attributes.iter().for_each(|(name, value)| drop(group.set_attribute(name, value)));
            repaint(&group, &mut Vec::new(), &[], shapes);
            group
        };
        let (ink, row) = (arc.relation.ink(), arc.row.to_string());
        let line = Shape::line(Path::along(arc.curve), Stroke::solid(Paint(ink, 1.0), 2.2));
        add(lines, &[("class", "arc"), ("data-relation", arc.relation.id())], &[line]);
        let place = format!(
            "translate({} {}) scale({}e-2)",
            Tenths(arc.middle.x),
            Tenths(arc.middle.y),
            Tenths(scale * 100.0)
        );
        let attributes = [("class", "tag"), ("transform", &place), ("data-rows", &row)];
        let group = add(tags, &attributes, &tag(Point::default(), &arc.tag, ink));
        let title = append(&group, "title");
        title.set_text_content(Some(arc.relation.meaning()));
        let _ = group.prepend_with_node_1(&title);
    }
}

/// While some rows are `lit`, dims the painted `arcs` of the others.
pub fn dim_arcs(layers: [&Element; 2], arcs: &[PairArc], lit: &[usize]) {
    for layer in layers {
        let groups = std::iter::successors(layer.first_element_child(), Element::next_element_sibling);
        for (group, arc) in groups.zip(arcs) {
            let _ = group.class_list().toggle_with_force("dim", !lit.is_empty() && !lit.contains(&arc.row));
        }
    }
}
