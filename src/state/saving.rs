//! Opening documents, and keeping the open one as a draft that this tab alone writes to.
//!
//! A link, an example or a file is not a draft until it is changed, so opening one overwrites
//! nothing.

use leptos::prelude::*;
use subsume_drawing::format::OpenError;
use subsume_drawing::{Document, Edit, link};

use super::navigation::{self, Left};
use super::{ActivityKind, Editor, Notices, Page};
use crate::platform::dom::on_window;
use crate::platform::drafts::{self, Draft};
use crate::platform::opening::{self, Opening};
use crate::platform::{crash, files, fresh_key, release};

#[derive(Clone, Copy)]
pub struct Saving {
    /// The draft that this tab writes to, as this tab last saw it.
    pub draft: RwSignal<Option<Draft>>,
    /// Whether storage refused the last change.
    pub is_failing: RwSignal<bool>,
    /// The saved form that was last opened or written.
    known: StoredValue<String>,
    tab: StoredValue<String>,
    /// Names this opening of the document, in the browser's history.
    pub(super) opening: RwSignal<String>,
    left: StoredValue<Left>,
    pub(super) editor: Editor,
    pub(super) page: Page,
    pub(super) notices: Notices,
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

/// The document that the page opens on, with its draft. The page gets the link's settings.
pub fn first_document(page: Page, notices: Notices) -> (Document, Option<Draft>) {
    let fragment = opening::fragment();
    page.adopt_settings(&fragment);
    page.start(&fragment);
    let Opening { document, draft, is_linked, exercise, link_error, draft_errors, .. } =
        Opening::find(&fragment);
    if let Some(exercise) = exercise {
        let _ = start_exercise(page, &exercise);
    }
    if let Some(error) = link_error {
        page.start("");
        notices.warn(link_failure(&error));
    }
    for error in draft_errors.into_iter().filter(|_| fragment.is_empty()) {
        notices.warn(format!("A draft {error}. It is kept, and you can download it under File, Drafts."));
    }
    let draft = if is_linked && !page.is_embed { Draft::holding(&document.save()) } else { draft };
    (document, draft)
}

impl Saving {
    pub fn new(editor: Editor, page: Page, notices: Notices, draft: Option<Draft>) -> Self {
        let saving = Self {
            draft: RwSignal::default(),
            is_failing: RwSignal::default(),
            known: StoredValue::new(editor.document.read_untracked().save()),
            tab: StoredValue::new(fresh_key()),
            opening: RwSignal::new(navigation::current_opening().unwrap_or_else(fresh_key)),
            left: StoredValue::default(),
            editor,
            page,
            notices,
        };
        crash::remember(saving.known.get_value());
        saving.hold(draft);
        Effect::new(move || {
            if !editor.is_dragging.get() && !page.is_embed {
                saving.save(editor.document.read().save());
            }
        });
        navigation::follow(saving);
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
        self.page.start("");
        self.page.step.set(0);
        self.switch(fresh_key(), document, draft);
    }

    fn switch(self, opening: String, document: Document, draft: Option<Draft>) {
        let leaving = untrack(|| (self.editor.document.get(), self.draft.get()));
        self.left.write_value().insert(self.opening.get_untracked(), leaving);
        self.opening.set(opening);
        self.known.set_value(document.save());
        self.hold(draft);
        self.editor.apply(Edit::Replace(document));
    }

    /// Goes back to an opening's document as it was left, if this tab still has it.
    pub(super) fn return_to(self, opening: &str) -> bool {
        let left = self.left.write_value().remove(opening);
        left.into_iter().for_each(|(document, draft)| self.switch(opening.into(), document, draft));
        *self.opening.read_untracked() == opening
    }

    /// Shows the screen or the activity that a link's fragment names.
    pub(super) fn show(self, fragment: &str) {
        self.page.dialog.set(None);
        self.page.adopt_settings(fragment);
        self.page.start(fragment);
    }

    pub fn open_link(self, link: &str) -> Result<(), String> {
        let fragment = link.split_once('#').map_or(link, |(_, fragment)| fragment);
        if link::has_document(fragment) {
            let document = link::decode(fragment).map_err(|error| link_failure(&error))?;
            let is_exercise = document.exercise.is_some();
            let draft = Draft::holding(&document.save()).filter(|_| !self.page.is_embed);
            self.open(document, draft);
            if is_exercise {
                return Ok(());
            }
        }
        self.show(fragment);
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
}
