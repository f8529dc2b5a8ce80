//! Choosing what to step through, and moving through it.

use gloo::timers::callback::Interval;
use leptos::prelude::*;

use web_sys::KeyboardEvent;

use crate::platform::dom;
use crate::state::model;

const STEP_MILLISECONDS: u32 = 1500;

/// The place in some steps.
#[derive(Clone, Copy)]
pub(super) struct Cursor {
    pub index: Memo<usize>,
    pub last: Memo<usize>,
    /// The first step of each phase.
    pub phases: Memo<Vec<usize>>,
    /// The step that is wrong, if one is.
    pub slip: Signal<Option<usize>>,
}

#[component]
pub(super) fn Controls(cursor: Cursor) -> impl IntoView {
    let page = model().page;
    let step_to = move |index: usize| page.step.set(index.min(cursor.last.get()));
    let (is_playing, timer) = (RwSignal::new(false), StoredValue::new_local(None::<Interval>));
    let is_at_end = move || cursor.index.get() == cursor.last.get();
    Effect::new(move || {
        let tick = move || if is_at_end() { is_playing.set(false) } else { step_to(cursor.index.get() + 1) };
        timer.set_value(is_playing.get().then(|| Interval::new(STEP_MILLISECONDS, move || untrack(tick))));
    });
    let go = move |index: usize| {
        is_playing.set(false);
        step_to(index);
    };
    let (back, forward) =
        (move || go(cursor.index.get().saturating_sub(1)), move || go(cursor.index.get() + 1));
    let next_phase = move |_| {
        let phases = cursor.phases.get();
        go(phases.into_iter().find(|&start| start > cursor.index.get()).unwrap_or(usize::MAX))
    };
    let play = move |_| {
        if is_at_end() {
            step_to(0);
        }
        is_playing.set(!is_playing.get());
    };
    dom::on_window("keydown", move |event: &KeyboardEvent| match event.key().as_str() {
        _ if dom::closest(event, "input, dialog, .menu").is_some() || event.alt_key() => {}
        "ArrowLeft" | "PageUp" => back(),
        "ArrowRight" | "PageDown" => forward(),
        _ => {}
    });
    // These are not radio buttons, which would take the arrow keys.
    let choice = move |label: &'static str, is_proof: bool| {
        let is_chosen = move || (page.walks_proof.get() == is_proof).to_string();
        view! { <button aria-pressed=is_chosen on:click=move |_| page.step_through(is_proof)>{label}</button> }
    };
    view! {
        <div class="toolbar" role="toolbar" aria-label="Steps">
            <div class="tools" role="group" aria-label="Steps of">{choice("The proof", true)}{choice("The paper’s algorithms", false)}</div>
            <div class="tools">
                <button title="←" disabled=move || cursor.index.get() == 0 on:click=move |_| back()>"Back"</button>
                <button class="primary" title="→" disabled=is_at_end on:click=move |_| forward()>"Forward"</button>
                <button disabled=is_at_end on:click=next_phase>"Next phase"</button>
                <button class="play" on:click=play>{move || if is_playing.get() { "Pause" } else { "Play" }}</button>
                {move || cursor.slip.get().map(|step| view! { <button class="slip" on:click=move |_| go(step)>{format!("✗ Step {} is wrong", step + 1)}</button> })}
            </div>
            <div class="tools scrubber">
                <input
                    type="range"
                    aria-label="Step"
                    min="1"
                    disabled=move || cursor.last.get() == 0
                    max=move || cursor.last.get() + 1
                    prop:value=move || cursor.index.get() + 1
                    on:input=move |event| go(event_target_value(&event).parse::<usize>().unwrap_or(1).saturating_sub(1))
                />
                <span>{move || format!("Step {} of {}", cursor.index.get() + 1, cursor.last.get() + 1)}</span>
            </div>
        </div>
    }
}
