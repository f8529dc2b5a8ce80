//! A stage on the screen: its room, its figures as they are arranged there, and the user's panning and zooming.

use std::sync::Arc;

use leptos::prelude::*;
use subsume_drawing::Camera;
use subsume_drawing::stage::{Figure, Pairing, Pane, Room, Stage};

use super::Model;
use crate::platform::dom;

/// A memo of something large, which counts as changed whenever it is made anew.
pub fn shared<T: Send + Sync + 'static>(
    make: impl Fn(Option<&Arc<T>>) -> Arc<T> + Send + Sync + 'static,
) -> Memo<Arc<T>> {
    Memo::new_with_compare(make, |old, new| old.map(Arc::as_ptr) != new.map(Arc::as_ptr))
}

#[derive(Clone, Copy)]
pub struct Staging {
    /// What it shows, as the export offers it.
    pub name: &'static str,
    pub stage: Memo<Arc<Stage>>,
    /// The same without the panning and zooming.
    pub arranged: Memo<Arc<Stage>>,
    /// The panes that the user has panned or zoomed, by their indices.
    pub cameras: RwSignal<Vec<(usize, Camera)>>,
}

impl Staging {
    pub fn new(
        name: &'static str,
        figures: Signal<Vec<Figure>>,
        pairings: Signal<Vec<Pairing>>,
        room: RwSignal<Option<Room>>,
        model @ Model { editor, page, saving, .. }: Model,
    ) -> Self {
        let cameras = RwSignal::new(Vec::new());
        // A new stage with a large drawing takes three tasks: for its panes, its small drawings, and all of them.
        let has_room = Memo::new(move |_| room.read().is_some());
        let second = Memo::new(move |_| {
            saving.opening.track();
            let has_large = untrack(|| figures.read().iter().any(|figure| figure.drawing.is_large()));
            let must_wait = has_room.get() && has_large && !page.is_board;
            (dom::turn(must_wait), must_wait)
        });
        let third = Memo::new(move |_| {
            second.with(|(is_due, must_wait)| is_due.get().then(|| dom::turn(*must_wait)))
        });
        let needs_texts = Memo::new(move |_| page.shows_text.get());
        let arranged = shared(move |earlier: Option<&Arc<Stage>>| {
            let Some(room) = room.get() else { return Arc::default() };
            let (figures, pairings) = (figures.read(), pairings.read());
            let room = Room { needs_texts: needs_texts.get(), ..room };
            if !third.get().is_some_and(|is_due| is_due.get()) {
                let sketch = |own: &Figure| own.sketched(third.get().is_some() && !own.drawing.is_large());
                return Arc::new(Stage::new(&Vec::from_iter(figures.iter().map(sketch)), &[], room));
            }
            let is_firm = editor.is_dragging.get() || !cameras.read_untracked().is_empty();
            let held = earlier
                .filter(|_| editor.is_edited.get())
                .and_then(|own| own.holding(&figures, &pairings, room, is_firm));
            Arc::new(held.unwrap_or_else(|| Stage::new(&figures, &pairings, room)))
        });
        Self::of(name, arranged, cameras, model)
    }

    /// A stage that is arranged by its owner.
    pub fn given(name: &'static str, arranged: Memo<Arc<Stage>>, model: Model) -> Self {
        Self::of(name, arranged, RwSignal::new(Vec::new()), model)
    }

    fn of(
        name: &'static str,
        arranged: Memo<Arc<Stage>>,
        cameras: RwSignal<Vec<(usize, Camera)>>,
        Model { editor, canvases, .. }: Model,
    ) -> Self {
        let stage = shared(move |_| {
            cameras.with(|cameras| {
                if cameras.is_empty() { arranged.get() } else { arranged.read().steered(cameras).into() }
            })
        });
        Effect::watch(move || editor.refitting.track(), move |_, _, _| cameras.set(Vec::new()), false);

        let staging = Self { name, stage, arranged, cameras };
        canvases.stagings.update(|all| all.push(staging));
        on_cleanup(move || canvases.stagings.update(|all| all.retain(|other| other.cameras != cameras)));
        staging
    }
}

/// One pane of a stage.
#[derive(Clone, Copy)]
pub struct Seat {
    pub staging: Staging,
    pub index: Signal<usize>,
}

impl Seat {
    /// Something of the pane; the default until the stage has been arranged.
    pub fn read<T: Default>(self, read: impl FnOnce(&Pane) -> T) -> T {
        self.staging.stage.read().panes.get(self.index.get()).map(read).unwrap_or_default()
    }

    /// The camera that the user has set, if any.
    pub fn steered(self) -> Option<Camera> {
        self.staging.cameras.read().iter().find(|own| own.0 == self.index.get()).map(|own| own.1)
    }

    pub fn steer(self, camera: Option<Camera>) {
        let index = self.index.get_untracked();
        self.staging.cameras.update(|cameras| {
            cameras.retain(|own| own.0 != index);
            cameras.extend(camera.map(|camera| (index, camera)));
        });
    }
}
