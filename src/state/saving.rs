//! Keeping the document: in the address bar, and as a draft that this tab alone writes to.
//!
//! A link, an example or a file is not a draft until it is changed, so opening one overwrites
//! nothing.

use gloo::timers::callback::Timeout;
use leptos::prelude::*;
use subsume_drawing::format::OpenError;
use subsume_drawing::{Document, Edit, gallery, link};
use wasm_bindgen::JsValue;

use super::{ActivityKind, Editor, Notices, Page};
use crate::platform::dom::on_window;
use crate::platform::drafts::{self, Draft};
use crate::platform::{crash, files, fresh_key, release};

/// Browsers ignore or refuse changes of address that come faster than this, in milliseconds.
const ADDRESS_INTERVAL: u32 = 350;

#[derive(Clone, Copy)]
pub struct Saving {
    /// The draft that this tab writes to, as this tab last saw it.
    pub draft: RwSignal<Option<Draft>>,
    /// Whether storage refused the last change.
    pub is_failing: RwSignal<bool>,
    /// The saved form that was last opened or written.
    known: StoredValue<String>,
    tab: StoredValue<String>,
    is_address_due: StoredValue<bool>,
    editor: Editor,
    page: Page,
    notices: Notices,
}

fn fragment() -> String {
    window().location().hash().unwrap_or_default().trim_start_matches('#').to_owned()
}

fn link_failure(error: &OpenError) -> String {
    let advice = if matches!(error, OpenError::Newer(_)) {
        "Reload to look for an update."
    } else {
        "Ask its sender for it again."
    };
    format!("This link {error}. {advice} Nothing of yours has changed.")
}

/// A saved exercise is homework of one, and never becomes the user's own document.
fn start_exercise(page: Page, document: &Document) -> Result<(), OpenError> {
    link::pack(&document.save()).map(|payload| page.start(&format!("homework={payload}")))
}

/// What the page opens on: after a reload this tab's draft, else the link, else the newest draft.
pub fn first_document(page: Page, notices: Notices) -> (Document, Option<Draft>) {
    let fragment = release::packaged().unwrap_or_else(fragment);
    page.adopt_settings(&fragment);
    page.start(&fragment);
    let mut linked = link::has_document(&fragment).then(|| link::decode(&fragment));
    if let Some(Ok(exercise)) =
        linked.take_if(|linked| linked.as_ref().is_ok_and(|document| document.exercise.is_some()))
    {
        let _ = start_exercise(page, &exercise);
    }

    // The address can be a moment behind the draft.
    let reloaded = drafts::reloaded().filter(|_| !page.is_embed);
    if let Some(draft) = &reloaded
        && let Ok(document @ Document { exercise: None, .. }) = draft.open()
    {
        return (document, reloaded);
    }
    match linked {
        Some(Ok(document)) => {
            let draft = Draft::holding(&document.save()).filter(|_| !page.is_embed);
            return (document, draft);
        }
        Some(Err(error)) => {
            page.start("");
            notices.warn(link_failure(&error));
        }
        None => {}
    }
    for draft in Draft::all().into_iter().filter(|_| !page.is_embed) {
        match draft.open() {
            Ok(document) if document.exercise.is_some() => {}
            Ok(document) => return (document, Some(draft)),
            Err(_) if !fragment.is_empty() => {}
            Err(error) => notices
                .warn(format!("A draft {error}. It is kept, and you can download it under File, Drafts.")),
        }
    }
    (if page.is_embed { Document::default() } else { gallery::welcome() }, None)
}

impl Saving {
    pub fn new(editor: Editor, page: Page, notices: Notices, draft: Option<Draft>) -> Self {
        let saving = Self {
            draft: RwSignal::default(),
            is_failing: RwSignal::default(),
            known: StoredValue::new(editor.document.read_untracked().save()),
            tab: StoredValue::new(fresh_key()),
            is_address_due: StoredValue::new(false),
            editor,
            page,
            notices,
        };
        crash::remember(saving.known.get_value());
        saving.hold(draft);
        // A link that did not open stays in the address bar until something is changed.
        let keeps_address = !fragment().is_empty();
        Effect::new(move |earlier: Option<()>| {
            page.settings();
            page.place.track();
            if editor.is_dragging.get() || page.is_embed {
                return;
            }
            let saved = editor.document.read().save();
            saving.save(saved);
            if earlier.is_some() || !keeps_address {
                saving.request_address();
            }
        });
        // A reload straight after a change of screen must not go back to the one before.
        Effect::watch(
            move || (page.screen.get(), page.activity.get()),
            move |_, _, _| saving.write_address(),
            false,
        );
        on_window("hashchange", move |event: &web_sys::HashChangeEvent| {
            // The address itself may have been written over since.
            let address = event.new_url();
            if address.split_once('#').is_some_and(|(_, fragment)| !fragment.is_empty())
                && let Err(message) = saving.open_link(&address)
            {
                notices.warn(message);
            }
        });
        on_window("pagehide", move |_: &web_sys::Event| saving.release());
        saving
    }

    /// Opens another document, as a step that can be undone. The draft so far is left as it is.
    pub fn open(self, document: Document, draft: Option<Draft>) {
        if document.exercise.is_some() {
            let refusal = start_exercise(self.page, &document).err();
            return refusal
                .into_iter()
                .for_each(|error| self.notices.warn(format!("This exercise {error}.")));
        }
        self.known.set_value(document.save());
        self.page.start("");
        self.page.step.set(0);
        self.hold(draft);
        self.editor.apply(Edit::Replace(document));
        self.write_address();
    }

    pub fn open_link(self, link: &str) -> Result<(), String> {
        let fragment = link.split_once('#').map_or(link, |(_, fragment)| fragment);
        if link::has_document(fragment) {
            let document = link::decode(fragment).map_err(|error| link_failure(&error))?;
            let is_exercise = document.exercise.is_some();
            self.open(document, None);
            if is_exercise {
                return Ok(());
            }
        }
        self.page.adopt_settings(fragment);
        self.page.start(fragment);
        Ok(())
    }

    /// The link to the screen as it is. `query` is empty, or starts with `?`.
    pub fn link(self, query: &str) -> Result<String, OpenError> {
        let document = || link::encode(&self.editor.document.get());
        let fragment = match self.page.activity.read().as_ref().map(|activity| activity.kind) {
            None => document()? + &self.page.settings(),
            Some(ActivityKind::Presentation) => format!("{}&{}", document()?, self.page.place.get()),
            Some(_) => self.page.place.get(),
        };
        Ok(format!("{}{query}#{fragment}", release::address()))
    }

    pub fn save_file(self) {
        let document = self.editor.document.get_untracked();
        let name = self.draft.get_untracked().map(|draft| draft.name).filter(|name| !name.is_empty());
        files::download(
            &name.unwrap_or_else(|| document.title()),
            "subsume.json",
            &files::blob(&document.save(), "application/json"),
        );
    }

    /// Makes the document a draft, even though it has not been changed.
    pub fn keep(self) {
        self.write(self.editor.document.get_untracked().save());
    }

    fn is_free(self, draft: &Draft) -> bool {
        draft.holder().is_none_or(|holder| holder == self.tab.get_value())
    }

    fn release(self) {
        if let Some(draft) = self.draft.get_untracked().filter(|draft| self.is_free(draft)) {
            draft.set_holder(None);
        }
    }

    fn hold(self, draft: Option<Draft>) {
        self.release();
        let own = draft.as_ref().filter(|draft| self.is_free(draft));
        own.inspect(|draft| draft.set_holder(Some(&self.tab.get_value())));
        drafts::note_for_reload(own);
        self.draft.set(draft);
    }

    fn save(self, saved: String) {
        crash::remember(saved.clone());
        if self.known.with_value(|known| *known != saved) {
            self.known.set_value(saved.clone());
            self.write(saved);
        }
    }

    /// Writes to this tab's draft, unless another tab holds it or has changed it: then to a copy.
    fn write(self, document: String) {
        let seen = self.draft.get_untracked();
        let stored = seen
            .as_ref()
            .and_then(|seen| Draft::read(&seen.id).filter(|stored| stored.document == seen.document));

        let target = if seen.is_some() { stored } else { Draft::holding(&document) }
            .filter(|draft| self.is_free(draft))
            .unwrap_or_else(|| {
                let name = seen
                    .as_ref()
                    .filter(|seen| !seen.name.is_empty())
                    .map(|seen| format!("{} (copy)", seen.name));
                Draft { id: fresh_key(), name: name.unwrap_or_default(), ..Draft::default() }
            });
        let draft = Draft { saved: js_sys::Date::now() as u64, document, ..target };
        let is_written = draft.write();
        self.is_failing.set(!is_written);
        if is_written {
            self.hold(Some(draft));
        } else {
            // Only the address has the document now.
            drafts::note_for_reload(None);
        }
    }

    /// Writes the address soon: after the edit has been painted, and not too often. An activity has no draft
    /// to fall back on, so its first change is written at once.
    fn request_address(self) {
        if !std::mem::replace(&mut self.is_address_due.write_value(), true) {
            if self.page.activity.read_untracked().is_some() {
                self.write_address();
            }
            Timeout::new(ADDRESS_INTERVAL, move || {
                self.is_address_due.set_value(false);
                self.write_address();
            })
            .forget();
        }
    }

    /// Replaces the address with the link, or with none if the document is too large for one.
    fn write_address(self) {
        let Some(history) = window().history().ok().filter(|_| !self.page.is_embed) else { return };
        let replace = |address: &str| {
            window().location().href().is_ok_and(|current| current == address)
                || history.replace_state_with_url(&JsValue::NULL, "", Some(address)).is_ok()
        };
        if !untrack(|| self.link("")).is_ok_and(|link| replace(&link)) {
            replace("#");
        }
    }
}
