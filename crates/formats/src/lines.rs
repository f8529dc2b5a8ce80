//! Line numbers, under any line end.

/// Stands for the line of something whose line is not known. It is never shown.
pub(crate) const NO_ROW: usize = 0;

/// Turns byte offsets into line numbers, at a cost of the distance from the previous offset.
#[derive(Clone)]
pub(crate) struct Lines<'a> {
    bytes: &'a [u8],
    offset: usize,
    line: usize,
}

impl<'a> Lines<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, offset: 0, line: 1 }
    }

    /// The line, counted from 1, that holds the byte at `offset`.
    pub fn at(&mut self, offset: usize) -> usize {
        let offset = offset.min(self.bytes.len());
        let ends_line = |&at: &usize| match self.bytes[at] {
            b'\r' => self.bytes.get(at + 1) != Some(&b'\n'),
            byte => byte == b'\n',
        };
        let crossed = (offset.min(self.offset)..offset.max(self.offset)).filter(ends_line).count();
        self.line = if offset < self.offset { self.line - crossed } else { self.line + crossed };
        self.offset = offset;
        self.line
    }
}
