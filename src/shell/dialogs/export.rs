//! Pictures and tables for slides and papers.

use std::rc::Rc;
use std::sync::Arc;

use gloo::file::Blob;
use js_sys::Uint8Array;
use leptos::prelude::*;
use leptos::task::spawn_local;
use subsume_drawing::Sheet;
use subsume_drawing::evidence::Form;
use subsume_drawing::export::{Contents, Picture, png_with_link, relations_table};
use subsume_drawing::scene::Subject;
use subsume_drawing::stage::{Room, Stage};
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::{JsFuture, future_to_promise};

use super::scripts::script_buttons;
use crate::platform::files::{blob, copy_png, download, rasterise, saved};
use crate::platform::release::{address, fetch_bytes};
use crate::screens::compare::PATTERNS;
use crate::state::{Model, Shown, Staging, Status, model};
use crate::widgets::prose;

#[derive(Clone, Copy, PartialEq)]
enum Format {
    Svg,
    Png,
    PngToClipboard,
    Tikz,
}

async fn svg(picture: Picture, link: String) -> Result<String, JsValue> {
    let mut fonts = Vec::new();
    for name in ["sans", "sans-bold", "italic"] {
        fonts.push(fetch_bytes(&format!("fonts/{name}.woff2")).await?);
    }
    Ok(picture.to_svg(&link, [&fonts[0], &fonts[1], &fonts[2]]))
}

async fn deliver(format: Format, name: String, picture: Picture, link: String) -> Result<(), JsValue> {
    match format {
        Format::Svg => download(&name, "svg", &blob(&svg(picture, link).await?, "image/svg+xml")),
        Format::Png => {
            let painted = rasterise(&svg(picture, link.clone()).await?).await?;
            let bytes = Uint8Array::new(&JsFuture::from(painted.array_buffer()).await?).to_vec();
            download(
                &name,
                "png",
                &Blob::new_with_options(&png_with_link(&bytes, &link)[..], Some("image/png")).into(),
            );
        }
        Format::PngToClipboard => {
            copy_png(future_to_promise(
                async move { Ok(rasterise(&svg(picture, link).await?).await?.into()) },
            ))
            .await?
        }
        Format::Tikz => download(&name, "tex", &blob(&picture.to_tikz(&link), "text/x-tex")),
    }
    Ok(())
}

/// Makes a picture with a title.
type Drawer = Rc<dyn Fn(&str) -> Option<Picture>>;

/// Something that can be exported.
#[derive(Clone)]
struct Offer {
    label: String,
    /// What its file's name has after the document's title.
    suffix: &'static str,
    contents: Contents,
    picture: Drawer,
}

impl Offer {
    fn new(
        label: String,
        suffix: &'static str,
        contents: Contents,
        picture: impl Fn(&str) -> Option<Picture> + 'static,
    ) -> Self {
        Self { label, suffix, contents, picture: Rc::new(picture) }
    }
}

/// The pair with its verdicts, with highlights alone, and plain: as it is `on_screen`, or else on a page of its own.
fn pair_offers(Model { editor, analysis, .. }: Model, on_screen: Option<Memo<Arc<Stage>>>) -> Vec<Offer> {
    let on_page = move || Arc::new(editor.document.get().stage(&analysis.highlights.read(), Room::PAGE));
    let (lit, name) = (
        move || on_screen.and_then(|own| own.try_get()).unwrap_or_else(on_page),
        editor.document.get().title(),
    );
    let highlighted = move |title: &str| Some(Picture::of_stage(title, &lit()));
    let with_cards = move |title: &str| {
        analysis
            .finding()
            .map(|found| Picture::of_verdicts(title, &lit(), found.wording()))
            .or_else(|| highlighted(title))
    };
    let plain = move |title: &str| Some(Picture::of_stage(title, &lit().unmarked()));
    vec![
        Offer::new(format!("{name}, with highlights and verdicts"), "", Contents::Answer, with_cards),
        Offer::new(format!("{name}, with highlights alone"), " highlights", Contents::Answer, highlighted),
        Offer::new(format!("{name}, plain"), " plain", Contents::Question, plain),
    ]
}

/// What the screen shows, as it is shown, and then the other pictures of the document.
fn offers(model @ Model { editor, analysis, canvases, .. }: Model) -> Vec<Offer> {
    let (document, shown) = (editor.document.get(), canvases.stagings.get());
    let on_screen = shown.iter().find(|own| own.name == PATTERNS).map(|own| own.arranged);
    let mut pair = if analysis.open.read().is_empty() { pair_offers(model, on_screen) } else { Vec::new() };
    let mut offers = if on_screen.is_some() { std::mem::take(&mut pair) } else { Vec::new() };
    for &Staging { name, arranged: stage, .. } in
        shown.iter().filter(|own| ![PATTERNS, ""].contains(&own.name))
    {
        let is_data = stage.read().panes.iter().any(|pane| pane.figure.subject == Subject::Data);
        if !stage.read().panes.iter().all(|pane| pane.scene.nodes.is_empty()) {
            let picture = move |title: &str| Some(Picture::of_stage(title, &*stage.try_get()?));
            offers.push(Offer::new(
                name.into(),
                if is_data { " graph" } else { " figure" },
                Contents::Unlinked,
                picture,
            ));
        }
    }
    offers.extend(pair);
    if let Some((Ok(Shown { evidence, .. }), found)) = analysis.evidence.get().zip(analysis.finding()) {
        let (label, suffix) = match evidence.form {
            Form::Answering => ("The data, the cache, each step and the answer", " cache"),
            _ => ("The counterexample, with what to see in it", " counterexample"),
        };
        let picture = move |title: &str| Some(Picture::of_evidence(title, &evidence, found.wording()));
        offers.push(Offer::new(label.into(), suffix, Contents::Unlinked, picture));
    }
    let data = (!document.data.nodes.is_empty()).then_some(Sheet::Data);
    for sheet in document.compared().into_iter().map(Sheet::Pattern).chain(data) {
        let name =
            if sheet == Sheet::Data { "The data graph".into() } else { editor.drawing(sheet).name.clone() };
        let picture = move |_: &str| Some(Picture::of(&editor.drawing(sheet), sheet.subject()));
        offers.push(Offer::new(format!("{name} alone"), "", Contents::Alone(sheet), picture));
    }
    offers
}

pub(super) fn export() -> AnyView {
    let model @ Model { editor, analysis, .. } = model();
    let (document, link) =
        (editor.document.get(), move |contents: Contents| contents.link(&editor.document.get(), &address()));
    let (status, all) = (RwSignal::new(String::new()), RwSignal::new_local(untrack(|| offers(model))));
    // The evidence may come while the dialog is open.
    let changes = move || (analysis.status.track(), analysis.evidence.track());
    Effect::watch(changes, move |_, _, _| all.set(untrack(|| offers(model))), false);
    let label = RwSignal::new(all.read_untracked()[0].label.clone());
    let chosen =
        move || all.with(|all| all.iter().find(|own| own.label == *label.read()).unwrap_or(&all[0]).clone());
    let subject = Memo::new(move |_| chosen().contents);
    let option = move |own: Offer| {
        let (is_chosen, text) = (label.get_untracked() == own.label, own.label.clone());
        view! { <label class="switch"><input type="radio" name="subject" checked=is_chosen on:change=move |_| label.set(own.label.clone()) />{text}</label> }
    };
    let picture = move || {
        let (offer, title) = (chosen(), editor.document.get().title());
        let name = if let Contents::Alone(sheet) = offer.contents {
            editor.drawing(sheet).name.clone()
        } else {
            title.clone()
        };
        Some((name + offer.suffix, (offer.picture)(&title)?))
    };
    let is_pending = move || analysis.status.get() == Status::Pending && subject.get() == Contents::Answer;
    let button = move |label: &'static str, format: Format| {
        let go = move |_| {
            let (Some((name, picture)), link) = (picture(), link(subject.get())) else { return };
            spawn_local(async move {
                status.try_set(
                    match deliver(format, name, picture, link).await {
                        Ok(()) if format == Format::PngToClipboard => "✓ The picture is on the clipboard.",
                        Ok(()) => saved(),
                        Err(_) => "The browser refused that. Try another format.",
                    }
                    .into(),
                );
            });
        };
        view! { <button disabled=is_pending on:click=go>{label}</button> }
    };
    let carries = move || match subject.get() {
        contents if link(contents).is_empty() => "This picture carries nothing but what it shows.",
        Contents::Question => {
            "This picture carries a link to these patterns and nothing else. It opens them as an exercise, without the answer."
        }
        _ => {
            "This picture carries a link to what it draws and nothing else. Drop its SVG on this page to open that again."
        }
    };
    let table = move |_| {
        let text = relations_table(&analysis.highlights.get(), &link(Contents::Answer));
        download(&format!("{} relations", editor.document.get().title()), "tex", &blob(&text, "text/x-tex"));
    };
    view! {
        <fieldset><legend>"What"</legend>{move || all.get().into_iter().map(option).collect_view()}</fieldset>
        <div class="row wrapping">
            {button("SVG", Format::Svg)}
            {button("PNG", Format::Png)}
            {button("Copy PNG", Format::PngToClipboard)}
            {button("TikZ", Format::Tikz)}
            <button disabled=move || analysis.highlights.read().rows.is_empty() on:click=table>"Relations as a LaTeX table"</button>
        </div>
        <p class="caption">{carries}</p>
        {script_buttons(analysis, &document.data, status).unwrap_or_else(|| view! { <p class="caption">"Cypher and SQL are offered here once the query and its views are finished, and leave no question open."</p> }.into_any())}
        <p role="status">{move || prose(&status.get())}</p>
    }
    .into_any()
}
