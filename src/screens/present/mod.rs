//! Presenting the user's own document: a pair, its steps, its data or its scenes, one key at a time.

mod scenes;

use leptos::prelude::*;
use subsume_drawing::Document;
use subsume_workspace::route::{Activity, Presented, Screen, Settings};

pub use scenes::scenes;

use crate::state::{Board, LazyView, Model, Reveal, model};
use crate::widgets::{Clicker, Headline, glossed, lazy};

#[component]
pub fn Presentation(presented: Presented, settings: Settings) -> impl IntoView {
    let (document, is_large) = (model().editor.document.get_untracked(), model().page.is_presenting());
    let scene = if let Presented::Scene(index) = presented { Some(index) } else { None };
    let (is_scenes, is_gradual) =
        (scene.is_some() && !document.slides.is_empty(), presented != Presented::AtOnce);
    let slides: Vec<(String, Document)> = if is_scenes {
        document.slides.iter().map(|slide| (slide.caption.clone(), slide.document())).collect()
    } else {
        vec![(document.title(), document)]
    };
    let (count, first) = (slides.len(), scene.unwrap_or(0).min(slides.len() - 1));
    let Model { page, editor, .. } = model().provide_board(slides[first].1.clone(), is_large, true);
    let (slides, index) = (StoredValue::new(slides), RwSignal::new(first));
    page.adopt(settings);
    let board = match page.screen.get_untracked() {
        Screen::Steps if !is_scenes => Board::Steps(None),
        Screen::Data if !is_scenes => Board::Data { is_gradual, has_all: false },
        _ => Board::Compare { is_gradual: true },
    };
    if !matches!(board, Board::Steps(_)) && is_gradual {
        page.reveal.set(Reveal::Nothing);
    }
    Effect::new(move || {
        let presented = if is_scenes { Presented::Scene(index.get()) } else { presented };
        page.place.set(Some(Activity::Presentation(presented, page.settings())));
    });

    let clicker = Clicker::listen(Callback::new(move |is_forward| {
        let next = if is_forward { index.get() + 1 } else { index.get().wrapping_sub(1) };
        if let Some(document) = slides.with_value(|slides| slides.get(next).map(|slide| slide.1.clone())) {
            editor.reset(document);
            page.reveal.set(Reveal::Nothing);
            page.step.set(if is_forward { 0 } else { usize::MAX });
            index.set(next);
        }
    }));
    let count = Signal::derive(move || match (board, page.last_step.get()) {
        (Board::Steps(_), Some(last)) => format!("Step {} of {}", page.shown_step() + 1, last + 1),
        _ if count > 1 => format!("{} / {count}", index.get() + 1),
        _ => String::new(),
    });
    view! {
        <main class="board-screen" aria-busy=move || page.is_busy() aria-label="Presentation">
            <Headline clicker count exit=Signal::stored(None)>{move || glossed(&slides.with_value(|slides| slides[index.get()].0.clone()))}</Headline>
            {lazy(LazyView::Board(board))}
        </main>
    }
}
