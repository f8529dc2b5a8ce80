//! SContained (Figure 4).

use super::{Answers, Event, Procedure::SContained, Run};
use crate::{EdgeRef, Part};

impl Run<'_> {
    pub(super) fn s_contained(&mut self) -> Answers {
        self.record(SContained, 1, || Event::Begin);
        let Some(relation) = self.t_contained() else {
            self.record(SContained, 2, || Event::Return(false));
            return Answers { traditional: false, strong: false };
        };
        self.record(SContained, 3, || Event::Begin);
        self.extract_rels(&relation);

        self.record(SContained, 4, || Event::Begin);
        let relations = &self.relations;
        let covered =
            [&relations.r_plus, &relations.e_plus, &relations.r_minus, &relations.e_minus].map(Clone::clone);
        for (line, edges) in (5..).zip(&covered).filter(|(_, edges)| !edges.is_empty()) {
            self.record(SContained, line, || Event::Cover(edges.iter().copied().collect()));
        }
        let predicates = self.query.parts().filter(|(part, _)| *part != Part::Core);
        let edges =
            predicates.flat_map(|(part, body)| (0..body.edges().len()).map(move |edge| EdgeRef(part, edge)));
        let uncovered: Vec<EdgeRef> =
            edges.filter(|edge| !covered.iter().any(|set| set.contains(edge))).collect();
        let strong = uncovered.is_empty();
        self.record(SContained, 9, || Event::Uncovered(uncovered));
        self.record(SContained, if strong { 10 } else { 12 }, || Event::Return(strong));
        Answers { traditional: true, strong }
    }
}
