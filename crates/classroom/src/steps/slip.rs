//! Where a run of the printed algorithms parts from the verdicts.

use subsume_drawing::lacking_edge;
use subsume_drawing::wording::listed;
use subsume_engine::printed::{Event, Fall, Procedure};
use subsume_engine::{
    Containment, Direction, EdgeRef, MatchedGraph, NodeRef, Part, Pattern, Proof, Report, Verdict,
};

use super::Replay;

/// The step at which the printed algorithms go wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Slip {
    /// Its index.
    pub step: usize,
    /// What is wrong with it, in sentences that point to the evidence for the verdict.
    pub why: String,
}

impl Replay {
    /// The first step that the evidence contradicts, if the run ends against a verdict of `report`.
    pub fn slip(&self, views: &[Pattern], report: &Report) -> Option<Slip> {
        let question = report.printed_disagreement()?;
        let found = match (report.verdict(question), question) {
            (Verdict::No, Containment::Traditional) => self.false_pair(report.counterexample.as_ref()?),
            (Verdict::No, _) => self.false_cover(views, report),
            (_, Containment::Traditional) => self.lost_pair(report.proof.as_ref().ok()?),
            _ => self.first(|event| match event {
                Event::Uncovered(edges) if !edges.is_empty() => Some(format!(
                    "the cache is enough to deal with {}, as the picture shows",
                    listed(self.arrows(edges), "and")
                )),
                _ => None,
            }),
        };
        let (step, cause) = found.or_else(|| {
            let procedure =
                if question == Containment::Strong { Procedure::SContained } else { Procedure::TContained };
            let mut steps = self.trace.steps.iter();
            let end = steps
                .position(|step| step.procedure == procedure && matches!(step.event, Event::Return(_)))?;
            Some((end, "the picture shows the opposite".into()))
        })?;
        Some(Slip { step, why: format!("✗ This step is wrong: {cause}.") })
    }

    fn first(&self, cause: impl Fn(&Event) -> Option<String>) -> Option<(usize, String)> {
        self.trace.steps.iter().enumerate().find_map(|(index, step)| Some((index, cause(&step.event)?)))
    }

    /// A pair of λ that does not hold on the counterexample.
    fn false_pair(&self, example: &MatchedGraph) -> Option<(usize, String)> {
        let ([query, view], id) =
            (self.sides.each_ref().map(|side| side.pattern.name()), |node| example.graph.id(node));
        let told = |element: String, own: String, theirs: String| {
            format!(
                "in the graph that is shown, {query} returns {element} for {own}, but {view} does not return it for {theirs}"
            )
        };
        self.first(|event| match event {
            Event::LambdaNode(node, partners) => partners.iter().find_map(|&partner| {
                let [own, theirs] =
                    [(0, *node), (1, partner)].map(|(side, node)| self.positives[side].nodes[node]);
                let lost = example.query[own.1]
                    .iter()
                    .find(|data| theirs.0 == Part::Core && !example.views[0][theirs.1].contains(data))?;
                Some(told(id(*lost).into(), self.variable(0, *node), self.variable(1, partner)))
            }),
            Event::LambdaEdge(edge, images) => images.iter().find_map(|&image| {
                let [own, theirs] =
                    [(0, *edge), (1, image)].map(|(side, edge)| (side, EdgeRef(Part::Core, edge)));
                let [label, other] =
                    [own, theirs].map(|(side, edge)| &self.sides[side].pattern.edge(edge).label);
                let (from, to) = example.query[*edge]
                    .iter()
                    .find(|ends| label != other || !example.views[0][image].contains(ends))?;
                Some(told(
                    format!("the “{label}” edge {} → {}", id(*from), id(*to)),
                    self.arrow(0, own.1),
                    self.arrow(1, theirs.1),
                ))
            }),
            _ => None,
        })
    }

    /// The step that takes for covered the edge that the cache lacks.
    fn false_cover(&self, views: &[Pattern], report: &Report) -> Option<(usize, String)> {
        let edge = lacking_edge(&self.sides[0].pattern, views, report)?;
        self.first(|event| {
            let covers = matches!(event, Event::Refine(own, _) if *own == edge) || matches!(event, Event::Eliminate(own, _) if own.contains(&edge));
            covers.then(|| format!("the cache does not settle {}. The two graphs that are shown have one cache, and two answers", self.arrow(0, edge)))
        })
    }

    /// The fall of a pair that is in λ; or of the witness that it leant on, if that fell only for being in the core.
    fn lost_pair(&self, proof: &Proof) -> Option<(usize, String)> {
        let is_true = |(first, second): (usize, usize)| {
            let [NodeRef(part, own), NodeRef(other, theirs)] =
                [self.positives[0].nodes[first], self.positives[1].nodes[second]];
            (part, other) == (Part::Core, Part::Core)
                && proof.lambda[own].iter().any(|partner| partner.node == theirs)
        };
        let (step, (first, second), fall) =
            self.trace.steps.iter().enumerate().find_map(|(index, step)| match step.event {
                Event::Fall(pair, fall) if is_true(pair) => Some((index, pair, fall)),
                _ => None,
            })?;
        let witness = self.first(|event| match (event, fall) {
            (&Event::Fall((own, theirs), Fall::CoreToPredicate), Fall::Unanswered(edge, direction)) => {
                let ends = self.sides[1].pattern.edge(edge);
                let far = NodeRef(edge.0, if direction == Direction::Out { ends.to } else { ends.from });
                (self.positives[1].nodes[theirs] == far).then(|| {
                    format!(
                        "{} can stand as the witness {}, though it is in the core",
                        self.variable(0, own),
                        self.variable(1, theirs)
                    )
                })
            }
            _ => None,
        });
        let [own, theirs] = [self.variable(0, first), self.variable(1, second)];
        Some(witness.filter(|own| own.0 < step).unwrap_or((
            step,
            format!("every match of {own} is a match of {theirs}, so the pair should stay"),
        )))
    }

    /// Why the step with this index puts an edge in another relation than `proof` does, if it does.
    pub fn difference(&self, index: usize, proof: &Proof) -> Option<String> {
        let relations = &proof.relations;
        let is_eliminated =
            |edge| relations.e_plus.iter().chain(&relations.e_minus).any(|own| own.edges.contains(edge));
        let is_refined =
            |edge: &EdgeRef| relations.r_plus.iter().chain(&relations.r_minus).any(|own| own.edge == *edge);
        match &self.trace.steps.get(index)?.event {
            Event::Refine(edge, _) if is_eliminated(edge) => Some(format!(
                "Compare has this edge in {} instead. It settles the whole branch by which nodes the view keeps, so no part of it is checked.",
                self.relation(*edge, true).symbol()
            )),
            Event::Eliminate(edges, _) => edges.iter().find(|edge| is_refined(edge)).map(|edge| {
                let (arrow, symbol) = (self.arrow(0, *edge), self.relation(*edge, false).symbol());
                format!("Compare has {arrow} in {symbol} instead. The view returns these edges, so it checks them in the cache.")
            }),
            _ => None,
        }
    }
}
