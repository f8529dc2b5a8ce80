//! Cypher queries as drawings. Only the part with the screens may call this, so that the reader loads on demand.

use subsume_cypher::Error;
use subsume_drawing::Drawing;

/// How a remark begins that the lesson on simulations explains.
pub const DIFFERENCE: &str = "Cypher can differ: ";

/// The drawings of some queries, and what their author should know, a remark to a line.
pub struct Queries {
    pub patterns: Vec<Drawing>,
    pub remarks: String,
}

/// Reads a text, if it is Cypher. A lone query is called `name`.
pub fn read_cypher(text: &str, name: &str) -> Option<Result<Queries, Error>> {
    let queries = subsume_cypher::is_cypher(text).then(|| subsume_cypher::read(text, name))?;
    Some(queries.map(|queries| {
        let mut remarks = Vec::new();
        for query in &queries {
            let whose = if queries.len() > 1 { format!("{}: ", query.name) } else { String::new() };
            remarks.extend(query.notes.iter().map(|remark| format!("{whose}{remark}")));
        }
        let patterns = queries.iter().map(|query| Drawing::from_pattern(&query.pattern)).collect();
        Queries { patterns, remarks: remarks.join("\n") }
    }))
}
