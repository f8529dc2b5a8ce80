//! Telling a file's format from how it starts. Only what is none of these is tried as a table.

use crate::collector::Collector;
use crate::error::{Fault, TRIPLES};
use crate::{gml, json, notation, script, xml};

/// How many tokens of a text decide its format.
const TOKENS: usize = 24;

const UNPACK: &str = "unpack it first";
const TABLES: &str = "export its nodes and edges as CSV tables";
const CONVERT: &str = "convert it to GraphML, with Gephi or NetworkX for example";
const NO_DATA: &str = "open the data that it was made from";

/// Binary formats that are not read: their first bytes, their name, and what to do.
const BINARIES: [(&[u8], &str, &str); 21] = [
    (b"PK\x03\x04", "a zip archive", "unpack it, or save its tables as CSV or .xlsx"),
    (b"\x1f\x8b", "a gzip archive", UNPACK),
    (b"\xff\xfe\0\0", "text in UTF-32", "save it as UTF-8"),
    (b"PAR1\x15", "a Parquet file", "save it as CSV"),
    (b"ARROW1\0", "an Arrow or Feather file", "save it as CSV"),
    (b"SQLite format 3\0", "an SQLite database", TABLES),
    (b"PGDMP", "a PostgreSQL dump", TABLES),
    (
        b"\xd0\xcf\x11\xe0",
        "an old Office file, such as an .xls workbook",
        "save it as CSV, or as .xlsx with no password",
    ),
    (b"\x89HDF", "an HDF5 file", TABLES),
    (b"MATLAB 5.0", "a MATLAB file", TABLES),
    (b"\x80\x04\x95", "a Python pickle", "write the graph with NetworkX's `write_graphml`"),
    (b"\x80\x05\x95", "a Python pickle", "write the graph with NetworkX's `write_graphml`"),
    (b"%PDF-", "a PDF document", NO_DATA),
    (b"\x89PNG", "a PNG picture", NO_DATA),
    (b"\xff\xd8\xff", "a JPEG picture", NO_DATA),
    (b"{\\rtf", "an RTF document", "save it as plain text"),
    (b"BZh91AY", "a bzip2 archive", UNPACK),
    (b"\xfd7zXZ", "an xz archive", UNPACK),
    (b"\x28\xb5\x2f\xfd", "a Zstandard archive", UNPACK),
    (b"7z\xbc\xaf", "a 7-Zip archive", UNPACK),
    (b"Rar!\x1a", "a RAR archive", UNPACK),
];

/// The [openings](Opening::is) of Cypher. Its words are ordinary ones, so the signs after them count too.
const SCRIPTS: [&str; 14] = [
    "create|insert|merge|match ( :|)|{",
    "create|insert|merge|match ( _ :|{",
    "create|insert|merge|match ( _ ) -|<|,|;|create|merge|match|where|return|with|detach|delete|optional|call|set|unwind",
    "create|merge|match _ = (|shortestpath",
    "optional match (",
    "unwind [|$",
    "create|drop constraint|index _ _|:|(|;",
    "create range|text|point|fulltext|lookup|btree|vector index",
    ": begin|param|use",
    "begin create|unwind|merge|match",
    "use _ create|merge|match|unwind",
    "load csv from|with",
    "call _ . _",
    "with _ as _ match|create|merge",
];

/// Text formats that are not read: their [openings](Opening::is), their name, and what to do.
const TEXTS: [(&[&str], &str, &str); 14] = [
    (
        &[
            "digraph {",
            "digraph _ {",
            "strict digraph|graph",
            "graph { _",
            "graph _ { _ -|;|[|=|{|}",
            "graph _ { subgraph",
        ],
        "a Graphviz (DOT) file",
        "convert it to GML with Graphviz's `gv2gml`",
    ),
    (&["* vertices|network|arcs|edges"], "a Pajek file", CONVERT),
    (&["* node data"], "a Netdraw VNA file", CONVERT),
    (&["dl n|nr =", "dl , n ="], "a UCINET DL file", CONVERT),
    (&["nodedef >"], "a GUESS (GDF) file", CONVERT),
    (&["( tlp"], "a Tulip file", CONVERT),
    (&["leda . graph"], "a LEDA file", CONVERT),
    (&["% % matrixmarket"], "a Matrix Market file", "save its entries as a list of edges"),
    (&["graph|flowchart td|tb|bt|lr|rl _|;|%"], "a Mermaid diagram", TABLES),
    (&["@ startuml"], "a PlantUML diagram", TABLES),
    (
        &[
            "@ prefix|base",
            "prefix _ : <",
            "prefix : <",
            "base <",
            "< http|https|urn : /|_",
            "_ : _ < http|https",
        ],
        "RDF (Turtle or N-Triples) or SPARQL",
        TRIPLES,
    ),
    (
        &[
            "create|drop|alter table|schema _ (|.|;|not|exists|add",
            "create|drop database",
            "insert into _",
            "begin|start transaction",
            "pragma _ =",
            "set _ =",
            "set names|@",
            "use _ ;",
        ],
        "an SQL script",
        "run it in its database, and export the tables as CSV",
    ),
    (
        &["g . addv|v (", "g|graph = tinkergraph|graph ."],
        "a Gremlin script",
        "run it, and export the graph as GraphML",
    ),
    (&["nodes|edges|links : - _|{|[", "- - - _ :"], "a YAML file", "convert it to JSON"),
];

/// Formats that only their extension tells from a list of edges.
const EXTENSIONS: [(&str, &str, &str); 4] = [
    ("tgf", "a Trivial Graph Format file", "save it as GraphML in yEd"),
    ("sif", "a Cytoscape SIF file", "export it from Cytoscape as GraphML or Cytoscape JSON"),
    ("adjlist", "an adjacency list", CONVERT),
    ("dimacs", "a DIMACS file", "save it as a list of edges"),
];

/// Reads a text that is not a table, given the name of its file.
pub(crate) type Reader = fn(&str, &str, &mut Collector) -> Result<(), Fault>;

/// The reader for the file called `name`, or `None` if it may be a table. A known format that is
/// not read is refused by name.
pub(crate) fn reader(text: &str, name: &str) -> Result<Option<Reader>, Fault> {
    let opening = Opening::new(text);
    let extension = name.rsplit_once('.').map_or("", |(_, extension)| extension);
    if opening.is(&SCRIPTS) {
        Ok(Some(script::read))
    } else if opening.is(&["graph [", "creator|version|comment _ graph [", "creator _ version"]) {
        Ok(Some(gml::read))
    } else if let Some((_, format, advice)) = TEXTS.iter().find(|known| opening.is(known.0)) {
        Err(Fault::not_read(format, advice))
    } else if text.trim_start().starts_with('<') {
        Ok(Some(xml::read))
    } else if json::is_json(text) {
        Ok(Some(json::read))
    } else if notation::is_notation(text) {
        Ok(Some(notation::read))
    } else if ["cypher", "cyp", "cql"].iter().any(|known| known.eq_ignore_ascii_case(extension)) {
        Ok(Some(script::read))
    } else if extension.eq_ignore_ascii_case("gml") {
        Ok(Some(gml::read))
    } else {
        let known = EXTENSIONS.iter().find(|known| known.0.eq_ignore_ascii_case(extension));
        known.map_or(Ok(None), |(_, format, advice)| Err(Fault::not_read(format, advice)))
    }
}

/// Refuses, by name, a file in a known binary format that is not read.
pub(crate) fn refuse_binary(bytes: &[u8]) -> Result<(), Fault> {
    let known = BINARIES.iter().find(|known| bytes.starts_with(known.0));
    known.map_or(Ok(()), |(_, format, advice)| Err(Fault::not_read(format, advice)))
}

/// The first words, quoted texts and signs of a file, without the comments of any format.
struct Opening<'a>(Vec<&'a str>);

impl<'a> Opening<'a> {
    fn new(text: &'a str) -> Self {
        let (mut tokens, mut rest) = (Vec::new(), text.trim_start());
        while let Some(first) = rest.chars().next().filter(|_| tokens.len() < TOKENS) {
            let starts = |marks: &[&str]| marks.iter().any(|mark| rest.starts_with(mark));
            let is_remark = tokens.is_empty() && starts(&["--", "%"]) && !starts(&["%%M", "---\n", "---\r"]);
            let (length, is_token) =
                if is_remark || starts(&["#"]) || starts(&["//"]) && tokens.last() != Some(&":") {
                    (rest.find(['\n', '\r']), false)
                } else if starts(&["/*"]) {
                    (rest.find("*/").map(|end| end + 2), false)
                } else if matches!(first, '"' | '`') {
                    (rest[1..].find(first).map(|end| end + 2), true)
                } else if is_letter(first) {
                    (rest.find(|character| !is_letter(character)), true)
                } else {
                    (Some(first.len_utf8()), true)
                };
            let (token, after) = rest.split_at(length.unwrap_or(rest.len()));
            tokens.extend(is_token.then_some(token));
            rest = after.trim_start();
        }
        Self(tokens)
    }

    /// Whether the file starts in one of some `shapes`. A shape lists tokens, in any case, with `|`
    /// between alternatives and `_` for any word or quoted text.
    fn is(&self, shapes: &[&str]) -> bool {
        let fits = |wanted: &str, token: &str| match wanted {
            "_" => token.starts_with(|first| is_letter(first) || matches!(first, '"' | '`')),
            _ => wanted.eq_ignore_ascii_case(token),
        };
        shapes.iter().any(|shape| {
            let mut tokens = self.0.iter();
            shape.split(' ').all(|choice| {
                tokens.next().is_some_and(|token| choice.split('|').any(|wanted| fits(wanted, token)))
            })
        })
    }
}

fn is_letter(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}
