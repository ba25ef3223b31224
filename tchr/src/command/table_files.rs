//! `--load-tables` and `--save-tables`

use std::path::PathBuf;

use chr_core::load::Diagnostic;
use clap::Args;

use super::Status;
use super::driver::{Driver, Outcome};
use crate::tabling::{self, TablesError};

#[derive(Args)]
pub(super) struct TableFiles {
    /// Start with the tables of FILE, which was saved for the same program and facts
    #[arg(long, value_name = "FILE")]
    load_tables: Option<PathBuf>,
    /// Write the complete tables to FILE at the end
    #[arg(long, value_name = "FILE")]
    save_tables: Option<PathBuf>,
}

impl TableFiles {
    /// Must come before the program is loaded, since its directives may use tables.
    pub(super) fn begin(&self, driver: &mut Driver) -> Outcome<()> {
        if let Some(path) = &self.save_tables {
            tabling::prepare_to_save(&driver.machine, path).map_err(|error| refuse(driver, &error))?;
        }
        if let Some(path) = &self.load_tables {
            tabling::expect_tables(&driver.machine, path, driver.language);
        }
        Ok(())
    }

    /// Must come after the program is loaded.
    pub(super) fn read(&self, driver: &mut Driver) -> Outcome<()> {
        tabling::read_expected_tables(&mut driver.machine).map_err(|error| refuse(driver, &error))
    }

    /// A run that ends badly still saves the tables that it has completed, unless it has refused a file.
    pub(super) fn finish(&self, driver: &mut Driver) -> Outcome<()> {
        if !tabling::settle_expected_tables(&mut driver.machine).map_err(|error| refuse(driver, &error))? {
            return Err(Status::Error);
        }
        let Some(path) = &self.save_tables else { return Ok(()) };
        tabling::save_tables(&mut driver.machine, path, driver.language).map_err(|error| refuse(driver, &error))
    }
}

fn refuse(driver: &mut Driver, error: &TablesError) -> Status {
    driver.machine.report(&Diagnostic::error(error.to_string(), None));
    Status::Error
}
