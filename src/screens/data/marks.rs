//! What is laid over the data: the matches, and outside boards the captions and what each node misses.

use leptos::prelude::*;
use subsume_drawing::scene::{Ink, Mark, Marks};
use subsume_drawing::{Drawing, Element};
use subsume_jobs::data::DataAnswer;

use super::matching::Matching;

/// More tags than this on nodes that do not match would hide those that do.
const MOST_TAGS: usize = 16;

fn tags(answer: &DataAnswer) -> Vec<Mark> {
    let tag = |node: u32, ink, text: &str| Mark {
        has_halo: false,
        ..Mark::new(Element::Node(node as usize), ink, text)
    };
    let only_views = answer.only_views.iter().filter(|node| !answer.overlay.surplus.contains(node));
    let sorts: [Vec<Mark>; 3] = [
        answer.only_query.iter().map(|&node| tag(node, Ink::Fault, "query only")).collect(),
        only_views.map(|&node| tag(node, Ink::Accent, "view only")).collect(),
        answer.near_misses.iter().map(|(node, miss)| tag(*node, Ink::Muted, miss)).collect(),
    ];
    sorts.into_iter().filter(|tags| tags.len() <= MOST_TAGS).flatten().collect()
}

pub(super) fn marks(matching: Matching, drawing: &Drawing, is_board: bool) -> Marks {
    let captions = if is_board { Marks::default() } else { matching.captioning.read().marks() };
    let Some((answer, pattern)) = matching.answer().zip(matching.pattern()) else {
        return captions;
    };
    let mut marks = answer.overlay.marks(drawing, &pattern);
    if is_board {
        return marks;
    }
    // Before a plan's last stage, the picture is about the candidates and not about the result.
    let stages = answer.extraction.as_ref().map_or(0, |extraction| extraction.stages.len());
    if matching.stage.get() >= stages.saturating_sub(1) {
        let tags = tags(&answer);
        // A node that says what it misses is there to be read.
        marks.faded.retain(|&element| tags.iter().all(|tag| tag.element != element));
        marks.marks.extend(tags);
    }
    marks.marks.extend(captions.marks);
    marks
}
