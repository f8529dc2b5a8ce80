//! An open lesson: a few sentences and a question, with a board that shows what they are about.

use leptos::prelude::*;
use subsume_drawing::Edit;
use subsume_workspace::route::{LessonPlace, Screen};

use super::plot::PlotBoard;
use super::question::question;
use super::reader::{Reader, find};
use crate::canvas::{HistoryButtons, listen_for_keys};
use crate::state::{Board, LazyView, Model, model};
use crate::widgets::{Clicker, Headline, glossed, lazy, loading_library};

#[component]
pub fn LessonActivity(place: LessonPlace) -> impl IntoView {
    let Model { classroom, page, notices, .. } = model();
    let library = classroom.library();
    move || {
        let Some(library) = library.get() else {
            return loading_library(classroom);
        };
        let Some(at) = find(&library, &place.name) else {
            notices.warn(
                "This link names a lesson that does not exist. The Lessons screen lists those that do.",
            );
            page.redirect(Screen::Lessons);
            return ().into_any();
        };
        untrack(|| lesson(Reader::new(library, at, &place), move || page.go_to(Screen::Lessons)))
    }
}

fn lesson(reader: Reader, leave: impl Fn() + Copy + Send + Sync + 'static) -> AnyView {
    let page = model().page;
    let clicker = Clicker::listen(Callback::new(move |is_forward| reader.click(is_forward)));
    let plot = Memo::new(move |_| reader.step().plot.filter(|_| !reader.is_asking()));
    let board = move || match (reader.board(), plot.get()) {
        (_, Some(theorem)) => untrack(|| view! { <PlotBoard theorem /> }.into_any()),
        (board, None) => lazy(LazyView::Board(board)),
    };
    let title = move || glossed(&reader.lesson().title);
    let count = Signal::derive(move || {
        format!(
            "Step {} of {} · {}",
            reader.at.get().1 + 1,
            reader.lesson().steps.len(),
            reader.lesson().covers
        )
    });
    let text = move || glossed(&reader.step().text);
    let asked = move || reader.step().question.map(|asked| question(reader, asked));
    if page.is_large {
        let end = move || if reader.is_in_last_lesson() && reader.is_last() { " · the end" } else { "" };
        let count = Signal::derive(move || {
            format!("{} / {}{}", reader.at.get().1 + 1, reader.lesson().steps.len(), end())
        });
        // Once the board has steps of its own to tell of, the question has done its work.
        let is_told = move || page.shown_step() > 0;
        return view! {
            <main class="board-screen" aria-busy=move || page.is_busy() aria-label="Presentation">
                <Headline clicker count exit=Signal::derive(move || Some(reader.place(false)))>{title}</Headline>
                <section class="slide-text" aria-label="Lesson" hidden=is_told>
                    <p hidden=move || reader.reply.read().is_some()>{text}</p>
                    {asked}
                </section>
                {board}
            </main>
        }
        .into_any();
    }
    listen_for_keys(model());
    let invitation = move || {
        reader
            .step()
            .invitation
            .filter(|_| !reader.is_asking())
            .map(|words| view! { <p class="invitation"><strong>"Try it. "</strong>{glossed(&words)}</p> })
    };
    let onwards = move || match (reader.is_last(), page.is_embed) {
        (false, _) => "Continue",
        (true, false) => "Finish",
        (true, true) => "Start again",
    };
    view! {
        <div class="activity">
            <aside class="companion lesson" aria-label="Lesson">
                <div class="telling">
                    <div><h2>{title}</h2><p class="caption">{count}</p></div>
                    <p>{text}</p>
                </div>
                <div class="asking">
                    {asked}
                    {invitation}
                    <div class="row foot">
                        <button class="quiet" hidden=page.is_embed on:click=move |_| leave()>"Leave"</button>
                        <button class="end" disabled=move || reader.at.get().1 == 0 on:click=move |_| reader.turn(false)>"Previous"</button>
                        <button class="primary" disabled=move || reader.is_asking() on:click=move |_| reader.turn(true)>{onwards}</button>
                    </div>
                </div>
            </aside>
            <main class="board-screen" aria-busy=move || page.is_busy()>{board}<Tools reader /></main>
        </div>
    }
    .into_any()
}

/// Under the board: the way through its steps, and once the question is answered, the means to try changes.
#[component]
fn Tools(reader: Reader) -> impl IntoView {
    let Model { page, editor, .. } = model();
    let last = move || page.last_step.get().unwrap_or(0);
    let is_editable = move || {
        !reader.is_asking() && reader.step().invitation.is_some() || editor.state.read().history.can_undo()
    };
    view! {
        <div class="toolbar under" hidden=move || last() == 0 && !is_editable()>
            <div class="tools" role="group" aria-label="Steps" hidden=move || last() == 0>
                <button disabled=move || page.shown_step() == 0 on:click=move |_| { page.step_back(); }>"Back"</button>
                <button disabled=move || page.shown_step() == last() on:click=move |_| { page.step_forward(); }>"Forward"</button>
                <span>{move || format!("{} of {}", page.shown_step() + 1, last() + 1)}</span>
            </div>
            <div class="tools end" hidden=move || !is_editable()>
                <button hidden=move || !matches!(reader.board(), Board::Compare { .. }) on:click=move |_| editor.apply(Edit::Swap)><span aria-hidden="true">"⇄ "</span>"Swap"</button>
                <HistoryButtons />
            </div>
        </div>
    }
}
