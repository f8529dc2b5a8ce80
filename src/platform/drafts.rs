//! Drafts in the browser's local storage.
//!
//! `subsume.draft.ID` holds `{"name": TEXT, "saved": MILLISECONDS, "document": SAVED FORM}`, and
//! `subsume.holder.ID` names the open tab that may write to it.

use gloo::utils::window;
use serde::{Deserialize, Serialize};
use subsume_drawing::Document;
use subsume_drawing::format::OpenError;

use super::storage;

pub const DRAFT: &str = "subsume.draft.";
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

/// Notes, for a reload of this tab, which draft it writes to.
pub fn note_for_reload(draft: Option<&Draft>) {
    storage::write_for_tab(DRAFT, draft.map_or("", |draft| &draft.id));
}

/// If the page has just been reloaded: the draft that it was writing to.
pub fn reloaded() -> Option<Draft> {
    let navigation = window().performance()?.get_entries_by_type("navigation").get(0);
    js_sys::Reflect::get(&navigation, &"type".into()).ok().filter(|kind| kind == "reload")?;
    Draft::read(&storage::read_for_tab(DRAFT)?)
}

impl Draft {
    /// A record that cannot be read still gives a draft, so that it can be listed and saved.
    pub fn read(id: &str) -> Option<Self> {
        let document = storage::read(&format!("{DRAFT}{id}"))?;
        let saved = super::age_of(id).unwrap_or_default() as u64;
        let record = serde_json::from_str(&document).unwrap_or(Self { document, saved, ..Self::default() });
        Some(Self { id: id.into(), ..record })
    }

    /// The newest first.
    pub fn all() -> Vec<Self> {
        let mut drafts: Vec<Self> = storage::keys(DRAFT).iter().filter_map(|id| Self::read(id)).collect();
        drafts.sort_by_key(|draft| std::cmp::Reverse(draft.saved));
        drafts
    }

    /// The draft that holds exactly this saved form.
    pub fn holding(document: &str) -> Option<Self> {
        Self::all().into_iter().find(|draft| draft.document == document)
    }

    /// Whether there was room, and leave, to write it.
    pub fn write(&self) -> bool {
        serde_json::to_string(self).is_ok_and(|record| storage::keep(&format!("{DRAFT}{}", self.id), &record))
    }

    pub fn delete(&self) {
        storage::remove(&format!("{DRAFT}{}", self.id));
        self.set_holder(None);
    }

    pub fn open(&self) -> Result<Document, OpenError> {
        Document::open(&self.document)
    }

    pub fn holder(&self) -> Option<String> {
        storage::read(&format!("{HOLDER}{}", self.id))
    }

    pub fn set_holder(&self, tab: Option<&str>) {
        let key = format!("{HOLDER}{}", self.id);
        match tab {
            Some(tab) => drop(storage::write(&key, tab)),
            None => storage::remove(&key),
        }
    }
}
