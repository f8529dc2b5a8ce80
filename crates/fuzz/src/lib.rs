//! What must hold of every reader on any input. A target panics if it does not.

use std::collections::BTreeSet;

use subsume_classroom::homework::{Gradebook, Homework, gather};
use subsume_drawing::export::{Picture, link_in_svg};
use subsume_drawing::scene::Subject;
use subsume_drawing::{Document, Drawing, link, text};
use subsume_engine::{Pattern, Verdict, check, notation};
use subsume_formats::{File, arrows_pattern, graph_json, import};

/// Says whether its reader accepted the input; `None` if the input is for another reader.
pub type Target = fn(&[u8]) -> Option<bool>;

/// The target with this name. Those for XML, and those for JSON, differ only in their seeds.
pub fn target(name: &str) -> Option<Target> {
    Some(match name {
        "notation" => |bytes| Some(notation_text(str::from_utf8(bytes).ok()?)),
        "link" => |bytes| {
            let text = str::from_utf8(bytes).ok()?;
            let _ = (link::has_document(text), link::setting(text, "screen"), link_in_svg(text));
            Some(link::decode(text).inspect(reopens).is_ok())
        },
        "document" => |bytes| {
            let document = Document::open(str::from_utf8(bytes).ok()?);
            Some(document.inspect(reopens).inspect(can_be_shown).is_ok())
        },
        "homework" => |bytes| Some(homework(bytes)),
        "certificate" => |bytes| certificate(str::from_utf8(bytes).ok()?),
        "tables" => |bytes| (!starts_with(bytes, b"<{[")).then(|| tables(bytes)),
        "graphml" | "gexf" => |bytes| starts_with(bytes, b"<").then(|| imports(&[file("g.graphml", bytes)])),
        "gml" => |bytes| Some(imports(&[file("g.gml", bytes)])),
        "script" => |bytes| Some(imports(&[file("g.cypher", bytes)])),
        "native" | "apoc" | "networkx" | "arrows" => |bytes| starts_with(bytes, b"{[").then(|| json(bytes)),
        _ => return None,
    })
}

fn starts_with(bytes: &[u8], marks: &[u8]) -> bool {
    bytes.trim_ascii_start().first().is_some_and(|first| marks.contains(first))
}

fn file(name: &str, bytes: &[u8]) -> File {
    File { name: name.into(), bytes: bytes.into() }
}

fn notation_text(text: &str) -> bool {
    assert!(notation::highlight(text).iter().all(|token| text.get(token.span.clone()).is_some()));
    let _ = notation::parse_conditions(text);
    let source = match notation::parse(text) {
        Ok(source) => source,
        Err(error) => {
            assert!(text.get(error.span).is_some(), "a mistake has a place in the text");
            return text::read_pasted(text, false).is_ok();
        }
    };
    let drawings = text::read(text).expect("what parses can be drawn");
    for (pattern, drawing) in source.patterns.iter().zip(&drawings.patterns) {
        assert_eq!(Pattern::try_from(pattern.to_string()).as_ref(), Ok(pattern));
        assert_eq!(&drawing.compile().expect("a drawn pattern compiles").pattern, pattern);
        prints(drawing);
    }
    for named in &source.graphs {
        let printed = notation::parse(&notation::print_graph(&named.name, &named.graph));
        assert_eq!(printed.expect("a printed graph parses").graphs[0], *named);
    }
    imports(&[file("g.cgp", text.as_bytes())]);
    true
}

/// Homework that opens survives being saved, and can be marked against itself.
fn homework(bytes: &[u8]) -> bool {
    let sources = gather(&[file("h", bytes)]);
    let opened =
        Vec::from_iter(sources.iter().flat_map(|source| &source.text).flat_map(|text| Homework::open(text)));
    for homework in &opened {
        assert_eq!(Homework::open(&homework.save()).map(|again| again.save()), Ok(homework.save()));
        let _ = Gradebook::new(&homework.assignment, &sources, &mut |_| {}).map(|book| book.to_csv());
    }
    !opened.is_empty()
}

/// A certificate is checked for the pair that it names. If it passes, that pair has no counterexample.
fn certificate(text: &str) -> Option<bool> {
    let json: serde_json::Value = serde_json::from_str(text).unwrap_or_default();
    let named = serde_json::from_value::<(Pattern, Vec<Pattern>)>(serde_json::json!([
        json.get("query"),
        json.get("views")
    ]));
    let (query, views) =
        named.or_else(|_| "pattern Q { (a:A) }".parse().map(|query| (query, Vec::new()))).ok()?;
    let proved = subsume_checker::verify(&query, &views, text);
    assert!(
        proved.iter().all(|&proved| check(&query, &views).verdict(proved) != Verdict::No),
        "a false claim passes"
    );
    Some(proved.is_ok())
}

/// The text of a drawing means what the drawing means.
fn prints(drawing: &Drawing) {
    let text = drawing.to_text(Subject::Pattern);
    if let Ok(compiled) = drawing.compile() {
        assert_eq!(Pattern::try_from(text).map(|read| read.size()), Ok(compiled.pattern.size()));
    }
}

fn reopens(document: &Document) {
    assert_eq!(Document::open(&document.save()).as_ref(), Ok(document));
}

fn can_be_shown(document: &Document) {
    for drawing in document.patterns.iter().chain(document.slides.iter().flat_map(|slide| &slide.patterns)) {
        prints(drawing);
        Picture::of(drawing, Subject::Pattern);
    }
    let _ = (document.title(), document.data.compile_graph(), document.data.to_text(Subject::Data));
    Picture::of(&document.data, Subject::Data);
}

/// Form feeds part the files.
fn tables(bytes: &[u8]) -> bool {
    let names = ["P_header.csv", "P_r_Q.csv", "é.tsv"];
    let parts = names.iter().zip(bytes.split(|&byte| byte == 0x0c));
    imports(&parts.map(|(name, bytes)| file(name, bytes)).collect::<Vec<_>>())
}

fn json(bytes: &[u8]) -> bool {
    let file = file("g.json", bytes);
    if let Ok(pattern) = arrows_pattern(&file) {
        let variables: BTreeSet<_> = pattern.nodes.iter().map(|(node, _)| &node.variable).collect();
        assert_eq!(variables.len(), pattern.nodes.len(), "variables are distinct");
    }
    imports(&[file])
}

/// An imported graph has distinct ids and a label on each node, and survives being exported.
fn imports(files: &[File]) -> bool {
    let imported = import(files, &mut |done| assert!((0.0..=1.0).contains(&done)));
    let Ok(graph) = imported.map(|import| import.graph) else { return false };
    let ids: BTreeSet<_> = graph.nodes().map(|node| graph.id(node)).collect();
    assert_eq!(ids.len(), graph.node_count(), "ids are distinct");
    assert!(graph.nodes().all(|node| graph.labels(node).next().is_some()), "each node has a label");
    let exported = serde_json::to_vec(&graph_json(&graph)).expect("a graph is JSON");
    assert_eq!(import(&[file("g.json", &exported)], &mut |_| {}).map(|again| again.graph), Ok(graph));
    true
}
