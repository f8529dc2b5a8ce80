//! The order of texts in a table.

use std::cmp::Ordering;

use subsume_drawing::scene::split_variable;

/// The letter that a character is sorted as.
fn base_letter(character: char) -> char {
    /// For each character from À to ſ.
    const LATIN: &[u8; 192] = b"aaaaaaaceeeeiiiidnooooo*ouuuuytsaaaaaaaceeeeiiiidnooooo/ouuuuyty\
        aaaaaaccccccccddddeeeeeeeeeegggggggghhhhiiiiiiiiiiiijjkkkllllllllllnnnnnnnnnoooooooorrrrrrssssss\
        ssttttttuuuuuuuuuuuuwwyyyzzzzzzs";
    let latin = (character as usize).checked_sub('À' as usize).and_then(|index| LATIN.get(index));
    latin.map_or(character.to_ascii_lowercase(), |&letter| letter.into())
}

/// Text that is sorted without regard to case or Latin accents, and with `p2` before `p10`.
#[derive(PartialEq, Eq)]
pub(super) struct Natural<'a>(pub &'a str);

impl Ord for Natural<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        let [(own, own_digits), (theirs, their_digits)] = [self.0, other.0].map(split_variable);
        let by_stem = own.chars().map(base_letter).cmp(theirs.chars().map(base_letter));
        by_stem.then((own_digits.len(), own_digits, own).cmp(&(their_digits.len(), their_digits, theirs)))
    }
}

impl PartialOrd for Natural<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

#[cfg(test)]
mod tests {
    use super::Natural;

    #[test]
    fn names_are_sorted_as_a_reader_expects() {
        let names =
            ["adam", "Åsa", "Bob", "Emil", "Émile", "Eva", "Łukasz", "p2", "p10", "Žana", "Zoë", "Ωmega"];
        assert!(names.map(Natural).is_sorted());
    }
}
