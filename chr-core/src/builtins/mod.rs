//! The built-in predicates, one file a family. Those that Prolog says best are in `library/`.

mod control;
mod counters;
mod database;
mod environment;
mod flags;
mod globals;
mod io;
mod libraries;
mod loading;
mod solutions;
mod terms;
mod text;

pub(crate) use flags::Flags;
pub(crate) use terms::known_argument;
pub(crate) use text::atomic_text;

use crate::machine::Machine;
use crate::machine::code::Code;

/// What the families keep between calls.
#[derive(Clone)]
pub(crate) struct State {
    clocks: environment::Clocks,
    control: control::State,
    counters: counters::State,
    globals: globals::State,
    pub(crate) io: io::State,
    solutions: solutions::State,
    terms: terms::State,
    text: text::State,
}

impl State {
    pub(crate) fn new(code: &mut Code) -> State {
        State {
            clocks: environment::Clocks::default(),
            control: control::State::new(code),
            counters: counters::State::default(),
            globals: globals::State::default(),
            io: io::State::default(),
            solutions: solutions::State::default(),
            terms: terms::State::new(code),
            text: text::State::new(code),
        }
    }
}

pub(crate) fn install(machine: &mut Machine) {
    let families = [
        control::install,
        counters::install,
        database::install,
        environment::install,
        flags::install,
        globals::install,
        io::install,
        loading::install,
        solutions::install,
        terms::install,
        text::install,
        libraries::install,
    ];
    families.into_iter().for_each(|install| install(machine));
}
