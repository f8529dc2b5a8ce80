//! A class's marks as CSV: the whole table, and the totals as Moodle and Canvas import them.

use std::collections::BTreeMap;

use subsume_drawing::wording::listed;
use subsume_formats::push_row;

use super::gradebook::{Gradebook, Row};
use super::student::Account;

/// A file for a learning platform.
#[derive(Debug, Default)]
pub struct Upload {
    /// Its text, which is empty if it would have no student.
    pub csv: String,
    /// How to import it.
    pub advice: &'static str,
    /// Whom it leaves out and why, if anyone.
    pub omissions: String,
}

impl Gradebook {
    /// The whole table. An answer that waits for the teacher has an empty cell, and so has its total.
    pub fn to_csv(&self) -> String {
        let mut table = String::new();
        let titles = self.columns.iter().map(|column| column.title.as_str());
        push_row(
            &mut table,
            &Vec::from_iter(["student", "hand_in"].into_iter().chain(titles).chain(["total"])),
        );
        for row in &self.rows {
            let points = row.cells.iter().map(|cell| cell.points).chain([row.total()]);
            let points = Vec::from_iter(
                points.map(|points| points.map(|points| points.to_string()).unwrap_or_default()),
            );
            let cells = [&row.name, &row.place].into_iter().chain(&points);
            push_row(&mut table, &Vec::from_iter(cells.map(String::as_str)));
        }
        table
    }

    /// The totals for Moodle. Hand-ins from its own download go by their folders, as in its grading worksheet. Others go
    /// by the typed id, for the gradebook's importer. That stops at the first id that it does not know, so it is given no name.
    pub fn for_moodle(&self, title: &str) -> Upload {
        let participant = |row: &Row| match row.account()? {
            Account::Moodle(number) => Some(format!("Participant {number}")),
            Account::Canvas(_) => None,
        };
        if self.rows.iter().all(|row| participant(row).is_some()) {
            let header = ["Identifier", "Student", "Grade", "Last modified (grade)"];
            let advice = "In Moodle, open the assignment’s submissions and choose “Upload grading worksheet”. Its feedback type “Offline grading worksheet” must be on.";
            return self.upload(&[&header], advice, &participant, &|key, row, total| {
                vec![key, &row.name, total, ""]
            });
        }
        let id = |row: &Row| {
            (row.is_named && !row.name.contains(char::is_whitespace)).then(|| row.identities[0].name.clone())
        };
        let advice = "In Moodle, choose Grades, Import, CSV file. Map “Student” to the ID number, user name or email, whichever your students typed.";
        self.upload(&[&["Student", title]], advice, &id, &|_, row, total| vec![&row.name, total])
    }

    /// The totals for Canvas. Hand-ins from its own download go by the user in their file's name. For others it tries
    /// what was typed as an id, a login and a name, and then asks.
    pub fn for_canvas(&self, title: &str) -> Upload {
        let most = self.columns.iter().map(|column| column.points).sum::<u32>().to_string();
        let header = ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", title];
        let user = |row: &Row| match row.account() {
            Some(Account::Canvas(user)) => Some(user.to_string()),
            _ => Some(format!("named {}", row.identities[0].name)),
        };
        let advice = "In Canvas, choose Grades, Import.";
        self.upload(
            &[&header, &["Points Possible", "", "", "", "", &most]],
            advice,
            &user,
            &|user, row, total| {
                let (user, typed) =
                    if let Some(Account::Canvas(_)) = row.account() { (user, "") } else { ("", &*row.name) };
                vec![&row.name, user, typed, typed, "", total]
            },
        )
    }

    /// The rows that have a total, and a `key` of their own. Any other could put a wrong mark in the platform.
    fn upload(
        &self,
        header: &[&[&str]],
        advice: &'static str,
        key: &dyn Fn(&Row) -> Option<String>,
        cells: Cells,
    ) -> Upload {
        let mut uses = BTreeMap::<_, usize>::new();
        self.rows.iter().for_each(|row| *uses.entry(key(row)).or_default() += 1);
        let (mut csv, mut open, mut unknown) = (String::new(), Vec::new(), Vec::new());
        header.iter().for_each(|row| push_row(&mut csv, row));
        for row in &self.rows {
            match (Some(key(row)).filter(|key| uses[key] == 1).flatten(), row.total()) {
                (Some(key), Some(total)) => push_row(&mut csv, &cells(&key, row, &total.to_string())),
                (_, None) => open.push(&row.name),
                (None, _) => unknown.push(&row.name),
            }
        }
        let mut omissions = match (open.len() + unknown.len(), self.rows.len()) {
            (0, _) => String::new(),
            (omitted, all) if omitted < all => format!("The file leaves out {omitted} of {all} students."),
            _ => {
                csv.clear();
                "Nothing was saved, because the file would have no student.".into()
            }
        };
        for (names, why) in [
            (open, "Decide each “?” first, for"),
            (unknown, "Enter by hand those whose id is missing, or is another row’s too:"),
        ] {
            omissions.extend((!names.is_empty()).then(|| format!(" {why} {}.", listed(names, "and"))));
        }
        Upload { csv, advice, omissions }
    }
}

/// The cells of a row, from its key and its total.
type Cells<'c> = &'c dyn for<'a> Fn(&'a str, &'a Row, &'a str) -> Vec<&'a str>;
