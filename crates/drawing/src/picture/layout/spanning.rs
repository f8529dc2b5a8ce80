//! A tree through each connected part of a drawing, whichever way its edges point.

use crate::drawing::{Drawing, DrawnEdge};

pub(super) struct Forest {
    pub roots: Vec<usize>,
    /// Each node's children, from left to right.
    pub children: Vec<Vec<usize>>,
    /// The edge by which each node hangs from its parent.
    pub edges: Vec<usize>,
    /// All nodes, each after its parent.
    pub order: Vec<usize>,
}

/// How a drawing stands to the query that is beside it.
#[derive(Clone, Copy)]
pub(crate) enum Likeness<'a> {
    /// It is alone, or it is data.
    None,
    /// It is the query. Its core goes on the right, towards the views.
    Query,
    /// It is a view of this query. It starts from a like node, and faces the query with its like branches.
    View(&'a Drawing),
}

fn labels<'a>(drawing: &'a Drawing, edge: &'a DrawnEdge) -> [&'a str; 3] {
    [&edge.label, &drawing.nodes[edge.from].label, &drawing.nodes[edge.to].label]
}

impl Likeness<'_> {
    /// Of the edges at one node, those of less rank go further left.
    fn rank(self, drawing: &Drawing, index: usize) -> (i8, isize) {
        let edge = &drawing.edges[index];
        let Self::View(query) = self else {
            let is_last = edge.predicate.is_none() == matches!(self, Self::Query);
            return (is_last.into(), edge.predicate.map_or(0, |predicate| predicate as isize));
        };
        // The branches of a predicate stay together, where its first would go.
        let first = drawing.edges_of(edge.predicate).next().filter(|_| edge.predicate.is_some());
        let own = labels(drawing, first.map_or(edge, |first| first.1));
        match query.edges.iter().position(|other| labels(query, other) == own) {
            Some(like) if query.edges[like].predicate.or(edge.predicate).is_none() => (0, -(like as isize)),
            like => (
                1,
                like.unwrap_or(query.edges.len()) as isize * 1_000 + edge.predicate.unwrap_or(999) as isize,
            ),
        }
    }
}

/// The nodes from which a tree may start, the best first: those of the core that no core edge points at.
fn starts(drawing: &Drawing) -> Vec<usize> {
    let mut ranks = Vec::from_iter(drawing.nodes.iter().map(|node| 2 * u8::from(node.predicate.is_some())));
    drawing.edges_of(None).filter(|(_, edge)| edge.from != edge.to).for_each(|(_, edge)| ranks[edge.to] |= 1);
    let ranks = &ranks;
    (0..4).flat_map(|rank| (0..ranks.len()).filter(move |&node| ranks[node] == rank)).collect()
}

impl Forest {
    /// The first tree starts from `root`, if that is given.
    pub fn new(drawing: &Drawing, likeness: Likeness, root: Option<usize>) -> Self {
        let count = drawing.nodes.len();
        let mut ranked =
            Vec::from_iter((0..drawing.edges.len()).map(|edge| (likeness.rank(drawing, edge), edge)));
        ranked.sort();
        let mut edges_at = vec![Vec::new(); count];
        for (_, index) in ranked {
            let edge = &drawing.edges[index];
            edges_at[edge.from].push((index, edge.to));
            edges_at[edge.to].push((index, edge.from));
        }
        let own = starts(drawing);
        let like = if let Likeness::View(query) = likeness {
            Self::new(query, Likeness::Query, None).order.into_iter().find_map(|theirs| {
                let is_like = |node: &usize| {
                    drawing.nodes[*node].predicate.is_none()
                        && drawing.nodes[*node].label == query.nodes[theirs].label
                };
                own.iter().copied().find(is_like)
            })
        } else {
            None
        };

        let mut forest = Self {
            roots: Vec::new(),
            children: vec![Vec::new(); count],
            edges: vec![0; count],
            order: Vec::new(),
        };
        let (mut is_reached, mut done) = (vec![false; count], 0);
        for root in root.or(like).into_iter().chain(own) {
            if !std::mem::replace(&mut is_reached[root], true) {
                forest.roots.push(root);
                forest.order.push(root);
            }
            while let Some(&node) = forest.order.get(done) {
                done += 1;
                for &(edge, far) in &edges_at[node] {
                    if !std::mem::replace(&mut is_reached[far], true) {
                        forest.children[node].push(far);
                        forest.edges[far] = edge;
                        forest.order.push(far);
                    }
                }
            }
        }
        forest
    }

    /// Whether it holds all of the drawing's edges.
    pub fn spans(&self, drawing: &Drawing) -> bool {
        drawing.edges.len() + self.roots.len() == drawing.nodes.len()
    }
}
