//! Containment among many patterns.

use std::slice::from_ref;

use serde::{Deserialize, Serialize};

use crate::containment::{Effort, Proof, prove_with, smallest_subset};
use crate::pattern::Pattern;

/// One pattern is proved to be contained in another. Both are given by their indices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Arrow {
    /// The pattern that is contained.
    pub query: usize,
    /// The pattern that contains it.
    pub view: usize,
    /// Whether it is strongly contained.
    pub is_strong: bool,
    /// Whether containment holds the other way too.
    pub is_equivalence: bool,
}

/// The proved containments among `patterns`, less those that follow from a chain of others.
pub fn containment_order(patterns: &[Pattern]) -> Vec<Arrow> {
    let count = patterns.len();
    let strength = |query, view| {
        prove_with(&patterns[query], from_ref(&patterns[view]), Effort::Brief).map(|proof| proof.is_strong())
    };
    let row =
        |query| (0..count).map(|view| if query == view { None } else { strength(query, view) }).collect();
    let proved: Vec<Vec<Option<bool>>> = (0..count).map(row).collect();

    let mut kept = proved.clone();
    let pairs = || (0..count).flat_map(|query| (0..count).map(move |view| (query, view)));
    for (query, view) in pairs().rev() {
        let Some(is_strong) = kept[query][view].take() else { continue };
        let mut reached = vec![false; count];
        let mut pending = vec![query];
        while let Some(near) = pending.pop() {
            let fars = (0..count).filter(|&far| kept[near][far] >= Some(is_strong));
            pending.extend(fars.filter(|&far| !std::mem::replace(&mut reached[far], true)));
        }
        if !reached[view] {
            kept[query][view] = Some(is_strong);
        }
    }
    pairs()
        .filter_map(|(query, view)| {
            Some(Arrow {
                query,
                view,
                is_strong: kept[query][view]?,
                is_equivalence: proved[view][query].is_some(),
            })
        })
        .collect()
}

/// The indices of a smallest set of `candidates` that `query` can be answered from, if all of
/// them together will do. Among more than ten it may only be minimal.
pub fn smallest_views(query: &Pattern, candidates: &[Pattern]) -> Option<Vec<usize>> {
    let indices: Vec<usize> = (0..candidates.len()).collect();
    smallest_subset(&indices, |some| {
        let views: Vec<Pattern> = some.iter().map(|&index| candidates[index].clone()).collect();
        prove_with(query, &views, Effort::Brief).as_ref().is_some_and(Proof::has_plan)
    })
}
