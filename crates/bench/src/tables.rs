//! A graph as CSV files in a temporary folder.

use std::fs;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use subsume_engine::Graph;
use subsume_engine::attributes::Value;

use crate::Failure;

/// A temporary folder, which is removed when this is dropped.
pub struct Folder(pub PathBuf);

impl Folder {
    pub fn new() -> Result<Self, Failure> {
        let folder = std::env::temp_dir().join(format!("subsume-bench-{}", std::process::id()));
        fs::create_dir(&folder)?;
        Ok(Self(folder))
    }

    /// Runs a Python script here, on some standard input. Its path starts from this crate.
    pub fn run_python(&self, script: &str, input: &str) -> Result<Output, Failure> {
        fs::write(self.0.join("input"), input)?;
        let mut python = Command::new("python3");
        python.arg(Path::new(env!("CARGO_MANIFEST_DIR")).join(script)).current_dir(&self.0);
        Ok(python.stdin(fs::File::open(self.0.join("input"))?).output()?)
    }

    /// Writes `nodes.csv` and `edges.csv`, whose headers begin with `headers`. Ids are integers.
    pub fn with_tables(graph: &Graph, headers: [&str; 2], attributes: &[&str]) -> Result<Self, Failure> {
        let tables = Self::new()?;
        let create = |name| fs::File::create(tables.0.join(name)).map(BufWriter::new);
        let (mut nodes, mut edges) = (create("nodes.csv")?, create("edges.csv")?);

        let names: String = attributes.iter().map(|name| format!(",{}", quoted(name))).collect();
        writeln!(nodes, "{}{names}", headers[0])?;
        for node in graph.nodes() {
            let value = |name: &&str| format!(",{}", cell(graph.attribute(node, name)));
            let values: String = attributes.iter().map(value).collect();
            graph.labels(node).try_for_each(|label| writeln!(nodes, "{node},{}{values}", quoted(label)))?;
        }
        writeln!(edges, "{}", headers[1])?;
        graph.edges().try_for_each(|(from, label, to)| writeln!(edges, "{from},{},{to}", quoted(label)))?;
        nodes.flush()?;
        edges.flush()?;
        Ok(tables)
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.0);
    }
}

/// The cell of a value, or of a missing one.
pub fn cell(value: Option<&Value>) -> String {
    match value {
        Some(Value::Text(text)) => quoted(text),
        value => value.map(ToString::to_string).unwrap_or_default(),
    }
}

fn quoted(text: &str) -> String {
    if text.chars().all(char::is_alphanumeric) {
        text.into()
    } else {
        format!("\"{}\"", text.replace('"', "\"\""))
    }
}
