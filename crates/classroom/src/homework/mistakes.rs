//! The wrong answers to one exercise, grouped by what they mean and not by how they are drawn.

use std::slice::from_ref;

use serde::{Deserialize, Serialize};
use subsume_drawing::wording::read_out;
use subsume_drawing::{Document, Task};
use subsume_engine::{Equivalence, Graph, MatchedGraph, Pattern, equivalent};

use super::gradebook::Cell;
use super::work::asked_patterns;
use crate::marking::Grade;
use crate::practice::Variant;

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
    } else if graphs.iter().any(|graph| exceeds(graph, first, second) || exceeds(graph, second, first)) {
        return false;
    }
    let answer = equivalent(first, second);
    if let Equivalence::No(graph) = &answer {
        graphs.push(Graph::clone(graph));
    }
    answer == Equivalence::Yes
}

/// The groups among one column's answers, each with its student's variant. The largest comes first.
pub(super) fn mistakes<'a>(answers: impl Iterator<Item = (&'a Cell, Option<&'a Variant>)>) -> Vec<Mistake> {
    let (mut groups, mut graphs) = (Vec::<(Mistake, Vec<Pattern>)>::new(), Vec::new());
    for (row, (cell, variant)) in answers.enumerate() {
        if !cell.is_answered || cell.marking.grade != Grade::Wrong {
            continue;
        }
        let (words, patterns) =
            meaning(cell, variant).unwrap_or(("An unfinished answer.".into(), Vec::new()));
        let same = groups.iter_mut().find(|(mistake, theirs)| {
            if patterns.is_empty() || theirs.is_empty() {
                mistake.meaning == words
            } else {
                patterns.iter().zip(theirs).all(|(own, other)| mean_the_same(own, other, &mut graphs))
            }
        });
        match same {
            Some((mistake, _)) => mistake.rows.push(row),
            None => groups.push((Mistake { meaning: words, rows: vec![row] }, patterns)),
        }
    }
    groups.sort_by_key(|(mistake, _)| std::cmp::Reverse(mistake.rows.len()));
    groups.into_iter().map(|(mistake, _)| mistake).collect()
}
