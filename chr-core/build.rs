//! The libraries are embedded in the binary, so a change to one must trigger a build.

fn main() {
    println!("cargo::rerun-if-changed=library");
}
