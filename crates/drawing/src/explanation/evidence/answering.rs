//! A query answered from the views' result on one graph, step by step.

use subsume_engine::{
    Direction, Graph, Matches, NodeIndex, NodeRef, Part, Pattern, Plan, PlanStep, Sifting, Sign, Trial, View,
    ViewId, ViewNode, match_pattern,
};

use super::piece::Piece;
use super::{Accent, Evidence, Example, Form, Frame, MOST_QUERY_NODES, NameSet, Step, title};
use crate::drawing::{Drawing, Element};
use crate::explanation::wording::{Caption, Outcome, Telling, frames, needed};

/// Data with more nodes, or more edges, is shown in pieces.
const MOST_WHOLE: [usize; 2] = [10, 14];

/// What becomes of the second node that a step shows. The later ones tell more.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fate {
    /// It fails on the data, and is cached, but is no candidate.
    LeftOut,
    /// It fails on the data, and is not cached.
    Uncached,
    /// It fails on the data, and the cache cannot tell.
    Slips,
    /// The step drops it.
    Goes,
    /// It stays too, as another case of λ.
    StaysOtherwise,
}

pub(super) struct Answering<'a> {
    pub query: &'a Pattern,
    views: &'a [Pattern],
    plan: Option<&'a Plan>,
    pub graph: &'a Graph,
    pub cache: View,
    /// What the query returns on the graph, and what the plan does on the cache.
    pub direct: Matches,
    extracted: Option<Matches>,
    /// The plan's steps on the cache, and on the data.
    trials: Option<[Trial; 2]>,
    caption: Caption<'a>,
    is_made_up: bool,
}

pub(super) fn has(set: &[NodeIndex], node: NodeIndex) -> bool {
    set.binary_search(&node).is_ok()
}

fn is_among(sets: &[Vec<NodeIndex>], node: NodeIndex) -> bool {
    sets.iter().any(|set| has(set, node))
}

impl Evidence {
    /// The data, the cache, the steps of `plan` if there is one, and the answer, on a graph of any size. Of a large
    /// one each step shows a piece, though all that it says is of the whole. Nodes go by their `caption`.
    pub fn on_data(
        query: &Pattern,
        views: &[Pattern],
        plan: Option<&Plan>,
        graph: &Graph,
        caption: Caption,
    ) -> Self {
        Answering { caption, is_made_up: false, ..Answering::new(query, views, plan, graph) }.evidence()
    }
}

impl<'a> Answering<'a> {
    pub fn new(query: &'a Pattern, views: &'a [Pattern], plan: Option<&'a Plan>, graph: &'a Graph) -> Self {
        let cache = View::new(views, graph);
        let followed = plan.filter(|_| query.nodes().count() <= MOST_QUERY_NODES);
        let trials = followed.map(|plan| [plan.on_cache(&cache), plan.on_data(graph)]);
        let (direct, extracted) = (match_pattern(query, graph), plan.map(|plan| plan.extract(&cache)));
        Self {
            query,
            views,
            plan,
            graph,
            cache,
            direct,
            extracted,
            trials,
            caption: &|_| None,
            is_made_up: true,
        }
    }

    pub fn evidence(&self) -> Evidence {
        let count = self.trials.as_ref().map_or(0, |trials| trials[0].siftings.len());
        let is_small = self.graph.node_count() <= MOST_WHOLE[0] && self.graph.edge_count() <= MOST_WHOLE[1];
        let pieces = match count {
            _ if is_small => vec![self.whole()],
            0 => vec![Piece::of_answer(self)],
            _ => (0..count).map(|step| Piece::of_step(self, step)).collect(),
        };
        let step = |step: usize| self.step(step, &pieces[step % pieces.len()], step % pieces.len());
        let examples = Vec::from_iter(pieces.iter().map(|piece| self.example(piece)));
        let cached = self.cache.graph().node_count() + self.cache.graph().edge_count();
        let title = title(self.views, examples.iter().all(|example| example.cached.len() == cached));
        Evidence { form: Form::Answering, examples, steps: (0..count).map(step).collect(), title, part: None }
    }

    pub fn whole(&self) -> Piece<'a> {
        Piece { nodes: self.graph.nodes().collect(), edges: self.graph.edges().collect() }
    }

    pub fn has_answer(&self) -> bool {
        !self.direct.is_empty()
    }

    fn trial(&self, is_on_data: bool) -> &Trial {
        &self.trials.as_ref().expect("only a plan has steps")[usize::from(is_on_data)]
    }

    /// What a step does on the cache.
    pub fn sifting(&self, step: usize) -> &Sifting {
        &self.trial(false).siftings[step]
    }

    /// The nodes that match a node of the query in the end. Those of a predicate are known only with a plan.
    pub fn matches(&self, NodeRef(part, node): NodeRef) -> &[NodeIndex] {
        match (part, &self.trials) {
            (Part::Core, _) => &self.direct[node],
            (Part::Predicate(id), Some([_, on_data])) => &on_data.witnesses[id.0][node.0],
            _ => &[],
        }
    }

    fn name(&self, node: NodeIndex) -> String {
        (self.caption)(node).unwrap_or_else(|| frames::data_name(self.graph, node))
    }

    fn telling(&self, step: usize) -> Telling<'_> {
        Telling { plan: self.plan.expect("only a plan has steps"), sifting: self.sifting(step) }
    }

    /// The edges of `node` that a step counts, on the data or in the cache.
    fn counted(
        &self,
        step: usize,
        node: NodeIndex,
        is_on_data: bool,
    ) -> Vec<(NodeIndex, &'a str, NodeIndex)> {
        let Sifting { along: Some((edge, direction)), far, .. } = &self.trial(is_on_data).siftings[step]
        else {
            return Vec::new();
        };
        let edges = self.graph.edges_at(node, *direction);
        let edges = edges.filter(|&(label, other)| label == self.query.edge(*edge).label && has(far, other));
        let edges = edges.map(|(label, other)| {
            let (from, to) = direction.ends(node, other);
            (from, label, to)
        });
        edges.filter(|&edge| is_on_data || self.cache.has_edge(edge)).collect()
    }

    /// Their number, with like children counted.
    fn count(&self, step: usize, node: NodeIndex, is_on_data: bool) -> usize {
        let is_out = self.sifting(step).along.is_some_and(|along| along.1 == Direction::Out);
        let edges = self.counted(step, node, is_on_data).into_iter();
        let times = edges
            .map(|(from, label, to)| if is_out { self.graph.times(from, label, to) as usize } else { 1 });
        times.fold(0, usize::saturating_add)
    }

    /// A node that stays at a step, and another that is set against it. Those that end in the answer are the best
    /// to stay, and the worst to go.
    pub fn choice(&self, step: usize) -> (Option<NodeIndex>, Option<(NodeIndex, Fate)>) {
        /// The first few candidates are enough to choose from.
        const TRIED: usize = 200;
        let (own, on_data) = (self.sifting(step), &self.trial(true).siftings[step]);
        let is_match = |node: &NodeIndex| has(self.matches(own.subject), *node);
        let stays = own.after.iter().copied().find(is_match).or(own
            .after
            .iter()
            .copied()
            .find(|&node| has(&on_data.after, node)));
        if own.step == PlanStep::Start {
            let is_wanted = |node: NodeIndex| {
                self.query.core().nodes().iter().any(|role| self.graph.has_label(node, &role.label))
            };
            let outside =
                self.graph.nodes().rev().filter(|&node| !self.cache.has_node(node) && is_wanted(node));
            let outside = outside.take(TRIED).min_by_key(|&node| !has(&on_data.before, node));
            return (stays, outside.map(|node| (node, Fate::Uncached)));
        }
        let gone = |sifting: &'_ Sifting| {
            Vec::from_iter(
                sifting.before.iter().copied().filter(|&node| !has(&sifting.after, node)).take(TRIED),
            )
        };
        let mut others = Vec::from_iter(gone(own).into_iter().map(|node| (node, Fate::Goes)));
        for node in gone(on_data).into_iter().filter(|&node| !has(&own.before, node) || has(&own.after, node))
        {
            let fate = match (has(&own.after, node), self.cache.has_node(node)) {
                (true, _) => Fate::Slips,
                (_, true) => Fate::LeftOut,
                _ => Fate::Uncached,
            };
            others.push((node, fate));
        }
        let (operands, sign) = self.telling(step).operands();
        if let Some(first) = stays.filter(|_| sign == "∪") {
            let is_apart = |node| {
                operands.iter().all(|&own| !(self.cache.returns(own, first) && self.cache.returns(own, node)))
            };
            others.extend(
                own.after
                    .iter()
                    .copied()
                    .filter(is_match)
                    .find(|&node| is_apart(node))
                    .map(|node| (node, Fate::StaysOtherwise)),
            );
        }
        let worth = |&(node, fate): &(NodeIndex, Fate)| {
            let is_plain = self.own_failure(step, node, fate).is_some();
            (fate == Fate::StaysOtherwise || !is_among(&self.direct.nodes, node), is_plain, fate, node)
        };
        (stays, others.into_iter().max_by_key(worth))
    }

    /// What a node fails by itself, and not only with a neighbour: the index of a condition, or a count. It is 0 for
    /// a step that has neither.
    fn own_failure(&self, step: usize, node: NodeIndex, fate: Fate) -> Option<usize> {
        let sifting = self.sifting(step);
        match (sifting.step, sifting.along) {
            (PlanStep::Conditions(_), _) => {
                let mut conditions = self.query.node(sifting.subject).conditions.iter();
                conditions.position(|own| !own.holds(self.graph.attribute(node, &own.attribute)))
            }
            (PlanStep::Count(_) | PlanStep::Refine(_) | PlanStep::Skip(_), Some((edge, direction))) => {
                Some(self.count(step, node, fate != Fate::Goes))
                    .filter(|&count| count < needed(self.query.edge(edge), direction))
            }
            (PlanStep::Partners(_), _) => {
                let (operands, sign) = self.telling(step).operands();
                let held = operands.iter().filter(|&&own| self.cache.returns(own, node)).count();
                (fate == Fate::StaysOtherwise || held < if sign == "∪" { 1 } else { operands.len() })
                    .then_some(0)
            }
            (PlanStep::Eliminate(_), Some((edge, _))) => {
                let role = self.telling(step).near_end(edge);
                (!has(self.matches(role), node) && !has(&self.trial(true).siftings[step].after, node))
                    .then_some(0)
            }
            (PlanStep::Forbid(id) | PlanStep::Test(id), _) => {
                let holds = has(self.matches(NodeRef(id.part(), Default::default())), node);
                (holds == (self.query[id].sign() == Sign::Negative)).then_some(0)
            }
            _ => Some(0),
        }
    }

    fn set(
        &self,
        piece: &Piece,
        sign: &str,
        title: String,
        is_member: &dyn Fn(NodeIndex) -> bool,
    ) -> NameSet {
        let names = piece.nodes.iter().filter(|&&node| is_member(node)).map(|&node| self.name(node));
        NameSet { sign: sign.into(), title, names: names.collect() }
    }

    /// The nodes that each view returns, if there are several.
    fn caches(&self, piece: &Piece) -> Vec<NameSet> {
        let own = |(view, pattern): (usize, &Pattern)| {
            let roles = || pattern.core().node_ids().map(|node| ViewNode { view: ViewId(view), node });
            self.set(piece, "", pattern.name().into(), &|node| {
                roles().any(|role| self.cache.returns(role, node))
            })
        };
        self.views.iter().enumerate().filter(|_| self.views.len() > 1).map(own).collect()
    }

    /// The sets that a step joins, intersects or subtracts, if there are several, and what is left.
    fn sets(&self, step: usize, piece: &Piece) -> Vec<NameSet> {
        let (own, telling) = (self.sifting(step), self.telling(step));
        if own.step == PlanStep::Start {
            return self.caches(piece);
        }
        let (operands, sign) = telling.operands();
        let mut sets = Vec::new();
        if sign == "−" || telling.restricts() {
            sets.push(self.set(piece, "", "So far".into(), &|node| has(&own.before, node)));
            sets.push(self.set(piece, sign, telling.operand(&operands), &|node| {
                operands.iter().all(|&own| self.cache.returns(own, node))
            }));
        } else {
            for (index, &role) in operands.iter().enumerate() {
                sets.push(self.set(
                    piece,
                    if index == 0 { "" } else { sign },
                    telling.operand(&[role]),
                    &|node| self.cache.returns(role, node),
                ));
            }
        }
        if sets.len() < 2 || operands.is_empty() {
            return Vec::new();
        }
        let is_in = |set: &NameSet, node| set.names.contains(&self.name(node));
        let result = self.set(piece, "=", "Result".into(), &|node| match sign {
            "∪" => sets.iter().any(|set| is_in(set, node)),
            "∩" => sets.iter().all(|set| is_in(set, node)),
            _ => is_in(&sets[0], node) && !is_in(&sets[1], node),
        });
        sets.extend((!sign.is_empty()).then_some(result));
        sets
    }

    pub fn step(&self, step: usize, piece: &Piece, example: usize) -> Step {
        let (own, telling, (stays, other)) = (self.sifting(step), self.telling(step), self.choice(step));
        let is_counted = matches!(own.step, PlanStep::Count(_) | PlanStep::Refine(_));
        let is_numbered = is_counted
            && own.along.is_some_and(|(edge, direction)| needed(self.query.edge(edge), direction) > 1);
        let is_unseen = matches!(own.step, PlanStep::Eliminate(_) | PlanStep::Skip(_));
        let (mut accents, mut outcomes, mut is_cut) = (Vec::new(), Vec::new(), false);
        for (node, fate) in
            stays.map(|node| (node, None)).into_iter().chain(other.map(|own| (own.0, Some(own.1))))
        {
            let is_on_data = is_unseen || fate.is_some_and(|fate| fate != Fate::Goes);
            let failure = fate.and_then(|fate| self.own_failure(step, node, fate));
            let count = (is_counted && (fate.is_none() || failure.is_some()))
                .then(|| self.count(step, node, is_on_data));
            let passes = matches!(fate, None | Some(Fate::StaysOtherwise));
            let accent = if passes { Accent::Passes } else { Accent::Fails }(count.filter(|_| is_numbered));
            accents.extend(piece.node(node).map(|element| (element, accent)));
            let checked = match own.step {
                PlanStep::Forbid(id) | PlanStep::Test(id) => Piece::of_predicate(self, id, node).edges,
                _ => self.counted(step, node, is_on_data),
            };
            is_cut |= is_numbered && checked.iter().any(|&edge| piece.edge(edge).is_none());
            accents.extend(checked.into_iter().filter_map(|edge| Some((piece.edge(edge)?, Accent::Checked))));
            let holders = Vec::from_iter(
                telling.operands().0.into_iter().filter(|&role| self.cache.returns(role, node)),
            );
            let (name, has_other_role) = (self.name(node), is_among(&own.left, node));
            outcomes.push(Outcome {
                name,
                graph: self.graph,
                node,
                fate,
                failure,
                count,
                holders,
                has_other_role,
            });
        }

        let siftings = &self.trial(false).siftings;
        let was_candidate = |step: usize, node| is_among(&siftings[step].left, node);
        let is_shown = |node| outcomes.iter().any(|own| own.node == node);
        let gone = piece
            .nodes
            .iter()
            .copied()
            .filter(|&node| was_candidate(0, node) && !was_candidate(step, node) && !is_shown(node));
        let gone = Vec::from_iter(gone);
        let now = gone.iter().filter(|&&node| was_candidate(step - 1, node)).map(|&node| self.name(node));
        let is_multiple =
            |&(from, label, to): &(NodeIndex, &str, NodeIndex)| self.graph.times(from, label, to) > 1;
        let is_lit_multiple =
            |own: &(Element, Accent)| matches!(own.0, Element::Edge(edge) if is_multiple(&piece.edges[edge]));
        let sentence = telling.outcome(&outcomes, &Vec::from_iter(now))
            + frames::multiples(accents.iter().any(is_lit_multiple))
            + if is_cut { " Only some of these edges are drawn." } else { "" };
        accents.extend(
            gone.iter()
                .filter(|&&node| !has(&own.far, node))
                .filter_map(|&node| Some((piece.node(node)?, Accent::Gone))),
        );
        let frame = Frame { accents, sentence, foot: String::new(), sets: self.sets(step, piece) };
        Step {
            plan: own.step,
            relations: telling.relations(),
            instruction: telling.instruction(),
            example,
            frame,
        }
    }

    /// The nodes and edges of a piece that a result of the query holds.
    fn within(&self, piece: &Piece, matches: &Matches) -> Vec<Element> {
        piece.those(&|node| is_among(&matches.nodes, node), &|(from, label, to)| {
            let mut roles = self.query.core().edges().iter().zip(&matches.edges);
            roles.any(|(role, set)| role.label == label && set.binary_search(&(from, to)).is_ok())
        })
    }

    fn answer(&self, piece: &Piece, cached: &[Element]) -> Frame {
        let (direct, found) =
            (self.within(piece, &self.direct), self.extracted.as_ref().unwrap_or(&self.direct));
        let shown = self.within(piece, found);
        let is_wrong = |element: &&Element| {
            if self.plan.is_some() { !direct.contains(element) } else { !cached.contains(element) }
        };
        let wrong = Vec::from_iter(shown.iter().filter(is_wrong).copied());
        let names = |elements: &[Element]| {
            let nodes = piece
                .nodes
                .iter()
                .filter(|&&node| piece.node(node).is_some_and(|own| elements.contains(&own)));
            Vec::from_iter(nodes.map(|&node| self.name(node)))
        };
        let sticks_out = || {
            self.direct.nodes.iter().flatten().any(|&node| !self.cache.has_node(node))
                || self.direct.labelled_edges(self.query).any(|edge| !self.cache.has_edge(edge))
        };
        let mut all = found.nodes.concat();
        all.sort_unstable();
        all.dedup();
        let left = frames::Left { names: names(&shown), count: all.len(), wrong: names(&wrong) };
        let sentence = match self.plan {
            Some(plan) => frames::extracted(plan, &left, *found == self.direct),
            None => frames::returned(self.query, &left, sticks_out()),
        };
        let mut accents = Vec::new();
        for element in piece.those(&|_| true, &|_| true) {
            accents.push((element, if shown.contains(&element) { Accent::Returned } else { Accent::Gone }));
        }
        accents.extend(wrong.into_iter().map(|element| (element, Accent::Fault)));
        Frame { accents, sentence, ..Frame::default() }
    }

    pub fn example(&self, piece: &Piece) -> Example {
        let is_whole =
            piece.nodes.len() == self.graph.node_count() && piece.edges.len() == self.graph.edge_count();
        let graph = piece.graph(self.graph, [self.query].into_iter().chain(self.views));
        let mut drawing = Drawing::unplaced("G", &graph);
        for (drawn, &node) in drawing.nodes.iter_mut().zip(&piece.nodes) {
            drawn.variable = (self.caption)(node).unwrap_or(drawn.variable.clone());
        }
        drawing.edges = piece.drawn_edges(self.graph);
        let cached = piece.those(&|node| self.cache.has_node(node), &|edge| self.cache.has_edge(edge));
        let sizes = [self.graph, self.cache.graph()].map(|graph| [graph.node_count(), graph.edge_count()]);
        let sets = self.caches(piece);
        let data =
            if self.is_made_up { frames::made_up(self.plan) } else { frames::data(sizes[0], is_whole) };
        let outside = piece.nodes.iter().filter(|&&node| !self.cache.has_node(node));
        let outside = Vec::from_iter(outside.map(|&node| self.name(node)));
        let frames = vec![
            Frame { sentence: data + frames::multiples(graph.has_multiplicities()), ..Frame::default() },
            Frame { sentence: frames::cache(self.views, sizes, &outside), sets, ..Frame::default() },
            self.answer(piece, &cached),
        ];
        let labels = drawing.nodes.iter().map(|node| node.label.clone()).collect();
        Example {
            labels,
            ids: graph.nodes().map(|node| graph.id(node).into()).collect(),
            graph,
            drawing,
            cached,
            frames,
        }
    }
}
