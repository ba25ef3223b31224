//! Files, directories and their names.

use std::path::{Component, Path, PathBuf};
use std::{env, fs, io};

use super::statistics::time_stamp;
use crate::builtins::io::choose;
use crate::builtins::text::{expect_text, unify_text};
use crate::error::Result;
use crate::machine::Machine;
use crate::syntax::Quotes;
use crate::term::{Atom, Cell, Heap};

type PathTest = fn(&Path) -> bool;

pub(super) fn install(machine: &mut Machine) {
    machine.builtin("exists_file/1", |machine, args| test(machine, args[0], Path::is_file));
    machine.builtin("exists_directory/1", |machine, args| test(machine, args[0], Path::is_dir));
    machine.builtin("is_absolute_file_name/1", |machine, args| {
        Ok(test(machine, args[0], Path::is_absolute).unwrap_or(false))
    });
    machine.builtin("access_file/2", access_file);
    machine.builtin("delete_file/1", |machine, args| {
        attempt(machine, "delete", "file", args[0], fs::remove_file).map(|()| true)
    });
    machine.builtin("make_directory/1", |machine, args| {
        attempt(machine, "create", "directory", args[0], fs::create_dir).map(|()| true)
    });
    machine.builtin("delete_directory/1", |machine, args| {
        attempt(machine, "delete", "directory", args[0], fs::remove_dir).map(|()| true)
    });
    machine.builtin("rename_file/2", |machine, args| {
        let new = expect_path(&machine.heap, args[1])?;
        attempt(machine, "rename", "file", args[0], |old| fs::rename(old, new)).map(|()| true)
    });
    machine.builtin("size_file/2", |machine, args| {
        let size = attempt(machine, "size", "file", args[0], fs::metadata)?.len();
        Ok(machine.heap.unify(args[1], Cell::count(size as usize)))
    });
    machine.builtin("time_file/2", |machine, args| {
        let modified = attempt(machine, "time", "file", args[0], |path| fs::metadata(path)?.modified())?;
        let stamp = machine.heap.float(time_stamp(modified));
        Ok(machine.heap.unify(args[1], stamp))
    });
    machine.builtin("same_file/2", |machine, args| {
        let (first, second) = (expect_path(&machine.heap, args[0])?, expect_path(&machine.heap, args[1])?);
        Ok(first == second || fs::canonicalize(first).is_ok_and(|real| fs::canonicalize(second).ok() == Some(real)))
    });
    machine.builtin("directory_files/2", directory_files);
    machine.builtin("working_directory/2", working_directory);
    machine.builtin("file_base_name/2", |machine, args| {
        let path = expect_path(&machine.heap, args[0])?;
        unify_text(&mut machine.heap, args[1], Quotes::Atom, split_path(&path).1)
    });
    machine.builtin("file_directory_name/2", |machine, args| {
        let path = expect_path(&machine.heap, args[0])?;
        unify_text(&mut machine.heap, args[1], Quotes::Atom, split_path(&path).0)
    });
    machine.builtin("$absolute_path/2", |machine, args| {
        let path = attempt(machine, "access", "file", args[0], |path| Ok(normalized(&env::current_dir()?.join(path))))?;
        unify_path(machine, args[1], &path)
    });
    machine.builtin("$loading_directory/1", |machine, args| {
        let directory = machine.load_location().and_then(|at| Some(at.source.path.as_ref()?.parent()?.to_owned()));
        directory.map_or(Ok(false), |directory| unify_path(machine, args[0], &Path::new(".").join(directory)))
    });
    machine.builtin("tmp_file/2", |machine, args| {
        let (base, unguessable) = (expect_path(&machine.heap, args[0])?, fastrand::u64(..));
        unify_path(machine, args[1], &env::temp_dir().join(format!("tchr_{base}_{unguessable:x}")))
    });
}

/// The file that a dereferenced text names.
pub(crate) fn expect_path(heap: &Heap, term: Cell) -> Result<String> {
    expect_text(heap, term).map(String::from)
}

fn unify_path(machine: &mut Machine, term: Cell, path: &Path) -> Result<bool> {
    unify_text(&mut machine.heap, term, Quotes::Atom, &path.to_string_lossy())
}

fn test(machine: &Machine, file: Cell, holds: PathTest) -> Result<bool> {
    Ok(holds(Path::new(&expect_path(&machine.heap, file)?)))
}

fn attempt<T>(
    machine: &mut Machine,
    action: &str,
    kind: &str,
    file: Cell,
    work: impl FnOnce(String) -> io::Result<T>,
) -> Result<T> {
    work(expect_path(&machine.heap, file)?).map_err(|error| machine.file_error(action, kind, file, &error))
}

fn access_file(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let modes: [(&str, PathTest); 6] = [
        ("none", |_| true),
        ("exist", Path::exists),
        ("read", |path| fs::File::open(path).is_ok()),
        ("write", is_writable),
        ("append", is_writable),
        ("execute", is_executable),
    ];
    test(machine, args[0], choose(args[1], "io_mode", &modes)?)
}

/// A file that does not exist yet is as writable as its directory.
fn is_writable(path: &Path) -> bool {
    let existing = fs::metadata(path).or_else(|_| fs::metadata(split_path(&path.to_string_lossy()).0));
    existing.is_ok_and(|it| !it.permissions().readonly())
}

#[cfg(unix)]
fn is_executable(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|it| std::os::unix::fs::MetadataExt::mode(&it) & 0o111 != 0)
}

#[cfg(not(unix))]
fn is_executable(path: &Path) -> bool {
    path.exists()
}

fn directory_files(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let mut names: Vec<Atom> = attempt(machine, "read", "file", args[0], |path| {
        fs::read_dir(path)?.map(|entry| Ok(Atom::new(&entry?.file_name().to_string_lossy()))).collect()
    })?;
    names.extend([".", ".."].map(Atom::new));
    names.sort_by_key(|name| name.name());
    let names = machine.heap.list(&names.into_iter().map(Cell::from).collect::<Vec<_>>());
    Ok(machine.heap.unify(args[1], names))
}

fn working_directory(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let old = env::current_dir().unwrap_or_default().join("");
    if !unify_path(machine, args[0], &old)? {
        return Ok(false);
    }
    let new = machine.heap.deref(args[1]);
    attempt(machine, "chdir", "directory", new, |path| env::set_current_dir(old.join(path))).map(|()| true)
}

/// The directory and the base name.
fn split_path(path: &str) -> (&str, &str) {
    match path.trim_end_matches('/').rsplit_once('/') {
        Some(("", base)) => ("/", base),
        Some(parts) => parts,
        None if path.starts_with('/') => ("/", "/"),
        None => (".", path.trim_end_matches('/')),
    }
}

/// Removes `.` and `..`, without following links.
fn normalized(path: &Path) -> PathBuf {
    let mut result = PathBuf::new();
    for component in path.components() {
        match component {
            Component::ParentDir => drop(result.pop()),
            component => result.push(component),
        }
    }
    result
}
