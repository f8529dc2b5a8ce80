//! What the exact search found, or why it found nothing, in words.

use subsume_engine::{
    Case, Direction, EdgeRef, Inference, NodeId, NodeRef, Pairing, Part, Pattern, PredicateId, Proof,
    Property, Unsettled,
};

use super::names::view_node;
use super::property::{Phrasing, demands, speaks_of_matches, unsigned};
use super::{arrow, grouped, listed, node_name, predicate};

/// A statement with more parts than this is too long to be read out.
const MOST_PARTS: usize = 9;
/// More cases than this are left to the table.
const MOST_CASES: usize = 4;

/// Why a yes has no certificate.
pub const NO_CERTIFICATE: &str = "This yes rests on the mapping λ and its relations alone. Certificates come from \
    the exact search, for which these patterns are too large or their cycles too hard.";

/// When a case applies: `a has age < 50`.
pub fn case_condition(query: &Pattern, views: &[Pattern], case: &Case) -> String {
    let phrasing = Phrasing { query, views, is_stored: false };
    if case.when.is_empty() || case.when.iter().map(|part| part.1.size()).sum::<usize>() > MOST_PARTS {
        return match case.pairing {
            Pairing::Node(_, over) => {
                let demands = demands(&views[over.view], NodeRef(Part::Core, over.node));
                format!("{} has {demands}", case_subject(query, case))
            }
            Pairing::Edge(..) => format!("the ends of {} are in this case", case_subject(query, case)),
        };
    }
    let mut nodes: Vec<NodeId> = case.when.iter().map(|part| part.0).collect();
    nodes.sort_unstable();
    nodes.dedup();
    let clauses = nodes.into_iter().map(|node| {
        let parts: Vec<_> =
            case.when.iter().filter(|part| part.0 == node).map(|part| part.1.clone()).collect();
        format!("{} {}", node_name(&query.core()[node]), phrasing.joined(&parts, "and", false))
    });
    clauses.collect::<Vec<_>>().join(", and ")
}

pub(crate) fn case_subject(query: &Pattern, case: &Case) -> String {
    match case.pairing {
        Pairing::Node(node, _) => node_name(&query.core()[node]),
        Pairing::Edge(edge, _) => arrow(query, EdgeRef(Part::Core, edge)),
    }
}

fn case_partner(views: &[Pattern], case: &Case) -> String {
    match case.pairing {
        Pairing::Node(_, over) => view_node(views, over),
        Pairing::Edge(_, over) => format!(
            "{}’s {}",
            views[over.view].name(),
            arrow(&views[over.view], EdgeRef(Part::Core, over.edge))
        ),
    }
}

/// Whether two cases are about one element of the query.
pub(crate) fn are_alternatives(first: &Case, second: &Case) -> bool {
    match (first.pairing, second.pairing) {
        (Pairing::Node(first, _), Pairing::Node(second, _)) => first == second,
        (Pairing::Edge(first, _), Pairing::Edge(second, _)) => first == second,
        _ => false,
    }
}

/// The gist of a proof: the cases that are quickest told, and else its main inference.
pub(super) fn gist(query: &Pattern, views: &[Pattern], proof: &Proof) -> Option<String> {
    let told =
        proof.cases().chunk_by(are_alternatives).filter(|cases| cases.len() <= MOST_CASES).map(|cases| {
            let each = cases.iter().map(|case| {
                format!("in {} if {}", case_partner(views, case), case_condition(query, views, case))
            });
            format!(
                "By cases, {} is {}.",
                case_subject(query, &cases[0]),
                each.collect::<Vec<_>>().join("; ")
            )
        });
    let inferences = proof.inferences(query, views);
    let inferences =
        inferences.iter().filter(|own| !own.given.iter().chain([&own.so]).any(speaks_of_matches));
    let main = inferences
        .filter_map(|own| Some((own.is_sum, inference(query, views, own)?)))
        .max_by_key(|told| told.0);
    told.min_by_key(String::len).or(main.map(|told| told.1))
}

/// `If a Pr node has …, then it has … (3 − 1 = 2).` It is `None` if it is too long.
pub(crate) fn inference(query: &Pattern, views: &[Pattern], inference: &Inference) -> Option<String> {
    let (Inference { label, given, so, .. }, phrasing) =
        (inference, Phrasing { query, views, is_stored: false });
    if given.iter().chain([so]).map(Property::size).sum::<usize>() > 2 * MOST_PARTS {
        return None;
    }
    let (so, sum) = (phrasing.verb(so, false), sum(inference).unwrap_or_default());
    Some(if given.is_empty() {
        format!("Every {label} {so}.")
    } else {
        format!("If some {label} {}, then it {so}{sum}.", phrasing.joined(given, "and", false))
    })
}

/// The arithmetic, where the conclusion's bound is the sum of the premises' bounds.
fn sum(inference: &Inference) -> Option<String> {
    // A lower bound counts up, and an upper bound down.
    let bound = |property| match unsigned(property) {
        (&Property::Neighbours { direction: Direction::Out, count, .. }, holds) => {
            Some(if holds { i64::from(count) } else { 1 - i64::from(count) })
        }
        _ => None,
    };
    let total = bound(&inference.so).filter(|&total| inference.is_sum && total != 0)?;
    let mut terms: Vec<i64> = inference
        .given
        .iter()
        .filter_map(bound)
        .filter(|&term| term != 0)
        .map(|term| term * total.signum())
        .collect();
    terms.sort_by_key(|&term| term < 0);
    let signed = |&term: &i64| {
        format!(" {} {}", if term < 0 { '−' } else { '+' }, grouped(term.unsigned_abs() as usize))
    };
    let written: String = terms.iter().map(signed).collect();
    (terms.len() > 1 && terms.iter().sum::<i64>() == total.abs()).then(|| {
        format!(", as {} = {}", written.trim_start_matches(" + "), grouped(total.unsigned_abs() as usize))
    })
}

/// What a plan does in place of a predicate, as a sentence.
pub(crate) fn test(query: &Pattern, views: &[Pattern], index: PredicateId, test: &Property) -> String {
    let (name, phrasing) = (predicate(query, index), Phrasing { query, views, is_stored: true });
    let label = &query[index].body().nodes()[0].label;
    match test {
        Property::All(parts) if parts.is_empty() => {
            format!("Skip {name}, which every {label} that is left meets.")
        }
        Property::Any(parts) if parts.is_empty() => {
            format!("Return nothing, since {} can never match.", query.name())
        }
        _ if test.size() > 2 * MOST_PARTS => {
            format!("In place of {name}, keep the {label} nodes that pass a long test on the cache.")
        }
        _ => format!("In place of {name}, keep the {label} nodes that {}.", phrasing.verb(test, true)),
    }
}

/// The strong yes of the exact search, if it gave one.
pub(super) fn determined(query: &Pattern, views: &[Pattern], proof: &Proof) -> Option<String> {
    let (name, names) = (query.name(), listed(views.iter().map(Pattern::name), "and"));
    let Some(tests) = &proof.determinacy.as_ref()?.tests else {
        return Some(format!(
            "The result of {names} determines that of {name}, but no plan was found that computes it from there."
        ));
    };
    let told: Vec<_> = tests.iter().take(2).map(|(index, own)| test(query, views, *index, own)).collect();
    let more = if tests.len() > 2 { " The other predicates have such tests too." } else { "" };
    Some(format!("{name} can be answered from the result of {names} alone. {}{more}", told.join(" ")))
}

/// What was tried before a verdict was left unknown.
pub(super) fn tried(unsettled: Option<Unsettled>) -> String {
    let end = match unsettled {
        Some(Unsettled::TooLarge) => "These patterns are too large for the exact search.",
        Some(Unsettled::NoFiniteGraph) => {
            "The exact search found only counterexamples that it could not make finite."
        }
        _ => "The exact search used up its steps.",
    };
    format!("The rules for λ and a search of small graphs were tried. {end}")
}
