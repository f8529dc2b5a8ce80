//! Reads Cypher queries as patterns, and writes patterns as Cypher.

use std::fmt;

use subsume_engine::Pattern;
pub use subsume_engine::notation::Error;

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

/// Why Cypher cannot express a pattern exactly.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Refusal(String);

impl fmt::Display for Refusal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0)
    }
}

impl std::error::Error for Refusal {}

/// Whether `text` is meant as a Cypher query, and not as the notation or as a script that makes data.
pub fn is_cypher(text: &str) -> bool {
    text.trim_start().get(..5).is_some_and(|word| word.eq_ignore_ascii_case("match"))
}

/// Reads each statement of `text`. A lone one is called `name`.
pub fn read(text: &str, _name: &str) -> Result<Vec<Query>, Error> {
    Err(Error::at(text, 0..0, "Cypher is not read yet"))
}

/// A query that returns the matches of each core node under its variable.
pub fn write(_pattern: &Pattern) -> Result<String, Refusal> {
    Err(Refusal("Cypher is not written yet".into()))
}
