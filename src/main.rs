//! The page and its workers, which run this one program. `docs/architecture.md` has the map.

mod canvas;
mod painting;
mod platform;
mod preview;
mod screens;
mod shell;
mod state;
mod widgets;
mod workers;

use gloo::utils::{document, window};

use platform::loading::on_demand;
use platform::opening::Handover;
use preview::Preview;

on_demand!(editor, fn editor() -> fn(Handover) = shell::mount);

fn main() {
    if web_sys::window().is_none() {
        return workers::serve();
    }
    platform::crash::install_hook();
    platform::theme::restore();
    wasm_bindgen_futures::spawn_local(start());
}

async fn start() {
    let preview = Preview::show();
    if let Some(preview) = &preview {
        preview.answered().await;
    }
    let Ok(mount) = editor().await else {
        // `assets/guard.js` then says so.
        let _ = web_sys::Event::new("error").map(|error| window().dispatch_event(&error));
        return;
    };
    match preview {
        Some(preview) => preview.give_way(mount).await,
        None => {
            mount(Handover::default());
            document().get_element_by_id("loading").inspect(|placeholder| placeholder.remove());
        }
    }
}
