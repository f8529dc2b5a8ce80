//! Every change to a document is an [`Edit`], and [`Document::apply`] is its one handler.

mod fragments;
mod naming;
mod patterns;
mod rereading;
mod roles;
mod structure;

use std::sync::Arc;

use subsume_engine::asking::{OpenQuestion, Reading};
use subsume_engine::{Invalid, limits};

pub use naming::Vocabulary;
pub(crate) use naming::kinds;

use super::{Document, Exercise, GivenGraph, Sheet, Slide, StoredGraph, free_name};
use crate::drawing::{Drawing, DrawnNode, Element, Position, Role};
use crate::picture::layout;

/// A change to a document. One that refers to something that does not exist changes nothing.
#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    /// Changes one drawing.
    On(Sheet, Change),
    /// Exchanges the query and the first view.
    Swap,
    /// Replaces the second pattern's drawing with a copy of the first's, keeping its name.
    CopyOver(usize, usize),
    /// Asks about this query and these views.
    Compare(usize, Vec<usize>),
    /// Adds patterns, renaming those whose names are taken.
    AddPatterns(Vec<Drawing>),
    /// Adds patterns, and makes the first the query and the others its views. Empty patterns make
    /// way for them.
    ShowPatterns(Vec<Drawing>),
    /// Removes a pattern. Where that leaves fewer than two, an empty one is added.
    RemovePattern(usize),
    /// Replaces the data graph with one that was read from the files under this key, which may be empty.
    Load(String, Drawing),
    /// Like `Load`, for the same files read another way. What was changed by hand since is changed again.
    Reread(String, Drawing),
    /// Replaces the data graph with one that is too large to draw.
    Store(StoredGraph),
    /// Captions the data nodes that have this label by this attribute, or by their ids if it is empty.
    SetCaption(String, String),
    /// Takes a reading of a question that some of its drawings leave open.
    Answer(Box<OpenQuestion>, Reading),
    /// Sets or removes the exercise. While there is one, edits to what it gives are refused.
    SetExercise(Option<Exercise>),
    /// Replaces the list of scenes.
    SetSlides(Vec<Slide>),
}

/// A change to one drawing.
#[derive(Clone, Debug, PartialEq)]
pub enum Change {
    /// Adds a core node with this label, which may be empty.
    AddNode(Position, String),
    /// Adds an edge from a node in a role. Its label is guessed from those of its ends.
    Connect(usize, Target, Role),
    /// Puts nodes in new places.
    Move(Vec<(usize, Position)>),
    /// Removes elements, and the edges at the nodes among them.
    Delete(Vec<Element>),
    /// Sets the label of a node or an edge.
    SetLabel(Element, String),
    /// Sets a node's variable.
    SetVariable(usize, String),
    /// Sets a node's conditions.
    SetConditions(usize, String),
    /// Sets an edge's count.
    SetCount(usize, u32),
    /// Changes a predicate's sign, or turns a branch from core into predicate or back.
    SetRole(Element, Role),
    /// Makes this node the whole core, and everything else one positive predicate on it.
    Refocus(usize),
    /// Moves the second predicate into the first.
    Join(usize, usize),
    /// Makes each branch of a predicate a predicate of its own.
    Split(usize),
    /// Turns an edge round.
    Reverse(usize),
    /// Moves one end of an edge to another node.
    MoveEnd(usize, End, usize),
    /// Adds a copy of a drawing, with its middle at the given place.
    Paste(Drawing, Position),
    /// Names the pattern.
    Rename(String),
    /// Gives the drawing over to be arranged for its room.
    Tidy,
    /// Replaces the drawing.
    Replace(Drawing),
}

/// Where a new edge ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// At this node.
    Node(usize),
    /// At a new node in this place.
    Empty(Position),
}

/// An end of an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    /// Where it starts.
    Source,
    /// Where it points.
    Target,
}

/// What the editor should know after an edit.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Outcome {
    /// The elements to select now. `None` if the old selection still holds.
    pub selection: Option<Vec<Element>>,
    /// Something that the user may not have expected.
    pub notice: Option<String>,
}

impl Outcome {
    fn refusal(notice: &str) -> Self {
        Self { selection: None, notice: Some(notice.into()) }
    }

    fn selecting(elements: impl IntoIterator<Item = Element>) -> Self {
        Self { selection: Some(elements.into_iter().collect()), notice: None }
    }
}

impl Document {
    /// Carries out an edit.
    pub fn apply(&mut self, edit: Edit) -> Outcome {
        if self.is_locked_against(&edit) {
            return Outcome::refusal("The exercise gives that pattern, so it stays as it is.");
        }
        match edit {
            Edit::On(sheet, change) => return self.change(sheet, change),
            Edit::Swap => std::mem::swap(&mut self.query, &mut self.views[0]),
            Edit::CopyOver(from, to) => self.copy_over(from, to),
            Edit::Compare(query, views) => self.compare(query, views),
            Edit::AddPatterns(drawings) => self.add_patterns(drawings),
            Edit::ShowPatterns(drawings) => self.show_patterns(drawings),
            Edit::RemovePattern(index) => self.remove_pattern(index),
            Edit::Load(key, drawing) => return self.load(drawing.clone(), (key, drawing)),
            Edit::Reread(key, drawing) => {
                let edited = self.given.as_ref().map(|given| drawing.with_edits(&given.drawing, &self.data));
                return self.load(edited.unwrap_or(drawing.clone()), (key, drawing));
            }
            Edit::Store(stored) => {
                self.given = None;
                (self.data, self.stored) = (Drawing::named("G").into(), Some(stored));
            }
            Edit::SetCaption(label, attribute) => {
                self.captions.insert(label, attribute);
                return Outcome::default();
            }
            Edit::Answer(question, reading) => {
                for drawing in self.patterns.iter_mut().chain([&mut self.data]) {
                    Arc::make_mut(drawing).answer(&question, &reading);
                }
            }
            Edit::SetExercise(exercise) => self.exercise = exercise,
            Edit::SetSlides(slides) => self.slides = slides,
        }
        Outcome::selecting([])
    }

    /// Whether `edit` would change what the exercise gives, rather than what it asks for.
    pub(crate) fn is_locked_against(&self, edit: &Edit) -> bool {
        match edit {
            _ if self.exercise.is_none() => false,
            Edit::On(Sheet::Data, _) | Edit::On(_, Change::Move(_) | Change::Tidy) => false,
            Edit::On(sheet, _) => !self.asks_for(*sheet),
            Edit::Swap
            | Edit::CopyOver(..)
            | Edit::Compare(..)
            | Edit::AddPatterns(_)
            | Edit::ShowPatterns(_)
            | Edit::RemovePattern(_) => true,
            _ => false,
        }
    }

    /// Replaces the data graph, which has come from the graph that is `given` under this key.
    fn load(&mut self, drawing: Drawing, (key, given): (String, Drawing)) -> Outcome {
        let outcome = self.change(Sheet::Data, Change::Replace(drawing));
        if outcome.notice.is_none() {
            self.given = Some(GivenGraph { key, drawing: given.into() });
        }
        outcome
    }

    fn change(&mut self, sheet: Sheet, change: Change) -> Outcome {
        let Some(mut drawing) = self.drawing(sheet).map(|drawing| Drawing::clone(drawing)) else {
            return Outcome::default();
        };
        if !change.subjects().into_iter().all(|element| drawing.has(element)) {
            return Outcome::default();
        }
        let guesses_labels = matches!(
            change,
            Change::Connect(..)
                | Change::Reverse(_)
                | Change::MoveEnd(..)
                | Change::SetLabel(Element::Node(_), _)
        );
        let is_data = sheet == Sheet::Data;
        let is_own_work = !matches!(change, Change::Paste(..) | Change::Replace(_) | Change::Rename(_));
        let outcome = drawing.change(change, is_data);
        // Once a Cypher query's drawing is edited, it is the user's pattern, and no longer that query.
        if is_own_work && self.drawing(sheet).is_some_and(|before| !before.is_rearrangement_of(&drawing)) {
            drawing.questions.retain(|question| !question.is_of_cypher());
        }
        if guesses_labels {
            Vocabulary::of(self).label_bare_edges(&mut drawing);
        }
        if drawing.nodes.len() > limits::PATTERN_NODES || drawing.edges.len() > limits::PATTERN_EDGES {
            return Outcome::refusal(&format!("That does not fit: {}.", Invalid::TooLarge));
        }
        if is_data {
            drawing.make_plain();
            self.stored = None;
        } else {
            drawing.nodes.iter_mut().for_each(|node| node.more_labels.clear());
        }
        if let Sheet::Pattern(index) = sheet
            && drawing.name != self.patterns[index].name
        {
            let is_taken = |name: &str| {
                self.patterns.iter().enumerate().any(|(other, own)| other != index && own.name == name)
            };
            drawing.name = free_name(&drawing.name, 2, &is_taken);
        }
        if let Some(slot) = self.drawing_mut(sheet) {
            *slot = drawing;
        }
        outcome
    }
}

impl Change {
    /// The elements that must exist for it to make sense.
    fn subjects(&self) -> Vec<Element> {
        use Element::{Edge, Node, Predicate};
        match *self {
            Self::Connect(from, Target::Node(to), _) => vec![Node(from), Node(to)],
            Self::Connect(node, ..)
            | Self::SetVariable(node, _)
            | Self::SetConditions(node, _)
            | Self::Refocus(node) => vec![Node(node)],
            Self::Move(ref moves) => moves.iter().map(|&(node, _)| Node(node)).collect(),
            Self::Delete(ref elements) => elements.clone(),
            Self::SetLabel(element, _) | Self::SetRole(element, _) => vec![element],
            Self::SetCount(edge, _) | Self::Reverse(edge) => vec![Edge(edge)],
            Self::Join(first, second) => vec![Predicate(first), Predicate(second)],
            Self::Split(predicate) => vec![Predicate(predicate)],
            Self::MoveEnd(edge, _, node) => vec![Edge(edge), Node(node)],
            Self::AddNode(..) | Self::Paste(..) | Self::Rename(_) | Self::Tidy | Self::Replace(_) => {
                Vec::new()
            }
        }
    }
}

impl Drawing {
    fn change(&mut self, change: Change, is_data: bool) -> Outcome {
        match change {
            Change::AddNode(at, label) => {
                return Outcome::selecting([Element::Node(self.add_node(at, label, is_data))]);
            }
            Change::Connect(from, target, role) => {
                let to = match target {
                    Target::Node(node) => node,
                    Target::Empty(at) => self.add_node(at, String::new(), is_data),
                };
                return self.connect(from, to, role.filter(|_| !is_data));
            }
            Change::Delete(elements) => return self.delete(&elements),
            Change::SetRole(element, role) => return self.set_role(element, role),
            Change::Join(first, second) => return self.join(first, second),
            Change::Split(predicate) => return self.split(predicate),
            Change::MoveEnd(edge, end, node) => return self.move_end(edge, end, node),
            Change::Paste(fragment, at) => return self.paste(&fragment, at, is_data),
            Change::Replace(drawing) => {
                *self = drawing;
                return Outcome::selecting([]);
            }
            Change::Refocus(node) => self.refocus(node),
            Change::Move(moves) => {
                self.is_tidy &= moves.is_empty();
                moves.into_iter().for_each(|(node, at)| self.nodes[node].at = at);
            }
            Change::SetLabel(Element::Node(node), label) => self.nodes[node].label = label,
            Change::SetLabel(Element::Edge(edge), label) => self.edges[edge].label = label,
            Change::SetLabel(Element::Predicate(_), _) => {}
            Change::SetVariable(node, variable) => self.rename_node(node, variable),
            Change::SetConditions(node, conditions) => self.nodes[node].conditions = conditions,
            Change::SetCount(edge, count) => self.edges[edge].count = count,
            Change::Reverse(edge) => {
                let edge = &mut self.edges[edge];
                std::mem::swap(&mut edge.from, &mut edge.to);
            }
            Change::Rename(name) if name.is_empty() => {}
            Change::Rename(name) => self.name = name,
            Change::Tidy if is_data => layout::tidy_graph(self),
            Change::Tidy => layout::tidy_pattern(self),
        }
        Outcome::default()
    }

    fn add_node(&mut self, at: Position, label: String, is_data: bool) -> usize {
        let variable = self.fresh_variable(is_data);
        self.is_tidy = false;
        self.nodes.push(DrawnNode { at, variable, label, ..DrawnNode::default() });
        self.nodes.len() - 1
    }

    /// Takes away what only patterns have: predicates and counts.
    pub(crate) fn make_plain(&mut self) {
        self.predicates.clear();
        self.nodes.iter_mut().for_each(|node| node.predicate = None);
        self.edges.iter_mut().for_each(|edge| (edge.predicate, edge.count) = (None, 1));
    }
}
