//! A query as it was written, with the place of each part.

use subsume_engine::attributes::{Operator, Value};

/// A stretch of the text, in bytes.
#[derive(Clone, Copy, Default)]
pub struct Span {
    /// Its first byte.
    pub start: usize,
    /// The byte after its last.
    pub end: usize,
}

/// Why the text at a place is not read.
pub struct Fault {
    /// The place.
    pub span: Span,
    /// The cause, and what to write instead.
    pub message: String,
}

pub type Result<T> = std::result::Result<T, Fault>;

impl Span {
    pub(crate) fn to(self, last: Self) -> Self {
        Self { start: self.start, end: last.end.max(self.start) }
    }

    /// A fault at this place.
    pub fn fault(self, message: impl ToString) -> Fault {
        Fault { span: self, message: message.to_string() }
    }

    /// The refusal of a construct that is Cypher, but that no pattern can express.
    pub(crate) fn lacks(self, construct: &str, instead: &str) -> Fault {
        self.fault(format!("a pattern has no {construct}; {instead}"))
    }

    /// The text here, on one short line and between backticks.
    pub fn quoted(self, text: &str) -> String {
        let line = Vec::from_iter(text[self.start..self.end].split_whitespace().take(60)).join(" ");
        match line.char_indices().nth(70) {
            Some((end, _)) => format!("`{}…`", &line[..end]),
            None => format!("`{line}`"),
        }
    }
}

/// A variable, a label or a key.
#[derive(Clone)]
pub struct Name {
    /// The name, without backticks.
    pub text: String,
    /// Where it is.
    pub span: Span,
}

pub struct Statement<'a> {
    /// The one word of a comment on the line before it.
    pub title: Option<&'a str>,
    pub body: Body,
    /// Its `SKIP` and its `LIMIT`.
    pub cuts: Vec<Span>,
    pub span: Span,
}

/// The clauses of a statement or of a subquery.
#[derive(Default)]
pub struct Body {
    pub matches: Vec<Match>,
    pub returns: Option<Return>,
}

pub struct Match {
    pub paths: Vec<Path<Expression>>,
    pub filters: Vec<Expression>,
}

/// Nodes, with a step between each and the next. Their properties have values of the type `V`.
pub struct Path<V> {
    pub(crate) variable: Option<Name>,
    /// Its nodes.
    pub nodes: Vec<Mention<V>>,
    /// Its edges.
    pub steps: Vec<Step<V>>,
}

/// A node in a path.
pub struct Mention<V> {
    /// Its variable.
    pub variable: Option<Name>,
    /// Its labels.
    pub labels: Vec<Name>,
    /// What its braces hold.
    pub properties: Vec<(Name, V)>,
    pub(crate) filter: Option<Expression>,
    /// Where it is.
    pub span: Span,
}

/// An edge in a path. Only in a script may it have properties, or lack a direction.
pub struct Step<V> {
    /// Its variable.
    pub variable: Option<Name>,
    /// Its type.
    pub label: String,
    /// What its braces hold.
    pub properties: Vec<(Name, V)>,
    /// Whether it points to the next node.
    pub is_forward: Option<bool>,
    /// Where it is.
    pub span: Span,
}

pub struct Return {
    pub is_distinct: bool,
    pub has_star: bool,
    pub columns: Vec<Column>,
    pub span: Span,
}

/// An expression that is returned. Only the variables in it matter.
pub struct Column {
    /// The names that may be variables, each with whether it has to be one.
    pub names: Vec<(Name, bool)>,
    /// Whether it is a variable alone.
    pub is_variable: bool,
}

pub struct Expression {
    pub form: Form,
    pub span: Span,
}

pub enum Form {
    And(Vec<Expression>),
    /// The alternatives, and the first `OR`.
    Or(Vec<Expression>, Span),
    Not(Box<Expression>),
    /// Operands, with an operator between each and the next.
    Comparison(Vec<Expression>, Vec<Operator>),
    In(Box<[Expression; 2]>),
    StartsWith(Box<[Expression; 2]>),
    IsNotNull(Box<Expression>),
    HasLabels(Name, Vec<Name>),
    Exists(Body),
    Count(Body),
    Property(Name, String),
    Variable(Name),
    Constant(Value),
    List(Vec<Expression>),
}
