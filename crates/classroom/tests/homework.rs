//! Setting, handing in and marking homework.

use std::collections::BTreeSet;
use std::io::{Cursor, Read, Write};

use serde_json::{Value, json};
use subsume_classroom::homework::{
    Answer, Assignment, Gradebook, Homework, Item, Question, Ruling, Work, gather, score, scorm,
};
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
    Homework { work: Some(work), ..teachers.handout().into() }
}

fn file(name: &str, text: impl Into<Vec<u8>>) -> File {
    File { name: name.into(), bytes: text.into() }
}

fn marked(teachers: &Assignment, files: &[File]) -> Gradebook {
    Gradebook::new(&teachers.clone().into(), &gather(files), &mut |_| {}).unwrap()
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
    let book = Gradebook::new(&teachers.into(), &gather(&files), &mut |share| shares.push(share)).unwrap();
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
    assert!(Gradebook::new(&handout.into(), &[], &mut |_| {}).unwrap_err().contains("lacks the solutions"));
    assert!(Homework::open_for_marking(&hand_in(&teachers, "s1", solve).save()).is_err());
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
        assert_eq!(marked(&Assignment::lone(eased).unwrap(), &files).rows[0].total(), Some(1), "{id}");
        let book = marked(&Assignment::lone(built_in(id)).unwrap(), &files);
        assert_eq!((&*book.rows[0].name, book.rows[0].total()), ("s1", Some(0)), "{id}");
        assert!(book.warnings()[0].contains("differs from yours"), "{id}");
    }

    let teachers = assignment(&["hidden-count"]);
    let mut richer = hand_in(&teachers, "s1", solve);
    richer.assignment.items[0].points = 100;
    assert_eq!(marked(&teachers, &[file("a", richer.save())]).rows[0].total(), Some(1));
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
    let totals = Vec::from_iter(book.rows.iter().map(|row| (row.name.as_str(), row.total().unwrap())));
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
    assert_eq!(book.to_csv(), "student,hand_in,Neither,total\ns1,s1,,\n");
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
        book.rows.iter().all(|row| row.total() == Some(5)) && book.warnings().is_empty(),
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
    let mut zip = ZipArchive::new(Cursor::new(scorm::package(&teachers, true, &site).unwrap())).unwrap();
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
        Vec::from_iter(book.rows.iter().map(|row| (&*row.name, row.total().unwrap()))),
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
    assert!(book.rejects[0].cause.ends_with("from phone, together with 4 answers that it lacks"));
}

/// A hand-in that predicts `strong`, of work that was begun at some time.
fn begun(teachers: &Assignment, student: &str, strong: &str, [begun, saved]: [u64; 2]) -> String {
    let mut homework = hand_in(teachers, student, |given| Some(predicted(given, "yes", strong)));
    homework.work = homework.work.map(|work| Work { begun, saved, ..work });
    homework.save()
}

fn ruled(teachers: &Assignment, rulings: &[Ruling], files: &[File]) -> Gradebook {
    let saved = Homework { rulings: rulings.into(), ..teachers.clone().into() }.save();
    Gradebook::new(&Homework::open_for_marking(&saved).unwrap(), &gather(files), &mut |_| {}).unwrap()
}

fn ruling(book: &Gradebook, row: usize, column: usize) -> Ruling {
    let question = Question::IsRight(book.columns[column].key, book.rows[row].cells[column].digest.clone());
    Ruling { student: book.rows[row].identities[0].clone(), question, yes: true, saved: 1 }
}

fn points(book: &Gradebook) -> Vec<Vec<u32>> {
    book.rows.iter().map(|row| row.cells.iter().map(|cell| cell.points.unwrap()).collect()).collect()
}

#[test]
fn a_ruling_follows_its_student_its_exercise_and_its_answer() {
    let mut teachers = assignment(&["hidden-count", "hidden-count"]);
    let [ann, bo] =
        ["Ann Lee", "Bo Wu"].map(|student| file("work.json", begun(&teachers, student, "yes", [1, 2])));
    let rulings = [ruling(&marked(&teachers, &[ann.clone(), bo.clone()]), 0, 0)];
    assert_eq!(points(&ruled(&teachers, &rulings, &[bo.clone(), ann.clone()])), [[1, 0], [0, 0]]);
    teachers.items.swap(0, 1);
    assert_eq!(points(&ruled(&teachers, &rulings, &[ann.clone(), bo])), [[0, 1], [0, 0]]);

    let again =
        file("Ann Lee_101_assignsubmission_file/again.json", begun(&teachers, "ann lee", "yes", [1, 3]));
    assert_eq!(points(&ruled(&teachers, &rulings, &[ann.clone(), again.clone()])), [[0, 1]]);
    assert_eq!(points(&ruled(&teachers, &rulings, &[again])), [[0, 1]]);
    let changed =
        begun(&teachers, "Ann Lee", "yes", [1, 3]).replace("\"traditional\":\"yes", "\"traditional\":\"no");
    let book = ruled(&teachers, &rulings, &[ann, file("changed", changed)]);
    assert_eq!(points(&book), [[0, 0]]);
    assert_eq!(
        book.lapses(),
        ["Ann Lee has another answer to “A hidden count (2)” now, so your ruling on it no longer applies."]
    );
    assert_eq!(
        points(&ruled(&teachers, &rulings, &[file("namesake", begun(&teachers, "Ann Lee", "yes", [5, 6]))])),
        [[0, 0]]
    );
}

#[test]
fn hand_ins_that_may_be_two_peoples_are_merged_only_when_the_teacher_says() {
    let teachers = assignment(&["hidden-count"]);
    let moodle = |number| format!("all.zip/Ann Lee_{number}_assignsubmission_file/work.json");
    let cases = [
        // The places, the name, when each was begun, and whether the teacher is asked.
        ([moodle(101), moodle(102)], "Ann Lee", [0, 0], false),
        ([moodle(101), moodle(102)], "s17", [1, 1], false),
        (["leeann_101_link.html", "wubo_LATE_102_5531_work.json"].map(String::from), "s17", [1, 1], false),
        (["a", "b"].map(String::from), "s17", [1, 2], true),
        (["a", "b"].map(String::from), "Ann Lee", [0, 0], true),
    ];
    for (places, name, times, is_asked) in cases {
        let files = [0, 1].map(|index| {
            file(
                &places[index],
                begun(&teachers, name, ["no", "yes"][index], [times[index], 5 + index as u64]),
            )
        });
        let book = marked(&teachers, &files);
        assert_eq!(
            (points(&book), book.doubts.len(), book.warnings().len()),
            (vec![vec![1], vec![0]], 1, 1),
            "{places:?}"
        );
        assert_eq!(
            points(&ruled(
                &teachers,
                &[Ruling { yes: false, ..ruling(&book, 0, 0) }, ruling(&book, 1, 0)],
                &files
            )),
            [[0], [1]]
        );
        assert_eq!(book.doubts[0].students.is_some(), is_asked);
        if let Some([student, other]) = book.doubts[0].students.clone() {
            let joining = Ruling { student, question: Question::IsSameAs(other), yes: true, saved: 1 };
            let parting = Ruling { yes: false, saved: 2, ..joining.clone() };
            assert_eq!(points(&ruled(&teachers, std::slice::from_ref(&joining), &files)), [[0]]);
            assert_eq!(points(&ruled(&teachers, &[parting, joining], &files)), [[1], [0]]);
        }
    }
    let twice = [("no", 1), ("yes", 2)].map(|(strong, time)| {
        file(&format!("{}{time}", moodle(101)), begun(&teachers, "Ann Lee", strong, [time; 2]))
    });
    assert_eq!(points(&marked(&teachers, &twice)), [[0]]);
    let two_ids =
        ["s1", "s2"].map(|id| file(&format!("{}{id}", moodle(101)), begun(&teachers, id, "no", [1, 1])));
    assert!(marked(&teachers, &two_ids).warnings()[0].starts_with("One student submitted both"));
}

#[test]
fn a_page_that_has_its_link_on_two_lines_is_one_hand_in() {
    let teachers = assignment(&["hidden-count"]);
    let link =
        format!("https://example.org/#{}&amp;item=1", hand_in(&teachers, "s1", solve).fragment().unwrap());
    let page = format!(
        "<!DOCTYPE html>\n<meta http-equiv=\"Refresh\" content=\"0; url={link}\" />\n<a href=\"{link}\">Go</a>"
    );
    let book = marked(&teachers, &[file("leeann_101_link.html", page)]);
    assert_eq!((points(&book), book.warnings()), (vec![vec![1]], Vec::new()));
}

#[test]
fn the_platforms_get_only_rows_that_they_can_match() {
    let teachers = assignment(&["hidden-count"]);
    let class = |places: [&str; 3]| {
        let students = places.into_iter().zip(["ann@example.org", "Bo Wu", "s3"]);
        let mut book = marked(
            &teachers,
            &Vec::from_iter(
                students.map(|(place, student)| file(place, begun(&teachers, student, "no", [1, 2]))),
            ),
        );
        book.rows[2].cells[0].points = None;
        book
    };
    let mailed = class(["a", "b", "c"]);
    let upload = mailed.for_moodle("Week 3");
    assert_eq!(upload.csv, "Student,Week 3\nann@example.org,1\n");
    assert_eq!(
        upload.omissions,
        "The file leaves out 2 of 3 students. Decide each “?” first, for s3. Enter by hand those whose id is missing, or is another row’s too: Bo Wu."
    );
    let unnamed = marked(&teachers, &[file("a", begun(&teachers, "Bo Wu", "no", [1, 2]))]).for_moodle("");
    assert!(unnamed.csv.is_empty() && unnamed.omissions.starts_with("Nothing was saved"), "{unnamed:?}");
    let header = "Student,ID,SIS User ID,SIS Login ID,Section,Week 3\nPoints Possible,,,,,1\n";
    assert_eq!(
        mailed.for_canvas("Week 3").csv,
        format!("{header}ann@example.org,,ann@example.org,ann@example.org,,1\nBo Wu,,Bo Wu,Bo Wu,,1\n")
    );
    assert_eq!(
        class([
            "A_7_assignsubmission_file_a",
            "B_8_assignsubmission_file_/b",
            "C_9_assignsubmission_onlinetext/c"
        ])
        .for_moodle("")
        .csv,
        "Identifier,Student,Grade,Last modified (grade)\nParticipant 7,ann@example.org,1,\nParticipant 8,Bo Wu,1,\n"
    );
    assert_eq!(
        class(["a_7_5531_a.json", "b_LATE_8_text.html", "c"]).for_canvas("Week 3").csv,
        format!("{header}ann@example.org,7,,,,1\nBo Wu,8,,,,1\n")
    );
}

#[test]
fn a_package_of_marked_work_holds_no_solution_and_leaves_a_sentence_open() {
    let mut teachers = assignment(&["hidden-count", "neither"]);
    let comment = text::read("// Both are yes.\npattern P { (a:A) }").unwrap().patterns.remove(0).comments;
    std::sync::Arc::make_mut(&mut teachers.items[0].document.patterns[0]).comments = comment;
    let work = hand_in(&teachers, "s1", solve).work.unwrap();
    for (has_solutions, expected) in [(false, [Some(1), None]), (true, [Some(1), Some(1)])] {
        let package =
            scorm::package(&teachers, has_solutions, &[file("index.html", "<head></head>")]).unwrap();
        let page = std::io::read_to_string(
            ZipArchive::new(Cursor::new(package)).unwrap().by_name("index.html").unwrap(),
        )
        .unwrap();
        let packaged = Homework::open(page.split('"').nth(3).unwrap()).unwrap();
        assert_eq!(
            [packaged.save().contains("Both are yes"), !packaged.assignment.items[1].lacks_solution()],
            [has_solutions; 2]
        );
        assert!(packaged.assignment.is_marked && !packaged.assignment.is_teachers);
        assert_eq!(score(&packaged.assignment, &work), expected);
        assert_eq!(score(&packaged.assignment, &Work::default()), [Some(0); 2]);
    }
}

#[test]
fn saved_rulings_hold_as_they_did() {
    let teachers = Homework::open(include_str!("samples/v2-teacher.subsume.json")).unwrap();
    let files = [
        file("file", include_str!("samples/v1-hand-in.subsume.json")),
        file("link", include_str!("samples/v1-hand-in.link")),
    ];
    assert_eq!(points(&Gradebook::new(&teachers, &gather(&files), &mut |_| {}).unwrap()), [[0; 5], [1; 5]]);
}

#[test]
fn a_hand_in_link_is_gathered_as_mail_has_left_it() {
    let link = include_str!("samples/v1-hand-in.link").trim();
    let lines = Vec::from_iter(link.as_bytes().chunks(72).map(String::from_utf8_lossy));
    for text in [
        format!("Here it is:\n{}\n\nThanks\nAnn", lines.join("\n")),
        format!("> <{}>", lines.join("\r\n> ")),
        format!("{}?utm_source=mail", link.replace('=', "%3D")),
    ] {
        let sources = gather(&[File { name: "mail.txt".into(), bytes: text.clone().into() }]);
        let opened = Vec::from_iter(
            sources.iter().map(|source| Homework::open(source.text.as_ref().unwrap()).unwrap()),
        );
        assert_eq!(opened, [Homework::open(link).unwrap()], "{text}");
    }
}
