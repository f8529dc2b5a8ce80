//! The JSON formats.

mod document;
mod fields;
mod native;

use crate::{collector::Collector, error::Fault};
use document::{Document, Json, Object};

pub(crate) fn read(text: &str, collector: &mut Collector) -> Result<(), Fault> {
    let document = Document::new(text)?;
    document.values().try_for_each(|json| native::read(json?.object("a graph")?, collector))
}

/// The object of one node or edge, which counts towards the progress.
fn record<'a>(json: Json<'a>, what: &str, collector: &mut Collector) -> Result<Object<'a>, Fault> {
    let (done, total) = json.position();
    collector.progress.record(done, total);
    json.object(what)
}
