//! A stage in the page: the room that it measures, a pane for each figure, and the arcs over them.

use leptos::prelude::*;
use leptos::{html, svg};
use subsume_drawing::stage::{Figure, Pairing, Room};
use subsume_drawing::{Element, Sheet};

use super::still::StillPane;
use crate::painting::{dim_arcs, paint_arcs, room_of, rows_of, stage_style};
use crate::platform::dom;
use crate::state::{Model, Seat, Staging, model};

#[component]
pub fn StageView(
    /// What it shows, as the export offers it.
    name: &'static str,
    #[prop(into)] figures: Signal<Vec<Figure>>,
    /// What is always joined, and what is while it is pointed at.
    #[prop(optional, into)]
    resting: Signal<Vec<Pairing>>,
    #[prop(optional, into)] pointed: Signal<Vec<Pairing>>,
    /// The sheet of each figure that can be worked on, and the pane for it.
    #[prop(optional, into)]
    sheets: Signal<Vec<Option<Sheet>>>,
    #[prop(optional, into)] pane: Option<Callback<(Seat, Sheet), AnyView>>,
    /// What makes the elements of the other figures buttons.
    #[prop(optional, into)]
    on_pick: Option<Callback<Element>>,
) -> impl IntoView {
    let room = RwSignal::new(None);
    let staging = Staging::new(name, figures, resting, room, model());
    // A pane that can be worked on follows its sheet, so that it keeps the keyboard when the order changes.
    let keys = Memo::new(move |_| {
        let key = |index: usize| sheets.read().get(index).copied().flatten().ok_or(index);
        Vec::from_iter((0..figures.read().len()).map(key))
    });
    let pane = move |key: Result<Sheet, usize>| {
        let index = Memo::new(move |_| keys.read().iter().position(|own| *own == key).unwrap_or(usize::MAX));
        let seat = Seat { staging, index: index.into() };
        match (key, pane) {
            (Ok(sheet), Some(pane)) => pane.run((seat, sheet)),
            _ => view! { <StillPane seat title=None on_pick lit=Signal::default() /> }.into_any(),
        }
    };
    let panes =
        view! { <For each=move || keys.get() key=|key| *key children=pane /><Arcs staging pointed /> };
    measured(staging, room, panes.into_any())
}

/// The element that tells `room` its size, with a stage's `panes` in it.
pub(super) fn measured(staging: Staging, room: RwSignal<Option<Room>>, panes: AnyView) -> AnyView {
    let root = NodeRef::<html::Div>::new();
    Effect::new(move || {
        let Some(element) = root.get() else { return };
        dom::on_resize(&element.clone(), move || {
            let measured = room_of(&element);
            if measured.is_some() && room.try_get_untracked().is_some_and(|known| known != measured) {
                room.set(measured);
            }
        });
    });
    let style = Memo::new(move |_| stage_style(&staging.stage.read()));
    view! { <div class="room" node_ref=root><div class="stage" style=style>{panes}</div></div> }.into_any()
}

#[component]
fn Arcs(staging: Staging, pointed: Signal<Vec<Pairing>>) -> impl IntoView {
    let Model { analysis, page, .. } = model();
    let (lines, tags) = (NodeRef::<svg::Svg>::new(), NodeRef::<svg::Svg>::new());
    Effect::new(move |earlier: Option<Vec<_>>| {
        let (Some(lines), Some(tags)) = (lines.get(), tags.get()) else { return Vec::new() };
        let stage = staging.stage.get();
        let arcs = [stage.arcs.clone(), stage.pointed(&pointed.read())].concat();
        if earlier.as_ref() != Some(&arcs) {
            paint_arcs([&lines, &tags], &arcs);
        }
        dim_arcs([&lines, &tags], &arcs, &analysis.lit.read());
        arcs
    });
    let light =
        move |event: &web_sys::Event| rows_of(event).into_iter().for_each(|row| analysis.light_row(row));
    view! {
        <svg node_ref=lines class="arcs scene" aria-hidden="true"></svg>
        <svg
            node_ref=tags
            class="arcs above scene notranslate"
            aria-hidden="true"
            on:pointerover=move |event| light(&event)
            on:pointerleave=move |event| if event.pointer_type() != "touch" { analysis.light(Vec::new()) }
            on:click=move |event| { light(&event); if !page.is_board { analysis.go_to_lit_step() } }
        ></svg>
    }
}
