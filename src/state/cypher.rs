//! Cypher queries as drawings. Only the part with the screens may call this, so that the reader loads on demand.

use subsume_cypher::{Error, Query};
use subsume_drawing::Drawing;

/// Reads a text, if it is Cypher. A lone query is called `name`.
pub fn read_cypher(text: &str, name: &str) -> Option<Result<Vec<Drawing>, Error>> {
    let queries = subsume_cypher::is_cypher(text).then(|| subsume_cypher::read(text, name))?;
    let drawn =
        |query: Query| Drawing { questions: query.questions, ..Drawing::from_pattern(&query.pattern) };
    Some(queries.map(|queries| queries.into_iter().map(drawn).collect()))
}
