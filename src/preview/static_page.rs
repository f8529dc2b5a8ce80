//! The preview's elements: a copy of a template in `index.html`, filled in with a pair and its verdicts.

use std::sync::Arc;

use gloo::utils::{body, document};
use subsume_drawing::arcs::{self, Panes, pair_arcs};
use subsume_drawing::geometry::Rect;
use subsume_drawing::highlights::Highlights;
use subsume_drawing::scene::{Marks, Relation, Scene, Subject, split_variable};
use subsume_drawing::wording::{Card, Run, Wording, document_runs};
use subsume_drawing::{Camera, Compiled, Document, Drawing, Vocabulary};
use subsume_engine::{Pattern, Report, Sign};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlTemplateElement};

use crate::painting::{self, Look, Painter, paint_arcs, repaint, role_sample, transform};
use crate::platform::events::frame;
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

fn set_class(element: &Element, class: &str, is_so: bool) {
    let _ = element.class_list().toggle_with_force(class, is_so);
}

/// The pane of the query, or of a view.
struct Pane {
    root: Element,
    drawing: Arc<Drawing>,
    scene: Arc<Scene>,
    camera: Camera,
    painter: Painter,
}

impl Pane {
    fn new(drawing: &Arc<Drawing>, role: &str) -> Option<Self> {
        let root = copy("preview-pane")?;
        let name = find(&root, ".name")?;
        name.set_attribute("value", &drawing.name).ok()?;
        name.set_attribute("style", &painting::name_width(&drawing.name)).ok()?;
        write(&root, ".caption", role);
        let (scene, camera, painter) = Default::default();
        Some(Self { root, drawing: drawing.clone(), scene, camera, painter })
    }

    /// In an embed a pane is as large as its drawing needs.
    fn make_room(&mut self, marks: &Marks) {
        self.scene = Arc::new(Scene::new(&self.drawing, Subject::Pattern, marks));
        let _ = self.root.set_attribute("style", &painting::extent(self.steady_bounds()));
    }

    fn steady_bounds(&self) -> Rect {
        self.scene.steady_bounds(&self.drawing, Subject::Pattern)
    }

    fn draw(&mut self, marks: &Marks) -> Option<()> {
        let size = frame(&self.root).half * 2.0;
        if is_embed() {
            self.camera = Camera::filling(self.steady_bounds(), size, painting::LARGEST_ZOOM);
        } else {
            self.camera = Camera::of_pane(&self.drawing, Subject::Pattern, size);
            self.scene =
                Arc::new(Scene::within(&self.drawing, Subject::Pattern, marks, Some(self.camera.view(size))));
        }
        let group = find(&self.root, ".canvas > g")?;
        self.painter.paint_at_once(&group, &self.scene, &Look::default());
        group.set_attribute("transform", &transform(self.camera)).ok()
    }
}

pub struct StaticPage {
    root: Element,
    stage: Element,
    document: Document,
    sides: Vec<Compiled>,
    hidden: Vec<Relation>,
    highlights: Highlights,
    panes: Vec<Pane>,
}

impl StaticPage {
    /// Puts it in the page. The placeholder goes where the evidence will be, so that the guard can still speak.
    pub fn new(own: Document, sides: Vec<Compiled>, hidden: Vec<Relation>) -> Option<Self> {
        let root = copy(if is_embed() { "preview-embed" } else { "preview-editor" })?;
        let stage = find(&root, ".stage, .panes")?;
        let mut panes = Vec::new();
        for (side, index) in own.compared().into_iter().enumerate() {
            let pane = Pane::new(&own.patterns[index], own.role_of(side))?;
            stage.insert_before(&pane.root, find(&stage, ".arcs").as_deref()).ok()?;
            panes.push(pane);
        }
        set_class(&stage, "crowded", panes.len() > painting::ROOMY_PANES);
        fill_tools(&root, &own);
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
        for is_strong in [false, true] {
            self.add_card(
                &wording.map_or(Card::checking(is_strong), |wording| Card::new(wording, is_strong)),
                is_strong,
            );
        }
        self.highlights =
            report.map(|report| Highlights::new(&Vec::from_iter(&self.sides), report)).unwrap_or_default();
        self.draw();
    }

    fn add_card(&self, card: &Card, is_strong: bool) -> Option<()> {
        let root = copy("preview-card")?;
        root.set_attribute("data-check", if is_strong { "strong" } else { "traditional" }).ok()?;
        root.set_attribute("data-verdict", &card.state).ok()?;
        set_class(&root, "long", card.is_long());
        for (part, text) in [(".sign", card.sign), (".title", card.title), (".formula", &card.formula)] {
            write(&root, part, text);
        }
        let sentence = find(&root, "p")?;
        for run in document_runs(&card.sentence, &self.document) {
            match run {
                Run::Plain(text) => add(&sentence, "span", text),
                Run::Code(code) => add(&sentence, "code", code),
                Run::Variable(name) => {
                    add(&add(&sentence, "var", split_variable(name).0)?, "sub", split_variable(name).1)
                }
            };
        }
        if is_strong && !is_embed() && !card.formula.is_empty() {
            sentence.append_child(&copy("preview-links")?.into()).ok()?;
        }
        find(&self.root, ".verdicts")?.append_child(&root).ok().map(drop)
    }

    /// Fits the drawings and their arcs to the window.
    pub fn draw(&mut self) {
        let marks =
            Vec::from_iter((0..self.panes.len()).map(|side| self.highlights.marks(side, &self.hidden)));
        if is_embed() {
            self.panes.iter_mut().zip(&marks).for_each(|(pane, marks)| pane.make_room(marks));
        }
        for (pane, marks) in self.panes.iter_mut().zip(&marks) {
            pane.draw(marks);
        }
        if let [Some(lines), Some(tags)] = [".arcs", ".arcs.above"].map(|layer| find(&self.stage, layer)) {
            paint_arcs([&lines, &tags], &pair_arcs(&self.highlights, &[], &self.hidden, self), 1.0);
        }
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

impl Panes for StaticPage {
    fn panes(&self) -> Vec<Option<arcs::Pane>> {
        let placed = |Pane { root, scene, camera, .. }: &Pane| {
            Some(arcs::Pane { scene: scene.clone(), camera: *camera, frame: frame(root) })
        };
        self.panes.iter().map(placed).collect()
    }

    fn layer(&self) -> Rect {
        frame(&self.stage)
    }
}
