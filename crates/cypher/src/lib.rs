//! Reads Cypher queries as patterns, and writes patterns as Cypher. Neither changes a meaning silently:
//! what a pattern cannot say is refused, or comes with an [`OpenQuestion`].
//!
//! ```
//! let query = "MATCH (p:Pr)-[:supervised]->(s:PhD) WHERE 45 <= p.age RETURN p LIMIT 3";
//! let read = subsume_cypher::read(query, "Senior")?.remove(0);
//! let drawn = "pattern Senior { (p:Pr {age >= 45}) exists { (p)-[:supervised]->(s:PhD) } }";
//! assert_eq!(read.pattern, drawn.parse()?);
//! assert!(read.questions[0].cause.contains("LIMIT 3"));
//! assert!(subsume_cypher::write(&read.pattern)?.ends_with("RETURN DISTINCT p\n"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A text goes through `lexer` and `parser` to the `syntax` tree. `resolve` turns that into nodes, edges and
//! blocks, and `assemble` parts those into a core and predicates. `write` is the way back. The reader of
//! scripts that make data drives the same [`Parser`].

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

use subsume_engine::Pattern;
use subsume_engine::asking::OpenQuestion;
pub use subsume_engine::notation::Error;

pub use lexer::{Kind, Token, is_cypher, tokens};
pub use parser::Parser;
pub use syntax::{Fault, Mention, Name, Path, Span, Step};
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
    /// What the query says beyond its pattern, if that can change an answer.
    pub questions: Vec<OpenQuestion>,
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
