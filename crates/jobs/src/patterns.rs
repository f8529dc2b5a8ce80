//! Questions about patterns alone.

use serde::{Deserialize, Serialize};
use subsume_classroom::marking::{Marking, Submission};
use subsume_drawing::evidence::{Evidence, NoEvidence};
use subsume_drawing::highlights::MOST_ROWS;
use subsume_drawing::wording::NO_CERTIFICATE;
use subsume_engine::advice::{self, Arrow, Repair};
use subsume_engine::printed::{self, Trace};
use subsume_engine::sql::{self, Dialect};
use subsume_engine::{Containment, Pattern, Plan, Proof, Report, certificate, check, prove_exactly};

/// A question.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Request {
    /// Both verdicts for a query and its views.
    Check(Pattern, Vec<Pattern>),
    /// The evidence for one verdict of their report.
    Evidence(Pattern, Vec<Pattern>, Box<Report>, Containment),
    /// Repairs of the views.
    Repair(Pattern, Vec<Pattern>),
    /// A smallest set of these candidates that the query can be answered from.
    SuggestViews(Pattern, Vec<Pattern>),
    /// The containment order.
    Order(Vec<Pattern>),
    /// A smaller equivalent pattern.
    Minimise(Pattern),
    /// The steps of the printed algorithms on a query and a view.
    Trace(Pattern, Pattern),
    /// The grade of an answer to an exercise.
    Mark(Box<Submission>),
    /// A file about a query and its views.
    Write(Proved, Pattern, Vec<Pattern>),
}

/// The answer to the [`Request`] of the same name.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Response {
    /// The report.
    Check(Box<Report>),
    /// The evidence, or why there is none.
    Evidence(Result<Evidence, NoEvidence>),
    /// The repairs, each one checked.
    Repair(Vec<Repair>),
    /// The indices of the candidates, unless even all of them do not suffice.
    SuggestViews(Option<Vec<usize>>),
    /// The arrows of the diagram.
    Order(Vec<Arrow>),
    /// The pattern, less what it does not need.
    Minimise(Pattern),
    /// The steps.
    Trace(Trace),
    /// The grade, with its reason.
    Mark(Box<Marking>),
    /// The file.
    Write(Written),
}

/// A file that takes a proof to write.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Proved {
    /// The SQL that caches the views and answers the query from them, for one database.
    Plan(Dialect),
    /// The certificate of containment.
    Certificate,
}

/// The text of a file, if there is one, and what to tell about it.
pub type Written = (Option<String>, String);

fn write(file: Proved, query: &Pattern, views: &[Pattern]) -> Written {
    let proof = prove_exactly(query, views);
    if let Proved::Plan(dialect) = file {
        let plan = proof.filter(Proof::has_plan).map(|proof| Plan::following(query, views, proof));
        return match plan.map(|plan| sql::caching_and_extraction(dialect, &plan)) {
            Some(Ok(script)) => (Some(script), String::new()),
            Some(Err(unfit)) => (None, format!("There is no SQL for this: {unfit}.")),
            None => (None, "There is no plan for this.".into()),
        };
    }
    let is_strong = proof.as_ref().is_some_and(Proof::is_strong);
    match certificate(query, views, is_strong) {
        None => (None, format!("There is no certificate for this. {NO_CERTIFICATE}")),
        Some((text, Containment::Traditional)) if is_strong => {
            (Some(text), format!("It is of traditional containment only. {NO_CERTIFICATE}"))
        }
        Some((text, _)) => (Some(text), "“subsume verify” checks it.".into()),
    }
}

/// The answer to [`Request::Check`], with no more pairs of λ than the page lists.
pub fn verdicts(query: &Pattern, views: &[Pattern]) -> Response {
    let mut report = check(query, views);
    report.proof.iter_mut().for_each(|proof| proof.abridge(MOST_ROWS));
    Response::Check(report.into())
}

/// Answers a question.
pub fn answer(request: Request) -> Response {
    match request {
        Request::Check(query, views) => verdicts(&query, &views),
        Request::Evidence(query, views, report, question) => {
            Response::Evidence(Evidence::new(&query, &views, &report, question))
        }
        Request::Repair(query, views) => Response::Repair(advice::repairs(&query, &views)),
        Request::SuggestViews(query, candidates) => {
            Response::SuggestViews(advice::smallest_views(&query, &candidates))
        }
        Request::Order(patterns) => Response::Order(advice::containment_order(&patterns)),
        Request::Trace(query, view) => Response::Trace(printed::trace(&query, &view)),
        Request::Mark(submission) => Response::Mark(Box::new(submission.mark())),
        Request::Write(file, query, views) => Response::Write(write(file, &query, &views)),
        Request::Minimise(pattern) => Response::Minimise(advice::minimise(&pattern)),
    }
}
