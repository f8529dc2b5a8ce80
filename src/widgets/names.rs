//! The paper's variables and terms, in running text.

use leptos::prelude::*;
use subsume_classroom::marking::{Grade, Marking};
use subsume_drawing::Document;
use subsume_drawing::scene::{glossary, split_variable};
use subsume_drawing::wording::{Run, document_runs};

use crate::state::model;

fn variable(name: &str) -> AnyView {
    let (stem, digits) = split_variable(name);
    view! { <var translate="no">{stem.to_owned()}<sub>{digits.to_owned()}</sub></var> }.into_any()
}

/// A node by its variable, or an edge by the variables of its two ends.
pub fn element_name(ends: &[String]) -> AnyView {
    let end = |(index, name): (usize, &String)| view! { {(index > 0).then_some(" → ")}{variable(name)} };
    view! { <span class="element">{ends.iter().enumerate().map(end).collect_view()}</span> }.into_any()
}

/// Words, among which the patterns' names are kept from translators, and keep their place in any script.
fn with_names(text: &str, document: &Document) -> AnyView {
    let (mut parts, mut done) = (Vec::new(), 0);
    for (at, _) in text.char_indices().filter(|&(at, _)| !text[..at].ends_with(char::is_alphanumeric)) {
        let is_here = |name: &&String| {
            text[at..].strip_prefix(*name).is_some_and(|rest| !rest.starts_with(char::is_alphanumeric))
        };
        let names = document.patterns.iter().map(|pattern| &pattern.name);
        if let Some(name) = names.filter(is_here).max_by_key(|name| name.len()).filter(|_| at >= done) {
            parts.push(text[done..at].to_owned().into_any());
            parts.push(view! { <bdi translate="no">{name.clone()}</bdi> }.into_any());
            done = at + name.len();
        }
    }
    parts.push(text[done..].to_owned().into_any());
    parts.into_any()
}

/// A sentence, with the numbered variables of the document's patterns set as they are drawn, and with what
/// stands between backticks set as code.
pub fn prose(text: &str) -> AnyView {
    let document = model().editor.document.get_untracked();
    let set = |run| match run {
        Run::Variable(name) => variable(name),
        Run::Code(code) => view! { <code translate="no">{code.to_owned()}</code> }.into_any(),
        Run::Plain(text) => with_names(text, &document),
    };
    document_runs(text, &document).into_iter().map(set).collect_view().into_any()
}

/// Like [`prose`], and λ, S and the relations give their definitions when pointed at.
pub fn glossed(text: &str) -> AnyView {
    let word = |text: &str| {
        let word = text.trim_end_matches(is_gap);
        match glossary().find(|(term, _)| *term == word) {
            Some((term, meaning)) => {
                (Some(view! { <abbr title=meaning>{term}</abbr> }), text[word.len()..].to_owned())
            }
            None => (None, text.to_owned()),
        }
    };
    let mut runs: Vec<(_, String)> = Vec::new();
    for (term, rest) in text.split_inclusive(is_gap).map(word) {
        match runs.last_mut().filter(|_| term.is_none()) {
            Some(run) => run.1 += &rest,
            None => runs.push((term, rest)),
        }
    }
    runs.into_iter().map(|(term, rest)| (term, prose(&rest))).collect_view().into_any()
}

/// A grade and its reason. `wrong` is what a wrong answer is called.
pub fn graded(marking: &Marking, wrong: &'static str) -> AnyView {
    let grade = match marking.grade {
        Grade::Right => "✓ Right. ",
        Grade::Wrong => wrong,
        Grade::Undecided => "? Not marked. ",
    };
    view! { <strong>{grade}</strong>{glossed(&marking.message)} }.into_any()
}

fn is_gap(character: char) -> bool {
    character.is_whitespace() || "(),.:;?".contains(character)
}

/// A time in milliseconds since 1970, as the user's locale writes it.
pub fn moment(time: u64) -> String {
    js_sys::Date::new(&(time as f64).into())
        .to_locale_string("default", &wasm_bindgen::JsValue::UNDEFINED)
        .into()
}
