//! The files that were dropped or chosen, with those inside folders named by their paths.

use js_sys::{Array, Promise, Reflect};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{DataTransfer, File, FileList, FileSystemDirectoryEntry, FileSystemEntry, FileSystemFileEntry};

/// A larger folder was dropped by mistake.
const MOST_ENTRIES: usize = 20_000;

/// A file, or a folder's entry. A drop gives these up only while its event lasts.
pub fn dropped(data: &DataTransfer) -> Vec<JsValue> {
    let items = data.items();
    let item = |index| {
        let item = items.get(index)?;
        let folder = item.webkit_get_as_entry().ok().flatten().filter(FileSystemEntry::is_directory);
        folder.map(JsValue::from).or_else(|| Some(item.get_as_file().ok()??.into()))
    };
    (0..items.length()).filter_map(item).collect()
}

pub fn chosen(files: &FileList) -> Vec<JsValue> {
    Array::from(files).to_vec()
}

pub fn renamed(file: JsValue, path: &str) -> Result<File, JsValue> {
    File::new_with_blob_sequence(&Array::of1(&file), path.trim_start_matches('/'))
}

/// The files among `items`, and the visible ones in their folders, in the order of their paths.
pub async fn files(items: Vec<JsValue>) -> Result<Vec<File>, String> {
    let (mut files, mut pending) = (Vec::new(), Vec::new());
    for item in items {
        match Reflect::get(&item, &"webkitRelativePath".into()).ok().and_then(|path| path.as_string()) {
            None => pending.push(item.unchecked_into::<FileSystemEntry>()),
            Some(path) if path.is_empty() => files.push(item.unchecked_into()),
            Some(path) => files.extend(renamed(item, &path)),
        }
    }
    let given = files.len();
    while let Some(entry) = pending.pop() {
        if files.len() + pending.len() > MOST_ENTRIES {
            return Err(format!("The folder holds over {MOST_ENTRIES} files."));
        }
        let unreadable = |_| format!("{} cannot be read.", entry.name());
        if let Some(folder) = entry.is_directory().then(|| entry.unchecked_ref::<FileSystemDirectoryEntry>())
        {
            // A reader gives a folder's entries in batches.
            let reader = folder.create_reader();
            loop {
                let batch = Promise::new(&mut |done, failed| {
                    drop(reader.read_entries_with_callback_and_callback(&done, &failed))
                });
                let batch: Array = JsFuture::from(batch).await.map_err(unreadable)?.unchecked_into();
                if batch.length() == 0 {
                    break;
                }
                let entries = batch.iter().map(JsCast::unchecked_into::<FileSystemEntry>);
                pending.extend(entries.filter(|entry| !entry.name().starts_with('.')));
            }
        } else {
            let file = Promise::new(&mut |done, failed| {
                entry.unchecked_ref::<FileSystemFileEntry>().file_with_callback_and_callback(&done, &failed)
            });
            let file = JsFuture::from(file).await.and_then(|file| renamed(file, &entry.full_path()));
            files.push(file.map_err(unreadable)?);
        }
    }
    files[given..].sort_by_key(File::name);
    Ok(files)
}

/// The text of a file's first bytes.
pub async fn head(file: &File, bytes: i32) -> String {
    let Ok(start) = file.slice_with_i32_and_i32(0, bytes) else { return String::new() };
    JsFuture::from(start.text()).await.ok().and_then(|text| text.as_string()).unwrap_or_default()
}
