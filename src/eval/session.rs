//! A session: an environment, and the scripts that run in it.

use std::ops::ControlFlow;
use std::path::Path;
use std::sync::Arc;

use super::ahead::Ahead;
use super::report::Printed;
use super::runtime::{Role, Runtime, Sink, State};
use super::script::Script;
use super::settings::Settings;
use super::stop::Stop;
use super::value::Value;
use super::{display, load, statement};
use crate::automata::Budget;
use crate::diagnostic::{Diagnostic, Place, Severity, Source};
use crate::format::Options;
use crate::language::{Language, Op};

#[derive(Debug)]
pub(crate) struct Session(State);

impl Session {
    pub(crate) fn new(settings: Settings, role: Role) -> Self {
        Self(State::new(settings, role))
    }

    fn runtime<'a>(&'a mut self, budget: &'a Budget, sink: Sink<'a>, place: Place) -> Runtime<'a> {
        Runtime::new(&mut self.0, budget, sink, &statement::EVALUATOR, place)
    }

    pub(super) fn into_state(self) -> State {
        self.0
    }

    pub(crate) fn set_role(&mut self, role: Role) {
        self.0.role = role;
        self.0.open_files.clear();
    }

    /// Tells which file is being run, so that it does not include itself.
    pub(crate) fn set_file(&mut self, path: &Path) {
        self.0.open_files = vec![self.0.settings.host.identity(path)];
    }

    /// Runs `work`, which is to parse and run `script`, while its files are read ahead.
    pub(crate) fn reading_ahead<T>(
        &mut self,
        script: &Source,
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        self.0.ahead = Ahead::start(script, &self.0.settings);
        let result = work(self);
        self.0.ahead.take().iter().for_each(|ahead| ahead.stop());
        result
    }

    /// Runs each statement under limits of its own, or all under `shared`. A statement that fails
    /// leaves the names as they were.
    pub(crate) fn run(
        &mut self,
        script: &Script,
        shared: Option<&Budget>,
        sink: Sink,
    ) -> Result<(), Stop> {
        self.run_watched(script, shared, &mut drop, sink)
    }

    /// The same, and `begin` is told of each top-level statement before it runs.
    pub(crate) fn run_watched(
        &mut self,
        script: &Script,
        shared: Option<&Budget>,
        begin: &mut dyn FnMut(Place),
        sink: Sink,
    ) -> Result<(), Stop> {
        for warning in &script.warnings {
            let at = warning.places.first().map_or(0, |(place, _)| place.span.start);
            let span = script.spans().find(|span| at < span.end).unwrap_or((at..at).into());
            let place = Place::new(&script.source, span);
            self.runtime(&self.0.settings.budget(), sink, place).warn(warning.clone())?;
        }
        for statement in &script.statements {
            let budget = shared.cloned().unwrap_or_else(|| self.0.settings.budget());
            self.0.environment.begin();
            let place = Place::new(&script.source, statement.span);
            begin(place.clone());
            let result = statement::execute(
                &mut self.runtime(&budget, sink, place),
                statement,
                &script.source,
            );
            self.0.environment.end(result.is_ok());
            result?;
        }
        Ok(())
    }

    /// Runs one entry at the prompt. An error undoes all of it; a limit or Ctrl-C undoes only the
    /// statement that it stopped, so that no work is lost. Tells how many statements were kept.
    pub(crate) fn enter(&mut self, script: &Script, sink: Sink) -> (usize, Result<(), Stop>) {
        self.0.environment.begin();
        let mut begun = 0usize;
        let mut result = self.run_watched(script, None, &mut |_| begun += 1, sink);
        let completed = begun.saturating_sub(usize::from(result.is_err()));
        let error = match &mut result {
            Err(Stop::Fault(fault)) if fault.severity == Severity::Error => Some(fault),
            _ => None,
        };
        let kept = if error.is_some() { 0 } else { completed };
        if let (true, Some(error)) = (self.0.environment.end(error.is_none()), error) {
            let undone = "no binding of this entry was kept";
            error.help = Some(
                error.help.take().map_or(undone.to_owned(), |help| format!("{help} ({undone})")),
            );
        }
        (kept, result)
    }

    /// The language in the file at `path`. A script there runs in `role`, apart from this session.
    pub(crate) fn load(
        &mut self,
        path: &Path,
        options: &Options,
        role: Role,
        budget: &Budget,
        sink: Sink,
    ) -> Result<Language, Stop> {
        let nowhere = Place::new(&Source::of_file(path, String::new()), 0..0);
        let runtime = &mut self.runtime(budget, sink, nowhere.clone());
        match load::read_value(runtime, path, options, role, &nowhere)? {
            Value::Language(language) => Ok(language),
            _ => Err(Diagnostic::new(format!(
                "{} binds a transducer, and no language",
                path.display()
            ))
            .into()),
        }
    }

    /// Binds `submission`, so that failed checks tell which words `work` treats wrongly.
    pub(crate) fn set_submission(&mut self, work: Language) {
        let marked = Language::new(Op::Marked, [work]);
        self.0.environment.set(&"submission".into(), Some(Value::Language(marked.clone())));
        self.0.submission = Some(marked);
    }

    /// The bound names, oldest first.
    pub(crate) fn names(&self) -> Vec<Arc<str>> {
        self.0.environment.names()
    }

    /// The statement that declared Σ, if one did.
    pub(crate) fn declaration(&self) -> Option<&Place> {
        self.0.environment.declaration.as_ref().map(|declaration| &declaration.place)
    }

    /// Each name with its one-line summary.
    pub(crate) fn summaries(&mut self) -> Result<Vec<(Arc<str>, Printed)>, Stop> {
        let bindings = self.0.environment.bindings().into_iter();
        let values = Vec::from_iter(bindings.map(|(name, value)| (name.clone(), value.clone())));
        let (budget, sink) = (self.0.settings.budget(), &mut |_| ControlFlow::Continue(()));
        let runtime =
            &mut self.runtime(&budget, sink, Place::new(&Source::new("", String::new()), 0..0));
        values
            .into_iter()
            .map(|(name, value)| Ok((name, display::echo(runtime, &value)?)))
            .collect()
    }
}
