//! Actions as buttons and as menus.

use leptos::html;
use leptos::prelude::*;
use subsume_drawing::geometry::{Point, point};

use web_sys::KeyboardEvent;

use crate::platform::dom;
use crate::state::{Action, Menus, model};

impl Action {
    /// The action as a plain button.
    pub fn button(self) -> AnyView {
        let Self { label, keys, run } = self;
        view! { <button title=(!keys.is_empty()).then_some(keys) on:click=move |_| run()>{label}</button> }
            .into_any()
    }
}

#[component]
pub fn MenuButton(
    label: &'static str,
    #[prop(optional, into)] name: MaybeProp<String>,
    #[prop(default = "dropdown")] class: &'static str,
    #[prop(into)] actions: Callback<(), Vec<Action>>,
) -> impl IntoView {
    let menus = model().menus;
    let open = move |event: web_sys::MouseEvent| {
        let Some([low, high]) = dom::closest(&event, "button").map(|button| dom::frame(&button).corners())
        else {
            return;
        };
        menus.show(point(low.x, high.y + 4.0), actions.run(()));
    };
    view! { <button class=class aria-haspopup="menu" aria-label=move || name.get() on:click=open>{label}</button> }
}

#[component]
pub fn MenuLayer() -> impl IntoView {
    let menus = model().menus;
    move || menus.open.get().map(|(at, actions)| menu(menus, at, actions))
}

fn menu(menus: Menus, at: Point, actions: Vec<Action>) -> AnyView {
    let (element, corner) = (NodeRef::<html::Div>::new(), RwSignal::new(at));
    element.on_load(move |menu| {
        let half = dom::frame(&menu).half;
        corner.set(dom::within_viewport(at + half, half).corners()[0]);
        dom::focus(&menu, "button");
    });
    let on_key = move |event: KeyboardEvent| {
        event.stop_propagation();
        let choices = match event.key().as_str() {
            "ArrowDown" => [":focus + button", "button"],
            "ArrowUp" => ["button:has(+ :focus)", "button:last-of-type"],
            "Home" => ["button"; 2],
            "End" => ["button:last-of-type"; 2],
            "Escape" | "Tab" => {
                event.prevent_default();
                return menus.close();
            }
            _ => return,
        };
        event.prevent_default();
        element.get_untracked().map(|menu| choices.iter().any(|selector| dom::focus(&menu, selector)));
    };
    let item = move |Action { label, keys, run }| {
        let choose = move |_| {
            menus.close();
            run();
        };
        view! { <button role="menuitem" tabindex="-1" on:click=choose>{label}<kbd aria-hidden="true">{keys}</kbd></button> }
    };
    view! {
        <div class="menu-backdrop" on:pointerdown=move |_| menus.close() on:contextmenu=|event| event.prevent_default()></div>
        <div
            node_ref=element
            class="menu"
            role="menu"
            tabindex="0"
            style=move || dom::placed(corner.get())
            on:keydown=on_key
            on:contextmenu=|event| event.prevent_default()
        >
            {actions.into_iter().map(item).collect_view()}
        </div>
    }
    .into_any()
}
