//! Writing a proof by search for the checker, `subsume-checker`, whose documentation gives the format.

use serde_json::{Value, json};

use super::formula::{Definition, Formula, Logic};
use super::lemma::Lemma;
use super::prover::{Effort, Outcome, Prover, Question, Stage};
use crate::containment::Containment;
use crate::pattern::{Direction, NodeRef, Pattern};

/// A certificate, as JSON, that `query` is contained in `views`, with the containment that it proves. The
/// strong one is tried if `is_strong`.
///
/// It comes from the exact search, even where the rules give the verdict. So it is `None` for a yes that
/// only the rules reach: on large patterns, and on a few with cycles.
///
/// ```
/// let patterns = subsume_engine::notation::parse(
///     "pattern Adults { (p:Pr {age >= 30}) }
///      pattern Young { (p:Pr {age < 50}) }
///      pattern Old { (p:Pr {age >= 50}) }",
/// )?.patterns;
/// assert!(subsume_engine::certificate(&patterns[0], &patterns[1..], true).is_some());
/// assert!(subsume_engine::certificate(&patterns[0], &patterns[2..], false).is_none());
/// # Ok::<(), subsume_engine::notation::Error>(())
/// ```
pub fn certificate(query: &Pattern, views: &[Pattern], is_strong: bool) -> Option<(String, Containment)> {
    let derive = |question| {
        let mut prover = Prover::new(query, views, question)?;
        let mut stages = [Stage::Plain, Stage::Support(0), Stage::Support(1), Stage::Support(2)].into_iter();
        let is_proved =
            stages.any(|stage| prover.attempt(stage, &Effort::Full.budget(stage), None) == Outcome::Proved);
        is_proved.then(|| derivation(&prover))
    };
    let mut whole = json!({ "subsume_certificate": 1, "query": query, "views": views, "traditional": derive(Question::Contained)? });
    let mut proved = Containment::Traditional;
    if let Some(strong) = is_strong.then(|| derive(Question::Determined)).flatten() {
        (whole["strong"], proved) = (strong, Containment::Strong);
    }
    Some((format!("{whole}\n"), proved))
}

fn derivation(prover: &Prover) -> Value {
    let mut writer =
        Writer { logic: &prover.logic, numbers: vec![0; prover.logic.len()], formulas: Vec::new() };
    let steps: Vec<_> = prover.lemmas.iter().map(|lemma| writer.step(lemma)).collect();
    json!({ "formulas": writer.formulas, "steps": steps })
}

struct Writer<'l, 'a> {
    logic: &'l Logic<'a>,
    /// By formula index: its number in the certificate, or 0 while it has none.
    numbers: Vec<i64>,
    formulas: Vec<Value>,
}

impl Writer<'_, '_> {
    fn step(&mut self, lemma: &Lemma) -> Value {
        match lemma {
            Lemma::Count { context, bounds, is_about_edge, columns, refutation, .. } => {
                let begun =
                    is_about_edge.then(|| bounds.iter().map(|bound| bound.is_begun).collect::<Vec<_>>());
                let bounds: Vec<_> = bounds.iter().map(|bound| self.number(bound.formula)).collect();
                json!({ "count": { "context": self.list(context), "bounds": bounds, "begun": begun, "columns": columns, "refutation": refutation } })
            }
            Lemma::Parent { wanted, context } => {
                json!({ "parent": { "wanted": self.number(*wanted), "context": self.list(context) } })
            }
            Lemma::Claims(claims) => {
                json!({ "claims": claims.iter().map(|claim| self.list(claim)).collect::<Vec<_>>() })
            }
        }
    }

    fn list(&mut self, formulas: &[Formula]) -> Vec<i64> {
        formulas.iter().map(|&formula| self.number(formula)).collect()
    }

    fn number(&mut self, formula: Formula) -> i64 {
        let logic = self.logic;
        if self.numbers[formula.index()] == 0 {
            let definition = match *logic.definition(formula) {
                Definition::All(ref parts) => json!({ "all": self.list(parts) }),
                Definition::Passes(condition) => json!({ "passes": condition.to_string() }),
                Definition::InLayer(layer) => json!({ "in_graph": layer }),
                Definition::Neighbours(own) => {
                    let (edge, graph, far) = (own.edge, own.layer, self.number(own.far));
                    match own.direction {
                        Direction::Out => {
                            json!({ "children": { "edge": edge, "graph": graph, "count": own.count, "far": far } })
                        }
                        Direction::In => json!({ "parent": { "edge": edge, "graph": graph, "far": far } }),
                    }
                }
                Definition::Kernel(kernel, node) => {
                    let (shape, nodes) = &logic.kernels[kernel];
                    let (pattern, NodeRef(part, node)) = nodes[node].origin;
                    let part = part.predicate().map_or(0, |id| id.0 + 1);
                    json!({ "matches": { "pattern": pattern, "part": part, "node": node, "graph": shape.layer } })
                }
            };
            self.formulas.push(json!([logic.label(formula), definition]));
            self.numbers[formula.index()] = self.formulas.len() as i64;
        }
        self.numbers[formula.index()] * if formula.is_positive() { 1 } else { -1 }
    }
}
