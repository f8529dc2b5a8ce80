//! Setting, handing in and marking homework.

use std::collections::BTreeSet;
use std::io::{Cursor, Read, Write};

use serde_json::{Value, json};
use subsume_classroom::homework::{Answer, Assignment, Gradebook, Homework, Item, Work, gather, scorm};
use subsume_classroom::marking::Grade;
use subsume_classroom::practice::{solve, variants};
use subsume_classroom::setup::BuiltIn;
use subsume_drawing::{Document, Sheet, Task, link, text};
use subsume_formats::File;
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

const FIVE: [&str; 5] = ["hidden-count", "which-student", "return-articles", "neither", "two-for-one"];

fn built_in(id: &str) -> Document {
    let all: Vec<BuiltIn> =
        serde_json::from_str(include_str!("../../../assets/classroom/exercises.json")).unwrap();
    all.iter().find(|built_in| built_in.id == id).unwrap().document().unwrap()
}

fn assignment(ids: &[&str]) -> Assignment {
    let mut assignment = Assignment::new("week-3".into(), "Week 3".into());
    assignment.is_marked = true;
    ids.iter().for_each(|id| assert!(assignment.add(built_in(id))));
    assignment
}

/// The hand-in of a student who makes `answer` of each of their exercises.
fn hand_in(teachers: &Assignment, student: &str, answer: impl Fn(&Document) -> Option<Document>) -> Homework {
    let mut work = Work { student: student.into(), ..Work::default() };
    for item in teachers.items_for(student) {
        work.answers.extend(answer(&item.document).map(|document| (item.key, Answer::of(&document))));
    }
    Homework { assignment: teachers.handout(), work: Some(work) }
}

fn file(name: &str, text: impl Into<Vec<u8>>) -> File {
    File { name: name.into(), bytes: text.into() }
}

fn marked(teachers: &Assignment, files: &[File]) -> Gradebook {
    Gradebook::new(teachers, &gather(files), &mut |_| {}).unwrap()
}

fn drawn(document: &Document, index: usize, pattern: &str) -> Document {
    let mut document = document.clone();
    document.patterns[index] =
        text::read(&format!("pattern P {{ {pattern} }}")).unwrap().patterns.remove(0).into();
    document
}

fn predicted(document: &Document, traditional: &str, strong: &str) -> Document {
    let mut document = document.clone();
    document.exercise.as_mut().unwrap().choices =
        [("traditional".into(), traditional.into()), ("strong".into(), strong.into())].into();
    document
}

fn zipped(files: &[File]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for file in files {
        zip.start_file(&file.name, SimpleFileOptions::default()).unwrap();
        zip.write_all(&file.bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

#[test]
fn right_answers_get_their_points_and_missing_ones_none() {
    let mut teachers = assignment(&FIVE);
    teachers.items[2].points = 3;
    let files = [
        file("b.json", hand_in(&teachers, "s2", |_| None).save()),
        file("a.json", hand_in(&teachers, "s1", solve).save()),
    ];
    let mut shares = Vec::new();
    let book = Gradebook::new(&teachers, &gather(&files), &mut |share| shares.push(share)).unwrap();
    assert_eq!(
        book.to_csv(),
        "student,hand_in,A hidden count,Which student?,Return the articles,Neither,Two for one,total\n\
         s1,a.json,1,1,3,1,1,7\ns2,b.json,0,0,0,0,0,0\n"
    );
    assert!(book.warnings().is_empty() && shares.is_sorted() && shares.last() == Some(&1.0));
}

#[test]
fn a_handout_of_marked_work_holds_no_solution_and_cannot_be_marked_from() {
    let mut teachers = assignment(&["neither"]);
    let handout = Homework::open(&Homework::from(teachers.handout()).fragment().unwrap()).unwrap().assignment;
    assert!(handout.items[0].document.patterns.iter().all(|drawing| drawing.nodes.is_empty()));
    assert_eq!(Vec::from_iter(&handout.items[0].words.0[1]), ["member", "published"]);
    assert!(Gradebook::new(&handout, &[], &mut |_| {}).unwrap_err().contains("lacks the solutions"));
    assert!(hand_in(&teachers, "s1", solve).into_assignment().is_err());
    teachers.is_marked = false;
    assert_eq!(teachers.handout().items, teachers.items);
}

#[test]
fn a_hand_in_that_has_eased_its_question_gains_nothing() {
    let repair = built_in("one-edge");
    let large = "(y:PhD)-[:published]->(z:Article), (y)-[:published]->(w:Article)";
    let mut raised = drawn(&repair, 1, large);
    raised.exercise.as_mut().unwrap().task = Task::Repair(9);
    let cases = [
        ("one-edge", raised),
        (
            "one-edge",
            drawn(
                &drawn(&repair, 1, "(y:PhD)-[:knows]->(z:PhD)"),
                0,
                "(y:PhD) exists { (y)-[:knows]->(z:PhD) }",
            ),
        ),
        ("neither", drawn(&drawn(&built_in("neither"), 0, "(s:PhD)"), 1, "(s:PhD)")),
        ("hidden-count", predicted(&drawn(&built_in("hidden-count"), 0, "(p:PhD)"), "no", "no")),
    ];
    for (id, eased) in cases {
        let files = [file("s1.subsume.json", eased.save())];
        assert_eq!(marked(&Assignment::lone(eased).unwrap(), &files).rows[0].total(), 1, "{id}");
        let book = marked(&Assignment::lone(built_in(id)).unwrap(), &files);
        assert_eq!((&*book.rows[0].student, book.rows[0].total()), ("s1", 0), "{id}");
        assert!(book.warnings()[0].contains("differs from yours"), "{id}");
    }

    let teachers = assignment(&["hidden-count"]);
    let mut richer = hand_in(&teachers, "s1", solve);
    richer.assignment.items[0].points = 100;
    assert_eq!(marked(&teachers, &[file("a", richer.save())]).rows[0].total(), 1);
}

#[test]
fn a_copy_of_the_query_is_no_repair() {
    let teachers = assignment(&["return-articles"]);
    let copy = "(x:Pr {age >= 45})-[:supervised >= 2]->(y:PhD) exists { (y)-[:published >= 2]->(z:Article) }";
    let book =
        marked(&teachers, &[file("a", hand_in(&teachers, "s1", |given| Some(drawn(given, 1, copy))).save())]);
    let marking = &book.rows[0].cells[0].marking;
    assert!(marking.grade == Grade::Wrong && marking.message.contains("no repair"), "{marking:?}");
}

#[test]
fn a_prediction_counts_as_it_was_first_checked() {
    let teachers = assignment(&["hidden-count"]);
    let mut homework = hand_in(&teachers, "s1", |given| Some(predicted(given, "yes", "yes")));
    let answer = homework.work.as_mut().unwrap().answers.values_mut().next().unwrap();
    answer.note_check(Task::Predict);
    answer.take(&predicted(&teachers.items[0].document, "yes", "no"));
    answer.note_check(Task::Predict);
    let cell = marked(&teachers, &[file("a", homework.save())]).rows.remove(0).cells.remove(0);
    assert_eq!(cell.points, Some(0));
    assert_eq!(
        cell.remark,
        "It was changed after the verdicts were shown, and the first answer counts. The student used 2 checks and 0 hints."
    );
}

#[test]
fn damaged_foreign_and_repeated_hand_ins_are_listed_and_stop_nothing() {
    let teachers = assignment(&["hidden-count"]);
    let mut foreign = teachers.clone();
    (foreign.id, foreign.title) = ("other".into(), "Week 4".into());
    let (good, mut later) = (
        hand_in(&teachers, "s1", solve),
        hand_in(&teachers, " S1", |given| Some(predicted(given, "no", "no"))),
    );
    later.work.as_mut().unwrap().saved = 5;
    let link = format!("https://example.org/#{}", good.fragment().unwrap());
    let book = marked(
        &teachers,
        &[
            file("first.json", good.save()),
            file("cut.json", &good.save()[..90]),
            file("cut.txt", &link[..link.len() - 9]),
            file("foreign.json", hand_in(&foreign, "s3", solve).save()),
            file("plain.json", Document::default().save()),
            file("handout.json", Homework::from(teachers.handout()).save()),
            file("newer.json", good.save().replace("homework\":1", "homework\":7")),
            file("photo.png", *b"\x89PNG\xff\xfe\0\0"),
            file("empty", ""),
            file("bad.zip", *b"PK\x03\x04 and no more"),
            file("later.json", later.save()),
            file("other.json", hand_in(&teachers, "s2", solve).save()),
        ],
    );
    assert_eq!(book.to_csv(), "student,hand_in,A hidden count,total\nS1,later.json,0,0\ns2,other.json,1,1\n");
    let expected = [
        ("cut.json", "is damaged or cut off"),
        ("cut.txt", "is damaged or cut off"),
        ("foreign.json", "belongs to another assignment, “Week 4”"),
        ("plain.json", "holds no exercise"),
        ("handout.json", "is the assignment itself"),
        ("newer.json", "was made by a newer version"),
        ("photo.png", "holds no hand-in"),
        ("empty", "is empty"),
        ("bad.zip", "is a damaged zip"),
        ("first.json", "is a repeated hand-in of S1; the newer one is marked, from later.json"),
    ];
    assert_eq!(book.rejects.len(), expected.len());
    for (reject, (place, cause)) in book.rejects.iter().zip(expected) {
        assert!(reject.place == place && reject.cause.starts_with(cause), "{reject:?}");
    }
}

#[test]
fn hand_ins_are_found_in_zips_lists_and_web_pages() {
    let given = built_in("hidden-count");
    let (right, wrong) = (predicted(&given, "yes", "no"), predicted(&given, "no", "no"));
    let [right_link, wrong_link] =
        [&right, &wrong].map(|document| format!("http://127.0.0.1/#{}", link::encode(document).unwrap()));
    let inner = zipped(&[file("s5.json", right.save())]);
    let zip = zipped(&[
        file("s1/answer.subsume.json", right.save()),
        file("s2/answer.subsume.json", wrong.save()),
        file("__MACOSX/s1/._answer.subsume.json", "junk"),
        file("s4.html", format!("<p><a href=\"{right_link}\">{right_link}</a></p>")),
        file("inner.zip", inner),
    ]);
    let list = format!("\u{feff}s6, {right_link}.\r\ns7: <{wrong_link}>\r\n");
    let book = marked(
        &Assignment::lone(given).unwrap(),
        &[file("class.zip", zip), file("list.csv", list), file("s8 (1).json", wrong.save())],
    );
    let totals = Vec::from_iter(book.rows.iter().map(|row| (row.student.as_str(), row.total())));
    assert_eq!(
        totals,
        [("s1", 1), ("s2", 0), ("s4", 1), ("s5", 1), ("s6", 1), ("s7", 0), ("s8", 0)],
        "{:?}",
        book.rejects
    );
}

#[test]
fn names_stay_text_in_the_csv() {
    let teachers = assignment(&["hidden-count", "hidden-count"]);
    let book = marked(&teachers, &[file("@a", hand_in(&teachers, "=1+1,\"x\"", solve).save())]);
    assert_eq!(
        book.to_csv(),
        "student,hand_in,A hidden count,A hidden count (2),total\n\"'=1+1,\"\"x\"\"\",'@a,1,1,2\n"
    );
}

#[test]
fn an_answer_that_cannot_be_settled_is_flagged_and_not_marked() {
    // The predicates make the pair too large for the exact search, which alone could refute it.
    let many: String = (0..110).map(|index| format!("not exists {{ (a)-[:s{index}]->(c:C) }}")).collect();
    let [own, wanted] = [999_999, 1_000_000].map(|count| format!("(a:A)-[:r >= {count}]->(b:B) {many}"));
    let given = drawn(&built_in("neither"), 1, &wanted);
    let book =
        marked(&Assignment::lone(given.clone()).unwrap(), &[file("s1", drawn(&given, 0, &own).save())]);
    assert_eq!(book.to_csv(), "student,hand_in,Neither,total\ns1,s1,,0\n");
    assert!(book.warnings()[0].contains("cannot settle"));
}

#[test]
fn wrong_answers_are_grouped_by_meaning() {
    let teachers = assignment(&["neither"]);
    let answers = [
        "(s:PhD)",
        "(s:PhD) not exists { (s)-[:member]->(p:Project), (s)-[:published]->(a:Article) }",
        "(x:PhD) not exists { (x)-[:published]->(y:Article), (x)-[:member]->(z:Project), (x)-[:member]->(w:Project) }",
        "(s:PhD) not exists { (s)-[:member]->(p:Project) } not exists { (s)-[:published]->(a:Article) }",
    ];
    let own = |(index, pattern): (usize, &str)| {
        file("f", hand_in(&teachers, &format!("s{index}"), |given| Some(drawn(given, 0, pattern))).save())
    };
    let book = marked(&teachers, &Vec::from_iter(answers.into_iter().enumerate().map(own)));
    assert_eq!(
        Vec::from_iter(book.columns[0].mistakes.iter().map(|mistake| &mistake.rows[..])),
        [&[1, 2][..], &[0]]
    );
    assert_eq!(book.columns[0].mistakes[1].meaning, "Find every PhD s.");
}

#[test]
fn each_student_is_marked_on_their_own_variant() {
    let mut teachers = assignment(&FIVE);
    teachers.is_varied = true;
    teachers.items.iter_mut().for_each(|item| item.variants = variants(&item.document, 8, 1));
    assert_eq!(teachers.items_for("Ab  12"), teachers.items_for(" ab 12"));
    let students = Vec::from_iter((0..12).map(|number| format!("s{number:02}")));
    let prompts =
        BTreeSet::from_iter(students.iter().map(|student| teachers.items_for(student)[3].exercise().prompt));
    assert!(prompts.len() >= 5, "{prompts:?}");
    let without_solutions = |items: Vec<_>| Vec::from_iter(items.iter().map(Item::without_solution));
    assert_eq!(
        without_solutions(teachers.handout().items_for("s00")),
        without_solutions(teachers.items_for("s00"))
    );

    let book = marked(
        &teachers,
        &Vec::from_iter(
            students.iter().map(|student| file(student, hand_in(&teachers, student, solve).save())),
        ),
    );
    assert!(
        book.rows.iter().all(|row| row.total() == 5) && book.warnings().is_empty(),
        "{:?}",
        book.warnings()
    );

    // Each leaves out the predicates, in the words of their own variant.
    let bare = |given: &Document| {
        let label = &given.patterns[1].nodes[0].label;
        given.asks_for(Sheet::Pattern(0)).then(|| drawn(given, 0, &format!("(s:{label})")))
    };
    let book = marked(
        &teachers,
        &Vec::from_iter(
            students.iter().map(|student| file(student, hand_in(&teachers, student, bare).save())),
        ),
    );
    assert_eq!(
        Vec::from_iter(
            book.columns[3].mistakes.iter().map(|mistake| (&*mistake.meaning, mistake.rows.len()))
        ),
        [("Find every PhD s.", 12)]
    );
}

#[test]
fn a_package_holds_the_app_its_assignment_and_a_manifest() {
    let mut teachers = assignment(&["neither"]);
    teachers.title = "R & <b>".into();
    let site = [file("index.html", "<head></head>"), file("code/main.js", "start()")];
    let mut zip = ZipArchive::new(Cursor::new(scorm::package(&teachers, &site).unwrap())).unwrap();
    let mut read = |name| {
        let mut text = String::new();
        zip.by_name(name).unwrap().read_to_string(&mut text).unwrap();
        text
    };
    let manifest = read("imsmanifest.xml");
    assert!(
        manifest.contains("<title>R &amp; &lt;b&gt;</title>")
            && manifest.contains("<file href=\"code/main.js\"/>")
    );
    assert_eq!(read("code/main.js"), "start()");
    assert_eq!(
        Homework::open(read("index.html").split('"').nth(3).unwrap()).unwrap().assignment.items,
        teachers.items
    );
}

#[test]
fn homework_survives_its_file_and_its_link_and_refuses_what_is_unsound() {
    let homework = hand_in(&assignment(&FIVE), "Zoë", solve);
    assert_eq!(Homework::open(&homework.save()).as_ref(), Ok(&homework));
    assert_eq!(
        Homework::open(&format!("http://h/#{}&item=2", homework.fragment().unwrap())).as_ref(),
        Ok(&homework)
    );
    let work = homework.work.clone().unwrap();
    assert!(work.pack().unwrap().len() < scorm::MOST_SUSPENDED / 3);
    assert_eq!(Work::unpack(&work.pack().unwrap()), Ok(work));

    let saved: Value = serde_json::from_str(&homework.save()).unwrap();
    assert_eq!(Homework::open(&format!("{saved:#}")).as_ref(), Ok(&homework));
    for (place, value) in [
        ("points", json!(5_000)),
        ("exercise/query", json!(9)),
        ("exercise/exercise", Value::Null),
        ("key", saved["assignment"]["items"][1]["key"].clone()),
    ] {
        let mut unsound = saved.clone();
        *unsound.pointer_mut(&format!("/assignment/items/0/{place}")).unwrap() = value;
        assert!(Homework::open(&unsound.to_string()).is_err(), "{place}");
    }
}

/// The samples are never edited: whatever a release has saved must be marked the same ever after.
#[test]
fn saved_homework_is_marked_as_it_was() {
    let teachers = Homework::open(include_str!("samples/v1-teacher.subsume.json")).unwrap().assignment;
    let files = [
        file("file", include_str!("samples/v1-hand-in.subsume.json")),
        file("link", include_str!("samples/v1-hand-in.link")),
    ];
    let book = marked(&teachers, &files);
    assert_eq!(
        Vec::from_iter(book.rows.iter().map(|row| (&*row.student, row.total()))),
        [("s1", 5), ("s2", 5)]
    );
    assert!(book.warnings().is_empty());
}

#[test]
fn a_later_hand_in_from_another_device_loses_no_earlier_answer() {
    let teachers = assignment(&FIVE);
    let mut later = hand_in(&teachers, "s1", |given| given.asks_for(Sheet::Data).then(|| given.clone()));
    later.work.as_mut().unwrap().saved = 5;
    let book = marked(
        &teachers,
        &[file("laptop", hand_in(&teachers, "s1", solve).save()), file("phone", later.save())],
    );
    assert!(book.to_csv().ends_with("s1,phone,1,1,1,1,0,4\n"));
    assert!(book.rejects[0].cause.ends_with("from phone, with 4 answers that only this one has"));
}
