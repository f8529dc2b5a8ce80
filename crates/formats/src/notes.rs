//! What happened to a file, counted by message.

use std::fmt::{self, Write};

use serde::{Deserialize, Serialize};

use crate::lines::NO_ROW;
use crate::names::Names;

/// How many rows a note lists.
const ROWS_LISTED: usize = 5;
/// How many different notes of one sort a file gets, before the rest are counted together.
const NOTES_LISTED: usize = 100;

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

pub(crate) fn plural(count: usize) -> &'static str {
    if count == 1 { "" } else { "s" }
}

/// One file's notes of one sort. Notes with the same message are counted together.
#[derive(Default)]
pub(crate) struct Notes {
    notes: Vec<Note>,
    /// The messages of `notes`, in their order.
    messages: Names,
    message: String,
    /// What [`Notes::add_about`] has been told of, and the place of the note about each.
    topics: (Names, Vec<usize>),
}

impl Notes {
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
            self.notes.push(Note { count: 0, ..Note::about("", self.message.clone()) });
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

    pub fn of_file(self, file: &str) -> impl Iterator<Item = Note> {
        self.notes.into_iter().map(|note| Note { file: file.into(), ..note })
    }
}
