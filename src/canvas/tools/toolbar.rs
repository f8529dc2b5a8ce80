//! The row of tools above the panes.

use leptos::prelude::*;
use subsume_drawing::gestures::Command;
use subsume_drawing::{Change, Edit, Element, History, Role};
use subsume_engine::Sign;

use super::palette::Palette;
use crate::canvas::items::decoration;
use crate::painting::role_sample;
use crate::state::{Dialog, Model, Surface, model};

/// `children` are the screen's own buttons.
#[component]
pub fn Toolbar(
    #[prop(optional)] has_roles: bool,
    #[prop(into, default = true.into())] can_draw: Signal<bool>,
    #[prop(optional)] children: Option<Children>,
) -> impl IntoView {
    let Model { editor, canvases, notices, .. } = model();
    // The buttons show the selection's role, if they would change it, and else that of the next edge.
    let selected = Memo::new(move |_| {
        let (mode, document) = (editor.mode.get(), editor.content.get());
        let subjects = editor.state.read_untracked().role_subjects();
        document
            .drawing(mode.sheet)
            .map_or(Vec::new(), |drawing| subjects.into_iter().map(|element| drawing.role(element)).collect())
    });
    let is_current = move |role: Role| {
        selected.with(|roles| {
            if roles.is_empty() {
                editor.mode.read().role == role
            } else {
                roles.iter().all(|&own| own == role)
            }
        })
    };
    let tidy = |surface: &Surface| Edit::On(surface.sheet, Change::Tidy);
    let give = move |role: Role, name: &str| {
        let (subjects, before) =
            (editor.state.read_untracked().role_subjects(), editor.content.get_untracked());
        canvases.active().into_iter().for_each(|surface| surface.run(Command::SetRole(role)));
        // A node is often still selected when the button is meant for the next edge.
        if matches!(subjects[..], [Element::Node(_)])
            && role.is_some()
            && editor.content.get_untracked() != before
        {
            let name = name.to_lowercase();
            notices.tell(format!(
                "The selected node is now in “{name}”. If you meant only the next edge, press Undo."
            ));
        }
    };
    let role = move |role: Role, class: &'static str, name: &'static str, title: &'static str| {
        view! {
            <button class=class title=title aria-pressed=move || is_current(role).to_string() on:click=move |_| give(role, name)>
                <svg class="scene" width="24" height="10" aria-hidden="true">{decoration("sample", Box::new(move || vec![role_sample(role)]))}</svg>
                {name}
            </button>
        }
    };
    let roles = has_roles.then(|| {
        view! {
            <div class="tools" role="group" aria-label=move || if selected.read().is_empty() { "Role of new edges" } else { "Role of the selection" }>
                {role(None, "role", "Core", "Edges whose matches are returned (1)")}
                {role(Some(Sign::Positive), "role positive", "Exists", "Edges that must exist, but are not returned (2)")}
                {role(Some(Sign::Negative), "role negative", "Not exists", "Edges that must not exist (3)")}
            </div>
        }
    });
    view! {
        <div class="toolbar" role="toolbar" aria-label="Tools">
            <Show when=move || can_draw.get()>
                <Palette />
            </Show>
            {roles}
            <div class="tools end">
                {children.map(|children| children())}
                <button title="Arrange the drawings afresh" disabled=move || !can_draw.get() on:click=move |_| editor.apply_all(canvases.surfaces().iter().map(tidy).collect())>"Tidy"</button>
                <HistoryButtons />
            </div>
        </div>
    }
    .into_any()
}

#[component]
pub fn HistoryButtons() -> impl IntoView {
    let Model { editor, page, .. } = model();
    view! {
        <button class="undo" aria-label="Undo" title="Undo (Ctrl+Z)" disabled=move || !editor.state.read().history.can_undo() on:click=move |_| editor.state.write().travel(History::undo)></button>
        <button class="undo redo" aria-label="Redo" title="Redo (Ctrl+Shift+Z)" disabled=move || !editor.state.read().history.can_redo() on:click=move |_| editor.state.write().travel(History::redo)></button>
        {page.is_embed.then(|| view! { <HelpButton /> })}
    }
}

#[component]
pub fn HelpButton() -> impl IntoView {
    let page = model().page;
    view! { <button class="help-button" aria-label="Help" title="Gestures and keys" on:click=move |_| page.open(Dialog::Help)>"?"</button> }
}
