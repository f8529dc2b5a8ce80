//! Reasoning about conditions. Their constants cut the values of an attribute into finitely
//! many regions, within which no condition changes its answer, so one probe a region decides.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use super::{Condition, Number, Operator, Value};

/// A constant, or the region just below or above it. Numbers are dense, so for them these
/// regions are never empty.
struct Probe(Value, Ordering);

impl Probe {
    fn passes(&self, condition: &Condition) -> bool {
        let order = self.0.partial_cmp(&condition.value);
        condition.operator.accepts(order.map(|order| order.then(self.1)))
    }
}

fn probes<'a>(conditions: impl Iterator<Item = &'a Condition>) -> impl Iterator<Item = Probe> {
    let exactly = |value| Probe(value, Ordering::Equal);
    let around = move |condition: &Condition| match &condition.value {
        Value::Number(number) => [Ordering::Equal, Ordering::Less, Ordering::Greater]
            .map(|side| Some(Probe(Value::Number(*number), side))),
        // Text is not dense: nothing lies between a text and the same text with a NUL added.
        Value::Text(text) => [Some(text.clone()), Some(format!("{text}\0")), None]
            .map(|text| text.map(Value::Text).map(exactly)),
        Value::Boolean(_) => [None, None, None],
    };
    let one_of_each_type = [0.into(), "".into(), Value::Boolean(false), Value::Boolean(true)];
    conditions.flat_map(around).flatten().chain(one_of_each_type.map(exactly))
}

fn on<'a>(conditions: &'a [Condition], attribute: &'a str) -> impl Iterator<Item = &'a Condition> {
    conditions.iter().filter(move |condition| condition.attribute == attribute)
}

/// Whether no node can meet all of `conditions`.
pub fn is_contradictory(conditions: &[Condition]) -> bool {
    if let [] | [Condition { value: Value::Number(_), .. }] = conditions {
        return false;
    }
    conditions.iter().enumerate().any(|(index, condition)| {
        let same = || on(conditions, &condition.attribute);
        on(&conditions[..index], &condition.attribute).next().is_none()
            && !probes(same()).any(|probe| same().all(|condition| probe.passes(condition)))
    })
}

/// Whether those of `given` that are about the same attribute imply `wanted`.
pub(crate) fn implies_one(given: &[Condition], wanted: &Condition) -> bool {
    let same = || on(given, &wanted.attribute);
    if let [Condition { attribute, operator: Operator::Equal, value }] = given {
        return *attribute == wanted.attribute && wanted.holds(Some(value));
    }
    given.contains(wanted)
        || same().next().is_some()
            && probes(same().chain([wanted]))
                .all(|probe| probe.passes(wanted) || !same().all(|condition| probe.passes(condition)))
}

/// Whether every node that meets `given` meets `wanted`: part I of Definition 6.
///
/// ```
/// use subsume_engine::{attributes::implies, notation::parse_conditions as parse};
///
/// assert!(implies(&parse("age > 25")?, &parse("age != 20")?));
/// assert!(!implies(&parse("age > 25")?, &parse("age >= 26")?));
/// # Ok::<(), subsume_engine::notation::Error>(())
/// ```
pub fn implies(given: &[Condition], wanted: &[Condition]) -> bool {
    wanted.iter().all(|wanted| implies_one(given, wanted)) || is_contradictory(given)
}

/// Each way in which a node can answer `conditions`, which are all about one attribute that it may lack.
pub(crate) fn outcomes(conditions: &[&Condition]) -> BTreeSet<Vec<bool>> {
    let outcome = |probe: Probe| conditions.iter().map(|condition| probe.passes(condition)).collect();
    probes(conditions.iter().copied()).map(outcome).chain([vec![false; conditions.len()]]).collect()
}

/// A readable value for each way of answering `conditions`, which are all about one attribute.
/// Their own constants come first. It takes time quadratic in their number.
pub fn representatives(conditions: &[&Condition]) -> Vec<Value> {
    let mut numbers: Vec<Number> = Vec::new();
    let mut texts: Vec<&str> = Vec::new();
    for condition in conditions {
        match &condition.value {
            Value::Number(number) => numbers.push(*number),
            Value::Text(text) => texts.push(text),
            Value::Boolean(_) => {}
        }
    }
    numbers.sort();
    numbers.dedup();

    let mut candidates: Vec<Value> = conditions.iter().map(|condition| condition.value.clone()).collect();
    let above = numbers.iter().enumerate().map(|(i, number)| number.above(numbers.get(i + 1).copied()));
    let below = numbers.first().map(|least| least.below());
    candidates.extend(above.chain(below).flatten().map(Value::Number));
    let booleans = [true, false].map(Value::Boolean);
    if conditions.iter().any(|condition| booleans.contains(&condition.value)) {
        candidates.extend(booleans);
    }
    candidates.push("other".into());
    for suffix in ["x", " ", "\0"] {
        candidates.extend(texts.iter().map(|text| Value::Text(format!("{text}{suffix}"))));
    }
    candidates.extend(["A".into(), "".into(), 0.into()]);

    let mut seen = BTreeSet::<Vec<bool>>::new();
    candidates.retain(|value| seen.insert(conditions.iter().map(|c| c.holds(Some(value))).collect()));
    candidates
}
