//! The clickable diagram of which pattern is contained in which.

use leptos::prelude::*;
use subsume_drawing::order::diagram;
use subsume_drawing::{Edit, Element};
use subsume_jobs::patterns::{Request, Response};
use subsume_workspace::route::Screen;

use super::Finished;
use crate::canvas::StageView;
use crate::state::{Model, ask, model};

#[component]
pub(super) fn Order(finished: Finished) -> impl IntoView {
    let Model { editor, page, .. } = model();
    let answer = ask(Memo::new(move |_| Some(Request::Order(finished.get().1))));
    let arrows = Memo::new(move |_| match answer.get()?.as_deref() {
        Ok(Response::Order(arrows)) => Some(arrows.clone()),
        _ => None,
    });
    let figures = Memo::new(move |_| {
        let ((indices, patterns), document) = (finished.get(), editor.document.get());
        let names: Vec<String> = patterns.iter().map(|pattern| pattern.name().into()).collect();
        let place = |index: &usize| indices.binary_search(index).ok();
        let views: Vec<usize> = document.views.iter().filter_map(place).collect();
        vec![diagram(&names, &arrows.get().unwrap_or_default(), place(&document.query), &views)]
    });
    let pick = move |element: Element| {
        let indices = finished.get_untracked().0;
        match element {
            Element::Node(node) if node < indices.len() => {
                editor.apply(Edit::Compare(indices[node], editor.document.get_untracked().views))
            }
            Element::Edge(edge) => {
                let Some(arrow) = arrows.get_untracked().and_then(|arrows| arrows.get(edge).copied()) else {
                    return;
                };
                editor.apply(Edit::Compare(indices[arrow.query], vec![indices[arrow.view]]));
                page.screen.set(Screen::Compare);
            }
            _ => {}
        }
    };
    let status = move || {
        match answer.get() {
        None => "Comparing every pair…".into(),
        Some(Err(cause)) => cause,
        Some(Ok(_)) => "Click an arrow to see why it holds, or a pattern to make it the query. Arrows that follow from others are left out.".into(),
    }
    };
    view! {
        <h2>"Containment order"</h2>
        <p class="caption">"Bold, ⊑ₛ: strongly contained. Dashed, ⊑: only traditionally. ≡: equivalent. "<span role="status">{status}</span></p>
        <StageView name="The containment order" figures on_pick=Callback::new(pick) />
    }
}
