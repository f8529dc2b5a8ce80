//! Timing a pattern's exported script on DuckDB.

use subsume_engine::{Graph, Pattern, sql};

use crate::Failure;
use crate::tables::Folder;

/// The least time of five runs in milliseconds, without loading. The result must have `size` rows.
pub fn time(graph: &Graph, pattern: &Pattern, size: usize) -> Result<f64, Failure> {
    let conditions = pattern.parts().flat_map(|(_, part)| part.nodes()).flat_map(|node| &node.conditions);
    let mut attributes: Vec<&str> = conditions.map(|condition| condition.attribute.as_str()).collect();
    attributes.sort_unstable();
    attributes.dedup();
    let tables = Folder::with_tables(graph, ["node_id,node_label", "source,label,target"], &attributes)?;
    let output = tables.run_python("src/run_duckdb.py", &sql::matching(sql::Dialect::DuckDb, pattern)?)?;
    let complaint = String::from_utf8_lossy(&output.stderr);
    match serde_json::from_slice::<(f64, usize)>(&output.stdout) {
        Ok((time, rows)) if rows == size => Ok(time),
        _ => Err(format!("DuckDB did not give the engine's result. {complaint}").into()),
    }
}
