//! The state of one pane's canvas, and the list of those that are on the screen.

use std::sync::Arc;

use leptos::prelude::*;
use leptos::svg;
use subsume_drawing::geometry::{Point, Rect};
use subsume_drawing::gestures::{Command, EditorState, Request, Viewport};
use subsume_drawing::scene::Scene;
use subsume_drawing::{Camera, Drawing, Element, Sheet};
use subsume_workspace::store::Area;

use super::{Editor, Model, Seat, Staging, shared};
use crate::painting::element_code;
use crate::platform::dom;
use crate::platform::storage::store;

/// In a tab's storage: for each text with a mistake, its pattern's index, the text, and what it stands in for.
const TYPED: &str = "subsume.typed";

/// The canvases that are on the screen, for whatever works across them.
#[derive(Clone, Copy)]
pub struct Canvases {
    surfaces: RwSignal<Vec<Surface>>,
    /// Whether a drag on empty space selects. Otherwise it pans.
    pub drag_selects: RwSignal<bool>,
    /// What was last copied in this tab, for menus, which cannot read the system's clipboard.
    pub copied: RwSignal<Option<Drawing>>,
    /// The stages that are on the screen.
    pub stagings: RwSignal<Vec<Staging>>,
    editor: Editor,
}

impl Canvases {
    pub fn new(editor: Editor) -> Self {
        let (surfaces, drag_selects, copied, stagings) = Default::default();
        Self { surfaces, drag_selects, copied, stagings, editor }
    }

    /// Takes up the texts with mistakes that this tab had before a reload, and says whether there are any.
    pub fn recall_typed(self) -> bool {
        let kept = store().browser.read(Area::Tab, TYPED).unwrap_or_default();
        let (mut parts, document) = (kept.split('\0'), self.editor.document.get_untracked());
        while let (Some(index), Some(text), Some(stands_for)) = (parts.next(), parts.next(), parts.next()) {
            let sheet = index.parse().map_or(Sheet::Data, Sheet::Pattern);
            if document.drawing(sheet).is_some_and(|drawing| drawing.to_text(sheet.subject()) == stands_for) {
                self.editor.state.write().typed.insert(sheet, (text.into(), stands_for.into()));
            }
        }
        !self.editor.state.read_untracked().typed.is_empty()
    }

    /// Keeps for a reload the typed texts that `is_wrong` holds of.
    pub fn remember_typed(self, is_wrong: impl Fn(&str, Sheet) -> bool) {
        let entry = |(&sheet, (text, stands_for)): (&Sheet, &(String, String))| {
            let index = if let Sheet::Pattern(index) = sheet { index.to_string() } else { String::new() };
            is_wrong(text, sheet).then(|| format!("{index}\0{}\0{stands_for}\0", text.replace('\0', " ")))
        };
        let kept = String::from_iter(self.editor.state.read_untracked().typed.iter().filter_map(entry));
        store().browser.write(Area::Tab, TYPED, &kept);
    }

    pub fn surfaces(self) -> Vec<Surface> {
        self.surfaces.get()
    }

    pub fn surface(self, sheet: Sheet) -> Option<Surface> {
        self.surfaces.read().iter().rev().find(|surface| surface.sheet == sheet).copied()
    }

    /// The canvas that was used last, or else the query's or the only one.
    pub fn active(self) -> Option<Surface> {
        let (last, query) =
            (self.editor.mode.read().sheet, Sheet::Pattern(self.editor.document.read().query));
        [last, query, Sheet::Data].into_iter().find_map(|sheet| self.surface(sheet))
    }
}

/// The state of one canvas.
#[derive(Clone, Copy)]
pub struct Surface {
    pub sheet: Sheet,
    pub drawing: Memo<Arc<Drawing>>,
    pub scene: Memo<Arc<Scene>>,
    pub camera: Memo<Camera>,
    pub seat: Seat,
    pub element: NodeRef<svg::Svg>,
    editor: Editor,
    drag_selects: RwSignal<bool>,
    is_read_only: bool,
}

impl Surface {
    pub fn new(sheet: Sheet, seat: Seat, Model { editor, canvases, page, .. }: Model) -> Self {
        let surface = Self {
            sheet,
            drawing: Memo::new(move |_| editor.drawing(sheet)),
            scene: shared(move |_| seat.read(|pane| pane.scene.clone())),
            camera: Memo::new(move |_| seat.read(|pane| pane.camera)),
            seat,
            element: NodeRef::new(),
            editor,
            drag_selects: canvases.drag_selects,
            is_read_only: page.is_read_only,
        };
        canvases.surfaces.update(|surfaces| surfaces.push(surface));
        on_cleanup(move || {
            canvases.surfaces.update(|surfaces| surfaces.retain(|other| other.camera != surface.camera))
        });
        surface
    }

    /// Where the canvas is in the window.
    pub fn frame(self) -> Rect {
        self.element.get_untracked().map(|element| dom::frame(&element)).unwrap_or_default()
    }

    pub fn viewport(self) -> Viewport {
        let (scene, camera, drag_selects) =
            untrack(|| (self.scene.get(), self.camera.get(), self.drag_selects.get()));
        Viewport {
            sheet: self.sheet,
            scene,
            camera,
            frame: self.frame(),
            drag_selects,
            is_read_only: self.is_read_only,
        }
    }

    /// Lets `act` change the editor's state, and does what that requests. Gives back the requests that
    /// are not about the camera or the keyboard.
    pub fn act(self, act: &mut dyn FnMut(&mut EditorState, &Viewport)) -> Vec<Request> {
        let viewport = self.viewport();
        act(&mut self.editor.state.write(), &viewport);
        let mut others = Vec::new();
        for request in self.editor.take_requests() {
            match request {
                Request::Fit => self.fit(),
                Request::Pan(by) => self.pan(by),
                Request::Zoom(fixed, factor) => self.zoom_at(fixed, factor),
                Request::Focus(element) => self.focus(element),
                other => others.push(other),
            }
        }
        others
    }

    pub fn run(self, command: Command) {
        self.act(&mut |editor, viewport| editor.run(command.clone(), viewport));
    }

    /// Where an element is in the window.
    pub fn locate(self, element: Element) -> Option<Rect> {
        let (camera, anchor) = (self.camera.get(), self.scene.read().anchor(element)?);
        Some(camera.framed(anchor, self.frame()))
    }

    /// Pans so that an element is in view.
    pub fn reveal(self, element: Element) {
        untrack(|| {
            if let Some(place) = self.locate(element).filter(|place| !self.frame().contains(place.centre)) {
                self.pan(self.frame().centre - place.centre);
            }
        });
    }

    /// Gives the keyboard to an element, or else to the canvas.
    pub fn focus(self, element: Option<Element>) {
        if let Some(canvas) = self.element.try_get_untracked().flatten()
            && !element.is_some_and(|element| {
                dom::focus(&canvas, &format!("[data-element={}][tabindex]", element_code(element)))
            })
        {
            dom::focus_in_place(&canvas);
        }
    }

    /// Shows the whole drawing: as it is arranged, or smaller if it does not fit so.
    pub fn fit(self) {
        self.editor.is_edited.set(false);
        self.seat.steer(None);
        self.seat.steer(untrack(|| self.seat.read(|pane| (!pane.is_whole()).then(|| pane.overview()))));
    }

    pub fn pan(self, by: Point) {
        let camera = self.camera.get_untracked();
        self.seat.steer(Some(Camera { offset: camera.offset + by, ..camera }));
    }

    /// Zooms about a point of the pane.
    pub fn zoom_at(self, fixed: Point, factor: f64) {
        self.seat.steer(Some(self.camera.get_untracked().zoomed(fixed, factor)));
    }

    pub fn zoom(self, factor: f64) {
        self.zoom_at(self.frame().half, factor);
    }
}
