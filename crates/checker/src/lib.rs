//! Checks a certificate that a query is contained in some views.
//!
//! It takes only patterns and conditions from the engine. It translates the patterns itself, states the
//! goals itself, and trusts nothing in the certificate. Read it in this order:
//!
//! | File | What to convince yourself of |
//! |---|---|
//! | `format.rs` | Nothing: it is the JSON, with the meaning of each key |
//! | `logic.rs` | Each pattern node gets a formula that holds of exactly its matches |
//! | `clauses.rs` | Each clause holds of every node, or of every edge, of every graph |
//! | `steps.rs` | Each step adds only such clauses, and the goals at the end give containment |
//! | `sat.rs` | It calls clauses contradictory only if they are |
//!
//! A node has one label here. That loses nothing: split a node into a copy for each label, each with all of
//! its edges, and every pattern matches as before.
//!
//! ```
//! let patterns = subsume_engine::notation::parse(
//!     "pattern Adults { (p:Pr {age >= 30}) }
//!      pattern Young { (p:Pr {age < 50}) }
//!      pattern Old { (p:Pr {age >= 50}) }",
//! )?.patterns;
//! let (certificate, _) = subsume_engine::certificate(&patterns[0], &patterns[1..], true).unwrap();
//! let proved = subsume_checker::verify(&patterns[0], &patterns[1..], &certificate);
//! assert_eq!(proved, Ok(subsume_engine::Containment::Strong));
//! assert!(subsume_checker::verify(&patterns[0], &patterns[2..], &certificate).is_err());
//! # Ok::<(), subsume_engine::notation::Error>(())
//! ```

mod clauses;
mod format;
mod logic;
mod sat;
mod steps;

use subsume_engine::{Containment, Pattern};

use format::Certificate;

/// Why a certificate proves nothing, with the place in it.
pub type Refusal = String;

/// The strongest containment of `query` in `views` that `certificate` claims, if it proves all that it claims.
pub fn verify(query: &Pattern, views: &[Pattern], certificate: &str) -> Result<Containment, Refusal> {
    let certificate: Certificate =
        serde_json::from_str(certificate).map_err(|error| format!("it is not a certificate: {error}"))?;
    if certificate.subsume_certificate != 1 {
        return Err(format!(
            "it is of version {}, and only version 1 is known",
            certificate.subsume_certificate
        ));
    }
    let patterns: Vec<&Pattern> = [query].into_iter().chain(views).collect();
    let written = [&certificate.query].into_iter().chain(&certificate.views);
    if !written.map(shape).eq(patterns.iter().copied().map(shape)) {
        return Err("it is for other patterns, or for these views in another order".into());
    }
    steps::check(&patterns, &certificate.traditional, 1)
        .map_err(|cause| format!("in \"traditional\", {cause}"))?;
    let Some(strong) = &certificate.strong else { return Ok(Containment::Traditional) };
    steps::check(&patterns, strong, 2).map_err(|cause| format!("in \"strong\", {cause}"))?;
    Ok(Containment::Strong)
}

/// All of a pattern but its name.
fn shape(pattern: &Pattern) -> impl PartialEq {
    (pattern.core(), pattern.predicates())
}
