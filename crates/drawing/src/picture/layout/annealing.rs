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
const COVERING: f64 = 12.0;
const CROSSING: f64 = 4.0;
const SLANTING: f64 = 0.35;
/// The room that an edge needs beside its label, for its arrowhead.
const ARROW_ROOM: f64 = 13.0;

/// All the edges between two nodes.
struct Bundle {
    ends: [usize; 2],
    /// Half the size of the largest label.
    label: Point,
    /// How many edges it has beyond the first.
    more: f64,
}

struct Annealing {
    /// The nodes, each with the room for its loops.
    nodes: Vec<Rect>,
    bundles: Vec<Bundle>,
    chance: u32,
}

fn covering(a: Rect, b: Rect) -> f64 {
    let area = a.overlap(b);
    if area > 0.0 { COVERING * (0.5 + area / 900.0) } else { 0.0 }
}

impl Annealing {
    /// A number from -1 to 1.
    fn chance(&mut self) -> f64 {
        self.chance = self.chance.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        f64::from(self.chance >> 8) / f64::from(1 << 23) - 1.0
    }

    fn pick(&mut self) -> usize {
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
    fn energy(&self, node: usize, courses: &[([Point; 2], Rect)]) -> f64 {
        let mut energy = 0.0;
        for (_, &other) in self.nodes.iter().enumerate().filter(|other| other.0 != node) {
            energy += covering(self.nodes[node].padded(14.0), other);
        }
        for (index, (bundle, &([a, b], label))) in self.bundles.iter().zip(courses).enumerate() {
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
    fn shift(&mut self, node: usize, at: Point, room: Point) -> Point {
        let reach = room * 0.5 - self.nodes[node].half;
        let within = |at: f64, reach: f64| at.min(reach).max(-reach).trunc();
        std::mem::replace(&mut self.nodes[node].centre, point(within(at.x, reach.x), within(at.y, reach.y)))
    }
}

/// A plan for `drawing` within `room`. Each `seed` gives another.
pub(super) fn annealed(drawing: &Drawing, lettering: &Lettering, room: Point, seed: u32) -> Plan {
    let nodes = Vec::from_iter(
        lettering.nodes.iter().map(|block| Rect { centre: Point::default(), half: block.half }),
    );
    let mut state = Annealing { nodes, bundles: Vec::new(), chance: seed };
    let larger = |a: Point, b: Point| point(a.x.max(b.x), a.y.max(b.y));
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
    for (own, node) in state.nodes.iter_mut().zip(&drawing.nodes).filter(|own| own.1.predicate.is_some()) {
        own.half = own.half + point(4.0, lettering.predicates[node.predicate.unwrap_or(0)].half.y + 8.0);
    }

    let moves = MOVES * state.nodes.len();
    let mut courses = Vec::from_iter(state.bundles.iter().map(|bundle| state.course(bundle)));
    let follow = |state: &Annealing, courses: &mut [([Point; 2], Rect)], node: usize| {
        for (course, bundle) in
            courses.iter_mut().zip(&state.bundles).filter(|own| own.1.ends.contains(&node))
        {
            *course = state.course(bundle);
        }
    };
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
        let (before, was) = (state.energy(node, &courses), state.shift(node, at, room));
        follow(&state, &mut courses, node);
        // A step uphill is taken less and less often.
        let slack = COVERING * heat * heat * heat * state.chance().abs().powi(2);
        if state.energy(node, &courses) > before + slack {
            state.nodes[node].centre = was;
            follow(&state, &mut courses, node);
        }
    }

    let plan = |state: &Annealing| Plan {
        centres: state.nodes.iter().map(|node| node.centre).collect(),
        routes: Vec::new(),
    };
    let faults = |state: &Annealing| {
        let placed = Placement::new(drawing, lettering, &plan(state));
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
    plan(&state)
}
