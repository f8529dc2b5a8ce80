//! The Steps screen: the proof of the verdicts claim by claim, or the paper's printed algorithms line by line.

mod controls;
mod listing;
mod player;
mod printed;
mod proof;
mod relations;

use leptos::prelude::*;
use subsume_engine::printed::Procedure;

use crate::state::model;
use printed::Printed;
use proof::Proof;

/// It is its own board too, where it may be held to one `procedure`.
#[component]
pub fn StepsScreen(procedure: Option<Procedure>) -> impl IntoView {
    let page = model().page;
    let is_proof = Memo::new(move |_| page.walks_proof.get());
    move || {
        if is_proof.get() {
            view! { <Proof /> }.into_any()
        } else {
            view! { <Printed procedure /> }.into_any()
        }
    }
}
