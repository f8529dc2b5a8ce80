//! Evidence in the page: its picture, the way from the data to the answer, and the steps between.

use std::sync::Arc;

use leptos::prelude::*;
use subsume_drawing::Element;
use subsume_drawing::evidence::{Form, Moment, NameSet};
use subsume_drawing::highlights::REASON_ROW;
use subsume_drawing::scene::Relation;
use subsume_drawing::stage::Room;

use super::stage::measured;
use super::still::StillPane;
use crate::painting::rows_of;
use crate::platform::dom;
use crate::state::{Model, Seat, Staging, Viewing, model, shared};
use crate::widgets::{glossed, prose};

/// The width for which a picture's height is reckoned.
const COLUMN: f64 = 400.0;
/// So many pixels under the fold hold no words.
const UNNOTICED: i32 = 8;

pub fn pill(relation: Relation, text: String) -> AnyView {
    view! { <span class=format!("pill {}", relation.ink().name_and_value().0) title=relation.meaning()>{text}</span> }.into_any()
}

fn sets(sets: &[NameSet]) -> Option<AnyView> {
    let set = |NameSet { sign, title, names }: &NameSet| {
        let members =
            names.iter().map(|name| view! { <span translate="no">{name.clone()}</span>" " }).collect_view();
        view! {
            <li>
                <span class="sign">{sign.clone()}</span>
                <span class="set" class:result=sign == "="><strong>{prose(title)}</strong>" "{members}{names.is_empty().then(|| view! { <span>"nothing"</span> })}</span>
            </li>
        }
    };
    (!sets.is_empty()).then(|| {
        view! { <ul class="sets" aria-label="Sets of nodes">{sets.iter().map(set).collect_view()}</ul> }
            .into_any()
    })
}

/// Leads through steps that are not all in sight. At either end its button keeps the focus, and so the step stays lit.
fn stepper(moment: RwSignal<Moment>, count: usize, choose: Callback<usize>) -> AnyView {
    let analysis = model().analysis;
    // The cache comes before the first step, which is number 1, and the answer after the last.
    let number = move || match moment.get() {
        Moment::Step(index) => index + 1,
        Moment::Answer(_) => count + 1,
        _ => 0,
    };
    view! {
        <div class="stepper" on:focusout=move |_| analysis.lit.set(Vec::new())>
            <button aria-label="Earlier step" aria-disabled=move || (number() <= 1).to_string() on:click=move |_| choose.run(number().saturating_sub(2))>"↑"</button>
            <span>{move || if (1..=count).contains(&number()) { format!("{}/{count}", number()) } else { String::new() }}</span>
            <button aria-label="Later step" aria-disabled=move || (number() >= count).to_string() on:click=move |_| choose.run(number().min(count - 1))>"↓"</button>
        </div>
    }
    .into_any()
}

/// The evidence for the verdicts on the pair, once it is known.
#[component]
pub fn PairEvidence() -> impl IntoView {
    let viewing = model().analysis.viewing();
    move || match viewing.get() {
        Some(Ok(viewing)) => untrack(|| view! { <EvidenceView viewing /> }.into_any()),
        Some(Err(cause)) => view! { <p class="caption">{cause}</p> }.into_any(),
        None => view! { <p class="caption late">"Drawing…"</p> }.into_any(),
    }
}

#[component]
pub fn EvidenceView(
    viewing: Viewing,
    /// Is told the id of a node that is clicked on.
    #[prop(optional, into)]
    on_pick: Option<Callback<String>>,
) -> impl IntoView {
    let Model { analysis, page, .. } = model();
    let (evidence, moment) = (viewing.evidence(), viewing.moment);
    let (is_answering, count) = (evidence.form == Form::Answering, evidence.steps.len());
    let told = move || {
        let frame = viewing.evidence().frame(moment.get()).clone();
        let hint = viewing.is_switched.get().then_some(" Switch between the two graphs to compare them.");
        view! { <p hidden=frame.sentence.is_empty()>{glossed(&frame.sentence)}{hint.filter(|_| !page.is_large)}</p>{sets(&frame.sets)} }
    };
    let is_step = Memo::new(move |_| matches!(moment.get(), Moment::Step(_)));
    let rows = move |index: usize| untrack(|| analysis.rows_of(viewing.evidence().steps[index].plan));
    let choose = Callback::new(move |index: usize| {
        moment.set(Moment::Step(index));
        analysis.light(rows(index));
    });
    let is_crowded = RwSignal::new(false);
    let step = move |index: usize| {
        let own = viewing.evidence().steps[index].clone();
        let is_current = Memo::new(move |_| moment.get() == Moment::Step(index));
        let item = NodeRef::<leptos::html::Li>::new();
        Effect::new(move || {
            is_crowded.track();
            if let Some(item) = item.get().filter(|_| is_current.get()) {
                request_animation_frame(move || dom::reveal_in(&item, ".telling-steps"));
            }
        });
        view! {
            <li node_ref=item class:current=is_current>
                <button
                    aria-current=move || is_current.get().then_some("step")
                    on:click=move |_| choose.run(index)
                    on:focus=move |_| analysis.light(rows(index))
                    on:blur=move |_| analysis.lit.set(Vec::new())
                >
                    <span class="pills">
                        {own.relations.iter().map(|&relation| pill(relation, relation.symbol().into())).collect_view()}
                        {own.relations.is_empty().then(|| view! { <span class="pill muted" aria-hidden="true">"?"</span> })}
                    </span>
                    " "
                    <span>{prose(&own.instruction)}</span>
                </button>
                <Show when=move || is_current.get()><div class="outcome" role="status">{told}</div></Show>
            </li>
        }
    };
    let phase = move |(number, name, make): (&'static str, &'static str, fn(usize) -> Moment)| {
        let is_shown = move || {
            let example = viewing.example();
            make(example) == if is_step.get() { Moment::Cache(example) } else { moment.get() }
        };
        view! {
            <button aria-pressed=move || is_shown().to_string() on:click=move |_| moment.set(make(viewing.example()))>
                <span aria-hidden="true">{number}</span>{name}
            </button>
        }
    };
    let phases = [
        ("1 ", "The data", Moment::Data as fn(_) -> _),
        ("2 ", "The cache", Moment::Cache),
        ("3 ", "The answer", Moment::Answer),
    ];
    let caption = NodeRef::<leptos::html::Div>::new();
    Effect::new(move || {
        if let Some(caption) = caption.get().filter(|_| !matches!(moment.get(), Moment::Step(_))) {
            request_animation_frame(move || dom::reveal_in(&caption, ".telling-steps"));
        }
    });
    let (rail, list) = (NodeRef::<leptos::html::Div>::new(), NodeRef::<leptos::html::Ol>::new());
    let measure = move || {
        if let Some(rail) = rail.try_get_untracked().flatten() {
            let is_over =
                count > 1 && !page.is_large && rail.scroll_height() - rail.client_height() > UNNOTICED;
            is_crowded.maybe_update(|was| std::mem::replace(was, is_over) != is_over);
        }
    };
    Effect::new(move || {
        if let (Some(rail), Some(list)) = (rail.get(), list.get()) {
            dom::on_resize(&rail, measure);
            dom::on_resize(&list, measure);
        }
    });
    view! {
        <div
            class="evidence-view"
            class:answering=is_answering
            role="group"
            aria-label=if is_answering { "From the data to the answer" } else { "Counterexample" }
            style=format!("--need:{}px;--steps:{count}", evidence.height(COLUMN) as u32)
        >
            {is_answering.then(|| view! { <div class="phases" role="group" aria-label="What is shown">{phases.map(phase)}</div> })}
            <Picture viewing on_pick />
            <div node_ref=rail class="telling-steps" class:crowded=is_crowded tabindex="0" role="group" aria-label="What to see">
                <Show when=move || !is_step.get()><div node_ref=caption class="outcome" role="status">{told}</div></Show>
                {(count > 0).then(|| view! { <ol node_ref=list aria-label="Steps on the cache" class:single=page.is_large>{(0..count).map(step).collect_view()}</ol> })}
                {move || is_crowded.get().then(|| stepper(moment, count, choose))}
            </div>
        </div>
    }
    .into_any()
}

/// Pointing at what makes a counterexample one lights it here and on the patterns.
#[component]
fn Picture(viewing: Viewing, on_pick: Option<Callback<String>>) -> impl IntoView {
    let model @ Model { analysis, .. } = model();
    let (room, form) = (RwSignal::new(None::<Room>), viewing.evidence().form);
    let example = Memo::new(move |_| if form == Form::Twins { 0 } else { viewing.example() });
    let arrangement =
        shared(move |_| Arc::new(room.get().map(|room| viewing.evidence().arranged(example.get(), room))));
    Effect::new(move || {
        viewing.is_switched.set(Option::as_ref(&arrangement.get()).is_some_and(|own| own.is_switched))
    });
    let stage = shared(move |_| {
        let staged = Option::as_ref(&arrangement.get())
            .map(|own| own.stage(&viewing.evidence(), viewing.moment.get()));
        Arc::new(staged.unwrap_or_default())
    });
    let staging = Staging::given("The evidence, as it is shown", stage, model);
    let title = Callback::new(move |index: usize| {
        let name = move |twin: usize| {
            ["First graph", "Second graph"].get(twin).copied().filter(|_| form == Form::Twins)
        };
        let switch = move |twin: usize| {
            let own = Moment::Answer(twin);
            view! { <button aria-pressed=move || (viewing.moment.get() == own).to_string() on:click=move |_| viewing.moment.set(own)>{name(twin)}</button> }
        };
        view! {
            <Show when=move || viewing.is_switched.get() fallback=move || view! { <strong>{name(index)}</strong> }>
                <span class="twins" role="group" aria-label="The graph that is shown">{switch(0)}{switch(1)}</span>
            </Show>
        }
        .into_any()
    });
    let on_pick = on_pick.map(|on_pick| {
        Callback::new(move |element| {
            if let Element::Node(node) = element {
                on_pick.run(viewing.evidence().examples[viewing.example()].ids[node].clone());
            }
        })
    });
    let lit = Signal::derive(move || {
        Vec::from_iter(
            analysis.lit.get().into_iter().find(|&row| row == REASON_ROW && form == Form::StickingOut),
        )
    });
    let pane = move |index: usize| {
        let seat = Seat { staging, index: Signal::stored(index) };
        view! { <StillPane seat title=Some(title) on_pick lit /> }
    };
    let panes = view! {
        <div
            class="panes"
            on:pointerover=move |event| if form != Form::Answering { analysis.light(rows_of(&event).into_iter().filter(|&row| row == REASON_ROW).collect()) }
            on:pointerleave=move |event| if form != Form::Answering && event.pointer_type() != "touch" { analysis.light(Vec::new()) }
        >
            <For each=move || 0..stage.read().panes.len() key=|index| *index children=pane />
        </div>
    };
    measured(staging, room, panes.into_any())
}
