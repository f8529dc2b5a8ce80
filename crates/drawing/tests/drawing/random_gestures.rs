//! Thousands of gestures and keys at random, aimed mostly at what is drawn.

use fastrand::Rng;
use subsume_drawing::geometry::{Point, point};
use subsume_drawing::gestures::{Command, Gesture, Input, Pointer, Typing};
use subsume_drawing::{Change, Document, Edit, Element, History, link};

use crate::gestures::Canvas;
use crate::support::QUERY;

const KEYS: [&str; 18] = [
    "n",
    ">",
    "<",
    "t",
    "f",
    "1",
    "2",
    "3",
    "a",
    "d",
    "x",
    "Tab",
    "Enter",
    "Escape",
    "Delete",
    "Backspace",
    "ArrowUp",
    "ArrowLeft",
];
const WORDS: [&str; 6] = ["Pr", "PhD", "", "σ 日本 🙂", "age >= 45", "?+/&#\""];

/// The middle or the rim of a node, the middle of an edge, a label or a tag, or anywhere.
fn place(canvas: &Canvas, rng: &mut Rng) -> Point {
    let scene = canvas.viewport().scene;
    let aimed = match rng.u8(..6) {
        0 => rng.choice(&scene.nodes).map(|node| node.centre),
        1 | 2 => rng.choice(&scene.nodes).map(|node| node.centre + point(node.half.x, 0.0)),
        3 => rng.choice(&scene.edges).map(|edge| edge.at(0.5)),
        4 => rng.choice(&scene.items).and_then(|item| item.frame).map(|frame| frame.centre),
        _ => None,
    };
    aimed.unwrap_or(point(rng.i32(0..850).into(), rng.i32(0..600).into()))
}

/// One gesture or key, or the filling in of the form that is open.
fn act(canvas: &mut Canvas, rng: &mut Rng) {
    let (held, time) = (rng.u8(..12), canvas.pointer.time + f64::from(rng.u32(50..900)));
    canvas.pointer =
        Pointer { shift: held == 0, control: held == 1, is_touch: held == 2, time, ..Pointer::default() };
    let (path, word) =
        (Vec::from_iter((0..rng.u8(1..4)).map(|_| place(canvas, rng))), WORDS[rng.usize(..WORDS.len())]);
    match (rng.u8(..12), canvas.editor.mode.typing) {
        (0..6, Some(typing)) => {
            let (Typing::Node(index) | Typing::Edge(index) | Typing::Branch(_, index)) = typing;
            let element =
                if let Typing::Edge(_) = typing { Element::Edge(index) } else { Element::Node(index) };
            let run = canvas.editor.last_run;
            canvas.editor.apply(Some(run), Edit::On(QUERY, Change::SetLabel(element, word.into())));
            canvas.editor.finish_typing(element);
        }
        (0..5, _) => canvas.drag(&path),
        (5, _) => {
            canvas.hold(&path);
            canvas.send([Input::Escape, Input::Cancel, Input::LongPress][rng.usize(..3)]);
            canvas.send(Input::Up(Pointer { at: path[path.len() - 1], ..canvas.pointer }));
        }
        (6, _) => canvas.run(Command::AddNode(rng.bool().then_some(path[0]), word.into())),
        _ => drop(canvas.press(KEYS[rng.usize(..KEYS.len())])),
    }
}

fn depth(history: &History) -> usize {
    let mut history = history.clone();
    std::iter::from_fn(|| history.undo().then_some(())).count()
}

#[test]
fn nothing_panics_undo_and_redo_restore_each_state_and_each_survives_its_link() {
    let (mut steps, mut predicates) = (0, 0);
    for seed in 0..50 {
        let (mut canvas, mut rng) = (Canvas::new(), Rng::with_seed(seed));
        // The state at each depth of the history, with those that can be redone.
        let (mut states, mut at): (Vec<Document>, _) =
            (vec![canvas.editor.history.present().clone()], 0_usize);
        for turn in 0..80 {
            if rng.u8(..8) == 0 {
                let is_undo = rng.bool();
                canvas.editor.travel(if is_undo { History::undo } else { History::redo });
                at = if is_undo { at.saturating_sub(1) } else { (at + 1).min(states.len() - 1) };
            } else {
                act(&mut canvas, &mut rng);
                let now = canvas.editor.history.present();
                if *now != states[at] {
                    let reached = depth(&canvas.editor.history);
                    assert!(reached.abs_diff(at) <= 1, "seed {seed}, turn {turn}: one gesture is one step");
                    states.truncate(reached);
                    states.push(now.clone());
                    (at, steps) = (reached, steps + 1);
                }
            }
            let now = canvas.editor.history.present();
            assert_eq!(now, &states[at], "seed {seed}, turn {turn}");
            assert_eq!(
                link::decode(&link::encode(now).unwrap()).as_ref(),
                Ok(now),
                "seed {seed}, turn {turn}"
            );
            assert_eq!((&canvas.gestures.gesture, canvas.editor.is_dragging), (&Gesture::Idle, false));
            assert!(canvas.editor.mode.selected.iter().all(|&element| canvas.drawing().has(element)));
            predicates += canvas.drawing().predicates.len();
        }
        (0..at).for_each(|_| canvas.editor.travel(History::undo));
        for state in &states {
            assert_eq!(canvas.editor.history.present(), state, "seed {seed}");
            canvas.editor.travel(History::redo);
        }
    }
    assert!(steps > 1_000 && predicates > 500, "{steps} steps, with {predicates} predicates");
}
