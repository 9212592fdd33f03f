//! Sets `cfg(corpus)` and `cfg(has_PROGRAM)` for what is at hand, so that the
//! tests that need the corpus or an outside program are reported as ignored
//! everywhere else.

use std::env;

/// The first of each names the `cfg`. The tests read what pdfLaTeX writes with Poppler's tools.
const PROGRAMS: [&[&str]; 4] =
    [&["bison"], &["dot"], &["pdflatex", "pdfinfo", "pdftotext"], &["z3"]];

fn main() {
    // The examples are built into the program.
    println!("cargo::rerun-if-changed=../../specs");
    println!("cargo::rerun-if-env-changed=RAGA_CORPUS");
    set("corpus", env::var_os("RAGA_CORPUS").is_some_and(|path| !path.is_empty()));
    let path = env::var_os("PATH").unwrap_or_default();
    let is_found = |program: &&str| {
        let file = format!("{program}{}", env::consts::EXE_SUFFIX);
        env::split_paths(&path).any(|folder| folder.join(&file).is_file())
    };
    for programs in PROGRAMS {
        set(&format!("has_{}", programs[0]), programs.iter().all(is_found));
    }
}

fn set(name: &str, enabled: bool) {
    println!("cargo::rustc-check-cfg=cfg({name})");
    if enabled {
        println!("cargo::rustc-cfg={name}");
    }
}
