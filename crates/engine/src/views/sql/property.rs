//! A plan's tests as SQL, on the tables of the cached views.

use super::script::{Script, end_columns};
use crate::containment::Property;
use crate::pattern::{Pattern, ViewNode};
use crate::views::view::returners;

/// That the node in `column` is returned for a node of a view.
pub(super) fn returned(script: &Script, views: &[Pattern], column: &str, at: ViewNode) -> String {
    let (view, variable) = (at.view.0, script.literal(&views[at.view].core()[at.node].variable));
    let id = script.id("node_id");
    format!(
        "{column} IN (SELECT {id} FROM view_matches WHERE view_number = {view} AND variable = {variable})"
    )
}

/// A test on a row of `view_nodes`, taken as a node with `label`. It adds the tables that this reads.
pub(super) fn filter(script: &mut Script, views: &[Pattern], label: &str, test: &Property) -> String {
    let mut each = |parts: &[Property]| parts.iter().map(|part| filter(script, views, label, part)).collect();
    match test {
        Property::Passes(test) => script.condition(test),
        Property::Returned(node) => returned(script, views, "node_id", *node),
        Property::Matches(..) => joined(Vec::new(), "OR"),
        Property::All(parts) => joined(each(parts), "AND"),
        Property::Any(parts) => joined(each(parts), "OR"),
        // A comparison with a missing attribute is neither true nor false, and `NOT` would keep it so.
        Property::Not(inner) => {
            let inner = filter(script, views, label, inner);
            let table = script.helper(&script.passing(&inner));
            script.outside(&table)
        }
        Property::Neighbours { direction, edge, count, label: far_label, far } => {
            let [near, other] = end_columns(*direction);
            let far = filter(script, views, far_label, far);
            let far = script.helper(&script.passing(&far));
            let returners = returners(views, [label, edge, far_label], *direction).map(|ends| {
                [returned(script, views, near, ends[0]), returned(script, views, other, ends[1])]
                    .join(" AND ")
            });
            let table = script.helper(&format!(
                "SELECT {near} AS node_id FROM {}\n  WHERE {} AND {other} IN (SELECT node_id FROM {far})\n    \
                 AND {}\n  GROUP BY {near} HAVING COUNT(DISTINCT {other}) >= {count}",
                script.edges,
 script.labelled("label", edge),
                joined(returners.collect(), "OR")
            ));
            format!("node_id IN (SELECT node_id FROM {table})")
        }
    }
}

fn joined(parts: Vec<String>, link: &str) -> String {
    if parts.is_empty() {
        format!("1 = {}", u8::from(link == "AND"))
    } else {
        format!("({})", parts.join(&format!("\n      {link} ")))
    }
}
