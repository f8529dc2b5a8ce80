//! Seeded graphs, patterns and queries over the labels `A` and `B`, and the edge labels `r` and `s`.

use std::collections::BTreeSet;

use fastrand::Rng;
use subsume_engine::attributes::Value;
use subsume_engine::{Graph, GraphBuilder, Pattern, match_pattern};

pub const TEXTS: [&str; 5] = ["a", "ab", "b", "it's \\ é", "two\nlines"];

const DAYS: [&str; 3] = ["1959-12-31", "1960-01-01", "2001-02-03"];

pub fn pick<T: Copy>(random: &mut Rng, choices: &[T]) -> T {
    choices[random.usize(..choices.len())]
}

/// Each node may lack the number `x`, the text `t`, the date `d` or the truth value `f`.
pub fn graph(random: &mut Rng) -> Graph {
    let (mut builder, size) = (GraphBuilder::default(), 14);
    for node in 0..size {
        let mut values = vec![
            ("x", Value::from(random.i64(-1..4))),
            ("t", Value::from(pick(random, &TEXTS))),
            ("d", Value::from(pick(random, &DAYS))),
            ("f", Value::Boolean(random.bool())),
        ];
        values.retain(|_| random.u8(..6) > 0);
        builder.add_node(&format!("n{node}"), [["A", "B"][node as usize % 2]], values);
    }
    for _ in 0..random.u32(5..9) * size {
        builder.add_edge(random.u32(..size), pick(random, &["r", "s"]), random.u32(..size));
    }
    builder.build()
}

/// The ids that match each of these core variables.
pub fn matches(pattern: &Pattern, variables: &[String], graph: &Graph) -> Vec<BTreeSet<String>> {
    let nodes = match_pattern(pattern, graph).nodes;
    let of = |variable: &String| &nodes[pattern.core().find(variable).expect("a returned node is core").0];
    variables
        .iter()
        .map(|variable| of(variable).iter().map(|&node| graph.id(node).into()).collect())
        .collect()
}

pub fn core_variables(pattern: &Pattern) -> Vec<String> {
    pattern.core().nodes().iter().map(|node| node.variable.clone()).collect()
}

/// A pattern whose core and predicates are trees. Its counts may face each other.
pub fn pattern(random: &mut Rng) -> Pattern {
    fn node(random: &mut Rng, variable: &str) -> String {
        let operator = pick(random, &["=", "!=", "!=", "<", "<=", ">", ">="]);
        let condition = match random.u8(..12) {
            0 => format!("x {operator} {}", pick(random, &["-1", "0", "1", "1.5", "2"])),
            1 => format!("t {operator} {}", Value::from(pick(random, &TEXTS))),
            2 => format!("f {operator} {}", random.bool()),
            3 => format!("d {operator} {}", Value::from(pick(random, &DAYS))),
            _ => String::new(),
        };
        format!("({variable}:{} {{{condition}}})", pick(random, &["A", "B"]))
    }
    fn tree(random: &mut Rng, names: &[&str]) -> String {
        let edges = (1..names.len()).map(|new| {
            let (old, new) = (pick(random, &names[..new]), node(random, names[new]));
            let detail = format!("[:{} >= {}]", pick(random, &["r", "s"]), pick(random, &[1, 1, 1, 2, 2, 3]));
            if random.u8(..3) > 0 {
                format!("({old})-{detail}->{new}")
            } else {
                format!("({old})<-{detail}-{new}")
            }
        });
        Vec::from_iter(edges).join(" ")
    }
    let core = &["a", "b", "order", "d"][..random.usize(1..=4)];
    let mut text = format!("{} {}", node(random, "a"), tree(random, core));
    for _ in 0..random.u8(..3) {
        let names = [pick(random, core), "p", "q", "u"];
        let (sign, size) = (pick(random, &["", "not"]), random.usize(2..=4));
        text += &format!(" {sign} exists {{ {} }}", tree(random, &names[..size]));
    }
    format!("pattern P {{ {text} }}").parse().unwrap()
}

/// A query as a person might write it, and the variables that it returns. A few have a cycle or a `LIMIT`.
pub fn query(random: &mut Rng) -> (String, Vec<String>) {
    let mut author = Author { random, variables: 0 };
    let first = author.variable();
    let (mut text, mut variables) = (format!("MATCH {}", author.node(&first)), vec![first]);
    for _ in 0..author.random.u8(..4) {
        let (old, new) = (variables[author.random.usize(..variables.len())].clone(), author.variable());
        text += &format!("{} ({old}){}", pick(author.random, &[",", " MATCH"]), author.step(&new));
        variables.push(new);
    }
    if author.random.u8(..8) == 0 {
        text += &format!(" MATCH ({})-[:s]->({})", variables[variables.len() - 1], variables[0]);
    }
    text += &author.filter(&variables, 2);
    author.random.shuffle(&mut variables);
    variables.truncate(author.random.usize(1..=variables.len()));
    let cut = if author.random.u8(..8) == 0 { " LIMIT 1" } else { "" };
    (format!("{text} RETURN {}{cut}", variables.join(", ")), variables)
}

struct Author<'a> {
    random: &'a mut Rng,
    variables: u32,
}

impl Author<'_> {
    fn variable(&mut self) -> String {
        self.variables += 1;
        format!("v{}", self.variables)
    }

    fn node(&mut self, variable: &str) -> String {
        let map = if self.random.u8(..10) == 0 { " {f: true}" } else { "" };
        format!("({variable}:{}{map})", pick(self.random, &["A", "B"]))
    }

    fn step(&mut self, variable: &str) -> String {
        let arrow = pick(self.random, &["-[:r]->", "-[:s]->", "-[:r]->", "-[:s]->", "<-[:r]-", "<-[:s]-"]);
        format!("{arrow}{}", self.node(variable))
    }

    fn filter(&mut self, variables: &[String], depth: u8) -> String {
        let number = self.random.u8(..=depth.max(1));
        let tests = Vec::from_iter((0..number).map(|_| self.test(variables, depth)));
        if tests.is_empty() { String::new() } else { format!(" WHERE {}", tests.join(" AND ")) }
    }

    fn test(&mut self, variables: &[String], depth: u8) -> String {
        let (own, new) = (&variables[self.random.usize(..variables.len())], self.variable());
        let operator = pick(self.random, &["=", "<>", "<", "<=", ">", ">="]);
        let (not, number) = (pick(self.random, &["", "", "NOT "]), self.random.u8(..3));
        let kind = self.random.u8(..if depth == 0 { 6 } else { 16 });
        let mut subquery = |last: Option<String>| {
            let mut path = format!("({own}){}", self.step(&new));
            path.extend(last.as_ref().map(|last| self.step(last)));
            let mut inner = Vec::from_iter([new.clone()].into_iter().chain(last));
            inner.extend((self.random.u8(..8) == 0).then(|| own.clone()));
            format!("{{ MATCH {path}{} }}", self.filter(&inner, depth - 1))
        };
        match kind {
            0 => format!("{not}{own}.x {operator} {number}"),
            1 if number == 0 => format!("{not}{own}.d {operator} date('{}')", DAYS[1]),
            1 => format!("{not}{number} {operator} {own}.x"),
            2 => format!("NOT ({own}.x {operator} {number} OR {own}.t = 'b')"),
            3 => format!("{not}{own}.f"),
            4 => format!("{own}.t STARTS WITH 'a'"),
            5 => format!("NOT {own}.x IN [0, {number}]"),
            6 => format!("{not}({own}){}", self.step("")),
            7 | 8 => format!("{not}EXISTS {}", subquery(None)),
            9 | 10 => format!("{not}EXISTS {}", subquery(Some(format!("{new}b")))),
            11..=14 => format!("{not}COUNT {} {operator} {number}", subquery(None)),
            _ => format!("{number} {operator} COUNT {}", subquery(None)),
        }
    }
}
