//! The mark for one answer.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use subsume_drawing::wording::counted;
use subsume_drawing::{Document, Drawing, Subject, Task};

use super::assignment::{Assignment, Item, digest};
use super::work::{Answer, Work, asked_patterns};
use crate::marking::{Grade, Marking, Submission};

/// One answer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Cell {
    /// The engine's grade, with its reason.
    pub marking: Marking,
    /// The points; none while an answer that the engine cannot settle waits for the teacher.
    pub points: Option<u32>,
    /// Whether the points are the teacher's.
    pub is_ruled: bool,
    /// Whether the teacher has ruled on another answer of this student to this exercise.
    pub had_ruling: bool,
    /// What tells this answer from any other, wherever its nodes stand.
    pub digest: String,
    /// Whether the student gave an answer.
    pub is_answered: bool,
    /// Whether the hand-in's question is not the teacher's.
    pub is_altered: bool,
    /// What else the teacher should know, such as how many hints were shown.
    pub remark: String,
    /// The saved form of the teacher's question with the answer in it.
    pub document: String,
}

/// The points for each answer of some work, by the assignment's own questions. An answer has none if the engine
/// cannot settle it, or if the assignment lacks its solution.
pub fn score(assignment: &Assignment, work: &Work) -> Vec<Option<u32>> {
    let points = |item: &Item| {
        let cell = Cell::new(item, work.answers.get(&item.key), None, &mut BTreeMap::new());
        cell.points.filter(|_| !cell.is_answered || !item.lacks_solution())
    };
    assignment.items_for(&work.student).iter().map(points).collect()
}

/// What an exercise gives its student, wherever its nodes have been moved to.
pub(super) fn given(item: &Item) -> (Task, Vec<String>) {
    let (document, asked) = (item.without_solution(), asked_patterns(&item.document));
    let text = |drawing: &Drawing| drawing.to_text(Subject::Pattern);
    let patterns = document.compared().into_iter().filter(|index| !asked.contains(index));
    (item.exercise().task, patterns.map(|index| text(&document.patterns[index])).collect())
}

/// Stored rulings depend on this, so it can never change.
fn digest_of(answered: &Document) -> String {
    let patterns =
        asked_patterns(answered).into_iter().map(|index| answered.patterns[index].to_text(Subject::Pattern));
    let choices = answered.exercise.iter().flat_map(|exercise| &exercise.choices);
    let choices = choices.map(|(question, choice)| format!("{question} {choice}\n"));
    format!(
        "{:x}",
        digest(&String::from_iter(patterns.chain([answered.data.to_text(Subject::Data)]).chain(choices)))
    )
}

impl Cell {
    /// `known` has the markings of the answers so far, since many students give the same.
    pub(super) fn new(
        item: &Item,
        answer: Option<&Answer>,
        theirs: Option<&Item>,
        known: &mut BTreeMap<String, Marking>,
    ) -> Self {
        let document =
            answer.map_or_else(|| item.document.clone(), |answer| answer.counted_on(&item.document));
        let is_answered = answer.is_some();
        let marking = match Submission::new(&document) {
            Ok(submission) if is_answered => {
                let key = serde_json::to_string(&submission).unwrap_or_else(|_| document.save());
                known.entry(key).or_insert_with(|| submission.mark()).clone()
            }
            Err(missing) if is_answered => Marking {
                grade: Grade::Wrong,
                message: format!("It is not finished. {missing}"),
                witness: None,
            },
            _ => Marking { grade: Grade::Wrong, message: "No answer was given.".into(), witness: None },
        };
        let points = match marking.grade {
            Grade::Right => Some(item.points),
            Grade::Wrong => Some(0),
            Grade::Undecided => None,
        };
        let is_other_solution = |theirs: &Item| {
            theirs.solution().is_some_and(|drawing| {
                !drawing.nodes.is_empty() && drawing.pattern() != item.solution().and_then(Drawing::pattern)
            })
        };
        let is_altered =
            theirs.is_some_and(|theirs| given(theirs) != given(item) || is_other_solution(theirs));
        let (checks, hints) = answer.map_or((0, 0), |answer| (answer.checks as usize, answer.hints as usize));
        let remarks = [
            is_altered.then(|| {
                "The question in the hand-in differs from yours, and the answer was put to yours.".into()
            }),
            answer
                .is_some_and(Answer::is_corrected)
                .then(|| "It was changed after the verdicts were shown, and the first answer counts.".into()),
            (checks.max(hints) > 0).then(|| {
                format!("The student used {} and {}.", counted(checks, "check"), counted(hints, "hint"))
            }),
        ];
        let remark = Vec::from_iter(remarks.into_iter().flatten()).join(" ");
        let (digest, document, is_ruled, had_ruling) = (digest_of(&document), document.save(), false, false);
        Self { marking, points, is_ruled, had_ruling, digest, is_answered, is_altered, remark, document }
    }
}
