//! Drafts in the browser's local storage.
//!
//! `subsume.draft.ID` holds `{"name": TEXT, "saved": MILLISECONDS, "document": SAVED FORM}`, and
//! `subsume.holder.ID` names the open tab that may write to it.

use gloo::storage::{LocalStorage, Storage as _};
use gloo::utils::window;
use serde::{Deserialize, Serialize};
use subsume_drawing::Document;
use subsume_drawing::format::OpenError;
use web_sys::Storage;

const DRAFT: &str = "subsume.draft.";
const HOLDER: &str = "subsume.holder.";

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Draft {
    #[serde(skip)]
    pub id: String,
    /// Empty until the user names it.
    pub name: String,
    pub saved: u64,
    pub document: String,
}

/// `None` where storage is blocked, in which case gloo's would throw.
pub fn storage() -> Option<Storage> {
    window().local_storage().ok().flatten()
}

/// Notes, for a reload of this tab, which draft it writes to.
pub fn note_for_reload(draft: Option<&Draft>) {
    let session = window().session_storage().ok().flatten();
    session.map(|session| session.set_item(DRAFT, draft.map_or("", |draft| &draft.id)));
}

/// If the page has just been reloaded: the draft that it was writing to.
pub fn reloaded() -> Option<Draft> {
    let navigation = window().performance()?.get_entries_by_type("navigation").get(0);
    js_sys::Reflect::get(&navigation, &"type".into()).ok().filter(|kind| kind == "reload")?;
    Draft::read(&window().session_storage().ok()??.get_item(DRAFT).ok()??)
}

impl Draft {
    /// A record that cannot be read still gives a draft, so that it can be listed and saved.
    pub fn read(id: &str) -> Option<Self> {
        let key = format!("{DRAFT}{id}");
        let document = storage()?.get_item(&key).ok()??;
        let saved = super::age_of(id).unwrap_or_default() as u64;
        Some(Self {
            id: id.into(),
            ..LocalStorage::get(key).unwrap_or(Self { document, saved, ..Self::default() })
        })
    }

    /// The newest first.
    pub fn all() -> Vec<Self> {
        let Some(storage) = storage() else { return Vec::new() };
        let keys = (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?);
        let mut drafts: Vec<Self> = keys.filter_map(|key| Self::read(key.strip_prefix(DRAFT)?)).collect();
        drafts.sort_by_key(|draft| std::cmp::Reverse(draft.saved));
        drafts
    }

    /// The draft that holds exactly this saved form.
    pub fn holding(document: &str) -> Option<Self> {
        Self::all().into_iter().find(|draft| draft.document == document)
    }

    /// Whether there was room, and leave, to write it.
    pub fn write(&self) -> bool {
        storage().is_some() && LocalStorage::set(format!("{DRAFT}{}", self.id), self).is_ok()
    }

    pub fn delete(&self) {
        storage().map(|storage| storage.remove_item(&format!("{DRAFT}{}", self.id)));
        self.set_holder(None);
    }

    pub fn open(&self) -> Result<Document, OpenError> {
        Document::open(&self.document)
    }

    pub fn holder(&self) -> Option<String> {
        storage()?.get_item(&format!("{HOLDER}{}", self.id)).ok()?
    }

    pub fn set_holder(&self, tab: Option<&str>) {
        let key = format!("{HOLDER}{}", self.id);
        storage()
            .map(|storage| tab.map_or_else(|| storage.remove_item(&key), |tab| storage.set_item(&key, tab)));
    }
}
