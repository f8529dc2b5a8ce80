//! The arcs across the panes, in two layers: their lines under the drawings, and their tags above.

use subsume_drawing::Camera;
use subsume_drawing::scene::Shape;
use subsume_drawing::stage::PairArc;
use web_sys::Element;

use super::shapes::{append, repaint, transform};

/// Replaces what the layers hold.
pub fn paint_arcs([lines, tags]: [&Element; 2], arcs: &[PairArc]) {
    [lines, tags].iter().for_each(|layer| layer.set_text_content(None));
    for arc in arcs {
        let add = |layer: &Element, attributes: &[(&str, &str)], shapes: &[Shape]| {
            let group = append(layer, "g");
            attributes.iter().for_each(|(name, value)| drop(group.set_attribute(name, value)));
            repaint(&group, &mut Vec::new(), &[], shapes);
            group
        };
        let (relation, row) = (arc.pairing.relation, arc.pairing.row.to_string());
        add(lines, &[("class", "arc"), ("data-relation", relation.id())], &[arc.line()]);
        let place = transform(Camera { offset: arc.badge.centre, zoom: arc.zoom });
        let group = add(tags, &[("class", "tag"), ("transform", &place), ("data-rows", &row)], &arc.tag());
        let title = append(&group, "title");
        title.set_text_content(Some(relation.meaning()));
        let _ = group.prepend_with_node_1(&title);
    }
}

/// While some rows are `lit`, dims the painted `arcs` of the others.
pub fn dim_arcs(layers: [&Element; 2], arcs: &[PairArc], lit: &[usize]) {
    for layer in layers {
        let groups = std::iter::successors(layer.first_element_child(), Element::next_element_sibling);
        for (group, arc) in groups.zip(arcs) {
            let _ = group
                .class_list()
                .toggle_with_force("dim", !lit.is_empty() && !lit.contains(&arc.pairing.row));
        }
    }
}
