//! A document as a member of other JSON.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};
use serde_json::value::RawValue;
use subsume_drawing::Document;

pub fn serialize<S: Serializer>(document: &Document, serializer: S) -> Result<S::Ok, S::Error> {
    RawValue::from_string(document.save()).map_err(ser::Error::custom)?.serialize(serializer)
}

pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Document, D::Error> {
    let saved = Box::<RawValue>::deserialize(deserializer)?;
    Document::open(saved.get()).map_err(|error| de::Error::custom(format!("a drawing in it {error}")))
}
