//! What the page shows, apart from the document.

use leptos::prelude::*;
use subsume_drawing::link;
use subsume_drawing::scene::Relation;
use subsume_engine::Semantics;

use crate::platform::dom;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Screen {
    #[default]
    Compare,
    Data,
    Patterns,
    Steps,
    Lessons,
}

impl Screen {
    pub const ALL: [Self; 5] = [Self::Compare, Self::Data, Self::Patterns, Self::Steps, Self::Lessons];

    pub fn name(self) -> &'static str {
        ["Compare", "Data", "Patterns", "Steps", "Lessons"][self as usize]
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
    Author,
    Scenes,
}

/// How much of the answer may be seen. Each level includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reveal {
    Nothing,
    Matches,
    Lambda,
    Refinement,
    Elimination,
    Everything,
}

impl Reveal {
    /// The level at which a relation appears.
    pub fn of(relation: Relation) -> Self {
        match relation {
            Relation::Lambda => Self::Lambda,
            Relation::RefinePositive | Relation::RefineNegative => Self::Refinement,
            Relation::EliminatePositive | Relation::EliminateNegative => Self::Elimination,
        }
    }
}

/// What is being presented.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Presenting {
    Pair,
    Scenes,
}

/// Whose matches the Data screen shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Matched {
    /// The query (0) or a view (1 and up), on the graph.
    Side(usize),
    /// The query, from the views' result.
    Answer,
}

/// Something built in that a link asks for, in place of a document.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Wanted {
    Lesson(String, usize),
    Exercise(String),
}

#[derive(Clone, Copy)]
pub struct Page {
    /// Whether this is the read-only form: on another's page, or in a presentation.
    pub is_embed: bool,
    /// Whether it is for a projector.
    pub is_large: bool,
    pub screen: RwSignal<Screen>,
    pub dialog: RwSignal<Option<Dialog>>,
    pub shows_text: RwSignal<bool>,
    /// The relations that are switched off.
    pub hidden: RwSignal<Vec<Relation>>,
    pub reveal: RwSignal<Reveal>,
    /// The index of the Steps screen's step.
    pub step: RwSignal<usize>,
    /// Whether those are the steps of the verdicts' proof, and not of the printed algorithms.
    pub walks_proof: RwSignal<bool>,
    /// The lesson that is open, and the index of its step.
    pub lesson: RwSignal<Option<(String, usize)>>,
    pub wanted: RwSignal<Option<Wanted>>,
    pub presenting: RwSignal<Option<Presenting>>,
    pub matched: RwSignal<Matched>,
    pub semantics: RwSignal<Semantics>,
}

impl Page {
    pub fn new() -> Self {
        let query = window().location().search().unwrap_or_default();
        Self {
            is_embed: query.split(['?', '&', '=']).any(|word| word == "embed"),
            is_large: false,
            screen: RwSignal::default(),
            dialog: RwSignal::default(),
            shows_text: RwSignal::default(),
            hidden: RwSignal::default(),
            reveal: RwSignal::new(Reveal::Everything),
            step: RwSignal::default(),
            walks_proof: RwSignal::default(),
            lesson: RwSignal::default(),
            wanted: RwSignal::default(),
            presenting: RwSignal::default(),
            matched: RwSignal::new(Matched::Side(0)),
            semantics: RwSignal::default(),
        }
    }

    pub fn open(self, dialog: Dialog) {
        self.dialog.set(Some(dialog));
    }

    /// Goes to the first step of the proof, or of the printed algorithms.
    pub fn step_through(self, is_proof: bool) {
        self.walks_proof.set(is_proof);
        self.step.set(0);
        self.screen.set(Screen::Steps);
    }

    /// Starts presenting. It must follow a click, or the browser will not give up the whole screen.
    pub fn present(self, what: Presenting) {
        self.dialog.set(None);
        self.presenting.set(Some(what));
        dom::set_fullscreen(true);
    }

    pub fn reveals(self, level: Reveal) -> bool {
        self.reveal.get() >= level
    }

    /// The relations that are switched off, or not yet revealed.
    pub fn unseen(self) -> Vec<Relation> {
        let hidden = self.hidden.get();
        Relation::ALL
            .into_iter()
            .filter(|&relation| hidden.contains(&relation) || !self.reveals(Reveal::of(relation)))
            .collect()
    }

    /// What a link says after its document, so that it opens the same screen.
    pub fn settings(self) -> String {
        let (screen, hidden): (_, Vec<&str>) =
            (self.screen.get(), self.hidden.read().iter().map(|relation| relation.id()).collect());
        let settings = [
            (screen != Screen::Compare).then(|| format!("&screen={}", screen.name().to_lowercase())),
            (screen == Screen::Steps).then(|| format!("&step={}", self.step.get().saturating_add(1))),
            (screen == Screen::Steps && self.walks_proof.get()).then(|| "&of=proof".into()),
            (!hidden.is_empty()).then(|| format!("&hide={}", hidden.join(","))),
            self.lesson.get().map(|(id, step)| format!("&lesson={id}-{}", step + 1)),
            self.presenting
                .get()
                .map(|show| format!("&present={}", if show == Presenting::Pair { "pair" } else { "scenes" })),
        ];
        settings.into_iter().flatten().collect()
    }

    pub fn adopt_settings(self, fragment: &str) {
        let setting = |name| link::setting(fragment, name);
        let ids = setting("hide").unwrap_or_default();
        let is_hidden = |relation: &Relation| ids.split(',').any(|id| id == relation.id());
        self.hidden.set(Relation::ALL.into_iter().filter(is_hidden).collect());
        if self.is_embed {
            return;
        }
        let index = |number: &str| Some(number.parse::<u16>().ok()?.saturating_sub(1).into());
        let is_named = |screen: &Screen| setting("screen") == Some(&screen.name().to_lowercase());
        self.screen.set(Screen::ALL.into_iter().find(is_named).unwrap_or_default());
        self.walks_proof.set(setting("of") == Some("proof"));
        self.step.set(setting("step").and_then(index).unwrap_or_default());
        self.presenting.set(
            setting("present")
                .map(|what| if what == "scenes" { Presenting::Scenes } else { Presenting::Pair }),
        );
        let lesson = setting("lesson").map(|name| {
            let numbered =
                name.rsplit_once('-').and_then(|(id, number)| Some((id.to_owned(), index(number)?)));
            numbered.unwrap_or((name.into(), 0))
        });
        if link::has_document(fragment) {
            self.lesson.set(lesson);
        } else {
            let exercise = setting("exercise").map(|id| Wanted::Exercise(id.into()));
            self.wanted.set(lesson.map(|(id, step)| Wanted::Lesson(id, step)).or(exercise));
        }
    }
}
