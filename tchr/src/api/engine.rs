//! The engine and its operations.

use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use chr_core::load::Source;
use chr_core::machine::Machine;
use chr_core::term::Atom;
use chr_core::{End, Origin};
use dialects::Language;

use super::running::{Running, Settings, Slot, with_ample_stack};
use super::term::Scope;
use super::{Answer, Answers, Canceller, Error, Message, Term, predicates};
use crate::setup;
use crate::tabling::{self, Overrides};

/// The language of an engine's programs and queries.
#[derive(Clone, Copy, Default, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Dialect {
    /// Prolog with CHR.
    #[default]
    Prolog,
    /// CLP(R).
    Clpr,
    /// TOY(FD). Each load replaces the whole program, unless it has a mistake.
    Toy,
}

/// A program, with its facts and its tables.
///
/// The program's own output goes to the standard output of the process.
pub struct Engine {
    machine: Slot,
    settings: Settings,
}

impl Default for Engine {
    fn default() -> Engine {
        Engine::new()
    }
}

impl Engine {
    /// An engine for Prolog with CHR, with no program yet.
    pub fn new() -> Engine {
        Engine::with_dialect(Dialect::Prolog)
    }

    /// An engine for any dialect.
    ///
    /// ```
    /// let mut engine = tchr::Engine::with_dialect(tchr::Dialect::Clpr);
    /// engine.load("fahrenheit(C, C * 9 / 5 + 32).")?;
    /// assert_eq!(engine.once("fahrenheit(C, 212)")?.unwrap().get::<f64>("C")?, 100.0);
    /// # Ok::<(), tchr::Error>(())
    /// ```
    pub fn with_dialect(dialect: Dialect) -> Engine {
        let language = match dialect {
            Dialect::Prolog => Language::Prolog,
            Dialect::Clpr => Language::Clpr,
            Dialect::Toy => Language::Toy,
        };
        let mut machine = with_ample_stack(|| Box::new(setup::machine(Overrides::default())));
        predicates::install(&mut machine);
        language.set_tolerance(None);
        language.install(&mut machine);
        let settings = Settings { language, time_limit: None, memory_limit: 2 << 30, canceller: None };
        Engine { machine: Slot::holding(machine), settings }
    }

    /// Adds the clauses, rules and declarations of a text, runs its directives, and returns its warnings.
    ///
    /// The engine forgets its tables, since they may no longer be right. After [`Error::Program`], it has the parts of
    /// the text that had no mistake. [`Dialect::Toy`] takes only whole programs.
    pub fn load(&mut self, text: &str) -> Result<Vec<Message>, Error> {
        self.load_sources(vec![Source::new("text", text)])
    }

    /// [`Engine::load`] for files, in order. A file that has been loaded before replaces what it then defined.
    pub fn load_files(&mut self, paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Result<Vec<Message>, Error> {
        let read = |path: &Path| Source::read(path).map_err(|source| Error::Read { path: path.to_owned(), source });
        self.load_sources(paths.into_iter().map(|path| read(path.as_ref())).collect::<Result<_, _>>()?)
    }

    /// Adds facts after any others of their predicates, as `assertz/1` does, and forgets the tables.
    ///
    /// ```
    /// use tchr::{Engine, Term};
    ///
    /// let mut engine = Engine::new();
    /// engine.add_facts([("ann", 31), ("bo", 4)].map(|(name, age)| Term::compound("age", [Term::from(name), age.into()])))?;
    /// assert_eq!(engine.once("age(Who, Age), Age < 18")?.unwrap().get::<String>("Who")?, "bo");
    /// # Ok::<(), tchr::Error>(())
    /// ```
    pub fn add_facts(&mut self, facts: impl IntoIterator<Item = Term>) -> Result<(), Error> {
        self.expect_prolog("adding facts")?;
        let add = |machine: &mut Machine, fact: Term| {
            let fact = Scope::default().write(&mut machine.heap, &fact);
            machine.add_referenced_clause(Atom::USER, fact, Origin::Assert(End::Back)).map(drop)
        };
        self.run()?.attempt(|machine, _| {
            tabling::forget_tables(machine);
            facts.into_iter().try_for_each(|fact| machine.temporarily(|machine| add(machine, fact)))
        })
    }

    /// Starts a query, in the engine's dialect.
    pub fn query(&mut self, query: &str) -> Result<Answers<'_>, Error> {
        Answers::start(self.run()?, query, Vec::new())
    }

    /// Starts a query with values for some of its variables, so that data need not be spelt as text.
    ///
    /// ```
    /// let mut engine = tchr::Engine::new();
    /// let mut answers = engine.query_with("atom_length(Name, Length)", [("Name", "O'Neil, Jr.")])?;
    /// assert_eq!(answers.next().unwrap()?.get::<usize>("Length")?, 11);
    /// # Ok::<(), tchr::Error>(())
    /// ```
    pub fn query_with<'n>(
        &mut self,
        query: &str,
        values: impl IntoIterator<Item = (&'n str, impl Into<Term>)>,
    ) -> Result<Answers<'_>, Error> {
        self.expect_prolog("a query with values")?;
        Answers::start(self.run()?, query, values.into_iter().map(|(name, value)| (name, value.into())).collect())
    }

    /// The first answer to a query, if it has one.
    pub fn once(&mut self, query: &str) -> Result<Option<Answer>, Error> {
        self.query(query)?.next().transpose()
    }

    /// Defines a predicate in Rust. `function` gets the arguments of a call, and gives those of each of its solutions.
    ///
    /// An error that it returns is thrown in the program. The name must not have a definition already.
    ///
    /// ```
    /// use tchr::{Engine, Term};
    ///
    /// let mut engine = Engine::new();
    /// engine.define("word", 2, |arguments| {
    ///     let sentence: String = arguments[0].to()?;
    ///     Ok(sentence.split(' ').map(|word| vec![arguments[0].clone(), Term::atom(word)]).collect())
    /// })?;
    /// assert_eq!(engine.query("word('to be or not to be', to)")?.count(), 2);
    /// # Ok::<(), tchr::Error>(())
    /// ```
    pub fn define(
        &mut self,
        name: &str,
        arity: usize,
        function: impl Fn(&[Term]) -> Result<Vec<Vec<Term>>, Error> + Send + Sync + 'static,
    ) -> Result<(), Error> {
        self.expect_prolog("a Rust predicate")?;
        self.run()?.attempt(|machine, _| {
            tabling::forget_tables(machine);
            predicates::define(machine, name, arity, Arc::new(function))
        })
    }

    /// Defines a hook for the option `answer_combination(name)`, before the program that names it is loaded.
    ///
    /// `combine` gets the constraints of an old answer and of a new one, which share variables by name. It gives the
    /// constraints of one answer to take the place of both, or `None` to keep them apart. Its results may be cached.
    ///
    /// ```
    /// use tchr::{Engine, Term};
    ///
    /// let mut engine = Engine::new();
    /// // Keeps only what the two answers have in common.
    /// engine.define_combinator("common", |old, new| {
    ///     Ok(Some(old.iter().filter(|goal| new.contains(goal)).cloned().collect()))
    /// })?;
    /// engine.load(
    ///     ":- use_module(library(leq)).
    ///      :- table_chr slot(chr) with [answer_combination(common)].
    ///      slot(X) :- leq(0, X), leq(X, 5).
    ///      slot(X) :- leq(0, X), leq(X, Y), leq(Y, 9).",
    /// )?;
    /// let answers: Vec<_> = engine.query("slot(X)")?.collect::<Result<_, _>>()?;
    /// assert_eq!(answers.len(), 1);
    /// # Ok::<(), tchr::Error>(())
    /// ```
    pub fn define_combinator(
        &mut self,
        name: &str,
        combine: impl Fn(&[Term], &[Term]) -> Result<Option<Vec<Term>>, Error> + Send + Sync + 'static,
    ) -> Result<(), Error> {
        self.define(name, 3, move |arguments| {
            let both = combine(&arguments[0].to::<Vec<Term>>()?, &arguments[1].to::<Vec<Term>>()?)?;
            Ok(both.into_iter().map(|both| vec![arguments[0].clone(), arguments[1].clone(), both.into()]).collect())
        })
    }

    /// Gives `install` the machine, to add a [solver](crate::solver) and its built-ins.
    pub fn extend(&mut self, install: impl FnOnce(&mut Machine)) -> Result<(), Error> {
        self.run()?.attempt(|machine, _| {
            install(machine);
            Ok(())
        })
    }

    /// Limits the time that each query or load may run for. Time between two answers does not count.
    ///
    /// ```
    /// use tchr::{Engine, Error, Limit};
    ///
    /// let mut engine = Engine::new();
    /// engine.set_time_limit(Some(std::time::Duration::from_millis(10)));
    /// assert!(matches!(engine.once("repeat, fail"), Err(Error::Limit(Limit::Time))));
    /// ```
    pub fn set_time_limit(&mut self, limit: Option<Duration>) {
        self.settings.time_limit = limit;
    }

    /// Limits the bytes of the stacks, the store, the clauses and the tables together. It starts at 2 GiB.
    pub fn set_memory_limit(&mut self, bytes: usize) {
        self.settings.memory_limit = bytes;
    }

    /// Has `canceller` able to stop this engine, in place of any before it.
    pub fn set_canceller(&mut self, canceller: Option<Canceller>) {
        self.settings.canceller = canceller;
    }

    /// A second engine with the same program, facts, tables and settings, in constant time. From then on, neither sees
    /// what the other does.
    ///
    /// The two share their state until they run: each but the last to run then takes a copy, on its own thread. A copy
    /// has no open files.
    ///
    /// ```
    /// let mut engine = tchr::Engine::new();
    /// engine.load("double(X, Y) :- Y is 2 * X.")?;
    /// let workers = [1, 2, 3].map(|n| {
    ///     let mut fork = engine.fork();
    ///     std::thread::spawn(move || fork.once(&format!("double({n}, Y)"))?.unwrap().get::<i32>("Y"))
    /// });
    /// assert_eq!(workers.map(|worker| worker.join().unwrap().unwrap()), [2, 4, 6]);
    /// # Ok::<(), tchr::Error>(())
    /// ```
    #[must_use]
    pub fn fork(&self) -> Engine {
        Engine { machine: self.machine.clone(), settings: self.settings.clone() }
    }

    /// Writes the complete tables to a file, which is replaced whole or not at all.
    ///
    /// ```
    /// # let folder = tempfile::tempdir().unwrap();
    /// # let path = folder.path().join("fib.tables");
    /// let program = ":- table fib/2.
    ///                fib(N, F) :- N < 2 -> F = N ; A is N - 1, B is N - 2, fib(A, G), fib(B, H), F is G + H.";
    /// let mut engine = tchr::Engine::new();
    /// engine.load(program)?;
    /// engine.once("fib(90, _)")?;
    /// engine.save_tables(&path)?;
    ///
    /// let mut later = tchr::Engine::new();
    /// later.load(program)?;
    /// later.load_tables(&path)?;
    /// assert_eq!(later.once("table_statistics(tables, N)")?.unwrap().get::<u32>("N")?, 91);
    /// # Ok::<(), tchr::Error>(())
    /// ```
    pub fn save_tables(&mut self, path: impl AsRef<Path>) -> Result<(), Error> {
        let language = self.settings.language;
        Ok(tabling::save_tables(self.run()?.parts().0, path.as_ref(), language)?)
    }

    /// Replaces the engine's tables by those of a file. It must have been saved with the same program and facts.
    pub fn load_tables(&mut self, path: impl AsRef<Path>) -> Result<(), Error> {
        let language = self.settings.language;
        Ok(tabling::load_tables(self.run()?.parts().0, path.as_ref(), language)?)
    }

    fn load_sources(&mut self, sources: Vec<Source>) -> Result<Vec<Message>, Error> {
        let mut running = self.run()?;
        let outcome = running.attempt(|machine, dialect| {
            machine.take_reports();
            tabling::forget_tables(machine);
            with_ample_stack(|| dialect.load(machine, sources))
        });
        let messages: Vec<Message> = running.parts().0.take_reports().iter().map(Message::new).collect();
        outcome?;
        if messages.iter().any(|message| message.is_error) { Err(Error::Program(messages)) } else { Ok(messages) }
    }

    fn expect_prolog(&self, operation: &'static str) -> Result<(), Error> {
        if self.settings.language == Language::Prolog { Ok(()) } else { Err(Error::Unsupported(operation)) }
    }

    fn run(&mut self) -> Result<Running<'_>, Error> {
        Running::new(&mut self.machine, &self.settings)
    }
}
