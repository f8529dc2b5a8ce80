//! The state of one pane's canvas, and the list of those that are on the screen.

use std::sync::Arc;

use leptos::prelude::*;
use leptos::svg;
use subsume_drawing::geometry::{Point, Rect};
use subsume_drawing::gestures::{Command, EditorState, Request, Viewport};
use subsume_drawing::scene::{Marks, Scene};
use subsume_drawing::{Camera, Drawing, Element, Sheet};
use subsume_workspace::store::Area;

use super::{Editor, Model, Page};
use crate::painting::{LARGEST_ZOOM, element_code};
use crate::platform::dom;
use crate::platform::storage::store;

/// In a tab's storage: for each text with a mistake, its pattern's index, the text, and what it stands in for.
const TYPED: &str = "subsume.typed";
const MOST_KEPT_INSIDE: usize = 40;

/// The canvases that are on the screen, for whatever works across them.
#[derive(Clone, Copy)]
pub struct Canvases {
    surfaces: RwSignal<Vec<Surface>>,
    /// Whether a drag on empty space selects. Otherwise it pans.
    pub drag_selects: RwSignal<bool>,
    /// What was last copied in this tab, for menus, which cannot read the system's clipboard.
    pub copied: RwSignal<Option<Drawing>>,
    /// The height in pixels that a counterexample has asked for, below the canvases.
    pub dock_need: RwSignal<u32>,
    editor: Editor,
}

impl Canvases {
    pub fn new(editor: Editor) -> Self {
        let (surfaces, drag_selects, copied, dock_need) = Default::default();
        Self { surfaces, drag_selects, copied, dock_need, editor }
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
    pub camera: RwSignal<Camera>,
    pub size: RwSignal<Point>,
    pub element: NodeRef<svg::Svg>,
    /// Whether the user has panned or zoomed. Until then the whole drawing is kept in view.
    pub is_steered: RwSignal<bool>,
    /// On a board, the bounds of what it shows.
    pub extent: RwSignal<Rect>,
    editor: Editor,
    drag_selects: RwSignal<bool>,
    page: Page,
}

impl Surface {
    pub fn new(
        sheet: Sheet,
        marks: Memo<Marks>,
        Model { editor, canvases, page, saving, .. }: Model,
    ) -> Self {
        let drawing = Memo::new(move |_| editor.drawing(sheet));
        let view = RwSignal::new(None);
        // A large drawing is laid out in a task of its own when the pane or the document is new.
        let turn = Memo::new(move |_| {
            saving.opening.track();
            dom::turn(!page.is_board && untrack(|| drawing.read().is_large()))
        });
        let surface = Self {
            sheet,
            drawing,
            scene: Memo::new(move |_| {
                let scene = || Scene::within(&drawing.get(), sheet.subject(), &marks.get(), view.get());
                Arc::new(if turn.get().get() { scene() } else { Scene::default() })
            }),
            camera: RwSignal::default(),
            size: RwSignal::default(),
            element: NodeRef::new(),
            is_steered: RwSignal::new(false),
            extent: RwSignal::default(),
            editor,
            drag_selects: canvases.drag_selects,
            page,
        };
        canvases.surfaces.update(|surfaces| surfaces.push(surface));
        on_cleanup(move || {
            canvases.surfaces.update(|surfaces| surfaces.retain(|other| other.camera != surface.camera))
        });

        Effect::new(move || {
            surface.element.get().inspect(|element| dom::track_size(element, surface.size));
        });
        Effect::new(move || {
            editor.refit.track();
            surface.fit();
        });
        let is_out_of_view = move || {
            untrack(|| (0..drawing.read().nodes.len()).any(|node| !surface.shows(Element::Node(node))))
        };
        // Once drawing has begun, the picture moves only to keep a node in sight, or if its pane changes width.
        Effect::new(move |earlier: Option<f64>| {
            let width = surface.size.get().x;
            let is_as_wide = earlier.is_some_and(|earlier| earlier > 0.0 && (earlier - width).abs() < 40.0);
            let holds_still = is_as_wide && editor.is_edited.get_value() && !is_out_of_view();
            if !surface.is_steered.get_untracked() && !holds_still {
                surface.fit();
            }
            width
        });
        Effect::new(move || {
            drawing.track();
            if !editor.is_dragging.get() && !surface.is_steered.get_untracked() && is_out_of_view() {
                surface.fit();
            }
        });
        // Labels keep inside the pane. They are not placed again at each step of a pan, or in a large drawing.
        Effect::new(move || {
            let (camera, size) = (surface.camera.get(), surface.size.get());
            let is_placed = !page.is_board
                && !surface.is_steered.get()
                && drawing.read_untracked().nodes.len() <= MOST_KEPT_INSIDE;
            if is_placed && size != Point::default() {
                view.set(Some(camera.view(size)));
            } else if !surface.is_steered.get() && view.read_untracked().is_some() {
                view.set(None);
            }
        });
        // A board makes room for a drawing and its marks, until editing begins: then it holds still.
        Effect::new(move || {
            let is_as_given = || !editor.state.read_untracked().history.can_undo();
            if page.is_board
                && (surface.scene.with(|_| is_as_given())
                    || surface.extent.get_untracked() == Rect::default())
            {
                surface.extent.set(untrack(|| surface.steady_bounds()));
                if !surface.is_steered.get_untracked() {
                    surface.fit();
                }
            }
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
            is_read_only: self.page.is_read_only,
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

    fn shows(self, element: Element) -> bool {
        let (camera, half) = (self.camera.get(), self.size.get() * 0.5);
        self.scene
            .read()
            .anchor(element)
            .is_none_or(|anchor| Rect { centre: half, half }.contains(camera.to_pane(anchor.centre)))
    }

    /// Pans so that an element is in view.
    pub fn reveal(self, element: Element) {
        untrack(|| {
            if let Some(place) = self.locate(element).filter(|_| !self.shows(element)) {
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

    fn steady_bounds(self) -> Rect {
        self.scene.read().steady_bounds(&self.drawing.get(), self.sheet.subject())
    }

    pub fn fit(self) {
        let (drawing, size) = (self.drawing.get_untracked(), self.size.get_untracked());
        self.camera.set(if self.page.is_board && !drawing.nodes.is_empty() {
            Camera::filling(
                untrack(|| self.steady_bounds()),
                size,
                if self.page.is_large { 1.8 } else { LARGEST_ZOOM },
            )
        } else {
            Camera::of_pane(&drawing, self.sheet.subject(), size)
        });
        self.is_steered.set(false);
    }

    pub fn pan(self, by: Point) {
        self.camera.update(|camera| camera.offset = camera.offset + by);
        self.is_steered.set(true);
    }

    /// Zooms about a point of the pane.
    pub fn zoom_at(self, fixed: Point, factor: f64) {
        self.camera.update(|camera| *camera = camera.zoomed(fixed, factor));
        self.is_steered.set(true);
    }

    pub fn zoom(self, factor: f64) {
        self.zoom_at(self.size.get_untracked() * 0.5, factor);
    }
}
