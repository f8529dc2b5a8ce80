//! The statements that compute a shape's match sets, one table for each pattern node.

use super::text::{comment, condition, literal};
use crate::pattern::{ByNode, Demand, Direction, Edge, EdgeId, NodeId, Quantified, by_node};

/// The tables that hold a graph.
#[derive(Clone, Copy)]
pub(super) struct Tables {
    pub nodes: &'static str,
    pub edges: &'static str,
}

/// For each node of a shape, the table of its matches.
pub(super) type MatchTables = ByNode<String>;
/// For each node of a shape, further tests that its matches must pass.
pub(super) type Filters = ByNode<Vec<String>>;

/// Where a set is narrowed before it replaces the old one. Plain Spark tables have no `DELETE`.
const NEXT: &str = "subsume_next";

pub(super) struct Script {
    tables: Tables,
    lines: Vec<String>,
    scratch: Vec<String>,
    results: Vec<&'static str>,
}

impl Script {
    pub fn new(tables: Tables) -> Self {
        Self { tables, lines: Vec::new(), scratch: Vec::new(), results: Vec::new() }
    }

    pub fn tables(&self) -> Tables {
        self.tables
    }

    pub fn note(&mut self, text: &str) {
        self.lines.push(format!("\n-- {text}"));
    }

    /// A table with the rows of `query`, which is dropped at the end.
    pub fn helper(&mut self, query: &str) -> String {
        let table = format!("subsume_set{}", self.scratch.len());
        self.lines.push(format!("CREATE TABLE {table} AS\n  {query};"));
        self.scratch.push(table.clone());
        table
    }

    /// The matches of a predicate's focus, where each node must also pass its `filters` and the
    /// `skipped` edges ask nothing.
    pub fn focus(&mut self, body: &Quantified, prefix: &str, filters: Filters, skipped: &[EdgeId]) -> String {
        self.towards_root(body, &body.local_steps(), prefix, filters, skipped).swap_remove(NodeId::FOCUS)
    }

    /// The matches of every node of a core.
    pub fn core(&mut self, core: &Quantified, prefix: &str, filters: Filters) -> MatchTables {
        let steps = core.local_steps();
        let sets = self.towards_root(core, &steps, prefix, filters, &[]);
        // Now the demands back towards the root. A data node that fails one is no neighbour of any match
        // nearer the root, so removing it changes nothing there, and one pass outwards is enough.
        for step in steps.iter().rev() {
            let back = self.semi_join(&core.demand(step.edge, step.direction.reversed()), &sets);
            self.narrow(&sets[step.far], &[back]);
        }
        sets
    }

    /// Folds the local branches in from their leaves, then runs the fixpoint on what is left.
    fn towards_root(
        &mut self,
        shape: &Quantified,
        steps: &[Demand],
        prefix: &str,
        mut filters: Filters,
        skipped: &[EdgeId],
    ) -> MatchTables {
        let sets: MatchTables = shape.node_ids().map(|node| format!("{prefix}_{}", node.0)).collect();
        let (mut is_local, mut is_folded) = (shape.per_edge(false), shape.per_node(false));
        let mut order = Vec::new();
        for step in steps {
            (is_local[step.edge], is_folded[step.far]) = (true, true);
            order.push(step.far);
            if !skipped.contains(&step.edge) {
                filters[step.at].push(self.semi_join(step, &sets));
            }
        }
        order.extend(shape.node_ids().filter(|&node| !is_folded[node]));
        for id in order {
            let node = &shape[id];
            let mut tests = vec![format!("node_label = {}", literal(&node.label))];
            tests.extend(node.conditions.iter().map(condition));
            tests.append(&mut filters[id]);
            self.lines.push(format!(
                "CREATE TABLE {} AS -- {}\n  SELECT node_id FROM {} n\n  WHERE {};",
                sets[id],
                comment(&node.variable),
                self.tables.nodes,
                tests.join("\n    AND ")
            ));
        }
        let mut demands = shape.demands();
        demands.retain(|demand| !is_local[demand.edge] && !skipped.contains(&demand.edge));
        if !demands.is_empty() {
            self.fixpoint(&by_node(shape, &demands), &sets);
        }
        self.scratch.extend(sets.iter().cloned());
        sets
    }

    fn fixpoint(&mut self, demands: &ByNode<Vec<Demand>>, sets: &MatchTables) {
        self.lines.push("-- repeat".into());
        let mut sizes = Vec::new();
        for (set, own) in sets.iter().zip(demands) {
            if !own.is_empty() {
                let tests: Vec<_> = own.iter().map(|demand| self.semi_join(demand, sets)).collect();
                self.narrow(set, &tests);
                sizes.push(format!("(SELECT COUNT(*) FROM {set})"));
            }
        }
        self.lines.push(format!("-- until this stays the same\nSELECT {};", sizes.join(" + ")));
    }

    fn narrow(&mut self, set: &str, tests: &[String]) {
        self.lines.push(format!(
            "CREATE TABLE {NEXT} AS\n  SELECT node_id FROM {set}\n  WHERE {};\n\
             DROP TABLE {set};\nALTER TABLE {NEXT} RENAME TO {set};",
            tests.join("\n    AND ")
        ));
    }

    fn semi_join(&self, demand: &Demand, sets: &MatchTables) -> String {
        let (near, far) = match demand.direction {
            Direction::Out => ("source", "target"),
            Direction::In => ("target", "source"),
        };
        let counted = match demand.count {
            1 => String::new(),
            count => format!("\n      GROUP BY {near} HAVING COUNT(DISTINCT {far}) >= {count}"),
        };
        format!(
            "node_id IN (SELECT {near} FROM {}\n      WHERE label = {} AND {far} IN (SELECT node_id FROM {}){counted})",
            self.tables.edges,
            literal(demand.label),
            sets[demand.far]
        )
    }

    /// A query for the data edges that match `edge`, with `leading` columns before theirs.
    pub fn matched_edges(&self, edge: &Edge, sets: &MatchTables, leading: &str) -> String {
        format!(
            "SELECT DISTINCT {leading}source, label, target FROM {}\n  WHERE label = {}\n    \
             AND source IN (SELECT node_id FROM {}) AND target IN (SELECT node_id FROM {})",
            self.tables.edges,
            literal(&edge.label),
            sets[edge.source()],
            sets[edge.target()]
        )
    }

    /// Makes a table with the columns of the query `columns` and the rows of the queries `rows`.
    pub fn result(&mut self, table: &'static str, columns: &str, rows: &[String]) {
        self.results.push(table);
        self.lines.push(format!("CREATE TABLE {table} AS\n  {columns} WHERE 1 = 0;"));
        self.lines.extend(rows.iter().map(|rows| format!("INSERT INTO {table} {rows};")));
    }

    /// The whole script, which can be run again, even after it was interrupted.
    pub fn finish(self, title: &str) -> String {
        let made = self.results.iter().copied().chain([NEXT]).chain(self.scratch.iter().map(String::as_str));
        let before: String = made.map(|table| format!("DROP TABLE IF EXISTS {table};\n")).collect();
        let after: String = self.scratch.iter().map(|table| format!("DROP TABLE {table};\n")).collect();
        let Tables { nodes, edges } = self.tables;
        let loops = if self.lines.iter().any(|line| line == "-- repeat") {
            "-- One pass is not enough: run each part from \"repeat\" to \"until\" again and again,\n\
             -- until the query after it gives the same number twice.\n"
        } else {
            ""
        };
        format!(
            "-- {title}\n-- Reads {nodes}(node_id, node_label, a column for each attribute) and \
             {edges}(source, label, target).\n{loops}\n{before}{}\n\n{after}",
            self.lines.join("\n")
        )
    }
}
