//! What a first visit shows until the editor has loaded: the pair, its verdicts, and λ on the drawings.
//!
//! It has the editor's own layout, so nothing jumps, and what the user does meanwhile is done again in the
//! editor. It must reach no code of Leptos, or that would be in the first download.

mod early_input;
mod replay;
mod static_page;

use std::cell::RefCell;
use std::rc::Rc;

use gloo::events::EventListener;
use gloo::utils::window;
use js_sys::{Array, Date};
use subsume_drawing::{Compiled, link};
use subsume_engine::{Pattern, prove_at_once};
use subsume_jobs::patterns::{Request, Response};
use subsume_workspace::route::Settings;
use subsume_workspace::tab::Open;
use wasm_bindgen_futures::spawn_local;

use crate::platform::events::pause;
use crate::platform::opening::{self, Handover};
use crate::platform::storage::store;
use crate::platform::worker::Worker;
use crate::platform::{crash, release};
use early_input::EarlyInput;
use static_page::StaticPage;

/// A pair with more nodes would take long to paint twice.
const MOST_NODES: usize = 40;
/// For this many milliseconds the code for a counterexample has the network to itself.
const PATIENCE: f64 = 3_000.0;

pub struct Preview {
    shown: Rc<RefCell<Shown>>,
    input: EarlyInput,
    _worker: Worker,
    _resizing: EventListener,
}

struct Shown {
    page: StaticPage,
    is_waiting: bool,
    known: Option<(Request, Response)>,
}

/// Whether a fragment's settings ask for nothing but the Compare screen.
fn is_plain(fragment: &str) -> bool {
    fragment
        .split('&')
        .filter_map(|part| part.split_once('='))
        .all(|(name, _)| matches!(name, "hide" | "step"))
}

impl Preview {
    /// There is none if the editor is at hand already, or if the page opens on anything but a small, finished pair.
    pub fn show() -> Option<Self> {
        let fragment = opening::fragment();
        if !cfg!(feature = "split") || release::is_cached() || !is_plain(&fragment) {
            return None;
        }
        let linked = link::has_document(&fragment).then(|| link::decode(&fragment)).transpose().ok()?;
        let (open, _) = Open::first(&store(), opening::first_entry().as_deref(), linked, opening::is_embed());
        let document =
            Some(open.editor.history.present().clone()).filter(|document| document.exercise.is_none())?;
        crash::remember(open.draft.document);
        let drawings = document.compared_drawings();
        if drawings.iter().map(|drawing| drawing.nodes.len()).sum::<usize>() > MOST_NODES {
            return None;
        }
        let sides: Vec<Compiled> =
            drawings.iter().map(|drawing| drawing.compile_undated()).collect::<Option<_>>()?;
        let mut views: Vec<Pattern> = sides.iter().map(|side| side.pattern.clone()).collect();
        let query = views.remove(0);

        let (input, worker) = (EarlyInput::record(), Worker::new("patterns", |_| {}));
        let report = prove_at_once(&query, &views);
        let mut page = StaticPage::new(document, sides, Settings::parse(&fragment).hidden)?;
        page.show(report.as_ref());
        let shown = Rc::new(RefCell::new(Shown { page, is_waiting: report.is_none(), known: None }));
        if report.is_none() {
            let (request, shown) = (Request::Check(query, views), shown.clone());
            let answer = worker.run(&request, &Array::new());
            spawn_local(async move {
                let answer = answer.await;
                let Shown { page, is_waiting, known } = &mut *shown.borrow_mut();
                *is_waiting = false;
                if let Ok(Response::Check(report)) = answer {
                    page.show(Some(&report));
                    *known = Some((request, Response::Check(report)));
                }
            });
        }
        let resized = shown.clone();
        let _resizing =
            EventListener::new(&window(), "resize", move |_| _ = resized.borrow_mut().page.draw());
        Some(Self { shown, input, _worker: worker, _resizing })
    }

    /// Waits until the verdicts show, unless that takes long or the user wants the editor.
    pub async fn answered(&self) {
        let deadline = Date::now() + PATIENCE;
        while self.shown.borrow().is_waiting && self.input.is_empty() && Date::now() < deadline {
            pause(10).await;
        }
    }

    /// Has the editor take its place, and the input so far.
    pub async fn give_way(self, mount: fn(Handover)) {
        self.input.released().await;
        let Self { shown, input, _worker, _resizing } = self;
        drop((_worker, _resizing));
        let known = shown.borrow_mut().known.take();
        // While both are there, a phone's page keeps its height, and so its scrolling.
        mount(Handover { known });
        shown.borrow().page.remove();
        input.replay().await;
    }
}
