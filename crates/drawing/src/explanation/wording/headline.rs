//! The one or two short sentences on a verdict's card.

use subsume_engine::{EdgeRef, Part, Pattern, Proof, Verdict};

use super::{Wording, distinct, edge_labels, listed, wanted};
use crate::explanation::refutation::{Lack, Refutation, Returned, lacking_edge};

/// A headline has at most this many words. One that long names would take over that does without them.
pub const MOST_WORDS: usize = 25;

impl Wording<'_> {
    /// The gist of a verdict, in the patterns' own labels.
    pub fn headline(&self, is_strong: bool) -> String {
        let (own, plain) = match (&self.report.proof, self.verdict(is_strong), is_strong) {
            (_, Verdict::Unknown, _) => (None, "No proof and no counterexample was found."),
            (Ok(proof), ..) if proof.is_vacuous() => {
                (None, "The query can never match, so it needs nothing from a view.")
            }
            (_, Verdict::Yes, false) => {
                (Some(self.contained()), "All that the query returns is in the cache.")
            }
            (Ok(proof), Verdict::Yes, true) => {
                (Some(self.answerable(proof)), "The query can be answered from the cache alone.")
            }
            (_, _, false) => (self.missed(), "The query can return something that is not in the cache."),
            _ if self.report.counterexample.is_some() => {
                (self.incomplete(), "The cache can lack part of the answer.")
            }
            _ => (self.undetermined(), "Two graphs can have one cache and two answers."),
        };
        own.filter(|own| own.split_whitespace().count() <= MOST_WORDS).unwrap_or(plain.into())
    }

    /// The view's name with the first of two verbs, or else "the views" with the second.
    fn views_that(&self, [singular, plural]: [&str; 2]) -> String {
        if let [view] = self.views {
            format!("{} {singular}", view.name())
        } else {
            format!("the views {plural}")
        }
    }

    fn core_labels(&self) -> String {
        let labels =
            Vec::from_iter(distinct(self.query.core().nodes().iter().map(|node| &node.label)).take(5));
        if labels.len() > 4 { "node".into() } else { listed(labels, "and") }
    }

    fn contained(&self) -> String {
        let views = if let [view] = self.views {
            format!("{} keeps", view.name())
        } else {
            "Together, the views keep".into()
        };
        format!("{views} every {} of {}.", self.core_labels(), self.query.name())
    }

    fn answerable(&self, proof: &Proof) -> String {
        let (relations, query) = (&proof.relations, self.query);
        let (name, keeps) = (query.name(), self.views_that(["keeps", "keep"]));
        let refined = Vec::from_iter(relations.r_plus.iter().chain(&relations.r_minus).map(|own| own.edge));
        let eliminated = Vec::from_iter(
            relations.e_plus.iter().chain(&relations.e_minus).flat_map(|own| own.edges.clone()),
        );
        let labels = |edges: &[EdgeRef]| edge_labels(query, edges.iter().copied());
        match (&proof.determinacy, refined.is_empty(), eliminated.is_empty()) {
            _ if !proof.has_plan() => format!(
                "What {keeps} decides which {} nodes {name} returns, but no steps were found that compute them.",
                self.core_labels()
            ),
            (Some(own), ..) => format!(
                "{name} can be answered from what {keeps}, which gives away enough about the {} edges.",
                labels(&own.edges)
            ),
            (_, false, false) if labels(&refined) != labels(&eliminated) => {
                let (who, keep, have) = match self.views {
                    [view] => (view.name(), "keeps", "has"),
                    _ => ("the views", "keep", "have"),
                };
                format!(
                    "{name} can be answered from {who}, which {keep} the {} edges and {have} checked the {} edges.",
                    labels(&refined),
                    labels(&eliminated)
                )
            }
            (_, false, _) => format!(
                "{name} can be answered from what {keeps}: the {} edges can be checked there.",
                labels(&refined)
            ),
            (_, true, false) => format!(
                "{name} can be answered from what {keeps}, which settles the {} edges already.",
                labels(&eliminated)
            ),
            (_, true, true) => format!(
                "{name} can be answered from what {keeps}, by picking out the right {} nodes.",
                self.core_labels()
            ),
        }
    }

    /// What the query returns in the counterexample: `some Film`.
    fn surplus(&self, reason: &Refutation) -> String {
        match reason.returned {
            Returned::Node(role, _) => format!("some {}", self.query.core()[role].label),
            Returned::Edge(role, _) => format!("an edge “{}”", self.query.core()[role].label),
        }
    }

    fn missed(&self) -> Option<String> {
        let reason = Refutation::of(self.query, self.views, self.report)?;
        let claim = format!(
            "{} can return {} that {}",
            self.query.name(),
            self.surplus(&reason),
            self.views_that(["misses", "miss"])
        );
        let cause = match (&reason.failures[..], self.views) {
            ([failure], [view]) if reason.untold == 0 => {
                failure.steps.last().map(|step| demand(view, step.node, &step.lack))
            }
            _ => None,
        };
        let told = cause.map(|cause| format!("{claim}, because {} {cause}.", self.views[0].name()));
        Some(told.filter(|told| told.split_whitespace().count() <= MOST_WORDS).unwrap_or(format!("{claim}.")))
    }

    fn incomplete(&self) -> Option<String> {
        let surplus = self.surplus(&Refutation::of(self.query, self.views, self.report)?);
        Some(format!("The cache can lack {surplus} that belongs in the answer, so it is not enough."))
    }

    fn undetermined(&self) -> Option<String> {
        let edge = lacking_edge(self.query, self.views, self.report)?;
        let (own, [from, to]) = (self.query.edge(edge), self.query.ends(edge).map(|end| &end.label));
        let verb = match (edge.0, own.count) {
            (_, 2..) => "counts",
            (Part::Core, _) => "returns",
            _ => "checks",
        };
        let keeps_some =
            self.views.iter().flat_map(|view| view.core().edges()).any(|theirs| theirs.label == own.label);
        let (name, label, keeps) =
            (self.query.name(), &own.label, self.views_that(["does not keep", "do not keep"]));
        let told = format!(
            "{name} {verb} the “{label}” edges from {from} to {to}, but {keeps} {}",
            if keeps_some { "them all" } else { "them" }
        );
        // A view that checks such edges too must be seen not to settle the matter.
        let is_checked = |view: &Pattern| {
            view.predicates().iter().flat_map(|own| own.body().edges()).any(|theirs| theirs.label == *label)
        };
        let is_open = self.report.proof.as_ref().is_ok_and(|proof| proof.relations.uncovered.contains(&edge));
        let longer = (is_open && own.count == 1 && matches!(self.views, [view] if is_checked(view)))
            .then(|| format!("{told}, and its own check is different."));
        Some(longer.filter(|own| own.split_whitespace().count() <= MOST_WORDS).unwrap_or(told + "."))
    }
}

/// What a view asks of a node that lacks it: `asks each Film for year > 2000`.
fn demand(view: &Pattern, node: subsume_engine::NodeRef, lack: &Lack) -> String {
    let label = &view.node(node).label;
    match *lack {
        Lack::Condition(index) => format!("wants {:#} of each {label}", view.node(node).conditions[index]),
        Lack::Neighbours(edge, direction) | Lack::Matches(edge, direction, ..) => {
            format!("wants each {label} to have {}", wanted(view, edge, direction))
        }
        Lack::Forbidden(id, _) => {
            format!("has a “not exists” on {} edges", edge_labels(view, view.edges_of(id.part())))
        }
    }
}
