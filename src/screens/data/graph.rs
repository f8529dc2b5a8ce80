//! The picture of the data: a drawn graph whole, or a neighbourhood in a stored one.

use std::sync::Arc;

use leptos::prelude::*;
use subsume_drawing::scene::{Marks, Subject};
use subsume_drawing::stage::Figure;
use subsume_drawing::wording::{counted, grouped};
use subsume_drawing::{Drawing, Element, Sheet};
use subsume_jobs::data::{ChosenNode, Found};

use super::marks::marks;
use super::matching::Matching;
use crate::canvas::{Pane, StageView};
use crate::state::{Model, model};

/// The height of the graph's text, when that is asked for.
const TEXT_HEIGHT: f64 = 240.0;

fn size(nodes: usize, edges: usize) -> String {
    format!("{}, {}", counted(nodes, "node"), counted(edges, "edge"))
}

/// `patterns` stand beside it.
#[component]
pub(super) fn DataGraph(
    matching: Matching,
    #[prop(optional, into)] patterns: Signal<Vec<Figure>>,
) -> impl IntoView {
    let editor = model().editor;
    let is_drawn = Memo::new(move |_| editor.document.read().stored.is_none());
    view! { <Show when=move || is_drawn.get() fallback=move || view! { <Neighbourhood matching patterns /> }><Drawn matching patterns /></Show> }
}

#[component]
fn Drawn(matching: Matching, patterns: Signal<Vec<Figure>>) -> impl IntoView {
    let Model { editor, page, .. } = model();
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
    let figure = Memo::new(move |_| {
        let figure = Figure::new(drawing.get(), Subject::Data, marks.get());
        let size = size(figure.drawing.nodes.len(), figure.drawing.edges.len());
        let text_height = if page.shows_text.get() { TEXT_HEIGHT } else { 0.0 };
        editor.worked_on(Sheet::Data, Figure { text_height, ..figure.titled("Data", &size) })
    });
    let figures = Memo::new(move |_| [patterns.get(), vec![figure.get()]].concat());
    let sheets =
        Signal::derive(move || [vec![None; patterns.read().len()], vec![Some(Sheet::Data)]].concat());
    let pane = move |(seat, sheet)| {
        view! {
            <Pane sheet seat name="the data graph".to_owned()>
                <div class="pane-title"><strong>{move || figure.read().name.clone()}</strong><span class="caption">{move || figure.read().role.clone()}</span></div>
            </Pane>
        }
        .into_any()
    };
    view! { <StageView name="The data graph, with its matches" figures sheets pane=Callback::new(pane) /> }
}

#[component]
fn Neighbourhood(matching: Matching, patterns: Signal<Vec<Figure>>) -> impl IntoView {
    let Model { editor, page, .. } = model();
    let drawing = Memo::new(move |_| {
        let graph =
            matching.answer().and_then(|answer| Some(Drawing::from_graph("G", answer.picture.as_ref()?)));
        Arc::new(graph.unwrap_or_default())
    });
    let figures = Memo::new(move |_| {
        let figure =
            Figure::new(drawing.get(), Subject::Data, marks(matching, &drawing.read(), page.is_board));
        vec![Figure { holds_tags: true, role: "Neighbourhood of the chosen node".into(), ..figure }]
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
        let search = matching.chosen.get().zip(answer.found.clone()).map(|(text, found)| match found {
            Found { count: 0, .. } => format!("No node has “{text}” in its id or in a value. "),
            Found { count: 1, is_in_part: false, .. } => String::new(),
            Found { count: 1, .. } => format!("One node has “{text}” in its id or in a value. "),
            Found { count, is_in_part: true, .. } => {
                format!("{} nodes have “{text}” in their id or in a value. ", grouped(count))
            }
            Found { count, .. } => format!("{} nodes have the value “{text}”. ", grouped(count)),
        });
        let (search, edges) = (search.unwrap_or_default(), counted(degree, "edge"));
        Some(format!(
            "{search}Some of the neighbourhood of {name}, which has {edges}. Click a node to go there."
        ))
    };
    // The nodes of a search stay on offer while one after the other is looked at.
    let offered = Memo::new(move |earlier: Option<&Vec<[String; 2]>>| {
        let (found, chosen) =
            (matching.answer().and_then(|answer| answer.found.clone()), matching.chosen.get());
        let earlier =
            earlier.filter(|earlier| earlier.iter().any(|own| Some(&own[0]) == chosen.as_ref())).cloned();
        found.map(|found| found.first).filter(|first| first.len() > 1).or(earlier).unwrap_or_default()
    });
    let offer = move |[id, name]: [String; 2]| {
        let label = if id == name { name } else { format!("{name} ({id})") };
        view! { <button on:click=move |_| matching.chosen.set(Some(id.clone()))>{label}</button> }
    };
    view! {
        <Show when=move || !patterns.read().is_empty()><StageView name="The patterns" figures=patterns /></Show>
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
            <div class="columns" role="group" aria-label="Nodes that were found" hidden=move || offered.read().is_empty()>{move || offered.get().into_iter().map(offer).collect_view()}</div>
            <StageView name="The neighbourhood, with its matches" figures on_pick=Callback::new(pick) />
            <p class="caption" role="status">{caption}</p>
        </section>
    }
}
