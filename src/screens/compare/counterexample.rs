//! The counterexample behind a no.

use std::sync::Arc;

use leptos::prelude::*;
use subsume_drawing::counterexample::{self, MOST_DRAWN_ELEMENTS, STAR};
use subsume_drawing::scene::Scene;
use subsume_drawing::{Change, Drawing, Sheet};
use subsume_engine::MatchedGraph;
use subsume_engine::notation::print_graph;

use crate::canvas::Picture;
use crate::state::{Model, Screen, model};

#[component]
pub fn Counterexample() -> impl IntoView {
    let Model { analysis, editor, page, .. } = model();
    let figure = move |name: &'static str, example: &MatchedGraph, scene: Option<Scene>| {
        let graph = example.graph.clone();
        let body = match scene {
            Some(scene) => view! { <Picture scene=Arc::new(scene) name=name.to_owned() /> }.into_any(),
            None => view! { <pre tabindex="0">{print_graph("G", &graph)}</pre> }.into_any(),
        };
        let use_as_data = move |_| {
            editor.change(Sheet::Data, Change::Replace(Drawing::from_graph("G", &graph)));
            page.dialog.set(None);
            page.screen.set(Screen::Data);
        };
        let button = (!page.is_embed)
            .then(|| view! { <button class="link" on:click=use_as_data>"Use as data"</button> });
        view! { <figure><figcaption><strong>{name}</strong>{button}</figcaption>{body}</figure> }
    };
    move || {
        let finding = analysis.finding()?;
        let (wording, query, views) = (finding.wording(), &finding.query, &finding.views);
        let is_small = |example: &MatchedGraph| {
            example.graph.node_count() + example.graph.edge_count() <= MOST_DRAWN_ELEMENTS
        };
        let (caption, key, figures) = match (&finding.report.stray, &finding.report.twins) {
            (Some(example), _) => {
                let scene = is_small(example).then(|| counterexample::stray(query, views, example));
                (
                    wording.stray(example),
                    format!("{STAR}: in the query’s result only."),
                    vec![figure("Counterexample graph", example, scene)],
                )
            }
            (_, Some(twins)) => {
                let [first, second] = if twins.iter().all(is_small) {
                    counterexample::twins(query, views, twins).map(Some)
                } else {
                    [None, None]
                };
                let key = format!("Blue: the view. {STAR}: in one graph only.");
                (
                    wording.twins(twins),
                    key,
                    vec![figure("First graph", &twins[0], first), figure("Second graph", &twins[1], second)],
                )
            }
            _ => return None,
        };
        Some(view! {
            <div class="counterexample">
                <p>{caption}" "<span class="caption">{key}</span></p>
                <div class="figures">{figures}</div>
            </div>
        })
    }
}
