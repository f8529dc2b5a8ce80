//! Turning what was collected into a graph.

use std::collections::{BTreeMap, BTreeSet};
use std::mem;

use subsume_engine::asking::{Column, Flag, OpenQuestion, Stake, Test};
use subsume_engine::attributes::Value;
use subsume_engine::{Direction, Graph, GraphBuilder, NodeIndex};

use super::remarks::labels_of;
use super::typing::MOST_PAIRS;
use super::{Collector, Content, NODE_LABEL, Space};
use crate::error::Quoted;
use crate::names::Names;
use crate::{Import, Summary, labels};

/// For the symbol of an attribute, each node that has two values for it, with the one that it keeps first.
type Clashes = BTreeMap<u32, Vec<(NodeIndex, Value, Value)>>;

impl Collector<'_> {
    /// Resolves the ids, and builds the graph, its summary and its questions.
    pub fn finish(mut self) -> Import {
        self.progress.begin(1.0);
        self.add_unlisted_nodes();
        self.spaces.iter_mut().for_each(|ids| ids.names.free_index());
        let mut builder = GraphBuilder::default();
        let clashes = self.build_nodes(&mut builder);
        let added = self.build_edges(&mut builder);
        let graph = builder.build();
        self.ask_of_clashes(&graph, clashes);
        let mut questions = self.merged_edges(&graph, &added);
        for file in 0..self.accounts.len() {
            questions.extend(self.questions_of(file, &graph));
        }
        // Release ba65f89 took the readings that stand until a question is answered.
        let is_settled = |own: &OpenQuestion| self.choices.is_former && own.is_listed && !own.is_implied;
        questions.retain(|question| self.choices.reading(question).is_none() && !is_settled(question));

        let mut summary = Summary {
            totals: [graph.node_count(), graph.edge_count()],
            is_undirected: self.is_undirected,
            ..Summary::default()
        };
        for account in self.accounts {
            summary.skipped.extend(account.remarks.notes);
            summary.files.extend(Some(account.file).filter(|file| !file.format.is_empty()));
        }
        self.progress.send(1.0);
        Import { graph, summary, questions }
    }

    fn has_chosen_for(&self, file: usize, topic: &str, word: &str) -> bool {
        self.choices.has(&Flag::new("choose", &self.accounts[file].file.name, topic, word))
    }

    /// Adds the nodes that edges describe, and the ends of edges in spaces where no file lists a node. In other
    /// spaces the user says what an unknown end is.
    fn add_unlisted_nodes(&mut self) {
        for (key, (place, content)) in mem::take(&mut self.described) {
            if self.find(key).is_none() {
                self.insert(place, key, content);
            }
        }
        let unlisted = Vec::from_iter(
            self.spaces.iter().map(|ids| !ids.nodes.is_empty() && ids.nodes.iter().all(Option::is_none)),
        );
        for file in 0..self.accounts.len() {
            let [adds, from_0, from_1] =
                ["add", "rows", "rows-from-1"].map(|word| self.has_chosen_for(file, "unknown-ends", word));
            let (first, count) = (self.accounts[file].first_edge, self.accounts[file].file.edges);
            for index in
                (first..first + count).take_while(|_| adds || from_0 || from_1 || unlisted.contains(&true))
            {
                let ends = [self.edges[index].from, self.edges[index].to].map(|key| {
                    let row = (from_0 || from_1)
                        .then(|| self.id(key).parse::<usize>().ok()?.checked_sub(from_1.into()));
                    let key = row.flatten().and_then(|row| self.nodes.get(row)).map_or(key, |node| node.0);
                    if (adds || unlisted[key.space.0 as usize]) && self.find(key).is_none() {
                        let label =
                            labels::from_space(&self.spaces[key.space.0 as usize].space_name).to_owned();
                        self.insert(
                            self.edge_place(index),
                            key,
                            Content { labels: vec![label.into()], attributes: Vec::new() },
                        );
                    }
                    key
                });
                [self.edges[index].from, self.edges[index].to] = ends;
            }
        }
    }

    fn build_nodes(&mut self, builder: &mut GraphBuilder) -> Clashes {
        let (qualified_ids, mut clashes) = (self.qualified_ids(), Clashes::new());
        let default_label = self.symbols.intern(NODE_LABEL);
        let takes_last = Vec::from_iter(
            (0..self.accounts.len()).map(|file| self.has_chosen_for(file, "two-values", "last")),
        );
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
            labels.extend(labels.is_empty().then_some(default_label));
            while let Some((_, name, value)) = all_attributes.next_if(|entry| entry.0 == node) {
                match attributes.get_mut(positions[name as usize]).filter(|earlier| earlier.0 == name) {
                    Some(earlier) if earlier.1 == value => {}
                    Some(earlier) if takes_last[place.file as usize] => earlier.1 = value,
                    Some(earlier) => clashes.entry(name).or_default().push((node, earlier.1.clone(), value)),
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
        clashes
    }

    fn ask_of_clashes(&mut self, graph: &Graph, clashes: Clashes) {
        let file_of = |node: NodeIndex| self.nodes[node as usize].1.file;
        for (name, all) in &clashes {
            for clashes in all.chunk_by(|a, b| file_of(a.0) == file_of(b.0)) {
                let ((node, one, other), attribute) = (&clashes[0], self.symbols.get(*name).to_owned());
                let [id, name, one, other] = [graph.id(*node), &attribute, &one.plain(), &other.plain()]
                    .map(|text| Quoted(text).to_string());
                let when = if self.is_over_time { " over time" } else { "" };
                let cause = format!(
                    "{id} has two values for {name}{when}, {one} and {other}. Which does such a node keep?"
                );
                let pairs = clashes.iter().map(|(_, one, other)| (one.clone(), Some(other.clone())));
                let test =
                    if clashes.len() > MOST_PAIRS { Test::Any } else { Test::Between(pairs.collect()) };
                let labels = labels_of(graph, &Vec::from_iter(clashes.iter().map(|clash| clash.0)));
                let account = &mut self.accounts[file_of(*node) as usize];
                let readings = account
                    .readings(&[["two-values", "first", "The first"], ["two-values", "last", "The last"]]);
                account.ask(None, &cause, Stake::Tested(Column { labels, attribute }, test), readings);
            }
        }
    }

    /// If two spaces share an id, an id for each node that starts with the name of its space.
    fn qualified_ids(&self) -> Option<Names> {
        if self.spaces.len() == 1 {
            return None;
        }
        let mut seen = Names::default();
        (0..).zip(&self.nodes).find(|(number, (key, _))| seen.intern(self.id(*key)) != *number)?;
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
        // For each file, its first edge that dangles, and the labels of all those.
        let mut dangling = BTreeMap::new();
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
                let place = self.edge_place(index);
                dangling.entry(place.file as usize).or_insert((index, BTreeSet::new())).1.insert(edge.label);
                let message = "an edge is left out, since no node has the id of one of its ends";
                self.accounts[place.file as usize].skip(Some(place.row as usize), message);
            }
        }
        for (file, (first, labels)) in dangling {
            let is_row = |key| self.id(key).parse().is_ok_and(|row: usize| row <= self.nodes.len());
            let mut own =
                self.edges[self.accounts[file].first_edge..].iter().take(self.accounts[file].file.edges);
            let are_rows = own.all(|edge| is_row(edge.from) && is_row(edge.to));
            let edge = &self.edges[first];
            let id = self.id(if self.find(edge.from).is_none() { edge.from } else { edge.to });
            let cause = format!(
                "an edge ends at {}, and no node has that id. What do such ends stand for?",
                Quoted(id)
            );
            let answers = [
                ["unknown-ends", "skip", "Nothing: leave those edges out"],
                ["unknown-ends", "add", "Nodes that are not listed"],
                ["unknown-ends", "rows", "The nodes' rows, counted from 0"],
                ["unknown-ends", "rows-from-1", "The nodes' rows, counted from 1"],
            ];
            let readings = self.accounts[file].readings(&answers[..if are_rows { 4 } else { 2 }]);
            // An end that is no row either is asked about again.
            let readings = readings
                .into_iter()
                .enumerate()
                .filter(|(at, own)| *at == 0 || !self.choices.has(&own.flags[0]));
            let labels = labels.into_iter().map(|label| self.symbols.get(label).into()).collect();
            let (stake, readings) = (Stake::Labels(Vec::new(), labels), readings.map(|own| own.1).collect());
            self.accounts[file].ask(Some(edge.row as usize), &cause, stake, readings);
        }
        added
    }

    /// Notes the edges that repeat others, and records what that does to counts. It looks only at nodes that have
    /// fewer edges than were `added`.
    fn merged_edges(&mut self, graph: &Graph, added: &[u32]) -> Vec<OpenQuestion> {
        let has_repeats = |node| graph.edges_at(node, Direction::Out).count() < added[node as usize] as usize;
        let (suspects, mut arrows) = (Vec::from_iter(graph.nodes().map(has_repeats)), Vec::new());
        for (index, edge) in
            self.edges.iter().enumerate().take(if suspects.contains(&true) { usize::MAX } else { 0 })
        {
            let suspect = self.arrows(index).filter(|&(from, _)| suspects[from as usize]);
            arrows.extend(suspect.map(|(from, to)| ((from, edge.label), to, index as u32)));
        }
        arrows.sort_unstable();
        let (mut repeated, mut merged) =
            (vec![false; self.edges.len()], BTreeMap::<_, (Vec<_>, BTreeSet<_>)>::new());
        for all in arrows.chunk_by(|a, b| a.0 == b.0) {
            let repeats = all.windows(2).filter(|pair| pair[0].1 == pair[1].1);
            let count = repeats.map(|pair| repeated[pair[1].2 as usize] = true).count();
            if count > 0 {
                let are_alike = all.iter().all(|own| graph.labels(own.1).eq(graph.labels(all[0].1)));
                let (sources, counts) = merged.entry(all[0].0.1).or_default();
                sources.push(all[0].0.0);
                counts.insert(
                    [if are_alike { all.len() - count } else { 0 }, all.len()].map(|count| count as u32),
                );
            }
        }
        for index in (0..repeated.len()).filter(|&index| repeated[index]) {
            let (place, message) = (
                self.edge_place(index),
                "an edge repeats the ends and label of an earlier one, and is merged into it",
            );
            self.accounts[place.file as usize].skip(Some(place.row as usize), message);
        }
        let record = |(label, (sources, counts)): (u32, (Vec<_>, BTreeSet<_>))| {
            let edges =
                Column { labels: labels_of(graph, &sources), attribute: self.symbols.get(label).into() };
            let stake = Stake::Merged(edges, counts.into_iter().collect());
            OpenQuestion { is_listed: false, ..OpenQuestion::new(String::new(), stake, Vec::new()) }
        };
        merged.into_iter().map(record).collect()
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
}

/// Entries in the order of their nodes. They are in that order already, unless nodes were merged.
fn by_node<T>(mut entries: Vec<T>, node: fn(&T) -> NodeIndex) -> std::iter::Peekable<std::vec::IntoIter<T>> {
    if !entries.is_sorted_by_key(node) {
        entries.sort_by_key(node);
    }
    entries.into_iter().peekable()
}
