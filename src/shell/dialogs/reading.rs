//! How one table was read, as controls above its first rows.

use std::rc::Rc;

use leptos::prelude::*;
use subsume_drawing::wording::counted;
use subsume_engine::asking::Flag;
use subsume_jobs::data::{ColumnReading, ColumnRole, ColumnType, ENCODINGS, TableReading, TableRole, Word};

use crate::state::Importer;

const TABLE_ROLES: [(TableRole, &str); 5] = [
    (TableRole::Nodes, "Nodes"),
    (TableRole::Edges, "Edges"),
    (TableRole::NodesAndEdges, "Nodes and edges"),
    (TableRole::Matrix, "An adjacency matrix"),
    (TableRole::Ignored, "Left out"),
];
const COLUMN_ROLES: [(ColumnRole, &str); 6] = [
    (ColumnRole::Id, "Node’s id"),
    (ColumnRole::Source, "Edge’s source"),
    (ColumnRole::Target, "Edge’s target"),
    (ColumnRole::Label, "Label"),
    (ColumnRole::Attribute, "Attribute"),
    (ColumnRole::Ignored, "Left out"),
];
const TYPES: [(ColumnType, &str); 6] = [
    (ColumnType::Text, "Text"),
    (ColumnType::Number, "Number"),
    (ColumnType::Boolean, "True or false"),
    (ColumnType::DateDayFirst, "Date, day first"),
    (ColumnType::DateMonthFirst, "Date, month first"),
    (ColumnType::DateYearFirst, "Date, year first"),
];

/// A drop-down list of `words`, which tells `choose` the place of the one that is picked.
fn list(name: String, words: Vec<&str>, current: Option<usize>, choose: Box<dyn Fn(usize)>) -> AnyView {
    let option = |(place, word): (usize, &str)| view! { <option value=place prop:selected=current == Some(place)>{word.to_owned()}</option> };
    let on_change = move |event| event_target_value(&event).parse().into_iter().for_each(&choose);
    view! { <select aria-label=name on:change=on_change>{words.into_iter().enumerate().map(option).collect_view()}</select> }.into_any()
}

pub(super) fn select<T: Copy + PartialEq>(
    name: String,
    options: &'static [(T, &str)],
    current: T,
    choose: impl Fn(T) + 'static,
) -> AnyView {
    let (words, current) = (
        options.iter().map(|option| option.1).collect(),
        options.iter().position(|option| option.0 == current),
    );
    list(name, words, current, Box::new(move |place| choose(options[place].0)))
}

/// Makes choices about one table or file.
#[derive(Clone)]
struct Chooser(Importer, Rc<str>);

impl Chooser {
    /// Adds the flag called `name`, which may be about a column.
    fn choose(&self, name: &str, column: Option<usize>, value: &str) {
        let subject = column.map_or(String::new(), |place| format!("#{}", place + 1));
        self.0.choose(vec![Flag::new(name, &self.1, &subject, value)]);
    }

    /// A handler that adds such a flag, with the word for the value that it is given.
    fn of<T: Word>(&self, name: &'static str, column: Option<usize>) -> impl Fn(T) + use<T> {
        let chooser = self.clone();
        move |value| chooser.choose(name, column, value.word())
    }
}

/// The id spaces that a column could be in, the shared one first. There are none where no ids can clash.
pub(super) fn id_spaces(tables: &[TableReading]) -> Rc<[String]> {
    let nodes =
        tables.iter().filter(|table| matches!(table.role, TableRole::Nodes | TableRole::NodesAndEdges));
    let mut spaces = vec![String::new()];
    let unplaced = nodes.clone().filter(|table| {
        nodes.clone().count() > 1
            && !table.columns.iter().any(|own| own.role == ColumnRole::Id && own.id_space.is_some())
    });
    let used = tables.iter().flat_map(|table| &table.columns).filter_map(|column| column.id_space.as_ref());
    for space in used.chain(unplaced.map(|table| table.label.as_ref().unwrap_or(&table.name))) {
        if !spaces.contains(space) {
            spaces.push(space.clone());
        }
    }
    if spaces.len() > 1 { spaces.into() } else { Rc::default() }
}

fn heading(
    chooser: &Chooser,
    table: TableRole,
    place: usize,
    column: &ColumnReading,
    spaces: &Rc<[String]>,
) -> AnyView {
    let ColumnReading { name, role, value_type, id_space, .. } = column.clone();
    let roles = (table != TableRole::Matrix).then(|| {
        let chooser = chooser.clone();
        let set = move |role: ColumnRole| chooser.choose(role.word(), Some(place), "");
        select(format!("Role of {name}"), &COLUMN_ROLES, role, set)
    });
    let types = (table != TableRole::Matrix && role == ColumnRole::Attribute)
        .then(|| select(format!("Type of {name}"), &TYPES, value_type, chooser.of("type", Some(place))));
    let has_ids = matches!(role, ColumnRole::Id | ColumnRole::Source | ColumnRole::Target);
    let space = (table != TableRole::Matrix && has_ids && !spaces.is_empty()).then(|| {
        let chooser = chooser.clone();
        let words =
            |space: &String| if space.is_empty() { "Shared ids".into() } else { format!("Ids of {space}") };
        let (words, spaces) = (Vec::from_iter(spaces.iter().map(words)), spaces.clone());
        let current = spaces.iter().position(|space| space == id_space.as_deref().unwrap_or_default());
        let words = words.iter().map(String::as_str).collect();
        list(
            format!("Whose ids are in {name}"),
            words,
            current,
            Box::new(move |at| chooser.choose("id-space", Some(place), &spaces[at])),
        )
    });
    let is_key = !matches!(role, ColumnRole::Attribute | ColumnRole::Ignored);
    view! { <th scope="col" class:key=is_key><span>{name}</span>{roles}{types}{space}</th> }.into_any()
}

pub(super) fn table(
    importer: Importer,
    reading: &TableReading,
    spaces: &Rc<[String]>,
    is_open: bool,
) -> AnyView {
    let TableReading { name, role, columns, preview, rows, label, has_header, .. } = reading.clone();
    let chooser = Chooser(importer, name.as_str().into());
    let (labeller, set_header) = (chooser.clone(), chooser.of::<bool>("header", None));
    let lacks_label =
        role != TableRole::Ignored && columns.iter().all(|column| column.role != ColumnRole::Label);
    let headings = columns
        .iter()
        .enumerate()
        .map(|(place, column)| heading(&chooser, role, place, column, spaces))
        .collect_view();
    let cell = |(cell, column): (String, &ColumnReading)| view! { <td class:caption=column.role == ColumnRole::Ignored>{cell}</td> };
    let preview = preview
        .into_iter()
        .map(|row| view! { <tr>{row.into_iter().zip(&columns).map(cell).collect_view()}</tr> })
        .collect_view();
    let words = TABLE_ROLES.iter().find(|own| own.0 == role).map_or("", |own| own.1).to_lowercase();
    view! {
        <details open=is_open aria-label=name.clone()>
            <summary><strong>{name.clone()}</strong><span class="caption">{format!(" {}, {words}", counted(rows, "row"))}</span></summary>
            <div class="row wrapping">
                <label class="row">"Read as"{select("Read as".into(), &TABLE_ROLES, role, chooser.of("role", None))}</label>
                <label class="row" hidden=!lacks_label>"Label of all rows"<input type="text" prop:value=label.unwrap_or_default() on:change=move |event| labeller.choose("label", None, &event_target_value(&event)) /></label>
                <label class="switch"><input type="checkbox" prop:checked=has_header on:change=move |event| set_header(event_target_checked(&event)) />"The first row names the columns"</label>
            </div>
            <div class="preview" role="group" aria-label=format!("First rows of {name}") tabindex="0">
                <table><thead><tr>{headings}</tr></thead><tbody>{preview}</tbody></table>
            </div>
        </details>
    }
    .into_any()
}

pub(super) fn encoding(importer: Importer, file: &str, current: &str) -> AnyView {
    let names = || ENCODINGS.split(' ');
    let chooser = Chooser(importer, file.into());
    let set =
        move |place| names().nth(place).into_iter().for_each(|name| chooser.choose("encoding", None, name));
    let names = Vec::from_iter(names().chain(names().all(|name| name != current).then_some(current)));
    let (name, place) = (format!("Encoding of {file}"), names.iter().position(|&name| name == current));
    view! {
        <label class="row wrapping">
            {name.clone()}{list(name.clone(), names, place, Box::new(set))}<span class="caption">"Change it if letters look wrong."</span>
        </label>
    }
    .into_any()
}
