//! The statements that compute a shape's match sets, one table for each pattern node.

use super::conditions::{self, exact};
use super::dialect::Dialect::{self, Postgres, Spark, Sqlite};
use super::dialect::Target;
use super::frame::{catalogue, mark, refusal};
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
pub(super) const NEXT: &str = "subsume_next";

/// The columns of an edge's near end and of its far end.
pub(super) fn end_columns(direction: Direction) -> [&'static str; 2] {
    if direction == Direction::Out { ["source", "target"] } else { ["target", "source"] }
}

pub(super) struct Script {
    pub dialect: Dialect,
    pub replace: bool,
    /// Queries for the `message` of each reason not to run.
    pub faults: Vec<String>,
    pub lines: Vec<String>,
    pub scratch: Vec<String>,
    pub results: Vec<&'static str>,
    /// The attributes that conditions test.
    attributes: Vec<String>,
    /// What conditions are tested on.
    rows: String,
    /// The table of the edges that are being read.
    pub edges: String,
}

impl Script {
    /// A script whose conditions test `attributes`.
    pub fn new(Target { dialect, replace }: Target, attributes: Vec<String>) -> Self {
        let (faults, lines, scratch, results, rows, edges) = Default::default();
        Self { dialect, replace, faults, lines, scratch, results, attributes, rows, edges }
    }

    /// Refuses tables whose answer might not be the one that is meant.
    pub fn check(&mut self, Tables { nodes, edges }: Tables) {
        let dialect = self.dialect;
        if !self.attributes.is_empty() {
            // A database may fold a name, or pass over its capitals. In a graph that Subsume loaded, they count.
            let names = self.attributes.iter().map(|name| format!("({})", self.literal(name)));
            self.faults.push(format!(
                "SELECT message FROM (WITH tested(attribute) AS (VALUES {}), known AS ({})\n    \
                 SELECT '{nodes} has the column ' || name || ', but the pattern tests ' || attribute || '. Spell them alike' AS message\n    \
                 FROM tested JOIN known ON lower(name) = lower(attribute) WHERE attribute NOT IN (SELECT name FROM known)\n    \
                 AND (SELECT MIN(CAST(is_ours AS INT)) FROM ({}) c WHERE name = 'nodes') IS DISTINCT FROM 1) twins",
                Vec::from_iter(names).join(", "),
                conditions::columns(dialect, nodes),
                catalogue(dialect)
            ));
        }
        let mut refuse = |test: &str, message: &str| {
            self.faults.push(format!("SELECT '{message}' AS message WHERE {test}"))
        };
        refuse(
            &format!("EXISTS (SELECT 1 FROM {nodes} WHERE node_id IS NULL)"),
            &format!("a row of {nodes} has no node_id"),
        );
        match dialect {
            Sqlite => {
                return refuse("(SELECT * FROM pragma_encoding) <> 'UTF-8'", "the database is not in UTF-8");
            }
            Postgres => refuse(
                "getdatabaseencoding() NOT IN ('UTF8', 'SQL_ASCII', 'LATIN1')",
                "the database is not in UTF-8",
            ),
            _ => {}
        }
        for (table, id) in [(nodes, "node_id"), (edges, "source"), (edges, "target")] {
            let none = |value: &str| format!("(SELECT {value} FROM {table} WHERE 1 = 0)");
            let mut test = format!("COALESCE({}, 'a') IN ('A', 'á', 'a ')", none(&format!("'' || {id}")));
            if dialect == Postgres {
                test += &format!(" OR pg_typeof({})::text LIKE '%citext'", none(id));
            }
            refuse(
                &test,
                &format!("{table}.{id} takes different ids for the same. Give it a binary collation"),
            );
        }
    }

    /// From here on, the graph is that in these tables.
    pub fn read(&mut self, Tables { nodes, edges }: Tables) {
        let dialect = self.dialect;
        if self.attributes.is_empty() {
            self.rows = format!("(SELECT {} AS node_id, node_label FROM {nodes})", self.id("node_id"));
        } else {
            self.note(&format!("The cells of {nodes} that are tested, each as a kind and a value"));
            let known = self.helper(&conditions::columns(dialect, nodes));
            self.rows = self.helper(&conditions::rows(dialect, nodes, &known, &self.attributes));
            // Conditions are tested row by row. Rows differ where a view joins two tables that number theirs alike.
            let cell = |index| {
                format!(
                    ", subsume_kind{index}, {} AS v{index}",
                    exact(dialect, &format!("subsume_value{index}"))
                )
            };
            self.refuse(format!(
                "SELECT 'the rows of ' || MIN({}) || ' in {nodes} differ in an attribute. Give each node an id of its own, \
                 and the same attributes in all its rows' AS message\n    \
                 FROM (SELECT node_id FROM (SELECT DISTINCT node_id{} FROM {rows}\n    \
                 WHERE node_id IN (SELECT node_id FROM {rows} GROUP BY 1 HAVING COUNT(*) > 1)) d GROUP BY 1 HAVING COUNT(*) > 1) g",
                exact(dialect, "node_id"),
                String::from_iter((0..self.attributes.len()).map(cell)),
                rows = self.rows
            ));
        }
        self.edges = edges.into();
        if dialect == Sqlite {
            let [source, target] = ["source", "target"].map(|column| self.id(column));
            self.edges =
                self.helper(&format!("SELECT {source} AS source, label,\n  {target} AS target FROM {edges}"));
        }
    }

    /// Fails at this point if the query `fault` gives a `message`.
    pub fn refuse(&mut self, fault: String) {
        let query = refusal(self.dialect, &[fault]);
        if self.dialect == Spark {
            self.add(format!("{query};"));
        } else {
            self.helper(&query);
        }
    }

    pub fn literal(&self, text: &str) -> String {
        literal(self.dialect, text)
    }

    pub fn id(&self, column: &str) -> String {
        conditions::id(self.dialect, column)
    }

    /// That `column` holds just this label.
    pub fn labelled(&self, column: &str, label: &str) -> String {
        format!("{} = {}", exact(self.dialect, column), self.literal(label))
    }

    pub fn condition(&self, condition: &Condition) -> String {
        let index = self.attributes.iter().position(|name| *name == condition.attribute);
        conditions::condition(
            self.dialect,
            index.expect("a plan tests only what its patterns test"),
            condition,
        )
    }

    /// A query for the nodes that pass `test`.
    pub fn passing(&self, test: &str) -> String {
        format!("SELECT DISTINCT node_id FROM {} n\n  WHERE {test}", self.rows)
    }

    /// That a node is not in `set`. SQLite takes quadratic time for one form, and PostgreSQL for the other.
    pub fn outside(&self, set: &str) -> String {
        match self.dialect {
            Sqlite => format!("node_id NOT IN {set}"),
            _ => format!("NOT EXISTS (SELECT 1 FROM {set} h WHERE h.node_id = n.node_id)"),
        }
    }

    pub fn add(&mut self, statements: String) {
        self.lines.push(statements);
    }

    pub fn note(&mut self, text: &str) {
        self.lines.push(format!("\n-- {text}"));
    }

    /// A table with the rows of `query`, which is dropped at the end.
    pub fn helper(&mut self, query: &str) -> String {
        let table = format!("subsume_set{}", self.scratch.len());
        self.create(&table, "", query);
        table
    }

    fn create(&mut self, table: &str, remark: &str, query: &str) {
        let kind = if self.dialect == Spark { "TABLE" } else { "TEMP TABLE" };
        self.add(format!("CREATE {kind} {table} AS{remark}\n  {query};"));
        if self.dialect == Postgres {
            self.add(format!("ANALYZE {table};"));
        }
        self.scratch.push(table.into());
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
            let mut tests = vec![self.labelled("node_label", &node.label)];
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
        sets
    }

    /// Statements that keep in `set` only the nodes that pass `test`.
    pub fn narrowing(&self, set: &str, test: &str) -> String {
        let kept = format!("SELECT node_id FROM {set}\n  WHERE {test}");
        match self.dialect {
            Spark => format!(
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
            "node_id IN (SELECT {near} FROM {}\n      WHERE {} AND {far} IN (SELECT node_id FROM {}){counted})",
            self.edges,
            self.labelled("label", demand.label),
            sets[demand.far]
        )
    }

    /// A query for the data edges that match `edge`, with `leading` columns before theirs.
    pub fn matched_edges(&self, edge: &Edge, sets: &MatchTables, leading: &str) -> String {
        format!(
            "SELECT DISTINCT {leading}source, label, target FROM {}\n  WHERE {}\n    \
             AND source IN (SELECT node_id FROM {}) AND target IN (SELECT node_id FROM {})",
            self.edges,
            self.labelled("label", &edge.label),
            sets[edge.from],
            sets[edge.to]
        )
    }

    /// Makes a table with the columns of the query `columns` and the rows of the queries `rows`.
    pub fn result(&mut self, table: &'static str, columns: &str, rows: &[String]) {
        self.lasting(table, &format!("AS\n  {columns} WHERE 1 = 0"));
        self.lines.extend(rows.iter().map(|rows| format!("INSERT INTO {table} {rows};")));
    }

    /// Makes a table that outlasts the script.
    pub fn lasting(&mut self, table: &'static str, definition: &str) {
        self.results.push(table);
        self.add(format!("CREATE TABLE {table} {definition};\n{}", mark(self.dialect, table)));
    }
}
