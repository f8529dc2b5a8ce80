//! SVG, TikZ and the LaTeX table.

use subsume_drawing::{
    Document, Drawing, Edit, Sheet, Task,
    evidence::Evidence,
    export::{Contents, FONTS, Picture, link_in_svg, relations_table},
    gallery,
    highlights::Highlights,
    link,
    scene::{Font, Relation, Subject},
    stage::{Room, Stage},
    text,
    wording::Wording,
};
use subsume_engine::Containment;

use crate::support::{analysed, drawing, figure_3};

const AWKWARD: &str = r#"(`a_1`:`<b>&"%\_$`)-[:`σ--日}`]->(b:B)"#;

fn on_page(document: &Document, highlights: &Highlights, hidden: &[Relation]) -> Stage {
    let mut shown = highlights.clone();
    shown.rows.retain(|row| !hidden.contains(&row.relation));
    document.stage(&shown, Room::PAGE)
}

#[test]
fn labels_stay_text_in_svg() {
    let svg = Picture::of(&drawing(AWKWARD), Subject::Pattern).to_svg("#v1.x&screen=<data>", FONTS);
    assert!(svg.contains(r">&lt;b&gt;&amp;&quot;%\_$</text>") && svg.contains(">σ--日}</text>"));
    assert!(!svg.contains("<b>") && !svg.contains("<data>"));
}

#[test]
fn labels_stay_text_in_tikz_and_the_table() {
    let tikz = Picture::of(&drawing(AWKWARD), Subject::Pattern).to_tikz("#v1.x\n\\bye");
    assert!(tikz.contains(r"{$<$b$>$\&{\ttfamily\char34}\%\textbackslash{}\_\$};"));
    assert!(tikz.contains(r"{$\sigma${-}{-}{[U+65E5]}\}}};") && tikz.contains("% #v1.x\\bye\n"));
    let table = relations_table(&analysed(&Document::of(vec![drawing(AWKWARD); 2])).2, "");
    assert!(
        table.contains(r"$\lambda$ & \textit{a\_}$_{1}$ $\to$ \textit{b} & $\mapsto$") && table.is_ascii()
    );
}

#[test]
fn tikz_has_every_dash_of_the_svg() {
    let picture = Picture::of(
        &drawing("(a:A) exists { (a)-[:r]->(b:B) } not exists { (a)-[:s]->(c:C) }"),
        Subject::Pattern,
    );
    let lengths = |text: String, opening: &str, closing: char| {
        let numbers = |rest: &str| {
            rest.split(closing)
                .next()
                .unwrap()
                .split(' ')
                .filter(|word| word.contains(char::is_numeric))
                .count()
        };
        Vec::from_iter(text.split(opening).skip(1).map(numbers))
    };
    let dashes = lengths(picture.to_svg("", FONTS), "stroke-dasharray=\"", '"');
    assert!(dashes.iter().any(|&count| count > 2));
    assert_eq!(lengths(picture.to_tikz(""), "dash pattern=", ']'), dashes);
}

#[test]
fn tikz_sets_cyrillic_and_keeps_any_script_to_its_measured_width() {
    for (label, latex) in [
        ("Жая", r"\char17}{\font\cyr=wncyss10 \cyr\char97}{\font\cyr=wncyss10 \cyr\char31}"),
        ("日本語", "[U+8A9E]"),
    ] {
        let tikz = Picture::of(&drawing(&format!("(a:{label})")), Subject::Pattern).to_tikz("");
        let line = tikz.lines().find(|line| line.contains(latex)).unwrap();
        let most: f64 = line
            .split_once(r"\resizebox{\ifdim\width>")
            .unwrap()
            .1
            .split_once("pt")
            .unwrap()
            .0
            .parse()
            .unwrap();
        let measured = Font::Core.width(label) * 10.0 / Font::Core.size();
        assert!((measured - 0.11..=measured).contains(&most), "{line}");
    }
}

#[test]
fn a_pair_is_exported_with_its_highlights_and_reopens() {
    let document = figure_3();
    let (highlights, url) =
        (analysed(&document).2, format!("#{}&hide=e-plus", link::encode(&document).unwrap()));
    let picture = Picture::of_stage("", &on_page(&document, &highlights, &[Relation::EliminatePositive]));
    let svg = picture.to_svg(&url, FONTS);
    assert!(svg.contains(">λ</text>") && svg.contains(">R⁺</text>") && !svg.contains("E⁺"));
    assert_eq!(link::decode(link_in_svg(&svg).unwrap()), Ok(document));
}

/// The plain pair, the pair with its verdicts, and the evidence.
fn slides(document: &Document) -> (Picture, Picture, Picture) {
    let (patterns, report, highlights) = analysed(document);
    let wording = Wording { query: &patterns[0], views: &patterns[1..], report: &report };
    (
        Picture::of_stage("", &on_page(document, &Highlights::default(), &[])),
        Picture::of_verdicts("", &on_page(document, &highlights, &[]), wording),
        Picture::of_evidence(
            "",
            &Evidence::new(wording.query, wording.views, &report, Containment::Strong).unwrap(),
            wording,
        ),
    )
}

/// What each text of a picture's SVG says.
fn texts(picture: &Picture) -> Vec<String> {
    let svg = picture.to_svg("", FONTS);
    let untagged = |line: &str| line.split('<').filter_map(|tag| Some(tag.split_once('>')?.1)).collect();
    svg.lines().filter(|line| line.starts_with("<text")).map(untagged).collect()
}

#[test]
fn every_example_has_its_slides_and_latex_has_all_their_signs() {
    for (figure, entry) in
        gallery::FIGURES.iter().flat_map(|figure| figure.entries.iter().map(move |entry| (figure, entry)))
    {
        let document = figure.open(entry);
        let ((patterns, report, _), (plain, verdicts, evidence)) = (analysed(&document), slides(&document));
        let wording = Wording { query: &patterns[0], views: &patterns[1..], report: &report };

        let question = texts(&plain).join(" ");
        assert!(question.contains(&format!("{}, the query", entry.query)), "{question}");
        assert_eq!(
            question.matches(if entry.views.len() == 1 { ", the view" } else { ", a view" }).count(),
            entry.views.len()
        );
        assert!(!question.contains(['λ', '⁺', '⁻', '✓', '✗', '★', '⊑', '⋢']), "{question}");

        let answer = texts(&verdicts).join(" ");
        for words in [wording.formula(false), wording.formula(true), wording.traditional(), wording.strong()]
        {
            let words = subsume_drawing::export::escape_markup(&words.replace('`', ""));
            assert!(answer.contains(&words), "{words} is not in {answer}");
        }
        assert_eq!(
            texts(&evidence).concat().contains("Counterexample"),
            report.counterexample.is_some() || report.twins.is_some()
        );
        for picture in [plain, verdicts, evidence] {
            let tikz = picture.to_tikz("");
            assert!(tikz.is_ascii() && !tikz.contains("[U+"), "{tikz}");
        }
    }
}

#[test]
fn the_font_of_the_formulas_is_embedded_only_where_it_is_used() {
    let (plain, verdicts, _) = slides(&figure_3());
    let fonts = |picture: &Picture| picture.to_svg("", FONTS).matches("@font-face").count();
    assert_eq!((fonts(&plain), fonts(&verdicts)), (3, 4));
    assert!(verdicts.to_tikz("").contains(r"C1 $\sqsubseteq$$_{s}$ C4"));
}

#[test]
fn twins_are_named_and_what_does_not_matter_is_faint() {
    let figure = &gallery::FIGURES[0];
    let twins = slides(&figure.open(&figure.entries[7])).2;
    let words = texts(&twins).join(" ");
    for expected in ["First graph", "Second graph", "C5 ⋢ₛ C1 ∪ C3", "What the views keep", "Answer has"]
    {
        assert!(words.contains(expected), "{words}");
    }
    let steps = slides(&gallery::welcome()).2;
    assert!(
        steps.to_svg("", FONTS).contains("<g opacity") && steps.to_tikz("").contains("transparency group")
    );
}

#[test]
fn names_in_sentences_stay_text_and_inside_the_picture() {
    let (mut query, view) = (drawing("(a:A)"), drawing("(b:B)"));
    query.name = format!("<b>\\bye{}", "W".repeat(90));
    let (_, verdicts, counterexample) = slides(&Document::of(vec![query, view]));
    for picture in [&verdicts, &counterexample] {
        assert!(!picture.to_svg("", FONTS).contains("<b>") && !picture.to_tikz("").contains("\\bye"));
    }
    assert!(texts(&counterexample).iter().all(|text| Font::Label.width(text) < counterexample.size().x));
}

#[test]
fn a_picture_carries_only_what_it_draws() {
    let source = "// SECRET\npattern Q { (a:A) } pattern V { (b:B) } pattern Other { (c:SECRET) }
                  graph G { (ann:Person {salary = 70}) }";
    let mut drawings = text::read(source).unwrap();
    let mut document = Document::of(drawings.patterns);
    document.apply(Edit::Load("key".into(), drawings.graphs.remove(0)));
    document.apply(Edit::SetCaption("SECRET".into(), "name".into()));
    document.apply(Edit::SetSlides(vec![document.slide("SECRET".into())]));
    let carried = |contents: Contents, document: &Document| link::decode(&contents.link(document, "")).ok();
    let sizes = |contents| {
        let carried = carried(contents, &document).unwrap();
        assert!(!carried.save().contains("SECRET"));
        let sizes =
            Vec::from_iter(carried.patterns.iter().chain([&carried.data]).map(|drawing| drawing.nodes.len()));
        (sizes, carried.exercise.map(|exercise| exercise.task))
    };
    assert_eq!(sizes(Contents::Answer), (vec![1, 1, 0], None));
    assert_eq!(sizes(Contents::Question), (vec![1, 1, 0], Some(Task::Predict)));
    assert_eq!(sizes(Contents::Alone(Sheet::Pattern(0))), (vec![1, 0, 0], None));
    assert_eq!(sizes(Contents::Alone(Sheet::Data)), (vec![0, 0, 1], None));
    assert_eq!(Contents::Unlinked.link(&document, "http://127.0.0.1/"), "");

    for values in [
        Vec::from_iter((0..20).map(|n| format!("x{n} = 1"))).join(", "),
        format!("note = \"{}\"", "long ".repeat(40)),
    ] {
        let mut data = Drawing::clone(&document.data);
        data.nodes[0].conditions = values;
        assert_eq!(
            carried(Contents::Alone(Sheet::Data), &Document { data: data.into(), ..Document::default() }),
            None
        );
    }
}
