//! Pictures and tables for slides and papers.

use gloo::file::Blob;
use js_sys::Uint8Array;
use leptos::prelude::*;
use leptos::task::spawn_local;
use subsume_drawing::Sheet;
use subsume_drawing::export::{Contents, Picture, png_with_link, relations_table};
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::{JsFuture, future_to_promise};

use super::scripts::script_buttons;
use crate::platform::files::{blob, copy_png, download, rasterise, saved};
use crate::platform::release::{address, fetch_bytes};
use crate::state::{Model, Status, model};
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

pub(super) fn export() -> AnyView {
    let Model { editor, analysis, page, .. } = model();
    let (document, link) =
        (editor.document.get(), move |contents: Contents| contents.link(&editor.document.get(), &address()));
    let is_open = !analysis.open.read_untracked().is_empty();
    let (subject, status) = (
        RwSignal::new(if is_open {
            Contents::Alone(Sheet::Pattern(document.query))
        } else {
            Contents::Answer
        }),
        RwSignal::new(String::new()),
    );
    let counterexample = Memo::new(move |_| {
        let finding = analysis.finding()?;
        Picture::of_counterexample(&editor.document.get().title(), finding.wording()).ok()
    });
    let option = move |choice: Contents, label: String| {
        let is_chosen = subject.get_untracked() == choice;
        view! { <label class="switch"><input type="radio" name="subject" checked=is_chosen on:change=move |_| subject.set(choice) />{label}</label> }
    };
    let mut pairs = vec![
        option(Contents::Answer, format!("{}, with highlights and verdicts", document.title())),
        option(Contents::Question, format!("{}, plain", document.title())),
    ];
    pairs.retain(|_| !is_open);
    let refutation = move || {
        counterexample
            .with(Option::is_some)
            .then(|| option(Contents::Counterexample, "The counterexample".into()))
    };
    let mut options = Vec::from_iter(document.compared().into_iter().map(|index| {
        option(Contents::Alone(Sheet::Pattern(index)), format!("{} alone", document.patterns[index].name))
    }));
    options.extend(
        (!document.data.nodes.is_empty())
            .then(|| option(Contents::Alone(Sheet::Data), "The data graph".into())),
    );

    let picture = move || {
        let document = editor.document.get();
        let (title, sides) = (document.title(), document.compared_drawings());
        match (subject.get(), counterexample.get()) {
            (Contents::Alone(sheet), _) => {
                (editor.drawing(sheet).name.clone(), Picture::of(&editor.drawing(sheet), sheet.subject()))
            }
            (Contents::Question, _) => (format!("{title} plain"), Picture::of_plain_pair(&title, &sides)),
            (Contents::Counterexample, Some(picture)) => (format!("{title} counterexample"), picture),
            _ => {
                let (highlights, hidden) = (analysis.highlights.get(), page.unseen());
                let picture = match analysis.finding() {
                    Some(found) => {
                        Picture::of_verdicts(&title, &sides, &highlights, &hidden, found.wording())
                    }
                    None => Picture::of_comparison(&title, &sides, &highlights, &hidden),
                };
                (title, picture)
            }
        }
    };
    let is_pending = move || analysis.status.get() == Status::Pending && subject.get() == Contents::Answer;
    let button = move |label: &'static str, format: Format| {
        let go = move |_| {
            let ((name, picture), link) = (picture(), link(subject.get()));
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
        <fieldset><legend>"What"</legend>{pairs}{refutation}{options}</fieldset>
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
