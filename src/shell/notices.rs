//! Shows the notices, and the warning that drafts are not being kept.

use leptos::prelude::*;

use crate::state::{Model, Notice, model};
use crate::widgets::remarks;

#[component]
pub fn NoticeList() -> impl IntoView {
    let Model { notices, saving, .. } = model();
    let notice = move |Notice { id, text, is_error }| {
        view! {
            <div class="notice" class:error=is_error role=is_error.then_some("alert")>
                <span>{remarks(&text)}</span>
                {is_error.then(|| view! { <button on:click=move |_| notices.dismiss(id)>"Dismiss"</button> })}
            </div>
        }
    };
    view! {
        <div class="notices" role="status" aria-label="Messages">
            <Show when=move || saving.is_failing.get()>
                <div class="notice error" role="alert">
                    <span>"This browser’s storage is full or blocked, so your draft is not being kept."</span>
                    <button on:click=move |_| saving.save_file()>"Save as a file"</button>
                </div>
            </Show>
            <For each=move || notices.shown.get() key=|notice| notice.id children=notice />
        </div>
    }
}
