//! The `subsume` binary, run as users run it.

use std::{
    io::Write,
    process::{Command, Stdio},
};

use serde_json::{Value, json};
use subsume_drawing::{gallery, link};

const CASES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../engine/cases");

/// The exit status, the output and the error output. It runs in the folder of the case files.
fn subsume(words: &str, input: impl AsRef<[u8]>) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_subsume"));
    command
        .args(words.split(' '))
        .current_dir(CASES)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    // A command that refuses its arguments does not read its input.
    let _ = child.stdin.take().unwrap().write_all(input.as_ref());
    let output = child.wait_with_output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

fn figure_3() -> subsume_drawing::Document {
    gallery::FIGURES[1].open(&gallery::FIGURES[1].entries[2])
}

fn json_of(words: &str, input: &str) -> Value {
    let (status, output, errors) = subsume(&format!("{words} --json"), input);
    assert_eq!(status, 0, "{errors}");
    serde_json::from_str(&output).unwrap()
}

#[test]
fn match_names_the_cause_of_an_empty_result() {
    let graph = "graph G { (ada:Pr)-[:supervised]->(bo:Phd) }";
    let cause = "Nothing matches. No node is labelled `PhD`. Did you mean `Phd`?\n";
    let (status, output, errors) = subsume("match figure3.cgp C7 --graph -", graph);
    assert!(status == 0 && output.ends_with(cause), "{output}{errors}");
    let summary = "read    standard input: Subsume notation, 2 nodes, 1 edge\ntotal   2 nodes, 1 edge\n";
    assert_eq!(errors, summary);
    for format in ["--json", "--csv"] {
        let (status, output, errors) = subsume(&format!("match figure3.cgp C7 --graph - {format}"), graph);
        assert_eq!((status, output.contains("Nothing"), errors), (0, false, format!("{summary}{cause}")));
    }
    assert_eq!(subsume("match figure3.cgp C7 --graph - --json", graph.replace("Phd", "PhD")).2, summary);
}

#[test]
fn cypher_is_converted_both_ways_and_stands_for_a_file_of_patterns() {
    let query = "MATCH (a:A)-[:r]->(b:B) WHERE 1 < b.x RETURN a LIMIT 3";
    let notation = "pattern Q {\n  (a:A)\n  exists { (a)-[:r]->(b:B {x > 1}) }\n}\n";
    let note = "note: --as-pattern leaves this out. Q: `LIMIT 3` keeps only some of the rows, and a pattern returns all its matches.\n";
    assert_eq!(subsume("convert - --to notation --as-pattern", query), (0, notation.into(), note.into()));

    let (status, queries, errors) =
        subsume("convert - --to cypher", format!("{notation} pattern V {{ (a:A) }}"));
    assert_eq!((status, errors.as_str()), (0, ""));
    assert_eq!(json_of("check - Q V", &queries)["traditional"]["verdict"], "yes");
    assert_eq!(subsume("convert - V --to cypher", &queries).1, "MATCH (a:A)\nRETURN DISTINCT a\n");

    let file = format!("{}/loop.cypher", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&file, "MATCH (a:A)-[:r]->(a) RETURN a").unwrap();
    let output = Command::new(env!("CARGO_BIN_EXE_subsume"))
        .args(["convert", &file, "--to", "cypher", "--as-pattern"])
        .output();
    let (output, errors) =
        output.map(|output| (output.status, String::from_utf8(output.stderr).unwrap())).unwrap();
    assert!(
        output.code() == Some(2) && errors.starts_with("note: --as-pattern leaves this out. loop"),
        "{errors}"
    );
    assert!(errors.contains("`loop` is not written as Cypher. `(a)-[:r]->(a)` closes a cycle"), "{errors}");

    let (status, _, errors) = subsume("sql - Q", "MATCH (a:A)\nWHERE a.x = 1 OR a.x = 2 RETURN a");
    assert!(
        status == 2 && errors.starts_with("error: standard input:2:15: a pattern has no `OR`"),
        "{errors}"
    );
}

#[test]
fn the_json_of_check_agrees_with_every_expected_row() {
    let rows: Vec<Value> =
        serde_json::from_str(&std::fs::read_to_string(format!("{CASES}/expected.json")).unwrap()).unwrap();
    for row in rows {
        let views: Vec<&str> = row["views"].as_array().unwrap().iter().filter_map(Value::as_str).collect();
        let words = format!(
            "check {} {} {}",
            row["file"].as_str().unwrap(),
            row["query"].as_str().unwrap(),
            views.join(" ")
        );
        let report = json_of(&words, "");
        let (traditional, strong) = (&report["traditional"], &report["strong"]);
        assert_eq!(
            traditional["verdict"],
            row["traditional"].as_str().unwrap().replace(", or unknown", ""),
            "{words}"
        );
        assert_eq!(strong["verdict"], row["strong"], "{words}");
        assert_eq!(report.get("printed"), row.get("printed"), "{words}");
        assert!(
            row.get("lambda_nodes").is_none_or(|nodes| *nodes == traditional["lambda"]["nodes"]),
            "{words}"
        );
        for (name, pairs) in row.get("relations").and_then(Value::as_object).into_iter().flatten() {
            assert_eq!(strong[name], *pairs, "{words}");
        }
        let graphs = |answer: &Value| answer["counterexample"].as_array().map_or(0, Vec::len);
        let is_contained = traditional["verdict"] == "yes";
        assert_eq!(strong.get("e_minus").is_some(), is_contained, "{words}");
        assert_eq!(
            [graphs(traditional), graphs(strong)],
            if is_contained { [0, 2 * usize::from(strong["verdict"] == "no")] } else { [1, 0] },
            "{words}"
        );
    }
}

#[test]
fn a_counterexample_can_be_fed_back_to_match() {
    let graph = json_of("check figure3.cgp C10 C9", "")["traditional"]["counterexample"][0].to_string();
    assert_eq!(json_of("match figure3.cgp C10 --graph -", &graph)["nodes"]["a10"], json!(["pr1"]));
    assert_eq!(json_of("match figure3.cgp C9 --graph -", &graph)["nodes"]["a9"], json!([]));
}

#[test]
fn a_variable_that_two_views_share_is_qualified() {
    let report = json_of(
        "check - Q V W",
        "pattern Q { (a:A)-[:r]->(b:B) } pattern V { (a:A) } pattern W { (a:A)-[:r]->(z:B) }",
    );
    assert_eq!(report["traditional"]["lambda"]["nodes"], json!({"a": ["V.a", "W.a"], "b": ["z"]}));
}

#[test]
fn require_decides_the_exit_status() {
    let status = |words| subsume(words, "").0;
    assert_eq!(status("check figure1.cgp C4 C3"), 0);
    assert_eq!(status("check figure1.cgp C1 C2 --require traditional"), 0);
    assert_eq!(status("check figure1.cgp C1 C2 --require strong"), 1);
    assert!(subsume("check figure1.cgp C1 C2", "").1.contains("C1 ⋢ₛ C2"));
}

#[test]
fn matching_via_views_equals_matching_directly() {
    let direct = json_of("match figure1.cgp C5 --graph -", gallery::UNIVERSITY);
    assert_eq!(direct["nodes"], json!({"a5": ["ada"], "b5": ["eve", "finn"]}));
    assert_eq!(direct["edges"][0]["matches"][0], json!({"from": "ada", "label": "supervised", "to": "eve"}));
    assert_eq!(json_of("match figure1.cgp C5 --graph - --via C1 C4", gallery::UNIVERSITY), direct);
}

#[test]
fn a_link_opens_the_question() {
    let url = subsume("link figure3.cgp C1 C4 --base https://course.example/app/#old", "").1;
    assert!(url.starts_with("https://course.example/app/#v1."));
    assert_eq!(link::decode(&url), Ok(figure_3()));
    assert_eq!(subsume("link - C1 C4 --base https://course.example/app/", figure_3().save()).1, url);
}

#[test]
fn patterns_are_read_in_utf_16() {
    let bytes: Vec<u8> =
        "\u{feff}pattern É { (a:A {x ≥ 1}) }\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(subsume("check - É É --require strong", bytes).0, 0);
}

#[test]
fn bad_input_exits_2_with_place_and_cause() {
    for (words, input, message) in [
        ("check - Q Q", "pattern Q {\n  (a:A)-[:r]->(b)\n}", "standard input:2:15: `b` has no label"),
        ("check figure1.cgp C1 C9", "", "no pattern `C9`; it has C1, C2, C3, C4 and C5"),
        ("check missing.cgp A B", "", "missing.cgp: cannot read it"),
        ("match figure1.cgp C1 --graph -", "{\"nodes\": [\n7 7]}", "standard input:2"),
        ("match figure1.cgp C1 --graph - --via C2", gallery::UNIVERSITY, "--via needs strong containment"),
        ("match - C1 --graph -", "", "only once"),
        ("sql figure1.cgp C1 --via C2", "", "--via needs strong containment"),
        ("sql - Q", "pattern Q { (a:A {x > 1, X = 2}) }", "`X` would be the same column as `x`"),
        ("render figure1.cgp C1 --format table", "", "at least one view"),
    ] {
        let (status, output, errors) = subsume(words, input);
        assert!(status == 2 && output.is_empty() && errors.contains(message), "{words}: {errors}");
    }
}

#[test]
fn examples_and_completions_are_printed() {
    assert_eq!(subsume("check - C7 C6 --require traditional", subsume("example figure3", "").1).0, 0);
    assert!(subsume("completions bash", "").1.contains("--require"));
}

#[test]
fn a_guessed_encoding_of_patterns_is_asked_about_if_it_matters() {
    let text = b"pattern Q {\n(a:Caf\xe9) } pattern V { (a:A) }";
    let (status, output, errors) = subsume("sql - Q", text);
    assert!(status == 2 && output.is_empty() && errors.contains("windows-1252: `Café`"), "{errors}");
    assert!(subsume("sql - Q --encoding windows-1252", text).1.contains("'Café'"));
    assert_eq!(subsume("sql - V", text).0, 0);
    assert_eq!(subsume("sql - Q", "pattern Q { (a:Café) }").2, "");
}

#[test]
fn an_sql_plan_has_two_halves_and_extraction_reads_only_the_cache() {
    let script = |only| subsume(&format!("sql figure3.cgp C1 --via C4{only}"), "").1;
    let (caching, extraction) = (script(" --only caching"), script(" --only extraction"));
    assert!(script("").contains("FROM edges") && script("").contains("FROM view_edges"));
    assert!(caching.contains("FROM edges") && extraction.contains("FROM view_edges"));
    assert!(!extraction.contains("FROM edges") && !extraction.contains("FROM nodes"));
}

#[test]
fn what_is_missing_from_an_output_is_said() {
    let (status, _, errors) = subsume("tables --graph - --dialect sqlite", "graph G { (a:A {node_id = 1}) }");
    assert!(status == 0 && errors.contains("left out: the attribute `node_id`"), "{errors}");
    assert!(subsume("render figure3.cgp C10 C9 --format table", "").2.contains("no relations to list"));
    assert_eq!(subsume("render figure3.cgp C1 C4 --format table", "").2, "");
}

#[test]
fn each_dialect_has_its_own_scripts_for_a_pattern_and_a_graph() {
    let (cycle, data) = ("pattern Q { (a:A)-[:r]->(a) }", "graph G { (ada:A)-[:r]->(ada) }");
    for (word, (dialect, _)) in
        ["duckdb", "postgres", "spark", "sqlite"].into_iter().zip(subsume_engine::sql::Dialect::ALL)
    {
        let source = subsume_engine::notation::parse(&format!("{cycle} {data}")).unwrap();
        let script = subsume(&format!("sql - Q --dialect {word}"), cycle).1;
        assert_eq!(script, subsume_engine::sql::matching(dialect, &source.patterns[0]).unwrap());
        let script = subsume(&format!("tables --graph - --dialect {word}"), data).1;
        assert_eq!(script, subsume_engine::sql::tables(dialect, &source.graphs[0].graph).unwrap());
        let target = subsume_engine::sql::Target { dialect, replace: true };
        let script = subsume(&format!("sql - Q --dialect {word} --replace"), cycle).1;
        assert_eq!(script, subsume_engine::sql::matching(target, &source.patterns[0]).unwrap());
        let script = subsume(&format!("tables --graph - --dialect {word} --replace"), data).1;
        assert_eq!(script, subsume_engine::sql::tables(target, &source.graphs[0].graph).unwrap());
    }
    for (command, input) in [("sql - Q", cycle), ("tables --graph -", data)] {
        assert_eq!(subsume(command, input), subsume(&format!("{command} --dialect duckdb"), input));
    }
}

#[test]
fn a_certificate_is_accepted_for_its_own_pair_alone() {
    let path = format!("{}/certificate.json", env!("CARGO_TARGET_TMPDIR"));
    let run = |words: &str| {
        let output = Command::new(env!("CARGO_BIN_EXE_subsume"))
            .args(words.split(' '))
            .args(["--certificate", &path])
            .current_dir(CASES)
            .output()
            .unwrap();
        (
            output.status.code().unwrap(),
            String::from_utf8([output.stdout, output.stderr].concat()).unwrap().replace(&path, "PATH"),
        )
    };
    let _ = std::fs::remove_file(&path);
    let (status, said) = run("check hard.cgp Million1 Million2");
    assert!(
        status == 0
            && said
                .ends_with("note: no certificate was written: only a yes has one, and the verdict is no.\n"),
        "{said}"
    );
    assert_eq!(run("verify hard.cgp Million1 Million2").0, 2);

    assert_eq!(run("check hard.cgp Subtract1 Subtract2").0, 0);
    let accepted = "accepted: it proves Subtract1 ⊑ Subtract2. It makes no claim about strong containment.\n";
    assert_eq!(run("verify hard.cgp Subtract1 Subtract2"), (0, accepted.into()));
    let refused = "refused: PATH: it is for other patterns, or for these views in another order.\n";
    assert_eq!(run("verify hard.cgp AllSenior1 AllSenior2"), (1, refused.into()));

    assert_eq!(run("check figure3.cgp C1 C4").0, 0);
    assert_eq!(
        run("verify figure3.cgp C1 C4"),
        (0, "accepted: it proves C1 ⊑ₛ C4, and so C1 ⊑ C4.\n".into())
    );
    std::fs::write(&path, b"{\xff").unwrap();
    assert_eq!(run("verify figure3.cgp C1 C4").0, 1);
}

#[test]
fn a_counterexample_with_multiplicities_reads_back_as_one() {
    let graph =
        json_of("check hard.cgp Million1 Million2", "")["traditional"]["counterexample"][0].to_string();
    assert!(graph.contains(r#""times":999999"#), "{graph}");
    assert_eq!(json_of("match hard.cgp Million1 --graph -", &graph)["nodes"]["a"], json!(["pr1"]));
    assert_eq!(json_of("match hard.cgp Million2 --graph -", &graph)["nodes"]["x"], json!([]));
    let (status, _, errors) = subsume("match hard.cgp Million1 --graph -", graph.replace("999999", "0"));
    assert!(status == 2 && errors.contains("\"times\" must be a whole number from 1 to 1000000"), "{errors}");
}

#[test]
fn a_yes_by_cases_lists_them_and_its_plan_takes_a_difference() {
    let answer = &json_of("check hard.cgp HasOrNot1 HasOrNot2 HasOrNot3", "")["traditional"];
    assert_eq!(answer["lambda"]["nodes"], json!({"a": []}));
    let cases = json!([
        {"node": "a", "over": "x", "when": "a has an edge “supervised” to some PhD"},
        {"node": "a", "over": "u", "when": "a has no edge “supervised” to any PhD"},
    ]);
    assert_eq!(answer["cases"], cases);
    let graph = "graph G { (ada:Pr)-[:supervised]->(bo:PhD) (cy:Pr) }";
    let matches =
        json_of("match hard.cgp DoubleNegation1 --graph - --via DoubleNegation2 DoubleNegation3", graph);
    assert_eq!(matches["nodes"]["a"], json!(["ada"]));
}

fn link_to(document: &subsume_drawing::Document) -> String {
    format!("#{}", link::encode(document).unwrap())
}

#[test]
fn render_shows_the_question_the_answer_or_the_counterexample() {
    let render = |words: &str| subsume(&format!("render figure3.cgp {words}"), "").1;
    assert_eq!(render("C1 C4"), render("C1 C4 --show highlights"));
    assert!(render("C1 C4").contains(">λ<") && !render("C1 C4").contains("Contained"));
    assert!(
        render("C1 C4 --show plain").contains("the query") && !render("C1 C4 --show plain").contains('λ')
    );
    assert!(render("C1 C4 --show verdicts").contains("✓ Strongly contained"));
    assert!(render("C10 C9 --show counterexample --format tikz").contains(r"C10 $\not\sqsubseteq$ C9"));
    let cache = render("C1 C4 --show cache");
    assert!(["What C4 keeps", "The data", "The answer", "Step 5"].iter().all(|own| cache.contains(own)));
    assert_eq!(render("C1 C5 --show cache"), render("C1 C5 --show counterexample"));
    let report = json_of("check figure3.cgp C1 C4", "");
    assert_eq!(report["traditional"]["headline"], "C4 keeps every Pr of C1.");
    assert!(report["strong"]["headline"].as_str().unwrap().starts_with("C1 can be answered from"));

    let chain: String = (0..210).map(|node| format!("-[:r]->(:L{node})")).collect();
    let long = format!("pattern Q {{ (a:A){chain} }} pattern V {{ (b:B) }}");
    for (words, input, message) in [
        ("figure3.cgp C1 C4 --show counterexample", "", "C1 in C4: there is no counterexample"),
        ("- Q V --show counterexample", &long, "too large to draw"),
        ("figure3.cgp C1 --show verdicts", "", "at least one view"),
        ("figure3.cgp C1 C4 --show plain --format table", "", "--format svg or tikz"),
    ] {
        let (status, output, errors) = subsume(&format!("render {words}"), input);
        assert!(status == 2 && output.is_empty() && errors.contains(message), "{words}: {errors}");
    }
}

#[test]
fn every_command_that_takes_a_file_takes_a_link() {
    let (saved, fragment) = (figure_3().save(), link_to(&figure_3()));
    let url = format!("https://course.example/app/{fragment}&screen=steps&step=2");
    let svg = subsume("render figure3.cgp C1 C4 --show plain", "").1;
    let wrapped = format!("{}\r\n{}\r\n", &url[..70], &url[70..]);
    for (command, rest) in
        [("check", "C1 C4"), ("link", "C1 C4"), ("render", "C1 C4"), ("sql", "C1 --via C4")]
    {
        let expected = subsume(&format!("{command} - {rest}"), &saved);
        assert_eq!(expected.0, 0);
        for (file, input) in [(&*url, ""), (&fragment, ""), ("-", &url), ("-", &wrapped), ("-", &svg)] {
            assert_eq!(subsume(&format!("{command} {file} {rest}"), input), expected, "{command} {file}");
        }
    }
    let certificate = format!("{}/of-a-link.json", env!("CARGO_TARGET_TMPDIR"));
    let mut check = Command::new(env!("CARGO_BIN_EXE_subsume"));
    assert!(
        check
            .args(["check", &url, "C1", "C4", "--certificate", &certificate])
            .output()
            .unwrap()
            .status
            .success()
    );
    let certificate = std::fs::read(certificate).unwrap();
    assert_eq!(subsume(&format!("verify {url} C1 C4 --certificate -"), certificate).0, 0);
}

#[test]
fn a_link_or_a_saved_document_is_its_drawn_graph() {
    let mut document = figure_3();
    document.data = gallery::university().into();
    let (url, expected) =
        (link_to(&document), json_of("match figure3.cgp C4 --graph -", gallery::UNIVERSITY));
    assert_ne!(expected["nodes"]["a4"], json!([]));
    assert_eq!(json_of(&format!("match {url} C4 --graph {url}"), ""), expected);
    let rewritten = format!("{:#}", serde_json::from_str::<Value>(&document.save()).unwrap());
    for input in [url, document.save(), rewritten] {
        assert_eq!(json_of("match figure3.cgp C4 --graph -", &input), expected);
    }
}

#[test]
fn a_bad_link_exits_2_and_is_not_echoed() {
    let mut document = figure_3();
    let url = format!("https://course.example/{}", link_to(&document));
    let cut = &url[..url.len() - 9];
    document.stored =
        Some(subsume_drawing::StoredGraph { key: "k".into(), name: "big.csv".into(), nodes: 9000, edges: 1 });
    for (words, input, message) in [
        (format!("check {cut} C1 C4"), "", "error: the link is damaged or cut off"),
        ("check - C1 C4".into(), cut, "standard input: the link is damaged"),
        (format!("check {} C1 C4", url.replace("#v1.", "#v99.")), "", "the link was made by a newer version"),
        (format!("check #{} C1 C4", &url[40..]), "", "the link is damaged"),
        ("check #lesson=counts C1 C4".into(), "", "the link holds no document"),
        ("check https://course.example/#homework=abc C1 C4".into(), "", "the link holds no document"),
        ("check https://course.example/patterns.cgp C1 C4".into(), "", "never fetched"),
        ("check - C1 C4".into(), "<svg></svg>", "this SVG carries no link"),
        (format!("sql {url} C7"), "", "the link: there is no pattern `C7`"),
        (format!("match {url} C1 --graph {url}"), "", "--graph: the link has no data graph"),
        (format!("match {url} C1 --graph {}", link_to(&document)), "", "stored only in the browser"),
        (format!("match {url} C1 --graph {url} figure3.cgp"), "", "give it alone"),
    ] {
        let (status, output, errors) = subsume(&words, input);
        assert!(status == 2 && output.is_empty() && errors.contains(message), "{message}: {errors}");
        assert!(errors.len() < 250, "{errors}");
    }
}

#[test]
fn a_path_or_a_text_that_only_looks_like_a_link_is_none() {
    let (folder, patterns) = (env!("CARGO_TARGET_TMPDIR"), "//see#v1.2\npattern Q { (a:A) }");
    std::fs::write(format!("{folder}/#v1.cgp"), patterns).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_subsume"));
    assert!(command.args(["sql", "#v1.cgp", "Q"]).current_dir(folder).output().unwrap().status.success());
}

#[test]
fn mark_takes_files_folders_and_links_and_lists_what_it_leaves_out() {
    const SAMPLES: &str = "../../classroom/tests/samples";
    let teachers = format!("{SAMPLES}/v1-teacher.subsume.json");
    let (status, table, errors) = subsume(&format!("mark {teachers} {SAMPLES} missing.json figure1.cgp"), "");
    let rows: Vec<&str> = table.lines().collect();
    assert_eq!((status, rows.len()), (0, 3), "{errors}");
    assert!(rows[0].starts_with("student,hand_in,A hidden count,") && rows[0].ends_with(",total"));
    assert_eq!(rows[1], format!("s1,{SAMPLES}/v1-hand-in.subsume.json,1,1,1,1,1,5"));
    assert!(
        errors.contains("figure1.cgp is not marked: it holds no hand-in")
            && errors.contains("v2-teacher.subsume.json is not marked: it is the assignment itself")
            && errors.contains("missing.json is not marked: it cannot be read"),
        "{errors}"
    );
    assert!(errors.ends_with("2 hand-ins marked, 3 left out.\n"), "{errors}");

    let link = include_str!("../../classroom/tests/samples/v1-hand-in.link").trim();
    let (_, table, errors) = subsume(&format!("mark {teachers} {link} -"), link);
    assert!(
        table.ends_with("\ns2,link 1,1,1,1,1,1,5\n")
            && errors.contains("standard input is not marked: it is a repeated hand-in of s2"),
        "{errors}"
    );
    let (status, _, errors) = subsume(&format!("mark {link} {link}"), "");
    assert_eq!(
        (status, &*errors),
        (2, "error: the link is a hand-in, and marks come from the teacher’s copy\n")
    );
}

#[test]
fn marking_names_the_limit_on_nested_folders() {
    let top = format!("{}/nested", env!("CARGO_TARGET_TMPDIR"));
    std::fs::create_dir_all(format!("{top}{}", "/in".repeat(9))).unwrap();
    let teachers = concat!(env!("CARGO_MANIFEST_DIR"), "/../classroom/tests/samples/v1-teacher.subsume.json");
    let output = Command::new(env!("CARGO_BIN_EXE_subsume")).args(["mark", teachers, &top]).output().unwrap();
    let warnings = String::from_utf8(output.stderr).unwrap();
    assert!(warnings.contains("past the limit of 8 levels"), "{warnings}");
}

#[test]
fn cypher_that_says_more_than_its_pattern_stops_until_the_pattern_is_taken() {
    let queries = "// All\nMATCH (p:P) RETURN p ORDER BY p.x;\n// Five\nMATCH (p:P) RETURN p LIMIT 5;\n// Names\nMATCH (p:P) RETURN p.name;";
    for words in [
        "check - All Five",
        "check - Five All",
        "link - All Five",
        "render - Five",
        "sql - Five",
        "convert - --to notation",
        "check - All Names",
    ] {
        let (status, output, errors) = subsume(words, queries);
        assert!(status == 2 && output.is_empty() && errors.contains("--as-pattern"), "{words}: {errors}");
        assert_eq!(subsume(&format!("{words} --as-pattern"), queries).0, 0, "{words}");
    }
    let (status, _, errors) = subsume("check - Names All --require strong", queries);
    assert_eq!((status, &*errors), (0, ""));
    let taken = subsume("check - All Five --json --as-pattern", queries).1;
    assert!(taken.contains(r#""left_out":["Five: "#) && taken.contains("LIMIT 5"), "{taken}");
    // A link keeps what would stop its query from being a view.
    let link = subsume("link - Names All", queries).1;
    assert_eq!(["Names All", "All Names"].map(|pair| subsume(&format!("check - {pair}"), &link).0), [0, 2]);
}

#[test]
fn dates_are_compared_as_dates_or_asked_about() {
    let pair = |date: &str| {
        format!("pattern Q {{ (p:P {{at > '{date}'}}) }} pattern V {{ (p:P {{at > '2020-02-01'}}) }}")
    };
    let verdict =
        |date, flags: &str| subsume(&format!("check - Q V --require traditional{flags}"), pair(date)).0;
    assert_eq!(["1 March 2020", "31/01/2020", "01/03/2020"].map(|date| verdict(date, "")), [0, 1, 2]);
    assert_eq!(verdict("01/03/2020", " --choose 01/03/2020=2020-03-01"), 0);
    assert_eq!(verdict("01/03/2020", " --choose 01/03/2020=2020-01-03"), 1);
}
