//! Running a task, and timing it.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use subsume_drawing::evidence::Evidence;
use subsume_drawing::wording;
use subsume_engine::{BoundedMatches, Graph, Matches, Plan, View, match_pattern};

use super::captions::Captions;
use super::query::Task;

/// Browsers' clocks are coarse, so quick work is repeated for this many milliseconds.
const SHORTEST_MEASUREMENT: f64 = 4.0;
/// Work that takes more milliseconds than this is timed only once.
const LONGEST_REPEATED: f64 = 50.0;
const MOST_REPEATS: u32 = 2_000;

/// How answering from a view compares with matching directly.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Extraction {
    /// The nodes and the edges in the view.
    pub view_size: [usize; 2],
    /// The nodes and the edges in the graph.
    pub graph_size: [usize; 2],
    /// The matches of each core node and edge, from the view and directly.
    pub counts: [Vec<usize>; 2],
    /// The milliseconds that each took. Making the view is not counted.
    pub milliseconds: [f64; 2],
    /// Whether containment is strong, so that the two agree on every graph.
    pub is_exact: bool,
    /// Whether they agree on this one.
    pub agrees: bool,
}

pub(super) struct Results {
    /// The result of matching directly.
    pub direct: BoundedMatches,
    /// The plan, if there is one, and what it finds.
    pub planned: Option<(Plan, Matches)>,
    pub extraction: Option<Extraction>,
    pub refusal: Option<String>,
    /// The last evidence that was asked for, with the choice of captions that names its nodes.
    evidence: Option<(BTreeMap<String, String>, Evidence)>,
}

pub(super) fn counts(matches: &Matches) -> Vec<usize> {
    matches.nodes.iter().map(Vec::len).chain(matches.edges.iter().map(Vec::len)).collect()
}

/// The result of `work`, and the least of up to three timings: the first pays for compiling it.
fn timed<T>(clock: fn() -> f64, work: impl Fn() -> T) -> (T, f64) {
    let (result, first) = timed_once(clock, &work);
    let further = (0..2).filter(|_| first < LONGEST_REPEATED).map(|_| timed_once(clock, &work).1);
    (result, further.fold(first, f64::min))
}

fn timed_once<T>(clock: fn() -> f64, work: impl Fn() -> T) -> (T, f64) {
    let (start, mut repeats) = (clock(), 1);
    loop {
        let result = work();
        let elapsed = clock() - start;
        if elapsed >= SHORTEST_MEASUREMENT || repeats == MOST_REPEATS {
            return (result, elapsed / f64::from(repeats));
        }
        repeats += 1;
    }
}

impl Results {
    pub fn new(task: &Task, graph: &Graph, clock: fn() -> f64) -> Result<Self, String> {
        let without_plan =
            |direct, refusal| Self { direct, planned: None, extraction: None, refusal, evidence: None };
        let complete = |matches| BoundedMatches { matches, is_complete: true };
        let (query, views) = match task {
            Task::Match(pattern, semantics) => {
                let found = semantics.matches(pattern, graph);
                return Ok(without_plan(
                    found.ok_or("Only conditional simulation knows counts and predicates.")?,
                    None,
                ));
            }
            Task::Answer(query, views) => (query, views),
        };
        let Some(plan) = Plan::approximate(query, views) else {
            return Ok(without_plan(
                complete(match_pattern(query, graph)),
                Some(wording::no_plan(query, views)),
            ));
        };
        let view = View::new(views, graph);
        let (direct, direct_time) = timed(clock, || match_pattern(query, graph));
        let (extracted, extraction_time) = timed(clock, || plan.extract(&view));
        let extraction = Extraction {
            view_size: [view.graph().node_count(), view.graph().edge_count()],
            graph_size: [graph.node_count(), graph.edge_count()],
            counts: [counts(&extracted), counts(&direct)],
            milliseconds: [extraction_time, direct_time],
            is_exact: plan.proof().is_strong(),
            agrees: extracted == direct,
        };
        Ok(Self {
            planned: Some((plan, extracted)),
            extraction: Some(extraction),
            ..without_plan(complete(direct), None)
        })
    }

    /// The evidence, if `task` is to answer from views. It takes several matchings, so it is kept until the captions change.
    pub fn evidence(&mut self, task: &Task, captions: Captions) -> Option<Evidence> {
        let Task::Answer(query, views) = task else { return None };
        self.evidence.take_if(|kept| kept.0 != *captions.chosen);
        let plan = self.planned.as_ref().map(|planned| &planned.0);
        let (_, evidence) = self.evidence.get_or_insert_with(|| {
            let evidence = Evidence::on_data(query, views, plan, captions.graph, &|node| captions.of(node));
            (captions.chosen.clone(), evidence)
        });
        Some(evidence.clone())
    }

    /// What the plan finds; without one, the matches.
    pub fn shown(&self) -> &Matches {
        self.planned.as_ref().map_or(&self.direct.matches, |planned| &planned.1)
    }
}
