//! The Compare screen: the query and its views, and beside them the verdicts and their evidence.

mod board;
mod evidence;
mod introduction;
mod side;
mod table;
mod verdicts;

use leptos::prelude::*;
use subsume_drawing::Edit;

pub use board::{CompareBoard, Witness};
pub use evidence::Repairs;
pub use side::{PATTERNS, Sides};

use crate::canvas::Toolbar;
use crate::platform::dom;
use crate::state::model;
use crate::widgets::in_turn;
use evidence::Evidence;
use introduction::{Source, Welcome};
use verdicts::Verdicts;

#[component]
pub fn CompareScreen() -> impl IntoView {
    let editor = model().editor;
    view! {
        <div class="compare">
            <button class="skip" on:click=|_| { dom::focus(&gloo::utils::document_element(), "#verdicts"); }>"Skip to the verdicts"</button>
            <Welcome />
            <Toolbar has_roles=true>
                <button aria-label="Swap" title="Swap the query and the view" on:click=move |_| editor.apply(Edit::Swap)>"⇄"</button>
            </Toolbar>
            {in_turn(|| view! { <Sides /> }.into_any())}
            <div class="column">{in_turn(|| view! { <Source /><Verdicts /><Evidence /> }.into_any())}</div>
        </div>
    }
}
