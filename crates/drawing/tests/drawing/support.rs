use fastrand::Rng;
use subsume_drawing::{
    Change, Document, Drawing, Edit, Element, End, Position, Sheet, Target, gallery::FIGURES,
    highlights::Highlights, text,
};
use subsume_engine::notation::parse;
use subsume_engine::{Pattern, Report, Sign, check};

pub const QUERY: Sheet = Sheet::Pattern(0);

pub fn drawing(body: &str) -> Drawing {
    text::read(&format!("pattern P {{ {body} }}")).unwrap().patterns.remove(0)
}

/// Every question of the gallery, with a name for it.
pub fn gallery() -> impl Iterator<Item = (String, Document)> {
    let documents = FIGURES
        .iter()
        .flat_map(|figure| figure.entries.iter().map(|entry| (figure.title, figure.open(entry))));
    documents.map(|(figure, document)| (format!("{figure}, {}", document.title()), document))
}

/// A document's query and then its views, their report, and its highlights.
pub fn analysed(document: &Document) -> (Vec<Pattern>, Report, Highlights) {
    let sides: Vec<_> =
        document.compared().into_iter().map(|index| document.patterns[index].compile().unwrap()).collect();
    let patterns: Vec<Pattern> = sides.iter().map(|side| side.pattern.clone()).collect();
    let report = check(&patterns[0], &patterns[1..]);
    let highlights = Highlights::new(&sides.iter().collect::<Vec<_>>(), &report);
    (patterns, report, highlights)
}

/// The pairs of `pairs.cgp`.
pub fn everyday() -> impl Iterator<Item = Document> {
    let patterns = parse(include_str!("../pairs.cgp")).unwrap().patterns;
    let pairs = Vec::from_iter(patterns.chunk_by(|_, next| next.name().starts_with('V')).map(<[_]>::to_vec));
    pairs.into_iter().map(|pair| Document::asking(&pair[0], &pair[1..]))
}

/// C1 and C4 of Figure 3, which have λ, R⁺ and E⁺.
pub fn figure_3() -> Document {
    FIGURES[1].open(&FIGURES[1].entries[2])
}

/// Any edit, sensible or not. Now and then an index is out of range.
pub fn random_edit(rng: &mut Rng, document: &Document) -> Edit {
    let pattern = |rng: &mut Rng| rng.usize(..=document.patterns.len());
    let sheet = if rng.u8(..8) == 0 { Sheet::Data } else { Sheet::Pattern(pattern(rng)) };
    let drawing = document.drawing(sheet).cloned().unwrap_or_default();
    let [node, other, edge, predicate, second] = [
        drawing.nodes.len(),
        drawing.nodes.len(),
        drawing.edges.len(),
        drawing.predicates.len(),
        drawing.predicates.len(),
    ]
    .map(|count| rng.usize(..=count));
    let element = [Element::Node(node), Element::Edge(edge), Element::Predicate(predicate)][rng.usize(..3)];
    let (at, role) = (
        Position(rng.i32(-400..400), rng.i32(-400..400)),
        [None, Some(Sign::Positive), Some(Sign::Negative)][rng.usize(..3)],
    );
    let word = ["Pr", "PhD", "r", "a1", "", "σ 日本 🙂", "?+/&#", "x > 1", "\"\n"][rng.usize(..9)].to_owned();
    let change = match rng.u8(..if drawing.nodes.len() > 12 { 44 } else { 32 }) {
        0 => return Edit::Swap,
        1 => return Edit::CopyOver(pattern(rng), pattern(rng)),
        2 => return Edit::Compare(pattern(rng), (0..rng.usize(..3)).map(|_| pattern(rng)).collect()),
        3 if document.patterns.len() > 3 => return Edit::RemovePattern(pattern(rng)),
        3 if rng.bool() => return Edit::ShowPatterns(vec![drawing.fragment(&[element])]),
        3 => return Edit::AddPatterns(vec![Drawing::default()]),
        4..=6 => Change::AddNode(at, word),
        7..=10 => Change::Connect(node, Target::Node(other), role),
        11..=13 => Change::Connect(node, Target::Empty(at), role),
        14 => Change::Move(vec![(node, at)]),
        15..=16 => Change::SetLabel(element, word),
        17 => Change::SetVariable(node, word),
        18 => Change::SetConditions(node, word),
        19 => Change::SetCount(edge, rng.u32(..4)),
        20..=22 => Change::SetRole(element, role),
        23 => Change::Join(predicate, second),
        24 => Change::Split(predicate),
        25 => Change::Reverse(edge),
        26 => Change::MoveEnd(edge, if rng.bool() { End::Source } else { End::Target }, node),
        27 => Change::Paste(drawing.fragment(&[element]), at),
        28 => Change::Rename(word),
        29 => Change::Tidy,
        30 => Change::Refocus(node),
        _ => Change::Delete(vec![element]),
    };
    Edit::On(sheet, change)
}
