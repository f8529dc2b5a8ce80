//! Turning what was collected into a graph.

use std::{fmt, mem};

use subsume_engine::attributes::Value;
use subsume_engine::{Direction, Graph, GraphBuilder, NodeIndex};

use super::{Account, Collector, Content, EdgeRecord, NODE_LABEL, Place, Space};
use crate::error::Quoted;
use crate::names::Names;
use crate::{FileSummary, Import, Summary, labels};

impl Collector<'_> {
    /// Resolves the ids, and builds the graph and its summary.
    pub fn finish(mut self) -> Import {
        self.progress.begin(1.0);
        self.add_unlisted_nodes();
        self.spaces.iter_mut().for_each(|ids| ids.names.free_index());
        let mut builder = GraphBuilder::default();
        self.build_nodes(&mut builder);
        let added = self.build_edges(&mut builder);
        let graph = builder.build();
        self.note_repeated_edges(&graph, &added);

        let mut summary = Summary { totals: [graph.node_count(), graph.edge_count()], ..Summary::default() };
        self.accounts.iter_mut().for_each(Account::warn_of_losses);
        for Account { name, format, nodes, edges, guessed, skipped, warnings, .. } in self.accounts {
            summary.warnings.extend(warnings.of_file(&name));
            summary.guessed.extend(guessed.of_file(&name));
            summary.skipped.extend(skipped.of_file(&name));
            if let Some(format) = format {
                summary.files.push(FileSummary { name, format: format.into(), nodes, edges });
            }
        }
        self.progress.send(1.0);
        Import { graph, summary }
    }

    /// Adds the nodes that edges describe, and the ends of edges in spaces where no file lists a
    /// node. In other spaces an unknown end is more likely a mistake.
    fn add_unlisted_nodes(&mut self) {
        for (key, (place, content)) in mem::take(&mut self.described) {
            if self.find(key).is_none() {
                self.guess_at(place, "a node that no file lists is taken from the end of an edge");
                self.insert(place, key, content);
            }
        }
        let unlisted: Vec<_> = self
            .spaces
            .iter()
            .map(|ids| !ids.nodes.is_empty() && ids.nodes.iter().all(Option::is_none))
            .collect();
        if !unlisted.contains(&true) {
            return;
        }
        for index in 0..self.edges.len() {
            let EdgeRecord { from, to, .. } = self.edges[index];
            for key in [from, to] {
                if unlisted[key.space.0 as usize] && self.find(key).is_none() {
                    let name = labels::from_space(&self.spaces[key.space.0 as usize].space_name);
                    let label = if key.space == Space::SHARED { NODE_LABEL } else { name }.to_owned();
                    let message = "no file lists these nodes, so the ends of edges become nodes labelled";
                    let place = self.edge_place(index);
                    self.guess_at(place, format_args!("{message} {}", Quoted(&label)));
                    self.insert(place, key, Content { labels: vec![label.into()], attributes: Vec::new() });
                }
            }
        }
    }

    fn build_nodes(&mut self, builder: &mut GraphBuilder) {
        let qualified_ids = self.qualified_ids();
        let default_label = self.symbols.intern(NODE_LABEL);
        let mut all_labels = by_node(mem::take(&mut self.labels), |entry| entry.0);
        let mut all_attributes = by_node(mem::take(&mut self.attributes), |entry| entry.0);
        // For each symbol, the last node that had it as a label, and its place among `attributes`.
        let mut last_labelled = vec![None; self.symbols.len()];
        let mut positions = vec![0; self.symbols.len()];
        let mut labels = Vec::new();
        let mut attributes: Vec<(u32, Value)> = Vec::new();

        for node in 0..self.nodes.len() as NodeIndex {
            let (key, place) = self.nodes[node as usize];
            while let Some((_, label)) = all_labels.next_if(|entry| entry.0 == node) {
                if last_labelled[label as usize].replace(node) != Some(node) {
                    labels.push(label);
                }
            }
            if labels.is_empty() {
                self.guess_at(place, format_args!("a node without a label gets the label `{NODE_LABEL}`"));
                labels.push(default_label);
            }
            while let Some((_, name, value)) = all_attributes.next_if(|entry| entry.0 == node) {
                match attributes.get(positions[name as usize]).filter(|earlier| earlier.0 == name) {
                    Some(earlier) if earlier.1 == value => {}
                    Some(_) => {
                        let name = Quoted(self.symbols.get(name));
                        let message = format!("a node has two values for {name}, and keeps the first");
                        self.skip_at(place, message);
                    }
                    None => {
                        positions[name as usize] = attributes.len();
                        attributes.push((name, value));
                    }
                }
            }
            builder.add_node(
                qualified_ids.as_ref().map_or_else(|| self.id(key), |ids| ids.get(node)),
                labels.drain(..).map(|label| self.symbols.get(label)),
                attributes.drain(..).map(|(name, value)| (self.symbols.get(name), value)),
            );
            self.progress.record(node as usize, self.nodes.len() + self.edges.len());
        }
    }

    /// If two spaces share an id, an id for each node that starts with the name of its space.
    fn qualified_ids(&mut self) -> Option<Names> {
        if self.spaces.len() == 1 {
            return None;
        }
        let mut seen = Names::default();
        let (_, &(key, place)) =
            (0..).zip(&self.nodes).find(|(number, (key, _))| seen.intern(self.id(*key)) != *number)?;
        let id = Quoted(self.id(key));
        let message = format!("{id} names two different nodes, so ids start with the name of their id space");
        self.guess_at(place, message);

        let mut ids = Names::default();
        for &(key, _) in &self.nodes {
            let mut id = match key.space {
                Space::SHARED => self.id(key).to_owned(),
                Space(space) => format!("{}:{}", self.spaces[space as usize].space_name, self.id(key)),
            };
            while ids.find(&id).is_some() {
                id.push('\'');
            }
            ids.intern(&id);
        }
        Some(ids)
    }

    /// Returns, for each node, how many edges from it went into the builder.
    fn build_edges(&mut self, builder: &mut GraphBuilder) -> Vec<u32> {
        let mut added = vec![0; self.nodes.len()];
        let mut first_missing = vec![None; self.accounts.len()];
        for index in 0..self.edges.len() {
            self.progress.record(self.nodes.len() + index, self.nodes.len() + self.edges.len());
            let edge = &self.edges[index];
            let mut is_dangling = true;
            self.arrows(index).for_each(|(from, to)| {
                is_dangling = false;
                let times = self.times.get(&index).map_or(1, |&times| times);
                builder.add_edge_times(from, self.symbols.get(edge.label), to, times);
                added[from as usize] += 1;
            });
            if is_dangling {
                let missing = if self.find(edge.from).is_none() { edge.from } else { edge.to };
                let place = self.edge_place(index);
                self.accounts[place.file as usize].losses.dangling += 1;
                let message = first_missing[place.file as usize].get_or_insert_with(|| {
                    let id = Quoted(self.id(missing));
                    format!("an edge is left out, since no node has the id of one of its ends, such as {id}")
                });
                self.skip_at(place, message);
            }
        }
        added
    }

    /// Looks for repeats only at nodes that have fewer edges than were `added`.
    fn note_repeated_edges(&mut self, graph: &Graph, added: &[u32]) {
        let has_repeats = |node| graph.edges_at(node, Direction::Out).count() < added[node as usize] as usize;
        let suspects: Vec<_> = graph.nodes().map(has_repeats).collect();
        if !suspects.contains(&true) {
            return;
        }
        let mut arrows = Vec::new();
        for (index, edge) in self.edges.iter().enumerate() {
            let suspect = self.arrows(index).filter(|&(from, _)| suspects[from as usize]);
            arrows.extend(suspect.map(|(from, to)| ((from, edge.label, to), index as u32)));
        }
        arrows.sort_unstable();
        let mut repeated = vec![false; self.edges.len()];
        for pair in arrows.windows(2).filter(|pair| pair[0].0 == pair[1].0) {
            repeated[pair[1].1 as usize] = true;
        }
        for index in (0..repeated.len()).filter(|&index| repeated[index]) {
            let message = "an edge repeats the ends and label of an earlier one, and is merged into it";
            self.skip_at(self.edge_place(index), message);
        }
    }

    /// The directed edges that an edge stands for: none if it dangles, and two if it is undirected.
    #[inline]
    fn arrows(&self, index: usize) -> impl Iterator<Item = (NodeIndex, NodeIndex)> + use<> {
        let edge = &self.edges[index];
        let forward = self.find(edge.from).zip(self.find(edge.to));
        let backward =
            forward.filter(|(from, to)| !self.is_directed[index] && from != to).map(|(from, to)| (to, from));
        forward.into_iter().chain(backward)
    }

    fn guess_at(&mut self, place: Place, message: impl fmt::Display) {
        self.accounts[place.file as usize].guessed.add(place.row as usize, message);
    }

    fn skip_at(&mut self, place: Place, message: impl fmt::Display) {
        self.accounts[place.file as usize].skipped.add(place.row as usize, message);
    }
}

/// Entries in the order of their nodes. They are in that order already, unless nodes were merged.
fn by_node<T>(mut entries: Vec<T>, node: fn(&T) -> NodeIndex) -> std::iter::Peekable<std::vec::IntoIter<T>> {
    if !entries.is_sorted_by_key(node) {
        entries.sort_by_key(node);
    }
    entries.into_iter().peekable()
}
