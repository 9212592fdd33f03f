//! The specs that come with Raga.

use include_dir::{Dir, File, include_dir};
use serde_json::{Value, json};

static EXAMPLES: Dir = include_dir!("$CARGO_MANIFEST_DIR/../../specs");

/// The specs at the top and one folder down. Those further down belong to assignments.
pub fn listing() -> Value {
    let files = EXAMPLES.files().chain(EXAMPLES.dirs().flat_map(Dir::files));
    let specs = files.filter(|file| file.path().extension().is_some_and(|own| own == "raga"));
    let entry = |file: &File| {
        let name = file.path().to_string_lossy().replace('\\', "/");
        json!({ "name": name, "text": file.contents_utf8() })
    };
    specs.map(entry).collect()
}

pub fn text(name: &str) -> Option<&'static str> {
    EXAMPLES.get_file(name)?.contents_utf8()
}
