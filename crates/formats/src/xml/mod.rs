//! The XML formats, and telling them apart.

mod gexf;
mod graphml;
mod keys;
mod stream;

use crate::collector::Collector;
use crate::error::{Fault, Quoted, TRIPLES};
use keys::Keys;
use stream::Xml;

/// Formats that are not read: their root element, their name, and what to do.
const OTHERS: [(&str, &str, &str); 7] = [
    ("html", "a web page (HTML)", "if it shows a data file, download the raw file"),
    ("svg", "an SVG picture", "open the data that it was made from"),
    ("rdf", "RDF/XML", TRIPLES),
    ("graph", "XGMML or a like XML format", "export the graph as GraphML"),
    ("gxl", "a GXL file", "export the graph as GraphML"),
    ("mxfile", "a draw.io diagram", "list its nodes and edges in CSV tables"),
    ("workbook", "an Excel 2003 XML workbook", "save it as .xlsx or CSV"),
];

pub(crate) fn read(text: &str, _file: &str, collector: &mut Collector) -> Result<(), Fault> {
    let (mut xml, keys) = (Xml::new(text, collector), Keys::new(text.len()));
    let root = xml.child()?.ok_or_else(|| Fault::foreign("this XML has no elements"))?;
    match root.name() {
        "graphml" => graphml::Reader { xml: &mut xml, keys }.read()?,
        "gexf" => gexf::Reader { xml: &mut xml, keys, directed: false }.read()?,
        name => {
            return Err(match OTHERS.iter().find(|other| other.0.eq_ignore_ascii_case(name)) {
                Some((_, format, advice)) => Fault::not_read(format, advice),
                None => Fault::foreign(format!(
                    "this XML is not GraphML or GEXF: its root is {}; export the graph in one of those",
                    Quoted(name)
                )),
            });
        }
    }
    match xml.child()? {
        Some(tag) => Err(Fault::at(
            tag.line,
            format!("this is not valid XML: an element follows `</{}>`", root.name()),
        )),
        None => Ok(()),
    }
}
