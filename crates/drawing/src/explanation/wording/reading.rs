//! A pattern as an English sentence.

use subsume_engine::{ByNode, Node, NodeId, Pattern, Quantified, Sign};

use super::{counted, is_named, listed, node_name};

/// Larger patterns are summed up rather than read out.
const MOST_READ: usize = 60;

/// What `pattern` finds, in one sentence.
pub fn read_out(pattern: &Pattern) -> String {
    let core = pattern.core();
    if pattern.size() > MOST_READ {
        let (nodes, edges) = (counted(core.nodes().len(), "node"), counted(core.edges().len(), "edge"));
        return format!(
            "Find the matches of a core of {nodes} and {edges}, under {}.",
            counted(pattern.predicates().len(), "predicate")
        );
    }
    let found = listed(core.nodes().iter().map(|node| format!("every {}", introduced(node, ""))), "and");
    let mut clauses = edges(core, core.nodes().len());
    for predicate in pattern.predicates() {
        let inner = listed(edges(predicate.body(), 1), "and");
        clauses.push(match predicate.sign() {
            Sign::Positive => inner,
            Sign::Negative if predicate.body().edges().len() == 1 => {
                format!("it is not the case that {inner}")
            }
            Sign::Negative => format!("it is not the case that, all at once, {inner}"),
        });
    }
    if clauses.is_empty() {
        format!("Find {found}.")
    } else {
        format!("Find {found} such that {}.", clauses.join("; and "))
    }
}

fn introduced(node: &Node, noun: &str) -> String {
    let conditions = listed(node.conditions.iter().map(|condition| format!("{condition:#}")), "and");
    let conditions = if conditions.is_empty() { conditions } else { format!(" (with {conditions})") };
    let variable = if is_named(&node.variable) { format!(" {}", node.variable) } else { String::new() };
    format!("{}{noun}{variable}{conditions}", node.label)
}

/// A clause for each edge. The first `known` nodes have been introduced already.
fn edges(shape: &Quantified, known: usize) -> Vec<String> {
    let mut is_known: ByNode<bool> = shape.node_ids().map(|node| node.0 < known).collect();
    let mut mention = |index: NodeId, count: u32| {
        let node = &shape[index];
        match (std::mem::replace(&mut is_known[index], true), count) {
            (true, 1) => node_name(node),
            (true, _) if is_named(&node.variable) => format!("at least {count} such {}", node.variable),
            (true, _) => format!("at least {count} such {} nodes", node.label),
            (false, 1) => format!("some {}", introduced(node, "")),
            (false, _) => format!("at least {count} {}", introduced(node, " nodes")),
        }
    };
    let clause = |edge: &subsume_engine::Edge| {
        let link = if edge.count == 1 {
            format!("an edge “{}”", edge.label)
        } else {
            format!("“{}” edges", edge.label)
        };
        format!("{} has {link} to {}", mention(edge.from, 1), mention(edge.to, edge.count))
    };
    shape.edges().iter().map(clause).collect()
}
