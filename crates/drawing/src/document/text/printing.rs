//! Printing a drawing, which need not be valid: what is missing in it is missing in the text.

use subsume_engine::notation::{Class, Name, highlight};

use crate::drawing::{CommentPlace, Drawing, Subject};

/// A line of text, and the variables that it is the first to mention.
#[derive(Default)]
struct Line {
    text: String,
    declares: Vec<String>,
}

struct Printer<'a> {
    drawing: &'a Drawing,
    is_declared: Vec<bool>,
    lines: Vec<Line>,
    indent: &'static str,
}

impl Printer<'_> {
    fn start_line(&mut self, text: &str) {
        self.lines.push(Line { text: format!("{}{text}", self.indent), declares: Vec::new() });
    }

    fn mention(&mut self, before: &str, index: usize) {
        let (node, variable) = (&self.drawing.nodes[index], self.drawing.variable(index));
        let Some(line) = self.lines.last_mut() else { return };
        line.text += &format!("{before}({}", Name(&variable));
        if !std::mem::replace(&mut self.is_declared[index], true) {
            for label in node.labels().filter(|label| !label.is_empty()) {
                line.text += &format!(":{}", Name(label));
            }
            line.text += &braced(node.conditions.trim());
            line.declares.push(variable);
        }
        line.text.push(')');
    }

    /// A line for each node of a part that has not been mentioned.
    fn lone_nodes(&mut self, predicate: Option<usize>) {
        for node in self.drawing.nodes_of(predicate) {
            if !self.is_declared[node] {
                self.start_line("");
                self.mention("", node);
            }
        }
    }

    /// A line for each edge: short lines suit a narrow panel.
    fn edges(&mut self, predicate: Option<usize>) {
        for (_, edge) in self.drawing.edges_of(predicate) {
            let label = if edge.label.is_empty() { String::new() } else { Name(&edge.label).to_string() };
            let count = if edge.count == 1 { String::new() } else { format!(" >= {}", edge.count) };
            self.start_line("");
            self.mention("", edge.from);
            self.mention(&format!("-[:{label}{count}]->"), edge.to);
        }
    }
}

/// Conditions as they were typed, with or without braces, and maybe ending in a comment.
fn braced(typed: &str) -> String {
    let tokens = highlight(typed);
    let end =
        if tokens.last().is_some_and(|last| typed[last.span.clone()].starts_with("//")) { "\n" } else { "" };
    match tokens.iter().find(|token| token.class != Class::Comment) {
        _ if typed.is_empty() => String::new(),
        Some(first) if &typed[first.span.clone()] == "{" => format!(" {typed}{end}"),
        _ => format!(" {{{typed}{end}}}"),
    }
}

/// A saved document can hold any text as a comment. It must not be read back as code.
fn as_comment(text: &str) -> String {
    match &highlight(text)[..] {
        [only] if only.class == Class::Comment && only.span == (0..text.len()) => text.into(),
        _ => format!("// {}", text.replace(['\n', '\r'], " ")),
    }
}

impl Drawing {
    /// The drawing in the notation, with its comments.
    pub fn to_text(&self, subject: Subject) -> String {
        let is_declared = vec![false; self.nodes.len()];
        let mut printer = Printer { drawing: self, is_declared, lines: Vec::new(), indent: "  " };
        if subject == Subject::Data {
            printer.lone_nodes(None);
        }
        printer.edges(None);
        printer.lone_nodes(None);
        for (index, sign) in self.predicates.iter().enumerate() {
            printer.start_line(&format!("{} {{", sign.keyword()));
            printer.indent = "    ";
            printer.edges(Some(index));
            printer.lone_nodes(Some(index));
            printer.indent = "  ";
            printer.start_line("}");
        }

        use CommentPlace::{Before, Beside};
        let mut unprinted: Vec<_> = self.comments.iter().collect();
        let mut take = |is_here: &dyn Fn(&CommentPlace) -> bool, before: &str, after: &str| -> String {
            unprinted
                .extract_if(.., |comment| is_here(&comment.place))
                .map(|comment| format!("{before}{}{after}", as_comment(&comment.text)))
                .collect()
        };
        let mut text = take(&|place| *place == CommentPlace::Heading, "", "\n");
        let keyword = if subject == Subject::Data { "graph" } else { "pattern" };
        text += &format!("{keyword} {} {{\n", Name(&self.name));
        for Line { text: line, declares } in &printer.lines {
            let indent = &line[..line.len() - line.trim_start().len()];
            text += &take(&|place| matches!(place, Before(name) if declares.contains(name)), indent, "\n");
            let beside = take(&|place| matches!(place, Beside(name) if declares.contains(name)), " ", "\n");
            text += &format!("{line}{}", if beside.is_empty() { "\n" } else { &beside });
        }
        text + &take(&|_| true, "  ", "\n") + "}\n"
    }
}
