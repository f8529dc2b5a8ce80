//! What the ordinary words in a column's title suggest.

/// Words for the two ends of an edge. Those of the first three sources mean little else.
const SOURCES: [&str; 11] =
    ["source", "src", "from", "start", "origin", "head", "subject", "parent", "sender", "out", "u"];
#[rustfmt::skip]
const TARGETS: [&str; 15] = [
    "target", "dst", "dest", "destination", "tgt", "trg", "to", "end", "tail", "object", "child", "receiver",
    "recipient", "in", "v",
];
/// Words that say only that a column identifies something.
const KEYS: [&str; 10] =
    ["id", "name", "node", "vertex", "key", "uid", "uuid", "nodeid", "identifier", "shared"];

/// The words of a title, in lower case and without numbers: `Person1Id` gives `person` and `id`.
fn of(title: &str) -> Vec<String> {
    let (mut spaced, mut previous) = (String::new(), ' ');
    for character in title.chars() {
        spaced.extend((previous.is_lowercase() && character.is_uppercase()).then_some(' '));
        spaced.push(if character.is_alphabetic() { character } else { ' ' });
        previous = character;
    }
    let parted = |word: String| match word.strip_suffix("id") {
        Some(end) if SOURCES[..4].contains(&end) || TARGETS[..8].contains(&end) => {
            vec![end.into(), "id".into()]
        }
        _ => vec![word],
    };
    spaced.split_whitespace().map(str::to_lowercase).flat_map(parted).collect()
}

fn is_in(list: &[&str], word: &str) -> bool {
    list.contains(&word)
}

/// Whether a title is one such as `name` or `node_id`.
pub(super) fn is_key(title: &str) -> bool {
    let words = of(title);
    !words.is_empty() && words.iter().all(|word| is_in(&KEYS, word))
}

/// Whether a title is one such as `Emp No` or `Nr`.
pub(super) fn is_numbering(title: &str) -> bool {
    of(title).last().is_some_and(|word| is_in(&["no", "nr", "num", "number", "code"], word))
}

/// What a title such as `Person.id` or `from_user_id` has the ids of. It is empty for `source_id`.
pub(super) fn owner(title: &str) -> Option<String> {
    let words = of(title);
    let is_own = |word: &&String| ![&KEYS[..], &SOURCES, &TARGETS].iter().any(|list| is_in(list, word));
    let owner = Vec::from_iter(words.iter().filter(is_own).map(String::as_str)).join("_");
    // The title has the spelling.
    let at = title.to_ascii_lowercase().find(&owner);
    let spelt = at.and_then(|at| title.get(at..at + owner.len())).unwrap_or(&owner);
    words.iter().any(|word| word == "id").then(|| spelt.into())
}

/// Whether two names are one, but for case, punctuation and an English plural.
pub(crate) fn is_same_name(one: &str, other: &str) -> bool {
    let [one, other] = [one, other].map(|name| of(name).concat().replace("people", "person"));
    let is_plural = |many: &str, one: &str| {
        matches!(many.strip_prefix(one), Some("" | "s" | "es"))
            || many.strip_suffix("ies").is_some_and(|stem| one.strip_suffix('y') == Some(stem))
    };
    !one.is_empty() && !other.is_empty() && (is_plural(&one, &other) || is_plural(&other, &one))
}

/// Two columns whose titles are those of an edge's ends.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub ends: [usize; 2],
    /// Whether the titles could hardly mean anything else: `src` and `dst`, but not `start` and `end`.
    pub is_sure: bool,
    /// Whether the titles differ at most in a number.
    pub are_twins: bool,
}

/// The best pair among some columns with their titles.
pub(super) fn pair<'t>(titles: impl Iterator<Item = (usize, &'t str)>) -> Option<Pair> {
    let titles: Vec<_> = titles.map(|(column, title)| (column, of(title))).collect();
    // The place of a title's word in the list, and the title's other words.
    let end = |list: &[&str], words: &[String]| {
        let rank = list.iter().position(|end| words.iter().any(|word| word == end))?;
        Some((rank, Vec::from_iter(words.iter().filter(|word| *word != list[rank]).cloned())))
    };
    let mut found = Vec::new();
    for (source, words) in &titles {
        for (target, others) in titles.iter().filter(|(target, _)| target != source) {
            let has_ids = [words, others].iter().all(|words| words.iter().any(|word| word == "id"));
            let (rank, is_sure) = match (end(&SOURCES, words), end(&TARGETS, others)) {
                (Some((rank, rest)), Some((_, other_rest))) if rest == other_rest || has_ids => {
                    (rank, (rank < 3 || has_ids) && rest.iter().all(|word| is_in(&KEYS, word)))
                }
                // `Person.id` twice, or `node1` and `node2`.
                _ if source < target && words == others && !words.is_empty() => (SOURCES.len(), false),
                _ => continue,
            };
            found.push((rank, Pair { ends: [*source, *target], is_sure, are_twins: words == others }));
        }
    }
    found.into_iter().min_by_key(|(rank, pair)| (!pair.is_sure, *rank)).map(|(_, pair)| pair)
}
