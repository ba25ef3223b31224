//! Showing warnings and errors on standard error.

use std::io::{self, IsTerminal, Write};

use ariadne::{Color, Config, IndexType, Label, Report, ReportKind};
use chr_core::load::{Diagnostic, Location, Severity};

/// Prints a diagnostic, with its source line underlined if it has one.
pub(crate) fn print(diagnostic: &Diagnostic) {
    // With standard error closed there is nobody left to tell.
    let _ = match &diagnostic.location {
        Some(location) => print_in_source(diagnostic, location),
        None => print_alone(diagnostic),
    };
}

fn print_alone(Diagnostic { severity, message, help, .. }: &Diagnostic) -> io::Result<()> {
    let mut out = io::stderr().lock();
    writeln!(out, "{severity:?}: {message}")?;
    help.iter().try_for_each(|help| writeln!(out, "  Help: {help}"))
}

fn print_in_source(diagnostic: &Diagnostic, Location { source, span }: &Location) -> io::Result<()> {
    let (kind, colour) = match diagnostic.severity {
        Severity::Warning => (ReportKind::Warning, Color::Yellow),
        Severity::Error => (ReportKind::Error, Color::Red),
    };
    let first_line = source.text[span.clone()].lines().next().unwrap_or_default();
    let place = (source.name.as_str(), span.start..span.start + first_line.len());
    let config = Config::new().with_index_type(IndexType::Byte).with_color(io::stderr().is_terminal());
    let mut report = Report::build(kind, place.clone())
        .with_config(config)
        .with_message(&diagnostic.message)
        .with_label(Label::new(place).with_color(colour).with_message("here"));
    report.with_helps(&diagnostic.help);
    report.finish().eprint((source.name.as_str(), ariadne::Source::from(source.text.as_str())))
}
