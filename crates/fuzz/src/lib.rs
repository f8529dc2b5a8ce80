//! What must hold of every reader on any input. A target panics if it does not.

use std::collections::BTreeSet;

use subsume_classroom::homework::{Gradebook, Homework, gather};
use subsume_drawing::export::{Picture, link_in_svg};
use subsume_drawing::scene::Subject;
use subsume_drawing::{Document, Drawing, link, text};
use subsume_engine::asking::{Flag, OpenQuestion, with_plain_dates};
use subsume_engine::{Graph, Pattern, Verdict, check, notation};
use subsume_formats::{
    Choices, ColumnRole, ColumnType, ENCODINGS, File, Import, TableReading, TableRole, Word,
};
use subsume_formats::{arrows_pattern, graph_json};

/// Says whether its reader accepted the input; `None` if the input is for another reader.
pub type Target = fn(&[u8]) -> Option<bool>;

/// The target with this name. Those for XML, and those for JSON, differ only in their seeds.
pub fn target(name: &str) -> Option<Target> {
    Some(match name {
        "notation" => |bytes| Some(notation_text(str::from_utf8(bytes).ok()?)),
        "cypher" => |bytes| Some(cypher(str::from_utf8(bytes).ok()?)),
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
    let _ = (notation::parse_conditions(text), notation::with_quotes(text));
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
        assert_eq!(&drawing.compile().expect("a drawn pattern compiles").pattern, &with_plain_dates(pattern));
        prints(drawing);
    }
    for named in &source.graphs {
        let printed = notation::parse(&notation::print_graph(&named.name, &named.graph));
        assert_eq!(printed.expect("a printed graph parses").graphs[0], *named);
    }
    imports(&[file("g.cgp", text.as_bytes())]);
    true
}

/// A query that is read is a pattern that the notation can hold. If that is written as Cypher, it is read again.
fn cypher(text: &str) -> bool {
    let _ = subsume_cypher::is_cypher(text);
    let queries = subsume_cypher::read(text, "Q");
    for pattern in queries.iter().flatten().map(|query| &query.pattern) {
        assert_eq!(Pattern::try_from(pattern.to_string()).as_ref(), Ok(pattern));
        // The copies that counts need could take a larger pattern past the limits.
        if let Some(written) = subsume_cypher::write(pattern).ok().filter(|_| pattern.size() < 80) {
            let again = subsume_cypher::read(&written, "Q").expect("a written query is read");
            assert!(
                again[0].questions.iter().all(|question| !question.stops(false)),
                "a written query is exact"
            );
            let [pattern, again] = [pattern, &again[0].pattern].map(with_plain_dates);
            assert!(pattern.core().nodes().iter().all(|node| again.core().nodes().contains(node)));
        }
    }
    queries
        .inspect_err(|error| assert!(text.get(error.span.clone()).is_some(), "a mistake has a place"))
        .is_ok()
}

/// Homework that opens survives being saved, and can be marked against itself.
fn homework(bytes: &[u8]) -> bool {
    let sources = gather(&[file("h", bytes)]);
    let opened =
        Vec::from_iter(sources.iter().flat_map(|source| &source.text).flat_map(|text| Homework::open(text)));
    for homework in &opened {
        assert_eq!(Homework::open(&homework.save()).map(|again| again.save()), Ok(homework.save()));
        let _ = Gradebook::new(homework, &sources, &mut |_| {})
            .map(|book| (book.to_csv(), book.for_moodle(""), book.for_canvas("")));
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
    let mut files: Vec<_> = parts.map(|(name, bytes)| file(name, bytes)).collect();
    let Ok(Import { graph, summary, questions }) = import(&files) else { return false };
    is_sound(&files, &graph, &questions);
    assert_eq!(summary.totals, [graph.node_count(), graph.edge_count()]);
    for table in &summary.tables {
        assert!(
            table.preview.iter().all(|row| row.len() == table.columns.len()),
            "a preview has every column"
        );
    }
    files.push(choices(bytes, &summary.tables).to_file());
    imports(&files);
    graph.node_count() > 0
}

/// Choices for some tables, as the bytes of the input happen to make them.
fn choices(bytes: &[u8], tables: &[TableReading]) -> Choices {
    let mut state = bytes.iter().fold(1_u32, |sum, &byte| sum.wrapping_mul(31).wrapping_add(byte.into()));
    let mut below = |count: usize| {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (state >> 16) as usize % count
    };
    let mut choices = Choices::default();
    for TableReading { name, columns, .. } in tables.iter().cycle().take(4) {
        let column = &format!("#{}", 1 + below(columns.len() + 1));
        choices.flags.push(match below(8) {
            0 | 1 => Flag::new("role", name, "", TableRole::ALL[below(5)].1),
            2 | 3 => Flag::new(ColumnRole::ALL[below(6)].1, name, column, ""),
            4 => Flag::new("type", name, column, ColumnType::ALL[below(6)].1),
            5 => Flag::new("header", name, "", bool::ALL[below(2)].1),
            6 => Flag::new("id-space", name, column, "P"),
            _ => Flag::new("encoding", name, "", ENCODINGS.split(' ').nth(below(30)).unwrap_or_default()),
        });
    }
    choices
}

fn json(bytes: &[u8]) -> bool {
    let file = file("g.json", bytes);
    if let Ok(pattern) = arrows_pattern(&file) {
        let variables: BTreeSet<_> = pattern.nodes.iter().map(|(node, _)| &node.variable).collect();
        assert_eq!(variables.len(), pattern.nodes.len(), "variables are distinct");
    }
    imports(&[file])
}

fn import(files: &[File]) -> Result<Import, subsume_formats::Error> {
    subsume_formats::import(files, &Choices::default(), &mut |done| assert!((0.0..=1.0).contains(&done)))
}

fn imports(files: &[File]) -> bool {
    import(files).map(|import| is_sound(files, &import.graph, &import.questions)).is_ok()
}

/// An imported graph has distinct ids and a label on each node, and survives being exported. Its files can be
/// read under the readings that they offer, and as a former release read them.
fn is_sound(files: &[File], graph: &Graph, questions: &[OpenQuestion]) {
    let flags = questions
        .iter()
        .filter_map(|own| own.readings.get(1).or(own.readings.first()))
        .flat_map(|own| own.flags.clone());
    let choices = Choices {
        flags: flags.take(50).collect(),
        is_former: graph.node_count().is_multiple_of(2),
        ..Choices::default()
    };
    let _ = subsume_formats::import(files, &choices, &mut |_| {});
    let ids: BTreeSet<_> = graph.nodes().map(|node| graph.id(node)).collect();
    assert_eq!(ids.len(), graph.node_count(), "ids are distinct");
    assert!(graph.nodes().all(|node| graph.labels(node).next().is_some()), "each node has a label");
    let exported = serde_json::to_vec(&graph_json(graph)).expect("a graph is JSON");
    assert_eq!(import(&[file("g.json", &exported)]).map(|again| again.graph).as_ref(), Ok(graph));
}
