//! Making an exercise from a pair. Only sorts that have a solution are made.

use subsume_drawing::{Document, Drawing, Exercise, Task};
use subsume_engine::{Verdict, check};

use super::sentence::describe;
use super::solve::{can_match, edges, pair, solve};

const UNFINISHED: &str = "needs finished patterns";

/// What a sort of exercise is called.
pub fn sort_name(task: Task) -> &'static str {
    match task {
        Task::Predict => "Predict the verdicts",
        Task::Lambda => "Fill in λ",
        Task::Repair(_) => "Make containment strong",
        Task::Describe => "Draw a sentence",
        Task::Refute => "Build a counterexample",
    }
}

/// The prompt that suits any pair. A sentence to draw has none.
pub(super) fn usual_prompt(task: Task) -> &'static str {
    match task {
        Task::Predict => Task::PREDICTION,
        Task::Lambda => {
            "For each core node of the query, choose a core node of the view that all of its matches are sure to \
             match."
        }
        Task::Repair(_) => {
            "Edit the view until the query is strongly contained in it, within the limit on its edges. The view \
             must not mean the same as the query."
        }
        Task::Describe => "",
        Task::Refute => {
            "Build a data graph on which the query returns a node or an edge that the view does not."
        }
    }
}

/// The exercise of one sort on a document's query and views, or a phrase that says why they do not suit it.
/// A repair gets the least limit that [`solve`] can meet, whatever limit is given.
pub fn pose(source: &Document, task: Task) -> Result<Document, String> {
    let mut document = source.bare_pair();
    let (mut title, mut prompt) = (source.title(), usual_prompt(task).to_owned());
    if task == Task::Describe {
        let intended = Drawing { name: "Intended".into(), ..Drawing::clone(&document.patterns[0]) };
        let query = intended.pattern().ok_or(UNFINISHED)?;
        (title, prompt) = (sort_name(task).into(), describe(&query).ok_or("needs a smaller query")?);
        if !can_match(&query) {
            return Err("needs a query that can match".into());
        }
        document = Document::of(vec![Drawing::named("Yours"), intended]);
    } else {
        let (query, views) = pair(&document).ok_or(UNFINISHED)?;
        let report = check(&query, &views);
        let obstacle = match (task, &report.proof) {
            (Task::Lambda, Err(_)) => Some("needs a query that is contained"),
            (Task::Lambda, Ok(proof)) if proof.is_vacuous() => Some("needs a query that can match"),
            (Task::Repair(_), _) if report.strong() != Verdict::No => Some("needs a pair that is not strong"),
            (Task::Refute, _) if report.counterexample.is_none() => {
                Some("needs a query that is not contained")
            }
            _ => None,
        };
        obstacle.map_or(Ok(()), Err)?;
    }
    let task = if let Task::Repair(_) = task { Task::Repair(usize::MAX) } else { task };
    let mut exercise = Exercise { title, prompt, task, choices: Default::default() };
    document.exercise = Some(exercise.clone());
    let answer = solve(&document).ok_or(match task {
        Task::Predict => "needs both verdicts",
        Task::Lambda => "needs one partner for each node",
        Task::Repair(_) => "needs a repair that is not a copy of the query",
        Task::Describe => "needs a simpler query",
        Task::Refute => "needs a counterexample that is small enough to draw",
    })?;
    if let Task::Repair(most) = &mut exercise.task {
        *most = edges(&answer);
    }
    document.exercise = Some(exercise);
    Ok(document)
}
