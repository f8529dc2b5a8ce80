//! Reads Cypher queries as patterns, and writes patterns as Cypher. Neither changes a meaning silently:
//! what cannot be kept is refused, or comes with a [`Remark`].
//!
//! ```
//! let query = "MATCH (p:Pr)-[:supervised]->(s:PhD) WHERE 45 <= p.age RETURN p LIMIT 3";
//! let read = subsume_cypher::read(query, "Senior")?.remove(0);
//! let drawn = "pattern Senior { (p:Pr {age >= 45}) exists { (p)-[:supervised]->(s:PhD) } }";
//! assert_eq!(read.pattern, drawn.parse()?);
//! assert!(read.notes[0].message.contains("LIMIT 3"));
//! assert!(subsume_cypher::write(&read.pattern)?.ends_with("RETURN DISTINCT p\n"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A text goes through `lexer` and `parser` to the `syntax` tree. `resolve` turns that into nodes, edges and
//! blocks, and `assemble` parts those into a core and predicates. `write` is the way back.

mod assemble;
mod differences;
mod fold;
mod lexer;
mod parser;
mod resolve;
mod spelling;
mod syntax;
mod write;

use std::collections::BTreeSet;
use std::fmt;

use subsume_engine::Pattern;
pub use subsume_engine::notation::Error;

pub use lexer::is_cypher;
pub use write::write;

/// The bytes in a text that is read, or in a query that is written.
pub const MOST_BYTES: usize = 1_000_000;
/// The levels of brackets, `NOT`s and subqueries in a query that is read.
pub const MOST_NESTING: usize = 64;

/// A query that was read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Query {
    /// The name of its pattern.
    pub name: String,
    /// What it asks for.
    pub pattern: Pattern,
    /// What was set aside, and where Cypher can give another answer.
    pub notes: Vec<Remark>,
}

/// Something that the author of a query should know about its pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remark {
    /// Whole sentences.
    pub message: String,
    /// Whether simulation and Cypher can differ here. Otherwise something was set aside.
    pub is_difference: bool,
}

impl Remark {
    fn aside(message: String) -> Self {
        Self { message, is_difference: false }
    }
}

/// The message, after "Cypher can differ: " if it is about a difference.
impl fmt::Display for Remark {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}{}", if self.is_difference { "Cypher can differ: " } else { "" }, self.message)
    }
}

/// Why a pattern is not written as Cypher, in whole sentences.
pub type Refusal = String;

/// Reads the `;`-separated statements of `text`, of which there is at least one, or reports the first that
/// cannot be read.
///
/// A lone statement is called `name`. One of several is called after a one-word `//` comment on the line
/// before it, or else `name_1`, `name_2` and so on.
pub fn read(text: &str, name: &str) -> Result<Vec<Query>, Error> {
    let (queries, refusals) = read_some(text, name);
    refusals.into_iter().next().map_or(Ok(queries), Err)
}

/// Like [`read`], but gives the queries that can be read, and the first refusals of the others.
pub fn read_some(text: &str, name: &str) -> (Vec<Query>, Vec<Error>) {
    const MOST_REFUSALS: usize = 20;
    let name = if name.is_empty() { "Q" } else { name };
    let statements = parser::statements(text).unwrap_or_else(|fault| vec![Err(fault)]);
    let (count, mut names) = (statements.len(), BTreeSet::new());
    let (mut queries, mut refusals) = (Vec::new(), Vec::new());
    for (number, statement) in (1..).zip(statements) {
        let query = statement.and_then(|statement| {
            let mut name = match statement.title {
                _ if count == 1 => name.to_owned(),
                Some(title) => title.to_owned(),
                None => format!("{name}_{number}"),
            };
            while !names.insert(name.clone()) {
                name += &format!("_{number}");
            }
            assemble::query(name, resolve::statement(text, &statement)?)
        });
        match query {
            Ok(query) => queries.push(query),
            Err(fault) if refusals.len() < MOST_REFUSALS => {
                refusals.push(Error::at(text, fault.span.start..fault.span.end, fault.message));
            }
            Err(_) => {}
        }
    }
    (queries, refusals)
}

/// The name of a lone query in the file at `path`: the file's, without its folders and its extension.
pub fn name_of_file(path: &str) -> &str {
    let file = path.rsplit(['/', '\\']).next().unwrap_or(path);
    file.rsplit_once('.').map_or(file, |(stem, _)| stem)
}
