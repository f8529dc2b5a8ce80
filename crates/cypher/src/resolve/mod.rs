//! Binds a statement's variables, and gathers its nodes, edges and blocks. Nodes are numbered throughout the
//! statement, subqueries included.

mod conditions;
mod subqueries;

use std::collections::{BTreeMap, BTreeSet};

use subsume_engine::asking::{OpenQuestion, Stake};
use subsume_engine::attributes::{Condition, Operator, implies};
use subsume_engine::{ByNode, Edge, Invalid, Node, NodeId, Sign, limits};

use crate::differences;
use crate::syntax::{Body, Expression, Fault, Match, Mention, Name, Result, Return, Span, Statement};

/// A subquery: a connected shape that touches one node outside it.
#[derive(Clone)]
pub struct Block {
    pub sign: Sign,
    pub focus: NodeId,
    pub edges: Vec<Edge>,
    /// The negative blocks on its nodes other than the focus. Only a positive block has any.
    pub negatives: Vec<Block>,
}

/// Puts the edges of each block that `goes` among `edges`, and its negative blocks in its place.
pub fn dissolve(blocks: &mut Vec<Block>, edges: &mut Vec<Edge>, goes: fn(&Block) -> bool) {
    for block in std::mem::take(blocks) {
        if goes(&block) {
            edges.extend(block.edges);
            blocks.extend(block.negatives);
        } else {
            blocks.push(block);
        }
    }
}

/// What a statement asks for.
pub struct Resolved {
    /// An anonymous node has an empty variable.
    pub nodes: ByNode<Node>,
    /// The edges outside the blocks.
    pub edges: Vec<Edge>,
    pub blocks: Vec<Block>,
    /// The nodes that some column names, and those of them that are returned with all their properties.
    pub returned: BTreeSet<NodeId>,
    pub whole: BTreeSet<NodeId>,
    pub questions: Vec<OpenQuestion>,
    pub span: Span,
}

enum Binding {
    Node(NodeId),
    /// An edge or a path, with its nodes, and whether it holds them, as a path does.
    Through(Vec<NodeId>, bool),
}

/// One thing that is asked of a node.
enum Claim {
    Label(String),
    Condition(Condition),
    HasProperty(String),
}

/// A statement or a subquery, as far as it has been read.
#[derive(Default)]
struct Scope {
    /// The nodes below this number belong to the scopes around it.
    first: NodeId,
    variables: BTreeMap<String, Binding>,
    /// The new nodes of its own `MATCH` clauses.
    matched: Vec<NodeId>,
    matched_edges: usize,
    edges: Vec<Edge>,
    blocks: Vec<Block>,
    /// What it asks of nodes that are not its own.
    claims: Vec<(NodeId, Claim, Span)>,
}

#[derive(Default)]
struct Resolver<'a> {
    text: &'a str,
    nodes: ByNode<Node>,
    /// Each node's first mention.
    spans: ByNode<Span>,
    scope: Scope,
    outer_scopes: Vec<Scope>,
    /// Claims that no pattern can make, and that are read only if the node's own conditions imply them.
    unmade_claims: Vec<(NodeId, Claim, Span)>,
    /// The edges of each `MATCH`.
    clauses: Vec<Vec<Edge>>,
    mentions: usize,
    questions: Vec<OpenQuestion>,
}

/// Enough for the largest pattern, with each edge written on its own.
const MOST_MENTIONS: usize = 2 * limits::PATTERN_EDGES + limits::PATTERN_NODES;

pub fn statement(text: &str, statement: &Statement) -> Result<Resolved> {
    let mut resolver = Resolver { text, ..Resolver::default() };
    resolver.body(&statement.body)?;
    resolver.check_nodes()?;
    let [returned, whole] = resolver.returned(statement.body.returns.as_ref())?;
    let Resolver { nodes, scope, clauses, mut questions, .. } = resolver;
    for span in &statement.cuts {
        let cause = format!(
            "{} keeps only some of the rows, and a pattern returns all its matches.",
            span.quoted(text)
        );
        questions.push(differences::question(Stake::Everything, cause));
    }
    questions.extend(clauses.iter().flat_map(|edges| differences::distinct_edges(&nodes.raw, edges)));
    Ok(Resolved {
        nodes,
        edges: scope.edges,
        blocks: scope.blocks,
        returned,
        whole,
        questions,
        span: statement.span,
    })
}

impl Resolver<'_> {
    fn binding(&self, variable: &str) -> Option<&Binding> {
        self.outer_scopes.iter().chain([&self.scope]).find_map(|scope| scope.variables.get(variable))
    }

    fn unbound(name: &Name) -> Fault {
        let advice = "check its spelling, and put a text in quotes";
        name.span.fault(format!("no `MATCH` so far has a variable `{}`; {advice}", name.text))
    }

    /// What a message calls a node.
    fn called(&self, node: NodeId) -> String {
        match self.nodes[node].variable.as_str() {
            "" => self.spans[node].quoted(self.text),
            variable => format!("`{variable}`"),
        }
    }

    fn body(&mut self, body: &Body) -> Result<()> {
        body.matches.iter().try_for_each(|clause| self.clause(clause))
    }

    /// A condition may name any variable of its clause, so all are bound first.
    fn clause(&mut self, clause: &Match) -> Result<()> {
        let (mut mentioned, mut edges) = (Vec::new(), Vec::new());
        for path in &clause.paths {
            let nodes = path.nodes.iter().map(|mention| self.mention(mention)).collect::<Result<Vec<_>>>()?;
            for (step, ends) in path.steps.iter().zip(nodes.windows(2)) {
                let (from, to) =
                    if step.is_forward == Some(true) { (ends[0], ends[1]) } else { (ends[1], ends[0]) };
                edges.push(Edge { from, to, label: step.label.clone(), count: 1 });
                self.bind_through(&step.variable, ends, false)?;
            }
            self.bind_through(&path.variable, &nodes, true)?;
            mentioned.extend(nodes.into_iter().zip(&path.nodes));
        }
        self.scope.matched_edges += edges.len();
        self.scope.edges.extend_from_slice(&edges);
        self.clauses.push(edges);
        for (node, mention) in mentioned {
            self.labels(node, &mention.labels)?;
            for (key, value) in &mention.properties {
                self.condition(node, &key.text, Operator::Equal, value, key.span.to(value.span))?;
            }
            mention.filter.iter().try_for_each(|filter| self.test(filter, false))?;
        }
        clause.filters.iter().try_for_each(|filter| self.test(filter, false))
    }

    fn mention(&mut self, mention: &Mention<Expression>) -> Result<NodeId> {
        self.mentions += 1;
        if self.mentions > MOST_MENTIONS {
            return Err(mention.span.fault(format!("a query may mention nodes {MOST_MENTIONS} times")));
        }
        let (new, variable) =
            (self.nodes.next_key(), mention.variable.as_ref().map_or("", |name| &name.text));
        match self.binding(variable) {
            Some(Binding::Node(node)) => return Ok(*node),
            Some(_) => {
                let message =
                    format!("`{variable}` is already an edge or a path; give this node another name");
                return Err(mention.span.fault(message));
            }
            None if variable.is_empty() => {}
            None => drop(self.scope.variables.insert(variable.into(), Binding::Node(new))),
        }
        self.nodes.push(Node { variable: variable.into(), label: String::new(), conditions: Vec::new() });
        self.spans.push(mention.span);
        self.scope.matched.push(new);
        Ok(new)
    }

    fn bind_through(&mut self, variable: &Option<Name>, nodes: &[NodeId], is_path: bool) -> Result<()> {
        let Some(Name { text, span }) = variable else { return Ok(()) };
        if self.binding(text).is_some() {
            return Err(
                span.fault(format!("`{text}` is already in use; give this edge or path another name"))
            );
        }
        self.scope.variables.insert(text.clone(), Binding::Through(nodes.into(), is_path));
        Ok(())
    }

    fn labels(&mut self, node: NodeId, labels: &[Name]) -> Result<()> {
        labels.iter().try_for_each(|label| self.claim(node, Claim::Label(label.text.clone()), label.span))
    }

    fn claim(&mut self, node: NodeId, claim: Claim, span: Span) -> Result<()> {
        let Node { label: own, conditions, .. } = &mut self.nodes[node];
        match claim {
            Claim::HasProperty(_) => self.unmade_claims.push((node, claim, span)),
            _ if node < self.scope.first => self.scope.claims.push((node, claim, span)),
            Claim::Label(label) if own.is_empty() || *own == label => *own = label,
            Claim::Label(label) => {
                return Err(span.lacks("nodes with several labels", &format!("keep `{own}` or `{label}`")));
            }
            Claim::Condition(condition) if conditions.contains(&condition) => {}
            Claim::Condition(_) if conditions.len() == limits::CONDITIONS => {
                return Err(span.fault(Invalid::TooLarge));
            }
            Claim::Condition(condition) => conditions.push(condition),
        }
        Ok(())
    }

    /// The checks that need all labels and conditions to be known.
    fn check_nodes(&self) -> Result<()> {
        if let Some(bare) = self.nodes.position(|node| node.label.is_empty()) {
            let instead = format!("give this one a label, as in `({}:Person)`", self.nodes[bare].variable);
            return Err(self.spans[bare].lacks("nodes without a label", &instead));
        }
        for (node, claim, span) in &self.unmade_claims {
            let Node { label: own, conditions, .. } = &self.nodes[*node];
            match claim {
                Claim::Label(label) if label == own => {}
                Claim::Condition(condition) if implies(conditions, std::slice::from_ref(condition)) => {}
                Claim::HasProperty(name) if conditions.iter().any(|known| known.attribute == *name) => {}
                Claim::HasProperty(_) => {
                    let instead = "leave it out, or compare the property with a constant: a node that lacks \
                                   the property fails every comparison";
                    return Err(span.lacks("`IS NOT NULL`", instead));
                }
                _ => {
                    let instead =
                        format!("ask this of {} outside the subquery, if it must hold", self.called(*node));
                    return Err(
                        span.lacks("conditions on an outer node under `NOT` or an upper bound", &instead)
                    );
                }
            }
        }
        self.check_connected(&self.scope.matched, &self.scope.edges, NodeId(0))
    }

    fn check_connected(&self, nodes: &[NodeId], edges: &[Edge], start: NodeId) -> Result<()> {
        let mut groups = differences::Groups::default();
        edges.iter().for_each(|edge| _ = groups.join(edge));
        let Some(&stray) = nodes.iter().find(|&&node| groups.of(node) != groups.of(start)) else {
            return Ok(());
        };
        let [stray_name, start] = [stray, start].map(|node| self.called(node));
        let instead = format!("join {stray_name} to {start} with edges, or give it a query of its own");
        Err(self.spans[stray].lacks("unconnected parts", &instead))
    }

    /// The nodes of the variables that these columns name, and those of them that are returned whole.
    fn named_by(&self, returns: &Return) -> Result<[BTreeSet<NodeId>; 2]> {
        let starred = self.scope.variables.iter().filter(|_| returns.has_star);
        let mut bindings = BTreeMap::from_iter(starred.map(|(name, binding)| ((name, true), binding)));
        for column in &returns.columns {
            for (name, must_be_variable) in &column.names {
                match self.binding(&name.text) {
                    Some(binding) => drop(bindings.insert((&name.text, column.is_variable), binding)),
                    None if *must_be_variable => return Err(Self::unbound(name)),
                    None => {}
                }
            }
        }
        let [mut named, mut whole] = [BTreeSet::new(), BTreeSet::new()];
        for ((_, is_alone), binding) in bindings {
            let (nodes, holds_them) = match binding {
                Binding::Node(node) => (std::slice::from_ref(node), true),
                Binding::Through(nodes, is_path) => (&nodes[..], *is_path),
            };
            named.extend(nodes);
            whole.extend(nodes.iter().filter(|_| is_alone && holds_them));
        }
        Ok([named, whole])
    }

    /// Without a `RETURN`, all that is matched is returned.
    fn returned(&self, returns: Option<&Return>) -> Result<[BTreeSet<NodeId>; 2]> {
        let Some(returns) = returns else {
            return Ok([(); 2].map(|()| self.scope.matched.iter().copied().collect()));
        };
        let nothing = || returns.span.fault("a pattern returns nodes; name a variable of the `MATCH` here");
        Some(self.named_by(returns)?).filter(|[named, _]| !named.is_empty()).ok_or_else(nothing)
    }
}
