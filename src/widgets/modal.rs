//! A dialog over the page.

use leptos::html;
use leptos::prelude::*;

use crate::platform::dom;
use crate::state::model;

struct Refocus(web_sys::Element);

impl Drop for Refocus {
    fn drop(&mut self) {
        let opener = self.0.clone();
        request_animation_frame(move || {
            if document().active_element().is_none_or(|focused| focused.tag_name() == "BODY") {
                dom::focus_in_place(&opener);
            }
        });
    }
}

#[component]
pub fn Modal(
    #[prop(into)] title: String,
    #[prop(optional)] class: &'static str,
    /// For a dialog that is not the page's own.
    #[prop(optional)]
    on_close: Option<Callback<()>>,
    children: Children,
) -> impl IntoView {
    let page = model().page;
    let element = NodeRef::<html::Dialog>::new();
    let opened = page.dialog.get_untracked();
    element.on_load(|dialog| drop(dialog.show_modal()));
    // However it goes, the keyboard returns to whatever had it.
    StoredValue::new_local(document().active_element().map(Refocus));
    let close = move || {
        element.get_untracked().inspect(|dialog| dialog.close());
    };
    let on_press = move |event: web_sys::PointerEvent| {
        if event.target() == event.current_target() {
            close();
        }
    };
    let on_close = move |_| {
        if let Some(on_close) = on_close {
            on_close.run(());
        } else if page.dialog.get_untracked() == opened {
            page.dialog.set(None);
        }
    };
    view! {
        <dialog node_ref=element class=class aria-label=title.clone() on:pointerdown=on_press on:close=on_close>
            <div class="dialog-frame">
                <div class="dialog-title">
                    <h2>{title.clone()}</h2>
                    <button class="quiet" on:click=move |_| close()>"Close"</button>
                </div>
                <div class="dialog-body" tabindex="0">{children()}</div>
            </div>
        </dialog>
    }
}
