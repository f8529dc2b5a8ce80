//! A layered layout, for drawings with cycles. Each predicate's nodes stay together beside their focus.

use std::collections::BTreeMap;

use crate::drawing::Drawing;
use crate::geometry::{Point, point};
use crate::picture::scene::{Font, Subject, node_size};

/// A place for each node. A pattern's edges point downwards, as in the paper. Data has more nodes in a layer,
/// so its edges point rightwards.
pub fn in_layers(drawing: &Drawing, subject: Subject) -> Vec<Point> {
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

    let sizes = Vec::from_iter(drawing.nodes.iter().map(|node| node_size(node, subject)));
    // Edges that meet at a node leave less room for their labels than edges that part.
    let beside = if edges_meet(drawing) { 130.0 } else { 80.0 };
    let room =
        sizes.iter().map(|size| if subject == Subject::Pattern { size.x + beside } else { size.y + 26.0 });
    let along = match subject {
        Subject::Pattern => {
            let pitch = sizes.iter().map(|size| size.y).fold(0.0, f64::max) + 74.0;
            (0..layers.len()).map(|depth| depth as f64 * pitch).collect()
        }
        Subject::Data => columns(drawing, &layers, &depths, &sizes),
    };
    let mut places = LayerPlaces { across: vec![0.0; sizes.len()], room: room.collect(), neighbours, depths };
    places.settle(&mut layers, drawing.edges.len() >= drawing.nodes.len());
    let place = |(&across, &depth): (&f64, &usize)| match subject {
        Subject::Pattern => point(across, along[depth]),
        Subject::Data => point(along[depth], across),
    };
    places.across.iter().zip(&places.depths).map(place).collect()
}

/// Whether some node has two parents.
fn edges_meet(drawing: &Drawing) -> bool {
    let mut targets = BTreeMap::new();
    let mut edges = drawing.edges.iter().filter(|edge| edge.from != edge.to);
    edges.any(|edge| *targets.entry(edge.to).or_insert(edge.from) != edge.from)
}

/// Where each layer of a data graph stands. A gap holds the longest label that leaves the layer,
/// and more if edges share their targets, as they then cross and their labels must keep apart.
fn columns(drawing: &Drawing, layers: &[Vec<usize>], depths: &[usize], sizes: &[Point]) -> Vec<f64> {
    let (mut longest, mut sharing) = (vec![20.0; layers.len()], vec![0.0; layers.len()]);
    let mut is_reached = vec![false; depths.len()];
    for edge in &drawing.edges {
        let depth = depths[edge.from].min(depths[edge.to]);
        longest[depth] = Font::Note.width(&edge.label).clamp(longest[depth], 240.0);
        sharing[depth] += f64::from(std::mem::replace(&mut is_reached[edge.to], true));
    }
    let mut left = 0.0;
    let column = |(depth, layer): (usize, &Vec<usize>)| {
        let width = layer.iter().map(|&node| sizes[node].x).fold(0.0, f64::max);
        let centre = left + width / 2.0;
        left += width + longest[depth] + 40.0 + 28.0 * f64::min(sharing[depth], 5.0);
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
