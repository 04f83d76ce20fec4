//! `load` and `include`.

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::files::{LARGE, read_file};
use super::report::{Outcome, Report};
use super::runtime::{Role, Runtime, State};
use super::script::Script;
use super::stop::{Evaluated, Stop};
use super::value::{Operand, Value};
use crate::automata::Limit;
use crate::diagnostic::{Diagnostic, Failure, Place, Source};
use crate::format::{self, Content, Options};
use crate::host::in_background;
use crate::language::Language;

const MAX_OPEN_FILES: usize = 64;

/// A path starts at the folder of the script that names it.
pub(super) fn path(rt: &Runtime, operand: &Operand, verb: &str) -> Evaluated<PathBuf> {
    if matches!(rt.state.role, Role::Submission | Role::Answer) {
        let error = operand.error(format!("a submission cannot `{verb}`"));
        return Err(error
            .help("it must stand alone, with the answer as the last language that it binds")
            .into());
    }
    let path = operand.place.source.folder.join(operand.text(rt.budget)?);
    rt.state.ahead.iter().for_each(|ahead| ahead.make_way_for(&path));
    Ok(path)
}

fn open(rt: &mut Runtime, path: &Path) -> Evaluated<Arc<Source>> {
    let (source, warnings) = read_file(&rt.state.settings.host, path, rt.budget)?;
    warnings.into_iter().try_for_each(|warning| rt.warn(warning))?;
    Ok(source)
}

/// The files that are open once `path` is too, unless that closes a circle.
fn open_files_with(state: &State, path: &Path) -> Evaluated<Vec<PathBuf>> {
    let (open, path) = (&state.open_files, state.settings.host.identity(path));
    if let Some(first) = open.iter().position(|other| *other == path) {
        let circle = open[first..].iter().chain([&path]);
        let names = Vec::from_iter(
            circle.map(|path| path.file_name().unwrap_or_default().to_string_lossy()),
        );
        let error = Diagnostic::new(format!(
            "these scripts read each other in a cycle: {}",
            names.join(" → ")
        ));
        return Err(error.help("move what they share into a script of its own").into());
    } else if open.len() >= MAX_OPEN_FILES {
        return Err(
            Limit::Size { what: "scripts inside each other", most: MAX_OPEN_FILES as u64 }.into()
        );
    }
    Ok([open.clone(), vec![path]].concat())
}

pub(super) fn include(rt: &mut Runtime, operand: &Operand) -> Evaluated<()> {
    let path = path(rt, operand, "include")?;
    let mut run = || {
        let open_files = open_files_with(rt.state, &path)?;
        let script = Script::parse(&open(rt, &path)?, rt.budget)?;
        script.warnings.iter().try_for_each(|warning| rt.warn(warning.clone()))?;
        let outer = std::mem::replace(&mut rt.state.open_files, open_files);
        let result = (rt.evaluator.run_script)(rt, &script);
        rt.state.open_files = outer;
        result
    };
    run().map_err(|stop| stop.reached_from(operand.place.clone(), "included here"))
}

pub(super) fn load(rt: &mut Runtime, arguments: &[Operand], place: &Place) -> Evaluated<Value> {
    let path = path(rt, &arguments[0], "load")?;
    let options = match arguments.get(1) {
        Some(list) => {
            Options::parse(&list.text(rt.budget)?).map_err(|problem| problem.placed(&list.place))?
        }
        None => Options::default(),
    };
    read_value(rt, &path, &options, Role::Loaded, place)
        .map_err(|stop| stop.reached_from(arguments[0].place.clone(), "loaded here"))
}

pub(super) fn from_table(
    rt: &mut Runtime,
    arguments: &[Operand],
    place: &Place,
) -> Evaluated<Value> {
    let source = Source::new("<table>", arguments[0].text(rt.budget)?);
    let content = read_content(rt, &source, &Options::default(), place)
        .map_err(|stop| stop.reached_from(place.clone(), "in this table"))?;
    let Content::Automaton(automaton) = content else {
        let help = "put the symbols in the first line, and under it a line such as `->p p q` or `*q - p` for each state";
        return Err(arguments[0].error("this is no transition table").help(help).into());
    };
    Ok(Value::of_language(automaton, place))
}

/// The language or the transducer in the file at `path`, as a term from `place`. A script there runs in `role`.
pub(super) fn read_value(
    rt: &mut Runtime,
    path: &Path,
    options: &Options,
    role: Role,
    place: &Place,
) -> Evaluated<Value> {
    let ahead = rt.state.ahead.as_ref().filter(|_| *options == Options::default());
    if let Some(automaton) = ahead.and_then(|it| it.take(path, &rt.state.settings.host, rt.budget))
    {
        return Ok(Value::of_language(automaton, place));
    }
    let source = open(rt, path)?;
    Ok(match read_content(rt, &source, options, place)? {
        Content::Automaton(automaton) | Content::Grammar(automaton) => {
            Value::of_language(automaton, place)
        }
        Content::Regex(regex) => {
            Value::Language(Language::of_regex(Arc::new(regex), place.clone()))
        }
        Content::Script => last_language(rt, &source, path, role, place)?,
    })
}

/// What `source` holds. A warning without a place of its own gets `place`.
pub(super) fn read_content(
    rt: &mut Runtime,
    source: &Arc<Source>,
    options: &Options,
    place: &Place,
) -> Evaluated<Content> {
    let (own_source, options) = (source.clone(), options.clone());
    let found = in_background(source.text.len() > LARGE, rt.budget, move |budget| {
        let mut warnings = Vec::new();
        format::read(&own_source.text, &options, &mut warnings, budget).map(|it| (it, warnings))
    })?;
    let (content, warnings) = found.map_err(|failure| match failure {
        Failure::Refused(problem) => Stop::from(problem.within(source)),
        Failure::Limit(limit) => limit.into(),
    })?;
    for warning in warnings.into_iter().map(|problem| problem.within(source)) {
        let needs_place = warning.places.is_empty() && !place.text().is_empty();
        rt.warn(if needs_place { warning.also(place.clone(), "") } else { warning })?;
    }
    Ok(content)
}

/// Runs the script in `source` on its own, and takes the last language that it binds.
fn last_language(
    rt: &mut Runtime,
    source: &Arc<Source>,
    path: &Path,
    role: Role,
    place: &Place,
) -> Evaluated<Value> {
    let mut state = State::new(rt.state.settings.clone(), role);
    state.open_files = open_files_with(rt.state, path)?;
    state.ahead = rt.state.ahead.clone();
    let script = Script::parse(source, rt.budget).map_err(|stop| not_a_script(stop, path))?;
    // What `save` wrote is as it was meant, even without final states.
    let is_saved = role == Role::Loaded && format::literal::looks_saved(&source.text);
    let mut warnings = if is_saved { Vec::new() } else { script.warnings.clone() };
    let keep_warnings = &mut |report: Report| {
        if let Outcome::Warning(warning) = report.outcome {
            warnings.push(warning);
        }
        ControlFlow::Continue(())
    };
    let mut inner = Runtime::new(&mut state, rt.budget, keep_warnings, rt.evaluator, place.clone());
    inner.depth = rt.depth;
    let result = (rt.evaluator.run_script)(&mut inner, &script);
    warnings.into_iter().try_for_each(|warning| rt.warn(warning))?;
    result?;
    let bindings = state.environment.bindings();
    let last = |is_wanted: fn(&Value) -> bool| {
        bindings.iter().map(|binding| binding.1).rfind(|value| is_wanted(value))
    };
    let value = last(|value| matches!(value, Value::Language(_)))
        .or(last(|value| matches!(value, Value::Transducer(_))))
        .or(last(|value| matches!(value, Value::Word(..))));
    let value = value.ok_or_else(|| {
        Diagnostic::new(format!("{} binds no language", source.name))
            .help("end it with `let A = …;`")
    })?;
    match value {
        Value::Word(word, place) => {
            Ok(Value::Language(Language::of_word(word.clone(), place.clone())))
        }
        _ => Ok(value.clone()),
    }
}

/// A file of no known format is tried as a script, so its syntax error needs a word more.
fn not_a_script(mut stop: Stop, path: &Path) -> Stop {
    if let Stop::Fault(fault) = &mut stop
        && !path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("aut"))
    {
        fault.message =
            format!("this file is in no known format, and as a script: {}", fault.message);
        fault.help = Some(format::FORMATS.to_owned());
    }
    stop
}
