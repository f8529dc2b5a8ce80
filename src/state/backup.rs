//! "Save everything", and restoring from its file. `subsume_workspace::backup` has the format.

use js_sys::Array;
use subsume_drawing::wording::{counted, listed};
use subsume_workspace::backup::{Backup, Graph};
use subsume_workspace::drafts::Draft;
use wasm_bindgen::JsCast;
use web_sys::{Blob, File};

use crate::platform::storage::store;
use crate::platform::{files, folders, graph_store};

/// No browser's storage gives a longer list of contents.
const LONGEST_JSON: i32 = 64_000_000;

/// Saves the file, with the `open` document in it, and says what it holds.
pub async fn back_up(open: Draft) -> String {
    let ((mut backup, needed), parts, mut missing) = (Backup::new(&store(), &open), Array::new(), Vec::new());
    for stored in needed {
        let Some((origin, own)) = graph_store::get(&stored.key).await else {
            missing.push(format!("“{}”", stored.name));
            continue;
        };
        let files = own.iter().map(File::unchecked_from_js).inspect(|file| _ = parts.push(file));
        let files = files.map(|file| (file.name(), file.size() as u64)).collect();
        backup.graphs.push(Graph {
            key: stored.key,
            origin: serde_json::to_string(&origin).unwrap_or_default(),
            files,
        });
    }
    parts.unshift(&backup.save().into());
    let Ok(blob) = Blob::new_with_blob_sequence(&parts) else {
        return "Nothing was saved: the browser refused.".into();
    };
    files::download("subsume backup", if parts.length() == 1 { "json" } else { "subsume" }, &blob);
    if missing.is_empty() {
        return files::saved().into();
    }
    format!("Saved without the data of {}, which is not in this browser.", listed(missing, "and"))
}

/// Adds what a file holds to what is here, and says what it did. The error is the rest of a sentence about the file.
pub async fn restore(file: &File) -> Result<String, String> {
    let beginning = folders::head(file, LONGEST_JSON).await;
    let (backup, mut start) =
        Backup::open(&beginning, file.size() as u64).map_err(|error| error.to_string())?;
    let mut are_graphs_stored = true;
    for Graph { key, origin, files } in &backup.graphs {
        let (origin, own) = (serde_json::from_str(origin).map_err(|_| "is damaged")?, Array::new());
        for (name, size) in files {
            let bytes = file.slice_with_f64_and_f64(start as f64, (start + size) as f64);
            own.push(
                &bytes
                    .and_then(|bytes| folders::renamed(bytes.into(), name))
                    .map_err(|_| "cannot be read")?
                    .into(),
            );
            start += size;
        }
        if graph_store::get(key).await.is_none() {
            graph_store::remember(key, &origin, &own);
            are_graphs_stored &= graph_store::put(key, &origin, &own).await.is_ok();
        }
    }
    let drafts = counted(backup.restore(&store()), "draft");
    let caveat = if are_graphs_stored {
        ""
    } else {
        " This browser would not store the data graphs, so keep the file: they last until a reload."
    };
    Ok(format!(
        "Restored {drafts} that this browser lacked, and any data graphs, progress, homework and rulings. File, Drafts lists the drafts.{caveat}"
    ))
}
