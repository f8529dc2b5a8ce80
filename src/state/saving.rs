//! Opening documents and links, and keeping the open document as a draft. The rules are in `subsume_workspace::tab`.

use gloo::timers::callback::Interval;
use leptos::prelude::*;
use subsume_classroom::homework::Homework;
use subsume_drawing::format::OpenError;
use subsume_drawing::gestures::EditorState;
use subsume_drawing::{Document, Edit};
use subsume_workspace::drafts::Draft;
use subsume_workspace::records::Record;
use subsume_workspace::route::{Activity, Link, Route, Screen};
use subsume_workspace::tab::Tab;

use super::importer::GENERATED;
use super::{DataWorker, Desk, Editor, Minimiser, Notices, Page};
use crate::platform::dom::on_window;
use crate::platform::storage::store;
use crate::platform::{crash, files, release};

/// How often pending saves are tried again, in milliseconds. Nothing tells a page that room has been made.
const RETRY_INTERVAL: u32 = 1000;
const EARLIER: &str = ", with its earlier data graph";

#[derive(Clone, Copy)]
pub struct Saving {
    pub(super) tab: StoredValue<Tab, LocalStorage>,
    /// Counts the changes of document.
    pub opening: RwSignal<u32>,
    /// Whether any work is not saved, and whether the open document is not.
    pub unsaved: RwSignal<[bool; 2]>,
    pub(super) editor: Editor,
    pub(super) page: Page,
    pub(super) notices: Notices,
    pub(super) desk: Desk,
    pub(super) data_worker: DataWorker,
    pub(super) minimiser: Minimiser,
}

impl Saving {
    /// Saves each change from now on.
    pub(super) fn start(self) {
        crash::remember(self.draft().document);
        StoredValue::new_local(Interval::new(RETRY_INTERVAL, move || self.retry()));
        if self.page.is_embed {
            return;
        }
        Effect::new(move || {
            self.opening.track();
            self.editor.document.track();
            if !self.editor.is_dragging.get() {
                self.save();
            }
        });
        on_window("beforeunload", move |event: &web_sys::Event| {
            self.save();
            if store().has_unsaved_work() {
                event.prevent_default();
            }
        });
        on_window("pagehide", move |_: &web_sys::Event| self.tab.read_value().release());
    }

    fn save(self) {
        self.tab.write_value().save(&self.editor.state.read_untracked());
        crash::remember(self.draft().document);
        self.retry();
    }

    fn retry(self) {
        store().retry();
        let unsaved = [store().has_unsaved_work(), store().is_pending(&self.tab.read_value().draft().key())];
        if self.unsaved.get_untracked() != unsaved {
            self.unsaved.set(unsaved);
        }
    }

    /// The open document's draft, or what will become it.
    pub fn draft(self) -> Draft {
        self.tab.read_value().draft().clone()
    }

    /// Has the tab change documents. If it says that it has, the jobs for the earlier one end.
    fn switch(self, switch: &mut dyn FnMut(&mut Tab, &mut EditorState) -> bool) {
        if switch(&mut self.tab.write_value(), &mut self.editor.state.write()) {
            // What was said of the earlier document, such as what Undo does, is not true of this one.
            self.notices.shown.update(|shown| shown.retain(|notice| notice.is_error));
            self.data_worker.cancel();
            self.minimiser.subject.set(None);
            self.opening.update(|opening| *opening += 1);
            self.editor.refit();
        }
    }

    /// Opens another document on a screen. Back returns to the one before.
    pub fn open(self, document: Document, screen: Screen) {
        let (mut link, is_kept) = (Link::from(document), self.draft().saved > 0);
        if let Route::Own(settings) = &mut link.route {
            settings.screen = screen;
        }
        self.follow(link, None);
        if is_kept && !store().has_unsaved_work() {
            self.notices
                .tell("Your earlier drawing is under File, Drafts. The browser’s Back returns to it.");
        }
    }

    /// Opens an example or an empty pair. The scenes come along, so that a list of them can be gathered.
    pub fn start_from(self, document: Document, screen: Screen) {
        self.open(Document { slides: self.editor.document.get_untracked().slides, ..document }, screen);
    }

    pub fn open_draft(self, id: &str) {
        self.switch(&mut |tab, editor| tab.open_draft(editor, id));
        self.page.dialog.set(None);
        self.page.step.set(0);
        self.page.start(None);
    }

    /// Opens a link that was pasted, or that is the address of an `entry` of the browser's history. Says whether it could.
    pub fn open_link(self, link: &str, entry: Option<&str>) -> bool {
        let link = Link::parse(link, self.page.is_embed);
        link.map(|link| self.follow(link, entry)).map_err(|message| self.notices.warn(message)).is_ok()
    }

    /// Stores and opens what a link brings, and shows what it names.
    pub fn follow(self, Link { route, mut document, homework }: Link, entry: Option<&str>) {
        match (homework, &route) {
            (
                Some(Homework { assignment, work: Some(work), .. }),
                Route::Activity(Activity::Exercises(source, _)),
            ) => {
                Record::new(&assignment, source.fragment().unwrap_or_default()).receive(&store(), work);
            }
            (Some(teachers), Route::Own(_)) => self.desk.keep(teachers),
            _ => {}
        }
        self.switch(&mut |tab, editor| tab.arrive(editor, entry, document.take()));
        self.page.show(route);
    }

    /// Carries out edits that replace the data graph. A graph that the user has worked on, or a large one from files, stays, as a draft of its own.
    pub fn replace_data(self, edits: Vec<Edit>) {
        self.load_data(edits, false);
    }

    /// The same, where the data may be the same files that are only read another way.
    pub(super) fn load_data(self, edits: Vec<Edit>, is_reread: bool) {
        let (before, draft) = (self.editor.document.get_untracked(), self.draft());
        let is_carried_over = matches!(edits[..], [Edit::Reread(..)]);
        self.editor.apply_all(edits);
        self.editor.refit();
        let after = self.editor.document.get_untracked();
        let had_files = before.stored.as_ref().is_some_and(|stored| stored.name != GENERATED);
        let is_lost = before.has_own_data() && after.data != before.data
            || had_files && !is_reread && after.import() != before.import();
        if is_lost && draft.saved > 0 && !is_carried_over {
            let name = format!("{}{EARLIER}", self.name(&before).trim_end_matches(EARLIER));
            self.notices.tell(format!(
                "Your data graph was replaced. Undo brings it back, and File, Drafts keeps it as “{name}”."
            ));
            Draft::new(&store(), name, &before).keep(&store());
        }
    }

    /// The address of what is shown.
    pub fn link(self) -> Result<String, OpenError> {
        Ok(format!("{}#{}", release::address(), self.page.route().fragment(&self.editor.document.get())?))
    }

    /// What the user has called the open document, or else its title.
    fn name(self, document: &Document) -> String {
        let name = Draft::read(&store(), &self.draft().id).map(|draft| draft.name);
        name.filter(|name| !name.is_empty()).unwrap_or_else(|| document.title())
    }

    pub fn save_file(self) {
        let document = self.editor.document.get_untracked();
        files::download(
            &self.name(&document),
            "subsume.json",
            &files::blob(&document.save(), "application/json"),
        );
    }

    /// Makes the document a draft, even though it has not been changed.
    pub fn keep(self) {
        self.tab.write_value().keep();
        self.retry();
    }

    pub fn delete(self, draft: &Draft) {
        self.tab.write_value().delete(draft);
        self.retry();
        // The current entry of the history must hear of it.
        self.page.place.notify();
    }
}
