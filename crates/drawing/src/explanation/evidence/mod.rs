//! The evidence for a verdict, as small graphs with a box round what the views keep: the cache.
//!
//! A yes is the data, the cache, the steps of its plan and the answer. A no is its counterexample. The matcher
//! computes all that either shows, and [`Arrangement`] makes the pictures.

mod answering;
mod counterexample;
mod cropping;
mod folding;
mod picture;
mod piece;
mod sample;
mod sketch;

use std::fmt;

use serde::{Deserialize, Serialize};
use subsume_engine::{Containment, Graph, Pattern, Plan, PlanStep, Report, Verdict, prove_exactly};

pub(crate) use answering::Fate;
pub use picture::Arrangement;
pub use sample::smallest_match;

use crate::drawing::{Drawing, Element};
use crate::picture::scene::Relation;

/// A counterexample that is larger than this when folded is not drawn.
pub const MOST_DRAWN_ELEMENTS: usize = 400;
/// The steps of a query with more nodes are not drawn.
pub const MOST_QUERY_NODES: usize = 40;

/// Why a verdict holds, on data.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Evidence {
    /// What sort it is.
    pub form: Form,
    /// Its graphs.
    pub examples: Vec<Example>,
    /// The steps from the cache to the answer, if there is a plan.
    pub steps: Vec<Step>,
    /// What stands on the box; empty if there is no view, and so no box.
    pub title: String,
    /// The part of a large counterexample that matters most, for a room that cannot hold all of it.
    pub part: Option<Box<Evidence>>,
}

/// The sorts of [`Evidence`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Form {
    /// Data, then the cache, then the answer.
    Answering,
    /// One graph, on which the answer sticks out of the cache.
    StickingOut,
    /// Two graphs with one cache and two answers. They are drawn with the same nodes and edges, some of them absent.
    Twins,
}

/// A graph that is small enough to draw.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Example {
    /// The graph, with like nodes apart. Of large data it is just the piece that is drawn.
    pub graph: Graph,
    /// How it is drawn, without places.
    pub drawing: Drawing,
    /// The id of each drawn node.
    pub ids: Vec<String>,
    /// Its label.
    labels: Vec<String>,
    /// The drawn nodes and edges that the views return.
    pub cached: Vec<Element>,
    /// It as data, with its cache, and with the answer. A counterexample has only the last.
    pub frames: Vec<Frame>,
}

/// One picture of an [`Example`].
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Frame {
    /// What stands out.
    pub accents: Vec<(Element, Accent)>,
    /// What to see in it.
    pub sentence: String,
    /// A few words under the graph.
    pub foot: String,
    /// The sets of nodes that it joins, intersects or subtracts.
    pub sets: Vec<NameSet>,
}

/// How a node or an edge stands out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Accent {
    /// It is in the answer.
    Returned,
    /// It is no longer of interest.
    Gone,
    /// The step looks at it.
    Checked,
    /// It passes the step, with this many of the edges that are counted.
    Passes(Option<usize>),
    /// It fails the step, or is wrongly in the answer.
    Fails(Option<usize>),
    /// It makes the graph a counterexample.
    Fault,
    /// Only the other twin has it.
    Absent,
}

/// Some of the drawn nodes, by name.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct NameSet {
    /// How it goes with the set before it: `∩`, `∪`, `−` or `=`; or empty.
    pub sign: String,
    /// Whose they are.
    pub title: String,
    /// Their names.
    pub names: Vec<String>,
}

/// One thing that is done to the cache.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Step {
    /// What it is in the plan.
    pub plan: PlanStep,
    /// The relations that it carries out.
    pub relations: Vec<Relation>,
    /// What to do.
    pub instruction: String,
    /// The index of the example that it is shown on.
    pub example: usize,
    /// A node that passes it and one that does not, as far as there are any.
    pub frame: Frame,
}

/// What is shown at one time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Moment {
    /// The example with this index, as plain data.
    Data(usize),
    /// It with its cache.
    Cache(usize),
    /// The step with this index.
    Step(usize),
    /// An example with its cache and the answer.
    Answer(usize),
}

/// Why there is no [`Evidence`]. It is displayed as a clause.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum NoEvidence {
    /// The verdict is unknown.
    Unknown,
    /// The query can never match.
    Vacuous,
    /// The counterexample has too many nodes and edges.
    LargeCounterexample,
    /// The query has too many nodes, or no small graph was found that it matches.
    LargeQuery,
}

impl fmt::Display for NoEvidence {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unknown => {
                write!(out, "no counterexample was found: a verdict is unknown, and neither is no")
            }
            Self::Vacuous => write!(out, "the query can never match, so there is no answer to draw"),
            Self::LargeCounterexample => write!(
                out,
                "the counterexample is too large to draw: it has more than {MOST_DRAWN_ELEMENTS} nodes and edges"
            ),
            Self::LargeQuery => write!(
                out,
                "a match of the query is too large to draw: it takes more than {MOST_QUERY_NODES} nodes"
            ),
        }
    }
}

impl std::error::Error for NoEvidence {}

impl Evidence {
    /// The evidence for one verdict of a report, on graphs that are made for it.
    pub fn new(
        query: &Pattern,
        views: &[Pattern],
        report: &Report,
        question: Containment,
    ) -> Result<Self, NoEvidence> {
        let proof = match (report.verdict(question), &report.proof) {
            (Verdict::No, _) => return counterexample::of_report(query, views, report),
            (Verdict::Yes, Ok(proof)) if proof.is_vacuous() => return Err(NoEvidence::Vacuous),
            (Verdict::Yes, Ok(_)) if query.nodes().count() > MOST_QUERY_NODES => {
                return Err(NoEvidence::LargeQuery);
            }
            // A plan needs all the pairs of λ.
            (Verdict::Yes, Ok(proof)) if proof.unlisted > 0 => {
                prove_exactly(query, views).ok_or(NoEvidence::Unknown)?
            }
            (Verdict::Yes, Ok(proof)) => proof.clone(),
            _ => return Err(NoEvidence::Unknown),
        };
        sample::evidence(&Plan::following(query, views, proof), question).ok_or(NoEvidence::LargeQuery)
    }

    /// All that it has to show, in order.
    pub fn moments(&self) -> Vec<Moment> {
        let [first, last] =
            [self.steps.first(), self.steps.last()].map(|step| step.map_or(0, |step| step.example));
        if self.form != Form::Answering {
            return (0..self.examples.len()).map(Moment::Answer).collect();
        }
        let steps = (0..self.steps.len()).map(Moment::Step);
        [Moment::Data(first), Moment::Cache(first)]
            .into_iter()
            .chain(steps)
            .chain([Moment::Answer(last)])
            .collect()
    }

    /// The moment that tells most by itself: a step of R or E rather than of λ, and one in which a cached node goes.
    pub fn gist(&self) -> Moment {
        let worth = |step: &Step| {
            let cached = &self.examples[step.example].cached;
            let drops = step
                .frame
                .accents
                .iter()
                .any(|own| matches!(own.1, Accent::Fails(_)) && cached.contains(&own.0));
            (drops && !step.frame.sets.is_empty(), step.relations.first() != Some(&Relation::Lambda), drops)
        };
        let best = (0..self.steps.len()).rev().max_by_key(|&index| worth(&self.steps[index]));
        // Of twins, it is the one that has more to see.
        let absent = |example: &usize| {
            self.frame(Moment::Answer(*example)).accents.iter().filter(|own| own.1 == Accent::Absent).count()
        };
        best.map_or_else(
            || Moment::Answer((0..self.examples.len()).min_by_key(absent).unwrap_or(0)),
            Moment::Step,
        )
    }

    /// The index of the example that a moment shows.
    pub fn example_at(&self, moment: Moment) -> usize {
        match moment {
            Moment::Data(example) | Moment::Cache(example) | Moment::Answer(example) => example,
            Moment::Step(step) => self.steps[step].example,
        }
    }

    /// What a moment shows of it.
    pub fn frame(&self, moment: Moment) -> &Frame {
        let frames = &self.examples[self.example_at(moment)].frames;
        match moment {
            Moment::Data(_) => &frames[0],
            Moment::Cache(_) => &frames[1],
            Moment::Step(step) => &self.steps[step].frame,
            Moment::Answer(_) => &frames[frames.len() - 1],
        }
    }
}

/// What stands on the box round the result of `views`, or round a piece of it.
fn title(views: &[Pattern], is_whole: bool) -> String {
    let what = if is_whole { "What" } else { "Part of what" };
    match views {
        [] => String::new(),
        [view] if view.name().chars().count() <= 12 => format!("{what} {} keeps", view.name()),
        [_] => format!("{what} the view keeps"),
        _ => format!("{what} the views keep"),
    }
}
