//! The paper's variables and terms, in running text.

use leptos::prelude::*;
use subsume_drawing::scene::{glossary, split_variable};

/// A node by its variable, or an edge by the variables of its two ends.
pub fn element_name(ends: &[String]) -> AnyView {
    let end = |(index, variable): (usize, &String)| {
        let (stem, digits) = split_variable(variable);
        view! { {(index > 0).then_some(" → ")}<var>{stem.to_owned()}<sub>{digits.to_owned()}</sub></var> }
    };
    view! { <span class="element">{ends.iter().enumerate().map(end).collect_view()}</span> }.into_any()
}

/// Text in which λ, S and the relations give their definitions when pointed at.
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
    runs.into_any()
}

fn is_gap(character: char) -> bool {
    character.is_whitespace() || "(),.:;?".contains(character)
}
