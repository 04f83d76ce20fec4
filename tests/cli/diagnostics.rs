//! Each diagnostic of the language has a tiny script here, and its text in a snapshot.

use crate::aut;

fn transcript(scripts: &[&str], status: i32) -> String {
    let one = |script: &&str| {
        let run = aut(&["-e", script]);
        assert_eq!((run.status, &*run.stdout), (status, ""), "{script}\n{}", run.stderr);
        run.stderr
    };
    Vec::from_iter(scripts.iter().map(one)).join("\n")
}

#[test]
fn syntax() {
    let scripts = [
        "let A = /a/\nlet B = /b/;",
        "let = /a/;",
        "let A /a/;",
        "let A = ;",
        "chek A <= B;",
        "check A;",
        "check A = B;",
        "check A == B == C;",
        "A <= B;",
        "print A == B;",
        "A = /a/ /b/;",
        "A = (/a/ | /b/;",
        "A = {\"a\", \"b\"",
        "A = /a/);",
        "A = /a/ && /b/;",
        "A = ~B;",
        "n = -1;",
        "n = 6 / 2;",
        "n = 2n;",
        "w = 'ab';",
        "w = \"ab;",
        "w = [a, 'b];",
        "w = “ab”;",
        "w = [‘#’];",
        "A = B – C;",
        "w = \"a\\q\";",
        "/* note */",
        ":help",
        "for i from 1 { }",
        "for i from 1 to 2 { print i;",
        "save A \"a.svg\";",
        "show A limit 3;",
        "let F(x, x) = x;",
        "print 1 @ 2;",
        "alphabet a, eps;",
        "alphabet [^a];",
        "alphabet a, auto;",
        "des (0, 1, 2)",
    ];
    insta::assert_snapshot!(transcript(&scripts, 2));
}

#[test]
fn automata() {
    let scripts = [
        "A = nfa < final q; >;",
        "A = nfa < start p;\n  p -a-> q;\ncheck empty A;",
        "A = nfa < start p; p -a-> q;",
        "A = nfa { start p; };",
        "A = nfa < strat p; >;",
        "A = nfa < start p final p; >;",
        "A = nfa < start p; p -> q; >;",
        "A = nfa < start p; p -a> q; >;",
        "A = nfa < start p; p -\"ab\"-> q; >;",
        "A = nfa < start p; p -$-> q; >;",
        "A = nfa < start p; p -[a-z-> q; >;",
        "A = nfa < start p; p -a-> ; >;",
        "A = dfa < start p, q; >;",
        "A = dfa < start p; p -eps-> q; >;",
        "A = dfa < start p;\n  p -[a-c]-> q;\n  p -b-> r; >;",
        "M = lba < start s; s -a/b,R-> s; s -a/a,L-> s; >;",
        "M = lba < start s; s -s/b,R-> s; >;",
        "M = lba < start s; s -'#'/b,R-> s; >;",
        "M = lba < start s, t; >;",
        "M = lba < start s; s -a/b,N-> s; >;",
        "M = lba < start s; s -eps/b,R-> s; >;",
        "print nonruns(lba < start s; >, \"as\");",
        "print nonruns(/a/, \"a\");",
    ];
    insta::assert_snapshot!(transcript(&scripts, 2));
}

#[test]
fn regular_expressions() {
    let scripts = [
        "A = /ab;",
        "A = /[ab/;",
        "A = /(a/;",
        "A = /a)/;",
        "A = /[z-a]/;",
        "A = /+a/;",
        "A = /a{3,2}/;",
        "A = /a{99999999999}/;",
        r"A = /(a)\1/;",
        "A = /(?1)/;",
        r"A = /\<a/;",
        "A = /a/g;",
        "A = `a;",
        r"A = /\q/;",
        r"A = /\p{Lx}/;",
        "A = /(?q)a/;",
        "A = /[a&&b]/;",
        "A = /[a[b]]/;",
        "A = textbook(\"(a|)b\");",
        "A = textbook(\"a^n\");",
        "A = textbook(\"(ab\");",
        "A = textbook(\"a)\");",
        "A = textbook(\"*a\");",
    ];
    insta::assert_snapshot!(transcript(&scripts, 2));
}

#[test]
fn names_and_types() {
    let scripts = [
        "let Even = /(aa)*/;\ncheck empty Evne;",
        "check abba in /a/;",
        "print minimise(/a/);",
        "print union(/a/, /b/);",
        "print states;",
        "check;",
        "A = /a/; print A(1);",
        "print count();",
        "let F(x) = x; print F(1, 2);",
        "let F(x) = F(x);",
        "let F(size) = sise;",
        "let F(x) = states(x);\nprint F(3);",
        "A = /a/ + /b/;",
        "A = /a/ * /b/;",
        "n = 2 ^ 3;",
        "check 0110 in /0/;",
        "check /a/ in /a/;",
        "check 1 <= /a/;",
        "check \"a\" in {/a*/};",
        "print 1 % 0;",
        "print 2 ** (0 - 1);",
        "A = /a/ ** (0 - 1);",
        "A = repeat(/a/, 3, 2);",
        "A = substitute(/a/, \"ab\", /b/);",
        "A = load(3);",
        "A = load(\"a\", \"comma\");",
    ];
    insta::assert_snapshot!(transcript(&scripts, 2));
}

#[test]
fn questions() {
    let scripts = [
        "alphabet a, b;\nA = /ac/;\ncheck empty A;",
        "alphabet req, ack;\ncheck \"req\" in sigma;",
        "print count(/ab*c/);",
        "print shortest({});",
        "print sample(/(aa)*/, 3, 1);",
        "X = fixed(/ab|c/);",
        "A = load(\"Cargo.tml\");",
        "include \"src\";",
        "save /a/ to \"a.png\";",
        "save /a/ to \"a.jff\" with \"a\";",
        "save /a/ to \"no-such-folder/a.jff\";",
        "save [req] to \"a.jff\";",
        "save /a{99}/ to \"a.svg\";",
        "alphabet unicode; save sigma to \"a.mata\";",
    ];
    insta::assert_snapshot!(transcript(&scripts, 2));
}

#[test]
fn limits() {
    let brackets = format!("print {}", "(".repeat(300));
    let scripts = [
        &*brackets,
        "print 9 ** (9 ** 12);",
        "A = /a/ ** (10 ** 12);",
        "let F(f) = f(f); print F(F);",
        "show regex minimize(/[ab]*a[ab]{6}/) ^ minimize(/[ab]{6}a[ab]*|(aab|b|abab)*/);",
    ];
    insta::assert_snapshot!(transcript(&scripts, 3));
}

#[test]
fn evidence() {
    let script = r#"N = nfa < start p; final r; p -a-> q; p -a-> r; q -eps-> r; >;
        check "ab" in N; check "b" in N; check eps in N; check "a" not in N; check "a" in /aa/; check not (N != "a");
        check N < N; check N > {}; check finite N*; check deterministic N; check deterministic /a/ | N;
        check deterministic nfa < start p; p -eps-> q; >; check states(N) > 3; check not empty N;
        print N, fixed(N), N ** 0, "a", 2, !/[ab]*a[ab]{60}/; words {} ; words /a*/ limit 1; show table N; explain N . N limit 2;
        explain finite N; explain N - "a"; explain fixed(N); explain empty N;"#;
    insta::assert_snapshot!(aut(&["-e", script]).transcript());
}

#[test]
fn slips_in_exercises() {
    let scripts = [
        "A = nfa <\n start p\n p -a-> q\ncheck empty A",
        "A = nfa <\n start p\n p -> q\n>",
        "A = nfa < start p; p -a-> q, r -b-> s >",
        "A = nfa < start p; p, q -a-> r >",
        "A = nfa < start p; p -a/b-> q >",
        "A = nfa < start p; for w in \"ab\" { p -(w)-> q } >",
        "A = nfa < start (/a*/) >",
        "A = nfa < start 0; for i from 1 to 3 { (i) -a-> (i + 1) >",
        "A = nfa < start 0; for i in 3 { } >",
        "A = nfa < start 0; for i in 1..3 { } >",
        "A = dfa < start 0; final 0; for i from 1 to 2 { 0 -a-> (i) } >",
        "T = fst < start p; final p; p -a-> p >",
        "T = fst < start p; final p; p -[a-z]/x-> p >",
        "T = fst < start p; final p; p -a:b-> p >",
        "T = fst < start p; final p >; words T",
        "T = fst < start p; final p >; words image(/a/, T)",
        "T = fst < start p; final p >; save T to \"t.jff\"",
        "G = grammar < S -> aSb | eps >",
        "G = grammar < S -> aA A -> b >",
        "for w in /a*/ { print w }",
        "A = { w in /a/ | length(w) > 0 }",
        "A = { w in /a/ : length(w) = 1 }",
        "A = { w in /a/ : w % 2 == 0 }",
        "if length(\"a\") { }",
        "if 1 < 2 && 2 < 3 { }",
        "if 1 < 2 print 1",
        "print value(\"12\", 2)",
        "print div(1, 0)",
        "A = substitute(/a/, \"a\", \"b\", \"b\")",
        "A = substitute(/a/, \"a\", \"b\", \"a\", \"c\")",
        "A = /a/; check abba in A",
        "A = /a/; B = A + {\"b\"}",
        "A = /a/; B = A*A",
        "A = /a/; B = A A",
        "A = /a/; B = minimise(A)",
        "A = /a/; B = to_dfa(A)",
        "A = /a/; B = union(A, A)",
        "A = /a/; print accepts(A, \"a\")",
        "alphabet = {a, b}",
    ];
    insta::assert_snapshot!(transcript(&scripts, 2));
}
