//! The wrong answers to one exercise, grouped by what they mean and not by how they are drawn.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::slice::from_ref;

use serde::{Deserialize, Serialize};
use subsume_drawing::wording::read_out;
use subsume_drawing::{Document, Task};
use subsume_engine::notation::print_conditions;
use subsume_engine::{Equivalence, Graph, MatchedGraph, Node, Pattern, equivalent};

use super::cell::Cell;
use super::work::asked_patterns;
use crate::marking::Grade;
use crate::practice::Variant;

/// An answer is compared with this many of the largest groups, and with as many that are drawn from the same parts.
/// Comparing it with all of them would take time in the square of the class.
const MOST_COMPARED: usize = 10;

/// Wrong answers that mean the same.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Mistake {
    /// What they say, in the words of the teacher's own exercise.
    pub meaning: String,
    /// The rows of the students who gave them.
    pub rows: Vec<usize>,
}

/// What an answer says, and the patterns that it draws, if it is finished and draws any.
fn meaning(cell: &Cell, variant: Option<&Variant>) -> Option<(String, Vec<Pattern>)> {
    let document = Document::open(&cell.document).ok()?;
    let exercise = document.exercise.as_ref()?;
    let original = |index: usize| {
        let drawing = &document.patterns[index];
        variant.map_or_else(|| drawing.pattern(), |variant| variant.undo(drawing).pattern())
    };
    let patterns: Vec<Pattern> =
        asked_patterns(&document).into_iter().map(original).collect::<Option<_>>()?;
    let choice = |key: &str| exercise.choices.get(key);
    let words = match exercise.task {
        Task::Predict => {
            format!("Contained: {}. Strongly contained: {}.", choice("traditional")?, choice("strong")?)
        }
        Task::Lambda => {
            let query = document.patterns[document.query].pattern()?;
            let pair = |variable: &String| Some(format!("{variable} ↦ {}", choice(variable)?));
            query
                .core()
                .nodes()
                .iter()
                .map(|node| pair(&node.variable))
                .collect::<Option<Vec<_>>>()?
                .join(", ")
        }
        Task::Repair(_) | Task::Describe => Vec::from_iter(patterns.iter().map(read_out)).join(" "),
        Task::Refute => cell.marking.message.clone(),
    };
    Some((words, patterns))
}

/// Whether two patterns are proved equivalent. `graphs` gathers the counterexamples so far, one of which
/// usually tells the next two apart, far sooner than a search would.
fn mean_the_same(first: &Pattern, second: &Pattern, graphs: &mut Vec<Graph>) -> bool {
    let exceeds = |graph: &Graph, own: &Pattern, other: &Pattern| {
        !MatchedGraph::new(graph.clone(), own, from_ref(other)).surplus(own, from_ref(other)).is_empty()
    };
    if first == second {
        return true;
    } else if graphs
        .iter()
        .rev()
        .take(MOST_COMPARED)
        .any(|graph| exceeds(graph, first, second) || exceeds(graph, second, first))
    {
        return false;
    }
    let answer = equivalent(first, second);
    if let Equivalence::No(graph) = &answer {
        graphs.push(Graph::clone(graph));
    }
    answer == Equivalence::Yes
}

/// What some patterns are made of, whatever their variables and however often a branch is repeated.
fn parts(patterns: &[Pattern]) -> BTreeSet<String> {
    let mut parts = BTreeSet::new();
    for pattern in patterns {
        let predicates =
            pattern.predicates().iter().map(|predicate| (predicate.sign().keyword(), predicate.body()));
        for (role, shape) in predicates.chain([("", pattern.core())]) {
            let node = |node: &Node| format!("{role} {} {}", node.label, print_conditions(&node.conditions));
            parts.extend(shape.nodes().iter().map(node));
            parts.extend(shape.edges().iter().map(|edge| format!("{role} {} {}", edge.label, edge.count)));
        }
    }
    parts
}

/// The groups among one column's answers, each with its student's variant. The largest comes first.
pub(super) fn mistakes<'a>(answers: impl Iterator<Item = (&'a Cell, Option<&'a Variant>)>) -> Vec<Mistake> {
    let (mut groups, mut graphs) = (Vec::<(Mistake, Vec<Pattern>)>::new(), Vec::new());
    let (mut by_parts, mut largest) = (BTreeMap::<_, Vec<usize>>::new(), Vec::new());
    for (row, (cell, variant)) in answers.enumerate() {
        if !cell.is_answered || cell.marking.grade != Grade::Wrong {
            continue;
        }
        let (words, patterns) =
            meaning(cell, variant).unwrap_or(("An unfinished answer.".into(), Vec::new()));
        let alike = by_parts
            .entry(if patterns.is_empty() { [words.clone()].into() } else { parts(&patterns) })
            .or_default();
        let others = largest.iter().filter(|group| !patterns.is_empty() && !alike.contains(group));
        let same = alike.iter().chain(others).copied().find(|&group| {
            let theirs = &groups[group].1;
            patterns.len() == theirs.len()
                && patterns.iter().zip(theirs).all(|(own, other)| mean_the_same(own, other, &mut graphs))
        });
        let group = same.unwrap_or(groups.len());
        groups.extend(same.is_none().then(|| (Mistake { meaning: words, rows: Vec::new() }, patterns)));
        groups[group].0.rows.push(row);
        for compared in [alike, &mut largest] {
            compared.retain(|&other| other != group);
            compared.insert(0, group);
            compared.sort_by_key(|&group| Reverse(groups[group].0.rows.len()));
            compared.truncate(MOST_COMPARED);
        }
    }
    groups.sort_by_key(|(mistake, _)| Reverse(mistake.rows.len()));
    groups.into_iter().map(|(mistake, _)| mistake).collect()
}
