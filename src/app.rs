//! Builds the model, and puts the screens together.

use leptos::prelude::*;

use crate::{
    canvas::Stage,
    compare::CompareScreen,
    data::{Backend, DataScreen, DropZone, JobProgress},
    dialogs::Dialogs,
    editing::{Commands, listen_for_keys},
    header::{EmbedHeader, Header},
    lessons::{Classroom, Companion, LessonsScreen},
    patterns::{Minimiser, PatternsScreen},
    present::Presentation,
    state::{
        analysis::Analysis,
        editor::Editor,
        notices::Notices,
        saving::{Saving, first_document},
        shell::{Screen, Shell},
    },
    steps::StepsScreen,
    widgets::{MenuLayer, Menus, NoticeList},
};

/// Puts a part of the model in the context, where the later parts find it.
fn provide<T: Copy + Send + Sync + 'static>(part: T) -> T {
    provide_context(part);
    part
}

#[component]
pub fn App() -> impl IntoView {
    let (shell, notices) = (provide(Shell::new()), provide(Notices::new()));
    let (document, draft) = first_document(shell, notices);
    let editor = provide(Editor::new(document, notices));
    provide(Saving::new(editor, shell, notices, draft));
    provide(Analysis::new(editor, shell));
    provide(Stage::new(editor));
    provide(Menus::new());
    let commands = provide(Commands::new());
    provide(Backend::new());
    provide(Minimiser::new());
    provide(Classroom::new());
    if !shell.is_embed {
        listen_for_keys(commands);
    }

    let show = Memo::new(move |_| shell.show.get());
    view! {
        <div id="app" class:embed=shell.is_embed>
            // Apart, so that the contexts which the one provides do not reach the other.
            {move || show.get().map(|show| untrack(|| view! { <Presentation show /> }.into_any()))}
            <Show when=move || show.get().is_none()><Workspace /></Show>
            <NoticeList />
        </div>
    }
}

#[component]
fn Workspace() -> impl IntoView {
    let shell = expect_context::<Shell>();
    let screen = Memo::new(move |_| shell.screen.get());
    view! {
        {if shell.is_embed { view! { <EmbedHeader /> }.into_any() } else { view! { <Header /><DropZone /> }.into_any() }}
        <div class="workspace">
            <Companion />
            <main>
                {move || match screen.get() {
                    Screen::Compare => view! { <CompareScreen /> }.into_any(),
                    Screen::Data => view! { <DataScreen /> }.into_any(),
                    Screen::Patterns => view! { <PatternsScreen /> }.into_any(),
                    Screen::Steps => view! { <StepsScreen /> }.into_any(),
                    Screen::Lessons => view! { <LessonsScreen /> }.into_any(),
                }}
            </main>
        </div>
        <JobProgress />
        <Dialogs />
        <MenuLayer />
    }
}
