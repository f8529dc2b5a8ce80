//! Making exercises, and marking a class. Documents and homework travel in their saved forms.

use serde::{Deserialize, Serialize};
use subsume_classroom::growth::{Plot, Theorem, measure};
use subsume_classroom::homework::{Gradebook, Homework, Source, VARIANTS, gather, score, scorm};
use subsume_classroom::practice::{self, Variant};
use subsume_drawing::{Document, Task};
use subsume_formats::File;

/// A job for the classroom worker.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Request {
    /// An exercise of each of these sorts on a document's pair.
    Pose(String, Vec<Task>),
    /// A fresh exercise of a sort, at a level, from a seed.
    Generate(Task, usize, u64),
    /// The hints for an exercise.
    Hints(String),
    /// The variants of an exercise, from a seed.
    Variants(String, u64),
    /// The hand-ins in the files that come with the job.
    Gather,
    /// The marks of some hand-ins, from the teacher's copy.
    Mark(String, Vec<Source>),
    /// The points for a hand-in, by its own questions.
    Score(String),
    /// The SCORM package of an assignment, from the site's files, which come with the job; and whether marked work
    /// keeps its solutions.
    Package(String, bool),
    /// The plot of a theorem.
    Measure(Theorem),
}

/// The answer to the [`Request`] of the same name.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Response {
    /// Each exercise, or why the pair does not suit its sort.
    Pose(Vec<Result<String, String>>),
    /// The exercise.
    Generate(String),
    /// The hints, the gentlest first.
    Hints(Vec<String>),
    /// The variants that the engine confirmed.
    Variants(Vec<Variant>),
    /// What was found.
    Gather(Vec<Source>),
    /// The marks.
    Mark(Gradebook),
    /// The points for each exercise, where they are settled.
    Score(Vec<Option<u32>>),
    /// The zip.
    Package(Vec<u8>),
    /// The plot.
    Measure(Plot),
}

/// Does a job, or says in a sentence why it cannot be done.
pub fn answer(request: Request, files: &[File], progress: &mut dyn FnMut(f64)) -> Result<Response, String> {
    let document = |saved: &str| Document::open(saved).map_err(|error| format!("The exercise {error}."));
    let refusal = |cause: String| format!("The assignment {cause}.");
    let homework = |saved: &str| Homework::open(saved).map_err(refusal);
    Ok(match request {
        Request::Pose(pair, sorts) => {
            let pair = document(&pair)?;
            Response::Pose(sorts.into_iter().map(|sort| Ok(practice::pose(&pair, sort)?.save())).collect())
        }
        Request::Generate(sort, level, seed) => {
            let exercise = practice::generate(sort, level, seed);
            Response::Generate(exercise.ok_or("No exercise was found this time. Ask for another.")?.save())
        }
        Request::Hints(exercise) => Response::Hints(practice::hints(&document(&exercise)?)),
        Request::Variants(exercise, seed) => {
            Response::Variants(practice::variants(&document(&exercise)?, VARIANTS, seed))
        }
        Request::Gather => Response::Gather(gather(files)),
        Request::Mark(saved, sources) => {
            Response::Mark(Gradebook::new(&homework(&saved)?, &sources, progress).map_err(refusal)?)
        }
        Request::Score(saved) => {
            let Homework { assignment, work, .. } = homework(&saved)?;
            Response::Score(score(&assignment, &work.unwrap_or_default()))
        }
        Request::Package(saved, has_solutions) => {
            let package = scorm::package(&homework(&saved)?.assignment, has_solutions, files);
            Response::Package(package.map_err(|cause| format!("There is no package: {cause}."))?)
        }
        Request::Measure(theorem) => Response::Measure(measure(theorem)),
    })
}
