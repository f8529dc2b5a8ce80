//! Everyday vocabularies. All have one schema, so a pattern that makes sense in one does so in each.

/// The kinds at the source and the target of each link.
pub(super) const LINKS: [(usize, usize); 5] = [(0, 1), (1, 2), (1, 3), (0, 3), (2, 2)];

/// A name, and then a word for each kind (a senior person, a junior one, a work and a group), for each
/// link, and for the attribute of each kind. An edge label is a verb that is its own past participle.
const THEMES: [&str; 10] = [
    "University: Pr PhD Article Project supervised published member led cites age age year partners",
    "Football: Coach Player Match Club trained played joined managed followed age age season trophies",
    "Library: Editor Author Book Library advised published visited founded quoted age age printed rooms",
    "Film: Director Actor Film Studio coached made joined founded inspired age age released stages",
    "Music: Producer Singer Song Band signed recorded joined managed sampled age age released albums",
    "Kitchen: Chef Cook Dish Restaurant taught created joined opened inspired age age invented tables",
    "Software: Manager Developer Program Team hired built joined led replaced age age launched members",
    "Art: Dealer Painter Portrait Museum discovered painted visited funded influenced age age dated rooms",
    "Newsroom: Publisher Reporter Story Newspaper mentored filed joined bought quoted age age year pages",
    "Building: Engineer Apprentice Bridge Firm trained inspected joined founded replaced age age built offices",
];

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Theme(&'static str);

impl Theme {
    pub fn all() -> [Self; THEMES.len()] {
        THEMES.map(Self)
    }

    /// The first theme that has all of these node labels and edge labels.
    pub fn with(labels: &[&str]) -> Option<Self> {
        let has = |theme: &Self, label: &str| theme.words().take(9).any(|word| word == label);
        Self::all().into_iter().find(|theme| labels.iter().all(|label| has(theme, label)))
    }

    pub fn name(self) -> &'static str {
        self.0.split(':').next().unwrap_or_default()
    }

    pub fn words(self) -> impl Iterator<Item = &'static str> {
        self.0.split(' ').skip(1)
    }

    pub fn label(self, kind: usize) -> &'static str {
        self.words().nth(kind).unwrap_or_default()
    }

    pub fn link(self, link: usize) -> &'static str {
        self.label(4 + link)
    }

    pub fn attribute(self, kind: usize) -> &'static str {
        self.label(9 + kind)
    }

    pub fn kind(self, label: &str) -> Option<usize> {
        self.words().take(4).position(|word| word == label)
    }
}

/// What a node with this label is called.
pub(super) fn noun(label: &str) -> String {
    match label {
        "Pr" => "professor".into(),
        "PhD" => "PhD student".into(),
        _ => label.to_lowercase(),
    }
}

pub(super) fn plural(noun: &str) -> String {
    match noun.strip_suffix('y') {
        Some(stem) => format!("{stem}ies"),
        None if noun.ends_with('h') => format!("{noun}es"),
        None => format!("{noun}s"),
    }
}

/// What the source of an edge did to its target, or else what the target underwent.
pub(super) fn verb(label: &str, is_active: bool) -> String {
    match (label, is_active) {
        ("member", true) => "belonged to".into(),
        ("member", false) => "had as a member".into(),
        ("cites", _) => verb("cited", is_active),
        (_, true) => label.into(),
        (_, false) => format!("was {label} by"),
    }
}
