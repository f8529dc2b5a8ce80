//! A dialog over the page.

use leptos::{html, prelude::*};

use crate::state::shell::Shell;

#[component]
pub fn Modal(
    title: &'static str,
    #[prop(optional)] class: &'static str,
    children: Children,
) -> impl IntoView {
    let shell = expect_context::<Shell>();
    let element = NodeRef::<html::Dialog>::new();
    let opened = shell.dialog.get_untracked();
    element.on_load(|dialog| drop(dialog.show_modal()));
    // Closing it properly gives the keyboard back to whatever had it.
    let close = move || {
        element.get_untracked().inspect(|dialog| dialog.close());
    };
    let on_press = move |event: web_sys::PointerEvent| {
        if event.target() == event.current_target() {
            close();
        }
    };
    let on_close = move |_| {
        if shell.dialog.get_untracked() == opened {
            shell.dialog.set(None);
        }
    };
    view! {
        <dialog node_ref=element class=class aria-label=title on:pointerdown=on_press on:close=on_close>
            <div class="dialog-frame">
                <div class="dialog-title">
                    <h2>{title}</h2>
                    <button class="quiet" on:click=move |_| close()>"Close"</button>
                </div>
                <div class="dialog-body" tabindex="0">{children()}</div>
            </div>
        </dialog>
    }
}
