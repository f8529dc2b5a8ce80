//! The page and its workers, which run this one program. `docs/architecture.md` has the map.

mod canvas;
mod platform;
mod screens;
mod shell;
mod state;
mod widgets;
mod workers;

fn main() {
    if web_sys::window().is_none() {
        return workers::serve();
    }
    platform::crash::install_hook();
    platform::theme::restore();
    leptos::mount::mount_to_body(shell::App);
    if let Some(placeholder) = gloo::utils::document().get_element_by_id("loading") {
        placeholder.remove();
    }
}
