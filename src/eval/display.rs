//! `print`, `words` and `show`.

use super::build::{Detail, Question};
use super::explain::{node_table, transition_table};
use super::expression::Scope;
use super::question::Subject;
use super::report::{Cell, Outcome, Printed, Shown, Table};
use super::session::Interpreter;
use super::stop::{Evaluated, Stop};
use super::term::{Op, Term};
use super::value::Value;
use crate::automata::{Automaton, Limit, nerode, regex, words};
use crate::diagnostic::{Severity, counted};
use crate::format::literal;
use crate::syntax::ast::{Expr, View};

const DEFAULT_WORDS: usize = 20;
const DEFAULT_ROWS: usize = 1000;
const DEFAULT_CLASSES: usize = 32;
/// The effort for a summary: one that comes unasked must come at once.
const EFFORT_FOR_GLANCE: u64 = 1 << 21;
const EFFORT_FOR_PRINT: u64 = 1 << 24;
/// An automaton with more states than this is not made just for its picture.
const MAX_PICTURED_NODES: usize = 200;

impl Interpreter<'_> {
    pub(super) fn limit_or(
        &mut self,
        default: usize,
        limit: Option<&Expr>,
        scope: Scope,
    ) -> Evaluated<usize> {
        limit.map_or(Ok(default), |limit| self.evaluate(limit, scope)?.count())
    }

    pub(super) fn print(&mut self, values: &[Expr], scope: Scope) -> Evaluated<()> {
        let mut printed = Vec::new();
        for value in values {
            let value = self.evaluate(value, scope)?.value;
            printed.push(self.summary(&value, EFFORT_FOR_PRINT)?);
        }
        self.report(Outcome::Print(printed))
    }

    /// A summary that nobody asked for, so it is no question and has no errors.
    pub(super) fn glance(&mut self, value: &Value) -> Evaluated<Printed> {
        match self.summary(value, EFFORT_FOR_GLANCE) {
            Err(Stop::Fault(fault)) if fault.severity == Severity::Error => {
                Ok(Printed::Summary(format!("language in which {}", fault.message)))
            }
            Err(Stop::Limit(limit)) if limit != Limit::Interrupted => {
                Ok(Printed::Summary("language, not built yet".to_owned()))
            }
            result => result,
        }
    }

    fn summary(&mut self, value: &Value, effort: u64) -> Evaluated<Printed> {
        Ok(Printed::Summary(match value {
            Value::Number(number) => return Ok(Printed::Number(number.clone())),
            Value::Word(word, _) => return Ok(Printed::Word(word.clone())),
            Value::Function(function) => format!("function {}", function.signature()),
            Value::Machine(machine) => format!(
                "LBA, {}, {}",
                counted(machine.states.len(), "state"),
                counted(machine.actions.len(), "move")
            ),
            Value::Language(term) => {
                // The summary names Σ itself.
                let sigmas = self.sigmas.clone();
                let question = self.ask(Subject::of(&[term]))?;
                self.sigmas = sigmas;
                let effort = if matches!(term.op, Op::Automaton(_)) { u64::MAX } else { effort };
                let size = match question.attempt(effort, |question| size_of(question, term)) {
                    Err(Limit::Size { .. } | Limit::Memory(_)) => None,
                    size => size?,
                };
                format!(
                    "{}, over {}",
                    size.as_deref().unwrap_or("language, not built yet"),
                    question.alphabet
                )
            }
        }))
    }

    pub(super) fn words(
        &mut self,
        language: &Expr,
        limit: Option<&Expr>,
        scope: Scope,
    ) -> Evaluated<()> {
        let term = self.evaluate(language, scope)?.language()?;
        let limit = self.limit_or(DEFAULT_WORDS, limit, scope)?;
        let question = self.ask(Subject::of(&[&term]))?;
        let mut words = question.with_paths(&term, |paths| {
            words::first_words(paths, limit + 1, &question.alphabet, self.budget)
        })?;
        let more = words.len() > limit;
        words.truncate(limit);
        self.report(Outcome::Words { words, more })
    }

    pub(super) fn show(
        &mut self,
        view: View,
        language: &Expr,
        limit: Option<&Expr>,
        scope: Scope,
    ) -> Evaluated<()> {
        let side = super::check::side(&self.evaluate(language, scope)?, "the language")?;
        let term = &side.term;
        let limit = self.limit_or(
            if view == View::Classes { DEFAULT_CLASSES } else { DEFAULT_ROWS },
            limit,
            scope,
        )?;
        let question =
            self.ask(Subject { is_tabulated: view == View::Table, ..Subject::of(&[term]) })?;
        let (shown, automaton) = match (view, term.fixed_length()) {
            (View::Table, Some(_)) => {
                let (table, nodes) = node_table(&question, &side, limit)?;
                let automaton = (nodes <= MAX_PICTURED_NODES)
                    .then(|| question.automaton(term, Detail::Names))
                    .transpose()?;
                return self.report(Outcome::Show(Shown::Table(table), automaton));
            }
            (View::Table, None) => {
                let automaton = question.automaton(term, Detail::Names)?;
                (Shown::Table(transition_table(&automaton, &side.title, limit)), automaton)
            }
            (View::Literal, _) => {
                let automaton = question.automaton(term, Detail::Names)?;
                (Shown::Source(literal::write(&automaton, self.budget)?), automaton)
            }
            (View::Regex, _) => {
                // The text must not depend on what earlier questions happened to build.
                let automaton = question.automaton(term, Detail::Shape)?;
                (Shown::Source(regex::expression_for(&automaton, self.budget)?), automaton)
            }
            (View::Classes, _) => {
                let dfa =
                    question.automaton(&Term::new(Op::Minimize, [term.clone()]), Detail::Shape)?;
                (Shown::Table(classes(&question, &dfa, &side.title, limit)?), dfa)
            }
        };
        self.report(Outcome::Show(shown, Some(automaton)))
    }
}

fn size_of(question: &Question, term: &Term) -> Result<String, Limit> {
    let states = question.state_count(term)?;
    if let Some(length) = term.fixed_length() {
        let count = question.with_paths(term, |paths| {
            words::count_all(paths, &question.alphabet, question.budget)
        })?;
        let count = if count.bits() > 128 {
            format!("about 2^{} words", count.bits() - 1)
        } else {
            counted(count, "word")
        };
        return Ok(format!("fixed length {length}, {count}, {}", counted(states, "node")));
    }
    let automaton = question.automaton(term, Detail::Shape)?;
    let kind = if automaton.nfa.is_deterministic() { "DFA" } else { "NFA" };
    Ok(format!(
        "{kind}, {}, {}",
        counted(states, "state"),
        counted(automaton.transition_count(), "transition")
    ))
}

/// A row for each Myhill–Nerode class, and a column for each earlier one.
fn classes(
    question: &Question,
    dfa: &Automaton,
    title: &str,
    limit: usize,
) -> Result<Table, Limit> {
    let spell = |word: &[_]| question.alphabet.spell(word);
    let (classes, total) =
        (nerode::first_classes(&dfa.nfa, limit, question.budget)?, dfa.nfa.state_count());
    let earlier = classes
        .iter()
        .take(classes.len().saturating_sub(1))
        .map(|class| format!("vs {}", spell(&class.least)));
    let columns = ["least word".to_owned(), "accepted".to_owned()].into_iter().chain(earlier);
    let mut table = Table::new(format!("Myhill–Nerode classes of {title}"), columns);
    table.legend.push("Under `vs` stands the least suffix that leads just one of the two words into the language.".to_owned());
    for class in &classes {
        let suffixes = class.suffixes.iter().map(|suffix| Cell::Word(spell(suffix)));
        table.rows.push(
            [Cell::Word(spell(&class.least)), Cell::Flag(class.is_accepted)]
                .into_iter()
                .chain(suffixes)
                .collect(),
        );
    }
    table.is_cut = classes.len() < total;
    let count = if total == 1 { "1 class".to_owned() } else { format!("{total} classes") };
    table.conclusions.push(format!(
        "{count}, so every complete DFA for {title} has at least {}.",
        counted(total, "state")
    ));
    Ok(table)
}
