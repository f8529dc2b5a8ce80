//! The Steps screen: the proof of the verdicts claim by claim, or the paper's printed algorithms line by line.

mod controls;
mod listing;
mod printed;
mod proof;
mod relations;

use std::sync::Arc;

use leptos::prelude::*;
use subsume_drawing::Sheet;
use subsume_drawing::scene::{Marks, Scene, Subject};

use crate::canvas::Picture;
use crate::state::model;
use printed::Printed;
use proof::Proof;

#[component]
pub fn StepsScreen() -> impl IntoView {
    let page = model().page;
    let is_proof = Memo::new(move |_| page.walks_proof.get());
    move || {
        if is_proof.get() { view! { <Proof /> }.into_any() } else { view! { <Printed /> }.into_any() }
    }
}

/// The query or a view, with the marks of the current step.
#[component]
fn Side(side: usize, role: &'static str, marks: Memo<Marks>) -> impl IntoView {
    let editor = model().editor;
    let drawing = Memo::new(move |_| {
        let index = editor.document.get().compared().get(side).copied();
        index.map(|index| editor.drawing(Sheet::Pattern(index))).unwrap_or_default()
    });
    let scene = Memo::new(move |_| {
        // One frame for all steps keeps the picture still as tags come and go.
        let mut bounds = Scene::new(&drawing.get(), Subject::Pattern, &Marks::default()).bounds;
        bounds.half.x += 70.0;
        Arc::new(Scene { bounds, ..Scene::new(&drawing.get(), Subject::Pattern, &marks.get()) })
    });
    let name = Memo::new(move |_| format!("{}, {role}", drawing.read().name));
    view! { <figure><figcaption>{name}</figcaption><Picture scene name /></figure> }
}
