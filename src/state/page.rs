//! What the page shows, apart from the document.

use leptos::prelude::*;
use subsume_classroom::marking::{Grade, Marking, Witness};
use subsume_drawing::scene::Relation;
use subsume_drawing::{Task, link};
use subsume_engine::{Containment, Semantics};

use super::Activity;
use crate::platform::{dom, opening};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Screen {
    #[default]
    Compare,
    Data,
    Patterns,
    Steps,
    Lessons,
    Homework,
    Marks,
}

impl Screen {
    /// Those that have a tab come first; the teacher's are in a menu.
    pub const ALL: [Self; 7] =
        [Self::Compare, Self::Data, Self::Patterns, Self::Steps, Self::Lessons, Self::Homework, Self::Marks];
    pub const TABS: usize = 5;

    pub fn name(self) -> &'static str {
        ["Compare", "Data", "Patterns", "Steps", "Lessons", "Homework", "Marks"][self as usize]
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

/// Whose matches the Data screen shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Matched {
    /// The query (0) or a view (1 and up), on the graph.
    Side(usize),
    /// The query, from the views' result.
    Answer,
}

const SEMANTICS: [(Semantics, &str); 3] = [
    (Semantics::Isomorphism, "isomorphism"),
    (Semantics::GraphSimulation, "graph"),
    (Semantics::DualSimulation, "dual"),
];

#[derive(Clone, Copy)]
pub struct Page {
    /// Whether the app is inside another's page, or a learning platform's.
    pub is_embed: bool,
    /// Whether drawings stand on a board, which scrolls rather than make their text small.
    pub is_board: bool,
    /// Whether the board is for a projector.
    pub is_large: bool,
    pub is_read_only: bool,
    pub screen: RwSignal<Screen>,
    pub dialog: RwSignal<Option<Dialog>>,
    /// What is shown in place of the user's own document, as it was opened.
    pub activity: RwSignal<Option<Activity>>,
    /// What a link says to open that activity where it is now.
    pub place: RwSignal<String>,
    /// Whether what is shown next takes the place of the current entry in the browser's history.
    pub(super) is_redirected: StoredValue<bool>,
    pub shows_text: RwSignal<bool>,
    /// The relations that are switched off.
    pub hidden: RwSignal<Vec<Relation>>,
    pub reveal: RwSignal<Reveal>,
    /// The verdicts that have a card.
    pub cards: RwSignal<Vec<Containment>>,
    /// The counterexample to an answer to an exercise.
    pub witness: RwSignal<Option<Witness>>,
    /// The index of the step that the Steps screen or a board shows. Past the last means the last.
    pub step: RwSignal<usize>,
    /// The index of a board's last step, once it is known.
    pub last_step: RwSignal<Option<usize>>,
    /// Whether the steps are those of the verdicts' proof, and not of the printed algorithms.
    pub walks_proof: RwSignal<bool>,
    pub matched: RwSignal<Matched>,
    pub semantics: RwSignal<Semantics>,
}

/// A setting that counts from 1, as an index.
pub fn index_setting(fragment: &str, name: &str) -> Option<usize> {
    Some(link::setting(fragment, name)?.parse::<u16>().ok()?.saturating_sub(1).into())
}

impl Page {
    pub fn new() -> Self {
        let is_embed = opening::is_embed();
        Self {
            is_embed,
            is_board: is_embed,
            is_large: false,
            is_read_only: is_embed,
            screen: RwSignal::default(),
            dialog: RwSignal::default(),
            activity: RwSignal::default(),
            place: RwSignal::default(),
            is_redirected: StoredValue::new(false),
            shows_text: RwSignal::default(),
            hidden: RwSignal::default(),
            reveal: RwSignal::new(Reveal::Everything),
            cards: RwSignal::new(vec![Containment::Traditional, Containment::Strong]),
            witness: RwSignal::default(),
            step: RwSignal::default(),
            last_step: RwSignal::default(),
            walks_proof: RwSignal::default(),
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

    /// Opens the activity that a link's fragment names, or with none goes back to the user's own document.
    pub fn start(self, fragment: &str) {
        let activity = Activity::named_by(fragment, self.is_embed);
        if activity.is_some() || self.activity.read_untracked().is_some() {
            self.dialog.set(None);
            self.place.set(activity.as_ref().map(|activity| activity.settings.clone()).unwrap_or_default());
            self.activity.set(activity);
        }
    }

    /// Leaves any activity for one of the user's own screens.
    pub fn go_to(self, screen: Screen) {
        self.start("");
        self.screen.set(screen);
    }

    /// Like [`Page::go_to`], from an activity that cannot be shown, so that Back does not lead to it again.
    pub fn redirect(self, screen: Screen) {
        request_animation_frame(move || {
            self.is_redirected.set_value(true);
            self.go_to(screen);
        });
    }

    /// Starts presenting. It must follow a click, or the browser will not give up the whole screen.
    pub fn present(self, settings: &str) {
        self.start(settings);
        dom::set_fullscreen(true);
    }

    /// Whether a board still waits for a worker, as the value of `aria-busy`.
    pub fn is_busy(self) -> String {
        self.last_step.read().is_none().to_string()
    }

    /// The step that a board shows.
    pub fn shown_step(self) -> usize {
        self.step.get().min(self.last_step.get().unwrap_or(0))
    }

    /// Goes to a board's next step, if it has one, or may yet turn out to.
    pub fn step_forward(self) -> bool {
        let has_more = self.last_step.get().is_none_or(|last| self.step.get() < last);
        has_more.then(|| self.step.update(|step| *step = step.saturating_add(1))).is_some()
    }

    /// Goes to a board's step before, if it has one.
    pub fn step_back(self) -> bool {
        self.shown_step().checked_sub(1).map(|step| self.step.set(step)).is_some()
    }

    /// Shows on an exercise's board what goes with its marking, and nothing without one.
    pub fn show_feedback(self, task: Task, marking: Option<&Marking>) {
        let cards = match (task, marking.map(|marking| marking.grade)) {
            (Task::Predict | Task::Repair(_), Some(_)) => vec![Containment::Traditional, Containment::Strong],
            (Task::Lambda, Some(Grade::Right)) => vec![Containment::Traditional],
            _ => Vec::new(),
        };
        self.reveal.set(match marking {
            None => Reveal::Nothing,
            Some(_) if cards.is_empty() => Reveal::Matches,
            Some(_) => Reveal::Everything,
        });
        self.cards.set(cards);
        self.witness.set(marking.and_then(|marking| marking.witness.clone()));
    }

    pub fn reveals(self, level: Reveal) -> bool {
        self.reveal.get() >= level
    }

    /// The relations that are switched off, or not yet revealed.
    pub fn unseen(self) -> Vec<Relation> {
        let (hidden, is_strong) = (self.hidden.get(), self.cards.read().contains(&Containment::Strong));
        let is_unseen = |&relation: &Relation| {
            hidden.contains(&relation)
                || !self.reveals(Reveal::of(relation))
                || !is_strong && relation != Relation::Lambda
        };
        Relation::ALL.into_iter().filter(is_unseen).collect()
    }

    /// What a link says after its document, so that it opens the same screen.
    pub fn settings(self) -> String {
        let (screen, hidden): (_, Vec<&str>) =
            (self.screen.get(), self.hidden.read().iter().map(|relation| relation.id()).collect());
        let step =
            self.step.get().min(self.last_step.get().filter(|_| self.is_board).unwrap_or(u16::MAX.into()));
        let matched = match self.matched.get() {
            Matched::Side(0) => None,
            Matched::Side(view) => Some(format!("&match={view}")),
            Matched::Answer => Some("&match=answer".into()),
        };
        let semantics = SEMANTICS.iter().find(|named| named.0 == self.semantics.get());
        let settings = [
            (screen != Screen::Compare).then(|| format!("&screen={}", screen.name().to_lowercase())),
            (screen == Screen::Steps || self.is_board && step > 0).then(|| format!("&step={}", step + 1)),
            (screen == Screen::Steps && self.walks_proof.get()).then(|| "&of=proof".into()),
            matched.filter(|_| screen == Screen::Data),
            semantics.filter(|_| screen == Screen::Data).map(|named| format!("&semantics={}", named.1)),
            (!hidden.is_empty()).then(|| format!("&hide={}", hidden.join(","))),
        ];
        settings.into_iter().flatten().collect()
    }

    /// Takes up what [`Page::settings`] wrote.
    pub fn adopt_settings(self, fragment: &str) {
        let setting = |name| link::setting(fragment, name);
        self.hidden.set(opening::hidden_relations(fragment));
        let is_named = |screen: &Screen| setting("screen") == Some(&screen.name().to_lowercase());
        self.screen.set(Screen::ALL.into_iter().find(is_named).unwrap_or_default());
        self.walks_proof.set(setting("of") == Some("proof"));
        self.step.set(index_setting(fragment, "step").unwrap_or_default());
        self.matched.set(match setting("match") {
            Some("answer") => Matched::Answer,
            view => Matched::Side(view.and_then(|view| view.parse().ok()).unwrap_or_default()),
        });
        let semantics = SEMANTICS.iter().find(|named| setting("semantics") == Some(named.1));
        self.semantics.set(semantics.map(|named| named.0).unwrap_or_default());
    }
}
