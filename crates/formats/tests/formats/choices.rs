//! The reading of each table, and the user's corrections to it.

use subsume_formats::ColumnRole::{Attribute, Id, Ignored, Label, Source, Target};
use subsume_formats::{
    Choices, ColumnRole, ColumnType, ENCODINGS, File, Import, TableReading, TableRole, Word,
};

use crate::support::{self, asked, edges, file, import, listed, nodes, read};

/// Imports `t.csv` with some flags.
fn chosen(table: impl AsRef<[u8]>, flags: &str) -> Import {
    support::chosen(&[file("t.csv", table)], flags)
}

fn roles(table: &TableReading) -> Vec<ColumnRole> {
    table.columns.iter().map(|column| column.role).collect()
}

#[test]
fn the_summary_has_the_reading_of_each_table() {
    let people = format!(
        "Id,Type,age,note\n{}",
        (0..7).map(|id| format!("{id},P,3{id},{}\n", "é".repeat(50))).collect::<String>()
    );
    let tables = read(&[("a.csv", &people), ("knows.csv", "src,dst,since\n0,1,2001")]).summary.tables;
    assert_eq!((tables[0].role, tables[0].rows, &tables[0].label), (TableRole::Nodes, 7, &None));
    assert_eq!(roles(&tables[0]), [Id, Label, Attribute, Attribute]);
    assert_eq!(tables[0].columns[2].value_type, ColumnType::Number);
    assert_eq!(tables[0].preview.len(), 5);
    assert_eq!(tables[0].preview[1], ["1", "P", "31", &format!("{}…", "é".repeat(40))]);
    assert_eq!((tables[1].role, tables[1].label.as_deref()), (TableRole::Edges, Some("knows")));
    assert_eq!(roles(&tables[1]), [Source, Target, Ignored]);
}

#[test]
fn a_table_that_is_not_understood_reaches_the_user() {
    let import = read(&[("t.csv", "wer,wo\nann,acme\nbob,inc")]);
    let table = &import.summary.tables[0];
    assert_eq!((import.summary.totals, table.role, table.rows), ([0, 0], TableRole::Ignored, 2));
    assert_eq!(table.preview, [["ann", "acme"], ["bob", "inc"]]);
    let readings = asked(&import, "Which column identifies each row").readings.iter().map(|own| &own.words);
    assert_eq!(
        Vec::from_iter(readings),
        ["Nodes, with the ids in `wer`", "Edges from `wer` to `wo`", "Leave it out"]
    );
}

#[test]
fn any_table_opens_as_nodes_or_edges() {
    let table = "wer,wo,was\nann,acme,Boss\nbob,inc,Clerk";
    let people = chosen(table, "id t wer _, ignore t.csv #2 _, label _ _ P");
    assert_eq!(nodes(&people.graph), [r#"ann:P wer="ann" was="Boss""#, r#"bob:P wer="bob" was="Clerk""#]);
    let jobs = chosen(table, "role t _ edges, label-column t 3 _, header t _ no");
    assert_eq!(edges(&jobs.graph), ["ann Boss acme", "bob Clerk inc", "wer was wo"]);
    let matrix = chosen("x,u,v\na,1,no\nb,yes,1", "role t _ matrix");
    assert_eq!(edges(&matrix.graph), ["a edge u", "b edge u", "b edge v"]);
    let nothing = chosen("Id\n1", "role t _ ignored");
    assert_eq!((nothing.summary.totals, listed(&nothing)), ([0, 0], vec![]));
    assert_eq!(edges(&chosen("from,to\na,b", "undirected _ _ yes").graph), ["a t b", "b t a"]);
}

#[test]
fn a_choice_displaces_a_guess_and_an_earlier_choice() {
    assert_eq!(edges(&chosen("Source,Target\na,b", "source t #2 _").graph), ["b t a"]);
    let last = chosen("Id,a,b\n1,2,3", "id t #99 _, id t b _, id t a _");
    assert_eq!(nodes(&last.graph), ["2:t Id=1 a=2 b=3"]);
    let kinds = chosen("Id,Label,Type\n1,Ada,Pr", "label-column t Label _");
    assert_eq!(nodes(&kinds.graph), [r#"1:Ada Id=1 Type="Pr""#]);
    assert_eq!(edges(&chosen("from,to\n1,1", "id-space t to Firm").graph), ["1 t Firm:1"]);
}

#[test]
fn a_chosen_type_decides_the_values() {
    for (cell, value_type, value) in [
        ("04/03/2021", ColumnType::DateMonthFirst, r#""2021-04-03""#),
        ("04/03/21", ColumnType::DateYearFirst, r#""2004-03-21""#),
        ("20210304", ColumnType::DateYearFirst, r#""2021-03-04""#),
        ("04/03/2021", ColumnType::Text, r#""04/03/2021""#),
        ("007", ColumnType::Number, "7"),
        ("yes", ColumnType::Boolean, "true"),
    ] {
        let import = chosen(format!(":ID,x\na,{cell}"), &format!("type _ #2 {}", value_type.word()));
        assert_eq!(nodes(&import.graph), [format!("a:t x={value}")]);
        assert_eq!((import.summary.tables[0].columns[1].value_type, listed(&import)), (value_type, vec![]));
    }
}

#[test]
fn each_listed_encoding_can_be_chosen() {
    for name in ENCODINGS.split(' ') {
        let is_wide = name.starts_with("UTF-16");
        let import =
            chosen(if is_wide { "NNNN" } else { "Id\nà" }, &format!("encoding t _ {name}, role t _ nodes"));
        assert_eq!(import.summary.encodings, [("t.csv".into(), name.into())]);
    }
    assert_eq!(chosen(b"Id\n\xe0", "encoding _ _ cp1251").graph.id(0), "а");
}

#[test]
fn saved_choices_of_each_version_still_apply() {
    let table = file("t.csv", b"\xe0,04/03/2021");
    for sample in
        [&include_bytes!("../samples/choices-1.json")[..], include_bytes!("../samples/choices-2.json")]
    {
        let saved = file("any name", sample);
        let import = import(&[saved.clone(), table.clone()]).unwrap();
        assert_eq!(nodes(&import.graph), [r#"а:P column 2="2021-04-03""#]);
        assert_eq!(import.summary.tables[0].columns[0].id_space.as_deref(), Some("S"));
        let choices = Choices::from_file(&saved).unwrap();
        assert_eq!(Choices::from_file(&choices.to_file()), Some(choices));
    }
    let later = File { name: "any name".into(), bytes: br#"{"subsume-choices": 3}"#.into() };
    let refusal = import(&[later, table]).unwrap_err();
    assert_eq!(refusal.to_string(), "any name: these choices are damaged, or are from a later release");
}

#[test]
fn each_foreign_key_gives_each_node_an_edge() {
    let staff = "id,boss,mentor\n1,NULL,\n2,1,3\n3,2,1";
    for (flags, expected) in [
        ("target t boss _", &["2 boss 1", "3 boss 2"][..]),
        ("source t boss _", &["1 boss 2", "2 boss 3"]),
        ("target t boss _, target t mentor _", &["2 boss 1", "2 mentor 3", "3 boss 2", "3 mentor 1"]),
    ] {
        let import = chosen(staff, flags);
        assert_eq!(
            nodes(&import.graph),
            ["1:t id=1", "2:t id=2 boss=1 mentor=3", "3:t id=3 boss=2 mentor=1"]
        );
        assert_eq!(edges(&import.graph), expected);
        assert_eq!((import.summary.tables[0].role, listed(&import)), (TableRole::NodesAndEdges, vec![]));
    }

    let files = [
        file("staff.csv", "Emp No,Name,Dept No,Age\n1,Ann,2,34\n2,Bob,1,45"),
        file("units.csv", "Dept No,Title\n1,Sales\n2,IT"),
    ];
    let graph = support::chosen(&files, "target staff.csv #3 _").graph;
    assert!(nodes(&graph)[0].ends_with("Age=34"), "{:?}", nodes(&graph));
    assert_eq!(edges(&graph), ["staff:1 Dept No units:2", "staff:2 Dept No units:1"]);
}
