//! The tests are listed from these folders when they are compiled, so a new file must trigger a build.

fn main() {
    for folder in ["../spec", "../examples"] {
        if std::path::Path::new(folder).exists() {
            println!("cargo::rerun-if-changed={folder}");
        }
    }
}
