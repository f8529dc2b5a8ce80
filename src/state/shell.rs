//! What the page shows, apart from the document.

use leptos::prelude::*;
use subsume_drawing::{link, scene::Relation};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Screen {
    #[default]
    Compare,
    Data,
    Patterns,
}

impl Screen {
    pub const ALL: [Self; 3] = [Self::Compare, Self::Data, Self::Patterns];

    pub fn name(self) -> &'static str {
        ["Compare", "Data", "Patterns"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialog {
    Gallery,
    Share,
    Export,
    Drafts,
    Help,
    Generate,
    ImportSummary,
    Counterexample,
}

#[derive(Clone, Copy)]
pub struct Shell {
    /// Whether this is the read-only form for other people's pages.
    pub is_embed: bool,
    pub screen: RwSignal<Screen>,
    pub dialog: RwSignal<Option<Dialog>>,
    pub shows_text: RwSignal<bool>,
    /// The relations that are switched off.
    pub hidden: RwSignal<Vec<Relation>>,
}

impl Shell {
    pub fn new() -> Self {
        let query = window().location().search().unwrap_or_default();
        Self {
            is_embed: query.split(['?', '&', '=']).any(|word| word == "embed"),
            screen: RwSignal::default(),
            dialog: RwSignal::default(),
            shows_text: RwSignal::default(),
            hidden: RwSignal::default(),
        }
    }

    pub fn open(self, dialog: Dialog) {
        self.dialog.set(Some(dialog));
    }

    /// What a link says after its document, so that it opens the same screen.
    pub fn settings(self) -> String {
        let hidden: Vec<&str> = self.hidden.read().iter().map(|relation| relation.id()).collect();
        let screen = self.screen.get();
        let screen = (screen != Screen::Compare).then(|| format!("&screen={}", screen.name().to_lowercase()));
        screen
            .into_iter()
            .chain((!hidden.is_empty()).then(|| format!("&hide={}", hidden.join(","))))
            .collect()
    }

    pub fn adopt_settings(self, fragment: &str) {
        let setting = |name| link::setting(fragment, name).unwrap_or_default();
        let screen = Screen::ALL
            .into_iter()
            .find(|screen| !self.is_embed && screen.name().eq_ignore_ascii_case(setting("screen")));
        self.screen.set(screen.unwrap_or_default());
        self.hidden.set(
            Relation::ALL
                .into_iter()
                .filter(|relation| setting("hide").split(',').any(|id| id == relation.id()))
                .collect(),
        );
    }
}
