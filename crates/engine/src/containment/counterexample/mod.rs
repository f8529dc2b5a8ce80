//! The search for counterexamples. Its budgets are counted in steps and its random numbers are
//! seeded, so a pair gets the same answer on every machine.

mod bounded;
mod circuit;

mod draft;
mod growth;
mod judge;
mod matched_graph;
mod shrinking;

use std::collections::BTreeSet;

pub use matched_graph::{MatchedGraph, Surplus};

use crate::pattern::{Domains, Pattern, ViewNode};
use bounded::ModelFinder;
use draft::{Draft, named_graphs};
use growth::Grower;
use judge::Judge;

/// With more conditions than this on one attribute, trying its values would take too long.
const MOST_CONDITIONS: usize = 2_000;
/// The most graphs that are grown, and the most work that goes into judging them.
const ATTEMPTS: u32 = 400;
const GROWTH_STEPS: u64 = 6_000_000;
/// After a first find, this many more graphs are grown in the hope of a smaller one.
const EXTRA_ATTEMPTS: u32 = 3;
/// The work that goes into shrinking, beyond which a counterexample is shown as it is.
const SHRINKING_STEPS: u64 = 60_000_000;
/// The nodes of each label, and the solver's steps, in each round of bounded model finding.
const ROUNDS: [(usize, u64); 5] = [(2, 20_000), (3, 40_000), (4, 60_000), (6, 60_000), (8, 60_000)];

/// A graph on which `query` returns something that `views` do not.
pub(crate) fn find_counterexample(query: &Pattern, views: &[Pattern]) -> Option<MatchedGraph> {
    let domains = Domains::new(views.iter().chain([query]), MOST_CONDITIONS)?;
    let search = Search {
        grow: grow_counterexample,
        solve: &ModelFinder::counterexample,
        test: &|judge, [draft]| judge.is_counterexample(draft),
    };
    search.run(&domains, query, views).map(|[matched]| matched)
}

/// A graph on which some match of the query's core node with index `node` is no match of
/// `partner`, which shows that λ may not map the one to the other alone.
pub fn refute_partner(
    query: &Pattern,
    views: &[Pattern],
    node: usize,
    partner: ViewNode,
) -> Option<MatchedGraph> {
    let domains = Domains::new(views.iter().chain([query]), MOST_CONDITIONS)?;
    let search = Search {
        grow: grow_counterexample,
        solve: &|finder| finder.partner_counterexample(node, partner),
        test: &|judge, [draft]| judge.refutes_partner(draft, node, partner),
    };
    search.run(&domains, query, views).map(|[matched]| matched)
}

/// Two graphs on which `views` return the same and `query` does not. The first has more matches.
pub(crate) fn find_indistinguishable_pair(query: &Pattern, views: &[Pattern]) -> Option<[MatchedGraph; 2]> {
    let domains = Domains::new(views.iter().chain([query]), MOST_CONDITIONS)?;
    let search = Search {
        grow: grow_indistinguishable_pair,
        solve: &ModelFinder::indistinguishable_pair,
        test: &|judge, drafts| judge.are_indistinguishable(drafts),
    };
    let mut pair = search.run(&domains, query, views)?;
    pair.sort_by_key(|matched| std::cmp::Reverse(matched.query.size()));
    Some(pair)
}

/// How to look for one sort of counterexample, which is made of `N` graphs.
struct Search<'a, 's, const N: usize> {
    grow: fn(&mut Judge<'a>, &mut Grower<'a>, u32) -> Option<[Draft<'a>; N]>,
    solve: &'s dyn Fn(ModelFinder<'a>) -> Option<[Draft<'a>; N]>,
    test: &'s dyn Fn(&mut Judge<'a>, &[Draft<'a>; N]) -> bool,
}

impl<'a, const N: usize> Search<'a, '_, N> {
    fn run(
        &self,
        domains: &'a Domains<'a>,
        query: &'a Pattern,
        views: &'a [Pattern],
    ) -> Option<[MatchedGraph; N]> {
        let mut judge = Judge { query, views, steps: 0 };
        let mut found = Vec::new();
        let (mut attempt, mut last) = (0, ATTEMPTS);
        while attempt < last && judge.steps < GROWTH_STEPS {
            let mut grower = Grower::new(domains, attempt);
            let grown = (self.grow)(&mut judge, &mut grower, attempt);
            judge.steps += grower.steps;
            attempt += 1;
            match grown {
                Some(drafts) if (self.test)(&mut judge, &drafts) => {
                    last = last.min(attempt + EXTRA_ATTEMPTS);
                    found.push(self.shrunk(&mut judge, domains, drafts));
                }
                _ => {}
            }
        }
        let smallest = found.into_iter().min_by_key(|drafts| drafts.iter().map(Draft::size).sum::<usize>());
        let drafts = smallest.or_else(|| {
            let finders = ROUNDS
                .iter()
                .map_while(|&(slots, steps)| ModelFinder::new(domains, query, views, slots, steps));
            let solved = finders.filter_map(self.solve).find(|drafts| (self.test)(&mut judge, drafts))?;
            Some(self.shrunk(&mut judge, domains, solved))
        })?;
        Some(named_graphs(&drafts).map(|graph| MatchedGraph::new(graph, query, views)))
    }

    fn shrunk(
        &self,
        judge: &mut Judge<'a>,
        domains: &'a Domains<'a>,
        mut drafts: [Draft<'a>; N],
    ) -> [Draft<'a>; N] {
        let limit = judge.steps + SHRINKING_STEPS;
        shrinking::shrink(&mut drafts, domains, &mut |drafts| {
            (judge.steps < limit).then(|| (self.test)(judge, drafts))
        });
        drafts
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

fn grow_counterexample<'a>(
    judge: &mut Judge<'a>,
    grower: &mut Grower<'a>,
    attempt: u32,
) -> Option<[Draft<'a>; 1]> {
    grow_match(judge, grower, attempt)?;
    Some([std::mem::take(&mut grower.draft)])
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
