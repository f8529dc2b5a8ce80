//! Every gesture and key.

use leptos::prelude::*;
use subsume_drawing::gallery::PAPER;
use subsume_drawing::scene::Relation;

type Lines = &'static [(&'static str, &'static str)];

const GESTURES: Lines = &[
    ("New node", "Drag a label in, or double-click"),
    ("Change a label", "Drop another on the node"),
    ("Change a role", "Select, then press Core, Exists or Not exists"),
    ("New edge", "Drag from a node’s rim to a node, or to empty space"),
    ("Loop", "Drag from the rim, away and back"),
    ("Edit texts", "Double-click a node or an edge"),
    ("Move", "Drag a node; hold Alt to ignore the guides"),
    ("Copy to the other pane", "Drag it there"),
    ("Move an edge’s end", "Select the edge, then drag a handle"),
    ("Select several", "Shift-click, or Shift-drag a box"),
    ("Join or split predicates", "Click its “exists” or “not exists”, then use the bar"),
    ("Draw a Cypher query", "Paste it on a pane, or drop its file"),
    ("Pan", "Drag empty space"),
    ("Zoom", "Pinch, or Ctrl and scroll"),
    ("Menu", "Right-click, or press and hold"),
];

const KEYS: Lines = &[
    ("Go through the drawing", "Tab, Shift+Tab"),
    ("New node", "N, with nothing selected"),
    ("Change a label", "Select it, and type"),
    ("New edge", "> on a node, then Tab and Enter, or N"),
    ("Core, exists, not exists", "1, 2, 3: for the selection, or else the next edge"),
    ("Edit, delete, reverse", "Enter, Delete, <"),
    ("Take back what was typed", "Escape"),
    ("Move, or pan", "Arrows; Shift for long steps"),
    ("Undo, redo", "Ctrl+Z, Ctrl+Shift+Z"),
    ("Copy, cut, paste, duplicate", "Ctrl+C, X, V, D"),
    ("Select all, or nothing", "Ctrl+A, Escape"),
    ("Tidy, fit, zoom", "T, F with nothing selected; + and −"),
    ("Menu; save as a file", "Shift+F10; Ctrl+S"),
];

fn list(title: &'static str, lines: impl IntoIterator<Item = (&'static str, &'static str)>) -> AnyView {
    let lines = lines.into_iter().map(|(what, how)| view! { <dt>{what}</dt><dd>{how}</dd> });
    view! { <section><h3>{title}</h3><dl>{lines.collect_view()}</dl></section> }.into_any()
}

pub(super) fn help() -> AnyView {
    let roles = [
        ("Core", "Bold. Its matches are the result."),
        ("Focus", "The one core node that a predicate is about."),
        ("Exists", "Dashed, with +. It must be there, but is not returned."),
        ("Not exists", "Dashes and dots, with ¬. All that is in one tint must not be there at once."),
    ];
    view! {
        <p>
            "Subsume shows whether a query can be answered from the cached result of a view. It follows "
            <a href=PAPER target="_blank" rel="noopener">"the paper “Revisited Containment for Graph Patterns”"</a>
            ", and has a "<a href="manual/page.html" target="_blank">"manual"</a>"."
        </p>
        <div class="help">
            {list("Mouse and touch", GESTURES.iter().copied())}
            {list("Keyboard (⌘ for Ctrl on a Mac)", KEYS.iter().copied())}
            {list("Parts of a pattern", roles)}
            {list("Highlights", Relation::ALL.map(|relation| (relation.symbol(), relation.meaning())))}
        </div>
    }
    .into_any()
}
