//! Undo and redo.

use super::Document;

/// A document with its past and its undone future.
#[derive(Clone, Debug, Default)]
pub struct History {
    past: Vec<Document>,
    present: Document,
    future: Vec<Document>,
    /// The future as it was before the last step, which is its again if that step comes to nothing.
    shelved: Vec<Document>,
    /// The run that made the last step, if that step can still grow.
    run: Option<u64>,
}

impl History {
    /// A history that starts at `document`.
    pub fn new(document: Document) -> Self {
        Self { present: document, ..Self::default() }
    }

    /// The document as it is now.
    pub fn present(&self) -> &Document {
        &self.present
    }

    /// Moves on to `document`. Changes that follow each other with the same `run`, such as the
    /// moves of one drag or the keys of one word, are undone together.
    pub fn record(&mut self, document: Document, run: Option<u64>) {
        if document == self.present {
            return;
        }
        let previous = std::mem::replace(&mut self.present, document);
        if run.is_none() || run != self.run {
            self.past.push(previous);
            self.shelved = std::mem::take(&mut self.future);
        }
        self.run = run;
        // A run that comes back to where it began is no step at all.
        if let Some(run) = run.filter(|_| self.past.last() == Some(&self.present)) {
            self.abandon(run);
        }
    }

    /// Takes back the step that `run` is making, as if it had never begun.
    pub fn abandon(&mut self, run: u64) {
        if self.run == Some(run) && self.undo() {
            self.future = std::mem::take(&mut self.shelved);
        }
    }

    /// Whether there is a step to undo.
    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    /// Whether there is a step to redo.
    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    /// Goes back one step, if there is one.
    pub fn undo(&mut self) -> bool {
        self.run = None;
        self.past
            .pop()
            .map(|earlier| self.future.push(std::mem::replace(&mut self.present, earlier)))
            .is_some()
    }

    /// Goes forward one step, if there is one.
    pub fn redo(&mut self) -> bool {
        self.run = None;
        self.future.pop().map(|later| self.past.push(std::mem::replace(&mut self.present, later))).is_some()
    }
}
