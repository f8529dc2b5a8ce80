//! Making exercises: their prompts, solutions, hints and variants, and fresh ones without end.
