//! Making languages: from texts, files, words and automata, and from each other.

use std::ops::{BitAnd, BitOr, BitXor, ControlFlow, Mul, Not, RangeInclusive, Sub};
use std::path::Path;
use std::sync::Arc;

use super::context::{Context, Error};
use crate::automata::ops::BoolOp;
use crate::automata::regex::Regex;
use crate::automata::{Automaton, Word};
use crate::diagnostic::{Failure, Problem, Source};
use crate::eval::report::Outcome;
use crate::eval::{Report, Role, Session, Settings};
use crate::format::Options;
use crate::language::{Language, Op};
use crate::syntax::{self, RegexOptions};

impl Language {
    /// The words that `pattern` matches as a whole. It is what stands between the slashes of `/…/`
    /// in a script.
    ///
    /// ```
    /// # use aut::{Context, Language};
    /// let context = Context::default();
    /// assert!(Language::literal(r"\d{3}-\d{4}", &context)?.contains(&"555-0100".into(), &context)?);
    /// let error = Language::literal("(ab", &context).unwrap_err();
    /// assert!(error.to_string().contains("this `(` is never closed"));
    /// # Ok::<(), aut::Error>(())
    /// ```
    pub fn literal(pattern: &str, context: &Context) -> Result<Self, Error> {
        Self::of_reading(syntax::script_regex(pattern, &context.budget), pattern, context)
    }

    /// The strings that a real engine matches with `pattern`, over all of Unicode. `options` are
    /// those of `regex` in a script: `pcre` (the default), `python`, `js`, `rust`, `java`, `ruby`,
    /// `go` or `dotnet`, the engine's flags, and `search`.
    ///
    /// ```
    /// # use aut::{Context, Language};
    /// let context = Context::default();
    /// let python = Language::regex(r"\d+", "python", &context)?;
    /// let js = Language::regex(r"\d+", "js", &context)?;
    /// assert_eq!((python - js).least_word(&context)?, Some("\u{660}".into()));
    /// # Ok::<(), aut::Error>(())
    /// ```
    pub fn regex(pattern: &str, options: &str, context: &Context) -> Result<Self, Error> {
        let options = RegexOptions::parse(options).map_err(Error::of_problem)?;
        Self::of_reading(syntax::engine_regex(pattern, options, &context.budget), pattern, context)
    }

    fn of_reading(
        reading: Result<(Regex, Vec<Problem>), Failure>,
        pattern: &str,
        context: &Context,
    ) -> Result<Self, Error> {
        let source = Source::new("<regex>", pattern.to_owned());
        let (regex, warnings) = reading.map_err(|failure| match failure {
            Failure::Refused(problem) => Error::of(problem.within(&source)),
            Failure::Limit(limit) => limit.into(),
        })?;
        warnings.into_iter().for_each(|warning| context.warn(&warning.within(&source)));
        Ok(Self::of_regex(Arc::new(regex), ()))
    }

    /// The language in a file of any format that `load` reads in a script. `options` are those of
    /// `load`, and may be empty. What is doubtful in the file goes to [`Context::take_warnings`].
    pub fn load(path: impl AsRef<Path>, options: &str, context: &Context) -> Result<Self, Error> {
        let options = Options::parse(options).map_err(Error::of_problem)?;
        let keep_warnings = &mut |report: Report| {
            if let Outcome::Warning(warning) = &report.outcome {
                context.warn(warning);
            }
            ControlFlow::Continue(())
        };
        Session::new(Settings::default(), Role::Script)
            .load(path.as_ref(), &options, Role::Loaded, &context.budget, keep_warnings)
            .map_err(Error::of)
    }

    fn under(&self, op: Op) -> Self {
        Self::new(op, [self.clone()])
    }

    /// Any number of its words in a row, or none.
    #[must_use]
    pub fn star(&self) -> Self {
        self.under(Op::Star)
    }

    /// One or more of its words in a row.
    #[must_use]
    pub fn plus(&self) -> Self {
        self.under(Op::Plus)
    }

    /// Its words in a row, as many as some number of `times`. `0..=1` makes it optional.
    #[must_use]
    pub fn repeat(&self, times: RangeInclusive<usize>) -> Self {
        if times.is_empty() {
            self & !self
        } else {
            self.under(Op::Repeat(*times.start(), *times.end()))
        }
    }

    /// Its words read backwards.
    #[must_use]
    pub fn reverse(&self) -> Self {
        self.under(Op::Reverse)
    }

    /// The same language as its minimal complete DFA, which [`Self::to_automaton`] builds.
    ///
    /// ```
    /// # use aut::{Context, Language};
    /// let context = Context::default();
    /// let third_from_end = Language::literal("[ab]*a[ab]{2}", &context)?;
    /// assert_eq!(third_from_end.minimize().to_automaton(&context)?.state_count(), 8);
    /// # Ok::<(), aut::Error>(())
    /// ```
    #[must_use]
    pub fn minimize(&self) -> Self {
        self.under(Op::Minimize)
    }
}

/// The words that the automaton accepts.
impl From<Automaton> for Language {
    fn from(automaton: Automaton) -> Self {
        Self::new(automaton.into(), [])
    }
}

/// Just that word.
impl From<Word> for Language {
    fn from(word: Word) -> Self {
        Self::from_iter([word])
    }
}

/// Just these words.
impl FromIterator<Word> for Language {
    fn from_iter<I: IntoIterator<Item = Word>>(words: I) -> Self {
        Self::new(Op::Words(words.into_iter().map(Arc::new).collect()), [])
    }
}

impl Not for &Language {
    type Output = Language;

    fn not(self) -> Language {
        self.under(Op::Complement)
    }
}

impl Not for Language {
    type Output = Self;

    fn not(self) -> Self {
        !&self
    }
}

macro_rules! binary {
    ($($name:ident $method:ident $op:expr;)*) => {$(
        binary!(@one $name $method $op, Language, Language);
        binary!(@one $name $method $op, Language, &Language);
        binary!(@one $name $method $op, &Language, Language);
        binary!(@one $name $method $op, &Language, &Language);
    )*};
    (@one $name:ident $method:ident $op:expr, $left:ty, $right:ty) => {
        impl $name<$right> for $left {
            type Output = Language;

            fn $method(self, other: $right) -> Language {
                Language::new($op, [Language::clone(&self), Language::clone(&other)])
            }
        }
    };
}

binary! {
    BitOr bitor Op::Boolean(BoolOp::Union);
    BitAnd bitand Op::Boolean(BoolOp::Intersection);
    Sub sub Op::Boolean(BoolOp::Difference);
    BitXor bitxor Op::Boolean(BoolOp::SymmetricDifference);
    Mul mul Op::Concat;
}
