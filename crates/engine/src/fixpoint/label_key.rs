//! Looking up labels, which a large proof does for each node and edge.

const HEAD_BYTES: usize = 8;

/// A label as the key of a map. Short ones are compared as integers, which saves a call for each comparison.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct LabelKey<'a> {
    head: u64,
    length: usize,
    tail: Option<&'a [u8]>,
}

impl<'a> LabelKey<'a> {
    #[inline]
    pub fn new(label: &'a str) -> Self {
        Self {
            head: label.bytes().take(HEAD_BYTES).fold(0, |head, byte| head << 8 | u64::from(byte)),
            length: label.len(),
            tail: label.as_bytes().get(HEAD_BYTES..),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::LabelKey;

    #[test]
    fn only_equal_labels_have_equal_keys() {
        let labels =
            ["", "\0", "a", "\0a", "a\0", "Professo", "Professor", "Professos", "Qrofessor", "Professé"];
        for (one, other) in labels.iter().flat_map(|one| labels.iter().map(move |other| (one, other))) {
            assert_eq!(LabelKey::new(one) == LabelKey::new(other), one == other, "{one:?}, {other:?}");
        }
    }
}
