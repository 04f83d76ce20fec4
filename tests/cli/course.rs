//! Exercises of a first course in the words of their texts, and the slips that students make in them.

use crate::{aut, aut_in, folder_with, script};

fn assert_all_hold(text: &str) {
    let run = script(text);
    assert_eq!((run.status, &*run.stderr), (0, ""), "{}", run.stdout);
    let held = run.stdout.lines().filter(|line| line.starts_with('✓')).count();
    assert!(held >= text.matches("check ").count(), "{}", run.stdout);
}

fn transcript(scripts: &[&str]) -> String {
    scripts.iter().map(|text| format!("> {text}\n{}\n", aut(&["-e", text]).transcript())).collect()
}

#[test]
fn definitions_agree_with_their_solutions() {
    assert_all_hold(
        r#"alphabet a, b;
        check /b*(ab*){3,}/ == { w : occurrences(w, "a") >= 3 } up to length 6;
        check /(a.)*a?/ == { w : for all i from 1 to length(w), i mod 2 == 1 : symbol(w, i) == "a" } up to length 6;
        check /a*ba*b?a*/ == { w : 1 <= occurrences(w, "b") <= 2 } up to length 6;
        check /b|aa+/ == { x : exists y in Σ ** length(x) : x . y in /a*bb/ } up to length 5;
        check /a*ba*/ == { y . x : x in Σ* and y in Σ* and x . y in /a*b/ } up to length 4;
        check { "a" ** n . "b" ** n : n from 0 to 2 } == {eps, "ab", "aabb"};
        check { "a" ** n : n in {3, 1, 3} } == {"a", "aaa"};
        check { w : w in /a*/, w in /..?/ } up to length 9 == /aa?/;
        check { w ∈ Σ ∘ Σ : w ∈ "a"⁺ } == "aa";
        Pumps(s, p) = exists x in prefixes(s), y in infixes(s), z in suffixes(s) :
          x . y . z == s and y != eps and length(x . y) <= p and x . y* . z <= /aaab*/;
        check Pumps("aaab", 4) and not Pumps("aaa", 3);
        check (∀ w ∈ {} : w != w) and not ∃ w ∈ {} : w == w;"#,
    );
}

#[test]
fn a_bound_on_the_length_loses_no_short_word() {
    let languages = ["L", "!L", "L . L", "L*", "L ** 2 - L", "\"b\" . (L ^ /a*/)", "Twice(L)"];
    let checks = languages.map(|language| {
        let listed = language.replace('L', "Listed");
        format!("check ({language} up to length 4) == ({listed}) & /.{{0,4}}/;")
    });
    assert_all_hold(&format!(
        r#"alphabet a, b;
        Twice(A) = A . A;
        L = {{ w . reverse(w) : w in Σ+ }};
        Listed = {{ w in /.{{2,6}}/ : w == reverse(w) and length(w) mod 2 == 0 }};
        check for all w in Σ* up to length 4 : (w in L and w in Listed) or (w not in L and w not in Listed);
        check "ab" ** 20 . "ba" ** 20 in L;
        {}"#,
        checks.join("\n")
    ));
}

#[test]
fn a_definition_keeps_the_values_that_its_names_had() {
    assert_all_hold(
        "alphabet a; n = 2; L = { w : length(w) == n }; n = 3; check L == \"aa\" up to length 5;",
    );
}

#[test]
fn constructions_on_states_give_the_built_in_operations() {
    assert_all_hold(
        r#"alphabet a, b;
        Product(A, B) = nfa <
          start (start(A), start(B));  final (final(A), final(B));
          for p in states(A) { for q in states(B) { for x in Σ {
            states (p, q)
            (p, q) -(x)-> (delta(A, p, x), delta(B, q, x))
          } } }
        >;
        N = nfa < start p; final r; p -a,b-> p -a-> q -b-> r -eps-> q >;
        D = dfa < start 0; final 0; 0 -a-> 1 -b-> 0 -b-> 0 >;
        check Product(N, D) == N & D and not empty N & D;
        check states(Product(N, D)) == 6;
        check delta(N, "p", "ab") == {"p", "q", "r"} and delta(N, "r", eps) == {"q", "r"};
        check delta(D, 0, "a") == 1 and empty delta(D, 1, "a") and delta(D, 1, "a") not in final(D);
        check { p in states(N) : not empty delta(N, p, "b") & final(N) } == {"q", "r"};
        check final(N) < start(N) | final(N) and count(delta(N, "p", "ab") - final(N)) == 2;"#,
    );
}

#[test]
fn homomorphisms_columns_and_tables() {
    assert_all_hold(
        r#"h = homomorphism("0", "a", "1", "ab", "2", "ba");
        check length(h("0120")) == 6 and h("0120") == "aabbaa" and h(/01*2/) == /a(ab)*ba/;
        check preimage(h, "ababa") == {"022", "102", "110"};
        Add = dfa < start 0; final 0;
          for c in {0, 1} { for x in {0, 1} { for y in {0, 1} {
            (c) -(x, y, (x + y + c) mod 2)-> (div(x + y + c, 2))
          } } } >;
        Row(w, i) = value(row(w, i), 2);
        check reverse(Add) == { w in symbols(Add)* : Row(w, 1) + Row(w, 2) == Row(w, 3) } up to length 3;
        check from_table(`
               a  b
          ->p  p  q
           *q  -  -
        `) == /a*b/;"#,
    );
}

#[test]
fn states_are_a_set_beside_a_set_and_a_number_beside_a_number() {
    assert_all_hold(
        r#"N = dfa < start 1; final 1; 1 -a-> 2 -a-> 3 -a-> 1 >;
        check states(N) - final(N) == {"2", "3"} and states(N) - "2" == {"1", "3"};
        check final(N) < states(N) and start(N) in states(N) and "2" in states(N);
        check states(N) - 1 == 2 and states(N) - states(N) == 0 and states(N) == 3;
        check end_at(N, states(N) - final(N)) == /a*/ - N and start_at(N, 2) == /aa(aaa)*/;
        check exists S <= states(N) : end_at(N, S) == /(aaa)*a?/;"#,
    );
}

#[test]
fn exponents_and_factors_go_as_far_as_the_bound_needs() {
    assert_all_hold(
        r#"alphabet a, b, c;  n = 2;
        check { "a" ** n . "b" ** n : n >= 1 } == {"ab", "aabb"} up to length 5;
        check { "a" ** i . "b" ** (2 * j + 1) : 0 <= j < i } == /a+b|aa+bbb/ up to length 5;
        check "a" ** 9 . "b" ** 9 in { "a" ** k . "b" ** k : k >= 0 };
        check { "a" ** n . w : w in /b{0,3}/, length(w) <= n } == /aab?b?/;
        check { x . z : x in Σ*, y in Σ, z in Σ*, x . y . z in /(abc)*/ } == /(abc)*(ab|ac|bc)(abc)*/ up to length 5;"#,
    );
}

#[test]
fn indexed_operations_join_a_value_for_each_case() {
    assert_all_hold(
        r#"alphabet a, b;
        M = minimize(/a*b/);
        check union(start_at(M, q) . end_at(M, q) : q in states(M)) == /a*ba*/;
        check intersection(("a" ** n)* : n in {2, 3}) == /(a{6})*/;
        check union(delta(M, start(M), x) : x in Σ) == start(M) | final(M);
        check sum(i * j : i, j from 1 to 3, i < j) == 11 and sum(1 : S <= {"a", "b"}) == 4;
        check min(length(w) : w in /.{2,4}/) == 2 and max(n : n from 1 to 9, n * n < 50) == 7;
        check empty union("a" : n from 1 to 0) and universal intersection("a" : n from 1 to 0);
        check union({ w : length(w) == n } : n in {1, 2}) == /..?/ up to length 4;"#,
    );
}

#[test]
fn a_function_with_cases_can_call_itself() {
    assert_all_hold(
        r#"alphabet 0, 1;
        M = dfa < start 1; final 3; 1 -0-> 2 -0-> 3 -0-> 3 -1-> 2 -1-> 1 -1-> 1 >;
        R(i, j, k) = if k == 0 then { x in Σ? : delta(M, i, x) == j }
          else R(i, j, k - 1) | R(i, k, k - 1) . R(k, k, k - 1)* . R(k, j, k - 1);
        check R(1, 3, 3) == M and R(1, 3, 2) == /(1|01)*00/;
        check R(1, 3, 2) == { w : delta(M, 1, w) == 3 and
          for all n from 1 to length(w) - 1 : delta(M, 1, subword(w, 1, n)) <= 2 } up to length 6;
        P(w) = length(w) < 2 or symbol(w, 1) == symbol(w, length(w)) and P(subword(w, 2, length(w) - 1));
        check { w : P(w) } == { w : w == reverse(w) } up to length 5;
        F(n) = "0";  F(n) = F(n) . "1";  check F(5) == "01";
        F(n) = if n == 0 then "1"* else if n == 1 then {} else F(n - 2);
        check F(4) == /1*/ and empty F(5);
        if = 2;  then = 3;  check (if * then) == 6 and (if if < then then 1 else 0) == 1;"#,
    );
}

#[test]
fn variables_share_their_values_and_names_of_numbers_count() {
    assert_all_hold(
        r#"alphabet 0, 1;
        D = dfa < start 0; final 0; for q from 0 to 2, b in Σ { (q) -(b)-> ((2 * q + b) mod 3) } >;
        check D == { w : value(w, 2) mod 3 == 0 } up to length 6;
        n = 0;  for p, q in states(D), i from 1 to p + 0 { n = n + 1 }  check n == 9;
        check for all p, q in states(D) : exists w : length(w) <= 2 and delta(D, p, w) == q;
        check { w : exists x, y : w == x . y and y . x in /0*1/ } == /0*10*/ up to length 6;
        check { y . x : x, y in Σ*, x . y in /0*1/ } == /0*10*/ up to length 5;
        check for all A, B <= {"0", "1"} : A | B == B | A;
        Flip = dfa < start 0; final 1; for q in {0, 1}, b in Σ { (q) -(b)-> (if b == "1" then 1 - q else q) } >;
        check Flip == /0*1(0|10*1)*/;"#,
    );
}

#[test]
fn a_guess_from_long_enough_suffixes_is_the_minimal_dfa() {
    assert_all_hold(
        r#"Unary = { "a" ** n : n mod 3 == 0 } | { "a" ** n : n mod 5 == 1 };
        check states(guess_dfa(Unary, 15)) == 15;
        alphabet a, b;
        for A in {/(a|b)*abb/, /a*b*/, /(ab|b)*a?/, /.*/, /∅/, /(...)*/} {
          check isomorphic(guess_dfa({ w : w in A }, 3), minimize(A))
        }
        L = { w : w in /a*b/ };
        Joined = reverse(!L) . L* - left_quotient(L, "a");  Plain = reverse(!/a*b/) . /a*b/* - /a*b/;
        check Joined == Plain up to length 5;
        check for all w in Σ* up to length 3 : w in Joined iff w in Plain;
        Cut = right_quotient(reverse(L), "a") | !left_quotient(L, "a");
        check guess_dfa(Cut, 3) == /ba*/ | !/a*b/;"#,
    );
}

#[test]
fn kleenes_expression_and_the_left_linear_grammar_read_back() {
    let automata = [
        "nfa < start p, r; final q, r; p -a,b-> p -a-> q -eps-> r -b-> p >",
        "minimize(/(a|b)*abb/)",
        "thompson(/(a*b)*/)",
        "nfa < start p; final; p -a-> p >",
    ];
    for automaton in automata {
        let asked = format!("A = {automaton}; explain kleene A; show left grammar A");
        let records = aut(&["--json", "-e", &asked]).records();
        let [expression, grammar] =
            [&records[0]["expression"], &records[1]["text"]].map(|it| it.as_str().unwrap());
        assert_all_hold(&format!(
            "A = {automaton}; check A == textbook(\"{expression}\"); check A == {grammar};"
        ));
    }
}

#[test]
fn slips_with_choices_folds_and_guesses() {
    let scripts = [
        "F(n) = F(n - 1)",
        "F(n) = if n == 0 then 0 else F(n + 1); print F(1)",
        "x = if 1 < 2 then 3;",
        "print 1 + if 1 < 2 then 3 else 4",
        "if 1 < 2 then print 3",
        "print count(w : w in /a/)",
        "print union(/a/ : 1 < 2)",
        "print min(n : n from 1 to 0)",
        "print sum(w : w in /a/)",
        "print subword(\"ab\", 2, 3)",
        "n = 2; words { \"a\" ** n . \"b\" ** m : m > n } up to length 1",
        "L = { \"a\" ** div(n, 2) : n >= 0 }",
        "L = { \"a\"^n . \"b\"^n : n >= 0 }",
        "alphabet a; check exists x : x . x in /a/",
        "check exists x : \"a\" . x in /ab/; check exists x : x . x in /aa/",
        "check for all z : \"a\" . z in /a*b/ iff \"b\" . z in /a*b/",
        "h = homomorphism(\"a\", \"b\"); check h(/a*c/) <= /b*/; check empty image(h, /c/)",
        "D = dfa < start p; final r; p -a-> q -a-> r -a-> q >; print { {q in states(D) : start_at(D, p) == start_at(D, q)} : p in states(D) }",
        "print { left_quotient(/a*b/, w) : w in /[ab]{0,2}/ }; words { /a/ ** n : n from 1 to 2 }",
        "print { (if n == 0 then 0 else \"a\") : n in {0, 1} }",
        "A = minimize(/a*b/); check exists L, M in {A, !A | /b/} : not empty L - M",
        "check for all L in { left_quotient(/ab*/, w) : w in /a?/ } : \"a\" in L",
        "check {/a*/, /b/} == /a*|b/",
        "alphabet a, b; words { y . x : x . y in /ab/ }",
        "print start(/a*/ . /b*/)",
        "print [(i, j)]",
        "n = 2; for n, m from 1 to n { print n, m }",
        "B = dfa < start p; final p; for x in sigma { p -(x)-> p } >",
        "R = { left_quotient(/ab/, w) : w in Σ* up to length 2 }",
        "alphabet a; check for all L, M <= Σ* up to length 1 : L . M <= L",
        "check for all i >= 0 : \"a\" ** i in /a*/",
        "check exists i > 0 : \"a\" ** i in /a*/",
        "words { \"a\" ** i : if i == 1 then i < 2 } up to length 2",
        "G = grammar < X = (a+b)X + ε; Y = a*bX >",
        "show dfa < start ({/a*/}); final ({/b?/}); ({/a*/}) -a-> ({{}}) >",
        "D = dfa < start q(0) >",
        "D = nfa < start p; p -a-> q(1) -b-> r >",
        "show left grammar grammar < S -> abA; A -> bS | a >",
        "print zip(\"a\", \"bc\")",
        "print thompson(/a/, \"linz\")",
        "L = { 0 ** n . 1 ** n : n >= 0 }",
        "M = moore < start p; p/0 -a-> p >",
        "print \"\\$\"",
        "for x, y in /[01]/ { print x + y }",
        "M = dfa < start 2; final 2 >; check start(M) <= \"3\"; check start(M) <= 3",
        "alphabet a; L = { w : length(w) > 1 }; show minimize(L)",
        "alphabet a; L = { w : length(w) > 1 }; show classes L",
        "L = { \"a\" ** n . \"b\" ** n : n >= 0 }; show classes L up to length 2; print guess_dfa(L, 2)",
        "show from_table(`\n     a b\n-> 1 2 1\n  2F 2 1\n`)",
    ];
    insta::assert_snapshot!(transcript(&scripts));
}

#[test]
fn exponents_of_many_forms_miss_no_short_word() {
    assert_all_hold(
        r#"alphabet a, b;  n = 2;
        check { "a" ** (n ** 2) : n >= 0 } == {eps, "a", "a" ** 4, "a" ** 9} up to length 15;
        check { "a" ** (2 ** n) : n >= 0 } == { "a" ** (2 ** k) : k from 0 to 6 } up to length 100;
        check { "a" ** (k - 3) : k >= 3 } == /a*/ up to length 4;
        check { "a" ** i . "b" ** j : i, j >= 1 } == /a+b+/ up to length 5;
        B(n) = { "a" ** k : k mod n == 0 };  C(n) = { "a" ** (k * n) : k >= 0 };
        check B(3) == /(aaa)*/ up to length 9 and C(3) == B(3) up to length 9;
        G(n) = { "a" ** n . "b" ** m : m > n };  check G(2) == /aabbb+/ up to length 7;
        Odd(w) = concat(symbol(w, i) : i from 1 to length(w), i mod 2 == 1);
        check { w : Odd(w) in /a*/ } == /(a.)*a?/ up to length 5;"#,
    );
}

#[test]
fn solving_for_a_variable_agrees_with_trying_short_words() {
    let properties = [
        "w . x in L",
        "x . w not in L and x != eps",
        "w . x in L iff \"a\" . x . w in L",
        "length(x) > 1 and (x . \"b\" in L implies w in L)",
        "length(x) != 1 and (x . w == \"ab\" xor length(x) < 1 and w in L)",
        "not (length(x) >= 2 or w . x . w in L)",
    ];
    let checks = properties.into_iter().flat_map(|p| {
        ["exists", "for all"].map(|quantifier| {
            format!(
                "check for all L in {{/a*b/, /(ab)*/, /.*aa/}}, w in Σ* up to length 2 :
                  ({quantifier} x : {p}) iff ({quantifier} x in Σ* up to length 4 : {p});"
            )
        })
    });
    assert_all_hold(&format!(
        r#"alphabet a, b;  {}
        check {{ w in /a*b+/ up to length 4 : not exists x in Σ+ : w . x in /a*bb?/ }} == /a*bb+/ up to length 4;"#,
        String::from_iter(checks)
    ));
}

#[test]
fn mealy_machines_are_compared_by_their_traces() {
    assert_all_hold(
        "S = fst < start p; final p; p -a/0-> p -b/1-> p >;
        T = fst < start p; final p, q; p -a/0-> q -a/0-> p -b/1-> p; q -b/0-> q >;
        check traces(S) == ['a/0']* . (['b/1'] . ['a/0']*)*;
        check shortest(traces(S) - traces(T)) == ['a/0', 'b/1'];",
    );
}

#[test]
fn heads_that_keep_the_length_need_no_inner_bound() {
    assert_all_hold(
        r#"alphabet a, b;  h = homomorphism("a", "ab", "b", "b");
        check { h(w) : w in /a*b/ } == /(ab)*b/ up to length 7;
        check { reverse(w) . "a" : w in /a*b/ } == /ba+/ up to length 5;
        Z = { zip(u, v) : u in /a*/, v in /a*b*/, length(u) == length(v) };
        check Z == /(aa)*(ab)*/ up to length 8 and "aaab" in Z and "abaa" not in Z;
        check h(h(/a*/)) == /(abb)*/;
        N = nfa < start p; final q; p -a,b-> p -a-> q >;
        D = dfa < start {(start(N))}; for S <= states(N), x in Σ {
          if not empty S & final(N) { final {(S)} }
          {(S)} -(x)-> {(delta(N, S, x))} } >;
        check isomorphic(trim(D), determinize(N));"#,
    );
}

#[test]
fn sipsers_construction_keeps_the_language_and_has_his_sizes() {
    assert_all_hold(
        r#"for R in {/(ab|a)*/, /(a|b)*aba/, /(a*b?)+|ε/, /a{2,}∅|(b|ab){0,2}/, /((a+)?b*)*a/} {
          check thompson(R, "sipser") == R
        }
        check states(thompson(/(ab|a)*/, "sipser")) == 8 and states(thompson(/(a|b)*aba/, "sipser")) == 12;"#,
    );
    insta::assert_snapshot!(transcript(&["explain thompson(/(ab|a)*/, \"sipser\")"]));
}

#[test]
fn sets_of_sets_are_counted_and_name_states() {
    assert_all_hold(
        r#"alphabet a, b;  W = Σ* up to length 4;  L = /.*ab/;
        Residuals = { left_quotient(L, w) : w in W };
        check count(Residuals) == 3 and L | "b" in Residuals and /a/ not in Residuals;
        Classes = { { y in W : length(x) mod 3 == length(y) mod 3 } : x in W };
        check count(Classes) == 3 and union(C : C in Classes) == W;
        D = dfa < start p; final p, q; p -a-> q -a-> p >;
        check count({ {q in states(D) : start_at(D, p) == start_at(D, q)} : p in states(D) }) == 1;
        A = minimize(/a*bb/);  Pre(S) = { q in states(A) : not empty delta(A, q, Σ) & S };
        Half = dfa < start (start(A), {final(A)});
          for p in states(A), S <= states(A) {
            if p in S { final (p, {S}) }
            for x in Σ { (p, {S}) -(x)-> (delta(A, p, x), {Pre(S)}) } } >;
        check Half == /a{2,}|b/;"#,
    );
}

#[test]
fn lists_of_automata_have_names_and_keep_their_members() {
    assert_all_hold(
        r#"D = dfa < start p; final p; p -a-> p >;  N = nfa < start p, q; final p; p -a-> p >;
        Both = {D, N};  Again = { M : M in Both };
        check count(Both) == 1 and count(Again) == 1 and /a*/ in Both and sum(1 : M in Both) == 2;
        check not (for all M in Both : deterministic M) and not (for all M in Again : deterministic M);
        check count({{1, 2}, {2, 1}, {3}}) == 2 and count({/a/, "a", /b*/}) == 2;
        check row([(0,1), (1, 1)], 1) == "01";"#,
    );
}

#[test]
fn languages_that_begin_alike_are_different_states() {
    assert_all_hold(
        r#"alphabet a;  L = /a{0,12}/;  R(w) = left_quotient(L, w);
        M = dfa < start ({L});
          for w in /a{0,13}/ { ({R(w)}) -a-> ({R(w . "a")}); if w in L { final ({R(w)}) } } >;
        check M == L and states(M) == 14;
        N = nfa < start ({"a"}); final ({{ w in /a?/ : w != eps }}); ({{1, 2}}) -a-> ({{2, 1}}) >;
        check N == eps and states(N) == 2;"#,
    );
}

#[test]
fn exponents_keep_outer_variables_and_lose_no_short_word() {
    assert_all_hold(
        r#"check { "a" ** (n * m) : n, m >= 2 } == /a{4}|a{6}|a{8,10}/ up to length 11;
        check { "a" ** (n * m) : 1 <= n < m } == /aa+/ up to length 5;
        F(k) = { "a" ** (n * k + k) : n >= 0 };  check F(2) == /(aa)+/ up to length 8;
        G(k) = { "a" ** i . "b" ** j : i, j >= k };  check G(1) == /a+b+/ up to length 6;
        check for all n from 1 to 1, m from 3 to 3 : "aa" not in { "a" ** n : n < m };
        check union({ "a" ** n : n < m } : n from 1 to 1, m from 3 to 3) == "a";"#,
    );
    for set in [
        r#"{ "a" ** (n * m) : n >= 1, m >= 0 }"#,
        r#"{ "a" ** (n * m) : n >= 1, m from 0 to 2 }"#,
        r#"{ "a" ** (n * m) . "b" ** j : n >= 1, m >= j, j >= m }"#,
        r#"{ "a" ** (n * zero) : n >= 1 }"#,
        r#"{ "a" ** (n + below) : n >= 3 }"#,
    ] {
        let run = script(&format!("zero = 0; below = 0 - 3; check eps in {set}"));
        assert!(run.stderr.contains("short words might come from large"), "{set}: {}", run.stderr);
    }
}

#[test]
fn looking_ahead_skips_words_and_literals() {
    assert_all_hold(
        r#"x = if "a;" in /a;/ then 1 else 2;  y = if empty nfa < start p; final p > then 1 else 2;
        check x == 1 and y == 2 and exists u, v in {"a;"} : u == v;
        let if(x) = x;  z = {if("then"), "and then what"};  check count(z) == 2;"#,
    );
}

#[test]
fn sets_are_compared_over_one_alphabet_and_guards_are_kept() {
    assert_all_hold(
        r#"check count({sigma*, /a*/, /b*/}) == 3 and sigma* not in {/a*/, /b/};
        n = 0;  check for all w in /a*/ : n > 0 implies w in /a*/ ** (n - 1);
        check not (exists w in /a*/ : n > 0 and w in /a*/ ** (n - 1));
        check exists w in /(aa)*/ : 2 < length(w) and "aaaa" == w;"#,
    );
    for text in [
        "L = { reverse(w) : w in Σ*, length(w) == 2 }; check \"ab\" in L",
        "check for all x : length(x) < 1 or length(x) > 5",
        "L = { \"a\" ** n : n >= 3 }; show guess_dfa(L, 1)",
    ] {
        let run = script(text);
        assert!(run.stderr.contains("no alphabet is declared"), "{text}: {}", run.stderr);
    }
}

#[test]
fn a_quantifier_over_runs_agrees_with_trying_the_words() {
    assert_all_hold(
        r#"alphabet a, b;  W = Σ* up to length 5;
        M = dfa < start 0; final 2, 3; 0 -a-> 1 -a-> 2 -a-> 3 -a-> 3; 1 -b-> 4 -b-> 4 >;
        Same(p, q, w) = delta(M, p, w) in final(M) iff delta(M, q, w) in final(M);
        for p, q in states(M) {
          check (for all w : delta(M, p, w) in final(M) iff delta(M, q, w) in final(M)) iff (for all w in W : Same(p, q, w));
          check (exists w : delta(M, p, "a" . w) == q) iff (exists w in W : delta(M, p, "a" . w) == q);
          check (exists w : delta(M, p, w . "b") not in {q, 4}) iff (exists w in W : delta(M, p, w . "b") not in {q, 4});
        }"#,
    );
}

#[test]
fn a_word_that_looks_like_an_earlier_one_hides_no_class() {
    let run = script(
        "S = { \"a\" ** (n ** 2) : n >= 0 }; show classes S up to length 4; G = guess_dfa(S, 4)",
    );
    assert!(
        run.stdout.contains("At least 8 classes") && run.stderr.contains("this guess is wrong"),
        "{}",
        run.transcript()
    );
}

#[test]
fn connectives_have_their_truth_tables() {
    assert_all_hold(
        "for p in {0, 1} { for q in {0, 1} {
          n = 0;
          if p == 1 implies q == 1 { n = n + 4 }
          if p == 1 iff q == 1 { n = n + 2 }
          if p == 1 xor q == 1 { n = n + 1 }
          check (p == q and n == 6) or (p < q and n == 5) or (p > q and n == 1);
        } }
        iff = 2; xor = 3; check 2 * iff == 4 iff \"a\" in /a/* and xor == 3;
        check \"a\" in \"a\"* xor 1 == 2;
        check 1 == 2 implies div(1, 0) == 0;",
    );
}

#[test]
fn a_condition_on_the_length_makes_a_quantifier_finite() {
    assert_all_hold(
        r#"alphabet a, b;  L = /(ab)*bba*/;  D = minimize(L);
        check { x : exists y in Σ* : length(y) == length(x) and x . y in L } ==
          { x : exists y in Σ ** length(x) : x . y in L } up to length 4;
        check for all w in Σ*, 2 >= length(w) : w not in L - "bb";
        check for all w in Σ* : length(w . "a") < 3 implies w not in L;
        check not for all w in /a{0,3}/ : length(w) <= 2 and w in /a*/;
        check exists w in /a{0,3}/ : length(w) <= 1 and w == "b" or w == "aaa";
        check delta(D, start(D), Σ) == delta(D, start(D), "a") | delta(D, start(D), "b");
        check delta(D, start(D), Σ*) == states(D);
        Even = { w : length(w) mod 2 == 0 };
        check left_quotient(Even, "aa") == reverse(Even) up to length 4;
        check right_quotient(Even, "a") == /.(..)*/ up to length 5;"#,
    );
}

#[test]
fn sets_of_numbers_and_alphabets_of_columns() {
    assert_all_hold(
        r#"Lengths = { length(w) mod 4 : w in /(aa){0,5}/ };
        check Lengths == {2, 0} and count(Lengths) == 2 and 2 in Lengths and 1 not in Lengths;
        check Lengths < {0, 1, 2} and empty { n in Lengths : n > 2 } and exists S <= {1, 2} : count(S) == 2;
        check exists u in /a*/, v in /b*/ : 2 * length(u) + length(v) == 5 and u . v == "abbb";
        n = 0;  for S <= states(/a/) { n = n + min(count(S), 1) + max(0 - 1, 10) }  check n == 43;
        alphabet {0, 1} ** 3;
        check count(Σ) == 8 and ['(1,0,1)'] in Σ;"#,
    );
}

#[test]
fn each_derivative_is_the_quotient_by_its_symbol() {
    for regex in ["(a|b)*abb", "(a?b*)*a{2,3}", "(ab|a)+(ε|b∅)", "∅", "(a*b*)*(ba?)*"] {
        let record =
            &aut(&["--json", "-e", &format!("alphabet a, b; explain derivatives /{regex}/")])
                .records()[0];
        let rows = record["steps"].as_array().unwrap();
        let name = |cell: &serde_json::Value| cell.as_str().unwrap().to_owned();
        let bound = rows
            .iter()
            .map(|row| format!("{} = textbook({});", name(&row["state"]), row["derivative"]));
        let checks = rows.iter().map(|row| {
            let [own, a, b] = ["state", "a", "b"].map(|column| name(&row[column]));
            let rest = if row["final"] == true { "eps" } else { "{}" };
            format!("check {own} == \"a\" . {a} | \"b\" . {b} | {rest};")
        });
        assert_all_hold(&format!(
            "{} check q0 == /{regex}/;",
            String::from_iter(bound.chain(checks))
        ));
    }
}

#[test]
fn classes_partition_the_words() {
    assert_all_hold(
        r#"alphabet a, b;
        for L in {/.*aba/, /a*b*/, {}, /(aa|b)*/} {
          check count(representatives(L)) == states(minimize(L));
          check for all u in representatives(L) : shortest(class(L, u)) == u and
            class(L, u) == { w : left_quotient(L, w) == left_quotient(L, u) } up to length 4;
        }"#,
    );
}

#[test]
fn every_way_to_an_expression_gives_the_language() {
    let mut rng = fastrand::Rng::with_seed(3);
    for _ in 0..25 {
        let moves = (0..7).map(|_| {
            let label = rng.choice(["a", "b", "a", "b", "eps"]).unwrap();
            format!("{} -{label}-> {};", rng.u8(..4), rng.u8(..4))
        });
        let bound = format!(
            "A = nfa < states 0, 1, 2, 3; start 0, 1; final 3; {} >;",
            String::from_iter(moves)
        );
        let views = "explain equations A; explain regex A order 3, \"0\", 2; show textbook A";
        let records = aut(&["--json", "-e", &format!("{bound} {views}")]).records();
        let texts = [&records[0]["expression"], &records[1]["expression"], &records[2]["text"]];
        assert_all_hold(
            &(bound + &texts.map(|text| format!("check textbook({text}) == A;")).concat()),
        );
    }
}

#[test]
fn runs_orders_and_renamings_are_shown() {
    let scripts = [
        "show runs nfa < start p; final r; p -a-> p, q; q -b-> r -eps-> q -eps-> r > on \"ab\"",
        "show runs fst < start p; final q; p -0/0-> p -1/1-> q -0/1-> q -1/0-> q > on \"0110\"",
        "show runs /[ab]*a[ab]*/ on \"aaa\" limit 2",
        "show runs /a/",
        "explain regex dfa < start 1; final 2; 1 -a-> 2 -b-> 1 > order 2",
        "explain regex /a/ order p",
        "show textbook /a*b*c*/",
        "A = dfa < start p; final q; p -a-> q >; check isomorphic(A, /a/); check isomorphic(A, /aa/); isomorphic(A, A)",
        "check for all L in {/a/, /a*/} : finite L",
        "A = /a/; Q = states(A); print Q - final(A)",
        "check /[01]*/ == { w : length(w) >= 0 } up to length 2",
        "alphabet (0,0), (0,1)",
        "check \"bb\" in \"abba\"",
        "check \"a\" in /a/ implies \"b\" in /a/",
        "alphabet a; show classes { w : length(w) > 1 }",
        "show residuals /a*b*a*/",
        "for p in states(/a/) { for q in states(/a/) { if p < q { print p } } }",
        "print { S : S <= states(/a/) }",
        "print min(/a/)",
        "alphabet { (x, y) : x in {0, 1}, y in {0, 1} }",
        "h = homomorphism(\"0\", \"a\"); check h(\"a\") in /a/",
        "check {0, 1}* == /[01]*/",
        "explain minimal dfa < start p; final q; p -a-> q; u -a-> q >",
    ];
    insta::assert_snapshot!(transcript(&scripts));
}

#[test]
fn a_shown_grammar_reads_back() {
    for language in [
        "/(a|b)*abb/",
        "{}",
        "eps",
        "/[a-e]+λ?/",
        "dfa < start a; final b; a -a-> b -b-> a >",
        "dfa < start eps; final if; eps -a-> if >",
        "dfa < start q; final qq; q -x-> qq >",
        r"nfa < start 0, 1; final 1; 0 -Q,Q1,'#','\'','\\',req,'|',';','>',' '-> 1 -eps-> 2 >",
    ] {
        let shown = script(&format!("show grammar {language};")).stdout;
        let run = script(&format!("check {shown} == {language};"));
        assert_eq!(run.status, 0, "{shown}{}", run.transcript());
    }
}

#[test]
fn the_new_words_are_not_reserved() {
    assert_all_hold(
        r#"up = 1; mod = 2; all = /a/; exists = "a"; start = 3; n = 0; grammar(A) = A;
        for i from 1 + up to length("abc") { n = n + i * mod mod 3 }
        check n == 1 and exists in all and exists not in all . all and start == 3;
        for all in /b/ { check all == "b" }
        check (states(all)) + 1 == 3 and (reverse(all))* == /a*/;"#,
    );
    assert_all_hold(
        "on = 2; order = 3; class = /a/; runs(A) = A; isomorphic(A, B) = A == B;
        for i from 1 * order to 2 * on { check isomorphic(class, runs(\"a\")) }",
    );
    assert!(script("grammar(A) = A; show grammar(/a/);").stdout.starts_with("dfa <"));
}

#[test]
fn quantifiers_inside_each_other_meet_a_limit() {
    let run = script(&format!("check {}1 == 1;", "exists x in /a/ : ".repeat(5000)));
    assert!(run.status == 3 && run.stderr.contains("256 levels"), "{}", run.status);
}

#[test]
fn the_values_that_settle_a_quantifier_are_in_the_record() {
    let run = aut(&["--json", "-e", "check for all w in /a|bb/, n from 1 to 1 : length(w) == n"]);
    assert_eq!(run.records()[0]["case"], serde_json::json!({ "w": ["b", "b"], "n": "1" }));
}

#[test]
fn a_transducer_has_plain_labels_in_dot() {
    let folder = folder_with::<&str>(&[]);
    aut_in(&folder, &["-e", r#"save homomorphism("a", "01", "b", eps) to "t.dot""#]);
    let text = std::fs::read_to_string(folder.path().join("t.dot")).unwrap();
    assert!(text.contains(r#"[label="a/01, b/ε"]"#), "{text}");
}

#[test]
fn what_goes_wrong_in_a_definition_says_what_to_type() {
    let scripts = [
        "words { w : length(w) > 1 } up to length 2",
        "alphabet a; L = { w : length(w) > 1 }; check L == /aa+/",
        "alphabet a; L = { w : length(w) > 1 }; check prefixes(L) == /a*/ up to length 1",
        "words { \"a\" ** n : n >= 0 }",
        "words { \"a\" ** n : length(\"a\") > 0 }",
        "words { n : n from 1 to 2 }",
        "words { \"a\" ** n : n > 0, n from 1 to 2 }",
        "for n from 1 to 1 { words { x : x in /a/, n in /b/ } }",
        "w = \"c\"; words { x : x in /a/, w in /b/ }",
        "check ∀ 1 < 2 : 1 < 2",
        "check 1 < 2 > 0",
        "check length(\"a\") + 1",
        "P(w) = w in /a/; P(\"b\"); X = P(\"a\")",
        "A = /a|ab/; check delta(A, \"p\", \"a\") in final(A)",
        "A = nfa < start p; final q; p -a-> p, q >; check delta(A, \"p\", \"a\") in final(A)",
        "A = /a/; check start(A) == final(A); words start(A)",
        "print symbol(\"ab\", 0)",
        "print row(\"ab\", 1)",
        "h = homomorphism(\"a\", /b*/)",
        "T = fst < start p; p -a/b-> q >",
        "A = from_table(`a b`)",
        "check \"ab\" in \"(a|b)*\"",
    ];
    insta::assert_snapshot!(transcript(&scripts));
}

#[test]
fn the_spellings_of_books_and_other_tools_are_answered() {
    let slips = [
        "C = AB",
        "minimize A",
        "C = reverse A",
        "check equivalent(A, B)",
        "check A accepts \"ab\"",
        "A(\"ab\")",
        "check A is empty",
        "check A ⊂ B",
        "check 'ab' in A",
        "C = (a|b)*",
        "C = A^R",
        "C = A^2",
        "C = A'",
        "C = DFA < start p >",
        "C = dfa < start p; p a p >",
        "C = dfa < start p; delta(p, a) = p >",
        "C = dfa < start: p >",
        "C = dfa < start p; end p >",
        "C = dfa < start p; p -a|b-> p >",
        "alphabet \"ab\"",
        "print |A|",
        "C = { w in A : |w| > 2 }",
        "draw A",
        "check infinite A",
        "check L(A) == L(B)",
        "let C := A",
        "print \"a\" + \"b\"",
        "check \"ab\" in A and B;",
        "words A 5",
        "words A up to 5",
        "save A to a.svg",
        "save work.aut",
        "C = { w | w in A }",
        "C = { a^n b^n : n >= 0 }",
        "C = { w in A : w[1] == \"a\" }",
        "check every w in A : w in B",
        "check !(A == B)",
    ];
    let answer = |slip| {
        let error = &aut(&["--json", "-e", &format!("A = /a/; B = /b/; {slip}")]).records()[0];
        let [message, help] = ["message", "help"].map(|field| error[field].as_str().expect(slip));
        format!("{slip}\n  {message}\n  {help}\n")
    };
    insta::assert_snapshot!(slips.map(answer).concat());
}
