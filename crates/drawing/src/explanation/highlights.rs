//! A report as marks on the drawings, and as the rows of the table that goes with them.

use std::slice::from_ref;

use subsume_engine::attributes::implies;
use subsume_engine::{
    Case, EdgeId, EdgeRef, Elimination, Never, NodeId, NodeRef, Obstacle, Pairing, Part, Pattern, PlanStep,
    Proof, Property, Refinement, Report, Requirement, Sign, Verdict, ViewEdge, ViewNode,
};

use super::refutation::{Lack, Refutation, Returned, lacking_edge};
use super::wording::{self, listed, node_name, node_symbol, owned_node};
use crate::drawing::{Compiled, Element};
use crate::picture::scene::{Ink, Mark, Marks, Relation};
use crate::picture::stage::Pairing as Ends;
pub use crate::picture::stage::Place;

/// More pairs than this are counted, but neither listed nor drawn.
pub const MOST_ROWS: usize = 400;

/// Among a mark's rows, this stands for the reason for a no. It links the patterns with the counterexample.
pub const REASON_ROW: usize = MOST_ROWS;

/// With more pairs of nodes than this, only those that are pointed at get their arcs.
const MOST_RESTING_ARCS: usize = 24;

/// One pair of λ or of a relation.
#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    /// Its relation.
    pub relation: Relation,
    /// The number of the case that it holds in, unless it always holds.
    pub case: Option<usize>,
    /// The query's elements.
    pub from: Vec<Place>,
    /// The views' elements.
    pub to: Vec<Place>,
    /// What is lit in the views: the same, or for an elimination the like branch, if one is drawn.
    pub lit: Vec<Place>,
    /// The names of `from`: one for a node, and two for an edge.
    pub from_names: Vec<Vec<String>>,
    /// Likewise for `to`.
    pub to_names: Vec<Vec<String>>,
    /// What the pair means for answering the query.
    pub note: String,
}

/// What a report lights up.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Highlights {
    /// The pairs of λ, R⁺, E⁺, R⁻ and E⁻, in that order.
    pub rows: Vec<Row>,
    /// How many more pairs there are.
    pub unlisted: usize,
    /// The marks that are no part of a row, each with its side: faults, doubts and inferred edges.
    pub(super) remarks: Vec<(usize, Mark)>,
    /// The names of the views, if there are several.
    views: Vec<String>,
}

impl Highlights {
    /// `sides` are the query and then the views that `report` is about.
    pub fn new(sides: &[&Compiled], report: &Report) -> Self {
        let mut builder = Builder { sides, highlights: Self::default() };
        if sides.len() > 2 {
            builder.highlights.views = sides[1..].iter().map(|side| side.pattern.name().into()).collect();
        }
        match &report.proof {
            Ok(proof) if proof.is_vacuous() => builder.never(proof.never),
            Ok(proof) => builder.proof(proof, report.strong()),
            Err(obstacle) if report.traditional() == Verdict::Unknown => builder.obstacle(obstacle),
            Err(_) => {}
        }
        if report.strong() == Verdict::No {
            builder.refutation(report);
        }
        builder.highlights
    }

    /// A row's relation, with its case: `λ case 2`.
    pub fn tag(&self, row: usize) -> String {
        let Row { relation, case, .. } = &self.rows[row];
        case.map_or(relation.symbol().into(), |case| format!("{} case {case}", relation.symbol()))
    }

    /// The rows that a step of the plan carries out. `query` is the first of the sides.
    pub fn rows_of(&self, query: &Compiled, step: PlanStep, proof: &Proof) -> Vec<usize> {
        let edges = |edges: &[EdgeRef]| Vec::from_iter(edges.iter().map(|&edge| query.edge(edge)));
        let elements = match step {
            PlanStep::Start => {
                return (0..self.rows.len())
                    .filter(|&row| self.rows[row].relation == Relation::Lambda)
                    .collect();
            }
            PlanStep::Partners(node) | PlanStep::Conditions(node) => {
                vec![query.node(NodeRef(Part::Core, node))]
            }
            PlanStep::Count(edge) => edges(&[EdgeRef(Part::Core, edge)]),
            PlanStep::Refine(edge) | PlanStep::Skip(edge) => edges(&[edge]),
            PlanStep::Eliminate(index) => {
                proof.relations.e_plus.get(index).map(|own| edges(&own.edges)).unwrap_or_default()
            }
            PlanStep::Forbid(id) | PlanStep::Test(id) => {
                edges(&Vec::from_iter(query.pattern.edges_of(id.part())))
            }
        };
        (0..self.rows.len()).filter(|&row| elements.contains(&self.rows[row].from[0].1)).collect()
    }

    /// What the arcs of some rows join.
    pub fn pairings(&self, rows: &[usize]) -> Vec<Ends> {
        let mut pairings = Vec::new();
        for (row, own) in rows.iter().filter_map(|&row| Some((row, self.rows.get(row)?))) {
            let pairing =
                |&to| Ends { row, relation: own.relation, tag: self.tag(row), ends: [own.from[0], to] };
            pairings.extend(own.lit.iter().take(own.to.len()).map(pairing));
        }
        pairings
    }

    /// What is always joined, unless λ is `hidden`: the query's core nodes and their partners.
    pub fn resting(&self, hidden: &[Relation]) -> Vec<Ends> {
        let is_of_nodes = |&row: &usize| matches!(self.rows[row].from[0].1, Element::Node(_));
        let rows = Vec::from_iter((0..self.rows.len()).filter(is_of_nodes));
        self.pairings(if rows.len() > MOST_RESTING_ARCS || hidden.contains(&Relation::Lambda) {
            &[]
        } else {
            &rows
        })
    }

    /// The rows that light up with one: those of its case, or itself alone.
    pub fn together(&self, row: usize) -> Vec<usize> {
        let Some(case) = self.rows.get(row).and_then(|row| row.case) else { return vec![row] };
        (0..self.rows.len()).filter(|&other| self.rows[other].case == Some(case)).collect()
    }

    /// The name of the view that an element is in, if there are several views to tell apart.
    pub fn owner(&self, (side, _): Place) -> Option<&str> {
        self.views.get(side.checked_sub(1)?).map(String::as_str)
    }

    /// A row's pair in plain text, such as `a1 → b1 ↦ a4 → b4`. It names the views if there are several.
    pub fn pair(&self, row: &Row) -> String {
        let side = |places: &[Place], names: &[Vec<String>]| {
            let name = |(&place, ends): (_, &Vec<String>)| match self.owner(place) {
                Some(view) => format!("{view}’s {}", ends.join(" → ")),
                None => ends.join(" → "),
            };
            places.iter().zip(names).map(name).collect::<Vec<_>>().join(", ")
        };
        format!("{} ↦ {}", side(&row.from, &row.from_names), side(&row.to, &row.to_names))
    }

    /// The marks on one side, less those of the `hidden` relations.
    pub fn marks(&self, side: usize, hidden: &[Relation]) -> Marks {
        let mut marks: Vec<Mark> = Vec::new();
        for (index, row) in self.rows.iter().enumerate().filter(|(_, row)| !hidden.contains(&row.relation)) {
            for &(_, element) in row.from.iter().chain(&row.lit).filter(|place| place.0 == side) {
                let relation = Some(row.relation);
                match marks.iter_mut().find(|mark| mark.element == element && mark.relation == relation) {
                    Some(mark) => mark.rows.push(index),
                    None => marks.push(Mark {
                        relation,
                        rows: vec![index],
                        // The arcs at its ends say enough of a core edge.
                        has_halo: row.relation != Relation::Lambda || matches!(element, Element::Node(_)),
                        ..Mark::new(element, row.relation.ink(), "")
                    }),
                }
            }
        }
        for mark in &mut marks {
            if let Some(relation) = mark.relation.filter(|&relation| relation != Relation::Lambda) {
                let pairs = Vec::from_iter(mark.rows.iter().take(4).map(|&row| self.pair(&self.rows[row])));
                (mark.tag, mark.description) =
                    (relation.symbol().into(), format!("{}: {}", relation.symbol(), pairs.join("; ")));
            }
        }
        marks.extend(self.remarks.iter().filter(|fault| fault.0 == side).map(|fault| fault.1.clone()));
        Marks { marks, ..Marks::default() }
    }
}

struct Builder<'a> {
    sides: &'a [&'a Compiled],
    highlights: Highlights,
}

/// An element with its names.
type Named = (Place, Vec<String>);

impl Builder<'_> {
    fn node(&self, side: usize, node: NodeRef) -> Named {
        ((side, self.sides[side].node(node)), vec![node_symbol(self.sides[side].pattern.node(node))])
    }

    fn edge(&self, side: usize, edge: EdgeRef) -> Named {
        ((side, self.sides[side].edge(edge)), self.sides[side].pattern.ends(edge).map(node_symbol).into())
    }

    fn core_node(&self, side: usize, node: NodeId) -> Named {
        self.node(side, NodeRef(Part::Core, node))
    }

    fn core_edge(&self, side: usize, edge: EdgeId) -> Named {
        self.edge(side, EdgeRef(Part::Core, edge))
    }

    fn view_node(&self, node: &ViewNode) -> Named {
        self.core_node(node.view.side(), node.node)
    }

    fn owned_node(&self, node: &ViewNode) -> String {
        let view = &self.sides[node.view.side()].pattern;
        owned_node(view, &view.core()[node.node])
    }

    fn view_edge(&self, edge: &ViewEdge) -> Named {
        self.core_edge(edge.view.side(), edge.edge)
    }

    fn add(&mut self, relation: Relation, make: impl FnOnce(&Self) -> (Vec<Named>, Vec<Named>, String)) {
        if self.highlights.rows.len() == MOST_ROWS {
            self.highlights.unlisted += 1;
            return;
        }
        let (from, to, note) = make(self);
        let ((from, from_names), (to, to_names)): (_, (Vec<_>, _)) =
            (from.into_iter().unzip(), to.into_iter().unzip());
        self.highlights.rows.push(Row {
            relation,
            case: None,
            from,
            lit: to.clone(),
            to,
            from_names,
            to_names,
            note,
        });
    }

    fn proof(&mut self, proof: &Proof, strong: Verdict) {
        let query = &self.sides[0].pattern;
        self.highlights.unlisted = proof.unlisted;
        for (index, partners) in query.core().node_ids().zip(&proof.lambda.nodes) {
            for partner in partners {
                self.add(Relation::Lambda, |this| {
                    let node = &query.core()[index];
                    let over = &this.sides[partner.view.side()].pattern.core()[partner.node];
                    let further =
                        node.conditions.iter().filter(|&own| !implies(&over.conditions, from_ref(own)));
                    let theirs = this.owned_node(partner);
                    let note = match listed(further.map(|condition| format!("{condition:#}")), "and") {
                        further if further.is_empty() => {
                            format!("Every match of {} is a match of {theirs}", node_name(node))
                        }
                        further => format!("Keep the matches of {theirs} with {further}"),
                    };
                    (vec![this.core_node(0, index)], vec![this.view_node(partner)], note)
                });
            }
        }
        for (edge, images) in query.edges_of(Part::Core).zip(&proof.lambda.edges) {
            for image in images {
                self.pair_edges(Relation::Lambda, edge, image, "Found among");
            }
        }
        self.cases(proof.cases());
        let relations = &proof.relations;
        self.refinements(Relation::RefinePositive, &relations.r_plus, "Checked on");
        self.eliminations(Relation::EliminatePositive, &relations.e_plus);
        self.refinements(Relation::RefineNegative, &relations.r_minus, "Any offender shows in");
        self.eliminations(Relation::EliminateNegative, &relations.e_minus);
        for &edge in proof.determinacy.iter().flat_map(|determinacy| &determinacy.edges) {
            self.highlights.remarks.push((0, Mark::new(self.sides[0].edge(edge), Ink::Refine, "inferred")));
        }
        for (_, test) in proof.determinacy.iter().flat_map(|determinacy| &determinacy.tests).flatten() {
            self.operands(test, "used");
        }
        for &edge in relations.uncovered.iter().filter(|_| strong == Verdict::Unknown) {
            self.doubt(self.edge(0, edge).0, "not covered");
        }
    }

    /// Marks the views' nodes whose matches a plan's test reads.
    fn operands(&mut self, test: &Property, tag: &str) {
        match test {
            Property::Returned(node) => {
                let (side, element) = self.view_node(node).0;
                if !self.highlights.remarks.iter().any(|fault| (fault.0, fault.1.element) == (side, element))
                {
                    self.highlights.remarks.push((side, Mark::new(element, Ink::Refine, tag)));
                }
            }
            Property::All(parts) | Property::Any(parts) => {
                parts.iter().for_each(|part| self.operands(part, tag))
            }
            Property::Not(inner) if matches!(**inner, Property::Returned(_)) => {
                self.operands(inner, "subtracted")
            }
            Property::Not(inner) | Property::Neighbours { far: inner, .. } => self.operands(inner, tag),
            _ => {}
        }
    }

    /// The pairs that go to one view make one case, unless they are alternatives for one element.
    fn cases(&mut self, cases: &[Case]) {
        let views: Vec<Pattern> = self.sides[1..]
            .iter()
            .take_while(|_| !cases.is_empty())
            .map(|side| side.pattern.clone())
            .collect();
        let view = |case: &Case| match case.pairing {
            Pairing::Node(_, over) => over.view.0,
            Pairing::Edge(_, over) => over.view.0,
        };
        let is_by_view = cases
            .windows(2)
            .all(|pair| !wording::are_alternatives(&pair[0], &pair[1]) || view(&pair[0]) != view(&pair[1]));
        let key = |(index, case)| (if is_by_view { view(case) } else { index }, case);
        let mut ordered: Vec<(usize, &Case)> = cases.iter().enumerate().map(key).collect();
        ordered.sort_by_key(|case| case.0);
        for (number, alike) in (1..).zip(ordered.chunk_by(|a, b| a.0 == b.0)) {
            let first = self.highlights.rows.len();
            for (_, case) in alike {
                self.add(Relation::Lambda, |this| {
                    let (from, to) = match case.pairing {
                        Pairing::Node(node, over) => (this.core_node(0, node), this.view_node(&over)),
                        Pairing::Edge(edge, over) => (this.core_edge(0, edge), this.view_edge(&over)),
                    };
                    let condition = wording::case_condition(&this.sides[0].pattern, &views, case);
                    (vec![from], vec![to], format!("Case {number}: if {condition}"))
                });
            }
            self.highlights.rows[first..].iter_mut().for_each(|row| row.case = Some(number));
        }
    }

    fn pair_edges(&mut self, relation: Relation, edge: EdgeRef, over: &ViewEdge, verb: &str) {
        self.add(relation, |this| {
            let view = this.sides[over.view.side()].pattern.name();
            let note = format!("{verb} the edges that {view} returns");
            (vec![this.edge(0, edge)], vec![this.view_edge(over)], note)
        });
    }

    fn refinements(&mut self, relation: Relation, pairs: &[Refinement], verb: &str) {
        pairs.iter().for_each(|pair| self.pair_edges(relation, pair.edge, &pair.over, verb));
    }

    fn eliminations(&mut self, relation: Relation, eliminations: &[Elimination]) {
        for elimination @ Elimination { at, edges, over, is_excluded, .. } in eliminations {
            let row = self.highlights.rows.len();
            self.add(relation, |this| {
                let to: Vec<Named> = over.iter().map(|node| this.view_node(node)).collect();
                let nodes = listed(over.iter().map(|node| this.owned_node(node)), "and");
                let common = if over.len() > 1 { "common " } else { "" };
                let labels = wording::edge_labels(&this.sides[0].pattern, edges.iter().copied());
                let is_whole = edges.len() == this.sides[0].pattern.part(at.0).edges().len();
                let note = match (is_excluded, relation) {
                    (true, _) => {
                        format!("Needs no check: no {common}match of {nodes} has this branch ({labels})")
                    }
                    (false, Relation::EliminateNegative) if is_whole => {
                        format!(
                            "Drop every {common}match of {nodes}: it has this forbidden branch ({labels})"
                        )
                    }
                    _ => format!("Needs no check: every {common}match of {nodes} has this branch ({labels})"),
                };
                (edges.iter().map(|&edge| this.edge(0, edge)).collect(), to, note)
            });
            let like = Vec::from_iter(over.iter().flat_map(|&node| self.like_branch(elimination, node)));
            if let Some(row) = self.highlights.rows.get_mut(row).filter(|_| !like.is_empty()) {
                row.lit = like;
            }
        }
    }

    /// The edges of a view that lead from `start` with the labels of an eliminated branch.
    fn like_branch(
        &self,
        Elimination { at, edges, is_excluded, .. }: &Elimination,
        start: ViewNode,
    ) -> Vec<Place> {
        let (query, side) = (&self.sides[0].pattern, start.view.side());
        let (view, mut like) = (&self.sides[side].pattern, Vec::new());
        let sign = if *is_excluded { Sign::Negative } else { Sign::Positive };
        let (mut pairs, mut done) = (vec![(at.1, NodeRef(Part::Core, start.node))], 0);
        while let Some(&(own, NodeRef(part, theirs))) = pairs.get(done).filter(|_| done < MOST_ROWS) {
            done += 1;
            let foci = view
                .predicates_at(theirs)
                .filter(|predicate| part == Part::Core && predicate.1.sign() == sign);
            pairs.extend(foci.map(|(id, _)| (own, NodeRef(id.part(), NodeId::FOCUS))));
            for other in view
                .edges_of(part)
                .filter(|&other| view.edge(other).touches(theirs) && !(*is_excluded && part == Part::Core))
            {
                let (place, drawn) = (self.edge(side, other).0, view.edge(other));
                let is_like = |&&edge: &&EdgeRef| {
                    let mine = query.edge(edge);
                    mine.touches(own)
                        && (mine.from == own) == (drawn.from == theirs)
                        && query.part(at.0).edge_type(mine) == view.part(part).edge_type(drawn)
                };
                if let Some(&edge) = edges.iter().find(is_like).filter(|_| !like.contains(&place)) {
                    like.push(place);
                    pairs.push((query.edge(edge).other_end(own), NodeRef(part, drawn.other_end(theirs))));
                }
            }
        }
        like
    }

    fn never(&mut self, never: Option<Never>) {
        let element = match never {
            Some(Never::Contradiction(node)) => self.sides[0].node(node),
            Some(Never::SelfDenial(index)) => Element::Predicate(index.0),
            None => self.sides[0].node(NodeRef(Part::Core, NodeId(0))),
        };
        self.highlights.remarks.push((0, Mark::new(element, Ink::Warning, "never holds")));
    }

    fn obstacle(&mut self, obstacle: &Obstacle) {
        match *obstacle {
            Obstacle::NoSuchLabel(node) => self.doubt(self.core_node(0, node).0, "not in the view"),
            Obstacle::NoImage(edge) => self.doubt(self.core_edge(0, edge).0, "not in the view"),
            Obstacle::Unpromised { candidate, lacking, asking, ref requirement, .. } => {
                let side = candidate.view.side();
                let required = match *requirement {
                    Requirement::Condition(_) => self.node(side, asking).0,
                    Requirement::Neighbours { edge, .. } => self.edge(side, edge).0,
                    Requirement::Absence(index) => (side, Element::Predicate(index.0)),
                };
                self.doubt(self.node(0, lacking).0, "promises less");
                self.doubt(required, "asks for more");
            }
        }
    }

    fn doubt(&mut self, (side, element): Place, words: &str) {
        self.highlights.remarks.push((side, Mark::new(element, Ink::Warning, format!("? {words}"))));
    }

    /// Marks the edge that the cache lacks; or else what returns the element that it lacks, and each demand that the
    /// reason says is not met.
    fn refutation(&mut self, report: &Report) {
        let query = &self.sides[0].pattern;
        let views: Vec<Pattern> = self.sides[1..].iter().map(|side| side.pattern.clone()).collect();
        if let Some(edge) = lacking_edge(query, &views, report) {
            return self.fault(self.edge(0, edge).0, "not in the cache".into());
        }
        let Some(reason) = Refutation::of(query, &views, report) else { return };
        let (role, tag) = match reason.returned {
            Returned::Node(role, node) => {
                (self.core_node(0, role), format!("returns {}", reason.here.id(node)))
            }
            Returned::Edge(role, _) => (self.core_edge(0, role), "not in the cache".into()),
        };
        self.fault(role.0, tag);
        for failure in &reason.failures {
            for step in &failure.steps {
                let place = match step.lack {
                    Lack::Condition(_) => self.node(failure.side, step.node).0,
                    Lack::Forbidden(index, _) => (failure.side, Element::Predicate(index.0)),
                    Lack::Neighbours(edge, _) | Lack::Matches(edge, ..) => self.edge(failure.side, edge).0,
                };
                self.fault(place, format!("✗ {} fails", reason.there.id(step.data)));
            }
        }
    }

    fn fault(&mut self, (side, element): Place, tag: String) {
        let fault = (side, Mark { rows: vec![REASON_ROW], ..Mark::new(element, Ink::Fault, tag) });
        if !self.highlights.remarks.contains(&fault) {
            self.highlights.remarks.push(fault);
        }
    }
}
