//! What the engine says of a data node, as the predicate of a sentence.

use subsume_engine::{Direction, EdgeRef, NodeRef, Part, Pattern, Property};

use super::names::view_node;
use super::near_misses::edges_at;
use super::{grouped, listed, predicate, wanted};

/// Words the properties of one sentence.
pub(super) struct Phrasing<'a> {
    pub query: &'a Pattern,
    pub views: &'a [Pattern],
    /// Whether only the cache is at hand: its edges, and its lists of matches.
    pub is_stored: bool,
}

/// What is said of a node, before it has a subject.
enum Phrase {
    /// What it has.
    Has(String),
    /// What it is.
    Is(String),
    /// What it does not have all of.
    Lacks(String),
    /// Several phrases with their verbs.
    Whole(String),
}

impl Phrase {
    fn with_verb(self, is_plural: bool) -> String {
        match (self, is_plural) {
            (Self::Has(object), false) => format!("has {object}"),
            (Self::Has(object), true) => format!("have {object}"),
            (Self::Is(state), false) => format!("is {state}"),
            (Self::Is(state), true) => format!("are {state}"),
            (Self::Lacks(object), false) => format!("does not have all of this: {object}"),
            (Self::Lacks(object), true) => format!("do not have all of this: {object}"),
            (Self::Whole(words), _) => words,
        }
    }
}

/// All that a pattern asks of the matches of one node, as what they have. It does not speak of those matches, so
/// it can say when a node is one of them.
pub(super) fn demands(pattern: &Pattern, node: NodeRef) -> String {
    let (shape, own) = (pattern.part(node.0), pattern.node(node));
    let mut parts = Vec::from_iter(own.conditions.iter().map(|condition| format!("{condition:#}")));
    for (edge, direction, _) in edges_at(shape, node.1) {
        let id = shape.numbered_edges().find(|own| std::ptr::eq(own.1, edge)).map(|own| own.0);
        parts.extend(id.map(|id| wanted(pattern, EdgeRef(node.0, id), direction)));
    }
    let has_edges = parts.len() > own.conditions.len();
    let predicates = pattern.predicates_at(node.1).filter(|_| node.0 == Part::Core);
    parts.extend(predicates.map(|(id, _)| format!("what it takes to meet {}", predicate(pattern, id))));
    match (parts.is_empty(), has_edges) {
        (true, _) => format!("the label {}", own.label),
        (_, false) => listed(parts, "and"),
        (_, true) => format!(
            "{}, where those neighbours in turn have what {} asks of them",
            listed(parts, "and"),
            pattern.name()
        ),
    }
}

impl Phrasing<'_> {
    /// What follows "it", or "they" if `is_plural`: `has at least 3 “supervised” edges to PhD nodes`.
    pub fn verb(&self, property: &Property, is_plural: bool) -> String {
        self.phrase(property, is_plural, false).with_verb(is_plural)
    }

    /// Like [`verb`](Self::verb), for several parts with `link` before the last.
    pub fn joined(&self, parts: &[Property], link: &str, is_plural: bool) -> String {
        self.list(parts, link, is_plural).with_verb(is_plural)
    }

    /// The verb, and the label of the edges, are not repeated.
    fn list(&self, parts: &[Property], link: &str, is_plural: bool) -> Phrase {
        let phrase = |(index, part): (usize, &Property)| {
            let before = index.checked_sub(1).and_then(|before| counted_edge(unsigned(&parts[before]).0));
            match unsigned(part).0 {
                Property::All(inner) | Property::Any(inner) if inner.len() > 1 => {
                    Phrase::Whole(format!("({})", self.verb(part, is_plural)))
                }
                own => self.phrase(part, is_plural, before.is_some() && before == counted_edge(own)),
            }
        };
        let phrases = Vec::from_iter(parts.iter().enumerate().map(phrase));
        let (mut words, mut was_had) = (Vec::new(), phrases.iter().all(|own| matches!(own, Phrase::Has(_))));
        let is_all_had = was_had;
        for phrase in phrases {
            let is_had = matches!(phrase, Phrase::Has(_));
            words.push(match phrase {
                Phrase::Has(object) if was_had => object,
                other => other.with_verb(is_plural),
            });
            was_had = is_had;
        }
        if is_all_had { Phrase::Has(listed(words, link)) } else { Phrase::Whole(listed(words, link)) }
    }

    /// With `is_repeat`, the phrase before was about edges with the same label.
    fn phrase(&self, property: &Property, is_plural: bool, is_repeat: bool) -> Phrase {
        let (own, holds) = unsigned(property);
        let matching =
            |pattern, node| if holds { Phrase::Has } else { Phrase::Lacks }(demands(pattern, node));
        match own {
            Property::All(parts) if holds && !parts.is_empty() => self.list(parts, "and", is_plural),
            Property::Any(parts) if holds && !parts.is_empty() => self.list(parts, "or", is_plural),
            Property::Passes(condition) => {
                Phrase::Has(format!("{}{condition:#}", if holds { "" } else { "no " }))
            }
            Property::Returned(over) if self.is_stored => Phrase::Is(format!(
                "{}among the matches of {}",
                if holds { "" } else { "not " },
                view_node(self.views, *over)
            )),
            Property::Returned(over) => matching(&self.views[over.view], NodeRef(Part::Core, over.node)),
            Property::Matches(side, node) => {
                matching(side.checked_sub(1).map_or(self.query, |view| &self.views[view]), *node)
            }
            Property::Neighbours { direction, edge, count, label, far } => {
                let way = if *direction == Direction::Out { "to" } else { "from" };
                let (stored, number) =
                    (if self.is_stored { "cached " } else { "" }, count - u32::from(!holds));
                let ends = match (holds, number) {
                    (false, 0) => format!("any {label}"),
                    (true, 1) => format!("some {label}"),
                    _ => format!("{label} nodes"),
                };
                let bound =
                    format!("at {} {}", if holds { "least" } else { "most" }, grouped(number as usize));
                let amount = match (holds, number, is_repeat) {
                    (false, 0, true) => "none".into(),
                    (false, 0, false) => format!("no {stored}edge “{edge}”"),
                    (true, 1, true) => "one".into(),
                    (true, 1, false) if self.is_stored => format!("a cached edge “{edge}”"),
                    (true, 1, false) => format!("an edge “{edge}”"),
                    (.., true) => bound,
                    _ => format!("{bound} {stored}“{edge}” edge{}", if number == 1 { "" } else { "s" }),
                };
                Phrase::Has(format!("{amount} {way} {ends}{}", self.attribute(far, *count > 1)))
            }
            _ if holds == (*own == Property::TRUE) => Phrase::Is("of any kind".into()),
            _ => Phrase::Is("ruled out".into()),
        }
    }

    /// What follows a noun: ` with year < 3`.
    fn attribute(&self, property: &Property, is_plural: bool) -> String {
        match (self.phrase(property, is_plural, false), property) {
            _ if *property == Property::TRUE => String::new(),
            (Phrase::Has(object), Property::Passes(_)) => format!(" with {object}"),
            (Phrase::Has(object), _) => format!(" (with {object})"),
            (phrase, _) => format!(" (that {})", phrase.with_verb(is_plural)),
        }
    }
}

/// A property without its `Not`, and whether it had none.
pub(crate) fn unsigned(property: &Property) -> (&Property, bool) {
    if let Property::Not(inner) = property { (inner, false) } else { (property, true) }
}

fn counted_edge(property: &Property) -> Option<&str> {
    if let Property::Neighbours { edge, .. } = property { Some(edge) } else { None }
}

/// Whether it leans on the matches of some pattern node, and not on attributes and neighbours alone.
pub(super) fn speaks_of_matches(property: &Property) -> bool {
    match property {
        Property::Passes(_) => false,
        Property::Neighbours { far: inner, .. } | Property::Not(inner) => speaks_of_matches(inner),
        Property::All(parts) | Property::Any(parts) => parts.iter().any(speaks_of_matches),
        _ => true,
    }
}
