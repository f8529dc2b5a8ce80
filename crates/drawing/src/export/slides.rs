//! Pictures with cards of words under them: the verdicts, and their evidence.

use subsume_engine::{Pattern, Verdict};

use super::prose::{Face, Paragraph, WIDE_SPACE};
use super::{Part, Picture, parts_of};
use crate::english::is_named;
use crate::explanation::evidence::{Evidence, Form, Moment};
use crate::explanation::wording::{self, Wording};
use crate::geometry::{Point, Rect, point};
use crate::picture::scene::{Ink, Paint, Path, Shape, Stroke, split_variable};
use crate::picture::stage::{Room, Stage};

const HEADING_SIZE: f64 = 15.0;
const SENTENCE_SIZE: f64 = 13.5;

/// Cards stand side by side if each can be this wide. Beyond the greatest width, lines are hard to follow.
const NARROWEST_CARD: f64 = 390.0;
const WIDEST_CARD: f64 = 780.0;
const PADDING: Point = point(16.0, 10.0);
const GAP: f64 = 15.0;
/// How many pictures of evidence stand in a row.
const COLUMNS: usize = 3;

impl Picture {
    /// A stage with both verdicts under it.
    pub fn of_verdicts(title: &str, stage: &Stage, wording: Wording) -> Self {
        let (parts, bounds) = parts_of(stage);
        Self::over_cards(title, parts, bounds, &[false, true].map(|is_strong| verdict(wording, is_strong)))
    }

    /// All of some evidence, each picture over what to see in it: the data, the cache, each step and the answer, or
    /// the counterexample.
    pub fn of_evidence(title: &str, evidence: &Evidence, wording: Wording) -> Self {
        let mut pictures = Vec::new();
        for moment in evidence.moments() {
            let arrangement = evidence.arranged(evidence.example_at(moment), Room::PAGE);
            pictures.push(Self::of_moment(
                title,
                &arrangement.stage(evidence, moment),
                evidence,
                moment,
                wording,
            ));
            if evidence.form == Form::Twins && !arrangement.is_switched {
                break;
            }
        }
        let (mut parts, mut size) = (Vec::new(), Point::default());
        let width = pictures.iter().map(|own| own.size.x).fold(0.0, f64::max);
        for row in pictures.chunks_mut(COLUMNS) {
            let height = row.iter().map(|own| own.size.y).fold(0.0, f64::max);
            for (column, own) in row.iter_mut().enumerate() {
                let shift =
                    point(column as f64 * width + (width - own.size.x) / 2.0, size.y + height - own.size.y);
                own.parts.iter_mut().for_each(|part| part.translate(shift));
                parts.append(&mut own.parts);
            }
            size = point(size.x.max(row.len() as f64 * width), size.y + height);
        }
        Self { title: title.into(), parts, size }
    }

    /// The stage of one moment of some evidence, over what to see in it.
    pub fn of_moment(
        title: &str,
        stage: &Stage,
        evidence: &Evidence,
        moment: Moment,
        wording: Wording,
    ) -> Self {
        let (mut ink, frame) = (Ink::Lambda, evidence.frame(moment));
        let mut paragraphs = match (evidence.form, moment) {
            (Form::Answering, Moment::Data(_)) => vec![heading("The data", Ink::Text, "")],
            (Form::Answering, Moment::Cache(_)) => vec![heading("The cache", ink, "")],
            (Form::Answering, Moment::Step(index)) => {
                let (step, name) = (&evidence.steps[index], format!("Step {}", index + 1));
                let symbols = Vec::from_iter(step.relations.iter().map(|own| own.symbol())).join(", ");
                ink = step.relations.first().map_or(Ink::Muted, |own| own.ink());
                vec![heading(&name, ink, &symbols), sentence(wording, &step.instruction)]
            }
            (Form::Answering, _) => vec![heading("The answer", Ink::Text, "")],
            (form, _) => {
                ink = Ink::Fault;
                vec![heading("Counterexample", ink, &wording.formula(form == Form::Twins))]
            }
        };
        paragraphs.push(sentence(wording, &frame.sentence));
        for set in &frame.sets {
            let line = format!("{} {}: {{{}}}", set.sign, set.title, set.names.join(", "));
            paragraphs.push(sentence(wording, line.trim_start()));
        }
        let (parts, bounds) = parts_of(stage);
        Self::over_cards(title, parts, bounds, &[Card { ink, paragraphs }])
    }

    /// `parts`, with the cards centred under them: in a row where there is room, or else in a column.
    fn over_cards(title: &str, mut parts: Vec<Part>, bounds: Rect, cards: &[Card]) -> Self {
        let room = (2.0 * bounds.half.x).max(NARROWEST_CARD);
        let columns = ((room + GAP) / (NARROWEST_CARD + GAP)).floor().min(cards.len() as f64).max(1.0);
        let width = ((room + GAP) / columns - GAP).min(WIDEST_CARD);
        let left = bounds.centre.x - (columns * (width + GAP) - GAP) / 2.0;
        let (mut top, mut corners) = (bounds.corners()[1].y + 1.5 * GAP, Vec::from(bounds.corners()));
        for row in cards.chunks(columns as usize) {
            let corner = |column: usize| point(left + column as f64 * (width + GAP), top);
            let set = row.iter().enumerate().map(|(column, card)| card.set(corner(column), width));
            let (texts, heights): (Vec<_>, Vec<_>) = set.unzip();
            let height = heights.into_iter().fold(0.0, f64::max);
            for (column, card) in row.iter().enumerate() {
                let frame = Rect::around([corner(column), corner(column) + point(width, height)]);
                let bar = Rect::around([corner(column), corner(column) + point(4.0, height)]);
                parts
                    .extend([outline(frame), Part::Shape(Shape::area(rectangle(bar), Paint(card.ink, 1.0)))]);
                corners.extend(frame.corners());
            }
            parts.extend(texts.into_iter().flatten());
            top += height + GAP;
        }
        Self::framed(title.into(), parts, Rect::around(corners))
    }
}

/// Paragraphs in a frame, with a bar of colour beside them.
struct Card {
    ink: Ink,
    paragraphs: Vec<Paragraph>,
}

impl Card {
    /// Its lines, and the height of its frame.
    fn set(&self, corner: Point, width: f64) -> (Vec<Part>, f64) {
        const BETWEEN: f64 = 5.0;
        let (mut parts, mut height) = (Vec::new(), PADDING.y);
        for paragraph in &self.paragraphs {
            let (lines, used) = paragraph.wrapped(corner + point(PADDING.x, height), width - 2.0 * PADDING.x);
            parts.extend(lines.into_iter().map(Part::Line));
            height += used + BETWEEN;
        }
        (parts, height - BETWEEN + PADDING.y)
    }
}

fn verdict(wording: Wording, is_strong: bool) -> Card {
    let ink = match wording.verdict(is_strong) {
        Verdict::Yes => Ink::Positive,
        Verdict::No => Ink::Fault,
        Verdict::Unknown => Ink::Warning,
    };
    let card = wording::Card::new(wording, is_strong);
    let heading = heading(&[card.sign, card.title].concat(), ink, &card.formula);
    Card { ink, paragraphs: vec![heading, sentence(wording, &wording.reason(is_strong))] }
}

fn heading(title: &str, ink: Ink, formula: &str) -> Paragraph {
    let formula = format!("{WIDE_SPACE}{formula}");
    Paragraph::new(HEADING_SIZE).with(title, Face::Bold, ink).with(&formula, Face::Regular, Ink::Text)
}

fn sentence(wording: Wording, text: &str) -> Paragraph {
    let patterns = || [wording.query].into_iter().chain(wording.views);
    let is_variable = |word: &str| {
        let mut nodes = patterns().flat_map(Pattern::nodes);
        is_named(word)
            && !split_variable(word).1.is_empty()
            && patterns().all(|pattern| pattern.name() != word)
            && nodes.any(|node| node.variable == word)
    };
    Paragraph::new(SENTENCE_SIZE).with_sentence(text, &is_variable)
}

fn rectangle(frame: Rect) -> Path {
    let [low, high] = frame.corners();
    Path::polygon(&[low, point(high.x, low.y), high, point(low.x, high.y)])
}

fn outline(frame: Rect) -> Part {
    Part::Shape(Shape::line(rectangle(frame), Stroke::solid(Paint(Ink::Muted, 0.3), 1.2)))
}
