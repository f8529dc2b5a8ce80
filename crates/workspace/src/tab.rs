//! The documents that one tab has open. Each owns its draft and its history, and they change places whole: no edit
//! replaces a document, and Back returns to the earlier one as it was left.
//!
//! A link, an example or a file is not a draft until it is changed, so opening one overwrites nothing. The state of an
//! *entry* of the browser's history is `ID VERSION`: the id that its document's draft has or will have, and the draft's
//! time when the entry's address was written, or 0. The address can be behind the draft, and is used only if it is ahead.

use std::rc::Rc;

use subsume_drawing::format::OpenError;
use subsume_drawing::gestures::EditorState;
use subsume_drawing::{Document, gallery};

use crate::drafts::Draft;
use crate::store::{Area, Store};

/// In the lasting area, before a draft's id: the tab that may write to it.
const HOLDER: &str = "subsume.holder.";
/// In the tab's area, before a draft's id: the copy of it that this tab has gone on with.
const COPY: &str = "subsume.copy.";

/// A document that has been opened.
pub struct Open {
    /// Its draft as this tab last saw it. Until there is one, its time is 0 and it has the document as it was opened.
    pub draft: Draft,
    /// The document, with its history.
    pub editor: EditorState,
}

/// The id and the version in an entry's state.
fn parse_entry(store: &Store, entry: &str) -> (String, u64) {
    let (id, version) = entry.split_once(' ').unwrap_or((entry, ""));
    let copy = |id: &String| store.browser.read(Area::Tab, &format!("{COPY}{id}"));
    (std::iter::successors(Some(id.into()), copy).last().unwrap_or_default(), version.parse().unwrap_or(0))
}

impl Open {
    fn new(id: String, document: Document) -> Self {
        Self {
            draft: Draft { id, document: document.save(), ..Draft::default() },
            editor: EditorState::new(document),
        }
    }

    /// An exercise is never the user's own document.
    fn of_draft(draft: Draft) -> Option<Self> {
        let document = draft.open().ok().filter(|document| document.exercise.is_none())?;
        Some(Self { draft: Draft { document: document.save(), ..draft }, editor: EditorState::new(document) })
    }

    /// What an entry stands for: its draft, or else the document that is `linked` in its address.
    fn of_entry(store: &Store, entry: Option<&str>, linked: Option<Document>) -> Option<Self> {
        let (id, version) = entry.map_or_else(|| (store.fresh_key(), 0), |entry| parse_entry(store, entry));
        let stored = Draft::read(store, &id).filter(|draft| draft.saved >= version || linked.is_none());
        stored.and_then(Self::of_draft).or_else(|| {
            let mut open = Self::new(id, linked?);
            if version > 0 {
                // Only the address has the last change, which is thus still to be saved.
                open.draft.document.clear();
            }
            Some(open)
        })
    }

    /// What a page opens on: its entry's document, or else the newest draft, or else the welcome. An embed shows no
    /// draft. The errors are those of newer drafts.
    pub fn first(
        store: &Store,
        entry: Option<&str>,
        linked: Option<Document>,
        is_embed: bool,
    ) -> (Self, Vec<OpenError>) {
        let mut errors = Vec::new();
        let open = Self::of_entry(store, entry.filter(|_| !is_embed), linked).or_else(|| {
            let drafts = if is_embed { Vec::new() } else { Draft::all(store) };
            drafts.into_iter().inspect(|draft| errors.extend(draft.open().err())).find_map(Self::of_draft)
        });
        (open.unwrap_or_else(|| Self::new(store.fresh_key(), gallery::welcome())), errors)
    }
}

/// One tab. The editor of the current document is lent to the page, which passes it to each method.
pub struct Tab {
    store: Rc<Store>,
    name: String,
    /// That of the current document.
    draft: Draft,
    /// The documents that were left.
    left: Vec<Open>,
}

impl Tab {
    /// A tab that shows `open`, and its editor.
    pub fn new(store: Rc<Store>, Open { draft, editor }: Open) -> (Self, EditorState) {
        let tab = Self { name: store.fresh_key(), store, draft, left: Vec::new() };
        tab.hold();
        (tab, editor)
    }

    /// The current document's draft, or what will become it.
    pub fn draft(&self) -> &Draft {
        &self.draft
    }

    /// The state for the current entry.
    pub fn entry(&self) -> String {
        format!("{} {}", self.draft.id, self.draft.saved)
    }

    /// Opens a draft, with the history that this tab has of it. Says whether another document is shown now.
    pub fn open_draft(&mut self, editor: &mut EditorState, id: &str) -> bool {
        self.store.browser.remove(Area::Tab, &format!("{COPY}{id}"));
        self.arrive(editor, Some(id), None)
    }

    /// Shows what an entry stands for, which has `linked` in its address, or without an entry that document afresh.
    /// Says whether that is another document.
    pub fn arrive(
        &mut self,
        editor: &mut EditorState,
        entry: Option<&str>,
        linked: Option<Document>,
    ) -> bool {
        self.save(editor);
        let id = entry.map(|entry| parse_entry(&self.store, entry).0).unwrap_or_default();
        let stored = Draft::read(&self.store, &id);
        // Another tab may have gone on with it.
        let is_newest = |seen: &Draft| stored.as_ref().is_none_or(|stored| stored.saved == seen.saved);
        if id == self.draft.id && is_newest(&self.draft) {
            return false;
        }
        let left = self.left.iter().position(|left| left.draft.id == id).map(|at| self.left.swap_remove(at));
        left.filter(|left| is_newest(&left.draft))
            .or_else(|| Open::of_entry(&self.store, entry, linked))
            .map(|open| self.switch(editor, open))
            .is_some()
    }

    fn switch(&mut self, editor: &mut EditorState, mut open: Open) {
        self.save(editor);
        self.release();
        // Whatever was being done with the pointer or the keys ends here.
        editor.is_dragging = false;
        editor.travel(|_| false);
        open.editor.last_run = open.editor.last_run.max(editor.last_run);
        std::mem::swap(editor, &mut open.editor);
        std::mem::swap(&mut self.draft, &mut open.draft);
        if open.draft.id != self.draft.id {
            self.left.retain(|left| left.draft.id != open.draft.id);
            self.left.push(open);
        }
        self.hold();
    }

    /// Saves the current document if it has changed.
    pub fn save(&mut self, editor: &EditorState) {
        let document = editor.history.present().save();
        if document != self.draft.document {
            self.draft.document = document;
            self.keep();
        }
    }

    /// Saves it in any case: to its draft, or to a copy if another tab holds that or has changed it.
    pub fn keep(&mut self) {
        if let Some(stored) = Draft::read(&self.store, &self.draft.id) {
            self.draft.name = stored.name;
            if stored.saved != self.draft.saved || !self.is_free() {
                self.release();
                let original = std::mem::replace(&mut self.draft.id, self.store.fresh_key());
                self.store.browser.write(Area::Tab, &format!("{COPY}{original}"), &self.draft.id);
                self.draft.name += if self.draft.name.is_empty() { "" } else { " (copy)" };
            }
        }
        self.draft.saved = self.store.browser.now().max(self.draft.saved + 1);
        self.draft.keep(&self.store);
        self.hold();
    }

    /// Deletes a draft. If it is open, it stays so, as a document that is no draft.
    pub fn delete(&mut self, draft: &Draft) {
        self.store.remove(&draft.key());
        self.store.browser.remove(Area::Lasting, &format!("{HOLDER}{}", draft.id));
        let opened = self.left.iter_mut().map(|open| &mut open.draft).chain([&mut self.draft]);
        opened.filter(|own| own.id == draft.id).for_each(|own| own.saved = 0);
        self.store.retry();
    }

    fn holder_key(&self) -> String {
        format!("{HOLDER}{}", self.draft.id)
    }

    fn is_free(&self) -> bool {
        self.store.browser.read(Area::Lasting, &self.holder_key()).is_none_or(|holder| holder == self.name)
    }

    fn hold(&self) {
        self.store.browser.remove(Area::Tab, &format!("{COPY}{}", self.draft.id));
        if self.draft.saved > 0 && self.is_free() {
            self.store.browser.write(Area::Lasting, &self.holder_key(), &self.name);
        }
    }

    /// Lets other tabs write to the current draft.
    pub fn release(&self) {
        if self.is_free() {
            self.store.browser.remove(Area::Lasting, &self.holder_key());
        }
    }
}
