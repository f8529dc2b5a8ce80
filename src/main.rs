//! The page. It wires the libraries to the DOM; `docs/architecture.md` has the map.

mod app;
mod canvas;
mod compare;
mod data;
mod dialogs;
mod editing;
mod header;
mod lessons;
mod patterns;
mod platform;
mod present;
mod state;
mod steps;
mod widgets;

fn main() {
    platform::crash::install_hook();
    platform::theme::restore();
    leptos::mount::mount_to_body(app::App);
    if let Some(placeholder) = gloo::utils::document().get_element_by_id("loading") {
        placeholder.remove();
    }
    platform::release::work_offline();
}
