//! The views that are loaded on demand. Only this file may name them, or they would be in the first download.

use leptos::prelude::*;

use super::dialogs;
use crate::canvas::TextPanel;
use crate::platform::loading::on_demand;
use crate::screens::compare::{CompareScreen, Counterexample, Repairs, Witness};
use crate::screens::data::DataScreen;
use crate::screens::lessons::{ExercisePanel, LessonPanel, LessonsScreen};
use crate::screens::patterns::PatternsScreen;
use crate::screens::present::Presentation;
use crate::screens::steps::StepsScreen;
use crate::state::{LazyView, Loader, Screen, model};

on_demand!(screens, fn builder() -> fn(LazyView) -> AnyView = build);

pub(super) const LOADER: Loader = || Box::pin(builder());

fn build(view: LazyView) -> AnyView {
    match view {
        LazyView::Screen(Screen::Compare) => view! { <CompareScreen /> }.into_any(),
        LazyView::Screen(Screen::Data) => view! { <DataScreen /> }.into_any(),
        LazyView::Screen(Screen::Patterns) => view! { <PatternsScreen /> }.into_any(),
        LazyView::Screen(Screen::Steps) => view! { <StepsScreen /> }.into_any(),
        LazyView::Screen(Screen::Lessons) => view! { <LessonsScreen /> }.into_any(),
        LazyView::Lesson => view! { <LessonPanel /> }.into_any(),
        LazyView::Exercise => view! { <ExercisePanel /> }.into_any(),
        LazyView::Counterexample => view! { <Counterexample /> }.into_any(),
        LazyView::Repairs => view! { <Repairs /> }.into_any(),
        LazyView::Witness => view! { <Witness /> }.into_any(),
        LazyView::Text(sheet) => {
            model().canvases.surface(sheet).map(|surface| view! { <TextPanel surface /> }).into_any()
        }
        LazyView::Dialog(dialog) => dialogs::dialog(dialog),
        LazyView::Presentation(what) => {
            view! { <Presentation what><CompareScreen /></Presentation> }.into_any()
        }
    }
}
