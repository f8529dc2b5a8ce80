//! What a header row says: whose format it is, and what each column is for.

use super::rows::Row;
use crate::error::{Fault, Quoted};
use crate::values::Type;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Dialect {
    Neo4j,
    Gremlin,
    Gephi,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Id,
    From,
    To,
    Label,
    /// Neo4j's `:IGNORE`.
    Ignored,
    Attribute,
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
    /// Whether the row was evidently recased, so that its names were lowered again.
    pub lowered: bool,
}

impl Header {
    /// Reads `row` as a header, if it has a column for ids or for the end of an edge.
    pub fn parse(row: &Row) -> Option<Self> {
        let width = row.filled().last()?.0 + 1;
        [Dialect::Neo4j, Dialect::Gremlin, Dialect::Gephi].into_iter().find_map(|dialect| {
            let columns = row.cells[..width].iter().map(|title| Column::parse(title, dialect)).collect();
            let mut header = Self { line: row.line, dialect, columns, lowered: false };
            if dialect == Dialect::Gephi && header.ends().is_none() {
                // One of `Source` and `Target`, without the other, is an attribute like any other.
                for column in &mut header.columns {
                    if matches!(column.role, Role::From | Role::To) {
                        column.role = Role::Attribute;
                    }
                }
            }
            [Role::Id, Role::From, Role::To].into_iter().find_map(|role| header.find(role))?;
            header.restore_case();
            Some(header)
        })
    }

    pub fn find(&self, role: Role) -> Option<usize> {
        self.columns.iter().position(|column| column.role == role)
    }

    /// The columns of an edge's source and target, if this is a table of edges.
    pub fn ends(&self) -> Option<[usize; 2]> {
        Some([self.find(Role::From)?, self.find(Role::To)?])
    }

    /// The column called `name`, in any case.
    pub fn named(&self, name: &str) -> Option<usize> {
        self.columns.iter().position(|column| column.name.eq_ignore_ascii_case(name))
    }

    /// Whether `row` says the same as the header, as happens in files that were joined.
    pub fn is_repeated_by(&self, row: &Row) -> bool {
        self.columns.iter().enumerate().all(|(index, column)| column.title == row.cell(index))
    }

    /// Refuses a header that leaves open which nodes a row is about.
    pub fn check(&self) -> Result<(), Fault> {
        let with = |role| self.columns.iter().filter(move |column| column.role == role);
        for role in [Role::Id, Role::From, Role::To] {
            if let [first, second, ..] =
                with(role).map(|column| Quoted(&column.title)).collect::<Vec<_>>()[..]
            {
                let message =
                    format!("the columns {first} and {second} have the same role; rename or remove one");
                return Err(Fault::at(self.line, message));
            }
        }
        match with(Role::From).chain(with(Role::To)).next() {
            Some(end) if self.ends().is_none() => {
                let end = Quoted(&end.title);
                Err(Fault::at(self.line, format!("{end} is one end of an edge, but no column is the other")))
            }
            _ => Ok(()),
        }
    }

    /// Attribute names are case-sensitive, so they change only if the format's own words show that
    /// the whole row was recased: `~ID,AGE:INT` and `~Id,Age:Int`, but not `:ID,ISBN`.
    fn restore_case(&mut self) {
        let all = |test: fn(&str) -> bool| self.columns.iter().all(|column| test(&column.title));
        let recased = match self.dialect {
            Dialect::Gephi => all(is_in_capitals),
            Dialect::Gremlin => all(is_in_capitals) || all(is_in_title_case),
            Dialect::Neo4j => {
                all(is_in_title_case)
                    || all(|title| title.starts_with(':') || is_in_capitals(title))
                        && self.columns.iter().any(|column| column.declared.is_some())
            }
        };
        for column in self.columns.iter_mut().filter(|_| recased) {
            let name = column.name.to_lowercase();
            self.lowered |=
                name != column.name && (column.role == Role::Attribute || self.dialect == Dialect::Neo4j);
            column.name = name;
        }
    }
}

impl Column {
    /// Reads `name`, `~name` or `name:tag(space){option:value}`.
    fn parse(title: &str, dialect: Dialect) -> Self {
        let (plain, options) = bracketed(title, '{', '}');
        let (plain, space) = bracketed(plain, '(', ')');
        let (name, tag) = plain.rsplit_once(':').map_or((plain, ""), |(name, tag)| (name.trim(), tag));
        let declared = Type::named(&squeezed(tag));
        let attribute = if declared.is_some() { name } else { title };
        let role = dialect.role(&squeezed(if dialect == Dialect::Neo4j { tag } else { attribute }));
        let name = match (dialect, role) {
            (_, Role::Attribute) | (Dialect::Gephi, Role::From | Role::To | Role::Label) => attribute,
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
            name: name.into(),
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
}

impl Dialect {
    fn role(self, word: &str) -> Role {
        match (self, word) {
            (Self::Neo4j | Self::Gephi, "id") | (Self::Gremlin, "~id") => Role::Id,
            (Self::Neo4j, "startid") | (Self::Gremlin, "~from") | (Self::Gephi, "source" | "from") => {
                Role::From
            }
            (Self::Neo4j, "endid") | (Self::Gremlin, "~to") | (Self::Gephi, "target" | "to") => Role::To,
            (Self::Neo4j, "label" | "type") | (Self::Gremlin, "~label") | (Self::Gephi, "label") => {
                Role::Label
            }
            (Self::Neo4j, "ignore") => Role::Ignored,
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
fn squeezed(word: &str) -> String {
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
