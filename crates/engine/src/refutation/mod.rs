//! The search for counterexamples. Its budgets are counted in steps and its random numbers are
//! seeded, so a pair gets the same answer on every machine.

mod bounded;
mod circuit;
mod growth;
mod judge;
mod shrinking;
mod vocabulary;
mod world;

use std::collections::BTreeSet;

use crate::{Example, Pattern, ViewNode};
use bounded::Finder;
use growth::Grower;
use judge::Judge;
use vocabulary::Vocabulary;
use world::{World, named_graphs};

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
pub(crate) fn find_stray(query: &Pattern, views: &[Pattern]) -> Option<Example> {
    let vocabulary = Vocabulary::new(views.iter().chain([query]))?;
    let search =
        Search { grow: grow_stray, solve: &Finder::stray, test: &|judge, [world]| judge.has_stray(world) };
    search.run(&vocabulary, query, views).map(|[example]| example)
}

/// A graph on which some match of the query's core node with index `node` is no match of
/// `partner`, which shows that λ may not map the one to the other alone.
pub fn refute_partner(query: &Pattern, views: &[Pattern], node: usize, partner: ViewNode) -> Option<Example> {
    let vocabulary = Vocabulary::new(views.iter().chain([query]))?;
    let search = Search {
        grow: grow_stray,
        solve: &|finder| finder.parting(node, partner),
        test: &|judge, [world]| judge.parts(world, node, partner),
    };
    search.run(&vocabulary, query, views).map(|[example]| example)
}

/// Two graphs on which `views` return the same and `query` does not. The first has more matches.
pub(crate) fn find_twins(query: &Pattern, views: &[Pattern]) -> Option<[Example; 2]> {
    let vocabulary = Vocabulary::new(views.iter().chain([query]))?;
    let search =
        Search { grow: grow_twins, solve: &Finder::twins, test: &|judge, worlds| judge.are_twins(worlds) };
    let mut twins = search.run(&vocabulary, query, views)?;
    twins.sort_by_key(|example| std::cmp::Reverse(example.query.size()));
    Some(twins)
}

/// How to look for one sort of counterexample, which is made of `N` graphs.
struct Search<'a, 's, const N: usize> {
    grow: fn(&mut Judge<'a>, &mut Grower<'a>, u32) -> Option<[World<'a>; N]>,
    solve: &'s dyn Fn(Finder<'a>) -> Option<[World<'a>; N]>,
    test: &'s dyn Fn(&mut Judge<'a>, &[World<'a>; N]) -> bool,
}

impl<'a, const N: usize> Search<'a, '_, N> {
    fn run(
        &self,
        vocabulary: &'a Vocabulary<'a>,
        query: &'a Pattern,
        views: &'a [Pattern],
    ) -> Option<[Example; N]> {
        let mut judge = Judge { query, views, steps: 0 };
        let mut found = Vec::new();
        let (mut attempt, mut last) = (0, ATTEMPTS);
        while attempt < last && judge.steps < GROWTH_STEPS {
            let mut grower = Grower::new(vocabulary, attempt);
            let grown = (self.grow)(&mut judge, &mut grower, attempt);
            judge.steps += grower.steps;
            attempt += 1;
            match grown {
                Some(worlds) if (self.test)(&mut judge, &worlds) => {
                    last = last.min(attempt + EXTRA_ATTEMPTS);
                    found.push(self.shrunk(&mut judge, vocabulary, worlds));
                }
                _ => {}
            }
        }
        let smallest = found.into_iter().min_by_key(|worlds| worlds.iter().map(World::size).sum::<usize>());
        let worlds = smallest.or_else(|| {
            let finders = ROUNDS
                .iter()
                .map_while(|&(slots, steps)| Finder::new(vocabulary, query, views, slots, steps));
            let solved = finders.filter_map(self.solve).find(|worlds| (self.test)(&mut judge, worlds))?;
            Some(self.shrunk(&mut judge, vocabulary, solved))
        })?;
        Some(named_graphs(&worlds).map(|graph| Example::new(graph, query, views)))
    }

    fn shrunk(
        &self,
        judge: &mut Judge<'a>,
        vocabulary: &'a Vocabulary<'a>,
        mut worlds: [World<'a>; N],
    ) -> [World<'a>; N] {
        let limit = judge.steps + SHRINKING_STEPS;
        shrinking::shrink(&mut worlds, vocabulary, &mut |worlds| {
            (judge.steps < limit).then(|| (self.test)(judge, worlds))
        });
        worlds
    }
}

/// Grows a match of the query, varied more in later attempts.
fn grow_match<'a>(judge: &Judge<'a>, grower: &mut Grower<'a>, attempt: u32) -> Option<()> {
    grower.plant_pattern(judge.query, None)?;
    let patterns: Vec<_> = judge.views.iter().chain([judge.query]).collect();
    let variations = match attempt {
        0..2 => 0,
        2..16 => 1,
        _ => grower.below(4),
    };
    (0..variations).try_for_each(|_| grower.vary(&patterns, attempt >= 16))
}

fn grow_stray<'a>(judge: &mut Judge<'a>, grower: &mut Grower<'a>, attempt: u32) -> Option<[World<'a>; 1]> {
    grow_match(judge, grower, attempt)?;
    Some([std::mem::take(&mut grower.world)])
}

/// Deletes edges outside the view, while the view stays the same, until the query's result changes.
fn grow_twins<'a>(judge: &mut Judge<'a>, grower: &mut Grower<'a>, attempt: u32) -> Option<[World<'a>; 2]> {
    grow_match(judge, grower, attempt)?;
    let mut edges: Vec<_> = grower.world.edges.iter().copied().collect();
    grower.shuffle(&mut edges);
    if !attempt.is_multiple_of(4) {
        // With witnesses of its own, the view no longer leans on the query's.
        for (view, result) in judge.views.iter().zip(judge.view_results(&grower.world.to_graph())) {
            grower.support(view, &result.nodes)?;
        }
    }

    let mut world = std::mem::take(&mut grower.world);
    let graph = world.to_graph();
    let (query, views) = (judge.query_result(&graph), judge.view_results(&graph));
    let returned: BTreeSet<_> =
        views.iter().zip(judge.views).flat_map(|(result, view)| result.labelled_edges(view)).collect();
    for edge in edges.into_iter().filter(|edge| !returned.contains(edge)) {
        let mut smaller = world.clone();
        smaller.edges.remove(&edge);
        let graph = smaller.to_graph();
        if judge.view_results(&graph) == views {
            if judge.query_result(&graph) != query {
                return Some([world, smaller]);
            }
            world = smaller;
        }
        if judge.steps > SHRINKING_STEPS {
            break;
        }
    }
    None
}
