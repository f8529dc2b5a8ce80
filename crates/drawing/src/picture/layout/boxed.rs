//! Places for a data graph of which some nodes are in a box, and the others outside it.
//!
//! A small graph is annealed on rows, so that it looks layered, with the box as one more thing that must not be
//! covered. A large one is laid out in layers, and what is outside goes under the box.

use super::annealing::{Annealing, COVERING, covering, larger};
use super::in_layers;
use crate::drawing::{Drawing, DrawnEdge, Subject};
use crate::geometry::{Point, Rect, cross, point};
use crate::picture::scene::{Lettering, Placement, Plan};

/// Up to this many nodes and edges are annealed.
const MOST_ANNEALED: usize = 44;
/// How many moves each node gets in one try, and how many tries a room gets.
const MOVES: usize = 330;
const TRIES: u32 = 10;
/// How many small moves are tried on a plan that has flaws, but no more than `MOST_NUDGED`.
const NUDGES: usize = 80;
const MOST_NUDGED: f64 = 4.0;
/// The room between the box and what is in it, and the height of its title.
const PADDING: f64 = 10.0;
const TITLE: f64 = 19.0;
/// The height of a box with nothing in it.
const EMPTY: f64 = 50.0;
/// The least and the greatest gap between two rows.
const GAPS: [f64; 2] = [46.0, 62.0];
/// What it costs that an edge points up, as it does not in a pattern. One that is level costs half.
const UPWARDS: f64 = 2.0;
/// The rooms that are tried in turn, as factors on the one that is given. All but the first must scroll.
const GROWTH: [Point; 4] = [point(1.0, 1.0), point(1.0, 1.3), point(1.0, 1.8), point(1.6, 2.2)];

/// A graph, and which of its nodes go in the box.
pub(crate) struct Boxed<'a> {
    pub drawing: &'a Drawing,
    pub lettering: &'a Lettering,
    pub inside: &'a [bool],
    /// The width of the box's title. With none there is no box.
    pub title: f64,
    /// The width of one that takes its place if edges would cross it.
    pub short_title: f64,
}

/// Where the box and its title are.
#[derive(Clone, Copy)]
pub(crate) struct CacheBox {
    pub frame: Rect,
    pub title: Rect,
    pub is_short: bool,
    /// How many things cover the title, or are in the box and should not be.
    pub flaws: usize,
}

/// What each node and the box cost as things stand, as far as that has been worked out since the last move.
struct Known {
    nodes: Vec<Option<f64>>,
    cache: Option<f64>,
}

impl Boxed<'_> {
    fn is_empty(&self) -> bool {
        !self.inside.contains(&true)
    }

    /// The box round some frames, widened on one `side` (-1 or 1) or on both (0) if the title needs that.
    fn around(&self, frames: Rect, side: f64) -> Rect {
        let own = frames.padded(PADDING);
        let more = (self.title / 2.0 + PADDING - own.half.x).max(0.0);
        Rect {
            centre: own.centre + point(side * more, -TITLE / 2.0),
            half: own.half + point(more, TITLE / 2.0),
        }
    }

    /// The box for the graph as it is placed.
    pub fn cache(&self, placed: &Placement) -> Option<CacheBox> {
        let half = point(self.title / 2.0, 7.5);
        if self.title == 0.0 {
            return None;
        } else if self.is_empty() {
            let centre =
                point(placed.bounds.centre.x, placed.bounds.corners()[1].y + 2.0 * PADDING + EMPTY / 2.0);
            let frame = Rect { centre, half: point(half.x + 2.0 * PADDING, EMPTY / 2.0) };
            return Some(CacheBox {
                frame,
                title: Rect { centre: centre - point(0.0, 10.0), half },
                is_short: false,
                flaws: 0,
            });
        }
        let nodes = |is_in: bool| {
            placed.nodes.iter().zip(self.inside).filter(move |own| *own.1 == is_in).map(|own| *own.0)
        };
        let edges = self
            .drawing
            .edges
            .iter()
            .enumerate()
            .filter(|(_, own)| self.inside[own.from] && self.inside[own.to]);
        let edges = edges.flat_map(|(edge, _)| {
            [placed.labels[edge], Rect::around(placed.edges[edge].segments().flatten())]
        });
        let contents = Rect::around_all(nodes(true).chain(edges.map(|own| own.padded(-4.0))));
        let options = [0.0, -1.0, 1.0]
            .into_iter()
            .flat_map(|side| [-1.0, 1.0, 0.0].map(|place| (self.around(contents, side), place)));
        let option = |((frame, place), is_short): ((Rect, f64), bool)| {
            let half = if is_short { point(self.short_title / 2.0, half.y) } else { half };
            let title = Rect {
                centre: frame.centre + point(place * (frame.half.x - half.x - PADDING), 14.0 - frame.half.y),
                half,
            };
            let lines = placed
                .edges
                .iter()
                .flat_map(|curve| curve.segments())
                .filter(|&[a, b]| title.padded(2.0).meets_segment(a, b));
            let labels = placed.labels.iter().filter(|label| label.overlap(title) > 0.0);
            let intruders = nodes(false).filter(|node| node.padded(3.0).overlap(frame) > 0.0);
            CacheBox { frame, title, is_short, flaws: lines.count() + labels.count() + 3 * intruders.count() }
        };
        [false, true]
            .into_iter()
            .flat_map(|is_short| options.clone().map(move |own| (own, is_short)))
            .map(option)
            .min_by_key(|own| own.flaws)
    }

    /// The size of all that a plan draws, and how many flaws it has.
    pub fn measure(&self, plan: &Plan) -> (Point, usize) {
        let placed = Placement::new(self.drawing, self.lettering, plan);
        let cache = self.cache(&placed);
        let bounds = Rect::around_all(cache.map(|own| own.frame).into_iter().chain([placed.bounds]));
        let flaws = placed.flaws + 5 * placed.collisions() + self.needless_crossings(plan);
        (bounds.half * 2.0, flaws + cache.map_or(0, |own| own.flaws))
    }

    /// A graph with fewer edges than nodes needs none.
    fn needless_crossings(&self, plan: &Plan) -> usize {
        let edges = &self.drawing.edges;
        let line = |edge: &DrawnEdge| [edge.from, edge.to].map(|end| plan.centres[end]);
        let do_cross = |own: &DrawnEdge, other: &DrawnEdge| {
            !own.touches(other.from) && !own.touches(other.to) && cross(line(own), line(other))
        };
        let earlier =
            |index: usize| edges[..index].iter().filter(|other| do_cross(&edges[index], other)).count();
        if edges.len() < self.drawing.nodes.len() { (0..edges.len()).map(earlier).sum() } else { 0 }
    }

    /// A plan without flaws that fits `room`, if one is found; or else, unless it `must_fit`, the best in a larger one.
    pub fn plan(&self, room: Point, must_fit: bool) -> Option<Plan> {
        let count = self.drawing.nodes.len();
        if count + self.drawing.edges.len() > MOST_ANNEALED {
            return (!must_fit).then(|| self.layered());
        }
        let mut best = (f64::INFINITY, Plan::default());
        for (turn, growth) in GROWTH.into_iter().enumerate() {
            let wide = point(room.x * growth.x, room.y * growth.y);
            for seed in 0..if turn > 0 || must_fit { 2 } else { TRIES } {
                let (plan, energy) = self.annealed(wide, seed);
                let (size, flaws) = self.measure(&plan);
                let over = larger(size - room, Point::default());
                let scrolling =
                    if over == Point::default() { 0.0 } else { 120.0 + 2.0 * over.x + over.y / 2.0 };
                let cost = energy.min(90.0) + 100.0 * flaws as f64 + scrolling;
                best = if cost < best.0 { (cost, plan) } else { best };
                // A small graph is quick to try again, and shows every blemish.
                if best.0 < COVERING * (1.0 + seed as f64)
                    && seed >= u32::from(count > 2) + u32::from(count <= 7 && count > 3)
                {
                    break;
                }
                if turn > 0 && flaws == 0 {
                    return Some(best.1);
                }
            }
            if best.0 < 100.0 || must_fit {
                break;
            }
        }
        (!must_fit || best.0 < 100.0).then_some(best.1)
    }

    fn layered(&self) -> Plan {
        let mut centres = in_layers(self.drawing, Subject::Data);
        let ys = |is_in: bool| {
            centres.iter().zip(self.inside).filter(move |own| *own.1 == is_in).map(|own| own.0.y)
        };
        let drop = (ys(true).fold(f64::NEG_INFINITY, f64::max) - ys(false).fold(f64::INFINITY, f64::min)
            + 110.0)
            .max(0.0);
        centres.iter_mut().zip(self.inside).filter(|own| !own.1).for_each(|own| own.0.y += drop);
        Plan { centres, routes: Vec::new() }
    }

    /// What it costs that the box has the wrong things in it, over it or far from it, and that edges run up or far sideways.
    fn energy(&self, state: &Annealing, room: Point) -> f64 {
        let sideways = state.courses.iter().map(|([a, b], _)| {
            ((b.x - a.x) / 170.0).powi(2)
                + if b.y < a.y {
                    UPWARDS
                } else if a.y == b.y {
                    UPWARDS / 2.0
                } else {
                    0.0
                }
        });
        let mut energy: f64 = sideways.sum();
        // Of two like nodes the later is further right, so that each step's picture is much like the last.
        energy -= state
            .nodes
            .iter()
            .enumerate()
            .map(|(index, own)| (index as f64 - (state.nodes.len() - 1) as f64 / 2.0) * own.centre.x * 2e-4)
            .sum::<f64>();
        if self.is_empty() || self.title == 0.0 {
            return energy;
        }
        let inner = state.nodes.iter().zip(self.inside).filter(|own| *own.1).map(|own| *own.0);
        let frame = self.around(Rect::around_all(inner), 0.0);
        energy += (frame.centre.x.abs() + frame.half.x - room.x / 2.0).max(0.0) / 4.0;
        for (node, _) in state.nodes.iter().zip(self.inside).filter(|own| !own.1) {
            let (apart, reach) = (node.centre - frame.centre, frame.half + node.half + point(50.0, 50.0));
            let gap = (apart.x.abs() - reach.x).max(0.0) + (apart.y.abs() - reach.y).max(0.0);
            energy += 1.5 * covering(frame.padded(8.0), *node) + gap / 60.0;
        }
        for (bundle, &([a, b], label)) in state.bundles.iter().zip(&state.courses) {
            let inner = bundle.ends.iter().filter(|&&end| self.inside[end]).count();
            energy += if inner == 0 && frame.meets_segment(a, b) { COVERING / 2.0 } else { 0.0 };
            // A label reads best on one side of the box's edge.
            energy += if inner == 1 && frame.overlap(label) > 0.0 && !frame.holds(label) { 0.5 } else { 0.0 };
        }
        energy
    }

    /// Moves one or two nodes within the `inner` room, and takes that back if it costs more than the `heat` allows.
    fn try_move(
        &self,
        state: &mut Annealing,
        known: &mut Known,
        moved: &[(usize, Point)],
        [room, inner]: [Point; 2],
        heat: f64,
    ) {
        let before = moved.iter().map(|own| *known.nodes[own.0].get_or_insert_with(|| state.energy(own.0)));
        let before = before.sum::<f64>() + *known.cache.get_or_insert_with(|| self.energy(state, room));
        let (limit, mut were) = (before + state.slack(heat), [Point::default(); 2]);
        for (&(node, at), was) in moved.iter().zip(&mut were) {
            *was = state.shift(node, at, inner);
        }
        if moved.iter().zip(were).all(|(own, was)| state.nodes[own.0].centre == was) {
            return;
        }
        moved.iter().for_each(|own| state.follow(own.0));
        let cache = self.energy(state, room);
        // The margin keeps rounding from passing a sum that was cut short.
        if moved.iter().map(|own| state.energy_up_to(own.0, limit - cache + 1e-6)).sum::<f64>() + cache
            > limit
        {
            for (own, was) in moved.iter().zip(were) {
                state.nodes[own.0].centre = was;
                state.follow(own.0);
            }
        } else {
            known.nodes.fill(None);
            known.cache = Some(cache);
        }
    }

    /// One try, and its energy.
    fn annealed(&self, room: Point, seed: u32) -> (Plan, f64) {
        let mut state = Annealing::new(self.drawing, self.lettering, seed.wrapping_mul(7919));
        let frame = match (self.title > 0.0, self.is_empty()) {
            (false, _) => Point::default(),
            (_, true) => point(0.0, EMPTY + 2.0 * PADDING),
            _ => point(2.0 * PADDING, 2.0 * PADDING + TITLE),
        };
        let (inner, count) = (room - frame, state.nodes.len());
        let heights = state.nodes.iter().map(|node| 2.0 * node.half.y);
        let (highest, mean) = (heights.clone().fold(0.0, f64::max), heights.sum::<f64>() / count as f64);
        // Later tries have more rows than fit, so that nodes can be staggered.
        let (span, pitch) = (
            Some(inner.y - highest).filter(|&span| span > 30.0).unwrap_or(0.0),
            (highest + mean) / 2.0 + GAPS[0] - 6.0,
        );
        let gaps =
            (span / pitch).floor().max(1.0) * if seed > 1 && seed.is_multiple_of(2) { 2.0 } else { 1.0 };
        let (moves, mut known) = (MOVES * count, Known { nodes: vec![None; count], cache: None });
        for step in 0..moves {
            let heat = 0.85 * (1.0 - step as f64 / moves as f64);
            let (node, other) = (state.pick(), state.pick());
            let (own, theirs) = (state.nodes[node].centre, state.nodes[other].centre);
            let row = ((state.chance() + 1.0) / 2.0 * (gaps + 1.0)).floor() * span / gaps - span / 2.0;
            let (anywhere, near) =
                (state.chance() * inner.x / 2.0, own.x + state.chance() * (8.0 + 60.0 * heat));
            let targets = match if step < count { 0 } else { step % 7 } {
                0 | 1 => [(node, point(anywhere, row)); 2],
                2 => [(node, point(theirs.x, own.y)); 2],
                3 => [(node, point(theirs.x, row)); 2],
                4 => [(node, theirs), (other, own)],
                _ => [(node, point(near, own.y)); 2],
            };
            if step < count {
                state.shift(step, targets[0].1, inner);
                state.follow(step);
            } else {
                let moved = &targets[..if targets[0].0 == targets[1].0 { 1 } else { 2 }];
                self.try_move(&mut state, &mut known, moved, [room, inner], heat);
            }
        }
        let energy = (0..count).map(|node| state.energy(node)).sum::<f64>() / 2.0 + self.energy(&state, room);
        let faults = |plan: &Plan| {
            let (size, flaws) = self.measure(plan);
            let over = larger(size - room, Point::default());
            flaws as f64 + (over.x + over.y) / 10.0
        };
        let [rough, even] = [state.plan(), evened(&state, inner.y)].map(|plan| (faults(&plan), plan));
        let mut best = if even.0 <= rough.0 { even } else { rough };
        // The labels' true places are known only now. A few that cover something can often be freed.
        for _ in 0..NUDGES {
            if best.0 == 0.0 || best.0 > MOST_NUDGED {
                break;
            }
            let (mut plan, node) = (best.1.clone(), state.pick());
            plan.centres[node] = plan.centres[node]
                + point((state.chance() * 30.0).round(), (state.chance().powi(3) * 18.0).round());
            best = Some((faults(&plan), plan)).filter(|own| own.0 < best.0).unwrap_or(best);
        }
        (best.1, energy)
    }
}

/// The same rows with even gaps between them, as wide as `height` allows.
fn evened(state: &Annealing, height: f64) -> Plan {
    let mut order = Vec::from_iter(0..state.nodes.len());
    order.sort_by_key(|&node| state.nodes[node].centre.y as isize);
    let rows =
        Vec::from_iter(order.chunk_by(|&a, &b| state.nodes[b].centre.y - state.nodes[a].centre.y < 12.0));
    let half = |row: &[usize]| row.iter().map(|&node| state.nodes[node].half.y).fold(0.0, f64::max);
    let spare = height - 2.0 * rows.iter().map(|row| half(row)).sum::<f64>();
    let (gap, mut plan, mut top) =
        ((spare / (rows.len().max(2) - 1) as f64).min(GAPS[1]).floor(), state.plan(), 0.0);
    for row in rows {
        row.iter().for_each(|&node| plan.centres[node].y = top + half(row));
        top += 2.0 * half(row) + gap;
    }
    plan
}
