//! The long job that is running, with a way to stop it. Its style keeps quick jobs from showing.

use leptos::prelude::*;

use crate::state::{Model, model};

#[component]
pub fn JobProgress() -> impl IntoView {
    let Model { data_worker, minimiser, .. } = model();
    let doing = Memo::new(move |_| {
        let minimising = minimiser.subject.read().is_some().then_some("Minimising…");
        data_worker.jobs.read().first().copied().or(minimising)
    });
    let cancel = move |_| {
        data_worker.cancel();
        minimiser.subject.set(None);
    };
    view! {
        <Show when=move || doing.get().is_some()>
            <div class="job notice" role="group" aria-label="Work in progress">
                <span>{doing}</span>
                <progress aria-label=doing max="100" value=move || data_worker.share.get().map(|share| (share * 100.0) as u32)></progress>
                <button on:click=cancel>"Cancel"</button>
            </div>
        </Show>
    }
}
