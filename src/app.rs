//! Builds the model, and puts the screens together.

use gloo::timers::callback::Timeout;
use leptos::prelude::*;

use crate::{
    canvas::Stage,
    compare::CompareScreen,
    data::{Backend, DropZone, JobProgress},
    editing::{Commands, listen_for_keys},
    extras::{Extras, Piece, extra},
    header::{EmbedHeader, Header},
    lessons::{Classroom, Companion},
    patterns::Minimiser,
    platform::release,
    state::{
        analysis::{Analysis, Status},
        editor::Editor,
        notices::Notices,
        saving::{Saving, first_document},
        shell::{Screen, Shell},
    },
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
    let extras = provide(Extras::new(notices));
    let (document, draft) = first_document(shell, notices);
    let editor = provide(Editor::new(document, notices));
    provide(Saving::new(editor, shell, notices, draft));
    let analysis = provide(Analysis::new(editor, shell));
    // Nothing competes with the first verdict for the network.
    let has_answered = Memo::new(move |earlier: Option<&bool>| {
        earlier == Some(&true) || analysis.status.get() != Status::Pending
    });
    Effect::new(move || {
        if has_answered.get() {
            Timeout::new(100, move || {
                extras.prefetch();
                if !shell.is_embed {
                    analysis.worker.warm_up();
                }
                release::work_offline();
            })
            .forget();
        }
    });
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
            {move || show.get().map(|show| extra(Piece::Presentation(show)))}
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
                    Screen::Data => extra(Piece::Data),
                    Screen::Patterns => extra(Piece::Patterns),
                    Screen::Steps => extra(Piece::Steps),
                    Screen::Lessons => extra(Piece::Lessons),
                }}
            </main>
        </div>
        <JobProgress />
        {move || shell.dialog.get().map(|dialog| extra(Piece::Dialog(dialog)))}
        <MenuLayer />
    }
}
