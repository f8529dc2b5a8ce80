//! The account of an import: what was read, guessed and left out.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::notes::{Note, plural};
use crate::reading::TableReading;

/// The account of an import. It is displayed as lines for a terminal, from its warnings to its totals.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Summary {
    /// The files that were read, in order of name.
    pub files: Vec<FileSummary>,
    /// What the files left open: encodings, types, labels and direction.
    pub guessed: Vec<Note>,
    /// What was left out or merged.
    pub skipped: Vec<Note>,
    /// How each table was read, in order of name.
    pub tables: Vec<TableReading>,
    /// What the user should see first: large losses, and questions that the files leave open.
    pub warnings: Vec<Note>,
    /// The nodes and the edges of the graph.
    pub totals: [usize; 2],
    /// The files that are not in UTF-8 or UTF-16, or whose encoding was chosen, each with its encoding.
    pub encodings: Vec<(String, String)>,
}

/// What one file holds, before anything is merged or found to dangle.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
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

impl fmt::Display for Summary {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let warnings = self.warnings.iter().map(|note| ("WARNING", note as &dyn fmt::Display));
        let files = self.files.iter().map(|file| ("read   ", file as _));
        let guessed = self.guessed.iter().map(|note| ("guessed", note as _));
        let skipped = self.skipped.iter().map(|note| ("skipped", note as _));
        for (verb, item) in warnings.chain(files).chain(guessed).chain(skipped) {
            writeln!(out, "{verb} {item}")?;
        }
        let [nodes, edges] = self.totals;
        write!(out, "total   {nodes} node{}, {edges} edge{}", plural(nodes), plural(edges))
    }
}

impl fmt::Display for FileSummary {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { name, format, nodes, edges } = self;
        write!(out, "{name}: {format}, {nodes} node{}, {edges} edge{}", plural(*nodes), plural(*edges))
    }
}
