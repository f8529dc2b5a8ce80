//! The link to what is shown, as text, as a QR code, and as an embed.

use leptos::prelude::*;
use subsume_drawing::Document;
use subsume_drawing::export::escape_markup;
use subsume_drawing::wording::{counted, listed};
use subsume_workspace::route::{Activity, LessonPlace, Presented, Reply, Route, Screen, Settings, Source};

use crate::platform::release;
use crate::state::{Model, model};
use crate::widgets::{CopyField, QrCode};

/// All that a link to a document gives away.
fn contents(document: &Document) -> String {
    let mut drawings = document.patterns.iter().chain([&document.data]);
    let parts = [
        Some(counted(document.patterns.len(), "pattern")),
        drawings.any(|drawing| !drawing.comments.is_empty()).then(|| "your comments".into()),
        (!document.slides.is_empty()).then(|| counted(document.slides.len(), "scene")),
        (!document.data.nodes.is_empty()).then(|| {
            format!("the data graph of {}, with all its values", counted(document.data.nodes.len(), "node"))
        }),
        document.stored.as_ref().map(|_| "the name of the data graph".into()),
    ];
    listed(parts.into_iter().flatten(), "and")
}

/// As much of a document as an embed of it shows. The page round an embed may be public.
fn embedded(whole: &Document, route: &Route) -> Document {
    let pair = whole.bare_pair();
    match route {
        Route::Activity(Activity::Presentation(Presented::Scene(_), _)) if !whole.slides.is_empty() => {
            let slides = Vec::from_iter(
                whole.slides.iter().map(|slide| slide.document().bare_pair().slide(slide.caption.clone())),
            );
            Document { slides, ..whole.slides[0].document().bare_pair() }
        }
        Route::Own(settings) | Route::Activity(Activity::Presentation(_, settings))
            if settings.screen == Screen::Data =>
        {
            Document {
                data: whole.data.clone(),
                stored: whole.stored.clone(),
                captions: whole.captions.clone(),
                ..pair
            }
        }
        _ => pair,
    }
}

pub(super) fn share() -> AnyView {
    let Model { saving, editor, page, .. } = model();
    let (document, shown) = (editor.document.get(), page.route());
    if let Err(error) = saving.link() {
        return view! { <p>{format!("This document {error}.")}</p><button on:click=move |_| saving.save_file()>"Save as a file"</button> }.into_any();
    }
    let has_scenes =
        matches!(shown, Route::Own(Settings { screen: Screen::Compare, .. })) && !document.slides.is_empty();
    let height = if matches!(shown, Route::Own(_)) && !has_scenes { 960 } else { 720 };
    let (title, holds, is_own) = match &shown {
        Route::Activity(Activity::Lesson(LessonPlace { reply, .. })) => {
            let choice =
                if let Some(Reply::Chosen(_)) = reply { ", with the answer that you chose" } else { "" };
            ("A Subsume lesson", format!("It opens this lesson at this step{choice}."), false)
        }
        Route::Activity(Activity::Exercises(source, _)) => {
            let has_solutions =
                matches!(source, Source::Handout(handout) if !handout.is_marked && handout.has_sentences());
            let solutions = if has_solutions {
                " To check answers, it also holds the intended pattern of each sentence."
            } else {
                ""
            };
            let questions = "It opens the questions, and holds neither your name nor your answers. Those go in a hand-in, under “Hand in” or “Overview”.";
            ("A Subsume exercise", format!("{questions}{solutions}"), false)
        }
        _ => ("", format!("The link itself holds {}. No server has them.", contents(&document)), true),
    };
    let (plays_scenes, status) = (RwSignal::new(has_scenes), RwSignal::new(String::new()));
    let route = Memo::new(move |_| match &shown {
        Route::Own(settings) if plays_scenes.get() => {
            Route::Activity(Activity::Presentation(Presented::Scene(0), settings.clone()))
        }
        shown => shown.clone(),
    });
    let address = move |query, document: &Document| {
        format!("{}{query}#{}", release::address(), route.get().fragment(document).unwrap_or_default())
    };
    let link = Memo::new(move |_| address("", &editor.document.get()));
    let embed = Memo::new(move |_| embedded(&editor.document.get(), &route.get()));
    let snippet = Signal::derive(move || {
        let (source, title) =
            (address("?embed", &embed.get()), if is_own { embed.get().title() } else { title.into() });
        let [source, title] = [source, title].map(|text| escape_markup(&text));
        format!(
            "<iframe src=\"{source}\" title=\"{title}\" width=\"100%\" height=\"{height}\" style=\"border:1px solid #ccc\"></iframe>"
        )
    });
    let warning = document.stored.filter(|_| is_own).map(|stored| {
        format!(
            "The data graph “{}” is too large for a link. It stays in this browser: send its files too.",
            stored.name
        )
    });
    let option = move |label: &'static str, is_scenes: bool| {
        let choose = move |_| {
            plays_scenes.set(is_scenes);
            status.set(String::new());
        };
        view! { <label class="switch"><input type="radio" name="opens" checked=is_scenes on:change=choose />{label}</label> }
    };
    view! {
        <p><strong role="status">{status}</strong>" "{holds}</p>
        <p class="complaint">{warning}</p>
        {has_scenes.then(|| view! { <fieldset class="inline"><legend>"It opens"</legend>{option("The scenes", true)}{option("The editor", false)}</fieldset> })}
        <CopyField name="Link" button="Copy link" text=link status is_eager=true />
        {move || view! { <QrCode link=link.get() /> }}
        <CopyField name="Embed code" button="Copy embed code" text=snippet status />
        <p class="caption" hidden=!is_own>"The embed holds only what it shows: "{move || contents(&embed.get())}"."</p>
    }
    .into_any()
}
