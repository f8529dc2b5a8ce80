//! The views that are loaded on demand. Only this file may name them, or they would be in the first download.

use leptos::prelude::*;
use subsume_workspace::route::{Activity, Screen};

use super::dialogs;
use crate::canvas::TextPanel;
use crate::platform::loading::on_demand;
use crate::screens::compare::{CompareBoard, CompareScreen, Repairs, Sides, Witness};
use crate::screens::data::{DataBoard, DataScreen};
use crate::screens::exercises::Exercises;
use crate::screens::homework::{HomeworkScreen, MarksScreen};
use crate::screens::lessons::{LessonActivity, LessonsScreen};
use crate::screens::patterns::PatternsScreen;
use crate::screens::present::Presentation;
use crate::screens::steps::StepsScreen;
use crate::state::{Board, LazyView, Loader, model};

on_demand!(screens, fn builder() -> fn(LazyView) -> AnyView = build);

pub(super) const LOADER: Loader = || Box::pin(builder());

fn build(view: LazyView) -> AnyView {
    match view {
        LazyView::Screen(Screen::Compare) => view! { <CompareScreen /> }.into_any(),
        LazyView::Screen(Screen::Data) => view! { <DataScreen /> }.into_any(),
        LazyView::Screen(Screen::Patterns) => view! { <PatternsScreen /> }.into_any(),
        LazyView::Screen(Screen::Steps) => view! { <StepsScreen procedure=None /> }.into_any(),
        LazyView::Screen(Screen::Lessons) => view! { <LessonsScreen /> }.into_any(),
        LazyView::Screen(Screen::Homework) => view! { <HomeworkScreen /> }.into_any(),
        LazyView::Screen(Screen::Marks) => view! { <MarksScreen /> }.into_any(),
        LazyView::Activity => match model().page.activity.get() {
            Some(Activity::Lesson(place)) => view! { <LessonActivity place /> }.into_any(),
            Some(Activity::Exercises(source, item)) => view! { <Exercises source item /> }.into_any(),
            Some(Activity::Presentation(presented, settings)) => {
                view! { <Presentation presented settings /> }.into_any()
            }
            None => ().into_any(),
        },
        LazyView::Board(Board::Compare { is_gradual }) => view! { <CompareBoard is_gradual /> }.into_any(),
        LazyView::Board(Board::Data { is_gradual, has_all }) => {
            view! { <DataBoard is_gradual has_all /> }.into_any()
        }
        LazyView::Board(Board::Steps(procedure)) => view! { <StepsScreen procedure /> }.into_any(),
        LazyView::Pair => view! { <Sides /> }.into_any(),
        LazyView::Repairs => view! { <Repairs /> }.into_any(),
        LazyView::Witness => view! { <Witness /> }.into_any(),
        LazyView::Text(sheet) => {
            model().canvases.surface(sheet).map(|surface| view! { <TextPanel surface /> }).into_any()
        }
        LazyView::Dialog(dialog) => dialogs::dialog(dialog),
    }
}
