//! A generated exercise, as a link names it: `practice=SORT-LEVEL-SEED`, with levels from 1.

use std::mem::discriminant;

use subsume_classroom::practice::LEVELS;
use subsume_drawing::{Task, link};
use subsume_jobs::classroom::Request;

/// One task of each sort.
pub const SORTS: [Task; 5] = [Task::Predict, Task::Lambda, Task::Repair(0), Task::Describe, Task::Refute];
const NAMES: [&str; 5] = ["predict", "lambda", "repair", "describe", "refute"];

#[derive(Clone, Copy, PartialEq)]
pub struct Practice {
    sort: usize,
    pub level: usize,
    seed: u32,
}

impl Practice {
    pub fn fresh(task: Task, level: usize) -> Self {
        let sort =
            SORTS.iter().position(|sort| discriminant(sort) == discriminant(&task)).unwrap_or_default();
        Self { sort, level, seed: (js_sys::Math::random() * 1e9) as u32 }
    }

    pub fn named_by(fragment: &str) -> Option<Self> {
        let mut parts = link::setting(fragment, "practice")?.split('-');
        let name = parts.next()?;
        let sort = NAMES.iter().position(|&known| known == name)?;
        let level =
            parts.next()?.parse::<usize>().ok()?.checked_sub(1).filter(|&level| level < LEVELS.len())?;
        Some(Self { sort, level, seed: parts.next()?.parse().ok()? })
    }

    pub fn fragment(self) -> String {
        format!("practice={}-{}-{}", NAMES[self.sort], self.level + 1, self.seed)
    }

    pub fn request(self) -> Request {
        Request::Generate(SORTS[self.sort], self.level, self.seed.into())
    }
}
