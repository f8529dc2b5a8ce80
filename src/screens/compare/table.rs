//! The table of λ and the relations, linked to the drawings, and the switches for each relation.

use leptos::html;
use leptos::prelude::*;
use subsume_drawing::highlights::{Highlights, Place, Row};
use subsume_drawing::scene::Relation;
use subsume_drawing::wording::counted;

use crate::canvas::pill;
use crate::platform::dom;
use crate::state::{Model, model};
use crate::widgets::{element_name, prose};

/// A long table gets this many more rows each time that its end comes into sight.
const MORE_ROWS: usize = 50;

fn names(highlights: &Highlights, places: &[Place], elements: &[Vec<String>]) -> Vec<AnyView> {
    let name = |(index, (&place, ends)): (usize, (&Place, &Vec<String>))| {
        let owner = highlights.owner(place).map(|view| format!("{view}’s\u{a0}"));
        view! { {(index > 0).then_some(", ")}<span class="element">{owner}{element_name(ends)}</span> }
            .into_any()
    };
    places.iter().zip(elements).enumerate().map(name).collect()
}

#[component]
pub(super) fn RelationTable() -> impl IntoView {
    let Model { analysis, page, .. } = model();
    let row = move |(index, row): (usize, Row)| {
        let highlights = analysis.highlights.read_untracked();
        let (on, off) = (move || analysis.light_row(index), move || analysis.light(Vec::new()));
        view! {
            <tr
                tabindex="0"
                class:lit=move || analysis.lit.read().contains(&index)
                on:pointerenter=move |_| on()
                on:pointerleave=move |event| if event.pointer_type() != "touch" { off() }
                on:focus=move |_| on()
                on:blur=move |_| analysis.lit.set(Vec::new())
            >
                <th scope="row">{pill(row.relation, highlights.tag(index))}</th>
                <td>{names(&highlights, &row.from, &row.from_names)}</td>
                <td class="maps-to">"↦"</td>
                <td>{names(&highlights, &row.to, &row.to_names)}</td>
                <td class="note">{prose(&row.note)}</td>
            </tr>
        }
    };
    let room = RwSignal::new(MORE_ROWS / 2);
    let shown = Memo::new(move |_| {
        let (highlights, hidden) = (analysis.highlights.read(), page.unseen());
        Vec::from_iter(
            (0..highlights.rows.len()).filter(|&row| !hidden.contains(&highlights.rows[row].relation)),
        )
    });
    let rows = move || {
        let highlights = analysis.highlights.read();
        Vec::from_iter(
            shown
                .read()
                .iter()
                .take(room.get())
                .filter_map(|&row| Some((row, highlights.rows.get(row)?.clone()))),
        )
    };
    let end = move || {
        (room.get() < shown.read().len()).then(|| {
            let end = NodeRef::<html::P>::new();
            end.on_load(move |end| dom::on_sight(&end, move || *room.write() += MORE_ROWS));
            view! { <p node_ref=end class="caption">"…"</p> }
        })
    };
    let unlisted = move || {
        let count = analysis.highlights.read().unlisted;
        (count > 0).then(|| view! { <p class="caption">{counted(count, "more pair")}" not shown. The command line lists more."</p> })
    };
    view! {
        <table class="relations" aria-label="Mapping and relations">
            <tbody><For each=rows key=move |(index, row)| format!("{index} {} {} {}", row.relation.id(), analysis.highlights.read_untracked().pair(row), row.note) children=row /></tbody>
        </table>
        {end}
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
            .filter(|&relation| analysis.highlights.read().rows.iter().any(|row| row.relation == relation))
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
