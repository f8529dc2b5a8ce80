//! The small form that opens beside a node or an edge, for typing its texts in place.

use leptos::html;
use leptos::prelude::*;
use subsume_drawing::geometry::{Point, Rect, point};
use subsume_drawing::gestures::{Typing, conditions_mistake, is_misplaced_condition, read_count};
use subsume_drawing::{Change, Drawing, Edit, Element, Sheet};
use subsume_jobs::data::composed;
use wasm_bindgen::JsCast;
use web_sys::{FocusEvent, HtmlInputElement, KeyboardEvent, MouseEvent, PointerEvent};

use crate::platform::dom;
use crate::state::{Editor, Surface};
use crate::widgets::prose;

#[derive(Clone, Copy)]
struct Form {
    editor: Editor,
    surface: Surface,
    run: u64,
    /// The mistake in each field that has one, by the field's name.
    mistakes: RwSignal<Vec<(&'static str, String)>>,
}

const COUNT: &str = "Count, at least";

/// One labelled input. It starts from `value`, and afterwards keeps what was typed. `set` may find a mistake in that.
fn field(
    form: Form,
    name: &'static str,
    hint: &'static str,
    value: Signal<String>,
    offers: Signal<Vec<String>>,
    set: impl Fn(String) -> Option<String> + 'static,
) -> AnyView {
    let list = format!("offers-{}", name.replace(' ', "-"));
    // The tap that enters a field selects its word, as Tab does. A list of conditions is added to instead.
    let is_entering = StoredValue::new(false);
    let on_press = move |event: PointerEvent| {
        let is_list = matches!(name, "Conditions" | "Attributes");
        is_entering.set_value(!is_list && dom::closest(&event, ".field:focus-within").is_none());
    };
    let on_click = move |event: MouseEvent| {
        let input: HtmlInputElement = event_target(&event);
        if is_entering.get_value() && input.selection_start() == input.selection_end() {
            input.select();
        }
    };
    view! {
        <label class="field" data-field=name.split(',').next() on:pointerdown=on_press>
            <span>{name}</span>
            <input
                type="text"
                list=(name != COUNT).then(|| list.clone())
                aria-invalid=move || form.mistakes.read().iter().any(|mistake| mistake.0 == name).to_string()
                placeholder=hint
                autocomplete="off"
                autocapitalize="off"
                spellcheck="false"
                enterkeyhint="done"
                inputmode=(name == COUNT).then_some("numeric")
                value=value.get_untracked()
                prop:value=value
                on:click=on_click
                on:input=move |event| form.note(name, set(composed(&event_target_value(&event)).into()))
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

    fn note(self, field: &'static str, mistake: Option<String>) {
        self.mistakes.update(|mistakes| {
            mistakes.retain(|mistake| mistake.0 != field);
            mistakes.extend(mistake.map(|mistake| (field, mistake)));
        });
        self.editor.state.write_untracked().is_form_wrong = !self.mistakes.read_untracked().is_empty();
    }

    /// A node's label, as it is being typed.
    fn label_of(self, node: usize) -> Signal<String> {
        Signal::derive(move || {
            self.surface.drawing.get().nodes.get(node).map(|node| node.label.clone()).unwrap_or_default()
        })
    }

    fn node_label(self, node: usize, then: impl Fn() + 'static) -> AnyView {
        let completions = self.editor.completions();
        let label = self.surface.drawing.get().nodes[node].label.clone();
        field(
            self,
            "Label",
            "e.g. Pr",
            label.into(),
            Signal::derive(move || completions.read().labels()),
            move |text| {
                self.change(Change::SetLabel(Element::Node(node), text.trim().into()));
                then();
                None
            },
        )
    }

    fn node(self, node: usize) -> Vec<AnyView> {
        let (drawn, is_data) =
            (self.surface.drawing.get().nodes[node].clone(), self.surface.sheet == Sheet::Data);
        let (typed, label) = (RwSignal::new(drawn.conditions.clone()), self.label_of(node));
        let completions = self.editor.completions();
        let offers = Signal::derive(move || completions.read().conditions(&label.read(), &typed.read()));
        let (variable, conditions, hint) = if is_data {
            ("Id", "Attributes", "e.g. age = 50")
        } else {
            ("Variable", "Conditions", "e.g. age >= 45")
        };
        self.note(conditions, conditions_mistake(&drawn.conditions));
        vec![
            self.node_label(node, || {}),
            field(self, variable, "", drawn.variable.clone().into(), Signal::default(), move |text| {
                if is_misplaced_condition(&text) {
                    self.change(Change::SetVariable(node, drawn.variable.clone()));
                    return Some(format!(
                        "This is the node’s name. What you typed belongs under {conditions}."
                    ));
                }
                self.change(Change::SetVariable(node, text.trim().into()));
                None
            }),
            field(self, conditions, hint, drawn.conditions.into(), offers, move |text| {
                self.change(Change::SetConditions(node, text.trim().into()));
                typed.set(text.clone());
                conditions_mistake(&text)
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
        let (drawn, completions) =
            (self.surface.drawing.get().edges[edge].clone(), self.editor.completions());
        let [from, to] = [drawn.from, drawn.to].map(|node| self.label_of(node));
        let offers = Signal::derive(move || completions.read().edge_labels(&from.read(), &to.read()));
        let mut fields = vec![field(self, name, "e.g. member", label, offers, move |text| {
            then();
            self.change(Change::SetLabel(Element::Edge(edge), text.trim().into()));
            None
        })];
        if self.surface.sheet != Sheet::Data {
            let count = drawn.count.to_string();
            fields.push(field(self, COUNT, "1", count.into(), Signal::default(), move |text| {
                read_count(&text).map(|count| self.change(Change::SetCount(edge, count))).err()
            }));
        }
        fields
    }

    /// An edge's label. One that has none is given the likeliest, which may be known only from a stored graph.
    fn label_or_guess(self, edge: usize) -> String {
        let drawing = self.surface.drawing.get();
        if !drawing.edges[edge].label.is_empty() {
            return drawing.edges[edge].label.clone();
        }
        let guess = self.editor.vocabulary().edge_label(&drawing, edge);
        if !guess.is_empty() {
            let change = Change::SetLabel(Element::Edge(edge), guess.clone());
            Effect::new(move || untrack(|| self.change(change.clone())));
        }
        guess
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
        Form { editor, surface, run: editor.state.read_untracked().last_run, mistakes: RwSignal::default() };
    form.note("", None);
    let drawing = surface.drawing.get();
    let (element, name, inputs) = match typing {
        Typing::Node(node) if node < drawing.nodes.len() => {
            (Element::Node(node), "Edit node", form.node(node))
        }
        Typing::Edge(edge) if edge < drawing.edges.len() => (
            Element::Edge(edge),
            "Edit edge",
            form.edge(edge, "Label", form.label_or_guess(edge).into(), || {}),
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
    let close = move || drop(surface.act(&mut |editor, _| editor.finish_typing(element)));
    let is_wrong = move || !form.mistakes.read().is_empty();
    let go_to = move |selector: &str| {
        let input = frame.get_untracked().and_then(|frame| frame.query_selector(selector).ok()?);
        input.inspect(dom::focus_in_place).map(JsCast::unchecked_into::<HtmlInputElement>)
    };
    // A half-typed text is not yet a mistake, so the complaint gets louder only once the form is to be closed.
    let is_refused = RwSignal::new(false);
    let finish = move || {
        is_refused.set(is_wrong());
        if is_wrong() { drop(go_to("[aria-invalid=true]")) } else { close() }
    };
    let given = StoredValue::new(drawing);
    let cancel = move || {
        form.change(Change::Replace(Drawing::clone(&given.read_value())));
        close();
    };
    let on_key = move |event: KeyboardEvent| match event.key().as_str() {
        _ if dom::is_composing(&event) => {}
        "Escape" => {
            event.prevent_default();
            cancel();
        }
        "Enter" if dom::closest(&event, "input").is_some() => {
            event.prevent_default();
            // A guessed label for the edge is typed over, or taken by another Enter.
            go_to("[data-field=Label]:focus-within ~ [data-field='Edge label'] input")
                .map_or_else(finish, |input| input.select());
        }
        _ => {}
    };
    let on_leave = move |event: FocusEvent| {
        let next = event.related_target().and_then(|target| target.dyn_into::<web_sys::Element>().ok());
        if next.is_some_and(|next| next.closest(".fields").ok().flatten().is_none())
            && editor.mode.read_untracked().typing == Some(typing)
            && !editor.state.read_untracked().is_held_by_form()
        {
            editor.state.write().mode.typing = None;
        }
    };
    let complaint = move || form.mistakes.read().last().map(|mistake| prose(&mistake.1));
    let view = view! {
        <div node_ref=frame class="fields" class:of-edge=matches!(typing, Typing::Edge(_)) class:of-branch=matches!(typing, Typing::Branch(..)) role="group" aria-label=name style=move || dom::placed(corner.get()) on:keydown=on_key on:focusout=on_leave>
            {inputs}
            <button class="primary" title="Enter" on:click=move |_| finish()>"Done"</button>
            <p class="complaint" class:mild=move || !is_refused.get() aria-live="polite" hidden=move || !is_wrong()>
                {complaint}" "<button class="link" on:click=move |_| cancel()>"Discard the changes"</button>
            </p>
        </div>
    };
    Some(view.into_any())
}
