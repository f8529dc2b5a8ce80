//! Moving through a trace, and the sentence for the current step.

use gloo::timers::callback::Interval;
use leptos::prelude::*;
use subsume_drawing::wording::counted;
use subsume_engine::Pattern;
use web_sys::KeyboardEvent;

use super::Player;
use crate::platform::dom;
use crate::state::model;
use crate::widgets::glossed;

const STEP_MILLISECONDS: u32 = 1500;

#[component]
pub(super) fn Controls(player: Player) -> impl IntoView {
    let analysis = model().analysis;
    let (is_playing, timer) = (RwSignal::new(false), StoredValue::new_local(None::<Interval>));
    let is_at_end = move || player.index.get() == player.last();
    Effect::new(move || {
        let tick =
            move || if is_at_end() { is_playing.set(false) } else { player.go(player.index.get() + 1) };
        timer.set_value(is_playing.get().then(|| Interval::new(STEP_MILLISECONDS, move || untrack(tick))));
    });
    let go = move |index: usize| {
        is_playing.set(false);
        player.go(index);
    };
    let (back, forward) =
        (move || go(player.index.get().saturating_sub(1)), move || go(player.index.get() + 1));
    let next_phase = move |_| {
        let phases = player.read(|replay| replay.phases());
        go(phases.into_iter().find(|&start| start > player.index.get()).unwrap_or(usize::MAX))
    };
    let play = move |_| {
        if is_at_end() {
            player.go(0);
        }
        is_playing.set(!is_playing.get());
    };
    dom::on_window("keydown", move |event: &KeyboardEvent| match event.key().as_str() {
        _ if dom::closest(event, "input, dialog, .menu").is_some()
            || event.alt_key()
            || player.page.presenting.get().is_some() => {}
        "ArrowLeft" | "PageUp" => back(),
        "ArrowRight" | "PageDown" => forward(),
        _ => {}
    });
    let remark = move || {
        let omitted = player.read(|replay| replay.trace.omitted);
        let remarks = [
            (omitted > 0).then(|| {
                format!("The trace is bounded: {} before this one went unrecorded.", counted(omitted, "step"))
            }),
            (analysis.sides.read().len() > 2)
                .then(|| "The printed algorithms take one view, so this is the first alone.".into()),
            analysis.finding().and_then(|finding| finding.wording().disagreement()),
        ];
        is_at_end().then(|| remarks.into_iter().flatten().collect::<Vec<_>>().join(" "))
    };
    let forecast = move || {
        let finding = analysis.finding().filter(|_| player.index.get() == 0)?;
        let views: Vec<&str> = finding.views.iter().map(Pattern::name).collect();
        let forecast = player.read(|replay| replay.forecast(&finding.report, &views))?;
        Some(view! { <strong class="forecast">{forecast}" "</strong> })
    };
    view! {
        <div class="toolbar" role="toolbar" aria-label="Steps">
            <div class="tools">
                <button title="←" disabled=move || player.index.get() == 0 on:click=move |_| back()>"Back"</button>
                <button class="primary" title="→" disabled=is_at_end on:click=move |_| forward()>"Forward"</button>
                <button disabled=is_at_end on:click=next_phase>"Next phase"</button>
                <button class="play" on:click=play>{move || if is_playing.get() { "Pause" } else { "Play" }}</button>
            </div>
            <div class="tools scrubber">
                <input
                    type="range"
                    aria-label="Step"
                    min="1"
                    max=move || player.last() + 1
                    prop:value=move || player.index.get() + 1
                    on:input=move |event| go(event_target_value(&event).parse::<usize>().unwrap_or(1).saturating_sub(1))
                />
                <span>{move || format!("Step {} of {}", player.index.get() + 1, player.last() + 1)}</span>
            </div>
        </div>
        <p class="narration" role="status" aria-label="This step">
            {forecast}
            {move || glossed(&player.read(|replay| replay.narration(player.index.get())))}" "<span class="caption">{remark}</span>
        </p>
    }
}
