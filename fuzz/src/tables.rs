//! An input as the body of a file of saved tables, for one of the programs that the tests keep.

use std::cell::RefCell;
use std::hint::black_box;
use std::ops::Range;

use sha2::{Digest, Sha256};
use tchr::{Dialect, Engine};

use crate::sandbox;

/// Parts of a file, as `docs/saved-tables.md` has them.
const SIGNATURE_AND_VERSION: Range<usize> = 0..16;
const FINGERPRINTS: Range<usize> = 56..120;

/// A program, and a genuine file of its tables.
struct Subject {
    engine: Engine,
    file: &'static [u8],
}

macro_rules! subject {
    ($dialect:expr, $program:literal, $file:literal) => {
        Subject::new(
            $dialect,
            include_str!(concat!("../../tchr/tests/saved/", $program)),
            include_bytes!(concat!("../../tchr/tests/saved/", $file)),
        )
    };
}

thread_local! {
    static SUBJECTS: RefCell<[Subject; 2]> = RefCell::new([
        subject!(Dialect::Prolog, "solvers.pl", "solvers.v1"),
        subject!(Dialect::Clpr, "reals.clpr", "reals.v1"),
    ]);
}

/// The first byte of `input` picks the program. The rest follows the fingerprints, in a file with a right checksum.
pub fn load_tables(input: &[u8]) {
    let Some((&choice, contents)) = input.split_first() else { return };
    SUBJECTS.with_borrow_mut(|subjects| {
        let subject = &mut subjects[usize::from(choice) % subjects.len()];
        if black_box(subject.load(contents).map_err(|error| error.to_string())).is_ok() {
            black_box(subject.engine.fork().once("main").map_err(|error| error.to_string())).ok();
        }
    });
}

impl Subject {
    fn new(dialect: Dialect, program: &str, file: &'static [u8]) -> Subject {
        let mut subject = Subject { engine: sandbox::engine(dialect), file };
        subject.engine.load(program).unwrap();
        // This shows that a forged file gets in, and compiles what each input would otherwise have to.
        subject.load(&file[FINGERPRINTS.end..]).unwrap();
        subject.engine.once("main").unwrap().unwrap();
        sandbox::limit_time(&mut subject.engine);
        subject
    }

    fn load(&mut self, contents: &[u8]) -> Result<(), tchr::Error> {
        let body = [&self.file[FINGERPRINTS], contents].concat();
        let length = (body.len() as u64).to_le_bytes();
        let file = [&self.file[SIGNATURE_AND_VERSION], &length, &Sha256::digest(&body), &body].concat();
        self.engine.load_tables(sandbox::file_with(&file))
    }
}
