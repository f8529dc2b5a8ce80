//! Several files together: order, strangers, progress, limits and the summary.

use subsume_formats::{Choices, File, limits};

use crate::support::{asked, edges, file, import, nodes, read, refusal, rows};

#[test]
fn formats_mix_and_order_does_not_matter() {
    let mut files = [
        ("knows.csv", "Source,Target,Type\na,b,Directed"),
        ("g.cgp", "// people\ngraph G { (a:Pr {age = 50}) } graph H { (h:Pr) }"),
        ("more.json", r#"{"nodes": [{"id": "b", "label": "PhD"}]}"#),
        ("README.md", "# Staff"),
    ];
    let import = read(&files);
    assert_eq!(nodes(&import.graph), ["a:Pr age=50", "b:PhD"]);
    assert_eq!(edges(&import.graph), ["a knows b"]);
    asked(&import, "g.cgp: it holds several graphs");
    asked(&import, "README.md: ");
    rows(&import.summary.skipped, "it is left out");
    files.reverse();
    assert_eq!(read(&files), import);
}

#[test]
fn a_broken_file_stops_the_import() {
    let good = ("a.csv", "Id\n1");
    asked(&read(&[good, ("b.csv", "Sorce,Target\n1,1")]), "b.csv, row 1: no header such as");
    assert!(refusal(&[good, ("g.cgp", "graph G {\n(a) }")]).starts_with("g.cgp:2: `a` has no label"));
    assert!(refusal(&[("p.cgp", "pattern P { (a:A) }")]).starts_with("p.cgp: this file has patterns"));
    assert_eq!(refusal(&[("e", " \n")]), "e: this file is empty");
    assert_eq!(refusal(&[]), "there is no file to read");
}

#[test]
fn the_summary_reads_as_lines() {
    let table = format!("Title\n~from,~to,~label\n{}", "a,b,r\n".repeat(8));
    let summary = read(&[("e.csv", &table)]).summary.to_string();
    assert_eq!(summary, summary.trim());
    insta::assert_snapshot!(summary, @r"
    read    e.csv: Gremlin CSV, 0 nodes, 8 edges
    skipped e.csv: a row above the header is left out (row 1)
    skipped e.csv: an edge repeats the ends and label of an earlier one, and is merged into it (rows 4, 5, 6, 7, 8; 7 in all)
    total   2 nodes, 1 edge
    ");
}

#[test]
fn a_file_of_any_name_gives_its_nodes_a_label() {
    let found = ["", "é", "g.json"].map(|name| nodes(&read(&[(name, "Id\n1")]).graph).remove(0));
    assert_eq!(found, ["1:Node Id=1", "1:é Id=1", "1:g Id=1"]);
}

#[test]
fn progress_rises_from_zero_to_one() {
    let table: String = (0..30_000).map(|node| format!("{node},{}\n", node + 1)).collect();
    let mut heard = Vec::new();
    subsume_formats::import(
        &[file("e.csv", format!("Source,Target\n{table}"))],
        &Choices::default(),
        &mut |done| heard.push(done),
    )
    .unwrap();
    assert_eq!((heard[0], heard[heard.len() - 1]), (0.0, 1.0));
    assert!(heard.windows(2).all(|pair| (0.0..0.2).contains(&(pair[1] - pair[0]))), "{heard:?}");
}

#[test]
fn too_many_bytes_are_refused_unread() {
    let half = |name: &str| File { name: name.into(), bytes: vec![0; limits::BYTES / 2 + 1] };
    let error = import(&[half("a"), half("b")]).unwrap_err();
    assert_eq!(error.to_string(), "b: the data is larger than the limit of 500 MB");
}
