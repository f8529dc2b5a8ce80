//! All drafts, progress and homework of this browser as one file.
//!
//! `{"subsume-backup": 1, "entries": {KEY: TEXT}}` holds the entries of local storage, without this site's path.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use subsume_drawing::wording::counted;

use super::classroom::{PROGRESS, finish};
use super::desk::ASSIGNMENT;
use super::records::{Record, WORK};
use crate::platform::drafts::{DRAFT, Draft};
use crate::platform::{fresh_key, storage};

const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
struct Backup {
    #[serde(rename = "subsume-backup")]
    version: u32,
    #[serde(default)]
    entries: BTreeMap<String, String>,
}

/// The file's text.
pub fn back_up() -> String {
    let keys = [DRAFT, PROGRESS, WORK, ASSIGNMENT]
        .into_iter()
        .flat_map(|prefix| storage::keys(prefix).into_iter().map(move |rest| format!("{prefix}{rest}")));
    let entries = keys.filter_map(|key| storage::read(&key).map(|value| (key, value))).collect();
    serde_json::to_string(&Backup { version: VERSION, entries }).unwrap_or_default()
}

/// Adds what a file holds to what is here, and overwrites nothing that is newer. It says what it did; the error is
/// the rest of a sentence about the file.
pub fn restore(text: &str) -> Result<String, String> {
    let Backup { version, entries } =
        serde_json::from_str(text).map_err(|error| format!("is damaged or cut off ({error})"))?;
    if version > VERSION {
        return Err(format!(
            "was made by a newer version of Subsume (format {version}; this one reads {VERSION})"
        ));
    }
    let (mut drafts, mut is_kept) = (0, true);
    for (key, value) in entries {
        if let Some(prefix) = [DRAFT, ASSIGNMENT].into_iter().find(|prefix| key.starts_with(prefix)) {
            let is_same = |slot: &String| storage::read(&format!("{prefix}{slot}")).as_ref() == Some(&value);
            let is_drawn = || {
                serde_json::from_str::<Draft>(&value)
                    .is_ok_and(|draft| Draft::holding(&draft.document).is_some())
            };
            if !storage::keys(prefix).iter().any(is_same) && !is_drawn() {
                let is_free = storage::read(&key).is_none() && !key.contains('@');
                is_kept &=
                    storage::keep(&if is_free { key } else { format!("{prefix}{}", fresh_key()) }, &value);
                drafts += usize::from(prefix == DRAFT);
            }
        } else if key == PROGRESS {
            serde_json::from_str::<Vec<String>>(&value).into_iter().flatten().for_each(finish);
        } else if let Some(record) =
            serde_json::from_str::<Record>(&value).ok().filter(|_| key.starts_with(WORK))
        {
            for work in record.works.iter().rev() {
                is_kept &= record.keep(&record.completed(work.clone()));
            }
        }
    }
    let done = format!(
        "Restored {} that this browser lacked, and any progress and homework. File, Drafts lists the drafts.",
        counted(drafts, "draft")
    );
    is_kept
        .then_some(done)
        .ok_or("was restored only in part, since this browser’s storage is full or blocked".into())
}
