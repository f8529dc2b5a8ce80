//! The four algorithms in our own words, under the paper's line numbers.

use subsume_engine::printed::Procedure;

/// One line: its first number in the paper, its last, its depth, and its words.
pub type Line = (u8, u8, u8, &'static str);

/// An algorithm's name, and where the paper prints it.
pub fn title(procedure: Procedure) -> (&'static str, &'static str) {
    match procedure {
        Procedure::SContained => ("SContained", "Figure 4"),
        Procedure::TContained => ("TContained", "Figure 2"),
        Procedure::Pom => ("POM", "Figure 5"),
        Procedure::ExtractRels => ("ExtractRels", "Figure 6"),
    }
}

/// Its lines. The query is called Q and the view V.
pub fn lines(procedure: Procedure) -> &'static [Line] {
    match procedure {
        Procedure::SContained => &[
            (1, 1, 0, "Run TContained, for λ and S"),
            (2, 2, 0, "If it fails, reject"),
            (3, 3, 0, "Run ExtractRels, for R⁺, E⁺, R⁻ and E⁻"),
            (4, 4, 0, "Start with no edge covered"),
            (5, 5, 0, "Cover the edges in R⁺"),
            (6, 6, 0, "Cover the edges in E⁺"),
            (7, 7, 0, "Cover the edges in R⁻"),
            (8, 8, 0, "Cover the edges in E⁻"),
            (9, 9, 0, "If every predicate edge of Q is covered"),
            (10, 10, 1, "accept"),
            (11, 11, 0, "Otherwise"),
            (12, 12, 1, "reject"),
        ],
        Procedure::TContained => &[
            (1, 1, 0, "Get S from POM on the positive versions of Q and V"),
            (2, 2, 0, "For each pair in S, and each “not exists” at its V node"),
            (3, 3, 1, "if no “not exists” at its Q node forbids as much"),
            (4, 4, 2, "drop the pair"),
            (5, 5, 0, "For each pair of a core node of Q and a predicate node of V"),
            (6, 6, 1, "drop the pair"),
            (7, 7, 0, "Run POM again on what is left of S"),
            (8, 8, 0, "If nothing is left, reject"),
            (9, 11, 0, "For each core node of Q"),
            (12, 12, 1, "λ is the core nodes of V that it is paired with"),
            (13, 15, 0, "For each core edge of Q"),
            (16, 16, 1, "λ is the core edges of V whose ends are paired with its ends"),
            (17, 17, 0, "If λ of some node or edge is empty"),
            (18, 18, 1, "reject"),
            (19, 19, 0, "Otherwise"),
            (20, 20, 1, "return λ and S"),
        ],
        Procedure::Pom => &[
            (1, 1, 0, "S pairs each node of Q with the nodes of V whose label and conditions it implies"),
            (2, 2, 0, "Repeat"),
            (3, 3, 1, "for each pair, and each edge into its V node"),
            (4, 4, 2, "if its Q node has no such edge from a paired parent"),
            (5, 5, 3, "drop the pair"),
            (6, 6, 1, "for each pair, and each edge out of its V node"),
            (7, 7, 2, "if its Q node has no such edge, with as high a count, to a paired child"),
            (8, 8, 3, "drop the pair"),
            (9, 9, 0, "until a round drops nothing"),
            (10, 10, 0, "If some node of V is in no pair"),
            (11, 11, 1, "return nothing"),
            (12, 12, 0, "Otherwise"),
            (13, 13, 1, "return S"),
        ],
        Procedure::ExtractRels => &[
            (1, 1, 0, "Start with four empty relations"),
            (2, 3, 0, "For each “exists” edge of Q and core edge of V with paired ends"),
            (4, 4, 1, "put the two in R⁺"),
            (5, 6, 0, "List the “exists” edges at each node"),
            (7, 7, 0, "For each “exists” of V, and each node of Q paired with its focus"),
            (8, 13, 1, "walk both patterns from there; for each edge of Q with a twin in that predicate"),
            (14, 15, 2, "make it a candidate, and walk on"),
            (16, 24, 1, "for each node, but the first, with an edge that is no candidate"),
            (25, 26, 2, "prune its candidates, and those that touch them"),
            (27, 28, 1, "if candidates remain"),
            (29, 29, 2, "put them in E⁺"),
            (30, 33, 0, "For each path in a “not exists” of Q that a core path of V matches"),
            (34, 34, 1, "put their edges in R⁻"),
            (35, 36, 0, "For each “not exists” of Q with an equivalent one at a paired node"),
            (37, 37, 1, "put it in E⁻"),
            (38, 38, 0, "Return the four relations"),
        ],
    }
}
