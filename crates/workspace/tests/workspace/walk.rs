//! A random walk over all that can be done to documents. `tests/walk.spec.ts` takes one in Chromium.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use fastrand::Rng;
use subsume_drawing::gestures::EditorState;
use subsume_drawing::{Change, Document, Edit, History, Position, Sheet, gallery, text};
use subsume_workspace::backup::Backup;
use subsume_workspace::drafts::Draft;
use subsume_workspace::route::{Link, Route, Settings};
use subsume_workspace::store::Store;
use subsume_workspace::tab::{Open, Tab};

use crate::browser::Fake;

/// A tab with the page in it, wired as `src/state/` wires it.
struct Page {
    browser: Fake,
    store: Rc<Store>,
    tab: Tab,
    editor: EditorState,
    /// The state and the fragment of each entry of the history.
    entries: Vec<(Option<String>, String)>,
    current: usize,
}

fn fragment(document: &Document) -> String {
    Route::Own(Settings::default()).fragment(document).unwrap()
}

fn linked(fragment: &str) -> Option<Document> {
    Link::parse(fragment, false).unwrap().document
}

impl Page {
    fn load(browser: Fake, entries: Vec<(Option<String>, String)>, current: usize) -> Self {
        let (store, (entry, address)) = (browser.store(), &entries[current]);
        let (open, errors) = Open::first(&store, entry.as_deref(), linked(address), false);
        assert_eq!(errors, []);
        let (tab, editor) = Tab::new(store.clone(), open);
        let mut page = Self { browser, store, tab, editor, entries, current };
        page.tab.save(&page.editor);
        page.write_address();
        page
    }

    fn shown(&self) -> String {
        self.editor.history.present().save()
    }

    fn write_address(&mut self) {
        self.entries[self.current] = (Some(self.tab.entry()), fragment(self.editor.history.present()));
    }

    fn push_entry(&mut self) {
        self.current += 1;
        self.entries.resize(self.current, Default::default());
        self.entries.push(Default::default());
        self.write_address();
    }

    fn go(&mut self, to: usize) {
        if let Some((entry, address)) = self.entries.get(to) {
            self.tab.arrive(&mut self.editor, entry.as_deref(), linked(address));
            self.tab.save(&self.editor);
            let stored = Draft::read(&self.store, &self.tab.draft().id);
            assert!(stored.is_none_or(|stored| stored.document == self.shown()), "an older version shows");
            self.current = to;
            self.write_address();
        }
    }
}

struct Walk {
    random: Rng,
    pages: Vec<Page>,
    /// The last version of each document that the user has edited.
    owed: Vec<String>,
    /// Each version that has been shown, which a link or a file may bring again.
    seen: Vec<Document>,
    ids: BTreeSet<String>,
}

impl Walk {
    fn change(&mut self, index: usize, change: impl FnOnce(&mut EditorState)) {
        let page = &mut self.pages[index];
        let (before, draft) = (page.shown(), page.tab.draft().clone());
        change(&mut page.editor);
        page.tab.save(&page.editor);
        if page.shown() != before {
            let goes_on = draft.saved > 0 && draft.id == page.tab.draft().id;
            self.owed.iter().position(|owed| goes_on && *owed == before).map(|place| self.owed.remove(place));
            self.owed.push(page.shown());
            self.seen.push(page.editor.history.present().clone());
        }
        // The address follows a moment later, unless something else happens first.
        if self.random.bool() {
            page.write_address();
        }
    }

    fn open(&mut self, index: usize, document: Document) {
        let page = &mut self.pages[index];
        assert!(page.tab.arrive(&mut page.editor, None, Some(document.clone())));
        page.push_entry();
        assert!(
            !page.editor.history.can_undo() && !page.editor.history.can_redo(),
            "Undo leads to another document"
        );
        assert!(self.ids.insert(page.tab.draft().id.clone()), "a draft was found by its contents");
        assert_eq!(page.shown(), document.save());

        // Back leads to the document that was left, and Forward to this one.
        if self.random.u8(..3) == 0 {
            page.go(page.current - 1);
            page.go(page.current + 1);
            assert_eq!(page.shown(), document.save());
        }
    }

    /// Only a user who was asked and said yes leaves a page with unsaved work.
    fn give_up_unsaved(&mut self) {
        let mut kept = self.reopenable();
        self.owed.retain(|owed| {
            kept.get_mut(owed).is_some_and(|count| std::mem::replace(count, count.saturating_sub(1)) > 0)
        });
    }

    fn step(&mut self, number: usize) -> &'static str {
        let index = self.random.usize(..self.pages.len());
        let (page, known) = (&mut self.pages[index], self.random.choice(&self.seen).unwrap().clone());
        let graph = || text::read(&format!("graph G {{ (v{number}:A) }}")).unwrap().graphs.remove(0);
        let add = |sheet| Edit::On(sheet, Change::AddNode(Position(0, 0), format!("L{number}")));
        let names = [
            "edit",
            "edit",
            "edit",
            "edit data",
            "swap",
            "undo",
            "undo",
            "redo",
            "import",
            "choice",
            "new",
            "example",
            "link",
            "draft",
            "name",
            "screen",
            "back",
            "back",
            "forward",
            "reload",
            "tab",
            "full",
            "tab full",
            "wait",
            "backup",
        ];
        let name = self.random.choice(names).unwrap();
        match name {
            "edit" => self.change(index, |editor| editor.apply(None, add(Sheet::Pattern(0)))),
            "edit data" => self.change(index, |editor| editor.apply(None, add(Sheet::Data))),
            "swap" => self.change(index, |editor| editor.apply(None, Edit::Swap)),
            "undo" => self.change(index, |editor| editor.travel(History::undo)),
            "redo" => self.change(index, |editor| editor.travel(History::redo)),
            "import" => {
                self.change(index, |editor| editor.apply(None, Edit::Load(number.to_string(), graph())))
            }
            "choice" => {
                self.change(index, |editor| editor.apply(None, Edit::Reread(number.to_string(), graph())))
            }
            "new" => self.open(index, Document::default()),
            "example" => self.open(index, self.seen[0].clone()),
            "link" => self.open(index, linked(&fragment(&known)).unwrap()),
            "draft" | "name" => {
                let Some(draft) = self.random.choice(Draft::all(&page.store)) else { return name };
                if name == "name" {
                    Draft { name: format!("Draft {number}"), ..draft }.keep(&page.store);
                    return name;
                }
                if page.tab.open_draft(&mut page.editor, &draft.id) {
                    page.push_entry();
                }
                assert_eq!(page.shown(), draft.document);
            }
            "screen" => page.push_entry(),
            "back" | "forward" => {
                page.go(if name == "back" { page.current.wrapping_sub(1) } else { page.current + 1 });
            }
            "reload" => {
                let Page { browser, store, tab, editor, entries, current } = self.pages.remove(index);
                let is_noted = |key: &String| browser.store().is_pending(key) || !store.is_pending(key);
                let is_at_risk = !store.entries("").keys().all(is_noted);
                let draft = tab.draft().clone();
                let is_newest =
                    Draft::read(&store, &draft.id).is_none_or(|stored| stored.saved == draft.saved);
                let is_in_address = entries[current].0 == Some(tab.entry());
                let is_at_ease = !browser.tab.is_full.get()
                    && entries[current].0.as_ref().is_some_and(|entry| entry.starts_with(&draft.id));
                tab.release();
                self.pages.push(Page::load(browser, entries, current));
                let page = self.pages.last().unwrap();
                if is_newest && (is_in_address || is_at_ease && !is_at_risk) {
                    assert_eq!(page.shown(), editor.history.present().save());
                }
                if is_at_risk {
                    self.give_up_unsaved();
                }
            }
            "tab" => {
                let (browser, mut entries) = (page.browser.new_tab(), vec![(None, String::new())]);
                match self.random.u8(..3) {
                    0 => entries[0].1 = fragment(&known),
                    // A duplicated tab has the entry and the session storage of its original.
                    1 => {
                        entries[0] = page.entries[page.current].clone();
                        browser.tab.entries.replace(page.browser.tab.entries.borrow().clone());
                    }
                    _ => {}
                }
                self.pages.push(Page::load(browser, entries, 0));
                if self.pages.len() > 2 {
                    let closed = self.pages.remove(0);
                    closed.tab.release();
                    if closed.store.has_unsaved_work() {
                        self.give_up_unsaved();
                    }
                }
            }
            "full" => page.browser.lasting.is_full.set(self.random.bool()),
            "tab full" => page.browser.tab.is_full.set(self.random.u8(..4) == 0),
            "wait" => {
                page.store.retry();
                assert!(
                    page.browser.lasting.is_full.get() || !page.store.has_unsaved_work(),
                    "making room saved nothing"
                );
            }
            _ => {
                let (file, elsewhere) =
                    (Backup::new(&page.store, page.tab.draft()).0.save(), Fake::default().store());
                Backup::open(&file, file.len() as u64).unwrap().0.restore(&elsewhere);
                let restored =
                    BTreeSet::from_iter(Draft::all(&elsewhere).into_iter().map(|draft| draft.document));
                assert!(restored.contains(&page.shown()), "the backup lacks what is open");
                assert!(Draft::all(&page.store).iter().all(|draft| restored.contains(&draft.document)));
            }
        }
        name
    }

    /// How many drafts have each document: on a later visit, or in a tab that is saying that they are unsaved.
    fn reopenable(&self) -> BTreeMap<String, usize> {
        let mut drafts = Draft::all(&self.pages[0].browser.new_tab().store());
        for Page { store, .. } in self.pages.iter().filter(|page| page.store.has_unsaved_work()) {
            drafts.extend(Draft::all(store).into_iter().filter(|draft| store.is_pending(&draft.key())));
        }
        let mut counts = BTreeMap::new();
        drafts.into_iter().for_each(|draft| *counts.entry(draft.document).or_default() += 1);
        counts
    }
}

#[test]
fn ten_thousand_steps_lose_nothing() {
    let (welcome, mut edited) = (gallery::welcome(), 0);
    for seed in 0..50 {
        let page = Page::load(Fake::default(), vec![(None, String::new())], 0);
        let (random, seen) = (Rng::with_seed(seed), vec![welcome.clone()]);
        let (mut walk, mut steps) =
            (Walk { random, pages: vec![page], owed: Vec::new(), seen, ids: BTreeSet::new() }, Vec::new());
        for number in 0..200 {
            steps.push(walk.step(number));
            let kept = walk.reopenable();
            assert!(
                walk.owed.iter().all(|owed| kept.contains_key(owed)),
                "seed {seed} lost a document after {steps:?}"
            );
        }
        assert!(walk.owed.iter().all(|owed| Document::open(owed).unwrap().save() == *owed));
        edited += walk.owed.len();
    }
    assert!(edited > 500, "only {edited} documents were edited");
}
