//! The expressions of a `WHERE`.

use subsume_engine::attributes::{Operator, Value};

use super::{Parser, columns};
use crate::lexer::Kind;
use crate::spelling;
use crate::syntax::{Body, Expression, Form, Match, Result, Span};

const TIMES: &str = "date datetime localdatetime localtime";
const COMPARE: &str = "compare a property with a constant, as in `a.age >= 30`";

impl Parser<'_> {
    fn spanning(&self, start: Span, form: Form) -> Expression {
        Expression { form, span: self.since(start) }
    }

    pub(super) fn expression(&mut self) -> Result<Expression> {
        self.nested(|parser| {
            let first = parser.conjunction()?;
            let (start, or, mut parts) = (first.span, parser.peek(0).span, vec![first]);
            while parser.eat("OR") {
                parts.push(parser.conjunction()?);
            }
            if parser.sees(&["XOR"]) {
                return Err(parser.peek(0).span.lacks("`XOR`", "write one query for each of its two cases"));
            }
            Ok(if parts.len() == 1 { parts.remove(0) } else { parser.spanning(start, Form::Or(parts, or)) })
        })
    }

    fn conjunction(&mut self) -> Result<Expression> {
        let (start, mut parts) = (self.peek(0).span, vec![self.negation()?]);
        while self.eat("AND") {
            parts.push(self.negation()?);
        }
        Ok(if parts.len() == 1 { parts.remove(0) } else { self.spanning(start, Form::And(parts)) })
    }

    fn negation(&mut self) -> Result<Expression> {
        let start = self.peek(0).span;
        if !self.eat("NOT") {
            return self.comparison();
        }
        let inner = self.nested(Self::negation)?;
        Ok(self.spanning(start, Form::Not(inner.into())))
    }

    fn operator(&mut self) -> Option<Operator> {
        use Operator::*;
        let spellings = [
            ("= ==", Equal),
            ("<> != ≠", NotEqual),
            ("<", Less),
            ("<= ≤", AtMost),
            (">", Greater),
            (">= ≥", AtLeast),
        ];
        spellings.into_iter().find(|(symbols, _)| self.eat(symbols)).map(|(_, operator)| operator)
    }

    fn comparison(&mut self) -> Result<Expression> {
        let first = self.operand()?;
        let start = first.span;
        let form = if self.eat("IN") {
            Form::In([first, self.operand()?].into())
        } else if self.eat("STARTS") {
            self.expect("WITH")?;
            Form::StartsWith([first, self.operand()?].into())
        } else if self.eat("IS") {
            let is_not = self.eat("NOT");
            self.expect("NULL")?;
            let present = Form::IsNotNull(first.into());
            if is_not { present } else { Form::Not(self.spanning(start, present).into()) }
        } else {
            let (mut operands, mut operators) = (vec![first], Vec::new());
            while let Some(operator) = self.operator() {
                operators.push(operator);
                operands.push(self.operand()?);
            }
            if operators.is_empty() {
                return Ok(operands.remove(0));
            }
            Form::Comparison(operands, operators)
        };
        Ok(self.spanning(start, form))
    }

    fn operand(&mut self) -> Result<Expression> {
        let start = self.peek(0).span;
        let form = if self.sees_pattern() {
            Form::Exists(self.lone_path()?)
        } else if self.sees(&["EXISTS COUNT", "{"]) {
            let form = if self.take().is("COUNT") { Form::Count } else { Form::Exists };
            self.take();
            let body = self.body(true)?;
            if !self.eat("}") {
                return Err(self.other_clause("`}`"));
            }
            form(body)
        } else if self.eat("(") {
            let inner = self.expression()?;
            self.expect(")")?;
            inner.form
        } else {
            self.atom()?
        };
        let next = self.peek(0);
        let whole_text = "compare the whole text with `=`, or use `STARTS WITH`";
        let (construct, instead) = match () {
            _ if next.is("+ - * / % ^") => {
                ("arithmetic", "work the value out, and compare a property with it")
            }
            _ if next.is("CONTAINS") => ("`CONTAINS`", whole_text),
            _ if next.is("ENDS") => ("`ENDS WITH`", whole_text),
            _ if next.is("=~") => ("regular expressions", whole_text),
            _ if next.is(". [") => ("parts of a value", "compare the whole property with a constant"),
            _ => return Ok(self.spanning(start, form)),
        };
        Err(next.span.lacks(construct, instead))
    }

    /// Whether a node and an edge start here, and not an expression in brackets.
    fn sees_pattern(&self) -> bool {
        let after_variable = self.peek(1 + usize::from(self.peek(1).is_name()));
        let mut depth = 0;
        let mut closes = |ahead: &usize| {
            depth += i32::from(self.peek(*ahead).is("(")) - i32::from(self.peek(*ahead).is(")"));
            depth == 0
        };
        self.sees(&["("])
            && after_variable.is(") : { WHERE IS")
            && (0..self.tokens.len() - self.place)
                .find(&mut closes)
                .is_some_and(|last| self.sees_edge(last + 1))
    }

    fn lone_path(&mut self) -> Result<Body> {
        Ok(Body {
            matches: vec![Match { paths: vec![self.path(&mut Self::expression)?], filters: Vec::new() }],
            returns: None,
        })
    }

    fn atom(&mut self) -> Result<Form> {
        let token = self.peek(0);
        if let Some(length) = self.sees_call() {
            return self.call(length);
        } else if token.is("NULL") {
            return Err(token.span.lacks("`null`", COMPARE));
        } else if token.is("CASE") && !self.peek(1).is(".") {
            return Err(token.span.lacks("`CASE`", "write one query for each case"));
        } else if self.sees(&["size", "{"]) {
            return Err(token.span.fault("Cypher has no `size { … }`; write `COUNT { … }`"));
        } else if token.is("{") || self.sees(&["COLLECT", "{"]) {
            return Err(token.span.lacks("maps or collected lists", COMPARE));
        } else if self.sees(&["[", "("]) || token.is("[") && self.peek(2).is("IN") {
            return Err(token.span.lacks("list comprehensions", "use `EXISTS { … }` or `COUNT { … }`"));
        } else if self.eat("[") {
            return self.items("]", Self::expression).map(Form::List);
        }
        let sign = usize::from(token.is("- +"));
        let value = if self.peek(sign).kind == Kind::Number {
            self.place += sign;
            spelling::read_number(token.is("-"), self.take().text).map(Value::Number)
        } else if token.kind == Kind::Text {
            Ok(Value::Text(self.text()?.text))
        } else if self.eat("TRUE FALSE") {
            Ok(Value::Boolean(token.is("TRUE")))
        } else if sign == 1 {
            return Err(token.span.lacks("arithmetic", COMPARE));
        } else {
            let variable = self.name("a condition or a value")?;
            return Ok(match () {
                _ if self.eat(".") => Form::Property(variable, self.name("a property's name")?.text),
                _ if self.sees(&[":"]) => Form::HasLabels(variable, self.labels()?),
                _ => Form::Variable(variable),
            });
        };
        value.map(Form::Constant).map_err(|message| self.since(token.span).fault(message))
    }

    /// A function whose name has `length` tokens.
    fn call(&mut self, length: usize) -> Result<Form> {
        let (function, span) = (self.peek(0), self.peek(0).span.to(self.peek(length - 1).span));
        self.place += length + 1;
        let is = |names| length == 1 && function.is(names);
        let date = spelling::read_date(self.peek(0)).filter(|_| is(TIMES) && self.peek(1).is(")"));
        let form = if let Some(date) = date {
            self.take();
            Form::Constant(Value::Text(date))
        } else if is("exists size") && self.sees_pattern() {
            let body = self.lone_path()?;
            if is("size") { Form::Count(body) } else { Form::Exists(body) }
        } else if is("exists") {
            Form::IsNotNull(self.expression()?.into())
        } else {
            let instead = match () {
                _ if function.is(TIMES) || function.is("time duration timestamp") => {
                    "write one date or time in full, as in `date('2024-05-31')`"
                }
                _ if is("all any none single") => {
                    "to test neighbours, use `EXISTS { … }` or `NOT EXISTS { … }`"
                }
                _ => COMPARE,
            };
            let name = span.quoted(self.text);
            let construct = format!("functions such as `{}()`", name.trim_matches('`'));
            return Err(columns::aggregate(function).unwrap_or_else(|| span.lacks(&construct, instead)));
        };
        self.expect(")").map(|()| form)
    }
}
