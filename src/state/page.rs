//! What the page shows, apart from the document.

use leptos::prelude::*;
use subsume_classroom::marking::{Grade, Marking, Witness};
use subsume_drawing::Task;
use subsume_drawing::scene::Relation;
use subsume_engine::{Containment, Semantics};
use subsume_workspace::route::{Activity, Matched, Route, Screen, Settings};

use crate::platform::{dom, opening};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialog {
    Gallery,
    Share,
    Export,
    Drafts,
    Help,
    Generate,
    ImportSummary,
    Evidence,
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
    /// That activity where it is now.
    pub place: RwSignal<Option<Activity>>,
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

    /// Opens an activity, or with none goes back to the user's own document.
    pub fn start(self, activity: impl Into<Option<Activity>>) {
        let activity = activity.into();
        if activity.is_some() || self.activity.read_untracked().is_some() {
            self.dialog.set(None);
            self.place.set(activity.clone());
            self.activity.set(activity);
        }
    }

    /// Whether an activity fills a projector.
    pub fn is_presenting(self) -> bool {
        !self.is_embed && self.activity.read().as_ref().is_some_and(Activity::is_presented)
    }

    /// What is shown now.
    pub fn route(self) -> Route {
        self.place.get().map_or_else(|| Route::Own(self.settings()), Route::Activity)
    }

    pub fn show(self, route: Route) {
        self.dialog.set(None);
        if let Route::Own(settings) | Route::Activity(Activity::Presentation(_, settings)) = &route {
            self.adopt(settings.clone());
        }
        self.start(if let Route::Activity(activity) = route { Some(activity) } else { None });
    }

    /// Leaves any activity for one of the user's own screens.
    pub fn go_to(self, screen: Screen) {
        self.start(None);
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
    pub fn present(self, activity: Activity) {
        self.start(activity);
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
        let is_strong = is_strong || self.is_board && self.matched.get() == Matched::Answer;
        let is_unseen = |&relation: &Relation| {
            hidden.contains(&relation)
                || !self.reveals(Reveal::of(relation))
                || !is_strong && relation != Relation::Lambda
        };
        Relation::ALL.into_iter().filter(is_unseen).collect()
    }

    pub fn settings(self) -> Settings {
        let (screen, last) = (self.screen.get(), self.last_step.get().filter(|_| self.is_board));
        let has_steps = self.is_board || screen == Screen::Steps;
        Settings {
            screen,
            step: if has_steps { self.step.get().min(last.unwrap_or(usize::from(u16::MAX - 1))) } else { 0 },
            walks_proof: self.walks_proof.get(),
            matched: self.matched.get(),
            semantics: self.semantics.get(),
            hidden: self.hidden.get(),
        }
    }

    pub fn adopt(self, settings: Settings) {
        self.screen.set(settings.screen);
        self.step.set(settings.step);
        self.walks_proof.set(settings.walks_proof);
        self.matched.set(settings.matched);
        self.semantics.set(settings.semantics);
        self.hidden.set(settings.hidden);
    }
}
