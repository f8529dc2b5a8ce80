//! The link, as text, as a QR code, and as an embed.

use leptos::prelude::*;
use leptos::task::spawn_local;
use qrcodegen::{QrCode, QrCodeEcc};
use subsume_drawing::export::escape_markup;
use web_sys::HtmlInputElement;

use crate::platform::files::copy_text;
use crate::state::model;

/// The white border that readers need, in modules.
const QUIET_ZONE: i32 = 4;

fn qr_code(link: &str) -> AnyView {
    let Ok(code) = QrCode::encode_text(link, QrCodeEcc::Low) else {
        return view! { <p class="caption">"This link is too long for a QR code."</p> }.into_any();
    };
    let modules = (0..code.size())
        .flat_map(|y| (0..code.size()).map(move |x| (x, y)))
        .filter(|&(x, y)| code.get_module(x, y));
    let path: String =
        modules.map(|(x, y)| format!("M{} {}h1v1h-1z", x + QUIET_ZONE, y + QUIET_ZONE)).collect();
    let (side, is_large) = (code.size() + 2 * QUIET_ZONE, RwSignal::new(false));
    view! {
        <button class="qr" class:large=is_large aria-label="Enlarge the QR code" aria-pressed=move || is_large.get().to_string() on:click=move |_| is_large.set(!is_large.get())>
            <svg role="img" aria-label="QR code of the link" viewBox=format!("0 0 {side} {side}") shape-rendering="crispEdges"><path d=path /></svg>
        </button>
        <p class="caption centred">"Click the code to fill the screen with it."</p>
    }
    .into_any()
}

pub(super) fn share() -> AnyView {
    let saving = model().saving;
    let document = model().editor.document.get();
    let (link, embed) = match saving.link("").and_then(|link| Ok((link, saving.link("?embed")?))) {
        Ok(links) => links,
        Err(error) => return view! { <p>{format!("This document {error}.")}</p><button on:click=move |_| saving.save_file()>"Save as a file"</button> }.into_any(),
    };
    let status = RwSignal::new(String::new());
    let copy = move |what: &'static str, text: String| {
        spawn_local(async move {
            status.try_set(if copy_text(&text).await.is_ok() {
                format!("✓ {what} copied.")
            } else {
                "Select the text and copy it.".into()
            });
        });
    };
    let field = move |name: &'static str, button: &'static str, text: String| {
        let shown = text.clone();
        let select_all = |event: web_sys::FocusEvent| event_target::<HtmlInputElement>(&event).select();
        view! {
            <div class="row">
                <label class="field"><span>{name}</span><input type="text" readonly value=shown on:focus=select_all /></label>
                <button on:click=move |_| copy(name, text.clone())>{button}</button>
            </div>
        }
    };
    copy("Link", link.clone());
    let (source, title) = (escape_markup(&embed), escape_markup(&document.title()));
    let snippet = format!(
        "<iframe src=\"{source}\" title=\"{title}\" width=\"100%\" height=\"560\" style=\"border:1px solid #ccc\"></iframe>"
    );
    let warning = document.stored.clone().map(|stored| {
        format!(
            "The data graph “{}” is too large for a link. It stays in this browser: send its files too.",
            stored.name
        )
    });
    view! {
        <p><strong role="status">{status}</strong>" The whole document is inside the link. No server holds it."</p>
        <p class="complaint">{warning}</p>
        {document.exercise.is_some().then(|| view! { <p>"It holds the exercise’s solution too, so it is for practice and not for exams."</p> })}
        {field("Link", "Copy link", link.clone())}
        {qr_code(&link)}
        {field("Embed code", "Copy embed code", snippet)}
    }
    .into_any()
}
