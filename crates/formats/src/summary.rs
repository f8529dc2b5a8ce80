//! The account of an import: what was read, and what was left out.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::reading::TableReading;

/// The account of an import. It is displayed as lines for a terminal.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Summary {
    /// The files that were read, in order of name.
    pub files: Vec<FileSummary>,
    /// What was left out or merged.
    pub skipped: Vec<Note>,
    /// How each table was read, in order of name.
    pub tables: Vec<TableReading>,
    /// The nodes and the edges of the graph.
    pub totals: [usize; 2],
    /// The files whose encoding was guessed or chosen, each with that encoding.
    pub encodings: Vec<(String, String)>,
    /// Whether each edge was read as two, as the user chose.
    pub is_undirected: bool,
}

/// What one file holds, before anything is merged or found to dangle.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct FileSummary {
    /// The file's name.
    pub name: String,
    /// The format that was recognised, such as `GraphML`.
    pub format: String,
    /// The number of nodes that it lists.
    pub nodes: usize,
    /// The number of edges that it lists. An undirected edge counts once.
    pub edges: usize,
}

/// Something that happened to one file, perhaps many times.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Note {
    /// The file's name.
    pub file: String,
    /// What happened, and why.
    pub message: String,
    /// The first few lines of the file where it happened; none if it concerns the whole file.
    pub rows: Vec<usize>,
    /// How many times it happened.
    pub count: usize,
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

impl fmt::Display for Summary {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for FileSummary { name, format, nodes, edges } in &self.files {
            writeln!(
                out,
                "read    {name}: {format}, {}, {}",
                counted(*nodes, "node"),
                counted(*edges, "edge")
            )?;
        }
        self.skipped.iter().try_for_each(|note| writeln!(out, "skipped {note}"))?;
        write!(out, "total   {}, {}", counted(self.totals[0], "node"), counted(self.totals[1], "edge"))
    }
}

impl fmt::Display for Note {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}: {}", self.file, self.message)?;
        let rows = Vec::from_iter(self.rows.iter().map(usize::to_string)).join(", ");
        match self.rows.len() {
            0 => Ok(()),
            listed if listed < self.count => write!(out, " (rows {rows}; {} in all)", self.count),
            listed => write!(out, " (row{} {rows})", if listed == 1 { "" } else { "s" }),
        }
    }
}
