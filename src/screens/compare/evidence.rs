//! Under the verdicts: what to mend, or the evidence and the relations; and for a strong no a repair of the view.

use leptos::prelude::*;
use subsume_drawing::evidence::Form;
use subsume_drawing::{Change, Drawing, Edit, Element, Problem, Sheet, wording};
use subsume_engine::advice::Repair;
use subsume_engine::notation::print_graph;
use subsume_engine::{Graph, Verdict, limits};
use subsume_jobs::patterns::{Request, Response};
use subsume_workspace::route::{Matched, Screen};

use super::table::{RelationTable, Switches};
use crate::canvas::EvidenceView;
use crate::state::{Dialog, LazyView, Model, Status, Viewing, ask_of, model};
use crate::widgets::{lazy, prose};

const MOST_PROBLEMS: usize = 20;
const UNKNOWN: &str = "A yes needs a proof, and a no needs a counterexample. The search found neither within its \
    budget, so the answer may be either. Smaller patterns, lower counts or fewer views are easier to settle.";

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Tab {
    Problems,
    How,
    WhyNot,
    Relations,
    Unknown,
}

impl Tab {
    fn name(self) -> &'static str {
        ["To do", "How", "Why not", "Mapping", "Why unknown"][self as usize]
    }
}

#[component]
pub(super) fn Evidence() -> impl IntoView {
    let Model { analysis, editor, page, .. } = model();
    // While a verdict is pending the tabs stay, empty, so that the panel does not flicker.
    let tabs = Memo::new(move |earlier: Option<&Vec<Tab>>| match analysis.status.get() {
        Status::Invalid => vec![Tab::Problems],
        Status::Asking => Vec::new(),
        Status::Found(finding) => {
            let (report, proof) = (&finding.report, finding.report.proof.as_ref().ok());
            let offered = [
                (Tab::How, report.strong() == Verdict::Yes),
                (Tab::WhyNot, report.strong() == Verdict::No),
                (Tab::Relations, proof.is_some_and(|proof| !proof.is_vacuous())),
                (Tab::Unknown, [report.traditional(), report.strong()].contains(&Verdict::Unknown)),
            ];
            offered.into_iter().filter(|tab| tab.1).map(|tab| tab.0).collect()
        }
        _ => earlier.cloned().unwrap_or_default(),
    });
    let remark = move || {
        let note = analysis.finding()?.wording().disagreement()?;
        Some(
            view! { <details class="remark" role="note"><summary>"Our verdict holds. The paper’s algorithm errs here."</summary><p>{note}</p></details> },
        )
    };
    let chosen = RwSignal::new(None::<Tab>);
    Effect::new(move || {
        tabs.track();
        chosen.set(None);
    });
    let current = Memo::new(move |_| {
        tabs.with(|tabs| chosen.get().filter(|tab| tabs.contains(tab)).or(tabs.first().copied()))
    });
    let viewing = analysis.viewing();
    // Selecting an edge, as by its tag, goes to the step that tells of it.
    let selected_edge = Memo::new(move |_| {
        editor.mode.with(|mode| match mode.selected[..] {
            [edge @ Element::Edge(_)] => Some((mode.sheet, edge)),
            _ => None,
        })
    });
    Effect::new(move || {
        if selected_edge.get().is_some() {
            untrack(|| analysis.go_to_lit_step());
        }
    });
    let is_drawn = move || {
        matches!(current.get(), Some(Tab::How | Tab::WhyNot)) && matches!(*viewing.read(), Some(Ok(_)))
    };
    let picture = move || match viewing.get() {
        Some(Ok(viewing)) => untrack(|| view! { <EvidenceView viewing /> }.into_any()),
        Some(Err(cause)) => view! { <p>{cause}</p>{untrack(undrawn)} }.into_any(),
        None => view! { <p class="caption late">"Drawing…"</p> }.into_any(),
    };
    let needs_repair = Memo::new(move |_| {
        analysis
            .finding()
            .is_some_and(|finding| finding.report.proof.as_ref().is_ok_and(|proof| !proof.is_strong()))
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
                    <Show when=is_drawn>
                        {move || viewing.get().and_then(Result::ok).map(data_button)}
                        <button class="quiet" on:click=move |_| page.open(Dialog::Evidence)>"Enlarge"</button>
                    </Show>
                </div>
            </div>
            <div class="evidence-body" role="tabpanel" tabindex="0" aria-label=move || current.get().map_or("Evidence", Tab::name)>
                {move || current.get().map(|tab| untrack(|| match tab {
                    Tab::Problems => view! { <Problems /> }.into_any(),
                    Tab::How | Tab::WhyNot => picture.into_any(),
                    Tab::Relations => view! { <RelationTable /><div class="switches" role="group" aria-label="Highlights"><span class="caption">"Show"</span><Switches /></div> }.into_any(),
                    Tab::Unknown => view! { <p>{UNKNOWN}</p> }.into_any(),
                }))}
            </div>
            <Show when=move || needs_repair.get()><div class="repair" role="group" aria-label="Repair">{lazy(LazyView::Repairs)}</div></Show>
            {remark}
        </section>
    }
}

/// A counterexample that is too large to draw, as text.
fn undrawn() -> AnyView {
    let finding = model().analysis.finding();
    let examples = finding
        .iter()
        .flat_map(|found| found.report.counterexample.iter().chain(found.report.twins.iter().flatten()));
    examples
        .map(|example| view! { <pre tabindex="0">{print_graph("G", &example.graph)}</pre> })
        .collect_view()
        .into_any()
}

/// Leads from a yes to the same picture of the user's own data. Otherwise it makes the graph that is shown that data,
/// if a document can hold it.
fn data_button(viewing: Viewing) -> AnyView {
    let Model { editor, page, saving, .. } = model();
    let show = move || {
        page.matched.set(Matched::Answer);
        page.screen.set(Screen::Data);
    };
    let graph = move || -> Option<Graph> {
        let graph = viewing.evidence().examples[viewing.example()].graph.clone();
        let fits = graph.node_count() <= limits::PATTERN_NODES && graph.edge_count() <= limits::PATTERN_EDGES;
        (fits && !graph.has_multiplicities()).then_some(graph)
    };
    let keep = move |_| {
        saving.replace_data(Vec::from_iter(
            graph().map(|graph| Edit::Load(String::new(), Drawing::from_graph("G", &graph))),
        ));
        page.screen.set(Screen::Data);
    };
    let button =
        move || match editor.content.read().has_data() && viewing.evidence().form == Form::Answering {
            true => Some(
                view! { <button class="quiet" on:click=move |_| show()>"On your data"</button> }.into_any(),
            ),
            false => graph()
                .map(|_| view! { <button class="quiet" on:click=keep>"Use as data"</button> }.into_any()),
        };
    button.into_any()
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
    // The picture comes first, so that the two do not compete for a core.
    let request = Memo::new(move |_| {
        let (query, views) = analysis.question.get().filter(|_| analysis.evidence.read().is_some())?;
        Some(Request::Repair(query, views))
    });
    let answer = ask_of(analysis.repairer, request, None);
    let apply = move |repair: &Repair| {
        let Some(&index) = editor.document.get_untracked().views.get(repair.view) else { return };
        let sheet = Sheet::Pattern(index);
        editor.change(sheet, Change::Replace(Drawing::redrawn(&repair.pattern, &editor.drawing(sheet))));
    };
    move || match (analysis.question.get(), answer.get().as_ref().map(Result::as_deref)) {
        (Some((query, views)), Some(Ok(Response::Repair(repairs)))) if !repairs.is_empty() => {
            let (text, repair) = (wording::repair(&query, &views, &repairs[0]), repairs[0].clone());
            view! { <p><strong>"To mend it: "</strong>{prose(&text)}</p><button class="primary" on:click=move |_| apply(&repair)>"Apply"</button> }.into_any()
        }
        (_, Some(Err(cause))) => view! { <p>{cause.clone()}</p> }.into_any(),
        (_, Some(_)) => view! { <p>"No change of a view was found that mends it."</p> }.into_any(),
        (_, None) => {
            view! { <p class="caption">"Looking for a change of the view that mends it…"</p> }.into_any()
        }
    }
}
