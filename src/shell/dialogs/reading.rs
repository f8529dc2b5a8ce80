//! How one table was read, as controls above its first rows.

use std::rc::Rc;

use leptos::prelude::*;
use subsume_drawing::wording::counted;
use subsume_jobs::data::{
    Choices, ColumnReading, ColumnRole, ColumnType, ENCODINGS, TableReading, TableRole,
};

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

type Choice = Box<dyn FnOnce(&mut Choices, &str)>;

impl Chooser {
    fn choose(&self, choice: Choice) {
        let name = self.1.clone();
        self.0.choose(move |choices| choice(choices, &name));
    }

    /// A handler that makes the choice `set` with the value that it is given.
    fn of<T: 'static, F: Fn(&mut Choices, &str, T) + Copy + 'static>(
        &self,
        set: F,
    ) -> impl Fn(T) + use<T, F> {
        let chooser = self.clone();
        move |value| chooser.choose(Box::new(move |choices, name| set(choices, name, value)))
    }
}

pub(super) fn needs_a_look(table: &TableReading) -> bool {
    table.role == TableRole::Ignored || table.columns.iter().any(|column| column.is_ambiguous)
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

/// Asks which way round a column's dates are.
fn date_question(chooser: &Chooser, place: usize, column: &ColumnReading) -> AnyView {
    let answer = |words: &'static str, order| {
        let set = chooser.of(move |choices, table, order| choices.set_column_type(table, place, order));
        view! { <button on:click=move |_| set(order)>{words}</button> }
    };
    view! {
        <p class="alarm row wrapping">
            <span>"Which comes first in the dates of “"{column.name.clone()}"”?"</span>
            {answer("The day", ColumnType::DateDayFirst)}
            {answer("The month", ColumnType::DateMonthFirst)}
        </p>
    }
    .into_any()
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
        let set = chooser.of(move |choices, table, role| choices.set_column_role(table, place, role));
        select(format!("Role of {name}"), &COLUMN_ROLES, role, set)
    });
    let types = (table != TableRole::Matrix && role == ColumnRole::Attribute).then(|| {
        let set = chooser.of(move |choices, table, own| choices.set_column_type(table, place, own));
        select(format!("Type of {name}"), &TYPES, value_type, set)
    });
    let has_ids = matches!(role, ColumnRole::Id | ColumnRole::Source | ColumnRole::Target);
    let space = (table != TableRole::Matrix && has_ids && !spaces.is_empty()).then(|| {
        let set = chooser.of(move |choices, table, space: String| choices.set_id_space(table, place, &space));
        let words =
            |space: &String| if space.is_empty() { "Shared ids".into() } else { format!("Ids of {space}") };
        let (words, spaces) = (Vec::from_iter(spaces.iter().map(words)), spaces.clone());
        let current = spaces.iter().position(|space| space == id_space.as_deref().unwrap_or_default());
        let words = words.iter().map(String::as_str).collect();
        list(format!("Whose ids are in {name}"), words, current, Box::new(move |at| set(spaces[at].clone())))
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
    let (set_label, set_header) = (
        chooser.of(|choices, table, label: String| choices.set_label(table, &label)),
        chooser.of(Choices::set_header),
    );
    let lacks_label =
        role != TableRole::Ignored && columns.iter().all(|column| column.role != ColumnRole::Label);
    let ambiguous = columns.iter().enumerate().filter(|(_, column)| column.is_ambiguous);
    let questions = ambiguous.map(|(place, column)| date_question(&chooser, place, column)).collect_view();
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
                <label class="row">"Read as"{select("Read as".into(), &TABLE_ROLES, role, chooser.of(Choices::set_role))}</label>
                <label class="row" hidden=!lacks_label>"Label of all rows"<input type="text" prop:value=label.unwrap_or_default() on:change=move |event| set_label(event_target_value(&event)) /></label>
                <label class="switch"><input type="checkbox" prop:checked=has_header on:change=move |event| set_header(event_target_checked(&event)) />"The first row names the columns"</label>
            </div>
            {questions}
            <div class="preview" role="group" aria-label=format!("First rows of {name}") tabindex="0">
                <table><thead><tr>{headings}</tr></thead><tbody>{preview}</tbody></table>
            </div>
        </details>
    }
    .into_any()
}

pub(super) fn encoding(importer: Importer, file: &str, current: &str) -> AnyView {
    let mut names = ENCODINGS.to_vec();
    names.extend((!ENCODINGS.contains(&current)).then_some(current));
    let set = Chooser(importer, file.into()).of(|choices, file, place: usize| {
        ENCODINGS.get(place).inspect(|name| choices.set_encoding(file, name));
    });
    let (name, place) = (format!("Encoding of {file}"), names.iter().position(|&name| name == current));
    view! {
        <label class="row wrapping">
            {name.clone()}{list(name.clone(), names, place, Box::new(set))}<span class="caption">"Change it if letters look wrong."</span>
        </label>
    }
    .into_any()
}
