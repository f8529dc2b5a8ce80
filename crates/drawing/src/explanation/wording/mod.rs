//! Patterns, reports and advice in plain sentences, in the user's own names.

mod advice;
mod card;
mod names;
mod near_misses;
mod no_match;
mod property;
mod reading;
mod refutation;
mod search;
mod spelling;
mod summary;
mod verdicts;
mod why;

use subsume_engine::{Direction, EdgeRef, Never, Part, Pattern, PredicateId, Verdict};

pub use crate::english::{counted, distinct, grouped, is_named, listed};
pub use advice::{no_plan, repair, stage};
pub use card::Card;
pub use names::{Run, arrow, document_runs, no_view_does, node_name, node_symbol, owned_node, runs};
pub use near_misses::near_misses;
pub(crate) use near_misses::{edges_at, near_miss, needed};
pub use no_match::{idle_predicate, no_match};
pub(crate) use property::unsigned;
pub use reading::read_out;
pub use search::{NO_CERTIFICATE, case_condition};
pub(crate) use search::{are_alternatives, case_subject, inference, test};
pub use summary::summary;
pub use verdicts::Wording;
pub use why::{Caption, Reason, captioned_reasons, node_details};

/// The question in the paper's symbols, such as `C1 ⊑ₛ C4`. It has `⋢` for a no.
pub fn formula<'a>(
    query: &str,
    views: impl IntoIterator<Item = &'a str>,
    is_strong: bool,
    verdict: Verdict,
) -> String {
    let sign = if verdict == Verdict::No { '⋢' } else { '⊑' };
    let views: Vec<&str> = views.into_iter().collect();
    format!(
        "{query} {sign}{} {}{}",
        if is_strong { "ₛ" } else { "" },
        views.join(" ∪ "),
        if verdict == Verdict::Unknown { " ?" } else { "" }
    )
}

/// What a node needs along an edge: `2 “supervised” edges to PhD nodes (b)`. No article stands before a label,
/// since it would depend on how the label is spoken.
pub fn neighbours(pattern: &Pattern, edge: EdgeRef, direction: Direction) -> String {
    let (far, edge) = (pattern.ends(edge)[usize::from(direction == Direction::Out)], pattern.edge(edge));
    let (label, end) = (&edge.label, &far.label);
    let variable = if is_named(&far.variable) { format!(" ({})", far.variable) } else { String::new() };
    match (direction, edge.count) {
        (Direction::In, _) => format!("an edge “{label}” from some {end}{variable}"),
        (Direction::Out, 1) => format!("an edge “{label}” to some {end}{variable}"),
        (Direction::Out, count) => {
            format!("{} “{label}” edges to {end} nodes{variable}", grouped(count as usize))
        }
    }
}

/// The labels of a predicate's edges: `“member” and “published”`.
pub fn edge_labels(pattern: &Pattern, edges: impl IntoIterator<Item = EdgeRef>) -> String {
    let labels = distinct(edges.into_iter().map(|edge| &pattern.edge(edge).label));
    listed(labels.take(4).map(|label| format!("“{label}”")), "and")
}

/// A predicate by its sign, focus and labels: `the “not exists” at b (“member”)`.
pub fn predicate(pattern: &Pattern, index: PredicateId) -> String {
    let (predicate, edges) = (&pattern[index], pattern.edges_of(Part::Predicate(index)));
    let (sign, focus) = (predicate.sign().keyword(), node_name(&predicate.body().nodes()[0]));
    format!("the “{sign}” at {focus} ({})", edge_labels(pattern, edges))
}

/// Why a pattern can never match.
pub fn never(pattern: &Pattern, never: Never) -> String {
    let cause = match never {
        Never::Contradiction(node) => {
            format!("the conditions on {} contradict each other", node_name(pattern.node(node)))
        }
        Never::SelfDenial(index) => {
            format!("the rest of it requires what {} forbids", predicate(pattern, index))
        }
    };
    format!("{} can never match: {cause}.", pattern.name())
}
