//! The engine's certificates are accepted, and none is once it no longer proves its pair.

#[expect(dead_code, reason = "only the pairs are needed here")]
#[path = "../../engine/tests/engine/support/generate.rs"]
mod generate;

use serde_json::{Value, json};
use subsume_checker::verify;
use subsume_engine::{Containment, Pattern, Verdict, certificate, check, notation::parse};

type Change = fn(&mut Value);

struct Certified {
    query: Pattern,
    views: Vec<Pattern>,
    json: Value,
}

impl Certified {
    /// `None` if the pair is not contained.
    fn new((query, views): (Pattern, Vec<Pattern>)) -> Option<Self> {
        let report = check(&query, &views);
        let is_strong = report.proof.ok()?.is_strong();
        let (text, _) =
            certificate(&query, &views, is_strong).unwrap_or_else(|| panic!("no certificate for {query}"));
        let proved = if is_strong { Containment::Strong } else { Containment::Traditional };
        assert_eq!(verify(&query, &views, &text), Ok(proved), "{query}");
        Some(Self { query, views, json: serde_json::from_str(&text).unwrap() })
    }

    /// Whether it is still accepted once the value at `place` is changed.
    fn survives(&self, place: &str, change: impl FnOnce(&mut Value)) -> bool {
        let mut json = self.json.clone();
        change(json.pointer_mut(place).unwrap());
        verify(&self.query, &self.views, &json.to_string()).is_ok()
    }
}

fn hard(stem: &str) -> (Pattern, Vec<Pattern>) {
    let source = parse(include_str!("../../engine/cases/hard.cgp")).unwrap();
    let mut patterns = (1..=3).filter_map(|number| source.pattern(&format!("{stem}{number}")).cloned());
    (patterns.next().unwrap(), patterns.collect())
}

#[test]
fn every_yes_of_the_hard_cases_and_of_both_generators_has_a_certificate() {
    let stems =
        include_str!("../../engine/cases/hard.tsv").lines().skip(1).filter_map(|row| row.split_once("1\t"));
    assert_eq!(stems.filter_map(|(stem, _)| Certified::new(hard(stem))).count(), 15);
    let generated = (0..100).flat_map(|seed| [generate::classroom(seed), generate::pair(seed)]);
    assert!(generated.filter_map(Certified::new).count() > 80);
}

#[test]
fn a_certificate_is_refused_for_another_pair_even_if_it_is_relabelled() {
    let (own, (query, views)) = (Certified::new(hard("Subtract")).unwrap(), hard("AllSenior"));
    assert_eq!(
        verify(&query, &views, &own.json.to_string()).unwrap_err(),
        "it is for other patterns, or for these views in another order"
    );

    // Where the engine has a counterexample, no steps may pass, not even those for a pair that is nearly the same.
    let mut refused = 0;
    for seed in 0..250 {
        let Some(Certified { query, views, json }) = Certified::new(generate::classroom(seed)) else {
            continue;
        };
        let fewer = (0..views.len())
            .filter(|_| views.len() > 1)
            .map(|gone| (query.clone(), [&views[..gone], &views[gone + 1..]].concat()));
        for (query, views) in
            fewer.chain([(views[0].clone(), vec![query.clone()]), (query.clone(), views.clone())])
        {
            let (mut json, report) = (json.clone(), check(&query, &views));
            (json["query"], json["views"]) = (json!(query), json!(views));
            json["strong"] = json.get("strong").unwrap_or(&json["traditional"]).clone();
            for (verdict, strong) in
                [(report.strong(), json["strong"].clone()), (report.traditional(), Value::Null)]
            {
                json["strong"] = strong;
                assert!(
                    verdict != Verdict::No || verify(&query, &views, &json.to_string()).is_err(),
                    "seed {seed}"
                );
                refused += usize::from(verdict == Verdict::No);
            }
        }
    }
    assert!(refused > 200, "{refused}");
}

#[test]
fn a_certificate_is_refused_once_a_step_is_removed_or_altered() {
    let mut altered = std::collections::BTreeSet::new();
    let trapped = parse(
        "pattern Q { (b:B) exists { (a:A {x >= 1})-[:r]->(b) } not exists { (c:A {x < 3})-[:r]->(b) } }
         pattern V { (b:B) exists { (a:A {x >= 3})-[:r]->(b) } }",
    );
    let trapped = trapped.unwrap().patterns;
    let pairs =
        ["Subtract", "OnlyStudent", "DistinctByPredicate", "NeverByCount", "TriangleSenior", "ByElimination"]
            .map(hard);
    for own in pairs
        .into_iter()
        .chain([(trapped[0].clone(), trapped[1..].to_vec())])
        .map(|pair| Certified::new(pair).unwrap())
    {
        for part in ["traditional", "strong"] {
            for (index, step) in own.json[part]["steps"].as_array().into_iter().flatten().enumerate() {
                let (name, (rule, body)) =
                    (own.query.name(), step.as_object().unwrap().iter().next().unwrap());
                let steps = format!("/{part}/steps");
                // The stage for cycles may prove more than the goal needs, so only its claims are sure to be needed.
                let is_needed = rule == "claims" || !name.starts_with("Triangle");
                assert!(
                    !is_needed
                        || !own.survives(&steps, |steps| drop(steps.as_array_mut().unwrap().remove(index))),
                    "{name} {part} {index}"
                );

                let negate = |value: &mut Value| *value = json!(-value.as_i64().unwrap());
                let clear = |value: &mut Value| *value = json!([]);
                let changes: [(&str, Change); 7] = [
                    ("/bounds/0", negate),
                    ("/context/0", negate),
                    ("/refutation/sum/0", |value| *value = json!(0)),
                    ("/columns", clear),
                    ("/begun", |value| *value = Value::Null),
                    ("/wanted", negate),
                    ("/0/0", negate),
                ];
                for (place, change) in changes {
                    // A lone column may be no better than none, and a child that begins no bound need not be set aside.
                    let matters = |value: &Value| match place {
                        "/columns" => value.get(1).is_some(),
                        "/begun" => value.as_array().is_some_and(|begun| begun.contains(&json!(true))),
                        _ => true,
                    };
                    if body.pointer(place).is_some_and(matters) {
                        assert!(
                            !own.survives(&format!("{steps}/{index}/{rule}{place}"), change),
                            "{name} {part} {index} {place}"
                        );
                        altered.insert(place);
                    }
                }
            }
        }
    }
    assert_eq!(altered.len(), 7, "{altered:?}");
}

/// Three bounds that half a child of each of three sorts would meet, which takes a split to refute.
#[test]
fn a_split_needs_both_its_cases() {
    let sorts = [["a = 1", "b = 1", "c != 1"], ["a = 1", "b != 1", "c = 1"], ["a != 1", "b = 1", "c = 1"]];
    let mut text = String::from("pattern Q { (p:P)");
    for name in ["a", "b", "c"] {
        text += &format!(
            " exists {{ (p)-[:r]->(n:N {{{name} = 1, a >= 0, b >= 0, c >= 0}}) }} not exists {{ (p)-[:r >= 2]->(n:N {{{name} = 1}}) }}"
        );
    }
    for sort in sorts
        .map(|sort| sort.join(", ").replace("!=", "?").replace('=', "!=").replace('?', "="))
        .into_iter()
        .chain(["a = 1, b = 1, c = 1".into()])
    {
        text += &format!(" not exists {{ (p)-[:r]->(n:N {{{sort}}}) }}");
    }
    let patterns = parse(&(text + " } pattern V { (z:Z) }")).unwrap().patterns;
    let own = Certified::new((patterns[0].clone(), patterns[1..].to_vec())).unwrap();
    let steps = own.json["traditional"]["steps"].as_array().unwrap();
    let index = steps.iter().position(|step| step.pointer("/count/refutation/split").is_some()).unwrap();
    let split = format!("/traditional/steps/{index}/count/refutation/split");
    assert!(!own.survives(&format!("{split}/cases"), |cases| cases[0] = cases[1].clone()));
    assert!(!own.survives(&format!("{split}/at"), |at| *at = json!(5)));
}
