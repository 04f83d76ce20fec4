//! `print`, `words` and `show`.

use std::ops::ControlFlow;

use super::question::{ask, ask_with_word, settle};
use super::report::{Outcome, Printed, Shown, WordBatch};
use super::runtime::Runtime;
use super::stop::{Evaluated, Stop};
use super::value::{Operand, Value};
use super::{classes, families, numbers, states};
use crate::automata::transducer::Transducer;
use crate::automata::{Limit, Threshold, Word, regex};
use crate::diagnostic::{Failure, Severity, counted};
use crate::explain::{
    Side, class_table, node_table, observed_table, residual_table, run_table, textbook_text,
    transduction_table, transition_table,
};
use crate::format::{linear_grammar, literal, transducer};
use crate::language::{Detail, Language, Op, Question, Subject};
use crate::syntax::ast::View;

const DEFAULT_WORDS: usize = 20;
const DEFAULT_ROWS: usize = 1000;
const DEFAULT_CLASSES: usize = 32;
/// How much more effort a summary gets if it was asked for.
const PRINT_FACTOR: u64 = 8;
/// An automaton with more states than this is not made just for its picture.
const MAX_PICTURED_NODES: usize = 200;
/// A long list of words is reported in batches of about this many symbols.
const BATCH_SYMBOLS: usize = 1 << 15;
const NOT_BUILT: &str = "language, not built yet";

pub(super) fn print(rt: &mut Runtime, value: &Value) -> Evaluated<Printed> {
    summary(rt, value, PRINT_FACTOR)
}

/// A summary that nobody asked for, so it is no question and has no errors.
pub(super) fn echo(rt: &mut Runtime, value: &Value) -> Evaluated<Printed> {
    match summary(rt, value, 1) {
        Err(Stop::Fault(fault)) if fault.severity == Severity::Error => {
            Ok(Printed::Summary(format!("language in which {}", fault.message)))
        }
        Err(Stop::Limit(limit)) if limit != Limit::Interrupted => {
            Ok(Printed::Summary(NOT_BUILT.to_owned()))
        }
        result => result,
    }
}

fn summary(rt: &mut Runtime, value: &Value, factor: u64) -> Evaluated<Printed> {
    Ok(Printed::Summary(match value {
        Value::Number(number) => return Ok(Printed::Number(number.clone())),
        Value::Word(word, _) => return Ok(Printed::Word(word.clone())),
        Value::Function(function) => format!("function {}", function.signature()),
        Value::Numbers(all) => numbers::spelled(all),
        Value::States(names) => states::spelled(names),
        Value::Family(family) => families::spelled(rt, &family.distinct)?,
        Value::Definition(_) => {
            "language given by a condition; `up to length n` gives its short words".to_owned()
        }
        Value::Machine(machine) => {
            format!(
                "LBA, {}, {}",
                counted(machine.states.len(), "state"),
                counted(machine.actions.len(), "move")
            )
        }
        Value::Transducer(transducer) => format!(
            "transducer, {}, {}",
            counted(transducer.state_count, "state"),
            counted(transducer.transitions.len(), "move")
        ),
        Value::Language(term) => {
            let question = settle(rt, Subject::of(&[term]), None)?;
            let effort = rt.budget.threshold(Threshold::SummaryEffort).saturating_mul(factor);
            let effort = if matches!(term.op(), Op::Automaton(_)) { u64::MAX } else { effort };
            let size = match question
                .afresh(effort, &[term], |question, copy| size_of(question, &copy[0]))
            {
                Err(Limit::Size { .. } | Limit::Memory(_)) => None,
                size => size?,
            };
            rt.budget.takes_side(Threshold::SummaryEffort, size.is_some());
            format!("{}, over {}", size.as_deref().unwrap_or(NOT_BUILT), question.alphabet)
        }
    }))
}

fn size_of(question: &Question, term: &Language) -> Result<String, Limit> {
    let states = question.state_count(term)?;
    if let Some(length) = term.fixed_length() {
        let count = question.count(term)?.unwrap_or_default();
        let count = match count.bits() > 128 {
            true => format!("about 2^{} words", count.bits() - 1),
            false => counted(count, "word"),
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

pub(super) fn words(rt: &mut Runtime, term: &Language, limit: Option<usize>) -> Evaluated<()> {
    let (limit, question) = (limit.unwrap_or(DEFAULT_WORDS), ask(rt, Subject::of(&[term]))?);
    let (mut words, mut symbols, mut before) = (Vec::new(), 0, 0);
    let (mut more, mut reported) = (false, Ok(()));
    let mut take = |word: Word| {
        more = before + words.len() == limit;
        if !more && symbols >= BATCH_SYMBOLS {
            let batch = WordBatch { words: std::mem::take(&mut words), before, more: None };
            (before, symbols) = (before + batch.words.len(), 0);
            reported = rt.report(Outcome::Words(batch));
        }
        symbols += 1 + word.len();
        words.extend((!more).then_some(word));
        if more || reported.is_err() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    let listed = question.for_each_word(term, &mut take);
    reported?;
    // A list that has begun is ended properly, even if a limit has cut it short.
    if listed.is_ok() || before > 0 {
        rt.report(Outcome::Words(WordBatch {
            words,
            before,
            more: Some(more || listed.is_err()),
        }))?;
    }
    Ok(listed?)
}

pub(super) fn show(
    rt: &mut Runtime,
    view: View,
    side: &Side,
    limit: Option<usize>,
) -> Evaluated<()> {
    let term = &side.term;
    let limit = limit.unwrap_or(if matches!(view, View::Classes | View::Residuals) {
        DEFAULT_CLASSES
    } else {
        DEFAULT_ROWS
    });
    let question = ask(
        rt,
        Subject {
            is_tabulated: matches!(view, View::Table | View::Residuals),
            ..Subject::of(&[term])
        },
    )?;
    let named = || question.automaton(term, Detail::Names);
    let (shown, automaton) = match (view, term.fixed_length()) {
        (View::Table, Some(_)) => {
            let (table, nodes) = node_table(&question, side, limit)?;
            let automaton = (nodes <= MAX_PICTURED_NODES).then(named).transpose()?;
            return rt.report(Outcome::Show(Shown::Table(table), automaton));
        }
        (View::Table, None) => {
            let automaton = named()?;
            (Shown::Table(transition_table(&automaton, &side.title, limit, rt.budget)?), automaton)
        }
        (View::Literal, _) => {
            let automaton = named()?;
            (Shown::Source(literal::write(&automaton, rt.budget)?), automaton)
        }
        (View::Grammar, _) => {
            let automaton = named()?;
            (Shown::Source(linear_grammar::right(&automaton, rt.budget)?), automaton)
        }
        (View::LeftGrammar, _) => {
            let automaton = named()?;
            (Shown::Source(linear_grammar::left(&automaton, rt.budget)?), automaton)
        }
        (View::Regex, _) => {
            let automaton = named()?;
            (Shown::Source(regex::expression_for(&automaton, rt.budget)?), automaton)
        }
        (View::Textbook, _) => {
            let automaton = named()?;
            let text = textbook_text(&automaton, rt.budget).map_err(|failure| match failure {
                Failure::Refused(problem) => Stop::from(problem.placed(&rt.statement)),
                Failure::Limit(limit) => limit.into(),
            })?;
            (Shown::Source(text), automaton)
        }
        (View::Classes | View::Residuals, _) => {
            let dfa =
                question.automaton(&Language::new(Op::Minimize, [term.clone()]), Detail::Shape)?;
            let table = match view {
                View::Classes => class_table(&question, &dfa, &side.title, limit)?,
                _ => residual_table(&question, [&named()?, &dfa], &side.title, limit)?,
            };
            (Shown::Table(table), dfa)
        }
    };
    rt.report(Outcome::Show(shown, Some(automaton)))
}

/// `show classes L up to length n`, where L is given by a condition.
pub(super) fn show_observed(
    rt: &mut Runtime,
    language: &Operand,
    length: usize,
    limit: Option<usize>,
) -> Evaluated<()> {
    let title = language.place.short_text(40).unwrap_or_else(|| "the language".to_owned());
    let observed = classes::observe(rt, language, length, true)?;
    let later = classes::observe(rt, language, length + 1, true)?.classes.len();
    let mut table = observed_table(&observed, &title, limit.unwrap_or(DEFAULT_CLASSES), rt.budget)?;
    table.conclusions.push(match later > observed.classes.len() {
        true => format!("Suffixes of length {} show {later}. If that never stops growing, {title} is not regular.", length + 1),
        false => format!("Suffixes of length {} show no more among the short words, but longer words and suffixes might.", length + 1),
    });
    rt.report(Outcome::Show(Shown::Table(table), None))
}

pub(super) fn show_runs(
    rt: &mut Runtime,
    machine: &Operand,
    input: &Operand,
    limit: usize,
) -> Evaluated<()> {
    let word = input.word(rt.budget)?;
    let title = machine.place.short_text(40).unwrap_or_else(|| "the automaton".to_owned());
    let (table, automaton) = if let Value::Transducer(own) = &machine.value {
        (
            transduction_table(own, &title, &word, limit, rt.budget)?,
            transducer::as_automaton(own, rt.budget)?,
        )
    } else {
        let term = machine.language()?;
        let subject = Subject { terms: &[&term], word: Some(&word), is_tabulated: false };
        let automaton =
            ask_with_word(rt, subject, Some(&input.place))?.automaton(&term, Detail::Names)?;
        (run_table(&automaton, &title, &word, limit, rt.budget)?, automaton)
    };
    rt.report(Outcome::Show(Shown::Table(table), Some(automaton)))
}

pub(super) fn show_transducer(
    rt: &mut Runtime,
    view: View,
    transducer: &Transducer,
    written: &Operand,
    limit: Option<usize>,
) -> Evaluated<()> {
    let automaton = transducer::as_automaton(transducer, rt.budget)?;
    let shown = match view {
        View::Literal => Shown::Source(transducer::literal(transducer, rt.budget)?),
        View::Table => {
            let title = written.place.short_text(40).unwrap_or_else(|| "the transducer".to_owned());
            Shown::Table(transition_table(
                &automaton,
                &title,
                limit.unwrap_or(DEFAULT_ROWS),
                rt.budget,
            )?)
        }
        _ => return Err(written.mismatch("a language").into()),
    };
    rt.report(Outcome::Show(shown, Some(automaton)))
}
