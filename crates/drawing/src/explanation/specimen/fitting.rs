//! Laying a specimen out so that it can be read, with its tags, without zooming.

use std::collections::BTreeMap;

use subsume_engine::{Graph, Pattern, match_pattern};

use crate::drawing::{Drawing, Element, Position, Subject};
use crate::explanation::overlay::Overlay;
use crate::explanation::wording::near_misses;
use crate::geometry::{Rect, point};
use crate::picture::scene::{Ink, Mark, Scene, node_size};

const WIDTH: f64 = 600.0;
const HEIGHT: f64 = 780.0;
/// What is left round the nodes' centres for their outlines and tags.
const MARGINS: [f64; 6] = [110.0, 140.0, 170.0, 210.0, 260.0, 310.0];
/// How many moves are tried on a layout of at most so many nodes. One that does not fit gets five times as many.
const NUDGES: u32 = 120;
const MOST_NUDGED: usize = 16;
/// What a misleading detail costs, as an area of text that is covered.
const FLAW: f64 = 400.0;
/// The least that it costs not to fit.
const OVERFLOW: f64 = 40_000.0;

/// Keeps the layers of the tidy layout and their order, and tries them both ways at several spacings.
pub(super) fn fitted(query: &Pattern, graph: &Graph) -> Drawing {
    let tidy = Drawing::from_graph("Sample", graph);
    let mut marks =
        Overlay { matches: match_pattern(query, graph), ..Overlay::default() }.marks(&tidy, query);
    let tag =
        |(node, tag)| Mark { has_halo: false, ..Mark::new(Element::Node(node as usize), Ink::Fault, tag) };
    marks.marks.extend(near_misses(query, graph).into_iter().map(tag));

    let mut layers: BTreeMap<i32, Vec<usize>> = BTreeMap::new();
    tidy.nodes.iter().enumerate().for_each(|(index, node)| layers.entry(node.at.0).or_default().push(index));
    let mut layers: Vec<_> = layers.into_values().collect();
    layers.iter_mut().for_each(|layer| layer.sort_by_key(|&node| tidy.nodes[node].at.1));

    let cost = |drawing: &Drawing| cost(drawing, &Scene::new(drawing, Subject::Data, &marks));
    let best = [false, true].into_iter().filter_map(|is_downwards| {
        let drawings = MARGINS.into_iter().map(|margin| spread(&tidy, &layers, is_downwards, margin));
        Some(nudged(drawings.min_by_key(cost)?, &cost))
    });
    [tidy.clone()].into_iter().chain(best).min_by_key(cost).unwrap_or_default()
}

/// Moves nodes by a fixed sequence of chances, and keeps each move that helps. None goes far, so the layers stay.
fn nudged(mut drawing: Drawing, cost: &dyn Fn(&Drawing) -> u64) -> Drawing {
    let (count, mut least) = (drawing.nodes.len(), cost(&drawing));
    let start: Vec<Position> = drawing.nodes.iter().map(|node| node.at).collect();
    for step in 0..if (1..=MOST_NUDGED).contains(&count) { 5 * NUDGES } else { 0 } {
        if least < if step < NUDGES { FLAW } else { OVERFLOW } as u64 {
            break;
        }
        let chance = crc32fast::hash(&step.to_le_bytes()).wrapping_mul(0x9e37_79b9).to_be_bytes();
        let (mut other, node) = (drawing.clone(), usize::from(chance[0]) % count);
        let shift = |byte: usize| (i32::from(chance[byte] % 7) - 3) * 14;
        other.nodes[node].at = Position(start[node].0 + shift(1), start[node].1 + shift(2));
        let changed = cost(&other);
        if changed < least {
            (drawing, least) = (other, changed);
        }
    }
    drawing
}

fn spread(tidy: &Drawing, layers: &[Vec<usize>], is_downwards: bool, margin: f64) -> Drawing {
    let widest = tidy.nodes.iter().map(|node| node_size(node, Subject::Data).x).fold(0.0, f64::max);
    let gaps = |count: usize| count.max(2) as f64 - 1.0;
    let across = |count| ((WIDTH - margin) / gaps(count)).min(widest + 190.0);
    let down =
        |count| ((HEIGHT - margin.min(170.0)) / gaps(count)).min(if is_downwards { 280.0 } else { 160.0 });
    let mut drawing = tidy.clone();
    for (depth, layer) in layers.iter().enumerate() {
        for (index, &node) in layer.iter().enumerate() {
            let (depth, place) = (depth as f64, index as f64 - (layer.len() - 1) as f64 / 2.0);
            let at = if is_downwards {
                // A layer that is too full for one row zigzags.
                let (pitch, step) =
                    (across(layer.len()).max(widest / 2.0 + 8.0), down(layers.len()).max(104.0));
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

/// How far a scene overflows, which weighs most, how much of it is covered, and what in it misleads.
fn cost(drawing: &Drawing, scene: &Scene) -> u64 {
    let overflow = (2.0 * scene.bounds.half.x / WIDTH).max(2.0 * scene.bounds.half.y / HEIGHT) - 1.0;
    let frames: Vec<_> =
        scene.items.iter().filter_map(|item| item.frame).chain(scene.nodes.clone()).collect();
    let pairs = frames.iter().enumerate().flat_map(|(index, a)| frames[..index].iter().map(move |b| (a, b)));
    let covered: f64 = pairs.map(|(a, b)| a.overlap(*b).max(0.0)).sum();

    // An edge bends to get round a node.
    let edges = drawing.edges.iter().zip(&scene.edges);
    let mut flaws = edges.filter(|(edge, curve)| edge.from != edge.to && !curve.is_straight()).count();
    for (index, node) in scene.nodes.iter().enumerate() {
        // Another node's tag or values would seem to be this one's.
        let others =
            scene.items.iter().filter(|item| matches!(item.element, Element::Node(own) if own != index));
        flaws += 2 * others
            .filter_map(|item| item.frame)
            .filter(|frame| frame.overlap(node.padded(22.0)) > 0.0)
            .count();
        flaws +=
            2 * scene.nodes[..index].iter().filter(|other| other.overlap(node.padded(20.0)) > 0.0).count();
        let passing = drawing.edges.iter().zip(&scene.edges).filter(|(edge, _)| !edge.touches(index));
        flaws += passing
            .filter(|(_, curve)| {
                curve.segments().into_iter().any(|[a, b]| node.padded(6.0).meets_segment(a, b))
            })
            .count();
    }
    for item in &scene.items {
        // A label would hide its edge's arrowhead.
        if let (Element::Edge(edge), Some(frame)) = (item.element, item.frame) {
            let tip = scene.edges[edge].0[3];
            flaws += usize::from(frame.overlap(Rect { centre: tip, half: point(10.0, 10.0) }) > 0.0);
        }
    }
    (covered + FLAW * flaws as f64 + if overflow > 0.0 { OVERFLOW * (1.0 + 10.0 * overflow) } else { 0.0 })
        as u64
}
