//! The state machine of pointers and keys, from events to the document.

use std::sync::Arc;

use subsume_drawing::geometry::{Point, Rect, point};
use subsume_drawing::gestures::{
    Command, EditorState, Gestures, Input, Key, Pointer, Request, Typing, Viewport, end_handle, read_count,
};
use subsume_drawing::scene::{Marks, Scene, Subject};
use subsume_drawing::{Camera, Document, Drawing, Element, End, History, Position};
use subsume_engine::Sign;

use crate::support::{QUERY, drawing};

const A: Point = point(200.0, 100.0);
const B: Point = point(200.0, 300.0);
const RIM_OF_A: Point = point(230.0, 100.0);
const EDGE: Point = point(200.0, 200.0);
const EMPTY: Point = point(500.0, 450.0);

/// One pane of 800 by 600 with an edge from `A` to `B`, in which the window's points are the drawing's.
pub struct Canvas {
    pub editor: EditorState,
    pub gestures: Gestures,
    /// What the next event is like, but for its place.
    pub pointer: Pointer,
    is_read_only: bool,
}

impl Canvas {
    pub fn new() -> Self {
        let mut query = drawing("(a:Pr)-[:supervised]->(b:PhD)");
        (query.nodes[0].at, query.nodes[1].at) = (A.into(), B.into());
        query.is_tidy = false;
        let editor = EditorState::new(Document::of(vec![query]));
        Self { editor, gestures: Gestures::default(), pointer: Pointer::default(), is_read_only: false }
    }

    pub fn drawing(&self) -> &Drawing {
        &self.editor.history.present().patterns[0]
    }

    fn ends(&self) -> Vec<(usize, usize)> {
        self.drawing().edges.iter().map(|edge| (edge.from, edge.to)).collect()
    }

    pub fn viewport(&self) -> Viewport {
        let scene = Arc::new(Scene::new(self.drawing(), Subject::Pattern, &Marks::default()));
        let (camera, frame) = (Camera::default(), Rect::around([point(0.0, 0.0), point(800.0, 600.0)]));
        Viewport { sheet: QUERY, scene, camera, frame, drag_selects: false, is_read_only: self.is_read_only }
    }

    pub fn send(&mut self, input: Input) {
        let viewport = self.viewport();
        self.gestures.handle(input, &mut self.editor, &viewport);
    }

    pub fn run(&mut self, command: Command) {
        let viewport = self.viewport();
        self.editor.run(command, &viewport);
    }

    /// Presses at the first point, and moves through the others.
    pub fn hold(&mut self, path: &[Point]) {
        self.send(Input::Down(Pointer { at: path[0], ..self.pointer }));
        path[1..].iter().for_each(|&at| self.send(Input::Move(Pointer { at, ..self.pointer })));
    }

    /// The same, and lets go. A path of one point is a tap.
    pub fn drag(&mut self, path: &[Point]) {
        self.hold(path);
        self.send(Input::Up(Pointer { at: path[path.len() - 1], ..self.pointer }));
    }

    pub fn press(&mut self, text: &str) -> bool {
        let (Pointer { shift, control, .. }, viewport) = (self.pointer, self.viewport());
        self.editor
            .key(&Key { text: text.into(), shift, control, is_on_canvas: true, ..Key::default() }, &viewport)
    }

    /// Undoes everything, and counts the steps.
    fn undo_all(&mut self) -> usize {
        std::iter::from_fn(|| self.editor.history.can_undo().then(|| self.editor.travel(History::undo)))
            .count()
    }
}

#[test]
fn a_drag_from_a_rim_draws_an_edge_to_where_it_ends() {
    for (path, ends, typing) in [
        (&[RIM_OF_A, B][..], Some((0, 1)), Some(Typing::Edge(1))),
        (&[RIM_OF_A, EMPTY], Some((0, 2)), Some(Typing::Branch(1, 2))),
        (&[RIM_OF_A, EMPTY, A], Some((0, 0)), Some(Typing::Edge(1))),
        // A slip on the rim, and letting go outside the pane.
        (&[RIM_OF_A, point(236.0, 104.0)], None, None),
        (&[RIM_OF_A, point(900.0, 100.0)], None, None),
    ] {
        let mut canvas = Canvas::new();
        canvas.drag(path);
        assert_eq!((canvas.ends().get(1).copied(), canvas.editor.mode.typing), (ends, typing), "{path:?}");
    }
}

#[test]
fn a_handle_moves_the_end_of_the_selected_edge() {
    let mut canvas = Canvas::new();
    canvas.drag(&[EDGE]);
    canvas.drag(&[end_handle(&canvas.viewport().scene.edges[0], End::Target), A]);
    assert_eq!(canvas.ends(), [(0, 0)]);
}

#[test]
fn a_move_lines_up_unless_alt_is_held_and_is_one_step() {
    for (alt, place) in [(false, Position(400, 300)), (true, Position(400, 295))] {
        let mut canvas = Canvas::new();
        canvas.pointer.alt = alt;
        canvas.drag(&[A, EMPTY, point(400.0, 295.0)]);
        assert_eq!((canvas.drawing().nodes[0].at, canvas.editor.is_dragging), (place, false));
        assert_eq!(canvas.undo_all(), 1);
    }
}

#[test]
fn escape_a_cancel_or_a_second_finger_takes_a_move_back() {
    let finger = Pointer { id: 2, at: EMPTY, is_further: true, ..Pointer::default() };
    for input in [Input::Escape, Input::Cancel, Input::Down(finger)] {
        let mut canvas = Canvas::new();
        canvas.hold(&[A, EMPTY]);
        assert_eq!((canvas.drawing().nodes[0].at, canvas.editor.is_dragging), (EMPTY.into(), true));
        canvas.send(input);
        assert_eq!((canvas.drawing().nodes[0].at, canvas.editor.is_dragging), (A.into(), false));
        assert!(!canvas.editor.history.can_undo() && !canvas.editor.history.can_redo());
    }
}

#[test]
fn a_second_tap_adds_or_opens_a_node_only_if_it_comes_soon() {
    for (at, pause, typing) in [(EMPTY, 200.0, Some(2)), (B, 200.0, Some(1)), (EMPTY, 600.0, None)] {
        let mut canvas = Canvas::new();
        canvas.drag(&[at]);
        canvas.pointer.time = pause;
        canvas.drag(&[at]);
        assert_eq!(canvas.editor.mode.typing, typing.map(Typing::Node));
    }
}

#[test]
fn shift_adds_to_the_selection_by_a_box_and_takes_from_it_by_a_tap() {
    let mut canvas = Canvas::new();
    canvas.drag(&[B]);
    canvas.pointer.shift = true;
    canvas.drag(&[point(400.0, 20.0), point(100.0, 150.0)]);
    assert_eq!(canvas.editor.mode.selected, [Element::Node(1), Element::Node(0)]);
    canvas.drag(&[B]);
    assert_eq!(canvas.editor.mode.selected, [Element::Node(0)]);
}

#[test]
fn two_fingers_pan_and_zoom() {
    let mut canvas = Canvas::new();
    canvas.hold(&[point(400.0, 400.0)]);
    canvas.pointer = Pointer { id: 2, is_further: true, ..canvas.pointer };
    canvas.hold(&[point(500.0, 400.0), point(600.0, 400.0)]);
    assert_eq!(
        canvas.editor.requests,
        [Request::Pan(point(50.0, 0.0)), Request::Zoom(point(500.0, 400.0), 2.0)]
    );
}

#[test]
fn a_long_press_opens_the_menu_unless_the_finger_has_moved() {
    for (path, opens) in [(&[B, B + point(5.0, 0.0)], true), (&[B, EMPTY], false)] {
        let mut canvas = Canvas::new();
        canvas.pointer.is_touch = true;
        canvas.hold(path);
        canvas.send(Input::LongPress);
        assert_eq!(canvas.editor.requests.contains(&Request::Menu(B)), opens);
        assert_eq!(canvas.editor.mode.selected, [Element::Node(1)]);
    }
}

#[test]
fn a_read_only_canvas_only_pans() {
    let mut canvas = Canvas { is_read_only: true, ..Canvas::new() };
    canvas.drag(&[A]);
    canvas.send(Input::Menu(A, None));
    canvas.drag(&[A, B]);
    assert_eq!(canvas.editor.requests, [Request::Light(Vec::new()), Request::Pan(B - A)]);
    assert_eq!((canvas.undo_all(), canvas.editor.mode.selected), (0, Vec::new()));
}

#[test]
fn keys_draw_a_predicate_and_nudges_are_one_step() {
    let mut canvas = Canvas::new();
    canvas.drag(&[B]);
    assert!(["ArrowRight", "ArrowDown", ">", "3", "n"].iter().all(|key| canvas.press(key)));
    assert_eq!(
        (canvas.ends(), canvas.drawing().role(Element::Edge(1))),
        (vec![(0, 1), (1, 2)], Some(Sign::Negative))
    );
    assert_eq!(canvas.drawing().nodes[1].at, Position(210, 310));
    assert_eq!(canvas.undo_all(), 2);
}

#[test]
fn a_capital_opens_the_label_and_is_left_to_the_browser() {
    let mut canvas = Canvas::new();
    canvas.drag(&[A]);
    canvas.pointer.shift = true;
    assert_eq!((canvas.press("N"), canvas.editor.mode.typing), (false, Some(Typing::Node(0))));
}

#[test]
fn a_letter_goes_by_its_cap_unless_it_is_not_latin() {
    let name = |text: &str, code: &str| Key { text: text.into(), code: code.into(), ..Key::default() }.name();
    assert_eq!([name("Z", "KeyY"), name("я", "KeyZ"), name("é", "Digit2")], ["z", "z", "2"]);
}

#[test]
fn letters_on_a_selection_never_draw_or_delete() {
    for (taps, typing) in
        [(&[A][..], Some(Typing::Node(0))), (&[EDGE], Some(Typing::Edge(0))), (&[A, B], None)]
    {
        for letter in ["n", "e", "r", "t", "é", "я", "لا", "Process"] {
            let mut canvas = Canvas::new();
            canvas.pointer.shift = true;
            taps.iter().for_each(|&at| canvas.drag(&[at]));
            canvas.pointer.shift = false;
            assert_eq!(
                (canvas.press(letter), canvas.editor.mode.typing, canvas.editor.mode.aim),
                (false, typing, None)
            );
            assert_eq!(canvas.undo_all(), 0);
        }
    }
}

#[test]
fn a_role_changes_the_selection_and_the_next_edge() {
    for at in [EDGE, B] {
        let mut canvas = Canvas::new();
        canvas.drag(&[at]);
        canvas.run(Command::SetRole(Some(Sign::Negative)));
        assert_eq!(
            (canvas.drawing().role(Element::Edge(0)), canvas.editor.mode.role),
            (Some(Sign::Negative), Some(Sign::Negative))
        );
    }
    let mut canvas = Canvas::new();
    canvas.run(Command::Select(canvas.drawing().elements().collect()));
    canvas.run(Command::SetRole(Some(Sign::Positive)));
    assert_eq!(
        (canvas.drawing().role(Element::Node(0)), canvas.drawing().role(Element::Node(1))),
        (None, Some(Sign::Positive))
    );
    assert_eq!(canvas.undo_all(), 1);

    // What a pointer has just finished is not selected any more.
    let mut canvas = Canvas::new();
    canvas.drag(&[RIM_OF_A, EMPTY]);
    canvas.editor.finish_typing(Element::Node(2));
    canvas.run(Command::SetRole(Some(Sign::Positive)));
    assert_eq!((canvas.drawing().predicates.len(), canvas.editor.mode.role), (0, Some(Sign::Positive)));
}

#[test]
fn a_dropped_label_relabels_a_node_and_elsewhere_hides_nothing() {
    for at in [A, RIM_OF_A - point(2.0, 0.0)] {
        let mut canvas = Canvas::new();
        canvas.run(Command::AddNode(Some(at), "Dean".into()));
        assert_eq!(Vec::from_iter(canvas.drawing().nodes.iter().map(|node| &node.label)), ["Dean", "PhD"]);
    }
    for at in [EDGE, RIM_OF_A + point(8.0, 0.0), B - point(0.0, 30.0), EDGE + point(50.0, 0.0), EMPTY] {
        let mut canvas = Canvas::new();
        let before = canvas.viewport().scene;
        canvas.run(Command::AddNode(Some(at), "A long label".into()));
        let new = canvas.viewport().scene.nodes[2];
        let mut frames =
            before.nodes.iter().copied().chain(before.items.iter().filter_map(|item| item.frame));
        assert!(frames.all(|frame| frame.overlap(new) < 50.0) && !new.meets_segment(A, B), "{at:?}");
        assert!((new.centre - at).length() < if at == EMPTY { 1.0 } else { 130.0 }, "{at:?}");
    }
}

#[test]
fn a_form_with_a_mistake_stays_open() {
    let mut canvas = Canvas::new();
    canvas.run(Command::Type(Element::Edge(0)));
    canvas.editor.is_form_wrong = true;
    canvas.drag(&[A, EMPTY]);
    assert_eq!((canvas.editor.mode.typing, canvas.undo_all()), (Some(Typing::Edge(0)), 0));
}

#[test]
fn a_count_is_read_as_people_write_it() {
    for (text, count) in [
        ("", 1),
        ("2", 2),
        ("At least 2", 2),
        (">=3", 3),
        ("≥ 3", 3),
        ("2+", 2),
        ("2 or more", 2),
        ("> 2", 3),
    ] {
        assert_eq!(read_count(text), Ok(count), "{text}");
    }
    for (text, words) in [
        ("= 2", "always means"),
        ("at most 3", "always means"),
        ("0", "from 1"),
        ("two", "from 1"),
        ("2.5", "from 1"),
        ("99999999999", "from 1"),
    ] {
        assert!(read_count(text).is_err_and(|mistake| mistake.contains(words)), "{text}");
    }
}

#[test]
fn a_drag_that_comes_to_nothing_keeps_what_can_be_redone() {
    for is_escaped in [true, false] {
        let mut canvas = Canvas::new();
        canvas.drag(&[B, EMPTY]);
        canvas.undo_all();
        canvas.hold(&[A, EMPTY, if is_escaped { EDGE } else { A }]);
        canvas.send(if is_escaped { Input::Escape } else { Input::Up(Pointer { at: A, ..canvas.pointer }) });
        canvas.editor.travel(History::redo);
        assert_eq!(
            Vec::from_iter(canvas.drawing().nodes.iter().map(|node| node.at)),
            [A.into(), EMPTY.into()]
        );
    }
}
