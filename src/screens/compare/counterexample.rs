//! The counterexample behind a no, or against an answer to an exercise.

use std::sync::Arc;

use leptos::html;
use leptos::prelude::*;
use leptos::task::spawn_local;
use subsume_drawing::counterexample::{STAR, pictures, starring};
use subsume_drawing::geometry::Rect;
use subsume_drawing::highlights::REASON_ROW;
use subsume_drawing::scene::Scene;
use subsume_drawing::{Drawing, Edit};
use subsume_engine::notation::print_graph;
use subsume_engine::{Graph, limits};
use subsume_workspace::route::Screen;

use crate::canvas::Picture;
use crate::painting::rows_of;
use crate::platform::dom;
use crate::platform::events::next_frame;
use crate::state::{Model, model};

/// In an upright window, how wide a scene can be without scrolling. A wide window has no height to spare.
fn upright_width() -> f64 {
    const MARGINS: f64 = 60.0;
    /// That of `--least` in the styles.
    const LEAST_SCALE: f64 = 0.81;
    let root = gloo::utils::document_element();
    let (width, height) = (root.client_width(), root.client_height());
    if width < height { (f64::from(width) - MARGINS) / LEAST_SCALE } else { f64::INFINITY }
}

#[component]
pub fn Counterexample() -> impl IntoView {
    let analysis = model().analysis;
    move || {
        let finding = analysis.finding()?;
        let (wording, report) = (finding.wording(), &finding.report);
        let (caption, names, examples): (_, &[_], &[_]) = match (&report.counterexample, &report.twins) {
            (Some(example), _) => {
                (wording.counterexample(example), &["Counterexample graph"], report.counterexample.as_slice())
            }
            (_, Some(twins)) => (wording.twins(twins), &["First graph", "Second graph"], twins),
            _ => return None,
        };
        let (scenes, key) = pictures(&finding.query, &finding.views, report, upright_width())
            .map_or_else(Default::default, |pictures| (pictures.scenes, pictures.key));
        let mut scenes = scenes.into_iter();
        let figures = names.iter().zip(examples).map(|(name, example)| {
            let body = match scenes.next() {
                Some(scene) => linked_picture(name, scene),
                None => view! { <pre tabindex="0">{print_graph("G", &example.graph)}</pre> }.into_any(),
            };
            view! { <figure><figcaption><strong>{*name}</strong>{use_as_data(&example.graph)}</figcaption>{body}</figure> }
        });
        let caption = view! { <p>{caption}" "<span class="caption">{key}</span></p> };
        Some(panel(caption.into_any(), figures.collect_view().into_any()))
    }
}

#[component]
pub fn Witness() -> impl IntoView {
    let page = model().page;
    move || {
        let witness = page.witness.get()?;
        let scene = Arc::new(starring(&witness.query, &witness.views, &witness.example, &witness.surplus));
        let figure = view! {
            <figure><figcaption><strong>"Counterexample graph"</strong></figcaption><div class="frame" tabindex="0"><Picture scene name="Counterexample graph".to_owned() /></div></figure>
        };
        Some(panel(().into_any(), figure.into_any()))
    }
}

/// Asks the dock for the height that shows the figures and the verdicts whole. That moves the drawings, so
/// once they have been edited it waits for a click.
fn panel(caption: AnyView, figures: AnyView) -> AnyView {
    let (need, root) = (model().canvases.dock_need, NodeRef::<html::Div>::new());
    let ask_for_room = move || {
        let dock = root.try_get_untracked()??.closest(".dock").ok()??;
        let hidden = |part| {
            let part = dock.query_selector(part).ok()??;
            Some(part.scroll_height() - part.client_height())
        };
        let hidden = hidden(".evidence-body").max(hidden(".verdicts")).filter(|&hidden| hidden > 0)?;
        need.set((dock.client_height() + hidden + 2) as u32);
        Some(())
    };
    let (is_in_activity, is_edited) = (
        model().page.activity.read_untracked().is_some() && !model().page.is_large,
        model().editor.is_edited,
    );
    let is_embed = model().page.is_embed;
    // A board scrolls to it instead.
    let scroll_to_it = move || {
        let root = root.try_get_untracked()??;
        let body = root.closest(".board-body").ok()??;
        let [own, room] = [dom::frame(&root), dom::frame(&body)].map(Rect::corners);
        // On a phone it is the window that scrolls.
        if !is_embed
            && body.scroll_height() == body.client_height()
            && own[1].y > f64::from(gloo::utils::document_element().client_height())
        {
            root.scroll_into_view_with_bool(true);
        }
        body.set_scroll_top(
            body.scroll_top() + (own[1].y - room[1].y).min(own[0].y - room[0].y).max(0.0) as i32,
        );
        Some(())
    };
    request_animation_frame(move || {
        if is_in_activity && matches!(document().query_selector(".pane:active, .pane:focus-within"), Ok(None))
        {
            scroll_to_it();
        } else if is_edited.try_get_value() == Some(false) {
            ask_for_room();
        }
        if let Some(root) = root.try_get_untracked().flatten() {
            spawn_local(async { show_stars(root.into()).await.unwrap_or(()) });
        }
    });
    view! {
        <div class="counterexample" node_ref=root on:click=move |_| { ask_for_room(); }>
            {caption}
            <div class="figures">{figures}</div>
        </div>
    }
    .into_any()
}

/// A graph that is too large for its place opens at the part that matters, and its twin at the same part.
async fn show_stars(root: web_sys::Element) -> Option<()> {
    next_frame().await;
    while root.is_connected() && matches!(root.query_selector(".unfinished"), Ok(Some(_))) {
        next_frame().await;
    }
    let selector = format!("svg [aria-label*={STAR}]");
    let first = root.query_selector(&selector).ok()??;
    let holder = first.closest(".frame").ok()??;
    let (room, star) = (dom::frame(&holder), dom::frame(&first));
    let stars = Rect::around(dom::all(&holder, &selector).iter().map(dom::frame).flat_map(Rect::corners));
    let middle = if stars.half.x < 1.5 * room.half.x { stars } else { star }.centre.x;
    // Where the stars do not all fit, the first is shown whole.
    let slack = (room.half.x - star.half.x).max(0.0);
    let middle = middle.max(star.centre.x - slack).min(star.centre.x + slack);
    let left = holder.scroll_left() + (middle - room.centre.x) as i32;
    dom::all(&root, ".frame").iter().for_each(|frame| frame.set_scroll_left(left));

    // The caption is scrolled away only for a graph that is far too high.
    let body = root.closest(".evidence-body").ok()??;
    let (room, height) = (dom::frame(&body), f64::from(body.scroll_height()));
    let away = star.centre.y - room.centre.y;
    (away.abs() > room.half.y && height > 3.0 * room.half.y)
        .then(|| body.set_scroll_top(body.scroll_top() + away as i32))
}

/// Pointing at what the reason names lights it here and on the patterns.
fn linked_picture(name: &'static str, scene: Scene) -> AnyView {
    let analysis = model().analysis;
    let lit =
        Signal::derive(move || Vec::from_iter(analysis.lit.get().into_iter().find(|&row| row == REASON_ROW)));
    view! {
        <div
            class="frame"
            tabindex="0"
            on:pointerover=move |event| analysis.light(rows_of(&event))
            on:pointerleave=move |event| if event.pointer_type() != "touch" { analysis.light(Vec::new()) }
            on:keyup=move |_| analysis.light(vec![REASON_ROW])
            on:blur=move |_| analysis.lit.set(Vec::new())
        >
            <Picture scene=Arc::new(scene) name=name.to_owned() lit />
        </div>
    }
    .into_any()
}

/// The button is there only if a document can hold this very graph.
fn use_as_data(graph: &Graph) -> Option<AnyView> {
    let Model { editor, page, saving, notices, .. } = model();
    let fits = graph.node_count() <= limits::PATTERN_NODES && graph.edge_count() <= limits::PATTERN_EDGES;
    let graph = (fits && !graph.has_multiplicities() && !page.is_board).then(|| graph.clone())?;
    let open = move |_| {
        if editor.document.read_untracked().has_data() {
            notices.tell("The counterexample is now the data graph. Undo brings back the one before.");
        }
        saving.replace_data(vec![Edit::Load(String::new(), Drawing::from_graph("G", &graph))]);
        page.dialog.set(None);
        page.screen.set(Screen::Data);
    };
    Some(view! { <button class="link" on:click=open>"Use as data"</button> }.into_any())
}
