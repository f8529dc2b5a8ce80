//! Timing an exported script on DuckDB.

use std::{fs, process::Command};

use subsume_engine::Graph;

use crate::Failure;

const NOW: &str = "SELECT epoch_us(now());\n";

/// The lesser time of two runs in milliseconds, without loading. The result must have `size` rows.
pub fn time(graph: &Graph, script: &str, size: usize) -> Result<f64, Failure> {
    let folder = std::env::temp_dir().join(format!("subsume-bench-{}", std::process::id()));
    fs::create_dir(&folder)?;
    let nodes = graph.nodes().map(|node| {
        let x = graph.attribute(node, "x").map(ToString::to_string).unwrap_or_default();
        format!("{node},{},{x}\n", graph.labels(node).collect::<String>())
    });
    fs::write(folder.join("nodes.csv"), format!("node_id,node_label,x\n{}", nodes.collect::<String>()))?;
    let edges = graph.edges().map(|(from, label, to)| format!("{from},{label},{to}\n"));
    fs::write(folder.join("edges.csv"), format!("source,label,target\n{}", edges.collect::<String>()))?;
    let whole = format!(
        "CREATE TABLE nodes AS FROM 'nodes.csv';\nCREATE TABLE edges AS FROM 'edges.csv';\n\
         {NOW}{script}{NOW}{script}{NOW}\
         SELECT (SELECT COUNT(*) FROM match_nodes) + (SELECT COUNT(*) FROM match_edges);\n"
    );
    fs::write(folder.join("script.sql"), whole)?;
    let output = Command::new("python3")
        .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/../../scripts/run-sql.py"))
        .current_dir(&folder)
        .stdin(fs::File::open(folder.join("script.sql"))?)
        .output();
    fs::remove_dir_all(&folder)?;
    let output = output?;
    let rows = str::from_utf8(&output.stdout)?.lines().map(serde_json::from_str);
    match rows.collect::<Result<Vec<[u64; 1]>, _>>()?[..] {
        [[start], [middle], [end], [rows]] if rows == size as u64 => {
            Ok((middle - start).min(end - middle) as f64 / 1e3)
        }
        _ => Err(format!(
            "DuckDB did not give the engine's result. {}",
            String::from_utf8_lossy(&output.stderr)
        )
        .into()),
    }
}
