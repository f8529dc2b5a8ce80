//! The Steps screen: the paper's printed algorithms, line by line, on the query and its first view.

mod controls;
mod listing;
mod relations;

use std::sync::Arc;

use leptos::prelude::*;
use subsume_classroom::steps::{Frame, Replay};
use subsume_drawing::Sheet;
use subsume_drawing::scene::{Marks, Scene, Subject};
use subsume_jobs::patterns::{Request, Response};

use crate::canvas::Picture;
use crate::state::{Model, Page, ask, model};
use controls::Controls;
use listing::Listing;
use relations::{Built, Matrix};

/// A larger pattern's matrix would not fit on any screen.
const MOST_NODES: usize = 40;

/// A trace, and the place in it that is shown.
#[derive(Clone, Copy)]
struct Player {
    replay: Memo<Result<Arc<Replay>, String>>,
    index: Memo<usize>,
    frame: Memo<Frame>,
    page: Page,
}

impl Player {
    fn read<T: Default>(self, part: impl FnOnce(&Replay) -> T) -> T {
        self.replay.get().map(|replay| part(&replay)).unwrap_or_default()
    }

    fn last(self) -> usize {
        self.read(|replay| replay.trace.steps.len().saturating_sub(1))
    }

    fn go(self, index: usize) {
        self.page.step.set(index.min(self.last()));
    }
}

#[component]
pub fn StepsScreen() -> impl IntoView {
    let Model { analysis, page, .. } = model();
    let pair = Memo::new(move |_| {
        let sides = analysis.sides.get();
        let [Ok(query), Ok(view)] = [0, 1].map(|side| sides[side].1.clone()) else {
            return Err("Finish the query and the view on the Compare screen first.".to_owned());
        };
        let is_small = [&query, &view].iter().all(|side| side.pattern.nodes().count() <= MOST_NODES);
        is_small
            .then_some([query, view])
            .ok_or_else(|| format!("Steps can follow patterns of up to {MOST_NODES} nodes."))
    });
    let answer = ask(Memo::new(move |_| {
        pair.get().ok().map(|[query, view]| Request::Trace(query.pattern, view.pattern))
    }));
    let replay = Memo::new(move |_| match (pair.get()?, answer.get().transpose()?.as_deref()) {
        (sides, Some(Response::Trace(trace))) => Ok(Arc::new(Replay::new(trace.clone(), sides))),
        _ => Err("Running the algorithms…".to_owned()),
    });
    let index = Memo::new(move |_| {
        page.step.get().min(replay.get().map_or(0, |replay| replay.trace.steps.len().saturating_sub(1)))
    });
    let frame = Memo::new(move |_| replay.get().map(|replay| replay.frame(index.get())).unwrap_or_default());
    let (player, is_ready) =
        (Player { replay, index, frame, page }, Memo::new(move |_| replay.read().is_ok()));
    view! {
        <Show when=move || is_ready.get() fallback=move || view! { <p class="full-page" role="status">{move || replay.get().err()}</p> }>
            <Controls player />
            <div class="steps">
                <Listing player />
                <div class="step-pictures"><Side player side=0 /><Side player side=1 /></div>
                <div class="step-state"><Matrix player /><Built player /></div>
            </div>
        </Show>
    }
}

#[component]
fn Side(player: Player, side: usize) -> impl IntoView {
    let editor = model().editor;
    let drawing = Memo::new(move |_| editor.drawing(Sheet::Pattern(editor.document.get().compared()[side])));
    let scene = Memo::new(move |_| {
        // One frame for all steps keeps the picture still as tags come and go.
        let mut bounds = Scene::new(&drawing.get(), Subject::Pattern, &Marks::default()).bounds;
        bounds.half.x += 70.0;
        Arc::new(Scene {
            bounds,
            ..Scene::new(&drawing.get(), Subject::Pattern, &player.frame.get().marks[side])
        })
    });
    let name =
        Memo::new(move |_| format!("{}, {}", drawing.read().name, ["the query Q", "the view V"][side]));
    view! { <figure><figcaption>{name}</figcaption><Picture scene name /></figure> }
}
