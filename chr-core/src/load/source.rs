//! Finding and decoding source files.

use std::io;
use std::path::{Path, PathBuf};

/// A program text.
#[derive(Debug)]
pub struct Source {
    /// What messages call it.
    pub name: String,
    /// Where it was read from. A library has no path.
    pub path: Option<PathBuf>,
    /// The text.
    pub text: String,
}

impl Source {
    /// A text that is not a file.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Source {
        Source { name: name.into(), path: None, text: text.into() }
    }

    /// Reads a UTF-8 file. If there is none at `path`, the usual extensions are tried.
    pub fn read(path: &Path) -> io::Result<Source> {
        let with_extension = ["pl", "chr"].map(|extension| path.with_added_extension(extension));
        let path = with_extension.iter().find(|other| !path.is_file() && other.is_file()).map_or(path, |other| other);
        let text = String::from_utf8(std::fs::read(path)?).map_err(|error| {
            let valid = &error.as_bytes()[..error.utf8_error().valid_up_to()];
            let line = 1 + valid.iter().filter(|&&byte| byte == b'\n').count();
            io::Error::new(io::ErrorKind::InvalidData, format!("line {line} is not UTF-8; save the file as UTF-8"))
        })?;
        let text = text.strip_prefix('\u{FEFF}').map(str::to_owned).unwrap_or(text);
        Ok(Source { name: path.display().to_string(), path: Some(path.to_owned()), text })
    }

    /// The same for every path that leads to one file.
    pub(super) fn identity(&self) -> String {
        let real = self.path.as_ref().and_then(|path| path.canonicalize().ok());
        real.map_or_else(|| self.name.clone(), |path| path.display().to_string())
    }
}
