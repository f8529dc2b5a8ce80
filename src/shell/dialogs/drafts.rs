//! The list of drafts: open, name, download, delete.

use leptos::prelude::*;
use leptos::task::spawn_local;
use subsume_drawing::scene::{Marks, Scene, Subject};
use subsume_workspace::drafts::Draft;
use subsume_workspace::route::Screen;

use crate::canvas::Picture;
use crate::platform::files::{blob, download};
use crate::platform::storage::{self, store};
use crate::state::{Action, Model, back_up, model};
use crate::widgets::moment;

fn row(draft: Draft, changed: Trigger) -> AnyView {
    let saving = model().saving;
    let (opened, id, name) = (draft.open(), StoredValue::new(draft.id.clone()), draft.name.clone());
    let title = opened.as_ref().map_or("Unreadable draft".into(), subsume_drawing::Document::title);
    let is_current = saving.draft().id == draft.id;
    let (key, error) = (draft.key(), opened.as_ref().err().cloned());
    let note = move || {
        saving.unsaved.track();
        let when = if store().is_pending(&key) { "Not saved yet".into() } else { moment(draft.saved) };
        match &error {
            None => format!("{when}{}", if is_current { " · open now" } else { "" }),
            Some(error) => format!("This draft {error}. It is kept as it is."),
        }
    };
    let preview = opened.as_ref().ok().map(|document| &document.patterns[document.query]).filter(|query| query.nodes.len() <= 30).map(|query| {
        view! { <Picture scene=std::sync::Arc::new(Scene::new(query, Subject::Pattern, &Marks::default())) name="Its query".to_owned() /> }
    });
    let (is_readable, is_doomed) = (opened.is_ok(), RwSignal::new(false));
    let stored = move || Draft::read(&store(), &id.get_value());
    let rename = move |event| {
        stored().inspect(|draft| {
            Draft { name: event_target_value(&event).trim().into(), ..draft.clone() }.keep(&store())
        });
    };
    let open = opened.ok().map(|document| {
        Action::new("Open", move || match document.exercise {
            Some(_) => saving.open(document.clone(), Screen::Compare),
            None => saving.open_draft(&id.get_value()),
        })
    });
    let stem = if name.is_empty() { title.clone() } else { name.clone() };
    let save = Action::new("Download", move || {
        download(&stem, "subsume.json", &blob(&draft.document, "application/json"))
    });
    let delete = move |_| {
        if is_doomed.get() {
            stored().inspect(|draft| saving.delete(draft));
            changed.notify();
        }
        is_doomed.set(true);
    };
    view! {
        <li class="draft" aria-label=title.clone()>
            {preview}
            <div>
                <input type="text" aria-label="Draft name" placeholder=title.clone() value=name readonly=!is_readable on:input=rename />
                <p class="caption">{note}</p>
            </div>
            {open.into_iter().chain([save]).map(Action::button).collect_view()}
            <button class:danger=is_doomed on:click=delete on:blur=move |_| { is_doomed.try_set(false); }>
                {move || if is_doomed.get() { "Delete for good?" } else { "Delete" }}
            </button>
        </li>
    }
    .into_any()
}

pub(super) fn drafts() -> AnyView {
    let Model { saving, page, importer, .. } = model();
    let changed = Trigger::new();
    let drafts = Memo::new(move |_| {
        changed.track();
        Draft::all(&store())
    });
    let is_kept = move || drafts.read().iter().any(|draft| draft.id == saving.draft().id);
    let (is_persistent, status) = (RwSignal::new(None), RwSignal::new(String::new()));
    spawn_local(async move { _ = is_persistent.try_set(Some(storage::is_persistent().await)) });
    let eviction = move || {
        let risk = if is_persistent.get()? {
            "This browser has agreed to keep them, and your progress, until you clear its site data."
        } else {
            "This browser may remove them, and your progress: when it is short of space, when a private window closes, and in Safari after seven days of use without a visit here."
        };
        Some(format!(
            "{risk} One file can hold all drafts with their data graphs, the open document, progress, homework and rulings."
        ))
    };
    let save_all = move |_| {
        spawn_local(async move { _ = status.try_set(back_up(saving.draft()).await) });
    };
    let restore = move |_| {
        page.dialog.set(None);
        importer.choose_files();
    };
    let keep = move |_| {
        saving.keep();
        changed.notify();
    };
    view! {
        <p class="caption">"Every change is saved here as you go. An example, a link or a file becomes a draft of its own once you change it. Their names can be typed over."</p>
        <Show when=move || !is_kept()><p><button on:click=keep>"Keep this document as a draft"</button></p></Show>
        <ul class="plain-list"><For each=move || drafts.get() key=|draft| draft.id.clone() children=move |draft| row(draft, changed) /></ul>
        <p class="caption">{eviction}</p>
        <div class="row wrapping">
            <button on:click=save_all>"Save everything as one file"</button>
            <button on:click=restore>"Restore from a file…"</button>
            <span role="status">{status}</span>
        </div>
    }
    .into_any()
}
