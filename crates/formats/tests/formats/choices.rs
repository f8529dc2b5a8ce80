//! The reading of each table, and the user's corrections to it.

use subsume_formats::ColumnRole::{Attribute, Id, Ignored, Label, Source, Target};
use subsume_formats::{Choices, ColumnRole, ColumnType, ENCODINGS, File, Import, TableReading, TableRole};
use subsume_formats::{import, import_leniently, outline_tables};

use crate::support::{edges, file, nodes, read, rows};

/// Imports `t.csv` with some choices.
fn chosen(table: impl AsRef<[u8]>, choose: impl Fn(&mut Choices)) -> Import {
    let mut choices = Choices::default();
    choose(&mut choices);
    import(&[choices.to_file(), file("t.csv", table)], &mut |_| {}).unwrap()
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
    let files = [file("t.csv", "wer,wo\nann,acme\nbob,inc")];
    assert!(import(&files, &mut |_| {}).unwrap_err().message.contains("which column identifies each row"));
    let summary = import_leniently(&files, &mut |_| {}).unwrap().summary;
    assert_eq!(
        (summary.totals, summary.tables[0].role, summary.tables[0].rows),
        ([0, 0], TableRole::Ignored, 2)
    );
    assert_eq!(summary.tables[0].preview, [["ann", "acme"], ["bob", "inc"]]);
    assert_eq!(rows(&summary.warnings, "the table is left out"), [1]);
    assert_eq!(outline_tables(&files).unwrap()[0].columns[1].name, "wo");
    assert!(import_leniently(&[file("notes", "Just a line.")], &mut |_| {}).is_err());
}

#[test]
fn any_table_opens_as_nodes_or_edges() {
    let table = "wer,wo,was\nann,acme,Boss\nbob,inc,Clerk";
    let people = chosen(table, |choices| {
        choices.set_column_role("t.csv", 0, Id);
        choices.set_column_role("t.csv", 1, Ignored);
        choices.set_label("t.csv", "P");
    });
    assert_eq!(nodes(&people.graph), [r#"ann:P wer="ann" was="Boss""#, r#"bob:P wer="bob" was="Clerk""#]);
    let jobs = chosen(table, |choices| {
        choices.set_role("t.csv", TableRole::Edges);
        choices.set_column_role("t.csv", 2, Label);
        choices.set_header("t.csv", false);
    });
    assert_eq!(edges(&jobs.graph), ["ann Boss acme", "bob Clerk inc", "wer was wo"]);
    let matrix = chosen("x,u,v\na,1,0\nb,yes,1", |choices| choices.set_role("t.csv", TableRole::Matrix));
    assert_eq!(edges(&matrix.graph), ["a edge u", "b edge u", "b edge v"]);
    let nothing = chosen("Id\n1", |choices| choices.set_role("t.csv", TableRole::Ignored));
    assert_eq!((nothing.summary.totals, nothing.summary.warnings), ([0, 0], vec![]));
}

#[test]
fn a_choice_displaces_a_guess_and_an_earlier_choice() {
    let turned = chosen("Source,Target\na,b", |choices| choices.set_column_role("t.csv", 1, Source));
    assert_eq!(edges(&turned.graph), ["b t a"]);
    let last = chosen("Id,a,b\n1,2,3", |choices| {
        [1, 2, 99].into_iter().rev().for_each(|at| choices.set_column_role("t.csv", at, Id))
    });
    assert_eq!(nodes(&last.graph), ["2:t Id=1 a=2 b=3"]);
    let kinds = chosen("Id,Label,Type\n1,Ada,Pr", |choices| choices.set_column_role("t.csv", 1, Label));
    assert_eq!(nodes(&kinds.graph), [r#"1:Ada Type="Pr""#]);
    let spaces = chosen("from,to\n1,1", |choices| choices.set_id_space("t.csv", 1, "Firm"));
    assert_eq!(edges(&spaces.graph), ["1 t Firm:1"]);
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
        let import =
            chosen(format!("Id,x\na,{cell}"), |choices| choices.set_column_type("t.csv", 1, value_type));
        assert_eq!(nodes(&import.graph), [format!("a:t x={value}")]);
        let column = &import.summary.tables[0].columns[1];
        assert_eq!(
            (column.value_type, column.is_ambiguous, import.summary.warnings.len()),
            (value_type, false, 0)
        );
    }
}

#[test]
fn each_listed_encoding_can_be_chosen() {
    for name in ENCODINGS {
        let import = chosen(b"Id\n\xe0\xe1", |choices| choices.set_encoding("t.csv", name));
        assert_eq!(import.summary.encodings, [("t.csv".into(), (*name).into())]);
    }
    assert_eq!(nodes(&chosen(b"Id\n\xe0", |choices| choices.set_encoding("t.csv", "cp1251")).graph), ["а:t"]);
}

#[test]
fn saved_choices_still_apply() {
    let saved = file("any name", include_bytes!("../samples/choices-1.json"));
    let table = file("t.csv", b"\xe0,04/03/2021");
    let import = import(&[saved.clone(), table.clone()], &mut |_| {}).unwrap();
    assert_eq!(nodes(&import.graph), [r#"а:P column 2="2021-04-03""#]);
    assert_eq!(import.summary.tables[0].columns[0].id_space.as_deref(), Some("S"));
    let choices = Choices::from_file(&saved).unwrap();
    assert_eq!(Choices::from_file(&choices.to_file()), Some(choices));

    let later = File { bytes: br#"{"subsume-choices": 2}"#.into(), ..saved };
    let refusal = import_leniently(&[later, table], &mut |_| {}).unwrap_err();
    assert_eq!(refusal.to_string(), "any name: these choices are damaged, or are from a later release");
}

#[test]
fn a_foreign_key_gives_each_node_an_edge() {
    let staff = "id,name,manager_id\n1,Ann,\n2,Bob,1\n3,Cy,2";
    for (end, expected) in
        [(Target, ["2 manager_id 1", "3 manager_id 2"]), (Source, ["1 manager_id 2", "2 manager_id 3"])]
    {
        let import = chosen(staff, |choices| {
            choices.set_role("t.csv", TableRole::Nodes);
            choices.set_column_role("t.csv", 2, end);
        });
        assert_eq!(nodes(&import.graph), [r#"1:t name="Ann""#, r#"2:t name="Bob""#, r#"3:t name="Cy""#]);
        assert_eq!(edges(&import.graph), expected);
        assert_eq!(
            (import.summary.tables[0].role, import.summary.warnings),
            (TableRole::NodesAndEdges, vec![])
        );
    }

    let mut choices = Choices::default();
    choices.set_column_role("staff.csv", 2, Target);
    let files = [
        choices.to_file(),
        file("staff.csv", "Emp No,Name,Dept No,Age\n1,Ann,2,34\n2,Bob,1,45"),
        file("units.csv", "Dept No,Title\n1,Sales\n2,IT"),
    ];
    let graph = import(&files, &mut |_| {}).unwrap().graph;
    assert!(nodes(&graph)[0].ends_with("Age=34"), "{:?}", nodes(&graph));
    assert_eq!(edges(&graph), ["staff:1 Dept No units:2", "staff:2 Dept No units:1"]);
}
