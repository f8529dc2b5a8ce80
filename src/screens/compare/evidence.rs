//! Under the verdicts: what to mend, the relations, the counterexample, or repairs of the view.

use leptos::prelude::*;
use subsume_drawing::{Change, Drawing, Problem, Sheet, wording};
use subsume_engine::Verdict;
use subsume_engine::advice::Repair;
use subsume_jobs::patterns::{Request, Response};

use super::Counterexample;
use super::table::{RelationTable, Switches};
use crate::state::{Dialog, LazyView, Model, Status, ask, model};
use crate::widgets::{in_turn, lazy, prose};

const MOST_PROBLEMS: usize = 20;
const UNKNOWN: &str = "A yes needs a proof, and a no needs a counterexample. The search found neither within its \
    budget, so the answer may be either. Smaller patterns, lower counts or fewer views are easier to settle.";

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Tab {
    Problems,
    Counterexample,
    Relations,
    Repairs,
    Unknown,
}

impl Tab {
    fn name(self) -> &'static str {
        ["To do", "Counterexample", "Mapping", "Repair", "Why unknown"][self as usize]
    }
}

#[component]
pub(super) fn Evidence() -> impl IntoView {
    let Model { analysis, page, .. } = model();
    // While a verdict is pending the tabs stay, empty, so that the panel does not flicker.
    let tabs = Memo::new(move |earlier: Option<&Vec<Tab>>| match analysis.status.get() {
        Status::Invalid => vec![Tab::Problems],
        Status::Asking => Vec::new(),
        Status::Found(finding) => {
            let (report, proof) = (&finding.report, finding.report.proof.as_ref().ok());
            let offered = [
                (Tab::Counterexample, report.counterexample.is_some() || report.twins.is_some()),
                (Tab::Relations, proof.is_some_and(|proof| !proof.is_vacuous())),
                (Tab::Repairs, proof.is_some_and(|proof| !proof.is_strong())),
                (Tab::Unknown, [report.traditional(), report.strong()].contains(&Verdict::Unknown)),
            ];
            offered.into_iter().filter(|tab| tab.1).map(|tab| tab.0).collect()
        }
        _ => earlier.cloned().unwrap_or_default(),
    });
    let remark = move || {
        let note = analysis.finding()?.wording().disagreement()?;
        Some(view! { <p class="remark" role="note">{note}</p> })
    };
    let chosen = RwSignal::new(None::<Tab>);
    Effect::new(move || {
        tabs.track();
        chosen.set(None);
    });
    let current = Memo::new(move |_| {
        tabs.with(|tabs| chosen.get().filter(|tab| tabs.contains(tab)).or(tabs.first().copied()))
    });
    let tab = move |tab: Tab| {
        view! { <button role="tab" aria-selected=move || (current.get() == Some(tab)).to_string() on:click=move |_| chosen.set(Some(tab))>{tab.name()}</button> }
    };
    view! {
        <section class="evidence" aria-label="Evidence">
            <div class="evidence-bar">
                <div class="tabs" role=move || (!tabs.read().is_empty()).then_some("tablist")>
                    <For each=move || tabs.get() key=|tab| *tab children=tab />
                </div>
                <div class="tools end">
                    <Show when=move || current.get() == Some(Tab::Counterexample)>
                        <button class="quiet" on:click=move |_| page.open(Dialog::Counterexample)>"Enlarge"</button>
                    </Show>
                </div>
            </div>
            <div class="evidence-body" role="tabpanel" tabindex="0" aria-label=move || current.get().map_or("Evidence", Tab::name)>
                {move || current.get().map(|tab| untrack(|| match tab {
                    Tab::Problems => view! { <Problems /> }.into_any(),
                    Tab::Counterexample => in_turn(|| view! { <Counterexample /> }.into_any()),
                    Tab::Relations => view! { <RelationTable /><div class="switches" role="group" aria-label="Highlights"><span class="caption">"Show"</span><Switches /></div> }.into_any(),
                    Tab::Repairs => lazy(LazyView::Repairs),
                    Tab::Unknown => view! { <p>{UNKNOWN}</p> }.into_any(),
                }))}
            </div>
            {remark}
        </section>
    }
}

#[component]
fn Problems() -> impl IntoView {
    let Model { analysis, editor, canvases, .. } = model();
    let select = move |sheet, element| {
        editor.select(sheet, vec![element]);
        canvases.surface(sheet).inspect(|surface| surface.focus(Some(element)));
    };
    let item = move |(index, Problem { element, message, .. })| {
        let sheet = Sheet::Pattern(index);
        let show = element.map(|element| view! { <button class="link" on:click=move |_| select(sheet, element)>"Select it"</button> });
        view! { <li><strong>{move || editor.drawing(sheet).name.clone()}": "</strong>{prose(&message)}" "{show}</li> }
    };
    let problems = move || {
        let all = analysis.sides.get().into_iter().flat_map(|(index, compiled)| {
            compiled.err().into_iter().flatten().map(move |problem| (index, problem))
        });
        all.take(MOST_PROBLEMS).map(item).collect_view()
    };
    view! { <ul class="plain-list">{problems}</ul> }
}

#[component]
pub fn Repairs() -> impl IntoView {
    let Model { analysis, editor, .. } = model();
    let answer =
        ask(Memo::new(move |_| analysis.question.get().map(|(query, views)| Request::Repair(query, views))));
    let apply = move |repair: &Repair| {
        let Some(&index) = editor.document.get_untracked().views.get(repair.view) else { return };
        let sheet = Sheet::Pattern(index);
        editor.change(sheet, Change::Replace(Drawing::redrawn(&repair.pattern, &editor.drawing(sheet))));
    };
    move || match (analysis.question.get(), answer.get().as_ref().map(Result::as_deref)) {
        (Some((query, views)), Some(Ok(Response::Repair(repairs)))) if !repairs.is_empty() => {
            let item = |repair: &Repair| {
                let (text, repair) = (wording::repair(&query, &views, repair), repair.clone());
                view! { <li class="row"><button on:click=move |_| apply(&repair)>"Apply"</button><span>{prose(&text)}"."</span></li> }
            };
            view! {
                <p class="caption">"Each of these has been checked: any one makes the containment strong."</p>
                <ul class="plain-list">{repairs.iter().map(item).collect_view()}</ul>
            }
            .into_any()
        }
        (_, Some(Err(cause))) => view! { <p>{cause.clone()}</p> }.into_any(),
        (_, Some(_)) => view! { <p>"No repair was found."</p> }.into_any(),
        (_, None) => view! { <p class="caption">"Looking for repairs…"</p> }.into_any(),
    }
}
