//! The account of an import: what was read, guessed and left out.

use std::fmt::{self, Write};

use serde::{Deserialize, Serialize};

use crate::lines::NO_ROW;
use crate::names::Names;
use crate::reading::TableReading;

/// How many rows a note lists.
const ROWS_LISTED: usize = 5;
/// How many different notes of one sort a file gets, before the rest are counted together.
const NOTES_LISTED: usize = 100;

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

impl Note {
    /// A note that concerns a whole file.
    pub fn about(file: &str, message: String) -> Self {
        Self { file: file.to_owned(), message, rows: Vec::new(), count: 1 }
    }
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

impl fmt::Display for Note {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}: {}", self.file, self.message)?;
        if self.rows.is_empty() {
            return Ok(());
        }
        let rows: Vec<_> = self.rows.iter().map(usize::to_string).collect();
        write!(out, " (row{} {}", plural(rows.len()), rows.join(", "))?;
        if self.count > rows.len() {
            write!(out, "; {} in all", self.count)?;
        }
        write!(out, ")")
    }
}

fn plural(count: usize) -> &'static str {
    if count == 1 { "" } else { "s" }
}

/// One file's notes of one sort. Notes with the same message are counted together.
pub(crate) struct Notes {
    file: String,
    notes: Vec<Note>,
    /// The messages of `notes`, in their order.
    messages: Names,
    message: String,
    /// What [`Notes::add_about`] has been told of, and the place of the note about each.
    topics: (Names, Vec<usize>),
}

impl Notes {
    pub fn new(file: &str) -> Self {
        Self {
            file: file.to_owned(),
            notes: Vec::new(),
            messages: Names::default(),
            message: String::new(),
            topics: Default::default(),
        }
    }

    /// Records a message, for a row or (with `None`) for the whole file.
    pub fn add(&mut self, row: impl Into<Option<usize>>, message: impl fmt::Display) {
        let place = self.place(&message);
        self.count(place, row.into());
    }

    /// Like [`Notes::add`], for a message that may come at every row. It is written only once for each `topic`.
    pub fn add_about(&mut self, topic: &str, row: usize, message: impl fmt::Display) {
        let topic = self.topics.0.intern_again(topic) as usize;
        if topic == self.topics.1.len() {
            let place = self.place(&message);
            self.topics.1.push(place);
        }
        self.count(self.topics.1[topic], Some(row));
    }

    fn place(&mut self, message: &dyn fmt::Display) -> usize {
        self.message.clear();
        write!(self.message, "{message}").expect("writing to a string cannot fail");
        if self.notes.len() >= NOTES_LISTED && self.messages.find(&self.message).is_none() {
            self.message.replace_range(.., "there are more remarks than can be listed");
        }
        let place = self.messages.intern(&self.message) as usize;
        if place == self.notes.len() {
            let (file, message) = (self.file.clone(), self.message.clone());
            self.notes.push(Note { file, message, rows: Vec::new(), count: 0 });
        }
        place
    }

    fn count(&mut self, place: usize, row: Option<usize>) {
        let note = &mut self.notes[place];
        note.count += 1;
        if let Some(row) =
            row.filter(|&row| row != NO_ROW && note.rows.get(ROWS_LISTED - 1).is_none_or(|&last| row < last))
            && let Err(at @ ..ROWS_LISTED) = note.rows.binary_search(&row)
        {
            note.rows.insert(at, row);
            note.rows.truncate(ROWS_LISTED);
        }
    }

    pub fn into_vec(self) -> Vec<Note> {
        self.notes
    }
}
