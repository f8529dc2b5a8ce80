//! The pane of a figure that is only looked at. One that is too large for it scrolls.

use leptos::html;
use leptos::prelude::*;
use subsume_drawing::geometry::{Rect, point};
use subsume_drawing::{Camera, Element};

use super::picture::pickable;
use crate::painting::{pane_style, title_of, transform};
use crate::state::{Seat, shared};

#[component]
pub(super) fn StillPane(
    seat: Seat,
    title: Option<Callback<usize, AnyView>>,
    on_pick: Option<Callback<Element>>,
    lit: Signal<Vec<usize>>,
) -> impl IntoView {
    let (scene, words) = (
        shared(move |_| seat.read(|pane| pane.scene.clone())),
        Memo::new(move |_| seat.read(|pane| title_of(&pane.figure))),
    );
    let name = Memo::new(move |_| {
        seat.read(|pane| {
            [&*pane.figure.name, &pane.figure.role].join(", ").trim_matches([',', ' ']).to_owned()
        })
    });
    // The sheet that scrolls, in the pane's coordinates, and how the scene is seen on it.
    let sheet = Memo::new(move |_| {
        seat.read(|pane| {
            let (own, drawn) = (Rect { centre: pane.frame.half, ..pane.frame }, pane.scene.bounds);
            let drawn =
                Rect { centre: pane.camera.to_pane(drawn.centre), half: drawn.half * pane.camera.zoom };
            let titled = drawn.corners()[0] - point(0.0, pane.head);
            let sheet = if pane.is_whole() {
                own
            } else {
                Rect::around_all([own, drawn.padded(12.0), Rect::around([titled])])
            };
            (
                sheet,
                Camera { offset: pane.camera.offset - sheet.corners()[0], ..pane.camera },
                !pane.is_whole(),
            )
        })
    });
    let frame = NodeRef::<html::Div>::new();
    Effect::new(move || {
        let corner = sheet.get().0.corners()[0];
        if let Some(frame) = frame.get() {
            request_animation_frame(move || frame.scroll_to_with_x_and_y(-corner.x, -corner.y));
        }
    });
    let size =
        move || sheet.with(|own| format!("width:{}px;height:{}px", 2.0 * own.0.half.x, 2.0 * own.0.half.y));
    let heading = match title {
        Some(title) => title.run(seat.index.get_untracked()),
        None => view! { <strong>{move || words.get()[0].clone()}</strong>" "<span class="caption">{move || words.get()[1].clone()}</span> }.into_any(),
    };
    view! {
        <figure class="pane still" class:cut=move || sheet.get().2 style=move || seat.read(pane_style)>
            <figcaption class="pane-title" hidden=move || words.read()[0].is_empty()>{heading}</figcaption>
            <div class="frame" node_ref=frame data-cache=move || seat.read(|pane| pane.figure.has_cache).then_some("") tabindex=move || sheet.get().2.then_some("0")>
                {pickable(scene.into(), name.into(), on_pick, lit, Signal::derive(size), None, Signal::derive(move || transform(sheet.get().1)))}
            </div>
        </figure>
    }
}
