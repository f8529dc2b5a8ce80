//! What happens on a panic: the page says so, and offers the last document.

use std::cell::RefCell;

use gloo::utils::document;

use super::files::blob;

thread_local! {
    static LAST_DOCUMENT: RefCell<String> = const { RefCell::new(String::new()) };
}

/// Keeps a document's saved form where the panic hook can reach it.
pub fn remember(saved: String) {
    LAST_DOCUMENT.set(saved);
}

/// The message is in `index.html`, since nothing of the app can be relied on after a panic.
pub fn install_hook() {
    std::panic::set_hook(Box::new(|info| {
        console_error_panic_hook::hook(info);
        let element = |id| document().get_element_by_id(id);
        let url = LAST_DOCUMENT
            .with_borrow(|saved| web_sys::Url::create_object_url_with_blob(&blob(saved, "application/json")));
        element("crash-save").zip(url.ok()).map(|(link, url)| link.set_attribute("href", &url));
        element("crash-cause").inspect(|cause| cause.set_text_content(Some(&info.to_string())));
        element("crash").map(|message| message.remove_attribute("hidden"));
        for id in ["app", "loading"] {
            element(id).inspect(|stopped| stopped.remove());
        }
    }));
}
