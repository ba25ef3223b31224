//! Reading `:- table` and `:- table_chr`.

use std::sync::Arc;

use chr_core::error::{Mistake, Result};
use chr_core::load::advise_choice;
use chr_core::machine::Machine;
use chr_core::term::{Atom, Cell, Functor};
use chr_core::{PredId, atom};
use clap::ValueEnum;

use super::hook::{self, Hook};
use super::modes::Aggregate;
use super::{Encoding, Tabling, abstraction};

/// What becomes of an answer that entails another.
#[derive(Clone, Copy, Default, PartialEq, Eq, Debug, ValueEnum)]
pub(crate) enum Strategy {
    /// It is discarded if it is new, and removed if it is old.
    #[default]
    Both,
    Discard,
    Remove,
    /// It stays.
    All,
}

impl Strategy {
    pub(super) fn discards(self) -> bool {
        matches!(self, Strategy::Both | Strategy::Discard)
    }

    pub(super) fn removes(self) -> bool {
        matches!(self, Strategy::Both | Strategy::Remove)
    }
}

/// Which of its constraints a call gives up.
#[derive(Clone, Copy, Default, PartialEq, Eq, Debug, ValueEnum)]
pub(crate) enum Abstraction {
    /// It keeps none.
    #[default]
    Full,
    /// It keeps its projected store.
    None,
    /// It keeps those of the solvers. This is what `table` does unless told otherwise.
    #[value(skip)]
    ChrOnly,
}

/// Options that take the place of every declaration's own.
#[derive(Clone, Copy, Default)]
pub(crate) struct Overrides {
    pub(crate) encoding: Option<Encoding>,
    pub(crate) answers: Option<Strategy>,
    pub(crate) abstraction: Option<Abstraction>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(super) struct DeclarationId(pub(super) u32);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Directive {
    /// Two answers without constraints are compared only as variants.
    Table,
    /// Any answer subsumes its instances.
    TableChr,
}

/// What a call does with one of its arguments.
#[derive(Clone)]
pub(super) enum Argument {
    /// It is part of the call.
    Ordinary,
    /// `chr`: the call has a fresh variable in its place.
    Constrained,
    /// A mode: the table keeps one value of it for each combination of the others.
    Aggregated(Aggregate),
}

#[derive(Clone, Default)]
pub(super) struct Options {
    pub(super) encoding: Encoding,
    pub(super) answers: Strategy,
    pub(super) abstraction: Abstraction,
    /// Weakens the projected store of a call.
    pub(super) weakening: Option<Hook>,
    pub(super) projection: Option<Hook>,
    pub(super) canonical_form: Option<Hook>,
    pub(super) combination: Option<Hook>,
    /// `as subsumptive`: a call uses the table of any more general call.
    pub(super) is_subsumptive: bool,
}

pub(super) struct Declaration {
    pub(super) id: DeclarationId,
    pub(super) directive: Directive,
    pub(super) module: Atom,
    pub(super) functor: Functor,
    /// Runs the predicate's clauses, with no table.
    pub(super) clauses: PredId,
    pub(super) arguments: Vec<Argument>,
    /// The aggregates among the arguments, in order.
    pub(super) aggregates: Vec<Aggregate>,
    pub(super) options: Options,
}

#[derive(Clone, Default)]
pub(super) struct Declarations {
    pub(super) all: Vec<Arc<Declaration>>,
    hooks: Vec<Hook>,
}

const OPTIONS: [&str; 6] = ["encoding", "projection", "canonical_form", "answer_combination", "answers", "abstraction"];

pub(super) fn install(machine: &mut Machine) {
    machine.builtin("table(:)", |machine, args| declare(machine, Directive::Table, args[0]));
    machine.builtin("table_chr(:)", |machine, args| declare(machine, Directive::TableChr, args[0]));
    machine.builtin("chr_table(:)", |machine, args| declare(machine, Directive::TableChr, args[0]));
    hook::install(machine);
}

fn declare(machine: &mut Machine, directive: Directive, items: Cell) -> Result<bool> {
    let tabling = Tabling::of(machine);
    let hooks = tabling.declarations.borrow().hooks.clone();
    let mut reader = Reader { machine, tabling: &tabling, directive, hooks };
    let outcome = reader.items(items);
    tabling.declarations.borrow_mut().hooks = reader.hooks;
    outcome.map(|()| true)
}

struct Reader<'a> {
    machine: &'a mut Machine,
    tabling: &'a Tabling,
    directive: Directive,
    hooks: Vec<Hook>,
}

impl Reader<'_> {
    fn items(&mut self, items: Cell) -> Result<()> {
        let abstraction = if self.directive == Directive::Table { Abstraction::ChrOnly } else { Abstraction::Full };
        let mut pending = vec![(Atom::USER, items, Options { abstraction, ..Options::default() })];
        while let Some((module, items, options)) = pending.pop() {
            let qualified = self.machine.heap.compound(Atom::COLON, &[module.into(), items]);
            for (module, item) in self.machine.declared_items(qualified)? {
                let mut options = options.clone();
                if let Some([inner, list]) = self.machine.heap.matches(item, atom!("with")) {
                    let not_a_list = |_| Mistake::new("the options after `with` must be a list").at("with");
                    let list = self.machine.heap.expect_list(list).map_err(not_a_list)?;
                    list.into_iter().try_for_each(|option| self.option(module, option, &mut options))?;
                    pending.push((module, inner, options));
                } else if let Some([inner, properties]) = self.machine.heap.matches(item, atom!("as")) {
                    self.properties(module, inner, properties, &mut options)?;
                    pending.push((module, inner, options));
                } else {
                    self.predicate(module, item, options)?;
                }
            }
        }
        Ok(())
    }

    fn option(&mut self, module: Atom, option: Cell, options: &mut Options) -> Result<()> {
        let functor = self.machine.heap.as_callable(option);
        let value = self.machine.heap.args(option).first().map_or(option, |&value| self.machine.heap.deref(value));
        match functor.map(Functor::parts) {
            Some(("encoding", 1)) => options.encoding = self.choice("encoding", value)?,
            Some(("answers", 1)) => options.answers = self.choice("answer strategy", value)?,
            Some(("projection", 1)) => options.projection = Some(self.hook(module, value, 1)?),
            Some(("canonical_form", 1)) => options.canonical_form = Some(self.hook(module, value, 2)?),
            Some(("answer_combination", 1)) => options.combination = Some(self.hook(module, value, 3)?),
            Some(("abstraction", 1)) => {
                let named = value.as_atom().and_then(|name| Abstraction::from_str(name.name(), false).ok());
                options.abstraction = named.unwrap_or(Abstraction::None);
                options.weakening = named.is_none().then(|| self.hook(module, value, 2)).transpose()?;
            }
            _ => {
                let mistake = Mistake::new(format!("unknown table option {}", self.machine.show(option)));
                let name = functor.map_or("with", |functor| functor.name().name());
                let help = if OPTIONS.contains(&name) {
                    format!("{name} takes one argument")
                } else {
                    advise_choice(name, &OPTIONS)
                };
                return Err(mistake.at(name).with_help(help).into());
            }
        }
        Ok(())
    }

    fn choice<T: ValueEnum>(&mut self, what: &str, value: Cell) -> Result<T> {
        let shown = self.machine.show(value);
        T::from_str(&shown, false).map_err(|_| {
            let allowed = T::value_variants().iter().filter_map(T::to_possible_value);
            let allowed: Vec<String> = allowed.map(|value| value.get_name().to_owned()).collect();
            let help = advise_choice(&shown, &allowed.iter().map(String::as_str).collect::<Vec<_>>());
            Mistake::new(format!("unknown {what} {shown}")).at(shown).with_help(help).into()
        })
    }

    fn hook(&mut self, module: Atom, term: Cell, arguments: usize) -> Result<Hook> {
        Hook::read(self.machine, &mut self.hooks, module, term, arguments)
    }

    /// What follows `as`.
    fn properties(&mut self, module: Atom, predicates: Cell, properties: Cell, options: &mut Options) -> Result<()> {
        for property in self.machine.heap.operands(properties, Atom::COMMA) {
            match self.machine.show(property).as_str() {
                "subsumptive" => options.is_subsumptive = true,
                "variant" | "opaque" | "private" | "shared" => {}
                "dynamic" => {
                    let goal = self.machine.heap.term("dynamic", &[predicates]);
                    self.machine.once(module, goal)?;
                }
                other => {
                    let mistake = Mistake::new(format!("tabling `as {other}` is not supported")).at(other);
                    return Err(mistake.with_help("use variant, subsumptive or dynamic").into());
                }
            }
        }
        Ok(())
    }

    fn predicate(&mut self, module: Atom, spec: Cell, mut options: Options) -> Result<()> {
        let (functor, mut arguments) = self.arguments(module, spec)?;
        options.encoding = self.tabling.overrides.encoding.unwrap_or(options.encoding);
        options.answers = self.tabling.overrides.answers.unwrap_or(options.answers);
        if let Some(abstraction) = self.tabling.overrides.abstraction {
            (options.abstraction, options.weakening) = (abstraction, None);
        }
        if arguments.iter().any(|argument| matches!(argument, Argument::Aggregated(_))) {
            // The answers could not hold the call's constraints.
            options.abstraction = Abstraction::Full;
        } else if options.abstraction != Abstraction::Full {
            arguments.fill(Argument::Ordinary);
        }
        let id = DeclarationId(self.tabling.declarations.borrow().all.len() as u32);
        let clauses = self.machine.wrap(module, functor, abstraction::call, id.0).map_err(|_| {
            Mistake::new(format!("{functor} cannot be tabled: it is a built-in or a constraint")).at(functor.name())
        })?;
        let aggregate =
            |argument: &Argument| if let Argument::Aggregated(it) = argument { Some(it.clone()) } else { None };
        let aggregates = arguments.iter().filter_map(aggregate).collect();
        let declaration =
            Declaration { id, directive: self.directive, module, functor, clauses, arguments, aggregates, options };
        self.tabling.declarations.borrow_mut().all.push(Arc::new(declaration));
        Ok(())
    }

    fn arguments(&mut self, module: Atom, spec: Cell) -> Result<(Functor, Vec<Argument>)> {
        let heap = &self.machine.heap;
        let is_indicator = heap.as_callable(spec).is_none_or(|functor| matches!(functor.parts(), ("/" | "//", 2)));
        if is_indicator {
            let functor = heap.expect_indicator(spec).map_err(|_| {
                Mistake::new(format!("{} does not name a predicate", self.machine.show(spec)))
                    .with_help("write name/2, or name(_, _)")
            })?;
            let too_wide = |_| Mistake::new(format!("{functor} has more arguments than a predicate can"));
            self.machine.predicate(module, functor).map_err(too_wide)?;
            return Ok((functor, vec![Argument::Ordinary; functor.arity()]));
        }
        let functor = heap.expect_callable(spec)?;
        let read = |position| self.argument(module, self.machine.heap.arg(spec, position));
        Ok((functor, (0..functor.arity()).map(read).collect::<Result<_>>()?))
    }

    fn argument(&mut self, module: Atom, mode: Cell) -> Result<Argument> {
        let parts = self.machine.heap.as_callable(mode).map(Functor::parts);
        let named = self.machine.heap.args(mode).first().copied().unwrap_or(mode);
        Ok(Argument::Aggregated(match (self.directive, parts) {
            _ if mode.is_var() => return Ok(Argument::Ordinary),
            (Directive::TableChr, Some(("chr", 0))) => return Ok(Argument::Constrained),
            (Directive::Table, Some(("index" | "+", 0))) => return Ok(Argument::Ordinary),
            (Directive::Table, Some(("first" | "-", 0))) => Aggregate::First,
            (Directive::Table, Some(("last", 0))) => Aggregate::Last,
            (Directive::Table, Some(("min", 0))) => Aggregate::Min,
            (Directive::Table, Some(("max", 0))) => Aggregate::Max,
            (Directive::Table, Some(("sum", 0))) => Aggregate::Sum,
            (Directive::Table, Some(("lattice", 1))) => Aggregate::Lattice(self.hook(module, named, 3)?),
            (Directive::Table, Some(("po", 1))) => Aggregate::PartialOrder(self.hook(module, named, 2)?),
            (directive, _) => {
                let help = match directive {
                    Directive::TableChr => "mark each argument `_`, or `chr` for a constraint variable",
                    Directive::Table => {
                        "use _, first, last, min, max, sum, lattice(P/3) or po(P/2); `chr` needs table_chr"
                    }
                };
                let shown = self.machine.show(mode);
                return Err(Mistake::new(format!("unknown argument mode {shown}")).at(shown).with_help(help).into());
            }
        }))
    }
}
