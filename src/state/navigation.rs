//! The address bar, and the browser's Back and Forward.
//!
//! Another screen, activity or document adds an entry to the history. An edit only rewrites the current one, so an
//! earlier entry may hold an earlier version of its document. Each entry's state therefore names an *opening* of a
//! document, and going back never undoes an edit.

use std::collections::BTreeMap;

use gloo::timers::callback::Timeout;
use js_sys::Date;
use leptos::prelude::*;
use subsume_drawing::Document;

use super::{Activity, Saving, Screen};
use crate::platform::dom::on_window;
use crate::platform::drafts::Draft;

/// Browsers ignore or refuse changes of address that come faster than this, in milliseconds.
const ADDRESS_INTERVAL: u32 = 350;
/// This many may come at once, after a pause.
const BURST: u32 = 10;

/// What one entry of the history stands for: an opening, and what is shown.
type Station = (String, Screen, Option<Activity>);
/// The documents that this tab has left, as they were left, by their openings.
pub(super) type Left = BTreeMap<String, (Document, Option<Draft>)>;

#[derive(Clone, Copy)]
struct Navigation {
    saving: Saving,
    /// That of the current entry.
    station: StoredValue<Station>,
    is_due: StoredValue<bool>,
    /// When the changes so far would have ended, had they come one interval apart.
    busy_until: StoredValue<f64>,
}

/// The opening that the current entry names.
pub(super) fn current_opening() -> Option<String> {
    window().history().ok()?.state().ok()?.as_string()
}

fn station(saving: Saving) -> Station {
    let activity = saving.page.activity.get();
    (
        saving.opening.get(),
        if activity.is_some() { Screen::Lessons } else { saving.page.screen.get() },
        activity,
    )
}

/// Keeps the address and the history in step with the page, and the page with them.
pub(super) fn follow(saving: Saving) {
    let (page, editor) = (saving.page, saving.editor);
    let navigation = Navigation {
        saving,
        station: StoredValue::new(untrack(|| station(saving))),
        is_due: StoredValue::new(false),
        busy_until: StoredValue::new(0.0),
    };
    // It also comes when a link is followed that differs only in its fragment.
    on_window("popstate", move |_: &web_sys::Event| navigation.arrive());
    if page.is_embed {
        return;
    }
    // A link that did not open stays in the address bar until something is changed.
    let keeps_address = window().location().hash().is_ok_and(|fragment| fragment.len() > 1);
    navigation.write(false, |_| None);
    Effect::new(move |earlier: Option<()>| {
        let now = station(saving);
        editor.document.track();
        page.place.track();
        page.settings();
        if navigation.station.with_value(|station| *station != now) {
            navigation.station.set_value(now);
            navigation.write(!std::mem::take(&mut page.is_redirected.write_value()), Navigation::address);
        } else if !editor.is_dragging.get() && (earlier.is_some() || !keeps_address) {
            navigation.write_soon();
        }
    });
}

impl Navigation {
    /// The link, or an empty fragment if the document is too large for one.
    fn address(self) -> Option<String> {
        Some(untrack(|| self.saving.link("")).unwrap_or("#".into()))
    }

    /// Adds an entry or rewrites the current one. Without an address it keeps the one that it has.
    fn write(self, is_new: bool, address: fn(Self) -> Option<String>) {
        let (Ok(history), state) = (window().history(), self.saving.opening.get_untracked().into()) else {
            return;
        };
        let write = |address: Option<&str>| {
            if is_new {
                history.push_state_with_url(&state, "", address)
            } else {
                history.replace_state_with_url(&state, "", address)
            }
        };
        let address = address(self);
        let is_so =
            !is_new && address == window().location().href().ok() && current_opening() == state.as_string();
        if is_so {
            return;
        }
        self.busy_until.update_value(|until| *until = until.max(Date::now()) + f64::from(ADDRESS_INTERVAL));
        if write(address.as_deref()).is_err() {
            let _ = write(Some("#"));
        }
    }

    /// Rewrites the address after the edit has been painted, and not too often. An activity has no draft to fall
    /// back on, so its changes are written at once while the browser allows it.
    fn write_soon(self) {
        let has_room = self.busy_until.get_value() - Date::now() < f64::from(BURST * ADDRESS_INTERVAL);
        if has_room && self.saving.page.activity.read_untracked().is_some() {
            self.write(false, Self::address);
        } else if !std::mem::replace(&mut self.is_due.write_value(), true) {
            Timeout::new(ADDRESS_INTERVAL, move || {
                self.is_due.set_value(false);
                self.write(false, Self::address);
            })
            .forget();
        }
    }

    /// Shows what the entry that has just become current stands for.
    fn arrive(self) {
        let (saving, hash) = (self.saving, window().location().hash().unwrap_or_default());
        let (fragment, opening) = (hash.trim_start_matches('#'), current_opening());
        let is_known = opening.as_ref().is_some_and(|opening| saving.return_to(opening));
        if is_known {
            saving.show(fragment);
        } else if let Some(message) =
            (!fragment.is_empty()).then(|| saving.open_link(fragment).err()).flatten()
        {
            saving.notices.warn(message);
        }
        opening.filter(|_| !is_known).into_iter().for_each(|opening| saving.opening.set(opening));
        self.station.set_value(station(saving));
        if !saving.page.is_embed {
            self.write(false, |_| None);
        }
    }
}
