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

/// With no `views`, it leaves no cache.
pub(super) fn record(script: &mut Script, views: &[Pattern]) {
    let rows = Vec::from_iter(digests(views).map(|digest| format!("SELECT {digest}")));
    script.result("view_digests", "SELECT '' AS digest", &rows);
}

pub(super) fn require(script: &mut Script, views: &[Pattern], names: &str) {
    let (wanted, count) = (Vec::from_iter(digests(views)).join(", "), views.len());
    script.faults.push(format!(
        "SELECT CASE WHEN total = 0 THEN 'there is no cache, or the graph was loaded after it'\n    \
         ELSE 'the cache holds other views' END || '. Run the caching script for {names} first' AS message\n    \
         FROM (SELECT COUNT(*) AS total, COUNT(DISTINCT CASE WHEN digest IN ({wanted}) THEN digest END) AS own FROM view_digests) d\n    \
         WHERE total <> {count} OR own <> {count}"
    ));
}
