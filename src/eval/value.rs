//! What a name can stand for, and the conversions that operators and functions ask for.

use std::rc::Rc;
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::stop::{Evaluated, Stop};
use crate::automata::lba::Lba;
use crate::automata::transducer::Transducer;
use crate::automata::{Budget, Limit, Word};
use crate::diagnostic::{Diagnostic, Place, Source, abridged};
use crate::language::{Language, MAX_COUNT, Op};
use crate::syntax::Scalar;
use crate::syntax::ast::{Builder, Expr, ExprKind, Name};

/// The one built-in function whose calls are properties.
pub(super) const ISOMORPHIC: &str = "isomorphic";

#[derive(Clone, Debug)]
pub(super) enum Value {
    Number(BigInt),
    /// A set of them, ascending.
    Numbers(Arc<[BigInt]>),
    /// With the place that it came from.
    Word(Arc<Word>, Place),
    Language(Language),
    Machine(Arc<Lba>),
    Transducer(Arc<Transducer>),
    Function(Rc<Function>),
    /// The names of some states, in natural order. One state is a set of one.
    States(Arc<[String]>),
    Definition(Rc<Definition>),
    Family(Rc<Family>),
}

/// Languages, sets of states or sets of numbers, in the order in which they came.
#[derive(Debug)]
pub(super) struct Family {
    /// Two automata with one language are both here, since a property can tell them apart.
    pub(super) members: Vec<Operand>,
    /// The first member for each set.
    pub(super) distinct: Vec<Operand>,
    /// Whether each member was written out between the braces.
    pub(super) is_listed: bool,
}

impl Value {
    /// The language of `leaf`, which was written at `place`.
    pub(super) fn of_language(leaf: impl Into<Op>, place: &Place) -> Self {
        Self::Language(Language::with_origin(leaf.into(), [], place.clone()))
    }

    /// The length of the longest chain of functions and definitions in it.
    pub(super) fn depth(&self) -> usize {
        match self {
            Self::Function(function) => function.captured.depth,
            Self::Definition(definition) => match &**definition {
                Definition::Builder { captured, .. } => captured.depth,
                Definition::Operation { depth, .. } => *depth,
            },
            _ => 0,
        }
    }

    pub(super) fn of_numbers(mut numbers: Vec<BigInt>) -> Self {
        numbers.sort_unstable();
        numbers.dedup();
        Self::Numbers(numbers.into())
    }
}

/// A language with infinitely many words to try. Only its short words can be had.
#[derive(Debug)]
pub(super) enum Definition {
    Builder {
        builder: Arc<Builder>,
        source: Arc<Source>,
        captured: Captured,
    },
    /// One of the operands is a definition.
    Operation {
        op: Op,
        operands: Vec<Operand>,
        depth: usize,
    },
}

/// The part of a set that matters.
#[derive(Clone, Copy)]
pub(super) enum Wanted<'w> {
    All,
    UpTo(usize),
    /// Only whether it has this word.
    Word(&'w Arc<Word>),
}

/// The names that a function or a definition takes from outside, as they were when it was made.
#[derive(Debug)]
pub(super) struct Captured {
    pub(super) values: Vec<(Arc<str>, Value)>,
    /// The length of the longest chain of functions and definitions among them.
    pub(super) depth: usize,
}

#[derive(Debug)]
pub(super) struct Function {
    pub(super) name: Arc<str>,
    pub(super) parameters: Vec<Name>,
    pub(super) body: Arc<Expr>,
    pub(super) source: Arc<Source>,
    pub(super) captured: Captured,
    /// Its own name in its body means itself.
    pub(super) is_recursive: bool,
}

impl Function {
    /// Whether a call of it is a property rather than a value.
    pub(super) fn is_property(&self) -> bool {
        match &self.body.kind {
            ExprKind::Call(callee, _) => {
                match self.captured.values.iter().find(|(name, _)| *name == callee.text) {
                    Some((_, Value::Function(it))) => it.is_property(),
                    _ => &*callee.text == ISOMORPHIC,
                }
            }
            body => matches!(body, ExprKind::Property(_)),
        }
    }

    pub(super) fn signature(&self) -> String {
        let names: Vec<_> = self.parameters.iter().map(|name| &*name.text).collect();
        format!("{}({})", self.name, names.join(", "))
    }
}

/// For a property at `place`, where a value must stand.
pub(super) fn not_a_value(place: Place) -> Diagnostic {
    Diagnostic::at(place, "a property is not a value")
        .help("decide it with `check` or `if`, or collect its words as in `{ w in A : P(w) }`")
}

/// A value and the expression that gave it.
#[derive(Clone, Debug)]
pub(super) struct Operand {
    pub(super) value: Value,
    pub(super) place: Place,
}

impl Operand {
    pub(super) fn kind(&self) -> &'static str {
        match self.value {
            Value::Number(_) => "a number",
            Value::Numbers(_) => "a set of numbers",
            Value::Word(..) => "a word",
            Value::Language(_) => "a language",
            Value::Machine(_) => "a machine",
            Value::Transducer(_) => "a transducer",
            Value::Function(_) => "a function",
            Value::States(ref names) if names.len() == 1 => "a state",
            Value::States(_) => "a set of states",
            Value::Family(_) => "a set of sets",
            Value::Definition(_) => "a condition on infinitely many words",
        }
    }

    /// Its text, to call it by in a message.
    pub(super) fn title(&self) -> String {
        self.place.short_text(40).map_or_else(|| "this".to_owned(), |text| format!("`{text}`"))
    }

    pub(super) fn error(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::at(self.place.clone(), message)
    }

    pub(super) fn mismatch(&self, wanted: &str) -> Diagnostic {
        let error =
            self.error(format!("{wanted} is needed here, but {} is {}", self.title(), self.kind()));
        match (&self.value, wanted) {
            (Value::Function(function), _) => {
                error.help(format!("call it, as in `{}`", function.signature()))
            }
            (Value::Definition(_), _) => error.help(
                "compare the short words, as in `check A == L up to length 10`, or find a DFA with `guess_dfa(L, 6)`",
            ),
            (Value::Family(family), _) if family.is_listed => {
                error.help("braces hold words; to join languages, write `A | B` without them")
            }
            (Value::Family(_), _) => error.help("to join the sets, write `union(… : …)` in place of the braces"),
            (Value::States(_), _) => error.help(
                "states go into `delta(A, p, w)`, into `p in final(A)`, and in brackets into a literal",
            ),
            (Value::Numbers(_), _) => error.help("words stand in quotes, as in `{\"0\", \"1\"}`, and n in unary is `\"a\" ** n`"),
            (Value::Machine(_), _) => {
                error.help("`nonruns(M, \"input\")` makes a language of a machine")
            }
            (Value::Transducer(_), _) => {
                error.help("`image(T, A)`, `preimage(T, A)` and `traces(T)` are languages")
            }
            (_, "a transducer") => error
                .help("it comes first, and is written as `fst < start p; final p; p -a/b-> p; >`"),
            (Value::Number(number), "a language" | "a word") => {
                // As it was typed, since `0110` is the number 110.
                let typed = self.place.text();
                let is_literal = typed.bytes().all(|byte| byte.is_ascii_digit());
                let digits = if is_literal { typed.to_owned() } else { number.to_string() };
                error.help(format!("a word stands in quotes: `\"{}\"`", abridged(&digits, 20)))
            }
            (Value::Language(_), "a word") => {
                error.help("`shortest(A)` is a word of A, and `A <= B` compares two languages")
            }
            (Value::Language(_), "a number") => {
                error.help("`states(A)` and `count(A)` are numbers")
            }
            (Value::Word(..), "a number") => {
                error.help("`length(w)` and `value(w, 2)` are numbers")
            }
            _ => error,
        }
    }

    pub(super) fn language(&self) -> Evaluated<Language> {
        match &self.value {
            Value::Language(term) => Ok(term.clone()),
            Value::Word(word, place) => Ok(Language::of_word(word.clone(), place.clone())),
            _ => Err(self.mismatch("a language").into()),
        }
    }

    pub(super) fn number(&self) -> Evaluated<&BigInt> {
        match &self.value {
            Value::Number(number) => Ok(number),
            _ => Err(self.mismatch("a number").into()),
        }
    }

    /// The number that it names, if it is one state such as `3`, or a computed word of one digit.
    pub(super) fn numeral(&self) -> Option<BigInt> {
        let name = match &self.value {
            Value::States(names) if names.len() == 1 => names[0].clone(),
            Value::Word(word, _) if word.len() == 1 && !self.place.text().ends_with('"') => {
                word.symbols()[0].name()
            }
            _ => return None,
        };
        name.parse().ok().filter(|number: &BigInt| number.to_string() == name)
    }

    /// A length, or how often or how many.
    pub(super) fn count(&self) -> Evaluated<usize> {
        let number = self.number()?;
        if number.is_negative() {
            let message = format!(
                "this must not be negative, but it is {}",
                abridged(&number.to_string(), 30)
            );
            return Err(self.error(message).into());
        }
        let count = number.to_usize().filter(|&count| count <= MAX_COUNT);
        let limit = Limit::Size { what: "for a length or a count", most: MAX_COUNT as u64 };
        count.ok_or_else(|| Diagnostic::of_limit(&limit, Some(self.place.clone())).into())
    }

    /// Words joined by `.` and `**` are a word again where one is needed.
    pub(super) fn word(&self, budget: &Budget) -> Evaluated<Arc<Word>> {
        let word = match &self.value {
            Value::Word(word, _) => Some(word.clone()),
            Value::Language(term) => term.as_word(budget)?,
            _ => None,
        };
        if let (None, Value::Language(term)) = (&word, &self.value)
            && let Op::Image(_) = term.op()
            && let Some(input) = term.operands()[0].as_word(budget)?
        {
            let (title, input) = (self.title(), abridged(&input.to_string(), 40));
            let error = self.error(format!("a word is needed here, but in {title} there is no output for {input}, or more than one"));
            return Err(error.help("keep to the words that have one, as in `{ w in /[01]*/ : h(w) in L }`, or use `preimage(h, L)`").into());
        }
        word.ok_or_else(|| self.mismatch("a word").into())
    }

    /// Its value, as a word if it is a short one that was put together.
    pub(super) fn spelled_out(self, budget: &Budget) -> Evaluated<Value> {
        match &self.value {
            Value::Language(term) if self.is_word() && term.attributes().length <= Some(1000) => {
                Ok(Value::Word(self.word(budget)?, self.place))
            }
            _ => Ok(self.value),
        }
    }

    /// What can name a state or a symbol.
    pub(super) fn scalar(self, budget: &Budget) -> Evaluated<Scalar> {
        match self.value {
            Value::Number(number) => Ok(Scalar::Number(number)),
            Value::States(names) => Ok(Scalar::States(names)),
            _ if self.is_word() => self.word(budget).map(Scalar::Word),
            _ => Err(self
                .mismatch("a number or a word")
                .help("`for w in A { … }` goes through the words of a language, and `({A})` is one state that is named after it")
                .into()),
        }
    }

    pub(super) fn is_number(&self) -> bool {
        matches!(self.value, Value::Number(_))
    }

    pub(super) fn has_states(&self) -> bool {
        matches!(self.value, Value::States(_))
    }

    pub(super) fn is_word(&self) -> bool {
        match &self.value {
            Value::Language(term) => term.attributes().is_word,
            other => matches!(other, Value::Word(..)),
        }
    }

    /// A path, an option or an expression in quotes.
    pub(super) fn text(&self, budget: &Budget) -> Evaluated<String> {
        let word = self.word(budget).map_err(|stop| match stop {
            Stop::Fault(_) => self.mismatch("text in quotes").into(),
            limit => limit,
        })?;
        Ok(word.symbols().iter().map(|symbol| symbol.name()).collect())
    }
}
