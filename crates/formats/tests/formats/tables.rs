//! Neo4j, Gremlin and Gephi tables.

use crate::support::{asked, edges, listed, nodes, read, refusal, rows};

#[test]
fn neo4j_columns_have_types_labels_and_options() {
    let import = read(&[
        (
            "a.csv",
            "\"code:ID{label:Thing, id-type:string}\",n:long,ok:boolean,tags:string[],x:IGNORE,:LABEL\n\
             1,9007199254740993,TRUE,a;b,x,Pr;Staff\n\
             2,many,maybe,,,",
        ),
        ("b.csv", ":START_ID,since:int,:END_ID,:TYPE\n1,2001,2,KNOWS"),
    ]);
    assert_eq!(
        nodes(&import.graph),
        [r#"1:Pr:Staff:Thing code="1" n=9007199254740993 ok=true"#, r#"2:Thing code="2""#]
    );
    assert_eq!(edges(&import.graph), ["1 KNOWS 2"]);
    let skipped = &import.summary.skipped;
    assert_eq!(rows(skipped, "`tags` is left out: an attribute cannot hold a list"), [2]);
    rows(skipped, "`x:IGNORE`");
    assert_eq!(rows(skipped, "`n` is left out: `many` is not a number"), [3]);
    assert_eq!(rows(skipped, "`ok` is left out"), [3]);
    rows(skipped, "`since` is left out");
}

#[test]
fn id_spaces_and_file_names_give_labels_and_keep_ids_apart() {
    let import = read(&[
        ("data/Person_works_at_Firm_0_0.csv", ":START_ID(Person)|:END_ID(Firm-ID)\n1|1"),
        ("data/x.csv", "id:ID(Person)\n1\n2"),
        ("data/y.csv", ":ID(Firm-ID)\n1"),
        ("data/z_nodes.csv", ":ID\n1"),
    ]);
    assert_eq!(
        nodes(&import.graph),
        ["Person:1:Person id=1", "Person:2:Person id=2", "Firm-ID:1:Firm", "1:z"]
    );
    assert_eq!(edges(&import.graph), ["Person:1 works_at Firm-ID:1"]);
}

#[test]
fn a_neo4j_header_may_be_a_file_of_its_own() {
    let import = read(&[
        ("City-part1.csv", "ID,Bali\n"),
        ("City-part2.csv", "FR,Lyon\n"),
        ("City_header.csv", ":ID,name\n"),
    ]);
    assert_eq!(nodes(&import.graph), [r#"ID:City name="Bali""#, r#"FR:City name="Lyon""#]);
}

#[test]
fn gremlin_merges_repeats_and_reports_them() {
    let import = read(&[
        ("e.csv", "~id,~from,~to,~label\n1,a,b,r\n2,a,b,r\n3,a,zz,r\n4,a,,r\n5,b,a,"),
        ("v.csv", "~id,~label,age:Int(single),x:String(set)[]\na,P;Q,1,\nb,P,2,u\na,R,3,\n,P,4,\nc,P,5,,6"),
    ]);
    assert_eq!(nodes(&import.graph), ["a:P:Q:R age=1", "b:P age=2"]);
    assert_eq!(edges(&import.graph), ["a r b", "b e a"]);
    let skipped = &import.summary.skipped;
    assert_eq!(rows(skipped, "an edge repeats"), [3]);
    asked(&import, "e.csv, row 4: an edge ends at `zz`");
    assert_eq!(rows(skipped, "without a source or a target"), [5]);
    assert_eq!(rows(skipped, "`x` is left out"), [3]);
    assert_eq!(rows(skipped, "repeats an earlier id"), [4]);
    asked(&import, "`a` has two values for `age`");
    assert_eq!(rows(skipped, "has no id"), [5]);
    assert_eq!(rows(skipped, "more cells than there are columns"), [6]);
}

#[test]
fn a_gephi_edge_table_stands_alone() {
    let table = "Source,Target,Type,Weight\na,b,Undirected,1\nb,a,Undirected,\nb,c,Directed,\nc,c,Undirected,\nc,d,likes,";
    let import = read(&[("club-edges.csv", table)]);
    assert_eq!(nodes(&import.graph), ["a:Node", "b:Node", "c:Node", "d:Node"]);
    assert_eq!(edges(&import.graph), ["a edge b", "b edge a", "b edge c", "c edge c", "c likes d"]);
    assert_eq!(rows(&import.summary.skipped, "an edge repeats"), [3]);
    rows(&import.summary.skipped, "`Weight`");
}

#[test]
fn gephi_labels_are_kinds_or_captions() {
    let kinds = read(&[("nodes.csv", "Id,Label,Source\n1,Pr,web\n2,Pr,")]);
    assert_eq!(nodes(&kinds.graph), [r#"1:Pr Id=1 Source="web""#, "2:Pr Id=2"]);
    let captions = read(&[("nodes.csv", "Id,Label,Type\n1,Ada,Pr\n2,Bo,")]);
    assert_eq!(
        nodes(&captions.graph),
        [r#"1:Pr:Ada Id=1 Type="Pr" Label="Ada""#, r#"2:Node:Bo Id=2 Label="Bo""#]
    );
}

#[test]
fn a_column_without_a_type_is_judged_as_a_whole() {
    let import = read(&[("P.csv", "Id,age,zip,ok,mixed\na,50,01234,true,1\nb,n/a,75001,False,one")]);
    assert_eq!(
        nodes(&import.graph),
        [
            r#"a:P Id="a" age=50 zip="01234" ok=true mixed="1""#,
            r#"b:P Id="b" zip="75001" ok=false mixed="one""#
        ]
    );
    asked(&import, "`mixed` is read as text");
}

#[test]
fn an_ambiguous_number_follows_the_evidence_or_is_asked_about() {
    for (table, value, is_open) in [
        ("Id;x\na;1,234\nb;2,5", "1.234", false),
        ("Id;x;y\na;1.234;2,5", "1234", false),
        ("Id;x:int\na;1,234", "1234", false),
        ("Id;x\na;1,234", "1.234", true),
        ("Id,x\na,\"1,234\"", "1234", false),
        ("Id;x\na;−1 234,5", "-1234.5", false),
    ] {
        let import = read(&[("P.csv", table)]);
        assert_eq!(import.graph.attribute(0, "x").unwrap().to_string(), value, "{table}");
        assert_eq!(listed(&import).len(), usize::from(is_open), "{table}");
    }
}

#[test]
fn quotes_hold_anything_and_rows_are_lines_of_the_file() {
    let table = "Id,t\r\n\r\na,\"x,\r\n\"\"y\"\"\" \r\nb,\"Al\" Smith\r\nc,=\"5'\"\r\n,lost\r\nd, \"p, q\"";
    let import = read(&[("P.csv", table)]);
    let texts: Vec<_> =
        import.graph.nodes().map(|node| import.graph.attribute(node, "t").unwrap().clone()).collect();
    assert_eq!(texts, ["x,\n\"y\"", "\"Al\" Smith", "5'", "p, q"].map(Into::into));
    assert_eq!(rows(&import.summary.skipped, "has no id"), [7]);
}

#[test]
fn broken_tables_are_refused_with_place_and_cause() {
    for (table, start) in [
        ("Id,t\na,x\nb,\"open\nc,y", "t.csv:3: a quote opens a cell here"),
        ("Id,t\na,\"open\nb,\"y\"", "t.csv:2: a quote opens a cell here"),
        ("Title\n~id,~from\n1,2", "t.csv:2: `~from` is one end of an edge"),
        ("a:ID(A),b:ID(B)\n1,2", "t.csv:1: the columns `a:ID(A)` and `b:ID(B)` have the same role"),
        (&format!("id{}", ",a".repeat(20_000)), "t.csv:1: this row has more cells than the limit"),
        (&format!("Id\n{}", ",".repeat(20_000)), "t.csv:2: this row has more cells than the limit"),
    ] {
        let message = refusal(&[("t.csv", table)]);
        assert!(message.starts_with(start), "{message}");
    }
}
