//! The jobs that reason about patterns. A proof needs no further code, so it comes first.

use subsume_drawing::highlights::MOST_ROWS;
use subsume_engine::{Pattern, Report, check, check_by_proof};
use subsume_jobs::patterns::{Request, Response};

use crate::platform::{loading::on_demand, packet::Packet};

on_demand!(solver, fn solver() -> fn(&Pattern, &[Pattern]) -> Report = check);
on_demand!(advice, fn adviser() -> fn(Request) -> Response = subsume_jobs::patterns::answer);

pub(super) async fn answer(request: Packet) -> Result<Packet, String> {
    let response = match request.open()? {
        Request::Check(query, views) => {
            let mut report = match check_by_proof(&query, &views) {
                Some(report) => report,
                None => solver().await?(&query, &views),
            };
            report.proof.iter_mut().for_each(|proof| proof.abridge(MOST_ROWS));
            Response::Check(Box::new(report))
        }
        other => adviser().await?(other),
    };
    Ok(Packet::new(&response))
}
