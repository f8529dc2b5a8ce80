//! What finding, making and changing do to one row of a script's variables.

use std::collections::HashSet;
use std::iter::{RepeatN, repeat_n};
use std::rc::Rc;

use subsume_engine::attributes::Value;

use super::store::{Fact, Store};
use super::syntax::{Element, Item, Link, Step, Term};
use crate::collector::Collector;
use crate::error::{Fault, Quoted};
use crate::limits;
use crate::values::LIST_OR_MAP;

/// Roughly what a node, an edge or a property takes in memory, apart from its text.
const ITEM_BYTES: usize = 32;

/// The value of each variable, by its place.
pub(super) type Row = Vec<Item>;

/// What `SET` or `REMOVE` does to a node.
pub(super) enum Change {
    AddLabel(String),
    RemoveLabel(String),
    Property(String, Term),
    /// All the entries of a map.
    Properties(Term),
    RemoveProperties,
}

pub(super) struct Run<'c, 'p> {
    pub store: Store,
    pub collector: &'c mut Collector<'p>,
    /// The line of the clause that is run.
    pub line: usize,
    /// The variables of the nodes that have been made.
    variables: HashSet<String>,
    /// How much more work the script may do, in bytes made and facts compared. Rows multiply.
    allowance: u64,
    edges: usize,
}

impl<'c, 'p> Run<'c, 'p> {
    pub fn new(length: usize, collector: &'c mut Collector<'p>) -> Self {
        let allowance = length as u64 * 20 + (1 << 26);
        Self { store: Store::default(), collector, line: 1, variables: HashSet::new(), allowance, edges: 0 }
    }

    fn spend(&mut self, cost: usize) -> Result<(), Fault> {
        let message = "the script does over 20 times the work that its size allows for; \
                       give each node in a `MATCH` a property that picks it out";
        self.allowance =
            self.allowance.checked_sub(cost as u64).ok_or_else(|| Fault::at(self.line, message))?;
        Ok(())
    }

    /// A row `count` times, the last of which is not a copy.
    pub fn copies(&mut self, row: Row, count: usize) -> Result<RepeatN<Row>, Fault> {
        self.spend(count.saturating_sub(1).saturating_mul(ITEM_BYTES + size_of_val(&row[..]) / 2))?;
        Ok(repeat_n(row, count))
    }

    /// Makes room in `rows` for new variables.
    pub fn widen(&mut self, rows: &mut [Row], width: usize) -> Result<(), Fault> {
        for row in rows {
            self.spend(1 + (width - row.len()) * ITEM_BYTES / 2)?;
            row.resize(width, Item::Null);
        }
        Ok(())
    }

    pub fn value(&mut self, term: &Term, row: &Row) -> Result<Item, Fault> {
        let (place, keys) = match term {
            Term::Constant(item) => return Ok(item.clone()),
            Term::Variable(place, keys) => (*place, keys),
        };
        keys.iter().try_fold(row[place].clone(), |item, key| {
            let (found, cost) = match item {
                Item::Map(map) => {
                    (map.iter().find(|entry| entry.0 == *key).map(|entry| entry.1.clone()), map.len())
                }
                Item::Node(node) => {
                    (self.store.property(node, key).cloned().map(Item::Value), self.store.facts(node).len())
                }
                _ => (None, 1),
            };
            self.spend(cost).map(|()| found.unwrap_or(Item::Null))
        })
    }

    /// Adds to `rows` each way to extend `row` by nodes and relationships that exist. If there is none,
    /// it gives the row back.
    pub fn find(&mut self, steps: &[Step], mut row: Row, rows: &mut Vec<Row>) -> Result<Option<Row>, Fault> {
        // A long statement has a wide row, so a way is kept as just the nodes of its steps.
        let fill = |row: &mut Row, way: &[usize]| {
            steps.iter().zip(way).for_each(|(step, &node)| row[step.node.place] = Item::Node(node));
        };
        let mut ways = vec![Vec::new()];
        for Step { node, link } in steps {
            for way in std::mem::take(&mut ways) {
                fill(&mut row, &way);
                let Some(facts) = self.facts(node, &row)? else { continue };
                let candidates =
                    if node.is_new { self.store.candidates(&facts) } else { vec![self.node(node, &row)?] };
                let link = link.as_ref().map(|link| self.link(link, &mut row)).transpose()?;
                for candidate in candidates {
                    self.spend(1 + facts.len().saturating_mul(self.store.facts(candidate).len()) / 4)?;
                    let is_linked = link.is_none_or(|(from, label, is_forward)| {
                        is_forward != Some(false) && self.store.has_edge((from, label, candidate))
                            || is_forward != Some(true) && self.store.has_edge((candidate, label, from))
                    });
                    if is_linked && facts.iter().all(|fact| self.store.facts(candidate).contains(fact)) {
                        self.spend(ITEM_BYTES + way.len() * size_of::<usize>())?;
                        ways.push([&way[..], &[candidate]].concat());
                    }
                }
            }
        }
        if ways.is_empty() {
            return Ok(Some(row));
        }
        for (mut row, way) in self.copies(row, ways.len())?.zip(ways) {
            fill(&mut row, &way);
            rows.push(row);
        }
        Ok(None)
    }

    /// What a node must have to fit `element`, unless none can.
    fn facts(&mut self, element: &Element, row: &Row) -> Result<Option<Vec<Fact>>, Fault> {
        let mut facts: Vec<_> =
            element.labels.iter().map(|label| (self.store.names.intern(label), None)).collect();
        for (name, term) in &element.properties {
            match self.value(term, row)? {
                Item::Value(value) => facts.push((self.store.names.intern(name), Some(value))),
                Item::Null => return Ok(None),
                // It was left out when the node was made.
                _ => {}
            }
        }
        self.spend(facts.iter().map(|fact| self.size(fact)).sum())?;
        Ok(Some(facts))
    }

    fn size(&self, (name, value): &Fact) -> usize {
        self.store.names.get(*name).len()
            + if let Some(Value::Text(text)) = value.as_deref() { text.len() } else { 0 }
    }

    /// The node that a relationship leads from, its type, and its direction.
    fn link(&mut self, link: &Link, row: &mut Row) -> Result<(usize, u32, Option<bool>), Fault> {
        let (Item::Node(from), true) = (row[link.from].clone(), link.element.is_new) else {
            return Err(Fault::at(link.element.line, "the variable of this relationship is already in use"));
        };
        row[link.element.place] = Item::Edge;
        self.spend(link.element.labels[0].len())?;
        Ok((from, self.store.names.intern(&link.element.labels[0]), link.is_forward))
    }

    fn node(&self, element: &Element, row: &Row) -> Result<usize, Fault> {
        let Item::Node(node) = row[element.place] else {
            let variable = Quoted(element.variable.as_deref().unwrap_or_default());
            return Err(Fault::at(element.line, format!("{variable} does not stand for a node")));
        };
        Ok(node)
    }

    /// Makes the new nodes of a path, and all its relationships. `is_named` says whether variables may be ids.
    pub fn create(&mut self, steps: &[Step], row: &mut Row, is_named: bool) -> Result<(), Fault> {
        for Step { node: element, link } in steps {
            let Element { line, variable, place, is_new, labels, properties } = element;
            let (is_bare, name) =
                (labels.is_empty() && properties.is_empty(), Quoted(variable.as_deref().unwrap_or_default()));
            if *is_new {
                self.spend(ITEM_BYTES + name.0.len())?;
                if variable.clone().is_some_and(|variable| !self.variables.insert(variable)) && is_bare {
                    let cause = format!(
                        "{name} is a new node without a label, as a variable ends with its statement, at `;`. \
                         If the earlier node is meant, remove that `;`."
                    );
                    self.collector.ask_to_skip(
                        *line,
                        cause,
                        ["ended-variables", "new", "Make new nodes, as a database would"],
                    );
                }
                let node = self.store.add_node(*line, variable.clone().filter(|_| is_named));
                row[*place] = Item::Node(node);
                labels.iter().try_for_each(|label| self.add(node, label, None))?;
                for (name, term) in properties {
                    let item = self.value(term, row)?;
                    self.assign(*line, node, name, item)?;
                }
            } else if !is_bare {
                let advice = "give a new node a variable of its own, or end the earlier statement with `;`";
                return Err(Fault::at(*line, format!("the variable {name} is already in use; {advice}")));
            }
            let to = self.node(element, row)?;
            if let Some(link) = link {
                let (line, (from, label, is_forward)) = (link.element.line, self.link(link, row)?);
                self.spend(ITEM_BYTES + link.element.properties.len() * ITEM_BYTES)?;
                self.edges += 1;
                if self.edges > limits::EDGES {
                    return Err(Fault::too_many_edges(line));
                }
                self.store.add_edge(
                    line,
                    if is_forward == Some(false) { (to, label, from) } else { (from, label, to) },
                );
                link.element.properties.iter().for_each(|(name, _)| self.collector.skip_edge_attribute(name));
            }
        }
        Ok(())
    }

    /// Changes what `row` has at `place`.
    pub fn change(&mut self, place: usize, change: &Change, row: &Row) -> Result<(), Fault> {
        let properties = match change {
            Change::Property(name, term) => vec![(name.clone(), self.value(term, row)?)],
            Change::Properties(term) => match self.value(term, row)? {
                Item::Map(entries) => entries.to_vec(),
                Item::Null => Vec::new(),
                _ => return Err(Fault::at(self.line, "`SET` needs a map here, as in `SET n += {age: 34}`")),
            },
            _ => Vec::new(),
        };
        self.spend(1 + properties.len() * ITEM_BYTES)?;
        let node = match row[place] {
            Item::Node(node) => node,
            Item::Edge => {
                properties.iter().for_each(|(name, _)| self.collector.skip_edge_attribute(name));
                return Ok(());
            }
            _ => return Err(Fault::at(self.line, "only a node or a relationship can be changed")),
        };
        self.spend(self.store.facts(node).len())?;
        match change {
            Change::AddLabel(label) => self.add(node, label, None)?,
            Change::RemoveLabel(label) => {
                let label = (self.store.names.intern(label), None);
                self.store.remove(node, |fact| *fact == label);
            }
            Change::RemoveProperties => self.store.remove(node, |fact| fact.1.is_some()),
            _ => {}
        }
        properties.into_iter().try_for_each(|(name, item)| self.assign(self.line, node, &name, item))
    }

    fn assign(&mut self, line: usize, node: usize, name: &str, item: Item) -> Result<(), Fault> {
        match item {
            Item::Value(value) => return self.add(node, name, Some(value)),
            Item::Null => {}
            Item::Unfit(why) => self.collector.skip_attribute(line, name, why),
            _ => self.collector.skip_attribute(line, name, LIST_OR_MAP),
        }
        let number = self.store.names.intern(name);
        self.store.remove(node, |fact| fact.0 == number && fact.1.is_some());
        self.spend(ITEM_BYTES + name.len() + self.store.facts(node).len())
    }

    fn add(&mut self, node: usize, name: &str, value: Option<Rc<Value>>) -> Result<(), Fault> {
        let fact = (self.store.names.intern(name), value);
        self.spend(ITEM_BYTES + self.size(&fact) + self.store.facts(node).len() / 4)?;
        self.store.set(node, fact);
        Ok(())
    }
}
