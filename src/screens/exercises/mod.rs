//! Working on exercises: a built-in one, a generated one, or an assignment. Their board has no way to the
//! screens and exports that would give an answer away.

mod cover;
mod panel;
mod platform;
mod session;

use leptos::prelude::*;
use subsume_classroom::homework::Assignment;
use subsume_drawing::{Document, Sheet, Task};
use subsume_jobs::classroom::Response;
use subsume_workspace::route::{Screen, Source};

use crate::canvas::{Toolbar, listen_for_keys};
use crate::state::{LazyView, Model, generating, model};
use crate::widgets::{lazy, loading_library};
use cover::Cover;
use panel::Panel;
use session::Session;

#[component]
pub fn Exercises(source: Source, item: Option<usize>) -> impl IntoView {
    let Model { classroom, page, notices, .. } = model();
    let practice = if let Source::Practice(practice) = source { Some(practice) } else { None };
    let generated = classroom.ask(Memo::new(move |_| practice.map(generating)));
    let library = matches!(source, Source::BuiltIn(_)).then(|| classroom.library());

    let found = move |source: &Source| {
        let document = match source {
            Source::Handout(handout) => return Some(Ok(Assignment::clone(handout))),
            Source::BuiltIn(id) => library?
                .get()?
                .exercises
                .iter()
                .find(|built_in| built_in.id == *id)
                .and_then(|built_in| built_in.document().ok()),
            Source::Practice(_) => match generated.get()?.as_deref() {
                Ok(Response::Generate(saved)) => Document::open(saved).ok(),
                outcome => return outcome.err().cloned().map(Err),
            },
        };
        let (lone, origin) = (document.and_then(Assignment::lone), source.fragment().ok()?);
        let unknown =
            "This link names an exercise that does not exist. The Lessons screen lists those that do.";
        Some(lone.map(|lone| Assignment { origin, ..lone }).ok_or(unknown.into()))
    };
    move || match found(&source) {
        None if library.is_some() => loading_library(classroom),
        None => view! { <p class="caption loading">"Loading…"</p> }.into_any(),
        Some(Err(cause)) if page.is_embed => view! { <p class="loading" role="alert">{cause}</p> }.into_any(),
        Some(Err(cause)) => {
            notices.warn(cause);
            page.redirect(Screen::Lessons);
            ().into_any()
        }
        Some(Ok(assignment)) => untrack(|| working(Session::new(assignment, source.clone(), item))),
    }
}

fn working(session: Session) -> AnyView {
    listen_for_keys(model());
    let editor = model().editor;
    let task = Memo::new(move |_| session.item().map(|item| item.exercise().task));
    let shown = move || {
        session.index.track();
        let Some(task) = task.get() else { return untrack(|| view! { <Cover session /> }.into_any()) };
        let is_data = editor.document.read_untracked().asks_for(Sheet::Data);
        let toolbar =
            (!matches!(task, Task::Predict | Task::Lambda)).then(|| view! { <Toolbar has_roles=!is_data /> });
        let board = lazy(LazyView::Board(task.into()));
        untrack(|| {
            view! { <div class="activity"><Panel session /><main class="board-screen">{toolbar}{board}</main></div> }.into_any()
        })
    };
    shown.into_any()
}
