//! Which views a cache holds, so that a plan is not run on another's.

use super::script::Script;
use crate::pattern::Pattern;

/// For each view, a string from its place and its text, but not its name. Caches outlive releases, so the
/// hash is FNV-1a and not the standard library's.
fn digests(views: &[Pattern]) -> impl Iterator<Item = String> {
    views.iter().enumerate().map(|(number, view)| {
        let text = view.to_string();
        let body = text.bytes().skip_while(|&byte| byte != b'\n');
        let hash = body.fold(0xcbf2_9ce4_8422_2325_u64, |hash, byte| {
            (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
        });
        format!("'{number}:{hash:016x}'")
    })
}

pub(super) fn record(script: &mut Script, views: &[Pattern]) {
    let rows = Vec::from_iter(digests(views).map(|digest| format!("SELECT {digest}")));
    script.result("view_digests", "SELECT '' AS digest FROM nodes", &rows);
}

/// A cache with no digests, such as one that the user filled, is trusted.
pub(super) fn require(script: &mut Script, views: &[Pattern], names: &str) {
    script.note("The cache must be of these views");
    script.add(
        "CREATE TABLE IF NOT EXISTS view_digests AS SELECT '' AS digest FROM view_nodes WHERE 1 = 0;".into(),
    );
    let count = "SELECT COUNT(*) FROM view_digests";
    let wanted = Vec::from_iter(digests(views)).join(", ");
    script.require(
        &format!("({count}) = 0\n  OR ({count} WHERE digest IN ({wanted})) = {}", views.len()),
        &format!(
            "the cache holds other views than {names}. Run the caching script with the same views first"
        ),
    );
}
