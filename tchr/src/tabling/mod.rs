//! Tabling: SLG resolution with local scheduling, over terms and constraint stores.
//!
//! It follows "TCHR: a framework for tabled CLP" (Schrijvers, Demoen and Warren, 2008), whose steps are the files:
//!
//! | step | file |
//! |---|---|
//! | a call gives up its constraints, and finds or makes its table | `abstraction` |
//! | or it keeps them, and finds a table that it entails | `call_entailment` |
//! | generators run, waiting calls are fed, components complete | `resolution`, `forest` |
//! | an answer drops what concerns only its local variables | `projection` |
//! | it and its store become flat cells | `extraction`, `encoding` |
//! | equal stores and answers are recognised | `canonical_form`, `stores`, `multiset`, `duplicates` |
//! | redundant answers go | `admission`, `extent`, `subsumption`, `combination` |
//! | a caller takes an answer, and its store comes back | `application`, `encoding` |
//! | complete tables go to a file, and come back | `saved` |
//!
//! Solvers other than CHR come in as in "Description, Implementation, and Evaluation of a Generic Design for Tabled
//! CLP" (Arias and Carro), or Mod TCLP: through `solvers`, which makes their stores goals like any others.
//!
//! It departs from the TCHR paper in four ways. The caller's store is set aside, not encoded. A waiting call keeps its own
//! store. Stores are compared as multisets, not as lists. And "new entails old" is tested first, since the other
//! order would replace an answer by its equal for ever.

mod abstraction;
mod admission;
mod answers;
mod application;
mod cache;
mod call_entailment;
mod canonical_form;
mod combination;
mod constants;
mod declaration;
mod duplicates;
mod encoding;
mod extent;
mod extraction;
mod footprint;
mod forest;
mod hook;
mod modes;
mod multiset;
mod observation;
mod predicates;
mod projection;
mod prolog_solver;
mod resolution;
mod saved;
mod scratch;
mod solvers;
mod stores;
mod subsumption;
mod table;
mod trie;
mod unifiable;

use std::cell::{Cell as Shared, RefCell};
use std::rc::Rc;

use chr_core::error::Result;
use chr_core::machine::Machine;
use chr_core::term::{Atom, Cell, Functor, Heap, KnownReals};
pub(crate) use declaration::{Abstraction, Overrides, Strategy};
pub(crate) use encoding::Encoding;
pub(crate) use observation::{Counts, Detail, Fate, Growth, Link, State, Summary, Symptom, TableSummary};
pub(crate) use observation::{counted, has_duplicates};
pub(crate) use predicates::forget_tables;
pub use saved::{Refusal, TablesError};
pub(crate) use saved::{
    expect_tables, load_tables, prepare_to_save, read_expected_tables, save_tables, settle_expected_tables,
};
pub(crate) use stores::{ClassId, Classifier};

/// What has happened to tables and their answers so far.
#[derive(Clone, Copy, Default, Debug)]
pub(crate) struct Statistics {
    pub(crate) tables: u64,
    /// Calls that met an incomplete table.
    pub(crate) waits: u64,
    /// Answers that entered a table, whether or not they stayed.
    pub(crate) saved: u64,
    /// New answers that an old one covered. Duplicates are not counted.
    pub(crate) discarded: u64,
    /// Old answers that a new one covered.
    pub(crate) removed: u64,
    /// Pairs of answers that became one.
    pub(crate) combined: u64,
    /// Stores that were projected onto a call or an answer.
    pub(crate) projections: u64,
    /// Those that were run, and not found in the cache.
    pub(crate) entailment_tests: u64,
    /// What the tables, their stores and the waiting calls take now.
    pub(crate) bytes: usize,
}

impl Statistics {
    /// Each figure with its name.
    pub(crate) fn named(&self) -> [(&'static str, u64); 9] {
        [
            ("tables", self.tables),
            ("waiting calls", self.waits),
            ("answers saved", self.saved),
            ("answers discarded", self.discarded),
            ("answers removed", self.removed),
            ("answers combined", self.combined),
            ("projections", self.projections),
            ("entailment tests", self.entailment_tests),
            ("table bytes", self.bytes as u64),
        ]
    }
}

/// The state of tabling. No borrow of it is held while a goal runs, since that goal may call a tabled predicate.
#[derive(Clone)]
pub(crate) struct Tabling {
    overrides: Overrides,
    resumptions: resolution::Resumptions,
    declarations: RefCell<declaration::Declarations>,
    forest: RefCell<forest::Forest>,
    stores: RefCell<stores::Stores>,
    cache: RefCell<cache::Cache>,
    /// Empty unless the heap unifies numbers within a tolerance.
    reals: RefCell<KnownReals>,
    basis: RefCell<saved::Basis>,
    arrival: RefCell<Option<saved::Arrival>>,
    /// The bytes that the machine has been told of.
    charged: Shared<usize>,
    census: Shared<footprint::Census>,
    /// How many stores there were when the outermost generator started.
    older_stores: Shared<usize>,
    /// Whether any store has had a solver's goals. Until then, no bounds are looked for.
    has_met_solver: Shared<bool>,
    /// Buffers that one answer after another is built in. A test of one answer needs a second set.
    scratch: RefCell<scratch::Spares>,
    observer: RefCell<Option<Box<observation::Observer>>>,
    /// Whether there is one, which can be read without a borrow.
    is_observed: Shared<bool>,
}

impl Tabling {
    /// Gives a machine tabling.
    pub(crate) fn install(machine: &mut Machine, overrides: Overrides) {
        let tabling = Tabling {
            overrides,
            resumptions: resolution::Resumptions::new(machine),
            declarations: RefCell::default(),
            forest: RefCell::default(),
            stores: RefCell::default(),
            cache: RefCell::default(),
            reals: RefCell::default(),
            basis: RefCell::default(),
            arrival: RefCell::default(),
            charged: Shared::default(),
            census: Shared::default(),
            older_stores: Shared::default(),
            has_met_solver: Shared::default(),
            scratch: RefCell::default(),
            observer: RefCell::default(),
            is_observed: Shared::default(),
        };
        machine.add_extension(tabling);
        machine.on_unwind(resolution::abandon);
        declaration::install(machine);
        predicates::install(machine);
        prolog_solver::install(machine);
    }

    #[inline]
    pub(crate) fn of(machine: &Machine) -> Rc<Tabling> {
        let Some(tabling) = machine.extension() else { unreachable!("tabling is installed before any program runs") };
        tabling
    }

    /// The predicates whose answers have the goal encoding.
    pub(crate) fn goal_encoded(&self) -> Vec<(Atom, Functor)> {
        let declarations = self.declarations.borrow();
        let chosen = declarations.all.iter().filter(|declaration| declaration.options.encoding == Encoding::Goal);
        chosen.map(|declaration| (declaration.module, declaration.functor)).collect()
    }

    pub(crate) fn statistics(&self) -> Statistics {
        let statistics = self.forest.borrow().statistics;
        Statistics { bytes: statistics.bytes + self.stores.borrow().bytes, ..statistics }
    }

    /// [`Heap::canonical`], for a call or an answer. Where numbers are reals, rounding does not tell two apart.
    #[inline]
    fn canonical_term(
        &self,
        heap: &mut Heap,
        roots: &[Cell],
        copy: &mut Vec<Cell>,
        variables: &mut Vec<Cell>,
    ) -> Result<()> {
        heap.canonical(roots, copy, variables)?;
        if heap.tolerance().is_some() { self.reals.borrow_mut().merge(heap, copy, roots.len()) } else { Ok(()) }
    }
}
