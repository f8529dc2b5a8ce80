//! The teacher's screens: making an exercise, setting an assignment, and marking its hand-ins.

mod answer;
mod author;
mod giving;
mod inbox;
mod marks;
mod setting;

use leptos::prelude::*;
use subsume_classroom::homework::Assignment;
use subsume_workspace::store::time_of;

pub use author::author;
pub use marks::MarksScreen;
pub use setting::HomeworkScreen;

use crate::state::model;
use crate::widgets::moment;

/// A choice among the assignments that `suit`, if there is more than one.
#[component]
fn Chooser(suits: fn(&Assignment) -> bool) -> impl IntoView {
    let desk = model().desk;
    move || {
        let (current, mut all) = (desk.current(suits)?.0, desk.assignments.get());
        all.retain(|_, assignment| suits(assignment));
        let option = |(slot, Assignment { title, .. }): (&String, &Assignment)| {
            let has_namesake = all.values().filter(|other| other.title == *title).count() > 1;
            let since =
                time_of(slot).filter(|_| has_namesake).map(|time| format!(", here since {}", moment(time)));
            view! { <option selected=*slot == current value=slot.clone()>{format!("{title}{}", since.unwrap_or_default())}</option> }
        };
        (all.len() > 1).then(|| {
            view! { <select aria-label="Assignment" on:change=move |event| desk.chosen.set(event_target_value(&event))>{all.iter().rev().map(option).collect_view()}</select> }
        })
    }
}
