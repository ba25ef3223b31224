//! The state of the layers that are built on the machine, and a machine at rest.
//!
//! A layer must hold its state while it changes the machine, so a running machine keeps each behind an `Rc`. Between
//! runs nothing else holds them. *Parking* then takes them out, and the whole can be copied or sent to another thread.

use std::any::{Any, TypeId};
use std::rc::Rc;

use super::Machine;

/// The layers' states in a machine that can run.
#[derive(Default)]
pub struct Live(Vec<LiveState>);

struct LiveState {
    /// Asking the state would take a call.
    kind: TypeId,
    state: Rc<dyn Any>,
    park: Park,
}

/// The same in a parked one.
pub struct Parked(Vec<Box<dyn ParkedState>>);

type Park = fn(Rc<dyn Any>) -> Box<dyn ParkedState>;

trait ParkedState: Send {
    fn duplicate(&self) -> Box<dyn ParkedState>;
    fn resume(self: Box<Self>) -> LiveState;
}

impl<T: Any + Clone + Send> ParkedState for T {
    fn duplicate(&self) -> Box<dyn ParkedState> {
        Box::new(self.clone())
    }

    fn resume(self: Box<Self>) -> LiveState {
        let park: Park = |state| {
            let Ok(state) = state.downcast::<T>() else { unreachable!("a state keeps its type") };
            Box::new(Rc::unwrap_or_clone(state))
        };
        LiveState { kind: TypeId::of::<T>(), state: Rc::new(*self), park }
    }
}

impl Clone for Parked {
    fn clone(&self) -> Parked {
        Parked(self.0.iter().map(|state| (**state).duplicate()).collect())
    }
}

impl Machine {
    /// Keeps the state of a layer built on the machine, for its natives to find by type.
    pub fn add_extension<T: Any + Clone + Send>(&mut self, state: T) {
        self.extensions.0.push(Box::new(state).resume());
    }

    /// The state that [`Machine::add_extension`] was given. It must not be held from one run to the next.
    #[inline]
    pub fn extension<T: Any>(&self) -> Option<Rc<T>> {
        let found = self.extensions.0.iter().rfind(|live| live.kind == TypeId::of::<T>())?;
        Rc::clone(&found.state).downcast().ok()
    }

    /// Takes constant time. No run may be open. Its registers make a machine too large to pass on the stack.
    pub fn park(mut self: Box<Self>) -> Box<Machine<Parked>> {
        self.flush_output();
        self.map_extensions(|Live(states)| Parked(states.into_iter().map(|live| (live.park)(live.state)).collect()))
    }
}

impl Machine<Parked> {
    /// The inverse of [`Machine::park`].
    pub fn resume(self: Box<Self>) -> Box<Machine> {
        self.map_extensions(|Parked(states)| Live(states.into_iter().map(ParkedState::resume).collect()))
    }
}

impl<X> Machine<X> {
    #[expect(clippy::boxed_local, reason = "it is moved out field by field")]
    fn map_extensions<Y>(self: Box<Self>, map: impl FnOnce(X) -> Y) -> Box<Machine<Y>> {
        Box::new(Machine {
            heap: self.heap,
            regs: self.regs,
            stack: self.stack,
            code: self.code,
            program: self.program,
            call_level: self.call_level,
            arg_count: self.arg_count,
            inferences: self.inferences,
            collections: self.collections,
            ticks: self.ticks,
            run_base: self.run_base,
            nesting: self.nesting,
            limits: self.limits,
            overrun: self.overrun,
            culprit: self.culprit,
            resumptions: self.resumptions,
            arithmetic: self.arithmetic,
            compiled: self.compiled,
            chr: self.chr,
            solvers: self.solvers,
            has_had_solver_root: self.has_had_solver_root,
            flags: self.flags,
            builtins: self.builtins,
            loader: self.loader,
            extensions: map(self.extensions),
            on_unwind: self.on_unwind,
        })
    }
}
