//! Shapes for a tree, from wide and low to narrow and high. No edge of one crosses another, and each has room
//! for its label.
//!
//! As in Reingold and Tilford's layout, branches are laid out first, and then pushed together by their outlines. Here
//! each branch has several shapes, and keeps those that no other beats in width, height and looks.

use super::outline::{Level, Outline, Span};
use super::spanning::Forest;
use crate::drawing::Drawing;
use crate::geometry::{Curve, Point, Rect, point};
use crate::picture::scene::{EDGE_GAP, HALF_LINE, Lettering, Plan, Route, TINT};

/// The room between two branches.
const APART: f64 = 14.0;
/// The least height of an edge that goes down, beyond that of its label.
const DROP: f64 = 26.0;
/// The distance between the edges that hang from one node, and the run after their turn.
const PORTS: f64 = 10.0;
const RUN: f64 = 26.0;
/// The label of an outer edge of a fan ends at most this far down the edge.
const LOWEST_LABEL: f64 = 0.75;
/// The gap over a fan with inner edges is this many times as high as their labels, which the outer edges pass over.
const FAN: f64 = 2.7;
const MOST_SHAPES: usize = 10;

/// How the children of a node stand to it.
#[derive(Clone, Copy, PartialEq)]
enum Style {
    /// In a row below it.
    Fan,
    /// One beside it, and the others in a row below.
    Sideways,
    /// The main one far below it, and the others hanging on the right.
    Spine,
    /// All hanging from its left end, like the entries of a table of contents.
    List,
    /// The first beside it, and the others hanging under that one.
    Across,
}

/// How one child is reached.
#[derive(Clone, Copy)]
enum Link {
    /// Not at all: it is another tree.
    None,
    /// By a straight edge with its label on the left (-1) or the right (1). An inner edge's label is low on it.
    Down {
        side: f64,
        is_inner: bool,
    },
    Beside,
    /// By an elbow from this place under the parent. The label is over the child, or else inline, before it.
    Hanging {
        port: f64,
        is_inline: bool,
    },
}

#[derive(Clone, Copy)]
struct Part {
    shape: usize,
    x: f64,
    row: usize,
    link: Link,
}

/// One way to draw a branch.
#[derive(Clone, Default)]
pub(super) struct Shape {
    /// Its first node, unless it is of several trees.
    node: Option<usize>,
    outline: Outline,
    parts: Vec<Part>,
    pub size: Point,
    /// How far it is from a textbook's tree.
    pub cost: f64,
    /// How far the label of an edge beside its first node rises over that node.
    rise: f64,
    /// Whether its nodes must keep their distances across.
    pub is_rigid: bool,
}

impl Shape {
    pub fn levels(&self) -> Vec<Level> {
        self.outline.0.iter().map(|row| row.level).collect()
    }
}

pub(super) struct Trees<'a> {
    drawing: &'a Drawing,
    lettering: &'a Lettering,
    pub forest: Forest,
    pub shapes: Vec<Shape>,
    /// The shapes of the whole drawing.
    pub whole: Vec<usize>,
}

impl<'a> Trees<'a> {
    /// With `is_plain` there is just one shape, in which all children are below their parents.
    pub fn new(drawing: &'a Drawing, lettering: &'a Lettering, forest: Forest, is_plain: bool) -> Self {
        let mut trees = Self { drawing, lettering, forest, shapes: Vec::new(), whole: Vec::new() };
        let mut of_node: Vec<Vec<usize>> = vec![Vec::new(); drawing.nodes.len()];
        for node in trees.forest.order.clone().into_iter().rev() {
            let children =
                Vec::from_iter(trees.forest.children[node].iter().map(|&child| &of_node[child][..]));
            let styles: &[Style] = match children.len() {
                _ if is_plain => &[Style::Fan],
                0 => &[Style::Fan],
                1 => &[Style::Fan, Style::Across],
                _ => &[Style::Fan, Style::Sideways, Style::Spine, Style::List, Style::Across],
            };
            let mut shapes = Vec::new();
            for picked in trees.picks(&children) {
                shapes.extend(styles.iter().map(|&style| trees.branch(node, &picked, style)));
            }
            // A long path would otherwise keep outlines of quadratic size.
            children.concat().into_iter().for_each(|child| trees.shapes[child].outline = Outline::default());
            of_node[node] = trees.keep(shapes, MOST_SHAPES);
        }
        let mut groups =
            Vec::from_iter(trees.forest.roots.iter().map(|&root| std::mem::take(&mut of_node[root])));
        while groups.len() > 1 {
            groups = groups
                .chunks(2)
                .map(|pair| trees.joined(pair, if is_plain { 1 } else { MOST_SHAPES }))
                .collect();
        }
        trees.whole = groups.pop().unwrap_or_default();
        trees
    }

    /// Sets of one shape for each child: the best looking, and for each width the lowest that are no wider.
    fn picks(&self, children: &[&[usize]]) -> Vec<Vec<usize>> {
        let mut picks: Vec<Vec<usize>> = vec![children.iter().map(|own| own[0]).collect()];
        for &widest in children.iter().filter(|own| own.len() > 1).copied().flatten() {
            let cost = |shape: usize| {
                let Shape { size, cost, .. } = self.shapes[shape];
                (1e3 * (size.x - self.shapes[widest].size.x).max(0.0) + size.y + 8.0 * cost) as u32
            };
            let pick = children.iter().filter_map(|own| own.iter().copied().min_by_key(|&shape| cost(shape)));
            let pick = Vec::from_iter(pick);
            if !picks.contains(&pick) {
                picks.push(pick);
            }
        }
        picks
    }

    /// Stores the shapes that no other beats, the best looking first. If they are more than `most`, near ties go.
    fn keep(&mut self, mut shapes: Vec<Shape>, most: usize) -> Vec<usize> {
        let mut order = Vec::new();
        for (index, shape) in shapes.iter_mut().enumerate() {
            shape.size = shape.outline.size();
            // Of two that look as good, the squarer is first.
            order.push(((0, (shape.cost * 1e6 + shape.size.x + 1.5 * shape.size.y) as isize), index));
        }
        order.sort();
        let mut tolerance = 3.0;
        loop {
            let mut kept: Vec<usize> = Vec::new();
            for &(_, index) in &order {
                let size = shapes[index].size + point(tolerance, tolerance);
                if !kept.iter().any(|&other| shapes[other].size.x <= size.x && shapes[other].size.y <= size.y)
                {
                    kept.push(index);
                }
            }
            if kept.len() <= most {
                let first = self.shapes.len();
                self.shapes.extend(kept.into_iter().map(|index| std::mem::take(&mut shapes[index])));
                return (first..self.shapes.len()).collect();
            }
            tolerance *= 1.6;
        }
    }

    /// Two groups of trees, side by side or one over the other.
    fn joined(&mut self, pair: &[Vec<usize>], most: usize) -> Vec<usize> {
        let [first, second] = pair else { return pair.concat() };
        let mut shapes = Vec::new();
        for (&a, &b) in first.iter().flat_map(|a| second.iter().map(move |b| (a, b))) {
            let (own, other) = (&self.shapes[a].outline, &self.shapes[b].outline);
            let beside = own.span().1 - other.span().0 + 2.0 * APART;
            for (x, row) in [(beside, 0), (own.span().0 - other.span().0, own.0.len())] {
                let mut shape = Shape::default();
                self.attach(&mut shape, own, Part { shape: a, x: 0.0, row: 0, link: Link::None });
                self.attach(&mut shape, other, Part { shape: b, x, row, link: Link::None });
                shape
                    .outline
                    .row(row)
                    .level
                    .add(Level { gap: if row > 0 { 2.0 * APART } else { 0.0 }, height: 0.0 });
                shapes.push(shape);
            }
        }
        self.keep(shapes, most)
    }

    fn attach(&self, shape: &mut Shape, outline: &Outline, part: Part) {
        shape.outline.add(outline, part.x, part.row);
        shape.cost += self.shapes[part.shape].cost;
        shape.is_rigid |= self.shapes[part.shape].is_rigid;
        shape.parts.push(part);
    }

    /// A child's outline, with its tint if it starts a predicate; half its width; and the size of its label with
    /// the room under that.
    fn child(&self, parent: usize, shape: usize) -> (Outline, f64, Point) {
        let (mut outline, node) = (self.shapes[shape].outline.clone(), self.shapes[shape].node.unwrap_or(0));
        let tinted = self.drawing.nodes[node]
            .predicate
            .filter(|&own| Some(own) != self.drawing.nodes[parent].predicate);
        if let Some(caption) = tinted.map(|predicate| self.lettering.predicates[predicate].half * 2.0) {
            outline.square_off(TINT, caption.x, caption.y + 7.0);
            outline.row(0).level.gap += TINT;
        }
        let label = self.lettering.edges[self.forest.edges[node]].half * 2.0;
        (
            outline,
            self.lettering.nodes[node].half.x,
            label + point(0.0, self.clearance(parent, node) + 1.5 * self.shapes[shape].rise),
        )
    }

    /// The room between a node and a label above it.
    fn clearance(&self, parent: usize, node: usize) -> f64 {
        if self.drawing.nodes[node].predicate == self.drawing.nodes[parent].predicate {
            4.0
        } else {
            TINT + 2.0
        }
    }

    fn branch(&self, node: usize, children: &[usize], style: Style) -> Shape {
        let half = self.lettering.nodes[node].half;
        let mut shape = Shape { node: Some(node), ..Shape::default() };
        let row = shape.outline.row(0);
        (row.nodes, row.level.height) = (Span(-half.x, half.x), 2.0 * half.y);

        let mut children = children.to_vec();
        let rows = |index: &usize| self.shapes[children[*index]].outline.0.len();
        match style {
            Style::Fan => self.fan(&mut shape, &children),
            Style::Sideways => {
                let least = children.remove((0..children.len()).rev().min_by_key(rows).unwrap_or(0));
                self.fan(&mut shape, &children);
                self.beside(&mut shape, least, 0.0);
            }
            Style::Spine => {
                let main = children.remove((0..children.len()).max_by_key(rows).unwrap_or(0));
                self.hang(&mut shape, &children, Span(PORTS, half.x - PORTS), None);
                let (mut outline, _, label) = self.child(node, main);
                let (row, link) = (shape.outline.0.len(), Link::Down { side: 1.0, is_inner: true });
                outline.row(0).above.add(Span(0.0, label.x + EDGE_GAP));
                outline.row(0).level.add(Level { gap: label.y + 12.0, height: 0.0 });
                shape.outline.0[1..].iter_mut().for_each(|row| [row.above.0, row.nodes.0] = [-4.0; 2]);
                self.attach(&mut shape, &outline, Part { shape: main, x: 0.0, row, link });
            }
            Style::List => {
                self.hang(&mut shape, &children, Span(14.0 - half.x, half.x - PORTS), None);
                (shape.cost, shape.is_rigid) = (shape.cost + 0.5, true);
            }
            Style::Across => {
                let widest = children.iter().map(|&child| self.child(node, child).2.x).fold(0.0, f64::max);
                // The first child's branch must leave the way clear for the edges that hang past it.
                for row in 1..if children.len() > 1 { rows(&0) } else { 0 } {
                    let way = Span(-4.0, (PORTS * children.len() as f64).min(half.x));
                    (shape.outline.row(row).above, shape.outline.row(row).nodes) = (way, way);
                }
                let left = self.beside(&mut shape, children.remove(0), widest);
                self.hang(&mut shape, &children, Span(0.0, half.x - PORTS), Some(left));
            }
        }
        // The branches of one predicate are best side by side, in one tint.
        let predicate = |part: &Part| self.drawing.nodes[self.shapes[part.shape].node?].predicate;
        let is_parted = |odd: &Part| {
            predicate(odd) != self.drawing.nodes[node].predicate
                && shape.parts.iter().filter(|own| predicate(own) == predicate(odd)).count() > 1
        };
        let odd = match style {
            Style::Sideways | Style::Spine => shape.parts.last(),
            _ => None,
        };
        shape.cost += if odd.is_some_and(is_parted) { 4.0 } else { 0.0 };
        shape
    }

    /// Puts the children in a row under the node.
    fn fan(&self, shape: &mut Shape, children: &[usize]) {
        let (count, parent) = (children.len(), shape.node.unwrap_or(0));
        let mut own = Vec::from_iter(children.iter().map(|&child| self.child(parent, child)));
        let tallest = own.iter().map(|child| child.2.y).fold(0.0, f64::max);
        let gap = if count > 2 { FAN * tallest } else { tallest + DROP };
        let side = |index: usize| if 2 * index + 1 < count { -1.0 } else { 1.0 };
        let is_inner = |index: usize| 0 < index && index + 1 < count;

        let (mut row, mut places) = (Outline::default(), Vec::new());
        for (index, (outline, _, label)) in own.iter_mut().enumerate() {
            let reach = if is_inner(index) { side(index) * (label.x + EDGE_GAP) } else { 0.0 };
            outline.row(0).above.add(Span(reach.min(0.0), reach.max(0.0)));
            outline.row(0).level.add(Level { gap, height: 0.0 });
            places.push(row.distance(outline) + if index > 0 { APART } else { 0.0 });
            row.add(outline, places[index], 0);
        }
        let Some(last) = count.checked_sub(1) else { return };
        let middle = (places[last / 2] + places[count / 2]) / 2.0;
        places.iter_mut().for_each(|x| *x -= middle);
        // From the middle outwards, each edge must pass over the label of the one before.
        for step in 0..count {
            for (inner, outer) in [
                (count / 2 + step, count / 2 + step + 1),
                (last.wrapping_sub(count / 2 + step), last.wrapping_sub(count / 2 + step + 1)),
            ] {
                if inner < count && outer < count && side(inner) == side(outer) {
                    let end = places[inner].abs() + own[inner].2.x + EDGE_GAP + 6.0;
                    let push = (end / (1.0 - tallest / gap) - places[outer].abs()).max(0.0);
                    let further = if outer > inner { outer..count } else { 0..outer + 1 };
                    places[further].iter_mut().for_each(|x| *x += push * side(outer));
                }
            }
        }
        for (index, (outline, _, label)) in own.iter().enumerate() {
            let (x, side, is_inner) = (places[index].round(), side(index), is_inner(index));
            self.attach(
                shape,
                outline,
                Part { shape: children[index], x, row: 1, link: Link::Down { side, is_inner } },
            );
            let end = x * if is_inner { 1.0 } else { LOWEST_LABEL + 0.1 } + side * (label.x + EDGE_GAP + 2.0);
            shape.outline.row(1).above.add(Span(end.min(0.0), end.max(0.0)));
            // The edge leaves the node before a higher one beside it has ended.
            shape.outline.row(0).nodes.add(Span(x.min(0.0) / 2.0, x.max(0.0) / 2.0));
        }
        shape.cost += 0.3 * count.saturating_sub(3) as f64;
    }

    /// Puts a child level with the node, on its right, behind an edge that has room for a label of at least
    /// `width`. Gives the child's left.
    fn beside(&self, shape: &mut Shape, child: usize, width: f64) -> f64 {
        let parent = shape.node.unwrap_or(0);
        let ((mut outline, half, label), start) =
            (self.child(parent, child), self.lettering.nodes[parent].half.x);
        let end = start + label.x.max(width) + 22.0;
        outline.row(0).level.add(Level { gap: label.y - 10.0, height: 0.0 });
        shape.rise = self.shapes[child].rise.max(label.y - 2.0 * HALF_LINE);
        let x = (shape.outline.distance(&outline) + APART).max(end - outline.0[0].nodes.0).round();
        self.attach(shape, &outline, Part { shape: child, x, row: 0, link: Link::Beside });
        shape.outline.row(0).above.add(Span(start, x - half));
        shape.cost += 1.0;
        x + outline.0[0].nodes.0
    }

    /// Hangs the children under all that is there, each from a port of its own. With `inline`, they are at least
    /// that far right, and have their labels before them.
    fn hang(&self, shape: &mut Shape, children: &[usize], ports: Span, inline: Option<f64>) {
        let step = PORTS.min((ports.1 - ports.0) / (children.len().max(2) - 1) as f64);
        let port = |index: usize| ports.0 + step * (children.len() - 1 - index) as f64;
        for (index, &child) in children.iter().enumerate() {
            let (mut outline, half, label) = self.child(shape.node.unwrap_or(0), child);
            let (row, start) = (shape.outline.0.len(), port(0) + RUN);
            let mut x = start - outline.span().0;
            if let Some(left) = inline {
                x = x.max(left.max(start + label.x + 4.0) - outline.0[0].nodes.0);
                outline.row(0).level.add(Level { gap: (APART + TINT).max(label.y - 4.0), height: 0.0 });
            } else {
                outline.row(0).above.add(Span(-half, label.x - half));
                outline.row(0).level.add(Level { gap: label.y + 9.0, height: 0.0 });
            }
            let link = Link::Hanging { port: port(index), is_inline: inline.is_some() };
            self.attach(shape, &outline, Part { shape: child, x: x.round(), row, link });
            for row in &mut shape.outline.0[1..=row] {
                row.above.add(Span(ports.0 - 4.0, start));
                row.nodes.add(Span(ports.0 - 4.0, start));
            }
            shape.outline.row(row).above.add(Span(start, x - half));
            shape.cost += 1.1 + (PORTS - step) / 4.0;
        }
    }

    /// The places and routes of a shape, with rows of these `levels`, and its distances across times `spread`.
    pub fn plan(&self, shape: usize, levels: &[Level], spread: f64) -> Plan {
        let mut plan = Plan { centres: vec![Point::default(); self.drawing.nodes.len()], routes: Vec::new() };
        let (mut tops, mut bottom) = (Vec::new(), 0.0);
        for level in levels {
            tops.push(f64::round(bottom + level.gap));
            bottom += level.gap + level.height;
        }
        let frame = |plan: &Plan, node: usize| Rect {
            centre: plan.centres[node],
            half: self.lettering.nodes[node].half,
        };
        let mut pending = vec![(0, Part { shape, x: 0.0, row: 0, link: Link::None })];
        while let Some((parent, Part { shape, x, row, link })) = pending.pop() {
            let own = &self.shapes[shape];
            let node = own.node.unwrap_or(0);
            pending.extend(
                own.parts.iter().map(|part| (node, Part { x: x + part.x, row: row + part.row, ..*part })),
            );
            if own.node.is_none() {
                continue;
            }
            plan.centres[node] = point((x * spread).round(), tops[row] + self.lettering.nodes[node].half.y);
            let Some(edge) = self.drawing.edges.get(self.forest.edges[node]) else { continue };
            let (half, ends) = (
                self.lettering.edges[self.forest.edges[node]].half,
                [frame(&plan, parent), frame(&plan, node)],
            );
            let Some((curve, centre)) =
                route(link, ends, half, levels[row].gap, [self.clearance(parent, node), own.rise])
            else {
                continue;
            };
            let label = Rect { centre, half };
            plan.routes.push(if edge.to == node {
                Route { ends, curve, label }
            } else {
                Route { ends: [ends[1], ends[0]], curve: curve.reversed(), label }
            });
        }
        plan
    }
}

/// The edge from a parent to a child, and the middle of its label, which has half size `half`.
fn route(
    link: Link,
    [parent, child]: [Rect; 2],
    half: Point,
    gap: f64,
    [clearance, rise]: [f64; 2],
) -> Option<(Curve, Point)> {
    let (corner, under) = (child.corners()[0], parent.corners()[1].y + 2.0);
    let (entry, lowest) = (corner + point(-2.0, HALF_LINE), corner.y - clearance - 1.5 * rise - half.y);
    Some(match link {
        Link::None => return None,
        Link::Down { side, is_inner } => {
            let (reach, run) = (parent.half.x - 12.0, child.centre.x - parent.centre.x);
            let start = point(parent.centre.x + (run * 0.22).min(reach).max(-reach), under);
            let end = point(child.centre.x, corner.y - 2.0);
            // Where there is room, the label stands high enough to have a tag under it.
            let high = corner.y - gap / 2.0 - (gap / 2.0 - half.y - 14.0).clamp(0.0, 8.0);
            let y = if is_inner {
                lowest.min(corner.y - gap / FAN + half.y)
            } else {
                high.min(start.towards(end, LOWEST_LABEL).y - half.y).min(lowest)
            };
            let x = if is_inner {
                end.x
            } else {
                start.towards(end, (y + half.y + 2.0 - under) / (end.y - under)).x
            };
            (Curve::straight(start, end), point(x + side * (half.x + EDGE_GAP), y))
        }
        Link::Beside => {
            let start = point(parent.corners()[1].x + 2.0, entry.y);
            let middle = start.towards(entry, 0.5) - point(clearance / 2.0 - 2.0, half.y + 5.5);
            (Curve::straight(start, entry), middle)
        }
        Link::Hanging { port, is_inline } => {
            let inline = entry + point(-half.x - clearance - 6.0, -half.y - 5.5);
            let has_run = inline.x - half.x > parent.centre.x + port + 10.0;
            let middle = if is_inline || has_run { inline } else { point(corner.x + half.x, lowest) };
            (Curve::elbow(point(parent.centre.x + port, under), entry), middle)
        }
    })
}
