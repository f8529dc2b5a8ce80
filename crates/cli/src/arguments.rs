//! The command line's grammar and help.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};

use crate::asking::Answers;
use crate::reading::Reading;

const EXAMPLES: &str = "\
Examples:
  subsume example figure3 > figure3.cgp
  subsume check figure3.cgp C1 C4
  subsume example university | subsume match figure3.cgp C1 --graph - --via C4
  subsume check figure3.cgp C1 C4 --certificate proof.json
  subsume verify figure3.cgp C1 C4 --certificate proof.json
  subsume link figure3.cgp C7 C6
  subsume render figure3.cgp C1 C4 --format tikz > pair.tex
  subsume render figure3.cgp C10 C9 --show counterexample > why.svg
  subsume check \"$(subsume link figure3.cgp C7 C6)\" C7 C6
  subsume tables --graph data/ --dialect sqlite | sqlite3 -bail graph.db
  subsume sql figure3.cgp C1 --via C4 --dialect sqlite | sqlite3 -bail graph.db
  subsume convert figure3.cgp C1 --to cypher
  subsume mark teacher.subsume.json hand-ins/ > marks.csv

Exit status: 0 done, 1 a --require was not met or a certificate was refused, 2 bad input or an open question.";

/// Check containment of conditional graph patterns, and match them on data.
#[derive(Parser)]
#[command(name = "subsume", version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub answers: Answers,
}

#[derive(Subcommand)]
pub enum Command {
    /// Decide whether a query is contained in some views, traditionally and strongly
    Check(Check),
    /// Check a certificate of containment, without the search that made it
    Verify {
        #[command(flatten)]
        question: Question,
        /// The file that `check --certificate` or the page wrote
        #[arg(long, value_name = "PATH")]
        certificate: PathBuf,
    },
    /// Match a pattern on a data graph
    Match(Box<Match>),
    /// Print a link that opens the question in the browser
    Link {
        #[command(flatten)]
        question: Question,
        #[command(flatten)]
        base: Base,
    },
    /// Draw a pattern, a query and its views, or their counterexample
    Render(Render),
    /// Print SQL that matches a pattern on node and edge tables
    Sql(Sql),
    /// Print SQL that loads a data graph into the tables `nodes` and `edges`
    Tables {
        #[command(flatten)]
        data: Box<Data>,
        #[command(flatten)]
        target: Target,
    },
    /// Print patterns in the notation, or as Cypher queries
    Convert(Convert),
    /// Mark students' hand-ins, and print the marks as CSV
    Mark {
        /// The teacher's copy of an assignment, or one exercise: a file or a link
        assignment: PathBuf,
        /// Files, folders, zips or links; a text file or - may hold many links
        #[arg(required = true, value_name = "HAND_IN")]
        hand_ins: Vec<PathBuf>,
    },
    /// Print a bundled example file
    Example { file: ExampleFile },
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub struct Check {
    #[command(flatten)]
    pub question: Question,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
    /// Exit with 1 unless this verdict is yes
    #[arg(long)]
    pub require: Option<Containment>,
    /// Also write the certificate of a yes to this file
    #[arg(long, value_name = "PATH")]
    pub certificate: Option<PathBuf>,
}

#[derive(Args)]
pub struct Question {
    /// A file of patterns or Cypher queries, a saved document, a link, or - for standard input
    pub file: PathBuf,
    /// The name of the query
    pub query: String,
    /// The names of the views
    #[arg(required = true, value_name = "VIEW")]
    pub views: Vec<String>,
}

#[derive(Args)]
pub struct Base {
    /// The address of the page that links lead to
    #[arg(long, value_name = "URL", default_value = "http://127.0.0.1:8080/")]
    pub base: String,
}

#[derive(Args)]
pub struct Match {
    /// A file of patterns or Cypher queries, a saved document, a link, or - for standard input
    pub file: PathBuf,
    /// The name of the pattern
    pub pattern: String,
    /// Extract the result from these views' results, without the graph
    #[arg(long, num_args = 1.., value_name = "VIEW")]
    pub via: Vec<String>,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
    /// Print CSV
    #[arg(long, conflicts_with = "json")]
    pub csv: bool,
    #[command(flatten)]
    pub data: Data,
}

#[derive(Args)]
pub struct Data {
    /// The graph's files, or folders of them, in any order, or a link or saved document with a drawn graph; - is standard input
    #[arg(long, required = true, num_args = 1.., value_name = "PATH")]
    pub graph: Vec<PathBuf>,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Render {
    /// A file of patterns or Cypher queries, a saved document, a link, or - for standard input
    pub file: PathBuf,
    /// The name of the pattern or query
    pub query: String,
    /// The names of the views
    #[arg(value_name = "VIEW")]
    pub views: Vec<String>,
    /// What to print
    #[arg(long, default_value = "svg")]
    pub format: Format,
    /// Which picture of the query and its views to draw [default: highlights]
    #[arg(long)]
    pub show: Option<Show>,
    #[command(flatten)]
    pub base: Base,
}

#[derive(Args)]
pub struct Sql {
    /// A file of patterns or Cypher queries, a saved document, a link, or - for standard input
    pub file: PathBuf,
    /// The name of the pattern
    pub pattern: String,
    /// Cache these views' results in tables, and extract the pattern's from them
    #[arg(long, num_args = 1.., value_name = "VIEW")]
    pub via: Vec<String>,
    /// Print one half of the --via script
    #[arg(long, requires = "via")]
    pub only: Option<Half>,
    #[command(flatten)]
    pub target: Target,
}

#[derive(Args)]
pub struct Target {
    /// The database that runs the script
    #[arg(long, default_value = "duckdb")]
    pub dialect: Database,
    /// Let the script replace tables and views that Subsume did not make
    #[arg(long)]
    pub replace: bool,
}

#[derive(Args)]
pub struct Convert {
    /// A file of patterns or Cypher queries, a saved document, a link, or - for standard input
    pub file: PathBuf,
    /// The name of one pattern [default: all of them]
    pub pattern: Option<String>,
    /// The language to print
    #[arg(long, value_name = "LANGUAGE")]
    pub to: Language,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Language {
    Notation,
    Cypher,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Database {
    Duckdb,
    #[value(alias = "postgresql")]
    Postgres,
    Spark,
    Sqlite,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Half {
    Caching,
    Extraction,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Containment {
    Traditional,
    Strong,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    Svg,
    Tikz,
    /// The relations as a LaTeX table
    Table,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Show {
    /// The patterns alone, with nothing that tells the answer
    Plain,
    /// The patterns with their highlights
    Highlights,
    /// The patterns with their highlights, and both verdicts under them
    Verdicts,
    /// The evidence on data: for a yes the data, the cache, each step and the answer; for a no its counterexample
    Cache,
    /// The graph, or the two graphs, behind a no
    Counterexample,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum ExampleFile {
    Figure1,
    Figure3,
    Pitfalls,
    University,
}
