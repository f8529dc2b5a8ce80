//! The document with its history, and what is being done to it.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::Viewport;
use crate::document::{Change, Document, Edit, End, History, Outcome, Sheet};
use crate::drawing::{Drawing, Element, Role};
use crate::geometry::Point;

/// Whose texts are being typed in place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Typing {
    /// A node's.
    Node(usize),
    /// An edge's.
    Edge(usize),
    /// Those of a new edge, and of the new node at its end.
    Branch(usize, usize),
}

impl Typing {
    /// Whether `element` is among them.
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
    /// A new edge from this node.
    From(usize),
    /// One end of this edge.
    End(usize, End),
}

/// What the next key or tap acts on.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Mode {
    /// The drawing that was used last.
    pub sheet: Sheet,
    /// The selected elements of that drawing.
    pub selected: Vec<Element>,
    /// The form that is open.
    pub typing: Option<Typing>,
    /// The edge whose end is to be tapped, or reached with the keyboard.
    pub aim: Option<Aim>,
    /// The role of the next edge.
    pub role: Role,
}

impl Mode {
    /// The selected elements of one sheet.
    pub fn selected_in(&self, sheet: Sheet) -> Vec<Element> {
        if self.sheet == sheet { self.selected.clone() } else { Vec::new() }
    }
}

/// Something for the page to do. All but the first three are about the canvas that was acted on.
#[derive(Clone, Debug, PartialEq)]
pub enum Request {
    /// Take note that an edit was made.
    Edited,
    /// Show this notice.
    Tell(String),
    /// Arrange the drawings afresh.
    FitAll,
    /// Bring the drawing into view.
    Fit,
    /// Move the picture by so many pixels.
    Pan(Point),
    /// Zoom by a factor, about a point of the pane.
    Zoom(Point, f64),
    /// Give the keyboard to an element, or else to the canvas.
    Focus(Option<Element>),
    /// Open the selection's menu at a point of the window.
    Menu(Point),
    /// Light up these rows of the highlights.
    Light(Vec<usize>),
}

/// All that gestures change.
#[derive(Clone, Debug, Default)]
pub struct EditorState {
    /// The document, with its past and its undone future.
    pub history: History,
    /// What the next key or tap acts on.
    pub mode: Mode,
    /// What was typed in each text panel, and the drawing's own text that it stands in for. It outlives the
    /// panel, so that text with a mistake is not lost.
    pub typed: BTreeMap<Sheet, (String, String)>,
    /// Whether a drag is changing the document, which is saved when it ends.
    pub is_dragging: bool,
    /// The newest run of edits that are undone together.
    pub last_run: u64,
    /// What the page has yet to do, in order.
    pub requests: Vec<Request>,
    /// The run of the arrow keys that were pressed last, if no other key followed them.
    pub(super) nudging: Option<u64>,
    /// The last run that has made a change by hand.
    placing: Option<u64>,
    /// The sheet on which the chosen role has been used. An edge on another starts from the core again.
    pub(super) role_sheet: Option<Sheet>,
    /// Whether the open form holds a mistake. It then stays open, whatever is pressed on a canvas.
    pub is_form_wrong: bool,
    /// Whether the canvas was last worked by a key, and not by a pointer.
    pub(super) is_keyed: bool,
}

impl EditorState {
    /// An editor with nothing selected or to undo.
    pub fn new(document: Document) -> Self {
        let mode = Mode { sheet: Sheet::Pattern(document.query), ..Mode::default() };
        Self { history: History::new(document), mode, ..Self::default() }
    }

    pub(super) fn drawing(&self, sheet: Sheet) -> Arc<Drawing> {
        self.history.present().drawing(sheet).cloned().unwrap_or_default()
    }

    /// The drawing on a canvas, with its nodes where they are shown.
    pub(super) fn shown(&self, viewport: &Viewport) -> Arc<Drawing> {
        viewport.as_shown(self.drawing(viewport.sheet))
    }

    /// Makes a change by hand, as part of a run. The drawing first takes on the places where it is shown, so
    /// that nothing else moves.
    pub(super) fn change_by_hand(&mut self, run: u64, change: Change, viewport: &Viewport) {
        let (sheet, moves) = (viewport.sheet, viewport.moves(&self.drawing(viewport.sheet)));
        let is_refused = self.history.present().is_locked_against(&Edit::On(sheet, change.clone()));
        if !moves.is_empty() && !is_refused && self.placing != Some(run) {
            self.apply(Some(run), Edit::On(sheet, Change::Move(moves)));
        }
        self.placing = Some(run);
        self.apply(Some(run), Edit::On(sheet, change));
    }

    /// Names a new run of edits that are undone together.
    pub fn new_run(&mut self) -> u64 {
        self.last_run += 1;
        self.last_run
    }

    /// Carries out an edit, as a step of its own or as part of a run.
    pub fn apply(&mut self, run: Option<u64>, edit: Edit) {
        let sheet = if let Edit::On(sheet, _) = edit { sheet } else { self.mode.sheet };
        let moves_everything = matches!(
            edit,
            Edit::On(_, Change::Tidy) | Edit::Swap | Edit::CopyOver(..) | Edit::RemovePattern(_)
        );
        let mut document = self.history.present().clone();
        let Outcome { selection, notice } = document.apply(edit);
        self.history.record(document, run);
        if let Some(elements) = selection {
            self.select(sheet, elements);
            self.mode.aim = None;
        }
        self.requests.push(Request::Edited);
        self.requests.extend(notice.map(Request::Tell));
        self.requests.extend(moves_everything.then_some(Request::FitAll));
    }

    /// Selects some elements, and closes the form.
    pub fn select(&mut self, sheet: Sheet, selected: Vec<Element>) {
        let aim = self.mode.aim.filter(|_| self.mode.sheet == sheet);
        self.mode = Mode { sheet, selected, typing: None, aim, ..self.mode };
        self.turn_to(sheet);
    }

    /// Takes note that work goes on in `sheet`.
    pub(super) fn turn_to(&mut self, sheet: Sheet) {
        if self.role_sheet.take_if(|used| *used != sheet).is_some() {
            self.mode.role = None;
        }
    }

    /// Whether an open form waits for its mistake to be mended or given up.
    pub fn is_held_by_form(&self) -> bool {
        self.is_form_wrong && self.mode.typing.is_some()
    }

    /// Closes the form. The keyboard goes on from `element`. A pointer needs no such mark, and would have
    /// the next role button change what is finished.
    pub fn finish_typing(&mut self, element: Element) {
        self.select(self.mode.sheet, Vec::from_iter(self.is_keyed.then_some(element)));
        self.requests.push(Request::Focus(self.is_keyed.then_some(element)));
    }

    /// The selected elements that a role button would change. With none, it is about the next edge.
    pub fn role_subjects(&self) -> Vec<Element> {
        let (sheet, drawing) = (self.mode.sheet, self.drawing(self.mode.sheet));
        let is_open = sheet != Sheet::Data && self.mode.aim.is_none() && !self.is_given(sheet);
        self.mode
            .selected
            .iter()
            .copied()
            .filter(|&element| is_open && drawing.can_change_role(element))
            .collect()
    }

    /// Whether a sheet is given by an exercise, and cannot be edited.
    pub(super) fn is_given(&self, sheet: Sheet) -> bool {
        self.history.present().is_locked_against(&Edit::On(sheet, Change::Delete(Vec::new())))
    }

    /// Takes a `step` through the history: [`History::undo`] or [`History::redo`].
    pub fn travel(&mut self, step: fn(&mut History) -> bool) {
        // Elements go by their indices, which mean something else in another version.
        self.mode = Mode { selected: Vec::new(), typing: None, aim: None, ..self.mode };
        step(&mut self.history);
    }
}
