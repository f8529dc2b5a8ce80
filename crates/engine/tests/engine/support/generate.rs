//! Seeded random patterns and graphs, with cycles, loops and inward counts. Two node labels and
//! two edge labels keep accidental matches likely.

use fastrand::Rng;
use subsume_engine::{
    Edge, Graph, GraphBuilder, Node, NodeId, Pattern, Quantified, Sign,
    attributes::{Condition, Operator, Value},
};

/// A pattern in a form that is easy to change. Part 0 is the core, and part n has `signs[n - 1]`.
#[derive(Clone, Default)]
struct Loose {
    nodes: Vec<Node>,
    edges: Vec<(usize, Edge)>,
    signs: Vec<Sign>,
}

fn pick<T: Clone>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())].clone()
}

fn condition(rng: &mut Rng) -> Condition {
    use Operator::{AtLeast, AtMost, Equal, Greater, Less, NotEqual};
    let operator = pick(rng, &[AtLeast, AtLeast, AtMost, AtMost, Equal, NotEqual, Less, Greater]);
    Condition { attribute: "x".into(), operator, value: rng.i64(1..=3).into() }
}

impl Loose {
    fn random(rng: &mut Rng) -> Self {
        let mut loose = Self::default();
        loose.add_node(rng);
        let edges = rng.usize(0..=2);
        loose.add_part(rng, 0, 0, edges);
        (0..rng.usize(0..=3)).for_each(|_| loose.add_predicate(rng));
        loose
    }

    fn add_node(&mut self, rng: &mut Rng) -> usize {
        let conditions =
            (0..pick(rng, &[0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 2])).map(|_| condition(rng)).collect();
        self.nodes.push(Node {
            variable: format!("n{}", self.nodes.len()),
            label: pick(rng, &["A", "A", "B"]).into(),
            conditions,
        });
        self.nodes.len() - 1
    }

    fn add_part(&mut self, rng: &mut Rng, part: usize, root: usize, edges: usize) {
        let mut members = vec![root];
        for _ in 0..edges {
            let near = pick(rng, &members);
            let far = if rng.u8(..6) == 0 { pick(rng, &members) } else { self.add_node(rng) };
            members.push(far);
            let (from, to) = if rng.u8(..4) == 0 { (far, near) } else { (near, far) };
            self.edges.push((
                part,
                Edge {
                    from: NodeId(from),
                    to: NodeId(to),
                    label: pick(rng, &["r", "r", "s"]).into(),
                    count: pick(rng, &[1, 1, 1, 2]),
                },
            ));
        }
    }

    fn add_predicate(&mut self, rng: &mut Rng) {
        self.signs.push(pick(rng, &[Sign::Positive, Sign::Positive, Sign::Negative]));
        let (focus, edges) = (pick(rng, &self.members(0)), rng.usize(1..=4));
        self.add_part(rng, self.signs.len(), focus, edges);
    }

    fn members(&self, part: usize) -> Vec<usize> {
        let ends =
            self.edges.iter().filter(|edge| edge.0 == part).flat_map(|(_, edge)| [edge.from.0, edge.to.0]);
        let mut members: Vec<_> = ends.chain((part == 0).then_some(0)).collect();
        members.sort();
        members.dedup();
        members
    }

    /// One change, mostly of the sorts that turn a query into a likely view of it.
    fn change(&mut self, rng: &mut Rng) {
        let (part, node) = (rng.usize(..=self.signs.len()), rng.usize(..self.nodes.len()));
        let edge = rng.usize(..self.edges.len().max(1));
        match (rng.u8(..14), self.edges.get_mut(edge)) {
            (0..=4, _) => self.edges.iter_mut().filter(|edge| edge.0 == part).for_each(|edge| edge.0 = 0),
            (5, _) => self.edges.retain(|edge| edge.0 != part || part == 0),
            (6, _) => self.nodes[node].conditions.clear(),
            (7, _) => self.nodes[node].conditions = vec![condition(rng)],
            (8, Some(edge)) => edge.1.count = 3 - edge.1.count,
            (9, Some(edge)) => edge.0 = part,
            (10, Some(_)) => drop(self.edges.remove(edge)),
            (11, _) => self.add_predicate(rng),
            (12, _) => self.edges.iter_mut().for_each(|edge| edge.1.count = 1),
            _ => {
                let root = pick(rng, &self.members(0));
                self.add_part(rng, 0, root, 1);
            }
        }
    }

    fn build(&self, name: &str) -> Option<Pattern> {
        let shape = |part: usize| {
            let members = self.members(part);
            let place = |NodeId(node)| NodeId(members.binary_search(&node).unwrap());
            let edges = self.edges.iter().filter(|edge| edge.0 == part);
            let edges =
                edges.map(|(_, edge)| Edge { from: place(edge.from), to: place(edge.to), ..edge.clone() });
            Quantified::new(members.iter().map(|&node| self.nodes[node].clone()).collect(), edges.collect())
                .ok()
        };
        let parts = (1..=self.signs.len()).filter(|&part| !self.members(part).is_empty());
        let predicates: Option<_> = parts.map(|part| Some((self.signs[part - 1], shape(part)?))).collect();
        Pattern::new(name, shape(0)?, predicates?).ok()
    }

    fn changed(&self, rng: &mut Rng, name: &str) -> Pattern {
        loop {
            let mut loose = self.clone();
            (0..rng.usize(1..=4)).for_each(|_| loose.change(rng));
            if let Some(pattern) = loose.build(name) {
                return pattern;
            }
        }
    }
}

/// A query, and one or now and then two views that are near it.
pub fn pair(seed: u64) -> (Pattern, Vec<Pattern>) {
    let rng = &mut Rng::with_seed(seed);
    let loose = Loose::random(rng);
    let names = if rng.u8(..8) == 0 { &["V", "W"][..] } else { &["V"] };
    (loose.build("Q").unwrap(), names.iter().map(|name| loose.changed(rng, name)).collect())
}

/// What a class draws: a tree of up to 8 nodes, and 1 to 3 views. They loosen it, and then split on a range,
/// a count or a predicate. Now and then the split leaves a gap.
pub fn classroom(seed: u64) -> (Pattern, Vec<Pattern>) {
    let rng = &mut Rng::with_seed(seed);
    let query = Loose::tree(rng);
    loop {
        let mut loose = query.clone();
        (0..rng.usize(0..=3)).for_each(|_| loose.loosen(rng));
        let mut views = vec![loose];
        for _ in 0..rng.usize(0..=2) {
            let halves = views.swap_remove(rng.usize(..views.len())).split(rng);
            views.extend(halves);
        }
        if views.len() == 1 || rng.u8(..4) == 0 {
            let view = rng.usize(..views.len());
            views[view].loosen(rng);
        }
        if let Some(views) = views.iter().zip(["U", "V", "W"]).map(|(view, name)| view.build(name)).collect()
        {
            return (query.build("Q").unwrap(), views);
        }
    }
}

impl Loose {
    fn tree(rng: &mut Rng) -> Self {
        let mut loose = Self::default();
        loose.add_node(rng);
        (0..rng.usize(0..=3)).for_each(|_| loose.add_leaf(rng, 0, None));
        let size = rng.usize(loose.nodes.len()..=8);
        while loose.nodes.len() < size {
            let part = loose.signs.len();
            if part > 0 && rng.u8(..3) == 0 {
                loose.add_leaf(rng, part, None);
            } else {
                loose.signs.push(pick(rng, &[Sign::Positive, Sign::Negative]));
                let focus = pick(rng, &loose.members(0));
                loose.add_leaf(rng, part + 1, Some(focus));
            }
        }
        loose
    }

    fn add_leaf(&mut self, rng: &mut Rng, part: usize, stem: Option<usize>) {
        let (near, far) = (stem.unwrap_or_else(|| pick(rng, &self.members(part))), self.add_node(rng));
        let (from, to) = if rng.u8(..6) == 0 { (far, near) } else { (near, far) };
        let count = pick(rng, &[1, 1, 1, 1, 1, 2, 2, 3]);
        self.edges.push((
            part,
            Edge {
                from: NodeId(from),
                to: NodeId(to),
                label: pick(rng, &["r", "r", "r", "s"]).into(),
                count,
            },
        ));
    }

    /// One change that keeps a tree a tree, and mostly returns more.
    fn loosen(&mut self, rng: &mut Rng) {
        let (part, node) = (rng.usize(..=self.signs.len()), rng.usize(..self.nodes.len()));
        let edge = rng.usize(..self.edges.len().max(1));
        match (rng.u8(..10), self.edges.get_mut(edge)) {
            (0..=2, _) => self.edges.iter_mut().filter(|edge| edge.0 == part).for_each(|edge| edge.0 = 0),
            (3..=5, _) => self.edges.retain(|edge| edge.0 != part || part == 0),
            (6, _) => self.nodes[node].conditions.clear(),
            (7, Some(edge)) => edge.1.count = rng.u32(1..=3),
            (8, _) => self.nodes[node].conditions = vec![condition(rng)],
            _ => self.edges.iter_mut().for_each(|edge| edge.1.count = 1),
        }
    }

    fn split(mut self, rng: &mut Rng) -> [Self; 2] {
        let (node, gap) = (pick(rng, &self.members(0)), rng.u8(..8) == 0);
        if rng.u8(..3) == 0 {
            // A range leaves out the nodes that lack the attribute, so it is best split where that is tested.
            let tested = self.members(0).into_iter().find(|&node| !self.nodes[node].conditions.is_empty());
            let (node, value) = (tested.unwrap_or(node), Value::from(rng.i64(1..=3)));
            return [Operator::Less, if gap { Operator::Greater } else { Operator::AtLeast }].map(
                |operator| {
                    let mut half = self.clone();
                    half.nodes[node].conditions.push(Condition {
                        attribute: "x".into(),
                        operator,
                        value: value.clone(),
                    });
                    half
                },
            );
        }
        // Either a count of children that the pattern has, or any branch, is required and then forbidden.
        self.signs.push(Sign::Negative);
        let (part, last) = (self.signs.len(), self.edges.len());
        let counted = self.edges.iter().find(|edge| edge.1.from.0 == node).map(|edge| edge.1.clone());
        self.add_leaf(rng, part, Some(node));
        if let Some(edge) = counted.filter(|_| rng.bool()) {
            let to = self.nodes.len() - 1;
            self.nodes[to].label = self.nodes[edge.to.0].label.clone();
            self.edges[last].1 = Edge { to: NodeId(to), count: edge.count + rng.u32(1..=2), ..edge };
        }
        let mut with = self.clone();
        with.signs[part - 1] = Sign::Positive;
        with.edges[last].0 = if rng.bool() { 0 } else { part };
        with.edges[last].1.count += u32::from(gap);
        [with, self]
    }
}

/// A small graph, from sparse to dense. Some nodes have both labels, and some no `x`.
pub fn graph(rng: &mut Rng) -> Graph {
    let (nodes, density) = (rng.u32(2..=9), rng.u8(8..55));
    let mut builder = GraphBuilder::default();
    for node in 0..nodes {
        let labels = pick::<&[&str]>(rng, &[&["A"], &["A"], &["A"], &["A"], &["B"], &["B"], &["A", "B"]]);
        let x = pick(rng, &["0", "1", "1.5", "2", "2.5", "3", "4", "text", ""]);
        let value = x.parse().map_or_else(|_| Value::from(x), Value::Number);
        builder.add_node(
            &format!("v{node}"),
            labels.iter().copied(),
            (!x.is_empty()).then_some(("x", value)),
        );
    }
    for pair in 0..nodes * nodes {
        for label in ["r", "s"].into_iter().filter(|_| rng.u8(..100) < density) {
            builder.add_edge(pair / nodes, label, pair % nodes);
        }
    }
    builder.build()
}

/// The same pattern under other variables, with its nodes, edges and predicates in another order.
pub fn disguised(pattern: &Pattern, rng: &mut Rng) -> Pattern {
    let mut shuffled = |shape: &Quantified| {
        let renamed = |node: &Node| {
            let conditions = node.conditions.iter().rev().cloned().collect();
            Node { variable: format!("z{}", node.variable), label: node.label.clone(), conditions }
        };
        let mut edges = shape.edges().to_vec();
        rng.shuffle(&mut edges);
        Quantified::new(shape.nodes().iter().map(renamed).collect(), edges).unwrap()
    };
    let core = shuffled(pattern.core());
    let mut predicates: Vec<_> =
        pattern.predicates().iter().map(|p| (p.sign(), shuffled(p.body()))).collect();
    rng.shuffle(&mut predicates);
    Pattern::new("Copy", core, predicates).unwrap()
}
