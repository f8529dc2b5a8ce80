//! Patterns, reports and advice in plain sentences, in the user's own names.

mod advice;
mod card;
pub(crate) mod frames;
mod headline;
mod names;
mod near_misses;
mod no_match;
mod property;
mod reading;
mod refutation;
mod search;
mod spelling;
mod steps;
mod summary;
mod verdicts;
mod why;

use subsume_engine::{Direction, EdgeRef, Never, Part, Pattern, PredicateId, Verdict};

pub use crate::english::{counted, distinct, grouped, is_named, listed};
pub use advice::{no_plan, repair};
pub use card::Card;
pub use headline::MOST_WORDS;
pub use names::{Run, arrow, document_runs, no_view_does, node_name, node_symbol, owned_node, runs};
pub use near_misses::near_misses;
pub(crate) use near_misses::needed;
pub use no_match::{idle_predicate, no_match};
pub(crate) use property::unsigned;
pub use reading::read_out;
pub use search::{NO_CERTIFICATE, case_condition};
pub(crate) use search::{are_alternatives, case_subject, inference, test};
pub(crate) use steps::{Outcome, Telling};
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

/// What a node needs along an edge, by labels alone: `2 “supervised” edges to PhD nodes (b)`. No article stands before
/// a label, since it would depend on how the label is spoken.
pub fn neighbours(pattern: &Pattern, edge: EdgeRef, direction: Direction) -> String {
    let far = pattern.ends(edge)[usize::from(direction == Direction::Out)];
    let variable = if is_named(&far.variable) { format!(" ({})", far.variable) } else { String::new() };
    along(pattern, edge, direction) + &variable
}

fn along(pattern: &Pattern, edge: EdgeRef, direction: Direction) -> String {
    let (end, edge) =
        (&pattern.ends(edge)[usize::from(direction == Direction::Out)].label, pattern.edge(edge));
    match (direction, edge.count, &edge.label) {
        (Direction::In, _, label) => format!("an edge “{label}” from some {end}"),
        (Direction::Out, 1, label) => format!("an edge “{label}” to some {end}"),
        (Direction::Out, count, label) => {
            format!("{} “{label}” edges to {end} nodes", grouped(count as usize))
        }
    }
}

/// All that one edge and its far end ask of a node: `an edge “won” to some Album with live = true`.
pub fn wanted(pattern: &Pattern, edge: EdgeRef, direction: Direction) -> String {
    let (far, count) =
        (pattern.ends(edge)[usize::from(direction == Direction::Out)], pattern.edge(edge).count);
    let siblings =
        (direction == Direction::In && count > 1).then(|| format!("{} such edges", grouped(count as usize)));
    match listed(far.conditions.iter().map(|own| format!("{own:#}")).chain(siblings), "and") {
        none if none.is_empty() => along(pattern, edge, direction),
        more => format!("{} with {more}", along(pattern, edge, direction)),
    }
}

/// The labels of a predicate's edges: `“member” and “published”`.
pub fn edge_labels(pattern: &Pattern, edges: impl IntoIterator<Item = EdgeRef>) -> String {
    let labels = distinct(edges.into_iter().map(|edge| &pattern.edge(edge).label));
    let mut labels = Vec::from_iter(labels.take(5).map(|label| format!("“{label}”")));
    if labels.len() > 4 {
        labels.splice(3.., ["other".into()]);
    }
    listed(labels, "and")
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
