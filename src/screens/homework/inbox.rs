//! Bringing in hand-ins, and the teacher's copy that they are marked from.

use js_sys::Array;
use leptos::prelude::*;
use leptos::task::spawn_local;
use subsume_classroom::homework::{Assignment, Homework, Source};
use subsume_jobs::classroom::{Request, Response};
use web_sys::{File, HtmlInputElement};

use crate::platform::{files, folders};
use crate::state::{Desk, Model, model};

/// Adds hand-ins. A teacher's copy among them is kept, and an assignment that they fit is chosen.
fn receive(desk: Desk, sources: Vec<Source>) {
    let mut handed_in = Vec::new();
    let mut asked: Vec<Assignment> = Vec::new();
    for source in sources {
        match source.text.as_deref().ok().and_then(|text| Homework::open(text).ok()) {
            Some(teachers @ Homework { work: None, .. }) if teachers.assignment.is_teachers => {
                desk.keep(teachers)
            }
            homework => {
                asked.extend(homework.map(|homework| homework.assignment));
                handed_in.push(source);
            }
        }
    }
    let fitting = |assignment: &Assignment| asked.iter().filter(|other| assignment.is_same_as(other)).count();
    let is_first = desk.hand_ins.read_untracked().is_empty();
    let (all, current) = untrack(|| (desk.assignments.get(), desk.current(|_| true)));
    if let Some((slot, best)) = all.into_iter().max_by_key(|(_, assignment)| fitting(assignment))
        && current.is_some_and(|(_, current)| is_first && fitting(&best) > fitting(&current))
    {
        desk.chosen.set(slot);
    }
    desk.hand_ins.update(|all| {
        // What is brought again from the same place is no repeat.
        all.retain(|old| !handed_in.contains(old));
        all.extend(handed_in);
    });
}

/// A button that asks for files, and hands them to `take`.
fn picker(label: &'static str, is_folder: bool, take: impl Fn(Vec<File>) + Copy + 'static) -> AnyView {
    let (input, notices) = (NodeRef::<leptos::html::Input>::new(), model().notices);
    input.on_load(move |input| input.set_webkitdirectory(is_folder));
    let on_choice = move |event| {
        let input: HtmlInputElement = event_target(&event);
        let items = input.files().map(|files| folders::chosen(&files)).unwrap_or_default();
        input.set_value("");
        spawn_local(
            async move { folders::files(items).await.map_or_else(|cause| notices.warn(cause), take) },
        );
    };
    view! {
        <input node_ref=input type="file" multiple hidden aria-label=label on:change=on_choice />
        <button on:click=move |_| input.get().iter().for_each(|input| input.click())>{label}</button>
    }
    .into_any()
}

/// `is_reading` is set while files are being read.
#[component]
pub(super) fn Inbox(is_reading: RwSignal<bool>) -> impl IntoView {
    let Model { desk, classroom, notices, .. } = model();
    let gather = move |files: Vec<File>, take: fn(Desk, Vec<Source>) -> Result<(), String>| {
        is_reading.set(true);
        notices.clear_old_warning();
        spawn_local(async move {
            let outcome = classroom.run(&Request::Gather, &files.iter().collect::<Array>()).await;
            is_reading.try_set(false);
            let taken = outcome.and_then(|response| {
                if let Response::Gather(sources) = response { take(desk, sources) } else { Ok(()) }
            });
            taken.unwrap_or_else(|cause| notices.warn(cause));
        });
    };
    Effect::new(move || {
        desk.inbox.track();
        let files = std::mem::take(&mut *desk.inbox.write_untracked());
        if !files.is_empty() {
            gather(files, |desk, sources| {
                receive(desk, sources);
                Ok(())
            });
        }
    });
    let bring = move |files| desk.inbox.update(|inbox| inbox.extend::<Vec<File>>(files));
    let mark_from = move |files| gather(files, keep_as_teachers);
    let (pasted, pastes) = (RwSignal::new(String::new()), StoredValue::new(0));
    let take_pasted = move || {
        pastes.update_value(|count| *count += 1);
        let name = if pastes.get_value() == 1 {
            "pasted links".into()
        } else {
            format!("pasted links {}", pastes.get_value())
        };
        let file = files::file(&name, pasted.get().as_bytes());
        pasted.set(String::new());
        vec![file]
    };
    let is_blank = move || pasted.read().trim().is_empty();
    view! {
        <section class="stack inbox" aria-label="Hand-ins">
            <div class="row wrapping">
                <span>"Drop a folder, a zip or files of hand-ins anywhere on this page, or"</span>
                {picker("Choose files…", false, bring)}
                {picker("Choose a folder…", true, bring)}
            </div>
            <div class="row">
                <label class="field"><span>"Or paste links, one to a line"</span><textarea rows="2" prop:value=pasted on:input=move |event| pasted.set(event_target_value(&event))></textarea></label>
                <button disabled=is_blank on:click=move |_| bring(take_pasted())>"Mark the links"</button>
            </div>
            <p class="row wrapping caption">
                "Set in another browser, or as one exercise?"
                {picker("Open the teacher’s copy…", false, mark_from)}
                <button disabled=is_blank on:click=move |_| mark_from(take_pasted())>"Use the pasted link as the teacher’s copy"</button>
            </p>
        </section>
    }
}

fn keep_as_teachers(desk: Desk, sources: Vec<Source>) -> Result<(), String> {
    for Source { place, text, .. } in sources {
        match text.and_then(|text| Homework::open_for_marking(&text)) {
            Ok(teachers) => desk.keep(teachers),
            Err(cause) => return Err(format!("“{place}” {cause}.")),
        }
    }
    Ok(())
}
