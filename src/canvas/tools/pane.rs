//! One sheet on the screen: its canvas, the controls on it, and its text.

use leptos::html;
use leptos::prelude::*;
use subsume_drawing::geometry::{Rect, point};
use subsume_drawing::gestures::{Aim, Command};
use subsume_drawing::scene::{Font, Ink, Marks};
use subsume_drawing::{Element, Sheet};

use super::fields::fields;
use crate::canvas::Canvas;
use crate::canvas::actions::{further_actions, selection_actions};
use crate::painting::extent;
use crate::platform::dom;
use crate::state::{Action, LazyView, Model, Surface, model};
use crate::widgets::{MenuButton, lazy};

/// How far below the pane's top the selection's bar goes, so that it covers nothing that is selected, and as little
/// else as it can. In a small pane that may be outside it.
fn bar_top(surface: Surface, selected: &[Element], bar: Rect) -> f64 {
    const MOST_AVOIDED: usize = 60;
    surface.size.track();
    let (pane, height) = (surface.frame(), 2.0 * bar.half.y);
    let others = (0..surface.scene.read().nodes.len()).map(|node| (Element::Node(node), 1.0));
    let weighted =
        selected.iter().map(|&element| (element, 1000.0)).take(MOST_AVOIDED).chain(others.take(MOST_AVOIDED));
    let obstacles = Vec::from_iter(weighted.filter_map(|(element, weight)| {
        Some((surface.locate(element)?.padded(if weight > 1.0 { 26.0 } else { 4.0 }), weight))
    }));
    let cost = |&(top, cost): &(f64, f64)| {
        let placed = Rect { centre: point(bar.centre.x, pane.corners()[0].y + top + bar.half.y), ..bar };
        cost + obstacles.iter().map(|(frame, weight)| frame.overlap(placed) * weight).sum::<f64>()
    };
    let board = surface.element.get_untracked().and_then(|canvas| canvas.closest(".board").ok()?);
    let note = board.and_then(|board| board.query_selector(".no-match").ok()?);
    // On a phone the pane may reach below the window.
    let in_sight = f64::from(gloo::utils::document_element().client_height()) - pane.corners()[0].y;
    let bottom = in_sight.min(2.0 * (pane.half.y - note.map_or(0.0, |note| dom::frame(&note).half.y)));
    let tops = [(bottom - height - 8.0, 0.0), (44.0, 200.0), (2.0, 600.0), (-height - 2.0, 20_000.0)];
    tops.into_iter().min_by(|a, b| cost(a).total_cmp(&cost(b))).unwrap_or_default().0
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

/// `children` go in its top left corner.
#[component]
pub fn Pane(
    sheet: Sheet,
    #[prop(into)] name: Signal<String>,
    marks: Memo<Marks>,
    children: Children,
) -> impl IntoView {
    let Model { editor, canvases, page, .. } = model();

    let is_current = Memo::new(move |_| editor.mode.read().sheet == sheet);
    let typing =
        Memo::new(move |_| editor.mode.read().typing.filter(|_| is_current.get() && !page.is_read_only));
    // A form that is open needs no tag to say that it should be filled in.
    let marks = Memo::new(move |_| {
        let (mut marks, typing) = (marks.get(), typing.get());
        marks.marks.retain(|mark| {
            mark.ink != Ink::Warning || !typing.is_some_and(|typing| typing.covers(mark.element))
        });
        marks
    });
    let surface = Surface::new(sheet, marks, model());
    let shows_text = Memo::new(move |_| page.shows_text.get());
    let is_empty = Memo::new(move |_| surface.drawing.read().nodes.is_empty());

    // What an exercise asks for needs room to be drawn in.
    let is_open = Memo::new(move |_| editor.content.read().asks_for(sheet));

    let width = Memo::new(move |_| surface.size.get().x);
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
        let (bar, top) = (NodeRef::<html::Div>::new(), RwSignal::new(None));
        Effect::new(move || {
            let selected = editor.selected(sheet);
            top.set(bar.get().map(|bar| bar_top(surface, &selected, dom::frame(&bar))));
        });
        let style = move || top.get().map(|top| format!("top:{}px;bottom:auto", top as i32));
        Some(
            view! { <div node_ref=bar class="selection-bar" style=style role="toolbar" aria-label="Selection">{contents}</div> },
        )
    };
    let select_tool = (!page.is_board).then(|| {
        view! {
            <button
                aria-label="Select by dragging"
                title="Select by dragging a box (or hold Shift)"
                aria-pressed=move || canvases.drag_selects.get().to_string()
                on:click=move |_| canvases.drag_selects.update(|selects| *selects = !*selects)
            >
                <span class="box-icon"></span>
            </button>
        }
    });
    view! {
        <section class="pane" style=move || extent(surface.extent.get()) class:steered=surface.is_steered class:open=is_open class:current=is_current class:with-text=shows_text class:typing=move || typing.get().is_some() aria-label=name>
            <div class="board">
                <div class="pane-title">{children()}</div>
                <Canvas surface name=Signal::derive(move || format!("Drawing of {}", name.get())) />
                <Show when=move || is_empty.get() && !page.is_read_only>
                    <p class="beginning">
                        <strong>"Drag a label in from above, or double-"<span class="by-mouse">"click"</span><span class="by-touch">"tap"</span>" here."</strong>
                        "Then drag from the node’s rim to draw an edge."
                    </p>
                </Show>
                {bar}
                {move || typing.get().and_then(|typing| untrack(|| fields(editor, surface, typing)))}
                <div class="view-tools">
                    {select_tool}
                    <button class="zoom" aria-label="Zoom out" title="Zoom out (−)" on:click=move |_| surface.zoom(0.8)>"−"</button>
                    <button class="zoom" aria-label="Zoom in" title="Zoom in (+)" on:click=move |_| surface.zoom(1.25)>"+"</button>
                    <button title="Show the whole drawing (F)" on:click=move |_| surface.fit()>"Fit"</button>
                </div>
            </div>
            {move || shows_text.get().then(|| lazy(LazyView::Text(sheet)))}
        </section>
    }
    .into_any()
}
