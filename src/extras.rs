//! Everything on the page that a first verdict does without. It is one part, which is loaded when
//! it is first needed or just after that verdict.

use leptos::{prelude::*, task::spawn_local};

use crate::{
    canvas::Surface,
    compare::{Counterexample, Repairs, Witness},
    data::{Backend, DataScreen, Opening},
    dialogs,
    editing::TextPanel,
    lessons::{Classroom, ExercisePanel, LessonPanel, LessonsScreen},
    patterns::PatternsScreen,
    platform::loading::{NOT_LOADED, on_demand},
    present::Presentation,
    state::{
        notices::Notices,
        shell::{BuiltIn, Dialog, Show},
    },
    steps::StepsScreen,
};

/// A view that is among the extras.
#[derive(Clone, Copy)]
pub enum Piece {
    Data,
    Patterns,
    Steps,
    Lessons,
    Lesson,
    Exercise,
    Counterexample,
    Repairs,
    Witness,
    Text(Surface),
    Dialog(Dialog),
    Presentation(Show),
}

/// The ways into the part.
pub struct Code {
    show: fn(Piece) -> AnyView,
    pub open: fn(Backend, Opening),
    pub fetch_library: fn(Classroom),
    pub open_built_in: fn(Classroom, BuiltIn) -> Option<()>,
}

static CODE: Code = Code {
    show,
    open: Backend::open,
    fetch_library: Classroom::fetch_library,
    open_built_in: Classroom::open_built_in,
};

on_demand!(screens, fn code() -> &'static Code = &CODE);

fn show(piece: Piece) -> AnyView {
    match piece {
        Piece::Data => view! { <DataScreen /> }.into_any(),
        Piece::Patterns => view! { <PatternsScreen /> }.into_any(),
        Piece::Steps => view! { <StepsScreen /> }.into_any(),
        Piece::Lessons => view! { <LessonsScreen /> }.into_any(),
        Piece::Lesson => view! { <LessonPanel /> }.into_any(),
        Piece::Exercise => view! { <ExercisePanel /> }.into_any(),
        Piece::Counterexample => view! { <Counterexample /> }.into_any(),
        Piece::Repairs => view! { <Repairs /> }.into_any(),
        Piece::Witness => view! { <Witness /> }.into_any(),
        Piece::Text(surface) => view! { <TextPanel surface /> }.into_any(),
        Piece::Dialog(dialog) => dialogs::dialog(dialog),
        Piece::Presentation(show) => view! { <Presentation show /> }.into_any(),
    }
}

#[derive(Clone, Copy)]
pub struct Extras {
    code: RwSignal<Option<&'static Code>>,
    /// Whether the last try at loading it failed.
    has_failed: RwSignal<bool>,
    notices: Notices,
}

impl Extras {
    pub fn new(notices: Notices) -> Self {
        Self { code: RwSignal::default(), has_failed: RwSignal::default(), notices }
    }

    async fn load(self) -> Option<&'static Code> {
        self.has_failed.set(false);
        let code = code().await.inspect_err(|_| self.has_failed.set(true)).ok()?;
        if self.code.read_untracked().is_none() {
            self.code.set(Some(code));
        }
        Some(code)
    }

    /// Loads the part ahead of need. A failure shows only once something does need it.
    pub fn prefetch(self) {
        spawn_local(async move {
            self.load().await;
        });
    }

    /// Loads the part and then acts, or says that it could not be loaded.
    pub fn with(self, act: impl FnOnce(&'static Code) + 'static) {
        spawn_local(async move {
            match self.load().await {
                Some(code) => act(code),
                None => self.notices.warn(NOT_LOADED),
            }
        });
    }

    /// The code, if it has been loaded. If not, that is begun, and this is tracked.
    pub fn get(self) -> Option<&'static Code> {
        let code = self.code.get();
        if code.is_none() {
            self.with(|_| {});
        }
        code
    }
}

/// Shows a piece as soon as its code is there.
pub fn extra(piece: Piece) -> AnyView {
    let extras = expect_context::<Extras>();
    let view = move || match (extras.get(), piece) {
        (Some(code), _) => untrack(|| (code.show)(piece)),
        (None, Piece::Dialog(_)) => ().into_any(),
        (None, _) => placeholder(extras),
    };
    view.into_any()
}

fn placeholder(extras: Extras) -> AnyView {
    view! {
        <p class="caption loading">
            {move || if extras.has_failed.get() { "This could not be loaded. " } else { "Loading…" }}
            <button hidden=move || !extras.has_failed.get() on:click=move |_| extras.with(|_| {})>"Try again"</button>
        </p>
    }
    .into_any()
}
