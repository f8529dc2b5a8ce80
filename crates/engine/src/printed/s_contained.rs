//! SContained (Figure 4).

use super::Procedure::SContained;
use super::{Answers, Event, Run};
use crate::pattern::{EdgeRef, Sign};

impl Run<'_> {
    /// **Figure 4**, SContained: accepts if TContained does, and the relations of ExtractRels cover every
    /// edge of the query's predicates. Its time is theirs, which is cubic.
    ///
    /// ```
    /// use subsume_engine::{examples, notation::parse, printed::Run};
    ///
    /// // The first pair of pitfalls is not contained at all, but the figure accepts it.
    /// let patterns = parse(examples::PITFALLS)?.patterns;
    /// assert!(Run::new(&patterns[0], &patterns[1]).s_contained().strong);
    /// # Ok::<(), subsume_engine::notation::Error>(())
    /// ```
    pub fn s_contained(&mut self) -> Answers {
        let query = self.query;
        self.record(SContained, 1, || Event::Begin);
        let Some(s) = self.t_contained() else {
            self.record(SContained, 2, || Event::Return(false));
            return Answers { traditional: false, strong: false };
        };
        self.record(SContained, 3, || Event::Begin);
        let covered = self.extract_rels(&s);

        self.record(SContained, 4, || Event::Begin);
        for (sign, first_line) in [(Sign::Positive, 5), (Sign::Negative, 7)] {
            for (line, relation) in (first_line..).zip([&covered.refined, &covered.eliminated]) {
                let edges = query.signed(sign).flat_map(|(id, _)| query.edges_of(id.part()));
                let edges: Vec<EdgeRef> = edges.filter(|edge| relation.contains(edge)).collect();
                if !edges.is_empty() {
                    self.record(SContained, line, || Event::Cover(edges));
                }
            }
        }
        let edges = query.numbered_predicates().flat_map(|(id, _)| query.edges_of(id.part()));
        let uncovered: Vec<EdgeRef> = edges.filter(|edge| !covered.contains(edge)).collect();
        let strong = uncovered.is_empty();
        self.record(SContained, 9, || Event::Uncovered(uncovered));
        self.record(SContained, if strong { 10 } else { 12 }, || Event::Return(strong));
        Answers { traditional: true, strong }
    }
}
