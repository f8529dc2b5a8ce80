//! Cypher scripts that make a graph. Each clause is run as soon as it is read, on rows of variables.

mod run;
mod store;
mod syntax;

use std::mem;

use subsume_cypher::{Kind, Parser, Token, tokens};

use crate::collector::Collector;
use crate::error::{Fault, Quoted};
use crate::labels;
use crate::lines::Lines;
use crate::values::Type;
use run::{Change, Row, Run};
use syntax::{Item, Scope, Step, Term};

/// The words of clauses that make nodes, and of the others that may change a graph.
const MAKERS: &str = "CREATE INSERT MERGE";
const WRITERS: &str = "SET REMOVE DELETE FOREACH CALL LOAD";
/// The words of clauses that only read.
const READERS: &str = "MATCH OPTIONAL WITH UNWIND RETURN SHOW EXPLAIN PROFILE";
/// What follows `CREATE` or `DROP` in a statement about the schema.
const SCHEMA: &str = "CONSTRAINT INDEX RANGE TEXT POINT FULLTEXT LOOKUP BTREE VECTOR DATABASE";
const CLAUSES: &str =
    "a script is read with `CREATE`, `MERGE`, `MATCH`, `UNWIND`, `WITH`, `SET` and `REMOVE`";

pub(crate) fn read(text: &str, file: &str, collector: &mut Collector) -> Result<(), Fault> {
    if !tokens(text).any(|token| token.is(MAKERS)) && tokens(text).any(|token| token.is("MATCH RETURN")) {
        return Err(Fault::foreign(
            "this is a Cypher query, not data; open it as a pattern, or give a script with `CREATE`",
        ));
    }
    let scope =
        Scope { variables: [].into(), width: 0, parameters: [].into(), lines: Lines::new(text.as_bytes()) };
    let (parser, run) = (Parser::of_script(text), Run::new(text.len(), collector));
    let mut script = Script {
        text,
        parser,
        scope,
        run,
        rows: vec![Row::new()],
        writes_at: 0,
        is_unwound: false,
        creates: None,
    };
    while script.parser.peek(0).kind != Kind::End {
        script.clause().map_err(|fault| Fault {
            line: fault.offset.map(|at| script.scope.lines.at(at)).or(fault.line),
            ..fault
        })?;
    }
    let Script { run: Run { store, .. }, creates, .. } = script;
    match creates {
        None => Err(Fault::foreign("this Cypher holds no data: it has no `CREATE` or `MERGE` of nodes")),
        Some(line) if store.is_empty() => Err(Fault::at(
            line,
            "this script makes no nodes. `MATCH` finds only those of its own file, so join the scripts in one",
        )),
        Some(_) => {
            collector.recognise("Cypher script", Type::Text);
            store.collect(labels::stem(file), collector)
        }
    }
}

struct Script<'a, 'c, 'p> {
    text: &'a str,
    parser: Parser<'a>,
    scope: Scope<'a>,
    run: Run<'c, 'p>,
    rows: Vec<Row>,
    /// The offset of the last writing clause that was seen ahead.
    writes_at: usize,
    /// Whether the statement has an `UNWIND`, after which a variable names no single node.
    is_unwound: bool,
    /// The line of the first `CREATE` or `MERGE` of a path.
    creates: Option<usize>,
}

impl<'a> Script<'a, '_, '_> {
    fn clause(&mut self) -> Result<(), Fault> {
        let word = self.parser.peek(0);
        self.run.line = self.scope.lines.at(word.span.start);
        self.run.collector.progress.record(word.span.start, self.text.len());
        if word.kind == Kind::Unclosed {
            return Err(self.parser.expected("a clause").into());
        } else if word.is(READERS) && self.changes_nothing() {
            return self.skip_statement("a query that changes nothing is left out");
        }
        let (word, parser) = (self.parser.take().text, &mut self.parser);
        match &*word.to_ascii_uppercase() {
            ";" => {
                (self.scope.variables, self.scope.width) = Default::default();
                (self.rows, self.is_unwound) = (vec![Row::new()], false);
                Ok(())
            }
            ":" if parser.eat("param") => {
                let name = parser.name("a parameter")?.text;
                ["=", ">"].into_iter().try_for_each(|sign| parser.expect(sign))?;
                let value = self.scope.constant(parser, 0)?;
                self.scope.parameters.insert(name, value);
                Ok(())
            }
            ":" if parser.sees(&["begin commit use"]) => Ok(()),
            "BEGIN" | "COMMIT" => Ok(()),
            "SCHEMA" => Ok(parser.expect("AWAIT")?),
            "USE" => Ok(parser.name("a database").map(drop)?),
            "CREATE" | "DROP" if parser.sees(&[SCHEMA]) => {
                self.skip_statement("an index or a constraint is left out")
            }
            "CALL" if parser.sees(&["db"]) => self.skip_statement("a call of a `db.` procedure is left out"),
            "CREATE" | "INSERT" => self.create(),
            "MERGE" => self.merge(),
            "MATCH" => self.find(),
            "UNWIND" => self.unwind(),
            "WITH" => self.with(),
            "SET" | "REMOVE" => {
                let changes = self.changes(word.eq_ignore_ascii_case("SET"))?;
                self.rows.iter().try_for_each(|row| apply(&mut self.run, &changes, row))
            }
            "LOAD" => Err(self.refusal("LOAD CSV", "open the CSV files themselves")),
            "DETACH" | "DELETE" | "FOREACH" | "CALL" | "OPTIONAL" | "WHERE" | "ORDER" | "SKIP" | "UNION"
            | "DROP" => {
                Err(self.refusal(word, "run it in a database, and export the graph as GraphML, JSON or CSV"))
            }
            _ => Err(Fault::at(
                self.run.line,
                format!("expected a clause, but found {}; {CLAUSES}", Quoted(word)),
            )),
        }
    }

    fn refusal(&self, construct: &str, advice: &str) -> Fault {
        Fault::at(self.run.line, format!("{} is not read here in a script; {advice}", Quoted(construct)))
    }

    /// Whether the rest of the statement only reads, or empties a graph that is still empty.
    fn changes_nothing(&mut self) -> bool {
        let start = self.parser.peek(0).span.start;
        if start < self.writes_at {
            return false;
        }
        let end = self.next_clause(&[MAKERS, WRITERS]);
        self.writes_at = end.map_or(0, |token| start + token.span.start);
        end.is_none_or(|token| token.is(";") || token.is("DELETE") && self.run.store.is_empty())
    }

    /// The `;` or the one of these words that comes first. Its place counts from the next token.
    fn next_clause(&self, words: &[&str]) -> Option<Token<'a>> {
        // After these signs a word is a label or a key.
        let mut is_name = false;
        tokens(&self.text[self.parser.peek(0).span.start..]).find(|token| {
            let is_keyword = !mem::replace(&mut is_name, token.is(". :"));
            token.is(";")
                || token.kind == Kind::Unclosed
                || is_keyword && words.iter().any(|words| token.is(words))
        })
    }

    /// Skips to the end of the statement, or to a `CREATE` or `MERGE` where the `;` was forgotten.
    fn skip_statement(&mut self, note: &str) -> Result<(), Fault> {
        self.run.collector.skip(self.run.line, note);
        let start = self.parser.peek(0).span.start;
        let end = self.next_clause(&[MAKERS]).map_or(usize::MAX, |token| start + token.span.start);
        while self.parser.peek(0).span.start < end && self.parser.take().kind != Kind::End {}
        Ok(())
    }

    /// The rows that a `CREATE` or a `MERGE` works on.
    fn rows_to_write(&mut self) -> Result<Vec<Row>, Fault> {
        self.creates.get_or_insert(self.run.line);
        self.run.widen(&mut self.rows, self.scope.width)?;
        Ok(mem::take(&mut self.rows))
    }

    fn create(&mut self) -> Result<(), Fault> {
        loop {
            let path = self.scope.path(&mut self.parser)?;
            self.rows = self.rows_to_write()?;
            self.rows.iter_mut().try_for_each(|row| self.run.create(&path, row, !self.is_unwound))?;
            if !self.parser.eat(",") {
                return Ok(());
            }
        }
    }

    fn merge(&mut self) -> Result<(), Fault> {
        let (path, mut on_create, mut on_match) =
            (self.scope.path(&mut self.parser)?, Vec::new(), Vec::new());
        while self.parser.eat("ON") {
            let is_create = self.parser.eat("CREATE");
            if !is_create {
                self.parser.expect("MATCH")?;
            }
            self.parser.expect("SET")?;
            if is_create { &mut on_create } else { &mut on_match }.extend(self.changes(true)?);
        }
        for row in self.rows_to_write()? {
            let (first, mut changes) = (self.rows.len(), &on_match);
            if let Some(mut row) = self.run.find(&path, row, &mut self.rows)? {
                self.run.create(&path, &mut row, !self.is_unwound)?;
                self.rows.push(row);
                changes = &on_create;
            }
            self.rows[first..].iter().try_for_each(|row| apply(&mut self.run, changes, row))?;
        }
        Ok(())
    }

    fn find(&mut self) -> Result<(), Fault> {
        let first_new = self.scope.width;
        let mut steps: Vec<Step> =
            self.parser.list(|parser| self.scope.path(parser))?.into_iter().flatten().collect();
        if steps.iter().flat_map(|step| &step.link).any(|link| !link.element.properties.is_empty()) {
            return Err(Fault::at(
                self.run.line,
                "`MATCH` cannot ask for a relationship's property: edges have none",
            ));
        }
        let mut has_condition = self.parser.eat("WHERE");
        while has_condition {
            self.condition(&mut steps, first_new)?;
            has_condition = self.parser.eat("AND");
        }
        if self.parser.sees(&["OR XOR"]) {
            return Err(self.refusal(self.parser.peek(0).text, "write one statement for each alternative"));
        }
        self.run.widen(&mut self.rows, self.scope.width)?;
        for row in mem::take(&mut self.rows) {
            // Exports end by removing their own marks, in more batches than may be needed.
            let is_cleanup = self.parser.sees(&["WITH REMOVE"])
                && steps.iter().all(|step| step.node.properties.is_empty());
            if self.run.find(&steps, row, &mut self.rows)?.is_some() && !is_cleanup {
                let cause =
                    "this `MATCH` finds nothing that the script has made, so what follows it makes nothing.";
                self.run.collector.ask_to_skip(
                    self.run.line,
                    cause,
                    ["empty-matches", "skip", "Do without, as a database would"],
                );
            }
        }
        Ok(())
    }

    /// Reads `a.name = 'Ann'`, and adds it to what `steps` ask of `a`. Their new variables start at `first_new`.
    fn condition(&mut self, steps: &mut [Step], first_new: usize) -> Result<(), Fault> {
        let unread = Fault::at(
            self.scope.lines.at(self.parser.peek(0).span.start),
            "`WHERE` is read in a script only as `a.name = 'Ann' AND …`, on the nodes of its own `MATCH`",
        );
        let Ok(Term::Variable(place, mut keys)) = self.scope.term(&mut self.parser) else {
            return Err(unread);
        };
        let step = steps.iter_mut().find(|step| step.node.place == place);
        let (Some(step), Some(key), true) = (step, keys.pop(), keys.is_empty() && self.parser.eat("="))
        else {
            return Err(unread);
        };
        // A node that is found later has no value yet, so the condition is put to that one.
        let is_later = |other| other >= first_new && (other >= place || place < first_new);
        match self.scope.term(&mut self.parser)? {
            Term::Variable(other, mut keys) if is_later(other) && other != place && keys.len() == 1 => {
                let later = steps.iter_mut().find(|step| step.node.place == other).ok_or(unread)?;
                later.node.properties.push((keys.remove(0), Term::Variable(place, vec![key])));
            }
            Term::Variable(other, _) if is_later(other) => return Err(unread),
            value => step.node.properties.push((key, value)),
        }
        Ok(())
    }

    fn unwind(&mut self) -> Result<(), Fault> {
        let list = self.scope.term(&mut self.parser)?;
        self.parser.expect("AS")?;
        let variable = self.parser.name("a variable")?.text;
        let place = self.scope.declare(Some(variable));
        self.run.widen(&mut self.rows, self.scope.width)?;
        self.is_unwound = true;
        for row in mem::take(&mut self.rows) {
            let items = match self.run.value(&list, &row)? {
                Item::List(items) => items,
                Item::Null => continue,
                item => [item].into(),
            };
            for (mut row, item) in self.run.copies(row, items.len())?.zip(&*items) {
                row[place] = item.clone();
                self.rows.push(row);
            }
        }
        Ok(())
    }

    /// `WITH a, b AS c LIMIT 10`, which keeps only the variables that it names.
    fn with(&mut self) -> Result<(), Fault> {
        if self.parser.sees(&["DISTINCT"]) {
            return Err(self.refusal("DISTINCT", "use `MERGE` to make a thing only once"));
        } else if !self.parser.eat("*") {
            let columns = self.parser.list(|parser| {
                let (own_name, term) = (parser.peek(0).text.trim_matches('`'), self.scope.term(parser)?);
                Ok((if parser.eat("AS") { parser.name("a variable")?.text } else { own_name.into() }, term))
            })?;
            self.run.widen(&mut self.rows, self.scope.width + columns.len())?;
            for row in &mut self.rows {
                *row = columns.iter().map(|(_, term)| self.run.value(term, row)).collect::<Result<_, _>>()?;
            }
            self.scope.width = columns.len();
            self.scope.variables = columns.into_iter().map(|(name, _)| name).zip(0..).collect();
        }
        if self.parser.eat("LIMIT") {
            self.rows.truncate(
                self.parser.peek(0).text.parse().map_err(|_| self.parser.expected("a whole number"))?,
            );
            self.parser.take();
        }
        Ok(())
    }

    /// What follows `SET` or `REMOVE`: changes, each with the place of its variable.
    fn changes(&mut self, is_set: bool) -> Result<Vec<(usize, Change)>, Fault> {
        let (mut all, scope) = (Vec::new(), &self.scope);
        self.parser.list(|parser| {
            let place = scope.variable(parser)?;
            let mut push = |change| all.push((place, change));
            if parser.sees(&[":"]) {
                let labels = parser.labels()?.into_iter().map(|label| label.text);
                labels.map(if is_set { Change::AddLabel } else { Change::RemoveLabel }).for_each(push);
            } else if !is_set || parser.sees(&["."]) {
                parser.expect(".")?;
                let name = parser.name("a property's name")?.text;
                let value =
                    is_set.then(|| parser.expect("=").and_then(|()| scope.term(parser))).transpose()?;
                push(Change::Property(name, value.unwrap_or(Term::Constant(Item::Null))));
            } else {
                if !parser.eat("+") {
                    push(Change::RemoveProperties);
                }
                parser.expect("=")?;
                if parser.sees(&["{"]) {
                    let properties = parser.properties(&mut |parser| scope.term(parser))?;
                    properties.into_iter().for_each(|(name, term)| push(Change::Property(name.text, term)));
                } else {
                    push(Change::Properties(scope.term(parser)?));
                }
            }
            Ok(())
        })?;
        Ok(all)
    }
}

fn apply(run: &mut Run<'_, '_>, changes: &[(usize, Change)], row: &Row) -> Result<(), Fault> {
    changes.iter().try_for_each(|(place, change)| run.change(*place, change, row))
}
