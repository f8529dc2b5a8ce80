//! One sheet on the screen: its canvas, the controls on it, and its text.

use leptos::html;
use leptos::prelude::*;
use subsume_drawing::geometry::{Point, point};
use subsume_drawing::gestures::{Aim, Command};
use subsume_drawing::scene::Font;
use subsume_drawing::{Element, Sheet};

use super::fields::fields;
use crate::canvas::Canvas;
use crate::canvas::actions::{further_actions, selection_actions};
use crate::painting::pane_style;
use crate::platform::dom;
use crate::state::{Action, LazyView, Model, Seat, Surface, model};
use crate::widgets::{MenuButton, lazy};

/// Where in the window the selection's bar goes, so that it covers nothing that is selected, and as little else as
/// it can. It may be wider than its pane, but is always in the window.
fn bar_place(surface: Surface, selected: &[Element], half: Point) -> Point {
    const MOST_AVOIDED: usize = 60;
    let others = (0..surface.scene.read().nodes.len()).map(|node| (Element::Node(node), 1.0));
    let weighted =
        selected.iter().map(|&element| (element, 1000.0)).take(MOST_AVOIDED).chain(others.take(MOST_AVOIDED));
    let obstacles = Vec::from_iter(weighted.filter_map(|(element, weight)| {
        Some((surface.locate(element)?.padded(if weight > 1.0 { 22.0 } else { 4.0 }), weight))
    }));
    let (pane, near) = (surface.frame(), obstacles.first().map_or(0.0, |own| own.0.corners()[1].y));
    let [top, bottom] = pane.corners().map(|corner| corner.y);
    let heights = [
        (bottom - half.y - 8.0, 0.0),
        (top + half.y + 38.0, 400.0),
        (near + half.y, 900.0),
        (top - half.y, 20_000.0),
    ];
    let places = heights.map(|(y, cost)| {
        let place = dom::within_viewport(point(pane.centre.x, y), half);
        (place, cost + obstacles.iter().map(|(frame, weight)| frame.overlap(place) * weight).sum::<f64>())
    });
    places.into_iter().min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default().0.corners()[0]
}

/// Leaves in `actions` what fits in one row of a pane, and gives the rest. Delete, which is last, stays.
fn overflow(actions: &mut Vec<Action>, pane_width: f64) -> Vec<Action> {
    /// Edit, one action on edges, one on roles, and Delete.
    const FEWEST: usize = 4;
    const MARGINS_AND_MORE: f64 = 92.0;
    let width =
        |action: &Action| (Font::Edge.width(&action.label) * 13.0 / Font::Edge.size() + 18.0).max(44.0);
    let mut rest = Vec::new();
    while actions.len() > FEWEST && actions.iter().map(width).sum::<f64>() + MARGINS_AND_MORE > pane_width {
        rest.insert(0, actions.remove(actions.len() - 2));
    }
    rest
}

/// `children` are its title, and what stands under that.
#[component]
pub fn Pane(
    sheet: Sheet,
    #[prop(into)] name: Signal<String>,
    seat: Seat,
    children: Children,
) -> impl IntoView {
    let Model { editor, canvases, page, lazy_screens, .. } = model();
    let is_current = Memo::new(move |_| editor.mode.read().sheet == sheet);
    let typing =
        Memo::new(move |_| editor.mode.read().typing.filter(|_| is_current.get() && !page.is_read_only));
    let surface = Surface::new(sheet, seat, model());
    // A text that nobody has asked for does not hurry its code, which would compete with the first verdict.
    let shows_text = Memo::new(move |_| {
        seat.read(|pane| pane.foot > 0.0) && (page.shows_text.get() || lazy_screens.builder.read().is_some())
    });
    let is_steered = Memo::new(move |_| {
        seat.steered().is_some() || !editor.is_dragging.get() && seat.read(|pane| !pane.is_whole())
    });
    let is_empty = Memo::new(move |_| surface.drawing.read().nodes.is_empty());
    let is_open = Memo::new(move |_| editor.content.read().asks_for(sheet));

    let width = Memo::new(move |_| seat.read(|pane| 2.0 * pane.frame.half.x));
    let bar = move || {
        // An effect can miss a change of a memo that it reads only after another memo derived from it.
        editor.mode.track();
        let is_given = editor.content.read().exercise.is_some() && !is_open.get();
        if page.is_read_only
            || is_given
            || !is_current.get()
            || typing.get().is_some()
            || editor.is_dragging.get()
        {
            return None;
        }
        let contents = match editor.mode.get().aim {
            Some(aim) => {
                let hint = if matches!(aim, Aim::From(_)) {
                    "Tap a node or empty space. Or Tab to a node and press Enter; N makes a new one."
                } else {
                    "Tap the node that it should touch. Or Tab to it and press Enter."
                };
                vec![
                    view! { <span role="status">{hint}</span> }.into_any(),
                    Action::new("Cancel", move || surface.run(Command::CancelAim)).button(),
                ]
            }
            None => {
                let mut actions =
                    Some(selection_actions(editor, surface)).filter(|actions| !actions.is_empty())?;
                let rest = overflow(&mut actions, width.get());
                let further = move || [rest.clone(), further_actions(editor, canvases, surface)].concat();
                let more = view! { <MenuButton label="More" actions=further /> };
                actions.into_iter().map(Action::button).chain([more.into_any()]).collect()
            }
        };
        let (bar, corner) = (NodeRef::<html::Div>::new(), RwSignal::new(Point::default()));
        let place = move || {
            bar.get()
                .map(|bar| corner.set(bar_place(surface, &editor.selected(sheet), dom::frame(&bar).half)))
        };
        Effect::new(move || _ = place());
        dom::on_window("scroll", move |_: &web_sys::Event| _ = place());
        let style = move || dom::placed(corner.get());
        Some(
            view! { <div node_ref=bar class="selection-bar" style=style role="toolbar" aria-label="Selection">{contents}</div> },
        )
    };
    let tools = move || {
        let selects = move || {
            canvases.drag_selects.get().then(|| view! {
            <button title="Go back to panning by dragging" aria-pressed="true" on:click=move |_| canvases.drag_selects.set(false)>"Selecting"</button>
        })
        };
        let steering = is_steered.get().then(|| view! {
            <button aria-label="Zoom out" title="Zoom out (−)" on:click=move |_| surface.zoom(0.8)>"−"</button>
            <button aria-label="Zoom in" title="Zoom in (+)" on:click=move |_| surface.zoom(1.25)>"+"</button>
            <button title="Show the whole drawing (F)" on:click=move |_| { surface.focus(None); surface.fit() }>"Fit"</button>
        });
        (selects, steering)
    };
    let style = Memo::new(move |_| seat.read(pane_style));
    view! {
        <section class="pane" style=style class:open=is_open class:current=is_current class:typing=move || typing.get().is_some() aria-label=name>
            <div class="board">
                {children()}
                <Canvas surface name=Signal::derive(move || format!("Drawing of {}", name.get())) />
                <Show when=move || is_empty.get() && !page.is_read_only>
                    <p class="beginning">
                        <strong>"Drag a label in from above, or double-"<span class="by-mouse">"click"</span><span class="by-touch">"tap"</span>" here."</strong>
                        "Then drag from the node’s rim to draw an edge."
                    </p>
                </Show>
                {bar}
                {move || typing.get().and_then(|typing| untrack(|| fields(editor, surface, typing)))}
                <div class="view-tools">{tools}</div>
            </div>
            // A text that is being typed in stays, however large its drawing grows.
            <div class="pane-text" on:input=move |_| page.shows_text.set(true)>
                {move || shows_text.get().then(|| lazy(LazyView::Text(sheet)))}
            </div>
        </section>
    }
    .into_any()
}
