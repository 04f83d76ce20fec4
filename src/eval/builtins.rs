//! The one table of functions, which feeds evaluation, `:help` and completion.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::One;

use super::definitions::operate;
use super::load::{from_table, load};
use super::patterns::{regex, textbook};
use super::question::{ask, fault_of};
use super::runtime::Runtime;
use super::shape::thompson;
use super::stop::Evaluated;
use super::transducers::{self, homomorphism, image};
use super::value::{ISOMORPHIC, Operand, Value, not_a_value};
use super::{classes, numbers, states, words};
use crate::automata::lba::SEPARATOR;
use crate::automata::ops::BoolOp;
use crate::diagnostic::{Place, abridged};
use crate::language::{Detail, Language, Op, Query, Subject};

type Run = fn(&mut Runtime, &[Operand], &Place) -> Evaluated<Value>;

pub(crate) struct Builtin {
    pub(crate) name: &'static str,
    parameters: &'static [&'static str],
    /// The parameters after this many may be left out.
    required: usize,
    /// Its last two parameters may be given again and again.
    repeats: bool,
    pub(crate) meaning: &'static str,
    pub(super) run: Run,
}

impl Builtin {
    const fn new(
        name: &'static str,
        parameters: &'static [&'static str],
        meaning: &'static str,
        run: Run,
    ) -> Self {
        Self { name, parameters, required: parameters.len(), repeats: false, meaning, run }
    }

    const fn last_is_optional(self) -> Self {
        Self { required: self.required - 1, ..self }
    }

    const fn last_two_repeat(self) -> Self {
        Self { repeats: true, ..self }
    }

    /// How many arguments it takes, unless `count` will do.
    pub(super) fn refuses(&self, count: usize) -> Option<String> {
        let (least, most) = (self.required, self.parameters.len());
        match (self.repeats, count.checked_sub(least)) {
            (true, Some(more)) if more % 2 == 0 => None,
            (true, _) => Some(format!("{least}, {}, {} or more", least + 2, least + 4)),
            (false, Some(_)) if count <= most => None,
            (false, _) if least == most => Some(least.to_string()),
            (false, _) => Some(format!("{least} or {most}")),
        }
    }

    pub(crate) fn signature(&self) -> String {
        let optional: String =
            self.parameters[self.required..].iter().map(|name| format!("[, {name}]")).collect();
        let optional = if self.repeats { ", …" } else { &optional };
        format!("{}({}{optional})", self.name, self.parameters[..self.required].join(", "))
    }
}

pub(crate) static BUILTINS: &[Builtin] = &[
    Builtin::new(
        "determinize",
        &["A"],
        "the DFA of the reachable subsets, with ∅ if it is reached",
        |_, a, _| lazy(Op::Determinize, a),
    ),
    Builtin::new("minimize", &["A"], "the minimal complete DFA", |_, a, _| lazy(Op::Minimize, a)),
    Builtin::new(
        "trim",
        &["A"],
        "only the states on a path from an initial to a final state",
        |_, a, _| lazy(Op::Trim, a),
    ),
    Builtin::new(
        "complete",
        &["A"],
        "every missing move sent to a new state that rejects",
        |_, a, _| lazy(Op::Complete, a),
    ),
    Builtin::new("remove_eps", &["A"], "the same states, each with the moves of its ε-closure in place of its ε-moves", |_, a, _| {
        lazy(Op::RemoveEps, a)
    }),
    Builtin::new(
        "reduce",
        &["A"],
        "a smaller NFA for the same language, by simulation",
        |_, a, _| lazy(Op::Reduce, a),
    ),
    Builtin::new("minimal_nfa", &["A"], "an NFA with the fewest states, found by a search that suits only small languages", classes::minimal_nfa),
    Builtin::new("reverse", &["A"], "the words of A read backwards", |_, a, _| {
        lazy(Op::Reverse, a)
    }),
    Builtin::new("prefixes", &["A"], "the beginnings of the words of A", |_, a, _| {
        lazy(Op::Prefixes, a)
    }),
    Builtin::new("suffixes", &["A"], "the ends of the words of A", |_, a, _| lazy(Op::Suffixes, a)),
    Builtin::new("infixes", &["A"], "the words that occur inside a word of A", infixes),
    Builtin::new("symbols", &["A"], "the symbols that occur in a word of A", symbols),
    Builtin::new(
        "shuffle",
        &["A", "B"],
        "every interleaving of a word of A with a word of B",
        |_, a, _| lazy(Op::Shuffle, a),
    ),
    Builtin::new("repeat", &["A", "m", "n"], "from m to n words of A in a row", repeat),
    Builtin::new(
        "left_quotient",
        &["A", "B"],
        "the words w with uw in A for some u in B",
        |_, a, _| lazy(Op::LeftQuotient, a),
    ),
    Builtin::new(
        "right_quotient",
        &["A", "B"],
        "the words w with wu in A for some u in B",
        |_, a, _| lazy(Op::RightQuotient, a),
    ),
    Builtin::new(
        "substitute",
        &["A", "\"a\"", "B"],
        "the words of A with each a replaced by any word of B; further symbols are replaced at the same time",
        substitute,
    ).last_two_repeat(),
    Builtin::new("homomorphism", &["\"a\"", "w"], "the transducer that writes w for each a, and likewise for further symbols", homomorphism).last_two_repeat(),
    Builtin::new("image", &["T", "A"], "what the transducer T writes for the words of A", |_, a, _| image(a, Arc::clone)),
    Builtin::new("preimage", &["T", "A"], "the words for which T can write a word of A", |_, a, _| image(a, |own| Arc::new(own.inverse()))),
    Builtin::new("traces", &["T"], "the runs of the transducer T as words, with a symbol such as 'a/0' for each move", transducers::traces),
    Builtin::new(
        "regex",
        &["text", "options"],
        "the strings that a program's regex engine matches",
        regex,
    )
    .last_is_optional(),
    Builtin::new(
        "textbook",
        &["text"],
        "a regular expression in which + is union and λ is the empty word",
        textbook,
    ),
    Builtin::new("thompson", &["/…/", "\"sipser\""], "the ε-NFA of Thompson's construction, or of Sipser's", thompson).last_is_optional(),
    Builtin::new("load", &["path", "options"], "the automaton in a file, read at once", load)
        .last_is_optional(),
    Builtin::new("from_table", &["text"], "the automaton with this transition table", from_table),
    Builtin::new(
        "fixed",
        &["A", "n"],
        "the words of A of length n, or of its only length, in the shared table",
        fixed,
    )
    .last_is_optional(),
    Builtin::new(
        "nonruns",
        &["M", "x"],
        "an NFA for all words but the accepting run of the machine M on x",
        nonruns,
    ),
    Builtin::new("states", &["A"], "the number of states, or of nodes if A is fixed", states),
    Builtin::new("start", &["A"], "the initial states", states::start),
    Builtin::new("final", &["A"], "the final states", states::finals),
    Builtin::new("delta", &["A", "p", "w"], "the states that w leads to from p; w is a word or a language", states::delta),
    Builtin::new("start_at", &["A", "p"], "A with p as its initial state: the words accepted from p", states::start_at),
    Builtin::new("end_at", &["A", "p"], "A with the state or the states p as final: the words that lead there", states::end_at),
    Builtin::new(ISOMORPHIC, &["A", "B"], "the property that A and B differ only in the names of their states", |_, _, place| Err(not_a_value(place.clone()).into())),
    Builtin::new("class", &["A", "w"], "the Myhill–Nerode class of w: the words that no suffix tells from w", classes::class),
    Builtin::new("representatives", &["A"], "the least word of each Myhill–Nerode class", classes::representatives),
    Builtin::new("guess_dfa", &["L", "n"], "a DFA for L, with a state for each class that suffixes up to length n tell apart", classes::guess_dfa),
    Builtin::new("transitions", &["A"], "the number of moves, one for each symbol", transitions),
    Builtin::new("count", &["A", "n"], "the number of words, or of words of length n", count)
        .last_is_optional(),
    Builtin::new("length", &["w"], "the number of symbols of a word", numbers::length),
    Builtin::new("symbol", &["w", "i"], "the symbol at position i of w, counted from 1", words::symbol),
    Builtin::new("subword", &["w", "i", "j"], "the symbols of w from position i to position j", words::subword),
    Builtin::new("zip", &["u", "v"], "the symbols of two words of one length in turn: their perfect shuffle", words::zip),
    Builtin::new("row", &["w", "i"], "the word of the i-th entries, if the symbols of w are tuples", words::row),
    Builtin::new("occurrences", &["w", "u"], "how often u occurs in w, overlaps included", numbers::occurrences),
    Builtin::new("value", &["w", "base"], "w as a numeral, most significant digit first; 0 for the empty word", numbers::value),
    Builtin::new("div", &["m", "n"], "the quotient that goes with %, so it is rounded down", numbers::div),
    Builtin::new("min", &["m", "n"], "the smaller of two numbers", |_, a, _| numbers::choose(a, Ord::min)),
    Builtin::new("max", &["m", "n"], "the greater of two numbers", |_, a, _| numbers::choose(a, Ord::max)),
    Builtin::new("shortest", &["A"], "the least word in shortlex order", shortest),
    Builtin::new("sample", &["A", "n", "seed"], "a word of length n, drawn uniformly", sample),
];

pub(crate) fn find(name: &str) -> Option<&'static Builtin> {
    BUILTINS.iter().find(|builtin| builtin.name == name)
}

fn lazy(op: Op, arguments: &[Operand]) -> Evaluated<Value> {
    operate(op, &Vec::from_iter(arguments))
}

fn infixes(_: &mut Runtime, arguments: &[Operand], _: &Place) -> Evaluated<Value> {
    Ok(Value::Language(Language::new(
        Op::Prefixes,
        [Language::new(Op::Suffixes, [arguments[0].language()?])],
    )))
}

fn repeat(_: &mut Runtime, arguments: &[Operand], _: &Place) -> Evaluated<Value> {
    let (min, max) = (arguments[1].count()?, arguments[2].count()?);
    if min > max {
        let error = arguments[1]
            .error(format!("the least number of repetitions, {min}, is above the greatest, {max}"));
        return Err(error.help("put the smaller number first").into());
    }
    lazy(Op::Repeat(min, max), &arguments[..1])
}

fn substitute(rt: &mut Runtime, arguments: &[Operand], place: &Place) -> Evaluated<Value> {
    let (mut operands, mut symbols) = (vec![arguments[0].language()?], Vec::new());
    for [replaced, replacement] in arguments[1..].as_chunks().0 {
        symbols.push(transducers::replaced(replaced, &symbols, rt.budget)?);
        operands.push(replacement.language()?);
    }
    let origin = if symbols.len() == 1 { &arguments[1].place } else { place };
    Ok(Value::Language(Language::with_origin(
        Op::Substitute(symbols.into()),
        operands,
        origin.clone(),
    )))
}

fn symbols(rt: &mut Runtime, arguments: &[Operand], place: &Place) -> Evaluated<Value> {
    let parts = Operand { value: infixes(rt, arguments, place)?, place: place.clone() };
    let both = [parts.language()?, Language::sigma()];
    Ok(Value::Language(Language::new(Op::Boolean(BoolOp::Intersection), both)))
}

fn fixed(rt: &mut Runtime, arguments: &[Operand], _: &Place) -> Evaluated<Value> {
    let term = arguments[0].language()?;
    let length = match (arguments.get(1), term.attributes().length) {
        (Some(length), _) => length.count()?,
        (None, Some(length)) => length,
        (None, None) => only_length(rt, &arguments[0])?,
    };
    Ok(Value::Language(Language::new(Op::Fixed(length), [term])))
}

/// The length of all words of `operand` over the Σ of now. It is 0 if there are none.
fn only_length(rt: &mut Runtime, operand: &Operand) -> Evaluated<usize> {
    let all = operand.language()?;
    let question = ask(rt, Subject::of(&[&all]))?;
    let Some(first) = question.least(Query::Emptiness(&all))? else { return Ok(0) };
    let same_length = Language::new(Op::Power(first.len()), [Language::sigma()]);
    let others = Language::new(Op::Boolean(BoolOp::Difference), [all.clone(), same_length]);
    let Some(other) = question.least(Query::Emptiness(&others))? else {
        return Ok(first.len());
    };
    let [first, other] = [first, other].map(|word| abridged(&word.to_string(), 60));
    let error = operand.error(format!(
        "the words of {} have different lengths: {first} and {other}",
        operand.title()
    ));
    Err(fault_of(&all, error.help("`fixed(A, n)` takes just the words of length n")))
}

fn nonruns(rt: &mut Runtime, arguments: &[Operand], place: &Place) -> Evaluated<Value> {
    let Value::Machine(machine) = &arguments[0].value else {
        return Err(arguments[0]
            .mismatch("a machine")
            .help("write one as `lba < start s; accept yes; s -a/b,R-> s; >`")
            .into());
    };
    let input = arguments[1].word(rt.budget)?;
    if let Some(symbol) = input
        .symbols()
        .iter()
        .find(|&symbol| machine.states.contains(symbol) || *symbol == SEPARATOR.into())
    {
        let role = if machine.states.contains(symbol) {
            "is a state of the machine"
        } else {
            "separates configurations"
        };
        return Err(arguments[1]
            .error(format!("`{symbol}` {role}, so it cannot be a tape symbol"))
            .help("rename one of the two")
            .into());
    }
    Ok(Value::of_language(Op::Nonruns(machine.clone(), input), place))
}

fn states(rt: &mut Runtime, arguments: &[Operand], _: &Place) -> Evaluated<Value> {
    if let Value::Transducer(transducer) = &arguments[0].value {
        return Ok(Value::Number(transducer.state_count.into()));
    }
    let term = arguments[0].language()?;
    Ok(Value::Number(ask(rt, Subject::of(&[&term]))?.state_count(&term)?.into()))
}

fn transitions(rt: &mut Runtime, arguments: &[Operand], _: &Place) -> Evaluated<Value> {
    if let Value::Transducer(transducer) = &arguments[0].value {
        return Ok(Value::Number(transducer.transitions.len().into()));
    }
    let term = arguments[0].language()?;
    let automaton = ask(rt, Subject::of(&[&term]))?.automaton(&term, Detail::Shape)?;
    Ok(Value::Number(automaton.transition_count().into()))
}

fn count(rt: &mut Runtime, arguments: &[Operand], _: &Place) -> Evaluated<Value> {
    if let [Operand { value: Value::States(names), .. }] = arguments {
        return Ok(Value::Number(names.len().into()));
    } else if let [Operand { value: Value::Numbers(all), .. }] = arguments {
        return Ok(Value::Number(all.len().into()));
    } else if let [Operand { value: Value::Family(family), .. }] = arguments {
        return Ok(Value::Number(family.distinct.len().into()));
    }
    let term = arguments[0].language()?;
    let question = ask(rt, Subject::of(&[&term]))?;
    if let Some(length) = arguments.get(1) {
        return Ok(Value::Number(question.count_of_length(&term, length.count()?)?.into()));
    } else if let Some(count) = question.count(&term)? {
        return Ok(Value::Number(count.into()));
    }
    let [x, y, z] =
        question.pump(&term)?.unwrap_or_default().map(|part| abridged(&part.to_string(), 40));
    let title = arguments[0].title();
    let error =
        arguments[0].error(format!("{title} is infinite: it has every word of {x} . {y}* . {z}"));
    Err(fault_of(&term, error.help("`count(A, n)` counts the words of length n")))
}

fn shortest(rt: &mut Runtime, arguments: &[Operand], place: &Place) -> Evaluated<Value> {
    let term = arguments[0].language()?;
    let word =
        ask(rt, Subject::of(&[&term]))?.least(Query::Emptiness(&term))?.ok_or_else(|| {
            let error = arguments[0]
                .error(format!("{} is empty, so it has no shortest word", arguments[0].title()));
            fault_of(&term, error.help("`check empty A` asks whether there is one"))
        })?;
    Ok(Value::Word(Arc::new(word), place.clone()))
}

fn sample(rt: &mut Runtime, arguments: &[Operand], place: &Place) -> Evaluated<Value> {
    let (term, length) = (arguments[0].language()?, arguments[1].count()?);
    let low_bits = arguments[2].number()? & ((BigInt::one() << 64u8) - 1u8);
    let seed = low_bits.iter_u64_digits().next().unwrap_or(0);
    let word = ask(rt, Subject::of(&[&term]))?.sample(&term, length, seed)?.ok_or_else(|| {
        let error =
            arguments[0].error(format!("{} has no word of length {length}", arguments[0].title()));
        fault_of(&term, error.help("`words A` shows which lengths there are"))
    })?;
    Ok(Value::Word(Arc::new(word), place.clone()))
}
