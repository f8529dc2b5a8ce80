//! The place in a trace of the printed algorithms.

use std::sync::Arc;

use leptos::prelude::*;
use subsume_classroom::steps::{Frame, Replay, Slip};

use crate::state::Page;

/// A trace, and the place in it that is shown.
#[derive(Clone, Copy)]
pub(super) struct Player {
    pub replay: Memo<Result<Arc<Replay>, String>>,
    pub index: Memo<usize>,
    pub frame: Memo<Frame>,
    /// The indices of the first and the last step that are played.
    pub span: Memo<[usize; 2]>,
    pub slip: Memo<Option<Slip>>,
    pub page: Page,
}

impl Player {
    pub fn read<T: Default>(self, part: impl FnOnce(&Replay) -> T) -> T {
        self.replay.get().map(|replay| part(&replay)).unwrap_or_default()
    }

    pub fn last(self) -> usize {
        self.read(|replay| replay.trace.steps.len().saturating_sub(1))
    }

    pub fn go(self, index: usize) {
        self.page.step.set(index.min(self.last()).saturating_sub(self.span.get()[0]));
    }
}
