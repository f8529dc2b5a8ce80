//! Questions about patterns alone.

use serde::{Deserialize, Serialize};
use subsume_classroom::marking::{Marking, Submission};
use subsume_engine::advice::{self, Arrow, Repair};
use subsume_engine::printed::{self, Trace};
use subsume_engine::{Pattern, Report, check};

/// A question.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Request {
    /// Both verdicts for a query and its views.
    Check(Pattern, Vec<Pattern>),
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
}

/// The answer to the [`Request`] of the same name.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Response {
    /// The report.
    Check(Box<Report>),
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
}

/// Answers a question.
pub fn answer(request: Request) -> Response {
    match request {
        Request::Check(query, views) => Response::Check(Box::new(check(&query, &views))),
        Request::Repair(query, views) => Response::Repair(advice::repairs(&query, &views)),
        Request::SuggestViews(query, candidates) => {
            Response::SuggestViews(advice::smallest_views(&query, &candidates))
        }
        Request::Order(patterns) => Response::Order(advice::containment_order(&patterns)),
        Request::Trace(query, view) => Response::Trace(printed::trace(&query, &view)),
        Request::Mark(submission) => Response::Mark(Box::new(submission.mark())),
        Request::Minimise(pattern) => Response::Minimise(advice::minimise(&pattern)),
    }
}
