//! The Homework screen: an assignment's exercises, points and terms.

use std::sync::Arc;

use js_sys::Array;
use leptos::prelude::*;
use leptos::task::spawn_local;
use subsume_classroom::homework::{Assignment, Item, MOST_POINTS};
use subsume_classroom::practice::{LEVELS, sort_name};
use subsume_classroom::setup::BuiltIn;
use subsume_drawing::scene::{Marks, Scene, Subject};
use subsume_drawing::wording::counted;
use subsume_drawing::{Document, Task};
use subsume_jobs::classroom::{Request, Response};
use subsume_workspace::route::{SORTS, Screen};

use super::Chooser;
use super::giving::Giving;
use crate::canvas::Picture;
use crate::state::{Action, Desk, Dialog, Model, fresh_practice, generating, model};
use crate::widgets::{MenuButton, glossed};

/// A larger pattern makes no useful thumbnail.
const MOST_PREVIEWED: usize = 30;

#[component]
pub fn HomeworkScreen() -> impl IntoView {
    let Model { desk, page, .. } = model();
    let current = Memo::new(move |_| desk.current(|assignment| assignment.is_teachers));
    let assignment = Memo::new(move |_| {
        current.get().map_or_else(|| Assignment::new(String::new(), "Homework 1".into()), |current| current.1)
    });
    let is_ready = keep_varying(current);
    let is_doomed = RwSignal::new(false);
    let delete = move |_| {
        if let Some((slot, _)) = current.get().filter(|_| is_doomed.get()) {
            desk.delete(&slot);
        }
        is_doomed.set(!is_doomed.get());
    };
    let terms = move |is_marked: bool, name: &'static str, meaning: &'static str| {
        view! {
            <label class="switch">
                <input type="radio" name="terms" prop:checked=move || assignment.read().is_marked == is_marked on:change=move |_| desk.change(|assignment| assignment.is_marked = is_marked) />
                <span>{name}" "<span class="caption">{meaning}</span></span>
            </label>
        }
    };
    let removed = RwSignal::new(None::<(usize, Item)>);
    let put_back = move |_| {
        if let Some((index, item)) = removed.write().take() {
            desk.change(|assignment| assignment.put_back(index, item));
        }
    };
    let undoing = move || {
        let title = removed.get()?.1.exercise().title;
        Some(
            view! { <p role="status">"“"{title}"” was removed. "<button class="link" on:click=put_back>"Put it back"</button></p> },
        )
    };
    let keys = move || assignment.read().items.iter().map(|item| item.key).collect::<Vec<_>>();
    view! {
        <div class="library desk">
            <div class="row wrapping">
                <h2>"Set homework"</h2>
                <Chooser suits=|assignment| assignment.is_teachers />
                <div class="row end" hidden=move || current.read().is_none()>
                    <button on:click=move |_| desk.keep(desk.blank())>"New assignment"</button>
                    <button class:danger=is_doomed on:click=delete on:blur=move |_| { is_doomed.try_set(false); }>{move || if is_doomed.get() { "Delete for good?" } else { "Delete" }}</button>
                    <button on:click=move |_| page.screen.set(Screen::Marks)>"Mark hand-ins"</button>
                </div>
            </div>
            <div class="desk-columns">
                <section class="stack" aria-label="Exercises">
                    <label class="field">
                        <span>"Title of the assignment"</span>
                        <input type="text" prop:value=move || assignment.get().title on:input=move |event| desk.change(|assignment| assignment.title = event_target_value(&event)) />
                    </label>
                    <Adding />
                    {undoing}
                    <ol class="plain-list"><For each=keys key=|key| *key children=move |key| entry(assignment, key, is_ready, removed) /></ol>
                    <p class="caption">{move || assignment.read().size()}</p>
                </section>
                <div class="stack">
                    <fieldset>
                        <legend>"Terms"</legend>
                        {terms(false, "Practice:", "students check their answers, and get hints. For that, their link holds the solutions.")}
                        {terms(true, "Marked work:", "no check, no hint, and no solution in what you give out.")}
                        <label class="switch">
                            <input type="checkbox" prop:checked=move || assignment.read().is_varied on:change=move |event| desk.change(|assignment| assignment.is_varied = event_target_checked(&event)) />
                            <span>"Variants: "<span class="caption">"a student’s id chooses other labels, constants and counts."</span></span>
                        </label>
                    </fieldset>
                    <Show when=move || !assignment.read().items.is_empty()>
                        <Show when=move || is_ready.get() fallback=|| view! { <p role="status">"Making variants, and confirming each…"</p> }><Giving assignment /></Show>
                    </Show>
                </div>
            </div>
        </div>
    }
}

/// Makes the variants that are wanted and missing, one exercise at a time. Says when none is left to make.
fn keep_varying(current: Memo<Option<(String, Assignment)>>) -> Memo<bool> {
    let Model { desk, classroom, notices, .. } = model();
    let tried = RwSignal::new(Vec::<u32>::new());
    let next = Memo::new(move |_| {
        let (_, assignment) = current.get().filter(|(_, assignment)| assignment.is_varied)?;
        let item = assignment
            .items
            .iter()
            .find(|item| item.variants.is_empty() && !tried.read().contains(&item.key))?;
        Some((item.key, Request::Variants(item.document.save(), item.key.into())))
    });
    let answer = classroom.ask(Memo::new(move |_| next.get().map(|next| next.1)));
    Effect::new(move || {
        let (Some(answer), Some((key, _))) = (answer.get(), next.get()) else { return };
        match answer.as_deref() {
            Ok(Response::Variants(variants)) if !variants.is_empty() => {
                return change_item(desk, key, |item| item.variants = variants.clone());
            }
            Err(cause) => notices.warn(cause.clone()),
            Ok(_) => {}
        }
        tried.update(|tried| tried.push(key));
    });
    Memo::new(move |_| next.read().is_none())
}

fn change_item(desk: Desk, key: u32, change: impl FnOnce(&mut Item)) {
    desk.change(|assignment| {
        if let Some(item) = assignment.items.iter_mut().find(|item| item.key == key) {
            change(item);
        }
    });
}

fn entry(
    assignment: Memo<Assignment>,
    key: u32,
    is_ready: Memo<bool>,
    removed: RwSignal<Option<(usize, Item)>>,
) -> Option<AnyView> {
    let Model { desk, notices, classroom, .. } = model();
    let index = Memo::new(move |_| {
        assignment.read().items.iter().position(|item| item.key == key).unwrap_or_default()
    });
    let item = Memo::new(move |_| assignment.read().items.get(index.get()).cloned());
    let (document, exercise) =
        item.with_untracked(|item| item.as_ref().map(|item| (item.document.clone(), item.exercise())))?;
    let name = move |what: &'static str| move || format!("{what} exercise {}", index.get() + 1);
    let drawings = document
        .compared_drawings()
        .into_iter()
        .filter(|drawing| (1..=MOST_PREVIEWED).contains(&drawing.nodes.len()));
    let previews = drawings.take(3).map(|drawing| view! { <Picture scene=Arc::new(Scene::new(drawing, Subject::Pattern, &Marks::default())) name=drawing.name.clone() /> });
    let set_points = move |event| {
        let field: web_sys::HtmlInputElement = event_target(&event);
        match field.value().trim().parse().ok().filter(|&points| points <= MOST_POINTS) {
            Some(points) => change_item(desk, key, |item| item.points = points),
            None => {
                notices.warn(format!("Points are a whole number from 0 to {MOST_POINTS}."));
                field.set_value(&item.get().map_or(1, |item| item.points).to_string());
            }
        }
    };
    let variants = move || match item.get()?.variants.len() {
        _ if !assignment.read().is_varied || !is_ready.get() => None,
        0 => Some(" · No variant was found, so all get this one".into()),
        count => Some(format!(" · {}, each confirmed", counted(count, "variant"))),
    };
    let remove = move |_| {
        removed.set(item.get().map(|item| (index.get(), item)));
        desk.change(|assignment| assignment.items.retain(|item| item.key != key));
    };
    let limit = if let Task::Repair(most) = exercise.task {
        format!(", within {}", counted(most, "edge"))
    } else {
        String::new()
    };
    let (library, title) = (classroom.library(), exercise.title.clone());
    let is_public = move || {
        library.get().is_some_and(|library| library.exercises.iter().any(|own| own.exercise.title == title))
    };
    let row = view! {
        <li class="draft item">
            <div>
                <strong>{move || index.get() + 1}". "{exercise.title}</strong>
                <p class="caption">{glossed(sort_name(exercise.task))}{limit}{variants}</p>
                <p>{exercise.prompt}</p>
                <p class="complaint" hidden=move || !assignment.read().is_marked || !is_public()>"Anyone can check their answer to this one under Lessons. For marks, add a generated exercise or your own."</p>
            </div>
            {previews.collect_view()}
            <label class="field points"><span>"Points"</span><input type="text" inputmode="numeric" aria-label=name("Points for") prop:value=move || item.get().map(|item| item.points) on:change=set_points /></label>
            <button aria-label=name("Bring forward") disabled=move || index.get() == 0 on:click=move |_| desk.change(|assignment| assignment.items.swap(index.get(), index.get() - 1))>"↑"</button>
            <button aria-label=name("Remove") on:click=remove>"Remove"</button>
        </li>
    };
    Some(row.into_any())
}

/// The three places that an exercise can come from.
#[component]
fn Adding() -> impl IntoView {
    let Model { desk, classroom, page, notices, .. } = model();
    let library = classroom.library();
    let built_in = move || {
        let exercises = library.get_untracked().map(|library| library.exercises.clone()).unwrap_or_default();
        let action = |built_in: BuiltIn| {
            let label = format!("{}: {}", sort_name(built_in.exercise.task), built_in.exercise.title);
            Action::new(label, move || {
                built_in.document().into_iter().for_each(|document| desk.add(document))
            })
        };
        exercises.into_iter().map(action).collect::<Vec<_>>()
    };
    let generate = move |sort, level| {
        spawn_local(async move {
            match classroom.run(&generating(fresh_practice(sort, level)), &Array::new()).await {
                Ok(Response::Generate(saved)) => {
                    Document::open(&saved).into_iter().for_each(|document| desk.add(document))
                }
                Ok(_) => {}
                Err(cause) => notices.warn(cause),
            }
        });
    };
    let generated = move || {
        let levels = |sort| {
            (0..LEVELS.len()).map(move |level| {
                Action::new(format!("{}: {}", sort_name(sort), LEVELS[level]), move || generate(sort, level))
            })
        };
        SORTS.into_iter().flat_map(levels).collect::<Vec<_>>()
    };
    view! {
        <div class="row wrapping" role="group" aria-label="Add an exercise">
            <span>"Add an exercise"</span>
            <button on:click=move |_| page.open(Dialog::Author)>"From my drawing…"</button>
            <Show when=move || library.read().is_some()><MenuButton label="Built in" actions=built_in /></Show>
            <MenuButton label="Generated" actions=generated />
        </div>
    }
}
