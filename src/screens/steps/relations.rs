//! What the algorithms know so far: the matrix S, and the sets that are built from it.

use leptos::prelude::*;
use subsume_classroom::steps::Cell;
use subsume_drawing::scene::Relation;

use super::player::Player;
use crate::widgets::{element_name, glossed, prose};

#[component]
pub(super) fn Matrix(player: Player) -> impl IntoView {
    let cell = move |pair: (usize, usize)| {
        let state = Memo::new(move |_| player.frame.read().cells.get(&pair).copied());
        let contents = move || {
            state.get().map(|cell| match cell {
                Cell::Standing => view! { <span role="img" aria-label="in S">"•"</span> }.into_any(),
                Cell::Fallen(step) => {
                    let reason = untrack(|| player.read(|replay| replay.narration(step)));
                    view! { <button class="quiet" title=reason.clone() aria-label=reason on:click=move |_| player.go(step)>"✗"</button> }.into_any()
                }
            })
        };
        view! { <td class:standing=move || state.get() == Some(Cell::Standing) class:falling=move || state.get() == Some(Cell::Fallen(player.index.get()))>{contents}</td> }
    };
    let table = move || {
        let [rows, columns] = [0, 1].map(|side| player.read(|replay| replay.headings(side)));
        let row = |(row, name): (usize, &String)| {
            view! { <tr><th scope="row">{element_name(std::slice::from_ref(name))}</th>{(0..columns.len()).map(|column| cell((row, column))).collect_view()}</tr> }
        };
        view! {
            <thead><tr><th scope="col">{glossed("S")}</th>{columns.chunks(1).map(|name| view! { <th scope="col">{element_name(name)}</th> }).collect_view()}</tr></thead>
            <tbody>{rows.iter().enumerate().map(row).collect_view()}</tbody>
        }
    };
    view! { <div class="matrix" tabindex="0" role="group" aria-label="The relation S"><table>{table}</table></div> }
}

#[component]
pub(super) fn Built(player: Player) -> impl IntoView {
    let set = move |name: &'static str, members: Vec<(String, bool)>| {
        let is_empty = members.is_empty();
        let member = |(text, is_struck): (String, bool)| view! { <li class:struck=is_struck>{prose(&text)}{is_struck.then_some(" (pruned)")}</li> };
        view! {
            <dt>{glossed(name)}</dt>
            <dd>
                <ul aria-label=name>{members.into_iter().map(member).collect_view()}</ul>
                {is_empty.then(|| view! { <span class="caption">"∅"</span> })}
            </dd>
        }
    };
    let sets = move || {
        let frame = player.frame.get();
        let plain =
            |members: Vec<String>| members.into_iter().map(|member| (member, false)).collect::<Vec<_>>();
        let mut sets: Vec<_> = Relation::ALL
            .iter()
            .map(|relation| {
                set(relation.symbol(), plain(frame.pairs.get(relation).cloned().unwrap_or_default()))
            })
            .collect();
        if !frame.candidates.is_empty() {
            sets.insert(2, set("Candidates", frame.candidates));
        }
        let covered =
            ["Covered⁺", "Covered⁻"].into_iter().zip(frame.covered).filter(|(_, edges)| !edges.is_empty());
        sets.extend(covered.map(|(name, edges)| set(name, plain(edges))));
        sets
    };
    view! { <div class="built" tabindex="0" role="group" aria-label="Built so far"><dl>{sets}</dl></div> }
}
