//! The worker that reads files and matches on data. It is loaded only when it is needed.

mod host;

use js_sys::{Array, Uint8Array};
use subsume_jobs::{
    Message,
    data::{File, Response, Session, limits},
};
use wasm_bindgen::JsCast;
use web_sys::FileReaderSync;

fn read(files: &Array) -> Result<Vec<File>, String> {
    let files: Vec<web_sys::File> = files.iter().map(JsCast::unchecked_into).collect();
    if files.iter().map(|file| file.size()).sum::<f64>() > limits::BYTES as f64 {
        return Err(format!("The files are over the limit of {} MB.", limits::BYTES / 1_000_000));
    }
    let read = |file: &web_sys::File| {
        let buffer = FileReaderSync::new().and_then(|reader| reader.read_as_array_buffer(file));
        let buffer = buffer.map_err(|_| {
            format!("{} cannot be read. If it is a folder, drop the files in it.", file.name())
        })?;
        Ok(File { name: file.name(), bytes: Uint8Array::new(&buffer).to_vec() })
    };
    files.iter().map(read).collect()
}

fn main() {
    let mut session =
        Session::new(|| host::scope().performance().map_or_else(js_sys::Date::now, |clock| clock.now()));
    host::serve(move |request, files| match read(&files) {
        Ok(files) => {
            session.handle(request, &files, &mut |share| host::post(&Message::<Response>::Progress(share)))
        }
        Err(message) => Response::Refused(message),
    });
}
