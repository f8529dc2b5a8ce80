//! A pane's drawing as notation, in step with the canvas both ways.

use std::ops::Range;

use leptos::prelude::*;
use subsume_drawing::wording::read_out;
use subsume_drawing::{Change, Drawing, Edit, Sheet, text};
use subsume_engine::notation::{self, Class, highlight};
use subsume_jobs::data::composed;
use web_sys::KeyboardEvent;

use crate::canvas::keyboard::key_of;
use crate::state::{Model, Surface, model, read_cypher};
use crate::widgets::prose;

/// Keys that follow each other within this many milliseconds are undone together.
const PAUSE: f64 = 1000.0;
/// Longer texts are shown without colours.
const MOST_COLOURED_BYTES: usize = 40_000;

#[derive(Clone, PartialEq)]
struct Mistake {
    span: Range<usize>,
    message: String,
}

/// The one block of the right sort that the text must hold. A Cypher query is called `name`.
fn read(text: &str, sheet: Sheet, name: &str) -> Result<Drawing, Mistake> {
    let mistake = |error: notation::Error| Mistake {
        message: format!("Line {}, column {}: {}.", error.line, error.column, error.message),
        span: error.span,
    };
    let (patterns, graphs) = match read_cypher(text, name) {
        Some(queries) => queries.map(|queries| (queries, Vec::new())),
        None => text::read(text).map(|drawings| (drawings.patterns, drawings.graphs)),
    }
    .map_err(mistake)?;
    let total = patterns.len() + graphs.len();
    let (mut wanted, keyword) = if sheet == Sheet::Data { (graphs, "graph") } else { (patterns, "pattern") };
    let query = if sheet == Sheet::Data { "" } else { ", or one Cypher query" };
    let message = format!(
        "This panel holds one `{keyword} Name {{ … }}`{query}. To add several blocks, paste them on the canvas."
    );
    wanted.pop().filter(|_| total == 1).ok_or(Mistake { span: 0..0, message })
}

/// The text in runs of one colour, with the mistake underlined.
fn coloured(text: &str, mistake: Option<Range<usize>>) -> Vec<AnyView> {
    let tokens = if text.len() <= MOST_COLOURED_BYTES { highlight(text) } else { Vec::new() };
    // A mistake at the very end has no width, so the character before it is marked.
    let wrong = mistake.map(|span| {
        if span.is_empty() {
            text[..span.start].char_indices().next_back().map_or(0, |last| last.0)..span.end
        } else {
            span
        }
    });
    let spans = tokens.iter().map(|token| &token.span).chain(&wrong);
    let mut cuts: Vec<usize> = spans.flat_map(|span| [span.start, span.end]).chain([0, text.len()]).collect();
    cuts.sort_unstable();
    cuts.dedup();
    let run = |ends: &[usize]| {
        let token = tokens
            .get(tokens.partition_point(|token| token.span.end <= ends[0]))
            .filter(|token| token.span.contains(&ends[0]));
        let class = match token.map(|token| token.class) {
            Some(Class::Comment) => "comment",
            Some(Class::Keyword) => "keyword",
            Some(Class::Label) => "label",
            Some(Class::Value) => "value",
            Some(Class::Punctuation) => "punctuation",
            _ => "name",
        };
        let class =
            if wrong.as_ref().is_some_and(|wrong| wrong.contains(&ends[0])) { "wrong" } else { class };
        view! { <span class=class>{text[ends[0]..ends[1]].to_owned()}</span> }.into_any()
    };
    cuts.windows(2).map(run).collect()
}

#[component]
pub fn TextPanel(surface: Surface) -> impl IntoView {
    let (Model { editor, canvases, .. }, sheet) = (model(), surface.sheet);
    let printed = Memo::new(move |_| surface.drawing.read().to_text(sheet.subject()));
    let typed = Memo::new(move |_| editor.state.read().typed.get(&sheet).cloned());
    let forget = move || editor.state.update(|state| drop(state.typed.remove(&sheet)));
    // Once the drawing changes by other means, its own text shows again.
    let current = Memo::new(move |_| match (typed.get(), printed.get()) {
        (Some((text, stands_for)), printed) if stands_for == printed => {
            (text.clone(), read(&text, sheet, "Q").map(drop))
        }
        (_, printed) => (printed, Ok(())),
    });
    Effect::new(move || {
        let printed = printed.get();
        if typed.get_untracked().is_some_and(|typed| typed.1 != printed) {
            forget();
        }
    });
    Effect::new(move || {
        typed.track();
        canvases.remember_typed(|text, sheet| read(text, sheet, "Q").is_err());
    });
    let last_key = StoredValue::new((f64::MIN, 0));

    let on_input = move |event: web_sys::Event| {
        let text = event_target_value(&event);
        if let Ok(mut drawing) = read(&composed(&text), sheet, &surface.drawing.get_untracked().name) {
            drawing.keep_positions(&surface.drawing.get_untracked());
            let (then, run) = last_key.get_value();
            let run = if event.time_stamp() - then < PAUSE { run } else { editor.new_run() };
            last_key.set_value((event.time_stamp(), run));
            editor.apply_in(Some(run), Edit::On(sheet, Change::Replace(drawing)));
        }
        let stands_for = printed.get_untracked();
        editor.state.write().typed.insert(sheet, (text, stands_for));
    };
    let on_key = move |event: KeyboardEvent| {
        let key = key_of(&event);
        let Some(step) = key.history_step() else { return };
        // Text that never reached the drawing is the first thing to be undone.
        if !(key.is_control("z") && !key.shift && current.read_untracked().1.is_err()) {
            editor.state.write().travel(step);
        }
        event.prevent_default();
        forget();
    };
    let footnote = move || match current.get().1 {
        Err(mistake) => format!(
            "{} Until that is mended, the drawing and its results stay as they were.",
            mistake.message
        ),
        Ok(()) if sheet == Sheet::Data => String::new(),
        Ok(()) => {
            surface.drawing.read().compile().map(|compiled| read_out(&compiled.pattern)).unwrap_or_default()
        }
    };
    let is_wrong = move || current.read().1.is_err();
    view! {
        <div class="text-panel">
            <div class="code">
                <div class="layers">
                    <pre aria-hidden="true">{move || current.with(|(text, mistake)| coloured(text, mistake.as_ref().err().map(|mistake| mistake.span.clone())))}"\n"</pre>
                    <textarea
                        aria-label=move || format!("Text of {}", surface.drawing.read().name)
                        aria-invalid=move || is_wrong().to_string()
                        autocapitalize="off"
                        spellcheck="false"
                        prop:value=move || current.get().0
                        on:input=on_input
                        on:keydown=on_key
                    ></textarea>
                </div>
            </div>
            <p class="footnote" class:complaint=is_wrong tabindex="0" aria-live="polite">{move || prose(&footnote())}</p>
        </div>
    }
    .into_any()
}
