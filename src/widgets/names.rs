//! Variables, typeset as in the paper.

use leptos::prelude::*;
use subsume_drawing::scene::split_variable;

/// A node by its variable, or an edge by the variables of its two ends.
pub fn element_name(ends: &[String]) -> AnyView {
    let end = |(index, variable): (usize, &String)| {
        let (stem, digits) = split_variable(variable);
        view! { {(index > 0).then_some(" → ")}<var>{stem.to_owned()}<sub>{digits.to_owned()}</sub></var> }
    };
    view! { <span class="element">{ends.iter().enumerate().map(end).collect_view()}</span> }.into_any()
}
