//! Choosing variants of an exercise, and confirming that each asks the same thing.

use subsume_drawing::{Document, Task};
use subsume_engine::attributes::Condition;
use subsume_engine::{Pattern, Verdict, ViewNode, check};

use super::dice::Dice;
use super::pose::usual_prompt;
use super::sentence::{NUMBERS, describe, distinct};
use super::solve::{can_match, is_right, pair, partners, solve};
use super::themes::{Theme, noun};
use super::variant::{Variant, whole};

/// Node labels, edge labels and attributes that mean nothing, for patterns that fit no theme.
const NEUTRAL: [&str; 3] = [
    "Amber Blue Coral Gold Green Grey Indigo Jade Olive Pink Red Violet",
    "calls feeds follows guards helps knows likes meets pays sees",
    "grade height level rank score size speed weight",
];
const MOST_TRIES: usize = 1_000;

/// Up to `count` distinct variants that ask what `exercise` does, and none if it has no solution.
/// Each comes from another theme for as long as the themes last.
pub fn variants(exercise: &Document, count: usize, seed: u64) -> Vec<Variant> {
    let mut found: Vec<Variant> = Vec::new();
    let (Some(asked), Some(answer)) = (&exercise.exercise, solve(exercise)) else { return found };
    let Some(original) = essence(exercise) else { return found };
    let patterns: Vec<Pattern> =
        exercise.compared_drawings().iter().filter_map(|own| own.pattern()).collect();
    let source = Source::new(&patterns);
    let (mut dice, mut themes) = (Dice::new(seed), Theme::all().to_vec());
    themes.retain(|&theme| Some(theme) != source.theme);
    dice.shuffle(&mut themes);
    // Once other numbers have changed the question a few times, only the words change.
    let mut failures = 0;
    for attempt in 0..count.saturating_mul(4).saturating_add(12).min(MOST_TRIES) {
        if found.len() == count {
            break;
        }
        let mut variant = source.numbers(&mut dice, failures);
        let theme = themes[(attempt - failures) % themes.len()];
        let is_known = |own: &Variant| {
            found
                .iter()
                .any(|other| (&other.words, &other.shifts, other.more) == (&own.words, &own.shifts, own.more))
        };
        if !source.retheme(&mut variant, theme) || is_known(&variant) {
            source.neutralise(&mut variant, &mut dice);
        }
        if !source.keeps_words_apart(&variant) || is_known(&variant) {
            continue;
        }
        let document = variant.apply(exercise);
        // The original's answer mostly carries over, which saves a search.
        let is_solvable = || is_right(&variant.apply(&answer)) || solve(&document).is_some();
        if essence(&document).as_ref() != Some(&original) || !is_solvable() {
            failures += 1;
            continue;
        }
        if asked.task == Task::Describe {
            let Some(prompt) = intended(&document).as_ref().and_then(describe) else { break };
            variant.prompt = prompt;
        } else if asked.prompt != usual_prompt(asked.task) && mentions(&asked.prompt, &variant) {
            variant.prompt = usual_prompt(asked.task).into();
        }
        found.push(variant);
    }
    found
}

fn intended(exercise: &Document) -> Option<Pattern> {
    exercise.compared_drawings().get(1)?.pattern()
}

/// What a variant must keep.
#[derive(PartialEq)]
enum Essence {
    /// Both verdicts, and whether the answer is there from the start.
    Verdicts(Verdict, Verdict, bool),
    Partners(Vec<Vec<ViewNode>>),
    Size(usize),
}

/// What an exercise asks.
fn essence(exercise: &Document) -> Option<Essence> {
    let task = exercise.exercise.as_ref()?.task;
    if task == Task::Describe {
        return Some(Essence::Size(intended(exercise).filter(can_match)?.size()));
    }
    let (query, views) = pair(exercise)?;
    if task == Task::Lambda {
        return Some(Essence::Partners(partners(&query, &views)));
    }
    let report = check(&query, &views);
    Some(Essence::Verdicts(report.traditional(), report.strong(), is_right(exercise)))
}

/// Whether a prompt may speak of something that the variant changes. It errs towards yes.
fn mentions(prompt: &str, variant: &Variant) -> bool {
    // Four letters find `articles` for Article, and `supervisor` for “supervised”.
    let stems = |text: &str| -> Vec<String> {
        let words = text.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty());
        words.map(|word| word.to_lowercase().trim_end_matches('s').chars().take(4).collect()).collect()
    };
    let said = stems(prompt);
    let is_said = |word: &str| stems(word).iter().any(|stem| said.contains(stem));
    let has_number =
        prompt.contains(|letter: char| letter.is_ascii_digit()) || NUMBERS.into_iter().any(is_said);
    // Some scripts put no spaces between words.
    let is_within = |word: &str| !word.is_ascii() && prompt.contains(word);
    variant.words.keys().any(|word| is_said(word) || is_said(&noun(word)) || is_within(word))
        || has_number && (variant.more > 0 || !variant.shifts.is_empty())
}

/// The words and numbers of an exercise.
struct Source<'a> {
    /// Its node labels, edge labels and attributes.
    words: [Vec<&'a str>; 3],
    conditions: Vec<&'a Condition>,
    has_counts: bool,
    theme: Option<Theme>,
}

impl<'a> Source<'a> {
    fn new(patterns: &'a [Pattern]) -> Self {
        let (nodes, edges) =
            (|| patterns.iter().flat_map(Pattern::nodes), || patterns.iter().flat_map(Pattern::edges));
        let conditions: Vec<_> = nodes().flat_map(|node| &node.conditions).collect();
        let words = [
            distinct(nodes().map(|node| node.label.as_str())),
            distinct(edges().map(|edge| edge.label.as_str())),
            distinct(conditions.iter().map(|condition| condition.attribute.as_str())),
        ];
        let theme = Theme::with(&words[..2].concat());
        Self { words, conditions, has_counts: edges().any(|edge| edge.count > 1), theme }
    }

    /// The least constant of an attribute, if all are whole numbers.
    fn least(&self, attribute: &str) -> Option<i64> {
        self.conditions.iter().filter(|own| own.attribute == attribute).map(|own| whole(&own.value)).min()?
    }

    /// Other numbers in the same order. Counts add up and constants do not, so counts are the first to stay.
    fn numbers(&self, dice: &mut Dice, failures: usize) -> Variant {
        let more = if self.has_counts && failures < 2 { dice.below(3) as u32 } else { 0 };
        let shifts = self.words[2].iter().filter(|_| failures < 5).filter_map(|&attribute| {
            let (least, size) = (self.least(attribute)?, 1 + dice.below(6) as i32);
            Some((attribute.into(), if least >= 25 && dice.one_in(2) { -size } else { size }))
        });
        Variant { shifts: shifts.collect(), more, ..Variant::default() }
    }

    /// Gives the variant the words of `theme`, and says whether that worked.
    fn retheme(&self, variant: &mut Variant, theme: Theme) -> bool {
        let Some(own) = self.theme else { return false };
        let pairs = own.words().zip(theme.words());
        let used =
            pairs.filter(|(old, new)| old != new && self.words.iter().any(|words| words.contains(old)));
        variant.words = used.map(|(old, new)| (old.into(), new.into())).collect();
        self.keeps_words_apart(variant)
    }

    fn neutralise(&self, variant: &mut Variant, dice: &mut Dice) {
        variant.words.clear();
        for (sort, (words, neutral)) in self.words.iter().zip(NEUTRAL).enumerate() {
            let mut neutral: Vec<&str> = neutral.split(' ').collect();
            dice.shuffle(&mut neutral);
            // An attribute that holds texts keeps its name, as they do.
            for (index, &word) in
                words.iter().filter(|word| sort < 2 || self.least(word).is_some()).enumerate()
            {
                let (round, new) = (index / neutral.len(), neutral[index % neutral.len()]);
                variant
                    .words
                    .insert(word.into(), if round == 0 { new.into() } else { format!("{new}{round}") });
            }
        }
    }

    /// Whether no two words become one.
    fn keeps_words_apart(&self, variant: &Variant) -> bool {
        let old = distinct(self.words.iter().flatten().copied());
        let new: Vec<String> = old.iter().map(|word| variant.rename(word)).collect();
        distinct(new.iter().map(String::as_str)).len() == old.len()
    }
}
