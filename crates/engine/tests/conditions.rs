//! Implication between conditions.

use subsume_engine::{attributes::implies, notation::parse_conditions};

#[test]
fn implication_is_semantic() {
    for (given, wanted, expected) in [
        ("x >= 3, x <= 3", "x = 3", true),
        ("x >= 3, x != 3", "x > 3", true),
        ("x > 3, x < 3", "y = 1", true),
        ("x > 3, x < 4", "y = 1", false),
        ("x = 'a'", "x != 1", true),
        ("x != 1", "x != 1.0", true),
        ("", "x != 1", false),
        ("x != true", "x = false", false),
        ("x > false", "x = true", true),
        ("x >= 1, x <= 'z'", "y = 1", true),
        ("x < ''", "y = 1", true),
        ("x > 'a'", "x >= 'a\\u{0}'", true),
        ("x > 'a'", "x >= 'b'", false),
        ("x > 9007199254740992", "x != 9007199254740993", false),
        ("x = 9007199254740993", "x != 9007199254740992", true),
    ] {
        let [a, b] = [given, wanted].map(|text| parse_conditions(text).unwrap());
        assert_eq!(implies(&a, &b), expected, "{given} implies {wanted}");
    }
}
