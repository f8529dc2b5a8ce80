//! What the exact search found, or why it found nothing, in words.

/// Why a yes has no certificate.
pub const NO_CERTIFICATE: &str = "This yes rests on the mapping λ and its relations alone. Certificates come from \
    the exact search, for which these patterns are too large or their cycles too hard.";
