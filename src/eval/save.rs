//! `save`.

use std::path::{Path, PathBuf};

use super::files::write_file;
use super::load;
use super::question::{ask_with_word, fault_of};
use super::report::Outcome;
use super::runtime::{Role, Runtime};
use super::stop::{Evaluated, Stop};
use super::value::{Operand, Value};
use crate::automata::transducer::Transducer;
use crate::automata::{Automaton, Budget, Run};
use crate::diagnostic::{Failure, Problem};
use crate::format::{self, Format, transducer};
use crate::language::{Detail, Language, Subject};
use crate::picture::Picture;

/// What a file's extension asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Target {
    Format(Format),
    Svg,
    Tikz,
}

impl Target {
    pub(crate) fn of(path: &Path) -> Result<Self, Problem> {
        match &*path.extension().unwrap_or_default().to_string_lossy().to_lowercase() {
            "svg" => Ok(Self::Svg),
            "tex" => Ok(Self::Tikz),
            "png" | "jpg" | "jpeg" | "gif" | "pdf" => Err(Problem::new(
                "pictures are not saved in this format",
            )
            .help("save to .svg, which browsers and word processors show, or to .tex for LaTeX")),
            other => Format::of_extension(other).map(Self::Format).ok_or_else(|| {
                Problem::new("the extension of this file names no format").help(
                    "there are .aut .jff .mata .tmb .ba .att, and .svg .tex .dot for pictures",
                )
            }),
        }
    }

    fn can_highlight(self) -> bool {
        matches!(self, Self::Svg | Self::Tikz | Self::Format(Format::Dot))
    }
}

/// The files that saving `automaton` to `path` makes, each with its text.
pub(crate) fn write_automaton(
    automaton: &Automaton,
    (path, target): (&Path, Target),
    run: Option<&Run>,
    budget: &Budget,
) -> Result<Vec<(PathBuf, String)>, Failure> {
    let (text, companion) = match target {
        Target::Svg => (Picture::new(automaton, run, budget)?.svg(), None),
        Target::Tikz => (Picture::new(automaton, run, budget)?.tikz(), None),
        Target::Format(format) => {
            let file = format::write(format, automaton, run, budget)?;
            (file.text, file.companion)
        }
    };
    let beside = companion.map(|(extension, text)| (path.with_extension(extension), text));
    Ok([(path.to_owned(), text)].into_iter().chain(beside).collect())
}

pub(super) fn save(
    rt: &mut Runtime,
    language: &Operand,
    file: &Operand,
    highlighted: Option<&Operand>,
) -> Evaluated<()> {
    let path = load::path(rt, file, "save")?;
    let target = Target::of(&path).map_err(|problem| problem.placed(&file.place))?;
    let files = match &language.value {
        Value::Transducer(transducer) if highlighted.is_none() => {
            transducer_files(transducer, (&path, target), rt.budget).map_err(|failure| {
                match failure {
                    Failure::Refused(problem) => Stop::from(problem.placed(&file.place)),
                    Failure::Limit(limit) => limit.into(),
                }
            })?
        }
        _ => language_files(rt, &language.language()?, (&path, target), file, highlighted)?,
    };
    for (path, text) in files {
        write_file(&*rt.state.settings.host, &path, &text)
            .map_err(|error| error.also(file.place.clone(), ""))?;
        if rt.state.role == Role::Prompt {
            rt.report(Outcome::Saved(path))?;
        }
    }
    Ok(())
}

fn language_files(
    rt: &mut Runtime,
    term: &Language,
    (path, target): (&Path, Target),
    file: &Operand,
    highlighted: Option<&Operand>,
) -> Evaluated<Vec<(PathBuf, String)>> {
    if let Some(word) = highlighted.filter(|_| !target.can_highlight()) {
        let error = word.error("a run can be highlighted only in a picture");
        return Err(error.help("save to .svg, .tex or .dot").into());
    }
    let word = highlighted.map(|word| word.word(rt.budget)).transpose()?;
    let subject = Subject { word: word.as_deref(), terms: &[term], is_tabulated: false };
    let question = ask_with_word(rt, subject, highlighted.map(|word| &word.place))?;
    let automaton = question.automaton(term, Detail::Names)?;
    let run = word.map(|word| automaton.run(&word, rt.budget)).transpose()?;
    let files = write_automaton(&automaton, (path, target), run.as_ref(), rt.budget).map_err(
        |failure| match failure {
            Failure::Refused(problem) => fault_of(term, problem.placed(&file.place)),
            Failure::Limit(limit) => limit.into(),
        },
    )?;
    Ok(files)
}

fn transducer_files(
    transducer: &Transducer,
    (path, target): (&Path, Target),
    budget: &Budget,
) -> Result<Vec<(PathBuf, String)>, Failure> {
    if target == Target::Format(Format::Aut) {
        Ok(vec![(
            path.to_owned(),
            format!("let T = {};\n", transducer::literal(transducer, budget)?),
        )])
    } else if target == Target::Format(Format::Dot) {
        Ok(vec![(path.to_owned(), transducer::dot(transducer, budget)?)])
    } else if target.can_highlight() {
        write_automaton(
            &transducer::as_automaton(transducer, budget)?,
            (path, target),
            None,
            budget,
        )
    } else {
        Err(Problem::new("this format cannot hold a transducer")
            .help("save it to .aut, or draw it to .svg, .tex or .dot")
            .into())
    }
}
