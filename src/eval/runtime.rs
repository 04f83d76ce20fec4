//! What every part of the interpreter works on: the session's state, the budget, and where reports go.

use std::ops::ControlFlow;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use rustc_hash::{FxHashMap, FxHashSet};

use super::ahead::Ahead;
use super::environment::Environment;
use super::report::{Outcome, Report};
use super::rubric::Rubric;
use super::script::Script;
use super::settings::Settings;
use super::stop::{Evaluated, Stop};
use super::value::{Definition, Value, Wanted};
use crate::automata::regex::Regex;
use crate::automata::{Budget, Limit};
use crate::diagnostic::{Diagnostic, Place, Severity, Source, Span};
use crate::language::{Language, Solver};

/// How deep expressions, calls, loops and included scripts may nest together. They recurse.
pub(super) const MAX_DEPTH: usize = 2000;
pub(super) const TOO_DEEP: Limit =
    Limit::Size { what: "nested calls and expressions", most: MAX_DEPTH as u64 };

/// The stack that one level may take, with the deepest text that it can parse.
const STACK_NEEDED: usize = 1 << 20;

/// What a script is run for, which decides what it may do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Script,
    /// Bindings are answered too.
    Prompt,
    /// It is read by `load` for its bindings, so its questions and `save`s are skipped.
    Loaded,
    /// It is untrusted, and has no files.
    Submission,
    /// The same, and it is run only for its bindings.
    Answer,
    /// A specification that is run only for its bindings and its questions.
    Rehearsal,
}

/// Takes each report as it comes, and breaks if it can take no more.
pub(crate) type Sink<'a> = &'a mut dyn FnMut(Report) -> ControlFlow<()>;

/// What some built-in functions need of the evaluation that stands above them.
pub(super) struct Evaluator {
    /// Runs a script within the current statement.
    pub(super) run_script: fn(&mut Runtime, &Script) -> Evaluated<()>,
    /// A set that agrees on what is wanted with the definition that is needed at a place.
    pub(super) part_of: fn(&mut Runtime, &Definition, Wanted, &Place) -> Evaluated<Value>,
}

/// What lasts from one statement to the next.
#[derive(Debug)]
pub(super) struct State {
    pub(super) settings: Settings,
    pub(super) role: Role,
    pub(super) environment: Environment,
    pub(super) solver: Solver,
    /// When grading, the work that `submission` was bound to.
    pub(super) submission: Option<Language>,
    /// The scripts that are being included or loaded, the outermost first.
    pub(super) open_files: Vec<PathBuf>,
    pub(super) ahead: Option<Arc<Ahead>>,
    /// The questions so far, the one that is being posed, and whether any was begun.
    pub(super) rubrics: Vec<Rubric>,
    pub(super) posed: Option<Rubric>,
    pub(super) has_questions: bool,
    /// A student's script has asked something of a language that is more than a list of words.
    pub(super) has_consulted: bool,
}

impl State {
    pub(super) fn new(settings: Settings, role: Role) -> Self {
        let (environment, submission, open_files) = Default::default();
        let solver = Solver::new(settings.algorithm);
        let (rubrics, posed, has_questions) = Default::default();
        Self {
            settings,
            role,
            environment,
            solver,
            submission,
            open_files,
            ahead: None,
            rubrics,
            posed,
            has_questions,
            has_consulted: false,
        }
    }
}

/// One top-level statement at work.
pub(super) struct Runtime<'a> {
    pub(super) state: &'a mut State,
    pub(super) budget: &'a Budget,
    sink: Sink<'a>,
    pub(super) evaluator: &'static Evaluator,
    /// The innermost statement that is running, and since when.
    pub(super) statement: Place,
    started: Duration,
    top_level: Span,
    /// The inferred Σ that the answer of that statement depends on.
    pub(super) sigmas: Vec<String>,
    /// How deep expressions, calls and loops are nested just now.
    pub(super) depth: usize,
    /// The warnings so far, each by its file, its place and its kind.
    warned: FxHashSet<(String, usize, String)>,
    /// The term of each `/…/` so far, so that a loop builds it once. The key keeps its address taken.
    regexes: FxHashMap<*const Regex, (Arc<Regex>, Language)>,
}

impl<'a> Runtime<'a> {
    pub(super) fn new(
        state: &'a mut State,
        budget: &'a Budget,
        sink: Sink<'a>,
        evaluator: &'static Evaluator,
        statement: Place,
    ) -> Self {
        let (top_level, started) = (statement.span, budget.now());
        let (sigmas, depth, warned, regexes) = Default::default();
        Self {
            state,
            budget,
            sink,
            evaluator,
            statement,
            started,
            top_level,
            sigmas,
            depth,
            warned,
            regexes,
        }
    }

    /// Makes the statement at `span` the one that is running.
    pub(super) fn begin(&mut self, source: &Arc<Source>, span: Span) {
        (self.statement, self.started) = (Place::new(source, span), self.budget.now());
        self.sigmas.clear();
    }

    pub(super) fn report(&mut self, outcome: Outcome) -> Evaluated<()> {
        let report = self.record(outcome);
        (self.sink)(report).continue_value().ok_or(Stop::Closed)
    }

    /// The report of the statement that is running.
    pub(super) fn record(&mut self, outcome: Outcome) -> Report {
        let is_answer = match &outcome {
            Outcome::Warning(_) | Outcome::Saved(_) => false,
            Outcome::Words(batch) => batch.more.is_some(),
            _ => true,
        };
        let sigma = is_answer.then(|| std::mem::take(&mut self.sigmas).join(" and "));
        Report {
            place: self.statement.clone(),
            top_level: self.top_level,
            outcome,
            sigma: sigma.filter(|sigma| !sigma.is_empty()),
            elapsed: self.budget.now().saturating_sub(self.started),
        }
    }

    /// Says nothing if the same has been said of the same place, as it would be in a loop.
    pub(super) fn warn(&mut self, warning: Diagnostic) -> Evaluated<()> {
        self.warn_of(warning.message.clone(), warning)
    }

    /// Says nothing if a warning of this `kind` has been given for the same place.
    pub(super) fn warn_of(
        &mut self,
        kind: impl Into<String>,
        warning: Diagnostic,
    ) -> Evaluated<()> {
        let place = warning.places.first().map_or(&self.statement, |(place, _)| place);
        match self.warned.insert((place.source.name.clone(), place.span.start, kind.into())) {
            true => self.report(Outcome::Warning(warning.with_severity(Severity::Warning))),
            false => Ok(()),
        }
    }

    pub(super) fn has_warned(&self, kind: &str, place: &Place) -> bool {
        !self.warned.is_empty()
            && self.warned.contains(&(place.source.name.clone(), place.span.start, kind.to_owned()))
    }

    pub(super) fn regex(&mut self, regex: &Arc<Regex>, place: impl FnOnce() -> Place) -> Language {
        let make = || (regex.clone(), Language::of_regex(regex.clone(), place()));
        self.regexes.entry(Arc::as_ptr(regex)).or_insert_with(make).1.clone()
    }

    /// Runs `work` one level deeper.
    pub(super) fn nested<T>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Evaluated<T>,
    ) -> Evaluated<T> {
        if self.depth >= MAX_DEPTH {
            return Err(TOO_DEEP.into());
        }
        self.depth += 1;
        // Unoptimised builds, and the threads of a library's user, have too little stack for this.
        // Finding out how much there is takes longer than a small script, which stays shallow.
        let result = match self.depth {
            ..8 => work(self),
            _ => stacker::maybe_grow(STACK_NEEDED, 8 * STACK_NEEDED, || work(self)),
        };
        self.depth -= 1;
        result
    }
}
