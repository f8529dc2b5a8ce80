//! `EXISTS` and `COUNT`, as blocks.
//!
//! A positive subquery inside another becomes a branch of it. That is exact, because its counts point away from
//! the focus, which makes the branch local.

use std::collections::BTreeSet;

use subsume_engine::attributes::{Operator, Value};
use subsume_engine::{Invalid, NodeId, Sign, limits};

use super::{Binding, Block, Resolver, Scope, dissolve};
use crate::differences;
use crate::syntax::{Body, Column, Expression, Form, Result, Span};

/// A subquery that has been read. Its blocks are all negative.
struct Subquery {
    scope: Scope,
    /// The nodes of outer scopes that its edges touch.
    outer: Vec<NodeId>,
    /// If it ends in `RETURN DISTINCT`, the nodes that it returns; none unless each column is a node's variable.
    distinct: Option<Vec<NodeId>>,
    span: Span,
}

impl Resolver<'_> {
    fn subquery(&mut self, body: &Body, tests: &[Expression], span: Span) -> Result<Subquery> {
        let inner = Scope { first: self.nodes.next_key(), ..Scope::default() };
        self.outer_scopes.push(std::mem::replace(&mut self.scope, inner));
        self.body(body)?;
        tests.iter().try_for_each(|test| self.test(test, false))?;
        let mut distinct = None;
        if let Some(returns) = &body.returns {
            let is_node = |column: &Column| {
                column.is_variable && matches!(self.binding(&column.names[0].0.text), Some(Binding::Node(_)))
            };
            let ([nodes, _], is_plain) =
                (self.named_by(returns)?, !returns.has_star && returns.columns.iter().all(is_node));
            distinct = returns.is_distinct.then(|| nodes.into_iter().filter(|_| is_plain).collect());
        }
        let mut scope = std::mem::replace(&mut self.scope, self.outer_scopes.pop().unwrap_or_default());
        dissolve(&mut scope.blocks, &mut scope.edges, |block| block.sign == Sign::Positive);
        let ends = scope.edges.iter().flat_map(|edge| [edge.from, edge.to]);
        let outer = BTreeSet::from_iter(ends.filter(|&node| node < scope.first)).into_iter().collect();
        Ok(Subquery { scope, outer, distinct, span })
    }

    pub(super) fn exists(&mut self, body: &Body, is_negated: bool, span: Span) -> Result<()> {
        let subquery = self.subquery(body, &[], span)?;
        if is_negated { self.bound(subquery, 0, Some(1)) } else { self.bound(subquery, 1, None) }
    }

    /// `NOT (EXISTS {…} AND EXISTS {…})` is one negative block with two branches.
    pub(super) fn not_all(&mut self, tests: &[Expression], span: Span) -> Result<()> {
        let subquery = self.subquery(&Body::default(), tests, span)?;
        self.bound(subquery, 0, Some(1))
    }

    pub(super) fn count(
        &mut self,
        body: &Body,
        operator: Operator,
        bound: &Expression,
        span: Span,
    ) -> Result<()> {
        let subquery = self.subquery(body, &[], span)?;
        let number = match &bound.form {
            Form::Constant(Value::Number(number)) => number.to_string().parse::<u32>().ok(),
            _ => None,
        };
        let Some(number) = number.filter(|&number| number <= limits::COUNT) else {
            let message = format!("compare a count with a whole number from 0 to {}", limits::COUNT);
            return Err(bound.span.fault(message));
        };
        let (least, too_many) = match operator {
            Operator::AtLeast => (number, None),
            Operator::Greater => (number + 1, None),
            Operator::Less => (0, Some(number)),
            Operator::AtMost => (0, Some(number + 1)),
            Operator::Equal => (number, Some(number + 1)),
            Operator::NotEqual if number == 0 => (1, None),
            Operator::NotEqual => {
                let instead = "write one query with `<`, and one with `>`";
                return Err(span.lacks("`<>` on a count, which is an `OR`", instead));
            }
        };
        match too_many.unwrap_or(least) {
            0 if too_many.is_some() => Err(span.fault("no count is below 0; for none, write `= 0`")),
            0 => Ok(()),
            count if count > limits::COUNT => Err(span.fault(Invalid::Count(count))),
            _ => self.bound(subquery, least, too_many),
        }
    }

    /// Requires a subquery to have at least `least` rows, and fewer than `too_many`.
    fn bound(&mut self, subquery: Subquery, least: u32, too_many: Option<u32>) -> Result<()> {
        let Subquery { scope, outer, span, .. } = &subquery;
        let is_only_edges = self.nodes.next_key() == scope.first && scope.blocks.is_empty();
        if outer.len() > 1 && is_only_edges && (least, too_many) == (1, None) {
            self.scope.edges.extend_from_slice(&scope.edges);
        } else {
            let focus = self.focus(&subquery, too_many.is_some())?;
            if too_many.is_some() && !scope.blocks.is_empty() {
                let instead = "a negative predicate cannot hold another. To ask that no child fails a \
                               comparison, write `NOT EXISTS { (a)-[:r]->(b:B) WHERE b.age < 30 }`";
                return Err(span.lacks("negated subquery nested in another", instead));
            }
            let is_counting = too_many.unwrap_or(least) > 1;
            let counted = is_counting.then(|| self.counted_edge(&subquery, focus)).transpose()?;
            let (own, others): (Vec<_>, _) =
                scope.blocks.iter().cloned().partition(|block| block.focus >= scope.first);
            self.scope.blocks.extend(others);
            let bounds = [(Sign::Positive, least), (Sign::Negative, too_many.unwrap_or(0))];
            for (sign, count) in bounds.into_iter().filter(|&(_, count)| count > 0) {
                let mut edges = scope.edges.clone();
                counted.into_iter().for_each(|edge| edges[edge].count = count);
                self.scope.blocks.push(Block { sign, focus, edges, negatives: own.clone() });
            }
        }
        // What a subquery asks of outer nodes holds of them only if it must have a row.
        if least == 0 {
            self.unmade_claims.extend(subquery.scope.claims);
            return Ok(());
        }
        subquery.scope.claims.into_iter().try_for_each(|(node, claim, span)| self.claim(node, claim, span))
    }

    fn focus(&self, Subquery { scope, outer, span, .. }: &Subquery, is_negative: bool) -> Result<NodeId> {
        match outer[..] {
            [focus] => self.check_connected(&scope.matched, &scope.edges, focus).map(|()| focus),
            [] => Err(span.lacks(
                "subqueries without an edge at an outer node",
                "start its path at a variable of the `MATCH` around it",
            )),
            [first, second, ..] => {
                let [first, second] = [first, second].map(|node| self.called(node));
                let or_else = if is_negative { "" } else { ", or move its paths into the `MATCH`" };
                let instead = format!(
                    "a subquery may be about one outer node only, so keep only {first} or {second} in it{or_else}"
                );
                Err(span.lacks("subqueries that touch two outer nodes", &instead))
            }
        }
    }

    /// The edge from the focus to the one node that tells the subquery's rows apart.
    fn counted_edge(
        &mut self,
        Subquery { scope, distinct, span, .. }: &Subquery,
        focus: NodeId,
    ) -> Result<usize> {
        let counted =
            Vec::from_iter(distinct.as_ref().unwrap_or(&scope.matched).iter().filter(|&&node| node != focus));
        let joins = |&edge: &usize| {
            let ends = [scope.edges[edge].from, scope.edges[edge].to];
            matches!(counted[..], [node] if ends.contains(node)) && ends.contains(&focus)
        };
        let is_one_step = distinct.is_some() || scope.matched_edges <= 1;
        match Vec::from_iter((0..scope.edges.len()).filter(joins))[..] {
            [edge] if is_one_step && scope.edges[edge].from == focus => {
                if distinct.is_none() && scope.matched_edges == 1 {
                    self.questions.push(differences::parallel_edges(&span.quoted(self.text), &scope.edges[edge].label));
                }
                Ok(edge)
            }
            [_] if is_one_step => Err(span.lacks(
                "counts of incoming edges",
                "it counts only children, so count along an arrow that leaves the node, or use `EXISTS { … }`",
            )),
            _ => Err(span.lacks(
                "counts of paths or of values",
                "count the children along one edge, and put the rest in a `WHERE EXISTS { … }` inside the count",
            )),
        }
    }
}
