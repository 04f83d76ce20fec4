//! A specification with questions that has been run, and can now be applied to answers.

use std::ops::ControlFlow;

use super::answer::Answer;
use super::environment::Environment;
use super::report::{Outcome, Report};
use super::rubric::Rubric;
use super::runtime::{Role, Runtime, State};
use super::script::Script;
use super::session::Session;
use super::settings::Settings;
use super::stop::{Evaluated, Stop};
use super::{assignment, statement};
use crate::automata::Budget;
use crate::diagnostic::Diagnostic;
use crate::syntax::ast::StatementKind;

#[derive(Debug)]
pub(crate) struct Examiner {
    state: State,
    rubrics: Vec<Rubric>,
}

impl Examiner {
    /// Whether `script` has questions, perhaps in a script that it includes.
    pub(crate) fn is_for(script: &Script, settings: &Settings) -> bool {
        let has = |is_it: fn(&StatementKind) -> bool| {
            script.statements.iter().any(|own| is_it(&own.kind))
        };
        has(|kind| matches!(kind, StatementKind::Question(_)))
            || (has(|kind| matches!(kind, StatementKind::Include(_))) && {
                let mut session = Session::new(settings.clone(), Role::Rehearsal);
                let _ = session.run(script, None, &mut |_| ControlFlow::Continue(()));
                session.into_state().has_questions
            })
    }

    /// Runs all of `script`. A check outside the questions is one on the specification itself.
    pub(crate) fn new(
        script: &Script,
        settings: &Settings,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Self, Stop> {
        let (mut session, mut failed) = (Session::new(settings.clone(), Role::Script), None);
        let result = session.run(script, None, &mut |report| {
            match report.outcome {
                Outcome::Warning(warning) => warnings.push(warning),
                Outcome::Check(verdict) if !verdict.holds => failed = Some(verdict.property),
                _ => {}
            }
            if failed.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        if let Some(place) = failed {
            let error = Diagnostic::at(place, "this check of the specification fails");
            return Err(error.help("run the specification as a script to see why").into());
        }
        result.map(|()| Self::of(session))
    }

    /// Another one for a `script` that has been through [`Self::new`].
    pub(crate) fn again(script: &Script, settings: &Settings) -> Result<Self, Stop> {
        let mut session =
            Session::new(Settings { timeout: None, ..settings.clone() }, Role::Rehearsal);
        let budget = settings.budget().without_timeout().without_threads();
        session.run(script, Some(&budget), &mut |_| ControlFlow::Continue(()))?;
        Ok(Self::of(session))
    }

    fn of(session: Session) -> Self {
        let mut state = session.into_state();
        // Each step has captured its names, and must not see those that were bound after it.
        state.environment = Environment::default();
        Self { rubrics: std::mem::take(&mut state.rubrics), state }
    }

    pub(crate) fn rubrics(&self) -> &[Rubric] {
        &self.rubrics
    }

    /// Refuses a symbol outside the alphabet of a question. The error quotes only the answer.
    pub(crate) fn admit(
        &mut self,
        question: usize,
        answer: &Answer,
        budget: &Budget,
    ) -> Result<(), Diagnostic> {
        self.run(question, answer, budget, |rt, rubric| {
            assignment::admit(rt, rubric, &answer.language)
        })
    }

    /// Adds a report for each check of a question. The error may quote the specification.
    pub(crate) fn apply(
        &mut self,
        question: usize,
        answer: &Answer,
        budget: &Budget,
        reports: &mut Vec<Report>,
    ) -> Result<(), Diagnostic> {
        self.run(question, answer, budget, |rt, rubric| {
            assignment::apply(rt, rubric, &answer.language, reports)
        })
    }

    fn run(
        &mut self,
        question: usize,
        answer: &Answer,
        budget: &Budget,
        work: impl FnOnce(&mut Runtime, &Rubric) -> Evaluated<()>,
    ) -> Result<(), Diagnostic> {
        let sink = &mut |_| ControlFlow::Continue(());
        let rt = &mut Runtime::new(
            &mut self.state,
            budget,
            sink,
            &statement::EVALUATOR,
            answer.place.clone(),
        );
        work(rt, &self.rubrics[question]).map_err(Stop::into_fault)
    }
}
