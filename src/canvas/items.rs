//! Groups that follow a scene, or some shapes. One effect does each: a signal for each item would cost time
//! quadratic in their number, as all would follow one scene.

use std::sync::Arc;

use leptos::prelude::*;
use leptos::svg;
use leptos::task::spawn_local;
use subsume_drawing::Element;
use subsume_drawing::scene::{Scene, Shape};

use crate::painting::{Look, Painter, repaint};
use crate::platform::events::{next_frame, pause};
use crate::state::model;

/// While some rows are `lit`, the items that have no part in them are dimmed.
#[component]
pub(super) fn Items(
    scene: Signal<Arc<Scene>>,
    lit: Signal<Vec<usize>>,
    selected: Signal<Vec<Element>>,
    is_interactive: bool,
) -> impl IntoView {
    let (root, mut painter, has_more) = (NodeRef::<svg::G>::new(), Painter::default(), RwSignal::new(false));
    let is_dragging = model().editor.is_dragging;
    Effect::new(move || {
        let Some(root) = root.get() else { return };
        let (look, is_waiting) = (
            Look {
                is_dragged: is_dragging.get_untracked(),
                is_interactive,
                lit: lit.get(),
                selected: selected.get(),
            },
            has_more.get(),
        );
        if !painter.paint(&root, &scene.get(), &look) && !is_waiting {
            has_more.update_untracked(|has_more| *has_more = true);
            spawn_local(async move {
                next_frame().await;
                pause(0).await;
                has_more.try_set(false);
            });
        }
    });
    view! { <g node_ref=root></g> }.into_any()
}

/// A group of shapes that are only for the eye.
pub(super) fn decoration(class: &'static str, shapes: Box<dyn Fn() -> Vec<Shape>>) -> AnyView {
    let (root, mut elements) = (NodeRef::<svg::G>::new(), Vec::new());
    Effect::new(move |old: Option<Vec<Shape>>| {
        let Some(root) = root.get() else { return Vec::new() };
        let new = shapes();
        repaint(&root, &mut elements, &old.unwrap_or_default(), &new);
        new
    });
    view! { <g node_ref=root class=class aria-hidden="true"></g> }.into_any()
}
