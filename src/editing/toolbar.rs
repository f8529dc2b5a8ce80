//! The row of tools above the panes.

use leptos::prelude::*;
use subsume_drawing::{
    Role,
    geometry::{Curve, Point, point},
    scene::{Path, Shape, role_stroke},
};
use subsume_engine::Sign;

use super::{Commands, palette::Palette};
use crate::{
    canvas::shape,
    state::{editor::Editor, shell::Dialog},
};

/// `children` are the screen's own buttons.
#[component]
pub fn Toolbar(
    #[prop(optional)] has_roles: bool,
    #[prop(into, default = true.into())] can_draw: Signal<bool>,
    children: Children,
) -> impl IntoView {
    let commands = expect_context::<Commands>();
    let editor = commands.editor;
    let role = move |role: Role, sign: &'static str, name: &'static str, title: &'static str| {
        let sample = Shape::line(
            Path::along(Curve::bent(point(2.0, 5.0), point(22.0, 5.0), Point::default())),
            role_stroke(role),
        );
        view! {
            <button class="role" title=title aria-pressed=move || (editor.role.get() == role).to_string() on:click=move |_| editor.role.set(role)>
                <svg class="scene" width="24" height="10" aria-hidden="true">{shape(&sample)}</svg>
                <span aria-hidden="true">{sign}</span>
                {name}
            </button>
        }
    };
    let roles = has_roles.then(|| {
        view! {
            <div class="tools" role="group" aria-label="Role of new edges">
                <span class="caption">"Draw"</span>
                {role(None, "", "Core", "Edges whose matches are returned (1)")}
                {role(Some(Sign::Positive), "+ ", "Exists", "Edges that must exist, but are not returned (2)")}
                {role(Some(Sign::Negative), "¬ ", "Not exists", "Edges that must not exist (3)")}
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
                {children()}
                <button title="Lay the drawings out afresh" disabled=move || !can_draw.get() on:click=move |_| commands.tidy_all()>"Tidy"</button>
                <HistoryButtons />
            </div>
        </div>
    }
    .into_any()
}

#[component]
pub fn HistoryButtons() -> impl IntoView {
    let (editor, shell) = (expect_context::<Editor>(), expect_context::<Commands>().shell);
    view! {
        <button title="Ctrl+Z" disabled=move || !editor.can_undo() on:click=move |_| editor.undo()>"Undo"</button>
        <button title="Ctrl+Shift+Z" disabled=move || !editor.can_redo() on:click=move |_| editor.redo()>"Redo"</button>
        <button aria-label="Help" title="Gestures and keys" on:click=move |_| shell.open(Dialog::Help)>"?"</button>
    }
}
