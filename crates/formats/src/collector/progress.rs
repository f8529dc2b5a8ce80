//! Telling the caller how far an import has come.

use std::ops::Range;

const RECORDS_BETWEEN_REPORTS: usize = 4096;

/// Turns positions within the stages of the work into one fraction that never falls.
pub(crate) struct Progress<'a> {
    report: Option<&'a mut dyn FnMut(f64)>,
    stage: Range<f64>,
    reported: f64,
    records: usize,
}

impl<'a> Progress<'a> {
    pub fn new(report: Option<&'a mut dyn FnMut(f64)>) -> Self {
        Self { report, stage: 0.0..0.0, reported: 0.0, records: 0 }
    }

    /// Starts a stage, which lasts until the fraction `end` of the whole.
    pub fn begin(&mut self, end: f64) {
        self.stage = self.stage.end..end;
        self.send(self.stage.start);
    }

    /// Counts one record, after which `done` of the stage's `total` is done.
    pub fn record(&mut self, done: usize, total: usize) {
        self.records += 1;
        if self.records.is_multiple_of(RECORDS_BETWEEN_REPORTS) {
            let Range { start, end } = self.stage;
            self.send(start + (end - start) * done as f64 / total.max(1) as f64);
        }
    }

    pub fn send(&mut self, fraction: f64) {
        self.reported = fraction.clamp(self.reported, 1.0);
        self.report.iter_mut().for_each(|report| report(self.reported));
    }
}
