//! Places in a given room for a small drawing with cycles, by simulated annealing. Its chances are a fixed sequence, so
//! the result depends on the drawing and the room alone.

use crate::drawing::Drawing;
use crate::geometry::{Point, Rect, cross, point};
use crate::picture::scene::{Lettering, Placement, Plan};

/// How many moves each node gets.
const MOVES: usize = 450;
/// How many small moves are tried afterwards on the true labels, if these still cover something.
const NUDGES: usize = 120;
/// What each of these costs: two things that cover each other, two edges that cross, and an edge that is neither
/// upright nor level.
pub(super) const COVERING: f64 = 12.0;
const CROSSING: f64 = 4.0;
const SLANTING: f64 = 0.35;
/// The room that an edge needs beside its label, for its arrowhead.
const ARROW_ROOM: f64 = 13.0;

/// All the edges between two nodes.
pub(super) struct Bundle {
    pub ends: [usize; 2],
    /// Half the size of the largest label.
    label: Point,
    /// How many edges it has beyond the first.
    more: f64,
}

pub(super) struct Annealing {
    /// The nodes, each with the room for its loops.
    pub nodes: Vec<Rect>,
    pub bundles: Vec<Bundle>,
    /// Each bundle's line, and the room for its labels.
    pub courses: Vec<([Point; 2], Rect)>,
    chance: u32,
}

pub(super) fn covering(a: Rect, b: Rect) -> f64 {
    let area = a.overlap(b);
    if area > 0.0 { COVERING * (0.5 + area / 900.0) } else { 0.0 }
}

pub(super) fn larger(a: Point, b: Point) -> Point {
    point(a.x.max(b.x), a.y.max(b.y))
}

impl Annealing {
    /// All of a drawing's nodes in the middle.
    pub fn new(drawing: &Drawing, lettering: &Lettering, seed: u32) -> Self {
        let nodes = Vec::from_iter(
            lettering.nodes.iter().map(|block| Rect { centre: Point::default(), half: block.half }),
        );
        let mut state = Self { nodes, bundles: Vec::new(), courses: Vec::new(), chance: seed };
        for (edge, label) in drawing.edges.iter().zip(&lettering.edges) {
            let ends = [edge.from, edge.to];
            if edge.from == edge.to {
                let own = &mut state.nodes[edge.from].half;
                *own = point(own.x.max(label.half.x), own.y + 30.0 + label.half.y);
            } else if let Some(bundle) =
                state.bundles.iter_mut().find(|own| ends.iter().all(|end| own.ends.contains(end)))
            {
                (bundle.label, bundle.more) = (larger(bundle.label, label.half), bundle.more + 1.0);
            } else {
                state.bundles.push(Bundle { ends, label: label.half, more: 0.0 });
            }
        }
        // A predicate's node has its tint round it, and may have the caption under it.
        for (own, node) in state.nodes.iter_mut().zip(&drawing.nodes).filter(|own| own.1.predicate.is_some())
        {
            own.half = own.half + point(4.0, lettering.predicates[node.predicate.unwrap_or(0)].half.y + 8.0);
        }

        state.courses = state.bundles.iter().map(|bundle| state.course(bundle)).collect();
        state
    }

    /// Brings the courses of a node's edges up to date.
    pub fn follow(&mut self, node: usize) {
        for index in 0..self.bundles.len() {
            if self.bundles[index].ends.contains(&node) {
                self.courses[index] = self.course(&self.bundles[index]);
            }
        }
    }

    /// How far uphill a step may go at some heat, from 1 down to 0. It is less and less often far.
    pub fn slack(&mut self, heat: f64) -> f64 {
        COVERING * heat * heat * heat * self.chance().abs().powi(2)
    }

    pub fn plan(&self) -> Plan {
        Plan { centres: self.nodes.iter().map(|node| node.centre).collect(), routes: Vec::new() }
    }

    /// A number from -1 to 1.
    pub fn chance(&mut self) -> f64 {
        self.chance = self.chance.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        f64::from(self.chance >> 8) / f64::from(1 << 23) - 1.0
    }

    pub fn pick(&mut self) -> usize {
        ((self.chance() + 1.0) / 2.0 * self.nodes.len() as f64) as usize
    }

    /// A bundle's line, and the room for its labels in the middle of what shows of that.
    fn course(&self, bundle: &Bundle) -> ([Point; 2], Rect) {
        let [a, b] = bundle.ends.map(|end| self.nodes[end]);
        let run = b.centre - a.centre;
        let inside = |own: Rect| (own.half.x / run.x.abs()).min(own.half.y / run.y.abs()).min(0.5);
        let steepness = run.y.abs() / (run.x.abs() + run.y.abs() + 1.0);
        let half = bundle.label + point(bundle.label.x * steepness, 19.0 * (1.0 - steepness)) * bundle.more;
        ([a.centre, b.centre], Rect { centre: a.centre + run * ((inside(a) + 1.0 - inside(b)) / 2.0), half })
    }

    /// What all that `node` has a part in costs.
    pub fn energy(&self, node: usize) -> f64 {
        self.energy_up_to(node, f64::INFINITY)
    }

    /// The same, or just a part of it that is over `limit`. Most moves are bad, and show that early.
    pub fn energy_up_to(&self, node: usize, limit: f64) -> f64 {
        let (mut energy, courses) = (0.0, &self.courses);
        for (_, &other) in self.nodes.iter().enumerate().filter(|other| other.0 != node) {
            energy += covering(self.nodes[node].padded(14.0), other);
        }
        for (index, (bundle, &([a, b], label))) in self.bundles.iter().zip(courses).enumerate() {
            if energy > limit {
                break;
            }
            let is_own = bundle.ends.contains(&node);
            for other in if is_own { 0..self.nodes.len() } else { node..node + 1 } {
                let (frame, is_end) = (self.nodes[other], bundle.ends.contains(&other));
                energy += covering(frame.padded(if is_end { ARROW_ROOM } else { 4.0 }), label);
                energy += if !is_end && frame.padded(8.0 + 12.0 * bundle.more).meets_segment(a, b) {
                    COVERING
                } else {
                    0.0
                };
            }
            if !is_own {
                continue;
            }
            // Edges are best short, straight, and pointing down.
            energy += (b - a).length() / 130.0 + if a.x == b.x || a.y == b.y { 0.0 } else { SLANTING };
            energy += if b.y < a.y - 10.0 { SLANTING } else { 0.0 };
            for (other, &([c, d], theirs)) in courses.iter().enumerate().filter(|other| other.0 != index) {
                let met = u8::from(label.padded(3.0).meets_segment(c, d))
                    + u8::from(theirs.padded(3.0).meets_segment(a, b));
                let cost = covering(label.padded(2.0), theirs) + COVERING / 2.0 * f64::from(met);
                // Two bundles of this node meet each other twice in these loops.
                let share = if self.bundles[other].ends.contains(&node) { 0.5 } else { 1.0 };
                energy += share * (cost + if cross([a, b], [c, d]) { CROSSING } else { 0.0 });
            }
        }
        energy
    }

    /// Moves a node to `at`, or as near as `room` allows, and gives where it was.
    pub fn shift(&mut self, node: usize, at: Point, room: Point) -> Point {
        let reach = room * 0.5 - self.nodes[node].half;
        let within = |at: f64, reach: f64| at.min(reach).max(-reach).trunc();
        std::mem::replace(&mut self.nodes[node].centre, point(within(at.x, reach.x), within(at.y, reach.y)))
    }
}

/// A plan for `drawing` within `room`. Each `seed` gives another.
pub(super) fn annealed(drawing: &Drawing, lettering: &Lettering, room: Point, seed: u32) -> Plan {
    let mut state = Annealing::new(drawing, lettering, seed);
    let moves = MOVES * state.nodes.len();
    for step in 0..moves {
        let heat = 1.0 - step as f64 / moves as f64;
        let (node, other) = (state.pick(), state.pick());
        let reach = if step % 3 == 0 { 1.0 } else { 0.04 + 0.25 * heat };
        let mut at =
            state.nodes[node].centre + point(state.chance() * room.x, state.chance() * room.y) * reach;
        match step % 4 {
            0 => at.x = state.nodes[other].centre.x,
            1 => at.y = state.nodes[other].centre.y,
            _ => {}
        }
        let (before, was) = (state.energy(node), state.shift(node, at, room));
        state.follow(node);
        let limit = before + state.slack(heat);
        if state.energy_up_to(node, limit) > limit {
            state.nodes[node].centre = was;
            state.follow(node);
        }
    }

    let faults = |state: &Annealing| {
        let placed = Placement::new(drawing, lettering, &state.plan());
        let over = larger(placed.bounds.half * 2.0 - room, Point::default());
        placed.flaws as f64 + (over.x + over.y) / 10.0
    };
    let mut least = faults(&state);
    for _ in 0..NUDGES {
        if least == 0.0 {
            break;
        }
        let node = state.pick();
        let at = state.nodes[node].centre + point(state.chance(), state.chance()) * 26.0;
        let was = state.shift(node, at, room);
        match faults(&state) {
            fewer if fewer < least => least = fewer,
            _ => state.nodes[node].centre = was,
        }
    }
    state.plan()
}
