//! Resolves the variables of a `pattern` block.

use std::collections::{BTreeMap, BTreeSet};

use super::error::{Fault, Span};
use super::syntax::{Mention, Paths, PatternBlock, fresh_name};
use crate::limits;
use crate::pattern::{Edge, Invalid, Node, NodeId, Pattern, Quantified};

/// A node, with what its mentions have said so far.
struct Declared {
    node: Node,
    span: Span,
    is_anonymous: bool,
}

/// The nodes and edges of the core, or of one block.
#[derive(Default)]
struct Scope {
    nodes: Vec<Declared>,
    by_variable: BTreeMap<String, usize>,
    edges: Vec<Edge>,
    /// For a block: the focus's index here and in the core.
    focus: Option<(usize, usize)>,
}

pub(super) fn resolve(item: &PatternBlock) -> Result<Pattern, Fault> {
    let paths = item.blocks.iter().map(|(_, paths)| paths).chain([&item.core]);
    let taken: BTreeSet<_> =
        paths.flat_map(|paths| &paths.mentions).filter_map(|mention| mention.variable.as_deref()).collect();
    let mut last = 0;
    let mut fresh = || fresh_name(&mut last, |name| taken.contains(name));
    let mut core = Scope::read(&item.core, &mut fresh, None)?;
    let mut blocks = Vec::new();
    for (sign, paths) in &item.blocks {
        blocks.push((sign, Scope::read(paths, &mut fresh, Some(&mut core))?));
    }

    let shape = core.finish(item.name.span, "")?;
    let mut predicates = Vec::new();
    for (sign, mut block) in blocks {
        if block.edges.is_empty() {
            return Err(Fault::new(sign.span, Invalid::EmptyPredicate));
        }
        let (inside, focus) = block.focus.ok_or_else(|| Fault::new(sign.span, Invalid::NoFocus))?;
        block.nodes[inside].node = core.nodes[focus].node.clone();
        let hint = " (a variable that is not in the core belongs to one block only)";
        predicates.push((sign.value, block.finish(sign.span, hint)?));
    }
    Pattern::new(&item.name.value, shape, predicates).map_err(|invalid| Fault::new(item.name.span, invalid))
}

impl Scope {
    fn read(
        paths: &Paths,
        fresh: &mut dyn FnMut() -> String,
        mut core: Option<&mut Scope>,
    ) -> Result<Self, Fault> {
        let mut scope = Self::default();
        let mut indices = Vec::new();
        for mention in &paths.mentions {
            let variable = mention.variable.clone().unwrap_or_else(&mut *fresh);
            let in_core =
                core.as_deref_mut().and_then(|core| Some((*core.by_variable.get(&variable)?, core)));
            let index = scope.declare(variable, mention);
            indices.push(index);
            match in_core {
                Some((focus, core)) => scope.mention_focus(index, core, focus, mention)?,
                None => scope.nodes[index].absorb(mention)?,
            }
        }
        scope.edges.extend(paths.arrows.iter().map(|arrow| Edge {
            from: NodeId(indices[arrow.from]),
            to: NodeId(indices[arrow.to]),
            label: arrow.label.clone(),
            count: arrow.count.as_ref().map_or(1, |count| count.value),
        }));
        Ok(scope)
    }

    fn declare(&mut self, variable: String, mention: &Mention) -> usize {
        *self.by_variable.entry(variable.clone()).or_insert_with(|| {
            let node = Node { variable, label: String::new(), conditions: Vec::new() };
            self.nodes.push(Declared { node, span: mention.span, is_anonymous: mention.variable.is_none() });
            self.nodes.len() - 1
        })
    }

    fn mention_focus(
        &mut self,
        inside: usize,
        core: &mut Scope,
        focus: usize,
        mention: &Mention,
    ) -> Result<(), Fault> {
        let variable = |index: usize| core.nodes[index].node.variable.clone();
        if let Some((_, other)) = self.focus.replace((inside, focus)).filter(|&(_, other)| other != focus) {
            return Err(Fault::new(mention.span, Invalid::TwoFoci(variable(other), variable(focus))));
        }
        // A further condition here would look as if it held inside the block alone.
        let node = &core.nodes[focus].node;
        let further = mention.conditions.iter().find(|condition| !node.conditions.contains(&condition.value));
        if let Some(condition) = further.filter(|_| !node.label.is_empty()) {
            let message =
                format!("`{}` is a core node, so its conditions go where its label is", node.variable);
            return Err(Fault::new(condition.span, message));
        }
        core.nodes[focus].absorb(mention)
    }

    fn finish(&self, span: Span, hint: &str) -> Result<Quantified, Fault> {
        if let Some(bare) = self.nodes.iter().find(|declared| declared.node.label.is_empty()) {
            let variable = &bare.node.variable;
            return Err(Fault::new(
                bare.span,
                match bare.is_anonymous {
                    true => "this node has no label; write `(:Label)`".to_owned(),
                    false => format!(
                        "`{variable}` has no label; write `({variable}:Label)` at one of its mentions{hint}"
                    ),
                },
            ));
        }
        let nodes = self.nodes.iter().map(|declared| declared.node.clone()).collect();
        Quantified::new(nodes, self.edges.clone()).map_err(|invalid| match &invalid {
            Invalid::Disconnected { stray, .. } => {
                Fault::new(self.nodes[self.by_variable[stray]].span, invalid)
            }
            _ => Fault::new(span, invalid),
        })
    }
}

impl Declared {
    fn absorb(&mut self, mention: &Mention) -> Result<(), Fault> {
        let node = &mut self.node;
        for label in &mention.labels {
            if !node.label.is_empty() && node.label != label.value {
                let message = format!(
                    "`{}` already has the label `{}`; a pattern node has one",
                    node.variable, node.label
                );
                return Err(Fault::new(label.span, message));
            }
            node.label.clone_from(&label.value);
        }
        for condition in &mention.conditions {
            if !node.conditions.contains(&condition.value) {
                node.conditions.push(condition.value.clone());
            }
            if node.conditions.len() > limits::CONDITIONS {
                return Err(Fault::new(condition.span, Invalid::TooLarge));
            }
        }
        Ok(())
    }
}
