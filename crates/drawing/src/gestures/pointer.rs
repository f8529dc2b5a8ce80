//! Presses, drags and taps on one canvas.

use super::viewport::SNAP;
use super::{Aim, Command, EditorState, Request, Spot, Viewport};
use crate::document::{Change, Target};
use crate::drawing::Element;
use crate::geometry::{Point, Rect};

const DOUBLE_TAP_MILLISECONDS: f64 = 450.0;

/// A mouse, pen or finger, at the moment of an event.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Pointer {
    /// Tells it from the others that are down.
    pub id: i32,
    /// Where it is in the window.
    pub at: Point,
    /// When, in milliseconds.
    pub time: f64,
    /// Whether it is a finger.
    pub is_touch: bool,
    /// Whether it is a further finger, while the first is down.
    pub is_further: bool,
    /// Whether the event is of the middle button.
    pub is_middle: bool,
    /// Whether Shift is held.
    pub shift: bool,
    /// Whether Alt is held.
    pub alt: bool,
    /// Whether Ctrl or ⌘ is held.
    pub control: bool,
}

/// Something that happens on a canvas.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Input {
    /// A pointer goes down.
    Down(Pointer),
    /// A pointer moves, whether it is down or not.
    Move(Pointer),
    /// A pointer comes up.
    Up(Pointer),
    /// A pointer leaves the canvas.
    Leave(Pointer),
    /// The browser takes the pointers over, as it does to scroll.
    Cancel,
    /// A finger went down a while ago.
    LongPress,
    /// A menu is asked for at a point of the window: by the keyboard for an element, or by the mouse.
    Menu(Point, Option<Element>),
    /// Escape is pressed.
    Escape,
    /// Another key is pressed.
    OtherKey,
}

/// What the pointers are in the middle of. Points are the drawing's, unless they are said to be the window's.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Gesture {
    /// Nothing.
    #[default]
    Idle,
    /// Down at a point of the window, and not yet moved.
    Press(Spot, Point),
    /// Panning, and with two fingers zooming.
    Pan,
    /// Moving nodes.
    Move {
        /// Each with the place that it started from, the one that was grabbed first.
        nodes: Vec<(usize, Point)>,
        /// Where the pointer started.
        start: Point,
        /// The run of the moves.
        run: u64,
        /// Lines from the nodes that the first is lined up with.
        guides: Vec<[Point; 2]>,
    },
    /// Dragging an edge's loose end, which is at this point. It has no target until it has been well away
    /// from its node, so that a slip on a rim draws no loop.
    Aim(Aim, Point, Option<Target>),
    /// Selecting what is between two corners, besides the elements that were selected before.
    Box([Point; 2], Vec<Element>),
}

/// The state machine of one canvas.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Gestures {
    /// What is under way.
    pub gesture: Gesture,
    /// What the mouse is over.
    pub hovered: Spot,
    /// The pointers that are down, each with its last place in the window.
    down: Vec<(i32, Point)>,
    is_touch: bool,
    last_tap: Option<Pointer>,
}

impl Gestures {
    /// Takes one input, and makes the edits that follow from it.
    pub fn handle(&mut self, input: Input, editor: &mut EditorState, viewport: &Viewport) {
        match input {
            Input::Down(pointer) => self.press(pointer, editor, viewport),
            Input::Move(pointer) => self.follow(pointer, editor, viewport),
            Input::Up(pointer) => self.release(pointer, editor, viewport),
            Input::Leave(pointer) => {
                self.hovered = Spot::Nothing;
                editor.requests.extend((!pointer.is_touch).then_some(Request::Light(Vec::new())));
            }
            Input::Cancel => {
                self.down.clear();
                self.break_off(editor);
            }
            Input::LongPress => {
                if let Gesture::Press(_, at) = self.gesture {
                    self.open_menu(at, None, editor, viewport);
                }
            }
            // Some browsers make this of a long press too, which has its own input.
            Input::Menu(..) if !self.down.is_empty() => {}
            Input::Menu(at, focused) => self.open_menu(at, focused, editor, viewport),
            Input::Escape | Input::OtherKey => {
                self.last_tap = None;
                if input == Input::Escape {
                    self.break_off(editor);
                }
            }
        }
    }

    /// How far from a thing still counts as on it. For a finger that makes any target 44 pixels.
    fn slack(&self, viewport: &Viewport) -> f64 {
        (if self.is_touch { 22.0 } else { 10.0 }) / viewport.camera.zoom
    }

    fn spot(&self, at: Point, editor: &EditorState, viewport: &Viewport) -> (Spot, Vec<usize>) {
        viewport.spot(at, self.slack(viewport), &editor.mode.selected_in(viewport.sheet))
    }

    fn press(&mut self, pointer: Pointer, editor: &mut EditorState, viewport: &Viewport) {
        if editor.is_held_by_form() {
            return;
        }
        editor.is_keyed = false;
        editor.turn_to(viewport.sheet);
        self.break_off(editor);
        // A first pointer means that no other is down, even if its release was missed.
        self.down.retain(|_| pointer.is_further);
        self.down.push((pointer.id, pointer.at));
        (self.is_touch, editor.mode.typing) = (pointer.is_touch, None);
        self.gesture = match pointer.is_middle || self.down.len() > 1 {
            true => Gesture::Pan,
            false => Gesture::Press(self.spot(pointer.at, editor, viewport).0, pointer.at),
        };
    }

    fn follow(&mut self, pointer: Pointer, editor: &mut EditorState, viewport: &Viewport) {
        let at = pointer.at;
        let Some(own) = self.down.iter_mut().find(|other| other.0 == pointer.id) else {
            self.is_touch = false;
            let (spot, rows) = self.spot(at, editor, viewport);
            self.hovered = spot;
            return editor.requests.push(Request::Light(if editor.mode.typing.is_none() {
                rows
            } else {
                Vec::new()
            }));
        };
        let mut before = std::mem::replace(&mut own.1, at);
        if let Some(&(_, other)) = self.down.iter().find(|other| other.0 != pointer.id) {
            let factor = (at - other).length().max(1.0) / (before - other).length().max(1.0);
            editor.requests.push(Request::Pan((at - before) * 0.5));
            return editor.requests.push(Request::Zoom(viewport.to_pane(at.towards(other, 0.5)), factor));
        }
        if let Gesture::Press(spot, start) = self.gesture {
            if (at - start).length() < if self.is_touch { 9.0 } else { 4.0 } {
                return;
            }
            editor.requests.push(Request::Light(Vec::new()));
            self.gesture = begin_drag(spot, viewport.to_drawing(start), pointer.shift, editor, viewport);
            before = start;
        }
        self.drag(pointer, at - before, editor, viewport);
    }

    fn drag(&mut self, pointer: Pointer, step: Point, editor: &mut EditorState, viewport: &Viewport) {
        let (sheet, now, slack) = (viewport.sheet, viewport.to_drawing(pointer.at), self.slack(viewport));
        match &mut self.gesture {
            Gesture::Idle | Gesture::Press(..) => {}
            Gesture::Pan => editor.requests.push(Request::Pan(step)),
            Gesture::Move { nodes, start, run, guides } => {
                let Some(&(_, origin)) = nodes.first() else { return };
                let moving: Vec<usize> = nodes.iter().map(|node| node.0).collect();
                let tolerance = if pointer.alt { -1.0 } else { SNAP / viewport.camera.zoom };
                let (place, lined_up) =
                    editor.shown(viewport).align(origin + now - *start, &moving, tolerance);
                *guides = lined_up.into_iter().map(|other| [other, place]).collect();
                let moves =
                    nodes.iter().map(|&(node, from)| (node, (from + place - origin).into())).collect();
                editor.change_by_hand(*run, Change::Move(moves), viewport);
            }
            Gesture::Aim(aim, at, target) => {
                let is_away = |frame: &Rect| frame.distance(now) > slack + 10.0;
                let has_left =
                    !matches!(*aim, Aim::From(node) if !viewport.scene.nodes.get(node).is_some_and(is_away));
                *target = (has_left || target.is_some())
                    .then(|| viewport.target(&editor.shown(viewport), now, slack));
                *at = now;
            }
            Gesture::Box(corners, kept) => {
                corners[1] = now;
                let mut inside = viewport.scene.elements_in(Rect::around(*corners));
                inside.retain(|element| !kept.contains(element));
                editor.select(sheet, [kept.clone(), inside].concat());
            }
        }
    }

    fn release(&mut self, pointer: Pointer, editor: &mut EditorState, viewport: &Viewport) {
        self.down.retain(|other| other.0 != pointer.id);
        if !self.down.is_empty() {
            return;
        }
        self.hovered = Spot::Nothing;
        match self.finish(editor) {
            Gesture::Press(spot, at) => self.tap(spot, Pointer { at, ..pointer }, editor, viewport),
            Gesture::Aim(aim, _, target @ Some(_)) if viewport.frame.contains(pointer.at) => {
                editor.run(Command::Land(aim, target), viewport)
            }
            _ => {}
        }
    }

    fn tap(&mut self, spot: Spot, pointer: Pointer, editor: &mut EditorState, viewport: &Viewport) {
        let (sheet, place) = (viewport.sheet, viewport.to_drawing(pointer.at));
        if self.is_touch {
            editor.requests.push(Request::Light(self.spot(pointer.at, editor, viewport).1));
        }
        if viewport.is_read_only {
            return;
        } else if let Some(aim) = editor.mode.aim {
            let target = viewport.target(&editor.shown(viewport), place, self.slack(viewport));
            return editor.run(Command::Land(aim, Some(target)), viewport);
        }
        let is_double = self.last_tap.replace(pointer).is_some_and(|last| {
            pointer.time - last.time < DOUBLE_TAP_MILLISECONDS && (pointer.at - last.at).length() < 20.0
        });
        match spot.element() {
            Some(element) if pointer.shift || pointer.control => {
                let mut selected = editor.mode.selected_in(sheet);
                if selected.extract_if(.., |other| *other == element).count() == 0 {
                    selected.push(element);
                }
                editor.select(sheet, selected);
            }
            Some(element) if is_double => editor.run(Command::Type(element), viewport),
            None if is_double => {
                self.last_tap = None;
                editor.run(Command::AddNode(Some(place), String::new()), viewport);
            }
            element => editor.select(sheet, element.into_iter().collect()),
        }
    }

    fn open_menu(
        &mut self,
        at: Point,
        focused: Option<Element>,
        editor: &mut EditorState,
        viewport: &Viewport,
    ) {
        if viewport.is_read_only || editor.is_held_by_form() {
            return;
        }
        self.finish(editor);
        let element = focused.or_else(|| self.spot(at, editor, viewport).0.element());
        if element.is_none_or(|element| !editor.mode.selected_in(viewport.sheet).contains(&element)) {
            editor.select(viewport.sheet, element.into_iter().collect());
        }
        editor.requests.push(Request::Menu(at));
    }

    /// Ends the gesture, and gives it.
    fn finish(&mut self, editor: &mut EditorState) -> Gesture {
        editor.is_dragging = false;
        std::mem::take(&mut self.gesture)
    }

    /// Ends the gesture, and takes back the moves that it made.
    fn break_off(&mut self, editor: &mut EditorState) {
        if let Gesture::Move { run, .. } = self.finish(editor) {
            editor.history.abandon(run);
        }
    }
}

/// What a press on `spot` becomes once it moves. `extends` says whether it adds to the selection.
fn begin_drag(
    spot: Spot,
    start: Point,
    extends: bool,
    editor: &mut EditorState,
    viewport: &Viewport,
) -> Gesture {
    let (drawing, mut selected) = (editor.shown(viewport), editor.mode.selected_in(viewport.sheet));
    match spot {
        _ if viewport.is_read_only => Gesture::Pan,
        Spot::Nothing if extends => Gesture::Box([start; 2], selected),
        Spot::Nothing if viewport.drag_selects => Gesture::Box([start; 2], Vec::new()),
        Spot::Nothing => Gesture::Pan,
        Spot::Rim(node) => Gesture::Aim(Aim::From(node), start, None),
        Spot::End(edge, end) => Gesture::Aim(Aim::End(edge, end), start, None),
        Spot::Element(element) => {
            if !selected.contains(&element) {
                selected.retain(|_| extends);
                selected.push(element);
                editor.select(viewport.sheet, selected.clone());
            }
            let mut nodes = drawing.nodes_among(&selected);
            nodes.sort_by_key(|&node| Element::Node(node) != element);
            let nodes = nodes.into_iter().map(|node| (node, drawing.nodes[node].at.into())).collect();
            editor.is_dragging = true;
            Gesture::Move { nodes, start, run: editor.new_run(), guides: Vec::new() }
        }
    }
}
