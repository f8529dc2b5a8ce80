//! Putting the user's choices in the place of what was guessed.

use super::Table;
use crate::reading::ColumnRole::{self, Attribute, Id, Source, Target};
use crate::reading::TableRole;

impl Table<'_> {
    pub(super) fn follow_choices(&mut self) {
        self.follows_choices = true;
        let header = &mut self.layout.header;
        // The file may have changed since the choices were made.
        self.choices.roles.retain(|&column, _| column < header.columns.len());
        for (&column, &role) in &self.choices.roles {
            if role == Attribute && header.columns[column].name.is_empty() {
                header.columns[column].name = header.title(column);
            }
            if role.is_single() {
                header.assign(column, role);
            } else {
                header.columns[column].role = role;
            }
        }
        for (&column, space) in self.choices.id_spaces.range(..header.columns.len()) {
            header.columns[column].space.clone_from(space);
        }

        if self.choices.role.is_some()
            || self.choices.roles.values().any(|&role| matches!(role, Id | Source | Target))
        {
            // They were doubts about guesses that no longer count.
            self.warnings.clear();
        }

        let is_chosen = |role| self.choices.roles.values().any(|&chosen| chosen == role);
        let was_matrix = self.role == Some(TableRole::Matrix);
        let has_foreign_key =
            (is_chosen(Id) || self.role == Some(TableRole::Nodes)) && is_chosen(Source) != is_chosen(Target);
        let has = |role| self.layout.header.find(role).is_some();
        let (has_id, has_source, has_ends) = (has(Id), has(Source), has(Source) && has(Target));
        self.role = self.choices.role.or(match self.role {
            Some(TableRole::NodesAndEdges | TableRole::Matrix) => self.role,
            _ if has_foreign_key && has_id && !has_ends => Some(TableRole::NodesAndEdges),
            _ if is_chosen(Source) || is_chosen(Target) => Some(TableRole::Edges),
            _ if is_chosen(Id) => Some(TableRole::Nodes),
            guessed => guessed,
        });
        let (needed, spare): (&[ColumnRole], &[ColumnRole]) = match self.role {
            // A matrix that was recognised may have no ids.
            Some(TableRole::Matrix) if was_matrix => (&[], &[]),
            Some(TableRole::Nodes | TableRole::Matrix) => (&[Id], &[Source, Target]),
            Some(TableRole::Edges) => (&[Source, Target], &[]),
            Some(TableRole::NodesAndEdges) if has_ends => (&[Id, Source, Target], &[]),
            Some(TableRole::NodesAndEdges) if has_source => (&[Id, Source], &[]),
            Some(TableRole::NodesAndEdges) => (&[Id, Target], &[]),
            Some(TableRole::Ignored) | None => return,
        };
        spare.iter().for_each(|&role| self.layout.header.clear(role));
        for &role in needed {
            self.supply(role, needed);
        }
    }

    /// Gives a role that no column has to the first that is free, or else gives up on the table.
    fn supply(&mut self, role: ColumnRole, needed: &[ColumnRole]) {
        let header = &self.layout.header;
        if header.find(role).is_some() {
            return;
        }
        let is_free = |column: &usize| {
            !needed.contains(&header.columns[*column].role) && !self.choices.roles.contains_key(column)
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
