//! The document with its history, and what is selected in it.

use std::sync::Arc;

use leptos::prelude::*;
use subsume_drawing::{Change, Document, Drawing, Edit, Element, End, History, Role, Sheet, Vocabulary};

use super::notices::Notices;

/// The drawing that keys and buttons act on, and the selected elements in it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Selection {
    pub sheet: Sheet,
    pub elements: Vec<Element>,
}

/// Whose texts are being typed in place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Typing {
    Node(usize),
    Edge(usize),
    /// A new edge, and the new node at its end.
    Branch(usize, usize),
}

impl Typing {
    pub fn covers(self, element: Element) -> bool {
        match self {
            Self::Node(node) => element == Element::Node(node),
            Self::Edge(edge) => element == Element::Edge(edge),
            Self::Branch(edge, node) => [Element::Edge(edge), Element::Node(node)].contains(&element),
        }
    }
}

/// An edge that waits for a node to end at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Aim {
    From(usize),
    End(usize, End),
}

#[derive(Clone, Copy)]
pub struct Editor {
    history: RwSignal<History>,
    pub document: Memo<Document>,
    /// The same, for whatever need not follow the moving of nodes. Its places may be out of date.
    pub content: Memo<Document>,
    pub selection: RwSignal<Selection>,
    pub typing: RwSignal<Option<Typing>>,
    /// Set while that node is chosen by a tap or with the keyboard.
    pub aim: RwSignal<Option<Aim>>,
    /// The role of the next edge.
    pub role: RwSignal<Role>,
    /// Whether a drag is changing the document, which is saved when it ends.
    pub is_dragging: RwSignal<bool>,
    /// Asks every pane to show its whole drawing.
    pub refit: Trigger,
    /// The names in a stored graph, once it has been read.
    pub stored_names: RwSignal<Vocabulary>,
    runs: StoredValue<u64>,
    notices: Notices,
}

impl Editor {
    pub fn new(document: Document, notices: Notices) -> Self {
        let selection =
            RwSignal::new(Selection { sheet: Sheet::Pattern(document.query), elements: Vec::new() });
        let history = RwSignal::new(History::new(document));
        let document = Memo::new(move |_| history.read().present().clone());
        let content = Memo::new(move |earlier: Option<&Document>| {
            let now = document.get();
            earlier.filter(|earlier| now.is_rearrangement_of(earlier)).cloned().unwrap_or(now)
        });
        Self {
            history,
            document,
            content,
            selection,
            typing: RwSignal::default(),
            aim: RwSignal::default(),
            role: RwSignal::default(),
            is_dragging: RwSignal::default(),
            refit: Trigger::new(),
            stored_names: RwSignal::default(),
            runs: StoredValue::new(0),
            notices,
        }
    }

    /// A sheet's drawing; an empty one while a pane outlives its pattern.
    pub fn drawing(self, sheet: Sheet) -> Arc<Drawing> {
        self.document.read().drawing(sheet).cloned().unwrap_or_default()
    }

    /// The names to offer, those of the stored graph first.
    pub fn vocabulary(self) -> Vocabulary {
        let document = self.content.get();
        let own = Vocabulary::of(&document);
        let mut names = if document.stored.is_some() { self.stored_names.get() } else { return own };
        own.labels.iter().for_each(|label| names.add_label(label));
        own.edges.iter().for_each(|edge| names.add_edge(edge.each_ref().map(String::as_str)));
        own.attributes.iter().for_each(|name| names.add_attribute(name));
        names
    }

    /// A name for a run of edits that are undone together.
    pub fn new_run(self) -> u64 {
        self.runs.update_value(|runs| *runs += 1);
        self.runs.get_value()
    }

    /// The newest run.
    pub fn run(self) -> u64 {
        self.runs.get_value()
    }

    pub fn change(self, sheet: Sheet, change: Change) {
        self.apply(Edit::On(sheet, change));
    }

    pub fn apply(self, edit: Edit) {
        self.apply_in(None, edit);
    }

    pub fn apply_in(self, run: Option<u64>, edit: Edit) {
        let sheet = if let Edit::On(sheet, _) = edit { sheet } else { self.selection.read_untracked().sheet };
        let moves_everything = matches!(
            edit,
            Edit::On(_, Change::Tidy) | Edit::CopyOver(..) | Edit::Replace(_) | Edit::RemovePattern(_)
        );
        if matches!(edit, Edit::Replace(_)) {
            self.role.set(None);
        }
        self.notices.clear_old_warning();
        let mut document = self.document.get_untracked();
        let outcome = document.apply(edit);
        self.history.update(|history| history.record(document, run));
        if let Some(elements) = outcome.selection {
            self.select(sheet, elements);
            self.aim.set(None);
        }
        if let Some(notice) = outcome.notice {
            self.notices.tell(notice);
        }
        if moves_everything {
            self.refit.notify();
        }
    }

    pub fn select(self, sheet: Sheet, elements: Vec<Element>) {
        let (selection, before) = (Selection { sheet, elements }, self.selection.get_untracked());
        if before.sheet != sheet {
            self.aim.set(None);
        }
        self.typing.set(None);
        if before != selection {
            self.selection.set(selection);
        }
    }

    /// The selected elements of one sheet.
    pub fn selected(self, sheet: Sheet) -> Vec<Element> {
        let selection = self.selection.read();
        if selection.sheet == sheet { selection.elements.clone() } else { Vec::new() }
    }

    /// Selects an element, and opens its texts for typing.
    pub fn start_typing(self, sheet: Sheet, element: Element) {
        self.select(sheet, vec![element]);
        self.new_run();
        self.typing.set(match element {
            Element::Node(node) => Some(Typing::Node(node)),
            Element::Edge(edge) => Some(Typing::Edge(edge)),
            Element::Predicate(_) => None,
        });
    }

    pub fn can_undo(self) -> bool {
        self.history.read().can_undo()
    }

    pub fn can_redo(self) -> bool {
        self.history.read().can_redo()
    }

    pub fn undo(self) {
        self.travel(History::undo);
    }

    pub fn redo(self) {
        self.travel(History::redo);
    }

    /// Takes back a run that was broken off.
    pub fn abandon(self, run: u64) {
        self.history.update(|history| history.abandon(run));
    }

    fn travel(self, step: fn(&mut History) -> bool) {
        // Elements go by their indices, which mean something else in another version.
        let sheet = self.selection.read_untracked().sheet;
        self.select(sheet, Vec::new());
        self.aim.set(None);
        self.history.update(|history| {
            step(history);
        });
    }
}
