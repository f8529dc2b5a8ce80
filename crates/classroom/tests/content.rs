//! Every claim of the lessons, and every solution of the exercises, against the engine.

use std::slice::from_ref;

use serde_json::Value;
use subsume_classroom::{
    lessons::Lesson,
    marking::{Grade, Marking, Submission},
    setup::{BuiltIn, Setup},
};
use subsume_drawing::{
    Change, Document, Edit, Exercise, Position, Sheet, Task, gallery, highlights::Highlights, scene::Relation,
};
use subsume_engine::{
    Matches, Pattern, Plan, Semantics, View, advice, check, equivalent, equivalent_with_focus, printed,
};

fn read(name: &str) -> Value {
    let path = format!("{}/../../assets/classroom/{name}.json", env!("CARGO_MANIFEST_DIR"));
    serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap()
}

/// `setup` with the patterns and the data that `changes` has. Its data may also be
/// `university with OLD as NEW`.
fn changed(setup: &Setup, changes: &Value) -> Setup {
    let changes: Setup = serde_json::from_value(changes.clone()).unwrap();
    let data = changes.data.map(|data| {
        match data.strip_prefix("university with ").and_then(|rest| rest.split_once(" as ")) {
            Some((old, new)) => {
                assert!(gallery::UNIVERSITY.contains(old), "the university has no {old}");
                gallery::UNIVERSITY.replace(old, new)
            }
            None => data,
        }
    });
    Setup {
        patterns: if changes.patterns.is_empty() { setup.patterns.clone() } else { changes.patterns },
        data: data.or(setup.data.clone()),
    }
}

/// What the engine says on one topic, in the words that the lesson files use.
fn fact(setup: &Setup, semantics: Semantics, topic: &str) -> String {
    let document = setup.document().unwrap();
    let sides: Vec<_> = document.patterns.iter().map(|drawing| drawing.compile().unwrap()).collect();
    let patterns: Vec<Pattern> = sides.iter().map(|side| side.pattern.clone()).collect();
    let (query, views, graph) = (&patterns[0], &patterns[1..], document.data.compile_graph().unwrap());
    let report = check(query, views);
    let rows = Highlights::new(&sides.iter().collect::<Vec<_>>(), &report).rows;

    let joined = |items: Vec<String>, between: &str| {
        if items.is_empty() { "none".into() } else { items.join(between) }
    };
    let ids = |pattern: &Pattern, matches: Matches, variable: &str| {
        let mut ids: Vec<String> = matches.nodes[pattern.core().find(variable).unwrap()]
            .iter()
            .map(|&node| graph.id(node).into())
            .collect();
        ids.sort();
        ids
    };
    let matched =
        |pattern, variable| ids(pattern, semantics.matches(pattern, &graph).unwrap().matches, variable);
    let extracted = |variable| {
        ids(query, Plan::approximate(query, views).unwrap().extract(&View::new(views, &graph)), variable)
    };
    let pairs = |symbol| rows.iter().filter(move |row| row.relation.symbol() == symbol);
    let yes_or_no = |holds: bool| if holds { "yes" } else { "no" }.to_owned();
    match topic.split(' ').collect::<Vec<_>>()[..] {
        ["traditional"] => report.traditional().to_string(),
        ["strong"] => report.strong().to_string(),
        ["printed", "traditional"] => yes_or_no(report.printed.unwrap().traditional),
        ["pattern-only"] => {
            let results = printed::trace(query, &views[0]).steps.into_iter().map(|step| step.event);
            yes_or_no(
                results.into_iter().find(|event| matches!(event, printed::Event::PomResult(_)))
                    == Some(printed::Event::PomResult(None)),
            )
        }
        ["equivalent"] => equivalent(query, &views[0]).verdict().to_string(),
        ["equivalent", "at", a, b] => {
            let [first, second] = [(query, a), (&views[0], b)]
                .map(|(pattern, variable)| (pattern.core(), pattern.core().find(variable).unwrap()));
            equivalent_with_focus(first, second).verdict().to_string()
        }
        ["minimal", "edges"] => advice::minimise(query).core().edges().len().to_string(),
        ["query", variable] => joined(matched(query, variable), " "),
        ["view", variable] => joined(matched(&views[0], variable), " "),
        ["extracted", variable] => joined(extracted(variable), " "),
        ["surplus", variable] => joined(
            extracted(variable).into_iter().filter(|id| !matched(query, variable).contains(id)).collect(),
            " ",
        ),
        ["λ", variable] => joined(
            pairs(Relation::Lambda.symbol())
                .filter(|row| row.from_names == [[variable]])
                .map(|row| row.to_names[0][0].clone())
                .collect(),
            " ",
        ),
        [symbol @ ("R⁺" | "E⁺" | "R⁻" | "E⁻"), "count"] => pairs(symbol).count().to_string(),
        [symbol @ ("R⁺" | "E⁺" | "R⁻" | "E⁻")] => {
            joined(pairs(symbol).map(|row| row.pair()).collect(), "; ")
        }
        _ => panic!("no such topic: {topic}"),
    }
}

#[test]
fn every_claim_of_every_lesson_holds() {
    let mut covered = String::new();
    for id in serde_json::from_value::<Vec<String>>(read("lessons")).unwrap() {
        let file = read(&id);
        let lesson: Lesson = serde_json::from_value(file.clone()).unwrap();
        assert!(lesson.id == id && lesson.steps.iter().any(|step| step.question.is_some()));
        covered += &format!("{};", lesson.covers);
        for (index, (step, raw)) in lesson.steps.iter().zip(file["steps"].as_array().unwrap()).enumerate() {
            let setup = lesson.setup(index).unwrap();
            let hold = |setup: &Setup, claims: &Value| {
                let claims = claims.as_object().filter(|claims| !claims.is_empty());
                for (topic, value) in claims.unwrap_or_else(|| panic!("{id}, step {index} claims nothing")) {
                    assert_eq!(fact(setup, step.semantics, topic), *value, "{id}, step {index}: {topic}");
                }
            };
            assert!(
                step.question.is_some() || raw["claims"].is_object(),
                "{id}, step {index} has nothing that is checked"
            );
            raw.get("claims").inspect(|claims| hold(setup, claims));
            raw.get("tried").inspect(|tried| hold(&changed(setup, tried), &tried["claims"]));
            if let Some(question) = &step.question {
                assert_eq!(
                    fact(setup, step.semantics, raw["question"]["asks"].as_str().unwrap()),
                    question.answer,
                    "{id}, step {index}"
                );
                assert_eq!(
                    question.options.iter().filter(|option| option.1 == question.answer).count(),
                    1,
                    "{id}, step {index}"
                );
            }
        }
    }
    let examples: Vec<&str> = covered.split(';').filter(|part| part.contains("Example")).collect();
    assert!(('1'..='9').all(|digit| examples.iter().any(|part| part.contains(digit))), "{examples:?}");
}

fn mark(setup: &Setup, exercise: &Exercise, choices: &Value) -> Result<Marking, String> {
    let mut document = setup.document().unwrap();
    let choices = serde_json::from_value(choices.clone()).unwrap_or_default();
    document.apply(Edit::SetExercise(Some(Exercise { choices, ..exercise.clone() })));
    Submission::new(&document).map(|submission| submission.mark())
}

fn built_in(id: &str) -> BuiltIn {
    serde_json::from_value::<Vec<BuiltIn>>(read("exercises"))
        .unwrap()
        .into_iter()
        .find(|exercise| exercise.id == id)
        .unwrap()
}

#[test]
fn every_exercise_has_a_solution_and_does_not_start_solved() {
    let all = read("exercises");
    assert!(all.as_array().unwrap().len() >= 15);
    for raw in all.as_array().unwrap() {
        let (BuiltIn { id, exercise, setup }, solution) =
            (serde_json::from_value(raw.clone()).unwrap(), &raw["solution"]);
        assert!(
            !mark(&setup, &exercise, &Value::Null).is_ok_and(|marking| marking.grade == Grade::Right),
            "{id}"
        );
        let solved = changed(&setup, solution);
        let given = usize::from(exercise.task == Task::Describe);
        assert_eq!(solved.patterns[given], setup.patterns[given], "{id}");
        assert_eq!(
            mark(&solved, &exercise, &solution["choices"]).map(|marking| marking.grade),
            Ok(Grade::Right),
            "{id}"
        );
    }
}

#[test]
fn any_right_partner_counts_and_a_wrong_one_gets_a_counterexample() {
    let BuiltIn { exercise, setup, .. } = built_in("citations");
    let marked =
        |a: &str, b: &str| mark(&setup, &exercise, &serde_json::json!({"a": a, "b": b, "c": "y"})).unwrap();
    assert_eq!([marked("x", "x").grade, marked("x", "y").grade], [Grade::Right; 2]);
    let Marking { grade: Grade::Wrong, witness: Some(witness), .. } = marked("y", "y") else {
        panic!("a need not be cited")
    };
    let (node, member) = witness.surplus.nodes[0];
    assert!(
        witness.example.query.nodes[node].contains(&member)
            && !witness.example.views[0].nodes[1].contains(&member)
    );
}

#[test]
fn a_wrong_drawing_gets_a_counterexample_and_a_large_view_is_over_the_limit() {
    let BuiltIn { exercise, mut setup, .. } = built_in("neither");
    setup.patterns[0] =
        "pattern Q { (a:PhD) not exists { (a)-[:member]->(b:Project), (a)-[:published]->(c:Article) } }"
            .into();
    let witness = mark(&setup, &exercise, &Value::Null).unwrap().witness.unwrap();
    assert!(
        witness.query.name() == "Q"
            && !witness.example.strays(&witness.query, from_ref(&witness.views[0])).is_empty()
    );

    let BuiltIn { exercise, mut setup, .. } = built_in("one-edge");
    setup.patterns[1] = setup.patterns[0].clone();
    assert_eq!(
        mark(&setup, &exercise, &Value::Null).unwrap().message,
        "The view has 2 edges, and the limit is 1."
    );
}

#[test]
fn an_unknown_verdict_is_never_marked_wrong() {
    // The predicates make the pair too large for the exact search, which alone could refute it.
    let many: String = (0..110).map(|index| format!("not exists {{ (a)-[:s{index}]->(c:C) }}")).collect();
    let patterns =
        [999_999, 1_000_000].map(|count| format!("pattern P {{ (a:A)-[:r >= {count}]->(b:B) {many} }}"));
    let setup = Setup { patterns: patterns.into(), data: None };
    for task in [Task::Predict, Task::Lambda, Task::Repair(200), Task::Describe] {
        let choices = serde_json::json!({"traditional": "yes", "strong": "no", "a": "a", "b": "b"});
        assert_eq!(
            mark(&setup, &Exercise { task, ..built_in("senior").exercise }, &choices).unwrap().grade,
            Grade::Undecided,
            "{task:?}"
        );
    }
}

#[test]
fn what_an_exercise_gives_cannot_be_edited() {
    let start: Document = built_in("return-articles").document().unwrap();
    let changes = |edit: Edit| {
        let mut document = start.clone();
        document.apply(edit);
        document != start
    };
    let add = |index| Edit::On(Sheet::Pattern(index), Change::AddNode(Position(0, 0), "Pr".into()));
    assert_eq!([changes(add(0)), changes(Edit::Swap), changes(add(1))], [false, false, true]);
}
