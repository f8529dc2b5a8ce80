//! The name of a generated exercise: `SORT-LEVEL-SEED`, with levels from 1.

use std::fmt;
use std::mem::discriminant;

use subsume_classroom::practice::LEVELS;
use subsume_drawing::Task;

/// One task of each sort.
pub const SORTS: [Task; 5] = [Task::Predict, Task::Lambda, Task::Repair(0), Task::Describe, Task::Refute];
const NAMES: [&str; 5] = ["predict", "lambda", "repair", "describe", "refute"];

/// What an exercise is generated from. It is displayed as its name.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Practice {
    /// Its sort.
    pub task: Task,
    /// The index of its level.
    pub level: usize,
    /// The seed.
    pub seed: u32,
}

impl Practice {
    pub(super) fn parse(name: &str) -> Option<Self> {
        let [sort, level, seed] = Vec::from_iter(name.split('-'))[..] else { return None };
        let level = level.parse::<usize>().ok()?.checked_sub(1).filter(|&level| level < LEVELS.len())?;
        Some(Self {
            task: SORTS[NAMES.iter().position(|&known| known == sort)?],
            level,
            seed: seed.parse().ok()?,
        })
    }
}

impl fmt::Display for Practice {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sort =
            SORTS.iter().position(|sort| discriminant(sort) == discriminant(&self.task)).unwrap_or_default();
        write!(out, "{}-{}-{}", NAMES[sort], self.level + 1, self.seed)
    }
}
