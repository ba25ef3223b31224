//! Reading lines on a terminal, with a history that lasts between runs.

use std::collections::VecDeque;
use std::fs;
use std::path::PathBuf;

use chr_core::load::Diagnostic;
use clap::ValueEnum;
use dialects::Language;
use etcetera::BaseStrategy;
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Result};

use super::completion::Completion;
use crate::command::diagnostics;

const HISTORY_LENGTH: usize = 1000;

pub(super) enum Typed {
    /// With its new line.
    Line(String),
    /// Ctrl-C
    Interrupt,
    /// Ctrl-D
    End,
}

pub(super) struct Editor {
    lines: rustyline::Editor<Completion, FileHistory>,
    /// `None` if there is nowhere to write it.
    history_file: Option<PathBuf>,
    /// What has been typed since the last entry of the history. A query of several lines is one entry.
    entry: String,
    /// The rest of a text of several lines that was pasted or recalled.
    unread: VecDeque<String>,
}

impl Editor {
    pub(super) fn new(language: Language) -> Result<Editor> {
        let config = Config::builder().max_history_size(HISTORY_LENGTH)?.completion_type(CompletionType::List);
        let mut lines = rustyline::Editor::with_config(config.build())?;
        let history_file = history_file(language);
        if let Some(file) = &history_file {
            // There is none on the first run, and any other trouble shows when it is written.
            let _ = lines.load_history(file);
        }
        Ok(Editor { lines, history_file, entry: String::new(), unread: VecDeque::new() })
    }

    pub(super) fn read(&mut self, prompt: &str, completion: impl FnOnce() -> Completion) -> Result<Typed> {
        if let Some(line) = self.unread.pop_front() {
            return Ok(Typed::Line(line));
        }
        self.lines.set_helper(Some(completion()));
        match self.lines.readline(prompt) {
            Ok(text) => {
                let text = text + "\n";
                self.entry.push_str(&text);
                self.unread.extend(text.split_inclusive('\n').map(str::to_owned));
                Ok(Typed::Line(self.unread.pop_front().unwrap_or_default()))
            }
            Err(ReadlineError::Interrupted) => {
                self.entry.clear();
                Ok(Typed::Interrupt)
            }
            Err(ReadlineError::Eof) => Ok(Typed::End),
            Err(error) => Err(error),
        }
    }

    pub(super) fn drop_unread(&mut self) {
        self.unread.clear();
    }

    /// Enters what has been typed in the history, and saves that at once, since the query may never end.
    pub(super) fn remember(&mut self) {
        let is_new = self.lines.add_history_entry(std::mem::take(&mut self.entry).trim()).unwrap_or(false);
        let Some(file) = self.history_file.as_ref().filter(|_| is_new) else { return };
        let made = file.parent().map_or(Ok(()), fs::create_dir_all).map_err(ReadlineError::from);
        if let Err(error) = made.and_then(|()| self.lines.append_history(file)) {
            diagnostics::print(&Diagnostic::warning(
                format!("cannot save the history in {}: {error}", file.display()),
                None,
            ));
            self.history_file = None;
        }
    }
}

/// Each dialect has its own, since one's queries mean nothing in another.
fn history_file(language: Language) -> Option<PathBuf> {
    let folders = etcetera::choose_base_strategy().ok()?;
    let name = format!("{}.history", language.to_possible_value()?.get_name());
    Some(folders.state_dir().unwrap_or_else(|| folders.data_dir()).join("tchr").join(name))
}
