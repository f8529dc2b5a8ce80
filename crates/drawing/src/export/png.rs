//! The permalink inside a PNG. The browser paints the picture; this adds a text chunk to it.

/// The signature and the header chunk, after which any chunk may stand.
const HEADER_BYTES: usize = 33;
const KEY: &[u8] = b"tEXtSource\0";

/// `png` with `link` as its `Source`.
pub fn png_with_link(png: &[u8], link: &str) -> Vec<u8> {
    let Some((header, rest)) = png.split_at_checked(HEADER_BYTES) else { return png.into() };
    let chunk = [KEY, link.as_bytes()].concat();
    let length = chunk.len() as u32 - 4;
    [header, &length.to_be_bytes(), &chunk, &crc32fast::hash(&chunk).to_be_bytes(), rest].concat()
}
