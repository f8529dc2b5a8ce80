//! Working on exercises: a built-in one, a generated one, or an assignment. Their board has no way to the
//! screens and exports that would give an answer away.

mod cover;
mod panel;
mod platform;
mod session;

use leptos::prelude::*;
use subsume_classroom::homework::{Assignment, Homework};
use subsume_drawing::{Document, Sheet, Task, link};
use subsume_jobs::classroom::Response;

use crate::canvas::{Toolbar, listen_for_keys};
use crate::state::{Activity, LazyView, Model, Practice, Screen, model};
use crate::widgets::lazy;
use cover::Cover;
use panel::Panel;
use session::Session;

#[component]
pub fn Exercises(activity: Activity) -> impl IntoView {
    let Model { classroom, page, notices, desk, .. } = model();
    let settings = StoredValue::new(activity.settings);
    let named = move |name| settings.with_value(|settings| link::setting(settings, name).map(String::from));
    let practice = settings.with_value(|settings| Practice::named_by(settings));
    let generated = classroom.ask(Memo::new(move |_| practice.map(Practice::request)));
    let library = named("exercise").map(|_| classroom.library());

    let lone = |document: Option<Document>| document.and_then(Assignment::lone).map(Homework::from);
    let unknown = || {
        "This link names an exercise that does not exist. The Lessons screen lists those that do.".to_owned()
    };
    let found = move || {
        Some(if let Some(payload) = named("homework") {
            let link = format!("homework={payload}");
            let homework = Homework::open(&link)
                .map_err(|cause| format!("This link {cause}. Ask its sender for it again."));
            homework.map(|homework| (homework, link))
        } else if let Some((id, library)) = named("exercise").zip(library) {
            let document = library
                .get()?
                .exercises
                .iter()
                .find(|built_in| built_in.id == id)
                .and_then(|built_in| built_in.document().ok());
            lone(document).map(|homework| (homework, format!("exercise={id}"))).ok_or_else(unknown)
        } else if let Some(practice) = practice {
            generated.get()?.and_then(|response| {
                let document = if let Response::Generate(saved) = &*response {
                    Document::open(saved).ok()
                } else {
                    None
                };
                lone(document).map(|homework| (homework, practice.fragment())).ok_or_else(unknown)
            })
        } else {
            Err(unknown())
        })
    };
    move || {
        match found() {
        None => view! { <p class="caption loading">"Loading…"</p> }.into_any(),
        Some(Err(cause)) if page.is_embed => view! { <p class="loading" role="alert">{cause}</p> }.into_any(),
        Some(Err(cause)) => {
            notices.warn(cause);
            page.redirect(Screen::Lessons);
            ().into_any()
        }
        Some(Ok((Homework { assignment, .. }, _))) if assignment.is_teachers && page.is_embed => {
            view! { <p class="loading" role="alert">"This is the teacher’s copy. Embed the students’ link instead."</p> }.into_any()
        }
        Some(Ok((Homework { assignment, .. }, _))) if assignment.is_teachers => {
            request_animation_frame(move || desk.keep(assignment));
            page.redirect(Screen::Homework);
            ().into_any()
        }
        Some(Ok((homework, link))) => untrack(|| working(Session::new(homework, link, &settings.get_value()))),
    }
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
