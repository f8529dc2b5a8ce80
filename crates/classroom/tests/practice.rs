//! Posing, solving, hints, variants and generated exercises. `-- --nocapture` prints samples and times.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;
use std::time::{Duration, Instant};

use subsume_classroom::homework::digest;
use subsume_classroom::marking::{Grade, Submission};
use subsume_classroom::practice::{LEVELS, Variant, generate, hints, pose, solve, sort_name, variants};
use subsume_classroom::setup::{BuiltIn, Setup};
use subsume_drawing::{Document, Drawing, Task};
use subsume_engine::Sign;

const SORTS: [Task; 5] = [Task::Predict, Task::Lambda, Task::Repair(0), Task::Describe, Task::Refute];

fn is_right(answer: &Document) -> bool {
    Submission::new(answer).is_ok_and(|submission| submission.mark().grade == Grade::Right)
}

fn pair(patterns: &[&str]) -> Document {
    Setup { patterns: patterns.iter().map(|&own| own.into()).collect(), data: None }.document().unwrap()
}

fn built_in() -> Vec<Document> {
    let all: Vec<BuiltIn> =
        serde_json::from_str(include_str!("../../../assets/classroom/exercises.json")).unwrap();
    all.iter().map(|own| own.document().unwrap()).collect()
}

fn prompt(exercise: &Document) -> &str {
    &exercise.exercise.as_ref().unwrap().prompt
}

fn text(document: &Document) -> String {
    let patterns = document.finished().iter().map(ToString::to_string).collect::<Vec<_>>().join(" ");
    patterns.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn show(exercise: &Document) {
    let asked = exercise.exercise.as_ref().unwrap();
    let prompt = if asked.task == Task::Describe { &asked.prompt } else { "" };
    println!("{:?} {}\n  {prompt}\n  {}", asked.task, text(exercise), hints(exercise).join("\n  "));
}

/// Checks eight variants, and gives them.
fn check_variants(exercise: &Document) -> Vec<Variant> {
    let (all, answer) = (variants(exercise, 8, 7), solve(exercise).unwrap());
    let documents: Vec<Document> = all.iter().map(|variant| variant.apply(exercise)).collect();
    assert_eq!(documents.iter().map(text).collect::<BTreeSet<_>>().len(), 8, "{}", text(exercise));
    for (variant, document) in all.iter().zip(&documents) {
        let own = solve(document).unwrap();
        assert!(is_right(&own) && !is_right(document), "{}", text(document));
        if exercise.exercise.as_ref().unwrap().task == Task::Predict {
            assert_eq!(own.exercise.unwrap().choices, answer.exercise.as_ref().unwrap().choices);
        }
        for (changed, original) in document.patterns.iter().zip(&exercise.patterns) {
            assert_eq!(variant.undo(changed).pattern(), original.pattern());
        }
        assert_eq!(
            serde_json::from_str::<Variant>(&serde_json::to_string(variant).unwrap()).unwrap(),
            *variant
        );
    }
    all
}

#[test]
fn generated_exercises_are_solvable_unsolved_and_varied() {
    let seeds = std::env::var("SUBSUME_SEEDS").map_or(30, |seeds| seeds.parse().unwrap());
    for (task, level) in SORTS.into_iter().flat_map(|task| (0..LEVELS.len()).map(move |level| (task, level)))
    {
        let (mut seen, mut answers, mut times) = (BTreeSet::new(), BTreeMap::new(), Vec::new());
        for seed in 0..seeds {
            let start = Instant::now();
            let exercise = generate(task, level, seed).unwrap_or_else(|| panic!("{task:?} {level} {seed}"));
            times.push(start.elapsed());
            let answer = solve(&exercise).unwrap();
            assert!(is_right(&answer) && !is_right(&exercise), "{}", text(&exercise));
            for drawing in &exercise.patterns {
                assert!(drawing.nodes.len() <= 5 && drawing.nodes.iter().all(|node| node.variable != "a"));
                assert!(level > 0 || drawing.predicates.is_empty());
                assert!(level > 1 || !drawing.predicates.contains(&Sign::Negative));
            }
            let hints = hints(&exercise);
            assert_eq!(hints.len(), 3);
            if task == Task::Predict {
                assert!(hints.iter().all(|hint| !hint.contains("contained")));
                *answers.entry(answer.exercise.unwrap().choices).or_insert(0) += 1;
            }
            if seed < 2 {
                assert_eq!(generate(task, level, seed).as_ref(), Some(&exercise));
                check_variants(&exercise);
                show(&exercise);
            }
            seen.insert(text(&exercise));
        }
        let (mean, most) = (times.iter().sum::<Duration>() / seeds as u32, times.iter().max().unwrap());
        println!(
            "== {task:?} {level}: {} distinct, mean {mean:?}, most {most:?} {:?}",
            seen.len(),
            answers.values()
        );
        assert!(seen.len() as u64 * 10 >= seeds * 9);
        if task == Task::Predict {
            assert_eq!(answers.len(), if level == 0 { 2 } else { 3 });
            assert!(answers.values().all(|&times| times >= seeds / 6));
        }
    }
    assert_eq!(generate(Task::Predict, 3, 0), None);
}

#[test]
fn built_in_exercises_have_solutions_hints_and_variants() {
    for exercise in built_in() {
        assert!(is_right(&solve(&exercise).unwrap_or_else(|| panic!("{}", text(&exercise)))));
        assert_eq!(hints(&exercise).len(), 3);
        show(&exercise);
        let start = Instant::now();
        let first = variants(&exercise, 8, 7).remove(0);
        println!("  ++ {:?} {}", start.elapsed(), serde_json::to_string(&first).unwrap());
        check_variants(&exercise);
    }
}

#[test]
fn the_papers_pairs_are_posed_where_they_suit() {
    let obstacles = |patterns: &[&str]| {
        SORTS.map(|task| match pose(&pair(patterns), task) {
            Ok(mut exercise) => {
                assert!(solve(&exercise).is_some() && !is_right(&exercise) && hints(&exercise).len() == 3);
                if let Task::Repair(most @ 1..) = &mut exercise.exercise.as_mut().unwrap().task {
                    *most -= 1;
                    assert_eq!(solve(&exercise), None, "the limit is the least");
                }
                String::new()
            }
            Err(obstacle) => obstacle,
        })
    };
    let (contained, strong) = ("needs a query that is not contained", "needs a pair that is not strong");
    assert_eq!(obstacles(&["figure1 C1", "figure1 C2"]), ["", "", "", "", contained]);
    assert_eq!(obstacles(&["figure3 C1", "figure3 C4"]), ["", "", strong, "", contained]);
    assert_eq!(obstacles(&["figure3 C6", "figure3 C7"])[1], "needs a query that is contained");
    assert_eq!(obstacles(&["Q", "V"]), ["needs finished patterns"; 5]);
    let idle = "pattern Q { (s:PhD) not exists { (s)-[:member]->(p:Project) } }";
    assert_eq!(
        obstacles(&[idle, "pattern V { (x:PhD) }"])[2],
        "needs a repair that is not a copy of the query"
    );
    obstacles(&["pattern Q { (s:A {k = 1, k = 2}) }", "pattern V { (x:B) }"]);
    obstacles(&[
        "pattern Q { (s:A)-[:r]->(s) }",
        "pattern V { (x:A)-[:r >= 1000000]->(:A) }",
        "pattern W { (:B) }",
    ]);
    for (query, view) in [1, 6].into_iter().flat_map(|query| (1..=7).map(move |view| (query, view))) {
        obstacles(&[&format!("figure3 C{query}"), &format!("figure3 C{view}")]);
    }
}

#[test]
fn variants_suit_any_words_and_keep_a_prompt_that_is_still_true() {
    let source = pair(&[
        r#"pattern Q { (f:Firm {size > 2.5, city = "Oslo"}) exists { (f)-[:employs >= 3]->(e:Red {`x y` < 9}) } }"#,
        "pattern V { (g:Firm) exists { (g)-[:employs >= 2]->(h:Red) } }",
    ]);
    check_variants(&pose(&source, Task::Describe).unwrap());
    for (words, is_kept) in [("Think before you answer.", true), ("Which firms are returned?", false)] {
        let mut exercise = pose(&source, Task::Predict).unwrap();
        exercise.exercise.as_mut().unwrap().prompt = words.into();
        for variant in check_variants(&exercise) {
            assert_eq!(prompt(&variant.apply(&exercise)) == words, is_kept);
            assert_eq!(variant.rename("city"), "city");
        }
    }
}

#[test]
fn variants_keep_counts_that_add_up() {
    let source = pair(&[
        "pattern Q { (s:PhD)-[:published >= 2]->(b:Article {year < 2000}), (s)-[:published >= 2]->(c:Article {year > 2000}) }",
        "pattern V { (x:PhD)-[:published >= 4]->(y:Article), (x)-[:published >= 3]->(z:Article) }",
    ]);
    check_variants(&pose(&source, Task::Predict).unwrap());
}

#[test]
fn a_stored_variant_keeps_its_meaning() {
    let stored = r#"{"words":{"Pr":"Coach","age":"caps"},"shifts":{"age":-2},"more":1,"prompt":"Go."}"#;
    let variant: Variant = serde_json::from_str(stored).unwrap();
    let source = pair(&["pattern Q { (p:Pr {age > 9})-[:r >= 2]->(s:B)-[:r]->(t:B) }", "V"]);
    let mut exercise = pose(&source, Task::Describe).unwrap();
    let changed = variant.apply(&exercise);
    assert_eq!(text(&changed), "pattern Intended { (p:Coach {caps > 7})-[:r >= 3]->(s:B)-[:r]->(t:B) }");
    assert_eq!(changed.exercise.unwrap().title, sort_name(Task::Describe));
    assert_eq!(Variant::default().apply(&exercise), exercise);

    let hostile = format!(
        r#"{{"words":{{"Pr":"","B":"{}"}},"shifts":{{"age":-2147483648}},"more":4294967295}}"#,
        "x".repeat(999)
    );
    let hostile: Variant = serde_json::from_str(&hostile).unwrap();
    assert!(hostile.undo(&hostile.apply(&exercise).patterns[1]).pattern().is_some());

    exercise.patterns[1] = Arc::new(Drawing::named("Intended"));
    assert_eq!(prompt(&variant.apply(&exercise)), "Go.");
    assert!(
        solve(&exercise).is_none() && hints(&exercise).is_empty() && variants(&exercise, 8, 0).is_empty()
    );
}

/// Work on generated practice is stored under its link, so a link must always give the same exercise.
#[test]
fn a_seed_gives_the_exercise_that_it_gave_in_earlier_releases() {
    let sorts = SORTS.into_iter().flat_map(|task| (0..LEVELS.len()).map(move |level| (task, level)));
    let digests = sorts.map(|(task, level)| {
        let texts = (0..60).map(|seed| text(&generate(task, level, seed).unwrap()));
        format!("{:08x}", digest(&String::from_iter(texts)) as u32)
    });
    assert_eq!(
        Vec::from_iter(digests).join(" "),
        "7b691984 90f5cd2c 90aba349 6eefd2ac d929105c bef269c2 d28f5f9b cdfdfbde \
         9ddf4fa8 8ec1d0cd e077be86 d5ee0d60 28ac5778 b412abc5 d8c99bcd"
    );
}
