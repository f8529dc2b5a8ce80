//! Reading the last import's files again, as the user corrects how they are read.

use std::rc::Rc;

use futures_util::lock::Mutex;
use js_sys::Array;
use leptos::prelude::*;
use leptos::task::spawn_local;
use subsume_jobs::data::{Choices, File, Origin};
use wasm_bindgen::JsCast;

use super::importer::Opening;
use super::{Dialog, Importer};
use crate::platform::{files, folders, graph_store};

const LARGEST_CHOICES: i32 = 1 << 20;

thread_local! {
    /// Each choice builds on the one before, so they take turns.
    static TURNS: Rc<Mutex<()>> = Rc::default();
}

/// The files of an import.
#[derive(Clone)]
pub(super) struct Source {
    /// The data files, and perhaps one of choices.
    pub files: Array,
    pub name: String,
    /// What the graph is stored under, if it is large.
    pub key: String,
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
        let turns = TURNS.with(Rc::clone);
        spawn_local(async move {
            let _turn = turns.lock().await;
            let Some(Source { files, name, .. }) = self.source.get_value() else { return };
            self.rereading.set(Ok(true));
            let (files, mut choices) = part(&files).await;
            change(&mut choices);
            let File { name: file, bytes } = choices.to_file();
            files.push(&files::file(&file, &bytes));
            let origin = Origin::Files { prefers_pattern: false };
            let outcome = self.open(Opening { doing: "Reading the files…", origin, files, name }, None).await;
            self.rereading.set(outcome.map(|()| false));
        });
    }

    /// Shows how the data was read. After a reload, a stored graph's files are read again for that.
    pub fn review(self) {
        let known = self.source.get_value().map(|source| source.key);
        let stored = self.editor.document.get_untracked().stored;
        let Some(stored) = stored.filter(|stored| Some(&stored.key) != known.as_ref()) else {
            return self.page.open(Dialog::ImportSummary);
        };
        spawn_local(async move {
            let outcome = match graph_store::get(&stored.key).await {
                Some((origin @ Origin::Files { .. }, files)) => {
                    let opening = Opening { doing: "Reading the files…", origin, files, name: stored.name };
                    self.open(opening, Some(stored.key)).await
                }
                _ => Err(format!("This browser has no files for “{}”.", stored.name)),
            };
            outcome.unwrap_or_else(|cause| self.notices.warn(cause));
        });
    }
}
