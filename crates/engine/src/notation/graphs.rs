//! Resolves the variables of a `graph` block, where they are the nodes' ids.

use std::collections::BTreeMap;

use super::{
    error::Fault,
    syntax::{FreshNames, Item, Mention},
};
use crate::{
    Graph, GraphBuilder, NodeIndex,
    attributes::{Condition, Operator, Value},
};

pub(super) fn resolve(item: &Item) -> Result<Graph, Fault> {
    if let Some((sign, _)) = item.blocks.first() {
        return Err(Fault::new(sign.span, "a data graph has no predicates"));
    }
    let mut names = FreshNames::new(item);
    let mut by_id = BTreeMap::new();
    let mut nodes: Vec<(String, Vec<&Mention>)> = Vec::new();
    let mut indices = Vec::new();
    for mention in &item.core.mentions {
        let index = *by_id.entry(names.variable(mention)).or_insert_with_key(|id: &String| {
            nodes.push((id.clone(), Vec::new()));
            nodes.len() - 1
        });
        nodes[index].1.push(mention);
        indices.push(index as NodeIndex);
    }

    let mut builder = GraphBuilder::default();
    for (id, mentions) in &nodes {
        builder.add_node(id, labels(id, mentions)?, attributes(id, mentions)?);
    }
    for arrow in &item.core.arrows {
        if let Some(count) = &arrow.count {
            return Err(Fault::new(count.span, "an edge of a data graph has no count; write each edge"));
        }
        builder.add_edge(indices[arrow.from], &arrow.label, indices[arrow.to]);
    }
    Ok(builder.build())
}

fn labels<'a>(id: &str, mentions: &[&'a Mention]) -> Result<Vec<&'a str>, Fault> {
    let mut labels = Vec::new();
    for label in mentions.iter().flat_map(|mention| &mention.labels) {
        if !labels.contains(&label.value.as_str()) {
            labels.push(&label.value);
        }
    }
    if labels.is_empty() {
        let message = format!("`{id}` has no label; write `({id}:Label)` at one of its mentions");
        return Err(Fault::new(mentions[0].span, message));
    }
    Ok(labels)
}

fn attributes<'a>(id: &str, mentions: &[&'a Mention]) -> Result<Vec<(&'a str, Value)>, Fault> {
    let mut attributes: Vec<(&str, Value)> = Vec::new();
    for condition in mentions.iter().flat_map(|mention| &mention.conditions) {
        let Condition { attribute, operator, value } = &condition.value;
        let fault = |message: String| Err(Fault::new(condition.span, message));
        match attributes.iter().find(|(name, _)| name == attribute) {
            _ if *operator != Operator::Equal => {
                return fault(format!(
                    "a data node has values, not conditions: write `{attribute} = {value}`"
                ));
            }
            Some((_, earlier)) if earlier != value => {
                return fault(format!("`{id}` already has {attribute} = {earlier}"));
            }
            Some(_) => {}
            None => attributes.push((attribute, value.clone())),
        }
    }
    Ok(attributes)
}
