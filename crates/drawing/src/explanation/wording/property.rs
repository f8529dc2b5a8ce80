//! What the engine says of a data node, as the predicate of a sentence.

use subsume_engine::{Direction, Pattern, Property};

use super::names::view_node;
use super::{grouped, listed, owned_node};

/// Words the properties of one sentence.
pub(super) struct Phrasing<'a> {
    pub query: &'a Pattern,
    pub views: &'a [Pattern],
    /// Whether only the edges that the views return count.
    pub is_stored: bool,
}

impl Phrasing<'_> {
    /// What follows "it", or "they" if `is_plural`: `has at least 3 “supervised” edges to PhD nodes`.
    pub fn verb(&self, property: &Property, is_plural: bool) -> String {
        match property {
            Property::All(parts) if !parts.is_empty() => self.joined(parts, "and", is_plural),
            Property::Any(parts) if !parts.is_empty() => self.joined(parts, "or", is_plural),
            Property::Not(inner) => self.simple(inner, false, is_plural, false),
            _ => self.simple(property, true, is_plural, false),
        }
    }

    /// The verb, and the label of the edges, are not repeated.
    pub fn joined(&self, parts: &[Property], link: &str, is_plural: bool) -> String {
        let phrases = parts.iter().enumerate().map(|(index, part)| {
            let before = index.checked_sub(1).map(|before| unsigned(&parts[before]).0);
            let (own, holds) = unsigned(part);
            let is_had = |part: &Property| matches!(part, Property::Passes(_) | Property::Neighbours { .. });
            match own {
                Property::All(inner) | Property::Any(inner) if inner.len() > 1 => {
                    format!("({})", self.verb(part, is_plural))
                }
                _ if is_had(own) && before.is_some_and(is_had) => {
                    let is_repeat =
                        counted_edge(own).is_some() && before.and_then(counted_edge) == counted_edge(own);
                    let phrase = self.simple(own, holds, is_plural, is_repeat);
                    phrase.split_once(' ').map_or(phrase.clone(), |(_, object)| object.into())
                }
                _ => self.verb(part, is_plural),
            }
        });
        listed(phrases, link)
    }

    fn simple(&self, property: &Property, holds: bool, is_plural: bool, is_repeat: bool) -> String {
        let [has, is] = if is_plural { ["have", "are"] } else { ["has", "is"] };
        let not = if holds { "" } else { "not " };
        match property {
            Property::Passes(condition) => format!("{has} {}{condition:#}", if holds { "" } else { "no " }),
            Property::Returned(over) => {
                format!("{is} {not}among the matches of {}", view_node(self.views, *over))
            }
            Property::Matches(side, node) => {
                let pattern = side.checked_sub(1).map_or(self.query, |view| &self.views[view]);
                format!("{is} {not}among the matches of {}", owned_node(pattern, pattern.node(*node)))
            }
            Property::Neighbours { direction, edge, count, label, far } => {
                let way = if *direction == Direction::Out { "to" } else { "from" };
                let (stored, number) =
                    (if self.is_stored { "returned " } else { "" }, count - u32::from(!holds));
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
                    (true, 1, false) if self.is_stored => format!("a returned edge “{edge}”"),
                    (true, 1, false) => format!("an edge “{edge}”"),
                    (.., true) => bound,
                    _ => format!("{bound} {stored}“{edge}” edge{}", if number == 1 { "" } else { "s" }),
                };
                format!("{has} {amount} {way} {ends}{}", self.attribute(far, *count > 1))
            }
            _ if holds == (*property == Property::TRUE) => format!("{is} of any kind"),
            _ => format!("{is} ruled out"),
        }
    }

    /// What follows a noun: ` with year < 3`.
    fn attribute(&self, property: &Property, is_plural: bool) -> String {
        let phrase = self.verb(property, is_plural);
        let object = phrase.split_once(' ').filter(|(verb, _)| verb.starts_with("ha")).map(|split| split.1);
        match (object, property) {
            _ if *property == Property::TRUE => String::new(),
            (Some(object), Property::Passes(_)) => format!(" with {object}"),
            (Some(object), _) if !speaks_of_matches(property) && !phrase.contains("(ha") => {
                format!(" (with {object})")
            }
            _ => format!(" (that {phrase})"),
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
