use super::*;

#[test]
fn a_local_table_adds_to_its_parent_and_hides_it() {
    let (parent, mut local) = (Operators::standard(), Operators::default());
    local.define(0, OpKind::Xfx, Atom::MINUS);
    local.define(300, OpKind::Yf, Atom::MINUS);
    assert_eq!(local.iter().count(), 1);

    let layered = local.layered_over(&parent);
    assert_eq!(layered.get(Atom::MINUS, OpClass::Infix), None);
    assert_eq!(layered.get(Atom::MINUS, OpClass::Prefix), Some(Op { priority: 200, kind: OpKind::Fy }));
    assert_eq!(layered.get(Atom::MINUS, OpClass::Postfix), Some(Op { priority: 300, kind: OpKind::Yf }));
    assert_eq!(parent.get(Atom::MINUS, OpClass::Infix), Some(Op { priority: 500, kind: OpKind::Yfx }));
}

#[test]
fn kinds_are_found_by_name() {
    assert_eq!(OpKind::from_name("xfy"), Some(OpKind::Xfy));
    assert_eq!(OpKind::from_name("yfy"), None);
}
