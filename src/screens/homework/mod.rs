//! The teacher's screens: making an exercise, setting an assignment, and marking its hand-ins.

mod answer;
mod author;
mod giving;
mod inbox;
mod marks;
mod setting;

use leptos::prelude::*;
use subsume_classroom::homework::Assignment;

pub use author::author;
pub use marks::MarksScreen;
pub use setting::HomeworkScreen;

use crate::state::model;

/// A choice among the assignments that `suit`, if there is more than one.
#[component]
fn Chooser(suits: fn(&Assignment) -> bool) -> impl IntoView {
    let desk = model().desk;
    move || {
        let (current, mut all) = (desk.current(suits)?.0, desk.assignments.get());
        all.retain(|_, assignment| suits(assignment));
        let option = |(slot, assignment): (String, Assignment)| view! { <option selected=slot == current value=slot.clone()>{format!("{} ({})", assignment.title, assignment.size())}</option> };
        (all.len() > 1).then(|| {
            view! { <select aria-label="Assignment" on:change=move |event| desk.chosen.set(event_target_value(&event))>{all.into_iter().rev().map(option).collect_view()}</select> }
        })
    }
}
