//! SLG resolution on the machine's own frames and choice points.
//!
//! A generator runs its clauses above a choice point that takes over when they are exhausted, and below a frame that
//! takes each answer and fails. A call to an incomplete table copies its continuation as far as that frame, and fails.

use chr_core::error::{Exception, Fault, Result};
use chr_core::machine::{Flow, Level, Machine, Resumption};
use chr_core::term::Cell;

use super::abstraction::fresh_call;
use super::answers::AnswerId;
use super::declaration::Declaration;
use super::forest::{ConsumerId, Step};
use super::observation::Event;
use super::scratch::few;
use super::stores::StoreId;
use super::table::{Status, TableId};
use super::{Tabling, encoding, projection};

#[derive(Clone)]
pub(super) struct Resumptions {
    /// `(table, template, is projected)`: a clause has succeeded.
    answer: Resumption,
    /// `(table, template)`: a generator has nothing left to try.
    exhausted: Resumption,
    /// `(consumer, template)`: a waiting call takes its next answer.
    feed: Resumption,
    /// `(table, template, answer)`: a caller takes the next answer of a complete table.
    pub(super) retrieve: Resumption,
    /// `(table, template, answers)`: the same, from a list of the answers that may suit it.
    pub(super) retrieve_listed: Resumption,
}

impl Resumptions {
    pub(super) fn new(machine: &mut Machine) -> Resumptions {
        Resumptions {
            answer: machine.resumption(answer),
            exhausted: machine.resumption(exhausted),
            feed: machine.resumption(|machine, _| {
                let [consumer, template] = machine.args();
                Ok(Tabling::of(machine).feed(machine, ConsumerId(consumer.to_count() as u32), template))
            }),
            retrieve_listed: machine.resumption(|machine, _| {
                let [table, template, answers] = machine.args();
                Ok(Tabling::of(machine).retrieve_listed(machine, table_id(table), template, answers))
            }),
            retrieve: machine.resumption(|machine, _| {
                let [table, template, next] = machine.args();
                Ok(Tabling::of(machine).retrieve(machine, table_id(table), template, AnswerId(next.to_count() as u32)))
            }),
        }
    }
}

pub(super) fn table_id(cell: Cell) -> TableId {
    TableId(cell.to_count() as u32)
}

fn cell(id: u32) -> Cell {
    Cell::count(id as usize)
}

impl Tabling {
    /// Goes on with a call whose table has been found.
    pub(super) fn resolve(&self, machine: &mut Machine, table: TableId, template: Cell) -> Result<Flow> {
        self.observe(machine, || Event::Called(table))?;
        let forest = self.forest.borrow();
        let go_on: fn(&Tabling, &mut Machine, TableId, Cell) -> Result<Flow> = match forest[table].status {
            Status::New => Tabling::generate,
            Status::Incomplete(_) => Tabling::wait,
            Status::Complete(_) if forest[table].declaration.options.is_subsumptive => Tabling::select,
            Status::Complete(_) => return Ok(self.retrieve(machine, table, template, AnswerId(0))),
        };
        drop(forest);
        go_on(self, machine, table, template)
    }

    /// Runs the clauses on a copy of the call, in a store of their own.
    fn generate(&self, machine: &mut Machine, id: TableId, template: Cell) -> Result<Flow> {
        self.account(machine);
        let mut forest = self.forest.borrow_mut();
        if forest.is_idle() {
            self.note_basis(machine, forest.findable() == 1);
            self.older_stores.set(self.stores.borrow().count());
        }
        forest.start(id, machine.level());
        machine.push_choice(self.resumptions.exhausted, &[cell(id.0), template]);
        machine.set_store_aside();
        let table = &forest[id];
        let (arguments, own_template) = fresh_call(&mut machine.heap, &table.declaration, &table.call);
        let is_projected = table.declaration.options.projection.is_none();
        machine.push_frame(self.resumptions.answer, &[cell(id.0), own_template, is_projected.into()]);
        let Declaration { clauses, functor, .. } = *table.declaration;
        if table.call_store == StoreId::EMPTY {
            return Ok(machine.call_on(clauses, arguments, functor.arity()));
        }
        let (arguments, variables) =
            (few(machine.heap.cells_at(arguments, functor.arity())), few(machine.heap.args(own_template)));
        let goal = machine.heap.callable(functor.name(), &arguments);
        machine.push_call(clauses, goal);
        Ok(encoding::decode(machine, &self.stores.borrow()[table.call_store], &variables).into())
    }

    fn wait(&self, machine: &mut Machine, table: TableId, template: Cell) -> Result<Flow> {
        let Some(continuation) = machine.capture(self.resumptions.answer, template) else {
            let functor = self.forest.borrow()[table].declaration.functor;
            let refusal =
                Exception::from(Fault::Permission("wait_for", "incomplete_table", machine.heap.indicator(functor)));
            let cause =
                "it depends on itself through negation, a condition, a guard, an all-solutions predicate or a hook";
            return Err(refusal.with_remark(&mut machine.heap, cause));
        };
        self.forest.borrow_mut().add_consumer(table, continuation);
        self.account(machine);
        self.observe(machine, || Event::Waiting(table))?;
        Ok(Flow::Fail)
    }

    /// Gives a reinstated waiting call its next answer. The same frames serve for all the answers that it has.
    #[inline]
    fn feed(&self, machine: &mut Machine, consumer: ConsumerId, template: Cell) -> Flow {
        let Some((table, answer)) = self.forest.borrow_mut().next_answer(consumer) else { return Flow::Fail };
        let forest = self.forest.borrow();
        machine.push_choice(self.resumptions.feed, &[cell(consumer.0), template]);
        machine.push_barriers(&forest.consumer(consumer).continuation);
        self.apply(machine, forest[table].answers.get(answer), template).into()
    }

    /// Reads a complete table that may be more general than the call, through an index.
    fn select(&self, machine: &mut Machine, table: TableId, template: Cell) -> Result<Flow> {
        let (values, mut wanted, mut found) = (machine.heap.args(template).to_vec(), Vec::new(), Vec::new());
        if values.iter().all(|&value| machine.heap.deref(value).is_var()) {
            return Ok(self.retrieve(machine, table, template, AnswerId(0)));
        }
        machine.heap.canonical(&values, &mut wanted, &mut Vec::new())?;
        self.forest.borrow_mut()[table].each_unifiable(&wanted, |id, _| found.push(id));
        found.sort_unstable();
        let answers = found.iter().rfold(Cell::NIL, |rest, id| machine.heap.cons(cell(id.0), rest));
        Ok(self.retrieve_listed(machine, table, template, answers))
    }

    fn retrieve_listed(&self, machine: &mut Machine, table: TableId, template: Cell, answers: Cell) -> Flow {
        let Some([first, rest]) = machine.heap.as_cons(answers) else { return Flow::Fail };
        if rest != Cell::NIL {
            machine.push_choice(self.resumptions.retrieve_listed, &[cell(table.0), template, rest]);
        }
        self.apply(machine, self.forest.borrow()[table].answers.get(AnswerId(first.to_count() as u32)), template).into()
    }

    #[inline]
    fn retrieve(&self, machine: &mut Machine, table: TableId, template: Cell, next: AnswerId) -> Flow {
        let answers = &self.forest.borrow()[table].answers;
        if next.next() < answers.end() {
            machine.push_choice(self.resumptions.retrieve, &[cell(table.0), template, cell(next.next().0)]);
        }
        (next < answers.end() && self.apply(machine, answers.get(next), template)).into()
    }
}

fn answer(machine: &mut Machine, _: u32) -> Result<Flow> {
    let ([table, template, is_projected], tabling) = (machine.args(), Tabling::of(machine));
    if is_projected != true.into() {
        let declaration = tabling.forest.borrow()[table_id(table)].declaration.clone();
        if let Some(hook) = &declaration.options.projection {
            machine.push_frame(tabling.resumptions.answer, &[table, template, true.into()]);
            let goal = projection::goal(machine, hook, &[template]);
            return machine.call(hook.module, goal);
        }
    }
    tabling.add_answer(machine, table_id(table), template).map(|()| Flow::Fail)
}

fn exhausted(machine: &mut Machine, _: u32) -> Result<Flow> {
    let ([table, template], tabling) = (machine.args(), Tabling::of(machine));
    let step = tabling.forest.borrow_mut().step();
    tabling.observe(machine, || Event::Stepped(&step))?;
    match step {
        Step::Feed(consumer) => {
            machine.push_choice(tabling.resumptions.exhausted, &[table, template]);
            let template = machine.reinstate(&tabling.forest.borrow().consumer(consumer).continuation);
            Ok(tabling.feed(machine, consumer, template))
        }
        Step::Return => {
            tabling.account(machine);
            Ok(tabling.retrieve(machine, table_id(table), template, AnswerId(0)))
        }
        Step::Wait => tabling.wait(machine, table_id(table), template),
    }
}

/// An exception abandons the tables that it cuts short, and nothing else.
pub(super) fn abandon(machine: &mut Machine, level: Level) {
    let tabling = Tabling::of(machine);
    let was_filling = !tabling.forest.borrow().is_idle();
    tabling.forest.borrow_mut().abandon(level);
    // The only error is that the trace has lost its reader, which the next event finds too.
    let _ = tabling.observe(machine, || Event::Unwound);
    if was_filling && tabling.forest.borrow().is_idle() {
        tabling.free_abandoned();
    }
    tabling.account(machine);
}
