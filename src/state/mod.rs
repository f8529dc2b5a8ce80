//! All that two screens share. Each part is a `Copy` bundle of signals, and [`Model::new`] builds them all.

mod activity;
mod analysis;
mod backup;
mod canvases;
mod classroom;
mod cypher;
mod data_worker;
mod desk;
mod editor;
mod importer;
mod lazy;
mod menus;
mod minimiser;
mod navigation;
mod notices;
mod page;
mod pattern_worker;
mod practice;
mod records;
mod rereading;
mod sample;
mod saving;
mod survey;

use leptos::prelude::*;
use subsume_drawing::Document;
use subsume_jobs::patterns::{Request, Response};

pub use activity::{Activity, ActivityKind};
pub use analysis::{Analysis, Status};
pub use backup::back_up;
pub use canvases::{Canvases, Surface};
pub use classroom::{Classroom, Library, finish, progress};
pub use cypher::{DIFFERENCE, Queries, read_cypher};
pub use data_worker::DataWorker;
pub use desk::Desk;
pub use editor::Editor;
pub use importer::{GENERATED, Importer};
pub use lazy::{Board, LazyScreens, LazyView, Loader};
pub use menus::{Action, Menus};
pub use minimiser::Minimiser;
pub use notices::{Notice, Notices};
pub use page::{Dialog, Matched, Page, Reveal, Screen, index_setting};
pub use pattern_worker::{PatternWorker, ask};
pub use practice::{Practice, SORTS};
pub use records::Record;
pub use sample::try_on_data;
pub use saving::Saving;
pub use survey::{Survey, data_of};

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
    pub desk: Desk,
    pub survey: Survey,
}

impl Model {
    pub fn new(load_screens: Loader, known: Option<(Request, Response)>) -> Self {
        let (page, notices) = (Page::new(), Notices::new());
        let (document, draft) = first_document(page, notices);
        let editor = Editor::new(document, notices);
        let (saving, data_worker) = (Saving::new(editor, page, notices, draft), DataWorker::new(editor));
        let (desk, canvases) = (Desk::new(notices), Canvases::new(editor));
        page.shows_text.set(!page.is_embed && canvases.recall_typed());
        let model = Self {
            page,
            notices,
            menus: Menus::new(),
            lazy_screens: LazyScreens::new(load_screens, notices),
            editor,
            saving,
            analysis: Analysis::new(editor, page, known),
            canvases,
            data_worker,
            importer: Importer {
                summary: RwSignal::default(),
                rereading: RwSignal::new(Ok(false)),
                source: StoredValue::new_local(None),
                picker: NodeRef::new(),
                data_worker,
                editor,
                page,
                notices,
                saving,
                desk,
            },
            minimiser: Minimiser::new(editor, notices),
            classroom: Classroom::new(notices),
            desk,
            survey: Survey::default(),
        };
        model.survey.start(model);
        model
    }

    /// Makes a model for a board the context of the calling view. It shows `document`, and leaves this
    /// model's own as it is.
    pub fn provide_board(self, document: Document, is_large: bool, is_read_only: bool) -> Self {
        let Page { dialog, activity, place, .. } = self.page;
        let page = Page { is_board: true, is_large, is_read_only, dialog, activity, place, ..Page::new() };
        let editor = Editor::new(document, self.notices);
        let data_worker = self.data_worker.for_editor(editor);
        let board = Self {
            page,
            editor,
            analysis: Analysis::new(editor, page, None),
            canvases: Canvases::new(editor),
            data_worker,
            importer: Importer { editor, page, data_worker, ..self.importer },
            ..self
        };
        provide_context(board);
        board
    }
}

/// The model of the calling component.
pub fn model() -> Model {
    expect_context()
}
