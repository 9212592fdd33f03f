//! The page and the examples are built in, so a new file among them needs a new build.

fn main() {
    println!("cargo::rerun-if-changed=page");
    println!("cargo::rerun-if-changed=../../specs");
}
