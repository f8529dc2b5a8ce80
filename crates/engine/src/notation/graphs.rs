//! Gathers a `graph` block, whose variables are the nodes' ids. It may have millions of edges, so
//! it is resolved as it is read.

use std::collections::BTreeMap;

use super::error::{Fault, Span};
use super::syntax::{Mention, PathSink, Spanned, WrittenEdge, fresh_name};
use crate::graph::{Graph, GraphBuilder, NodeIndex, Symbol, Symbols};
use crate::pattern::attributes::{Condition, Operator, Value};

/// A node, with what its mentions have said so far.
struct Declared {
    span: Span,
    labels: Vec<Symbol>,
    attributes: Vec<(Symbol, Value)>,
}

#[derive(Default)]
pub(super) struct GraphBlock {
    /// Nodes without a variable are not here.
    by_id: BTreeMap<String, usize>,
    names: Symbols,
    nodes: Vec<Declared>,
    edges: Vec<(NodeIndex, Symbol, NodeIndex, u32)>,
}

impl PathSink for GraphBlock {
    fn mention(&mut self, Mention { span, variable, labels, conditions }: Mention) -> Result<usize, Fault> {
        let index = match variable.as_ref().and_then(|id| self.by_id.get(id)) {
            Some(&index) => index,
            None => {
                self.by_id.extend(variable.clone().map(|id| (id, self.nodes.len())));
                self.nodes.push(Declared { span, labels: Vec::new(), attributes: Vec::new() });
                self.nodes.len() - 1
            }
        };
        let node = &mut self.nodes[index];
        for label in labels.iter().map(|label| self.names.intern(&label.value)) {
            if !node.labels.contains(&label) {
                node.labels.push(label);
            }
        }
        for Spanned { value: Condition { attribute, operator, value }, span } in conditions {
            let name = self.names.intern(&attribute);
            match node.attributes.iter().find(|earlier| earlier.0 == name) {
                _ if operator != Operator::Equal => {
                    let message =
                        format!("a data node has values, not conditions: write `{attribute} = {value}`");
                    return Err(Fault::new(span, message));
                }
                Some((_, earlier)) if *earlier != value => {
                    let node = variable.map_or("this node".into(), |id| format!("`{id}`"));
                    return Err(Fault::new(span, format!("{node} already has {attribute} = {earlier}")));
                }
                Some(_) => {}
                None => node.attributes.push((name, value)),
            }
        }
        Ok(index)
    }

    fn arrow(&mut self, WrittenEdge { from, to, label, count, times }: WrittenEdge) -> Result<(), Fault> {
        if let Some(count) = count {
            return Err(Fault::new(count.span, "an edge of a data graph has no count; write each edge"));
        }
        let times = times.map_or(1, |times| times.value);
        self.edges.push((from as NodeIndex, self.names.intern(&label), to as NodeIndex, times));
        Ok(())
    }
}

impl GraphBlock {
    pub fn finish(self) -> Result<Graph, Fault> {
        let Self { by_id, names, nodes, edges } = self;
        let mut ids = vec![None; nodes.len()];
        by_id.iter().for_each(|(id, &index)| ids[index] = Some(id));
        let (mut builder, mut unnamed) = (GraphBuilder::default(), 0);
        for (id, Declared { span, labels, attributes }) in ids.into_iter().zip(nodes) {
            let id = id.cloned().unwrap_or_else(|| fresh_name(&mut unnamed, |name| by_id.contains_key(name)));
            if labels.is_empty() {
                let message = format!("`{id}` has no label; write `({id}:Label)` at one of its mentions");
                return Err(Fault::new(span, message));
            }
            let attributes = attributes.into_iter().map(|(name, value)| (names.name(name), value));
            builder.add_node(&id, labels.iter().map(|&label| names.name(label)), attributes);
        }
        drop(by_id);
        for (from, label, to, times) in edges {
            builder.add_edge_times(from, names.name(label), to, times);
        }
        Ok(builder.build())
    }
}
