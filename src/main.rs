//! The page and its workers, which run this one program. `docs/architecture.md` has the map.

mod app;
mod canvas;
mod compare;
mod data;
mod dialogs;
mod editing;
mod extras;
mod header;
mod lessons;
mod patterns;
mod platform;
mod present;
mod state;
mod steps;
mod widgets;
mod workers;

fn main() {
    if web_sys::window().is_none() {
        return workers::serve();
    }
    platform::crash::install_hook();
    platform::theme::restore();
    leptos::mount::mount_to_body(app::App);
    if let Some(placeholder) = gloo::utils::document().get_element_by_id("loading") {
        placeholder.remove();
    }
}
