//! From the drawings to patterns, verdicts and highlights.

use std::sync::Arc;

use leptos::prelude::*;
use subsume_drawing::evidence::Moment;
use subsume_drawing::highlights::{Highlights, REASON_ROW};
use subsume_drawing::scene::Marks;
use subsume_drawing::stage::Figure;
use subsume_drawing::wording::Wording;
use subsume_drawing::{Compiled, Problem, Sheet};
use subsume_engine::asking::OpenQuestion;
use subsume_engine::{Containment, Pattern, PlanStep, Report, Verdict, prove_at_once};
use subsume_jobs::patterns::{Request, Response};

use super::pattern_worker::{PatternWorker, ask_of};
use super::{Editor, Page, Reveal, Shown, Viewing};

pub const ANSWER_FIRST: &str = "Answer the open question on the Compare screen first.";

/// The query or a view: its index in the document, and what it compiles to.
pub type Side = (usize, Result<Compiled, Vec<Problem>>);

/// A report, with its question.
#[derive(Debug, PartialEq)]
pub struct Finding {
    pub query: Pattern,
    pub views: Vec<Pattern>,
    pub report: Report,
}

impl Finding {
    pub fn wording(&self) -> Wording<'_> {
        Wording { query: &self.query, views: &self.views, report: &self.report }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Status {
    /// Some side is not a pattern yet.
    Invalid,
    /// Some side leaves a question open.
    Asking,
    Pending,
    Failed(String),
    Found(Arc<Finding>),
}

#[derive(Clone, Copy)]
pub struct Analysis {
    /// The query, then the views.
    pub sides: Memo<Vec<Side>>,
    /// The questions that stand before a verdict, each with the name of its pattern.
    pub open: Memo<Vec<(String, Vec<OpenQuestion>)>>,
    /// The query and the views, if all are patterns and nothing is open.
    pub question: Memo<Option<(Pattern, Vec<Pattern>)>>,
    pub status: Memo<Status>,
    pub highlights: Memo<Highlights>,
    /// The evidence for the verdicts that have a card, or why there is none, once it is known.
    pub evidence: Memo<Option<Result<Shown, String>>>,
    /// The rows of `highlights` that are pointed at.
    pub lit: RwSignal<Vec<usize>>,
    pub worker: PatternWorker,
    /// The worker for repairs. Starting one costs more than most repairs do, so it outlives each pair.
    pub repairer: PatternWorker,
    editor: Editor,
    page: Page,
}

impl Analysis {
    /// A worker is not asked again what is `known`.
    pub fn new(editor: Editor, page: Page, known: Option<(Request, Response)>) -> Self {
        let sides = Memo::new(move |_| {
            let document = editor.content.get();
            Vec::from_iter(
                document.compared().into_iter().map(|index| (index, document.patterns[index].compile())),
            )
        });
        let open = Memo::new(move |_| {
            let document = editor.content.get();
            let sides =
                document.compared_drawings().into_iter().enumerate().filter(|_| document.exercise.is_none());
            let open = sides.map(|(side, drawing)| (drawing.name.clone(), drawing.stopping(side > 0)));
            Vec::from_iter(open.filter(|own| !own.1.is_empty()))
        });
        let question = Memo::new(move |_| {
            let pattern = |side: &Side| Some(side.1.as_ref().ok()?.pattern.clone());
            let mut patterns: Vec<Pattern> = sides.read().iter().map(pattern).collect::<Option<_>>()?;
            open.read().is_empty().then(|| (patterns.remove(0), patterns))
        });
        // A quick proof is found here, so that it is painted in the same frame as the edit.
        let at_once = Memo::new(move |_| {
            let (query, views) = question.get()?;
            let mut report = prove_at_once(&query, &views)?;
            let is_complete = report.add_printed_at_once(&query, &views);
            Some((Arc::new(Finding { report, query, views }), is_complete))
        });
        let request = Memo::new(move |_| {
            let (query, views) = question.get()?;
            (!at_once.get().is_some_and(|own| own.1)).then_some(Request::Check(query, views))
        });
        let worker = PatternWorker::new();
        let answer = ask_of(worker, request, known);
        let status = Memo::new(move |_| {
            let Some((query, views)) = question.get() else {
                return if open.read().is_empty() { Status::Invalid } else { Status::Asking };
            };
            match (at_once.get(), answer.get().as_ref().map(Result::as_deref)) {
                (_, Some(Ok(Response::Check(report)))) => {
                    Status::Found(Arc::new(Finding { query, views, report: Report::clone(report) }))
                }
                // At most the remark on the printed algorithms is awaited.
                (Some((finding, _)), _) => Status::Found(finding),
                (_, Some(Err(cause))) => Status::Failed(cause.clone()),
                _ => Status::Pending,
            }
        });
        let highlights = Memo::new(move |_| match status.get() {
            Status::Found(finding) => Highlights::new(
                &sides.read().iter().flat_map(|side| &side.1).collect::<Vec<_>>(),
                &finding.report,
            ),
            _ => Highlights::default(),
        });
        // It waits for the verdicts' own job, whose worker it shares.
        let wanted = Memo::new(move |_| {
            let (Status::Found(found), false) =
                (status.get(), request.read().is_some() && answer.read().is_none())
            else {
                return None;
            };
            let question = page.cards.read().last().copied()?;
            Some(Request::Evidence(
                found.query.clone(),
                found.views.clone(),
                found.report.clone().into(),
                question,
            ))
        });
        let made = ask_of(worker, wanted, None);
        let evidence = Memo::new(move |_| match made.get()?.as_deref() {
            Ok(Response::Evidence(Ok(evidence))) => Some(Ok(Shown::new(evidence.clone()))),
            Ok(Response::Evidence(Err(cause))) => Some(Err(format!("There is no picture, since {cause}."))),
            other => Some(Err(other.err()?.clone())),
        });
        let lit = RwSignal::new(Vec::new());
        Effect::new(move || {
            highlights.track();
            lit.set(Vec::new());
        });
        Self {
            sides,
            open,
            question,
            status,
            highlights,
            evidence,
            lit,
            worker,
            repairer: PatternWorker::new(),
            editor,
            page,
        }
    }

    pub fn finding(self) -> Option<Arc<Finding>> {
        if let Status::Found(finding) = self.status.get() { Some(finding) } else { None }
    }

    /// The evidence, for one picture of it.
    pub fn viewing(self) -> Memo<Option<Result<Viewing, String>>> {
        Memo::new(move |_| Some(self.evidence.get()?.map(Viewing::new)))
    }

    /// Whether a verdict that has a card is revealed, and is not yes.
    pub fn shows_refusal(self) -> bool {
        let is_refused = |finding: Arc<Finding>| {
            self.page.cards.read().iter().any(|&card| finding.report.verdict(card) != Verdict::Yes)
        };
        self.page.reveals(Reveal::Everything) && self.finding().is_some_and(is_refused)
    }

    /// A pattern's problems, or else its highlights.
    pub fn marks(self, sheet: Sheet) -> Marks {
        let sides = self.sides.read();
        match sides.iter().enumerate().find(|(_, side)| Sheet::Pattern(side.0) == sheet) {
            Some((_, (_, Err(problems)))) => Marks::of_problems(problems),
            Some((side, _)) => {
                let mut marks = self.highlights.read().marks(side, &self.page.unseen());
                let is_strong = self.page.cards.read().contains(&Containment::Strong);
                let shows_faults =
                    self.page.reveals(Reveal::Everything) && (is_strong || self.shows_refusal());
                marks.marks.retain(|mark| shows_faults || mark.relation.is_some());
                marks
            }
            None => Marks::default(),
        }
    }

    /// The query (side 0) or a view with these marks, for a stage.
    pub fn figure(self, side: usize, marks: Marks) -> Option<Figure> {
        self.editor
            .document
            .with(|document| (side <= document.views.len()).then(|| document.figure(side, marks)))
    }

    /// Points at one row, and at the rest of its case.
    pub fn light_row(self, row: usize) {
        let rows = self.highlights.read_untracked().together(row);
        self.light(rows);
    }

    /// The rows that a step of the plan carries out.
    pub fn rows_of(self, step: PlanStep) -> Vec<usize> {
        let (finding, sides) = (self.finding(), self.sides.read());
        let known = finding
            .as_ref()
            .and_then(|finding| finding.report.proof.as_ref().ok().zip(sides[0].1.as_ref().ok()));
        known.map(|(proof, query)| self.highlights.read().rows_of(query, step, proof)).unwrap_or_default()
    }

    /// Shows the last step that carries out a row that is lit, as the first one carries out all of λ.
    pub fn go_to_lit_step(self) {
        let Some(Ok(Shown { evidence, moment })) = self.evidence.get() else { return };
        let lit = self.lit.get();
        let step = evidence
            .steps
            .iter()
            .rposition(|step| self.rows_of(step.plan).iter().any(|row| lit.contains(row)));
        if let Some(index) = step {
            moment.set(Moment::Step(index));
        }
    }

    /// Points at some rows, less those of relations that are switched off.
    pub fn light(self, mut rows: Vec<usize>) {
        let hidden = untrack(|| self.page.unseen());
        let highlights = self.highlights.read_untracked();
        let is_shown =
            |row: usize| highlights.rows.get(row).is_some_and(|row| !hidden.contains(&row.relation));
        rows.retain(|&row| row == REASON_ROW || is_shown(row));
        if self.lit.get_untracked() != rows {
            self.lit.set(rows);
        }
    }
}
