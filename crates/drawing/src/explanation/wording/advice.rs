//! Repairs, and what a plan cannot do, in words.

use subsume_engine::advice::{Mend, Repair};
use subsume_engine::{EdgeRef, Elimination, NodeId, Part, Pattern, PredicateId, Proof};

use super::names::view_node;
use super::{arrow, edge_labels, listed, node_name, predicate};

/// What a repair does to one of `views`, as an instruction.
pub fn repair(query: &Pattern, views: &[Pattern], repair: &Repair) -> String {
    let view = &views[repair.view];
    let core_edge = |edge| EdgeRef(Part::Core, edge);
    let variable = |node: NodeId| node_name(&view.core()[node]);
    let labels = |pattern: &Pattern, index| edge_labels(pattern, pattern.edges_of(Part::Predicate(index)));
    let mends = repair.mends.iter().map(|&mend| match mend {
        Mend::Return(index) => format!("return the {} edges of its “exists”", labels(view, index)),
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
        Mend::Graft { predicate, at } => {
            format!(
                "require and return the {} edges that {} checks at {}",
                labels(query, predicate),
                query.name(),
                variable(at)
            )
        }
        Mend::Adopt { predicate, at } => {
            let sign = query[predicate].sign().keyword();
            let (labels, at) = (labels(query, predicate), variable(at));
            format!("have the same “{sign}” on {labels} edges as {}, at {at}", query.name())
        }
        Mend::BecomeQuery => format!("be a copy of {}", query.name()),
    });
    format!("Let {} {}.", view.name(), Vec::from_iter(mends).join(", and "))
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
