//! Sets `cfg(corpus)` and `cfg(has_PROGRAM)` for what is at hand, so that the
//! tests that need the corpus or an outside program are reported as ignored
//! everywhere else.

use std::env;

const PROGRAMS: [&str; 6] = ["bison", "chromium", "dot", "flex", "pdflatex", "z3"];

fn main() {
    // The examples are built into the program.
    println!("cargo::rerun-if-changed=../../specs");
    println!("cargo::rerun-if-env-changed=RAGA_CORPUS");
    set("corpus", env::var_os("RAGA_CORPUS").is_some_and(|path| !path.is_empty()));
    let path = env::var_os("PATH").unwrap_or_default();
    for program in PROGRAMS {
        let file = format!("{program}{}", env::consts::EXE_SUFFIX);
        let found = env::split_paths(&path).any(|folder| folder.join(&file).is_file());
        set(&format!("has_{program}"), found);
    }
}

fn set(name: &str, enabled: bool) {
    println!("cargo::rustc-check-cfg=cfg({name})");
    if enabled {
        println!("cargo::rustc-cfg={name}");
    }
}
