//! Cypher scripts that make a graph. Each clause is run as soon as it is read, on rows of variables.

mod run;
mod store;
mod syntax;

use std::mem;

use crate::collector::Collector;
use crate::error::{Fault, Quoted};
use crate::labels;
use crate::tokens::Tokens;
use run::{Change, Row, Run};
use syntax::{Item, Parser, Step, Term};

/// The words of clauses that may change a graph.
const WRITERS: [&str; 9] =
    ["CREATE", "INSERT", "MERGE", "SET", "REMOVE", "DELETE", "FOREACH", "CALL", "LOAD"];
/// The words of clauses that only read.
const READERS: [&str; 8] = ["MATCH", "OPTIONAL", "WITH", "UNWIND", "RETURN", "SHOW", "EXPLAIN", "PROFILE"];
/// What follows `CREATE` or `DROP` in a statement about the schema.
const SCHEMA: [&str; 10] =
    ["CONSTRAINT", "INDEX", "RANGE", "TEXT", "POINT", "FULLTEXT", "LOOKUP", "BTREE", "VECTOR", "DATABASE"];
const CLAUSES: &str =
    "a script is read with `CREATE`, `MERGE`, `MATCH`, `UNWIND`, `WITH`, `SET` and `REMOVE`";

pub(crate) fn read(text: &str, file: &str, collector: &mut Collector) -> Result<(), Fault> {
    let (parser, run) = (Parser::new(text)?, Run::new(text.len(), collector));
    if is_query(parser.tokens.clone())? {
        return Err(Fault::foreign(
            "this is a Cypher query, not data; open it as a pattern, or give a script with `CREATE`",
        ));
    }
    let mut script =
        Script { parser, run, rows: vec![Row::new()], writes_at: 0, is_unwound: false, creates: None };
    while !script.parser.tokens.next.is_empty() {
        script.run.collector.progress.record(script.parser.tokens.offset, text.len());
        script.clause()?;
    }
    let Script { run: Run { store, .. }, creates, .. } = script;
    match creates {
        None => Err(Fault::foreign("this Cypher holds no data: it has no `CREATE` or `MERGE` of nodes")),
        Some(line) if store.is_empty() => Err(Fault::at(
            line,
            "this script makes no nodes. `MATCH` finds only those of its own file, so join the scripts in one",
        )),
        Some(_) => {
            collector.recognise("Cypher script");
            store.collect(labels::stem(file), collector)
        }
    }
}

/// Whether a text asks for something, and makes nothing.
fn is_query(mut tokens: Tokens) -> Result<bool, Fault> {
    let mut returns = false;
    while !tokens.is(&["", "CREATE", "INSERT", "MERGE"]) {
        returns |= tokens.is(&["MATCH", "RETURN"]);
        tokens.take()?;
    }
    Ok(returns && tokens.next.is_empty())
}

struct Script<'a, 'c, 'p> {
    parser: Parser<'a>,
    run: Run<'a, 'c, 'p>,
    rows: Vec<Row<'a>>,
    /// The offset of the last writing clause that was seen ahead.
    writes_at: usize,
    /// Whether the statement has an `UNWIND`, after which a variable names no single node.
    is_unwound: bool,
    /// The line of the first `CREATE` or `MERGE` of a path.
    creates: Option<usize>,
}

impl<'a> Script<'a, '_, '_> {
    fn clause(&mut self) -> Result<(), Fault> {
        self.run.line = self.parser.tokens.line;
        if self.parser.tokens.is(&READERS) && self.changes_nothing()? {
            return self.skip_statement("a query that changes nothing is left out");
        }
        let word = self.parser.tokens.take()?;
        let tokens = &mut self.parser.tokens;
        match &*word.to_ascii_uppercase() {
            ";" => {
                (self.parser.variables, self.parser.width) = Default::default();
                (self.rows, self.is_unwound) = (vec![Row::new()], false);
                Ok(())
            }
            ":" if tokens.is(&["param"]) => {
                tokens.take()?;
                let name = self.parser.name()?;
                ["=", ">"].into_iter().try_for_each(|sign| self.parser.tokens.require(sign))?;
                let value = self.parser.constant(0)?;
                self.parser.parameters.insert(name, value);
                Ok(())
            }
            ":" if tokens.is(&["begin", "commit", "use"]) => Ok(()),
            "BEGIN" | "COMMIT" => Ok(()),
            "SCHEMA" => tokens.require("AWAIT"),
            "USE" => self.parser.name().map(drop),
            "CREATE" | "DROP" if tokens.is(&SCHEMA) => {
                self.skip_statement("an index or a constraint is left out")
            }
            "CALL" if tokens.is(&["db"]) => self.skip_statement("a call of a `db.` procedure is left out"),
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
    fn changes_nothing(&mut self) -> Result<bool, Fault> {
        let mut ahead = self.parser.tokens.clone();
        if ahead.offset < self.writes_at {
            return Ok(false);
        }
        // After these signs a word is a label or a key.
        let mut last = "";
        while !ahead.is(&["", ";"]) && (!ahead.is(&WRITERS) || matches!(last, "." | ":")) {
            last = ahead.take()?;
        }
        self.writes_at = ahead.offset;
        Ok(ahead.is(&["", ";"]) || ahead.is(&["DELETE"]) && self.run.store.is_empty())
    }

    /// Skips to the end of the statement, or to a `CREATE` or `MERGE` where the `;` was forgotten.
    fn skip_statement(&mut self, note: &str) -> Result<(), Fault> {
        self.run.collector.skip(self.run.line, note);
        let mut last = "";
        while !self.parser.tokens.is(&["", ";"])
            && (!self.parser.tokens.is(&WRITERS[..3]) || matches!(last, "." | ":"))
        {
            last = self.parser.tokens.take()?;
        }
        Ok(())
    }

    /// The rows that a `CREATE` or a `MERGE` works on.
    fn rows_to_write(&mut self) -> Result<Vec<Row<'a>>, Fault> {
        self.creates.get_or_insert(self.run.line);
        self.run.widen(&mut self.rows, self.parser.width)?;
        Ok(mem::take(&mut self.rows))
    }

    fn create(&mut self) -> Result<(), Fault> {
        loop {
            let path = self.parser.path()?;
            self.rows = self.rows_to_write()?;
            self.rows.iter_mut().try_for_each(|row| self.run.create(&path, row, !self.is_unwound))?;
            if !self.parser.tokens.eat(",")? {
                return Ok(());
            }
        }
    }

    fn merge(&mut self) -> Result<(), Fault> {
        let (path, mut on_create, mut on_match) = (self.parser.path()?, Vec::new(), Vec::new());
        while self.parser.tokens.eat("ON")? {
            let is_create = self.parser.tokens.eat("CREATE")?;
            if !is_create {
                self.parser.tokens.require("MATCH")?;
            }
            self.parser.tokens.require("SET")?;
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
        let first_new = self.parser.width;
        let mut steps: Vec<Step> = self.parser.several(Parser::path)?.into_iter().flatten().collect();
        if steps.iter().flat_map(|step| &step.link).any(|link| !link.element.properties.is_empty()) {
            return Err(Fault::at(
                self.run.line,
                "`MATCH` cannot ask for a relationship's property: edges have none",
            ));
        }
        let mut has_condition = self.parser.tokens.eat("WHERE")?;
        while has_condition {
            self.condition(&mut steps, first_new)?;
            has_condition = self.parser.tokens.eat("AND")?;
        }
        if self.parser.tokens.is(&["OR", "XOR"]) {
            return Err(self.refusal(self.parser.tokens.next, "write one statement for each alternative"));
        }
        self.run.widen(&mut self.rows, self.parser.width)?;
        for row in mem::take(&mut self.rows) {
            // Exports end by removing their own marks, in more batches than may be needed.
            let is_cleanup = self.parser.tokens.is(&["WITH", "REMOVE"])
                && steps.iter().all(|step| step.node.properties.is_empty());
            if self.run.find(&steps, row, &mut self.rows)?.is_some() && !is_cleanup {
                let message =
                    "a `MATCH` finds nothing that the script has made, so what follows it is left out";
                self.run.collector.warn(self.run.line, message);
            }
        }
        Ok(())
    }

    /// Reads `a.name = 'Ann'`, and adds it to what `steps` ask of `a`. Their new variables start at `first_new`.
    fn condition(&mut self, steps: &mut [Step<'a>], first_new: usize) -> Result<(), Fault> {
        let unread = self.parser.tokens.fault(
            "`WHERE` is read in a script only as `a.name = 'Ann' AND …`, on the nodes of its own `MATCH`",
        );
        let Ok(Term::Variable(place, mut keys)) = self.parser.term() else { return Err(unread) };
        let step = steps.iter_mut().find(|step| step.node.place == place);
        let (Some(step), Some(key), true) =
            (step, keys.pop(), keys.is_empty() && self.parser.tokens.eat("=")?)
        else {
            return Err(unread);
        };
        // A node that is found later has no value yet, so the condition is put to that one.
        let is_later = |other| other >= first_new && (other >= place || place < first_new);
        match self.parser.term()? {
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
        let list = self.parser.term()?;
        self.parser.tokens.require("AS")?;
        let variable = self.parser.name()?;
        let place = self.parser.declare(Some(variable));
        self.run.widen(&mut self.rows, self.parser.width)?;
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
        if self.parser.tokens.is(&["DISTINCT"]) {
            return Err(self.refusal("DISTINCT", "use `MERGE` to make a thing only once"));
        } else if !self.parser.tokens.eat("*")? {
            let columns = self.parser.several(|parser| {
                let (own_name, term) = (parser.tokens.quoted().unwrap_or(parser.tokens.next), parser.term()?);
                Ok((if parser.tokens.eat("AS")? { parser.name()? } else { own_name.into() }, term))
            })?;
            self.run.widen(&mut self.rows, self.parser.width + columns.len())?;
            for row in &mut self.rows {
                *row = columns.iter().map(|(_, term)| self.run.value(term, row)).collect::<Result<_, _>>()?;
            }
            self.parser.width = columns.len();
            self.parser.variables = columns.into_iter().map(|(name, _)| name).zip(0..).collect();
        }
        if self.parser.tokens.eat("LIMIT")? {
            let tokens = &mut self.parser.tokens;
            self.rows.truncate(tokens.next.parse().map_err(|_| tokens.expected("a whole number"))?);
            tokens.take()?;
        }
        Ok(())
    }

    /// What follows `SET` or `REMOVE`: changes, each with the place of its variable.
    fn changes(&mut self, is_set: bool) -> Result<Vec<(usize, Change<'a>)>, Fault> {
        let mut all = Vec::new();
        self.parser.several(|parser| {
            let place = parser.variable()?;
            let mut push = |change| all.push((place, change));
            if parser.tokens.is(&[":"]) {
                parser
                    .labels()?
                    .into_iter()
                    .map(if is_set { Change::AddLabel } else { Change::RemoveLabel })
                    .for_each(push);
            } else if !is_set {
                parser.tokens.require(".")?;
                push(Change::Property(parser.name()?, Term::Constant(Item::Null)));
            } else if parser.tokens.eat(".")? {
                let name = parser.name()?;
                parser.tokens.require("=")?;
                push(Change::Property(name, parser.term()?));
            } else {
                if !parser.tokens.eat("+")? {
                    push(Change::RemoveProperties);
                }
                parser.tokens.require("=")?;
                if parser.tokens.is(&["{"]) {
                    parser
                        .map(Parser::term)?
                        .into_iter()
                        .for_each(|(name, term)| push(Change::Property(name, term)));
                } else {
                    push(Change::Properties(parser.term()?));
                }
            }
            Ok(())
        })?;
        Ok(all)
    }
}

fn apply<'a>(run: &mut Run<'a, '_, '_>, changes: &[(usize, Change<'a>)], row: &Row<'a>) -> Result<(), Fault> {
    changes.iter().try_for_each(|(place, change)| run.change(*place, change, row))
}
