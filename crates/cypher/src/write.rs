//! A pattern as a Cypher query.
//!
//! On a tree whose counts do not face each other, the nodes of a simulation are those of the ways to map the
//! tree into the graph, where the source of each count has enough children that match all beyond the edge. Two
//! things keep Cypher to that: no `MATCH` holds one edge type twice, since it would keep the two edges distinct,
//! and a `COUNT` matches only the child, since it would count parallel edges.

use std::collections::{BTreeMap, BTreeSet};

use subsume_engine::attributes::Operator;
use subsume_engine::{ByNode, Edge, Node, NodeId, Part, Pattern, Sign};

use crate::differences::{closing_edge, shown};
use crate::spelling::{write_name, write_value};
use crate::{MOST_BYTES, MOST_NESTING, Refusal};

type Result<T> = std::result::Result<T, Refusal>;

/// Leaves room for the levels that a count and a `NOT` add, so that the query can be read again.
const MOST_STEPS: usize = MOST_NESTING - 8;
const LINE_WIDTH: usize = 80;

/// A query that returns the matches of each core node under its variable, on any graph.
///
/// There is none for a pattern with a cycle, or with two counts that face each other.
///
/// ```
/// let pattern = "pattern P { (s:PhD {age < 30}) not exists { (s)-[:wrote]->(a:Article) } }".parse()?;
/// let query = "\
/// MATCH (s:PhD)
/// WHERE s.age < 30
///   AND NOT EXISTS { MATCH (s)-[:wrote]->(a:Article) }
/// RETURN DISTINCT s
/// ";
/// assert_eq!(subsume_cypher::write(&pattern)?, query);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn write(pattern: &Pattern) -> Result<String> {
    for (_, part) in pattern.parts() {
        if let Some(edge) = closing_edge(part.edges()) {
            return Err(format!(
                "{} closes a cycle. Cypher would need it to come back to the very same node, while simulation \
                 also finds longer cycles, so the answers could differ. Leave out an edge of the cycle.",
                shown(part.nodes(), edge)
            ));
        }
    }
    let core = pattern.core();
    let taken = core.nodes().iter().map(|node| (node.variable.to_lowercase(), 1)).collect();
    let mut writer = Writer { pattern, taken, bytes: 0 };
    let names = core.nodes().iter().map(|node| write_name(&node.variable)).collect::<Result<ByNode<_>>>()?;

    let (mut clauses, mut declared) = (vec![Clause::default()], BTreeSet::new());
    let mut mention = |node: NodeId| match declared.insert(node) {
        true => declaration(&names[node], &core[node]),
        false => Ok(format!("({})", names[node])),
    };
    if core.edges().is_empty() {
        clauses[0].paths = mention(NodeId(0))?;
    }
    for edge in core.edges() {
        if clauses.last().is_some_and(|clause| clause.labels.contains(edge.label.as_str())) {
            clauses.push(Clause::default());
        }
        let last = clauses.len() - 1;
        let near = if clauses[last].end == names[edge.to] { edge.to } else { edge.from };
        let far = edge.other_end(near);
        clauses[last].add([(&names[near], mention(near)?), (&names[far], mention(far)?)], edge, near)?;
    }

    let (place, mut tests) = (Place { part: Part::Core, counting: None, steps: 0 }, Vec::new());
    for (node, name) in names.iter_enumerated() {
        tests.extend(writer.own_tests(place, node, name)?);
    }
    for edge in core.edges().iter().filter(|edge| edge.count > 1) {
        tests.push(writer.count(place, edge, &names[edge.from], ">=")?);
    }
    let mut lines = Vec::from_iter(clauses.iter().map(|clause| format!("MATCH {}", clause.paths)));
    lines.extend(filter(&tests));
    let query = format!("{}\nRETURN DISTINCT {}\n", lines.join("\n"), names.raw.join(", "));
    if query.len() > MOST_BYTES { Err(too_long()) } else { Ok(query) }
}

fn too_long() -> Refusal {
    format!("The query would be longer than {MOST_BYTES} bytes. Make the pattern smaller.")
}

fn declaration(name: &str, node: &Node) -> Result<String> {
    Ok(format!("({name}:{})", write_name(&node.label)?))
}

fn indented(text: &str) -> String {
    text.replace('\n', "\n  ")
}

fn filter(tests: &[String]) -> Option<String> {
    (!tests.is_empty()).then(|| indented(&format!("WHERE {}", tests.join("\nAND "))))
}

/// One `MATCH` with its `WHERE`.
#[derive(Default)]
struct Clause<'a> {
    paths: String,
    /// The variable at which the last path ends.
    end: String,
    labels: BTreeSet<&'a str>,
    tests: Vec<String>,
    /// Whether its rows are counted, so that it takes no edge.
    is_counted: bool,
}

impl<'a> Clause<'a> {
    /// Adds an edge from its end `near`. Each end is given by its variable and its mention.
    fn add(&mut self, [start, end]: [(&str, String); 2], edge: &'a Edge, near: NodeId) -> Result<()> {
        if self.end != start.0 {
            self.paths += &format!("{}{}", if self.paths.is_empty() { "" } else { ", " }, start.1);
        }
        let (left, right) = if edge.from == near { ("", ">") } else { ("<", "") };
        self.paths += &format!("{left}-[:{}]-{right}{}", write_name(&edge.label)?, end.1);
        self.end = end.0.into();
        self.labels.insert(&edge.label);
        Ok(())
    }

    fn subquery(&self, keyword: &str) -> String {
        let parts = Vec::from_iter([format!("MATCH {}", self.paths)].into_iter().chain(filter(&self.tests)));
        let line = format!("{keyword} {{ {} }}", parts.join(" "));
        if line.len() <= LINE_WIDTH && !line.contains('\n') {
            return line;
        }
        format!("{keyword} {{\n  {}\n}}", indented(&parts.join("\n")))
    }
}

/// Where in the pattern a test is written for.
#[derive(Clone, Copy)]
struct Place<'a> {
    part: Part,
    /// The edge of this part whose children are being counted.
    counting: Option<&'a Edge>,
    steps: usize,
}

struct Writer<'a> {
    pattern: &'a Pattern,
    /// The variables in use, with the last number that was put after each. Some databases ignore their case.
    taken: BTreeMap<String, usize>,
    /// No more than the bytes written so far. Counts repeat parts of the pattern, so the query can be far larger.
    bytes: usize,
}

impl<'a> Writer<'a> {
    fn spend(&mut self, text: String) -> Result<String> {
        self.bytes += text.len();
        if self.bytes > MOST_BYTES { Err(too_long()) } else { Ok(text) }
    }

    /// A new variable for a node one step further on, and its first mention.
    fn declare(&mut self, place: &mut Place, node: NodeId) -> Result<(String, String)> {
        place.steps += 1;
        if place.steps > MOST_STEPS {
            return Err(format!(
                "A predicate or a count reaches over more than {MOST_STEPS} edges in a row, which is too deep \
                 to write as subqueries. Make it shorter."
            ));
        }
        let node = &self.pattern.part(place.part)[node];
        let mut variable = node.variable.clone();
        while self.taken.contains_key(&variable.to_lowercase()) {
            let number = self.taken.entry(node.variable.to_lowercase()).or_default();
            *number += 1;
            variable = format!("{}_{number}", node.variable);
        }
        self.taken.insert(variable.to_lowercase(), 1);
        let name = write_name(&variable)?;
        Ok((name.clone(), self.spend(declaration(&name, node)?)?))
    }

    /// A node's conditions and, in the core, its predicates.
    fn own_tests(&mut self, place: Place<'a>, node: NodeId, name: &str) -> Result<Vec<String>> {
        let mut tests = Vec::new();
        for condition in &self.pattern.part(place.part)[node].conditions {
            let operator =
                if condition.operator == Operator::NotEqual { "<>" } else { condition.operator.ascii() };
            let (attribute, value) = (write_name(&condition.attribute)?, write_value(&condition.value)?);
            tests.push(self.spend(format!("{name}.{attribute} {operator} {value}"))?);
        }
        for (index, predicate) in self.pattern.predicates_at(node).filter(|_| place.part == Part::Core) {
            let (place, mut clause) =
                (Place { part: Part::Predicate(index), counting: None, ..place }, Clause::default());
            let at_focus =
                Vec::from_iter(predicate.body().edges().iter().filter(|edge| edge.touches(NodeId::FOCUS)));
            if let (Sign::Negative, &[edge @ Edge { from: NodeId::FOCUS, count: 2.., .. }]) =
                (predicate.sign(), &at_focus[..])
            {
                tests.push(self.count(place, edge, name, "<")?);
                continue;
            }
            self.demands(place, NodeId::FOCUS, name, None, &mut clause)?;
            match (predicate.sign(), clause.paths.is_empty()) {
                (Sign::Positive, true) => tests.extend(clause.tests),
                (Sign::Positive, false) => tests.push(clause.subquery("EXISTS")),
                (Sign::Negative, true) => {
                    tests.push(format!("NOT ({})", indented(&clause.tests.join("\nAND "))))
                }
                (Sign::Negative, false) => tests.push(clause.subquery("NOT EXISTS")),
            }
        }
        Ok(tests)
    }

    /// Adds to a clause what the edges at a node ask of it, where it was reached along `arrival`.
    fn demands(
        &mut self,
        place: Place<'a>,
        node: NodeId,
        name: &str,
        arrival: Option<&Edge>,
        clause: &mut Clause<'a>,
    ) -> Result<()> {
        let part = self.pattern.part(place.part);
        for edge in part.edges().iter().filter(|edge| edge.touches(node)) {
            if edge.count > 1 && edge.from == node {
                clause.tests.push(self.count(place, edge, name, ">=")?);
            } else if Some(edge) == arrival {
                continue;
            } else if let Some(other) = place.counting.filter(|_| edge.count > 1) {
                let [first, second] = [other, edge].map(|edge| shown(part.nodes(), edge));
                return Err(format!(
                    "The counts on {first} and {second} face each other. Each counts only nodes that pass the \
                     other, and Cypher's subqueries cannot repeat that until nothing changes. Remove one count."
                ));
            } else if clause.is_counted || clause.labels.contains(edge.label.as_str()) {
                let mut inner = Clause::default();
                self.follow(place, edge, node, name, &mut inner)?;
                clause.tests.push(inner.subquery("EXISTS"));
            } else {
                self.follow(place, edge, node, name, clause)?;
            }
        }
        Ok(())
    }

    /// Adds an edge at `node` to a clause, with all that lies beyond it.
    fn follow(
        &mut self,
        mut place: Place<'a>,
        edge: &'a Edge,
        node: NodeId,
        name: &str,
        clause: &mut Clause<'a>,
    ) -> Result<()> {
        let far = edge.other_end(node);
        let (far_name, mention) = self.declare(&mut place, far)?;
        clause.add([(name, format!("({name})")), (&far_name, mention)], edge, node)?;
        clause.tests.extend(self.own_tests(place, far, &far_name)?);
        self.demands(place, far, &far_name, Some(edge), clause)
    }

    /// Compares the number of distinct children along an edge with its count.
    fn count(&mut self, place: Place<'a>, edge: &'a Edge, name: &str, operator: &str) -> Result<String> {
        let mut place = Place { counting: Some(edge), ..place };
        let (child, paths) = self.declare(&mut place, edge.to)?;
        let mut tests =
            vec![format!("EXISTS {{ MATCH ({name})-[:{}]->({child}) }}", write_name(&edge.label)?)];
        tests.extend(self.own_tests(place, edge.to, &child)?);
        let mut clause = Clause { paths, tests, is_counted: true, ..Clause::default() };
        self.demands(place, edge.to, &child, Some(edge), &mut clause)?;
        Ok(format!("{} {operator} {}", clause.subquery("COUNT"), edge.count))
    }
}
