//! What a header row says: whose format it is, and what each column is for.

use super::rows::Row;
use crate::error::{Fault, Quoted};
use crate::reading::ColumnRole as Role;
use crate::values::Type;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Dialect {
    Neo4j,
    Gremlin,
    Apoc,
    /// Ordinary words, such as Gephi's.
    Plain,
}

#[derive(Clone)]
pub(super) struct Column {
    /// The header's cell.
    pub title: String,
    /// The attribute that the column holds; empty if it holds none.
    pub name: String,
    pub role: Role,
    pub declared: Option<Type>,
    /// The id space in `:ID(Person)`; empty if there is none.
    pub space: String,
    /// The label in `:ID{label:Person}`; empty if there is none.
    pub label: String,
}

#[derive(Clone)]
pub(super) struct Header {
    pub line: usize,
    pub dialect: Dialect,
    pub columns: Vec<Column>,
}

impl Header {
    /// Reads `row` as a header, if it has a column for ids or for the end of an edge.
    pub fn parse(row: &Row) -> Option<Self> {
        let width = row.filled().last()?.0 + 1;
        [Dialect::Apoc, Dialect::Neo4j, Dialect::Gremlin, Dialect::Plain].into_iter().find_map(|dialect| {
            let header = Self::new(row.line, row.cells.iter().take(width), dialect);
            if dialect == Dialect::Apoc && header.ends().is_none() {
                header.columns.iter().find(|column| column.title.starts_with("_labels"))?;
            }
            [Role::Id, Role::Source, Role::Target].into_iter().find_map(|role| header.find(role))?;
            Some(header)
        })
    }

    pub fn new<'t>(line: usize, titles: impl Iterator<Item = &'t str>, dialect: Dialect) -> Self {
        let columns = titles.map(|title| Column::parse(title, dialect)).collect();
        let mut header = Self { line, dialect, columns };
        if dialect == Dialect::Plain {
            // Beside `Source` and `Target`, `From` and `To` are a period.
            if header.named("source").and(header.named("target")).is_some() {
                for column in header.columns.iter_mut().filter(|column| column.is_from_or_to()) {
                    column.role = Role::Attribute;
                }
            }
            // One end without the other is an attribute like any other.
            if header.ends().is_none() {
                header.clear(Role::Source);
                header.clear(Role::Target);
            }
        }
        header
    }

    /// Makes attributes of the columns with this role.
    pub fn clear(&mut self, role: Role) {
        for column in self.columns.iter_mut().filter(|column| column.role == role) {
            column.become_attribute();
        }
    }

    /// Gives a role to one column, and takes it from the others.
    pub fn assign(&mut self, column: usize, role: Role) {
        self.clear(role);
        self.columns[column].role = role;
    }

    pub fn all(&self, role: Role) -> impl Iterator<Item = usize> {
        (0..self.columns.len()).filter(move |&column| self.columns[column].role == role)
    }

    /// What to call a column.
    pub fn title(&self, column: usize) -> String {
        match self.columns[column].title.as_str() {
            "" => format!("column {}", column + 1),
            title => title.into(),
        }
    }

    pub fn find(&self, role: Role) -> Option<usize> {
        self.columns.iter().position(|column| column.role == role)
    }

    /// The columns of an edge's source and target, if this is a table of edges.
    pub fn ends(&self) -> Option<[usize; 2]> {
        Some([self.find(Role::Source)?, self.find(Role::Target)?])
    }

    /// The column called `name`, in any case.
    pub fn named(&self, name: &str) -> Option<usize> {
        self.columns.iter().position(|column| column.name.eq_ignore_ascii_case(name))
    }

    /// Refuses a header that leaves open which nodes a row is about. Only the user gives a row several edges.
    pub fn check(&self, has_foreign_key: bool, is_chosen: impl Fn(&usize) -> bool) -> Result<(), Fault> {
        let with = |role| self.all(role).filter(|at| !is_chosen(at)).map(|at| &self.columns[at]);
        for role in [Role::Id, Role::Source, Role::Target] {
            // In Neo4j, several columns of one id space make a composite id.
            let mut columns = with(role);
            if let Some(first) = columns.next()
                && let Some(second) =
                    columns.find(|other| self.dialect != Dialect::Neo4j || other.space != first.space)
            {
                let (first, second) = (Quoted(&first.title), Quoted(&second.title));
                let message =
                    format!("the columns {first} and {second} have the same role; rename or remove one");
                return Err(Fault::at(self.line, message));
            }
        }
        match self.find(Role::Source).or(self.find(Role::Target)) {
            Some(end) if self.ends().is_none() && !has_foreign_key => {
                let end = Quoted(&self.columns[end].title);
                Err(Fault::at(self.line, format!("{end} is one end of an edge, but no column is the other")))
            }
            _ => Ok(()),
        }
    }

    /// Whether the format's own words show that the whole row was recased: `~ID,AGE:INT` and `~Id,Age:Int`,
    /// but not `:ID,ISBN`.
    pub fn is_recased(&self) -> bool {
        let all = |test: fn(&str) -> bool| self.columns.iter().all(|column| test(&column.title));
        match self.dialect {
            Dialect::Apoc => false,
            Dialect::Plain => all(is_in_capitals),
            Dialect::Gremlin => all(is_in_capitals) || all(is_in_title_case),
            Dialect::Neo4j => {
                all(is_in_title_case)
                    || all(|title| title.starts_with(':') || is_in_capitals(title))
                        && self.columns.iter().any(|column| column.declared.is_some())
            }
        }
    }
}

impl Column {
    /// Reads `name`, `~name` or `name:tag(space){option:value}`.
    fn parse(title: &str, dialect: Dialect) -> Self {
        let (plain, options) = bracketed(title, '{', '}');
        let (plain, space) = bracketed(plain, '(', ')');
        // Neptune writes a colon that is part of a name as `\:`.
        let tagged = plain.rsplit_once(':').filter(|(name, _)| !name.ends_with('\\'));
        let (name, tag) = tagged.map_or((plain, ""), |(name, tag)| (name.trim(), tag));
        let declared = Type::named(&squeezed(tag));
        let attribute = if declared.is_some() { name } else { title };
        let role = dialect.role(&match dialect {
            Dialect::Neo4j => squeezed(tag),
            Dialect::Apoc => name.to_ascii_lowercase(),
            _ => squeezed(attribute),
        });
        let name = match (dialect, role) {
            (_, Role::Attribute) | (Dialect::Plain, _) => attribute,
            (Dialect::Neo4j, Role::Id) => name,
            _ => "",
        };
        let option = |wanted: &str| {
            let mut pairs = options.split(',').filter_map(|pair| pair.split_once(':'));
            pairs
                .find(|(key, _)| squeezed(key) == wanted)
                .map_or("", |(_, value)| value.trim_matches([' ', '\'', '"']))
        };
        Self {
            title: title.into(),
            name: name.replace("\\:", ":"),
            role,
            declared: match declared {
                // Gremlin has `tags:String(set)[]`.
                Some(_) if title.ends_with("[]") => Some(Type::ListOrMap),
                _ => declared.or_else(|| Type::named(option("idtype"))),
            },
            space: if dialect == Dialect::Neo4j { space.into() } else { String::new() },
            label: option("label").into(),
        }
    }

    pub fn become_attribute(&mut self) {
        self.role = Role::Attribute;
        if self.name.is_empty() {
            self.name.clone_from(&self.title);
        }
    }

    pub fn is_from_or_to(&self) -> bool {
        matches!(squeezed(&self.name).as_str(), "from" | "to")
    }
}

impl Dialect {
    fn role(self, word: &str) -> Role {
        match (self, word) {
            (Self::Neo4j | Self::Plain, "id") | (Self::Gremlin, "~id") => Role::Id,
            (Self::Neo4j, "startid") | (Self::Gremlin, "~from") | (Self::Plain, "source" | "from") => {
                Role::Source
            }
            (Self::Neo4j, "endid") | (Self::Gremlin, "~to") | (Self::Plain, "target" | "to") => Role::Target,
            (Self::Neo4j, "label" | "type") | (Self::Gremlin, "~label") | (Self::Plain, "label") => {
                Role::Label
            }
            (Self::Neo4j, "ignore") => Role::Ignored,
            (Self::Apoc, "_id") => Role::Id,
            (Self::Apoc, "_start") => Role::Source,
            (Self::Apoc, "_end") => Role::Target,
            (Self::Apoc, "_labels" | "_type") => Role::Label,
            _ => Role::Attribute,
        }
    }
}

/// The text before and within the brackets that end a `name:tag`, if any do.
fn bracketed(text: &str, open: char, close: char) -> (&str, &str) {
    match text.rsplit_once(open) {
        Some((before, rest)) if before.contains(':') => {
            let closed = rest.split_once(close).filter(|(_, after)| matches!(after.trim(), "" | "[]"));
            closed.map_or((text, ""), |(within, _)| (before.trim(), within.trim()))
        }
        _ => (text, ""),
    }
}

/// A format's own word, without what people vary: case, spaces, hyphens and underscores.
pub(super) fn squeezed(word: &str) -> String {
    word.replace(|character: char| character.is_whitespace() || "_-".contains(character), "")
        .to_ascii_lowercase()
}

fn is_in_capitals(text: &str) -> bool {
    !text.contains(char::is_lowercase)
}

/// Whether each word has a capital at its start, and nowhere else.
fn is_in_title_case(text: &str) -> bool {
    let mut words = text.split(|character: char| !character.is_alphabetic());
    words.all(|word| {
        word.chars()
            .enumerate()
            .all(|(at, letter)| if at == 0 { !letter.is_lowercase() } else { !letter.is_uppercase() })
    })
}
