//! A layered layout, in which each predicate's nodes stay together beside their focus.

use std::collections::{BTreeMap, BTreeSet};

use super::scene::{Font, Subject, node_size};
use super::springs;
use crate::drawing::{Drawing, DrawnNode};
use crate::geometry::{Point, point};

const PATTERN_LAYER_GAP: f64 = 150.0;
/// The least room for a data node across its layer.
const DATA_ROW: f64 = 88.0;

/// Gives every node of `drawing` a new position. A pattern's edges point downwards, as in the
/// paper. Data has more nodes in a layer, so its edges point rightwards, unless most go both ways.
pub fn tidy(drawing: &mut Drawing, subject: Subject) {
    let mut neighbours = vec![Vec::new(); drawing.nodes.len()];
    let mut edges: Vec<_> = drawing.edges.iter().filter(|edge| edge.from != edge.to).collect();
    edges.sort_by_key(|edge| edge.predicate);
    for edge in edges {
        neighbours[edge.from].push(edge.to);
        neighbours[edge.to].push(edge.from);
    }
    let depths = depths(drawing);
    let mut layers = vec![Vec::new(); depths.iter().max().map_or(0, |deepest| deepest + 1)];
    for node in depth_first(&neighbours, 0..drawing.nodes.len()).0 {
        layers[depths[node]].push(node);
    }

    let widths: Vec<f64> = drawing.nodes.iter().map(|node| node_size(node, subject).x).collect();
    // Edges that meet at a node leave less room for their labels than edges that part.
    let edges_meet = edges_meet(drawing);
    let room = drawing.nodes.iter().zip(&widths).map(|(node, width)| match subject {
        Subject::Pattern => {
            width.max(Font::Note.width(&node.conditions).min(160.0)) + if edges_meet { 190.0 } else { 112.0 }
        }
        Subject::Data => DATA_ROW + 14.0 * node.conditions.split_terminator(',').count().min(3) as f64,
    });
    let along = match subject {
        Subject::Pattern => (0..layers.len()).map(|depth| depth as f64 * PATTERN_LAYER_GAP).collect(),
        Subject::Data => columns(drawing, &layers, &depths, &widths),
    };
    let mut places =
        LayerPlaces { across: vec![0.0; widths.len()], room: room.collect(), neighbours, depths };
    places.settle(&mut layers, drawing.edges.len() >= drawing.nodes.len());

    for (index, node) in drawing.nodes.iter_mut().enumerate() {
        let (across, along) = (places.across[index], along[places.depths[index]]);
        node.at =
            if subject == Subject::Pattern { point(across, along) } else { point(along, across) }.into();
    }
    if subject == Subject::Data && springs::suits(drawing) {
        let most = |sizes: &[f64]| sizes.iter().copied().fold(0.0, f64::max);
        springs::relax(drawing, point(most(&widths) + 70.0, most(&places.room) + 16.0));
    }
}

/// Whether some node has two parents.
fn edges_meet(drawing: &Drawing) -> bool {
    let mut targets = BTreeMap::new();
    let mut edges = drawing.edges.iter().filter(|edge| edge.from != edge.to);
    edges.any(|edge| *targets.entry(edge.to).or_insert(edge.from) != edge.from)
}

/// Moves a pattern's layers as close as their edges' labels allow, and then the nodes of each layer, for a
/// screen that must show it large. A drawing in which nodes would then crowd each other stays as it is.
pub fn tighten(drawing: &mut Drawing) {
    shorten(drawing);
    narrow(drawing);
}

/// Only a drawing with at most two nodes in a layer, and two edges from it to the next, is narrowed: its
/// labels can stand on its outer sides.
fn narrow(drawing: &mut Drawing) {
    const GAP: f64 = 58.0;
    let mut layers: BTreeMap<i32, Vec<&DrawnNode>> = BTreeMap::new();
    drawing.nodes.iter().for_each(|node| layers.entry(node.at.1).or_default().push(node));
    let depth = |node: usize| layers.range(..drawing.nodes[node].at.1).count();
    let (mut ends, mut crossing) = (BTreeSet::new(), vec![0; layers.len()]);
    let is_layered = drawing.edges.iter().all(|edge| {
        let (from, to) = (depth(edge.from), depth(edge.to));
        crossing[from.min(to)] += 1;
        from.abs_diff(to) == 1
            && crossing[from.min(to)] <= 2
            && ends.insert((edge.from.min(edge.to), edge.from.max(edge.to)))
    });
    let width = |node| node_size(node, Subject::Pattern).x.max(Font::Note.width(&node.conditions).min(160.0));
    let factors = layers.values().filter_map(|layer| match layer[..] {
        [_] => None,
        [a, b] => Some(((width(a) + width(b)) / 2.0 + GAP) / f64::from(a.at.0.abs_diff(b.at.0))),
        _ => Some(1.0),
    });
    // Rounding leaves a narrowed drawing a little wide, which is no reason to move it again.
    if let Some(factor) = factors.reduce(f64::max).filter(|&factor| is_layered && factor < 0.98) {
        for node in &mut drawing.nodes {
            node.at = point(f64::from(node.at.0) * factor, node.at.1.into()).into();
        }
    }
}

fn shorten(drawing: &mut Drawing) {
    const LAYER_GAP: f64 = 120.0;
    let places: Vec<Point> = drawing.nodes.iter().map(|node| node.at.into()).collect();
    let gaps = drawing.edges.iter().map(|edge| (places[edge.from].y - places[edge.to].y).abs());
    let least = gaps.filter(|&gap| gap > LAYER_GAP / 2.0).reduce(f64::min);
    let factor = least.map_or(1.0, |gap| (LAYER_GAP / gap).min(1.0));
    let is_crowded = |(index, own): (usize, &Point)| {
        places[..index].iter().any(|other| {
            (own.x - other.x).abs() < LAYER_GAP && (own.y - other.y).abs() * factor < LAYER_GAP / 2.0
        })
    };
    if !places.iter().enumerate().any(is_crowded) {
        for (node, place) in drawing.nodes.iter_mut().zip(places) {
            node.at = point(place.x, place.y * factor).into();
        }
    }
}

/// Like [`tidy`] for a data graph, but with its edges pointing downwards, for a narrow place.
pub fn tidy_downwards(drawing: &mut Drawing) {
    const LAYER_GAP: f64 = 112.0;
    tidy(drawing, Subject::Data);
    if springs::suits(drawing) {
        return;
    }
    let nodes = drawing.nodes.iter().map(|node| node_size(node, Subject::Data).x);
    let widest =
        nodes.chain(drawing.edges.iter().map(|edge| Font::Note.width(&edge.label))).fold(0.0, f64::max);
    let depths = depths(drawing);
    for (node, depth) in drawing.nodes.iter_mut().zip(depths) {
        node.at = point(f64::from(node.at.1) / DATA_ROW * (widest + 28.0), depth as f64 * LAYER_GAP).into();
    }
}

/// Where each layer of a data graph stands. A gap holds the longest label that leaves the layer,
/// and more if edges share their targets, as they then cross and their labels must keep apart.
fn columns(drawing: &Drawing, layers: &[Vec<usize>], depths: &[usize], widths: &[f64]) -> Vec<f64> {
    let (mut longest, mut sharing) = (vec![20.0; layers.len()], vec![0.0; layers.len()]);
    let mut is_reached = vec![false; depths.len()];
    for edge in &drawing.edges {
        let depth = depths[edge.from].min(depths[edge.to]);
        longest[depth] = Font::Note.width(&edge.label).clamp(longest[depth], 240.0);
        sharing[depth] += f64::from(std::mem::replace(&mut is_reached[edge.to], true));
    }
    let mut left = 0.0;
    let column = |(depth, layer): (usize, &Vec<usize>)| {
        let width = layer.iter().map(|&node| widths[node]).fold(0.0, f64::max);
        let centre = left + width / 2.0;
        left += width + longest[depth] + 50.0 + 36.0 * f64::min(sharing[depth], 5.0);
        centre
    };
    layers.iter().enumerate().map(column).collect()
}

/// The nodes in the order in which a depth-first search enters them, and in which it leaves them.
fn depth_first(next: &[Vec<usize>], starts: impl Iterator<Item = usize>) -> (Vec<usize>, Vec<usize>) {
    let (mut entered, mut left) = (Vec::new(), Vec::new());
    let mut seen = vec![false; next.len()];
    for start in starts {
        let mut pending = vec![(start, false)];
        while let Some((node, is_done)) = pending.pop() {
            if is_done {
                left.push(node);
            } else if !std::mem::replace(&mut seen[node], true) {
                entered.push(node);
                pending.push((node, true));
                pending.extend(next[node].iter().rev().map(|&further| (further, false)));
            }
        }
    }
    (entered, left)
}

/// Each node's layer: below its parents, but for edges that close a cycle.
fn depths(drawing: &Drawing) -> Vec<usize> {
    let count = drawing.nodes.len();
    let (mut children, mut has_parent) = (vec![Vec::new(); count], vec![false; count]);
    for edge in drawing.edges.iter().filter(|edge| edge.from != edge.to) {
        children[edge.from].push(edge.to);
        has_parent[edge.to] = true;
    }
    let (_, left) = depth_first(&children, (0..count).filter(|&node| !has_parent[node]).chain(0..count));
    let mut rank = vec![0; count];
    left.iter().enumerate().for_each(|(place, &node)| rank[node] = place);
    let below = |node: usize| {
        children[node].iter().copied().filter(|&child| rank[child] < rank[node]).collect::<Vec<_>>()
    };

    let mut depths = vec![0; count];
    for &node in left.iter().rev() {
        below(node).into_iter().for_each(|child| depths[child] = depths[child].max(depths[node] + 1));
    }
    // A node with at most one parent moves down next to its children, to keep edges short.
    let mut parents = vec![0; count];
    (0..count).flat_map(below).for_each(|child| parents[child] += 1);
    for &node in &left {
        let below = below(node);
        if let Some(nearest) = below.iter().map(|&child| depths[child]).min().filter(|_| parents[node] <= 1) {
            depths[node] = nearest - 1;
        }
    }
    depths
}

/// The places of nodes across their layers.
struct LayerPlaces {
    across: Vec<f64>,
    room: Vec<f64>,
    neighbours: Vec<Vec<usize>>,
    depths: Vec<usize>,
}

impl LayerPlaces {
    fn settle(&mut self, layers: &mut [Vec<usize>], has_cycles: bool) {
        layers.iter().for_each(|layer| self.pack(layer, &vec![0.0; layer.len()]));
        for sweep in 0..8 {
            let downwards = sweep % 2 == 0;
            for step in 0..layers.len() {
                let layer = &mut layers[if downwards { step } else { layers.len() - 1 - step }];
                // A search order already draws a tree without crossings, or nearly.
                if has_cycles && sweep < 4 || sweep == 1 {
                    layer.sort_by(|&a, &b| {
                        self.preferred(a, downwards).total_cmp(&self.preferred(b, downwards))
                    });
                }
                let preferences: Vec<f64> =
                    layer.iter().map(|&node| self.preferred(node, downwards)).collect();
                self.pack(layer, &preferences);
            }
        }
    }

    /// The middle of a node's neighbours on the side that the sweep comes from.
    fn preferred(&self, node: usize, downwards: bool) -> f64 {
        let behind = self.neighbours[node]
            .iter()
            .filter(|&&other| (self.depths[other] < self.depths[node]) == downwards);
        let (sum, count) =
            behind.fold((0.0, 0.0), |(sum, count), &other| (sum + self.across[other], count + 1.0));
        if count > 0.0 { sum / count } else { self.across[node] }
    }

    /// Puts a layer's nodes, in their order, as near their preferred places as their room allows: nodes
    /// that crowd each other form a block, which sits at the mean of those places.
    fn pack(&mut self, layer: &[usize], preferences: &[f64]) {
        let mut offsets = vec![0.0; layer.len()];
        let mut blocks: Vec<(f64, usize)> = Vec::new();
        for index in 0..layer.len() {
            if index > 0 {
                offsets[index] =
                    offsets[index - 1] + (self.room[layer[index - 1]] + self.room[layer[index]]) / 2.0;
            }
            let (mut sum, mut size) = (preferences[index] - offsets[index], 1);
            while let Some((other_sum, other_size)) =
                blocks.pop_if(|block| block.0 / block.1 as f64 > sum / size as f64)
            {
                (sum, size) = (sum + other_sum, size + other_size);
            }
            blocks.push((sum, size));
        }
        let starts = blocks.into_iter().flat_map(|(sum, size)| std::iter::repeat_n(sum / size as f64, size));
        for ((&node, start), offset) in layer.iter().zip(starts).zip(offsets) {
            self.across[node] = start + offset;
        }
    }
}
