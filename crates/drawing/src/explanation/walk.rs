//! The evidence for both verdicts as a sequence of claims, each lit on the drawings.

use subsume_engine::{
    Direction, EdgeRef, Inference, NodeRef, Pairing, Part, Pattern, Proof, Property, Verdict,
};

use super::highlights::{Highlights, Place, Row};
use super::wording::{self, Wording, listed, node_name, owned_node};
use crate::drawing::{Compiled, Element};
use crate::english::capitalised;
use crate::picture::scene::{Ink, Mark, Marks, Relation};

/// One step of the walk.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Claim {
    /// The part of the proof that it belongs to.
    pub phase: &'static str,
    /// A few words for a list of the steps.
    pub title: String,
    /// What is claimed, and why.
    pub text: String,
    /// Whether it is about the counterexample.
    pub is_refutation: bool,
    lit: Vec<(usize, Mark)>,
}

impl Claim {
    /// What it lights on one side.
    pub fn marks(&self, side: usize) -> Marks {
        let marks = self.lit.iter().filter(|lit| lit.0 == side).map(|lit| lit.1.clone()).collect();
        Marks { marks, ..Marks::default() }
    }
}

/// The claims behind the report of `wording`. `sides` are its query and then its views.
pub fn walk(sides: &[&Compiled], wording: Wording) -> Vec<Claim> {
    let (highlights, report) = (&Highlights::new(sides, wording.report), wording.report);
    let mut walker = Walker { sides, wording, highlights, phase: "Containment", claims: Vec::new() };
    let (query, views) = (wording.query.name(), wording.view_names("or"));
    let goal =
        format!("Is every node and edge that {query} returns also returned by {views}, on every graph?");
    walker.add(
        "The question",
        format!("{goal} A yes needs a proof, and a no needs one graph where that fails."),
        Vec::new(),
    );
    if let Ok(proof) = &report.proof {
        walker.containment(proof);
    }
    walker.conclude(false);
    walker.phase = "Strong containment";
    if let Ok(proof) = &report.proof
        && !proof.is_vacuous()
    {
        let (views, left) =
            (wording.view_names("and"), wording::counted(wording.query.predicates().len(), "predicate"));
        let left = if wording.query.predicates().is_empty() { "nothing more".into() } else { left };
        let text = format!(
            "Can {query} be answered from the result of {views} alone? Its core can be matched there, which leaves {left} to decide."
        );
        walker.add("The question", text, Vec::new());
        walker.strength(proof);
    }
    walker.conclude(true);
    walker.claims
}

struct Walker<'a> {
    sides: &'a [&'a Compiled],
    wording: Wording<'a>,
    highlights: &'a Highlights,
    phase: &'static str,
    claims: Vec<Claim>,
}

fn lit(places: impl IntoIterator<Item = Place>, ink: Ink, tag: &str) -> Vec<(usize, Mark)> {
    places.into_iter().map(|(side, element)| (side, Mark::new(element, ink, tag))).collect()
}

impl<'a> Walker<'a> {
    /// The rows of λ, or else the others, each with its index.
    fn rows(&self, of_lambda: bool) -> impl Iterator<Item = (usize, &'a Row)> + use<'a> {
        self.highlights
            .rows
            .iter()
            .enumerate()
            .filter(move |row| (row.1.relation == Relation::Lambda) == of_lambda)
    }
    fn add(&mut self, title: impl Into<String>, text: String, lit: Vec<(usize, Mark)>) {
        self.claims.push(Claim { phase: self.phase, title: title.into(), text, is_refutation: false, lit });
    }

    fn conclude(&mut self, is_strong: bool) {
        let (report, wording) = (self.wording.report, self.wording);
        let (verdict, text) = (wording.verdict(is_strong), wording.reason(is_strong));
        let shows_remarks =
            is_strong || verdict != Verdict::Yes || report.proof.as_ref().is_ok_and(Proof::is_vacuous);
        let lit = if shows_remarks {
            self.highlights.remarks.clone()
        } else {
            self.rows(true).flat_map(|(index, row)| self.row_marks(index, row)).collect()
        };
        let (phase, title) = (self.phase, wording.formula(is_strong));
        self.claims.push(Claim { phase, title, text, is_refutation: verdict == Verdict::No, lit });
    }

    fn row_marks(&self, index: usize, row: &Row) -> Vec<(usize, Mark)> {
        lit(row.from.iter().chain(&row.to).copied(), row.relation.ink(), &self.highlights.tag(index))
    }

    fn row(&mut self, index: usize, row: &Row, text: String) {
        self.add(
            format!("{}: {}", self.highlights.tag(index), self.highlights.pair(row)),
            text,
            self.row_marks(index, row),
        );
    }

    fn containment(&mut self, proof: &Proof) {
        let Wording { query, views, .. } = self.wording;
        for inference in &proof.inferences(query, views) {
            let text = wording::inference(query, views, inference);
            let text = text.unwrap_or_else(|| {
                format!(
                    "A step about {} nodes that is too long to read out. The certificate has it.",
                    inference.label
                )
            });
            let title = format!(
                "{} about each {}",
                if inference.is_sum { "A sum" } else { "A fact" },
                inference.label
            );
            self.add(title, text, lit(self.spoken_of(inference), Ink::Refine, ""));
        }
        if let Some(unlisted @ 1..) = proof.argument.as_ref().map(|argument| argument.unlisted) {
            let text = format!(
                "The proof has {} more, too long or too many to read out. The certificate has them all.",
                wording::counted(unlisted, "fact")
            );
            self.add("More facts", text, Vec::new());
        }
        for (index, row) in self.rows(true) {
            let (own, view) = (row.from_names[0].join(" → "), &views[row.to[0].0 - 1]);
            let theirs = format!("{}’s {}", view.name(), row.to_names[0].join(" → "));
            let text = match (row.case, row.to[0]) {
                (Some(_), _) => format!("{}, then that match of {own} is a match of {theirs}.", row.note),
                (None, (side, Element::Node(_))) => self.partner(row, side, view),
                (None, _) => format!(
                    "Every edge that matches {own} has the label of {theirs} and joins matches of its ends, so {} returns it.",
                    view.name()
                ),
            };
            self.row(index, row, text);
        }
        for cases in proof.cases().chunk_by(wording::are_alternatives) {
            let (own, conditions) = (
                wording::case_subject(query, &cases[0]),
                cases.iter().map(|case| wording::case_condition(query, views, case)),
            );
            let text = format!(
                "No match of {own} is left out. For each, {}.",
                conditions.collect::<Vec<_>>().join("; or ")
            );
            let element = match cases[0].pairing {
                Pairing::Node(node, _) => self.sides[0].node(NodeRef(Part::Core, node)),
                Pairing::Edge(edge, _) => self.sides[0].edge(EdgeRef(Part::Core, edge)),
            };
            self.add(format!("The cases cover {own}"), text, lit([(0, element)], Ink::Lambda, ""));
        }
    }

    /// Why every match of a node matches its partner: all that the partner asks.
    fn partner(&self, row: &Row, side: usize, view: &Pattern) -> String {
        let core_node = |side: usize, element| {
            let mut nodes = self.sides[side].pattern.core().numbered_nodes();
            nodes.find(|&(node, _)| self.sides[side].node(NodeRef(Part::Core, node)) == element)
        };
        let (Some((_, own)), Some((index, theirs))) =
            (core_node(0, row.from[0].1), core_node(side, row.to[0].1))
        else {
            return format!("{}.", row.note);
        };
        let mut asked = vec![format!("the label {}", theirs.label)];
        asked.extend(theirs.conditions.iter().map(|condition| format!("{condition:#}")));
        for edge in view.edges_of(Part::Core) {
            let ends = [(view.edge(edge).from, Direction::Out), (view.edge(edge).to, Direction::In)];
            asked.extend(
                ends.into_iter()
                    .filter(|end| end.0 == index)
                    .map(|end| wording::neighbours(view, edge, end.1)),
            );
        }
        asked.extend(view.predicates_at(index).map(|(id, _)| wording::predicate(view, id)));
        let all = if asked.len() > 1 { "all of that" } else { "that" };
        let (own, theirs) = (node_name(own), owned_node(view, theirs));
        format!(
            "{theirs} asks for {}. Every match of {own} is sure to meet {all}, so it is a match of {theirs}.",
            listed(asked, "and")
        )
    }

    /// The edges of the patterns that ask for the neighbours that an inference speaks of.
    fn spoken_of(&self, inference: &Inference) -> Vec<Place> {
        let is_asked = |pattern: &Pattern, edge: EdgeRef, property: &Property| {
            let Property::Neighbours { direction, edge: name, count, label, .. } =
                wording::unsigned(property).0
            else {
                return false;
            };
            let ([from, to], own) = (pattern.ends(edge), pattern.edge(edge));
            let (near, far, least) =
                if *direction == Direction::Out { (from, to, own.count) } else { (to, from, 1) };
            (&near.label, &own.label, &far.label, least) == (&inference.label, name, label, *count)
        };
        let edges = self.sides.iter().enumerate().flat_map(|(side, compiled)| {
            let edges = compiled.pattern.parts().flat_map(|(part, _)| compiled.pattern.edges_of(part));
            let is_spoken_of = |&edge: &EdgeRef| {
                inference
                    .given
                    .iter()
                    .chain([&inference.so])
                    .any(|property| is_asked(&compiled.pattern, edge, property))
            };
            edges.filter(is_spoken_of).map(move |edge| (side, compiled.edge(edge)))
        });
        edges.collect()
    }

    fn strength(&mut self, proof: &Proof) {
        let Wording { query, views, .. } = self.wording;
        for (index, row) in self.rows(false) {
            self.row(index, row, format!("{}. {}.", self.highlights.pair(row), row.note));
        }
        for (index, test) in proof.determinacy.iter().flat_map(|determinacy| &determinacy.tests).flatten() {
            let text = format!(
                "{} The exact search shows that this loses no match, and lets none through that breaks the predicate.",
                wording::test(query, views, *index, test)
            );
            let edges = query.edges_of(Part::Predicate(*index)).map(|edge| (0, self.sides[0].edge(edge)));
            self.add(
                capitalised(&wording::predicate(query, *index)),
                text,
                lit(edges, Ink::Refine, "inferred"),
            );
        }
    }
}
