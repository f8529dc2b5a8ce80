//! Evidence, and the place in it that is shown.

use std::sync::Arc;

use leptos::prelude::*;
use subsume_drawing::evidence::{Evidence, Form, Moment};

/// Evidence with its place, which all its pictures share.
#[derive(Clone, PartialEq)]
pub struct Shown {
    pub evidence: Arc<Evidence>,
    pub(super) moment: ArcRwSignal<Moment>,
}

impl Shown {
    /// It starts at its most telling moment.
    pub fn new(evidence: Evidence) -> Self {
        Self { moment: ArcRwSignal::new(evidence.gist()), evidence: Arc::new(evidence) }
    }
}

/// One picture of some evidence.
#[derive(Clone, Copy, PartialEq)]
pub struct Viewing {
    evidence: StoredValue<Arc<Evidence>>,
    pub moment: RwSignal<Moment>,
    /// Whether twins are shown in turn.
    pub is_switched: RwSignal<bool>,
}

impl Viewing {
    pub fn new(Shown { evidence, moment }: Shown) -> Self {
        Self {
            moment: moment.into(),
            evidence: StoredValue::new(evidence),
            is_switched: RwSignal::new(false),
        }
    }

    pub fn evidence(self) -> Arc<Evidence> {
        self.evidence.get_value()
    }

    /// The index of the example that is shown.
    pub fn example(self) -> usize {
        self.evidence().example_at(self.moment.get())
    }

    /// The moments that differ on the screen.
    pub fn moments(self) -> Vec<Moment> {
        let (evidence, mut moments) = (self.evidence(), self.evidence().moments());
        moments.truncate(if evidence.form == Form::Twins && !self.is_switched.get() {
            1
        } else {
            usize::MAX
        });
        moments
    }

    /// Goes to the one of some `moments` with this index, or to the last.
    pub fn go_to(self, moments: &[Moment], index: usize) {
        moments.get(index).or(moments.last()).inspect(|&&moment| self.moment.set(moment));
    }
}
