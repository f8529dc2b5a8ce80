//! Users' text in LaTeX, and the relations as a table.

use crate::explanation::highlights::{Highlights, Place};
use crate::picture::scene::split_variable;

/// The letters outside ASCII that pdflatex sets without further packages.
const ACCENTED: &str = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿĀāĂăĆćČčĎďĒēĖėĚěĞğĪīİıŁłŃńŇňŌōŐőŒœŘřŚśŞşŠšŢţŤťŪūŮůŰűŸŹźŻżŽž";
/// The letters of the AMS's Cyrillic font, which comes with LaTeX and needs no package, each at its place there.
const CYRILLIC: &str = "ЊЉЏЭІЄЂЋњљџэієђћЮЖЙЁѴѲЅЯюжйёѵѳѕя   Ѣ       ѣ                     \
                        АБЦДЕФГХИЈКЛМНОПЧРСТУВЩШЫЗ   ЬЪ абцдефгхијклмнопчрстувщшыз  №ьъ";
const GREEK: [&str; 25] = [
    "alpha",
    "beta",
    "gamma",
    "delta",
    "varepsilon",
    "zeta",
    "eta",
    "theta",
    "iota",
    "kappa",
    "lambda",
    "mu",
    "nu",
    "xi",
    "mathit{o}",
    "pi",
    "rho",
    "varsigma",
    "sigma",
    "tau",
    "upsilon",
    "varphi",
    "chi",
    "psi",
    "omega",
];

/// LaTeX that sets `text` as it reads. A character that pdflatex has no glyph for is set as its
/// code point, such as `[U+65E5]`.
pub(super) fn escape(text: &str) -> String {
    let escaped = |character: char| -> String {
        let known = match character {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => return format!("\\{character}"),
            // In braces, these neither form ligatures nor end an optional argument.
            '-' | '!' | '?' | '[' | ']' | '*' | '\'' => return format!("{{{character}}}"),
            '"' | '`' | '^' | '~' => return format!("{{\\ttfamily\\char{}}}", u32::from(character)),
            'α'..='ω' => return format!("$\\{}$", GREEK[character as usize - 'α' as usize]),
            '\\' => "\\textbackslash{}",
            '<' => "$<$",
            '>' => "$>$",
            '|' => "$|$",
            '≥' => "$\\geq$",
            '≤' => "$\\leq$",
            '≠' => "$\\neq$",
            '¬' => "$\\neg$",
            '→' => "$\\to$",
            '⁺' => "$^{+}$",
            '⁻' => "$^{-}$",
            '₀'..='₉' => return format!("$_{{{}}}$", u32::from(character) - u32::from('₀')),
            'ₛ' => "$_{s}$",
            '⊑' => "$\\sqsubseteq$",
            '⋢' => "$\\not\\sqsubseteq$",
            '∪' => "$\\cup$",
            '∩' => "$\\cap$",
            '≡' => "$\\equiv$",
            '↦' => "$\\mapsto$",
            '∼' => "$\\sim$",
            '−' => "$-$",
            '·' => "$\\cdot$",
            '′' => "$'$",
            '★' => "\\raisebox{-0.1em}{\\Large$\\star$}",
            '✓' => "$\\surd$",
            '✗' | '×' => "$\\times$",
            '\u{a0}' => "~",
            '…' => "\\ldots{}",
            '“' => "\\textquotedblleft{}",
            '”' => "\\textquotedblright{}",
            'ї' => "ï",
            'Ї' => "Ï",
            '’' => "{'}",
            ' '..='~' => return character.into(),
            _ if ACCENTED.contains(character) => return character.into(),
            _ => {
                return match CYRILLIC.chars().position(|own| own == character) {
                    Some(place) => format!("{{\\font\\cyr=wncyss10 \\cyr\\char{place}}}"),
                    None => format!("{{[U+{:04X}]}}", u32::from(character)),
                };
            }
        };
        known.into()
    };
    text.chars().map(escaped).collect()
}

/// Comment lines that hold `link`, short enough for TeX's input buffer.
pub(super) fn link_comment(link: &str) -> String {
    let characters: Vec<char> = link.chars().filter(|character| !character.is_control()).collect();
    let lines = characters.chunks(50_000).map(|line| format!("% {}\n", String::from_iter(line)));
    format!("% Drawn with Subsume\n{}", lines.collect::<String>())
}

/// The pairs of λ and the relations, as a `tabular` that needs no package.
pub fn relations_table(highlights: &Highlights, link: &str) -> String {
    let variable = |name: &String| match split_variable(name) {
        (stem, "") => format!("\\textit{{{}}}", escape(stem)),
        (stem, digits) => format!("\\textit{{{}}}$_{{{digits}}}$", escape(stem)),
    };
    let side = |places: &[Place], names: &[Vec<String>]| {
        let elements = places.iter().zip(names).map(|(&place, ends)| {
            let owner = highlights.owner(place).map(|view| escape(&format!("{view}’s "))).unwrap_or_default();
            owner + &ends.iter().map(variable).collect::<Vec<_>>().join(" $\\to$ ")
        });
        elements.collect::<Vec<_>>().join(", ")
    };
    let mut table = link_comment(link)
        + "\\begin{tabular}{llcll}\n  \\hline\n  Pair & Query & & View & Meaning \\\\\n  \\hline\n";
    for row in &highlights.rows {
        table += &format!(
            "  {} & {} & $\\mapsto$ & {} & {} \\\\\n",
            escape(row.relation.symbol()),
            side(&row.from, &row.from_names),
            side(&row.to, &row.to_names),
            escape(&row.note)
        );
    }
    if highlights.unlisted > 0 {
        table += &format!("  \\multicolumn{{5}}{{l}}{{and {} more}} \\\\\n", highlights.unlisted);
    }
    table + "  \\hline\n\\end{tabular}\n"
}
