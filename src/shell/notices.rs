//! Shows the notices, and the warning that work is not saved.

use leptos::prelude::*;

use crate::state::{Dialog, Model, Notice, model};
use crate::widgets::prose;

#[component]
pub fn NoticeList() -> impl IntoView {
    let Model { notices, saving, page, .. } = model();
    let notice = move |Notice { id, text, is_error }| {
        view! {
            <div class="notice" class:error=is_error role=is_error.then_some("alert")>
                <span>{prose(&text)}</span>
                {is_error.then(|| view! { <button on:click=move |_| notices.dismiss(id)>"Dismiss"</button> })}
            </div>
        }
    };
    view! {
        <div class="notices" role="status" aria-label="Messages">
            <Show when=move || saving.unsaved.get()[0] && !page.is_embed>
                <div class="notice error" role="alert">
                    <span>"This browser’s storage is full or blocked, so some of your work is not saved. It will be as soon as there is room."</span>
                    <button hidden=move || !saving.unsaved.get()[1] on:click=move |_| saving.save_file()>"Save as a file"</button>
                    <button on:click=move |_| page.open(Dialog::Drafts)>"Make room, or save all…"</button>
                </div>
            </Show>
            <For each=move || notices.shown.get() key=|notice| notice.id children=notice />
        </div>
    }
}
