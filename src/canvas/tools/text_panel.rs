//! A pane's drawing as notation or as Cypher, in step with the canvas both ways.

use std::ops::Range;

use leptos::html;
use leptos::prelude::*;
use subsume_drawing::text::{self, Drawings};
use subsume_drawing::{Change, Drawing, Edit, Sheet, gallery};
use subsume_engine::notation;
use subsume_jobs::data::composed;
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, HtmlDocument, HtmlTextAreaElement, InputEvent, KeyboardEvent};

use super::tokens::{MARK, coloured, show};
use crate::canvas::keyboard::key_of;
use crate::state::{Model, Surface, model, read_cypher};
use crate::widgets::{name_taken, prose};

/// Keys that follow each other within this many milliseconds are undone together.
const PAUSE: f64 = 1000.0;

#[derive(Clone, PartialEq)]
struct Mistake {
    span: Range<usize>,
    message: String,
}

/// All that a text holds, in either language. A lone Cypher query is called `name`.
fn read_all(text: &str, name: &str) -> Result<Drawings, notation::Error> {
    match read_cypher(text, name) {
        Some(queries) => queries.map(|patterns| Drawings { patterns, graphs: Vec::new() }),
        None => text::read(text),
    }
}

/// The one block of the right sort that the text must hold.
fn read(text: &str, sheet: Sheet, name: &str) -> Result<Drawing, Mistake> {
    let Drawings { patterns, graphs } = read_all(text, name).map_err(|error| Mistake {
        message: format!("Line {}, column {}: {}.", error.line, error.column, error.message),
        span: error.span,
    })?;
    let total = patterns.len() + graphs.len();
    let (mut wanted, keyword) = if sheet == Sheet::Data { (graphs, "graph") } else { (patterns, "pattern") };
    let query = if sheet == Sheet::Data { "" } else { ", or one Cypher query" };
    let message = format!(
        "This panel holds one `{keyword} Name {{ … }}`{query}. To add several blocks, paste them on the canvas."
    );
    wanted.pop().filter(|_| total == 1).ok_or(Mistake { span: 0..0, message })
}

/// The drawing as a query, or why there is none.
fn cypher_of(drawing: &Drawing) -> Result<String, String> {
    let compiled = drawing.compile().map_err(|problems| {
        let cause = problems.first().map_or("", |problem| &problem.message);
        format!("This is the notation, since Cypher needs a finished pattern. {cause}")
    })?;
    subsume_cypher::write(&compiled.pattern)
        .map_err(|refusal| format!("This is the notation, since there is no exact Cypher: {refusal}"))
}

/// Whether what is `pasted` cannot be a piece of the `shown` text, and so is meant to replace it.
fn is_whole(pasted: &str, shown: &str) -> bool {
    if subsume_cypher::is_cypher(pasted) {
        !subsume_cypher::is_cypher(shown) || subsume_cypher::tokens(pasted).any(|token| token.is("RETURN"))
    } else {
        text::read(pasted).is_ok_and(|drawings| drawings != Drawings::default())
    }
}

#[component]
pub fn TextPanel(surface: Surface) -> impl IntoView {
    let (Model { editor, canvases, importer, page, .. }, sheet) = (model(), surface.sheet);
    let printed = Memo::new(move |_| surface.drawing.read().to_text(sheet.subject()));
    let typed = Memo::new(move |_| editor.state.read().typed.get(&sheet).cloned());
    let forget = move || editor.state.update(|state| drop(state.typed.remove(&sheet)));
    let has_typed_cypher = Memo::new(move |_| {
        sheet != Sheet::Data && typed.get().is_some_and(|own| subsume_cypher::is_cypher(&own.0))
    });
    // It need not follow the moving of nodes.
    let cypher = Memo::new(move |_| {
        printed.track();
        (editor.shows_cypher.get() && sheet != Sheet::Data)
            .then(|| cypher_of(&surface.drawing.get_untracked()))
    });
    // The text, with its mistake or else a remark. Once the drawing changes by other means, its own text shows again.
    let current = Memo::new(move |_| match (typed.get(), printed.get()) {
        (Some((text, stands_for)), printed) if stands_for == printed => {
            let given = surface.drawing.get_untracked().name.clone();
            let remark = |read: Drawing| {
                if read.name == given { String::new() } else { name_taken(&read.name, &given) }
            };
            (text.clone(), read(&text, sheet, &given).map(remark))
        }
        (_, printed) => match cypher.get() {
            Some(Ok(query)) => (query, Ok(String::new())),
            refusal => (printed, Ok(refusal.and_then(Result::err).unwrap_or_default())),
        },
    });
    // A text with a mistake is in no drawing, so another language does not take it away.
    Effect::watch(
        move || editor.shows_cypher.get(),
        move |&shows_cypher, _, _| {
            (shows_cypher != has_typed_cypher.get_untracked() && current.get_untracked().1.is_ok())
                .then(forget)
        },
        false,
    );
    Effect::new(move || {
        let printed = printed.get();
        if typed.get_untracked().is_some_and(|typed| typed.1 != printed) {
            // Whoever wrote Cypher goes on reading it.
            if has_typed_cypher.get_untracked() {
                editor.shows_cypher.set(true);
            }
            forget();
        }
    });
    Effect::new(move || {
        typed.track();
        canvases.remember_typed(|text, sheet| read(text, sheet, "Q").is_err());
    });
    let last_key = StoredValue::new((f64::MIN, 0));

    let (area, is_composing, deletes_forward) =
        (NodeRef::<html::Textarea>::new(), RwSignal::new(false), StoredValue::new(false));
    Effect::new(move || {
        let text = current.get().0;
        area.get()
            .filter(|_| !is_composing.get())
            .inspect(|area| show(area, &text, deletes_forward.get_value()));
    });
    let unmarked = move |text: String| {
        if current.read_untracked().0.contains(MARK) { text } else { text.replace(MARK, "") }
    };

    let on_input = move |event: web_sys::Event| {
        let (text, before) = (unmarked(event_target_value(&event)), surface.drawing.get_untracked());
        let input = event.dyn_ref::<InputEvent>();
        is_composing.set(input.is_some_and(InputEvent::is_composing));
        deletes_forward.set_value(input.is_some_and(|input| input.input_type().ends_with("Forward")));
        if let Ok(mut drawing) = read(&composed(&text), sheet, &before.name) {
            drawing.keep_positions(&before);
            if subsume_cypher::is_cypher(&text) {
                drawing.comments = before.comments.clone();
                if drawing.name == before.name {
                    drawing.name = gallery::inherited_name(&before, &drawing);
                }
            }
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
    let on_paste = move |event: ClipboardEvent| {
        let pasted =
            event.clipboard_data().and_then(|data| data.get_data("text/plain").ok()).unwrap_or_default();
        match read_all(&composed(&pasted), "Query") {
            Ok(Drawings { patterns, mut graphs })
                if patterns.len() + graphs.len() > 1 && graphs.len() < 2 && !page.is_board =>
            {
                event.prevent_default();
                importer.add_drawings(patterns, graphs.pop());
            }
            _ if is_whole(&pasted, &current.read_untracked().0) => {
                event_target::<HtmlTextAreaElement>(&event).select()
            }
            _ => {}
        }
    };
    let on_copy = move |event: ClipboardEvent| {
        let area: HtmlTextAreaElement = event_target(&event);
        let [start, end] =
            [area.selection_start(), area.selection_end()].map(|end| end.ok().flatten().unwrap_or_default());
        let selected = String::from(js_sys::JsString::from(area.value()).slice(start, end));
        if let Some(data) = event.clipboard_data().filter(|_| selected.contains(MARK)) {
            event.prevent_default();
            let _ = data.set_data("text/plain", &unmarked(selected));
            if event.type_() == "cut" {
                let _ = document().unchecked_into::<HtmlDocument>().exec_command("delete");
            }
        }
    };
    let footnote = Memo::new(move |_| {
        current.get().1.unwrap_or_else(|mistake| {
            format!(
                "{} Until that is mended, the drawing and its results stay as they were.",
                mistake.message
            )
        })
    });
    let is_wrong = move || current.read().1.is_err();
    let language = (sheet != Sheet::Data).then(|| {
        view! {
            <select
                aria-label="Language"
                prop:value=move || (editor.shows_cypher.get() || has_typed_cypher.get()).to_string()
                on:change=move |event| editor.shows_cypher.set(event_target_value(&event) == "true")
            >
                <option value="false">"Notation"</option>
                <option value="true" translate="no">"Cypher"</option>
            </select>
        }
    });
    view! {
        <div class="text-panel">
            {language}
            <div class="code" translate="no">
                <div class="layers">
                    <pre aria-hidden="true">{move || current.with(|(text, mistake)| coloured(text, mistake.as_ref().err().map(|mistake| mistake.span.clone())))}"\n"</pre>
                    <textarea
                        node_ref=area
                        aria-label=move || format!("Text of {}", surface.drawing.read().name)
                        aria-invalid=move || is_wrong().to_string()
                        autocapitalize="off"
                        spellcheck="false"
                        on:input=on_input
                        on:compositionend=move |_| is_composing.set(false)
                        on:keydown=on_key
                        on:paste=on_paste
                        on:copy=on_copy
                        on:cut=on_copy
                    ></textarea>
                </div>
            </div>
            <p class="footnote" class:complaint=is_wrong tabindex=move || (!footnote.read().is_empty()).then_some("0") aria-live="polite">{move || prose(&footnote.read())}</p>
        </div>
    }
    .into_any()
}
