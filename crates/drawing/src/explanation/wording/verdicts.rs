//! Verdicts and counterexamples in words.

use subsume_engine::printed::Pitfall;
use subsume_engine::{
    Containment, EdgeRef, MatchedGraph, Obstacle, Part, Pattern, Proof, Report, Requirement, Verdict,
};

use super::advice::subtracted;
use super::search::{determined, gist, tried};
use super::{arrow, edge_labels, formula, listed, neighbours, never, node_name, predicate};
use crate::explanation::refutation::Refutation;

/// A report, with the patterns that it is about.
#[derive(Clone, Copy, Debug)]
pub struct Wording<'a> {
    /// The query.
    pub query: &'a Pattern,
    /// The views.
    pub views: &'a [Pattern],
    /// What was found.
    pub report: &'a Report,
}

impl Wording<'_> {
    /// The strong verdict, or else the traditional one.
    pub fn verdict(&self, is_strong: bool) -> Verdict {
        if is_strong { self.report.strong() } else { self.report.traditional() }
    }

    /// That verdict and its reason, in sentences.
    pub fn reason(&self, is_strong: bool) -> String {
        if is_strong { self.strong() } else { self.traditional() }
    }

    /// The question in the paper's symbols.
    pub fn formula(&self, is_strong: bool) -> String {
        formula(self.query.name(), self.views.iter().map(Pattern::name), is_strong, self.verdict(is_strong))
    }

    /// The views' names, with `and` or `or` before the last.
    pub fn view_names(&self, link: &str) -> String {
        listed(self.views.iter().map(Pattern::name), link)
    }

    /// The traditional verdict and its reason.
    pub fn traditional(&self) -> String {
        match &self.report.proof {
            Ok(Proof { never: Some(cause), .. }) => {
                format!("{} So it is contained in everything.", never(self.query, *cause))
            }
            Ok(proof) => {
                let (query, views) = (self.query.name(), self.view_names("or"));
                let claim = if proof.is_vacuous() {
                    format!("{query} can never match, so it is contained in everything.")
                } else {
                    format!(
                        "On every graph, all that {query} returns is also returned by {views}. \
                         The mapping λ says where: it pairs each node and edge that {query} returns with those that keep its matches."
                    )
                };
                claim
                    + &gist(self.query, self.views, proof).map(|gist| format!(" {gist}")).unwrap_or_default()
            }
            Err(obstacle) => match &self.report.counterexample {
                Some(example) => self.refuted(example),
                None => self.unsettled(obstacle),
            },
        }
    }

    fn refuted(&self, example: &MatchedGraph) -> String {
        let Some(reason) = Refutation::of_counterexample(self.query, self.views, example) else {
            return String::new();
        };
        format!("In the counterexample {}{}", self.told(&reason), self.near_miss().unwrap_or_default())
    }

    /// Who returns what, and why the other does not.
    fn told(&self, reason: &Refutation) -> String {
        format!("{}. {}", reason.claim(self.query, self.views), reason.cause(self.query, self.views))
    }

    fn unsettled(&self, obstacle: &Obstacle) -> String {
        let lead = if self.views.len() > 1 {
            "The rules stop, among other places, here:"
        } else {
            "The rules stop here:"
        };
        format!(
            "No proof and no counterexample was found. {} {lead} {}",
            tried(self.report.unsettled),
            self.obstacle(obstacle)
        )
    }

    /// The strong verdict and its reason.
    pub fn strong(&self) -> String {
        let (query, views) = (self.query.name(), self.view_names("and"));
        match (&self.report.proof, self.report.strong()) {
            (Ok(proof), Verdict::Yes) if proof.is_vacuous() => {
                format!("The result of {query} is always empty, so it needs no view.")
            }
            (Ok(proof), Verdict::Yes) => determined(self.query, self.views, proof).unwrap_or_else(|| {
                format!(
                    "{query} can be answered from the result of {views} alone. {}",
                    self.means(proof).join(" ")
                )
            }),
            _ if self.report.counterexample.is_some() => {
                format!("{query} is not even contained in {views}, so it cannot be answered from there.")
            }
            (_, Verdict::No) => {
                let reason =
                    self.report.twins.as_ref().and_then(|twins| Refutation::of_twins(self.query, twins));
                let told = reason.map_or(format!("{query} has different ones."), |reason| self.told(&reason));
                format!("Two graphs give {views} the same result, yet {told}")
            }
            (Ok(proof), _) => format!(
                "No plan and no counterexample was found. {} The rules stop here: {}.",
                tried(self.report.unsettled),
                self.gap(proof)
            ),
            (Err(_), _) => "This needs traditional containment, which is not settled.".into(),
        }
    }

    /// How the cases and the predicates are dealt with, in sentences.
    fn means(&self, proof: &Proof) -> Vec<String> {
        let (query, relations) = (self.query, &proof.relations);
        let refined =
            edge_labels(query, relations.r_plus.iter().chain(&relations.r_minus).map(|pair| pair.edge));
        let eliminated = edge_labels(
            query,
            relations.e_plus.iter().chain(&relations.e_minus).flat_map(|own| own.edges.clone()),
        );
        let taken =
            query.numbered_predicates().filter_map(|(index, _)| subtracted(query, self.views, proof, index));
        let sentences = [
            (!proof.cases().is_empty()).then(|| "Its core is matched on the union of the cases.".into()),
            query.predicates().is_empty().then(|| "It has no predicates to check.".into()),
            (!refined.is_empty())
                .then(|| format!("By refinement (R), {refined} edges are checked in the cache.")),
            (!eliminated.is_empty()).then(|| {
                format!("By elimination (E), {eliminated} edges are settled by which nodes the cache holds.")
            }),
        ];
        sentences
            .into_iter()
            .flatten()
            .chain(taken.take(2).map(|nodes| format!("The plan subtracts {nodes}.")))
            .collect()
    }

    fn obstacle(&self, obstacle: &Obstacle) -> String {
        let (query, views) = (self.query.name(), self.view_names("or"));
        match obstacle {
            Obstacle::NoSuchLabel(node) => {
                let node = &self.query.core()[*node];
                format!(
                    "{query} returns {}, but no core node of {views} is labelled {}.",
                    node_name(node),
                    node.label
                )
            }
            Obstacle::NoImage(edge) => {
                let edge = EdgeRef(Part::Core, *edge);
                let (label, arrow) = (&self.query.edge(edge).label, arrow(self.query, edge));
                format!(
                    "{query} returns the “{label}” edge {arrow}, but no core edge of {views} is sure to return it."
                )
            }
            Obstacle::Unpromised { candidate, lacking, asking, requirement, .. } => {
                let view = &self.views[candidate.view];
                let (asking, lacking) = (view.node(*asking), node_name(self.query.node(*lacking)));
                let (wanted, promised) = match *requirement {
                    Requirement::Condition(index) => (format!("{:#}", asking.conditions[index]), 0),
                    Requirement::Neighbours { edge, direction, promised } => {
                        (neighbours(view, edge, direction), promised)
                    }
                    Requirement::Absence(index) => {
                        return format!(
                            "{} has {}, but {query} does not rule that out for {lacking}.",
                            view.name(),
                            predicate(view, index)
                        );
                    }
                };
                let offer = if promised == 0 {
                    "does not promise that".into()
                } else {
                    format!("promises only {promised}")
                };
                format!(
                    "In {}, {} needs {wanted}, but {query} {offer} for {lacking}.",
                    view.name(),
                    node_name(asking)
                )
            }
        }
    }

    /// A label of the query and one of a view that differ only in case, which is likely a slip.
    fn near_miss(&self) -> Option<String> {
        fn labels(pattern: &Pattern) -> impl Iterator<Item = &String> {
            pattern.parts().flat_map(|(_, part)| {
                part.nodes().iter().map(|node| &node.label).chain(part.edges().iter().map(|edge| &edge.label))
            })
        }
        let own: std::collections::BTreeMap<String, &String> =
            labels(self.query).map(|label| (label.to_lowercase(), label)).collect();
        let (own, theirs) = self.views.iter().flat_map(labels).find_map(|theirs| {
            Some((own.get(&theirs.to_lowercase()).filter(|own| **own != theirs)?, theirs))
        })?;
        Some(format!(" Note that “{own}” and “{theirs}” are different labels."))
    }

    fn gap(&self, proof: &Proof) -> String {
        let uncovered = &proof.relations.uncovered;
        let named = uncovered
            .iter()
            .take(3)
            .map(|&edge| format!("{} (“{}”)", arrow(self.query, edge), self.query.edge(edge).label));
        let more = (uncovered.len() > 3).then(|| format!("{} more", uncovered.len() - 3));
        let verb = if uncovered.len() == 1 { "is" } else { "are" };
        format!("{} {verb} neither returned in full nor already settled", listed(named.chain(more), "and"))
    }

    /// What holds of several views, if they contain the query.
    pub fn together(&self) -> Option<String> {
        let (strongly, but) = match self.report.strong() {
            Verdict::Yes => ("strongly ", ""),
            Verdict::No => ("", ", but not strongly"),
            Verdict::Unknown => ("", ""),
        };
        let names = self.view_names("and");
        (self.views.len() > 1 && self.report.traditional() == Verdict::Yes)
            .then(|| format!("{} is {strongly}contained in {names} together{but}.", self.query.name()))
    }

    /// Where the paper's printed algorithms answer otherwise: what they say, and why if that is known.
    pub fn disagreement(&self) -> Option<String> {
        let question = self.report.printed_disagreement()?;
        let algorithm = if question == Containment::Strong { "SContained" } else { "TContained" };
        let (answer, evidence) = if self.report.verdict(question) == Verdict::No {
            ("yes", "counterexample")
        } else {
            ("no", "proof")
        };
        let cause = self.report.pitfall.map(|pitfall| format!(" {}", cause(pitfall))).unwrap_or_default();
        Some(format!(
            "As printed in the paper, the algorithm {algorithm} answers {answer} here; the {evidence} shows otherwise.{cause}"
        ))
    }

    /// What to see in the counterexample to traditional containment.
    pub fn counterexample(&self, example: &MatchedGraph) -> String {
        let reason = Refutation::of_counterexample(self.query, self.views, example);
        reason
            .map(|reason| format!("On this graph {}.", reason.claim(self.query, self.views)))
            .unwrap_or_default()
    }

    /// What to see in the counterexample to strong containment.
    pub fn twins(&self, twins: &[MatchedGraph; 2]) -> String {
        let claim = Refutation::of_twins(self.query, twins)
            .map_or(format!("{} has different ones", self.query.name()), |reason| {
                reason.claim(self.query, self.views)
            });
        format!("Both graphs give {} the same result, yet {claim}.", self.view_names("and"))
    }
}

fn cause(pitfall: Pitfall) -> &'static str {
    match pitfall {
        Pitfall::Label => "It maps edges by their ends alone, whatever their labels.",
        Pitfall::Inward => {
            "It glues predicates to the core, but the siblings that a predicate counts need not match the core."
        }
        Pitfall::Cycle => {
            "It glues predicates to the core, but a cycle may come back to a node that does not match the core."
        }
        Pitfall::Hidden => {
            "It compares paths only, but the view’s other demands can hide a forbidden witness."
        }
        Pitfall::Split => "It eliminates edge by edge, so it takes different witnesses for one.",
        Pitfall::Focus => {
            "It ignores the focus’s conditions, which matter when a predicate comes back to its focus."
        }
        Pitfall::Witness => "It does not let a core edge witness the view’s predicate.",
        Pitfall::Negation => {
            "It misses that one “not exists” covers another if the nodes that they start from have different conditions."
        }
        Pitfall::Disjoint => "It does not add up children that cannot be the same node.",
    }
}
