//! The tests of a `WHERE`, as conditions on nodes.
//!
//! `NOT` moves inwards, which Cypher's three-valued logic allows. A comparison with a missing property is null
//! there, negated or not, and here every condition fails on a missing attribute. So the two agree.

use subsume_engine::NodeId;
use subsume_engine::attributes::{Condition, Moment, Operator, Value};

use super::{Binding, Claim, Resolver};
use crate::syntax::{Expression, Fault, Form, Name, Result, Span};

const EACH_CASE: &str = "write one query for each alternative";

/// The operator for the same comparison with its sides swapped.
fn mirrored(operator: Operator) -> Operator {
    match operator {
        Operator::Less => Operator::Greater,
        Operator::Greater => Operator::Less,
        Operator::AtMost => Operator::AtLeast,
        Operator::AtLeast => Operator::AtMost,
        symmetric => symmetric,
    }
}

fn is_subquery(test: &Expression) -> bool {
    match &test.form {
        Form::Comparison(operands, _) => {
            operands.iter().any(|operand| matches!(operand.form, Form::Count(_)))
        }
        form => matches!(form, Form::Exists(_)),
    }
}

impl Resolver<'_> {
    /// Requires a test to be true, or to be false.
    pub(super) fn test(&mut self, test: &Expression, is_negated: bool) -> Result<()> {
        let span = test.span;
        let equal = if is_negated { Operator::NotEqual } else { Operator::Equal };
        match (&test.form, is_negated) {
            (Form::Not(inner), _) => self.test(inner, !is_negated),
            (Form::And(parts), false) | (Form::Or(parts, _), true) => {
                parts.iter().try_for_each(|part| self.test(part, is_negated))
            }
            (Form::And(parts), true) if parts.iter().all(is_subquery) => self.not_all(parts, span),
            (Form::Or(_, or), false) => Err(or.lacks("`OR`", EACH_CASE)),
            (Form::Comparison(operands, operators), _) if !is_negated || operators.len() == 1 => {
                operands.windows(2).zip(operators).try_for_each(|(sides, &operator)| {
                    let operator = if is_negated { operator.negated() } else { operator };
                    self.comparison(&sides[0], operator, &sides[1])
                })
            }
            (Form::And(_) | Form::Comparison(..), _) => {
                Err(span.lacks("`OR`, which is what `NOT` over several conditions means", EACH_CASE))
            }
            (Form::Exists(body), _) => self.exists(body, is_negated, span),
            (Form::In(sides), _) => match &sides[1].form {
                Form::List(values) if values.len() == 1 || is_negated && !values.is_empty() => {
                    values.iter().try_for_each(|value| self.comparison(&sides[0], equal, value))
                }
                Form::List(values) if values.is_empty() => {
                    Err(span.lacks("`IN` an empty list", "leave it out"))
                }
                Form::List(_) => Err(span.lacks("`IN` with several values, which is an `OR`", EACH_CASE)),
                _ => Err(span.lacks("`IN` on a property's list", "compare a property with one constant")),
            },
            (Form::StartsWith(sides), false) => self.starts_with(&sides[0], &sides[1], span),
            (Form::StartsWith(_), true) => {
                Err(span.lacks("`NOT` before `STARTS WITH`", "write one query with `<`, and one with `>=`"))
            }
            (Form::IsNotNull(inner), false) => {
                let (node, attribute) = self.property(inner)?;
                self.claim(node, Claim::HasProperty(attribute.into()), span)
            }
            (Form::IsNotNull(_), true) => {
                Err(span
                    .lacks("`IS NULL`", "leave it out, or ask for a missing edge with `NOT EXISTS { … }`"))
            }
            (Form::HasLabels(variable, labels), false) => self.labels(self.node(variable)?, labels),
            (Form::HasLabels(..), true) => {
                Err(span.lacks("`NOT` before a label", "name the label that it has"))
            }
            (Form::Property(..), _) => {
                let truth = Expression { form: Form::Constant(Value::Boolean(!is_negated)), span };
                self.comparison(test, Operator::Equal, &truth)
            }
            _ => Err(span.fault("this is no condition on a node; write a comparison, as in `a.age >= 30`")),
        }
    }

    fn node(&self, variable: &Name) -> Result<NodeId> {
        match self.binding(&variable.text).ok_or_else(|| Self::unbound(variable))? {
            Binding::Node(node) => Ok(*node),
            Binding::Through(..) => Err(variable.span.lacks(
                "edge properties, or other conditions on edges",
                "leave the condition out, or put it on a node",
            )),
        }
    }

    fn property<'e>(&self, operand: &'e Expression) -> Result<(NodeId, &'e str)> {
        match &operand.form {
            Form::Property(variable, attribute) => Ok((self.node(variable)?, attribute)),
            Form::Variable(variable) => Err(self.whole_node(variable)),
            _ => Err(operand
                .span
                .fault("only a property or a `COUNT { … }` can be compared, as in `a.age >= 30`")),
        }
    }

    /// Why a variable cannot be compared.
    fn whole_node(&self, variable: &Name) -> Fault {
        let instead = "two variables may match one node. For two different children, write \
                       `COUNT { (a)-[:r]->(:B) } >= 2`";
        self.node(variable)
            .err()
            .unwrap_or_else(|| variable.span.lacks("comparisons of whole nodes", instead))
    }

    fn comparison(&mut self, left: &Expression, operator: Operator, right: &Expression) -> Result<()> {
        let span = left.span.to(right.span);
        let (subject, operator, constant) = match left.form {
            Form::Constant(_) => (right, mirrored(operator), left),
            _ => (left, operator, right),
        };
        if let Form::Count(body) = &subject.form {
            return self.count(body, operator, constant, span);
        }
        let (node, attribute) = self.property(subject)?;
        self.condition(node, attribute, operator, constant, span)
    }

    pub(super) fn condition(
        &mut self,
        node: NodeId,
        attribute: &str,
        operator: Operator,
        constant: &Expression,
        span: Span,
    ) -> Result<()> {
        let value = match &constant.form {
            Form::Constant(value) => value.clone(),
            Form::Variable(variable) => return Err(self.whole_node(variable)),
            Form::Property(variable, _) => {
                self.node(variable)?;
                return Err(span.lacks("comparisons between two properties", "compare each with a constant"));
            }
            _ => {
                let instead = "compare it with one number, text, `true` or `false`";
                return Err(span.lacks("comparisons of a property with a list or a computed value", instead));
            }
        };
        self.claim(node, Claim::Condition(Condition { attribute: attribute.into(), operator, value }), span)
    }

    /// The texts that start alike are a range, from that start up to the next text of its length.
    fn starts_with(&mut self, subject: &Expression, start: &Expression, span: Span) -> Result<()> {
        let (node, attribute) = self.property(subject)?;
        let Form::Constant(Value::Text(start)) = &start.form else {
            return Err(start.span.fault("`STARTS WITH` is read only before a text in quotes"));
        };
        // Data has a space between a date and its time.
        let is_date = start.split_once('T').is_some_and(|(date, _)| Moment::parse(date).is_some());
        let start = start.replacen('T', " ", usize::from(is_date));
        let mut stem = start.trim_end_matches(char::MAX).chars();
        let next = stem.next_back().and_then(|last| (last..=char::MAX).nth(1));
        let end = next.map(|next| (Operator::Less, format!("{}{next}", stem.as_str())));
        for (operator, text) in [(Operator::AtLeast, start.clone())].into_iter().chain(end) {
            let condition = Condition { attribute: attribute.into(), operator, value: Value::Text(text) };
            self.claim(node, Claim::Condition(condition), span)?;
        }
        Ok(())
    }
}
