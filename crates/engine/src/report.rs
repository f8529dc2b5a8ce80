//! Both verdicts for a query and its views, each with its evidence.

use serde::{Deserialize, Serialize};

use crate::containment::{
    Containment, Effort, MatchedGraph, Obstacle, Proof, Unsettled, Verdict, decide_strong,
    decide_traditional, prove_strong, prove_traditional,
};
use crate::fixpoint::Budget;
use crate::pattern::Pattern;
use crate::printed;

/// What [`check`] found.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Report {
    /// The proof of traditional containment, or the rule that failed.
    pub proof: Result<Proof, Obstacle>,
    /// The counterexample to traditional containment: a graph where the query returns what no view does.
    pub counterexample: Option<MatchedGraph>,
    /// The counterexample to strong containment: two graphs that the views cannot tell apart and the query can.
    /// They are not looked for once there is a `counterexample`.
    pub twins: Option<[MatchedGraph; 2]>,
    /// What the paper's printed algorithms answer, if there is one view. On some patterns with
    /// hundreds of predicate edges they would run for hours, and are stopped.
    pub printed: Option<printed::Answers>,
    /// The known cause, if they disagree with a verdict.
    pub pitfall: Option<printed::Pitfall>,
    /// Why the first unknown verdict is unknown, if there is one.
    pub unsettled: Option<Unsettled>,
}

impl Report {
    /// The verdict on one question.
    pub fn verdict(&self, containment: Containment) -> Verdict {
        match containment {
            Containment::Traditional => self.traditional(),
            Containment::Strong => self.strong(),
        }
    }

    /// The first question on which the printed algorithms contradict a yes or a no.
    pub fn printed_disagreement(&self) -> Option<Containment> {
        let printed = self.printed?;
        let answers =
            [(Containment::Traditional, printed.traditional), (Containment::Strong, printed.strong)];
        answers
            .into_iter()
            .find(|&(question, accepts)| {
                self.verdict(question) == if accepts { Verdict::No } else { Verdict::Yes }
            })
            .map(|answer| answer.0)
    }

    /// Adds the printed answers to a report of [`prove_at_once`], if they take only a few milliseconds and agree
    /// with it. It says whether they did, which makes it the report of [`check`].
    pub fn add_printed_at_once(&mut self, query: &Pattern, views: &[Pattern]) -> bool {
        let budget = Budget::new(STEPS_AT_ONCE);
        self.printed = printed_answers(query, views, budget.clone());
        let is_complete = !budget.is_spent() && self.printed_disagreement().is_none();
        self.printed.take_if(|_| !is_complete);
        is_complete
    }

    /// Whether the query is contained in the views; see [`prove_traditional`].
    pub fn traditional(&self) -> Verdict {
        match (&self.proof, &self.counterexample) {
            (Ok(_), _) => Verdict::Yes,
            (_, Some(_)) => Verdict::No,
            _ => Verdict::Unknown,
        }
    }

    /// Whether it is strongly contained in them; see [`prove_strong`].
    pub fn strong(&self) -> Verdict {
        if self.proof.as_ref().is_ok_and(Proof::is_strong) {
            Verdict::Yes
        } else if self.counterexample.is_some() || self.twins.is_some() {
            Verdict::No
        } else {
            Verdict::Unknown
        }
    }
}

/// Decides both containments of `query` in `views`. The same patterns give the same report.
pub fn check(query: &Pattern, views: &[Pattern]) -> Report {
    let (mut proof, denial) = match decide_traditional(query, views, Effort::Full) {
        Ok(proof) => (Ok(proof), None),
        Err((unproved, denial)) => {
            let denial = denial.map(|found| *found).map(|[counterexample]| counterexample);
            (Err(unproved.obstacle(denial.as_ref().ok())), Some(denial))
        }
    };
    let strong_denial = if matches!(denial, Some(Ok(_))) {
        None
    } else {
        decide_strong(query, views, proof.as_mut().ok(), Effort::Full)
    };
    let unsettled = denial.as_ref().and_then(|denial| denial.as_ref().err().copied());
    let unsettled = unsettled.or_else(|| strong_denial.as_ref()?.as_ref().err().copied());
    let (counterexample, twins) =
        (denial.and_then(Result::ok), strong_denial.and_then(Result::ok).map(|twins| *twins));
    let printed = printed_answers(query, views, Budget::default());
    let mut report = Report { proof, counterexample, twins, printed, pitfall: None, unsettled };
    if report.printed_disagreement().is_some() {
        report.pitfall = printed::pitfall(query, &views[0], report.proof.as_ref().ok());
    }
    report
}

const STEPS_AT_ONCE: u64 = 4_000_000;

/// The report of [`check`] without the answers of the printed algorithms, if a proof settles both questions within a
/// few milliseconds. It looks for no counterexample, so it suits a thread that must not wait.
pub fn prove_at_once(query: &Pattern, views: &[Pattern]) -> Option<Report> {
    const MOST_ELEMENTS: usize = 400;
    let conditions =
        |pattern: &Pattern| pattern.nodes().map(|node| node.conditions.len().pow(2)).sum::<usize>();
    if views.iter().chain([query]).map(|pattern| pattern.size() + conditions(pattern)).sum::<usize>()
        > MOST_ELEMENTS
    {
        return None;
    }
    let budget = Budget::new(STEPS_AT_ONCE);
    let proof = prove_traditional(query, views, &budget).ok().map(prove_strong).filter(Proof::is_strong)?;
    let report = Report {
        proof: Ok(proof),
        counterexample: None,
        twins: None,
        printed: None,
        pitfall: None,
        unsettled: None,
    };
    (!budget.is_spent()).then_some(report)
}

fn printed_answers(query: &Pattern, views: &[Pattern], budget: Budget) -> Option<printed::Answers> {
    if let [view] = views { printed::Run::new(query, view).answers_within(budget) } else { None }
}
