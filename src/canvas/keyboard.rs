//! The page's own shortcuts. Other keys go to `subsume_drawing::gestures`.

use leptos::prelude::*;
use subsume_drawing::gestures::Key;
use web_sys::KeyboardEvent;

use super::clipboard::listen_for_clipboard;
use crate::painting::element_of;
use crate::platform::dom;
use crate::state::{Dialog, Model};

pub(super) fn key_of(event: &KeyboardEvent) -> Key {
    let text = if dom::is_composing(event) { "Process".into() } else { event.key() };
    // AltGr is part of the character that it types, as `>` is on a Czech keyboard.
    let is_modified = !(text.len() == 1 && event.get_modifier_state("AltGraph"));
    Key {
        text,
        code: event.code(),
        shift: event.shift_key(),
        alt: is_modified && event.alt_key(),
        control: is_modified && event.ctrl_key() || event.meta_key(),
        focused: element_of(event),
        is_on_canvas: dom::closest(event, ".canvas").is_some(),
        is_on_control: dom::closest(event, "button, a, input, summary").is_some(),
    }
}

pub fn listen_for_keys(model @ Model { page, editor, saving, canvases, .. }: Model) {
    listen_for_clipboard(model);
    dom::on_window("keydown", move |event: &KeyboardEvent| {
        let is_elsewhere = dom::closest(event, "dialog, .menu").is_some();
        if is_elsewhere || event.default_prevented() {
            return;
        }
        let (key, mut is_handled) = (key_of(event), true);
        if key.is_control("s") && !page.is_board {
            saving.save_file();
        } else if dom::closest(event, "input:not([type=radio], [type=checkbox]), textarea, select").is_some()
        {
            return;
        } else if key.name() == "?" && !key.is_control("?") {
            page.open(Dialog::Help);
        } else if let Some(step) = key.history_step() {
            editor.state.write().travel(step);
        } else {
            let Some(surface) = canvases.active() else { return };
            surface.act(&mut |editor, viewport| is_handled = editor.key(&key, viewport));
        }
        if is_handled {
            event.prevent_default();
        }
    });
}
