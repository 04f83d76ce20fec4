//! Reads the answers in one of a student's files, and tells how each was written.
//!
//! One script may answer several questions, so a mistake in it costs only the names that it touches.

use std::ops::ControlFlow;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::expression::evaluate;
use super::load::read_content;
use super::report::{Outcome, Report};
use super::runtime::{Role, Runtime, State};
use super::scope::Scope;
use super::script::Script;
use super::settings::Settings;
use super::statement;
use super::stop::{Evaluated, Stop};
use super::value::{Operand, Value};
use crate::automata::Budget;
use crate::automata::regex::Regex;
use crate::diagnostic::{Diagnostic, Place, Problem, Source};
use crate::format::{self, Content, Format, Options};
use crate::language::{Language, Op};
use crate::syntax::ast::StatementKind;
use crate::syntax::tokens::{Kind, scan};

/// A script that does not parse is taken binding by binding, if it has at most this many.
const MAX_PIECES: usize = 100;
const MAX_WARNINGS: usize = 20;
const ONE_LINE: &str =
    "write an expression on one line, with ε for the empty word, and begin each other line with #";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Written {
    Automaton,
    Regex,
    /// A regular expression in which look-around can do the work of `&` and `!`.
    LookAround,
    Grammar,
    /// With operators or functions, or as a list of words.
    Computed,
}

#[derive(Clone, Debug)]
pub(crate) struct Answer {
    pub(crate) language: Language,
    pub(crate) written: Written,
    /// Its text, which is empty for a file that holds an automaton or that a program wrote.
    pub(crate) place: Place,
    /// How it was found or read, if that is not plain.
    pub(crate) note: Option<String>,
}

type Found = Result<Answer, Diagnostic>;

/// All that one file gives.
#[derive(Debug)]
pub(crate) struct Sheet {
    /// The answer if no name tells which is meant.
    pub(crate) main: Found,
    pub(crate) names: Vec<(Arc<str>, Found)>,
    pub(crate) warnings: Vec<Diagnostic>,
}

impl Sheet {
    pub(crate) fn of_error(error: Diagnostic) -> Self {
        Self { main: Err(error), names: Vec::new(), warnings: Vec::new() }
    }

    pub(crate) fn read(
        source: &Arc<Source>,
        options: &Options,
        settings: &Settings,
        budget: &Budget,
    ) -> Self {
        let (mut state, mut warnings) = (State::new(settings.clone(), Role::Answer), Vec::new());
        let sink = &mut |report: Report| {
            if let (Outcome::Warning(warning), true) =
                (report.outcome, warnings.len() < MAX_WARNINGS)
            {
                warnings.push(warning);
            }
            ControlFlow::Continue(())
        };
        let start = Place::new(source, 0..0);
        let rt = &mut Runtime::new(&mut state, budget, sink, &statement::EVALUATOR, start.clone());
        let mut names = Vec::new();
        let main = read(rt, &start, options, &mut names).map_err(Stop::into_fault);
        Self { main, names, warnings }
    }
}

fn read(
    rt: &mut Runtime,
    start: &Place,
    options: &Options,
    names: &mut Vec<(Arc<str>, Found)>,
) -> Evaluated<Answer> {
    let source = &start.source;
    if let Some((name, line)) = textbook_line(source) {
        let found = read_textbook(rt, line).map_err(Stop::into_fault);
        names.extend(name.map(|name| (name.into(), found.clone())));
        return Ok(found?);
    }
    let (language, written) = match read_content(rt, source, options, start)? {
        Content::Automaton(automaton) => {
            (Language::with_origin(automaton.into(), [], start.clone()), Written::Automaton)
        }
        Content::Grammar(automaton) => {
            (Language::with_origin(automaton.into(), [], start.clone()), Written::Grammar)
        }
        Content::Regex(regex) => {
            (Language::of_regex(Arc::new(regex), start.clone()), Written::Regex)
        }
        Content::Script => return read_script(rt, source, names),
    };
    let is_typed = written == Written::Grammar && !source.text.trim_start().starts_with('<');
    let place = if is_typed { Place::new(source, 0..source.text.len()) } else { start.clone() };
    Ok(Answer { language, written, place, note: None })
}

/// The only line of `source`, perhaps after `NAME =`, if it has no sign that only scripts and other
/// formats have. `(0+1)*01` would also be a script, whose value is the number 1.
fn textbook_line(source: &Arc<Source>) -> Option<(Option<&str>, Place)> {
    let text = &source.text;
    let mut lines =
        text.lines().map(str::trim).filter(|line| !line.is_empty() && !is_comment(line));
    let (line, extension) = (lines.next()?, source.name.rsplit('.').next()?.to_lowercase());
    let is_name = |name: &str| {
        name.starts_with(char::is_alphabetic)
            && name.chars().all(|c| c.is_alphanumeric() || c == '_')
    };
    let (name, rest) = match line.split_once('=') {
        Some((name, rest)) if is_name(name.trim_end()) => {
            (Some(name.trim_end()), rest.trim_start())
        }
        _ => (None, line),
    };
    let is_script_word = |word: &str| matches!(word, "sigma" | "eps" | "let");
    let is_textbook = lines.next().is_none()
        && !rest.is_empty()
        && Format::of_extension(&extension).is_none_or(|format| format == Format::Aut)
        && !rest.contains(['/', '"', '`', '<', '>', '→', '{', '[', '=', ';', '@'])
        && !rest.split(|c: char| !c.is_alphanumeric()).any(is_script_word);
    let start = rest.as_ptr().addr() - text.as_ptr().addr();
    is_textbook.then(|| (name, Place::new(source, start..start + rest.len())))
}

fn is_comment(line: &str) -> bool {
    line.starts_with('#') || line.starts_with("//")
}

fn read_textbook(rt: &mut Runtime, line: Place) -> Evaluated<Answer> {
    let locate = |problem: Problem| {
        let place =
            problem.place.clone().map(|at| line.span.start + at.start..line.span.start + at.end);
        Problem { place, ..problem }.within(&line.source)
    };
    let (regex, warnings) = format::textbook_regex(line.text()).map_err(locate)?;
    warnings.into_iter().try_for_each(|warning| rt.warn(locate(warning)))?;
    let note = (line.text().contains('+'))
        .then(|| "the line is read as in textbooks, where + between two parts is union".to_owned());
    let language = Language::of_regex(Arc::new(regex), line.clone());
    Ok(Answer { language, written: Written::Regex, place: line, note })
}

/// The names that stand before a `=` in `text`, however broken it is.
fn assigned(text: &str) -> Vec<Arc<str>> {
    let tokens = Vec::from_iter(scan(text).filter(|token| token.kind != Kind::Comment));
    let assigns = |end: usize| {
        text[end..].trim_start().strip_prefix('=').is_some_and(|rest| !rest.starts_with('='))
    };
    let names = tokens.iter().filter(|token| matches!(token.kind, Kind::Name | Kind::Symbol));
    names.filter(|token| assigns(token.span.end)).map(|token| token.text.into()).collect()
}

/// `source`, cut before each line that begins with a binding. Each piece keeps its line numbers.
fn pieces(source: &Arc<Source>) -> Vec<Arc<Source>> {
    let mut texts = vec![String::new()];
    for (number, line) in source.text.split_inclusive('\n').enumerate() {
        let head = line
            .strip_prefix("let ")
            .unwrap_or(line)
            .split_once('=')
            .map(|(head, _)| head.trim_end());
        let is_name =
            |head: &str| !head.is_empty() && head.chars().all(|c| c.is_alphanumeric() || c == '_');
        if line.starts_with("let ") || head.is_some_and(is_name) {
            if texts.len() > MAX_PIECES {
                return vec![source.clone()];
            }
            texts.push("\n".repeat(number));
        }
        texts.last_mut().expect("there is one from the start").push_str(line);
    }
    texts.into_iter().map(|text| Source::of_file(source.name.as_ref(), text)).collect()
}

fn read_script(
    rt: &mut Runtime,
    source: &Arc<Source>,
    names: &mut Vec<(Arc<str>, Found)>,
) -> Evaluated<Answer> {
    let (mut first_error, mut scripts) = (None, Vec::new());
    match Script::parse(source, rt.budget).map_err(Stop::into_fault) {
        Ok(script) => scripts.push(Ok(script)),
        Err(error) => {
            first_error = Some(error);
            let parse = |piece: Arc<Source>| {
                Script::parse(&piece, rt.budget).map_err(|stop| (stop.into_fault(), piece))
            };
            scripts.extend(pieces(source).into_iter().map(parse));
        }
    }
    // Where each name was last bound, or why it was not.
    let mut history = FxHashMap::<Arc<str>, Result<Place, Diagnostic>>::default();
    let mut bare = None;
    for script in &scripts {
        let mut fail =
            |rt: &mut Runtime, history: &mut FxHashMap<_, _>, text: &str, error: Diagnostic| {
                for name in assigned(text) {
                    rt.state.environment.set(&name, None);
                    history.insert(name, Err(error.clone()));
                }
                first_error.get_or_insert(error);
            };
        let script = match script {
            Ok(script) => script,
            Err((error, piece)) => {
                fail(rt, &mut history, &piece.text, error.clone());
                continue;
            }
        };
        script.warnings.iter().try_for_each(|warning| rt.warn(warning.clone()))?;
        for own in &script.statements {
            match (statement::execute(rt, own, &script.source), &own.kind) {
                (Err(stop), _) => {
                    let mut error = stop.into_fault();
                    // A name whose binding failed is unknown for that reason.
                    let unknown = error.places.first();
                    if let Some(Err(cause)) =
                        unknown.and_then(|(place, _)| history.get(place.text()))
                    {
                        error = cause.clone();
                    }
                    fail(rt, &mut history, &script.source.text[own.span.range()], error);
                }
                (_, StatementKind::Bind(name, value)) => {
                    history.insert(name.text.clone(), Ok(Place::new(&script.source, value.span)));
                }
                (_, StatementKind::Print(values)) => {
                    bare = values.last().map(|value| (value, &script.source))
                }
                _ => {}
            }
        }
    }

    let mut languages = Vec::new();
    for (name, value) in rt.state.environment.bindings() {
        let place =
            history.remove(name).and_then(Result::ok).unwrap_or_else(|| Place::new(source, 0..0));
        let found = answer(&Operand { value: value.clone(), place }, rt.state.has_consulted)
            .map_err(Stop::into_fault);
        if found.is_ok() {
            languages.push((matches!(value, Value::Language(_)), names.len()));
        }
        names.push((name.clone(), found));
    }
    let mut failed =
        Vec::from_iter(history.into_iter().filter_map(|(name, own)| Some((name, Err(own.err()?)))));
    failed.sort_by(|a, b| a.0.cmp(&b.0));
    names.extend(failed);
    if let Some(mut error) = first_error {
        // Whoever wrote none of these signs did not mean to write a script.
        if !source.text.contains(['/', '"', '<', '{', '=']) {
            error.help = Some(ONE_LINE.to_owned());
        }
        return Err(error.into());
    }
    // A word counts only if there is no language.
    match (languages.iter().max(), bare) {
        (Some(&(is_language, at)), bare) if is_language || bare.is_none() => {
            let (name, found) = names[at].clone();
            let note = (languages.len() > 1 || bare.is_some()).then(|| {
                format!("`{name}` is graded, since it is the last language that the file binds")
            });
            Ok(Answer { note, ..found? })
        }
        (_, Some((value, source))) => {
            answer(&evaluate(rt, value, Scope::top(source))?, rt.state.has_consulted)
        }
        _ => {
            let error = Diagnostic::new(format!("{} holds no language", source.name));
            Err(error
                .help("write an automaton, or a regular expression as in `let A = /(a|b)*a/;`")
                .into())
        }
    }
}

fn answer(operand: &Operand, has_consulted: bool) -> Evaluated<Answer> {
    let language = operand.language().map_err(|mut stop| {
        if let (Stop::Fault(fault), Value::Number(_)) = (&mut stop, &operand.value) {
            fault.help = Some(
                "write a regular expression as `/(0|1)*/` or as `textbook(\"(0+1)*\")`".to_owned(),
            );
        }
        stop
    })?;
    let written = written(&language, has_consulted);
    let literal = language.origin::<Place>().filter(|_| written != Written::Computed);
    let place = literal.unwrap_or(&operand.place).clone();
    Ok(Answer { language, written, place, note: None })
}

/// The term tells, however many names, functions and loops it went through. Only a literal and a
/// few builtins make a term without operands, and its origin is the text that made it.
///
/// If the script `has_consulted` another language, the loops and conditions of a literal may have
/// copied its moves from there.
fn written(term: &Language, has_consulted: bool) -> Written {
    let text = term.origin::<Place>().map_or("", Place::text);
    let text = text.trim_start_matches(|c: char| c == '(' || c.is_whitespace());
    let word = text.split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default();
    let has_computed_parts = || scan(text).any(|token| matches!(token.text, "for" | "if" | "("));
    match (term.op(), word) {
        (Op::Automaton(_), _) if has_consulted && has_computed_parts() => Written::Computed,
        (Op::Automaton(_), "dfa" | "nfa") => Written::Automaton,
        (Op::Automaton(_), "grammar") => Written::Grammar,
        (Op::Regex(regex), _) if looks_around(regex) => Written::LookAround,
        (Op::Regex(_), _) if word == "textbook" || text.starts_with('/') => Written::Regex,
        (Op::Boolean(_), _) if is_split_regex(term) => Written::LookAround,
        _ => Written::Computed,
    }
}

fn looks_around(regex: &Regex) -> bool {
    matches!(regex, Regex::Look { .. }) || regex.parts().iter().any(looks_around)
}

/// One literal that begins with a look-ahead becomes several terms of one origin.
fn is_split_regex(term: &Language) -> bool {
    let edge = |pick: fn(&[Language]) -> Option<&Language>| {
        let leaf = std::iter::successors(Some(term), |own| pick(own.operands())).last()?;
        leaf.origin::<Place>().filter(|place| place.text().contains("(?")).map(|place| place.span)
    };
    edge(<[Language]>::first).is_some_and(|first| Some(first) == edge(<[Language]>::last))
}
