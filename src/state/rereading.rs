//! Reading an import's files again, as the user corrects how they are read.

use std::rc::Rc;

use futures_util::lock::Mutex;
use js_sys::Array;
use leptos::prelude::*;
use leptos::task::spawn_local;
use subsume_drawing::StoredGraph;
use subsume_jobs::data::{Choices, File, Origin};
use wasm_bindgen::JsCast;

use super::importer::{GENERATED, Opening};
use super::{Dialog, Importer};
use crate::platform::storage::store;
use crate::platform::{files, folders, graph_store};

const LARGEST_CHOICES: i32 = 1 << 20;

thread_local! {
    /// Each choice builds on the one before, so they take turns.
    static TURNS: Rc<Mutex<()>> = Rc::default();
}

/// Takes the file of choices out of some files.
async fn part(all: &Array) -> (Array, Choices) {
    let (data, mut choices) = (Array::new(), Choices::default());
    for file in all.iter().map(JsCast::unchecked_into::<web_sys::File>) {
        let head = async |bytes| File { name: file.name(), bytes: folders::head(&file, bytes).await.into() };
        if Choices::is_file(&head(100).await) {
            choices = Choices::from_file(&head(LARGEST_CHOICES).await).unwrap_or(choices);
        } else {
            data.push(&file);
        }
    }
    (data, choices)
}

impl Importer {
    /// Reads the files again with one more choice, after any that are still being followed.
    pub fn choose(self, change: impl FnOnce(&mut Choices) + 'static) {
        let (turns, document) = (TURNS.with(Rc::clone), self.saving.opening.get_untracked());
        spawn_local(async move {
            let _turn = turns.lock().await;
            let Some(earlier) = self.shown.get_untracked().map(|import| import.opening) else { return };
            self.rereading.set(Ok(true));
            let (files, mut choices) = part(&earlier.files).await;
            change(&mut choices);
            let File { name: file, bytes } = choices.to_file();
            files.push(&files::file(&file, &bytes));
            let origin = Origin::Files { prefers_pattern: false };
            let opening = Opening { origin, files, key: store().fresh_key(), ..earlier };
            let is_still_open = self.saving.opening.get_untracked() == document;
            self.rereading.set(if is_still_open { self.open(opening).await } else { Ok(()) }.map(|()| false));
        });
    }

    /// Whether the data graph has files that can be read again.
    pub fn can_review(self) -> bool {
        self.current().is_some()
            || self.editor.document.get_untracked().stored.is_some_and(|stored| stored.name != GENERATED)
    }

    /// Shows how they were read. After a reload, a stored graph's files are read again for that.
    pub fn review(self) {
        self.rereading.set(Ok(false));
        self.shown.set(self.current());
        let stored = self.editor.document.get_untracked().stored.filter(|_| self.current().is_none());
        let Some(StoredGraph { key, name, .. }) = stored else {
            return self.page.open(Dialog::ImportSummary);
        };
        spawn_local(async move {
            let outcome = match graph_store::get(&key).await {
                Some((origin, files)) => {
                    self.open(Opening {
                        doing: "Reading the files…",
                        origin,
                        files,
                        name,
                        first_key: key.clone(),
                        key,
                    })
                    .await
                }
                None => Err(format!("This browser has no files for “{name}”.")),
            };
            outcome.unwrap_or_else(|cause| self.notices.warn(cause));
        });
    }
}
