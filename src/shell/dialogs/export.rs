//! Pictures and tables for slides and papers.

use std::rc::Rc;
use std::sync::Arc;

use gloo::file::Blob;
use js_sys::Uint8Array;
use leptos::prelude::*;
use leptos::task::spawn_local;
use subsume_drawing::Sheet;
use subsume_drawing::export::{Contents, Picture, png_with_link, relations_table};
use subsume_drawing::scene::Subject;
use subsume_drawing::stage::{Room, Stage};
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::{JsFuture, future_to_promise};

use super::scripts::script_buttons;
use crate::platform::files::{blob, copy_png, download, rasterise, saved};
use crate::platform::release::{address, fetch_bytes};
use crate::screens::compare::PATTERNS;
use crate::state::{Model, Staging, Status, model};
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

/// The pair is offered with its verdicts, with highlights alone, and plain.
const PAIR_OFFERS: usize = 3;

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

/// What the screen shows, as it is shown, and then the other pictures of the document.
fn offers(Model { editor, analysis, canvases, .. }: Model) -> Vec<Offer> {
    let (document, mut offers) = (editor.document.get(), Vec::new());
    let mut offer =
        |label: String, suffix, contents, picture| offers.push(Offer { label, suffix, contents, picture });
    let staged = |stage: Memo<Arc<Stage>>| -> Drawer {
        Rc::new(move |title| Some(Picture::of_stage(title, &*stage.try_get()?)))
    };
    let shown = canvases.stagings.get();
    for &Staging { name, arranged: stage, .. } in
        shown.iter().filter(|own| ![PATTERNS, ""].contains(&own.name))
    {
        let is_data = stage.read().panes.iter().any(|pane| pane.figure.subject == Subject::Data);
        if !stage.read().panes.iter().all(|pane| pane.scene.nodes.is_empty()) {
            offer(name.into(), if is_data { " graph" } else { " figure" }, Contents::Unlinked, staged(stage));
        }
    }
    let on_screen = shown.iter().find(|own| own.name == PATTERNS).map(|own| own.arranged);
    if analysis.open.read().is_empty() {
        let on_page = move || {
            let (document, highlights) = (editor.document.get(), analysis.highlights.read());
            let figures =
                (0..=document.views.len()).map(|side| document.figure(side, highlights.marks(side, &[])));
            Arc::new(Stage::new(&Vec::from_iter(figures), &highlights.resting(&[]), Room::PAGE))
        };
        let lit = move || on_screen.and_then(|own| own.try_get()).unwrap_or_else(on_page);
        let with_cards = move |title: &str| {
            Some(analysis.finding().map_or_else(
                || Picture::of_stage(title, &lit()),
                |found| Picture::of_verdicts(title, &lit(), found.wording()),
            ))
        };
        let title = document.title();
        offer(format!("{title}, with highlights and verdicts"), "", Contents::Answer, Rc::new(with_cards));
        let highlighted = move |title: &str| Some(Picture::of_stage(title, &lit()));
        offer(
            format!("{title}, with highlights alone"),
            " highlights",
            Contents::Answer,
            Rc::new(highlighted),
        );
        let plain = move |title: &str| Some(Picture::of_stage(title, &lit().unmarked()));
        offer(format!("{title}, plain"), " plain", Contents::Question, Rc::new(plain));
    }
    let refuted = move |title: &str| Picture::of_counterexample(title, analysis.finding()?.wording()).ok();
    if refuted("").is_some() {
        offer(
            "The counterexample, with its reason and key".into(),
            " counterexample",
            Contents::Unlinked,
            Rc::new(refuted),
        );
    }
    let data = (!document.data.nodes.is_empty()).then_some(Sheet::Data);
    for sheet in document.compared().into_iter().map(Sheet::Pattern).chain(data) {
        let name =
            if sheet == Sheet::Data { "The data graph".into() } else { editor.drawing(sheet).name.clone() };
        let picture = move |_: &str| Some(Picture::of(&editor.drawing(sheet), sheet.subject()));
        offer(format!("{name} alone"), "", Contents::Alone(sheet), Rc::new(picture));
    }
    // Beside the pair, the pair comes first.
    let pair = offers.iter().position(|own| own.contents == Contents::Answer).filter(|_| on_screen.is_some());
    offers[..pair.map_or(0, |first| first + PAIR_OFFERS)].rotate_left(pair.unwrap_or(0));
    offers
}

pub(super) fn export() -> AnyView {
    let model @ Model { editor, analysis, .. } = model();
    let (document, link) =
        (editor.document.get(), move |contents: Contents| contents.link(&editor.document.get(), &address()));
    let (status, all) = (RwSignal::new(String::new()), RwSignal::new_local(untrack(|| offers(model))));
    // A counterexample may be found while the dialog is open.
    Effect::watch(move || analysis.status.track(), move |_, _, _| all.set(untrack(|| offers(model))), false);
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
