//! The predicates of features that are missing, which say so when they are called.

use crate::atom;
use crate::error::Result;
use crate::machine::{Flow, Machine};
use crate::term::{Atom, Cell};

/// Each feature, and the predicates by which a program would first reach for it.
const FEATURES: &[(&str, &str)] = &[
    (
        "threads are",
        "thread_create/2 thread_create/3 thread_join/1 thread_join/2 thread_send_message/2 thread_get_message/1 \
         thread_get_message/2 thread_signal/2 message_queue_create/1 message_queue_create/2 concurrent/3 \
         first_solution/3 thread_pool_create/3 concurrent_maplist/2 concurrent_maplist/3 concurrent_maplist/4 \
         concurrent_forall/2",
    ),
    ("engines are", "engine_create/3 engine_create/4 engine_next/2 engine_yield/1"),
    ("dicts are", "get_dict/3 put_dict/3 put_dict/4 del_dict/4 dict_create/3 dict_pairs/3"),
    ("foreign code is", "load_foreign_library/1 load_foreign_library/2 use_foreign_library/1 open_shared_object/2"),
    ("running other programs is", "shell/0 shell/1 shell/2 process_create/3"),
    ("sockets are", "tcp_socket/1 tcp_connect/3 udp_socket/1 http_open/3 http_server/2"),
    ("signal handlers are", "on_signal/3 alarm/3 alarm/4"),
    ("saved states are", "qsave_program/1 qsave_program/2 qcompile/1"),
    ("delimited continuations are", "reset/3 shift/1"),
    ("transactions are", "transaction/1 snapshot/1"),
    ("limits on depth and inferences are", "call_with_depth_limit/3 call_with_inference_limit/3"),
    ("looking at the stacks is", "prolog_current_frame/1 prolog_current_choice/1 prolog_cut_to/1"),
    ("the well-founded semantics is", "undefined/0 call_delays/2"),
    ("the tracer is", "trace/0 trace/1 gtrace/0 spy/1"),
];

/// Each predicate, after its feature.
fn predicates() -> impl Iterator<Item = (&'static str, &'static str)> {
    FEATURES.iter().flat_map(|&(feature, names)| names.split_whitespace().map(move |name| (feature, name)))
}

pub(super) fn install(machine: &mut Machine) {
    machine.builtin("$unsupported/1", |machine, args| {
        let signatures: Vec<Cell> = predicates().map(|(_, signature)| Atom::new(signature).into()).collect();
        let signatures = machine.heap.list(&signatures);
        Ok(machine.heap.unify(args[0], signatures))
    });
    for ((_, signature), number) in predicates().zip(0..) {
        machine.native(signature, refuse, number);
    }
}

fn refuse(machine: &mut Machine, number: u32) -> Result<Flow> {
    let (feature, signature) = predicates().nth(number as usize).unwrap_or_default();
    let (name, arity) = signature.split_once('/').unwrap_or_default();
    let parts = [Atom::new(name).into(), Cell::count(arity.parse().unwrap_or_default())];
    let indicator = machine.heap.compound(Atom::SLASH, &parts);
    let formal = machine.heap.term("existence_error", &[atom!("procedure").into(), indicator]);
    Err(machine.error_with_remark(formal, &format!("{feature} not supported")))
}
