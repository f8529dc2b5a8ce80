//! Self-contained SVG: the fonts and the permalink are inside.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use super::prose::{Face, Line};
use super::{FADED, Part, Picture};
use crate::picture::scene::{Font, Ink, Paint, Shape, Tenths, visible};

/// WOFF2 files for the regular, bold and italic faces.
pub type Fonts<'a> = [&'a [u8]; 3];

/// The fonts that the page uses. The page itself fetches them, to keep its download small.
pub const FONTS: Fonts = [
    include_bytes!("../../fonts/sans.woff2"),
    include_bytes!("../../fonts/sans-bold.woff2"),
    include_bytes!("../../fonts/italic.woff2"),
];

/// The signs that the three faces lack, and the small font that has them. Only a picture that uses one carries it.
const SYMBOLS: [char; 10] = ['⊑', '⋢', '↦', '≡', '≢', '∪', '∩', '∅', '⇄', '▷'];
const SYMBOL_FONT: &[u8] = include_bytes!("../../fonts/symbols.woff2");

const ITALIC: &str = " font-family=\"'Subsume Italic', 'Times New Roman', serif\" font-style=\"italic\"";
const BOLD: &str = " font-weight=\"600\"";

const LINK_OPENING: &str = "<metadata id=\"subsume-link\">";

/// `text` as it may stand in XML or HTML, between tags or in a quoted attribute.
pub fn escape_markup(text: &str) -> String {
    let visible: String = text.chars().map(visible).collect();
    visible.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// The permalink inside an exported SVG.
pub fn link_in_svg(svg: &str) -> Option<&str> {
    Some(svg.split_once(LINK_OPENING)?.1.split_once('<')?.0).filter(|link| !link.is_empty())
}

fn paint(attribute: &str, Paint(ink, strength): Paint) -> String {
    let opacity = if strength < 1.0 { format!(" {attribute}-opacity=\"{strength}\"") } else { String::new() };
    format!(" {attribute}=\"#{}\"{opacity}", ink.name_and_value().1)
}

fn element(shape: &Shape) -> String {
    match shape {
        Shape::Path { path, fill, stroke } => {
            let fill = fill.map_or(" fill=\"none\"".into(), |fill| paint("fill", fill));
            let stroke = stroke.map_or(String::new(), |stroke| {
                let dashes = if stroke.dashes.is_empty() {
                    String::new()
                } else {
                    format!(" stroke-dasharray=\"{}\"", stroke.dash_array())
                };
                format!("{} stroke-width=\"{}\"{dashes}", paint("stroke", stroke.paint), Tenths(stroke.width))
            });
            format!("<path d=\"{}\"{fill}{stroke}/>\n", path.to_svg())
        }
        Shape::Text { at, text, subscript, font, ink } => {
            let face = match font {
                Font::Variable => ITALIC,
                _ if font.is_bold() => BOLD,
                _ => "",
            };
            let subscript = if subscript.is_empty() {
                String::new()
            } else {
                format!(
                    "<tspan dy=\"{}\" font-size=\"{}\">{}</tspan>",
                    Font::SUBSCRIPT_DROP,
                    Font::SMALLEST,
                    escape_markup(subscript)
                )
            };
            let (x, y, fill) = (Tenths(at.x), Tenths(at.y), paint("fill", Paint(*ink, 1.0)));
            format!(
                "<text x=\"{x}\" y=\"{y}\" font-size=\"{}\"{face}{fill}>{}{subscript}</text>\n",
                font.size(),
                escape_markup(text)
            )
        }
    }
}

fn line(line: &Line) -> String {
    let (mut spans, mut lowered) = (String::new(), 0.0);
    for span in &line.spans {
        let face = match span.face {
            Face::Regular => String::new(),
            Face::Bold => BOLD.into(),
            Face::Variable | Face::Subscript => {
                format!("{ITALIC} font-size=\"{}\"", Tenths(line.size * span.face.scale()))
            }
        };
        // A shift of the baseline lasts until it is undone.
        let depth = if span.face == Face::Subscript { Font::SUBSCRIPT_DROP } else { 0.0 };
        let shift = if depth == lowered { String::new() } else { format!(" dy=\"{}\"", depth - lowered) };
        lowered = depth;
        let fill = paint("fill", Paint(span.ink, 1.0));
        spans += &format!("<tspan{face}{shift}{fill}>{}</tspan>", escape_markup(&span.text));
    }
    let (x, y) = (Tenths(line.at.x), Tenths(line.at.y));
    let anchor = if line.is_centred { "" } else { " text-anchor=\"start\"" };
    format!("<text x=\"{x}\" y=\"{y}\" font-size=\"{}\"{anchor}>{spans}</text>\n", line.size)
}

fn part(part: &Part) -> String {
    match part {
        Part::Shape(shape) => element(shape),
        Part::Faded(shapes) => {
            format!("<g opacity=\"{FADED}\">\n{}</g>\n", shapes.iter().map(element).collect::<String>())
        }
        Part::Line(text) => line(text),
    }
}

impl Picture {
    /// The picture as an SVG file that carries `link`.
    pub fn to_svg(&self, link: &str, fonts: Fonts) -> String {
        let (width, height) = (self.size.x, self.size.y);
        let faces =
            ["'Subsume Sans'", "'Subsume Sans';font-weight:600", "'Subsume Italic';font-style:italic"];
        let face = |(face, bytes)| {
            format!(
                "@font-face{{font-family:{face};src:url(data:font/woff2;base64,{})}}\n",
                STANDARD.encode(bytes)
            )
        };
        let body: String = self.parts.iter().map(part).collect();
        let symbols = body.contains(SYMBOLS).then_some(("'Subsume Symbols'", SYMBOL_FONT));
        let fallback = symbols.map(|(family, _)| format!("{family}, ")).unwrap_or_default();
        let style: String = faces.into_iter().zip(fonts).chain(symbols).map(face).collect();
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" role=\"img\" \
             font-family=\"'Subsume Sans', {fallback}Inter, Helvetica, Arial, sans-serif\" text-anchor=\"middle\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n\
             <title>{}</title>\n{LINK_OPENING}{}</metadata>\n<rect width=\"{width}\" height=\"{height}\"{}/>\n{body}<style>\n{style}</style>\n</svg>\n",
            escape_markup(&self.title),
            escape_markup(link),
            paint("fill", Paint(Ink::Paper, 1.0)),
        )
    }
}
