//! The link to what is shown, as text, as a QR code, and as an embed.

use leptos::prelude::*;
use subsume_drawing::export::escape_markup;

use crate::state::{ActivityKind, Model, Screen, model};
use crate::widgets::{CopyField, QrCode};

pub(super) fn share() -> AnyView {
    let Model { saving, editor, page, analysis, .. } = model();
    let (document, activity) = (editor.document.get(), page.activity.get().map(|activity| activity.kind));
    if let Err(error) = saving.link("") {
        return view! { <p>{format!("This document {error}.")}</p><button on:click=move |_| saving.save_file()>"Save as a file"</button> }.into_any();
    }
    let has_scenes =
        activity.is_none() && page.screen.get() == Screen::Compare && !document.slides.is_empty();
    let (plays_scenes, status) = (RwSignal::new(has_scenes), RwSignal::new(String::new()));
    let link = move |query| {
        untrack(|| saving.link(query)).unwrap_or_default()
            + if plays_scenes.get() { "&present=scenes" } else { "" }
    };
    let title = match activity {
        Some(ActivityKind::Lesson) => "A Subsume lesson".into(),
        Some(ActivityKind::Exercises) => "A Subsume exercise".into(),
        _ => escape_markup(&document.title()),
    };
    let is_refuted = analysis
        .finding()
        .is_some_and(|finding| finding.report.counterexample.is_some() || finding.report.twins.is_some());
    let height = if is_refuted && activity.is_none() && !has_scenes { 960 } else { 720 };
    let snippet = Signal::derive(move || {
        let source = escape_markup(&link("?embed"));
        format!(
            "<iframe src=\"{source}\" title=\"{title}\" width=\"100%\" height=\"{height}\" style=\"border:1px solid #ccc\"></iframe>"
        )
    });
    let holds = match activity {
        Some(ActivityKind::Lesson) => " It opens this lesson at this step.",
        Some(ActivityKind::Exercises) => {
            " It opens the questions. Your answers go in a hand-in, which is under “Hand in” or “Overview”."
        }
        _ => " The whole document is inside the link. No server holds it.",
    };
    let is_own = matches!(activity, None | Some(ActivityKind::Presentation));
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
        <p><strong role="status">{status}</strong>{holds}</p>
        <p class="complaint">{warning}</p>
        {has_scenes.then(|| view! { <fieldset class="inline"><legend>"It opens"</legend>{option("The scenes", true)}{option("The editor", false)}</fieldset> })}
        <CopyField name="Link" button="Copy link" text=Signal::derive(move || link("")) status is_eager=true />
        {move || view! { <QrCode link=link("") /> }}
        <CopyField name="Embed code" button="Copy embed code" text=snippet status />
    }
    .into_any()
}
