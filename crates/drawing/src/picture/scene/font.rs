//! The faces of a scene's texts, and their widths, which are known without a browser.

/// The widths of the printable ASCII characters in Inter, in hundredths of the font size.
#[rustfmt::skip]
const WIDTHS: [u8; 95] = [
    28, 29, 47, 63, 64, 98, 64, 30, 36, 36, 50, 66, 29, 46, 29, 36, 63, 41, 61, 62, 65, 59, 62, 57,
    62, 62, 29, 30, 66, 66, 66, 51, 97, 69, 65, 73, 72, 60, 59, 75, 74, 27, 57, 67, 57, 90, 75, 76,
    64, 76, 64, 64, 65, 74, 69, 99, 68, 68, 63, 36, 36, 36, 47, 46, 32, 56, 61, 57, 61, 58, 37, 61,
    59, 24, 24, 55, 24, 88, 59, 60, 61, 61, 38, 53, 33, 59, 56, 82, 55, 56, 55, 43, 33, 43, 66,
];

/// Longer texts are cut short on the canvas.
const MOST_CHARACTERS: usize = 48;

/// A face and size, by its job.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Font {
    /// The label of a core node.
    Core,
    /// The label of any other node.
    Label,
    /// The label of an edge.
    Edge,
    /// Attributes.
    Note,
    /// A variable, in italics.
    Variable,
    /// The text on a tag.
    Tag,
}

impl Font {
    /// The size of the smallest text of any scene, subscripts included.
    pub const SMALLEST: f64 = 12.0;
    /// How far a subscript is lowered.
    pub const SUBSCRIPT_DROP: f64 = 3.0;

    /// The size, in canvas units.
    pub fn size(self) -> f64 {
        match self {
            Self::Core | Self::Label => 13.0,
            Self::Edge | Self::Note | Self::Tag => Self::SMALLEST,
            Self::Variable => 16.0,
        }
    }

    /// Whether it is bold.
    pub fn is_bold(self) -> bool {
        matches!(self, Self::Core | Self::Tag)
    }

    /// About how wide `text` is.
    pub fn width(self, text: &str) -> f64 {
        let width = |character: char| match character {
            ' '..='~' => WIDTHS[character as usize - 32],
            '⁺' | '⁻' | 'ₛ' => 45,
            '★' | '✓' | '✗' | '→' | '…' | '—' => 95,
            '\u{a0}' => 28,
            '\u{300}'..='\u{36f}' | '\u{200d}' | '\u{fe0f}' => 0,
            '\u{2e80}'..='\u{ffff}' => 100,
            '\u{10000}'.. => 125,
            _ => 66,
        };
        let scale = if self.is_bold() {
            1.05
        } else if self == Self::Variable {
            0.82
        } else {
            1.0
        };
        text.chars().map(|character| f64::from(width(character))).sum::<f64>() * self.size() * scale / 100.0
    }
}

/// A character, or a space if it cannot stand in a line of XML.
pub fn visible(character: char) -> char {
    if character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}') { ' ' } else { character }
}

/// `text` on one line, and cut short if it is long.
pub(super) fn fitted(text: &str) -> String {
    let more = text.chars().nth(MOST_CHARACTERS).map(|_| '…');
    text.chars().take(MOST_CHARACTERS).map(visible).chain(more).collect()
}

/// A variable's stem, and the digits after it that are set as a subscript.
pub fn split_variable(variable: &str) -> (&str, &str) {
    let stem = variable.trim_end_matches(|character: char| character.is_ascii_digit());
    if stem.is_empty() { (variable, "") } else { variable.split_at(stem.len()) }
}
