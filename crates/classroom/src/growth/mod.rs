//! The paper's complexity theorems, as plots of counted steps against size.
//!
//! Each plot runs the engine on a family of inputs that doubles in size, under
//! [`count_steps`]. Only the dashed bound comes from a formula.

mod families;
mod picture;

use serde::{Deserialize, Serialize};
use subsume_drawing::scene::Tenths;
use subsume_engine::printed::Run;
use subsume_engine::{Graph, Pattern, Plan, Positive, Sign, View, count_steps, match_pattern};

/// How many sizes are measured. Each is twice the one before.
const SIZES: usize = 5;

/// What a plot is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Theorem {
    /// Theorem 1: TContained with counters in POM, and with POM as Figure 5 prints it.
    Traditional,
    /// Theorem 2: the two calls of SContained, to ExtractRels and to TContained.
    Strong,
    /// Theorem 3: extraction and direct matching, as the graph grows outside the view.
    Outside,
    /// Theorem 3: extraction, as the query and the view's result both grow.
    Extraction,
}

/// The words on a plot.
struct Words {
    /// What one step is.
    step: &'static str,
    /// What the size is.
    size: &'static str,
    /// The name of each series. The bound is about the first.
    series: &'static [&'static str],
    /// The bound's name, and its formula.
    bound: [&'static str; 2],
}

impl Theorem {
    /// All of them.
    pub const ALL: [Self; 4] = [Self::Traditional, Self::Strong, Self::Outside, Self::Extraction];

    /// The query and the view that are measured at size `n`, which is at least 2.
    pub fn patterns(self, n: usize) -> [Pattern; 2] {
        match self {
            Self::Traditional => families::chains(n),
            Self::Strong => families::coauthors(n),
            Self::Outside => families::seniors(),
            Self::Extraction => families::years(n),
        }
    }

    fn smallest(self) -> usize {
        match self {
            Self::Traditional => 8,
            Self::Strong | Self::Extraction => 4,
            Self::Outside => 400,
        }
    }

    fn words(self) -> Words {
        const COMPARES: &str = "Steps: a node or edge of Q is compared with one of V";
        const READS: &str = "Steps: a data node or edge is read";
        match self {
            Self::Traditional => Words {
                step: COMPARES,
                size: "n, the articles in each chain",
                series: &["TContained with counters", "TContained as printed"],
                bound: ["Theorem 1", "c · |Q| · |V|"],
            },
            Self::Strong => Words {
                step: COMPARES,
                size: "n, the authors in each pattern",
                series: &["ExtractRels", "TContained with counters"],
                bound: ["Theorem 2", "c · its cubic bound"],
            },
            Self::Outside => Words {
                step: READS,
                size: "n, the professors in the graph; 25 are in the view",
                series: &["extraction", "matching on the graph"],
                bound: ["Theorem 3", "c · (|Q| + |result of V|)"],
            },
            Self::Extraction => Words {
                step: READS,
                size: "n, the predicates of Q and the professors in the view",
                series: &["extraction"],
                bound: ["Theorem 3 as stated", "c · (|Q| + |result of V|)"],
            },
        }
    }

    /// The steps of each series at size `n`, and the value of the theorem's formula.
    fn run(self, n: usize) -> (Vec<u64>, usize) {
        let [query, view] = &self.patterns(n);
        let product = query.size() * view.size();
        let mut run = Run::with_counters(query, view);
        match self {
            Self::Traditional => {
                let printed = count_steps(|| Run::as_printed(query, view).t_contained()).1;
                (vec![count_steps(|| run.t_contained()).1, printed], product)
            }
            Self::Strong => {
                let (s, traditional) = count_steps(|| run.t_contained());
                let relations = count_steps(|| s.map(|s| run.extract_rels(&s))).1;
                let nodes = Positive::new(query).nodes.len() - query.core().nodes().len();
                (vec![relations, traditional], product + nodes * positive_size(query) * positive_size(view))
            }
            Self::Outside => {
                let graph = families::faculty(n, 25);
                let (extraction, sum) = extract(query, view, &graph);
                (vec![extraction, count_steps(|| match_pattern(query, &graph)).1], sum)
            }
            Self::Extraction => {
                let (extraction, sum) = extract(query, view, &families::faculty(n, n));
                (vec![extraction], sum)
            }
        }
    }
}

fn positive_size(pattern: &Pattern) -> usize {
    pattern.signed(Sign::Positive).map(|(_, predicate)| predicate.body().size()).sum()
}

/// The steps of extraction, once the plan and the view are there, and the sum in Theorem 3.
fn extract(query: &Pattern, view: &Pattern, graph: &Graph) -> (u64, usize) {
    let views = std::slice::from_ref(view);
    let plan = Plan::new(query, views).expect("the family is strongly contained");
    let cached = View::new(views, graph);
    (count_steps(|| plan.extract(&cached)).1, query.size() + match_pattern(view, graph).size())
}

/// A measurement.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Plot {
    theorem: Theorem,
    /// For each series, the steps at each size.
    steps: Vec<[u64; SIZES]>,
    /// The theorem's formula at each size.
    formula: [u64; SIZES],
}

/// Runs the algorithms that `theorem` is about, and counts their steps. The counts are the same everywhere.
pub fn measure(theorem: Theorem) -> Plot {
    let runs: [_; SIZES] = std::array::from_fn(|index| theorem.run(theorem.smallest() << index));
    let steps = (0..theorem.words().series.len()).map(|series| runs.each_ref().map(|run| run.0[series]));
    Plot { theorem, steps: steps.collect(), formula: runs.each_ref().map(|run| run.1 as u64) }
}

impl Plot {
    /// The name of each series, and the factor by which its steps grew when the size last doubled.
    pub fn factors(&self) -> Vec<(&'static str, f64)> {
        let factor = |steps: &[u64; SIZES]| steps[SIZES - 1] as f64 / steps[SIZES - 2] as f64;
        self.theorem.words().series.iter().copied().zip(self.steps.iter().map(factor)).collect()
    }

    /// What was found, in one sentence.
    pub fn summary(&self) -> String {
        let part = |(name, factor): (&str, f64)| format!("by {} for {name}", Tenths(factor));
        let parts: Vec<String> = self.factors().into_iter().map(part).collect();
        let (before, after) = (self.size(SIZES - 2), self.size(SIZES - 1));
        format!("From n = {before} to {after}, steps multiply {}.", parts.join(", and "))
    }

    fn size(&self, index: usize) -> usize {
        self.theorem.smallest() << index
    }

    /// A theorem leaves its constant open. This one starts the bound at twice the first series.
    fn bound(&self) -> [u64; SIZES] {
        let first = self.steps.first().map_or(1, |steps| steps[0]);
        self.formula.map(|value| 2 * first * value / self.formula[0].max(1))
    }
}
