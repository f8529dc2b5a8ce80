//! The address bar, and the browser's Back and Forward.
//!
//! Another screen, activity or document adds an entry to the history. An edit only rewrites the current one, and going
//! back never undoes it.

use gloo::timers::callback::Timeout;
use js_sys::Date;
use leptos::prelude::*;
use subsume_workspace::route::{Activity, Screen};
use subsume_workspace::store::Area;
use web_sys::History;

use super::Saving;
use crate::platform::dom::on_window;
use crate::platform::opening::{self, LAST_ENTRY};
use crate::platform::storage::store;

/// Browsers ignore or refuse changes of address that come faster than this, in milliseconds.
const ADDRESS_INTERVAL: u32 = 350;
/// This many may come at once, after a pause.
const BURST: u32 = 10;

/// What one entry of the history stands for: an opening, and what is shown.
type Station = (u32, Screen, Option<Activity>);

#[derive(Clone, Copy)]
struct Navigation {
    saving: Saving,
    /// That of the current entry.
    station: StoredValue<Station>,
    is_due: StoredValue<bool>,
    /// When the changes so far would have ended, had they come one interval apart.
    busy_until: StoredValue<f64>,
}

fn station(saving: Saving) -> Station {
    let activity = saving.page.activity.get();
    (
        saving.opening.get(),
        if activity.is_some() { Screen::Lessons } else { saving.page.screen.get() },
        activity,
    )
}

/// Keeps the address and the history in step with the page, and the page with them. A link that `is_broken` stays in
/// the address bar until something is changed, so that a reload tries it again.
pub(super) fn follow(saving: Saving, is_broken: bool) {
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
    if is_broken {
        store().browser.remove(Area::Tab, LAST_ENTRY);
    } else {
        navigation.write(false);
    }
    Effect::new(move |earlier: Option<()>| {
        let now = station(saving);
        editor.document.track();
        page.route();
        if navigation.station.with_value(|station| *station != now) {
            navigation.station.set_value(now);
            navigation.write(!std::mem::take(&mut page.is_redirected.write_value()));
        } else if earlier.is_some() && !editor.is_dragging.get() {
            navigation.write_soon();
        }
    });
}

impl Navigation {
    /// Adds an entry or rewrites the current one. A document that is too large for a link gets an empty fragment.
    fn write(self, is_new: bool) {
        let Ok(history) = window().history() else { return };
        let (entry, address) =
            (self.saving.tab.read_value().entry(), untrack(|| self.saving.link()).unwrap_or("#".into()));
        store().browser.write(Area::Tab, LAST_ENTRY, &entry);
        if !is_new
            && window().location().href().is_ok_and(|href| href == address)
            && opening::entry().as_ref() == Some(&entry)
        {
            return;
        }
        self.busy_until.update_value(|until| *until = until.max(Date::now()) + f64::from(ADDRESS_INTERVAL));
        let write = if is_new { History::push_state_with_url } else { History::replace_state_with_url };
        let write = |address| write(&history, &entry.as_str().into(), "", Some(address));
        let _ = write(&address).or_else(|_| write("#"));
    }

    /// Rewrites the address after the edit has been painted, and not too often. An activity has no draft to fall
    /// back on, so its changes are written at once while the browser allows it.
    fn write_soon(self) {
        let has_room = self.busy_until.get_value() - Date::now() < f64::from(BURST * ADDRESS_INTERVAL);
        if has_room && self.saving.page.activity.read_untracked().is_some() {
            self.write(false);
        } else if !std::mem::replace(&mut self.is_due.write_value(), true) {
            Timeout::new(ADDRESS_INTERVAL, move || {
                self.is_due.set_value(false);
                self.write(false);
            })
            .forget();
        }
    }

    /// Shows what the entry that has just become current stands for.
    fn arrive(self) {
        if self.saving.open_link(&opening::fragment(), opening::entry().as_deref()) {
            self.station.set_value(station(self.saving));
            if !self.saving.page.is_embed {
                self.write(false);
            }
        } else {
            store().browser.remove(Area::Tab, LAST_ENTRY);
        }
    }
}
