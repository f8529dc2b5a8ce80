//! The jobs that read files and match on data.

use std::cell::RefCell;

use js_sys::{Array, Uint8Array};
use subsume_jobs::Message;
use subsume_jobs::data::{File, Response, Session, limits};
use wasm_bindgen::JsCast;
use web_sys::FileReaderSync;

use super::{post, scope};
use crate::platform::loading::on_demand;
use crate::platform::packet::Packet;

thread_local! {
    static SESSION: RefCell<Session> =
        RefCell::new(Session::new(|| scope().performance().map_or_else(js_sys::Date::now, |clock| clock.now())));
}

on_demand!(readers, fn handler() -> fn(Packet, Array) -> Result<Packet, String> = handle);

pub(super) async fn answer(request: Packet, files: Array) -> Result<Packet, String> {
    handler().await?(request, files)
}

fn handle(request: Packet, files: Array) -> Result<Packet, String> {
    let (job, progress) = (request.open()?, &mut |share| post(&Message::Progress(share)));
    Ok(Packet::new(&match read(&files) {
        Ok(files) => SESSION.with_borrow_mut(|session| session.handle(job, &files, progress)),
        Err(message) => Response::Refused(message),
    }))
}

pub(super) fn read(files: &Array) -> Result<Vec<File>, String> {
    let files: Vec<web_sys::File> = files.iter().map(JsCast::unchecked_into).collect();
    if files.iter().map(|file| file.size()).sum::<f64>() > limits::BYTES as f64 {
        return Err(format!("The files are over the limit of {} MB.", limits::BYTES / 1_000_000));
    }
    let read = |file: &web_sys::File| {
        let buffer = FileReaderSync::new().and_then(|reader| reader.read_as_array_buffer(file));
        let buffer = buffer.map_err(|_| format!("{} cannot be read.", file.name()))?;
        Ok(File { name: file.name(), bytes: Uint8Array::new(&buffer).to_vec() })
    };
    files.iter().map(read).collect()
}
