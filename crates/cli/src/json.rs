//! The JSON of `subsume check`. `docs/command-line.md` describes it.

use std::collections::BTreeMap;
use std::num::NonZero;

use serde::Serialize;
use subsume_drawing::wording::{Wording, case_condition};
use subsume_engine::printed::Answers;
use subsume_engine::{
    EdgeRef, Elimination, MatchedGraph, Pairing, Part, Pattern, Proof, Refinement, Verdict, ViewEdge,
    ViewNode,
};
use subsume_formats::graph_json;

use crate::Failure;
use crate::library::Library;

#[derive(Serialize)]
struct Check<'a, Graph> {
    traditional: Answer<Mapping<'a>, Graph>,
    strong: Answer<Relations<'a>, Graph>,
    #[serde(skip_serializing_if = "Option::is_none")]
    printed: Option<Answers>,
}

#[derive(Serialize)]
struct Answer<Evidence, Graph> {
    verdict: Verdict,
    headline: String,
    reason: String,
    #[serde(flatten)]
    evidence: Option<Evidence>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    counterexample: Vec<Graph>,
}

#[derive(Serialize)]
struct Mapping<'a> {
    lambda: Lambda<'a>,
    never_matches: bool,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    cases: Vec<Case<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    unlisted_pairs: Option<NonZero<usize>>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Case<'a> {
    Node { node: &'a str, over: String, when: String },
    Edge { edge: Edge<'a>, over: Edge<'a>, when: String },
}

#[derive(Serialize)]
struct Lambda<'a> {
    nodes: BTreeMap<&'a str, Vec<String>>,
    edges: Vec<Pair<'a, Vec<Edge<'a>>>>,
}

#[derive(Serialize)]
struct Relations<'a> {
    r_plus: Vec<Pair<'a, Edge<'a>>>,
    e_plus: Vec<Branch<'a>>,
    r_minus: Vec<Pair<'a, Edge<'a>>>,
    e_minus: Vec<Branch<'a>>,
    uncovered: Vec<Edge<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    inferred: Vec<Edge<'a>>,
    has_plan: bool,
}

#[derive(Serialize)]
struct Pair<'a, Over> {
    edge: Edge<'a>,
    over: Over,
}

#[derive(Serialize)]
struct Branch<'a> {
    at: &'a str,
    edges: Vec<Edge<'a>>,
    over: Vec<String>,
}

#[derive(Serialize)]
struct Edge<'a> {
    from: String,
    label: &'a str,
    to: String,
}

#[derive(Serialize)]
struct Line<'a, T> {
    #[serde(flatten)]
    answer: T,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    left_out: &'a [String],
}

/// One line of JSON: an answer, with what `--as-pattern` has left out of the library's queries.
pub fn line(answer: impl Serialize, library: &Library) -> Result<String, Failure> {
    let line = Line { answer, left_out: &library.left_out.borrow() };
    serde_json::to_string(&line).map(|text| text + "\n").map_err(|error| error.to_string())
}

pub fn report<'a>(wording: Wording<'a>) -> impl Serialize {
    let (report, names) = (wording.report, Names::new(wording));
    let graphs =
        |examples: &'a [MatchedGraph]| examples.iter().map(|example| graph_json(&example.graph)).collect();
    let proof = report.proof.as_ref().ok();
    Check {
        traditional: Answer {
            verdict: report.traditional(),
            headline: wording.headline(false),
            reason: wording.traditional(),
            evidence: proof.map(|proof| names.mapping(proof)),
            counterexample: graphs(report.counterexample.as_slice()),
        },
        strong: Answer {
            verdict: report.strong(),
            headline: wording.headline(true),
            reason: wording.strong(),
            evidence: proof.map(|proof| names.relations(proof)),
            counterexample: graphs(report.twins.as_slice().as_flattened()),
        },
        printed: report.printed,
    }
}

struct Names<'a> {
    query: &'a Pattern,
    views: &'a [Pattern],
    /// How many views have each core variable.
    owners: BTreeMap<&'a str, usize>,
}

impl<'a> Names<'a> {
    fn new(Wording { query, views, .. }: Wording<'a>) -> Self {
        let mut owners = BTreeMap::new();
        views
            .iter()
            .flat_map(|view| view.core().nodes())
            .for_each(|node| *owners.entry(node.variable.as_str()).or_default() += 1);
        Self { query, views, owners }
    }

    /// A view's variable, after the view's name if another view has it too.
    fn node(&self, ViewNode { view, node }: ViewNode) -> String {
        let variable = self.views[view].core()[node].variable.as_str();
        if self.owners[variable] > 1 {
            format!("{}.{variable}", self.views[view].name())
        } else {
            variable.into()
        }
    }

    fn nodes(&self, nodes: &[ViewNode]) -> Vec<String> {
        nodes.iter().map(|&node| self.node(node)).collect()
    }

    fn view_edge(&self, ViewEdge { view, edge }: ViewEdge) -> Edge<'a> {
        let edge = &self.views[view].core()[edge];
        let [from, to] = [edge.from, edge.to].map(|node| self.node(ViewNode { view, node }));
        Edge { from, label: &edge.label, to }
    }

    fn edge(&self, edge: EdgeRef) -> Edge<'a> {
        let [from, to] = self.query.ends(edge).map(|end| end.variable.clone());
        Edge { from, label: &self.query.edge(edge).label, to }
    }

    fn edges(&self, edges: &[EdgeRef]) -> Vec<Edge<'a>> {
        edges.iter().map(|&edge| self.edge(edge)).collect()
    }

    fn mapping(&self, proof: &Proof) -> Mapping<'a> {
        let nodes = self.query.core().nodes().iter().zip(&proof.lambda.nodes);
        let nodes = nodes.map(|(node, over)| (node.variable.as_str(), self.nodes(over)));
        let edges = self.query.edges_of(Part::Core).zip(&proof.lambda.edges).map(|(edge, images)| Pair {
            edge: self.edge(edge),
            over: images.iter().map(|&image| self.view_edge(image)).collect(),
        });
        Mapping {
            lambda: Lambda { nodes: nodes.collect(), edges: edges.collect() },
            never_matches: proof.is_vacuous(),
            cases: proof.cases().iter().map(|case| self.case(case)).collect(),
            unlisted_pairs: NonZero::new(proof.unlisted),
        }
    }

    fn case(&self, case: &subsume_engine::Case) -> Case<'a> {
        let when = case_condition(self.query, self.views, case);
        match case.pairing {
            Pairing::Node(node, over) => {
                Case::Node { node: &self.query.core()[node].variable, over: self.node(over), when }
            }
            Pairing::Edge(edge, over) => {
                Case::Edge { edge: self.edge(EdgeRef(Part::Core, edge)), over: self.view_edge(over), when }
            }
        }
    }

    fn relations(&self, proof @ Proof { relations, determinacy, .. }: &Proof) -> Relations<'a> {
        let refined =
            |pair: &Refinement| Pair { edge: self.edge(pair.edge), over: self.view_edge(pair.over) };
        let branch = |e: &Elimination| Branch {
            at: &self.query.node(e.at).variable,
            edges: self.edges(&e.edges),
            over: self.nodes(&e.over),
        };
        Relations {
            r_plus: relations.r_plus.iter().map(refined).collect(),
            e_plus: relations.e_plus.iter().map(branch).collect(),
            r_minus: relations.r_minus.iter().map(refined).collect(),
            e_minus: relations.e_minus.iter().map(branch).collect(),
            uncovered: self.edges(&relations.uncovered),
            inferred: determinacy.iter().flat_map(|determinacy| self.edges(&determinacy.edges)).collect(),
            has_plan: proof.has_plan(),
        }
    }
}
