//! Noticing that an import has lost much of what its files hold.

use std::collections::BTreeMap;

use super::Account;
use crate::error::Quoted;

/// A loss is large if it is one part in so many, or more.
const LARGE: usize = 5;
/// How many lost attributes a warning names.
const NAMES_LISTED: usize = 5;

/// Counts of what did not get from one file into the graph.
#[derive(Default)]
pub(super) struct Losses {
    /// Rows or records that gave no node and no edge.
    pub rows: usize,
    /// Edges with an end that no node has.
    pub dangling: usize,
    /// Nodes with the id of an earlier one in the same file.
    pub merged: usize,
    /// For each attribute of nodes, how many values were left out.
    pub values: BTreeMap<String, usize>,
}

impl Account {
    /// Warns of each large loss. The other notes have the causes and the rows.
    pub(super) fn warn_of_losses(&mut self) {
        let Losses { rows, dangling, merged, values } = &self.losses;
        for (lost, all, what, fate) in [
            (*rows, rows + self.nodes + self.edges, "rows", "left out"),
            (
                *dangling,
                self.edges,
                "edges",
                "left out, since the source or the target is not among the nodes",
            ),
            (*merged, self.nodes, "nodes", "merged into another with the same id"),
        ] {
            let share = match (lost, all) {
                _ if lost == 0 || lost * LARGE < all => continue,
                (1, 1) => format!("the only one of its {what} is"),
                (1, _) => format!("1 of its {all} {what} is"),
                _ if lost == all => format!("all {all} of its {what} are"),
                _ => format!("{lost} of its {all} {what} are"),
            };
            self.warnings.add(None, format_args!("{share} {fate}"));
        }
        let lost: Vec<_> =
            values.iter().filter(|&(_, lost)| lost * 2 >= self.nodes && self.nodes > 0).collect();
        if !lost.is_empty() {
            let names: Vec<_> =
                lost.iter().take(NAMES_LISTED).map(|(name, _)| Quoted(name).to_string()).collect();
            let more = if lost.len() > NAMES_LISTED { " and more" } else { "" };
            let what = if lost.len() == 1 { "attribute" } else { "attributes" };
            self.warnings.add(
                None,
                format_args!("half or more of its nodes lose the {what} {}{more}", names.join(", ")),
            );
        }
    }
}
