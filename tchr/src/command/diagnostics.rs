//! Showing warnings and errors on standard error.

use std::io::{self, Write};
use std::path::Path;

use ariadne::{Color, Config, IndexType, Label, Report, ReportKind};
use chr_core::load::{Diagnostic, Location, Severity, nearest_file, nearest_name};
use clap::CommandFactory;

use super::CommandLine;
use super::top_level::screen;

/// A line of more bytes than this is generated data, and only so many characters on each side of the place are shown.
const LONGEST_LINE: usize = 2000;
const EXCERPT: usize = 40;

/// The line in which a location starts, in two parts.
struct Line<'s> {
    before: &'s str,
    after: &'s str,
}

impl Line<'_> {
    fn of(Location { source, span }: &Location) -> Line<'_> {
        let (before, after) = source.text.split_at(span.start);
        Line { before: before.rsplit('\n').next().unwrap_or_default(), after: after.lines().next().unwrap_or_default() }
    }

    fn is_long(&self) -> bool {
        self.before.len() + self.after.len() > LONGEST_LINE
    }
}

/// Prints a diagnostic, with its source line underlined if it has one.
pub(crate) fn print(diagnostic: &Diagnostic) {
    screen::make_room();
    // With standard error closed there is nobody left to tell.
    let _ = match &diagnostic.location {
        Some(location) if Line::of(location).is_long() => print_with_excerpt(diagnostic, location),
        Some(location) => print_in_source(diagnostic, location),
        None => print_alone(diagnostic),
    };
}

/// The error for a file on the command line, with the file or the subcommand that may have been meant.
pub(super) fn unreadable(file: &Path, error: &io::Error) -> Diagnostic {
    let help = (error.kind() == io::ErrorKind::NotFound).then(|| nearest_argument(file)).flatten();
    let help = help.map(|near| format!("did you mean {near}?"));
    Diagnostic { help, ..Diagnostic::error(format!("cannot read {}: {error}", file.display()), None) }
}

fn nearest_argument(file: &Path) -> Option<String> {
    let command = CommandLine::command();
    if let Some(near) = nearest_name(file.to_str()?, command.get_subcommands().map(clap::Command::get_name)) {
        return Some(format!("`tchr {near}`"));
    }
    nearest_file(file).map(|near| near.display().to_string())
}

fn print_alone(Diagnostic { severity, message, help, .. }: &Diagnostic) -> io::Result<()> {
    let mut out = io::stderr().lock();
    writeln!(out, "{severity:?}: {message}")?;
    help.iter().try_for_each(|help| writeln!(out, "  Help: {help}"))
}

fn print_with_excerpt(diagnostic: &Diagnostic, location: &Location) -> io::Result<()> {
    let (Line { before, after }, Location { source, span }) = (Line::of(location), location);
    let (line, column) = (1 + source.text[..span.start].matches('\n').count(), 1 + before.chars().count());
    let before: String = before.chars().skip((column - 1).saturating_sub(EXCERPT)).collect();
    let (after, indent): (String, _) = (after.chars().take(EXCERPT).collect(), before.chars().count());
    let Diagnostic { message, .. } = diagnostic;
    let message = format!("{message}\n  {}:{line}:{column}\n  {before}{after}\n  {:indent$}^ here", source.name, "");
    print_alone(&Diagnostic { message, ..diagnostic.clone() })
}

fn print_in_source(diagnostic: &Diagnostic, Location { source, span }: &Location) -> io::Result<()> {
    let (kind, colour) = match diagnostic.severity {
        Severity::Warning => (ReportKind::Warning, Color::Yellow),
        Severity::Error => (ReportKind::Error, Color::Red),
    };
    let first_line = source.text[span.clone()].lines().next().unwrap_or_default();
    let place = (source.name.as_str(), span.start..span.start + first_line.len());
    let config = Config::new().with_index_type(IndexType::Byte).with_color(console::colors_enabled_stderr());
    let label = if source.path.is_none() && *span == (0..source.text.len()) { "in this" } else { "here" };
    let mut report = Report::build(kind, place.clone())
        .with_config(config)
        .with_message(&diagnostic.message)
        .with_label(Label::new(place).with_color(colour).with_message(label));
    report.with_helps(&diagnostic.help);
    report.finish().eprint((source.name.as_str(), ariadne::Source::from(source.text.as_str())))
}
