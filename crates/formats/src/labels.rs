//! Where labels come from, when a file does not mark them.

/// Names of attributes that say what kind of thing a node is, best first.
pub(crate) const NODE_KINDS: [&str; 4] = ["type", "kind", "category", "class"];
/// Names of attributes that say what kind of thing an edge is, best first.
pub(crate) const EDGE_KINDS: [&str; 6] = ["label", "kind", "relation", "relationship", "interaction", "type"];
/// More such names, for nodes and for edges, in a table that follows no format.
pub(crate) const FREE_KINDS: [&[&str]; 2] = [
    &["node_type", "entity_type", "vertex_type"],
    &["edge_type", "rel_type", "relation_type", "relationship_type", "predicate"],
];

/// Words in a file's name that say what sort of table it is.
const TABLE_WORDS: &str =
    "node nodes vertex vertices edge edges edgelist links rels relationships relations header";

/// The labels in a text that lists them: `:A:B`, `[A, B]`, `["A", "B"]`, or just `A`.
pub(crate) fn listed(text: &str) -> impl Iterator<Item = &str> {
    let inside = text.trim().strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    let labels = inside.map_or_else(|| text.split(':'), |inside| inside.split(','));
    labels.map(|label| label.trim().trim_matches(['"', '\''])).filter(|label| !label.is_empty())
}

/// A file's name without its folder and extension.
pub(crate) fn stem(path: &str) -> &str {
    let name = path.rsplit(['/', '\\']).next().unwrap_or(path);
    name.rsplit_once('.').map_or(name, |(stem, _)| stem)
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|character: char| !character.is_alphanumeric()).filter(|word| !word.is_empty())
}

fn is_table_word(word: &str) -> bool {
    TABLE_WORDS.split(' ').any(|known| known.eq_ignore_ascii_case(word))
}

/// Whether a file has a name such as `lesmis-edges.csv`, which is that of a whole data set.
pub(crate) fn names_data_set(path: &str) -> bool {
    words(stem(path)).any(is_table_word)
}

/// The label that a file's name suggests, without the labels of the `ends` of its edges:
/// `Person_knows_Person_0.csv` gives `knows`, and `nodes.csv` gives none.
pub(crate) fn from_file_name(path: &str, ends: [&str; 2]) -> Option<String> {
    let is_part = |word: &str| word.trim_start_matches("part").bytes().all(|byte| byte.is_ascii_digit());
    let all: Vec<_> = words(stem(path)).filter(|word| !is_table_word(word) && !is_part(word)).collect();
    let same = |some: &[&str], others: &[&str]| some.concat().eq_ignore_ascii_case(&others.concat());
    let [from, to] = ends.map(|end| words(end).collect::<Vec<_>>());
    let mut rest = &all[..];
    if rest.len() > from.len() && same(&rest[..from.len()], &from) {
        rest = &rest[from.len()..];
    }
    if rest.len() > to.len() && same(&rest[rest.len() - to.len()..], &to) {
        rest = &rest[..rest.len() - to.len()];
    }
    (!rest.is_empty()).then(|| rest.join("_"))
}

/// The label that an id space suggests: `Movie` for `Movie-ID`.
pub(crate) fn from_space(space: &str) -> &str {
    match space.rsplit_once(['-', '_']) {
        Some((label, suffix)) if !label.is_empty() && suffix.eq_ignore_ascii_case("id") => label,
        _ => space,
    }
}

/// `word` in the case in which a file's name has it, if it does.
pub(crate) fn as_in_file_name<'a>(word: &'a str, path: &'a str) -> &'a str {
    words(stem(path)).find(|other| other.eq_ignore_ascii_case(word)).unwrap_or(word)
}
