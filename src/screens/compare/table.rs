//! The table of λ and the relations, linked to the drawings, and the switches for each relation.

use leptos::prelude::*;
use subsume_drawing::highlights::Row;
use subsume_drawing::scene::Relation;
use subsume_drawing::wording::counted;

use crate::state::{Model, Reveal, model};
use crate::widgets::element_name;

fn pill(relation: Relation, text: String) -> AnyView {
    view! { <span class=format!("pill {}", relation.ink().name_and_value().0) title=relation.meaning()>{text}</span> }.into_any()
}

fn names(elements: &[Vec<String>]) -> Vec<AnyView> {
    elements
        .iter()
        .enumerate()
        .map(|(index, ends)| view! { {(index > 0).then_some(", ")}{element_name(ends)} }.into_any())
        .collect()
}

#[component]
pub(super) fn RelationTable() -> impl IntoView {
    let Model { analysis, page, .. } = model();
    let row = move |(index, row): (usize, Row)| {
        let (on, off) = (move || analysis.light(vec![index]), move || analysis.light(Vec::new()));
        view! {
            <tr
                tabindex="0"
                class:lit=move || analysis.lit.read().contains(&index)
                on:pointerenter=move |_| on()
                on:pointerleave=move |event| if event.pointer_type() != "touch" { off() }
                on:focus=move |_| on()
                on:blur=move |_| analysis.lit.set(Vec::new())
            >
                <th scope="row">{pill(row.relation, row.tag())}</th>
                <td>{names(&row.from_names)}</td>
                <td class="maps-to">"↦"</td>
                <td>{names(&row.to_names)}</td>
                <td class="note">{row.note.clone()}</td>
            </tr>
        }
    };
    let rows = move || {
        let (highlights, hidden) = (analysis.highlights.get(), page.unseen());
        highlights.rows.into_iter().enumerate().filter(move |(_, row)| !hidden.contains(&row.relation))
    };
    let unlisted = move || {
        let count = analysis.highlights.read().unlisted;
        (count > 0).then(|| view! { <p class="caption">{counted(count, "more pair")}" not shown. The command line lists more."</p> })
    };
    view! {
        <table class="relations" aria-label="Mapping and relations">
            <tbody><For each=rows key=|(index, row)| format!("{index} {} {} {}", row.tag(), row.pair(), row.note) children=row /></tbody>
        </table>
        {unlisted}
    }
}

/// A switch for each relation that has pairs.
#[component]
pub(super) fn Switches() -> impl IntoView {
    let Model { analysis, page, .. } = model();
    let present = move || {
        Relation::ALL
            .into_iter()
            .filter(|&relation| {
                page.reveals(Reveal::Everything)
                    && analysis.highlights.read().rows.iter().any(|row| row.relation == relation)
            })
            .collect::<Vec<_>>()
    };
    let switch = move |relation: Relation| {
        let flip = move |_| {
            page.hidden.update(|hidden| {
                if hidden.extract_if(.., |other| *other == relation).count() == 0 {
                    hidden.push(relation);
                }
            });
        };
        view! {
            <label class="switch">
                <input type="checkbox" aria-label=format!("Show {}", relation.symbol()) prop:checked=move || !page.hidden.read().contains(&relation) on:change=flip />
                {pill(relation, relation.symbol().into())}
            </label>
        }
    };
    view! { <For each=present key=|relation| *relation children=switch /> }
}
