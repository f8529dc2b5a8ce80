//! Writes the README, the changelog and `docs/` as pages in the folder `manual` of the site that Trunk is building.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd, html};

const STYLE: &str = include_str!("manual.css");

/// The page for a Markdown file, or for a link to one.
fn page_of(source: &str) -> Option<String> {
    let (path, anchor) = source.split_at(source.find('#').unwrap_or(source.len()));
    let stem = path.rsplit('/').next()?.strip_suffix(".md")?.to_lowercase();
    Some(format!("{}.html{anchor}", if stem == "readme" { "index" } else { &stem }))
}

/// A heading's anchor, as GitHub makes it.
fn anchor(heading: &str) -> String {
    let kept = heading.chars().filter(|&letter| letter.is_alphanumeric() || " -_".contains(letter));
    String::from_iter(kept).to_lowercase().replace(' ', "-")
}

/// The words of the heading that `events` start in.
fn heading(events: &[Event]) -> String {
    let own = events.iter().take_while(|event| !matches!(event, Event::End(TagEnd::Heading(_))));
    own.filter_map(
        |event| if let Event::Text(text) | Event::Code(text) = event { Some(&**text) } else { None },
    )
    .collect()
}

/// The page for some Markdown. Pictures and links to other files of the project are left out, as the site lacks those.
fn page(markdown: &str) -> String {
    let events = Vec::from_iter(Parser::new_ext(markdown, Options::ENABLE_TABLES));
    let (mut kept, mut is_in_picture, mut is_linked) = (Vec::new(), false, false);
    for (index, mut event) in events.iter().cloned().enumerate() {
        match &mut event {
            Event::Start(Tag::Heading { id, .. }) => *id = Some(anchor(&heading(&events[index..])).into()),
            Event::Start(Tag::Link { dest_url, .. }) => {
                let own = page_of(dest_url).filter(|_| !dest_url.contains("://"));
                is_linked = own.is_some() || dest_url.starts_with('#') || dest_url.contains("://");
                *dest_url = own.map_or(dest_url.clone(), Into::into);
            }
            Event::Start(Tag::Image { .. }) => is_in_picture = true,
            _ => {}
        }
        let is_link = matches!(event, Event::Start(Tag::Link { .. }) | Event::End(TagEnd::Link));
        let is_kept = !is_in_picture && (is_linked || !is_link);
        is_in_picture &= event != Event::End(TagEnd::Image);
        kept.extend(is_kept.then_some(event));
    }
    let [mut title, mut body] = [String::new(), String::new()];
    html::push_html(&mut title, [Event::Text(heading(&events).into())].into_iter());
    html::push_html(&mut body, kept.into_iter());
    format!(
        "<!doctype html>\n<html lang=\"en\"><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{title}</title><link rel=\"icon\" href=\"../icon.svg\"><link rel=\"stylesheet\" href=\"manual.css\">\n\
         <nav><a href=\"../\">Open Subsume</a> · <a href=\"page.html\">Using the page</a> · <a href=\"index.html#manual\">All of the manual</a></nav>\n\
         <main>\n{body}</main></html>\n"
    )
}

fn main() -> io::Result<()> {
    let site = env::var_os("TRUNK_STAGING_DIR")
        .ok_or(io::Error::other("Trunk runs this, and names the site's folder"))?;
    let folder = Path::new(&site).join("manual");
    fs::create_dir_all(&folder)?;
    fs::write(folder.join("manual.css"), STYLE)?;
    let docs = fs::read_dir("docs")?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    for source in docs.into_iter().chain(["README.md", "CHANGELOG.md", "CONTRIBUTING.md"].map(PathBuf::from))
    {
        if let Some(name) = source.file_name().and_then(|name| page_of(name.to_str()?)) {
            fs::write(folder.join(name), page(&fs::read_to_string(&source)?))?;
        }
    }
    Ok(())
}

#[test]
fn links_lead_to_pages_and_headings_have_anchors() {
    let page = page(
        "# A `b`, c\n[x](docs/page.md#drafts) [y](LICENSE-MIT) ![z](docs/drawing.gif) [w](../README.md)",
    );
    assert!(page.contains("<title>A b, c</title>") && page.contains(r#"<h1 id="a-b-c">"#));
    assert!(
        page.contains(r#"<p><a href="page.html#drafts">x</a> y  <a href="index.html">w</a></p>"#),
        "{page}"
    );
}
