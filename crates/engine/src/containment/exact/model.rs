//! From expanded types to a finite graph with multiplicities. The matcher has the last word on it.

use std::collections::{BTreeMap, VecDeque};

use super::formula::{Definition, Formula};
use super::search::{Children, Found, Link, Search, TypeId};
use super::theory::{Presence, Role, Term};
use crate::pattern::attributes::Condition;

/// The most groups in a graph that shares them, and in a tree.
const MOST_SHARED: usize = 120;
const MOST_IN_TREE: usize = 1_500;
/// How many trees are tried before the graph that shares groups, and how many after.
const SHALLOW: usize = 2;
const DEEP: usize = 40;

/// Some like nodes.
pub(crate) struct Group<'a> {
    pub label: &'a str,
    /// The conditions that matter, each with whether they pass it.
    pub tests: Vec<(&'a Condition, bool)>,
    /// Whether they are in each of two graphs.
    pub presence: Presence,
}

/// One graph, or two laid over each other.
pub(crate) struct Model<'a> {
    pub groups: Vec<Group<'a>>,
    /// The multiplicity of each edge, by its source, role, target and presence.
    pub edges: BTreeMap<(usize, Role<'a>, usize, Presence), u32>,
}

/// The graphs to try: the tree that the types unravel into, cut ever deeper, and after the first few of those
/// one in which nodes of a type share a group wherever counts allow. Without kernels or twins, a deep enough
/// cut is right.
pub(super) fn models<'a>(search: &Search<'_, 'a>, found: &Found<'a>) -> impl Iterator<Item = Model<'a>> {
    let (mut last, trees) = (0, (1..MOST_IN_TREE).map(|cut| Builder::build(search, found, Some(cut))));
    let mut trees = trees.take_while(move |tree| {
        std::mem::replace(&mut last, tree.groups.len()) < tree.groups.len().min(MOST_IN_TREE)
    });
    let shallow: Vec<_> = trees.by_ref().take(SHALLOW).collect();
    shallow
        .into_iter()
        .chain(std::iter::once_with(|| Builder::build(search, found, None)))
        .chain(trees.take(DEEP))
}

struct Builder<'s, 'a> {
    search: &'s Search<'s, 'a>,
    cut: Option<usize>,
    /// The type of each group, and its distance from the root.
    groups: Vec<(TypeId, usize)>,
    shared: BTreeMap<TypeId, usize>,
    edges: BTreeMap<(usize, Role<'a>, usize, Presence), u32>,
    /// The groups that lack their children, each with the role in which it has them already.
    childless: VecDeque<(usize, Option<Role<'a>>)>,
    orphans: VecDeque<(usize, Formula, &'s Link<'a>)>,
}

impl<'s, 'a> Builder<'s, 'a> {
    fn build(search: &'s Search<'s, 'a>, found: &Found<'a>, cut: Option<usize>) -> Model<'a> {
        let (groups, shared, edges, childless, orphans) = Default::default();
        let mut builder = Self { search, cut, groups, shared, edges, childless, orphans };
        match found {
            Found::Node(root) => drop(builder.group(*root, 0)),
            Found::Edge(link) => {
                let child = builder.group(link.child.0, 0);
                builder.new_parent(link, child, 0);
            }
            Found::Nothing(_) => {}
        }
        // This pays for matching the graph too.
        let cost = |builder: &Self| 20 * builder.edges.len() + 100 * search.logic.len();
        while builder.groups.len() < cut.map_or(MOST_SHARED, |_| MOST_IN_TREE)
            && search.budget.affords(cost(&builder))
        {
            if let Some((group, done)) = builder.childless.pop_front() {
                builder.expand(group, done);
            } else if let Some((group, wanted, link)) = builder.orphans.pop_front() {
                builder.adopt(group, wanted, link);
            } else {
                break;
            }
        }
        Model {
            groups: builder.groups.iter().map(|group| describe(search, group.0)).collect(),
            edges: builder.edges,
        }
    }

    fn new_group(&mut self, id: TypeId, depth: usize, done: Option<Role<'a>>) -> usize {
        self.childless.push_back((self.groups.len(), done));
        self.groups.push((id, depth));
        self.groups.len() - 1
    }

    fn group(&mut self, id: TypeId, depth: usize) -> usize {
        self.shared.get(&id).copied().filter(|_| self.cut.is_none()).unwrap_or_else(|| {
            self.shared.insert(id, self.groups.len());
            self.new_group(id, depth, None)
        })
    }

    /// The child's like siblings join its group.
    fn new_parent(&mut self, link: &Link<'a>, child: usize, depth: usize) {
        let parent = self.new_group(link.parent, depth, Some(link.role));
        let (alike, others): (Children, Children) =
            link.siblings.iter().partition(|sibling| sibling.0 == link.child);
        self.join(
            parent,
            link.role,
            child,
            link.child.1,
            1 + alike.iter().map(|sibling| sibling.1).sum::<u32>(),
        );
        self.attach(parent, link.role, &others);
    }

    fn join(&mut self, parent: usize, role: Role<'a>, child: usize, presence: Presence, times: u32) {
        let total = self.edges.entry((parent, role, child, presence)).or_default();
        *total = total.saturating_add(times);
    }

    fn attach(&mut self, parent: usize, role: Role<'a>, children: &Children) {
        for &((id, presence), times) in children {
            let child = self.group(id, self.groups[parent].1 + 1);
            self.join(parent, role, child, presence, times);
        }
    }

    fn expand(&mut self, group: usize, done: Option<Role<'a>>) {
        let (id, depth) = self.groups[group];
        if let Some(expansion) = &self.search.types[id].expansion
            && self.cut.is_none_or(|cut| depth < cut)
        {
            for (role, children) in expansion.children.iter().filter(|children| Some(children.0) != done) {
                self.attach(group, *role, children);
            }
            self.orphans.extend(expansion.parents.iter().map(|(wanted, link)| (group, *wanted, link)));
        }
    }

    /// Gives a group the parent that it wants: one that it has, one with room, one that can spare a like
    /// child, or a new one.
    fn adopt(&mut self, group: usize, wanted: Formula, link: &Link<'a>) {
        let (demand, (id, presence)) = (self.search.logic.demand(wanted), link.child);
        let edges =
            || self.edges.iter().filter(|(edge, _)| edge.1 == link.role).map(|(&edge, &times)| (edge, times));
        let is_wanted = |parent: usize| self.search.types[self.groups[parent].0].holds(demand.far);
        if edges().any(|((parent, _, child, presence), _)| {
            child == group && presence[demand.layer] && is_wanted(parent)
        }) {
            return;
        }
        let is_like = |other: usize| self.cut.is_none() && self.groups[other].0 == link.parent;
        let has_children = |other: usize| !self.childless.contains(&(other, None));
        let roomy = (0..self.groups.len())
            .find(|&other| is_like(other) && has_children(other) && self.has_room(other, link));
        let spare = edges().find(|&(edge, times)| {
            times > 1 && is_like(edge.0) && (self.groups[edge.2].0, edge.3) == (id, presence)
        });
        let parent = match (roomy, spare) {
            (Some(parent), _) => parent,
            (_, Some((edge, times))) => {
                self.edges.insert(edge, times - 1);
                edge.0
            }
            _ => return self.new_parent(link, group, self.groups[group].1 + 1),
        };
        self.join(parent, link.role, group, presence, 1);
    }

    /// Whether the upper bounds of a group allow one more child.
    fn has_room(&self, group: usize, link: &Link<'a>) -> bool {
        let search = self.search;
        let own = self.edges.iter().filter(|(edge, _)| (edge.0, edge.1) == (group, link.role));
        let children =
            own.map(|(edge, &times)| ((self.groups[edge.2].0, edge.3), times)).chain([(link.child, 1)]);
        let mut denied = search.theory.roles[&link.role]
            .counts
            .iter()
            .filter(|&&formula| !search.types[link.parent].holds(formula));
        denied.all(|&formula| {
            let counted = children
                .clone()
                .filter(|&(child, _)| search.holds(Term::Counts(formula), link.parent, child));
            counted.map(|(_, times)| u64::from(times)).sum::<u64>()
                < search.logic.demand(formula).count.into()
        })
    }
}

fn describe<'a>(search: &Search<'_, 'a>, id: TypeId) -> Group<'a> {
    let own = &search.types[id];
    let mut group = Group { label: own.label, tests: Vec::new(), presence: [true; 2] };
    for &formula in &search.theory.formulas[own.label] {
        match *search.logic.definition(formula) {
            Definition::Passes(condition) => group.tests.push((condition, own.holds(formula))),
            Definition::InLayer(layer) => group.presence[layer] = own.holds(formula),
            _ => {}
        }
    }
    group
}
