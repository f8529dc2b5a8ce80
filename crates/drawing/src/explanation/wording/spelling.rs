//! The word that a user may have meant.

use std::collections::BTreeSet;

/// Longer texts are not compared, as that takes time quadratic in their length.
const LONGEST: usize = 80;
/// This many words are remembered, so that a label is compared once and not for each edge.
const MOST_REMEMBERED: usize = 1_000;

/// `` Did you mean `PhD`?``, or nothing if none of `known` differs only by case, a plural or a typo.
pub(super) fn suggestion<'a>(typed: &str, known: impl Iterator<Item = &'a str>) -> String {
    let (typed, mut seen) = (typed.to_lowercase(), BTreeSet::new());
    let is_new =
        |word: &&'a str| if seen.len() < MOST_REMEMBERED { seen.insert(*word) } else { !seen.contains(word) };
    let close =
        known.filter(|word| word.len() <= LONGEST && word.len().abs_diff(typed.len()) <= 4).filter(is_new);
    let nearest = close.filter_map(|word| Some((distance(&typed, &word.to_lowercase())?, word))).min();
    nearest.map(|(_, word)| format!(" Did you mean `{word}`?")).unwrap_or_default()
}

fn distance(a: &str, b: &str) -> Option<usize> {
    let is_plural = |one: &str, many: &str| {
        matches!(many.strip_prefix(one), Some("s" | "es"))
            || one.strip_suffix('y').is_some_and(|stem| many.strip_suffix("ies") == Some(stem))
    };
    if is_plural(a, b) || is_plural(b, a) {
        return Some(1);
    }
    // Any two short words are a typo or two apart.
    let allowed = (a.chars().count().max(b.chars().count()) / 3).min(2);
    Some(strsim::osa_distance(a, b)).filter(|&typos| typos <= allowed).map(|typos| 2 * typos)
}
