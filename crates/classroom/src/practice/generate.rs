//! Fresh exercises: a random tree in a theme, a view a few changes away, and the engine to say which to keep.

use std::slice::from_ref;

use std::collections::BTreeSet;

use subsume_drawing::{Document, Drawing, DrawnEdge, DrawnNode, Position, Subject, Task, layout};
use subsume_engine::{NodeId, Pattern, Sign, Verdict, ViewId, ViewNode, check, prove, refute_partner};

use super::dice::Dice;
use super::loosening::loosenings;
use super::pose::pose;
use super::sentence::natural;
use super::solve::can_match;
use super::themes::{LINKS, Theme};

/// The names of the levels. The first has only conditions and counts, so its two verdicts always agree. The
/// second adds `exists`, and the third `not exists`, inward edges and branches.
pub const LEVELS: [&str; 3] = ["Easy", "Medium", "Hard"];

/// The shapes of queries at each level. Each word adds a node: the index of the node that it hangs from; an
/// edge outwards (`>`), inwards (`<`) or like the last (`=`); and the sign of a new predicate, if it starts one.
const SHAPES: [&[&str]; 3] = [
    &["0>", "0> 1>", "0> 0>"],
    &["0>+", "0>+ 1>", "0> 1>+", "0> 0>+", "0>+ 0>+"],
    &["0>+ 0>-", "0> 1>-", "0> 1>+ 1>-", "0<+ 0>-", "0> 0<+", "0>- 1>", "0>+ 1> 1>", "0>- 1> 1>", "0<- 0>+"],
];
/// For λ two nodes share a label, so that labels do not give the answer away.
const TWINS: [&[&str]; 3] = [
    &["0> 0=", "0< 0=", "0> 0= 0>"],
    &["0> 0= 1>+", "0> 0= 1>+ 2>+"],
    &["0> 0= 1>- 2>+", "0> 0= 1>- 2>-", "0> 0= 1>- 2<+", "0< 0= 1>+ 2>-"],
];
/// The least constant of each kind's attribute, and the step to the next.
const CONSTANTS: [(usize, usize); 4] = [(40, 5), (20, 2), (2000, 4), (10, 5)];
const MOST_TRIES: usize = 3_000;

/// A fresh exercise of one sort, at one of the [`LEVELS`]. The same arguments give the same exercise.
pub fn generate(task: Task, level: usize, seed: u64) -> Option<Document> {
    let shapes = if task == Task::Lambda { TWINS } else { SHAPES }.get(level).copied()?;
    // One seed gives unrelated exercises of each sort and level.
    let sort = [Task::Predict, Task::Lambda, Task::Describe, Task::Refute]
        .iter()
        .take_while(|&&own| own != task)
        .count();
    let mut dice = Dice::new(seed ^ (((sort * LEVELS.len() + level) as u64) << 56));
    let theme = dice.pick(Theme::all())?;
    // Whether the pair is to be contained, and strongly. It is chosen first, so that no answer is the likeliest.
    let answers = [(false, false), (true, true), (true, false)];
    let wanted = match task {
        Task::Predict => answers[dice.below(if level == 0 { 2 } else { 3 })],
        Task::Repair(_) => (level > 0 && !dice.one_in(4), false),
        _ => (task == Task::Lambda, false),
    };
    let mut maker = Maker { dice, theme, level };
    let mut document = (0..MOST_TRIES).find_map(|_| maker.attempt(task, shapes, wanted))?;
    document.exercise.as_mut()?.title = format!("{} ({})", theme.name(), LEVELS[level].to_lowercase());
    Some(document)
}

struct Maker {
    dice: Dice,
    theme: Theme,
    level: usize,
}

impl Maker {
    fn attempt(&mut self, task: Task, shapes: &[&str], wanted: (bool, bool)) -> Option<Document> {
        let shape = self.dice.pick(shapes)?;
        let first = self.tree(shape)?;
        if task == Task::Describe {
            let query = self.finish(first, "Q", "pqrst")?;
            let is_bare = query.nodes().all(|node| node.conditions.is_empty());
            natural(&query).filter(|_| !is_bare)?;
            return pose(&laid_out(&query, &[])?, task).ok();
        }
        let mut second = first.clone();
        for _ in 0..1 + self.dice.below(2) + usize::from(self.level == 2 || task == Task::Lambda) {
            second = self.change(second)?;
        }
        if first == second {
            return None;
        }
        let (query, view) = (self.finish(first, "Q", "pqrst")?, self.finish(second, "V", "xyzuw")?);
        let (views, (own, theirs)) = (from_ref(&view), (query.core(), view.core()));
        // A view that lacks a label of the query's core fails at a glance.
        if !own.nodes().iter().all(|node| theirs.nodes().iter().any(|other| other.label == node.label)) {
            return None;
        }
        let proof = prove(&query, views);
        if task == Task::Lambda {
            let partners = proof?.lambda;
            let has_decoy = |&node: &NodeId| {
                let alike = theirs.node_ids().filter(|&at| theirs[at].label == own[node].label);
                let mut others = alike
                    .map(|node| ViewNode { view: ViewId(0), node })
                    .filter(|at| !partners[node].contains(at));
                others.any(|other| refute_partner(&query, views, node, other).is_some())
            };
            own.node_ids().filter(has_decoy).nth(1)?;
        } else {
            if (proof.is_some(), proof.is_some_and(|proof| proof.is_strong())) != wanted {
                return None;
            }
            let (report, verdict) = (check(&query, views), |is| if is { Verdict::Yes } else { Verdict::No });
            let is_large = report.counterexample.as_ref().is_some_and(|found| found.graph.node_count() > 8);
            if is_large || (report.traditional(), report.strong()) != (verdict(wanted.0), verdict(wanted.1)) {
                return None;
            }
        }
        let document = laid_out(&query, views).filter(|_| can_match(&query) && can_match(&view))?;
        pose(&document, task).ok()
    }

    fn tree(&mut self, shape: &str) -> Option<Drawing> {
        let (mut drawing, mut link) = (Drawing::default(), 0);
        let mut kinds = vec![self.dice.below(4)];
        drawing.nodes.push(self.node(kinds[0], None));
        for word in shape.split(' ').map(str::as_bytes) {
            let near = usize::from(word[0] - b'0');
            let is_inward = word[1] == b'<' || word[1] == b'=' && drawing.edges.last()?.to == near;
            let ends = |link: usize| if is_inward { (LINKS[link].1, LINKS[link].0) } else { LINKS[link] };
            if word[1] != b'=' {
                let theme = self.theme;
                let is_new = |&link: &usize| {
                    !drawing.edges.iter().any(|edge| edge.touches(near) && edge.label == theme.link(link))
                };
                link = self
                    .dice
                    .pick((0..LINKS.len()).filter(|&link| ends(link).0 == kinds[near]).filter(is_new))?;
            }
            let mut predicate = drawing.nodes[near].predicate;
            if let Some(&sign) = word.get(2) {
                predicate = Some(drawing.predicates.len());
                drawing.predicates.push(if sign == b'+' { Sign::Positive } else { Sign::Negative });
            }
            let (from, to) = if is_inward { (kinds.len(), near) } else { (near, kinds.len()) };
            let count = if !is_inward && self.dice.one_in(3) { 2 + self.dice.below(2) as u32 } else { 1 };
            drawing.edges.push(DrawnEdge { from, to, label: self.theme.link(link).into(), count, predicate });
            drawing.nodes.push(self.node(ends(link).1, predicate));
            kinds.push(ends(link).1);
        }
        Some(drawing)
    }

    fn node(&mut self, kind: usize, predicate: Option<usize>) -> DrawnNode {
        let is_tested = self.dice.one_in(if self.level == 0 { 2 } else { 3 });
        let conditions = if is_tested { self.condition(kind, "") } else { String::new() };
        DrawnNode { label: self.theme.label(kind).into(), conditions, predicate, ..DrawnNode::default() }
    }

    /// A condition, which mostly points the same way as the `old` one, so that the numbers decide.
    fn condition(&mut self, kind: usize, old: &str) -> String {
        let is_upper =
            if old.is_empty() || self.dice.one_in(6) { self.dice.one_in(2) } else { old.contains('<') };
        let operator = if is_upper { ["<", "<="] } else { [">", ">="] }[self.dice.below(2)];
        let (least, step) = CONSTANTS[kind];
        format!("{} {operator} {}", self.theme.attribute(kind), least + step * self.dice.below(6))
    }

    fn change(&mut self, mut drawing: Drawing) -> Option<Drawing> {
        match self.dice.below(if self.level == 0 { 5 } else { 7 }) {
            0 | 1 => {
                let node = self.dice.pick(&mut drawing.nodes)?;
                node.conditions = self.condition(self.theme.kind(&node.label)?, &node.conditions);
            }
            2 => self.dice.pick(&mut drawing.edges)?.count = 1 + self.dice.below(4) as u32,
            // The first loosening returns a positive predicate, which is what most often makes a pair strong.
            5 => return loosenings(&drawing).next(),
            _ => return self.dice.pick(loosenings(&drawing)),
        }
        Some(drawing)
    }

    /// The pattern, with its nodes named in an order that says nothing of how it was made.
    fn finish(&mut self, mut drawing: Drawing, name: &str, variables: &str) -> Option<Pattern> {
        // Two dated works could have the earlier one cite the later.
        let is_dated = |node: usize| {
            self.theme.kind(&drawing.nodes[node].label) == Some(2)
                && !drawing.nodes[node].conditions.is_empty()
        };
        if drawing.edges.iter().any(|edge| is_dated(edge.from) && is_dated(edge.to)) {
            return None;
        }
        drawing.name = name.into();
        self.dice.shuffle(&mut drawing.edges);
        let mut drawing = Drawing::from_pattern(&drawing.pattern()?);
        let places = layers(&drawing);
        let mut nodes: Vec<_> = drawing.nodes.iter_mut().zip(places).collect();
        nodes.sort_by_key(|(node, at)| (node.predicate, at.1, at.0));
        nodes
            .into_iter()
            .zip(variables.chars())
            .for_each(|((node, _), variable)| node.variable = variable.into());
        drawing.pattern()
    }
}

/// Each node's place in a layered drawing, whose edges point downwards.
fn layers(drawing: &Drawing) -> Vec<Position> {
    layout::in_layers(drawing, Subject::Pattern).into_iter().map(Position::from).collect()
}

/// The pair's document, unless a pattern has more than three layers.
fn laid_out(query: &Pattern, views: &[Pattern]) -> Option<Document> {
    let document = Document::asking(query, views);
    let depth = |drawing: &Drawing| BTreeSet::from_iter(layers(drawing).iter().map(|at| at.1)).len();
    document.patterns.iter().all(|drawing| depth(drawing) <= 3).then_some(document)
}
