//! Files that other tools and people write: drawings, learned models, tables, grammars and JSON.

use crate::files::transcript;
use crate::{aut_in, folder_with};

/// Each file, loaded with `options`, is the language beside it, without a warning.
fn assert_languages(options: &str, cases: &[(&str, &str)]) {
    for (content, language) in cases {
        let script = format!("check load(\"file\", \"{options}\") == {language}");
        let run = aut_in(folder_with(&[("file", content)]), &["-e", &script]);
        assert!(run.status == 0 && run.stderr.is_empty(), "{content}\n{}", run.transcript());
    }
}

/// A graph with the initial state `p` and the final state `q`.
fn drawing(body: &str) -> String {
    format!("digraph {{ s [shape=point]; s -> p; q [shape=doublecircle];\n{body} }}")
}

fn labelled(label: &str) -> String {
    drawing(&format!("p -> q [label={label}]"))
}

#[test]
fn dot_means_what_graphviz_draws() {
    let strict = |body| format!("strict {}", drawing(body));
    assert_languages(
        "",
        &[
            (&strict("p -> q [label=a]; p -> q [label=b]; edge [label=c]; p -> q"), "/b/"),
            (
                &drawing("p -> q [label=a, key=1]; p -> q [label=b, key=1]; p -> q [label=c]"),
                "/b|c/",
            ),
            (
                &drawing(
                    "subgraph F { node [shape=doublecircle] } subgraph F { r } p -> r [label=a]",
                ),
                "/a/",
            ),
            (
                &drawing(
                    "subgraph F { node [shape=doublecircle] } { subgraph F { r } } p -> r [label=a]",
                ),
                "{}",
            ),
            (&drawing("subgraph F { { q } } p -> subgraph F { r } [label=a]"), "/a/"),
            (&drawing("q -> p [label=a, dir=back]"), "/a/"),
            (&drawing("p -> q [label=a, dir=both]"), "/a(aa)*/"),
            (&drawing("q -> p [label=a, dir=both, arrowhead=none]"), "/a/"),
            (&drawing("s -> q [style=invis]; q -> s [style=invis]; p -> q [xlabel=a]"), "/a/"),
            (
                &drawing(
                    "r [shape=doublecircle, peripheries=1]; t [peripheries=3]; p -> r [label=a]; p -> t [label=b]",
                ),
                "/b/",
            ),
            (&drawing("p -> <<b>q</b>> [label=a]; p -> <q> [label=b]"), "/b/"),
            (&labelled("\"&#x3B5;, &alpha;, &Omega;, &eacute;, &cup;, &amp;\""), "/[αΩé∪&]?/"),
            (
                &labelled("<<table><tr><td>a</td></tr>\n<tr><td><i>b</i></td></tr></table>>"),
                "/a|b/",
            ),
            (&labelled(r#""\H\l\+""#), "/[q+]/"),
            (&labelled(r#""$\lambda$""#), "eps"),
            (&labelled("\"[9-11]\""), "{[9], [10], [11]}"),
            (&labelled("\"'a|b', 'Epsilon', log-in\""), "{['a|b'], [Epsilon], ['log-in']}"),
        ],
    );
    assert_languages(
        "shorthand",
        &[
            (&labelled("\"a | b, 0-9, Epsilon\""), "/[ab0-9]?/"),
            (&labelled(r#""{x y, \u0041-\u0043}""#), "/[xyA-C]/"),
        ],
    );
}

#[test]
fn dot_has_many_ways_to_mark_a_state() {
    let graph = |marks| format!("digraph {{ {marks}; p -> q [label=a]; q [shape=doublecircle] }}");
    let foma = "digraph A {\nnode [shape=circle,style=filled] 0\nnode [shape=doublecircle,style=filled] 1\n0 -> 1 [label=\"0 b \\\"0\\\" \"];\n}";
    assert_languages(
        "",
        &[
            (&graph("s [shape=point]; s -> p [label=init]"), "/a/"),
            (&graph("s [label=\"\", width=0, height=0]; s -> p"), "/a/"),
            (&graph("s [color=white, fontcolor=white]; s -> p"), "/a/"),
            (&graph("s [shape=none]; p -> s [dir=back]"), "/a/"),
            (&graph("s [style=invis]; s -> p [style=invis]"), "/a/"),
            (&graph("Start -> p"), "/a/"),
            (&graph("root=p"), "/a/"),
            (&graph("p [style=\"state, initial\"]"), "/a/"),
            ("digraph { I, F [shape=point]; I -> p; p -> q [label=a]; q -> F }", "/a/"),
            (foma, "/[b0]?/"),
        ],
    );
}

#[test]
fn a_list_in_a_format_without_lists_gets_a_warning() {
    let mata = |lines: &str| format!("@NFA\n%Initial p\n%Final q\n{lines}\n");
    let fado = |lines: &str| format!("@NFA q * p{lines}\n");
    let warnings = |content: &str, options: &str| {
        let script = format!("A = load(\"file\", \"{options}\")");
        let run = aut_in(folder_with(&[("file", content)]), &["-e", &script]);
        assert_eq!(run.status, 0, "{}", run.transcript());
        run.stderr
    };
    for (content, symbol) in [
        (mata("p a q\np a,b q\nq b,c q"), "a,b"),
        (mata("p {0,1} q"), "{0,1}"),
        (mata("%Alphabet a, b\np a q"), "a,"),
        (mata("p (a,b) q"), "a,b"),
        (mata("%Epsilon e,f\np e q"), "e,f"),
        (fado("\np \"a\",\"b\" q"), "\"a\",\"b\""),
        (fado("\np 0,1 q"), "0,1"),
        (fado(" $ a,b\np a q"), "a,b"),
        ("0 1 a,b\n1\n".to_owned(), "a,b"),
    ] {
        let found = warnings(&content, "");
        assert!(found.contains(&format!("`{symbol}` is read as one symbol")), "{content}{found}");
        assert_eq!(warnings(&content, "tokens"), "");
    }
    for content in [
        mata("p a p,q"),
        mata("p,q a q"),
        mata("p a p,q\nq,r a q"),
        fado(" p,q\np a q"),
        fado("\np a q\np,q"),
        "@NFA p,q\np a q\n".to_owned(),
        fado("\np a p,q"),
        mata("p a1 p,q").replace("NFA", "NFA-bits"),
    ] {
        assert!(warnings(&content, "").contains("`p,q` is read as one state"), "{content}");
        assert_eq!(warnings(&content.replace("p,q", "\"p,q\"").replace("q,r", "r"), ""), "");
    }
    for content in [
        mata("p , q\np \"a,b\" q\np <a,b> q"),
        mata("p 0,1 q\np 1,1 q"),
        mata("p a p,q\np,q a q\np b q,r"),
        mata("%Initial p,q\np,q a q"),
        "@NFA q\np,q a q\n".to_owned(),
        mata("p [1,3] q").replace("NFA", "NFA-intervals"),
        fado("\np \"a,b\" q"),
        "0\t1\ta,b\ta,b\n1\n".to_owned(),
    ] {
        assert_eq!(warnings(&content, ""), "", "{content}");
    }
}

#[test]
fn a_move_with_a_list_is_refused_as_such() {
    for content in [
        "@NFA\n%Initial p\np a, b q\n",
        "@NFA q\np a p, q\n",
        "0 1 a, b\n1\n",
        "0 1 a\n0 0,1 a\n1\n",
        "a,p->q\na,b,p->q\n",
        "Ops\nTransitions\nx -> p\na,b(p) -> q\n",
    ] {
        let run = aut_in(folder_with(&[("file", content)]), &["-e", "A = load(\"file\")"]);
        assert!(run.status == 2 && run.stderr.contains("no lists"), "{}", run.transcript());
    }
}

#[test]
fn a_comment_or_a_list_among_the_states_of_rabit_gets_a_warning() {
    for (content, is_doubtful) in [
        ("# start\na,p->q\nq\n", true),
        ("a,[0]->[1]\n//end\n", true),
        ("a,[p]->[q]\n[p] [q]\n", true),
        ("a,p->p q\nq\n", true),
        ("% a comment\na , [p 1][2] -> [q 1]\n[q 1]\n", false),
    ] {
        let run = aut_in(folder_with(&[("file", content)]), &["-e", "A = load(\"file\")"]);
        let warns = run.stderr.contains("the name of one state");
        assert_eq!((run.status, warns), (0, is_doubtful), "{}", run.transcript());
    }
}

#[test]
fn labels_that_may_mean_more_than_a_symbol_get_a_warning() {
    let thompson = |sign| drawing(&format!("p -> q, r [label=\"{sign}\"]; r -> q [label=a]"));
    let doubtful = [
        (thompson("e"), "not as ε"),
        (thompson("$"), "not as ε"),
        (",0,&\n>p,,q\n@q,q,\n".to_owned(), "not as ε"),
        ("S -> aS | e\n".to_owned(), "not as the empty word"),
        ("S -> aA | &\nA -> b\n".to_owned(), "not as the empty word"),
        (labelled("\"!g\""), "Boolean formula"),
        (labelled("\"a & b\""), "Boolean formula"),
        ("S -> aS | null\n".to_owned(), "not as the empty word"),
        ("S -> aS | <eps>\n".to_owned(), "not as the empty word"),
        ("S -> aS | .\n".to_owned(), "not as the empty word"),
        ("S -> 0 | 1 | ... | 9\n".to_owned(), "and so on"),
        ("S -> digit S | eps\n".to_owned(), "5 symbols"),
        ("S -> a | 0-9\n".to_owned(), "not as a range"),
        ("@NFA-explicit\n%Initial p\n%Final q\np <eps> q\n".to_owned(), "not as ε"),
        (labelled("\"['0'-'9']\""), "the quotes in the class"),
        ("Final States p, q\nTransitions\nx -> p\n".to_owned(), "part of a name"),
        (labelled("true"), "every symbol"),
        (labelled("Other"), "all other symbols"),
        (labelled(r#"":-\\u7fffffff""#), "a set of symbols"),
        (drawing("label=\"[Büchi]\"; p -> q [label=a]"), "infinite words"),
        (drawing("p -> q [label=a]; node [shape=doublecircle]; p"), "not made final"),
    ];
    for (content, warning) in doubtful {
        let run = aut_in(folder_with(&[("file", &content)]), &["-e", "A = load(\"file\")"]);
        assert!(run.status == 0 && run.stderr.contains(warning), "{content}\n{}", run.transcript());
    }
    assert_languages(
        "",
        &[
            (&thompson("'e'"), "/ea?/"),
            (&thompson("d, e"), "/[de]a?/"),
            (&labelled("\"e, $\""), "/[e$]/"),
            (&labelled("\"true, false\""), "{[true], [false]}"),
            ("S -> aS | 'e'\n", "/a*e/"),
            ("S -> eS | e\n", "/e+/"),
            ("S -> abb rest\nrest -> 'num' rest | xyz\n", "/abb/ . [num]* . /xyz/"),
            ("- S -> aS | \"null\"\n", "/a*null/"),
            ("| δ | '1'-'7' |\n|-|-|\n| →p | q |\n| *q | {$\\emptyset$} |\n", "/[1-7]/"),
            ("state,a\n>p,q\n@q,\n", "/a/"),
            (&drawing("p -> q [label=a]; node [shape=doublecircle]; q; { rank=same; p }"), "/a/"),
        ],
    );
}

#[test]
fn the_start_can_be_named() {
    assert_languages(
        "start=r",
        &[
            ("digraph { q [shape=doublecircle]; r [label=other]; r -> q [label=a] }", "/a/"),
            (&drawing("7 [label=r]; 7 -> q [label=a]"), "/a/"),
            ("state,a\n->p,r\nr,q\n*q,\n", "/a/"),
            ("@NFA-explicit\n%Final q\nr a q\n", "/a/"),
            ("@DFA q\np b r\nr a q\n", "/a/"),
            ("p -> br\nr -> a\n", "/a/"),
        ],
    );
    assert_languages("tokens, start='my state'", &[("state,a\nmy state,q\n*q,\n", "/a/")]);
}

const MEALY: &str = "digraph { __start0 [shape=none]; __start0 -> p;\np -> q [label=\"get(1,2) / a,b\"]; q -> r [label=\"0/1, 1/0\"] }";
const MOORE: &str = "digraph { __start0 [shape=none]; __start0 -> p;\np [label=\"p|0\"]; q [label=\"{ q | 1 }\"]; p -> q [label=\"a,b\"] }";

fn jflap_machine(kind: &str) -> String {
    format!(
        "<structure><type>{kind}</type>\n<state id=\"0\"><initial/><output>0</output></state><state id=\"1\"><output>1</output></state>\n\
        <transition><from>0</from><to>1</to><read>go</read><transout>x </transout></transition></structure>"
    )
}

#[test]
fn machines_with_outputs_stand_for_their_traces() {
    let newer = "<structure type=\"mealy_machine\"><structure type=\"state_set\"><state><id>0</id></state></structure>\
        <structure type=\"start_state\"><state><id>0</id></state></structure><structure type=\"transition_set\">\
        <fsa_trans><input>a</input><from><id>0</id></from><to><id>0</id></to></fsa_trans></structure><structure type=\"output_set\">\
        <output_func><state><id>0</id></state><input>a</input><output>b</output></output_func></structure></structure>";
    assert_languages(
        "traces",
        &[
            (MEALY, "(['get(1,2)/a,b'] . {eps, ['0/1'], ['1/0']})?"),
            (MOORE, "{eps, ['a/1'], ['b/1']}"),
            (
                &labelled("<Hello | Bye<br />Alert / Closed>"),
                "{eps, ['Hello/Alert / Closed'], ['Bye/Alert / Closed']}",
            ),
            (&labelled("\"0,1/x\\n2/\""), "{eps, ['0/x'], ['1/x'], ['2/']}"),
            (&jflap_machine("mealy"), "['go/x']?"),
            (&jflap_machine("moore"), "['go/1']?"),
            (newer, "['a/b']*"),
        ],
    );
}

#[test]
fn mata_and_att_have_their_own_ways_to_spell_symbols() {
    let mata = |kind, rest| format!("@NFA-{kind}\n%Initial q0\n%Final q1\n{rest}\n");
    assert_languages(
        "",
        &[
            (&mata("bits", "q0 a2 & a1 q1\n%Epsilon a1 & a2"), "eps"),
            (&mata("bits", "%Epsilon a1 & a2\nq0 a1 q1"), "{eps, [10]}"),
            (&mata("bits", "%Epsilon e\nq0 e q1\nq0 a1 & !a2 q1"), "{eps, [10]}"),
            (&mata("explicit", "%Epsilon e | f\nq0 a | f q1"), "/a?/"),
            (&mata("explicit", "%Alphabet-enum 4294967295\nq0 4294967295 q1"), "[4294967295]"),
            (
                &mata("intervals", "%Alphabet-utf\n%Epsilon [d]\nq0 [a-d] & ![b] | [2-3] q1"),
                "/[ac23]?/",
            ),
            ("0\t1\t\u{a0}\t\u{a0}\n1\t \n", "\"\\u{a0}\""),
            ("0\t1\tNew@_SPACE_@York\tNew@_SPACE_@York\t0.0\n1\t0.0\n", "['New York']"),
        ],
    );
}

#[test]
fn tables_are_read_as_people_type_them() {
    assert_languages(
        "",
        &[
            ("\u{feff}Question 1;;\r\n\r\nState;a;b\r\n->p;p;q\r\n*q;-;-\r\n;;\r\n", "/a*b/"),
            ("     0  1\n->p  p  q\n*q   -  -\n", "/0*1/"),
            ("States  a  b\n-> p    p  q\n * q       q\n", "/a*b+/"),
            ("   | a    b\n---+--------\n>p | p, q -\nq* | -    -\n", "/a+/"),
            ("\t\ta\tb\n->p\t\tp\t\tq\n*q\t\t-\t\t-\n", "/a*b/"),
            (",Input,\nState,a,b\n'->p,\"p,q\",\n*q,,\n\n* marks a final state,,\n", "/a+/"),
            (",,a,b\n->,p,p,q\n*,q,,\n", "/a*b/"),
            ("a,b\n->p,p,q\n*q,-,-\n", "/a*b/"),
            ("a,state,b\np,->p,q\n,*q,\n", "/a*b/"),
            ("state,a,b,final\n->p,p,q,no\nq,,,yes\n", "/a*b/"),
            ("state,\"δ(q, a)\",input b,0-9,ε\n->p,p,q,q,r\n*q,,,,\nr,q,,,\n", "/a*[ab0-9]/"),
            ("δ,a,b\n->{p},{q, p},∅\n*{p,q},∅,{p}\n∅,∅,∅\n", "/a(ba)*/"),
            (
                "# Answer\n\nIt accepts a*b, I think.\n\n| | `a` | `b` |\n|:-|:-:|--|\n| → **p** | p | $\\{q\\}$ |\n| \\*q | $\\emptyset$ | |\n",
                "/a*b/",
            ),
            ("Automaton 1\n┌────┬───┐\n│    │ a │\n├────┼───┤\n│ ↔p │ p │\n└────┴───┘\n", "/a*/"),
        ],
    );
}

#[test]
fn tables_may_say_things_in_words() {
    assert_languages(
        "",
        &[
            ("| | a | b |\n|-|-|-|\n| p (start) | p | q (F) |\n| q (F) | - | - |\n", "/a*b/"),
            ("state a b\np (start, accepting) p t\nt (trap) t t\n", "/a*/"),
            (
                "state,Next state for input 0,Input '1',on `2`,Next (x=3)\n->p,q,q,q,q\n*q,,,,\n",
                "/[0-3]/",
            ),
            ("state,Meaning,a\n->p,nothing read yet,q\n*q,done,\n", "/a/"),
            ("state,note\n->p,q\n*q,\n", "[note]"),
            ("state,a,Final state?\n->p,q,❌ No\nq,,✓ Yes\n", "/a/"),
            ("state,a,final\n->p,q,x\nq,,✓\n", "/a/"),
            (
                "| | a | accepts |\n|-|-|-|\n| **p** (start) | q | no |\n| **q** | - | **yes** |\n",
                "/a/",
            ),
            ("state,a,final\n->p,q,\nq,,x\n", "/a/"),
            ("state,'log in'\n->p,q\n*q,\n", "['log in']"),
        ],
    );
}

#[test]
fn a_doubtful_table_or_grammar_is_told_why() {
    for (content, message) in [
        ("state,Eingabe a\n->p,q\n*q,\n", "the column `Eingabe a` is read as one symbol"),
        ("state,a,output\n->0,1,0\n*1,0,1\n", "the column `output` is read as one symbol"),
        ("| state | a |\n|-|-|\n| p | q |\n| q | z |\n", "`z` in row `q`, column `a`"),
        ("| state | a |\n| ->p | (q, X, R) |\n| *q | - |\n", "Turing machines"),
        ("S -> aS | ∈\n", "not as the empty word"),
        ("S -> aS / b\n", "only `|` separates alternatives"),
    ] {
        let run = aut_in(folder_with(&[("file", content)]), &["-e", "show load(\"file\")"]);
        assert!(run.stderr.contains(message), "{}", run.transcript());
    }
}

#[test]
fn a_row_with_a_slip_is_not_taken_for_the_head() {
    let folder = folder_with(&[("file", "node,a\np,r\nq,z\n->*r,\n")]);
    let run = aut_in(folder, &["-e", "show load(\"file\")"]);
    assert!(run.stderr.contains("`z` in row `q`, column `a`"), "{}", run.transcript());
}

#[test]
fn grammars_are_right_or_left_linear() {
    let newer = "<structure type=\"grammar\"><structure type=\"variable_alph\"><symbol>S</symbol><symbol>[T]</symbol></structure>\
        <structure type=\"terminal_alph\"><symbol>IF</symbol></structure><structure type=\"start_var\"><value>[T]</value></structure>\
        <structure type=\"production_set\"><production><lhs>S</lhs><rhs>a</rhs></production><production><lhs>[T]</lhs><rhs>IFS</rhs></production></structure></structure>";
    assert_languages(
        "",
        &[
            (
                "# note\nS → aS | b A1\n  | eps\nA -> c; A1 -> dA |\n  λ  # the last rule\n",
                "/a*(b(dc)?)?/",
            ),
            ("S -> Sab | S'\nS' -> c | ∅\n", "/c(ab)*/"),
            (
                "<list> ::= 'item' <more>\n<more> ::= \"; \" <list> | ε\n",
                "[item] . ([';', ' ', item])*",
            ),
            (
                "<structure><type>grammar</type><production><left>T</left><right>Ta</right></production><production><left>T</left><right>U</right></production><production><left>T</left><right/></production></structure>",
                "/a*/",
            ),
            (newer, "[IF, a]"),
        ],
    );
}

fn automatarium(read: &str) -> String {
    format!(
        r#"{{"states":[{{"id":3,"isFinal":false}},{{"id":5,"isFinal":true}}],
"transitions":[{{"from":3,"to":5,"read":"{read}"}}],
"initialState":3,"config":{{"type":"FSA"}}}}"#
    )
}

fn designer(text: &str) -> String {
    format!(
        r#"{{"nodes":[{{"text":"p"}},{{"text":"p","isAcceptState":true}}],
"links":[{{"type":"StartLink","node":0}},{{"type":"Link","nodeA":0,"nodeB":1,"text":"{text}"}}]}}"#
    )
}

#[test]
fn editors_and_libraries_mean_what_they_run() {
    assert_languages(
        "",
        &[
            (&automatarium("a b[y-B]"), "/[abyzAB]/"),
            (&automatarium(""), "eps"),
            (&automatarium("!(a&b)"), "/[^ab]/"),
            (&automatarium("!"), "/!/"),
            (&designer(r"\\epsilon, \\alpha, a_1, 0|1"), "{eps, [α], ['a₁'], [0], [1]}"),
            ("# note\n@NFA \"10\" *0 1 $ a z\n0 a \"10\" # note\n1 @epsilon 10\n7\n", "/a?/"),
            ("@DFA 0\n1 a 0\n0 b 1\n", "/a(ba)*/"),
            (
                "<structure type=\"regex\"><structure type=\"input_alph\"><symbol>if</symbol></structure><structure type=\"exp\"><exp>(if + !) x*</exp></structure></structure>",
                "[if]? . /x*/",
            ),
        ],
    );
}

#[test]
fn a_fence_of_markdown_and_a_comment_above_json_are_passed_over() {
    assert_languages(
        "",
        &[
            (&format!("```json\n{}\n```\n", designer("a")), "/a/"),
            (&format!("```dot\n{}\n```", labelled("a")), "/a/"),
            (&format!("// Question 1\n{}", automatarium("a")), "/a/"),
        ],
    );
}

#[test]
fn forks_of_fsm_designer_are_read() {
    let fork = r#"{"nodes":[{"isInitialState":true},{"isAcceptState":true}],"links":[
{"type":"Link","nodeAIndex":1,"nodeAHasArrow":true,"nodeBIndex":0,"nodeBHasArrow":false,"text":"a"}]}"#;
    assert_languages("", &[(fork, "/a/"), (&fork.replace("false", "true"), "/a(aa)*/")]);
    assert_languages("traces", &[(&designer("a/0, b/1"), "{eps, ['a/0'], ['b/1']}")]);
}

#[test]
fn a_script_that_looks_like_a_table_or_a_grammar_stays_a_script() {
    assert_languages(
        "",
        &[
            ("A = nfa < start p; final q; p -a\n-> q >", "/a/"),
            ("n = 2\n* 1 + 0\n* 3; A = \"a\"; check A\n> {} | {}", "/a/"),
        ],
    );
}

#[test]
fn what_is_doubtful_gets_a_warning() {
    insta::assert_snapshot!(transcript(&[
        (&labelled("\"a|b, 0-9, Epsilon, Σ, [0-59]\""), ""),
        (&labelled("\"{a,b}\""), ""),
        (&drawing("p -> q [label=a, dir=none]; {p} [shape=doublecircle]"), ""),
        (&labelled("\"up,down/x\""), "traces"),
        (&format!("strict {}", drawing("p -> q [label=a, key=1]; p -> q [label=b, key=2]")), ""),
        (MEALY, "tokens"),
        (MOORE, ""),
        ("@NFA\n%Initial p\n%Final q & r\np 4294967295 q\np 1 r\n", ""),
        ("@NFA-explicit\n%Final q1\nq0 a q1\n", ""),
        ("My grammar\nS -> aB | b* |\n", ""),
        ("state,a,b\n->p,q\n*q,,\n", ""),
        ("Parity checker\nnode 1\n->*0 1\n1 0\n", ""),
        (&automatarium("0,1"), ""),
        ("@DFA 0\n0\n1 a 0\n", ""),
    ]));
}

#[test]
fn what_is_unclear_is_refused_at_its_place() {
    insta::assert_snapshot!(transcript(&[
        (MEALY, ""),
        (&jflap_machine("moore"), ""),
        (&labelled("a"), "traces"),
        ("S -> a", "traces"),
        ("state,a\n->even,odd\n*odd,even\n", "start=evne"),
        ("state,a,b\n->p,p,Q\n*q,,\n", ""),
        ("state,a,b\n->p,p,q,q\n*q,,\n", ""),
        ("state,a,a\n->p,p,q\n*q,,\n", ""),
        ("state,a\n->p,q\n*q,\np,p\n", ""),
        ("state,a\np,q\nq,p\n", ""),
        ("state,a,final\n->0,1,0\n1,0,1\n", ""),
        ("->p,p,q\n*q,q,q\n", ""),
        ("a b\n->p p q\n*q q\n", ""),
        ("S -> aSb | ε\n", ""),
        ("S -> aT\nT -> Sb | SS\n", ""),
        ("S -> aS\naS b -> c\n", ""),
        ("S -> aT, T -> b\n", ""),
        ("S -> 'a\n", ""),
        (&automatarium("a").replace("FSA", "PDA"), ""),
        (&automatarium("a").replace("\"to\":5", "\"to\":6"), ""),
        (&designer("a").replace("\"node\":0}", "\"node\":0,}"), ""),
        ("{\"name\": 1}", ""),
        ("@DFA 1\n0 a 1\n0 a 0\n", ""),
        ("@Transducer 1 * 0\n0 a b 1\n", ""),
    ]));
}
