//! The search for counterexamples. Its budgets are counted in steps and its random numbers are
//! seeded, so a pair gets the same answer on every machine.

mod bounded;
mod circuit;
mod draft;
mod growth;
mod judge;
mod matched_graph;
mod shrinking;
mod unfolding;

use std::collections::BTreeSet;

pub use matched_graph::{MatchedGraph, Surplus};

use super::exact::{Effort, Model, Question};
use crate::pattern::{Domains, Pattern};
use bounded::ModelFinder;
use draft::{Draft, named_graphs};
use growth::Grower;
use judge::Judge;
use shrinking::Shrinker;

/// With more conditions than this on one attribute, trying its values would take too long.
const MOST_CONDITIONS: usize = 2_000;
/// The most graphs that are grown, and the most work that goes into judging them.
const ATTEMPTS: u32 = 400;
const GROWTH_STEPS: u64 = 6_000_000;
/// The graphs that are grown before the exact search, if no count is greater than this.
const FIRST_ATTEMPTS: u32 = 16;
const SMALL_COUNT: u32 = 10;
/// An unfolded counterexample with no more nodes and edges than this is shrunk again.
const SMALL_GRAPH: usize = 80;
/// After a first find, this many more graphs are grown in the hope of a smaller one, while little work is done.
const EXTRA_ATTEMPTS: u32 = 3;
const EXTRA_STEPS: u64 = 500_000;
/// The work that goes into shrinking, beyond which a counterexample is shown as it is.
const SHRINKING_STEPS: u64 = 60_000_000;
/// The nodes of each label, and the solver's steps, in each round of bounded model finding.
const ROUNDS: [(usize, u64); 5] = [(2, 20_000), (3, 40_000), (4, 60_000), (6, 60_000), (8, 60_000)];

/// The values that counterexamples are made of, unless there are too many to try.
pub(super) fn domains<'a>(query: &'a Pattern, views: &'a [Pattern]) -> Option<Domains<'a>> {
    Domains::new(views.iter().chain([query]), MOST_CONDITIONS)
}

/// The search for a counterexample to one question. It is made of `N` graphs: two for
/// [`Question::Determined`], of which the first has more matches, and otherwise one.
pub(super) struct Hunt<'a, const N: usize> {
    domains: &'a Domains<'a>,
    question: Question,
    /// A brief hunt only tells whether there is a plain counterexample, and leaves it as it is.
    is_brief: bool,
    judge: Judge<'a>,
    /// How many graphs have been grown.
    attempt: u32,
}

impl<'a, const N: usize> Hunt<'a, N> {
    pub fn new(
        domains: &'a Domains<'a>,
        query: &'a Pattern,
        views: &'a [Pattern],
        question: Question,
        effort: Effort,
    ) -> Self {
        Self {
            domains,
            question,
            is_brief: effort == Effort::Brief,
            judge: Judge { query, views, steps: 0 },
            attempt: 0,
        }
    }

    /// Grows the plainest graphs, if they are small.
    pub fn glance(&mut self) -> Option<[MatchedGraph; N]> {
        let mut edges = self.judge.views.iter().chain([self.judge.query]).flat_map(Pattern::edges);
        self.grow_until(if edges.all(|edge| edge.count <= SMALL_COUNT) { FIRST_ATTEMPTS } else { 0 })
    }

    /// Grows the rest.
    pub fn grow(&mut self) -> Option<[MatchedGraph; N]> {
        self.grow_until(if self.is_brief { 0 } else { ATTEMPTS })
    }

    fn grow_until(&mut self, mut last: u32) -> Option<[MatchedGraph; N]> {
        let (mut found, start) = (Vec::new(), self.judge.steps);
        while self.attempt < last
            && self.judge.steps - start < if found.is_empty() { GROWTH_STEPS } else { EXTRA_STEPS }
        {
            let mut grower = Grower::new(self.domains, self.attempt);
            let grown = match self.question {
                Question::Determined => {
                    grow_indistinguishable_pair(&mut self.judge, &mut grower, self.attempt).map(Vec::from)
                }
                _ => grow_match(&self.judge, &mut grower, self.attempt)
                    .map(|()| vec![std::mem::take(&mut grower.draft)]),
            };
            self.judge.steps += grower.steps;
            self.attempt += 1;
            if let Some(drafts) = grown.and_then(|drafts| self.shrunk(drafts.try_into().ok()?)) {
                last = if self.is_brief {
                    0
                } else if found.is_empty() {
                    self.attempt + EXTRA_ATTEMPTS
                } else {
                    last
                };
                found.push(drafts);
            }
        }
        let smallest = found.into_iter().min_by_key(|drafts| drafts.iter().map(Draft::size).sum::<usize>());
        smallest.map(|drafts| self.matched(&drafts))
    }

    /// Tries all graphs of a few nodes.
    pub fn solve(&mut self) -> Option<[MatchedGraph; N]> {
        let (domains, Judge { query, views, .. }) = (self.domains, self.judge);
        let rounds = if self.is_brief { &[][..] } else { &ROUNDS };
        let mut finders =
            rounds.iter().map_while(|&(slots, steps)| ModelFinder::new(domains, query, views, slots, steps));
        let drafts = finders.find_map(|finder| {
            let solved: Vec<_> = match self.question {
                Question::Contained => finder.counterexample()?.into(),
                Question::Determined => finder.indistinguishable_pair()?.into(),
                Question::Partner(node, partner) => finder.partner_counterexample(node, partner)?.into(),
            };
            self.shrunk(solved.try_into().ok()?)
        })?;
        Some(self.matched(&drafts))
    }

    /// A graph from the exact search, if the matcher confirms it. It is made plain if that keeps it small.
    pub fn confirm(&mut self, model: Model<'a>) -> Option<[MatchedGraph; N]> {
        let drafts = self.shrunk(unfolding::drafts(&model, self.domains))?;
        let ways = if self.is_brief { &[][..] } else { &[true, false][2 - N..] };
        let plain =
            ways.iter().filter_map(|&is_lean| unfolding::unfolded(&drafts, is_lean)).find_map(|plain| {
                if plain.iter().all(|draft| draft.size() <= SMALL_GRAPH) {
                    self.shrunk(plain)
                } else {
                    self.refutes(&plain).then_some(plain)
                }
            });
        Some(self.matched(&plain.unwrap_or(drafts)))
    }

    fn refutes(&mut self, drafts: &[Draft<'a>; N]) -> bool {
        match self.question {
            Question::Contained => self.judge.is_counterexample(&drafts[0]),
            Question::Determined => self.judge.are_indistinguishable(&drafts[0], &drafts[N - 1]),
            Question::Partner(node, partner) => self.judge.refutes_partner(&drafts[0], node, partner),
        }
    }

    /// `None` if the drafts are no counterexample.
    fn shrunk(&mut self, mut drafts: [Draft<'a>; N]) -> Option<[Draft<'a>; N]> {
        self.refutes(&drafts).then_some(())?;
        let (domains, limit) =
            (self.domains, self.judge.steps + if self.is_brief { 0 } else { SHRINKING_STEPS });
        let test = &mut |drafts: &_| (self.judge.steps < limit).then(|| self.refutes(drafts));
        Shrinker { drafts: &mut drafts, test }.shrink(domains);
        Some(drafts)
    }

    fn matched(&self, drafts: &[Draft<'a>; N]) -> [MatchedGraph; N] {
        let mut graphs =
            named_graphs(drafts).map(|graph| MatchedGraph::new(graph, self.judge.query, self.judge.views));
        graphs.sort_by_key(|matched| std::cmp::Reverse(matched.query.size()));
        graphs
    }
}

/// Grows a match of the query, varied more in later attempts.
fn grow_match<'a>(judge: &Judge<'a>, grower: &mut Grower<'a>, attempt: u32) -> Option<()> {
    grower.grow_pattern(judge.query, None)?;
    let patterns: Vec<_> = judge.views.iter().chain([judge.query]).collect();
    let variations = match attempt {
        0..2 => 0,
        2..16 => 1,
        _ => grower.below(4),
    };
    (0..variations).try_for_each(|_| grower.vary(&patterns, attempt >= 16))
}

/// Deletes edges outside the view, while the view stays the same, until the query's result changes.
fn grow_indistinguishable_pair<'a>(
    judge: &mut Judge<'a>,
    grower: &mut Grower<'a>,
    attempt: u32,
) -> Option<[Draft<'a>; 2]> {
    grow_match(judge, grower, attempt)?;
    let mut edges: Vec<_> = grower.draft.edges.iter().copied().collect();
    grower.shuffle(&mut edges);
    if !attempt.is_multiple_of(4) {
        // Give the views witnesses of their own, so that the query's can be deleted without changing them.
        for (view, result) in judge.views.iter().zip(judge.view_results(&grower.draft.to_graph())) {
            grower.support(view, &result.nodes)?;
        }
    }

    let mut draft = std::mem::take(&mut grower.draft);
    let graph = draft.to_graph();
    let (query, views) = (judge.query_result(&graph), judge.view_results(&graph));
    let returned: BTreeSet<_> =
        views.iter().zip(judge.views).flat_map(|(result, view)| result.labelled_edges(view)).collect();
    for edge in edges.into_iter().filter(|edge| !returned.contains(edge)) {
        let mut smaller = draft.clone();
        smaller.edges.remove(&edge);
        let graph = smaller.to_graph();
        if judge.view_results(&graph) == views {
            if judge.query_result(&graph) != query {
                return Some([draft, smaller]);
            }
            draft = smaller;
        }
        if judge.steps > SHRINKING_STEPS {
            break;
        }
    }
    None
}
