//! Tables whose headers have no format's own words, or that have no header.

use crate::support::{asked, chosen, edges, files, listed, nodes, read};

const PEOPLE: (&str, &str) = ("nodes.csv", "Id,Label\nann,P\nbob,P\ncy,P\nacme,F");

#[test]
fn ends_are_known_by_their_titles_or_by_their_ids() {
    for header in [
        "src,dst",
        "source_id,target_id",
        "SourceID,TargetID",
        "Source,Destination",
        "start_node,end_node",
        "Person.id,Person.id",
        "node1,node2",
        "who,whom",
        "ann,bob",
    ] {
        let import = read(&[PEOPLE, ("r.csv", &format!("{header}\nann,bob\nbob,cy"))]);
        let label = if header == "ann,bob" { "edge" } else { "r" };
        assert_eq!(edges(&import.graph), [format!("ann {label} bob"), format!("bob {label} cy")], "{header}");
        assert_eq!(import.summary.totals, [4, 2], "{header}");
    }
    assert_eq!(edges(&read(&[("r.csv", "dst,w,src\nb,1,a")]).graph), ["a r b"]);
    assert_eq!(edges(&read(&[("r.csv", "person,friend\na,b\nb,c")]).graph), ["a r b", "b r c"]);
}

#[test]
fn an_id_beside_ends_is_the_edges_own_unless_edges_end_at_it() {
    let flights = ("Flight.csv", "id,src,dst\nf1,ann,bob\nf2,bob,cy");
    assert_eq!(edges(&read(&[PEOPLE, flights]).graph), ["ann Flight bob", "bob Flight cy"]);
    let import = read(&[PEOPLE, flights, ("took.csv", "Source,Target\nann,f1")]);
    assert_eq!(edges(&import.graph), ["ann took f1"]);
    assert_eq!(nodes(&import.graph)[0], r#"f1:Flight id="f1" src="ann" dst="bob""#);
}

#[test]
fn from_and_to_may_be_a_period() {
    for header in ["Source,Target", "src,dst", "person,firm"] {
        let table = format!("{header},From,To\nann,acme,2001,2005\nbob,acme,2003,");
        assert_eq!(edges(&read(&[PEOPLE, ("at.csv", &table)]).graph), ["ann at acme", "bob at acme"]);
        assert_eq!(edges(&read(&[("at.csv", &table)]).graph), ["ann at acme", "bob at acme"]);
    }
    let kings = read(&[("King.csv", "Id,From,To\nhenry,1509,1547")]);
    assert_eq!(nodes(&kings.graph), [r#"henry:King Id="henry" From=1509 To=1547"#]);
    let years = [("Year.csv", "Id\n2001\n2002"), ("next.csv", "Id,From,To\ne,2001,2002")];
    assert_eq!(edges(&read(&years).graph), ["2001 next 2002"]);
    assert_eq!(edges(&read(&[("next.csv", "From,To\n2001,2002")]).graph), ["2001 next 2002"]);
}

#[test]
fn ids_are_in_the_column_that_edges_end_at() {
    for (table, first) in [
        ("name,age\nann,34\nbob,27", r#"ann:P name="ann" age=34"#),
        (",age\nann,34\nbob,27", "ann:P age=34"),
        ("age,pay\nann,34,1\nbob,27,2", "ann:P age=34 pay=1"),
        (",name,age\n0,ann,34\n1,bob,27", r#"ann:P name="ann" age=34"#),
        ("age,login\n34,ann\n27,bob", r#"ann:P age=34 login="ann""#),
        ("id,name\n1,ann\n2,bob", r#"ann:P id=1 name="ann""#),
    ] {
        let import = read(&[("P.csv", table), ("r.csv", "from,to\nann,bob")]);
        assert_eq!(nodes(&import.graph)[0], first, "{table}");
        assert_eq!(edges(&import.graph), ["ann r bob"], "{table}");
    }
    assert_eq!(
        nodes(&read(&[("users.csv", "user_id,city_id\n7,1\n8,1")]).graph)[0],
        "7:users user_id=7 city_id=1"
    );
}

#[test]
fn ids_may_restart_in_each_table() {
    let [people, firms] = [("Person.csv", "id,age\n1,34\n2,27"), ("Firm.csv", "id,size\n1,5\n2,900")];
    for table in [
        ("Person_at_Firm.csv", "from,to\n1,2\n2,2"),
        ("at.csv", "Person.id|Firm.id\n1|2\n2|2"),
        ("at.csv", "person_id,firm_id\n1,2\n2,2"),
    ] {
        let import = read(&[people, firms, table]);
        assert_eq!(edges(&import.graph), ["Person:1 at Firm:2", "Person:2 at Firm:2"], "{table:?}");
        assert_eq!((import.summary.totals, listed(&import)), ([4, 2], vec![]));
    }
    let merged = read(&[people, firms, ("at.csv", "from,to\n1,2")]);
    assert_eq!(merged.summary.totals, [2, 1]);
    asked(&merged, "`1` is an id of both `Firm` and `Person`");

    let named = read(&[("A.csv", "id,name\n1,x\n2,y"), ("B.csv", "id,name\n1,z"), ("r.csv", "from,to\n2,1")]);
    assert_eq!(edges(&named.graph), ["A:2 r B:1"]);
    asked(&named, "the ids in `to` fit several tables");
    let alone = read(&[("likes.csv", "user_id,film_id\n1,1\n1,2")]);
    assert_eq!(nodes(&alone.graph), ["user:1:user", "film:1:film", "film:2:film"]);
}

#[test]
fn a_whole_number_with_a_fraction_is_that_id_unless_ids_have_fractions() {
    let import = read(&[("nodes.csv", "id\n3\n10"), ("r.csv", "source,target\n3,10.0\n10,\n10,3.00")]);
    assert_eq!(edges(&import.graph), ["10 r 3", "3 r 10"]);
    let versions = read(&[("nodes.csv", "id\n1.0\n1.1"), ("r.csv", "source,target\n1.0,1.1")]);
    assert_eq!(edges(&versions.graph), ["1.0 r 1.1"]);
    assert_eq!(nodes(&read(&[("nodes.csv", "id\n1\n1.0")]).graph), ["1:Node id=1", "1.0:Node id=1"]);
}

#[test]
fn edge_lists_have_any_delimiter_and_comments() {
    for list in [
        "# Directed graph\n# FromNodeId\tToNodeId\n0\t1\n1\t2\n",
        "% asym\n0 1\n  1   2\n% the end",
        "0,1\r\n1,2",
        "0;1;0,5\n1;2;1,5",
        "0 1 {'weight': 3, 'x': 1}\n1 2 {}",
        "0 1 {}\n1 2 {}",
        "0\t1\n1 2",
        "source target\n0 1\n1 2",
    ] {
        let label = if list.starts_with("source") { "g" } else { "edge" };
        assert_eq!(
            edges(&read(&[("g.txt", list)]).graph),
            [format!("0 {label} 1"), format!("1 {label} 2")],
            "{list}"
        );
    }
    assert_eq!(edges(&read(&[("g.txt", "# Undirected graph\n0 1")]).graph), ["0 edge 1", "1 edge 0"]);
    assert_eq!(edges(&read(&[("g.edgelist", "a b\nc d")]).graph), ["a edge b", "c edge d"]);
    for triples in ["a knows b\nb likes c", "a,b,knows\nb,c,likes"] {
        assert_eq!(edges(&read(&[("g.txt", triples)]).graph), ["a knows b", "b likes c"]);
    }
}

#[test]
fn other_text_is_no_edge_list() {
    for text in
        ["Hello world\nGood bye", "Some notes, in prose.\nThey go on, and on, and on.", "1 Ann\n2 Bob"]
    {
        let import = read(&[PEOPLE, ("notes.txt", text)]);
        assert_eq!(import.summary.totals, [4, 0], "{text}");
        asked(&import, "notes.txt");
    }
}

#[test]
fn a_matrix_has_an_edge_for_each_cell_that_is_not_zero() {
    for matrix in [
        ";a;b;c\na;0;1;1\nb;0;0;0\nc;0;0;0",
        "id,a,b,c\na,0.0,0.5,2\nb,,,\nc,0,0,0",
        "\"a\" \"b\" \"c\"\n\"a\" 0 1 1\n\"b\" 0 0 0\n\"c\" 0 0 0",
        "a,b,c\n0,1,1\n0,0,0\n0,0,0",
        "name,a,b,c\nc,0,0,0\na,0,1,1\nb,0,0,0",
    ] {
        let import = read(&[("m.csv", matrix)]);
        assert_eq!(nodes(&import.graph), ["a:Node", "b:Node", "c:Node"], "{matrix}");
        assert_eq!(edges(&import.graph), ["a edge b", "a edge c"], "{matrix}");
    }
    for matrix in ["0 1 1\n0 0 0\n0 0 0", ",0,1,2\n0,0,1,1\n1,0,0,0\n2,0,0,0"] {
        assert_eq!(edges(&read(&[("m.txt", matrix)]).graph), ["0 edge 1", "0 edge 2"], "{matrix}");
    }
    let beside = read(&[("m.csv", ",ann,cy\nann,0,1\ncy,0,0"), PEOPLE]);
    assert_eq!((beside.summary.totals, beside.summary.skipped), ([4, 1], vec![]));
}

#[test]
fn small_numbers_are_not_taken_for_ends() {
    let flawed = read(&[("m.csv", ",a,b,c,note\na,0,1,1,x\nb,0,0,1,y\nc,1,0,0,z")]);
    assert_eq!(flawed.summary.totals, [3, 0]);
    asked(&flawed, "Is it a matrix?");
    asked(&read(&[("t.csv", "x,y,z\n0,1,5\n1,1,6\n1,0,7")]), "t.csv, row 1: no header");
    let marks = read(&[("Course.csv", "id\n1\n2\n3"), ("Pupil.csv", "id,mark1,mark2\na,1,2\nb,3,1")]);
    assert_eq!(marks.summary.totals, [5, 0]);
}

#[test]
fn apoc_writes_nodes_and_edges_in_one_table() {
    for header in [
        "_id,_labels,age,_start,_end,_type,age",
        "_id:id,_labels:label,age:long,_start:id,_end:id,_type:label,age",
    ] {
        let import =
            read(&[("all.csv", &format!("{header}\n0,:P:Dean,34,,,,\n1,:F,\"\",,,,\n,,,0,1,AT,old"))]);
        assert_eq!(nodes(&import.graph), ["0:P:Dean age=34", "1:F"]);
        assert_eq!(edges(&import.graph), ["0 AT 1"]);
    }
}

#[test]
fn labels_may_be_listed_in_several_ways() {
    for table in
        ["id,labels\n1,\"[P, D]\"", "id,labels(n)\n1,\"['P','D']\"", ":ID,:LABEL\n1,P|D", ":ID;:LABEL\n1;P,D"]
    {
        assert_eq!(
            nodes(&read(&[("nodes.csv", table)]).graph),
            [if table.starts_with(':') { "1:P:D" } else { "1:P:D id=1" }],
            "{table}"
        );
    }
}

#[test]
fn neo4j_ids_may_be_composite() {
    for table in [":START_ID,:END_ID\naa1,aa2", ":START_ID,:START_ID,:END_ID,:END_ID\naa,1,aa,2"] {
        let import = read(&[("P.csv", "a:ID,b:ID\naa,1\naa,2"), ("r.csv", table)]);
        assert_eq!(nodes(&import.graph), [r#"aa1:P a="aa" b=1"#, r#"aa2:P a="aa" b=2"#]);
        assert_eq!(edges(&import.graph), ["aa1 r aa2"]);
    }
}

#[test]
fn a_backslash_before_a_quote_is_asked_about_only_where_it_breaks_a_row() {
    for (cell, text, is_open) in [
        (r#""said \"yes\", then left""#, r#"said "yes", then left"#, true),
        (r#""5\"""#, "5\"", true),
        (r#""C:\""#, r"C:\", false),
    ] {
        let table = [("P.csv", &*format!("t,Id,n\n{cell},a,1\n\"x\",b,2"))];
        let mut import = read(&table);
        if is_open {
            asked(&import, "P.csv, row 2: a backslash stands before a quote");
            import = chosen(&files(&table), "choose P.csv quotes backslash");
        }
        assert_eq!(import.graph.attribute(0, "t"), Some(&text.into()), "{cell}");
        assert_eq!(import.summary.totals, [2, 0]);
    }
    let neptune = read(&[("P.csv", "~id,dc\\:title:String,dc\\:date\na,Boss,x")]);
    assert_eq!(nodes(&neptune.graph), [r#"a:P dc:title="Boss" dc:date="x""#]);
}

#[test]
fn a_table_with_its_own_key_and_a_foreign_one_is_nodes() {
    let courses = ("courses.csv", "course_id,title,teacher_id\n1,Logic,2\n2,Graphs,1");
    let import = read(&[courses, ("teachers.csv", "id,name\n1,Ann\n2,Bob")]);
    assert_eq!((import.summary.tables[0].label.as_deref(), import.summary.totals[1]), (Some("courses"), 0));
}

#[test]
fn a_chosen_matrix_that_is_square_has_no_ids_and_no_edge_of_infinite_length() {
    let matrix = chosen(&files(&[("m.txt", "0 5 0\n0 0 2\n7 0 0")]), "role _ _ matrix");
    assert_eq!(edges(&matrix.graph), ["0 edge 1", "1 edge 2", "2 edge 0"]);
    assert_eq!(
        edges(&chosen(&files(&[("m.csv", ",a,b\na,0,3\nb,inf,0")]), "role _ _ matrix").graph),
        ["a edge b"]
    );
}
