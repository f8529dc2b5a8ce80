//! The pseudocode of the algorithm that is running, with its current line marked.

use leptos::html;
use leptos::prelude::*;
use subsume_classroom::steps::pseudocode::{Line, lines, title};

use super::player::Player;
use crate::platform::dom;
use crate::widgets::glossed;

#[component]
pub(super) fn Listing(player: Player) -> impl IntoView {
    let place = Memo::new(move |_| {
        player
            .read(|replay| replay.trace.steps.get(player.index.get()).map(|step| (step.procedure, step.line)))
    });
    let procedure = Memo::new(move |_| place.get().map(|place| place.0));
    let frame = NodeRef::<html::Section>::new();
    Effect::new(move || {
        place.track();
        request_animation_frame(move || {
            let Some(frame) = frame.try_get_untracked().flatten() else { return };
            if let Some(line) = frame.query_selector("[aria-current]").ok().flatten() {
                frame.set_scroll_top(
                    frame.scroll_top() + (dom::frame(&line).centre.y - dom::frame(&frame).centre.y) as i32,
                );
            }
        });
    });
    let line = move |&(first, last, depth, words): &Line| {
        let is_current = move || place.get().is_some_and(|(_, line)| (first..=last).contains(&line));
        view! {
            <li aria-current=move || is_current().then_some("step")>
                <span class="caption">{if first == last { first.to_string() } else { format!("{first}–{last}") }}</span>
                <span class=format!("depth-{depth}")>{glossed(words)}</span>
            </li>
        }
    };
    let listing = move || {
        let procedure = procedure.get()?;
        let (name, figure) = title(procedure);
        Some(view! {
            <h2>{name}" "<span class="caption">{figure}", with the paper’s line numbers"</span></h2>
            <ol class="pseudocode">{lines(procedure).iter().map(line).collect_view()}</ol>
        })
    };
    view! { <section node_ref=frame class="rail" aria-label="Pseudocode" tabindex="0">{listing}</section> }
}
