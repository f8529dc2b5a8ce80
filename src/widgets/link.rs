//! A link to take away: as text to copy, and as a QR code.

use leptos::prelude::*;
use leptos::task::spawn_local;
use qrcodegen::QrCodeEcc;
use subsume_drawing::wording::grouped;
use web_sys::HtmlInputElement;

use crate::platform::files::copy_text;

const LONGEST_SAFE_LINK: usize = 2_000;
/// The white border that readers need, in modules.
const QUIET_ZONE: i32 = 4;

#[component]
pub fn QrCode(link: String) -> impl IntoView {
    let Ok(code) = qrcodegen::QrCode::encode_text(&link, QrCodeEcc::Low) else {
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

/// A text with a button that copies it, and says so in `status`. If `is_eager`, it is copied at once.
#[component]
pub fn CopyField(
    name: &'static str,
    button: &'static str,
    #[prop(into)] text: Signal<String>,
    status: RwSignal<String>,
    #[prop(optional)] is_eager: bool,
) -> impl IntoView {
    let copy = move || {
        let text = text.get_untracked();
        spawn_local(async move {
            let is_copied = copy_text(&text).await.is_ok();
            status.try_set(if is_copied {
                format!("✓ {name} copied.")
            } else {
                "Select the text and copy it.".into()
            });
        });
    };
    if is_eager {
        copy();
    }
    let select_all = |event: web_sys::FocusEvent| event_target::<HtmlInputElement>(&event).select();
    view! {
        <div class="row">
            <label class="field"><span>{name}</span><input type="text" readonly prop:value=text on:focus=select_all /></label>
            <button on:click=move |_| copy()>{button}</button>
        </div>
        <p class="caption" hidden=move || !text.with(|text| text.starts_with("http") && text.len() > LONGEST_SAFE_LINK)>
            {move || format!("This link has {} characters, and chat apps and mail may cut it. A file is safer.", grouped(text.read().len()))}
        </p>
    }
    .into_any()
}
