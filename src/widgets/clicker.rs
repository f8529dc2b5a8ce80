//! Going forward and back through a lesson or a presentation, by keys and buttons.

use leptos::html;
use leptos::prelude::*;
use subsume_workspace::route::Activity;
use web_sys::{Element, KeyboardEvent};

use crate::platform::dom;
use crate::state::{Canvases, Dialog, Editor, Model, Page, Reveal, Staging, model};

/// What a clicker moves through. On a projector it first pages through what does not fit, then goes through the
/// board's steps, and then turns to whatever is next.
#[derive(Clone, Copy)]
pub struct Clicker {
    page: Page,
    canvases: Canvases,
    /// Is told whether to go forward.
    turn: Callback<bool>,
}

/// The board's figures, and the room in them, either of which may scroll.
fn scrollers() -> impl Iterator<Item = Element> {
    [".board-body", ".board-body .room"]
        .into_iter()
        .filter_map(|part| document().query_selector(part).ok()?)
}

/// Shows the next part of a drawing that is too large for its pane. `None` if there is none.
fn steer_on(staging: &Staging) -> Option<()> {
    let stage = staging.arranged.get_untracked();
    let parts = stage
        .panes
        .iter()
        .enumerate()
        .flat_map(|(index, pane)| pane.parts().into_iter().map(move |part| (index, part)));
    let (parts, shown) = (Vec::from_iter(parts), staging.cameras.get_untracked());
    let next = parts.iter().position(|part| shown.contains(part)).map_or(0, |index| index + 1);
    staging.cameras.set(vec![*parts.get(next)?]);
    Some(())
}

/// Scrolls to the next part that is out of sight, by rows. `None` if there is none.
fn scroll_on(body: &Element) -> Option<()> {
    const SLACK: i32 = 12;
    if body.scroll_width() - body.client_width() - body.scroll_left() > SLACK {
        body.set_scroll_left(body.scroll_left() + body.client_width() * 4 / 5);
    } else if body.scroll_height() - body.client_height() - body.scroll_top() > SLACK {
        body.set_scroll_left(0);
        body.set_scroll_top(body.scroll_top() + body.client_height() * 4 / 5);
    } else {
        return None;
    }
    Some(())
}

impl Clicker {
    /// Listens for as long as the calling view lives. It must come before the editor's own listener.
    pub fn listen(turn: Callback<bool>) -> Self {
        let Model { page, editor, canvases, .. } = model();
        let clicker = Self { page, canvases, turn };
        dom::on_window("keydown", move |event: &KeyboardEvent| {
            if let Some(is_forward) = clicker.direction(event, editor) {
                event.prevent_default();
                clicker.go(is_forward);
            }
        });
        clicker
    }

    fn direction(self, event: &KeyboardEvent, editor: Editor) -> Option<bool> {
        let is_modified = event.alt_key() || event.ctrl_key() || event.meta_key();
        if is_modified || dom::closest(event, "input:not([readonly]), textarea, dialog, .menu").is_some() {
            return None;
        }
        let is_editing = !self.page.is_read_only && !editor.mode.read().selected.is_empty();
        match event.key().as_str() {
            "PageDown" => Some(true),
            "PageUp" => Some(false),
            _ if is_editing => None,
            "ArrowRight" => Some(true),
            "ArrowLeft" => Some(false),
            _ if !self.page.is_large => None,
            " " | "Enter" if dom::closest(event, "button").is_some() => None,
            "ArrowDown" | " " | "Enter" => Some(true),
            "ArrowUp" | "Backspace" => Some(false),
            _ => None,
        }
    }

    pub fn go(self, is_forward: bool) {
        let stagings = self.canvases.stagings.get_untracked();
        let has_more = || {
            scrollers().any(|own| scroll_on(&own).is_some())
                || stagings.iter().any(|own| steer_on(own).is_some())
        };
        if is_forward && self.page.is_large && has_more() {
            return;
        }
        scrollers().for_each(|own| own.scroll_to_with_x_and_y(0.0, 0.0));
        stagings.iter().for_each(|own| own.cameras.set(Vec::new()));
        // A board whose answer is hidden has no steps to wait for.
        let is_hidden = !self.page.reveals(Reveal::Matches)
            && matches!(*self.page.activity.read(), Some(Activity::Lesson(_)));
        if is_hidden || !(if is_forward { self.page.step_forward() } else { self.page.step_back() }) {
            self.turn.run(is_forward);
        }
    }
}

/// The top line of a presentation, with `children` as its title. `exit` is what leaving opens, if not the user's own screen.
#[component]
pub fn Headline(
    clicker: Clicker,
    #[prop(into)] count: Signal<String>,
    #[prop(into)] exit: Signal<Option<Activity>>,
    children: Children,
) -> impl IntoView {
    let page = model().page;
    let leave = move || {
        page.start(exit.get_untracked());
        dom::set_fullscreen(false);
    };
    let line = NodeRef::<html::Div>::new();
    if page.is_large {
        dom::on_window("keydown", move |event: &KeyboardEvent| match event.key().as_str() {
            _ if dom::closest(event, "dialog").is_some() || event.ctrl_key() || event.meta_key() => {}
            "Escape" => leave(),
            // Many clickers send F5 to start a show.
            "f" | "F5" => {
                event.prevent_default();
                dom::set_fullscreen(true);
            }
            _ => {}
        });
        // In full screen the browser keeps Escape for itself.
        dom::on_window("fullscreenchange", move |_: &web_sys::Event| {
            if document().fullscreen_element().is_none() {
                leave();
            }
        });
        line.on_load(|line| dom::focus_in_place(&line));
    }
    view! {
        <div node_ref=line class="row headline" tabindex="-1">
            <h1>{children()}</h1>
            <span class="caption end">{count}</span>
            <button class="quiet" aria-label="Back" on:click=move |_| clicker.go(false)>"←"</button>
            <button class="quiet" aria-label="Forward" on:click=move |_| clicker.go(true)>"→"</button>
            <button class="quiet" hidden=!page.is_large on:click=move |_| page.open(Dialog::Share)>"Share link"</button>
            <button class="quiet" hidden=!page.is_large on:click=move |_| leave()>"Exit"</button>
        </div>
    }
    .into_any()
}
