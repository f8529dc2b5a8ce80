//! Reading and printing links.

use subsume_classroom::homework::{Assignment, Homework, Work};
use subsume_classroom::practice::pose;
use subsume_drawing::{Task, gallery, link};
use subsume_workspace::route::{Link, Route, Screen};

fn printed(fragment: &str, is_embed: bool) -> String {
    let Link { route, document, .. } = Link::parse(fragment, is_embed).unwrap();
    route.fragment(&document.unwrap_or_default()).unwrap()
}

fn teachers() -> Assignment {
    let mut assignment = Assignment::new("week-3".into(), "Week 3".into());
    assignment.add(pose(&gallery::welcome(), Task::Predict).unwrap());
    assignment
}

#[test]
fn each_documented_link_is_printed_as_it_was_read() {
    let own = link::encode(&gallery::welcome()).unwrap();
    let settings = [
        "",
        "&screen=steps&step=12&of=proof&hide=r-plus,e-plus",
        "&screen=data&match=answer&semantics=dual",
        "&screen=marks",
        "&present=scenes&scene=2&step=3",
        "&present=pair&screen=steps&step=1",
    ];
    let homework = Homework::from(teachers().handout()).fragment().unwrap();
    let others = [
        "lesson=counts",
        "lesson=counts-2&answer=1&step=3&present=lesson",
        "lesson=counts-2&answer=shown",
        "exercise=neither",
        "practice=describe-2-71",
    ];
    for fragment in settings
        .map(|settings| format!("{own}{settings}"))
        .into_iter()
        .chain(others.map(String::from))
        .chain([format!("{homework}&item=2"), homework])
    {
        assert_eq!(
            [printed(&fragment, false), printed(&format!("http://127.0.0.1/#{fragment}"), true)],
            [&*fragment; 2]
        );
    }
}

#[test]
fn a_link_echoes_nothing_that_it_does_not_know() {
    assert_eq!(printed("lesson=counts&student=ann&v1.abc", false), "lesson=counts");
}

#[test]
fn the_route_to_a_hand_in_has_its_questions_alone() {
    let handout = Homework::from(teachers().handout());
    let hand_in =
        Homework { work: Some(Work { student: "ann".into(), ..Work::default() }), ..handout.clone() };
    let fragment = hand_in.fragment().unwrap();
    assert_eq!(Link::parse(&fragment, false).unwrap().homework, Some(hand_in));
    assert_eq!(Homework::open(&printed(&fragment, false)), Ok(handout));
}

#[test]
fn a_teachers_copy_has_no_route_and_is_not_embedded() {
    let fragment = Homework::from(teachers()).fragment().unwrap();
    let link = Link::parse(&fragment, false).unwrap();
    assert!(
        matches!(link.route, Route::Own(settings) if settings.screen == Screen::Homework)
            && link.homework.is_some()
    );
    assert!(Link::parse(&fragment, true).is_err_and(|refusal| refusal.contains("teacher’s copy")));
}

#[test]
fn a_link_that_mail_has_changed_opens_the_same_place() {
    let (own, homework) = (
        link::encode(&gallery::welcome()).unwrap(),
        Homework::from(teachers().handout()).fragment().unwrap(),
    );
    for fragment in [
        format!("{own}&screen=steps&step=2&hide=r-plus,e-plus"),
        own,
        "lesson=counts-2&answer=1".into(),
        format!("{homework}&item=2"),
        homework,
    ] {
        let escaped =
            fragment.replace('.', "%2E").replace('&', "%26").replace('=', "%3d").replace(',', "%2C");
        let broken =
            |gap: &str| Vec::from_iter(escaped.as_bytes().chunks(7).map(String::from_utf8_lossy)).join(gap);
        for changed in [
            escaped.replace('%', "%25"),
            fragment.replace('&', "&amp;"),
            fragment.replace('&', "&amp;amp;"),
            format!("{fragment}>"),
            format!("{fragment}%3E."),
            format!("{fragment}?utm_source=news.letter&utm_medium=email"),
            fragment.replacen('&', "?utm_source=mail&", 1),
            fragment.replace('e', "e%20"),
            fragment.replace('e', "e%0D%0A"),
            broken(" "),
            broken("\r\n> "),
            escaped.clone(),
        ] {
            assert_eq!(printed(&format!("<http://127.0.0.1/?a=b#{changed}"), false), fragment, "{changed}");
        }
    }
}
