//! The dates among a pattern's constants. They are compared as text, so each gets its standard spelling.

use super::{Flag, OpenQuestion, Reading, Stake};
use crate::graph::Graph;
use crate::pattern::attributes::{Condition, DateOrder, Moment, Operator, UTC, Value};
use crate::pattern::{Node, Pattern, Quantified};

/// A value, in its standard spelling if it is a date or a time that can be read only one way.
pub fn plain_date(value: Value) -> Value {
    value
        .text()
        .filter(|text| *text == text.trim())
        .and_then(|text| Moment::parse(text)?.plain())
        .map_or(value, Value::Text)
}

/// Like [`plain_date`], as data has it: a time in UTC does not say so.
pub fn data_date(value: Value) -> Value {
    let value = plain_date(value);
    let time = value.text().and_then(|text| Moment::parse(text.strip_suffix(UTC)?)?.plain());
    time.map_or(value, Value::Text)
}

/// The pattern with other constants. `constant` is given each condition, with the label of its node.
pub fn with_constants(pattern: &Pattern, constant: &dyn Fn(&str, &Condition) -> Value) -> Pattern {
    let part = |part: &Quantified| {
        let node = |node: &Node| {
            let condition = |own: &Condition| Condition { value: constant(&node.label, own), ..own.clone() };
            Node { conditions: node.conditions.iter().map(condition).collect(), ..node.clone() }
        };
        Quantified::new(part.nodes().iter().map(node).collect(), part.edges().to_vec()).ok()
    };
    let predicates =
        pattern.predicates().iter().map(|predicate| Some((predicate.sign(), part(predicate.body())?)));
    let changed = part(pattern.core()).zip(predicates.collect());
    changed
        .and_then(|(core, predicates)| Pattern::new(pattern.name(), core, predicates).ok())
        .expect("constants have no part in what makes a pattern valid")
}

/// The pattern with each [plain date](plain_date) in its standard spelling.
pub fn with_plain_dates(pattern: &Pattern) -> Pattern {
    with_constants(pattern, &|_, condition| plain_date(condition.value.clone()))
}

fn is_ordered(condition: &Condition) -> bool {
    !matches!(condition.operator, Operator::Equal | Operator::NotEqual)
}

/// The texts that the nodes with a label have under an attribute.
fn texts<'g>(graph: &'g Graph, label: &'g str, attribute: &'g str) -> impl Iterator<Item = &'g str> {
    let nodes = graph.nodes().filter(move |&node| graph.has_label(node, label));
    nodes.filter_map(move |node| graph.attribute(node, attribute)?.text())
}

/// The pattern with its dates as data spells them: as `graph` does, or else as an import would.
pub fn for_data(pattern: &Pattern, graph: Option<&Graph>) -> Pattern {
    with_constants(pattern, &|label, condition| {
        let standard = data_date(condition.value.clone());
        let is_date = !is_ordered(condition) && standard.text().and_then(Moment::parse).is_some();
        // A column of text, and a graph that was drawn, may keep a spelling of their own.
        let mut own =
            graph.filter(|_| is_date).into_iter().flat_map(|graph| texts(graph, label, &condition.attribute));
        own.find(|&text| data_date(text.into()) == standard).map_or(standard, Value::from)
    })
}

/// What a pattern's dates are compared with.
#[derive(Clone, Copy)]
pub enum Against<'g> {
    /// Those of other patterns, for which only the order of bounds is in doubt.
    Patterns,
    /// Data that is not at hand.
    Database,
    /// A graph that was read from files, and has had its own questions.
    Imported(&'g Graph),
    /// A graph whose values were typed, and may have two readings too.
    Drawn(&'g Graph),
}

/// A question for each date with two readings on which an answer depends, and for each comparison of a date
/// with something else.
pub fn date_questions(pattern: &Pattern, against: Against) -> Vec<OpenQuestion> {
    let mut questions = Vec::new();
    for node in pattern.parts().flat_map(|(_, part)| part.nodes()) {
        for condition in &node.conditions {
            let cause = mismatch(&node.label, condition, against);
            questions.extend(cause.map(|cause| OpenQuestion::new(cause, Stake::Everything, Vec::new())));
            let Some(text) = condition.value.text().filter(|text| Moment::parse(text).is_some()) else {
                continue;
            };
            let own = |graph| texts(graph, &node.label, &condition.attribute);
            let matters = match against {
                Against::Patterns => is_ordered(condition),
                Against::Database => true,
                Against::Imported(graph) | Against::Drawn(graph) => {
                    own(graph).any(|own| Moment::parse(own).is_some())
                        && (is_ordered(condition) || own(graph).all(|own| own != text))
                }
            };
            let typed = if let Against::Drawn(graph) = against { Some(own(graph)) } else { None };
            let mut open = [text].into_iter().chain(typed.into_iter().flatten()).filter(|_| matters);
            questions.extend(open.find_map(question).filter(|question| !questions.contains(question)));
        }
    }
    questions
}

/// Whether a text sorts rightly among dates or times in their standard spelling, as their beginnings do.
fn sorts_as_date(text: &str) -> bool {
    let fits = |form: &str| {
        let mut pairs = text.bytes().zip(form.bytes()).take(text.len().saturating_sub(1).max(1));
        pairs.all(|(own, wanted)| own == wanted || wanted == b'0' && own.is_ascii_digit())
    };
    fits("0000-00-00 00:00:00") || fits("00:00:00")
}

/// Why a condition would compare a date with what is none. Only another constant or other data mends that.
fn mismatch(label: &str, condition: &Condition, against: Against) -> Option<String> {
    const SAMPLE: usize = 100;
    const ADVICE: &str = "Write a date or a time in full and in quotes, as in \"2020-03-01\" or \"13:00\".";
    let (Condition { attribute, value, .. }, text) = (condition, condition.value.text());
    let is_date = text.and_then(Moment::parse).is_some();
    let is_month =
        |text: &str| ["1 ", "1/"].iter().any(|day| Moment::parse(&format!("{day}{text}")).is_some());
    if is_ordered(condition) && !is_date && text.is_some_and(|text| text.len() > 6 && is_month(text)) {
        return Some(format!("{value} is no single day, so it would be compared letter by letter. {ADVICE}"));
    }
    let (Against::Imported(graph) | Against::Drawn(graph)) = against else { return None };
    let nodes = graph.nodes().filter(|&node| graph.has_label(node, label));
    let values = Vec::from_iter(nodes.filter_map(|node| graph.attribute(node, attribute)).take(SAMPLE));
    let dates = values.iter().filter(|own| own.text().and_then(Moment::parse).is_some()).count();
    let is_misread = |own: &&&Value| own.text().is_none_or(|own| own.len() > 3 && !sorts_as_date(own));
    if is_date {
        let other = values.iter().find(is_misread).filter(|_| dates == 0 && is_ordered(condition))?;
        let advice = "Save that column as dates or times, such as 2020-03-01, and open it again.";
        return Some(format!(
            "`{attribute}` has values like {other}, which cannot be ordered against {value}. {advice}"
        ));
    }
    // `<= "2020-04"` would leave out all of April.
    let is_open_ended = matches!(condition.operator, Operator::Greater | Operator::AtMost);
    let is_unfit = text.is_none_or(|text| is_open_ended || is_ordered(condition) && !sorts_as_date(text));
    (2 * dates > values.len() && is_unfit)
        .then(|| format!("`{attribute}` holds dates or times, and {value} is neither. {ADVICE}"))
}

fn question(text: &str) -> Option<OpenQuestion> {
    let moment = Moment::parse(text).filter(Moment::is_open)?;
    let reading = |first, order| {
        let date = moment.spelt(order)?;
        Some(Reading::new(&format!("The {first}: {date}"), Flag::new("choose", "", text, &date)))
    };
    let cause = format!("The date \"{text}\" can be read two ways. Does the day or the month come first?");
    let readings = vec![reading("day", DateOrder::Day)?, reading("month", DateOrder::Month)?];
    Some(OpenQuestion::new(cause, Stake::Everything, readings))
}
