//! The loop that narrows match sets until each node has what it needs, as each database can run it.

use super::Dialect;
use super::script::{MatchTables, Script, end_columns};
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
            Dialect::DuckDb => self.recursive_query(demands, sets),
            Dialect::Postgres => self.add(format!(
                "DO $$\nDECLARE subsume_size BIGINT;\nBEGIN LOOP\nsubsume_size := {size};\n{round}\n\
                 EXIT WHEN subsume_size = {size};\nEND LOOP; END $$;"
            )),
            Dialect::Spark => self.add(format!(
                "BEGIN\nDECLARE subsume_before, subsume_size BIGINT DEFAULT -1;\nREPEAT\n\
                 SET subsume_before = subsume_size;\n{round}\nSET subsume_size = (SELECT {size});\n\
                 UNTIL subsume_size = subsume_before END REPEAT;\nEND;"
            )),
            Dialect::Sqlite => self.triggers(demands, sets, &size),
        }
    }

    /// Each set that has demands, with the test for them.
    fn tests(&self, demands: &Demands, sets: &MatchTables) -> Vec<(String, String)> {
        let test = |own: &[Demand]| Vec::from_iter(own.iter().map(|demand| self.semi_join(demand, sets)));
        let demanding = sets.iter().zip(demands).filter(|(_, own)| !own.is_empty());
        demanding.map(|(set, own)| (set.clone(), test(own).join("\n    AND "))).collect()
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
             (SELECT 'start', source FROM {} LIMIT 1) UNION (\n  {}))\n  SELECT * FROM fallen",
            self.edges,
            Vec::from_iter(falling).join("\n  UNION ALL ")
        ));
        for (set, _) in &narrowed {
            self.add(format!("DELETE FROM {set} WHERE node_id IN ({});", fallen(&table, set)));
        }
    }

    /// SQLite has no loop, but runs a trigger for each row. Each candidate counts the neighbours that it can
    /// spare for each demand, and each round takes one fallen node off the counts, so an edge is met once.
    fn triggers(&mut self, demands: &Demands, sets: &MatchTables, size: &str) {
        let [links, counts, fallen, rounds] = [
            "0 AS demand, NULL AS near, '' AS part, NULL AS far",
            "0 AS demand, NULL AS node_id, '' AS part, 0 AS spare",
            "'' AS part, NULL AS node_id",
            "0 AS round",
        ]
        .map(|columns| self.helper(&format!("SELECT {columns} LIMIT 0")));
        for (number, demand) in demands.iter().flatten().enumerate() {
            let ([near, far], own, other) =
                (end_columns(demand.direction), &sets[demand.at], &sets[demand.far]);
            self.add(format!(
                "INSERT INTO {counts} SELECT {number}, node_id, '{own}', -{} FROM {own};\n\
                 INSERT INTO {links} SELECT DISTINCT {number}, {near}, '{other}', {far} FROM {}\n  \
                 WHERE {} AND {near} IN {own} AND {far} IN {other};",
                demand.count,
                self.edges,
                self.labelled("label", demand.label)
            ));
        }
        self.add(format!(
            "CREATE INDEX {links}_key ON {links} (part, far);
CREATE INDEX {counts}_key ON {counts} (demand, node_id);
CREATE UNIQUE INDEX {fallen}_key ON {fallen} (part, node_id);
UPDATE {counts} SET spare = spare + found FROM (SELECT demand AS own, near, COUNT(*) AS found FROM {links} GROUP BY 1, 2)
  WHERE demand = own AND node_id = near;
INSERT OR IGNORE INTO {fallen} SELECT part, node_id FROM {counts} WHERE spare < 0;
CREATE TRIGGER {counts}_fall AFTER UPDATE ON {counts} WHEN NEW.spare = -1 BEGIN
  INSERT OR IGNORE INTO {fallen} VALUES (NEW.part, NEW.node_id);
END;
CREATE TRIGGER {rounds}_round AFTER INSERT ON {rounds} WHEN NEW.round IN (SELECT rowid FROM {fallen}) BEGIN
  UPDATE {counts} SET spare = spare - 1 WHERE rowid IN (SELECT c.rowid FROM {fallen} f CROSS JOIN {links} l CROSS JOIN {counts} c
    WHERE f.rowid = NEW.round AND l.part = f.part AND l.far = f.node_id AND c.demand = l.demand AND c.node_id = l.near);
END;
WITH RECURSIVE countdown(rest, round) AS (SELECT {size}, 1 UNION ALL SELECT rest - 1, round + 1 FROM countdown WHERE rest > 1)
  INSERT INTO {rounds} SELECT round FROM countdown;"
        ));
        for (set, _) in self.tests(demands, sets) {
            self.add(format!(
                "DELETE FROM {set} WHERE node_id IN (SELECT node_id FROM {fallen} WHERE part = '{set}');"
            ));
        }
    }
}
