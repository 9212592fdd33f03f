//! The files of the page, which are built into the program.

use std::borrow::Cow;

use include_dir::{Dir, include_dir};

static PAGE: Dir = include_dir!("$CARGO_MANIFEST_DIR/page");

pub struct Asset {
    pub media_type: &'static str,
    pub bytes: Cow<'static, [u8]>,
}

/// By the path of its URL, such as `/` or `/main.js`.
pub fn asset(path: &str) -> Option<Asset> {
    let name = if path == "/" { "index.html" } else { path.strip_prefix('/')? };
    let media_type = match name.rsplit_once('.')?.1 {
        "html" => "text/html; charset=utf-8",
        "css" => "text/css; charset=utf-8",
        "js" => "text/javascript; charset=utf-8",
        "svg" => "image/svg+xml",
        _ => return None,
    };
    let bytes = match name {
        "style/document.css" => raga_render::stylesheet().into_bytes().into(),
        _ => PAGE.get_file(name)?.contents().into(),
    };
    Some(Asset { media_type, bytes })
}
