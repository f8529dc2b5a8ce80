//! The ways to lay one drawing out, of which a [stage](crate::stage) chooses one for its room.

mod annealing;
mod boxed;
mod layers;
mod outline;
mod spanning;
mod springs;
mod tree;

pub(crate) use boxed::{Boxed, CacheBox};
pub use layers::in_layers;
pub(crate) use outline::Level;
pub(crate) use spanning::Likeness;

use super::scene::{Lettering, Placement, Plan, Subject};
use crate::drawing::Drawing;
use crate::geometry::{Point, Rect, point};
use spanning::Forest;
use tree::Trees;

/// A drawing with more nodes, or more than three times as many edges, is shown at the places that it holds.
const MOST_ARRANGED: usize = 50;
/// Trees are hung from other nodes, and other drawings annealed, up to this many nodes and edges.
const MOST_SEARCHED: usize = 40;
/// What it costs that a label covers something, and that two edges cross, beside the costs of a tree's looks.
const FLAW: f64 = 30.0;
const CROSSING: f64 = 2.0;
/// How much higher than it must be the gap between two rows may get.
const MOST_AIR: f64 = 44.0;

/// Gives a drawing over to be arranged for each room. The places that it then holds are for no room in particular.
pub fn tidy_pattern(drawing: &mut Drawing) {
    let (forest, lettering) =
        (Forest::new(drawing, Likeness::None, None), Lettering::new(drawing, Subject::Pattern, &[]));
    let places = if forest.spans(drawing) && !drawing.nodes.is_empty() {
        let trees = Trees::new(drawing, &lettering, forest, true);
        trees.plan(trees.whole[0], &aired(trees.shapes[trees.whole[0]].levels(), None), 1.2).centres
    } else {
        in_layers(drawing, Subject::Pattern)
    };
    settle(drawing, places);
}

/// Like [`tidy_pattern`], for a data graph.
pub fn tidy_graph(drawing: &mut Drawing) {
    let mut places = in_layers(drawing, Subject::Data);
    if springs::suits(drawing) {
        let sizes =
            Lettering::new(drawing, Subject::Data, &[]).nodes.into_iter().map(|block| block.half * 2.0);
        springs::relax(drawing, &mut places, Rect::around(sizes).corners()[1] + point(56.0, 40.0));
    }
    settle(drawing, places);
}

fn settle(drawing: &mut Drawing, places: Vec<Point>) {
    drawing.is_tidy = !places.is_empty();
    drawing.nodes.iter_mut().zip(places).for_each(|(node, place)| node.at = place.into());
}

/// `levels` with higher gaps, as far as they fit in `height`. Without one they get a little air.
pub(crate) fn aired(mut levels: Vec<Level>, height: Option<f64>) -> Vec<Level> {
    let share = |level: &Level| (level.gap / 45.0).min(1.0);
    let (mut spare, mut shares) = (height.unwrap_or(0.0), 0.001);
    for (index, level) in levels.iter().enumerate() {
        spare -= level.gap + level.height;
        shares += if index > 0 { share(level) } else { 0.0 };
    }
    let air = if height.is_some() { (spare / shares).clamp(0.0, MOST_AIR) } else { MOST_AIR / 2.0 };
    levels.iter_mut().skip(1).for_each(|level| level.gap += (air * share(level)).floor());
    levels
}

#[derive(Clone, Copy)]
enum Form {
    /// A shape of one of the forests, with its distances across multiplied, and its gaps made higher.
    Tree { trees: usize, shape: usize, spread: f64, air: f64 },
    /// The places that the drawing holds, with across and down exchanged if it `is_turned`, and then multiplied.
    Stored { is_turned: bool, spread: Point },
    /// One of the plans that were made for a room.
    Annealed(usize),
}

/// One way to lay a drawing out.
#[derive(Clone, Copy)]
pub(crate) struct Choice {
    /// The least room that it needs.
    pub size: Point,
    /// How bad it looks.
    pub cost: f64,
    form: Form,
}

pub(crate) struct Layouts<'a> {
    drawing: &'a Drawing,
    lettering: &'a Lettering,
    likeness: Likeness<'a>,
    trees: Vec<Trees<'a>>,
    annealed: Vec<Plan>,
    /// At least one.
    pub choices: Vec<Choice>,
}

impl<'a> Layouts<'a> {
    pub fn new(drawing: &'a Drawing, lettering: &'a Lettering, likeness: Likeness<'a>) -> Self {
        let mut layouts = Self {
            drawing,
            lettering,
            likeness,
            trees: Vec::new(),
            annealed: Vec::new(),
            choices: Vec::new(),
        };
        let as_stored = Form::Stored { is_turned: false, spread: point(1.0, 1.0) };
        if !(1..=MOST_ARRANGED).contains(&drawing.nodes.len()) || drawing.edges.len() > 3 * MOST_ARRANGED {
            let frames = drawing.nodes.iter().zip(&lettering.nodes);
            let bounds = Rect::around_all(
                frames.map(|(node, block)| Rect { centre: node.at.into(), half: block.half }),
            );
            layouts.choices.push(Choice { size: bounds.padded(40.0).half * 2.0, cost: 0.0, form: as_stored });
            return layouts;
        }
        if drawing.is_tidy {
            layouts.add_trees(Forest::new(drawing, likeness, None), 0.0);
            if layouts.is_tree() {
                return layouts;
            }
            layouts.add_shrunk(true);
        }
        layouts.add_tried(as_stored, 0.0);
        layouts.add_shrunk(false);
        layouts
    }

    /// Whether the drawing is arranged, and has no cycle.
    pub fn is_tree(&self) -> bool {
        self.trees.first().is_some_and(|trees| trees.forest.spans(self.drawing))
    }

    /// Adds choices that take longer to find, where `chosen` has flaws or `room` is too small for it, and says
    /// whether it did: a tree is hung from other nodes, and any other drawing is annealed.
    pub fn try_harder(&mut self, chosen: Choice, room: Point, is_tight: bool) -> bool {
        let (count, drawing) = (self.choices.len(), self.drawing);
        if self.trees.is_empty() || drawing.nodes.len() + drawing.edges.len() > MOST_SEARCHED {
            return false;
        } else if self.is_tree() {
            let (forest, is_core) =
                (&self.trees[0].forest, |&node: &usize| is_tight && drawing.nodes[node].predicate.is_none());
            for root in
                Vec::from_iter(forest.children[forest.order[0]].iter().copied().filter(is_core).take(4))
            {
                self.add_trees(Forest::new(drawing, self.likeness, Some(root)), 2.5);
            }
        } else if is_tight || chosen.cost >= FLAW / 3.0 {
            for seed in 0..3 {
                self.annealed.push(annealing::annealed(drawing, self.lettering, room, seed));
                if self.add_tried(Form::Annealed(self.annealed.len() - 1), 3.0) {
                    break;
                }
            }
        }
        self.choices.len() > count
    }

    fn add_trees(&mut self, forest: Forest, cost: f64) {
        let is_tree = forest.spans(self.drawing);
        self.trees.push(Trees::new(self.drawing, self.lettering, forest, false));
        let trees = self.trees.len() - 1;
        for shape in self.trees[trees].whole.clone() {
            let own = &self.trees[trees].shapes[shape];
            let (form, cost) = (Form::Tree { trees, shape, spread: 1.0, air: 0.0 }, cost + own.cost);
            let spread = if own.is_rigid { 1.0 } else { 1.4 };
            if is_tree {
                self.choices.push(Choice { size: own.size, cost, form });
            } else if !self.add_tried(form, cost) {
                // The edges that are no part of the tree have had no room kept for them.
                self.add_tried(Form::Tree { trees, shape, spread, air: 30.0 }, cost);
            }
        }
    }

    /// Adds the stored places at several heights, each as narrow as it can be.
    fn add_shrunk(&mut self, is_turned: bool) {
        let (places, is_tidy) = (self.stored(is_turned, point(1.0, 1.0)).centres, self.drawing.is_tidy);
        let heights: &[f64] = if is_turned { &[1.0, 0.7, 0.45] } else { &[1.0, 0.8, 0.62, 0.45, 0.3] };
        for &down in heights {
            let mut across: f64 = 0.12;
            let mut part = |a: usize, b: usize, room: Point| {
                let (offset, need) = (
                    places[a] - places[b],
                    self.lettering.nodes[a].half + self.lettering.nodes[b].half + room,
                );
                if a != b && offset.y.abs() * down < need.y {
                    across = across.max(need.x / offset.x.abs().max(1.0));
                }
            };
            (0..places.len()).for_each(|a| (0..a).for_each(|b| part(a, b, point(20.0, 20.0))));
            for (edge, label) in self.drawing.edges.iter().zip(&self.lettering.edges) {
                part(edge.from, edge.to, label.half * 2.0 + point(22.0, 22.0));
            }
            let widest = if is_tidy { 4.0 } else { 1.0 };
            for across in
                [1.0, 1.3, 1.7, 2.3].map(|more| across * more).into_iter().filter(|&own| own <= widest)
            {
                let (form, shrinking) =
                    (Form::Stored { is_turned, spread: point(across, down) }, 2.0 - down - across.min(1.0));
                if self.add_tried(
                    form,
                    if is_tidy { 0.5 } else { 0.2 * shrinking } + f64::from(u8::from(is_turned)),
                ) {
                    break;
                }
            }
        }
    }

    /// Adds a form of which only a trial tells the size and the flaws. Says whether more room, or another try,
    /// would not mend it.
    fn add_tried(&mut self, form: Form, cost: f64) -> bool {
        let choice = Choice { size: Point::default(), cost, form };
        let placed = Placement::new(
            self.drawing,
            self.lettering,
            &self.plan(choice, &self.levels(choice), choice.size).0,
        );
        let crossings = if self.drawing.is_tidy { placed.crossings() } else { 0 };
        // In a graph that has flaws however it is drawn, each one matters less.
        let flaws = (FLAW * placed.flaws as f64 + CROSSING * crossings as f64)
            / (placed.edges.len() as f64 / 12.0).max(1.0);
        let flaws = flaws + 10.0 * FLAW * placed.collisions() as f64;
        self.choices.push(Choice { size: placed.bounds.half * 2.0, cost: cost + flaws, form });
        flaws == 0.0 || placed.flaws == 0 && !matches!(form, Form::Annealed(_))
    }

    fn stored(&self, is_turned: bool, spread: Point) -> Plan {
        let turn = |p: Point| if is_turned { point(p.y, p.x) } else { p };
        let mut plan = Plan::stored(self.drawing, turn(spread));
        plan.centres.iter_mut().for_each(|centre| *centre = turn(*centre));
        plan
    }

    /// The rows of a choice; none unless it is a tree.
    pub fn levels(&self, choice: Choice) -> Vec<Level> {
        let Form::Tree { trees, shape, air, .. } = choice.form else { return Vec::new() };
        let mut levels = self.trees[trees].shapes[shape].levels();
        levels.iter_mut().skip(1).for_each(|level| level.gap += air);
        levels
    }

    /// A choice with rows of these `levels`, spread out in `room`; and the factors on the distances that the
    /// drawing holds, if it is by hand.
    pub fn plan(&self, choice: Choice, levels: &[Level], room: Point) -> (Plan, Point) {
        let growth = |room: f64, size: f64| if size > 0.0 { (room / size).max(1.0) } else { 1.0 };
        let (across, down) = (growth(room.x - 30.0, choice.size.x), growth(room.y, choice.size.y));
        match choice.form {
            Form::Tree { trees, shape, spread, .. } => {
                let most = if self.trees[trees].shapes[shape].is_rigid { 1.0 } else { 1.35 };
                (self.trees[trees].plan(shape, levels, spread * across.min(most)), point(1.0, 1.0))
            }
            Form::Annealed(index) => (self.annealed[index].clone(), point(1.0, 1.0)),
            Form::Stored { is_turned, spread } => {
                let most = if self.drawing.is_tidy && self.choices.len() > 1 {
                    spread * 1.4
                } else {
                    point(1.0, 1.0)
                };
                let spread = point(
                    (spread.x * across).min(most.x.max(spread.x)),
                    (spread.y * down).min(most.y.max(spread.y)),
                );
                (self.stored(is_turned, spread), spread)
            }
        }
    }
}
