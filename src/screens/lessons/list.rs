//! The Lessons screen: homework that is under way, the lessons, the exercises, and practice without end.

use leptos::prelude::*;
use subsume_classroom::practice::{LEVELS, sort_name};
use subsume_drawing::wording::counted;
use subsume_workspace::records::{Record, progress};
use subsume_workspace::route::{Activity, Link, Route, SORTS, Source};

use crate::platform::storage::store;
use crate::state::{Model, fresh_practice, model};
use crate::widgets::{glossed, loading_library};

#[component]
pub fn LessonsScreen() -> impl IntoView {
    let Model { classroom, page, .. } = model();
    let (library, done) = (classroom.library(), progress(&store()));
    let card = move |is_done: bool, title: &str, note: &str, activity: Activity| {
        view! {
            <button class="example" on:click=move |_| page.start(activity.clone())>
                <strong>{glossed(title)}</strong>" "<span>{glossed(note)}</span>" "<span class="caption done">{is_done.then_some("✓ Done")}</span>
            </button>
        }
    };
    let homework: Vec<_> = Record::homework(&store())
        .into_iter()
        .filter_map(|Record { title, link, works, .. }| {
            let Route::Activity(activity) = Link::parse(&link, false).ok()?.route else { return None };
            Some(card(false, &title, works.first().map_or("", |work| &work.student), activity))
        })
        .collect();
    let lists = move || {
        let library = library.get()?;
        let lessons = library.lessons.iter().enumerate().map(|(index, lesson)| {
            let is_done = done.contains(&format!("lesson {}", lesson.id));
            card(
                is_done,
                &format!("{}. {}", index + 1, lesson.title),
                &lesson.covers,
                Activity::lesson(&lesson.id, false),
            )
        });
        let exercises = library.exercises.iter().map(|built_in| {
            let (title, task) = (&built_in.exercise.title, built_in.exercise.task);
            card(
                done.contains(&format!("exercise {title}")),
                title,
                sort_name(task),
                Activity::Exercises(Source::BuiltIn(built_in.id.clone()), None),
            )
        });
        let first = Activity::lesson(&library.lessons.first()?.id, true);
        Some(view! {
            <section aria-label="Lessons">
                <div class="row">
                    <h2>{counted(library.lessons.len(), "lesson")}</h2>
                    <button class="end" on:click=move |_| page.present(first.clone())>"Present the class"</button>
                </div>
                <p class="caption">"A few short steps each, beside a live drawing. Your own drawing stays as it is."</p>
                <div class="examples">{lessons.collect_view()}</div>
            </section>
            <section aria-label="Exercises">
                <h2>{counted(library.exercises.len(), "exercise")}</h2>
                <p class="caption">"The engine marks them, so any right answer counts. Your progress is kept in this browser."</p>
                <div class="examples">{exercises.collect_view()}</div>
            </section>
        })
    };
    let practice = move |sort| {
        let level = move |(level, &name): (usize, &&'static str)| {
            view! { <button aria-label=format!("{}: {name}", sort_name(sort)) on:click=move |_| page.start(Activity::Exercises(Source::Practice(fresh_practice(sort, level)), None))>{name}</button> }
        };
        view! { <div class="row practice"><strong>{glossed(sort_name(sort))}</strong>{LEVELS.iter().enumerate().map(level).collect_view()}</div> }
    };
    view! {
        <div class="library">
            {(!homework.is_empty()).then(|| view! { <section aria-label="Your homework"><h2>"Your homework"</h2><div class="examples">{homework}</div></section> })}
            {move || library.read().is_none().then(|| loading_library(classroom))}
            {lists}
            <section aria-label="Practice">
                <h2>"Practice without end"</h2>
                <p class="caption">"Each press makes a new exercise."</p>
                <div class="examples wide">{SORTS.map(practice)}</div>
            </section>
        </div>
    }
}
