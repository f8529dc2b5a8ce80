//! Laying a specimen out so that it can be read, with its tags, without zooming.

use std::collections::BTreeMap;

use subsume_engine::{Graph, Pattern, match_pattern};

use crate::drawing::{Drawing, Element, Subject};
use crate::explanation::overlay::Overlay;
use crate::explanation::wording::near_misses;
use crate::geometry::point;
use crate::picture::scene::{Ink, Mark, Scene, node_size};

const WIDTH: f64 = 600.0;
const HEIGHT: f64 = 780.0;
/// What is left round the nodes' centres for their outlines and tags.
const MARGINS: [f64; 5] = [110.0, 140.0, 170.0, 210.0, 260.0];

/// Keeps the layers of the tidy layout and their order, and tries them both ways at several spacings.
pub(super) fn fitted(query: &Pattern, graph: &Graph) -> Drawing {
    let tidy = Drawing::from_graph("Sample", graph);
    let mut marks = Overlay { matches: match_pattern(query, graph), ..Overlay::default() }.marks(&tidy, query);
    let tag = |(node, tag)| Mark { has_halo: false, ..Mark::new(Element::Node(node as usize), Ink::Fault, tag) };
    marks.marks.extend(near_misses(query, graph).into_iter().map(tag));

    let mut layers: BTreeMap<i32, Vec<usize>> = BTreeMap::new();
    tidy.nodes.iter().enumerate().for_each(|(index, node)| layers.entry(node.at.0).or_default().push(index));
    let mut layers: Vec<_> = layers.into_values().collect();
    layers.iter_mut().for_each(|layer| layer.sort_by_key(|&node| tidy.nodes[node].at.1));

    let ways = [false, true].into_iter().flat_map(|is_downwards| MARGINS.map(|margin| (is_downwards, margin)));
    let drawings = ways.map(|(is_downwards, margin)| spread(&tidy, &layers, is_downwards, margin));
    let drawings = [tidy.clone()].into_iter().chain(drawings);
    drawings.min_by_key(|drawing| cost(&Scene::new(drawing, Subject::Data, &marks))).unwrap_or_default()
}

fn spread(tidy: &Drawing, layers: &[Vec<usize>], is_downwards: bool, margin: f64) -> Drawing {
    let widest = tidy.nodes.iter().map(|node| node_size(node, Subject::Data).x).fold(0.0, f64::max);
    let gaps = |count: usize| count.max(2) as f64 - 1.0;
    let across = |count| ((WIDTH - margin) / gaps(count)).min(widest + 190.0);
    let down = |count| ((HEIGHT - margin) / gaps(count)).min(if is_downwards { 230.0 } else { 140.0 });
    let mut drawing = tidy.clone();
    for (depth, layer) in layers.iter().enumerate() {
        for (index, &node) in layer.iter().enumerate() {
            let (depth, place) = (depth as f64, index as f64 - (layer.len() - 1) as f64 / 2.0);
            let at = if is_downwards {
                // A layer that is too full for one row zigzags.
                let (pitch, step) = (across(layer.len()).max(widest / 2.0 + 8.0), down(layers.len()).max(104.0));
                let drop = if pitch < widest + 10.0 { (index % 2) as f64 * 52.0 } else { 0.0 };
                point(place * pitch, depth * step + drop)
            } else {
                point(depth * across(layers.len()).max(widest + 50.0), place * down(layer.len()).max(76.0))
            };
            drawing.nodes[node].at = at.into();
        }
    }
    drawing
}

/// How far a scene overflows, which weighs most, and how much of it is covered.
fn cost(scene: &Scene) -> u64 {
    let overflow = (2.0 * scene.bounds.half.x / WIDTH).max(2.0 * scene.bounds.half.y / HEIGHT) - 1.0;
    let frames: Vec<_> = scene.items.iter().filter_map(|item| item.frame).chain(scene.nodes.clone()).collect();
    let pairs = frames.iter().enumerate().flat_map(|(index, a)| frames[..index].iter().map(move |b| (a, b)));
    let covered: f64 = pairs.map(|(a, b)| a.overlap(*b).max(0.0)).sum();
    (covered + if overflow > 0.0 { 20_000.0 + 100_000.0 * overflow } else { 0.0 }) as u64
}
