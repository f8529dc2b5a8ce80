//! The picture of the data: a drawn graph whole, or a neighbourhood in a stored one.

use std::sync::Arc;

use leptos::prelude::*;
use subsume_drawing::geometry::Rect;
use subsume_drawing::scene::{Marks, Scene, Subject};
use subsume_drawing::wording::counted;
use subsume_drawing::{Camera, Drawing, Element, Sheet};
use subsume_jobs::data::ChosenNode;

use super::marks::marks;
use super::matching::Matching;
use crate::canvas::{Pane, Picture};
use crate::painting::LARGEST_ZOOM;
use crate::state::{Model, model};

fn size(nodes: usize, edges: usize) -> String {
    format!("{}, {}", counted(nodes, "node"), counted(edges, "edge"))
}

#[component]
pub(super) fn DataGraph(matching: Matching) -> impl IntoView {
    let editor = model().editor;
    let is_drawn = Memo::new(move |_| editor.document.read().stored.is_none());
    view! { <Show when=move || is_drawn.get() fallback=move || view! { <Neighbourhood matching /> }><Drawn matching /></Show> }
}

#[component]
fn Drawn(matching: Matching) -> impl IntoView {
    let Model { editor, page, canvases, .. } = model();
    let drawing = Memo::new(move |_| editor.drawing(Sheet::Data));
    let marks = Memo::new(move |_| match &*matching.data.read() {
        Err(problems) => Marks::of_problems(problems),
        Ok(_) => marks(matching, &drawing.get(), page.is_board),
    });
    // Selecting a node asks why it matches, and choosing one in the table selects it.
    let selected = Memo::new(move |_| match editor.selected(Sheet::Data)[..] {
        [Element::Node(node)] if node < drawing.read().nodes.len() => Some(drawing.read().variable(node)),
        _ => None,
    });
    Effect::new(move || matching.chosen.set(selected.get()));
    Effect::new(move || {
        let (chosen, drawing) = (
            matching.chosen.get().filter(|id| selected.get_untracked().as_ref() != Some(id)),
            drawing.get_untracked(),
        );
        if let Some(node) =
            chosen.and_then(|id| (0..drawing.nodes.len()).find(|&node| drawing.variable(node) == id))
        {
            editor.select(Sheet::Data, vec![Element::Node(node)]);
        }
    });
    // A pane fits a drawing without its marks, but a sample is there for its tags.
    Effect::new(move || {
        let is_resting = !page.is_board && editor.content.read().has_sample && !editor.is_dragging.get();
        let Some(surface) = canvases.surface(Sheet::Data).filter(|_| is_resting) else { return };
        let (bounds, size, camera) = (surface.scene.read().bounds, surface.size.get(), surface.camera.get());
        let pane = Rect { centre: size * 0.5, half: size * 0.5 };
        let is_cut = bounds.corners().into_iter().any(|corner| !pane.contains(camera.to_pane(corner)));
        let whole = Camera::filling(bounds, size, LARGEST_ZOOM);
        if is_cut && whole != camera && !surface.is_steered.get() {
            surface.camera.set(whole);
        }
    });
    view! {
        <Pane sheet=Sheet::Data name="the data graph".to_owned() marks>
            <strong>{move || if editor.document.read().has_sample && !page.is_board { "Sample" } else { "Data" }}</strong>
            <span class="caption">{move || drawing.with(|drawing| size(drawing.nodes.len(), drawing.edges.len()))}</span>
        </Pane>
    }
}

#[component]
fn Neighbourhood(matching: Matching) -> impl IntoView {
    let Model { editor, page, .. } = model();
    let drawing = Memo::new(move |_| {
        let Some(answer) = matching.answer() else { return Drawing::default() };
        let drawing =
            answer.picture.as_ref().map(|graph| Drawing::from_graph("G", graph)).unwrap_or_default();
        drawing.with_room_for(&answer.captioning.marks())
    });
    let scene = Memo::new(move |_| {
        drawing.with(|drawing| {
            Arc::new(Scene::new(drawing, Subject::Data, &marks(matching, drawing, page.is_board)))
        })
    });
    let stored = Memo::new(move |_| editor.document.get().stored);
    Effect::new(move || {
        stored.track();
        matching.chosen.set(None);
    });
    let pick = move |element| {
        if let Element::Node(node) = element {
            matching.chosen.set(drawing.read_untracked().nodes.get(node).map(|node| node.variable.clone()));
        }
    };
    let title = move || {
        stored.get().map(|stored| view! { <strong>{stored.name}</strong>" "<span class="caption">{size(stored.nodes, stored.edges)}</span> })
    };
    let caption = move || {
        let Some(answer) = matching.answer() else {
            let labels = editor.profile.read().names.labels.join(", ");
            let labels = if labels.is_empty() { labels } else { format!(" Labels: {labels}.") };
            return Some(format!("Its nodes are shown once a pattern has been matched.{labels}"));
        };
        let ChosenNode { name, degree, .. } = answer.chosen.clone()?;
        Some(match matching.chosen.get().filter(|_| !answer.is_as_asked) {
            Some(id) => {
                format!("No node has the id or value “{id}”. This is the neighbourhood of {name}.")
            }
            None => format!(
                "Some of the neighbourhood of {name}, which has {}. Click a node to go there.",
                counted(degree, "edge")
            ),
        })
    };
    view! {
        <section class="neighbourhood" aria-label="the data graph">
            <div class="row">
                <p>{title}</p>
                <input
                    class="end"
                    type="search"
                    aria-label="Go to the node with this id or value"
                    placeholder="Id or value…"
                    on:change=move |event| matching.chosen.set(Some(event_target_value(&event).trim().to_owned()).filter(|id| !id.is_empty()))
                />
            </div>
            <Picture scene name="Neighbourhood of the chosen node".to_owned() on_pick=Callback::new(pick) />
            <p class="caption" role="status">{caption}</p>
        </section>
    }
}
