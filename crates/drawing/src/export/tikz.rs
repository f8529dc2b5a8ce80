//! TikZ, as a whole document for pdflatex whose `tikzpicture` also stands alone.

use std::collections::BTreeSet;

use super::latex::{escape, link_comment};
use super::prose::{Face, Line, Paragraph, Span};
use super::{FADED, Part, Picture};
use crate::geometry::Point;
use crate::picture::scene::{Font, Ink, Paint, Shape, Step, Tenths};

/// Points for each canvas unit, and the longest side that TeX's arithmetic is safe with.
const SCALE: f64 = 0.75;
const LONGEST_SIDE: f64 = 5000.0;

/// The signs of the verdicts, as paths: LaTeX has no glyphs for them without a package.
const SIGNS: [(char, &str); 2] = [
    ('✓', "(0em,0.33em) -- (0.22em,0.06em) -- (0.68em,0.64em)"),
    ('✗', "(0em,0.06em) -- (0.56em,0.62em) (0em,0.62em) -- (0.56em,0.06em)"),
];

struct Writer {
    scale: f64,
    inks: BTreeSet<Ink>,
}

fn colour_name(ink: Ink) -> String {
    format!("subsume-{}", ink.name_and_value().0)
}

/// A text in type of 10 points, squeezed if need be to the `width` that was measured for it at `size`. Plain ASCII fits as it is.
fn fitted(latex: String, is_ascii: bool, width: f64, size: f64) -> String {
    if is_ascii {
        return latex;
    }
    let most = Tenths((width / size * 100.0).floor().max(1.0) / 10.0);
    format!("\\resizebox{{\\ifdim\\width>{most}pt {most}pt\\else\\width\\fi}}{{\\height}}{{{latex}}}")
}

impl Writer {
    fn length(&self, units: f64) -> String {
        let hundredths = (units * self.scale * 100.0).round() as i64;
        format!(
            "{}{}.{:02}",
            if hundredths < 0 { "-" } else { "" },
            hundredths.abs() / 100,
            hundredths.abs() % 100
        )
    }

    fn point(&self, p: Point) -> String {
        format!("({},{})", self.length(p.x), self.length(p.y))
    }

    fn paint(&mut self, key: &str, Paint(ink, strength): Paint) -> String {
        self.inks.insert(ink);
        let opacity = if strength < 1.0 { format!(", {key} opacity={strength}") } else { String::new() };
        format!("{key}={}{opacity}", colour_name(ink))
    }

    fn span(&mut self, Span { text, face, ink }: &Span) -> String {
        self.inks.insert(*ink);
        let colour = colour_name(*ink);
        let signed = SIGNS.iter().find_map(|&(sign, path)| Some((path, text.strip_prefix(sign)?)));
        let text = signed.map_or_else(
            || escape(text),
            |(path, rest)| {
                format!("\\tikz[baseline=0pt]{{\\draw[{colour}, line width=0.12em] {path};}}{}", escape(rest))
            },
        );
        let text = match face {
            Face::Regular => text,
            Face::Bold => format!("\\textbf{{{text}}}"),
            Face::Variable => format!("{{\\rmfamily\\itshape {text}}}"),
            Face::Subscript => format!("$_{{{text}}}$"),
        };
        format!("\\textcolor{{{colour}}}{{{text}}}")
    }

    fn line(&mut self, line: &Line) -> String {
        let spans: String = line.spans.iter().map(|span| self.span(span)).collect();
        let measured = line
            .spans
            .iter()
            .fold(Paragraph::new(line.size), |all, span| all.with(&span.text, span.face, span.ink));
        let spans =
            fitted(spans, line.spans.iter().all(|span| span.text.is_ascii()), measured.width(), line.size);
        format!(
            "  \\node[{}scale={}, font=\\fontsize{{10}}{{10}}\\sffamily] at {} {{{spans}}};\n",
            if line.is_centred { "" } else { "anchor=base west, " },
            self.length(line.size / 10.0),
            self.point(line.at)
        )
    }

    fn part(&mut self, part: &Part) -> String {
        match part {
            Part::Shape(shape) => self.shape(shape),
            Part::Faded(shapes) => format!(
                "  \\begin{{scope}}[opacity={FADED}, transparency group]\n{}  \\end{{scope}}\n",
                shapes.iter().map(|shape| self.shape(shape)).collect::<String>()
            ),
            Part::Line(line) => self.line(line),
        }
    }

    fn shape(&mut self, shape: &Shape) -> String {
        match shape {
            Shape::Path { path, fill, stroke } => {
                let mut options: Vec<String> = fill.iter().map(|&fill| self.paint("fill", fill)).collect();
                if let Some(stroke) = stroke {
                    options.extend([
                        self.paint("draw", stroke.paint),
                        format!("line width={}pt", self.length(stroke.width)),
                    ]);
                    if !stroke.dashes.is_empty() {
                        // As in SVG, an odd number of lengths is gone through twice.
                        let lengths = stroke.dashes.repeat(1 + stroke.dashes.len() % 2);
                        let dash = |pair: &[f64]| {
                            format!("on {}pt off {}pt", self.length(pair[0]), self.length(pair[1]))
                        };
                        options.push(format!(
                            "dash pattern={}",
                            Vec::from_iter(lengths.chunks(2).map(dash)).join(" ")
                        ));
                    }
                }
                let steps = path.0.iter().map(|step| match *step {
                    Step::Move(to) => format!(" {}", self.point(to)),
                    Step::Line(to) => format!(" -- {}", self.point(to)),
                    Step::Curve([a, b, to]) => {
                        format!(" .. controls {} and {} .. {}", self.point(a), self.point(b), self.point(to))
                    }
                    Step::Close => " -- cycle".into(),
                });
                format!("  \\path[{}]{};\n", options.join(", "), steps.collect::<String>())
            }
            Shape::Text { at, text, subscript, font, ink } => {
                let face = match font {
                    Font::Variable => "\\itshape",
                    _ if font.is_bold() => "\\sffamily\\bfseries",
                    _ => "\\sffamily",
                };
                let subscript =
                    if subscript.is_empty() { String::new() } else { format!("$_{{{subscript}}}$") };
                let (colour, scale) = (self.paint("text", Paint(*ink, 1.0)), self.length(font.size() / 10.0));
                format!(
                    "  \\node[{colour}, scale={scale}, font=\\fontsize{{10}}{{10}}{face}] at {} {{{}{subscript}}};\n",
                    self.point(*at),
                    fitted(escape(text), text.is_ascii(), font.width(text), font.size())
                )
            }
        }
    }
}

impl Picture {
    /// The picture as a LaTeX document that carries `link` in a comment.
    pub fn to_tikz(&self, link: &str) -> String {
        let mut writer =
            Writer { scale: SCALE.min(LONGEST_SIDE / self.size.x.max(self.size.y)), inks: BTreeSet::new() };
        let shapes: String = self.parts.iter().map(|part| writer.part(part)).collect();
        let colour = |&ink: &Ink| {
            format!(
                "  \\definecolor{{{}}}{{HTML}}{{{}}}\n",
                colour_name(ink),
                ink.name_and_value().1.to_uppercase()
            )
        };
        let [width, height] = [self.size.x, self.size.y].map(|side| writer.length(side + 2.0));
        format!(
            "{}% To use it in another document, copy the tikzpicture. It needs only tikz.\n\
             \\documentclass{{article}}\n\\usepackage[paperwidth={width}pt, paperheight={height}pt, margin=0pt]{{geometry}}\n\
             \\usepackage{{tikz}}\n\\pagestyle{{empty}}\n\\begin{{document}}\n\\noindent\n\
             \\begin{{tikzpicture}}[x=1pt, y=-1pt, line cap=round, line join=round, anchor=base, inner sep=0pt]\n\
             {}  \\useasboundingbox (0,0) rectangle {};\n{shapes}\\end{{tikzpicture}}\n\\end{{document}}\n",
            link_comment(link),
            writer.inks.iter().map(colour).collect::<String>(),
            writer.point(self.size),
        )
    }
}
