//! The editor's state as signals. What it does is in `subsume_drawing::gestures`.

use std::sync::Arc;

use leptos::prelude::*;
use subsume_drawing::gestures::{EditorState, Mode, Request, Typing};
use subsume_drawing::scene::Ink;
use subsume_drawing::stage::Figure;
use subsume_drawing::{Change, Completions, Document, Drawing, Edit, Element, Profile, Sheet, Vocabulary};
use subsume_engine::asking::{OpenQuestion, Reading};

use super::Notices;

#[derive(Clone, Copy)]
pub struct Editor {
    pub state: RwSignal<EditorState>,
    pub document: Memo<Document>,
    /// The same, for whatever need not follow the moving of nodes. Its places may be out of date.
    pub content: Memo<Document>,
    pub mode: Memo<Mode>,
    pub is_dragging: Memo<bool>,
    /// Is notified when the drawings are to be arranged afresh.
    pub refitting: Trigger,
    /// Whether there has been an edit since then. The panes then hold still.
    pub is_edited: RwSignal<bool>,
    /// The names that an exercise is to be drawn with.
    pub stored_names: RwSignal<Vocabulary>,
    /// What the data graph is made of, once the worker has said.
    pub profile: RwSignal<Arc<Profile>>,
    typing: Memo<Option<(Sheet, Typing)>>,
    /// Whether the text panels show Cypher, and not the notation.
    pub shows_cypher: RwSignal<bool>,
    notices: Notices,
}

impl Editor {
    pub fn new(state: EditorState, notices: Notices) -> Self {
        let state = RwSignal::new(state);
        let document = Memo::new(move |_| state.read().history.present().clone());
        let content = Memo::new(move |earlier: Option<&Document>| {
            let now = document.get();
            earlier.filter(|earlier| now.is_rearrangement_of(earlier)).cloned().unwrap_or(now)
        });
        let (mode, is_dragging) =
            (Memo::new(move |_| state.read().mode.clone()), Memo::new(move |_| state.read().is_dragging));
        Self {
            state,
            document,
            content,
            mode,
            is_dragging,
            refitting: Trigger::new(),
            is_edited: RwSignal::new(false),
            stored_names: RwSignal::default(),
            profile: RwSignal::default(),
            typing: Memo::new(move |_| mode.with(|mode| Some((mode.sheet, mode.typing?)))),
            shows_cypher: RwSignal::default(),
            notices,
        }
    }

    /// Starts over with another document, and nothing to undo.
    pub fn reset(self, document: Document) {
        self.state.set(EditorState::new(document));
        self.refit();
    }

    /// Arranges the drawings afresh, without the user's panning and zooming.
    pub fn refit(self) {
        self.is_edited.set(false);
        self.refitting.notify();
    }

    /// Does what the state has requested. Gives back the requests that are about one canvas.
    pub fn take_requests(self) -> Vec<Request> {
        let mut for_canvas = Vec::new();
        for request in
            self.state.try_update_untracked(|state| std::mem::take(&mut state.requests)).unwrap_or_default()
        {
            match request {
                Request::Edited => {
                    self.is_edited.maybe_update(|is_edited| !std::mem::replace(is_edited, true));
                    self.notices.clear_old_warning();
                }
                Request::Tell(notice) => self.notices.tell(notice),
                Request::FitAll => self.refit(),
                other => for_canvas.push(other),
            }
        }
        for_canvas
    }

    /// A sheet's drawing; an empty one while a pane outlives its pattern.
    pub fn drawing(self, sheet: Sheet) -> Arc<Drawing> {
        self.document.read().drawing(sheet).cloned().unwrap_or_default()
    }

    /// A figure of one of its sheets, as a pane shows it. A form that is open needs no tag to say that it should be
    /// filled in, and what an exercise asks for needs room to be drawn in.
    pub fn worked_on(self, sheet: Sheet, mut figure: Figure) -> Figure {
        let typing = self.typing.get().filter(|typing| typing.0 == sheet);
        figure
            .marks
            .marks
            .retain(|mark| mark.ink != Ink::Warning || !typing.is_some_and(|own| own.1.covers(mark.element)));
        if self.content.read().asks_for(sheet) { figure.for_drawing() } else { figure }
    }

    /// The names to offer: first those of the exercise, or of the data.
    pub fn vocabulary(self) -> Vocabulary {
        let document = self.content.get();
        let own = Vocabulary::of(&document);
        let mut names = match self.profile.get() {
            _ if document.exercise.is_some() => self.stored_names.get(),
            profile if profile.labels.is_empty() => return own,
            profile => profile.names.clone(),
        };
        // The paper's labels would be false leads in an exercise or in data that has none of them.
        let is_drawn = |label: &String| {
            document
                .patterns
                .iter()
                .chain([&document.data])
                .flat_map(|drawing| &drawing.nodes)
                .any(|node| node.label == *label)
        };
        own.labels.iter().filter(|label| is_drawn(label)).for_each(|label| names.add_label(label));
        own.edges.iter().for_each(|edge| names.add_edge(edge.each_ref().map(String::as_str)));
        own.attributes.iter().for_each(|name| names.add_attribute(name));
        names
    }

    /// What the fields offer.
    pub fn completions(self) -> Memo<Completions> {
        // The profile may arrive after a form has opened. What is typed in the form is not offered back.
        let profile = Memo::new(move |_| self.profile.get());
        Memo::new(move |_| Completions::new(untrack(|| self.vocabulary()), profile.get()))
    }

    pub fn new_run(self) -> u64 {
        self.state.write_untracked().new_run()
    }

    pub fn change(self, sheet: Sheet, change: Change) {
        self.apply(Edit::On(sheet, change));
    }

    pub fn apply(self, edit: Edit) {
        self.apply_in(None, edit);
    }

    pub fn apply_in(self, run: Option<u64>, edit: Edit) {
        self.state.write().apply(run, edit);
        self.take_requests();
    }

    /// Takes a reading of a question, and returns whether that was one of the document's own.
    pub fn answer(self, question: &OpenQuestion, reading: &Reading) -> bool {
        let (before, edit) =
            (self.document.get_untracked(), Edit::Answer(question.clone().into(), reading.clone()));
        let mut after = before.clone();
        after.apply(edit.clone());
        let is_own = after != before;
        if is_own {
            self.apply(edit);
        }
        if let Some(drawing) =
            before.patterns.iter().find(|own| question.is_of_cypher() && own.questions.contains(question))
        {
            let left_out = drawing.questions.iter().filter(|own| *own == question || own.stops(true));
            let causes = Vec::from_iter(left_out.map(|own| own.cause.as_str())).join("\n");
            self.notices
                .warn(format!("{} is now just its pattern, which leaves this out.\n{causes}", drawing.name));
        }
        is_own
    }

    /// Carries out some edits as one step.
    pub fn apply_all(self, edits: Vec<Edit>) {
        let run = Some(self.new_run());
        edits.into_iter().for_each(|edit| self.apply_in(run, edit));
    }

    pub fn select(self, sheet: Sheet, elements: Vec<Element>) {
        self.state.write().select(sheet, elements);
    }

    pub fn selected(self, sheet: Sheet) -> Vec<Element> {
        self.mode.read().selected_in(sheet)
    }
}
