//! What Tab offers: names, libraries or files, by what stands before the cursor.

use std::fs;

use chr_core::syntax::is_alphanumeric;
use dialects::Language;
use rustyline::completion::{Completer, Pair};
use rustyline::highlight::Highlighter;
use rustyline::hint::Hinter;
use rustyline::validate::Validator;
use rustyline::{Context, Helper};

use super::commands;
use crate::command::driver::Driver;

/// The predicates whose first argument is a file.
const FILE_TAKERS: [&str; 10] = [
    "consult",
    "ensure_loaded",
    "use_module",
    "load_files",
    "include",
    "unload_file",
    "reconsult",
    "open",
    "see",
    "tell",
];

pub(super) struct Completion {
    /// In order, like `libraries`.
    names: Vec<&'static str>,
    libraries: Vec<&'static str>,
    /// Whether a query can name a file.
    has_files: bool,
}

impl Completion {
    pub(super) fn new(Driver { machine, dialect, language, .. }: &mut Driver) -> Completion {
        let sorted = |mut names: Vec<&'static str>| {
            names.sort_unstable();
            names.dedup();
            names
        };
        Completion {
            names: sorted(dialect.names(machine).into_iter().chain(commands::spellings()).collect()),
            libraries: sorted(machine.library_names().collect()),
            has_files: *language != Language::Toy,
        }
    }

    /// Where the text to replace starts, and what could replace it.
    fn candidates(&self, line: &str) -> (usize, Vec<Pair>) {
        if let Some(quote) = open_quote(line).filter(|_| self.has_files) {
            return (quote, files(&line[quote + 1..], &line[quote..=quote]));
        }
        let path = line.trim_end_matches(|c| is_alphanumeric(c) || "./-".contains(c)).len();
        let (before, word) = (line[..path].trim_end(), line.trim_end_matches(is_alphanumeric).len());
        if before.ends_with("library(") {
            (path, starting_with(&self.libraries, &line[path..]))
        } else if self.has_files && expects_file(before) {
            let mut candidates = files(&line[path..], "'");
            if before.ends_with('(') && path < line.len() && candidates.is_empty() {
                candidates = starting_with(&["library("], &line[path..]);
            }
            (path, candidates)
        } else if word < line.len() {
            (word, starting_with(&self.names, &line[word..]))
        } else {
            (word, Vec::new())
        }
    }
}

/// After `consult(` and the like, or after a `[` that starts the query.
fn expects_file(before: &str) -> bool {
    let callee = before.strip_suffix('[').unwrap_or(before).strip_suffix('(');
    let name = callee.map(|text| &text[text.trim_end_matches(is_alphanumeric).len()..]);
    before.trim_start() == "[" || name.is_some_and(|name| FILE_TAKERS.contains(&name))
}

/// The place of a quote that has not been closed.
fn open_quote(line: &str) -> Option<usize> {
    let quotes = line.char_indices().filter(|&(_, c)| c == '\'' || c == '"');
    let open = quotes.fold(None, |open, (at, quote)| match open {
        // After a digit it starts the code of a character, or a number in another base.
        None if quote == '\'' && line[..at].ends_with(|c: char| c.is_ascii_digit()) => None,
        None => Some((at, quote)),
        Some((_, opener)) => open.filter(|_| opener != quote),
    });
    open.map(|(at, _)| at)
}

fn starting_with(names: &[&str], start: &str) -> Vec<Pair> {
    let fitting = names.iter().filter(|name| name.starts_with(start));
    fitting.map(|&name| Pair { display: name.into(), replacement: name.into() }).collect()
}

/// The paths that start with `start`, in quotes. A folder's are left open.
fn files(start: &str, quote: &str) -> Vec<Pair> {
    let (folder, stem) = start.split_at(start.rfind('/').map_or(0, |slash| slash + 1));
    let entries = fs::read_dir(if folder.is_empty() { "." } else { folder }).into_iter().flatten().flatten();
    let candidate = |entry: fs::DirEntry| {
        let name = entry.file_name().into_string().ok()?;
        let is_hidden = name.starts_with('.') && stem.is_empty();
        let (mark, end) = if entry.path().is_dir() { ("/", "/") } else { ("", quote) };
        let escaped = name.replace('\\', "\\\\").replace(quote, &format!("\\{quote}"));
        let replacement = format!("{quote}{folder}{escaped}{end}");
        (name.starts_with(stem) && !is_hidden).then(|| Pair { display: format!("{name}{mark}"), replacement })
    };
    let mut candidates: Vec<Pair> = entries.filter_map(candidate).collect();
    candidates.sort_by(|a, b| a.display.cmp(&b.display));
    candidates
}

impl Completer for Completion {
    type Candidate = Pair;

    fn complete(&self, line: &str, cursor: usize, _: &Context) -> rustyline::Result<(usize, Vec<Pair>)> {
        Ok(self.candidates(&line[..cursor]))
    }
}

impl Hinter for Completion {
    type Hint = String;
}

impl Highlighter for Completion {}

impl Validator for Completion {}

impl Helper for Completion {}
