//! From functions to the machine's clauses. Only what a query can reach is compiled.
//!
//! A function of `n` arguments is a predicate of `n + 1`, whose last is the head normal form of a result. The others
//! are values, logic variables or suspensions, which [`crate::toy::runtime`] evaluates at most once.

mod arithmetic;
mod demand;
mod domains;
mod equality;
mod expressions;
mod generator;
mod guards;
mod matching;
mod primitive;
mod rules;
mod term;
mod tree;

use chr_core::Origin;
use chr_core::error::Result;
use chr_core::machine::Machine;
use chr_core::term::{Atom, Cell};
use rustc_hash::FxHashSet;

use self::demand::{Demand, Demands};
use self::generator::Generator;
use self::primitive::Primitive;
use self::term::{Place, Term, term};
use super::program::{Definition, Expr, ExprKind, Program, Rule, SymbolId, Unit, Var};

/// What the machine has been given so far.
#[derive(Clone, Default)]
pub(super) struct Compiler {
    compiled: FxHashSet<SymbolId>,
    demands: Demands,
    queries: usize,
}

impl Compiler {
    pub(super) fn has_compiled(&self) -> bool {
        self.queries > 0 || !self.compiled.is_empty()
    }

    /// Defines a predicate that solves `query`, and returns a call of it on `values`, one for each free variable.
    pub(super) fn query(
        &mut self,
        machine: &mut Machine,
        program: &Program,
        query: &Rule,
        values: Cell,
    ) -> Result<Cell> {
        let mut used = Vec::new();
        query.each_symbol(|symbol| used.push(symbol));
        self.ensure(machine, program, used)?;

        self.queries += 1;
        let name = Atom::new(&format!("query {}", self.queries));
        let mut generator = Generator::new(program, &self.demands, name);
        let bound: Vec<(Var, Place)> = query.free.iter().map(|&(var, _)| (var, generator.fresh())).collect();
        let list = Term::List(bound.iter().map(|&(_, place)| place.into()).collect(), Box::new(Atom::NIL.into()));
        generator.define(Term::Named(name, vec![list]), |this| {
            this.enter(query, &bound);
            this.conclude(&query.conditions, &query.body, &true.into());
        });
        install(machine, &generator.clauses)?;
        Ok(machine.heap.compound(name, &[values]))
    }

    /// Compiles `wanted`, and all that they use, unless that has been done.
    pub(super) fn ensure(&mut self, machine: &mut Machine, program: &Program, mut wanted: Vec<SymbolId>) -> Result<()> {
        let mut new = Vec::new();
        while let Some(symbol) = wanted.pop() {
            if self.compiled.insert(symbol) {
                program[symbol].rules().iter().for_each(|rule| rule.each_symbol(|used| wanted.push(used)));
                self.demands.insert(symbol, Demand::of(program, symbol));
                new.push(symbol);
            }
        }
        if new.iter().any(|&symbol| program[symbol].unit == Unit::Cflpfd) {
            let import = term!("use_module", term!("library", term!("clpfd"))).to_heap(&mut machine.heap);
            machine.once(Atom::USER, import)?;
        }
        for symbol in new {
            let mut generator = Generator::new(program, &self.demands, program[symbol].atom);
            generator.partial_applications(symbol);
            generator.function(symbol);
            install(machine, &generator.clauses)?;
        }
        Ok(())
    }
}

fn install(machine: &mut Machine, clauses: &[Term]) -> Result<()> {
    machine.temporarily(|machine| {
        clauses.iter().try_for_each(|clause| {
            let clause = clause.to_heap(&mut machine.heap);
            machine.add_referenced_clause(Atom::USER, clause, Origin::File).map(drop)
        })
    })
}

impl Generator<'_> {
    /// Applying a symbol to one more argument, where that calls nothing yet.
    fn partial_applications(&mut self, id: SymbolId) {
        let symbol = &self.program[id];
        for count in 1..symbol.arity + usize::from(symbol.is_constructor()) {
            let args: Vec<Term> =
                self.several(usize::from(symbol.takes_type) + count).into_iter().map(Term::Var).collect();
            let applied = Term::Named(self.program.term_name(id, count), args.clone());
            self.define(Term::Named(symbol.atom, [args, vec![applied]].concat()), |_| {});
        }
    }

    fn function(&mut self, id: SymbolId) {
        let (symbol, program) = (&self.program[id], self.program);
        let (parameters, target) = (self.several(symbol.arity), Term::from(self.fresh()));
        self.frame.own_type = symbol.takes_type.then(|| self.fresh());
        let args = self.frame.own_type.iter().chain(&parameters).copied().map(Term::Var).chain([target.clone()]);
        let head = Term::Named(symbol.atom, args.collect());
        match &symbol.definition {
            Definition::Rules(rules) => {
                self.define(head, |this| this.rows(tree::rows(program, &parameters, rules), &target))
            }
            _ if Primitive::of(program, id).is_none_or(|primitive| primitive == Primitive::Library) => {}
            _ => {
                let span = symbol.span;
                let args = (0..symbol.arity).map(|position| Expr { kind: ExprKind::Var(Var(position)), span });
                let call = Expr { kind: ExprKind::Symbol(id, args.collect()), span };
                self.frame.set_places(parameters);
                self.define(head, |this| this.result(&call, &target));
            }
        }
    }
}
