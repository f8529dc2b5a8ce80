//! Timing a pattern's exported script on DuckDB.

use subsume_engine::{Graph, Pattern, sql};

use crate::Failure;
use crate::tables::Folder;

const NOW: &str = "SELECT epoch_us(now());\n";

/// The least time of five runs in milliseconds, without loading. The result must have `size` rows.
pub fn time(graph: &Graph, pattern: &Pattern, size: usize) -> Result<f64, Failure> {
    let conditions = pattern.parts().flat_map(|(_, part)| part.nodes()).flat_map(|node| &node.conditions);
    let mut attributes: Vec<&str> = conditions.map(|condition| condition.attribute.as_str()).collect();
    attributes.sort_unstable();
    attributes.dedup();
    let tables = Folder::with_tables(graph, ["node_id,node_label", "source,label,target"], &attributes)?;
    let whole = format!(
        "CREATE TABLE nodes AS FROM 'nodes.csv';\nCREATE TABLE edges AS FROM 'edges.csv';\n{NOW}{}\
         SELECT (SELECT COUNT(*) FROM match_nodes) + (SELECT COUNT(*) FROM match_edges);\n",
        (sql::matching(sql::Dialect::DuckDb, pattern)? + NOW).repeat(5)
    );
    let output = tables.run_python("../../scripts/run-sql.py", &whole)?;
    let complaint = String::from_utf8_lossy(&output.stderr);
    let rows = str::from_utf8(&output.stdout)?.lines().map(serde_json::from_str);
    match rows.collect::<Result<Vec<[u64; 1]>, _>>()?.as_flattened() {
        [clock @ .., rows] if clock.len() == 6 && *rows == size as u64 => {
            Ok(clock.windows(2).map(|run| (run[1] - run[0]) as f64 / 1e3).fold(f64::INFINITY, f64::min))
        }
        _ => Err(format!("DuckDB did not give the engine's result. {complaint}").into()),
    }
}
