//! SVG, TikZ and the LaTeX table.

use subsume_drawing::{
    Document,
    export::{FONTS, Picture, link_in_svg, relations_table},
    gallery, link,
    scene::{Relation, Subject},
};

use crate::support::{analysed, drawing};

const AWKWARD: &str = r#"(`a_1`:`<b>&"%\_$`)-[:`σ--日}`]->(b:B)"#;

#[test]
fn labels_stay_text_in_svg() {
    let svg = Picture::of(&drawing(AWKWARD), Subject::Pattern).to_svg("#v1.x&screen=<data>", FONTS);
    assert!(svg.contains(r">&lt;b&gt;&amp;&quot;%\_$</text>") && svg.contains(">σ--日}</text>"));
    assert!(!svg.contains("<b>") && !svg.contains("<data>"));
}

#[test]
fn labels_stay_text_in_tikz_and_the_table() {
    let tikz = Picture::of(&drawing(AWKWARD), Subject::Pattern).to_tikz("#v1.x\n\\bye");
    assert!(tikz.contains(r"{$<$b$>$\&{\ttfamily\char34}\%\textbackslash{}\_\$};"));
    assert!(tikz.contains(r"{$\sigma${-}{-}{[U+65E5]}\}};") && tikz.contains("% #v1.x\\bye\n"));
    let table = relations_table(&analysed(&Document::of(vec![drawing(AWKWARD); 2])).2, "");
    assert!(
        table.contains(r"$\lambda$ 1 & \textit{a\_}$_{1}$ $\to$ \textit{b} & $\mapsto$") && table.is_ascii()
    );
}

#[test]
fn a_pair_is_exported_with_its_highlights_and_reopens() {
    let document = gallery::welcome();
    let (highlights, url) =
        (analysed(&document).2, format!("#{}&hide=e-plus", link::encode(&document).unwrap()));
    let picture = Picture::of_comparison(
        "",
        &[&document.patterns[0], &document.patterns[1]],
        &highlights,
        &[Relation::EliminatePositive],
    );
    let svg = picture.to_svg(&url, FONTS);
    assert!(svg.contains(">λ</text>") && svg.contains(">R⁺ 1, 2</text>") && !svg.contains("E⁺"));
    assert_eq!(link::decode(link_in_svg(&svg).unwrap()), Ok(document));
}
