//! From an archive to the forest. A right checksum proves nothing of who wrote it, so every part is checked, and every
//! term is built afresh.

use std::sync::Arc;

use chr_core::machine::Machine;
use chr_core::term::{Atom, Cell, Functor, Heap, Number};
use rustc_hash::FxHashMap;

use super::Refusal;
use super::archive::{self, Archive, StorePlace, Text};
use crate::symbols::{self, Symbol};
use crate::tabling::answers::{Answer, Answers};
use crate::tabling::declaration::Declaration;
use crate::tabling::encoding::{History, Store};
use crate::tabling::stores::StoreId;
use crate::tabling::{Tabling, solvers};

/// All that an archive holds, checked, and not yet part of the forest.
pub(super) struct Contents {
    stores: Vec<Store>,
    tables: Vec<Table>,
}

struct Table {
    declaration: Arc<Declaration>,
    call: Vec<Cell>,
    call_store: StorePlace,
    /// They have no stores yet.
    answers: Answers,
    answer_stores: Vec<StorePlace>,
}

/// A canonical copy of some terms.
#[derive(Default)]
struct Copy {
    cells: Vec<Cell>,
    variables: Vec<Cell>,
    /// For each term, its name and arity if it has them.
    functors: Vec<Option<Functor>>,
}

fn check(holds: bool, flaw: &'static str) -> Result<(), Refusal> {
    if holds { Ok(()) } else { Err(Refusal::Damaged(flaw)) }
}

pub(super) fn contents(machine: &mut Machine, tabling: &Tabling, archive: &Archive) -> Result<Contents, Refusal> {
    let all = tabling.declarations.borrow().all.clone();
    let declarations = all.into_iter().map(|it| ((it.module, it.functor), it)).collect();
    let (atoms, copy, stores) = (vec![None; archive.texts.len()], Copy::default(), Vec::new());
    let mut reader = Reader { machine, archive, declarations, atoms, copy, stores };
    for store in &archive.stores {
        let store = reader.store(store)?;
        reader.stores.push(store);
    }
    let tables = archive.tables.iter().map(|table| reader.table(table)).collect::<Result<_, _>>()?;
    Ok(Contents { stores: reader.stores, tables })
}

impl Contents {
    pub(super) fn install(self, machine: &mut Machine, tabling: &Tabling) {
        let mut preds = self.stores.iter().flat_map(|store| &store.preds);
        tabling.has_met_solver.update(|before| before || preds.any(|&pred| solvers::owner(machine, pred).is_some()));
        let ids: Vec<StoreId> = self.stores.iter().map(|store| tabling.stores.borrow_mut().intern(store)).collect();
        let id = |place: StorePlace| place.map_or(StoreId::EMPTY, |place| ids[place as usize]);
        for Table { declaration, call, call_store, mut answers, answer_stores } in self.tables {
            answers.set_stores(answer_stores.into_iter().map(id));
            tabling.forest.borrow_mut().add_complete(declaration, &call, id(call_store), answers);
        }
        tabling.account(machine);
    }
}

struct Reader<'r> {
    machine: &'r mut Machine,
    archive: &'r Archive<'r>,
    declarations: FxHashMap<(Atom, Functor), Arc<Declaration>>,
    /// The texts that have been interned.
    atoms: Vec<Option<Atom>>,
    /// The terms that were read last.
    copy: Copy,
    stores: Vec<Store>,
}

impl<'r> Reader<'r> {
    fn table(&mut self, table: &archive::Table) -> Result<Table, Refusal> {
        let (module, name) = (self.atom(table.module)?, self.atom(table.name)?);
        self.terms(&table.call)?;
        let declaration = self.declarations.get(&(module, Functor::new(name, self.copy.functors.len())));
        let declaration = Arc::clone(declaration.ok_or(Refusal::StaleProgram)?);
        self.expect_store(table.call_store)?;
        let (call, width) = (self.copy.cells.clone(), self.copy.variables.len());
        let (mut answers, mut values) = (Answers::default(), &table.values[..]);
        for &(length, store) in &table.answers {
            self.terms(values.split_off(..length as usize).ok_or(Refusal::Damaged("an answer is missing"))?)?;
            check(self.copy.functors.len() == width, "an answer does not fit its call")?;
            self.expect_store(store)?;
            answers.push(Answer { term: &self.copy.cells, width, store: StoreId::EMPTY }, true);
        }
        let answer_stores = table.answers.iter().map(|&(_, store)| store).collect();
        Ok(Table { declaration, call, call_store: table.call_store, answers, answer_stores })
    }

    /// Checks that a store exists, and is over as many variables as the terms that were read last.
    fn expect_store(&self, place: StorePlace) -> Result<(), Refusal> {
        let fits = |place| self.stores.get(place as usize).is_some_and(|it| it.variables == self.copy.variables.len());
        check(place.is_none_or(fits), "a store does not fit its terms")
    }

    fn store(&mut self, store: &archive::Store) -> Result<Store, Refusal> {
        self.terms(&store.terms)?;
        let variables =
            self.copy.functors.len().checked_sub(store.goals.len()).ok_or(Refusal::Damaged("a goal is missing"))?;
        let (mut preds, mut settled) = (Vec::new(), Vec::new());
        for (place, goal) in store.goals.iter().enumerate() {
            let (module, functor) = (self.atom(goal.module)?, self.copy.functors[variables + place]);
            let pred = functor.and_then(|functor| self.machine.predicate(module, functor).ok());
            preds.push(pred.ok_or(Refusal::Damaged("a goal cannot be called"))?);
            settled.extend(goal.is_wakeable.map(|_| preds[place]));
        }
        if !settled.iter().all(|&pred| self.machine.is_constraint(pred)) {
            return Err(Refusal::StaleProgram);
        }
        let firings = store.firings.iter().map(|firing| self.machine.firing_at(firing.rule, &firing.members, &settled));
        let firings =
            firings.collect::<Option<_>>().ok_or(Refusal::Damaged("a rule's history does not fit its store"))?;
        let history = History::new(store.goals.iter().map(|goal| goal.is_wakeable), firings);
        Ok(Store { cells: self.copy.cells.clone(), variables, preds, history })
    }

    /// Reads terms into `self.copy`.
    fn terms(&mut self, symbols: &[archive::Symbol]) -> Result<(), Refusal> {
        let symbols = symbols.iter().map(|&symbol| self.symbol(symbol)).collect::<Result<Vec<_>, _>>()?;
        let (Copy { cells, variables, functors }, mut named) = (&mut self.copy, FxHashMap::default());
        self.machine.heap.speculate(|heap| {
            let variable = |heap: &mut Heap, number| *named.entry(number).or_insert_with(|| heap.var());
            let terms =
                symbols::build(heap, symbols.into_iter(), variable).ok_or(Refusal::Damaged("a term is not whole"))?;
            functors.clear();
            functors.extend(terms.iter().map(|&term| heap.as_callable(term)));
            heap.canonical(&terms, cells, variables).map_err(|_| Refusal::TooLarge)
        })
    }

    fn symbol(&mut self, symbol: archive::Symbol) -> Result<Symbol<u32>, Refusal> {
        Ok(match symbol {
            archive::Symbol::Variable(number) => Symbol::Variable(number),
            archive::Symbol::Integer(value) => Symbol::Number(Number::Int(value)),
            archive::Symbol::Rational(text) => {
                Symbol::Number(archive::parse(self.text(text)?).ok_or(Refusal::Damaged("a number is misspelt"))?)
            }
            archive::Symbol::Float(value) => Symbol::Number(Number::Float(value)),
            archive::Symbol::EmptyList => Symbol::Atom(Atom::NIL),
            archive::Symbol::Atom(name) => Symbol::Atom(self.atom(name)?),
            archive::Symbol::String(text) => Symbol::String(self.text(text)?.into()),
            archive::Symbol::Compound(name, arity) => {
                check(arity as usize <= Functor::MAX_ARITY, "a term is not whole")?;
                Symbol::Compound(Functor::new(self.atom(name)?, arity as usize))
            }
        })
    }

    fn atom(&mut self, text: Text) -> Result<Atom, Refusal> {
        let name = self.text(text)?;
        Ok(*self.atoms[text.0 as usize].get_or_insert_with(|| Atom::new(name)))
    }

    fn text(&self, text: Text) -> Result<&'r str, Refusal> {
        self.archive.texts.get(text.0 as usize).map(|text| &*text.0).ok_or(Refusal::Damaged("a name is missing"))
    }
}
