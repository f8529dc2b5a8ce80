//! Whether the attributes that some patterns test can be the columns of one table.

use std::collections::BTreeMap;
use std::fmt;

use super::Dialect;
use crate::pattern::Pattern;
use crate::pattern::attributes::{Number, Value};

const OWN_COLUMNS: [&str; 2] = ["node_id", "node_label"];
const SYSTEM_COLUMNS: [&str; 6] = ["cmax", "cmin", "ctid", "tableoid", "xmax", "xmin"];
/// PostgreSQL cuts a name of more bytes short.
const LONGEST_NAME: usize = 63;

/// Why a pattern or a graph does not fit the tables.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Unfit {
    /// Its name is another column's, capitals aside.
    SameName(String, String),
    /// Its name holds a control character.
    Unprintable(String),
    /// This database cannot give a column its name.
    BadName(String, Dialect),
    /// This database would round a number of the attribute.
    Inexact(String, Number, Dialect),
    /// An edge of the graph stands for several.
    Multiplicities,
}

impl fmt::Display for Unfit {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::SameName(name, other) if OWN_COLUMNS.contains(&other.as_str()) => {
                write!(
                    out,
                    "the attribute `{name}` has the name of a column that `nodes` has already; rename it"
                )
            }
            Self::SameName(name, other) => {
                write!(out, "in SQL the attribute `{name}` would be the same column as `{other}`; rename it")
            }
            Self::Unprintable(name) => {
                write!(out, "the attribute {name:?} has a control character, so it cannot name an SQL column")
            }
            Self::BadName(name, dialect) => {
                let cause = name_fault(*dialect, name).unwrap_or("it is not allowed");
                write!(
                    out,
                    "{} cannot call a column `{name}`, as {cause}; rename the attribute",
                    dialect.name()
                )
            }
            Self::Inexact(name, number, dialect) => write!(
                out,
                "{} would round the number {number} of the attribute `{name}`; PostgreSQL holds it exactly",
                dialect.name()
            ),
            Self::Multiplicities => {
                write!(out, "an edge has a multiplicity (`* N` or `times`), but a row of `edges` is one edge")
            }
        }
    }
}

impl std::error::Error for Unfit {}

/// The attributes that `patterns` test.
pub(super) fn check<'a>(
    dialect: Dialect,
    patterns: impl IntoIterator<Item = &'a Pattern>,
) -> Result<Vec<String>, Unfit> {
    let nodes = patterns.into_iter().flat_map(Pattern::nodes);
    let mut columns = BTreeMap::new();
    for condition in nodes.flat_map(|node| &node.conditions) {
        let name = condition.attribute.clone();
        check_name(&name)?;
        let first = *columns.entry(name.to_lowercase()).or_insert(condition);
        if first.attribute != name {
            return Err(Unfit::SameName(name, first.attribute.clone()));
        }
        // A table cannot have a system column's name, so that attribute is missing.
        if name_fault(dialect, &name).is_some() && !SYSTEM_COLUMNS.contains(&name.as_str()) {
            return Err(Unfit::BadName(name, dialect));
        }
        check_number(dialect, &name, &condition.value)?;
    }
    Ok(columns.values().map(|condition| condition.attribute.clone()).collect())
}

pub(super) fn check_name(name: &str) -> Result<(), Unfit> {
    match OWN_COLUMNS.into_iter().find(|own| own.eq_ignore_ascii_case(name)) {
        Some(own) => Err(Unfit::SameName(name.into(), own.into())),
        None if name.contains(char::is_control) => Err(Unfit::Unprintable(name.into())),
        None => Ok(()),
    }
}

/// Why no table in this database can have a column called `name`.
pub(super) fn name_fault(dialect: Dialect, name: &str) -> Option<&'static str> {
    match dialect {
        _ if name.is_empty() => Some("the name is empty"),
        Dialect::Postgres if name.len() > LONGEST_NAME => Some("a name has at most 63 bytes"),
        Dialect::Postgres if SYSTEM_COLUMNS.contains(&name) => {
            Some("each table has a system column of that name")
        }
        Dialect::Spark if name.contains("${") => Some("`${` begins a variable"),
        _ => None,
    }
}

/// Except in PostgreSQL, a number has 64 bits.
pub(super) fn check_number(dialect: Dialect, name: &str, value: &Value) -> Result<(), Unfit> {
    match *value {
        Value::Number(number)
            if dialect != Dialect::Postgres
                && number.as_integer().is_none()
                && number.as_float().is_none() =>
        {
            Err(Unfit::Inexact(name.into(), number, dialect))
        }
        _ => Ok(()),
    }
}
