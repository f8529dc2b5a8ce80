//! Whether the attributes that some patterns test can be the columns of one table.

use std::collections::BTreeMap;
use std::fmt;
use std::mem::discriminant;

use crate::pattern::Pattern;

/// Why an attribute cannot be a column of `nodes`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unfit {
    /// It is compared with constants of two types.
    TwoTypes(String),
    /// Its name is another column's, capitals aside.
    SameName(String, String),
    /// Its name holds a control character.
    Unprintable(String),
}

impl fmt::Display for Unfit {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TwoTypes(name) => {
                write!(
                    out,
                    "the attribute `{name}` is compared with values of two types, but an SQL column has one"
                )
            }
            Self::SameName(name, other) => {
                write!(out, "in SQL the attribute `{name}` would be the same column as `{other}`; rename it")
            }
            Self::Unprintable(name) => {
                write!(out, "the attribute {name:?} has a control character, so it cannot name an SQL column")
            }
        }
    }
}

impl std::error::Error for Unfit {}

pub(super) fn check<'a>(patterns: impl IntoIterator<Item = &'a Pattern>) -> Result<(), Unfit> {
    let nodes = patterns.into_iter().flat_map(Pattern::nodes);
    let mut columns = BTreeMap::new();
    for condition in nodes.flat_map(|node| &node.conditions) {
        let (name, column) = (condition.attribute.clone(), condition.attribute.to_lowercase());
        if name.contains(char::is_control) {
            return Err(Unfit::Unprintable(name));
        } else if column == "node_id" || column == "node_label" {
            return Err(Unfit::SameName(name, column));
        }
        let first = *columns.entry(column).or_insert(condition);
        if first.attribute != name {
            return Err(Unfit::SameName(name, first.attribute.clone()));
        } else if discriminant(&first.value) != discriminant(&condition.value) {
            return Err(Unfit::TwoTypes(name));
        }
    }
    Ok(())
}
