//! Copy, cut and paste. The clipboard holds the notation, and beside it the exact drawing.

use leptos::{prelude::*, task::spawn_local};
use subsume_drawing::{
    Change, Document, Drawing, Edit, Sheet,
    geometry::{Point, point},
    text::{self, Drawings},
    wording::counted,
};
use web_sys::ClipboardEvent;

use super::Commands;
use crate::{
    canvas::Surface,
    platform::{dom, files},
};

/// A saved document whose first pattern is what was copied. Unlike the notation, it can hold
/// positions and unfinished pieces.
const EXACT_FORM: &str = "application/x-subsume+json";

impl Commands {
    /// The selection, or the whole drawing if nothing is selected.
    fn copy(self, surface: Surface) -> Drawing {
        let (drawing, selected) = (surface.drawing.get_untracked(), self.editor.selected(surface.sheet));
        let copied = if selected.is_empty() { Drawing::clone(&drawing) } else { drawing.fragment(&selected) };
        self.copied.set(Some(copied.clone()));
        copied
    }

    pub(super) fn copy_from_menu(self, surface: Surface) {
        let text = self.copy(surface).to_text(surface.sheet.subject());
        // If the browser refuses, Paste in a menu still has the copy.
        spawn_local(async move { drop(files::copy_text(&text).await) });
    }

    /// Pastes at a point of the drawing, or else beside what is there.
    pub(super) fn paste(self, surface: Surface, fragment: Drawing, at: Option<Point>) {
        let (is_empty, bounds) =
            (surface.drawing.get_untracked().nodes.is_empty(), surface.scene.get_untracked().bounds);
        let reach =
            fragment.nodes.iter().map(|node| fragment.centre().x - f64::from(node.at.0)).fold(0.0, f64::max);
        let beside = if is_empty {
            surface.middle()
        } else {
            bounds.centre + point(bounds.half.x + reach + 130.0, 0.0)
        };
        self.editor.change(surface.sheet, Change::Paste(fragment, at.unwrap_or(beside).into()));
        if at.is_none() {
            surface.fit();
        }
    }

    fn paste_text(self, surface: Surface, text: &str) {
        let text = text.trim();
        if text.contains("#v") && !text.contains(char::is_whitespace) {
            return self.saving.open_link(text).unwrap_or_else(|message| self.notices.warn(message));
        }
        if let Some(copied) = self
            .copied
            .get_untracked()
            .filter(|copied| copied.to_text(surface.sheet.subject()).trim() == text)
        {
            return self.paste(surface, copied, None);
        }
        match text::read_pasted(text, surface.sheet == Sheet::Data) {
            Err(error) => self.notices.warn(format!("Nothing was pasted: {error}.")),
            Ok(Drawings { patterns, graphs }) if patterns.len() + graphs.len() == 1 => {
                let is_data = patterns.is_empty();
                let drawing = patterns.into_iter().chain(graphs).next().unwrap_or_default();
                if is_data && surface.sheet != Sheet::Data {
                    self.add_drawings(Vec::new(), Some(drawing));
                } else {
                    self.paste(surface, drawing, None);
                }
            }
            Ok(Drawings { patterns, mut graphs }) => self.add_drawings(patterns, graphs.pop()),
        }
    }

    /// Adds patterns to the document and compares the first of them, and replaces the data graph.
    pub fn add_drawings(self, patterns: Vec<Drawing>, data: Option<Drawing>) {
        let (editor, run) = (self.editor, Some(self.editor.new_run()));
        if !patterns.is_empty() {
            self.notices.tell(format!(
                "Added {}. The Patterns screen lists them all.",
                counted(patterns.len(), "pattern")
            ));
            editor.apply_in(run, Edit::ShowPatterns(patterns));
        } else if data.is_some() {
            self.shell.screen.set(crate::state::shell::Screen::Data);
        }
        if let Some(data) = data {
            editor.apply_in(run, Edit::On(Sheet::Data, Change::Replace(data)));
        }
        editor.refit.notify();
    }

    pub(super) fn listen_for_clipboard(self) {
        let target = move |event: &ClipboardEvent| {
            let is_text = dom::closest(event, "input, textarea, dialog").is_some();
            Some((self.stage.active().filter(|_| !is_text)?, event.clipboard_data()?))
        };
        for (name, deletes) in [("copy", false), ("cut", true)] {
            dom::on_window(name, move |event: &ClipboardEvent| {
                let is_on_canvas = document()
                    .active_element()
                    .is_some_and(|focused| focused.closest(".pane").ok().flatten().is_some());
                let Some((surface, data)) = target(event).filter(|_| is_on_canvas) else { return };
                event.prevent_default();
                let copied = self.copy(surface);
                let _ = data.set_data("text/plain", &copied.to_text(surface.sheet.subject()));
                let _ = data.set_data(EXACT_FORM, &Document::of(vec![copied]).save());
                if deletes {
                    self.delete(surface);
                }
            });
        }
        dom::on_window("paste", move |event: &ClipboardEvent| {
            let Some((surface, data)) = target(event) else { return };
            event.prevent_default();
            match data.get_data(EXACT_FORM).ok().and_then(|saved| Document::open(&saved).ok()) {
                Some(document) => self.paste(surface, Drawing::clone(&document.patterns[0]), None),
                None => self.paste_text(surface, &data.get_data("text/plain").unwrap_or_default()),
            }
        });
    }
}
