//! The jobs that reason about patterns.

use subsume_drawing::highlights::MOST_ROWS;
use subsume_jobs::patterns::{self, Response};

use crate::platform::loading::on_demand;
use crate::platform::packet::Packet;

on_demand!(solver, fn handler() -> fn(Packet) -> Result<Packet, String> = handle);

pub(super) async fn answer(request: Packet) -> Result<Packet, String> {
    handler().await?(request)
}

fn handle(request: Packet) -> Result<Packet, String> {
    let mut response = patterns::answer(request.open()?);
    if let Response::Check(report) = &mut response {
        report.proof.iter_mut().for_each(|proof| proof.abridge(MOST_ROWS));
    }
    Ok(Packet::new(&response))
}
