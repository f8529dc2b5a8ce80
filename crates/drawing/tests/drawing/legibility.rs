//! What keeps a stage from being read, found from its shapes alone and not from the layout's own count of flaws.

use subsume_drawing::Element;
use subsume_drawing::geometry::{Curve, Rect, cross};
use subsume_drawing::scene::{Font, Layer, Relation, Scene, Shape};
use subsume_drawing::stage::{Pane, Stage};

fn meets(frame: Rect, curve: &Curve) -> bool {
    (0..40).any(|step| {
        frame.meets_segment(curve.at(f64::from(step) / 40.0), curve.at(f64::from(step + 1) / 40.0))
    })
}

/// The ink of each text, with the element that it belongs to.
fn texts(scene: &Scene) -> Vec<(Element, Layer, String, Rect)> {
    let mut texts = Vec::new();
    for item in &scene.items {
        for shape in &item.shapes {
            if let Shape::Text { at, text, subscript, font, .. } = shape {
                let (text, height) = (format!("{text}{subscript}"), font.size() * 0.36);
                let frame =
                    Rect::around([(-0.5, -2.0), (0.5, 0.4)].map(|(x, y)| {
                        *at + subsume_drawing::geometry::point(x * font.width(&text), y * height)
                    }));
                texts.push((item.element, item.layer, text, frame));
            }
        }
    }
    texts
}

fn pane_faults(pane: &Pane) -> Vec<String> {
    let (scene, drawing, mut faults) = (&pane.scene, &pane.figure.drawing, Vec::new());
    let (texts, is_drawn) = (texts(scene), |element| !pane.figure.marks.absent.contains(&element));
    let edges = Vec::from_iter(scene.edges.iter().enumerate().filter(|own| is_drawn(Element::Edge(own.0))));
    for (index, (element, layer, text, frame)) in texts.iter().enumerate() {
        let others = texts[..index].iter().filter(|other| other.3.overlap(*frame) > 0.0);
        faults.extend(others.map(|other| format!("{text} is over {}", other.2)));
        let nodes = scene.nodes.iter().enumerate().filter(|own| Element::Node(own.0) != *element);
        faults.extend(
            nodes.filter(|own| own.1.overlap(*frame) > 0.0).map(|own| format!("{text} is on node {}", own.0)),
        );
        // A tag, or a label on a patch of paper, may lie on its own edge.
        let is_patch = scene
            .items
            .iter()
            .any(|item| (item.element, item.layer) == (*element, *layer) && item.shapes.len() > 1);
        let crossing = edges
            .iter()
            .filter(|own| !(is_patch && Element::Edge(own.0) == *element) && meets(*frame, own.1));
        faults.extend(crossing.map(|own| format!("edge {} runs through {text}", own.0)));
    }
    for (index, node) in scene.nodes.iter().enumerate() {
        faults.extend(
            scene.nodes[..index]
                .iter()
                .filter(|other| other.overlap(*node) > 0.0)
                .map(|_| format!("node {index} is covered")),
        );
        let passing = edges.iter().filter(|own| !drawing.edges[own.0].touches(index) && meets(*node, own.1));
        faults.extend(passing.map(|own| format!("edge {} runs through node {index}", own.0)));
    }
    for (index, &(edge, curve)) in
        edges.iter().enumerate().filter(|_| drawing.edges.len() < drawing.nodes.len())
    {
        let crosses =
            |other: &Curve| curve.segments().any(|own| other.segments().any(|theirs| cross(own, theirs)));
        faults.extend(
            edges[..index]
                .iter()
                .filter(|other| crosses(other.1))
                .map(|other| format!("edges {} and {edge} cross", other.0)),
        );
    }
    faults
}

/// Overlaps, crossings in a tree, lines through boxes that they do not join, and text under `least` pixels.
pub fn faults(stage: &Stage, least: f64) -> Vec<String> {
    let mut faults = Vec::new();
    for (index, pane) in stage.panes.iter().enumerate() {
        let mut own = pane_faults(pane);
        own.extend(
            (pane.camera.zoom * Font::SMALLEST < least || pane.camera.zoom != stage.zoom)
                .then(|| "its text is small".into()),
        );
        own.extend(
            stage.panes[..index]
                .iter()
                .filter(|other| other.frame.overlap(pane.frame) > 0.0)
                .map(|_| "it is covered".into()),
        );
        for arc in &stage.arcs {
            let is_end = |node: usize| arc.pairing.ends.contains(&(index, Element::Node(node)));
            let nodes =
                pane.scene.nodes.iter().enumerate().filter(|own| !is_end(own.0)).map(|own| own.1.padded(4.0));
            let boxes = nodes
                .chain(texts(&pane.scene).into_iter().map(|text| text.3))
                .map(|frame| pane.on_stage(frame));
            own.extend(
                boxes
                    .filter(|&frame| meets(frame, &arc.curve) || frame.overlap(arc.badge) > 0.0)
                    .map(|_| "an arc runs through it".into()),
            );
        }
        faults.extend(own.into_iter().map(|fault| format!("{}: {fault}", pane.figure.name)));
    }
    faults
}

/// Whether a pair of partners has an arc, or a tag at each end.
pub fn is_joined(stage: &Stage, row: usize) -> bool {
    let has_tag = |pane: &&Pane| {
        let mut tags = pane.scene.items.iter().filter(|item| item.layer == Layer::Tag);
        tags.any(|item| item.relation == Some(Relation::Lambda) && item.rows.contains(&row))
    };
    stage.arcs.iter().any(|arc| arc.pairing.row == row) || stage.panes.iter().filter(has_tag).count() == 2
}
