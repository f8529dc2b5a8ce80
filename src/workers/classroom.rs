//! The jobs that make exercises and mark a class.

use js_sys::Array;
use subsume_jobs::{Message, classroom};

use super::{data, post};
use crate::platform::loading::on_demand;
use crate::platform::packet::Packet;

on_demand!(classroom, fn classroom_handler() -> fn(Packet, Array) -> Result<Packet, String> = handle);

pub(super) async fn answer(request: Packet, files: Array) -> Result<Packet, String> {
    classroom_handler().await?(request, files)
}

fn handle(request: Packet, files: Array) -> Result<Packet, String> {
    let progress = &mut |share| post(&Message::Progress(share));
    classroom::answer(request.open()?, &data::read(&files)?, progress).map(|response| Packet::new(&response))
}
