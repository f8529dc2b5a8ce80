//! The counterexample behind a no, or against an answer to an exercise.

use leptos::html;
use leptos::prelude::*;
use subsume_drawing::counterexample::{Pictures, pictures, starring};
use subsume_drawing::highlights::REASON_ROW;
use subsume_drawing::stage::{Room, Stage};
use subsume_drawing::{Drawing, Edit};
use subsume_engine::notation::print_graph;
use subsume_engine::{Graph, limits};
use subsume_workspace::route::Screen;

use crate::canvas::StageView;
use crate::painting::rows_of;
use crate::state::{Model, model};

#[component]
pub fn Counterexample() -> impl IntoView {
    let analysis = model().analysis;
    move || {
        let finding = analysis.finding()?;
        let (wording, report) = (finding.wording(), &finding.report);
        let (caption, examples): (_, &[_]) = match (&report.counterexample, &report.twins) {
            (Some(example), _) => (wording.counterexample(example), report.counterexample.as_slice()),
            (_, Some(twins)) => (wording.twins(twins), twins),
            _ => return None,
        };
        let graphs = Vec::from_iter(examples.iter().map(|example| example.graph.clone()));
        Some(untrack(|| match pictures(&finding.query, &finding.views, report) {
            Some(pictures) => drawn(pictures, graphs, caption),
            None => {
                let text = |graph: &Graph| view! { <pre tabindex="0">{print_graph("G", graph)}</pre>{use_as_data(graph)} };
                view! { <div class="counterexample"><p>{caption}</p>{graphs.iter().map(text).collect_view()}</div> }.into_any()
            }
        }))
    }
}

#[component]
pub fn Witness() -> impl IntoView {
    let page = model().page;
    move || {
        let witness = page.witness.get()?;
        let figures = vec![starring(&witness.query, &witness.views, &witness.example, &witness.surplus)];
        Some(untrack(|| drawn(Pictures { figures, key: String::new() }, Vec::new(), String::new())))
    }
}

/// Two graphs that do not both fit share one pane, with a switch between them. Pointing at what the reason
/// names lights it here and on the patterns.
fn drawn(Pictures { figures, key }: Pictures, graphs: Vec<Graph>, caption: String) -> AnyView {
    let Model { analysis, page, .. } = model();
    let (all, graphs, room) =
        (StoredValue::new(figures), StoredValue::new(graphs), RwSignal::new(None::<Room>));
    let is_plain = |stage: &Stage| stage.fits && stage.flaws() == 0;
    let is_switched = Memo::new(move |_| {
        all.with_value(|all| {
            all.len() > 1 && room.get().is_some_and(|room| !is_plain(&Stage::new(all, &[], room)))
        })
    });
    // It opens on the one that has more to see.
    let chosen = RwSignal::new(all.with_value(|all| {
        usize::from(all.iter().any(|own| own.marks.absent.len() < all[0].marks.absent.len()))
    }));
    let figures = Memo::new(move |_| {
        all.with_value(|all| if is_switched.get() { vec![all[chosen.get()].clone()] } else { all.clone() })
    });
    let name = move |index: usize| all.with_value(|all| all[index].name.clone());
    let title = move |index: usize| {
        let switch = move |index: usize| {
            view! { <button aria-pressed=move || (chosen.get() == index).to_string() on:click=move |_| chosen.set(index)>{name(index)}</button> }
        };
        let shown = move || if is_switched.get() { chosen.get() } else { index };
        view! {
            <Show when=move || is_switched.get() fallback=move || view! { <strong>{name(index)}</strong> }>
                <span class="twins" role="group" aria-label="The graph that is shown">{switch(0)}{switch(1)}</span>
            </Show>
            {move || graphs.with_value(|graphs| use_as_data(graphs.get(shown())?))}
        }
        .into_any()
    };
    let lit =
        Signal::derive(move || Vec::from_iter(analysis.lit.get().into_iter().find(|&row| row == REASON_ROW)));

    // On a board that is not being drawn on, it is brought into sight.
    let root = NodeRef::<html::Div>::new();
    request_animation_frame(move || {
        let is_drawing = !matches!(document().query_selector(".pane:active, .pane:focus-within"), Ok(None));
        if page.activity.try_read_untracked().is_some_and(|own| own.is_some())
            && !page.is_embed
            && !is_drawing
        {
            let options = web_sys::ScrollIntoViewOptions::new();
            options.set_block(web_sys::ScrollLogicalPosition::Nearest);
            root.try_get_untracked()
                .flatten()
                .inspect(|root| root.scroll_into_view_with_scroll_into_view_options(&options));
        }
    });
    view! {
        <div
            class="counterexample"
            node_ref=root
            role="group"
            aria-label="Counterexample"
            tabindex="0"
            on:pointerover=move |event| analysis.light(rows_of(&event))
            on:pointerleave=move |event| if event.pointer_type() != "touch" { analysis.light(Vec::new()) }
            on:keyup=move |_| analysis.light(vec![REASON_ROW])
            on:blur=move |_| analysis.lit.set(Vec::new())
        >
            <StageView name="The graph behind the no, as it is shown" figures title=Callback::new(title) lit room />
            <p hidden=caption.is_empty()>{caption.clone()}" "<span class="caption">{key}</span></p>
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
