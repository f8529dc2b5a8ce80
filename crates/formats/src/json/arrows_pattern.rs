//! An arrows.app drawing, read as a pattern.

use std::collections::{HashMap, HashSet};

use serde::{Deserialize, Serialize};
use subsume_engine::asking::plain_date;
use subsume_engine::attributes::{Condition, Operator, Value};
use subsume_engine::limits::{CONDITIONS, PATTERN_EDGES, PATTERN_NODES};
use subsume_engine::{Edge, Node, NodeId};

use super::arrows::{self, Circle, Drawing};
use super::document::Document;
use crate::collector::Collector;
use crate::error::{Fault, Quoted};
use crate::file::{check_size, decode};
use crate::values::Type;
use crate::{Choices, Error, File, Note};

/// The distance between nodes that have no position of their own.
const SPACING: f64 = 200.0;

/// A pattern to be drawn. It may be disconnected, and a label is empty where there is none.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ArrowsPattern {
    /// The nodes, each with a variable of its own, and their `x` and `y` in the app's pixels.
    pub nodes: Vec<(Node, [f64; 2])>,
    /// The edges, whose ends are indices into `nodes`.
    pub edges: Vec<Edge>,
    /// What was left out or changed.
    pub notes: Vec<Note>,
}

/// Reads an arrows.app export as a pattern. Properties become equality conditions, unless they
/// are the type names of a data model.
pub fn arrows_pattern(file: &File) -> Result<ArrowsPattern, Error> {
    check_size(std::slice::from_ref(file))?;
    read(file).map_err(|fault| fault.within(&file.name))
}

fn read(file: &File) -> Result<ArrowsPattern, Fault> {
    let choices = Choices::default();
    let mut collector = Collector::new(&choices, None);
    collector.open(&file.name);
    let decoded = decode(file, &choices)?;
    if decoded.question.is_some() {
        return Err(Fault::whole("this is not valid UTF-8, so it is not as arrows.app exported it"));
    }
    let document = Document::new(&decoded.text)?;
    let top = document.values().next().filter(|_| super::is_json(&decoded.text)).transpose()?;
    let drawing = top.and_then(|json| arrows::find(&json.object("a drawing").ok()?)).ok_or_else(|| {
        Fault::whole("this is not an arrows.app export, which is JSON with \"nodes\" and \"relationships\"")
    })?;
    let drawing = Drawing::parse(drawing, &mut collector)?;
    if drawing.circles.len() > PATTERN_NODES || drawing.arrows.len() > PATTERN_EDGES {
        return Err(Fault::whole(format!(
            "a pattern may have {PATTERN_NODES} nodes and {PATTERN_EDGES} edges"
        )));
    }
    let edges = edges(&drawing, &mut collector)?;
    let nodes = nodes(drawing.circles, &mut collector)?;
    Ok(ArrowsPattern { nodes, edges, notes: collector.finish().summary.skipped })
}

fn nodes(circles: Vec<Circle>, collector: &mut Collector) -> Result<Vec<(Node, [f64; 2])>, Fault> {
    let values = || circles.iter().flat_map(|circle| &circle.content.attributes).map(|(_, value)| value);
    let is_data_model = values().filter(|value| is_type_name(value)).count() * 2 > values().count();
    let mut variables = HashSet::new();
    let mut nodes = Vec::new();
    for Circle { line, id, caption, content, position } in circles {
        let wanted =
            [&*caption, &*id].into_iter().map(str::trim).find(|name| !name.is_empty()).unwrap_or("n");
        let mut variable = wanted.to_owned();
        for number in 2.. {
            if variables.insert(variable.clone()) {
                break;
            }
            variable = format!("{wanted}_{number}");
        }
        if content.labels.len() > 1 {
            collector.skip(line, "a pattern node has one label, so labels after the first are left out");
        }
        let label = content.labels.first().map_or_else(String::new, |label| label.to_string());

        let mut conditions = Vec::new();
        for (name, value) in content.attributes {
            if is_data_model && is_type_name(&value) {
                collector
                    .skip(line, "a property that names a type, as in a data model, is not made a condition");
            } else {
                let (attribute, value) = (name.into_owned(), plain_date(value));
                conditions.push(Condition { attribute, operator: Operator::Equal, value });
            }
        }
        if conditions.len() > CONDITIONS {
            return Err(Fault::at(line, format!("a pattern node may have {CONDITIONS} conditions")));
        }
        let position =
            position.unwrap_or([nodes.len() % 8, nodes.len() / 8].map(|step| step as f64 * SPACING));
        nodes.push((Node { variable, label, conditions }, position));
    }
    Ok(nodes)
}

fn edges(drawing: &Drawing, collector: &mut Collector) -> Result<Vec<Edge>, Fault> {
    let mut indices = HashMap::new();
    for (index, circle) in drawing.circles.iter().enumerate() {
        if indices.insert(&circle.id, NodeId(index)).is_some() {
            return Err(Fault::at(circle.line, format!("two nodes have the id {}", Quoted(&circle.id))));
        }
    }
    let mut edges = Vec::new();
    for arrow in &drawing.arrows {
        let [Some(&from), Some(&to)] = arrow.ends.each_ref().map(|id| indices.get(id)) else {
            collector.skip(arrow.line, "an edge is left out, since no node has the id of one of its ends");
            continue;
        };
        if !arrow.directed {
            collector.skip(arrow.line, "an undirected edge points the way it was drawn");
        }
        edges.push(Edge { from, to, label: arrow.label.to_string(), count: 1 });
    }
    Ok(edges)
}

/// Whether a value is written like `string`, `List[str]` or `pet_name | str | unique`.
fn is_type_name(value: &Value) -> bool {
    let names_type =
        |part: &str| Type::named(part.split(['[', '<', '(', '!', '?']).next().unwrap_or(part)).is_some();
    matches!(value, Value::Text(text) if text.split('|').any(names_type))
}
