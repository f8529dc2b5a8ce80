//! Reading an import's files again, as the user corrects how they are read.

use std::rc::Rc;

use futures_util::lock::Mutex;
use js_sys::Array;
use leptos::prelude::*;
use leptos::task::spawn_local;
use subsume_drawing::StoredGraph;
use subsume_engine::asking::{Flag, OpenQuestion, Reading};
use subsume_jobs::data::{Choices, File};
use wasm_bindgen::JsCast;

use super::importer::{GENERATED, Import, Opening};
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
    /// Reads the files again with more flags, after any that are still being followed.
    pub fn choose(self, flags: Vec<Flag>) {
        let (turns, document) = (TURNS.with(Rc::clone), self.saving.opening.get_untracked());
        let is_in_dialog = self.page.dialog.get_untracked() == Some(Dialog::ImportSummary);
        spawn_local(async move {
            let _turn = turns.lock().await;
            let shown = self.shown.get_untracked().filter(|_| is_in_dialog);
            let outcome = async {
                let earlier = self.opening_of(shown.or(self.current())).await?;
                self.rereading.set(Ok(true));
                let (files, mut choices) = part(&earlier.files).await;
                choices.flags.extend(flags);
                let File { name: file, bytes } = choices.to_file();
                files.push(&files::file(&file, &bytes));
                let opening = Opening { files, key: store().fresh_key(), ..earlier };
                if self.saving.opening.get_untracked() == document {
                    self.open(opening).await
                } else {
                    Ok(())
                }
            };
            let outcome = outcome
                .await
                .inspect_err(|cause| _ = (!is_in_dialog).then(|| self.notices.warn(cause.clone())));
            self.rereading.set(outcome.map(|()| false));
        });
    }

    /// Takes a reading of a question, whether the document or its data files left that open.
    pub fn answer(self, question: &OpenQuestion, reading: &Reading) {
        if !self.editor.answer(question, reading) {
            self.choose(reading.flags.clone());
        }
    }

    /// What the pattern with this index leaves open, and what a drawn data graph does.
    pub fn questions(self, index: usize) -> Vec<OpenQuestion> {
        let document = self.editor.content.get();
        let of_files = self.current().filter(|_| document.stored.is_none()).map(|import| import.questions);
        let own = document.patterns.get(index).map(|drawing| drawing.open_questions());
        [own.unwrap_or_default(), of_files.unwrap_or_else(|| document.data.questions.clone())].concat()
    }

    /// The files of an import, or else those of the stored graph.
    async fn opening_of(self, import: Option<Import>) -> Result<Opening, String> {
        if let Some(import) = import {
            return Ok(import.opening);
        }
        let stored = self.editor.document.get_untracked().stored;
        let StoredGraph { key, name, .. } = stored.ok_or("The data graph has no files here.")?;
        let (origin, files) =
            graph_store::get(&key).await.ok_or(format!("This browser has no files for “{name}”."))?;
        Ok(Opening { doing: "Reading the files…", origin, files, name, first_key: key.clone(), key })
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
        if self.current().is_some() {
            return self.page.open(Dialog::ImportSummary);
        }
        spawn_local(async move {
            let outcome = async { self.open(self.opening_of(None).await?).await };
            outcome.await.unwrap_or_else(|cause| self.notices.warn(cause));
        });
    }
}
