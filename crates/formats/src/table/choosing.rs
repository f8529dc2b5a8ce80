//! Putting the user's choices in the place of what was guessed.

use std::collections::BTreeMap;

use super::Table;
use crate::reading::ColumnRole::{self, Attribute, Id, Label, Source, Target};
use crate::reading::{ColumnType, TableRole, Word, find_column};
use crate::{Choices, is_called};

/// What the flags say of one table. Columns go by their positions.
#[derive(Clone, Default)]
pub(super) struct Chosen {
    pub role: Option<TableRole>,
    pub label: Option<String>,
    pub has_header: Option<bool>,
    pub roles: BTreeMap<usize, ColumnRole>,
    pub types: BTreeMap<usize, ColumnType>,
    pub id_spaces: BTreeMap<usize, String>,
}

impl Chosen {
    /// The choices for a table as a whole. Those for its columns wait until it is known what the tables hold.
    pub fn new(table: &str, choices: &Choices) -> Self {
        let get = |flag| choices.get(flag, table, "");
        let (role, has_header) = (get("role").and_then(Word::named), get("header").and_then(Word::named));
        Self { role, has_header, label: get("label").map(String::from), ..Self::default() }
    }

    pub fn has(&self, role: ColumnRole) -> bool {
        self.roles.values().any(|&chosen| chosen == role)
    }
}

/// Returns whether any choice is about what a table or a column is for.
pub(super) fn follow(tables: &mut [&mut Table], choices: &Choices) -> bool {
    for flag in choices.flags.iter().filter(|flag| !flag.subject.is_empty() && flag.name != "choose") {
        let role = ColumnRole::named(&flag.name);
        let found = tables.iter_mut().filter(|table| is_called(table.name, &flag.file)).filter_map(|table| {
            let titles = Vec::from_iter((0..table.header().columns.len()).map(|at| table.header().title(at)));
            Some((find_column(&Vec::from_iter(titles.iter().map(String::as_str)), &flag.subject)?, table))
        });
        // `--id name` is not meant for a table of edges, if it fits another; and likewise.
        let (unlikely, likely): (Vec<_>, Vec<_>) = found.partition(|(_, table)| {
            let own = table.chosen.role.or(table.role);
            matches!(
                (role, own),
                (Some(Id), Some(TableRole::Edges)) | (Some(Source | Target), Some(TableRole::Nodes))
            )
        });
        for (column, table) in if likely.is_empty() { unlikely } else { likely } {
            let Chosen { roles, types, id_spaces, .. } = &mut table.chosen;
            match role {
                // Beside a foreign key, the id is the other end already.
                Some(Source | Target) if roles.get(&column) == Some(&Id) => {}
                Some(role) => {
                    roles.retain(|_, own| *own != role || !matches!(role, Id | Label));
                    roles.insert(column, role);
                }
                None if flag.name == "type" => {
                    types.extend(ColumnType::named(&flag.value).map(|own| (column, own)))
                }
                None => drop(id_spaces.insert(column, flag.value.clone())),
            }
        }
    }
    tables.iter_mut().for_each(|table| table.follow_choices());
    tables.iter().any(|table| table.is_chosen())
}

impl Table<'_> {
    /// Whether the user's choices have decided the table's role.
    pub(super) fn is_chosen(&self) -> bool {
        self.role.is_some()
            && self.follows_choices
            && (self.chosen.role.is_some() || !self.chosen.roles.is_empty())
    }

    fn follow_choices(&mut self) {
        self.follows_choices = true;
        let (header, chosen) = (&mut self.layout.header, &self.chosen);
        [Id, Label, Source, Target]
            .into_iter()
            .filter(|&role| chosen.has(role))
            .for_each(|role| header.clear(role));
        for (&column, &role) in &chosen.roles {
            if role == Attribute && header.columns[column].name.is_empty() {
                header.columns[column].name = header.title(column);
            }
            header.columns[column].role = role;
        }
        chosen.id_spaces.iter().for_each(|(&column, space)| header.columns[column].space.clone_from(space));

        let has = |role| header.find(role).is_some();
        let (has_id, has_source, has_ends) = (has(Id), has(Source), has(Source) && has(Target));
        let has_end = chosen.has(Source) || chosen.has(Target);
        let has_nodes = chosen.has(Id) || self.role == Some(TableRole::Nodes);
        let was_matrix = self.role == Some(TableRole::Matrix);
        self.role = chosen.role.or(match self.role {
            Some(TableRole::NodesAndEdges | TableRole::Matrix) => self.role,
            _ if has_nodes && has_end && has_id && !has_ends => Some(TableRole::NodesAndEdges),
            _ if has_end => Some(TableRole::Edges),
            _ if chosen.has(Id) => Some(TableRole::Nodes),
            guessed => guessed,
        });
        if chosen.role.is_some() || has_end || chosen.has(Id) {
            self.doubts.clear();
        }
        let (needed, spare): (&[ColumnRole], &[ColumnRole]) = match self.role {
            // A matrix that was recognised may have no ids.
            Some(TableRole::Matrix) if was_matrix => return,
            Some(TableRole::Matrix) if self.sample.len() == self.layout.header.columns.len() && !has_id => {
                (&[], &[Source, Target])
            }
            Some(TableRole::Nodes | TableRole::Matrix) => (&[Id], &[Source, Target]),
            Some(TableRole::Edges) => (&[Source, Target], &[]),
            Some(TableRole::NodesAndEdges) if has_source => (&[Id], &[]),
            Some(TableRole::NodesAndEdges) => (&[Id, Target], &[]),
            Some(TableRole::Ignored) | None => return,
        };
        if self.is_chosen() {
            spare.iter().for_each(|&role| self.layout.header.clear(role));
            needed.iter().for_each(|&role| self.supply(role, needed));
        }
    }

    /// Gives a role that no column has to the first that is free, or else gives up on the table.
    fn supply(&mut self, role: ColumnRole, needed: &[ColumnRole]) {
        let header = &self.layout.header;
        if header.find(role).is_some() {
            return;
        }
        let is_free = |column: &usize| {
            !needed.contains(&header.columns[*column].role) && !self.chosen.roles.contains_key(column)
        };
        let is_unlikely = |&column: &usize| {
            header.columns[column].role != Attribute || self.sampled(column).next().is_none()
        };
        match (0..header.columns.len()).filter(is_free).min_by_key(is_unlikely) {
            Some(column) => self.layout.header.assign(column, role),
            None => self.role = None,
        }
        self.is_standard = false;
    }
}
