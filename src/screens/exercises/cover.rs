//! An assignment's first and last page: who is working, the list of exercises, and handing in.

use leptos::prelude::*;
use subsume_classroom::homework::Item;
use subsume_classroom::practice::sort_name;
use subsume_drawing::wording::counted;

use super::platform::Course;
use super::session::Session;
use crate::platform::files::{blob, download, saved};
use crate::platform::release;
use crate::widgets::{CopyField, glossed};

#[component]
pub(super) fn Cover(session: Session) -> impl IntoView {
    let assignment = session.assignment.get_value();
    let is_correcting = RwSignal::new(false);
    let is_named = Memo::new(move |_| !session.work.read().student.is_empty() && !is_correcting.get());
    let terms = if assignment.is_marked {
        "This is marked work: there are no checks and no hints."
    } else {
        "This is practice: you can check each answer and ask for hints."
    };
    let size = assignment.size();
    let entry = move |(index, item): (usize, Item)| {
        let (exercise, points) = (item.exercise(), counted(item.points as usize, "point"));
        let note = if exercise.title == sort_name(exercise.task) {
            points
        } else {
            format!("{} · {points}", sort_name(exercise.task))
        };
        view! {
            <button class="example" disabled=move || session.work.read().is_closed on:click=move |_| session.open(Some(index))>
                <strong>{index + 1}". "{glossed(&exercise.title)}</strong>" "<span>{glossed(&note)}</span>" "
                <span class="caption">{move || session.is_finished(&item).map_or("Not answered", |is_finished| if is_finished { "Answered" } else { "Not finished" })}</span>
            </button>
        }
    };
    view! {
        <main class="library cover">
            <section aria-label="Assignment" class="stack">
                <h2>{assignment.title}</h2>
                {if session.is_lone() {
                    view! { <p><button on:click=move |_| session.open(Some(0))>"Back to the exercise"</button></p> }.into_any()
                } else {
                    view! { <p class="caption">{size}". "{terms}</p> }.into_any()
                }}
                <Show when=move || is_named.get() fallback=move || view! { <Name session is_correcting /> }><Student session is_correcting /></Show>
            </section>
            <Show when=move || is_named.get()>
                <section aria-label="Exercises" class="stack" hidden=session.is_lone()>
                    {move || session.items.get().into_iter().enumerate().map(entry).collect_view()}
                </section>
                <HandIn session />
            </Show>
        </main>
    }
    .into_any()
}

#[component]
fn Name(session: Session, is_correcting: RwSignal<bool>) -> impl IntoView {
    let former = session.work.get_untracked().student;
    let (name, is_taken) = (RwSignal::new(former.clone()), RwSignal::new(false));
    let begin = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        is_taken.set(is_correcting.get() && session.is_taken(&name.get()));
        if !is_taken.get() {
            session.change(|work| work.student = name.get().trim().into());
            is_correcting.set(false);
        }
    };
    let button = match session.is_lone() {
        _ if !former.is_empty() => "Put this id on my answers",
        true => "Continue",
        false => "Start",
    };
    let is_varied = session.assignment.read_value().is_varied;
    view! {
        <form class="row wrapping" on:submit=begin>
            <label class="field"><span>"Your student id or email"</span><input type="text" value=former maxlength="200" autocomplete="username" autocapitalize="off" spellcheck="false" on:input=move |event| name.set(event_target_value(&event)) /></label>
            <button class="primary" disabled=move || name.read().trim().is_empty()>{button}</button>
            <button type="button" hidden=move || !is_correcting.get() on:click=move |_| is_correcting.set(false)>"Cancel"</button>
        </form>
        <p class="complaint" role="alert" hidden=move || !is_taken.get()>"That id already has work in this browser, so nothing was changed. To go on with that work, cancel and choose “I am someone else”."</p>
        <p class="caption">"Type it as your course knows it, so that your mark reaches you. Each id’s answers are kept apart."{is_varied.then_some(" Your exercises are made from it, so it cannot be corrected later.")}</p>
    }
}

#[component]
fn Student(session: Session, is_correcting: RwSignal<bool>) -> impl IntoView {
    let (is_own, is_varied) = (session.course.is_none(), session.assignment.read_value().is_varied);
    let keeper = if is_own { "in this browser" } else { "by your course" };
    view! {
        <p>
            "Working as "<strong>{move || session.work.read().student.clone()}</strong>". Your answers are kept "{keeper}". "
            <button class="link" hidden=!is_own || is_varied on:click=move |_| is_correcting.set(true)>"Correct the id"</button>
            " "
            <button class="link" hidden=!is_own on:click=move |_| session.leave()>"I am someone else"</button>
        </p>
    }
}

#[component]
fn HandIn(session: Session) -> impl IntoView {
    let status = RwSignal::new(String::new());
    let link = Memo::new(move |_| {
        session
            .hand_in()
            .fragment()
            .map(|fragment| format!("{}#{fragment}", release::address()))
            .unwrap_or_default()
    });
    let save = move |_| {
        let name = format!("{} {}", session.assignment.read_value().title, session.work.read().student);
        download(&name, "subsume.json", &blob(&session.hand_in().save(), "application/json"));
        status.set(saved().into());
    };
    let missing = move || {
        let count = session.items.get().iter().filter(|item| session.is_finished(item) != Some(true)).count();
        (count > 0 && !session.is_lone()).then(|| {
            format!(
                "{} {} not finished yet.",
                counted(count, "exercise"),
                if count == 1 { "is" } else { "are" }
            )
        })
    };
    let by_hand = move || {
        view! {
            <p class="caption">"Send your teacher the file or the link. Each holds the questions, your id and your answers as they are now, and opens your work on any device. You can hand in again later."</p>
            <Show when=move || !link.read().is_empty()><CopyField name="Hand-in link" button="Copy the hand-in link" text=link status /></Show>
        }
    };
    view! {
        <section aria-label="Hand in" class="stack">
            <h2>"Hand in"</h2>
            <p class="complaint">{missing}</p>
            {session.course.map_or_else(|| by_hand().into_any(), |course| to_course(session, course))}
            <p><button class:primary=session.course.is_none() on:click=save>"Save the hand-in as a file"</button></p>
            <p role="status">{status}</p>
        </section>
    }
}

fn to_course(session: Session, course: Course) -> AnyView {
    let is_sure = RwSignal::new(false);
    let is_closed = move || session.work.read().is_closed;
    let send = move |_| {
        // Marked work is closed before its score is shown, or handing in would be a check.
        if session.is_marked() && !is_closed() && !is_sure.get() {
            return is_sure.set(true);
        }
        session.change(|work| work.is_closed = session.is_marked());
        course.outcome.set(None);
        course.report(session.assignment.get_value(), session.work.get(), true);
    };
    let label = move || match (is_closed(), is_sure.get()) {
        (true, _) => "Send the score again",
        (_, true) => "Yes, hand in for good",
        _ => "Hand in",
    };
    let terms = move || match (session.is_marked(), is_closed()) {
        (true, true) => "Your answers can no longer change.",
        (true, false) => "This sends your score to your course. You cannot change your answers afterwards.",
        _ => "This sends your score to your course. You can go on working afterwards.",
    };
    view! {
        <p class="caption">{terms}</p>
        <p><button class="primary" on:click=send>{label}</button></p>
        <p role="status"><strong>{move || course.outcome.get().map(|outcome| outcome.unwrap_or_else(|cause| cause))}</strong></p>
    }
    .into_any()
}
