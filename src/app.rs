//! Builds the model, and puts the screens together.

use leptos::prelude::*;

use crate::{
    canvas::Stage,
    compare::CompareScreen,
    data::{Backend, DataScreen, DropZone, JobProgress},
    dialogs::Dialogs,
    editing::{Commands, listen_for_keys},
    header::{EmbedHeader, Header},
    patterns::{Minimiser, PatternsScreen},
    state::{
        analysis::Analysis,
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
    let (document, draft) = first_document(shell, notices);
    let editor = provide(Editor::new(document, notices));
    provide(Saving::new(editor, shell, notices, draft));
    provide(Analysis::new(editor, shell));
    provide(Stage::new(editor));
    provide(Menus::new());
    let commands = provide(Commands::new());
    provide(Backend::new());
    provide(Minimiser::new());

    let chrome = if shell.is_embed {
        view! { <EmbedHeader /> }.into_any()
    } else {
        listen_for_keys(commands);
        view! { <Header /><DropZone /> }.into_any()
    };
    let screen = Memo::new(move |_| shell.screen.get());
    view! {
        <div id="app" class:embed=shell.is_embed>
            {chrome}
            <main>
                {move || match screen.get() {
                    Screen::Compare => untrack(|| view! { <CompareScreen /> }.into_any()),
                    Screen::Data => untrack(|| view! { <DataScreen /> }.into_any()),
                    Screen::Patterns => untrack(|| view! { <PatternsScreen /> }.into_any()),
                }}
            </main>
            <JobProgress />
            <NoticeList />
            <Dialogs />
            <MenuLayer />
        </div>
    }
}
