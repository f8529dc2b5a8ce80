//! Which patterns an open question stops, and that each reading settles it.

use subsume_engine::Pattern;
use subsume_engine::asking::{OpenQuestion, deciding};
use subsume_formats::{Choices, Import, import};

use crate::support::{edges, files};

type Texts<'a> = &'a [(&'a str, &'a str)];

const PEOPLE: (&str, &str) = ("P.csv", "id,age\nann,1\nbob,2");

fn open(texts: Texts, choices: &Choices) -> Import {
    import(&files(texts), choices, &mut |_| {}).unwrap()
}

fn stopping(import: &Import, body: &str) -> Vec<OpenQuestion> {
    let pattern: Pattern = format!("pattern Q {{ {body} }}").parse().unwrap();
    deciding(&pattern, &import.graph, &Vec::from_iter(&import.questions)).into_iter().cloned().collect()
}

/// Each case has files, a pattern that depends on their question, and one that does not.
#[test]
fn a_question_stops_only_the_patterns_that_depend_on_it_and_each_reading_settles_it() {
    let cases: [(Texts, &str, &str); 22] = [
        (&[PEOPLE, ("likes.csv", "id,fan_id,idol_id,x\nl,ann,bob,y")], "(a:P)-[:likes]->(b:P)", "(a:likes)"),
        (&[("m.txt", "0 5 0\n0 0 2\n7 0 0")], "(a:Node)-[:edge]->(b:Node)", "(a:P)"),
        (&[("P.csv", "id,on\na,yes\nb,no")], "(a:P {on != true})", "(a:P {on = 'yes'})"),
        (&[("P.tsv", "id\tpay\na\t1.200")], "(a:P {pay > 1000})", "(a:P {pay > 1})"),
        (&[("P.csv", "ID,BOSS\na,\nb,a")], "(a:P)-[:boss]->(b:P)", "(a:P)"),
        (&[PEOPLE, ("r.csv", "from,to\nann,bob")], "(a:P)-[:R]->(b:P)", "(a:P)-[:r]->(b:P)"),
        (&[("P.csv", "id,at\na,01/03/2020")], "(a:P {at > '2020-02-01'})", "(a:P {at > '2019-02-01'})"),
        (&[("P.csv", "id;pay\na;1.234")], "(a:P {pay > 1000})", "(a:P {pay > 5000})"),
        (&[("P.csv", "id,age\na,30\na,70")], "(a:P {age > 60})", "(a:P {age > 20})"),
        (&[("P.csv", "id,age\na,30\nb,old")], "(a:P {age > 60})", "(a:P {age = 'old'})"),
        (&[("P.csv", "id,city\na,Kent\nb,n/a")], "(a:P {city != 'Kent'})", "(a:P {city = 'Kent'})"),
        (
            &[("P.csv", "id,at\na,2020-03-01T23:00-05:00")],
            "(a:P {at > '2020-03-02'})",
            "(a:P {at > '2020-03-02T00:00Z'})",
        ),
        (&[("P.csv", ":ID,n:int\na,many")], "(a:P {n > 1})", "(a:P)"),
        (&[PEOPLE, ("r.csv", "from,to\nann,Bob")], "(a:P) not exists { (a)-[:r]->(:P) }", "(a:P {age > 1})"),
        (&[PEOPLE, ("F.csv", "id,name\nf,Smith, Ann\ng,x")], "(f:F)", "(a:P)"),
        (&[PEOPLE, ("F.csv", "id,name\nf,x\n,y")], "(f:F)", "(a:P)"),
        (&[PEOPLE, ("A.csv", "id,x\n1,a"), ("B.csv", "id,y\n1,b")], "(a:A)", "(a:P)"),
        (&[("g.csv", "a;b\nb;c;d")], "(a:Node)-[:edge]->(b:Node)", "(a:P)"),
        (&[("g.csv", ",x,y\nann,1,0\nbob,0,1")], "(a:Node)-[:edge]->(b:Node)", "(a:g {x = 1})"),
        (&[("P.csv", "id,boss\na,\nb,a")], "(a:P)-[:boss]->(b:P)", "(a:P {boss = 'a'})"),
        (&[("P.csv", "ID,AGE\na,5")], "(a:P {age > 1})", "(a:P {AGE > 1})"),
        (&[PEOPLE, ("r.csv", "from,to,type\nann,bob,x")], "(a:P)-[:r]->(b:P)", "(a:P)-[:x]->(b:P)"),
    ];
    for (texts, stopped, free) in cases {
        let first = open(texts, &Choices::default());
        assert_eq!(stopping(&first, free), [], "{texts:?}");
        let questions = stopping(&first, stopped);
        assert_eq!(
            questions.chunk_by(|a, b| a.readings == b.readings).count(),
            1,
            "{texts:?}: {questions:#?}"
        );
        for reading in &questions[0].readings {
            let again = open(texts, &Choices { flags: reading.flags.clone(), ..Choices::default() });
            assert_eq!(stopping(&again, stopped), [], "{texts:?}: {reading:?}");
        }
    }
}

#[test]
fn a_file_may_be_skipped_only_if_it_came_in_a_folder() {
    let texts = [PEOPLE, ("more.ttl", "@prefix : <urn:x:> .")];
    assert_eq!(stopping(&open(&texts, &Choices::default()), "(a:P)").len(), 1);
    let in_folders = ["more.ttl".into()].into();
    let import = open(&texts, &Choices { in_folders, ..Choices::default() });
    assert_eq!(
        ["(a:P)", "(a:P) not exists { (a)-[:more]->(:P) }"].map(|body| stopping(&import, body).len()),
        [0, 1]
    );
}

#[test]
fn the_readings_of_ends_give_their_edges() {
    let unknown = [("n.csv", "name,x\nann,5\nbob,6"), ("r.csv", "source,target\n1,1")];
    for (texts, expected) in [
        (&unknown[..], &[&[][..], &["1 r 1"], &["bob r bob"], &["ann r ann"]][..]),
        (&[("g.csv", "a;b\nb;c;d")], &[&["a edge b", "b d c"], &["a edge b", "b edge c", "b edge d"]]),
    ] {
        let question =
            open(texts, &Choices::default()).questions.into_iter().find(|own| own.is_listed).unwrap();
        let read = |flags: &Vec<_>| {
            edges(&open(texts, &Choices { flags: flags.clone(), ..Choices::default() }).graph)
        };
        assert_eq!(Vec::from_iter(question.readings.iter().map(|own| read(&own.flags))), expected);
    }
}

#[test]
fn one_stray_id_does_not_decide_which_table_a_column_means() {
    let people = ("P.csv", "id,n\n1,a\n2,b\n3,c\n4,d");
    let import = open(
        &[people, ("C.csv", "id,n\n1,x\n2,y"), ("r.csv", "from,to\n3,2\n4,1\n4,3")],
        &Choices::default(),
    );
    let readings = stopping(&import, "(a:P)-[:r]->(b:C)").remove(0).readings;
    assert_eq!(Vec::from_iter(readings.iter().map(|reading| &reading.words)), ["`C`", "`P`"]);
}
