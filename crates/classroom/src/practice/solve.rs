//! Finding a right answer. Each is confirmed by the marking that a student's would get.

use std::slice::from_ref;
use std::sync::Arc;

use subsume_drawing::{Document, Drawing, Task};
use subsume_engine::advice::repairs;
use subsume_engine::{NodeId, Pattern, Verdict, ViewNode, check, is_partner, prove};

use super::loosening::loosenings;
use crate::marking::{Grade, Submission, partner_names};

/// The most nodes in a counterexample that is drawn.
const MOST_DRAWN: usize = 100;
/// How many views a search for repairs looks at, and how many elements they and the pair may have in all.
const MOST_TRIED: usize = 400;
const MOST_ELEMENTS: usize = 40_000;
/// How many of the repairs that it finds are marked.
const MOST_MARKED: usize = 30;
/// Each pair of nodes that the rules leave open costs a search. With more pairs, the rules' partners are enough.
const MOST_SEARCHED: usize = 100;

/// The exercise with a right answer filled in, if one is found. A repair has as few edges as could be found.
pub fn solve(exercise: &Document) -> Option<Document> {
    let mut answer = exercise.clone();
    let asked = answer.exercise.as_mut()?;
    asked.choices.clear();
    match asked.task {
        Task::Predict => {
            let (query, views) = pair(exercise)?;
            let report = check(&query, &views);
            asked.choices.insert("traditional".into(), report.traditional().to_string());
            asked.choices.insert("strong".into(), report.strong().to_string());
        }
        Task::Lambda => {
            let (query, views) = pair(exercise)?;
            let names = partner_names(&views);
            for (node, partners) in query.core().nodes().iter().zip(partners(&query, &views)) {
                let (name, _) = names.iter().find(|(_, own)| partners.contains(own))?;
                asked.choices.insert(node.variable.clone(), name.clone());
            }
        }
        Task::Repair(most) => {
            let mut found = repaired(exercise)?;
            found.sort_by_cached_key(edges);
            return found.into_iter().filter(|own| edges(own) <= most).take(MOST_MARKED).find(is_right);
        }
        Task::Describe => {
            let [own, intended, ..] = exercise.compared_drawings()[..] else { return None };
            answer.patterns[exercise.query] =
                Arc::new(Drawing { name: own.name.clone(), ..intended.clone() });
        }
        Task::Refute => {
            let (query, views) = pair(exercise)?;
            let graph = check(&query, &views).counterexample?.graph;
            if graph.has_multiplicities() || graph.node_count() > MOST_DRAWN {
                return None;
            }
            (answer.data, answer.stored) = (Arc::new(Drawing::from_graph("G", &graph)), None);
        }
    }
    Some(answer).filter(is_right)
}

/// The query and the views, if all are finished.
pub(super) fn pair(document: &Document) -> Option<(Pattern, Vec<Pattern>)> {
    let mut patterns = document.compared_drawings().into_iter().map(Drawing::pattern);
    let (query, views) = (patterns.next()??, patterns.collect::<Option<Vec<_>>>()?);
    (!views.is_empty()).then_some((query, views))
}

pub(super) fn is_right(answer: &Document) -> bool {
    Submission::new(answer).is_ok_and(|submission| submission.mark().grade == Grade::Right)
}

/// The number of edges in the views, as the marking counts them.
pub(super) fn edges(document: &Document) -> usize {
    let views = document.views.iter().filter_map(|&view| document.patterns[view].pattern());
    views.map(|view| view.edges().count()).sum()
}

/// Whether some graph is shown to match `pattern`: it is then not contained in what never matches.
pub(super) fn can_match(pattern: &Pattern) -> bool {
    let never = "pattern Never { (n:N {k = 0, k = 1}) }".parse();
    never.is_ok_and(|never| check(pattern, from_ref(&never)).traditional() == Verdict::No)
}

/// For each core node of the query, the choices that are marked right.
pub(super) fn partners(query: &Pattern, views: &[Pattern]) -> Vec<Vec<ViewNode>> {
    let (proof, names) = (prove(query, views), partner_names(views));
    let of = |(index, node): (NodeId, &subsume_engine::Node)| {
        let is_large = names.len() * query.core().nodes().len() > MOST_SEARCHED;
        let is_proved = |own: &ViewNode| match &proof {
            Some(proof) if proof.is_vacuous() || proof.lambda[index].contains(own) => true,
            Some(_) if is_large => false,
            _ => {
                views[own.view].core()[own.node].label == node.label && is_partner(query, views, index, *own)
            }
        };
        names.iter().map(|name| name.1).filter(is_proved).collect()
    };
    query.core().numbered_nodes().map(of).collect()
}

/// The exercise with one view changed so that containment is strong, in each way that is found, the gentlest
/// first. The search loosens the view, the engine's repairs of it, and the query. Copies of the query remain.
fn repaired(exercise: &Document) -> Option<Vec<Document>> {
    let (query, views) = pair(exercise)?;
    let size: usize = views.iter().chain([&query]).map(Pattern::size).sum();
    let (most, advice) = (MOST_TRIED.min(MOST_ELEMENTS / size) / views.len(), repairs(&query, &views));
    let mut found = Vec::new();
    for (view, &sheet) in exercise.views.iter().enumerate() {
        let given = Drawing::clone(&exercise.patterns[sheet]);
        let name = given.name.clone();
        let mut tried = vec![given];
        tried.extend(
            advice.iter().filter(|own| own.view == view).map(|own| Drawing::from_pattern(&own.pattern)),
        );
        let advised = 1..tried.len();
        tried.push(Drawing {
            name,
            comments: Vec::new(),
            ..Drawing::clone(&exercise.patterns[exercise.query])
        });
        let (mut changed, mut next) = (views.clone(), 0);
        while let Some(drawing) = tried.get(next).cloned() {
            let is_advised = advised.contains(&next);
            next += 1;
            let Some(pattern) = drawing.pattern() else { continue };
            changed[view] = pattern;
            let proof = prove(&query, &changed);
            // What has stopped containing the query seldom does so again, and the query's own line is enough.
            if proof.is_some() || next <= advised.end {
                for looser in loosenings(&drawing).take(most.saturating_sub(tried.len())) {
                    if !tried.contains(&looser) {
                        tried.push(looser);
                    }
                }
            }
            if is_advised || proof.is_some_and(|proof| proof.is_strong()) {
                let mut answer = exercise.clone();
                answer.patterns[sheet] = Arc::new(drawing);
                found.push(answer);
            }
        }
    }
    Some(found)
}
