//! A query as it was written, with the place of each part.

use subsume_engine::attributes::{Operator, Value};

/// A stretch of the text, in bytes.
#[derive(Clone, Copy, Default)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

/// Why the text at a place is not read.
pub struct Fault {
    pub span: Span,
    pub message: String,
}

pub type Result<T> = std::result::Result<T, Fault>;

impl Span {
    pub fn to(self, last: Self) -> Self {
        Self { start: self.start, end: last.end.max(self.start) }
    }

    pub fn fault(self, message: impl ToString) -> Fault {
        Fault { span: self, message: message.to_string() }
    }

    /// The refusal of a construct that is Cypher, but that no pattern can express.
    pub fn lacks(self, construct: &str, instead: &str) -> Fault {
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

#[derive(Clone)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

pub struct Statement<'a> {
    /// The one word of a comment on the line before it.
    pub title: Option<&'a str>,
    pub body: Body,
    /// `EXPLAIN`, `ORDER BY` and the like, each with the reason why it plays no part.
    pub set_aside: Vec<(Span, &'static str)>,
    pub span: Span,
}

/// The clauses of a statement or of a subquery.
#[derive(Default)]
pub struct Body {
    pub matches: Vec<Match>,
    pub returns: Option<Return>,
}

pub struct Match {
    pub paths: Vec<Path>,
    pub filters: Vec<Expression>,
}

/// Nodes, with a step between each and the next.
pub struct Path {
    pub variable: Option<Name>,
    pub nodes: Vec<Mention>,
    pub steps: Vec<Step>,
}

pub struct Mention {
    pub variable: Option<Name>,
    pub labels: Vec<Name>,
    pub properties: Vec<(Name, Expression)>,
    pub filter: Option<Expression>,
    pub span: Span,
}

pub struct Step {
    pub variable: Option<Name>,
    pub label: String,
    pub is_forward: bool,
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
    pub span: Span,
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
    Date(String),
    List(Vec<Expression>),
}
