//! The small form that opens beside a node or an edge, for typing its texts in place.

use leptos::html;
use leptos::prelude::*;
use subsume_drawing::geometry::{Point, Rect, point};
use subsume_drawing::gestures::Typing;
use subsume_drawing::{Change, Edit, Element, Sheet};
use subsume_engine::limits;
use subsume_engine::notation::Name;
use wasm_bindgen::JsCast;
use web_sys::{FocusEvent, HtmlInputElement, KeyboardEvent};

use crate::platform::dom;
use crate::state::{Editor, Surface};

#[derive(Clone, Copy)]
struct Form {
    editor: Editor,
    surface: Surface,
    run: u64,
    /// What is wrong with a count that could not be read.
    complaint: RwSignal<Option<String>>,
}

/// One labelled input. It starts from `value`, and afterwards keeps what was typed.
fn field(
    name: &'static str,
    hint: &'static str,
    value: Signal<String>,
    offers: Signal<Vec<String>>,
    set: impl Fn(String) + 'static,
) -> AnyView {
    let list = format!("offers-{}", name.replace(' ', "-"));
    view! {
        <label class="field" data-field=name>
            <span>{name}</span>
            <input
                type="text"
                list=(!offers.get_untracked().is_empty()).then(|| list.clone())
                placeholder=hint
                autocomplete="off"
                autocapitalize="off"
                spellcheck="false"
                enterkeyhint="done"
                inputmode=(name == "Count").then_some("numeric")
                value=value.get_untracked()
                prop:value=value
                on:input=move |event| set(event_target_value(&event))
            />
        </label>
        <datalist id=list>{move || offers.get().into_iter().map(|offer| view! { <option value=offer></option> }).collect_view()}</datalist>
    }
    .into_any()
}

impl Form {
    fn change(self, change: Change) {
        self.editor.apply_in(Some(self.run), Edit::On(self.surface.sheet, change));
    }

    fn node_label(self, node: usize, then: impl Fn() + 'static) -> AnyView {
        let label = self.surface.drawing.get().nodes[node].label.clone();
        field("Label", "e.g. Pr", label.into(), self.editor.vocabulary().labels.into(), move |text| {
            self.change(Change::SetLabel(Element::Node(node), text.trim().into()));
            then();
        })
    }

    fn node(self, node: usize) -> Vec<AnyView> {
        let (drawn, is_data) =
            (self.surface.drawing.get().nodes[node].clone(), self.surface.sheet == Sheet::Data);
        let (typed, attributes) =
            (RwSignal::new(drawn.conditions.clone()), self.editor.vocabulary().attributes);
        let offers = Signal::derive(move || {
            let done = typed.read().rsplit_once(',').map(|(done, _)| format!("{done}, ")).unwrap_or_default();
            attributes.iter().map(|name| format!("{done}{} ", Name(name))).collect()
        });
        let (variable, conditions, hint) = if is_data {
            ("Id", "Attributes", "e.g. age = 50")
        } else {
            ("Variable", "Conditions", "e.g. age >= 45")
        };
        vec![
            self.node_label(node, || {}),
            field(variable, "", drawn.variable.into(), Signal::default(), move |text| {
                self.change(Change::SetVariable(node, text.trim().into()))
            }),
            field(conditions, hint, drawn.conditions.into(), offers, move |text| {
                self.change(Change::SetConditions(node, text.trim().into()));
                typed.set(text);
            }),
        ]
    }

    fn edge(
        self,
        edge: usize,
        name: &'static str,
        label: Signal<String>,
        then: impl Fn() + 'static,
    ) -> Vec<AnyView> {
        let mut offers: Vec<String> =
            self.editor.vocabulary().edges.into_iter().map(|[_, label, _]| label).collect();
        offers.sort();
        offers.dedup();
        let mut fields = vec![field(name, "e.g. member", label, offers.into(), move |text| {
            then();
            self.change(Change::SetLabel(Element::Edge(edge), text.trim().into()));
        })];
        if self.surface.sheet != Sheet::Data {
            let count = self.surface.drawing.get().edges[edge].count.to_string();
            fields.push(field("Count", "1", count.into(), Signal::default(), move |text| {
                let digits = text.trim_start_matches(['>', '=', '≥', ' ']).trim();
                let count = if digits.is_empty() { Some(1) } else { digits.parse().ok() };
                self.complaint.set(
                    count
                        .is_none()
                        .then(|| format!("A count is a whole number from 1 to {}.", limits::COUNT)),
                );
                count.into_iter().for_each(|count| self.change(Change::SetCount(edge, count)));
            }));
        }
        fields
    }

    /// The edge's label follows from the new node's, until it is typed itself.
    fn branch(self, edge: usize, node: usize) -> Vec<AnyView> {
        let (guess, is_typed) = (RwSignal::new(String::new()), StoredValue::new(false));
        let guess_again = move || {
            let drawing = self.surface.drawing.get_untracked();
            if edge < drawing.edges.len() && !is_typed.get_value() {
                // The vocabulary must not learn from the guess before.
                self.change(Change::SetLabel(Element::Edge(edge), String::new()));
                let label = untrack(|| self.editor.vocabulary()).edge_label(&drawing, edge);
                self.change(Change::SetLabel(Element::Edge(edge), label.clone()));
                guess.set(label);
            }
        };
        [self.node_label(node, guess_again)]
            .into_iter()
            .chain(self.edge(edge, "Edge label", guess.into(), move || is_typed.set_value(true)))
            .collect()
    }
}

/// Beside `anchor`, on the side where the form hides the least of the drawing.
fn place(surface: Surface, anchor: Rect, half: Point) -> Point {
    let nodes: Vec<Rect> =
        (0..surface.scene.get().nodes.len()).filter_map(|node| surface.locate(Element::Node(node))).collect();
    let reach = anchor.half + half + point(26.0, 30.0);
    let sides = [point(reach.x, 0.0), point(-reach.x, 0.0), point(0.0, reach.y), point(0.0, -reach.y)];
    let cost = |frame: &Rect| {
        nodes.iter().map(|node| node.padded(12.0).overlap(*frame)).sum::<f64>()
            + 20.0 * anchor.padded(20.0).overlap(*frame)
    };
    let frames = sides.into_iter().map(|side| dom::within_viewport(anchor.centre + side, half));
    frames.min_by(|a, b| cost(a).total_cmp(&cost(b))).unwrap_or_default().corners()[0]
}

pub(super) fn fields(editor: Editor, surface: Surface, typing: Typing) -> Option<AnyView> {
    let form =
        Form { editor, surface, run: editor.state.read_untracked().last_run, complaint: RwSignal::default() };
    let drawing = surface.drawing.get();
    let (element, name, inputs) = match typing {
        Typing::Node(node) if node < drawing.nodes.len() => {
            (Element::Node(node), "Edit node", form.node(node))
        }
        Typing::Edge(edge) => (
            Element::Edge(edge),
            "Edit edge",
            form.edge(edge, "Label", drawing.edges.get(edge)?.label.clone().into(), || {}),
        ),
        Typing::Branch(edge, node) if edge < drawing.edges.len() && node < drawing.nodes.len() => {
            (Element::Node(node), "New node and edge", form.branch(edge, node))
        }
        _ => return None,
    };

    let (frame, corner) = (NodeRef::<html::Div>::new(), RwSignal::new(Point::default()));
    Effect::new(move |earlier: Option<()>| {
        surface.camera.track();
        let Some(frame) = frame.get() else { return };
        untrack(|| {
            surface.locate(element).map(|anchor| corner.set(place(surface, anchor, dom::frame(&frame).half)))
        });
        if let Some(input) = frame.query_selector("input").ok().flatten().filter(|_| earlier.is_none()) {
            dom::focus_in_place(&input);
            input.unchecked_into::<HtmlInputElement>().select();
        }
    });
    let close = move || {
        editor.state.write().mode.typing = None;
        surface.focus(Some(element));
    };
    let on_key = move |event: KeyboardEvent| match event.key().as_str() {
        _ if dom::is_composing(&event) => {}
        "Escape" => {
            event.prevent_default();
            form.change(Change::Replace((*drawing).clone()));
            close();
        }
        "Enter" => {
            event.prevent_default();
            let rest = "[data-field=Label]:focus-within ~ [data-field='Edge label'] input:placeholder-shown";
            if !frame.get_untracked().is_some_and(|frame| dom::focus(&frame, rest)) {
                close();
            }
        }
        _ => {}
    };
    let on_leave = move |event: FocusEvent| {
        let next = event.related_target().and_then(|target| target.dyn_into::<web_sys::Element>().ok());
        if next.is_some_and(|next| next.closest(".fields").ok().flatten().is_none())
            && editor.mode.read_untracked().typing == Some(typing)
        {
            editor.state.write().mode.typing = None;
        }
    };
    let complaint = move || {
        let conditions = if let Typing::Node(node) = typing {
            surface.drawing.read().nodes.get(node).map(|node| node.conditions.clone())
        } else {
            None
        };
        let mistake = conditions.and_then(|text| subsume_engine::notation::parse_conditions(&text).err());
        form.complaint.get().or(mistake.map(|error| format!("Column {}: {}.", error.column, error.message)))
    };
    let view = view! {
        <div node_ref=frame class="fields" role="group" aria-label=name style=move || dom::placed(corner.get()) on:keydown=on_key on:focusout=on_leave>
            {inputs}
            <button class="primary" title="Enter" on:click=move |_| close()>"Done"</button>
            <p class="complaint" aria-live="polite">{complaint}</p>
        </div>
    };
    Some(view.into_any())
}
