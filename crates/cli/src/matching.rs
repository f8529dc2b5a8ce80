//! `subsume match`.

use subsume_drawing::wording::{Wording, counted, no_match};
use subsume_engine::asking::{deciding, for_data};
use subsume_engine::{Graph, Matches, Pattern, Plan, Verdict, View, check, match_pattern};
use subsume_formats::{Choices, matches_csv, matches_json};

use crate::arguments::Match;
use crate::input::{is_standard_input, read_graph};
use crate::library::Library;
use crate::{Failure, json};

/// How many matches of each element are shown to people.
const MOST_SHOWN: usize = 12;

pub fn run(arguments: &Match, choices: &Choices) -> Result<String, Failure> {
    if arguments.data.graph.iter().chain([&arguments.file]).filter(|path| is_standard_input(path)).count() > 1
    {
        return Err("standard input can be read only once; give the patterns or the graph as a file".into());
    }
    let library = Library::read(&arguments.file, choices)?;
    let (pattern, views) = library.question(&arguments.pattern, &arguments.via)?;
    let mut followed = plan(&pattern, &views)?;

    let typed = [vec![pattern], views].concat();
    let (graph, questions) = &read_graph(&arguments.data, choices, &typed)?;
    let name = &arguments.pattern;
    library.settle(
        name,
        deciding(&typed[0], graph, &Vec::from_iter(library.all_questions(name).chain(questions))),
    )?;
    let mut views = Vec::from_iter(typed.iter().map(|pattern| for_data(pattern, Some(graph))));
    let (is_respelt, pattern) = (views != typed, views.remove(0));
    if is_respelt {
        followed = plan(&pattern, &views)?;
    }
    let matches = match followed {
        Some(plan) => plan.extract(&View::new(&views, graph)),
        None => match_pattern(&pattern, graph),
    };
    let cause = if matches.is_empty() { no_match(&pattern, graph) } else { None };
    let cause = cause.map(|cause| format!("Nothing matches. {cause}\n")).unwrap_or_default();
    if arguments.json || arguments.csv {
        eprint!("{cause}");
    }
    if arguments.json {
        json::line(matches_json(&pattern, graph, &matches), &library)
    } else if arguments.csv {
        Ok(matches_csv(&pattern, graph, &matches))
    } else {
        Ok(for_people(&pattern, graph, &matches) + &cause)
    }
}

/// The plan that `--via` asks for, if it names any views.
pub fn plan(query: &Pattern, views: &[Pattern]) -> Result<Option<Plan>, Failure> {
    (!views.is_empty()).then(|| Plan::new(query, views).ok_or_else(|| refusal(query, views))).transpose()
}

fn refusal(query: &Pattern, views: &[Pattern]) -> Failure {
    let wording = Wording { query, views, report: &check(query, views) };
    match (wording.report.strong(), wording.strong()) {
        (Verdict::Yes, reason) => format!("--via needs a plan. {reason}"),
        (verdict, reason) => {
            format!("--via needs strong containment, but the verdict is {verdict}: {reason}")
        }
    }
}

fn for_people(pattern: &Pattern, graph: &Graph, matches: &Matches) -> String {
    fn line<T>(title: String, items: &[T], name: impl Fn(&T) -> String) -> String {
        let mut names: Vec<String> = items.iter().take(MOST_SHOWN).map(name).collect();
        names.extend((items.len() > MOST_SHOWN).then(|| "… (--json or --csv lists them all)".into()));
        let names = if items.is_empty() { String::new() } else { format!("  {}\n", names.join(", ")) };
        format!("{title}: {}\n{names}", counted(items.len(), "match"))
    }
    let core = pattern.core();
    let nodes = core.nodes().iter().zip(&matches.nodes).map(|(node, set)| {
        line(format!("({}:{})", node.variable, node.label), set, |&member| graph.id(member).into())
    });
    let edges = core.edges().iter().zip(&matches.edges).map(|(edge, set)| {
        let title = format!("({})-[:{}]->({})", core[edge.from].variable, edge.label, core[edge.to].variable);
        line(title, set, |&(from, to)| format!("{} → {}", graph.id(from), graph.id(to)))
    });
    nodes.chain(edges).collect()
}
