//! Showing a text token by token: in colours, and from left to right whatever the script of its names.

use std::ops::Range;

use leptos::prelude::*;
use subsume_cypher::Kind;
use subsume_engine::notation::{Class, Highlight, highlight};
use web_sys::HtmlTextAreaElement;

/// Longer texts are shown as they are.
const MOST_BYTES: usize = 40_000;
const KEYWORDS: &str =
    "MATCH OPTIONAL WHERE WITH RETURN DISTINCT AS AND OR NOT EXISTS COUNT IS IN ORDER BY SKIP LIMIT";

/// The left-to-right mark. A textarea cannot isolate a Hebrew or Arabic name, which would draw the next tokens to its
/// left, so this is shown after it. It is no part of the text.
pub(super) const MARK: char = '\u{200e}';

fn tokens(text: &str) -> Vec<Highlight> {
    if text.len() > MOST_BYTES {
        return Vec::new();
    } else if !subsume_cypher::is_cypher(text) {
        return highlight(text);
    }
    let mut previous = "";
    let classed = |token: subsume_cypher::Token<'_>| {
        let class = match token.kind {
            Kind::Symbol => Class::Punctuation,
            Kind::Text | Kind::Number => Class::Value,
            _ if previous == ":" => Class::Label,
            _ if previous != "." && token.is(KEYWORDS) => Class::Keyword,
            _ => Class::Name,
        };
        let span = token.span.start..token.span.end;
        previous = &text[span.clone()];
        Highlight { span, class }
    };
    subsume_cypher::tokens(text).map(classed).collect()
}

/// The places in a text at which a [`MARK`] is shown. A text with marks of its own gets none.
fn marked_places(text: &str, tokens: &[Highlight]) -> Vec<usize> {
    let runs_leftwards = |character| matches!(character, '\u{590}'..='\u{8ff}' | '\u{fb1d}'..='\u{fdff}' | '\u{fe70}'..='\u{fefc}' | '\u{10800}'..='\u{10fff}' | '\u{1e800}'..='\u{1efff}');
    let tokens = if text.contains(MARK) { &[] } else { tokens };
    tokens
        .iter()
        .filter(|token| text[token.span.clone()].contains(runs_leftwards))
        .map(|token| token.span.end)
        .collect()
}

/// Puts `text` in `area` with its marks. The caret keeps its place, before a mark there unless it `passes_mark`.
pub(super) fn show(area: &HtmlTextAreaElement, text: &str, passes_mark: bool) {
    let (old, mut marked) = (area.value(), text.to_owned());
    marked_places(text, &tokens(text)).into_iter().rev().for_each(|place| marked.insert(place, MARK));
    if old == marked {
        return;
    }
    let is_text = |unit: &u16| u32::from(*unit) != u32::from(MARK);
    let caret = area.selection_end().ok().flatten().unwrap_or_default();
    let mut ahead = old.encode_utf16().take(caret as usize).filter(is_text).count();
    let is_passed = |unit: &u16| {
        let is_passed = ahead > 0 || passes_mark && !is_text(unit);
        ahead = ahead.saturating_sub(is_text(unit).into());
        is_passed
    };
    let caret = marked.encode_utf16().take_while(is_passed).count() as u32;
    area.set_value(&marked);
    // Safari would give it the keyboard.
    if area.matches(":focus") == Ok(true) {
        let _ = area.set_selection_range(caret, caret);
    }
}

/// The text in runs of one colour, with its marks, and with the mistake underlined.
pub(super) fn coloured(text: &str, mistake: Option<Range<usize>>) -> Vec<AnyView> {
    let tokens = tokens(text);
    let marks = marked_places(text, &tokens);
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
        let mut run = text[ends[0]..ends[1]].to_owned();
        run.extend(marks.binary_search(&ends[1]).map(|_| MARK));
        view! { <span class=class>{run}</span> }.into_any()
    };
    cuts.windows(2).map(run).collect()
}
