//! Getting things out of the page: downloads, the clipboard, and pictures as PNG.

use gloo::file::Blob;
use gloo::timers::callback::Timeout;
use gloo::utils::{document, window};
use js_sys::{Array, Object, Promise, Reflect};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    CanvasRenderingContext2d, ClipboardItem, HtmlAnchorElement, HtmlCanvasElement, HtmlImageElement, Url,
};

use super::events::pause;

/// Browsers refuse larger canvases.
const LONGEST_PNG_SIDE: f64 = 4096.0;
/// A browser that adds noise to canvases, against fingerprinting, may never paint the same twice.
const MOST_REPAINTINGS: u32 = 4;

pub fn blob(text: &str, media_type: &str) -> web_sys::Blob {
    Blob::new_with_options(text, Some(media_type)).into()
}

pub fn file(name: &str, bytes: &[u8]) -> web_sys::File {
    AsRef::<web_sys::File>::as_ref(&gloo::file::File::new(name, bytes)).clone()
}

/// Saves a file. Characters that file systems dislike are left out of `stem`.
pub fn download(stem: &str, extension: &str, contents: &web_sys::Blob) {
    let (Ok(url), Ok(link)) = (Url::create_object_url_with_blob(contents), document().create_element("a"))
    else {
        return;
    };
    let words: Vec<&str> =
        stem.split(|character: char| !character.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let link: HtmlAnchorElement = link.unchecked_into();
    link.set_href(&url);
    link.set_download(&format!(
        "{}.{extension}",
        if words.is_empty() { "subsume".into() } else { words.join("-") }
    ));
    link.click();
    Timeout::new(60_000, move || drop(Url::revoke_object_url(&url))).forget();
}

/// What to say after a [`download`]. A frame may be forbidden to download, and is not told when it is.
pub fn saved() -> &'static str {
    let is_framed = window().top().ok().flatten().is_some_and(|top| top != window());
    let sandbox = window().frame_element().ok().flatten().and_then(|frame| frame.get_attribute("sandbox"));
    if sandbox.is_some_and(|allowed| !allowed.contains("allow-downloads")) {
        "Nothing was saved: the page round this one forbids downloads. Open Subsume in a tab of its own."
    } else if is_framed {
        "It should be with your downloads. If it is not, the page round this one forbids them: open Subsume in a tab of its own."
    } else {
        "✓ Saved with your downloads."
    }
}

/// The clipboard, which only secure pages have.
fn clipboard() -> Result<web_sys::Clipboard, JsValue> {
    Reflect::get(&window().navigator(), &"clipboard".into())?.dyn_into()
}

pub async fn copy_text(text: &str) -> Result<(), JsValue> {
    JsFuture::from(clipboard()?.write_text(text)).await.map(drop)
}

/// Safari lets a click write to the clipboard only at once, so the picture goes in as a promise.
pub async fn copy_png(png: Promise) -> Result<(), JsValue> {
    let contents = Object::new();
    Reflect::set(&contents, &"image/png".into(), &png)?;
    let item = ClipboardItem::new_with_record_from_str_to_blob_promise(&contents)?;
    JsFuture::from(clipboard()?.write(&Array::of1(&item))).await.map(drop)
}

/// Paints an SVG at twice its size.
pub async fn rasterise(svg: &str) -> Result<web_sys::Blob, JsValue> {
    let (image, url) =
        (HtmlImageElement::new()?, Url::create_object_url_with_blob(&blob(svg, "image/svg+xml"))?);
    image.set_src(&url);
    let decoded = JsFuture::from(image.decode()).await;
    Url::revoke_object_url(&url)?;
    decoded?;

    let (width, height) = (f64::from(image.natural_width()), f64::from(image.natural_height()));
    let scale = (LONGEST_PNG_SIDE / width.max(height)).min(2.0);
    let canvas: HtmlCanvasElement = document().create_element("canvas")?.unchecked_into();
    canvas.set_width((width * scale).ceil() as u32);
    canvas.set_height((height * scale).ceil() as u32);
    let context: CanvasRenderingContext2d = canvas.get_context("2d")?.ok_or(JsValue::NULL)?.unchecked_into();
    // The fonts inside an image load once a painting has asked for them, and no event tells when. So it is painted
    // until two paintings agree.
    let (mut earlier, mut paintings) = (0.0, 0);
    loop {
        context.clear_rect(0.0, 0.0, LONGEST_PNG_SIDE, LONGEST_PNG_SIDE);
        context.draw_image_with_html_image_element_and_dw_and_dh(
            &image,
            0.0,
            0.0,
            width * scale,
            height * scale,
        )?;
        let png = encode(&canvas).await?;
        if png.size() == earlier || paintings == MOST_REPAINTINGS {
            return Ok(png);
        }
        (earlier, paintings) = (png.size(), paintings + 1);
        pause(50).await;
    }
}

async fn encode(canvas: &HtmlCanvasElement) -> Result<web_sys::Blob, JsValue> {
    let encoded = Promise::new(&mut |resolve, reject| {
        if let Err(error) = canvas.to_blob(&resolve) {
            let _ = reject.call1(&JsValue::NULL, &error);
        }
    });
    JsFuture::from(encoded).await?.dyn_into()
}
