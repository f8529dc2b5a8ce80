//! Turning presses, drags and taps on a canvas into edits.

use gloo::timers::callback::Timeout;
use leptos::prelude::*;
use subsume_drawing::{
    Change, Edit, Element, End, Target,
    geometry::{Point, Rect, point},
    scene::Hit,
};
use web_sys::{KeyboardEvent, MouseEvent, PointerEvent};

use super::{Stage, Surface, feedback::end_handle};
use crate::{
    editing::Commands,
    platform::dom,
    state::{
        analysis::Analysis,
        editor::{Aim, Editor},
        shell::Shell,
    },
    widgets::Menus,
};

const LONG_PRESS_MILLISECONDS: u32 = 550;
const DOUBLE_TAP_MILLISECONDS: f64 = 450.0;
/// How near a node must come to another's row or column to line up with it, in pixels.
const SNAP: f64 = 7.0;

/// What the pointer is on.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Spot {
    #[default]
    Nothing,
    Element(Element),
    Rim(usize),
    /// An end of the selected edge.
    End(usize, End),
}

impl Spot {
    pub fn element(self) -> Option<Element> {
        match self {
            Self::Nothing => None,
            Self::Element(element) => Some(element),
            Self::Rim(node) => Some(Element::Node(node)),
            Self::End(edge, _) => Some(Element::Edge(edge)),
        }
    }
}

/// Points are the drawing's, unless they are said to be the window's.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) enum Gesture {
    #[default]
    Idle,
    /// Down at a point of the window, and not yet moved.
    Press(Spot, Point),
    Pan,
    /// Nodes with the places they started from, the one that was grabbed first.
    Move {
        nodes: Vec<(usize, Point)>,
        start: Point,
        run: u64,
        guides: Vec<[Point; 2]>,
    },
    /// An edge's loose end, and whether it has been well away from where it started.
    Aim {
        aim: Aim,
        at: Point,
        has_left: bool,
    },
    Box {
        start: Point,
        at: Point,
        kept: Vec<Element>,
    },
}

#[derive(Clone, Copy)]
pub(super) struct Pointers {
    pub gesture: RwSignal<Gesture>,
    pub hovered: RwSignal<Spot>,
    /// The pointers that are down, each with its last place in the window.
    down: StoredValue<Vec<(i32, Point)>>,
    is_touch: StoredValue<bool>,
    last_tap: StoredValue<Option<(f64, Point)>>,
    long_press: StoredValue<Option<Timeout>, LocalStorage>,
    surface: Surface,
    editor: Editor,
    analysis: Analysis,
    commands: Commands,
    stage: Stage,
    menus: Menus,
    is_read_only: bool,
}

impl Pointers {
    pub fn new(surface: Surface) -> Self {
        Self {
            gesture: RwSignal::default(),
            hovered: RwSignal::default(),
            down: StoredValue::default(),
            is_touch: StoredValue::default(),
            last_tap: StoredValue::default(),
            long_press: StoredValue::new_local(None),
            surface,
            editor: expect_context(),
            analysis: expect_context(),
            commands: expect_context(),
            stage: expect_context(),
            menus: expect_context(),
            is_read_only: expect_context::<Shell>().is_embed,
        }
    }

    pub fn cursor(self) -> &'static str {
        match (&*self.gesture.read(), self.hovered.get()) {
            (Gesture::Pan | Gesture::Move { .. }, _) => "grabbing",
            _ if self.is_read_only => "default",
            (Gesture::Aim { .. } | Gesture::Box { .. }, _) | (_, Spot::Rim(_) | Spot::End(..)) => "crosshair",
            _ if self.editor.aim.read().is_some() => "crosshair",
            (_, Spot::Element(Element::Edge(_))) => "pointer",
            (_, Spot::Element(_)) => "move",
            (_, Spot::Nothing) => "default",
        }
    }

    /// Whether a drag from here would do something other than pan.
    pub fn holds_something(self) -> bool {
        let is_on_something = !matches!(*self.gesture.read_untracked(), Gesture::Press(Spot::Nothing, _));
        !self.is_read_only && (is_on_something || self.stage.drag_selects.get_untracked())
    }

    /// How far from a thing still counts as on it. For a finger that makes any target 44 pixels.
    fn slack(self) -> f64 {
        (if self.is_touch.get_value() { 22.0 } else { 10.0 }) / self.surface.camera.get_untracked().zoom
    }

    /// What is at a point of the window, and the table rows that it is part of.
    fn spot(self, at: Point) -> (Spot, Vec<usize>) {
        let (scene, at) = (self.surface.scene.get_untracked(), self.surface.to_drawing(at));
        let hit = scene.hit(at, self.slack());
        if let [Element::Edge(edge)] = untrack(|| self.editor.selected(self.surface.sheet))[..]
            && let Some(curve) = scene.edges.get(edge)
        {
            // A handle gives way to the node beside it, so that a new edge can still start there.
            let to_node = scene.nodes.iter().map(|node| node.pill_distance(at)).fold(self.slack(), f64::min);
            let is_near = |end: End| (end_handle(curve, end) - at).length() < to_node;
            if let Some(end) = [End::Target, End::Source].into_iter().find(|&end| is_near(end)) {
                return (Spot::End(edge, end), Vec::new());
            }
        }
        match hit {
            None => (Spot::Nothing, Vec::new()),
            Some(Hit::Rim(node)) => (Spot::Rim(node), Vec::new()),
            Some(Hit::Annotation(item)) => (Spot::Element(item.element), item.rows.clone()),
            Some(Hit::Element(element)) => (Spot::Element(element), scene.rows_of(element)),
        }
    }

    pub fn down(self, event: &PointerEvent) {
        if event.button() == 2 {
            return;
        }
        // The browser would give the keyboard to the item under the pointer, which selects it.
        event.prevent_default();
        let at = dom::pointer(event);
        self.surface.focus(None);
        self.surface.element.get_untracked().map(|canvas| canvas.set_pointer_capture(event.pointer_id()));
        self.is_touch.set_value(event.pointer_type() == "touch");
        if event.is_primary() {
            self.cancel();
        }
        self.down.write_value().push((event.pointer_id(), at));
        self.editor.typing.set(None);
        if event.button() == 1 || self.down.read_value().len() > 1 {
            self.break_off();
            return self.gesture.set(Gesture::Pan);
        }
        self.gesture.set(Gesture::Press(self.spot(at).0, at));
        if self.is_touch.get_value() {
            self.long_press
                .set_value(Some(Timeout::new(LONG_PRESS_MILLISECONDS, move || self.open_menu(at))));
        }
    }

    pub fn moved(self, event: &PointerEvent) {
        let (at, down) = (dom::pointer(event), self.down.get_value());
        let Some(index) = down.iter().position(|pointer| pointer.0 == event.pointer_id()) else {
            self.is_touch.set_value(false);
            let (spot, rows) = self.spot(at);
            if self.hovered.get_untracked() != spot {
                self.hovered.set(spot);
            }
            dom::closest(event, "[data-element]")
                .map(|item| item.set_attribute("data-cursor", untrack(|| self.cursor())));
            return self.analysis.light(if self.editor.typing.read_untracked().is_some() {
                Vec::new()
            } else {
                rows
            });
        };
        let before = std::mem::replace(&mut self.down.write_value()[index].1, at);
        if let Some(&(_, other)) = down.iter().find(|pointer| pointer.0 != event.pointer_id()) {
            self.surface.pan((at - before) * 0.5);
            let factor = (at - other).length().max(1.0) / (before - other).length().max(1.0);
            return self.surface.zoom_at(self.surface.local(at.towards(other, 0.5)), factor);
        }

        let (mut gesture, mut step) = (self.gesture.get_untracked(), at - before);
        if let Gesture::Press(spot, start) = gesture {
            if (at - start).length() < if self.is_touch.get_value() { 9.0 } else { 4.0 } {
                return;
            }
            self.long_press.set_value(None);
            self.analysis.light(Vec::new());
            (gesture, step) = (
                untrack(|| self.begin_drag(spot, self.surface.to_drawing(start), event.shift_key())),
                at - start,
            );
        }
        self.drag(&mut gesture, self.surface.to_drawing(at), step, !event.alt_key());
        self.gesture.set(gesture);
    }

    fn begin_drag(self, spot: Spot, start: Point, extends: bool) -> Gesture {
        let (sheet, drawing) = (self.surface.sheet, self.surface.drawing.get());
        let mut selected = self.editor.selected(sheet);
        match spot {
            _ if self.is_read_only => Gesture::Pan,
            Spot::Nothing if extends || self.stage.drag_selects.get() => {
                Gesture::Box { start, at: start, kept: if extends { selected } else { Vec::new() } }
            }
            Spot::Nothing => Gesture::Pan,
            Spot::Rim(node) => Gesture::Aim { aim: Aim::From(node), at: start, has_left: false },
            Spot::End(edge, end) => Gesture::Aim { aim: Aim::End(edge, end), at: start, has_left: true },
            Spot::Element(element) => {
                if !selected.contains(&element) {
                    selected.retain(|_| extends);
                    selected.push(element);
                    self.editor.select(sheet, selected.clone());
                }
                let mut nodes = drawing.nodes_among(&selected);
                nodes.sort_by_key(|&node| Element::Node(node) != element);
                self.editor.is_dragging.set(true);
                let nodes = nodes.into_iter().map(|node| (node, drawing.nodes[node].at.into())).collect();
                Gesture::Move { nodes, start, run: self.editor.new_run(), guides: Vec::new() }
            }
        }
    }

    fn drag(self, gesture: &mut Gesture, now: Point, step: Point, snaps: bool) {
        let (sheet, scene) = (self.surface.sheet, self.surface.scene.get_untracked());
        match gesture {
            Gesture::Idle | Gesture::Press(..) => {}
            Gesture::Pan => self.surface.pan(step),
            Gesture::Move { nodes, start, run, guides } => {
                let Some(&(_, origin)) = nodes.first() else { return };
                let moving: Vec<usize> = nodes.iter().map(|node| node.0).collect();
                let tolerance = if snaps { SNAP / self.surface.camera.get_untracked().zoom } else { -1.0 };
                let (place, lined_up) =
                    self.surface.drawing.get_untracked().align(origin + now - *start, &moving, tolerance);
                *guides = lined_up.into_iter().map(|other| [other, place]).collect();
                let moves =
                    nodes.iter().map(|&(node, from)| (node, (from + place - origin).into())).collect();
                self.editor.apply_in(Some(*run), Edit::On(sheet, Change::Move(moves)));
            }
            Gesture::Aim { aim, at, has_left } => {
                *at = now;
                if let Aim::From(node) = *aim {
                    *has_left |= scene
                        .nodes
                        .get(node)
                        .is_some_and(|frame| frame.pill_distance(now) > self.slack() + 10.0);
                }
            }
            Gesture::Box { start, at, kept } => {
                *at = now;
                let inside = scene
                    .elements_in(Rect::around([*start, now]))
                    .into_iter()
                    .filter(|element| !kept.contains(element));
                self.editor.select(sheet, kept.iter().copied().chain(inside).collect());
            }
        }
    }

    pub fn up(self, event: &PointerEvent) {
        self.down.write_value().retain(|pointer| pointer.0 != event.pointer_id());
        if !self.down.read_value().is_empty() {
            return;
        }
        let gesture = self.gesture.get_untracked();
        self.settle();
        self.hovered.set(Spot::Nothing);
        untrack(|| match gesture {
            Gesture::Press(spot, at) => self.tap(spot, at, event),
            Gesture::Aim { aim, at, has_left: true }
                if self.surface.frame().contains(dom::pointer(event)) =>
            {
                self.commands.land(self.surface, aim, self.target(at));
            }
            _ => {}
        });
    }

    /// Where an edge that is let go at a point would end.
    pub fn target(self, at: Point) -> Target {
        let lined_up = || {
            self.surface
                .drawing
                .get_untracked()
                .align(at, &[], SNAP / self.surface.camera.get_untracked().zoom)
                .0
        };
        self.surface
            .scene
            .get_untracked()
            .node_near(at, self.slack())
            .map_or_else(|| Target::Empty(lined_up().into()), Target::Node)
    }

    fn tap(self, spot: Spot, at: Point, event: &PointerEvent) {
        let (sheet, place) = (self.surface.sheet, self.surface.to_drawing(at));
        if self.is_touch.get_value() {
            self.analysis.light(self.spot(at).1);
        }
        if self.is_read_only {
            return;
        } else if let Some(aim) = self.editor.aim.get() {
            return self.commands.land(self.surface, aim, self.target(place));
        }
        let earlier = self.last_tap.write_value().replace((event.time_stamp(), at));
        let is_double = earlier.is_some_and(|(then, there)| {
            event.time_stamp() - then < DOUBLE_TAP_MILLISECONDS && (at - there).length() < 20.0
        });
        let mut selected = self.editor.selected(sheet);
        match spot.element() {
            Some(element) if event.shift_key() || event.ctrl_key() || event.meta_key() => {
                if selected.extract_if(.., |other| *other == element).count() == 0 {
                    selected.push(element);
                }
                self.editor.select(sheet, selected);
            }
            Some(element) if is_double => self.editor.start_typing(sheet, element),
            None if is_double => {
                self.last_tap.set_value(None);
                self.commands.add_node(self.surface, Some(place), "");
            }
            element => self.editor.select(sheet, element.into_iter().collect()),
        }
    }

    pub fn context_menu(self, event: &MouseEvent) {
        if self.is_read_only {
            return;
        }
        event.prevent_default();
        // A long press has its own timer, as not every browser makes this event of one.
        if self.down.read_value().is_empty() {
            // From the keyboard it is the focused element's menu, whatever is drawn over it.
            let focused = untrack(|| {
                let element = super::element_of(event).filter(|_| event.button() != 2)?;
                Some((self.surface.locate(element)?.centre, element))
            });
            match focused {
                Some((at, element)) => self.open_menu_for(at, Some(element)),
                None => self.open_menu(dom::pointer(event)),
            }
        }
    }

    fn open_menu(self, at: Point) {
        self.open_menu_for(at, untrack(|| self.spot(at).0.element()));
    }

    fn open_menu_for(self, at: Point, element: Option<Element>) {
        if self.is_read_only {
            return;
        }
        self.settle();
        untrack(|| {
            let sheet = self.surface.sheet;
            if element.is_none_or(|element| !self.editor.selected(sheet).contains(&element)) {
                self.editor.select(sheet, element.into_iter().collect());
            }
            self.menus.show(
                at + point(6.0, 6.0),
                self.commands.context_actions(self.surface, self.surface.to_drawing(at)),
            );
        });
    }

    pub fn leave(self, event: &PointerEvent) {
        self.hovered.try_set(Spot::Nothing);
        if event.pointer_type() != "touch" {
            self.analysis.light(Vec::new());
        }
    }

    /// During a drag, Escape takes it back, and other shortcuts wait.
    pub fn key(self, event: &KeyboardEvent) {
        self.last_tap.set_value(None);
        if *self.gesture.read_untracked() != Gesture::Idle {
            event.stop_propagation();
            if event.key() == "Escape" {
                self.break_off();
            }
        }
    }

    pub fn cancel(self) {
        self.down.write_value().clear();
        self.break_off();
    }

    fn break_off(self) {
        if let Gesture::Move { run, .. } = self.gesture.get_untracked() {
            self.editor.abandon(run);
        }
        self.settle();
    }

    fn settle(self) {
        self.long_press.set_value(None);
        self.gesture.set(Gesture::Idle);
        if self.editor.is_dragging.get_untracked() {
            self.editor.is_dragging.set(false);
        }
    }
}
