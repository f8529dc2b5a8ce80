//! Self-contained SVG: the fonts and the permalink are inside.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use super::Picture;
use crate::picture::scene::{Font, Ink, Paint, Shape, Tenths};

/// WOFF2 files for the regular, bold and italic faces.
pub type Fonts<'a> = [&'a [u8]; 3];

/// The fonts that the page uses. The page itself fetches them, to keep its download small.
pub const FONTS: Fonts = [
    include_bytes!("../../fonts/sans.woff2"),
    include_bytes!("../../fonts/sans-bold.woff2"),
    include_bytes!("../../fonts/italic.woff2"),
];

const LINK_OPENING: &str = "<metadata id=\"subsume-link\">";

/// `text` as it may stand in XML or HTML, between tags or in a quoted attribute.
pub fn escape(text: &str) -> String {
    let visible = text.replace(
        |character: char| character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}'),
        " ",
    );
    visible.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// The permalink inside an exported SVG.
pub fn link_in_svg(svg: &str) -> Option<&str> {
    Some(svg.split_once(LINK_OPENING)?.1.split_once('<')?.0)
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
                Font::Variable => {
                    " font-family=\"'Subsume Italic', 'Times New Roman', serif\" font-style=\"italic\""
                }
                _ if font.is_bold() => " font-weight=\"600\"",
                _ => "",
            };
            let subscript = if subscript.is_empty() {
                String::new()
            } else {
                format!("<tspan dy=\"4\" font-size=\"{}\">{}</tspan>", Font::SMALLEST, escape(subscript))
            };
            let (x, y, fill) = (Tenths(at.x), Tenths(at.y), paint("fill", Paint(*ink, 1.0)));
            format!(
                "<text x=\"{x}\" y=\"{y}\" font-size=\"{}\"{face}{fill}>{}{subscript}</text>\n",
                font.size(),
                escape(text)
            )
        }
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
        let style: String = faces.into_iter().zip(fonts).map(face).collect();
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" role=\"img\" \
             font-family=\"'Subsume Sans', Inter, Helvetica, Arial, sans-serif\" text-anchor=\"middle\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n\
             <title>{}</title>\n{LINK_OPENING}{}</metadata>\n<rect width=\"{width}\" height=\"{height}\"{}/>\n{}<style>\n{style}</style>\n</svg>\n",
            escape(&self.title),
            escape(link),
            paint("fill", Paint(Ink::Paper, 1.0)),
            self.shapes.iter().map(element).collect::<String>(),
        )
    }
}
