//! What is laid over the data: the matches, and outside boards the captions and what each node misses.

use leptos::prelude::*;
use subsume_drawing::scene::{Ink, Mark, Marks};
use subsume_drawing::{Drawing, Element};

use super::matching::Matching;

/// More tags than this on nodes that do not match would hide those that do.
const MOST_TAGS: usize = 16;

pub(super) fn marks(matching: Matching, drawing: &Drawing, is_board: bool) -> Marks {
    let captions = if is_board { Marks::default() } else { matching.captioning.read().marks() };
    let Some((answer, pattern)) = matching.answer().zip(matching.pattern()) else {
        return captions;
    };
    let mut marks = answer.overlay.marks(drawing, &pattern);
    if is_board {
        return marks;
    }
    for (node, miss) in answer.near_misses.iter().filter(|_| answer.near_misses.len() <= MOST_TAGS) {
        // A node that says what it misses is there to be read.
        let element = Element::Node(*node as usize);
        marks.faded.remove(&element);
        marks.marks.push(Mark { has_halo: false, ..Mark::new(element, Ink::Muted, miss) });
    }
    marks.marks.extend(captions.marks);
    marks
}
