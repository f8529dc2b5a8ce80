//! Reading what is typed into a form.

use subsume_engine::limits;
use subsume_engine::notation::parse_conditions;

use crate::english::grouped;

/// A count as people write it: `2`, `at least 2`, `≥ 2`, `2+`, `more than 1`. Nothing means 1.
pub fn read_count(text: &str) -> Result<u32, String> {
    let text = text.trim().to_lowercase();
    let (before, rest) =
        text.split_at(text.find(|character: char| character.is_ascii_digit()).unwrap_or(text.len()));
    let (digits, after) =
        rest.split_at(rest.find(|character: char| !character.is_ascii_digit()).unwrap_or(rest.len()));
    let number = digits.parse::<u32>().ok();
    let count = match (before.trim(), after.trim()) {
        _ if text.is_empty() => Some(1),
        ("" | ">=" | "=>" | "≥" | "at least" | "min", "") | ("", "+" | "or more") => number,
        (">" | "more than" | "over", "") => number.and_then(|number| number.checked_add(1)),
        ("=" | "==" | "exactly" | "<" | "<=" | "≤" | "at most" | "max" | "less than" | "fewer than", _) => {
            return Err(
                "A count always means “at least”. For an upper bound, add a “not exists” with one more."
                    .into(),
            );
        }
        _ => None,
    };
    count
        .filter(|count| (1..=limits::COUNT).contains(count))
        .ok_or_else(|| format!("A count is a whole number from 1 to {}.", grouped(limits::COUNT as usize)))
}

/// What is wrong with a text as a node's conditions, or in data as its attributes.
pub fn conditions_mistake(text: &str) -> Option<String> {
    parse_conditions(text).err().map(|error| format!("Column {}: {}.", error.column, error.message))
}

/// Whether a name is most likely a condition that went into the wrong field.
pub fn is_misplaced_condition(name: &str) -> bool {
    name.contains(['=', '<', '>', '≥', '≤', '≠']) && parse_conditions(name).is_ok()
}
