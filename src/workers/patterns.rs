//! The worker that reasons about patterns.

mod host;

fn main() {
    host::serve(|request, _| subsume_jobs::patterns::answer(request));
}
