//! Both verdicts for a query and its views, each with its evidence.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::{
    Example, Obstacle, Pattern, Proof,
    budget::Budget,
    printed,
    proof::Attempt,
    refutation::{find_stray, find_twins},
};

/// The answer to one question.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    /// There is a proof.
    Yes,
    /// There is a counterexample, which the matcher has confirmed.
    No,
    /// Neither was found.
    Unknown,
}

impl fmt::Display for Verdict {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Self::Yes => "yes",
            Self::No => "no",
            Self::Unknown => "unknown",
        })
    }
}

/// One of the two questions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Containment {
    /// Definition 8.
    Traditional,
    /// Definition 12.
    Strong,
}

/// What [`check`] found.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Report {
    /// The proof of traditional containment, or the rule that failed.
    pub proof: Result<Proof, Obstacle>,
    /// Against traditional containment: a graph where the query returns what no view does.
    pub stray: Option<Example>,
    /// Against strong containment: two graphs with one view and different results for the query.
    /// They are not looked for once there is a `stray`.
    pub twins: Option<[Example; 2]>,
    /// What the paper's printed algorithms answer, if there is one view. On some patterns with
    /// hundreds of predicate edges they would run for hours, and are stopped.
    pub printed: Option<printed::Answers>,
    /// The known cause, if they disagree with a verdict.
    pub pitfall: Option<printed::Pitfall>,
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

    /// Whether the query is contained in the views (Definition 8).
    pub fn traditional(&self) -> Verdict {
        match (&self.proof, &self.stray) {
            (Ok(_), _) => Verdict::Yes,
            (_, Some(_)) => Verdict::No,
            _ => Verdict::Unknown,
        }
    }

    /// Whether it is strongly contained in them (Definition 12).
    pub fn strong(&self) -> Verdict {
        if self.proof.as_ref().is_ok_and(Proof::is_strong) {
            Verdict::Yes
        } else if self.stray.is_some() || self.twins.is_some() {
            Verdict::No
        } else {
            Verdict::Unknown
        }
    }
}

/// Decides both containments of `query` in `views`. The same patterns give the same report.
pub fn check(query: &Pattern, views: &[Pattern]) -> Report {
    let proof = Attempt::new(query, views, &Budget::default()).into_proof();
    let stray = if proof.is_err() { find_stray(query, views) } else { None };
    let is_settled = stray.is_some() || proof.as_ref().is_ok_and(Proof::is_strong);
    let twins = if is_settled { None } else { find_twins(query, views) };

    // The element to blame is one that the counterexample shows to be at fault, if there is one.
    let proof = proof.map_err(|mut attempt| {
        let strays = stray.as_ref().map(|example| example.strays(query, views)).unwrap_or_default();
        let lambda = &attempt.lambda;
        let edge = strays.edges.first().map(|stray| stray.0).or(lambda.edges.iter().position(Vec::is_empty));
        let ends = edge.iter().map(|&edge| &query.core().edges()[edge]).flat_map(|edge| [edge.from, edge.to]);
        // A label that no view returns is the plainest fault, so it comes first.
        let is_returned = |&node: &usize| {
            views
                .iter()
                .flat_map(|view| view.core().nodes())
                .any(|other| other.label == query.core().nodes()[node].label)
        };
        let strayed = || strays.nodes.iter().map(|stray| stray.0);
        let mut suspects =
            strayed().filter(|node| !is_returned(node)).chain(strayed()).chain(ends).chain([0]);
        match (suspects.find(|&node| lambda.nodes[node].is_empty()), edge) {
            (None, Some(edge)) => Obstacle::NoImage(edge),
            (node, _) => attempt.node_obstacle(node.unwrap_or(0)),
        }
    });
    let printed =
        if let [view] = views { printed::answers_within(query, view, Budget::default()) } else { None };
    let mut report = Report { proof, stray, twins, printed, pitfall: None };
    if report.printed_disagreement().is_some() {
        report.pitfall = printed::pitfall(query, &views[0], report.proof.as_ref().ok());
    }
    report
}

/// The report of [`check`], if a proof settles both questions within a few milliseconds. It looks
/// for no counterexample, so it suits a thread that must not wait.
pub fn check_at_once(query: &Pattern, views: &[Pattern]) -> Option<Report> {
    const MOST_ELEMENTS: usize = 400;
    const STEPS: u64 = 4_000_000;
    let parts = views.iter().chain([query]).flat_map(Pattern::parts).map(|(_, part)| part);
    let elements = parts.map(|part| {
        part.size() + part.nodes().iter().map(|node| node.conditions.len().pow(2)).sum::<usize>()
    });
    if elements.sum::<usize>() > MOST_ELEMENTS {
        return None;
    }
    let budget = Budget::new(STEPS);
    let proof = Attempt::new(query, views, &budget).into_proof().ok().filter(Proof::is_strong)?;
    let printed =
        if let [view] = views { printed::answers_within(query, view, budget.clone()) } else { None };
    let report = Report { proof: Ok(proof), stray: None, twins: None, printed, pitfall: None };
    (!budget.is_spent() && report.printed_disagreement().is_none()).then_some(report)
}
