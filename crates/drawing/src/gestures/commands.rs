//! What gestures, keys, buttons and menus have in common: each of them runs a [`Command`].

use super::{Aim, EditorState, Request, Typing, Viewport};
use crate::document::{Change, Edit, Target};
use crate::drawing::{Drawing, DrawnNode, Element, Role};
use crate::geometry::{Point, point};
use crate::picture::scene::node_size;

/// Something to do on one canvas. Points are the drawing's.
#[derive(Clone, Debug, PartialEq)]
pub enum Command {
    /// Makes a change, as one step.
    Change(Change),
    /// Adds a node at or near a point, or else where there is room; on a node, it gives that node the label.
    /// Without a label the node is opened for typing.
    AddNode(Option<Point>, String),
    /// Pastes a drawing at a point, or else beside what is there.
    Paste(Drawing, Option<Point>),
    /// Selects an element, and opens its texts for typing.
    Type(Element),
    /// Starts an edge whose other end is then tapped, or reached with the keyboard.
    Aim(Aim),
    /// Gives that edge up.
    CancelAim,
    /// Ends an edge at a target, or else at a new node where there is room.
    Land(Aim, Option<Target>),
    /// Gives a role to the selection, and to the next edge.
    SetRole(Role),
    /// Selects these elements, and gives the keyboard to the canvas.
    Select(Vec<Element>),
    /// Moves the selection by a little. Nudges that follow each other are undone together.
    Nudge(Point),
    /// Adds a copy of the selection.
    Duplicate,
    /// Removes the selection.
    Delete,
    /// Passes a request on to the page.
    Request(Request),
}

impl EditorState {
    /// Carries out a command.
    pub fn run(&mut self, command: Command, viewport: &Viewport) {
        let sheet = viewport.sheet;
        let (drawing, selected) = (self.shown(viewport), self.mode.selected_in(sheet));
        match command {
            Command::Change(change) => self.apply(None, Edit::On(sheet, change)),
            Command::AddNode(at, label) => match at.and_then(|at| viewport.scene.node_near(at, 0.0)) {
                Some(node) if label.is_empty() => self.run(Command::Type(Element::Node(node)), viewport),
                Some(node) => self.apply(None, Edit::On(sheet, Change::SetLabel(Element::Node(node), label))),
                None => self.add_node(at, label, viewport),
            },
            Command::Paste(fragment, at) => {
                let place = at.unwrap_or_else(|| place_beside(&fragment, viewport));
                // What is put down at a point stays there.
                let (run, fragment) =
                    (self.new_run(), Drawing { is_tidy: fragment.is_tidy && at.is_none(), ..fragment });
                self.change_by_hand(run, Change::Paste(fragment, place.into()), viewport);
                self.requests.extend(at.is_none().then_some(Request::FitAll));
            }
            // The edit is refused, with the reason.
            Command::Type(_) if self.is_given(sheet) => self.run(Command::Delete, viewport),
            Command::Type(element) => {
                self.select(sheet, vec![element]);
                self.new_run();
                self.mode.typing = match element {
                    Element::Node(node) => Some(Typing::Node(node)),
                    Element::Edge(edge) => Some(Typing::Edge(edge)),
                    Element::Predicate(_) => None,
                };
            }
            Command::Aim(aim) => {
                self.mode.aim = Some(aim);
                self.requests.push(Request::Focus(selected.first().copied()));
            }
            Command::CancelAim => self.mode.aim = None,
            Command::Land(aim, target) => self.land(
                aim,
                target.unwrap_or_else(|| Target::Empty(self.free_place(viewport).into())),
                viewport,
            ),
            Command::SetRole(role) => self.set_role(role),
            Command::Select(elements) => {
                self.select(sheet, elements);
                self.requests.push(Request::Focus(None));
            }
            Command::Nudge(by) => {
                let moved = |node: usize| (node, (Point::from(drawing.nodes[node].at) + by).into());
                let moves = drawing.nodes_among(&selected).into_iter().map(moved).collect();
                let run = self.nudging.unwrap_or_else(|| self.new_run());
                self.nudging = Some(run);
                self.change_by_hand(run, Change::Move(moves), viewport);
            }
            Command::Duplicate => {
                let fragment = drawing.fragment(&selected);
                let at = fragment.centre() + point(40.0, 52.0);
                self.run(Command::Paste(fragment, Some(at)), viewport);
            }
            Command::Delete => {
                if !selected.is_empty() || self.is_given(sheet) {
                    let run = self.new_run();
                    self.change_by_hand(run, Change::Delete(selected), viewport);
                }
                self.requests.push(Request::Focus(None));
            }
            Command::Request(request) => self.requests.push(request),
        }
    }

    fn add_node(&mut self, at: Option<Point>, label: String, viewport: &Viewport) {
        let (sheet, count) = (viewport.sheet, self.drawing(viewport.sheet).nodes.len());
        let half =
            node_size(&DrawnNode { label: label.clone(), ..DrawnNode::default() }, sheet.subject()) * 0.5;
        let at = viewport.scene.clear_place(
            at.unwrap_or_else(|| self.free_place(viewport)),
            half,
            viewport.visible(),
        );
        // The form goes on with this run, so that what is typed is undone with the node.
        let (typing, run) = (label.is_empty().then_some(Typing::Node(count)), self.new_run());
        self.change_by_hand(run, Change::AddNode(at.into(), label), viewport);
        if self.drawing(sheet).nodes.len() > count {
            self.mode.typing = typing;
        }
    }

    fn set_role(&mut self, role: Role) {
        let (sheet, selected, mut subjects) =
            (self.mode.sheet, self.mode.selected.clone(), self.role_subjects());
        (self.mode.role, self.role_sheet) = (role, (!subjects.is_empty()).then_some(sheet));
        if subjects.is_empty() {
            return;
        }
        // Edges say which way a branch hangs, so they speak for the nodes that are selected with them. A change
        // can renumber predicates, so each goes by one of its edges.
        if subjects.len() > 1 {
            let drawing = self.drawing(sheet);
            let edges = |element| match element {
                Element::Predicate(predicate) => {
                    drawing.edges_of(Some(predicate)).map(|(edge, _)| Element::Edge(edge)).collect()
                }
                other => vec![other],
            };
            subjects = subjects.into_iter().flat_map(edges).collect();
            let has_edge = subjects.iter().any(|element| matches!(element, Element::Edge(_)));
            subjects.retain(|element| !has_edge || matches!(element, Element::Edge(_)));
            subjects.sort();
        }
        let (run, typing) = (self.new_run(), self.mode.typing);
        for element in subjects {
            if self.drawing(sheet).role(element) != role {
                self.apply(Some(run), Edit::On(sheet, Change::SetRole(element, role)));
            }
        }
        if selected.iter().all(|element| !matches!(element, Element::Predicate(_))) {
            self.select(sheet, selected);
            self.mode.typing = typing;
        }
    }

    fn land(&mut self, aim: Aim, target: Target, viewport: &Viewport) {
        let (sheet, run) = (viewport.sheet, self.new_run());
        self.turn_to(sheet);
        self.mode.aim = None;
        match (aim, target) {
            (Aim::End(edge, end), Target::Node(node)) => {
                self.change_by_hand(run, Change::MoveEnd(edge, end, node), viewport)
            }
            (Aim::End(..), Target::Empty(_)) => {}
            (Aim::From(from), _) => {
                let before = self.drawing(sheet);
                self.change_by_hand(run, Change::Connect(from, target, self.mode.role), viewport);
                self.role_sheet = Some(sheet);
                let (edge, node, is_new) =
                    (before.edges.len(), before.nodes.len(), matches!(target, Target::Empty(_)));
                if self.drawing(sheet).edges.len() > edge {
                    self.mode.typing =
                        Some(if is_new { Typing::Branch(edge, node) } else { Typing::Edge(edge) });
                }
            }
        }
    }

    /// A place for a new node: under the selection or the newest node, or else high in the pane. It is in view if
    /// there is room, so that the picture need not move.
    fn free_place(&self, viewport @ Viewport { sheet, scene, camera, frame, .. }: &Viewport) -> Point {
        let drawing = self.shown(viewport);
        let selected = self.mode.selected_in(*sheet).first().and_then(|&element| scene.anchor(element));
        let above = selected.map(|frame| frame.centre).or(drawing.nodes.last().map(|node| node.at.into()));
        let high = camera.to_drawing(frame.half) - point(0.0, frame.half.y / 2.0);
        let below = drawing.free_place(above.map_or(high, |above| above + point(0.0, 105.0)));
        if viewport.visible().padded(-30.0).contains(below) {
            return below;
        }
        scene.clear_place(above.unwrap_or(high), point(70.0, 36.0), viewport.visible())
    }
}

/// Where the middle of `fragment` goes, to be right of the drawing, or in the middle of an empty pane.
fn place_beside(fragment: &Drawing, Viewport { scene, camera, frame, .. }: &Viewport) -> Point {
    let reach =
        fragment.nodes.iter().map(|node| fragment.centre().x - f64::from(node.at.0)).fold(0.0, f64::max);
    let beside = scene.bounds.centre + point(scene.bounds.half.x + reach + 90.0, 0.0);
    if scene.nodes.is_empty() { camera.to_drawing(frame.half) } else { beside }
}
