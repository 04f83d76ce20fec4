//! Errors about names that are not bound, with what was probably meant.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::builtins::{self, BUILTINS};
use super::runtime::{Role, Runtime};
use super::scope::{Scope, predefined};
use super::stop::Evaluated;
use super::value::{Operand, Value};
use crate::diagnostic::{Diagnostic, Place, nearest};
use crate::syntax::STATEMENT_WORDS;
use crate::syntax::ast::{Builder, Clause, Expr, ExprKind, Name};

pub(super) fn unknown_name(rt: &Runtime, name: &str, place: Place) -> Diagnostic {
    if let Some(builtin) = builtins::find(name) {
        return Diagnostic::at(place, format!("`{name}` is a function"))
            .help(format!("call it, as in `{}`", builtin.signature()));
    } else if STATEMENT_WORDS.contains(&name) {
        return Diagnostic::at(place, format!("`{name}` needs something after it"))
            .help(format!("`:help {name}` at the prompt shows how"));
    } else if rt.state.posed.as_ref().is_some_and(|rubric| rubric.waits_for(name)) {
        return Diagnostic::at(
            place,
            format!("`{name}` depends on the answer, which is not known here"),
        )
        .help("loops, conditions and the solution of `partial` are the same for every student");
    }
    let names = rt.state.environment.names();
    let is_exponent = place.source.text[..place.span.start].ends_with('^');
    let error = Diagnostic::at(place, format!("there is no name `{name}`"));
    match name {
        "quit" | "exit" | "help" => {
            error.help("it is a command of the prompt, which `aut` without a script opens")
        }
        "epsilon" | "lambda" | "ϵ" => error.help("the empty word is `eps`"),
        "else" => {
            error.help("`else` must follow the `}` of its `if`; at the prompt, on the same line")
        }
        "submission" => error.help(
            "it is bound by `aut grade spec.aut FILE…`, and among questions only inside them",
        ),
        "ls" | "dir" | "clear" | "cls" | "reset" | "names" if rt.state.role == Role::Prompt => {
            error.help(
                "`:names` lists the names, `:reset` forgets them, and Ctrl-L clears the screen",
            )
        }
        _ => error.help(meant_by(name, is_exponent, &names)),
    }
}

/// Refuses a set such as `{ y . x : x . y in A }`, in which nothing gives the names their values.
pub(super) fn refuse_undeclared(rt: &Runtime, builder: &Builder, scope: Scope) -> Evaluated<()> {
    if builder.clauses.iter().any(|clause| matches!(clause, Clause::Each(..))) {
        return Ok(());
    }
    let mut unknown = builder.head.factors();
    unknown.retain(|factor| {
        factor.as_name().is_some_and(|name| {
            scope.get(name, &rt.state.environment).is_none()
                && predefined(name, || scope.place(factor.span)).is_none()
        })
    });
    let Some(first) = unknown.first() else { return Ok(()) };
    let names = Vec::from_iter(BTreeSet::from_iter(unknown.iter().filter_map(|it| it.as_name())));
    let place = scope.place(first.span);
    let message = format!("nothing says which values `{}` takes", place.text());
    let help = format!(
        "write `{} in Σ*,` after the colon; a fixed word stands in quotes",
        names.join(", ")
    );
    Err(Diagnostic::at(place, message).help(help).into())
}

/// What to type for a `name` that is none of `names`.
fn meant_by(name: &str, is_exponent: bool, names: &[Arc<str>]) -> String {
    let is_bound = |text: &str| names.iter().any(|name| **name == *text);
    let letters = Vec::from_iter(name.chars().map(String::from));
    let near = nearest(name, names.iter().map(|name| &**name).chain(["eps", "sigma"]));
    let looks_like_word = name.chars().all(|c| c.is_ascii_lowercase() || c.is_ascii_digit());
    match (name, near) {
        ("R" | "r", _) if is_exponent => "the reversal is `reverse(A)`".to_owned(),
        ("C" | "c", _) if is_exponent => "the complement is `!A`".to_owned(),
        ("n" | "k" | "i", _) if is_exponent => {
            format!("a power is `A ** {name}`, once `{name}` has a value")
        }
        ("i" | "j" | "k" | "m" | "n", _) => format!(
            "bind it first with `let {name} = …;`, give it values as in `{name} from 0 to 9`, or write `\"{name}\"` for the word"
        ),
        _ if let Some(base) = name.strip_suffix('\'').filter(|base| is_bound(base)) => {
            format!("write `!{base}` for the complement, or bind it first with `let {name} = …;`")
        }
        _ if letters.len() <= 8 && letters.iter().all(|letter| is_bound(letter)) => {
            format!("to concatenate, write `{}`", letters.join(" . "))
        }
        (_, Some(near)) if letters.len() > 3 || (letters.len() > 1 && !looks_like_word) => {
            format!("did you mean `{near}`?")
        }
        _ if looks_like_word => format!(
            "write `\"{name}\"` for the word, put a regular expression between slashes, or bind it first with `let {name} = …;`"
        ),
        _ => format!("bind it first with `let {name} = …;`, or write `\"{name}\"` for the word"),
    }
}

pub(super) fn unknown_function(rt: &Runtime, name: &Name, scope: Scope) -> Diagnostic {
    let (place, text) = (scope.place(name.span), &*name.text);
    if let Some(value) = scope.get(text, &rt.state.environment).cloned() {
        let help = match value {
            Value::Number(_) => format!("to multiply, write `{text} * (…)`"),
            _ => format!(
                "to test a word, write `check \"ab\" in {text}`; to concatenate, `{text} . (…)`"
            ),
        };
        let kind = Operand { value, place: place.clone() }.kind();
        return Diagnostic::at(place, format!("`{text}` is {kind}, not a function")).help(help);
    }
    let names = rt.state.environment.names();
    let error = Diagnostic::at(place, format!("there is no function `{text}`"));
    match other_name_for(text) {
        None if text == "L" => {
            error.help("an automaton stands for its language, so write `A` for L(A)")
        }
        Some(spelling) => error.help(format!("write `{spelling}`")),
        None => error
            .help("`:help functions` at the prompt lists them, and `let f(x) = …;` defines one")
            .suggest(
                text,
                BUILTINS.iter().map(|builtin| builtin.name).chain(names.iter().map(|name| &**name)),
            ),
    }
}

/// For a call that stands where a property must, and gives `value`.
pub(super) fn no_property(value: &Operand) -> Diagnostic {
    value.mismatch("a property").help(match value.value {
        Value::Number(_) => "compare it with a number, as in `length(w) > 0`",
        _ => "compare it with something, as in `A == B` or `\"ab\" in A`",
    })
}

/// For a name or a call that nothing in the script binds.
pub(super) fn refuse_unless_built_in(
    rt: &Runtime,
    used: &Expr,
    scope: Scope,
) -> Result<(), Diagnostic> {
    let place = || scope.place(used.span);
    match &used.kind {
        ExprKind::Name(name) if predefined(name, place).is_none() => {
            Err(unknown_name(rt, name, place()))
        }
        ExprKind::Call(name, _) if builtins::find(&name.text).is_none() => {
            Err(unknown_function(rt, name, scope))
        }
        _ => Ok(()),
    }
}

/// How to write what textbooks and other tools call by these names.
const OTHER_NAMES: &[(&str, &str)] = &[
    ("minimize(A)", "minimise minimal minimaldfa mindfa tominimal minify hopcroft minimization"),
    (
        "determinize(A)",
        "determinise todfa dfa nfatodfa nfa2dfa det subset powerset subsetconstruction",
    ),
    ("thompson(/…/)", "tonfa nfa regextonfa regex2nfa fromregex"),
    ("show regex A", "toregex dfatoregex nfatoregex dfa2regex regexp"),
    ("!A", "complement comp compl not negate negation"),
    ("A | B", "union or alt either"),
    ("A & B", "intersection intersect inter product and"),
    ("A - B", "difference diff minus subtract"),
    ("A ^ B", "symmetricdifference symdiff xor"),
    ("A . B", "concat concatenate concatenation cat seq"),
    ("A*", "star kleene kleenestar closure"),
    ("A+", "plus kleeneplus"),
    ("A?", "optional option opt"),
    ("A ** n", "power pow"),
    ("m % n", "mod modulo rem remainder"),
    ("reverse(A)", "rev reversal reversed mirror"),
    (
        "remove_eps(A)",
        "removeeps removeepsilon removeepsilons eliminateepsilon epsilonfree rmeps removelambda",
    ),
    ("substitute(A, \"a\", B, \"b\", C)", "subst replace"),
    ("homomorphism(\"a\", \"01\", \"b\", eps)", "hom morphism"),
    ("for i from 1 to n { … }", "range"),
    ("sum(i : i from 1 to n)", "sum total"),
    ("subword(w, i, j)", "substring substr slice take drop prefix suffix head tail"),
    ("zip(u, v)", "perfectshuffle interleave"),
    ("guess_dfa(L, 6)", "guess learn lstar"),
    ("explain kleene A", "rijk mcnaughtonyamada"),
    ("symbol(w, i)", "at char charat letter nth"),
    ("delta(A, p, w)", "δ step next move transition eclose epsclosure epsilonclosure"),
    ("final(A)", "finals accepting finalstates"),
    ("start_at(A, p)", "from startingat withstart languagefrom rightlanguage"),
    ("end_at(A, p)", "to withfinal leftlanguage"),
    ("minimal_nfa(A)", "nfas minnfa minimizenfa smallestnfa nfasize"),
    ("left_quotient(L, u) != left_quotient(L, v)", "distinguishable distinguish inequivalent"),
    ("max(n, 0 - n)", "abs"),
    ("representatives(A)", "classes nerodeclasses index"),
    ("class(A, w)", "classof nerodeclass equivalenceclass"),
    ("show residuals A", "residuals quotients"),
    ("explain derivatives A", "derivatives"),
    ("show runs A on w", "runs trace computations"),
    ("explain equations A", "equations arden solve"),
    ("for S <= A { … }", "subsets"),
    ("alphabet {0, 1} ** 2;", "alphabet"),
    ("show grammar A", "togrammar"),
    ("preimage(T, A)", "inverse inverseimage inversehomomorphism invhom"),
    ("right_quotient(A, B)", "quotient rightquotient"),
    ("left_quotient(A, B)", "derivative residual leftquotient"),
    ("infixes(A)", "substrings factors"),
    ("length(w)", "len"),
    ("occurrences(w, \"a\")", "occurs num countof"),
    ("states(A)", "size numstates statecount"),
    ("check \"ab\" in A", "accepts accept matches match contains member run test"),
    ("check A == B", "equivalent equiv equal equals eq"),
    ("check A <= B", "issubset includes subseteq"),
    ("check empty A", "empty isempty"),
    ("check finite A", "finite isfinite infinite"),
    ("check universal A", "universal isuniversal"),
    ("check deterministic A", "deterministic isdeterministic isdfa"),
    ("save A to \"a.svg\"", "draw plot render export view"),
];

fn other_name_for(name: &str) -> Option<&'static str> {
    let name = name.replace('_', "").to_lowercase();
    OTHER_NAMES
        .iter()
        .find(|(_, names)| names.split(' ').any(|other| other == name))
        .map(|(spelling, _)| *spelling)
}
