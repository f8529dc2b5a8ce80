//! What to see in a picture of the data, the cache or the answer.

use subsume_engine::{Pattern, Plan};

pub(crate) use super::why::data_name;
use super::{counted, listed};
use crate::explanation::refutation::Refutation;

/// More nodes than this are counted, and not named.
const MOST_NAMED: usize = 5;

/// The nodes of an answer.
pub(crate) struct Left {
    /// The names of those that are drawn.
    pub names: Vec<String>,
    /// How many there are in all.
    pub count: usize,
    /// The names of those that should not be in it, or that are outside the cache.
    pub wrong: Vec<String>,
}

impl Left {
    fn told(&self) -> String {
        match self.count {
            0 => "nothing".into(),
            count if count == self.names.len() && count <= MOST_NAMED => listed(&self.names, "and"),
            count if count == self.names.len() => format!("the {count} bold nodes"),
            count => format!("{} in all", counted(count, "node")),
        }
    }
}

fn size([nodes, edges]: [usize; 2]) -> String {
    format!("{} and {}", counted(nodes, "node"), counted(edges, "edge"))
}

/// What the numbers on nodes and edges mean if there are any, as a sentence that follows another.
pub(crate) fn multiples(has_some: bool) -> &'static str {
    if has_some { " “× n” means n such nodes, drawn once." } else { "" }
}

/// Data that is made for a pair, and for each step of its plan.
pub(crate) fn made_up(plan: Option<&Plan>) -> String {
    let more = if plan.is_some_and(|plan| plan.steps().len() > 1) {
        " Each step is shown on other such data."
    } else {
        ""
    };
    format!("This is made-up data, before anything is cached.{more}")
}

pub(crate) fn data(whole: [usize; 2], is_whole: bool) -> String {
    if is_whole {
        "This is the data, before anything is cached.".into()
    } else {
        format!("This is a small piece of the data, which has {} in all.", size(whole))
    }
}

/// `sizes` are those of the data and of the cache, and `outside` names the drawn nodes that are not cached.
pub(crate) fn cache(views: &[Pattern], [data, cache]: [[usize; 2]; 2], outside: &[String]) -> String {
    let who = match views {
        [view] => format!("{} returns", view.name()),
        _ => "the views return".into(),
    };
    let rest = match outside {
        [] => "The rest cannot".into(),
        _ => format!("The rest, such as {}, cannot", listed(outside.iter().take(2), "and")),
    };
    match cache {
        [0, _] => format!("The cache is all that {who}: here, nothing."),
        _ if cache == data => format!("The cache is all that {who}: here, the whole graph."),
        _ => format!("The cache is all that {who}: {}. {rest} be looked up later.", size(cache)),
    }
}

/// The answer that a plan has found, which `agrees` with the query's or not.
pub(crate) fn extracted(plan: &Plan, left: &Left, agrees: bool) -> String {
    let (query, told) = (plan.query().name(), left.told());
    match (agrees, plan.proof().is_strong()) {
        (true, true) => format!("The steps leave {told}. That is just what {query} returns on the data."),
        (true, false) => format!(
            "The steps leave {told}. On this data that is just what {query} returns, but they skip a check."
        ),
        _ if left.wrong.is_empty() => format!(
            "The steps leave {told}. That is more than {query} returns on the data, since they skip a check."
        ),
        _ => {
            let wrong = listed(left.wrong.iter().take(MOST_NAMED), "or");
            format!(
                "The steps leave {told}, but {query} does not return {wrong} on the data. They had to skip a check."
            )
        }
    }
}

/// The query's own answer, which `sticks_out` of the cache or not.
pub(crate) fn returned(query: &Pattern, left: &Left, sticks_out: bool) -> String {
    let (query, told) = (query.name(), left.told());
    match (left.count, sticks_out) {
        (0, _) => format!("{query} returns nothing on this data."),
        (_, true) => format!("{query} returns {told}, and some of its answer is outside the cache."),
        (_, false) => format!("{query} returns {told}, and all of its answer is inside the cache."),
    }
}

/// What to see in a counterexample.
pub(crate) fn refuted(query: &Pattern, reason: &Refutation) -> String {
    match reason.twin {
        None => format!("What {} returns is bold. Not all of it is in the cache: see {}.", query.name(), reason.element(query)),
        Some(_) => "The graphs differ only in what is red, which is not cached. So the cache cannot tell which answer to give.".into(),
    }
}

/// The query's answer on the twin with index `side`, in a few words.
pub(crate) fn twin_answer(reason: &Refutation, side: usize, is_empty: bool) -> String {
    let element = reason.returned.ids(reason.here).join(" → ");
    match reason.twin {
        None => String::new(),
        Some(twin) if twin == side => format!("Answer has {element}"),
        _ if is_empty => "Answer is empty".into(),
        _ => format!("Answer lacks {element}"),
    }
}
