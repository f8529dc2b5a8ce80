//! The JSON formats, and telling them apart.

mod apoc;
mod arrows;
mod arrows_pattern;
mod document;
mod fields;
mod native;

pub use arrows_pattern::{ArrowsPattern, arrows_pattern};

use crate::collector::Collector;
use crate::error::Fault;
use document::{Document, Json, Object};

/// Whether a text starts like an object, or like a list of objects.
pub(crate) fn is_json(text: &str) -> bool {
    let text = text.trim_start();
    text.strip_prefix('[').unwrap_or(text).trim_start().starts_with('{')
}

pub(crate) fn read(text: &str, file: &str, collector: &mut Collector) -> Result<(), Fault> {
    let document = Document::new(text)?;
    let mut values = document.values();
    let first = values.next().ok_or_else(unknown)??;
    let top = Some(first.first_item().unwrap_or(first)).filter(|json| json.is_object());
    let top = top.ok_or_else(unknown)?.object("a graph")?;
    let has_list = |key| top.get(key).is_some_and(Json::is_array);

    if apoc::is_record(&top) {
        collector.recognise(apoc::FORMAT);
        apoc::read(first, collector)?;
        return values.try_for_each(|json| apoc::read(json?, collector));
    } else if first.is_array() {
        return Err(unknown());
    } else if let Some(drawing) = arrows::find(&top) {
        arrows::Drawing::parse(drawing, collector)?.collect(file, collector)?;
    } else if has_list("rels") {
        apoc::read_lists(top, collector)?;
    } else if has_list("nodes") || has_list("edges") {
        native::read(top, collector)?;
    } else {
        return Err(unknown());
    }
    match values.next().transpose()? {
        Some(json) => {
            Err(Fault::at(json.line(), "more JSON follows the graph; put each graph in a file of its own"))
        }
        None => Ok(()),
    }
}

fn unknown() -> Fault {
    Fault::foreign("this JSON holds no graph: it has no list of \"nodes\" or \"edges\", and no APOC records")
}

/// The object of one node or edge, which counts towards the progress.
fn record<'a>(json: Json<'a>, what: &str, collector: &mut Collector) -> Result<Object<'a>, Fault> {
    let (done, total) = json.position();
    collector.progress.record(done, total);
    json.object(what)
}
