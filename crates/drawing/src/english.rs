//! Lists, numbers and names in English.

/// `a`, `a and b`, `a, b and c`.
pub fn listed(items: impl IntoIterator<Item = impl ToString>, last_link: &str) -> String {
    let mut items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    match items.pop() {
        Some(last) if !items.is_empty() => format!("{} {last_link} {last}", items.join(", ")),
        last => last.unwrap_or_default(),
    }
}

/// The items without their repeats.
pub fn distinct<T: Clone + PartialEq>(items: impl Iterator<Item = T>) -> impl Iterator<Item = T> {
    let mut seen = Vec::new();
    items.filter(move |item| {
        let is_new = !seen.contains(item);
        seen.extend(is_new.then(|| item.clone()));
        is_new
    })
}

/// `1 node`, `1,200 nodes`.
pub fn counted(count: usize, noun: &str) -> String {
    let plural = if count == 1 {
        ""
    } else if noun.ends_with("ch") {
        "es"
    } else {
        "s"
    };
    format!("{} {noun}{plural}", grouped(count))
}

/// `1,200`.
pub fn grouped(count: usize) -> String {
    if count < 1000 { count.to_string() } else { format!("{},{:03}", grouped(count / 1000), count % 1000) }
}

/// Whether a variable is its author's. A node that has none goes by `_1`, `_2` and so on.
pub fn is_named(variable: &str) -> bool {
    let digits = variable.trim_start_matches('_');
    digits == variable || digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit())
}

/// The text with its first letter a capital.
pub fn capitalised(text: &str) -> String {
    let mut characters = text.chars();
    characters.next().map(|first| first.to_uppercase().chain(characters).collect()).unwrap_or_default()
}
