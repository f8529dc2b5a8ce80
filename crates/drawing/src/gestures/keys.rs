//! The keys that act on a drawing.

use subsume_engine::Sign;

use super::{Aim, Command, EditorState, Request, Viewport};
use crate::document::{Change, History, Target};
use crate::drawing::Element;
use crate::geometry::point;

/// A key that was pressed, and what had the keyboard.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Key {
    /// What it types or means, as browsers name that: `z`, `Z`, `ArrowUp`, or `Process` if an input method takes it.
    pub text: String,
    /// Its place on the keyboard, as browsers name that: `KeyZ`.
    pub code: String,
    /// Whether Shift is held.
    pub shift: bool,
    /// Whether Alt is held.
    pub alt: bool,
    /// Whether Ctrl or ⌘ is held.
    pub control: bool,
    /// The element that has the keyboard.
    pub focused: Option<Element>,
    /// Whether a canvas, or something in it, has the keyboard.
    pub is_on_canvas: bool,
    /// Whether a button or the like has it, which then keeps Enter and Space.
    pub is_on_control: bool,
}

impl Key {
    /// Its name, with letters in lower case. A letter goes by its cap, so that Ctrl+Z is undo on QWERTZ
    /// and AZERTY. The digits 1 to 3, and letters that are not Latin, go by their place.
    pub fn name(&self) -> String {
        let letter = self.code.strip_prefix("Key").filter(|_| !self.text.is_ascii());
        match letter.or(self.code.strip_prefix("Digit").filter(|digit| matches!(*digit, "1" | "2" | "3"))) {
            Some(place) => place.to_lowercase(),
            None if self.text.len() == 1 => self.text.to_lowercase(),
            None => self.text.clone(),
        }
    }

    /// Whether it types a letter, or begins one by an accent or in an input method.
    fn is_letter(&self) -> bool {
        let is_latin =
            self.text.len() == 1 && self.text.starts_with(|own: char| own.is_alphabetic() || own == '_');
        let is_other = !self.text.is_ascii() && self.text.starts_with(char::is_alphabetic)
            || matches!(&*self.text, "Dead" | "Process");
        // Option comes as Alt, and AltGr may come as Ctrl+Alt. With a plain Latin letter, those are shortcuts.
        if self.alt {
            return is_other;
        }
        !self.control && (is_latin || is_other) && !matches!(&*self.name(), "1" | "2" | "3")
    }

    /// Whether it is Ctrl or ⌘ with the key of this name.
    pub fn is_control(&self, name: &str) -> bool {
        self.control && !self.alt && self.name() == name
    }

    /// The step for [`EditorState::travel`], if it is a key for undo or redo.
    pub fn history_step(&self) -> Option<fn(&mut History) -> bool> {
        match self.is_control("z") {
            true if !self.shift => Some(History::undo),
            is_z => (is_z || self.is_control("y")).then_some(History::redo),
        }
    }
}

impl EditorState {
    /// Acts on a key, and says whether the browser should leave it alone.
    pub fn key(&mut self, key: &Key, viewport: &Viewport) -> bool {
        let (drawing, selected) = (self.drawing(viewport.sheet), self.mode.selected_in(viewport.sheet));
        let current = key.focused.or(if let [only] = selected[..] { Some(only) } else { None });
        self.is_keyed = true;
        self.nudging = self.nudging.filter(|_| key.text.starts_with("Arrow"));
        // Letters on a selection are text, and never shortcuts.
        if key.is_letter() && self.mode.aim.is_none() && (current.is_some() || !selected.is_empty()) {
            if let Some(element @ (Element::Node(_) | Element::Edge(_))) =
                current.filter(|&element| drawing.has(element))
            {
                self.run(Command::Type(element), viewport);
            }
            // The form has the keyboard by the time that the browser types the letter.
            return false;
        }
        self.command(key, current, viewport).map(|command| self.run(command, viewport)).is_some()
    }

    /// What a key does when `current` is focused, or is all that is selected.
    fn command(&self, key: &Key, current: Option<Element>, viewport: &Viewport) -> Option<Command> {
        let drawing = self.drawing(viewport.sheet);
        let zoom = |factor| Command::Request(Request::Zoom(viewport.frame.half, factor));
        let arrow = |x, y| match self.mode.selected_in(viewport.sheet)[..] {
            [] => Command::Request(Request::Pan(point(x, y) * -40.0)),
            _ => Command::Nudge(point(x, y) * if key.shift { 50.0 } else { 10.0 }),
        };
        Some(match (key.name().as_str(), current, self.mode.aim) {
            _ if key.is_control("a") => Command::Select(drawing.elements().collect()),
            _ if key.is_control("d") => Command::Duplicate,
            _ if key.control || key.alt => return None,
            ("ArrowLeft", ..) if key.is_on_canvas => arrow(-1.0, 0.0),
            ("ArrowRight", ..) if key.is_on_canvas => arrow(1.0, 0.0),
            ("ArrowUp", ..) if key.is_on_canvas => arrow(0.0, -1.0),
            ("ArrowDown", ..) if key.is_on_canvas => arrow(0.0, 1.0),
            ("Tab", _, Some(_)) if !drawing.nodes.is_empty() => {
                let (count, here) =
                    (drawing.nodes.len(), if let Some(Element::Node(node)) = current { node } else { 0 });
                let next = (here + if key.shift { count - 1 } else { 1 }) % count;
                Command::Request(Request::Focus(Some(Element::Node(next))))
            }
            ("Escape", _, Some(_)) => Command::CancelAim,
            ("Escape", ..) => Command::Select(Vec::new()),
            ("Enter" | " ", ..) if key.is_on_control => return None,
            ("Enter" | " ", Some(Element::Node(node)), Some(aim)) => {
                Command::Land(aim, Some(Target::Node(node)))
            }
            ("Enter" | " " | "F2", Some(element), None) => Command::Type(element),
            ("Delete" | "Backspace", ..) => Command::Delete,
            ("n", _, Some(aim)) => Command::Land(aim, None),
            ("n", ..) => Command::AddNode(None, String::new()),
            (">", Some(Element::Node(node)), _) => Command::Aim(Aim::From(node)),
            ("<", Some(Element::Edge(edge)), None) => Command::Change(Change::Reverse(edge)),
            ("1", ..) => Command::SetRole(None),
            ("2", ..) => Command::SetRole(Some(Sign::Positive)),
            ("3", ..) => Command::SetRole(Some(Sign::Negative)),
            ("t", _, None) => Command::Change(Change::Tidy),
            ("f", ..) => Command::Request(Request::Fit),
            ("+" | "=", ..) => zoom(1.25),
            ("-", ..) => zoom(0.8),
            _ => return None,
        })
    }
}
