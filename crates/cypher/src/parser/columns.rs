//! What is returned and sorted by. These expressions are only searched for variables and aggregates.

use super::{COUNTING, Parser};
use crate::lexer::{Kind, Token};
use crate::syntax::{Column, Fault, Result, Return};

const OPERATORS: &str = "AND OR XOR NOT IN IS CONTAINS STARTS ENDS CASE WHEN THEN ELSE";
const AGGREGATES: &str =
    "count sum avg min max collect collect_list stDev stDevP percentileCont percentileDisc agg";

/// The refusal of a function, if it is an aggregate.
pub(super) fn aggregate(function: Token) -> Option<Fault> {
    function.is(AGGREGATES).then(|| {
        let construct = format!("aggregates such as `{}()`", function.text.to_ascii_lowercase());
        function.span.lacks(&construct, &format!("return the nodes themselves, and {COUNTING}"))
    })
}

impl Parser<'_> {
    pub(super) fn returns(&mut self) -> Result<Return> {
        let (start, is_distinct, has_star) = (self.take().span, self.eat("DISTINCT"), self.eat("*"));
        let named = |parser: &mut Self| {
            let column = parser.column()?;
            parser.eat("AS").then(|| parser.name("the column's name")).transpose().map(|_| column)
        };
        let columns = if !has_star || self.eat(",") { self.list(named)? } else { Vec::new() };
        Ok(Return { is_distinct, has_star, columns, span: self.since(start) })
    }

    /// How many tokens the name of a function has, such as `apoc.text.join`, if a call starts here.
    pub(super) fn sees_call(&self) -> Option<usize> {
        let last = (0..8).step_by(2).find(|ahead| !self.peek(ahead + 1).is("."))?;
        (self.peek(last).is_name() && self.peek(last + 1).is("(")).then_some(last + 1)
    }

    pub(super) fn column(&mut self) -> Result<Column> {
        let (first, mut names) = (self.place, Vec::new());
        let (mut closers, mut is_whole, mut last) = (Vec::new(), false, self.tokens[self.place - 1]);
        loop {
            let token = self.peek(0);
            let is_member = last.is(". $");
            let is_operator = !is_member && (token.is(OPERATORS) || last.is("STARTS ENDS") && !is_whole);
            let is_operand = token.kind != Kind::Symbol && !is_operator;
            let ends_column = token.is(",") || is_whole && is_operand && !token.is("END");
            if token.kind == Kind::End || token.is(";") || closers.is_empty() && ends_column {
                break;
            } else if token.is(") ] }") {
                if closers.pop_if(|closer| *closer == token.text).is_none() {
                    break;
                }
            } else if token.is("( [ {") {
                closers.push([")", "]", "}"]["([{".find(token.text).unwrap_or(0)]);
            } else if let Some(length) = self.sees_call().filter(|_| is_operand) {
                if let Some(fault) = (0..length).find_map(|ahead| {
                    aggregate(self.peek(ahead)).filter(|_| length == 1 || self.peek(ahead).is("agg"))
                }) {
                    return Err(fault);
                }
                self.place += length - 1;
            } else if token.is_name() && is_operand && !is_member {
                let is_in_map = closers.last() == Some(&"}");
                let is_label_or_key = if is_in_map { self.peek(1).is(":") } else { last.is(":") };
                let is_keyword = is_whole && token.is("END")
                    || token.is("NULL TRUE FALSE")
                    || self.sees(&["COUNT EXISTS COLLECT", "{"]);
                if !is_label_or_key && !is_keyword {
                    // Inside brackets a name may be one that the expression itself binds.
                    names.push((self.name("a variable")?, closers.is_empty()));
                    self.place -= 1;
                }
            }
            (is_whole, last) = (is_operand || token.is(") ] }"), self.take());
        }
        if let Some(closer) = closers.last() {
            return Err(self.expected(&format!("`{closer}`")));
        } else if !is_whole {
            return Err(self.expected("a variable or a value"));
        }
        Ok(Column { is_variable: self.place == first + 1 && names.len() == 1, names })
    }
}
