//! One comparison of an attribute with a constant.

use std::cmp::Ordering;

use serde::{Deserialize, Serialize};

use super::Value;

/// How an attribute is compared with a constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Operator {
    /// `=`
    Equal,
    /// `!=`
    NotEqual,
    /// `<`
    Less,
    /// `<=`
    AtMost,
    /// `>`
    Greater,
    /// `>=`
    AtLeast,
}

impl Operator {
    /// The operator as the notation prints it.
    pub fn ascii(self) -> &'static str {
        match self {
            Self::Equal => "=",
            Self::NotEqual => "!=",
            Self::Less => "<",
            Self::AtMost => "<=",
            Self::Greater => ">",
            Self::AtLeast => ">=",
        }
    }

    /// The operator as it is typeset.
    pub fn symbol(self) -> &'static str {
        match self {
            Self::NotEqual => "≠",
            Self::AtMost => "≤",
            Self::AtLeast => "≥",
            _ => self.ascii(),
        }
    }

    /// The operator that holds where this one fails, among values of one type.
    pub fn negated(self) -> Self {
        match self {
            Self::Equal => Self::NotEqual,
            Self::NotEqual => Self::Equal,
            Self::Less => Self::AtLeast,
            Self::AtMost => Self::Greater,
            Self::Greater => Self::AtMost,
            Self::AtLeast => Self::Less,
        }
    }

    /// Whether a value passes, given how it compares with the constant (`None`: another type).
    pub(super) fn accepts(self, order: Option<Ordering>) -> bool {
        match self {
            Self::Equal => order.is_some_and(Ordering::is_eq),
            Self::NotEqual => order.is_none_or(Ordering::is_ne),
            Self::Less => order.is_some_and(Ordering::is_lt),
            Self::AtMost => order.is_some_and(Ordering::is_le),
            Self::Greater => order.is_some_and(Ordering::is_gt),
            Self::AtLeast => order.is_some_and(Ordering::is_ge),
        }
    }
}

/// An atomic formula such as `age >= 45`. `{}` displays it in ASCII, and `{:#}` with `≥ ≤ ≠`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Condition {
    /// The attribute's name.
    pub attribute: String,
    /// The comparison.
    pub operator: Operator,
    /// The constant.
    pub value: Value,
}

impl Condition {
    /// Whether a node whose attribute is `value` passes. A missing attribute fails even `!=`.
    pub fn holds(&self, value: Option<&Value>) -> bool {
        value.is_some_and(|value| self.operator.accepts(value.partial_cmp(&self.value)))
    }
}
