//! Repairs and the stages of a plan, in words.

use subsume_engine::advice::{Mend, Repair};
use subsume_engine::{EdgeRef, Elimination, NodeId, Part, Pattern, PlanStep, PredicateId, Proof, Sign};

use super::names::view_node;
use super::{arrow, edge_labels, listed, node_name, predicate, test};
use crate::english::capitalised;

/// What a repair does to one of `views`, as an instruction.
pub fn repair(query: &Pattern, views: &[Pattern], repair: &Repair) -> String {
    let view = &views[repair.view];
    let core_edge = |edge| EdgeRef(Part::Core, edge);
    let variable = |node: NodeId| node_name(&view.core()[node]);
    let labels = |pattern: &Pattern, index| edge_labels(pattern, pattern.edges_of(Part::Predicate(index)));
    let mends = repair.mends.iter().map(|&mend| match mend {
        Mend::Return(index) => format!(
            "return the {} edges at {} in its core",
            labels(view, index),
            variable(view[index].focus())
        ),
        Mend::Relax { edge, count } => {
            format!("lower the count of {} to {count}", arrow(view, core_edge(edge)))
        }
        Mend::DropCondition { node, condition } => {
            format!("drop {:#} from {}", view.core()[node].conditions[condition], variable(node))
        }
        Mend::DropPredicate(index) => format!("drop {}", predicate(view, index)),
        Mend::DropEdge(edge) => {
            format!("drop the “{}” edge {}", view.edge(core_edge(edge)).label, arrow(view, core_edge(edge)))
        }
        Mend::Graft { predicate, at } => format!(
            "add {}’s {} edges to its core at {}",
            query.name(),
            labels(query, predicate),
            variable(at)
        ),
        Mend::Adopt { predicate, at } => {
            let sign = query[predicate].sign().keyword();
            format!("add {}’s “{sign}” ({}) at {}", query.name(), labels(query, predicate), variable(at))
        }
        Mend::BecomeQuery => format!("cache {} itself", query.name()),
    });
    format!("In {}, {}", view.name(), listed(mends, "and"))
}

/// What one stage of the plan for `proof` does.
pub fn stage(query: &Pattern, views: &[Pattern], proof: &Proof, stage: PlanStep) -> String {
    let nodes = query.core().nodes();
    match stage {
        PlanStep::Start if proof.is_vacuous() => {
            format!("Start from nothing: {} can never match", query.name())
        }
        PlanStep::Start => {
            let starts = query.core().numbered_nodes().take(4).map(|(id, node)| {
                let partners = proof.lambda[id].iter().copied().take(4).chain(proof.case_partners(id));
                let names: Vec<_> = partners.map(|partner| view_node(views, partner)).collect();
                let link = if proof.lambda[id].is_empty() { " ∪ " } else { " ∩ " };
                format!("{} from {}", node_name(node), names.join(link))
            });
            format!(
                "Follow λ: start {}{}",
                listed(starts, "and"),
                if nodes.len() > 4 { ", and so on" } else { "" }
            )
        }
        PlanStep::Attributes => {
            let conditions = nodes.iter().flat_map(|node| {
                node.conditions.iter().map(|condition| format!("{condition:#} on {}", node_name(node)))
            });
            match listed(conditions.take(4), "and") {
                none if none.is_empty() => "Check attributes: there are no conditions".into(),
                some => format!("Check {some}"),
            }
        }
        PlanStep::Predicate(index) => {
            if let Some(own) = proof.test(index) {
                return capitalised(&test(query, views, index, own));
            }
            let (relations, part, name) = (&proof.relations, Part::Predicate(index), predicate(query, index));
            let is_refined =
                relations.r_plus.iter().chain(&relations.r_minus).any(|pair| pair.edge.0 == part);
            if let Some(subtracted) = subtracted(query, views, proof, index) {
                return format!("For {name}, drop {subtracted}");
            }
            match query[index].sign() {
                _ if relations.uncovered.iter().any(|edge| edge.0 == part) => {
                    format!("Check {name} in part: the view does not show all of it")
                }
                _ if proof.is_vacuous() => format!("Skip {name}: there is no candidate"),

                _ if !is_refined
                    && !relations.e_minus.iter().any(|own| own.at.0 == part && !own.is_excluded) =>
                {
                    format!("Skip {name}: the view has settled it")
                }
                Sign::Positive => format!("Keep the nodes that satisfy {name} within the view"),
                Sign::Negative => format!("Drop the nodes that break {name} within the view"),
            }
        }
        PlanStep::Core => {
            "Check the core’s edges and counts: drop whatever lacks the children or the parent that it needs"
                .into()
        }
    }
}

/// The nodes that a plan drops for a negative predicate, if the views name them outright.
pub(super) fn subtracted(
    query: &Pattern,
    views: &[Pattern],
    proof: &Proof,
    index: PredicateId,
) -> Option<String> {
    let part = Part::Predicate(index);
    let is_whole = |own: &&Elimination| {
        own.at.0 == part && !own.is_excluded && own.edges.len() == query.part(part).edges().len()
    };
    let over = &proof.relations.e_minus.iter().find(is_whole)?.over;
    let names = over.iter().map(|&node| view_node(views, node));
    Some(format!("the {}matches of {}", if over.len() > 1 { "common " } else { "" }, listed(names, "and")))
}

/// Why there is no plan for a query that is not proved to be contained in `views`.
pub fn no_plan(query: &Pattern, views: &[Pattern]) -> String {
    let (query, views) = (query.name(), listed(views.iter().map(Pattern::name), "and"));
    format!(
        "{query} cannot be answered from {views}, which may lack some of its matches. These are its matches on the graph."
    )
}
