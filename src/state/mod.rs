//! All that two screens share. Each part is a `Copy` bundle of signals, and [`Model::new`] builds them all.

mod analysis;
mod canvases;
mod classroom;
mod data_worker;
mod editor;
mod importer;
mod lazy;
mod menus;
mod minimiser;
mod notices;
mod page;
mod pattern_worker;
mod saving;

use leptos::prelude::*;
use subsume_drawing::Document;

pub use analysis::{Analysis, Finding, Status};
pub use canvases::{Canvases, Surface, element_code};
pub use classroom::Classroom;
pub use data_worker::DataWorker;
pub use editor::Editor;
pub use importer::Importer;
pub use lazy::{LazyScreens, LazyView, Loader};
pub use menus::{Action, Menus};
pub use minimiser::Minimiser;
pub use notices::{Notice, Notices};
pub use page::{Dialog, Matched, Page, Presenting, Reveal, Screen};
pub use pattern_worker::{PatternWorker, ask};
pub use saving::Saving;

use saving::first_document;

#[derive(Clone, Copy)]
pub struct Model {
    pub page: Page,
    pub notices: Notices,
    pub menus: Menus,
    pub lazy_screens: LazyScreens,
    pub editor: Editor,
    pub saving: Saving,
    pub analysis: Analysis,
    pub canvases: Canvases,
    pub data_worker: DataWorker,
    pub importer: Importer,
    pub minimiser: Minimiser,
    pub classroom: Classroom,
}

impl Model {
    pub fn new(load_screens: Loader) -> Self {
        let (page, notices) = (Page::new(), Notices::new());
        let (document, draft) = first_document(page, notices);
        let editor = Editor::new(document, notices);
        let (saving, data_worker) = (Saving::new(editor, page, notices, draft), DataWorker::new(editor));
        Self {
            page,
            notices,
            menus: Menus::new(),
            lazy_screens: LazyScreens::new(load_screens, notices),
            editor,
            saving,
            analysis: Analysis::new(editor, page),
            canvases: Canvases::new(editor),
            data_worker,
            importer: Importer {
                summary: RwSignal::default(),
                picker: NodeRef::new(),
                data_worker,
                editor,
                page,
                notices,
                saving,
            },
            minimiser: Minimiser::new(editor, notices),
            classroom: Classroom::new(editor, page, saving, notices),
        }
    }

    /// A model for a projector. It shows `document` read-only, and leaves this model's own as it is.
    pub fn for_presenting(self, document: Document) -> Self {
        let page =
            Page { is_embed: true, is_large: true, reveal: RwSignal::new(Reveal::Nothing), ..Page::new() };
        let editor = Editor::new(document, self.notices);
        Self { page, editor, analysis: Analysis::new(editor, page), canvases: Canvases::new(editor), ..self }
    }
}

/// The model of the calling component.
pub fn model() -> Model {
    expect_context()
}
