//! Which screen a link opens, and what that shows of the document.

use std::fmt;

use subsume_drawing::link::setting;
use subsume_drawing::scene::Relation;
use subsume_engine::Semantics;

/// One of the user's own screens.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[expect(missing_docs, reason = "each is called as it is in the page")]
pub enum Screen {
    #[default]
    Compare,
    Data,
    Patterns,
    Steps,
    Lessons,
    Homework,
    Marks,
}

impl Screen {
    /// Those that have a tab. The teacher's are in a menu.
    pub const TABS: [Self; 5] = [Self::Compare, Self::Data, Self::Patterns, Self::Steps, Self::Lessons];

    /// What it is called.
    pub fn name(self) -> &'static str {
        ["Compare", "Data", "Patterns", "Steps", "Lessons", "Homework", "Marks"][self as usize]
    }
}

/// Whose matches the Data screen shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Matched {
    /// The query (0) or a view (1 and up), on the graph.
    Side(usize),
    /// The query, from the views' result.
    Answer,
}

const SEMANTICS: [(Semantics, &str); 3] = [
    (Semantics::Isomorphism, "isomorphism"),
    (Semantics::GraphSimulation, "graph"),
    (Semantics::DualSimulation, "dual"),
];

/// What a link says after its document. It is displayed as that text.
#[derive(Clone, Debug, PartialEq)]
pub struct Settings {
    /// The screen.
    pub screen: Screen,
    /// The index of the step that the Steps screen or a board shows.
    pub step: usize,
    /// Whether the steps are those of the verdicts' proof, and not of the printed algorithms.
    pub walks_proof: bool,
    /// Whose matches are shown.
    pub matched: Matched,
    /// How they are found.
    pub semantics: Semantics,
    /// The relations that are switched off.
    pub hidden: Vec<Relation>,
}

/// A setting that counts from 1, as an index.
pub(super) fn index_setting(fragment: &str, name: &str) -> Option<usize> {
    Some(setting(fragment, name)?.parse::<u16>().ok()?.saturating_sub(1).into())
}

impl Default for Settings {
    fn default() -> Self {
        Self::parse("")
    }
}

impl Settings {
    /// Reads them from a fragment. What it does not name, or names wrongly, is as usual.
    pub fn parse(fragment: &str) -> Self {
        let named = |name| setting(fragment, name).unwrap_or_default();
        let mut screens = Screen::TABS.into_iter().chain([Screen::Homework, Screen::Marks]);
        let is_hidden = |relation: &Relation| named("hide").split(',').any(|id| id == relation.id());
        Self {
            screen: screens
                .find(|screen| screen.name().eq_ignore_ascii_case(named("screen")))
                .unwrap_or_default(),
            step: index_setting(fragment, "step").unwrap_or_default(),
            walks_proof: named("of") == "proof",
            matched: match named("match") {
                "answer" => Matched::Answer,
                view => Matched::Side(view.parse().unwrap_or_default()),
            },
            semantics: SEMANTICS
                .iter()
                .find(|own| own.1 == named("semantics"))
                .map(|own| own.0)
                .unwrap_or_default(),
            hidden: Relation::ALL.into_iter().filter(is_hidden).collect(),
        }
    }
}

impl fmt::Display for Settings {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (screen, hidden) =
            (self.screen, Vec::from_iter(self.hidden.iter().map(|relation| relation.id())));
        let matched = match self.matched {
            Matched::Side(0) => None,
            Matched::Side(view) => Some(format!("&match={view}")),
            Matched::Answer => Some("&match=answer".into()),
        };
        let semantics = SEMANTICS.iter().find(|named| named.0 == self.semantics);
        let settings = [
            (screen != Screen::Compare).then(|| format!("&screen={}", screen.name().to_ascii_lowercase())),
            (screen == Screen::Steps || self.step > 0).then(|| format!("&step={}", self.step + 1)),
            (screen == Screen::Steps && self.walks_proof).then(|| "&of=proof".into()),
            matched.filter(|_| screen == Screen::Data),
            semantics.filter(|_| screen == Screen::Data).map(|named| format!("&semantics={}", named.1)),
            (!hidden.is_empty()).then(|| format!("&hide={}", hidden.join(","))),
        ];
        out.write_str(&String::from_iter(settings.into_iter().flatten()))
    }
}
