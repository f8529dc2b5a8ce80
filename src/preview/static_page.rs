//! The preview's elements: a copy of a template in `index.html`, filled in with a pair and its verdicts.

use gloo::utils::{body, document};
use subsume_drawing::highlights::Highlights;
use subsume_drawing::scene::{Relation, split_variable};
use subsume_drawing::stage::{Pane, Stage};
use subsume_drawing::wording::{Card, Run, Wording, document_runs};
use subsume_drawing::{Compiled, Document, Vocabulary, gallery};
use subsume_engine::{Pattern, Report, Sign};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlTemplateElement};

use crate::painting::{self, Look, Painter, paint_arcs, repaint, role_sample, transform};
use crate::platform::opening::is_embed;

/// A copy of the element in the template with this id.
fn copy(template: &str) -> Option<Element> {
    let content = document().get_element_by_id(template)?.unchecked_into::<HtmlTemplateElement>().content();
    Some(
        document().import_node_with_deep(&content.first_element_child()?.into(), true).ok()?.unchecked_into(),
    )
}

fn find(root: &Element, selector: &str) -> Option<Element> {
    root.query_selector(selector).ok()?
}

fn write(root: &Element, selector: &str, text: &str) {
    find(root, selector).inspect(|element| element.set_text_content(Some(text)));
}

fn add(parent: &Element, tag: &str, text: &str) -> Option<Element> {
    let child = document().create_element(tag).ok()?;
    child.set_text_content(Some(text));
    parent.append_child(&child).ok().map(|_| child)
}

pub struct StaticPage {
    root: Element,
    stage: Element,
    document: Document,
    sides: Vec<Compiled>,
    hidden: Vec<Relation>,
    highlights: Highlights,
    panes: Vec<(Element, Painter)>,
}

impl StaticPage {
    /// Puts it in the page. The placeholder goes where the evidence will be, so that the guard can still speak.
    pub fn new(own: Document, sides: Vec<Compiled>, hidden: Vec<Relation>) -> Option<Self> {
        let root = copy(if is_embed() { "preview-embed" } else { "preview-editor" })?;
        let stage = find(&root, ".stage")?;
        let mut panes = Vec::new();
        for _ in own.compared() {
            let pane = copy("preview-pane")?;
            stage.insert_before(&pane, find(&stage, ".arcs").as_deref()).ok()?;
            panes.push((pane, Painter::default()));
        }
        fill_tools(&root, &own);
        find(&root, ".welcome").filter(|_| !gallery::is_welcome(&own)).inspect(|line| line.remove());
        let placeholder = document().get_element_by_id("loading")?;
        placeholder.set_text_content(Some("Loading the rest…"));
        find(&root, ".evidence, .board-body")?.append_child(&placeholder).ok()?;
        body().append_child(&root).ok()?;
        Some(Self { root, stage, document: own, sides, hidden, highlights: Highlights::default(), panes })
    }

    /// Shows a report, or that one is awaited.
    pub fn show(&mut self, report: Option<&Report>) {
        let patterns: Vec<Pattern> = self.sides.iter().map(|side| side.pattern.clone()).collect();
        let wording = report.map(|report| Wording { query: &patterns[0], views: &patterns[1..], report });
        find(&self.root, ".verdicts").inspect(|cards| cards.set_text_content(None));
        let mut titles = String::new();
        for is_strong in [false, true] {
            let card = wording.map_or(Card::checking(is_strong), |wording| Card::new(wording, is_strong));
            titles.extend([if is_strong { "   " } else { "" }, card.sign, card.title]);
            self.add_card(&card, is_strong);
        }
        find(&self.root, ".verdict-strip").map(|strip| strip.set_attribute("data-words", &titles));
        self.highlights =
            report.map(|report| Highlights::new(&Vec::from_iter(&self.sides), report)).unwrap_or_default();
        self.draw();
    }

    fn add_card(&self, card: &Card, is_strong: bool) -> Option<()> {
        let root = copy("preview-card")?;
        root.set_attribute("data-check", if is_strong { "strong" } else { "traditional" }).ok()?;
        root.set_attribute("data-verdict", &card.state).ok()?;
        for (part, text) in [(".sign", card.sign), (".title", card.title), (".formula", &card.formula)] {
            write(&root, part, text);
        }
        write_prose(&find(&root, "summary")?, &card.sentence, &self.document);
        find(&self.root, ".verdicts")?.append_child(&root).ok().map(drop)
    }

    /// Arranges the drawings for the window.
    pub fn draw(&mut self) -> Option<()> {
        let figures = Vec::from_iter(self.sides.iter().enumerate().map(|(side, compiled)| {
            let figure = self.document.figure(side, self.highlights.marks(side, &self.hidden));
            if is_embed() { figure } else { figure.in_full(Some(compiled)) }
        }));
        let room = painting::room_of(&self.stage.parent_element()?)?;
        let stage = Stage::new(&figures, &self.highlights.resting(&self.hidden), room);
        self.stage.set_attribute("style", &painting::stage_style(&stage)).ok()?;
        for ((root, painter), pane) in self.panes.iter_mut().zip(&stage.panes) {
            fill_pane(root, painter, pane);
            let sentence = if stage.has_sentences { &pane.figure.sentence } else { "" };
            write_prose(&find(root, ".sentence")?, sentence, &self.document);
        }
        paint_arcs([&find(&self.stage, ".arcs")?, &find(&self.stage, ".arcs.above")?], &stage.arcs);
        Some(())
    }

    pub fn remove(&self) {
        self.root.remove();
    }
}

/// The labels of the palette, and the lines on the roles' buttons.
fn fill_tools(root: &Element, own: &Document) -> Option<()> {
    let chips = find(root, ".chips")?;
    for label in Vocabulary::of(own).labels.iter().take(painting::PALETTE_LABELS) {
        add(&chips, "button", label)?.set_class_name("chip");
    }
    for role in [None, Some(Sign::Positive), Some(Sign::Negative)] {
        repaint(&find(root, ".role svg:empty")?, &mut Vec::new(), &[], &[role_sample(role)]);
    }
    Some(())
}

fn fill_pane(root: &Element, painter: &mut Painter, pane: &Pane) -> Option<()> {
    let ([role, name], field, group) =
        (painting::title_of(&pane.figure), find(root, ".name")?, find(root, ".canvas > g")?);
    write(root, "strong", &role);
    field.set_attribute("value", &name).ok()?;
    field.set_attribute("style", &painting::name_width(&name)).ok()?;
    root.set_attribute("style", &painting::pane_style(pane)).ok()?;
    painter.paint_at_once(&group, &pane.scene, &Look::default());
    group.set_attribute("transform", &transform(pane.camera)).ok()
}

/// Replaces what `parent` says with a sentence about `own`.
fn write_prose(parent: &Element, text: &str, own: &Document) -> Option<()> {
    parent.set_text_content(None);
    for run in document_runs(text, own) {
        match run {
            Run::Plain(text) => add(parent, "span", text),
            Run::Code(code) => add(parent, "code", code),
            Run::Variable(name) => {
                add(&add(parent, "var", split_variable(name).0)?, "sub", split_variable(name).1)
            }
        };
    }
    Some(())
}
