//! All that two screens share. Each part is a `Copy` bundle of signals, and [`Model::new`] builds them all.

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
mod rereading;
mod saving;
mod staging;
mod survey;
mod viewing;

use leptos::prelude::*;
use subsume_drawing::Document;
use subsume_drawing::gestures::EditorState;
use subsume_jobs::patterns::{Request, Response};
use subsume_workspace::route::Link;
use subsume_workspace::tab::{Open, Tab};

pub use analysis::{ANSWER_FIRST, Analysis, Status};
pub use backup::back_up;
pub use canvases::{Canvases, Surface};
pub use classroom::{Classroom, Library, fresh_practice, generating};
pub use cypher::read_cypher;
pub use data_worker::DataWorker;
pub use desk::Desk;
pub use editor::Editor;
pub use importer::{Import, Importer};
pub use lazy::{Board, LazyScreens, LazyView, Loader};
pub use menus::{Action, Menus};
pub use minimiser::Minimiser;
pub use notices::{Notice, Notices};
pub use page::{Dialog, Page, Reveal};
pub use pattern_worker::{PatternWorker, ask, ask_of};
pub use saving::Saving;
pub use staging::{Seat, Staging, shared};
pub use survey::{Survey, data_of};
pub use viewing::{Shown, Viewing};

use crate::platform::opening;
use crate::platform::storage::store;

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
        let mut link = Link::parse(&opening::fragment(), page.is_embed);
        let linked = link.as_mut().ok().and_then(|link| link.document.take());
        let (open, errors) = Open::first(&store(), opening::first_entry().as_deref(), linked, page.is_embed);
        for error in errors.into_iter().filter(|_| opening::fragment().is_empty()) {
            notices.warn(format!("A draft {error}. It is kept, and you can download it under File, Drafts."));
        }
        let (tab, editor) = Tab::new(store(), open);
        let (tab, editor, desk) =
            (StoredValue::new_local(tab), Editor::new(editor, notices), Desk::new(notices));
        let (data_worker, minimiser, canvases) =
            (DataWorker::new(editor), Minimiser::new(editor, notices), Canvases::new(editor));
        let (opening, unsaved) = Default::default();
        let saving = Saving { tab, opening, unsaved, editor, page, notices, desk, data_worker, minimiser };
        let followed = link.map(|link| saving.follow(link, None)).map_err(|message| notices.warn(message));
        saving.start();
        navigation::follow(saving, followed.is_err());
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
                shown: RwSignal::new_local(None),
                rereading: RwSignal::new(Ok(false)),
                imports: StoredValue::new_local(Default::default()),
                picker: NodeRef::new(),
                data_worker,
                editor,
                page,
                notices,
                saving,
                desk,
            },
            minimiser,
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
        let editor = Editor::new(EditorState::new(document), self.notices);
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
