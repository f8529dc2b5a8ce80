//! Every claim of the lessons, and every solution of the exercises, against the engine.

mod support;

use std::collections::BTreeSet;
use std::slice::from_ref;

use serde_json::Value;
use subsume_classroom::{
    growth::{Theorem, measure},
    lessons::{Lesson, LessonScreen, LessonStep},
    marking::{Grade, Marking, Submission},
    setup::{BuiltIn, Setup},
    steps::{Cell, Replay},
};
use subsume_drawing::{
    Change, Compiled, Document, Drawing, Edit, Exercise, Position, Sheet, Subject, Task,
    evidence::{Evidence, Form},
    highlights::Highlights,
    overlay::{Overlay, legend},
    scene::{Marks, Relation},
    stage::{Figure, Room, Stage},
};
use subsume_engine::{
    Containment, Matches, Pattern, Plan, PlanStep, Semantics, Verdict, View, advice, check, equivalent,
    equivalent_with_focus, match_pattern,
    printed::{self, Procedure},
};

fn read(name: &str) -> Value {
    let path = format!("{}/../../assets/classroom/{name}.json", env!("CARGO_MANIFEST_DIR"));
    serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap()
}

/// Each lesson, with its steps as the file has them.
fn lessons() -> Vec<(Lesson, Vec<Value>)> {
    let lesson = |id: String| {
        let file = read(&id);
        let lesson: Lesson = serde_json::from_value(file.clone()).unwrap();
        assert_eq!(lesson.id, id);
        (lesson, file["steps"].as_array().unwrap().clone())
    };
    serde_json::from_value::<Vec<String>>(read("lessons")).unwrap().into_iter().map(lesson).collect()
}

/// `setup` with the patterns and the data that `changes` has.
fn changed(setup: &Setup, changes: &Value) -> Setup {
    let changes: Setup = serde_json::from_value(changes.clone()).unwrap();
    Setup {
        patterns: if changes.patterns.is_empty() { setup.patterns.clone() } else { changes.patterns },
        data: changes.data.or(setup.data.clone()),
    }
}

/// The printed algorithms' run on a query and its first view.
fn replay(sides: &[Compiled]) -> Replay {
    Replay::new(printed::trace(&sides[0].pattern, &sides[1].pattern), [sides[0].clone(), sides[1].clone()])
}

/// The indices of the first unbroken run of steps of `procedure`, or of all steps.
fn run_of(replay: &Replay, procedure: Option<Procedure>) -> Vec<usize> {
    let is_shown = |&index: &usize| procedure.is_none_or(|own| replay.trace.steps[index].procedure == own);
    (0..replay.trace.steps.len()).skip_while(|index| !is_shown(index)).take_while(is_shown).collect()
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
        let mut ids: Vec<String> = matches[pattern.core().find(variable).unwrap()]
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
    let common = |variable| {
        let plan = Plan::approximate(query, views).unwrap();
        let siftings = plan.on_cache(&View::new(views, &graph)).siftings.into_iter();
        let start =
            siftings.take_while(|own| matches!(own.step, PlanStep::Start | PlanStep::Partners(_))).last();
        ids(query, Matches { nodes: start.unwrap().left, edges: Vec::new() }, variable)
    };
    let unmatched = |ids: Vec<String>, variable| {
        joined(ids.into_iter().filter(|id| !matched(query, variable).contains(id)).collect(), " ")
    };
    let plot = |name: &str| measure(serde_json::from_value(name.into()).unwrap());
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
        ["converse"] => check(&views[0], from_ref(query)).traditional().to_string(),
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
        ["surplus", variable] => unmatched(extracted(variable), variable),
        ["common", variable] => joined(common(variable), " "),
        ["spurious", variable] => unmatched(common(variable), variable),
        ["uncached", variable] => {
            let cache = View::new(views, &graph);
            let is_cached = |id: &String| cache.sources().iter().any(|&node| graph.id(node) == id);
            joined(matched(query, variable).into_iter().filter(|id| !is_cached(id)).collect(), " ")
        }
        ["returned"] => {
            let nodes = BTreeSet::from_iter(match_pattern(query, &graph).nodes.concat());
            let ids = BTreeSet::from_iter(nodes.into_iter().map(|node| graph.id(node).to_owned()));
            joined(ids.into_iter().collect(), " ")
        }
        // What a node is paired with as the first call of POM starts or ends.
        ["S", moment @ ("start" | "end"), variable] => {
            let replay = replay(&sides);
            let run = run_of(&replay, Some(Procedure::Pom));
            let cells = replay.frame(run[if moment == "start" { 0 } else { run.len() - 1 }]).cells;
            let (rows, columns) = (replay.headings(0), replay.headings(1));
            let own =
                cells.iter().filter(|(pair, cell)| rows[pair.0] == variable && **cell == Cell::Standing);
            joined(own.map(|(pair, _)| columns[pair.1].clone()).collect(), " ")
        }
        ["printed", "strong"] => yes_or_no(report.printed.unwrap().strong),
        ["printed", "pruned"] => {
            let steps = replay(&sides).trace.steps;
            steps.iter().filter(|step| matches!(step.event, printed::Event::Prune(..))).count().to_string()
        }
        ["printed", symbol] => {
            let relation = Relation::ALL.into_iter().find(|relation| relation.symbol() == symbol).unwrap();
            joined(replay(&sides).frame(usize::MAX).pairs.remove(&relation).unwrap_or_default(), "; ")
        }
        // The power of two that is nearest to a series' last factor.
        ["growth", theorem, "of", ref series @ ..] => {
            let factors = plot(theorem).factors();
            let (_, factor) = factors.iter().find(|(name, _)| *name == series.join(" ")).unwrap();
            factor.log2().round().exp2().to_string()
        }
        ["within", theorem] => {
            joined(support::within_bound(&plot(theorem)).into_iter().map(String::from).collect(), "; ")
        }
        ["λ", variable] => joined(
            pairs(Relation::Lambda.symbol())
                .filter(|row| row.from_names == [[variable]])
                .map(|row| row.to_names[0][0].clone())
                .collect(),
            " ",
        ),
        [symbol @ ("R⁺" | "E⁺" | "R⁻" | "E⁻"), "count"] => pairs(symbol).count().to_string(),
        [symbol @ ("R⁺" | "E⁺" | "R⁻" | "E⁻")] => {
            let side =
                |names: &[Vec<String>]| Vec::from_iter(names.iter().map(|ends| ends.join(" → "))).join(", ");
            let pairs =
                pairs(symbol).map(|row| format!("{} ↦ {}", side(&row.from_names), side(&row.to_names)));
            joined(pairs.collect(), "; ")
        }
        _ => panic!("no such topic: {topic}"),
    }
}

#[test]
fn every_claim_of_every_lesson_holds() {
    let mut covered = String::new();
    for (lesson, raw_steps) in lessons() {
        let id = &lesson.id;
        assert!(lesson.steps.iter().any(|step| step.question.is_some()));
        covered += &format!("{};", lesson.covers);
        for (index, (step, raw)) in lesson.steps.iter().zip(&raw_steps).enumerate() {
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
            assert_eq!(raw["try"].is_string(), raw["tried"].is_object(), "{id}, step {index}");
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

/// Asserts that `faults` finds nothing in any step, and else lists all that it finds.
fn no_step_has(faults: impl Fn(&Lesson, usize) -> Vec<String>) {
    let mut found = Vec::new();
    for (lesson, _) in lessons() {
        for index in 0..lesson.steps.len() {
            let placed = |fault| format!("{}, step {index}: {fault}", lesson.id);
            found.extend(faults(&lesson, index).into_iter().map(placed));
        }
    }
    assert!(found.is_empty(), "{}", found.join("\n"));
}

#[test]
fn every_step_can_be_read_from_a_projector() {
    no_step_has(|lesson, index| {
        let step = &lesson.steps[index];
        let mut texts = vec![(&step.text, 220)];
        if let Some(question) = &step.question {
            texts.extend([(&question.text, 90), (&question.why, 200)]);
            texts.extend(question.options.iter().map(|option| (&option.0, 28)));
        }
        let needs_a_page = |word: &str| {
            ["left", "right", "press", "click", "select", "swap", "menu", "table"]
                .contains(&&*word.to_lowercase())
        };
        let is_unfit = |&(text, most): &(&String, usize)| {
            text.chars().count() > most
                || text.split(|letter: char| !letter.is_alphabetic()).any(needs_a_page)
        };
        texts.into_iter().filter(is_unfit).map(|(text, _)| text.clone()).collect()
    });
}

#[test]
fn a_figure_is_announced_since_the_two_reuse_their_names() {
    no_step_has(|lesson, index| {
        let uses = |step: usize, figure: &str| {
            lesson.setup(step).unwrap().patterns.iter().any(|reference| reference.contains(figure))
        };
        let is_unannounced = |&(figure, name): &(&str, &str)| {
            let is_new = uses(index, figure) && (index == 0 || !uses(index - 1, figure));
            is_new && !lesson.steps[index].text.contains(name)
        };
        let figures = [("figure1", "Figure 1"), ("figure3", "Figure 3")];
        figures.into_iter().filter(is_unannounced).map(|(_, name)| name.into()).collect()
    });
}

#[test]
fn the_right_option_has_no_usual_place() {
    let steps = lessons().into_iter().flat_map(|(lesson, _)| lesson.steps);
    let places: Vec<usize> = steps
        .filter_map(|step| step.question)
        .map(|question| question.options.iter().position(|option| option.1 == question.answer).unwrap())
        .collect();
    for place in 0..3 {
        let count = places.iter().filter(|&&own| own == place).count();
        assert!(count > 0 && 2 * count <= places.len(), "{count} of {} are in place {place}", places.len());
    }
}

#[test]
fn a_plot_follows_a_member_of_the_family_that_it_measures() {
    let mut plotted = Vec::new();
    for (lesson, _) in lessons() {
        for (index, theorem) in
            lesson.steps.iter().enumerate().filter_map(|(index, own)| Some((index, own.plot?)))
        {
            let drawn = lesson.setup(index).unwrap().document().unwrap().finished();
            let is_drawn =
                |n| theorem.patterns(n).map(|own| Drawing::from_pattern(&own).pattern().unwrap()) == *drawn;
            assert!((2..=3).any(is_drawn), "{theorem:?}");
            plotted.push(theorem);
        }
    }
    assert_eq!(plotted, Theorem::ALL);
}

/// One place on a board: the figures that it shows in turn.
type Place = Vec<Figure>;

/// The figures that a step shows before its evidence.
fn board(setup: &Setup, step: &LessonStep) -> Vec<Place> {
    let document = setup.document().unwrap();
    let sides: Vec<_> = document.patterns.iter().map(|drawing| drawing.compile().unwrap()).collect();
    let (patterns, graph) = (document.finished(), document.data.compile_graph().unwrap());
    let (query, views) = (&patterns[0], &patterns[1..]);
    let figure = |drawing: &Drawing, subject, marks: Vec<Marks>| -> Place {
        let figure =
            |marks| Figure::new(drawing.clone().into(), subject, marks).titled(&drawing.name, "the query");
        [Marks::default()].into_iter().chain(marks).map(figure).collect()
    };
    let pattern = |side: usize, marks| figure(&document.patterns[side], Subject::Pattern, marks);
    let data = |marks: Vec<Marks>| {
        assert!((3..=7).contains(&graph.node_count()), "{:?}", setup.data);
        figure(&document.data, Subject::Data, marks)
    };
    assert!(step.verdict.is_none() || step.show == LessonScreen::Compare, "{}", step.text);
    assert!(step.procedure.is_none() || step.show == LessonScreen::Steps, "{}", step.text);
    match (step.show, step.verdict) {
        (LessonScreen::Compare, None) => (0..sides.len()).map(|side| pattern(side, vec![])).collect(),
        (LessonScreen::Compare, Some(containment)) => {
            let (report, is_traditional) = (check(query, views), containment == Containment::Traditional);
            let hidden = if is_traditional { &Relation::ALL[1..] } else { &[] };
            let highlights = Highlights::new(&sides.iter().collect::<Vec<_>>(), &report);
            let marks = |side| {
                let mut marks = highlights.marks(side, hidden);
                // Beside a traditional yes, any other mark is about strong containment.
                let is_lambda_alone = is_traditional && report.traditional() == Verdict::Yes;
                marks.marks.retain(|mark| !is_lambda_alone || mark.relation.is_some());
                marks
            };
            (0..sides.len()).map(|side| pattern(side, vec![marks(side)])).collect()
        }
        (LessonScreen::Steps, _) => {
            let replay = replay(&sides);
            let run = run_of(&replay, step.procedure);
            assert!(run.len() > 1, "{}", step.text);
            let marks =
                |side: usize| run.iter().map(|&index| replay.frame(index).marks[side].clone()).collect();
            vec![pattern(0, marks(0)), pattern(1, marks(1))]
        }
        (LessonScreen::Query | LessonScreen::View, _) => {
            let side = usize::from(step.show == LessonScreen::View);
            let matches = &step.semantics.matches(&patterns[side], &graph).unwrap().matches;
            let marks = Overlay(matches.clone()).marks(&document.data, &patterns[side]);
            vec![pattern(side, vec![legend(&sides[side])]), data(vec![marks])]
        }
        (LessonScreen::Answer, _) => {
            (0..sides.len()).map(|side| pattern(side, vec![])).chain([data(vec![])]).collect()
        }
    }
}

/// The evidence that follows a step's question, if any does.
fn evidence(setup: &Setup, step: &LessonStep) -> Option<Evidence> {
    let document = setup.document().unwrap();
    let (patterns, graph) = (document.finished(), document.data.compile_graph().unwrap());
    let (query, views) = (&patterns[0], &patterns[1..]);
    match step.show {
        LessonScreen::Answer => {
            Some(Evidence::on_data(query, views, Plan::approximate(query, views).as_ref(), &graph, &|_| None))
        }
        _ => Some(Evidence::new(query, views, &check(query, views), step.verdict?).unwrap()),
    }
}

#[test]
fn the_lessons_on_the_cache_show_a_yes_and_a_no_on_data() {
    let ids = ["lambda", "not-enough", "refinement", "elimination", "negation", "views", "several-views"];
    for (lesson, _) in lessons().into_iter().filter(|own| ids.contains(&&*own.0.id)) {
        let all = Vec::from_iter(
            lesson
                .steps
                .iter()
                .enumerate()
                .filter_map(|(index, step)| evidence(lesson.setup(index).unwrap(), step)),
        );
        assert!(
            all.iter().any(|own| own.steps.len() > 1) && all.iter().any(|own| own.form != Form::Answering),
            "{}",
            lesson.id
        );
    }
}

/// The rooms are what a lesson leaves of 1024 by 768 and of 1280 by 720.
#[test]
fn every_board_and_counterexample_fits_a_projector() {
    no_step_has(|lesson, index| {
        let step = &lesson.steps[index];
        // The matrix S stands beside the patterns.
        let matrix = if step.show == LessonScreen::Steps { 190.0 } else { 0.0 };
        let mut faults = Vec::new();
        let (setup, room) = (lesson.setup(index).unwrap(), |width, height| Room {
            text: 18.0,
            ..Room::new(width, Some(height))
        });
        let (places, evidence) = (board(setup, step), evidence(setup, step));
        for (width, height) in [(1024.0, 510.0), (1280.0, 480.0)] {
            let turn = |turn: usize| {
                Vec::from_iter(places.iter().map(|place| place[turn.min(place.len() - 1)].clone()))
            };
            let turns = (0..places.iter().map(Vec::len).max().unwrap()).map(turn);
            let mut stages = Vec::from_iter(
                turns.map(|figures| ("board", Stage::new(&figures, &[], room(width - matrix, height)))),
            );
            for (evidence, moment) in
                evidence.iter().flat_map(|own| own.moments().into_iter().map(move |moment| (own, moment)))
            {
                stages.push((
                    "evidence",
                    evidence
                        .arranged(evidence.example_at(moment), room(width - 22.0, height))
                        .stage(evidence, moment),
                ));
            }
            for (name, stage) in stages {
                faults.extend((!stage.fits).then(|| format!("the {name} does not fit in {width}")));
                faults.extend((stage.flaws() > 0).then(|| format!("something on the {name} is covered")));
            }
        }
        faults
    });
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
    assert!(witness.views.is_empty(), "their variables would give the solution away");
    assert!(
        witness.example.query[node].contains(&member) && !witness.example.views[0].nodes[1].contains(&member)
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
            && !witness.example.surplus(&witness.query, from_ref(&witness.views[0])).is_empty()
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
