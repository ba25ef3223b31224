use rstest::rstest;

use super::*;

#[rstest]
#[case("[1-(2-3),1-2-3,(a:-b,c;d->e),f((a,b)),(a|b),[a|b],{a,b}]")]
#[case("[- 1,- -1,- - 1,-a,- -a,+1,1- -1,2** -1,-1^2,(- 1)^2,- 1^2]")]
#[case("[- (a+b),\\+ (a,b),\\+[a],\\+ {a},(\\+a)=b]")]
#[case("[a mod b,a mod (b+c),(a+b)mod c,f(a)mod[b],a mod -1,'A'is'B',a'Is a'b]")]
#[case("[-,f(:-),- (-),(-)=(-),(mod)mod(mod),(',')=a,{-}|-]")]
#[case("[a squared,(a+b)squared,a++ * b]")]
#[case(":-dynamic a/1")]
#[case("['a b','A','',[],'[]',{},!,;,',','|','.',..,'/*',+/*,'%',é,'É',日本,→,²,'a²']")]
#[case(r#"['\a\b\f\n\r\t\v\x0\\x7F\\xA0\\\','a\'b"c',"a'b\"c"]"#)]
#[case("[f(),[](a),{}(a,b),'a b'(c)]")]
#[case("[0.1,-0.0,100000000000000.0,1.0e+15,1.0e+100,0.0001,1.0e-5,5.0e-324,1.0Inf,1.5NaN,1r3]")]
fn writeq_gives_back(#[case] text: &str) {
    assert_eq!(rewritten(text, WriteOptions::quoted(&operators())), text);
}

#[rstest]
#[case("['A' is 'b c', \"s\", 'a b'('')]", "[A is b c,s,a b()]")]
#[case("['$VAR'(1), '$VAR'(27), '$VAR'(-1), '$VAR'('Foo'), '$VAR'(a)]", "[B,B1,S_1,Foo,$VAR(a)]")]
fn plain(#[case] text: &str, #[case] expected: &str) {
    assert_eq!(rewritten(text, WriteOptions::plain(&operators())), expected);
}

#[rstest]
#[case::spacing(|o: &mut WriteOptions| o.spacing = Spacing::NextArgument, "f((a,b),[c+d,e|g])", "f((a, b), [c+d, e|g])")]
#[case::priority(|o: &mut WriteOptions| o.priority = 699, "a=b", "(a=b)")]
#[case::ignore_ops(|o: &mut WriteOptions| o.ignore_ops = true, "[a+b,{c}]", "[+(a,b),{c}]")]
#[case::escapes(|o: &mut WriteOptions| o.escapes = Escapes::Unicode, r"'\e'", r"'\u001B'")]
fn options(#[case] change: fn(&mut WriteOptions), #[case] text: &str, #[case] expected: &str) {
    let operators = operators();
    let mut options = WriteOptions::quoted(&operators);
    change(&mut options);
    assert_eq!(rewritten(text, options), expected);
}

#[rstest]
#[case("[a,b,c,d]", 1, "[...|...]")]
#[case("[a,b,c,d]", 3, "[a,b|...]")]
#[case("[a,b|c]", 4, "[a,b|c]")]
#[case("[[a,b,c],[d,e]]", 3, "[[a|...],[...|...]]")]
#[case("f(g(h(i)))", 2, "f(g(...))")]
#[case("a+b+c+d+e", 3, "... + ... + d+e")]
fn max_depth(#[case] text: &str, #[case] depth: usize, #[case] expected: &str) {
    assert_eq!(
        rewritten(text, WriteOptions { max_depth: Some(depth), ..WriteOptions::quoted(&operators()) }),
        expected
    );
}

#[rstest]
#[case("X = f(X, g(1))", "@(S_1,[S_1=f(S_1,g(1))])")]
#[case("X-Y = f(X, Y)-[a|Y]", "@(S_1-S_2,[S_1=f(S_1,S_2),S_2=[a|S_2]])")]
fn cyclic(#[case] equation: &str, #[case] expected: &str) {
    let mut heap = Heap::default();
    let equation = parse(&mut heap, equation).term;
    let [left, right] = heap.matches(equation, Atom::EQUALS).unwrap();
    assert!(heap.unify(left, right));
    let top = heap.top();
    assert_eq!(written(&mut heap, left, &WriteOptions::quoted(&Operators::standard())), expected);
    assert_eq!(heap.top(), top);
}

#[test]
fn earlier_text_is_not_a_token() {
    let (mut heap, mut text) = (Heap::default(), String::from("x"));
    let var = heap.var();
    write_term(&mut heap, var, &WriteOptions::plain(&operators()), &mut text);
    assert!(text.starts_with("x_"), "{text}");
}
