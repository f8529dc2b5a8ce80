//! The statements that compute a shape's match sets, one table for each pattern node.

use super::conditions;
use super::dialect::{Dialect, drop_old};
use super::text::{comment, literal};
use crate::pattern::attributes::Condition;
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

/// The comment that begins a loop, where there is no dialect.
pub(super) const REPEAT: &str = "-- repeat";

/// The columns of an edge's near end and of its far end.
pub(super) fn end_columns(direction: Direction) -> [&'static str; 2] {
    if direction == Direction::Out { ["source", "target"] } else { ["target", "source"] }
}

pub(super) struct Script {
    pub dialect: Option<Dialect>,
    pub tables: Tables,
    /// What conditions are tested on.
    rows: String,
    /// Tables without which there must be no result.
    required: Vec<String>,
    lines: Vec<String>,
    scratch: Vec<String>,
    results: Vec<&'static str>,
}

impl Script {
    /// A script whose conditions test `attributes`. With no dialect, it keeps to what databases share.
    pub fn new(dialect: Option<Dialect>, tables: Tables, attributes: &[String]) -> Self {
        let rows = conditions::rows(dialect, tables.nodes, attributes);
        let (required, lines, scratch, results) = Default::default();
        Self { dialect, tables, rows, required, lines, scratch, results }
    }

    pub fn literal(&self, text: &str) -> String {
        literal(self.dialect, text)
    }

    pub fn condition(&self, condition: &Condition) -> String {
        conditions::condition(self.dialect, condition)
    }

    /// A query for the nodes that pass `test`.
    pub fn passing(&self, test: &str) -> String {
        format!("SELECT node_id FROM {}\n  WHERE {test}", self.rows)
    }

    pub fn add(&mut self, statements: String) {
        self.lines.push(statements);
    }

    /// Fails with `message` unless `test` holds. A client that goes on after an error then makes no result.
    pub fn require(&mut self, test: &str, message: &str) {
        let choice =
            |sound: &str, faulty: String| format!("CASE WHEN {test} THEN {sound}\n  ELSE {faulty} END");
        let value = match self.dialect {
            Some(Dialect::Spark) => choice("0", format!("raise_error('{message}')")),
            Some(Dialect::Sqlite) => format!("json_extract('0', {})", choice("'$'", format!("'{message}'"))),
            // Most databases refuse the cast. SQLite takes the digits, and finds no absolute value for them.
            _ => format!("ABS(CAST({} AS BIGINT))", choice("'0'", format!("'{}: {message}'", i64::MIN))),
        };
        let table = self.helper(&format!("SELECT {value} AS passed"));
        self.required.push(table);
    }

    pub fn note(&mut self, text: &str) {
        self.lines.push(format!("\n-- {text}"));
    }

    /// A table with the rows of `query`, which is dropped at the end.
    pub fn helper(&mut self, query: &str) -> String {
        let table = format!("subsume_set{}", self.scratch.len());
        self.create(&table, "", query);
        self.scratch.push(table.clone());
        table
    }

    fn create(&mut self, table: &str, remark: &str, query: &str) {
        self.add(format!("CREATE TABLE {table} AS{remark}\n  {query};"));
        if self.dialect == Some(Dialect::Postgres) {
            self.add(format!("ANALYZE {table};"));
        }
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
            self.add(self.narrowing(&sets[step.far], &back));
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
            let mut tests = vec![format!("node_label = {}", self.literal(&node.label))];
            tests.extend(node.conditions.iter().map(|condition| self.condition(condition)));
            tests.append(&mut filters[id]);
            let remark = format!(" -- {}", comment(&node.variable));
            self.create(&sets[id], &remark, &self.passing(&tests.join("\n    AND ")));
        }
        let mut demands = shape.demands();
        demands.retain(|demand| !is_local[demand.edge] && !skipped.contains(&demand.edge));
        if !demands.is_empty() {
            self.fixpoint(&by_node(shape, &demands), &sets);
        }
        self.scratch.extend(sets.iter().cloned());
        sets
    }

    /// Statements that keep in `set` only the nodes that pass `test`.
    pub fn narrowing(&self, set: &str, test: &str) -> String {
        let kept = format!("SELECT node_id FROM {set}\n  WHERE {test}");
        match self.dialect {
            None | Some(Dialect::Spark) => format!(
                "CREATE TABLE {NEXT} AS\n  {kept};\nDROP TABLE {set};\nALTER TABLE {NEXT} RENAME TO {set};"
            ),
            _ => format!("DELETE FROM {set} WHERE node_id IN (SELECT node_id FROM {set} EXCEPT\n  {kept});"),
        }
    }

    pub fn semi_join(&self, demand: &Demand, sets: &MatchTables) -> String {
        let [near, far] = end_columns(demand.direction);
        let counted = match demand.count {
            1 => String::new(),
            count => format!("\n      GROUP BY {near} HAVING COUNT(DISTINCT {far}) >= {count}"),
        };
        format!(
            "node_id IN (SELECT {near} FROM {}\n      WHERE label = {} AND {far} IN (SELECT node_id FROM {}){counted})",
            self.tables.edges,
            self.literal(demand.label),
            sets[demand.far]
        )
    }

    /// A query for the data edges that match `edge`, with `leading` columns before theirs.
    pub fn matched_edges(&self, edge: &Edge, sets: &MatchTables, leading: &str) -> String {
        format!(
            "SELECT DISTINCT {leading}source, label, target FROM {}\n  WHERE label = {}\n    \
             AND source IN (SELECT node_id FROM {}) AND target IN (SELECT node_id FROM {})",
            self.tables.edges,
            self.literal(&edge.label),
            sets[edge.from],
            sets[edge.to]
        )
    }

    /// Makes a table with the columns of the query `columns` and the rows of the queries `rows`.
    pub fn result(&mut self, table: &'static str, columns: &str, rows: &[String]) {
        self.results.push(table);
        let needs = self.required.iter().map(|table| format!(" AND EXISTS (SELECT 1 FROM {table})"));
        self.add(format!("CREATE TABLE {table} AS\n  {columns} WHERE 1 = 0{};", String::from_iter(needs)));
        self.lines.extend(rows.iter().map(|rows| format!("INSERT INTO {table} {rows};")));
    }

    /// The whole script, which can be run again, even after it was interrupted.
    pub fn finish(self, title: &str) -> String {
        let made = self.results.iter().copied().chain([NEXT]).chain(self.scratch.iter().map(String::as_str));
        let before = drop_old(self.dialect, made);
        let after: String = self.scratch.iter().map(|table| format!("DROP TABLE {table};\n")).collect();
        let Tables { nodes, edges } = self.tables;
        let loops = if self.lines.iter().any(|line| line.starts_with(REPEAT)) {
            "-- One pass is not enough: run each part from \"repeat\" to \"until\" again and again,\n\
             -- until the query after it gives the same number twice.\n"
        } else {
            ""
        };
        let types =
            self.dialect.map_or("", |_| "-- Store numbers as numbers: the text 30 is not the number 30.\n");
        format!(
            "-- {title}\n-- Reads {nodes}(node_id, node_label, a column for each attribute) and \
             {edges}(source, label, target).\n{types}{loops}\n{before}{}\n\n{after}",
            self.lines.join("\n")
        )
    }
}
