//! The loop that narrows match sets until each node has what it needs, as each database can run it.

use super::Dialect;
use super::script::{MatchTables, REPEAT, Script};
use crate::pattern::{ByNode, Demand};

/// What each node of a shape needs from the others.
type Demands<'a> = ByNode<Vec<Demand<'a>>>;

impl Script {
    pub(super) fn fixpoint(&mut self, demands: &Demands, sets: &MatchTables) {
        let narrowed = self.tests(demands, sets);
        let sizes = narrowed.iter().map(|(set, _)| format!("(SELECT COUNT(*) FROM {set})"));
        let size = Vec::from_iter(sizes).join(" + ");
        let round = narrowed.iter().map(|(set, tests)| self.narrowing(set, tests));
        let round = Vec::from_iter(round).join("\n");
        match self.dialect {
            None => {
                self.add(format!("{REPEAT}\n{round}\n-- until this stays the same\nSELECT {size};"));
                self.require_settled(&narrowed, &size);
            }
            Some(Dialect::DuckDb) => self.recursive_query(demands, sets),
            Some(Dialect::Postgres) => self.add(format!(
                "DO $$\nDECLARE subsume_size BIGINT;\nBEGIN LOOP\nsubsume_size := {size};\n{round}\n\
                 EXIT WHEN subsume_size = {size};\nEND LOOP; END $$;"
            )),
            Some(Dialect::Spark) => self.add(format!(
                "BEGIN\nDECLARE subsume_before, subsume_size BIGINT DEFAULT -1;\nREPEAT\n\
                 SET subsume_before = subsume_size;\n{round}\nSET subsume_size = (SELECT {size});\n\
                 UNTIL subsume_size = subsume_before END REPEAT;\nEND;"
            )),
            Some(Dialect::Sqlite) => self.trigger(&round, &size),
        }
    }

    /// Each set that has demands, with the test for them.
    fn tests(&self, demands: &Demands, sets: &MatchTables) -> Vec<(String, String)> {
        let test = |own: &[Demand]| Vec::from_iter(own.iter().map(|demand| self.semi_join(demand, sets)));
        let demanding = sets.iter().zip(demands).filter(|(_, own)| !own.is_empty());
        demanding.map(|(set, own)| (set.clone(), test(own).join("\n    AND "))).collect()
    }

    /// Fails if a loop that is only marked by comments stopped early.
    fn require_settled(&mut self, narrowed: &[(String, String)], size: &str) {
        let kept =
            narrowed.iter().map(|(set, tests)| format!("(SELECT COUNT(*) FROM {set}\n  WHERE {tests})"));
        self.require(
            &format!("{size} =\n  {}", Vec::from_iter(kept).join(" + ")),
            "the loop of this script was not repeated to its end. Write it with --dialect",
        );
    }

    /// The nodes that fall are a least fixpoint, and DuckDB lets each round read all that fell before.
    fn recursive_query(&mut self, demands: &Demands, sets: &MatchTables) {
        let fallen = |table: &str, set: &str| format!("SELECT node_id FROM {table} WHERE part = '{set}'");
        let left =
            |set: &String| format!("(SELECT node_id FROM {set} EXCEPT {})", fallen("recurring.fallen", set));
        let narrowed = self.tests(demands, sets);
        let falling = narrowed.iter().zip(self.tests(demands, &sets.iter().map(left).collect()));
        let falling = falling.map(|((set, _), (left, tests))| {
            format!(
                "SELECT '{set}', node_id FROM ({left}\n  EXCEPT SELECT node_id FROM {left}\n  WHERE {tests})"
            )
        });
        let table = self.helper(&format!(
            "WITH RECURSIVE fallen(part, node_id) USING KEY (part, node_id) AS (\n  \
             (SELECT 'start', node_id FROM {} LIMIT 1) UNION ALL (\n  {}))\n  SELECT * FROM fallen",
            self.tables.nodes,
            Vec::from_iter(falling).join("\n  UNION ALL ")
        ));
        for (set, _) in &narrowed {
            self.add(format!("DELETE FROM {set} WHERE node_id IN ({});", fallen(&table, set)));
        }
    }

    /// SQLite has no loop, but runs a trigger for each row. One round for each candidate is enough, and a
    /// round is skipped once the last has changed nothing.
    fn trigger(&mut self, round: &str, size: &str) {
        let state = self.helper(&format!("SELECT -1 AS earlier, {size} AS size"));
        let rounds = self.helper("SELECT 0 AS round");
        self.add(format!(
            "CREATE TRIGGER {rounds}_round AFTER INSERT ON {rounds}\n  \
             WHEN (SELECT earlier <> size FROM {state}) BEGIN\n{round}\n\
             UPDATE {state} SET earlier = size, size = {size};\nEND;\n\
             WITH RECURSIVE countdown(round) AS (SELECT {size} UNION ALL SELECT round - 1 FROM countdown \
             WHERE round > 0)\n  INSERT INTO {rounds} SELECT round FROM countdown;"
        ));
    }
}
