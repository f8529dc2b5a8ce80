//! The jobs that reason about patterns. A verdict does not wait for the code of the others.

use subsume_jobs::patterns::{self, Request};

use crate::platform::loading::on_demand;
use crate::platform::packet::Packet;

on_demand!(solver, fn checker() -> fn(&Packet) -> Result<Option<Packet>, String> = verdicts);
on_demand!(advisor, fn advisor_handler() -> fn(&Packet) -> Result<Packet, String> = handle);

pub(super) async fn answer(request: Packet) -> Result<Packet, String> {
    match checker().await?(&request)? {
        Some(response) => Ok(response),
        None => advisor_handler().await?(&request),
    }
}

/// The answer, if the request is for the verdicts.
fn verdicts(request: &Packet) -> Result<Option<Packet>, String> {
    let Request::Check(query, views) = request.open()? else { return Ok(None) };
    Ok(Some(Packet::new(&patterns::verdicts(&query, &views))))
}

fn handle(request: &Packet) -> Result<Packet, String> {
    Ok(Packet::new(&patterns::answer(request.open()?)))
}
