//! One file an experiment.

mod encodings;
mod memory;
mod peers;
mod shipment;

use std::num::NonZeroUsize;

use anyhow::Result;
use clap::ValueEnum;

use crate::tchr::Tchr;

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum Experiment {
    /// Retrieval is linear under the suspension encoding, and quadratic under the goal encoding
    Encodings,
    /// The shipment problem in its four modes
    Shipment,
    /// A long loop runs in little memory, and a deep chain overflows no stack
    Memory,
    /// CHR, tabling and Prolog programs beside SWI-Prolog
    Peers,
}

impl Experiment {
    pub(crate) fn run(self, tchr: &Tchr, runs: NonZeroUsize) -> Result<()> {
        match self {
            Experiment::Encodings => encodings::run(tchr, runs),
            Experiment::Shipment => shipment::run(tchr, runs),
            Experiment::Memory => memory::run(tchr),
            Experiment::Peers => peers::run(tchr, runs),
        }
    }
}
