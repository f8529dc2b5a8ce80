//! Dates, amounts, errors and totals in tables.

use subsume_formats::{ColumnType, Import};

use crate::support::{asked, listed, nodes, read, rows};

/// The import of one column, and its values.
fn column(cells: &[&str]) -> (Import, Vec<String>) {
    let lines: Vec<_> = cells.iter().enumerate().map(|(id, cell)| format!("{id},\"{cell}\"")).collect();
    let import = read(&[("P.csv", &format!("Id,x\n{}", lines.join("\n")))]);
    let values = import
        .graph
        .nodes()
        .filter_map(|node| import.graph.attribute(node, "x"))
        .map(ToString::to_string)
        .collect();
    (import, values)
}

#[test]
fn dates_in_common_spellings_sort_by_date() {
    for cells in [
        ["04/03/2021", "23/11/2019"],
        ["3/4/2021", "11/23/2019"],
        ["3/4/21", "11/23/19"],
        ["4.3.2021", "23.11.2019"],
        ["04-03-2021", "23-11-2019"],
        ["2021/3/4", "2019/11/23"],
        ["2021-03-04", "2019-11-23"],
        ["2021-03-04 00:00:00", "2019-11-23T00:00:00"],
        ["4 March 2021", "23rd Nov 2019"],
        ["Mar 4, 2021", "Saturday, November 23, 2019"],
        ["04-Mar-21", "23-NOV-19"],
        ["4. März 2021", "23 de noviembre de 2019"],
        ["2021年3月4日", "2019年11月23日"],
    ] {
        let (import, values) = column(&cells);
        assert_eq!(values, [r#""2021-03-04""#, r#""2019-11-23""#], "{cells:?}");
        assert_eq!(listed(&import), [""; 0], "{cells:?}");
    }
    assert_eq!(
        column(&["3/14/2021 1:05 PM", "3/4/2021 12:00 AM"]).1,
        [r#""2021-03-14 13:05:00""#, r#""2021-03-04""#]
    );
}

#[test]
fn what_only_looks_like_a_date_stays_as_it_is() {
    for cell in ["1.2.10", "31/02/2021", "12-345-6789", "May 5 Street"] {
        assert_eq!(column(&[cell]).1, [format!("\"{cell}\"")]);
    }
}

#[test]
fn an_open_order_is_asked_about_unless_the_file_shows_it() {
    let (import, values) = column(&["04/03/2021", "01/01/2020"]);
    assert_eq!(values[0], r#""2021-03-04""#);
    asked(&import, "`x` has dates like `04/03/2021`. Does the day or the month come first?");
    assert_eq!(import.summary.tables[0].columns[1].value_type, ColumnType::DateDayFirst);

    let shown = read(&[("P.csv", "Id,a,b\n1,04/03/2021,12/31/2020")]);
    assert_eq!(nodes(&shown.graph), [r#"1:P Id=1 a="2021-04-03" b="2020-12-31""#]);
    assert_eq!(listed(&shown), [""; 0]);
    assert_eq!(column(&["13/01/2020", "01/13/2020"]).1, [r#""2020-01-13""#; 2]);
}

#[test]
fn amounts_in_one_unit_are_numbers() {
    for cells in [["$1,200.50", "-$9"], ["1.200,50 €", "-9 €"], ["EUR 1200.5", "(EUR 9)"], ["1200.5%", "-9"]]
    {
        assert_eq!(column(&cells).1, ["1200.5", "-9"], "{cells:?}");
    }
    assert_eq!(column(&["$ 7.00", "$ -", "$(5.00)"]).1, ["7", "0", "-5"]);
    let (import, values) = column(&["$5", "£5"]);
    assert_eq!(values, [r#""$5""#, r#""£5""#]);
    asked(&import, "its amounts are in several units");
}

#[test]
fn errors_are_missing_values_and_a_stray_word_is_named() {
    let (_, values) = column(&["1", "#DIV/0!", "#WERT!", "####", "2"]);
    assert_eq!(values, ["1", "2"]);
    let (import, values) = column(&["1", "2", "ask"]);
    assert_eq!(values[0], r#""1""#);
    asked(&import, "`x` is read as text, since it has cells like `ask`");
}

#[test]
fn a_row_of_totals_is_left_out_but_a_firm_called_total_is_not() {
    for table in [
        "Id,pay\na,1\nb,2\nTotal,3\n",
        "Id,city,pay\na,x,1\nb,y,2\nSum:,,3\n,,\n",
        "Id,pay\n1,1\n2,2\nTOTAL,",
    ] {
        let import = read(&[("P.csv", table)]);
        assert_eq!(import.summary.totals, [2, 0], "{table}");
        assert_eq!(rows(&import.summary.skipped, "a row of totals"), [4]);
    }
    assert_eq!(read(&[("P.csv", "Id,pay\nShell,1\nBP,2\nTotal,5")]).summary.totals, [3, 0]);
    assert_eq!(
        nodes(&read(&[("P.csv", "Id,age,pay\na,30,1\n,Total,1")]).graph),
        [r#"a:P Id="a" age=30 pay=1"#]
    );
}
