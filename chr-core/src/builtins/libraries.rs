//! The Prolog texts that are built into the binary.

use include_dir::{Dir, DirEntry, include_dir};

use crate::error::Result;
use crate::load::Library;
use crate::machine::Machine;
use crate::term::{Atom, Cell};

/// Their exports can be called with no import.
static AUTOLOADED: Dir = include_dir!("$CARGO_MANIFEST_DIR/library/autoload");
static IMPORTED: Dir = include_dir!("$CARGO_MANIFEST_DIR/library/import");

pub(super) fn install(machine: &mut Machine) {
    add_folder(machine, &AUTOLOADED, true);
    add_folder(machine, &IMPORTED, false);
    machine.builtin("$libraries/1", libraries);
    machine.bootstrap(include_str!("../../library/system.pl"));
}

/// `'$libraries'(List)`: an `autoload(Name)` or an `import(Name)` for each library.
fn libraries(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let entry = |library: &Library| {
        machine.heap.term(if library.autoload { "autoload" } else { "import" }, &[Atom::new(library.name).into()])
    };
    let entries: Vec<Cell> = machine.loader.libraries.iter().map(entry).collect();
    let entries = machine.heap.list(&entries);
    Ok(machine.heap.unify(args[0], entries))
}

fn add_folder(machine: &mut Machine, folder: &'static Dir, autoload: bool) {
    for entry in folder.entries() {
        match entry {
            DirEntry::Dir(inner) => add_folder(machine, inner, autoload),
            DirEntry::File(file) => {
                let name = file.path().to_str().and_then(|path| path.strip_suffix(".pl"));
                let library = name.zip(file.contents_utf8()).map(|(name, text)| Library { name, text, autoload });
                machine.add_libraries(library.as_slice());
            }
        }
    }
}
