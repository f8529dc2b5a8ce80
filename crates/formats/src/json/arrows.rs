//! The JSON that arrows.app exports, read as a drawing, and from there as a data graph.

use std::borrow::Cow;

use subsume_engine::attributes::Value;

use super::document::{Json, Object};
use super::fields;
use crate::collector::{Collector, Content};
use crate::error::Fault;
use crate::{labels, values};

pub(super) struct Drawing<'a> {
    pub circles: Vec<Circle<'a>>,
    pub arrows: Vec<Arrow<'a>>,
}

pub(super) struct Circle<'a> {
    pub line: usize,
    pub id: Cow<'a, str>,
    /// Empty if there is none, or if it stands in for the label.
    pub caption: Cow<'a, str>,
    pub content: Content<'a>,
    pub position: Option<[f64; 2]>,
}

pub(super) struct Arrow<'a> {
    pub line: usize,
    pub ends: [Cow<'a, str>; 2],
    pub label: Cow<'a, str>,
    pub directed: bool,
}

/// The object that holds the drawing. The files that the app keeps for itself wrap it in `graph`.
pub(super) fn find<'a>(top: &Object<'a>) -> Option<Object<'a>> {
    let drawing =
        top.get("graph").and_then(|json| json.object("a drawing").ok()).unwrap_or_else(|| top.clone());
    let [nodes, arrows] =
        ["nodes", "relationships"].map(|key| drawing.get(key).filter(|json| json.is_array()));
    // Neo4j's other exports have the same lists, but other keys in them.
    let is_arrow =
        |json: Json| json.object("an arrow").is_ok_and(|arrow| arrow.find(&["fromId", "toId"]).is_some());
    nodes.and(arrows)?.items().next().is_none_or(is_arrow).then_some(drawing)
}

impl<'a> Drawing<'a> {
    pub fn parse(mut drawing: Object<'a>, collector: &mut Collector) -> Result<Self, Fault> {
        let directed = is_directed(&mut drawing).unwrap_or(true);
        let (mut circles, mut arrows) = (Vec::new(), Vec::new());
        drawing
            .require("nodes", "drawing")?
            .each("\"nodes\"", &mut |json| circle(json, collector).map(|circle| circles.push(circle)))?;
        drawing.require("relationships", "drawing")?.each("\"relationships\"", &mut |json| {
            arrow(json, directed, collector).map(|arrow| arrows.push(arrow))
        })?;
        Ok(Self { circles, arrows })
    }

    /// Adds the drawing to a data graph. Every drawing numbers its nodes from `n0`, so its ids
    /// are a space of their own.
    pub fn collect(self, file: &str, collector: &mut Collector) -> Result<(), Fault> {
        collector.recognise("arrows.app JSON", values::Type::Text);
        let space = collector.private_space(labels::stem(file));
        for Circle { line, id, caption, mut content, .. } in self.circles {
            if !caption.is_empty() {
                content.attributes.push(("caption".into(), Value::Text(caption.into_owned())));
            }
            let key = collector.key(space, &id);
            collector.node(line, key, content);
        }
        self.arrows.into_iter().try_for_each(|Arrow { line, ends, label, directed }| {
            let ends = ends.map(|id| collector.key(space, &id));
            collector.edge(line, ends, &label, directed)
        })
    }
}

fn circle<'a>(json: Json<'a>, collector: &mut Collector) -> Result<Circle<'a>, Fault> {
    let mut node = super::record(json, "a node", collector)?;
    let line = node.line;
    let id = node.require("id", "node")?.text("an id")?;
    let mut caption = fields::optional_text(&mut node, "caption", "a caption")?;
    let labels = fields::labels(&mut node)?;
    let mut content =
        Content { labels, attributes: fields::attributes(fields::properties(&mut node)?, collector)? };
    content.labels.retain(|label| !label.is_empty());
    if content.labels.is_empty() && !caption.is_empty() {
        content.labels.push(std::mem::take(&mut caption));
    }
    // The app stores every value as the text that was typed, with or without quotes.
    for (_, value) in &mut content.attributes {
        if let Value::Text(text) = value {
            let text = text.trim();
            let unquoted =
                ['"', '\''].into_iter().find_map(|quote| text.strip_prefix(quote)?.strip_suffix(quote));
            *value = unquoted.map_or_else(|| values::guess(text), Value::from);
        }
    }
    let position = node.take("position").and_then(position);
    node.take("style");
    fields::skip_rest(node, collector);
    Ok(Circle { line, id, caption, content, position })
}

fn position(json: Json) -> Option<[f64; 2]> {
    let point = json.object("a position").ok()?;
    let coordinate =
        |key| point.get(key)?.text(key).ok()?.parse().ok().filter(|value: &f64| value.is_finite());
    Some([coordinate("x")?, coordinate("y")?])
}

fn arrow<'a>(json: Json<'a>, directed: bool, collector: &mut Collector) -> Result<Arrow<'a>, Fault> {
    let mut edge = super::record(json, "a relationship", collector)?;
    let mut end = |key| edge.require(key, "relationship")?.text("an id");
    let ends = [end("fromId")?, end("toId")?];
    let label = fields::optional_text(&mut edge, "type", "a type")?;
    let arrow = Arrow { line: edge.line, ends, label, directed: is_directed(&mut edge).unwrap_or(directed) };
    edge.take("id");
    fields::skip_edge_attributes(fields::properties(&mut edge)?, collector);
    fields::skip_rest(edge, collector);
    Ok(arrow)
}

/// Takes the `style` of a drawing or of an arrow, and returns what it says of direction.
fn is_directed(owner: &mut Object) -> Option<bool> {
    let style = owner.take("style")?.object("a style").ok()?;
    Some(style.get("directionality")?.raw != "\"undirected\"")
}
