//! The state of one pane's canvas, and the list of those that are on the screen.

use std::sync::Arc;

use leptos::{prelude::*, svg};
use subsume_drawing::{
    Drawing, Element, Sheet,
    geometry::{Point, Rect},
    scene::{Marks, Scene},
};

use super::{camera::Camera, items::selector};
use crate::{
    platform::dom,
    state::{editor::Editor, shell::Shell},
};

/// The canvases that are on the screen, for whatever works across them.
#[derive(Clone, Copy)]
pub struct Stage {
    surfaces: RwSignal<Vec<Surface>>,
    /// Whether a drag on empty space selects. Otherwise it pans.
    pub drag_selects: RwSignal<bool>,
    editor: Editor,
}

impl Stage {
    pub fn new(editor: Editor) -> Self {
        Self { surfaces: RwSignal::default(), drag_selects: RwSignal::default(), editor }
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
            (self.editor.selection.read().sheet, Sheet::Pattern(self.editor.document.read().query));
        [last, query, Sheet::Data].into_iter().find_map(|sheet| self.surface(sheet))
    }
}

#[derive(Clone, Copy)]
pub struct Surface {
    pub sheet: Sheet,
    pub drawing: Memo<Arc<Drawing>>,
    pub scene: Memo<Arc<Scene>>,
    pub camera: RwSignal<Camera>,
    pub size: RwSignal<Point>,
    pub element: NodeRef<svg::Svg>,
    /// Whether the user has panned or zoomed. Until then the whole drawing is kept in view.
    is_steered: StoredValue<bool>,
    is_large: bool,
}

impl Surface {
    pub fn new(sheet: Sheet, marks: Memo<Marks>) -> Self {
        let (editor, stage) = (expect_context::<Editor>(), expect_context::<Stage>());
        let drawing = Memo::new(move |_| editor.drawing(sheet));
        let surface = Self {
            sheet,
            drawing,
            scene: Memo::new(move |_| Arc::new(Scene::new(&drawing.get(), sheet.subject(), &marks.get()))),
            camera: RwSignal::default(),
            size: RwSignal::default(),
            element: NodeRef::new(),
            is_steered: StoredValue::new(false),
            is_large: expect_context::<Shell>().is_large,
        };
        stage.surfaces.update(|surfaces| surfaces.push(surface));
        on_cleanup(move || {
            stage.surfaces.update(|surfaces| surfaces.retain(|other| other.camera != surface.camera))
        });

        Effect::new(move || {
            surface.element.get().inspect(|element| dom::track_size(element, surface.size));
        });
        Effect::new(move || {
            editor.refit.track();
            surface.fit();
        });
        Effect::new(move || {
            surface.size.track();
            if !surface.is_steered.get_value() {
                surface.fit();
            }
        });
        Effect::new(move || {
            let nodes = drawing.read().nodes.len();
            let is_out_of_view = || untrack(|| (0..nodes).any(|node| !surface.shows(Element::Node(node))));
            if !editor.is_dragging.get() && !surface.is_steered.get_value() && is_out_of_view() {
                surface.fit();
            }
        });
        surface
    }

    /// Where the canvas is in the window.
    pub fn frame(self) -> Rect {
        self.element.get_untracked().map(|element| dom::frame(&element)).unwrap_or_default()
    }

    /// From the window's coordinates to the pane's.
    pub fn local(self, at: Point) -> Point {
        at - self.frame().corners()[0]
    }

    /// From the window's coordinates to the drawing's.
    pub fn to_drawing(self, at: Point) -> Point {
        self.camera.get_untracked().to_drawing(self.local(at))
    }

    /// The point of the drawing that is in the middle of the pane.
    pub fn middle(self) -> Point {
        self.to_drawing(self.frame().centre)
    }

    /// Where an element is in the window.
    pub fn locate(self, element: Element) -> Option<Rect> {
        let (camera, anchor) = (self.camera.get(), self.scene.read().anchor(element)?);
        Some(Rect {
            centre: camera.to_pane(anchor.centre) + self.frame().corners()[0],
            half: anchor.half * camera.zoom,
        })
    }

    /// Whether an element is within `margin` of the pane's lower edge, or below it.
    pub fn is_low(self, element: Element, margin: f64) -> bool {
        let anchor = self.scene.read().anchor(element);
        anchor.is_some_and(|anchor| {
            self.camera.get().to_pane(anchor.corners()[1]).y > self.size.get().y - margin
        })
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
            && !element.is_some_and(|element| dom::focus(&canvas, &selector(element)))
        {
            dom::focus_in_place(&canvas);
        }
    }

    /// Marks are left out, so that the picture holds still when a verdict arrives.
    pub fn fit(self) {
        let bounds =
            Scene::new(&self.drawing.get_untracked(), self.sheet.subject(), &Marks::default()).bounds;
        self.camera.set(Camera::fitting(bounds, self.size.get_untracked(), self.is_large));
        self.is_steered.set_value(false);
    }

    pub fn pan(self, by: Point) {
        self.camera.update(|camera| camera.offset = camera.offset + by);
        self.is_steered.set_value(true);
    }

    /// Zooms about a point of the pane.
    pub fn zoom_at(self, fixed: Point, factor: f64) {
        self.camera.update(|camera| *camera = camera.zoomed(fixed, factor));
        self.is_steered.set_value(true);
    }

    pub fn zoom(self, factor: f64) {
        self.zoom_at(self.size.get_untracked() * 0.5, factor);
    }
}
