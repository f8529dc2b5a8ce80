//! What gestures, keys, buttons and menus have in common: each of them runs one of these.

use std::collections::BTreeMap;

use leptos::prelude::*;
use subsume_drawing::{
    Change, Drawing, Edit, Element, Sheet, Target,
    geometry::{Point, point},
};

use crate::{
    canvas::{Stage, Surface},
    state::{
        editor::{Aim, Editor, Typing},
        notices::Notices,
        saving::Saving,
        shell::Shell,
    },
};

#[derive(Clone, Copy)]
pub struct Commands {
    pub(super) editor: Editor,
    pub(super) stage: Stage,
    pub(super) notices: Notices,
    pub(super) shell: Shell,
    pub(super) saving: Saving,
    /// What was last copied in this tab, for menus, which cannot read the system's clipboard.
    pub(super) copied: RwSignal<Option<Drawing>>,
    /// What was typed in each text panel, and the drawing's own text that it stands in for. It
    /// outlives the panel, so that text with a mistake is not lost.
    pub(super) typed: RwSignal<BTreeMap<Sheet, (String, String)>>,
}

impl Commands {
    pub fn new() -> Self {
        Self {
            editor: expect_context(),
            stage: expect_context(),
            notices: expect_context(),
            shell: expect_context(),
            saving: expect_context(),
            copied: RwSignal::default(),
            typed: RwSignal::default(),
        }
    }

    /// A place for a new node: under the selected one, or else in the middle of the pane.
    pub(super) fn next_place(self, surface: Surface) -> Point {
        let drawing = surface.drawing.get_untracked();
        let near = self
            .editor
            .selected(surface.sheet)
            .first()
            .and_then(|&element| surface.scene.get_untracked().anchor(element));
        let wish = near
            .map(|frame| frame.centre + point(0.0, 150.0))
            .or(drawing.nodes.last().map(|node| Point::from(node.at) + point(0.0, 150.0)));
        drawing.free_place(
            wish.unwrap_or_else(|| surface.middle() - point(0.0, surface.size.get_untracked().y / 4.0)),
        )
    }

    /// Adds a node. One without a label is opened for typing, which is undone with it.
    pub fn add_node(self, surface: Surface, at: Option<Point>, label: &str) {
        let at = at.unwrap_or_else(|| self.next_place(surface));
        let (before, run) = (surface.drawing.get_untracked().nodes.len(), self.editor.new_run());
        self.editor.apply_in(Some(run), Edit::On(surface.sheet, Change::AddNode(at.into(), label.into())));
        if surface.drawing.get_untracked().nodes.len() > before && label.is_empty() {
            self.editor.typing.set(Some(Typing::Node(before)));
        }
    }

    /// Ends an edge that is being drawn or moved.
    pub fn land(self, surface: Surface, aim: Aim, target: Target) {
        let (editor, before) = (self.editor, surface.drawing.get_untracked());
        editor.aim.set(None);
        match (aim, target) {
            (Aim::End(edge, end), Target::Node(node)) => {
                editor.change(surface.sheet, Change::MoveEnd(edge, end, node))
            }
            (Aim::End(..), Target::Empty(_)) => {}
            (Aim::From(from), _) => {
                let change = Change::Connect(from, target, editor.role.get_untracked());
                editor.apply_in(Some(editor.new_run()), Edit::On(surface.sheet, change));
                let (edge, node) = (before.edges.len(), before.nodes.len());
                if surface.drawing.get_untracked().edges.len() > edge {
                    editor.typing.set(Some(if matches!(target, Target::Empty(_)) {
                        Typing::Branch(edge, node)
                    } else {
                        Typing::Edge(edge)
                    }));
                }
            }
        }
    }

    /// Starts an edge whose other end is then tapped, or reached with the keyboard.
    pub(super) fn aim(self, surface: Surface, aim: Aim) {
        self.editor.aim.set(Some(aim));
        surface.focus(self.editor.selected(surface.sheet).first().copied());
    }

    pub(super) fn delete(self, surface: Surface) {
        self.editor.change(surface.sheet, Change::Delete(self.editor.selected(surface.sheet)));
        surface.focus(None);
    }

    pub(super) fn duplicate(self, surface: Surface) {
        let fragment = surface.drawing.get_untracked().fragment(&self.editor.selected(surface.sheet));
        let at = fragment.centre() + point(48.0, 64.0);
        self.editor.change(surface.sheet, Change::Paste(fragment, at.into()));
    }

    pub(super) fn select_all(self, surface: Surface) {
        self.editor.select(surface.sheet, surface.drawing.get_untracked().elements().collect());
    }

    pub(super) fn nudge(self, surface: Surface, by: Point, run: u64) {
        let drawing = surface.drawing.get_untracked();
        let nodes = drawing.nodes_among(&self.editor.selected(surface.sheet));
        let moves = nodes.into_iter().map(|node| (node, (Point::from(drawing.nodes[node].at) + by).into()));
        self.editor.apply_in(Some(run), Edit::On(surface.sheet, Change::Move(moves.collect())));
    }

    /// Tidies every drawing on the screen, as one step.
    pub fn tidy_all(self) {
        let run = self.editor.new_run();
        for surface in untrack(|| self.stage.surfaces()) {
            self.editor.apply_in(Some(run), Edit::On(surface.sheet, Change::Tidy));
        }
    }

    /// The query's pane for a view's, and the first view's for the query's.
    pub(super) fn other_side(self, sheet: Sheet) -> Option<Surface> {
        let document = self.editor.document.get_untracked();
        let Sheet::Pattern(index) = sheet else { return None };
        self.stage.surface(Sheet::Pattern(if index == document.query {
            document.views[0]
        } else {
            document.query
        }))
    }

    /// The lone selected element.
    pub(super) fn lone(self, sheet: Sheet) -> Option<Element> {
        <[Element; 1]>::try_from(self.editor.selected(sheet)).ok().map(|[element]| element)
    }
}
